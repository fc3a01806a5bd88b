package notation

import (
	"strings"
	"unicode"
)

const expectedLayout = "a rule is one symbol, an arrow and its alternatives, as in  E -> T + E | T"

// A line is a line of text, or one of several rules on it.
type line struct {
	text   string // without the space around it
	at     int
	indent int
	lhs    symbol // none where the line starts with its arrow
	arrow  string // none where the line starts no rule
	body   string // what follows the arrow; it ends text
}

func (l line) bodyAt() int  { return l.at + len(l.text) - len(l.body) }
func (l line) isHead() bool { return l.lhs.text != "" && l.arrow != "" }

// unfinished reports whether the line stops where an alternative should start.
func (l line) unfinished() bool { return l.body == "" || strings.HasSuffix(l.body, "|") }

// plain gives the line as one that starts no rule.
func (l line) plain() line { return line{text: l.text, at: l.at, indent: l.indent, body: l.text} }

// arrowAt gives the arrow that starts s, or "".
func arrowAt(s string) string {
	if s == "" || isAlnum(rune(s[0])) && s[0] <= unicode.MaxASCII {
		return ""
	}
	return prefixOf(s, "->", "-->", "--->", "- > ", "=>", "==>", "::==", "::=", ":: = ", ":=", "::", ":", "=",
		"→", "⟶", "⇒", "⟹", "➔", "➝", "➞", "⭢", "🡪", "🡒", "↦", "⩴", "≔", "®", `\rightarrow`, `\to `,
		"\uf0e0", "\uf0ae") // Word's arrows, in the fonts Wingdings and Symbol
}

// strongArrow is false of the arrows that also occur in prose and as terminals.
func strongArrow(s string) bool {
	return s != "" && s == arrowAt(s) && s != ":" && s != "=" && s != ":=" && s != "::"
}

// parseLine finds the left side and the arrow of a line, after any rule number.
func parseLine(text string, at int) line {
	l := line{text: text, at: at, body: text}
	if n := labelLen(text); n > 0 {
		after := parseHead(text[n:], at+n)
		if strings.HasPrefix(after.body, "|") && after.arrow == "" ||
			strongArrow(after.arrow) && (after.isHead() || !isAlnum(lastRune(strings.TrimSpace(text[:n])))) ||
			after.isHead() && !strings.Contains(text[:n], ":") {
			l.lhs, l.arrow, l.body = after.lhs, after.arrow, after.body
			return l
		}
	}
	return parseHead(text, at)
}

func parseHead(text string, at int) line {
	l := line{text: text, at: at, body: text}
	lhs, n := scanLHS(text)
	rest := strings.TrimLeft(text[n:], " \t")
	if primes := spanLen(rest, isPrime); primes > 0 && lhs.kind == bare && n > 0 { // E ' from a PDF
		lhs.text, rest = lhs.text+rest[:primes], strings.TrimLeft(rest[primes:], " \t")
	}
	if arrow := arrowAt(rest); arrow != "" {
		if arrow == ":" && n < len(text)-len(rest) && strings.HasPrefix(rest, ":- ") {
			arrow = ":-"
		}
		l.lhs, l.arrow, l.body = symbol{name: lhs, at: at}, arrow, strings.TrimLeft(rest[len(arrow):], " \t")
	}
	return l
}

// scanLHS reads the name that starts s.
func scanLHS(s string) (name, int) {
	if n, size := scanQuoted(s); n.text != "" {
		return n, size
	}
	if n, size := scanAngled(s); size > 0 {
		primes := spanLen(s[size:], isPrime)
		return name{n.text + s[size:size+primes], angled}, size + primes
	}
	if c := firstRune(s); s == "" || !isNameChar(c) && c != '$' && c != '@' {
		return name{}, 0
	}
	for i, c := range s {
		if isSpace(c) || strings.ContainsRune("()[]{},;|", c) || arrowAt(s[i:]) != "" {
			return name{s[:i], bare}, i
		}
	}
	return name{s, bare}, len(s)
}

// scanAngled reads <a name>, with single spaces between its words.
func scanAngled(s string) (name, int) {
	open := prefixOf(s, "<", "⟨", "〈", "‹")
	if open == "" {
		return name{}, 0
	}
	s = s[len(open):]
	n := spanLen(s, func(c rune) bool { return !strings.ContainsRune("<⟨〈‹>⟩〉›|", c) })
	end := prefixOf(s[n:], ">", "⟩", "〉", "›")
	text := strings.Join(strings.Fields(s[:n]), " ")
	if end == "" || !strings.ContainsFunc(text, isAlnum) {
		return name{}, 0
	}
	return name{text, angled}, len(open) + n + len(end)
}

// labelLen measures a bullet or a rule number, such as 1. or (2) or R3: or
// Rule 4, and the space after it.
func labelLen(s string) int {
	rest := strings.TrimPrefix(s, prefixOf(s, "- ", "* ", "•", "\uf0b7"))
	if rest == s {
		rest = strings.TrimPrefix(s, prefixOf(s, "(", "[", "{"))
		prefix := prefixOf(rest, "Rule ", "rule ", "Production ", "R", "r", "P", "p")
		rest = rest[len(prefix):]
		digits := spanLen(rest, isDigit)
		if digits == 0 {
			if prefix != "" || len(rest) < 2 || !unicode.IsLower(rune(rest[0])) || rest[1] != ')' {
				return 0
			}
			digits = 1 // a) or (b)
		}
		rest = rest[digits:]
		if len(rest) > 1 && rest[0] == '.' && isDigit(rune(rest[1])) {
			rest = rest[1+spanLen(rest[1:], isDigit):]
		} else if len(rest) > 1 && unicode.IsLower(rune(rest[0])) && (rest[1] == '.' || rest[1] == ')') {
			rest = rest[1:]
		}
		mark := prefixOf(rest, ").", "):", ".)", ")", "]", "}", ".", ":", "- ", " - ", " : ", " . ")
		if mark == "" && (len(prefix) == 1 || !isSpace(firstRune(rest))) {
			return 0
		}
		rest = rest[len(mark):]
	}
	return len(s) - len(strings.TrimLeft(rest, " \t"))
}

// nextRule finds where another rule starts in l, as in S -> a A; A -> b. It
// gives the offset in l.body of the mark between the two, or -1.
func nextRule(l line) int {
	if !strings.Contains(l.body, l.arrow) {
		return -1
	}
	marks, depth := ";,.", 0
	if !strongArrow(l.arrow) {
		// Such arrows are common terminals, so the rules must have ends.
		if marks = l.body[len(l.body)-1:]; marks != ";" && marks != "." || l.arrow != ":" && !strings.ContainsAny(l.body, `'"`) {
			return -1
		}
	}
	for i := 0; i < len(l.body); i++ {
		rest := l.body[i:]
		switch c := rest[0]; {
		case c == '(' || c == '[' || c == '{':
			depth++
		case c == ')' || c == ']' || c == '}':
			depth--
		case prefixOf(rest, " //", " # ") != "":
			return -1
		case (c == '"' || c == '\'') && (i == 0 || isSpace(rune(l.body[i-1]))):
			_, n := scanQuoted(rest)
			i += max(n-1, 0)
		case depth <= 0 && strings.IndexByte(marks, c) >= 0 && (c != '.' || isSpace(firstRune(rest[1:]))):
			const longestHead = 100
			if next := parseHead(strings.TrimLeft(rest[1:min(len(rest), longestHead)], " \t"), 0); next.isHead() && next.arrow == l.arrow {
				return i
			}
		}
	}
	return -1
}
