package notation

import (
	"slices"
	"strings"
)

func isOpen(s symbol) bool    { return s.is("(") || s.is("[") || s.is("{") }
func isClose(s symbol) bool   { return s.kind == bare && opener(s.text) != "" }
func isPostfix(s symbol) bool { return s.is("*") || s.is("+") || s.is("?") }

func isOperator(s symbol) bool { return isOpen(s) || isClose(s) || isPostfix(s) }

// endsOperand reports whether a postfix operator could follow s.
func endsOperand(s symbol) bool { return s.kind != bar && !isOpen(s) }

// joins reports whether s usually stands between two things, and so would not
// follow a bracket that is a terminal.
func joins(s symbol) bool {
	return s.kind == bare && slices.Contains([]string{",", ";", "+", "-", "*", "/", "=", ":=", "else", "ELSE"}, s.text)
}

// An evidence says whether a file's bare brackets, *, + and ? are operators.
type evidence struct {
	first     *symbol // the first of them
	likely    *symbol // one that is used as only EBNF would
	unlikely  *symbol // one that makes more sense as a terminal
	malformed bool    // they cannot all be operators
}

func weigh(rules []rule) evidence {
	var e evidence
	keep := func(p **symbol, s *symbol) {
		if *p == nil {
			*p = s
		}
	}
	type group struct {
		at     int
		choice bool
	}
	for _, rule := range rules {
		var open []group
		rhs := rule.rhs
		for i := range rhs {
			s := &rhs[i]
			more := i+1 < len(rhs) && rhs[i+1].kind != bar && !isClose(rhs[i+1])
			if isOperator(*s) {
				keep(&e.first, s)
			}
			switch {
			case isOpen(*s):
				open = append(open, group{at: i})
			case s.kind == bar && len(open) > 0:
				open[len(open)-1].choice = true
			case isClose(*s):
				if len(open) == 0 || rhs[open[len(open)-1].at].text != opener(s.text) {
					e.malformed = true
					continue
				}
				g := open[len(open)-1]
				open = open[:len(open)-1]
				inner := rhs[g.at+1 : i]
				switch {
				case len(inner) == 0 || inner[0].kind == bar && !endsOperand(inner[len(inner)-1]):
					keep(&e.unlikely, &rhs[g.at])
				case g.choice && inner[0].kind != bar, !s.is(")") && len(inner) > 1 && joins(inner[0]):
					keep(&e.likely, &rhs[g.at])
				case s.is("}") && g.at > 0 && rhs[g.at-1].name == rhs[i-1].name && rhs[i-1].name != rule.lhs.name: // term { addop term }
					keep(&e.likely, &rhs[g.at])
				case s.is(")") && !g.choice && !(more && isPostfix(rhs[i+1])):
					keep(&e.unlikely, &rhs[g.at])
				}
			case !isPostfix(*s):
			case i == 0 || !endsOperand(rhs[i-1]):
				e.malformed = true
			case s.glued && !(more && rhs[i+1].glued):
				keep(&e.likely, s)
			case more:
				keep(&e.unlikely, s)
			}
		}
		e.malformed = e.malformed || len(open) > 0
	}
	return e
}

// isEBNF decides whether brackets, *, + and ? are operators, and if so splits
// them from the words that they touch.
func (t *textReader) isEBNF(sp *splitter) bool {
	forced := t.opts.Notation == "ebnf"
	if !forced && (t.opts.Notation != "" || t.find(symbol.quoted) == nil) {
		return false
	}
	rules := slices.Clone(t.rules)
	for i, rule := range rules {
		rules[i].rhs = nil
		for _, s := range rule.rhs {
			if class := strings.TrimRight(s.text, "*+?"); s.kind == bare && isRange(class) && class != s.text {
				rules[i].rhs = append(rules[i].rhs, pieces(s, []string{class, s.text[len(class):]})...)
			} else if t.opts.Symbols == "words" && !strings.ContainsAny(s.text, "()[]{}*+?,") {
				rules[i].rhs = append(rules[i].rhs, s)
			} else if sp.forced {
				rules[i].rhs = append(rules[i].rhs, sp.splitWord(s, false, true)...)
			} else {
				rules[i].rhs = append(rules[i].rhs, sp.atPunctuation(s)...)
			}
		}
	}
	commas := t.dropCommas(rules)
	if !forced && !commas && !t.looksEBNF(rules) {
		return false
	}
	t.rules = rules
	return true
}

// looksEBNF judges a file that has quotes. It may quote only the few terminals
// that need it, or words but not punctuation.
func (t *textReader) looksEBNF(rules []rule) bool {
	e := weigh(rules)
	if e.first == nil {
		return false
	}
	var quoted, bareWords, byChoice bool
	var stray *symbol // bare punctuation that is no operator
	for _, rule := range rules {
		for i, s := range rule.rhs {
			switch {
			case s.quoted() && s.text != "":
				quoted = quoted || isOperator(word(s.text, 0))
				byChoice = byChoice || !t.needsQuotes(s.text)
			case s.kind != bare || isOperator(s) || t.defined[s.name] || emptinessOf(s.text) != notEmpty || isRange(s.text):
			case nameLen(s.text) > 0:
				bareWords = true
			case stray == nil:
				stray = &rule.rhs[i]
			}
		}
	}
	quotesAll := t.find(func(s symbol) bool { return s.quoted() && e.unlikely != nil && s.text == e.unlikely.text }) != nil
	doubt := stray != nil || e.unlikely != nil && !quotesAll
	switch {
	case !byChoice && (bareWords || doubt || e.malformed):
		return false
	case e.malformed && quoted && e.likely != nil, e.malformed && quotesBracket(rules):
		return true // and desugar says what is wrong
	case !e.malformed && (e.likely != nil || !doubt):
		if stray != nil {
			t.note(stray.at, "read %s as a terminal, and brackets, *, + and ? as EBNF operators; if those are terminals too, use --notation %s", brief(stray.text), t.withoutOperators())
		}
		return true
	}
	t.noteTerminal(*e.first)
	return false
}

func quotesBracket(rules []rule) bool {
	return slices.ContainsFunc(rules, func(r rule) bool {
		return slices.ContainsFunc(r.rhs, func(s symbol) bool { return s.quoted() && isOpen(word(s.text, 0)) })
	})
}

// needsQuotes reports whether even a file with bare terminals would quote this one.
func (t *textReader) needsQuotes(text string) bool {
	return strings.ContainsAny(text, "|'\" #") || emptinessOf(text) != notEmpty || text == t.arrow || t.defined[name{text: text}]
}

func (t *textReader) withoutOperators() string {
	if t.bnf {
		return "bnf"
	}
	return "plain"
}

// noteOperators tells of EBNF in a file that does not quote its terminals.
func (t *textReader) noteOperators() {
	if t.opts.Notation != "" {
		return
	}
	// Without spaces, SS* is as likely to end with a terminal.
	if e := weigh(t.rules); e.likely != nil && (!isPostfix(*e.likely) || t.bnf || !isLetterName(t.nonterminals[0].text) || e.likely.is("?")) {
		t.noteTerminal(*e.likely)
	}
}

func (t *textReader) noteTerminal(s symbol) {
	t.note(s.at, "read %s as a terminal; if brackets, *, + and ? are EBNF operators, use --notation ebnf", s)
}

// dropCommas removes the commas of ISO EBNF, which stand between all the
// symbols of a sequence, and reports whether the file has them.
func (t *textReader) dropCommas(rules []rule) bool {
	found := false
	for _, rule := range rules {
		for i, s := range rule.rhs {
			follows := i > 0 && endsOperand(rule.rhs[i-1]) && !rule.rhs[i-1].is(",")
			switch {
			case s.is(","):
				if found = true; !follows || i == len(rule.rhs)-1 {
					return false
				}
			case follows && s.kind != bar && !isClose(s) && !isPostfix(s):
				return false
			}
		}
	}
	if !found || !t.ended && t.arrow != "=" {
		return false
	}
	for i, rule := range rules {
		rules[i].rhs = slices.DeleteFunc(rule.rhs, func(s symbol) bool { return s.is(",") })
	}
	return true
}
