package notation

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/llscheme/llscheme/scheme/source"
)

type yaccClass uint8

const (
	yaccEnd       yaccClass = iota
	yaccSymbol              // a name, a 'character' or a "string"
	yaccHead                // a name and its colon
	yaccDirective           // %name, or %%
	yaccNumber
	yaccCode // {...}, %{...%} or %?{...}
	yaccTag  // <type>
	yaccMark // any other character
)

type yaccToken struct {
	symbol
	class yaccClass
}

// A yaccScanner splits a yacc file into tokens, up to its second %%. It leaves
// out comments and [named references].
type yaccScanner struct {
	src     *source.File
	ahead   yaccToken // what next will give
	at      int       // where ahead ends
	inRules bool      // the first %% has passed
	err     error     // why the tokens ended early
}

func (s *yaccScanner) next() yaccToken {
	t := s.ahead
	if t.class != yaccEnd {
		s.ahead = s.scan()
	}
	return t
}

func (s *yaccScanner) scan() yaccToken {
	end := yaccToken{word("", s.at), yaccEnd}
	if s.skipSpace() == "" {
		return end
	}
	t, n, problem := nextYacc(s.src.Text[s.at:])
	if problem != "" {
		s.err = s.src.Errorf(s.at, "%s", problem)
		return end
	}
	t.at, s.at = s.at, s.at+n
	switch {
	case t.is("%%") && s.inRules:
		return end
	case t.is("%%"):
		s.inRules = true
	case t.class == yaccSymbol && t.kind == bare && strings.HasPrefix(s.skipSpace(), ":"):
		t.class = yaccHead
		s.at++
	}
	return t
}

// skipSpace moves to the next token, and gives the text from there on.
func (s *yaccScanner) skipSpace() string {
	for s.at < len(s.src.Text) {
		n := yaccSpace(s.src.Text[s.at:])
		if n == 0 {
			break
		}
		s.at += n
	}
	return s.src.Text[s.at:]
}

// yaccSpace measures what stands at the start of s and means nothing to the grammar.
func yaccSpace(s string) int {
	switch c := firstRune(s); {
	case unicode.IsSpace(c):
		return spanLen(s, unicode.IsSpace)
	case strings.HasPrefix(s, "//"), strings.HasPrefix(s, "#line "):
		return lineLen(s)
	case strings.HasPrefix(s, "/*"):
		return through(s, 2, "*/")
	case c == '[':
		rest := strings.TrimLeft(s[1:], " \t")
		if rest = strings.TrimLeft(rest[yaccNameLen(rest):], " \t"); strings.HasPrefix(rest, "]") {
			return len(s) - len(rest) + 1
		}
	}
	return 0
}

// nextYacc gives the token that starts s and its length, or else a problem.
func nextYacc(s string) (t yaccToken, n int, problem string) {
	c, size := utf8.DecodeRuneInString(s)
	switch {
	case strings.HasPrefix(s, "/*"):
		problem = "this comment has no closing */"
	case c == '{', strings.HasPrefix(s, "%{"), strings.HasPrefix(s, "%?{"):
		t.class, n, problem = yaccCode, codeLen(s), "this block of code is never closed"
	case c == '<':
		t.class, n, problem = yaccTag, tagLen(s), "this <type> has no closing >"
	case strings.HasPrefix(s, `_("`):
		if t, n, problem = nextYacc(s[2:]); strings.HasPrefix(s[2+n:], ")") {
			return t, n + len("_()"), problem
		}
		return t, 0, `this _("alias") has no closing )`
	case c == '\'', c == '"':
		if n = literalLen(s); n == 0 {
			return t, 0, "this quote is not closed on its line"
		}
		return yaccToken{symbol{name: yaccLiteral(s[:n])}, yaccSymbol}, n, ""
	case strings.HasPrefix(s, "%%"):
		t.class, n = yaccDirective, 2
	case c == '%' && yaccNameLen(s[1:]) > 0:
		t.class, n = yaccDirective, 1+yaccNameLen(s[1:])
	case '0' <= c && c <= '9':
		t.class, n = yaccNumber, yaccNameLen(s)
	case c != '-' && yaccNameLen(s) > 0:
		t.class, n = yaccSymbol, yaccNameLen(s)
	default:
		t.class, n = yaccMark, size
	}
	if n == 0 {
		return t, 0, problem
	}
	t.text = s[:n]
	return t, n, ""
}

func yaccNameLen(s string) int {
	return spanLen(s, func(c rune) bool { return isAlnum(c) || c == '_' || c == '.' || c == '-' || c == '$' })
}

// yaccLiteral names a quoted token so that '\n', '\012' and '\x0a' are one, and
// so that a name never vanishes in print.
func yaccLiteral(s string) name {
	text := s[1 : len(s)-1]
	if s[0] == '"' {
		return name{strings.NewReplacer(`\\`, `\`, `\"`, `"`).Replace(text), double}
	}
	if escape, ok := strings.CutPrefix(text, `\`); ok {
		digits, base := escape, 8
		if strings.IndexAny(escape, "xuU") == 0 {
			digits, base = escape[1:], 16
		}
		if code, err := strconv.ParseUint(digits, base, 21); err == nil {
			text = string(rune(code))
		} else if len(escape) == 1 && strings.Contains(`\'"?`, escape) {
			text = escape
		}
	}
	if text == " " {
		return name{"' '", single}
	}
	if strings.ContainsFunc(text, func(c rune) bool { return !unicode.IsPrint(c) }) {
		text = strings.Trim(strconv.Quote(text), `"`)
	}
	return name{text, single}
}

// literalLen measures the C string or character that starts s, or gives 0.
func literalLen(s string) int {
	for i := 1; i < len(s) && s[i] != '\n'; i++ {
		switch s[i] {
		case '\\':
			i++
		case s[0]:
			return i + 1
		}
	}
	return 0
}

// codeLen measures a block of C or Go, or gives 0 if it is never closed.
func codeLen(s string) int {
	prologue := strings.HasPrefix(s, "%{")
	depth := 0
	for i := 0; i < len(s); {
		rest, n := s[i:], 1
		switch c := s[i]; {
		case c <= ' ':
		case prologue && strings.HasPrefix(rest, "%}"):
			return i + 2
		case c == '{':
			depth++
		case c == '}':
			if depth--; depth == 0 && !prologue {
				return i + 1
			}
		case c == '\\':
			n = 2
		case isDigit(rune(c)): // C++ writes 1'000
			n = spanLen(rest, func(c rune) bool { return isNameChar(c) || c == '\'' })
		case isNameChar(rune(c)):
			if n = max(nameLen(rest), 1); rest[n-1] == 'R' && n <= len("u8R") {
				n += rawLen(rest[n:])
			}
		case c == '"', c == '\'':
			n = max(literalLen(rest), 1) // a lone quote may be part of #error
		case c == '`':
			n = max(through(rest, 1, "`"), 1)
		case strings.HasPrefix(rest, "//"):
			n = lineLen(rest)
		case strings.HasPrefix(rest, "/*"):
			if n = through(rest, 2, "*/"); n == 0 {
				return 0
			}
		}
		i += n
	}
	return 0
}

// rawLen measures the "x(...)x" of a raw string in C++, or gives 0.
func rawLen(s string) int {
	if !strings.HasPrefix(s, `"`) {
		return 0
	}
	mark := s[1 : 1+nameLen(s[1:])]
	if !strings.HasPrefix(s[1+len(mark):], "(") {
		return 0
	}
	return cmp.Or(through(s, len(mark)+2, ")"+mark+`"`), len(s))
}

// tagLen measures a <type>, which may hold others, or gives 0.
func tagLen(s string) int {
	depth := 0
	for i := range len(s) {
		if s[i] == '<' {
			depth++
		} else if s[i] == '>' && s[i-1] != '-' {
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}
