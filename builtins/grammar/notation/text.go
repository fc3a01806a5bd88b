package notation

import (
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/llscheme/llscheme/builtins/grammar"
)

// A textReader reads the notations that have an arrow: plain, BNF and EBNF.
// No symbol can be judged until the whole file has been seen, so it works in
// passes, each linear in the size of the file.
type textReader struct {
	*reader
	arrow        string          // that of most rules
	commentMarks map[string]bool // those that start a line
	headers      map[int]bool    // the offsets of lines that only look like rules
	skipped      []line
	doubtful     []line  // indented comments, which might be parts of rules
	hanging      []int   // the rules whose first bar starts their second line
	whole        lexicon // declared terminals, which are never split

	bnf    bool // some nonterminal is written <so>
	primed bool // some nonterminal has a prime
	tags   bool // the file has terminals such as </b>
	barred bool // some line starts with a bar
	ended  bool // rules end with a mark
}

func (r *reader) readText() error {
	t := &textReader{reader: r, commentMarks: map[string]bool{}, headers: map[int]bool{}}
	text := blankComments(t.file.Text)
	lines := t.splitLines(text)
	if !slices.ContainsFunc(lines, line.isHead) {
		if bulleted, ok := t.blankHashes(text); ok {
			lines = t.splitLines(bulleted)
		}
	}
	if len(lines) == 0 {
		return nil
	}
	t.findHeads(lines)
	t.defineHeads(lines)
	lines, err := t.keepRules(lines)
	if err != nil {
		return err
	}
	t.joinLines(lines)
	t.cutEnds()
	t.settleBreaks()
	t.settleBars()
	split := newSplitter(t)
	if t.isEBNF(split) {
		err = t.desugar()
	} else {
		split.unspaced()
		t.noteOperators()
		err = t.splitAlternatives()
	}
	if err != nil {
		return err
	}
	t.addBrackets()
	t.resolve()
	t.dropEmpty(true)
	t.noteOddTerminals(split.letterNames)
	return nil
}

func (t *textReader) defineHeads(lines []line) {
	t.bnf, t.tags = t.opts.Notation == "bnf", strings.Contains(t.file.Text, "</")
	for i := range lines {
		lhs := &lines[i].lhs
		if !lines[i].isHead() {
			continue
		}
		if lhs.kind == angled && t.opts.Notation == "plain" {
			lhs.name = name{text: lhs.String()}
		}
		if lhs.quoted() {
			lhs.kind = single
		}
		t.define(lhs.name)
		t.bnf = t.bnf || lhs.kind == angled
		t.primed = t.primed || strings.ContainsAny(lhs.text, "'`\"")
	}
}

// joinLines makes one rule of each head and the lines that continue it.
func (t *textReader) joinLines(lines []line) {
	bodies := make([][]symbol, len(lines))
	for i, l := range lines {
		bodies[i] = t.lex(l.body, l.bodyAt())
	}
	t.cutComments(bodies)
	t.cutNumbers(bodies)
	t.rules = make([]rule, 0, len(lines))
	for i, l := range lines {
		body := bodies[i]
		if l.isHead() {
			t.rules = append(t.rules, rule{lhs: l.lhs, rhs: body})
			continue
		}
		last := &t.rules[len(t.rules)-1]
		t.barred = t.barred || len(body) > 0 && body[0].kind == bar
		switch {
		case l.arrow != "":
			last.rhs = append(last.rhs, symbol{name: name{"|", bar}, at: l.at})
		case len(body) == 0:
		case body[0].kind != bar:
			last.rhs = append(last.rhs, symbol{name: name{kind: lineBreak}, at: l.at})
		case lines[i-1].isHead() && strings.TrimSpace(t.file.Text[lines[i-1].bodyAt():l.at]) == "":
			t.hanging = append(t.hanging, len(t.rules)-1)
		}
		last.rhs = append(last.rhs, body...)
	}
}

// splitAlternatives makes a rule of each alternative.
func (t *textReader) splitAlternatives() error {
	count := len(t.rules)
	for s := range t.symbols {
		if s.kind == bar {
			count++
		}
	}
	rules := make([]rule, 0, count)
	for _, written := range t.rules {
		blanks := 0
		for rhs := range alternatives(written.rhs) {
			if len(rhs) == 0 {
				blanks++
			}
			rules = append(rules, withPrec(rule{lhs: written.lhs, rhs: rhs}))
		}
		if blanks > 1 {
			return t.file.Errorf(written.lhs.at, "this rule has more than one empty alternative; if a | is a terminal, write it as '|'")
		}
	}
	t.rules = rules
	return nil
}

// alternatives yields the parts of a right side between its bars.
func alternatives(rhs []symbol) iter.Seq[[]symbol] {
	return func(yield func([]symbol) bool) {
		from := 0
		for i := 0; i <= len(rhs); i++ {
			if i == len(rhs) || rhs[i].kind == bar {
				if !yield(rhs[from:i:i]) {
					return
				}
				from = i + 1
			}
		}
	}
}

func withPrec(r rule) rule {
	if n := len(r.rhs) - 2; n >= 0 && r.rhs[n].is("%prec") {
		r.rhs, r.prec = r.rhs[:n], r.rhs[n+1].name
	}
	return r
}

// addBrackets is for a file that writes <x> on the left and x on the right. In
// <id> ::= id, and wherever <x> is used as well, a bare x is a terminal.
func (t *textReader) addBrackets() {
	if !t.bnf || t.opts.Notation == "bnf" {
		return
	}
	used := map[string]bool{} // in brackets
	for s := range t.symbols {
		if s.kind == angled {
			used[s.text] = true
		}
	}
	meant := map[string]bool{}
	for _, rule := range t.rules {
		for _, s := range rule.rhs {
			isStart := s.text == t.rules[0].lhs.text && len(used) > 0
			if s.kind == bare && s.text != rule.lhs.text && !used[s.text] && !isStart && t.defined[name{s.text, angled}] && !t.defined[s.name] {
				meant[s.text] = true
				t.note(s.at, "read %s as <%[1]s>, which no rule uses otherwise; if it is a terminal, use --notation bnf", s)
			}
		}
	}
	for s := range t.symbols {
		if s.kind == bare && meant[s.text] {
			s.kind = angled
		}
	}
}

// resolve gives one name to the spellings of one symbol: x, 'x' and "x" are one
// terminal, and <x> is the nonterminal x.
func (t *textReader) resolve() {
	if len(t.precedence) == 0 && t.find(func(s symbol) bool { return s.kind != bare }) == nil {
		return
	}
	terminals := map[string]kind{}
	canonical := func(n name) name {
		switch {
		case n.kind == angled && !t.defined[n] && t.defined[name{n.text, bare}]:
			return name{n.text, bare}
		case n.quoted() && t.defined[name{n.text, single}]:
			return name{n.text, single}
		case n.kind == angled, t.defined[n], n.kind == bare && emptinessOf(n.text) != notEmpty:
			return n
		}
		if _, seen := terminals[n.text]; !seen {
			terminals[n.text] = n.kind
		}
		return name{n.text, terminals[n.text]}
	}
	for s := range t.symbols {
		s.name = canonical(s.name)
	}
	for i, rule := range t.rules {
		t.rules[i].prec = canonical(rule.prec)
	}
	declared := t.precedence
	t.precedence = make(map[name]grammar.Precedence, len(declared))
	for n, p := range declared {
		t.precedence[canonical(n)] = p
	}
}

// noteOddTerminals tells of terminals that were probably meant as something else.
func (t *textReader) noteOddTerminals(letterNames bool) {
	if s := t.find(func(s symbol) bool { return s.kind == bare && isRange(s.text) }); s != nil {
		t.note(s.at, "read %s as one terminal, since ranges are not expanded; list the alternatives, or quote it if this is meant", brief(s.text))
	}
	for _, rule := range t.rules {
		if rhs := rule.rhs; len(rhs) == 3 && rhs[0].quoted() && (rhs[1].is("..") || rhs[1].is("-")) && rhs[2].quoted() {
			t.note(rhs[1].at, "read %s as a terminal, since ranges are not expanded; list the alternatives, or quote it if this is meant", rhs[1])
		}
	}
	capitals := t.find(func(s symbol) bool {
		return s.kind == bare && unicode.IsUpper(firstRune(s.text)) && !isLetterName(s.text) && !t.defined[s.name]
	}) != nil
	letterNames = letterNames && !capitals && !slices.ContainsFunc(t.nonterminals, func(n name) bool { return !unicode.IsUpper(firstRune(n.text)) })
	t.noteUndefined(func(n name) bool {
		return n.kind == angled || n.kind == bare && unicode.IsUpper(firstRune(n.text)) && (letterNames && isLetterName(n.text) || isPrime(lastRune(n.text)))
	})
}
