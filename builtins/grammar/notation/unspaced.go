package notation

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// usualTokens stay whole where a word is split into letters.
const usualTokens = `id num int if then else elif fi do while for to end endif begin done and or not div mod
	true false nil null let in var val def fun func const type void bool char real float double string str
	number digit letter ident identifier integer boolean literal lit name op relop addop mulop assign atom
	read write print return break continue case switch repeat until other stmt expr cond eof sin cos
	plus minus times comma semi lparen rparen eps epsilon empty lambda`

// A splitter finds the symbols in words that lack spaces between them.
type splitter struct {
	*textReader
	names       lexicon // the nonterminals that are written bare
	usual       lexicon
	letterNames bool            // every nonterminal is one letter, with primes or digits
	numbered    bool            // some nonterminal ends with a digit
	capitals    bool            // some terminal is a word in capitals, such as THEN
	oddNames    bool            // some nonterminal has punctuation in it
	tight       bool            // no alternative has a space in it
	forced      bool            // by --symbols chars
	used        map[string]bool // the start symbol, and each word but the left side of its own rule
}

func newSplitter(t *textReader) *splitter {
	sp := &splitter{textReader: t, letterNames: true, tight: true, forced: t.opts.Symbols == "chars"}
	for _, n := range t.nonterminals {
		if n.kind == bare {
			sp.names.add(n.text)
			sp.numbered = sp.numbered || isDigit(lastRune(n.text))
			sp.oddNames = sp.oddNames || strings.ContainsFunc(n.text, func(c rune) bool { return !inRun(c) })
		}
		sp.letterNames = sp.letterNames && n.kind == bare && isLetterName(n.text)
	}
	for w := range strings.FieldsSeq(usualTokens) {
		sp.usual.add(w)
	}
	for w := range t.whole.words {
		sp.usual.add(w)
	}
	for _, rule := range t.rules {
		for rhs := range alternatives(rule.rhs) {
			sp.tight = sp.tight && !hasSpace(rhs)
		}
	}
	return sp
}

func hasSpace(alternative []symbol) bool {
	return len(alternative) > 1 && slices.ContainsFunc(alternative[1:], func(s symbol) bool { return !s.glued })
}

// isLetterName recognises E, E', E1 and E_1.
func isLetterName(s string) bool {
	return unicode.IsLetter(firstRune(s)) && !strings.ContainsFunc(s[runeLen(s):], func(c rune) bool {
		return !isPrime(c) && !unicode.IsNumber(c) && c != '_' && c != '"'
	})
}

// inCapitals recognises names of tokens, such as ID and THEN.
func inCapitals(s string) bool { return len(s) > 1 && spanLen(s, unicode.IsUpper) == len(s) }

func isSmall(c rune) bool { return unicode.IsLower(c) || isDigit(c) }

func inRun(c rune) bool { return isNameChar(c) || isPrime(c) || c == '"' }

// isRange recognises [a-z], 0-9, a..z and the dots of 0 | ... | 9.
func isRange(s string) bool {
	if s == "…" || len(s) <= 4 && len(s) >= 3 && strings.Trim(s, ".") == "" {
		return true
	}
	s = strings.TrimRight(s, "*+?")
	if inner, ok := strings.CutPrefix(s, "["); ok && strings.HasSuffix(inner, "]") && len(s) < 40 {
		return slices.ContainsFunc([]string{"a-z", "A-Z", "a-f", "0-9", "1-9", "0-7", `\`}, func(r string) bool { return strings.Contains(inner, r) })
	}
	return slices.Contains([]string{"a-z", "A-Z", "0-9", "1-9", "a..z", "A..Z", "0..9", "1..9"}, s)
}

// isWhole reports whether a word is known to be one symbol.
func (sp *splitter) isWhole(s symbol) bool {
	return s.kind != bare || len(s.text) == 1 || sp.defined[s.name] || sp.whole.words[s.text] || emptinessOf(s.text) != notEmpty || sp.isEpsilonFlag(s.name) ||
		s.text == "%prec" || isRange(s.text) || sp.tags && s.text[0] == '<' && strings.HasSuffix(s.text, ">")
}

func (sp *splitter) isUsual(s string) bool {
	return sp.usual.words[s] || len(s) < 12 && sp.usual.words[strings.ToLower(s)]
}

// atPunctuation splits a word into operators and runs of name characters.
func (sp *splitter) atPunctuation(s symbol) []symbol {
	if nameLen(s.text) == len(s.text) || sp.isWhole(s) {
		return []symbol{s}
	}
	var parts []string
	for rest := s.text; rest != ""; {
		n := sp.runLen(rest)
		if n == 0 {
			n = max(runeLen(rest), sp.whole.longest(rest, nil), len(prefixOf(rest, "<=", ">=", "==", "!=", ":=", "&&", "||", "++", "--", "**",
				"<<", ">>", "->", "=>", "+=", "-=", "*=", "/=", "<>", "::", "...", "..", "//")))
		}
		parts, rest = append(parts, rest[:n]), rest[n:]
	}
	return pieces(s, parts)
}

// pieces makes symbols of the parts of a word.
func pieces(s symbol, parts []string) []symbol {
	symbols := make([]symbol, len(parts))
	for i, part := range parts {
		symbols[i] = symbol{name{text: part}, s.at, s.glued}
		s.at, s.glued = s.at+len(part), true
	}
	return symbols
}

// runLen measures name characters, primes and the hyphens inside a name.
func (sp *splitter) runLen(s string) int {
	n, from := 0, 0
	for n < len(s) {
		c, size := utf8.DecodeRuneInString(s[n:])
		if sp.oddNames {
			if long := sp.names.longest(s[n:], nil); long > size {
				n += long
				continue
			}
		}
		switch {
		case isNameChar(c), n > 0 && inRun(c):
		case c == '-' && sp.hyphenates(s[from:n], s[n+1:n+1+nameLen(s[n+1:])]):
			from = n + 1
		default:
			return n
		}
		n += size
	}
	return n
}

// hyphenates tells if-stmt from expr-term.
func (sp *splitter) hyphenates(left, right string) bool {
	if !unicode.IsLetter(firstRune(left)) || !unicode.IsLetter(firstRune(right)) || sp.forced {
		return false
	}
	known := func(s string) bool { return sp.names.words[s] || sp.tight && sp.isUsual(s) }
	short := func(s string) bool { return len(s) == 1 || strings.ToLower(s) != s }
	return !(known(left) && known(right)) && !(sp.letterNames && (short(left) || short(right)))
}

// atNonterminals splits a run around the nonterminals in it. One that starts
// with a small letter may be there by chance, as term is in terminal.
func (sp *splitter) atNonterminals(run string) []string {
	if parts := sp.names.split(run); parts != nil {
		return parts
	}
	var parts []string
	from := 0
	for i := 0; i < len(run); {
		n := sp.names.longest(run[i:], nil)
		if n == 0 || !unicode.IsUpper(firstRune(run[i:])) && !sp.forced && !(sp.letterNames && sp.tight) {
			i += runeLen(run[i:])
			continue
		}
		n += spanLen(run[i+n:], isPrime) // E'' is not E' and a quote
		if from < i {
			parts = append(parts, run[from:i])
		}
		parts, i = append(parts, run[i:i+n]), i+n
		from = i
	}
	if from < len(run) {
		parts = append(parts, run[from:])
	}
	return parts
}

// atLetters splits a run that holds no nonterminal.
func (sp *splitter) atLetters(run string) []string {
	if sp.isUsual(run) {
		return []string{run}
	}
	if parts := sp.usual.split(run); parts != nil {
		return parts
	}
	var parts []string
	for run != "" {
		n := max(runeLen(run), sp.whole.longest(run, nil))
		n += spanLen(run[n:], func(c rune) bool { return isPrime(c) || unicode.IsMark(c) })
		parts, run = append(parts, run[:n]), run[n:]
	}
	return parts
}

// gluedByPunctuation reports whether the parts of a word, such as (E) or id;,
// make no sense as one terminal.
func (sp *splitter) gluedByPunctuation(parts []symbol) bool {
	var names, usual, brackets, alone int
	for _, p := range parts {
		switch {
		case sp.defined[p.name]:
			return len(parts) > 1
		case sp.isUsual(p.text):
			usual++
			fallthrough
		case nameLen(p.text) > 0:
			names++
		case strings.Contains("()[]{};,", p.text):
			if brackets++; sp.used[p.text] {
				alone++
			}
		}
	}
	return len(parts) > 1 && (names > 0 && brackets > 0 || usual > 1 && usual == names && !parts[1].is(".") || alone == len(parts))
}

// gluedByLetters reports whether a run, such as aSb, makes no sense as one terminal.
func (sp *splitter) gluedByLetters(run symbol, spaced bool) bool {
	parts := sp.atNonterminals(run.text)
	if len(parts) == 1 || nameLen(run.text) == 0 || sp.isWhole(run) {
		return false
	}
	var found, letters int
	var stray, needed bool // a capital that is no nonterminal; a nonterminal that nothing else uses
	for _, p := range parts {
		if !sp.names.words[p] {
			stray = stray || strings.ToLower(p) != p
			continue
		}
		if found++; isLetterName(p) {
			letters++
		}
		needed = needed || !sp.used[p]
	}
	switch {
	case found == 0:
		return false
	case isLetterName(run.text) && isDigit(lastRune(run.text)) && (spaced || sp.numbered):
		return needed && !isDigit(lastRune(parts[0])) // A12 is not A1 and 2
	case sp.capitals && !sp.tight && inCapitals(run.text):
		return needed && !stray
	case sp.isUsual(run.text):
		return found == len(parts) && (needed || sp.tight) && strings.ToLower(run.text) != run.text
	case sp.tight:
		return needed || !stray && (letters == found || found == len(parts))
	case sp.letterNames:
		capitalised := found == 1 && len(run.text) > 3 && sp.names.words[parts[0]]
		wordlike := capitalised || spaced && found == len(parts) && found > 2 || strings.Contains(run.text, "_") ||
			!unicode.IsUpper(firstRune(sp.nonterminals[0].text))
		return !stray && (needed || !wordlike)
	}
	return needed && (found == len(parts) || letters == found && !stray && !spaced)
}

// unspaced splits the words that only make sense as several symbols.
func (sp *splitter) unspaced() {
	if sp.opts.Symbols == "words" {
		return
	}
	sp.used = make(map[string]bool, len(sp.rules))
	sp.used[sp.rules[0].lhs.text] = true
	for _, rule := range sp.rules {
		for _, s := range rule.rhs {
			if s.text != rule.lhs.text {
				sp.used[s.text] = true
			}
			sp.capitals = sp.capitals || s.kind == bare && inCapitals(s.text) && sp.names.split(s.text) == nil
		}
	}
	var example symbol // the first word that must be split
	var byLetters bool
	for s, spaced := range sp.words {
		parts := sp.atPunctuation(s)
		glued := slices.ContainsFunc(parts, func(p symbol) bool { return sp.gluedByLetters(p, spaced) })
		if example.is("") && (glued || sp.gluedByPunctuation(parts)) {
			example = s
		}
		if byLetters = glued; glued {
			break
		}
	}
	if example.is("") && !sp.forced && !sp.bnf {
		sp.noteWholeWord()
		return
	}
	for i, rule := range sp.rules {
		rhs := sp.scratch[:0]
		for alternative := range alternatives(rule.rhs) {
			spaced := hasSpace(alternative)
			for _, s := range alternative {
				if sp.isWhole(s) {
					rhs = append(rhs, s)
					continue
				}
				parts := sp.splitWord(s, spaced, byLetters)
				if rhs = append(rhs, parts...); s == example && !sp.forced && (!sp.bnf || byLetters) {
					sp.note(s.at, "read %s as %s, since the file leaves out spaces between symbols; if each word is one symbol, use --symbols words",
						brief(s.text), brief(spell(parts)))
				}
			}
			rhs = append(rhs, symbol{name: name{"|", bar}})
		}
		sp.rules[i].rhs, sp.scratch = slices.Clone(rhs[:len(rhs)-1]), rhs
	}
	if sp.bnf && !sp.forced {
		sp.noteWholeWord()
	}
}

// words yields each word that may be several symbols, and whether its
// alternative has spaces.
func (sp *splitter) words(yield func(symbol, bool) bool) {
	for _, rule := range sp.rules {
		for alternative := range alternatives(rule.rhs) {
			spaced := hasSpace(alternative)
			for _, s := range alternative {
				if !sp.isWhole(s) && !yield(s, spaced) {
					return
				}
			}
		}
	}
}

func (sp *splitter) splitWord(s symbol, spaced, byLetters bool) []symbol {
	runs := sp.atPunctuation(s)
	all := sp.forced || sp.tight && !sp.bnf
	glued := func(run symbol) bool { return sp.gluedByLetters(run, spaced) }
	if len(runs) > 1 && !all && !sp.gluedByPunctuation(runs) && !slices.ContainsFunc(runs, glued) && !sp.splitsAnyway(s, spaced) {
		return []symbol{s}
	}
	var symbols []symbol
	for _, run := range runs {
		// Beside aA, a word that stands alone is letters too, unless it is like a token's name.
		letters := byLetters && sp.letterNames && !spaced && (len(run.text) <= 3 || spanLen(run.text, isSmall) == len(run.text))
		if sp.isWhole(run) || nameLen(run.text) == 0 || !glued(run) && (!all && !letters || sp.isUsual(run.text)) {
			symbols = append(symbols, run)
			continue
		}
		var parts []string
		for _, p := range sp.atNonterminals(run.text) {
			if !sp.names.words[p] && (sp.letterNames || sp.forced) {
				parts = append(parts, sp.atLetters(p)...)
			} else {
				parts = append(parts, p)
			}
		}
		symbols = append(symbols, pieces(run, parts)...)
	}
	return symbols
}

// splitsAnyway judges a word with punctuation but no nonterminal, in a file that
// has spaces too. Words such as #include, System.out and <<= stay whole.
func (sp *splitter) splitsAnyway(s symbol, spaced bool) bool {
	if strings.ContainsAny(s.text, "()[]{};,") {
		return true
	}
	if !sp.bnf {
		return !spaced && sp.letterNames && strings.ContainsFunc(s.text, isAlnum)
	}
	end := s.at + len(s.text)
	touches := s.glued || end < len(sp.file.Text) && !isSpace(rune(sp.file.Text[end])) && sp.file.Text[end] != '|'
	name := strings.TrimLeft(s.text, `#@\%`)
	dotted := isNameChar(firstRune(name)) && isNameChar(lastRune(name)) && !strings.ContainsFunc(name, func(c rune) bool { return notInName(c) && c != '.' })
	return touches || strings.ContainsFunc(s.text, isAlnum) && !dotted
}

// noteWholeWord tells of a word such as ab that was kept whole where it might
// be letters.
func (sp *splitter) noteWholeWord() {
	if slices.ContainsFunc(sp.nonterminals, func(n name) bool { return !isLetterName(n.text) }) {
		return
	}
	for s, spaced := range sp.words {
		if spaced || nameLen(s.text) <= runeLen(s.text) || sp.isUsual(s.text) || sp.numbered && isLetterName(s.text) {
			continue
		}
		if sp.tight && !sp.bnf || sp.hasKnownLetters(s.text) {
			sp.note(s.at, "read %s as one terminal; if each letter is a symbol, use --symbols chars", brief(s.text))
			return
		}
	}
}

// hasKnownLetters reports whether all the letters of a word are symbols
// elsewhere, or more of them are terminals than are not symbols.
func (sp *splitter) hasKnownLetters(text string) bool {
	var terminals, unknown int
	for _, c := range text {
		if !sp.used[string(c)] {
			unknown++
		} else if !sp.names.words[string(c)] {
			terminals++
		}
	}
	return unknown == 0 || terminals > unknown
}

func spell(symbols []symbol) string {
	words := make([]string, len(symbols))
	for i, s := range symbols {
		words[i] = s.String()
	}
	return strings.Join(words, " ")
}
