package notation

import (
	"slices"
	"strings"
	"unicode"
)

// lex splits a right side into bars, quoted names, <names> and bare words. A
// bare word may yet turn out to be several symbols.
func (t *textReader) lex(s string, at int) []symbol {
	symbols := t.scratch[:0]
	from := 0 // where the current bare word starts
	add := func(n name, i int) {
		if last := len(symbols) - 1; t.primed && last >= 0 && t.isLoosePrime(symbols[last], n) {
			t.note(at+i, "read %s %s as %[1]s%[2]s; if the prime is a terminal, write \"'\"", symbols[last], n)
			symbols[last].text += n.text
			return
		}
		glued := len(symbols) > 0 && !isSpace(rune(s[i-1]))
		symbols = append(symbols, symbol{n, at + i, glued})
	}
	for i := 0; i <= len(s); {
		n, size := t.special(s, i, from == i)
		if size == 0 && i < len(s) && !isSpace(rune(s[i])) {
			i++
			continue
		}
		if from < i {
			add(name{text: s[from:i]}, from)
		}
		if size > 0 {
			add(n, i)
		}
		i += max(size, 1)
		from = i
	}
	t.scratch = symbols
	return slices.Clone(symbols)
}

// isLoosePrime recognises the ' of E ', which copying from a PDF sets apart.
func (t *textReader) isLoosePrime(before symbol, n name) bool {
	return n.is("'") && before.kind == bare && t.defined[name{text: before.text + n.text}]
}

// special reads the bar, quoted name or <name> at s[i], if there is one.
func (t *textReader) special(s string, i int, startsWord bool) (name, int) {
	rest := s[i:]
	if rest == "" {
		return name{}, 0
	}
	spaced := func(n int) bool {
		return (i == 0 || isSpace(rune(s[i-1]))) && (n == len(rest) || isSpace(rune(rest[n])))
	}
	switch rest[0] {
	case '\\':
		if strings.HasPrefix(rest, `\|`) && spaced(2) {
			return name{"|", single}, 2
		}
		if tex := prefixOf(rest, `\mid`, `\vert`); tex != "" && spaced(len(tex)) {
			return name{"|", bar}, len(tex)
		}
	case '|':
		if op := prefixOf(rest, "|=", "|>"); op != "" && i > 0 && spaced(2) {
			return name{text: op}, 2
		}
		if strings.HasPrefix(rest, "||") && !strings.HasPrefix(rest, "|||") {
			return name{text: "||"}, 2
		}
		return name{"|", bar}, 1
	case '\'', '"', '`':
		before := lastRune(s[:i])
		if !startsWord && (before == '\\' || t.primed && isNameChar(before) || before == rune(rest[0])) {
			break
		}
		n, size := scanQuoted(rest)
		// After a letter, as in don't or a', it takes more to be a quote.
		if startsWord || !isNameChar(before) || n.text != "" && !strings.ContainsAny(n.text, " \t") && (n.text == "|" || !strings.Contains(n.text, "|")) {
			return n, size
		}
	case '<', "⟨"[0], "〈"[0]:
		if t.opts.Notation != "plain" {
			return t.angledAt(rest, spaced)
		}
	}
	return name{}, 0
}

// angledAt tells <a name> from the terminals < and >.
func (t *textReader) angledAt(s string, spaced func(int) bool) (name, int) {
	n, size := scanAngled(s)
	if size == 0 {
		return name{}, 0
	}
	for primes := min(spanLen(s[size:], isPrime), 9); primes > 0; primes-- {
		if primed := (name{n.text + s[size:size+primes], angled}); t.defined[primed] {
			return primed, size + primes
		}
	}
	inner := s[runeLen(s):size]
	tight := unicode.IsLetter(firstRune(inner)) && !strings.HasSuffix(inner, " >") &&
		!strings.ContainsFunc(n.text, func(c rune) bool { return notInName(c) && c != ' ' && c != '.' })
	if t.defined[n] || tight && (t.bnf || !t.tags && spaced(size) && !isLetterName(n.text)) {
		return n, size
	}
	return name{}, 0
}

// cutNumbers drops rule numbers such as (1) from the ends of lines.
func (t *textReader) cutNumbers(lines [][]symbol) {
	var numbered []int
	for i, symbols := range lines {
		if n := len(symbols) - 1; n > 0 && symbols[n].kind == bare && !symbols[n].glued && symbols[n-1].kind != bar {
			s := symbols[n].text
			if len(s) > 2 && opener(s[len(s)-1:]) == s[:1] && spanLen(s[1:], isDigit) == len(s)-2 {
				numbered = append(numbered, i)
			}
		}
	}
	if len(numbered) < 2 || 2*len(numbered) <= len(lines) {
		return
	}
	for _, i := range numbered {
		n := len(lines[i]) - 1
		t.note(lines[i][n].at, "read %s as the number of its rule; if it is part of the rule, put spaces between its symbols", lines[i][n])
		lines[i] = lines[i][:n]
	}
}
