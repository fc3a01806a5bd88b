package markdown

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/llscheme/llscheme/builtins/grammar/notation/internal/lexical"
	"github.com/llscheme/llscheme/builtins/grammar/notation/internal/line"
)

// A candidate is a block that may hold typed rules.
type candidate struct {
	*Block
	weight int             // how much speaks for its being part of a grammar
	arrow  string          // that of its rules
	heads  map[string]bool // their left sides
	words  map[string]bool // the names on their right sides
	marked bool            // it has more than settings and assignments have: a strong arrow, a bar or a quote
}

// newCandidate finds a block's rules. They have no weight if the block is mostly other text.
func newCandidate(b *Block) *candidate {
	const strongWeight = 4
	c := &candidate{Block: b, heads: map[string]bool{}, words: map[string]bool{}}
	var rules []line.Line
	votes := map[string]int{}
	others := 0
	for _, raw := range b.lines {
		l := parse(raw)
		switch {
		case l.Text == "" || line.CommentMark(l.Text) != "":
			continue
		case c.isOtherUse(l):
			others++
			continue
		case line.IsStrong(l.Arrow):
			votes[l.Arrow] += strongWeight
		case l.Arrow != "" && c.mayBeGrammar():
			votes[l.Arrow]++
		case l.Arrow == "" && l.Text[0] != '|' && l.Indent == 0:
			others++
		}
		if votes[l.Arrow] > votes[c.arrow] {
			c.arrow = l.Arrow
		}
		rules = append(rules, l)
	}
	for i, l := range rules {
		if l.Arrow == c.arrow && l.IsHead() {
			c.heads[l.LHS.Text] = true
		} else if l.Arrow == c.arrow && i > 0 && rules[i-1].Arrow == "" { // the left side has a line to itself
			lhs, _ := line.ScanLHS(rules[i-1].Text)
			c.heads[lhs.Text] = true
		}
		c.marked = c.marked || line.IsStrong(c.arrow) || strings.ContainsAny(l.Body, `|'"`)
		c.addWords(l.Body)
	}
	// Among prose, a list of terms and their meanings has colons too.
	isGlossary := !b.Fenced && c.arrow == ":" && slices.ContainsFunc(rules, isBulleted) &&
		!strings.Contains(b.Text(), "|")
	if c.arrow != "" && others <= 2*len(c.heads) && !isGlossary {
		c.weight = votes[c.arrow]
	}
	return c
}

func isBulleted(l line.Line) bool { return lexical.Prefix(l.Text, "- ", "* ") != "" }

// isOtherUse reports whether a line's arrow is that of a drawing, a derivation or a program.
func (c *candidate) isOtherUse(l line.Line) bool {
	drawing := lexical.Prefix(c.Language, "mermaid", "dot", "graphviz", "plantuml") != ""
	steps := strings.Count(l.Body, "->") + strings.Count(l.Body, "→")
	derivation := (l.Arrow == "=>" || l.Arrow == "⇒") && strings.Contains(l.Body, l.Arrow) ||
		steps > 1 && !strings.ContainsAny(l.Body, "|;,")
	pointer := l.Arrow == "->" && strings.Contains(l.Body, " = ") && strings.HasSuffix(l.Body, ";") && !c.mayBeGrammar()
	return drawing || derivation || pointer
}

// addWords records the names in a right side. Each capital counts as one too,
// since spaces may be missing.
func (c *candidate) addWords(body string) {
	for w := range strings.FieldsFuncSeq(body, lexical.IsPunctuation) {
		c.words[w] = true
	}
	for i, r := range body {
		if unicode.IsUpper(r) {
			primes := lexical.SpanLen(body[i+lexical.RuneLen(body[i:]):], lexical.IsPrime)
			c.words[string(r)+strings.Repeat("'", primes)] = true
		} else if name, n := line.ScanAngled(body[i:]); n > 0 {
			c.words[name.Text] = true
		}
	}
}

// mayBeGrammar reports whether the block's language is none, or one of grammars.
func (c *candidate) mayBeGrammar() bool {
	return c.Language == "" || strings.Contains(c.Language, "bnf") ||
		lexical.Prefix(c.Language, "gram", "text", "txt", "plain", "cfg", "yacc", "bison", "antlr") != ""
}

// A selection is the blocks of one grammar.
type selection struct {
	taken         map[*candidate]bool
	defined, used map[string]bool
}

// isRival reports whether a block belongs to another grammar, since it defines the
// selection's names anew more than it adds to them. Most grammars with letters for
// names share some.
func (s selection) isRival(c *candidate) bool {
	anew, links := 0, 0
	for name := range c.heads {
		switch {
		case s.defined[name] && lexical.IsLetterName(name):
			return true
		case s.defined[name]:
			anew++
		case s.used[name]:
			links++
		}
	}
	for name := range c.words {
		if s.defined[name] && !c.heads[name] {
			links++
		}
	}
	return 2*anew > len(c.heads) || anew > links
}

// Choose returns the blocks of the largest typed grammar, in the order of the
// file. The rival is the first that defines the same names anew, or nil.
func Choose(blocks []*Block) (chosen []*Block, rival *Block) {
	candidates := withUsualArrow(blocks)
	if len(candidates) == 0 {
		return nil, nil
	}
	best := slices.MaxFunc(candidates, func(a, b *candidate) int { return a.weight - b.weight })
	s := linkedTo(best, candidates)
	for _, c := range candidates {
		if s.taken[c] {
			chosen = append(chosen, c.Block)
		} else if s.isRival(c) {
			rival = cmp.Or(rival, c.Block)
		}
	}
	return chosen, rival
}

// withUsualArrow returns the blocks that have rules with the arrow that weighs the most.
func withUsualArrow(blocks []*Block) []*candidate {
	var candidates []*candidate
	weights := map[string]int{}
	usual := ""
	for _, b := range blocks {
		c := newCandidate(b)
		if c.weight == 0 {
			continue
		}
		candidates = append(candidates, c)
		if c.marked {
			weights[c.arrow] += c.weight
		}
		if weights[c.arrow] > weights[usual] {
			usual = c.arrow
		}
	}
	return slices.DeleteFunc(candidates, func(c *candidate) bool { return c.arrow != usual })
}

// linkedTo returns a block with those that carry on its grammar, because they define
// a name that it uses or use one that it defines.
func linkedTo(first *candidate, all []*candidate) selection {
	definers, users := map[string][]int{}, map[string][]int{}
	for i, c := range all {
		for name := range c.heads {
			definers[name] = append(definers[name], i)
		}
		for name := range c.words {
			users[name] = append(users[name], i)
		}
	}
	s := selection{taken: map[*candidate]bool{}, defined: map[string]bool{}, used: map[string]bool{}}
	tried := map[*candidate]bool{}
	for queue := []*candidate{first}; len(queue) > 0; queue = queue[1:] {
		c := queue[0]
		if tried[c] {
			continue
		}
		tried[c] = true
		if s.isRival(c) {
			continue
		}
		s.taken[c] = true
		maps.Copy(s.defined, c.heads)
		maps.Copy(s.used, c.words)
		var linked []int
		for name := range c.words {
			linked = append(linked, definers[name]...)
			delete(definers, name)
		}
		for name := range c.heads {
			linked = append(linked, users[name]...)
			delete(users, name)
		}
		slices.Sort(linked)
		for _, i := range linked {
			queue = append(queue, all[i])
		}
	}
	return s
}
