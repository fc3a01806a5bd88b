package notation

import (
	"slices"
	"strings"
	"unicode"
)

// A header is a kind of line that describes the grammar.
type header int

const (
	noHeader header = iota
	startHeader
	terminalsHeader
	otherHeader
)

// headerOf recognises lines such as "Start symbol: E" and "Terminals = a b".
func headerOf(text string) header {
	n := strings.IndexAny(text[:min(len(text), 40)], ":=")
	if n < 0 || strongArrow(arrowAt(text[n:])) {
		return noHeader
	}
	key := strings.Map(func(c rune) rune {
		if strings.ContainsRune(" \t-_%0123456789", c) {
			return -1
		}
		return unicode.ToLower(c)
	}, text[:n])
	switch strings.TrimSuffix(strings.TrimSuffix(key, "s"), "symbol") {
	case "start", "starting", "startvariable", "startnonterminal", "initial", "axiom":
		return startHeader
	case "terminal", "token", "alphabet", "σ":
		return terminalsHeader
	case "nonterminal", "variable", "production", "productionrule", "rule", "grammar", "title", "name", "author", "date",
		"note", "example", "exercise", "question", "problem", "homework", "input":
		return otherHeader
	}
	return noHeader
}

// headerValues lists the words after a header's colon, or those of a directive.
func headerValues(s string, at int) []symbol {
	var values []symbol
	set := strings.HasPrefix(strings.TrimSpace(s), "{") && strings.HasSuffix(s, "}")
	if set {
		open := strings.IndexByte(s, '{') + 1
		s, at = s[open:len(s)-1], at+open
	}
	for i := 0; i < len(s); {
		n, size := scanQuoted(s[i:])
		if size == 0 {
			n, size = scanAngled(s[i:])
		}
		if size == 0 {
			size = spanLen(s[i:], func(c rune) bool { return !isSpace(c) && c != ',' && c != ';' })
			n = name{text: s[i : i+size]}
		}
		if n.text != "" {
			values = append(values, symbol{name: n, at: at + i})
		}
		i += max(size, 1)
	}
	return values
}

// links is what the lines that are not plainly headers say of each name.
type links struct {
	heads, used map[string]bool
	listed      bool // the terminals have a header
}

// findHeaders judges the lines whose arrow is weak, and is either not the
// file's own or follows a word such as "Terminals". A rule has to do with other
// rules, and a header does not.
func (t *textReader) findHeaders(lines []line, doubtful []int) {
	k := links{heads: map[string]bool{}, used: map[string]bool{}}
	for i, l := range lines {
		_, doubt := slices.BinarySearch(doubtful, i)
		if doubt && (headerOf(l.text) != noHeader || namesSet(l.lhs.text) || strings.HasPrefix(l.body, "{")) {
			k.listed = k.listed || headerOf(l.text) == terminalsHeader && !l.lhs.is("token")
			continue
		}
		if l.isHead() {
			k.heads[l.lhs.text] = true
		}
		if len(k.heads) > 0 {
			for w := range strings.FieldsFuncSeq(l.body, notInName) {
				k.used[w] = true
			}
		}
	}
	first := slices.IndexFunc(lines, func(l line) bool { return l.isHead() && l.arrow == t.arrow })
	arrow := "" // of the last header
	for _, i := range doubtful {
		l := lines[i]
		var isRule bool
		switch {
		case l.arrow == t.arrow:
			isRule = k.isRuleByName(l)
		case i < first && l.arrow == arrow && strongArrow(t.arrow): // N = E T, and then E = + id
		default:
			isRule = k.isRuleByUse(l)
		}
		if !isRule {
			lines[i], t.headers[l.at], arrow = l.plain(), true, l.arrow
		}
	}
}

// namesSet recognises the letters of G = (N, T, P, S).
func namesSet(s string) bool {
	return slices.Contains([]string{"G", "N", "V", "VN", "Vn", "T", "VT", "Vt"}, s)
}

// isRuleByName judges a line with the file's own arrow, such as input : line.
func (k links) isRuleByName(l line) bool {
	small := unicode.IsLower(firstRune(l.text))
	switch kind := headerOf(l.text); {
	case k.used[l.lhs.text] || len(k.heads) == 0 || kind != terminalsHeader && strings.Contains(l.body, "|"):
		return true
	case kind == startHeader:
		return !k.heads[l.body] || small && !k.listed
	default:
		return small && kind == otherHeader && !k.listed
	}
}

// isRuleByUse judges a line with another arrow.
func (k links) isRuleByUse(l line) bool {
	used, list := k.used[l.lhs.text], strings.Contains(l.body, ",")
	switch kind := headerOf(l.text); {
	case kind != noHeader:
		return used && !list && kind != startHeader
	case l.body == "", l.body[0] == '{':
		return false
	case l.lhs.is("S") && (l.body == "S" || k.heads[l.body] && !used):
		return false // it names the start symbol
	case namesSet(l.lhs.text):
		return used && !list || strings.Contains(l.body, "|")
	case used:
		return true
	}
	// Without spaces, a name may be part of a word.
	return slices.ContainsFunc(strings.FieldsFunc(l.body, notInName), func(w string) bool {
		return k.heads[w] || isLetterName(l.lhs.text) && strings.ContainsFunc(w, func(c rune) bool { return k.heads[string(c)] })
	})
}

// header uses a line such as "Start: E" or "T = {a, b}".
func (t *textReader) header(l line) {
	t.skipped = append(t.skipped, l)
	n := strings.IndexAny(l.text, ":=") + 1
	if n == 0 {
		return
	}
	values := headerValues(l.text[n:], l.at+n)
	switch kind := headerOf(l.text); {
	case len(values) == 1 && (kind == startHeader || strings.TrimSpace(l.text[:n-1]) == "S"):
		t.start = values[0]
	case kind == terminalsHeader || slices.Contains([]string{"T", "VT", "Vt"}, strings.TrimSpace(l.text[:n-1])):
		for _, v := range values {
			t.whole.add(v.text)
		}
	}
}

// directive reads %start, %token, %nterm and the precedence lines of yacc.
func (t *textReader) directive(l line) bool {
	if l.text[0] != '%' || strings.HasPrefix(l.text, "%empty") || strings.HasPrefix(l.text, "%prec ") {
		return false
	}
	n := 1 + nameLen(l.text[1:])
	args, _, _ := strings.Cut(l.text[n:], " //")
	directive, values := strings.ToLower(l.text[:n]), headerValues(strings.TrimLeft(args, ":"), l.at+n)
	level, ranks := t.newLevel(directive)
	switch {
	case directive == "%start" && len(values) == 1:
		t.start = values[0]
	case directive == "%nterm":
		for _, v := range values {
			if _, known := t.nonterminal(v.name); !known || v.kind != bare {
				t.define(v.name)
			}
		}
	case ranks, prefixOf(directive, "%token", "%term") != "":
		for _, v := range values {
			t.tokens[v.name] = true
			t.whole.add(v.text)
			if ranks {
				t.precedence[v.name] = level
			}
		}
	default:
		t.skipped = append(t.skipped, l)
	}
	return true
}
