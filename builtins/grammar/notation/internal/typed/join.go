package typed

import (
	"slices"
	"strings"

	"github.com/llscheme/llscheme/builtins/grammar/notation/internal/draft"
	"github.com/llscheme/llscheme/builtins/grammar/notation/internal/lexical"
	"github.com/llscheme/llscheme/builtins/grammar/notation/internal/line"
)

// A joiner makes rules of lines, and settles what separates their alternatives.
type joiner struct {
	*layout
	rules   ruleList
	hanging []int // the rules whose first bar starts their second line
	barred  bool  // some rule has a bar or an arrow where it goes on to another line
	ended   bool  // the rules ended with a mark
}

// join makes one rule of each head and the lines that continue it. The rules
// hold no end marks and no line breaks; ended reports whether they had end marks.
func join(page *layout, bodies [][]token) (rules ruleList, ended bool) {
	j := &joiner{layout: page, rules: make(ruleList, 0, len(page.lines))}
	for i, body := range bodies {
		j.addLine(i, body)
	}
	expandOneOf(page, j.rules)
	j.ended = cutEnds(page, j.rules)
	j.settleBreaks()
	cutWrappers(page, j.rules)
	j.settleHanging()
	if !j.rules.has(token.isBar) && j.Options.Notation != "plain" {
		j.findOtherBar()
	}
	j.findBarTerminals()
	j.findOperatorBars()
	j.findInfixBars()
	return j.rules, j.ended
}

// addLine takes in the body of the layout's line i.
func (j *joiner) addLine(i int, body []token) {
	l := j.lines[i]
	if l.IsHead() {
		j.rules = append(j.rules, rule{lhs: l.LHS, rhs: body})
		return
	}
	last, above := &j.rules[len(j.rules)-1], j.lines[i-1]
	j.barred = j.barred || len(body) > 0 && body[0].isBar() || strings.HasSuffix(above.Body, "|") && l.Indent > 0
	switch {
	case l.Arrow != "":
		j.barred = true
		last.rhs = append(last.rhs, newBar(l.At))
	case len(body) == 0:
	case len(last.rhs) > 1 && last.rhs[len(last.rhs)-1].Is(`\`) && !last.rhs[len(last.rhs)-2].isBar():
		end := len(last.rhs) - 1
		j.Note(last.rhs[end].At, `read the final \ as joining two lines; if it is a terminal, write '\'`)
		j.CoverSymbol(last.rhs[end].Symbol)
		last.rhs = last.rhs[:end]
	case j.wrapped[l.At]:
		j.Note(l.At, "read this line as going on with the line above; if it is a rule, give it an arrow")
	case body[0].isBar() && isWrappedAtBar(last.rhs, above, l):
		j.Note(l.At, "read the | that ends the line above and the one that starts this line as one; "+
			"if an empty alternative stands between them, write ε there")
		body = body[1:]
	case !body[0].isBar():
		last.rhs = append(last.rhs, token{Symbol: draft.Symbol{Name: draft.Name{Kind: lineBreak}, At: l.At}})
	case above.IsHead() && strings.TrimSpace(j.File.Text[above.BodyAt():l.At]) == "":
		j.hanging = append(j.hanging, len(j.rules)-1)
	}
	last.rhs = append(last.rhs, body...)
}

// isWrappedAtBar reports whether a list of alternatives has a bar on both sides of a line break.
func isWrappedAtBar(rhs []token, above, l line.Line) bool {
	const longList = 3
	return len(rhs) > 0 && rhs[len(rhs)-1].isBar() && strings.Count(above.Body, "|") >= longList && len(l.Body) > 1
}

// settleBreaks decides whether a line without a bar is an alternative of its
// own or goes on with the line above.
func (j *joiner) settleBreaks() {
	barred, barless := 0, 0 // how many rules have bars, and how many have several lines and none
	for _, r := range j.rules {
		if r.hasAlternatives() {
			barred++
		} else if slices.ContainsFunc(r.rhs, token.isBreak) {
			barless++
		}
	}
	anyBar, quotes := barred > 0, j.rules.has(token.Quoted)
	isHabit := !anyBar || barless > 1 && 2*barless >= barred
	for i, r := range j.rules {
		if !slices.ContainsFunc(r.rhs, token.isBreak) {
			continue
		}
		// In a file that also has bars, a list of alternatives must be a habit or look like one.
		list := !r.hasAlternatives() && (isHabit && !j.isStepped(r) || r.looksListed())
		runsToEnd := j.ended && (anyBar || !list || quotes && !r.rhs[0].isBreak())
		var rhs []token
		depth := 0 // of bare brackets
		for k, t := range r.rhs {
			switch n := len(rhs) - 1; {
			case !t.isBreak():
				rhs = append(rhs, t)
				if t.isBare() {
					depth += nesting(t.Text)
				}
			case n < 0, runsToEnd, k+1 == len(r.rhs):
			case depth > 0 && n > 0 && !rhs[n].isBar() && !rhs[n-1].isBar(): // inside brackets
			case rhs[n].isBar():
				// A list of alternatives that is wrapped after a bar has more bars on its next line.
				if j.File.Text[t.At-1] == '\n' && !strings.Contains(j.lineFrom(t.At), "|") {
					j.Note(t.At, "read this line as the alternative after the | above it; "+
						"write ε there if that one is empty")
				}
			case !j.continues(list, rhs, r.rhs[k+1]):
				j.Note(t.At, "read this line as another alternative of %s; "+
					"if it goes on with the line above, join the two", r.lhs)
				rhs = append(rhs, newBar(t.At))
			default:
				j.Note(t.At, "read this line as going on with the line above; "+
					"if it is another alternative, start it with |")
			}
		}
		j.rules[i].rhs = rhs
	}
}

// continues judges a line of a rule that has no bar before it. above is the rule as far as
// that line, next is the line's first token, and list says whether the rule looks like a list.
func (j *joiner) continues(list bool, above []token, next token) bool {
	const longest = 30
	from := len(above)
	for from > 0 && !above[from-1].isBar() && len(above)-from < longest {
		from--
	}
	isChoice := from > 0 && above[from-1].isBar()
	barEndsLine := isChoice && from < len(above) && strings.Contains(j.File.Text[above[from-1].At:above[from].At], "\n")
	switch {
	case barEndsLine && above[from].Name == next.Name && !next.isOperator() && !j.ended:
		return false // It starts as the alternative above it does, so its bar was forgotten.
	case j.barred:
		return true
	}
	return j.decide(breaksContinue, j.ended || !list && !(isChoice && j.isShortLine(above[len(above)-1].At)))
}

// hasAlternatives reports whether a rule has a bar that is outside all brackets.
func (r rule) hasAlternatives() bool {
	if !slices.ContainsFunc(r.rhs, token.isBar) {
		return false
	}
	depth := 0
	for _, t := range r.rhs {
		if t.isBar() && depth <= 0 {
			return true
		}
		if t.isBare() {
			depth += nesting(t.Text)
		}
	}
	return depth != 0
}

// looksListed reports whether the lines of a rule are one symbol each, or two of them start
// alike, or one is the empty string.
func (r rule) looksListed() bool {
	starts := map[draft.Name]bool{}
	symbols := 0
	for i, t := range r.rhs {
		if t.isBreak() {
			continue
		}
		symbols++
		if i > 0 && !r.rhs[i-1].isBreak() || t.isBare() && nesting(t.Text[:1]) > 0 {
			continue
		}
		if starts[t.Name] || draft.EmptinessOf(t.Text) >= draft.MostlyEmpty {
			return true
		}
		starts[t.Name] = true
	}
	return symbols == len(starts)
}

// isStepped reports whether a line of a rule is indented less than the line above it, as
// the end of a block is when a rule is laid out like a program.
func (j *joiner) isStepped(r rule) bool {
	last := 0
	for _, t := range r.rhs {
		if !t.isBreak() {
			continue
		}
		lead := j.File.Text[strings.LastIndexByte(j.File.Text[:t.At], '\n')+1 : t.At]
		if strings.Contains(lead, "\t") {
			return false // The width of a tab is not known.
		}
		if len(lead) < last-1 {
			return true
		}
		last = len(lead)
	}
	return false
}

// lineFrom returns the text from an offset to the end of its line.
func (j *joiner) lineFrom(at int) string { return j.File.Text[at:][:lexical.LineLen(j.File.Text[at:])] }

// wrappedWidth is the length of the shortest line that may have been wrapped.
const wrappedWidth = 40

// isShortLine reports whether the line that ends at an offset is too short to
// have been wrapped.
func (j *joiner) isShortLine(at int) bool {
	return at < wrappedWidth || strings.Contains(j.File.Text[at-wrappedWidth:at], "\n")
}

// settleHanging judges a bar that comes before any symbol, on the line after the
// arrow: yacc means an empty alternative by it, and ML means nothing.
func (j *joiner) settleHanging() {
	if len(j.hanging) == 0 || j.ended && j.arrow == ":" {
		return
	}
	choices := 0
	for _, r := range j.rules {
		if slices.ContainsFunc(r.rhs, token.isBar) {
			choices++
		}
	}
	spellsEmpty := j.rules.has(func(t token) bool {
		return t.isBare() && draft.EmptinessOf(t.Text) >= draft.MostlyEmpty && !j.Defined(t.Name)
	})
	for _, i := range j.hanging {
		rhs := j.rules[i].rhs
		if !j.decide(hangingIsEmpty, !spellsEmpty && (choices == 1 || len(j.hanging) < choices)) {
			j.Note(rhs[0].At, "read the first | as starting the list of alternatives; "+
				"if an empty one comes before it, write ε there")
			j.rules[i].rhs = rhs[1:]
		} else {
			j.Note(rhs[0].At, "read an empty alternative before the first |; if there is none, remove that |")
		}
	}
}
