package typed

import (
	"slices"
	"strings"

	"github.com/llscheme/llscheme/builtins/grammar/notation/internal/draft"
)

// Courses have their own dialects of EBNF. This file turns them into the usual one.

// expandSeparated is for a file that writes x+, for a list of x with commas between them.
func expandSeparated(page *layout, rules ruleList) {
	const fewest = 2
	isSeparated := func(rhs []token, i int) bool {
		return i > 0 && i+1 < len(rhs) && rhs[i].Is("+") && rhs[i].glued && rhs[i+1].glued &&
			(rhs[i+1].Is(",") || rhs[i+1].Is(";")) && (rhs[i-1].Is("}") || rhs[i-1].Kind == draft.Angled)
	}
	lists, commas := 0, 0
	for _, r := range rules {
		for i, t := range r.rhs {
			if isSeparated(r.rhs, i) {
				lists++
			} else if t.Is(",") {
				commas++
			}
		}
	}
	if lists < fewest || commas > lists { // In ISO EBNF, a comma follows most operands.
		return
	}
	for i, r := range rules {
		var rhs []token
		done := 0 // An operand starts after the last list, so that no list is copied.
		for k := 0; k < len(r.rhs); k++ {
			from := done + operandStart(rhs[done:])
			if !isSeparated(r.rhs, k) || from < done {
				rhs = append(rhs, r.rhs[k])
				continue
			}
			plus, separator := r.rhs[k], r.rhs[k+1]
			page.Note(plus.At, "read +%s as a list with %[1]s between its items; if it follows the list, "+
				"put a space before it", separator.Text)
			page.Cover(rhs[from].At, separator.End)
			rhs = append(rhs[:from], separatedList(slices.Clone(rhs[from:]), separator)...)
			done = len(rhs)
			k++
		}
		rules[i].rhs = rhs
	}
}

// operandStart returns the index at which the last symbol or pair of braces of a list starts, or -1.
func operandStart(tokens []token) int {
	const longest = 20
	last := len(tokens) - 1
	if last < 0 || !tokens[last].Is("}") {
		return last
	}
	for i := last - 1; i >= max(last-longest, 0) && !tokens[i].Is("}"); i-- {
		if tokens[i].Is("{") {
			return i
		}
	}
	return -1
}

// separatedList returns the tokens of  item ( separator item )*.
func separatedList(item []token, separator token) []token {
	sign := func(text string) token { return token{Symbol: draft.Generated(text, separator.At), glued: true} }
	if item[0].Is("{") {
		item = item[1 : len(item)-1]
	}
	if slices.ContainsFunc(item, token.isBar) {
		item = slices.Concat([]token{sign("(")}, item, []token{sign(")")})
	}
	separator.Kind = opaque
	return slices.Concat(item, []token{sign("("), separator}, item, []token{sign(")"), sign("*")})
}

// findGroups is for a file whose square brackets only group. That shows where it writes [x]?,
// or where an operator would be optional, as in  term { [* | /] term }. A set such as {0-9}
// that is all of a digit's rule is a group too.
func findGroups(page *layout, rules ruleList) {
	var plain, choices []bracketPair
	questioned, infix := 0, false
	for _, r := range rules {
		if r.isSet() {
			bracketPair(r.rhs).makeGroup(page)
		}
		for pair, next := range r.squareBrackets {
			mayBeSign := pair[0].At == r.rhs[0].At && !pair.holdsInfix() // as in  [+ | -] number
			switch {
			case next.Is("?"):
				questioned++
			case next.isPostfix():
			case slices.ContainsFunc(pair, token.isBar) && !mayBeSign:
				choices = append(choices, pair)
				infix = infix || pair.holdsInfix() && next.Text != "" && next.startsOperand()
			default:
				plain = append(plain, pair)
			}
		}
	}
	if questioned > 1 && 3*questioned >= len(plain)+len(choices) {
		choices = append(choices, plain...)
	} else if !infix {
		return
	}
	for _, pair := range choices {
		pair.makeGroup(page)
	}
}

// isSet reports whether a rule for one letter or digit is a choice in braces.
func (r rule) isSet() bool {
	name := r.lhs.Text
	isOne := mentions(name, "digit", "dígito", "letter", "letra") && !mentions(name, "_", "-", " ", "list") &&
		!strings.HasSuffix(name, "s")
	return isOne && len(r.rhs) > 2 && r.rhs[0].Is("{") && operandLen(r.rhs) == len(r.rhs) &&
		(r.rhs[1].Kind == class || r.rhs[2].isBar())
}

// A bracketPair is the tokens from an opening bracket through its closing one.
type bracketPair []token

// squareBrackets yields each pair of bare square brackets, and the token after it, if there is one.
func (r rule) squareBrackets(yield func(bracketPair, token) bool) {
	var open []int
	for i, t := range r.rhs {
		if t.Is("[") && len(open) < draft.MaxDepth {
			open = append(open, i)
		}
		if !t.Is("]") || len(open) == 0 {
			continue
		}
		var next token
		if i+1 < len(r.rhs) {
			next = r.rhs[i+1]
		}
		if !yield(r.rhs[open[len(open)-1]:i+1], next) {
			return
		}
		open = open[:len(open)-1]
	}
}

// holdsInfix reports whether the brackets hold a choice of signs that stand only between two operands.
func (p bracketPair) holdsInfix() bool {
	for i := 2; i < len(p)-1; i += 2 {
		if !p[i].isBar() {
			return false
		}
	}
	binary := []string{"/", "<=", "==", "||"}
	return slices.ContainsFunc(p, func(t token) bool { return slices.Contains(binary, t.Text) })
}

func (p bracketPair) makeGroup(page *layout) {
	open, end := &p[0], &p[len(p)-1]
	page.Note(open.At, "read %s as only a group, as the file seems to mean it; for an option write (x)?, "+
		"and for a repetition (x)*", draft.Brief(strings.Join(strings.Fields(page.File.Text[open.At:end.End]), " ")))
	open.Text, end.Text = "(", ")"
}
