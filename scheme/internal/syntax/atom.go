package syntax

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/llscheme/llscheme/scheme/internal/fault"
	"github.com/llscheme/llscheme/scheme/internal/number"
	"github.com/llscheme/llscheme/scheme/internal/value"
)

// IsDelimiter reports whether c ends a name or a number.
func IsDelimiter(c rune) bool {
	return c == EOF || isSpace(c) || strings.ContainsRune("()[]{}\";'`,‘’“”", c)
}

// word gives the text up to the next delimiter, without moving.
func (r *Reader) word() string {
	if end := strings.IndexFunc(r.rest(), IsDelimiter); end >= 0 {
		return r.rest()[:end]
	}
	return r.rest()
}

func (r *Reader) atom() *Node {
	n := &Node{Place: r.place()}
	if r.take(`#\`) {
		n.Value = value.Char(r.character(n.Place))
		return n
	}
	word := r.word()
	var isNumber bool
	if err := fault.Catch(func() { n.Value, isNumber = number.Parse(word, 10) }); err != nil {
		panic(fault.At(err.Kind, n.Place, "%s", err.Msg))
	}
	switch folded := Fold(word); {
	case isNumber:
	case folded == "#t" || folded == "#true":
		n.Value = value.True
	case folded == "#f" || folded == "#false":
		n.Value = value.False
	case word == ".":
		panic(strayDot(n.Place))
	case word[0] == '#' && !strings.HasPrefix(word, "#%"):
		panic(fault.At(fault.Syntax, n.Place, "cannot read %.40s", word).
			WithHint(`# begins #t, #f, a character such as #\a, a vector or a number; for a terminal, write a string: "#"`))
	case strings.ContainsAny(word, `|\`):
		n.Shape, n.Value = Identifier, value.Symbol(r.escapedName())
		n.Name = r.File.Text[n.Offset:r.Offset]
		return n
	default:
		n.Shape, n.Value, n.Name = Identifier, value.Symbol(folded), word
	}
	r.Offset += len(word)
	return n
}

// escapedName reads a name in which what stands between bars, or after a
// backslash, is taken as it is.
func (r *Reader) escapedName() string {
	var name strings.Builder
	for !IsDelimiter(r.Peek()) {
		switch at, c := r.place(), r.Next(); {
		case c == '\\' && r.Peek() != EOF:
			name.WriteRune(r.Next())
		case c == '|':
			for c = r.Next(); c != '|'; c = r.Next() {
				if c == EOF {
					panic(fault.At(fault.Unfinished, at, "this | begins a name that no second | ends").
						WithHint(`for a terminal, write it as a string: "|"`))
				}
				name.WriteRune(c)
			}
		default:
			name.WriteRune(unicode.ToLower(c))
		}
	}
	return name.String()
}

// CharNames lists the characters that have names. The first name is the one written.
var CharNames = [...]struct {
	Name string
	Char rune
}{
	{"space", ' '}, {"newline", '\n'}, {"tab", '\t'}, {"return", '\r'}, {"nul", 0}, {"backspace", '\b'},
	{"vtab", '\v'}, {"page", '\f'}, {"rubout", 0x7f}, {"linefeed", '\n'}, {"null", 0}, {"delete", 0x7f},
}

func (r *Reader) character(at fault.Place) rune {
	c := r.Next()
	if c == EOF {
		panic(fault.At(fault.Unfinished, at, `nothing follows this #\`))
	}
	outside := func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) }
	more := r.rest()
	if end := strings.IndexFunc(more, outside); end >= 0 {
		more = more[:end]
	}
	if outside(c) || more == "" {
		return c
	}
	name := Fold(string(c) + more)
	r.Offset += len(more)
	for _, known := range CharNames {
		if name == known.Name {
			return known.Char
		}
	}
	code, err := strconv.ParseUint(name, 8, 8)
	if name[0] == 'u' || name[0] == 'x' {
		code, err = strconv.ParseUint(name[1:], 16, 31)
	}
	if err != nil || !utf8.ValidRune(rune(code)) {
		panic(fault.At(fault.Syntax, at, "there is no character named %.40s", name))
	}
	return rune(code)
}

// The letters that may follow a backslash in a string, and what each stands for.
const (
	EscapeLetters = `abtnvfre"\'`
	EscapedChars  = "\a\b\t\n\v\f\r\x1b\"\\'"
)

func (r *Reader) string(closers string) *Node {
	n := &Node{Place: r.place()}
	r.Next()
	var runes []rune
	for {
		switch at, c := r.place(), r.Next(); {
		case c == EOF:
			panic(r.unclosedString(n.Place))
		case strings.ContainsRune(closers, c):
			if n.Value = value.NewString(runes); r.Literals != nil {
				n.Value = r.Literals.String(string(runes))
			}
			return n
		case c != '\\':
			if runes = append(runes, c); c == '\n' && r.runOn.File == nil {
				r.runOn = n.Place
			}
		case !r.take("\n") && r.Peek() != EOF:
			runes = append(runes, r.escape(at))
		}
	}
}

// escape reads what follows a backslash in a string, as Racket does.
func (r *Reader) escape(at fault.Place) rune {
	c := r.Peek()
	if i := strings.IndexRune(EscapeLetters, c); i >= 0 {
		r.Next()
		return rune(EscapedChars[i])
	}
	radix, most := 8, 3
	if i := strings.IndexRune("xuU", c); i >= 0 {
		r.Next()
		radix, most = 16, 2<<i
	}
	for n := min(most, len(r.rest())); n > 0; n-- {
		if code, err := strconv.ParseUint(r.rest()[:n], radix, 31); err == nil && utf8.ValidRune(rune(code)) {
			r.Offset += n
			return rune(code)
		}
	}
	panic(fault.At(fault.Syntax, at, `\%c has no meaning in a string`, c).WithHint(`write \\ for a backslash`))
}

// LooksNumeric reports whether a name, written bare, would be taken for a number.
func LooksNumeric(name string) (numeric bool) {
	return fault.Catch(func() { _, numeric = number.Parse(name, 10) }) != nil || numeric
}
