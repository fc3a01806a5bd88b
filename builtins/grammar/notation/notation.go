// Package notation reads grammars as people write them, writes them back, and
// splits a sentence into a grammar's terminals. docs/notations.md describes the
// forms that it takes.
package notation

import (
	"fmt"
	"slices"
	"strings"

	"github.com/llscheme/llscheme/builtins/grammar"
	"github.com/llscheme/llscheme/scheme/source"
)

// Options overrule what Read would detect. An empty field leaves it to Read.
type Options struct {
	Start    string // --start: the start symbol
	Epsilon  string // --epsilon: the file's spelling of the empty string, or "none"
	Notation string // --notation: one of Notations
	Symbols  string // --symbols: one of SymbolModes
}

// Notations lists the values of Options.Notation.
func Notations() []string { return []string{"plain", "bnf", "ebnf", "scheme", "ocaml", "yacc"} }

// SymbolModes lists the values of Options.Symbols.
func SymbolModes() []string { return []string{"words", "chars"} }

// A Note tells of a guess that Read made, and says how to change it.
type Note struct {
	Pos source.Position // the first place that the guess affects
	Msg string
}

// String gives file:line:column: note: message, safe for a terminal.
func (n Note) String() string { return source.Printable(n.Pos.String() + ": note: " + n.Msg) }

// Read reads a grammar in any notation. It gives one note for each kind of
// guess that it made. Its errors are *source.Error.
func Read(f *source.File, opts Options) (*grammar.Grammar, []Note, error) {
	if err := checkChoice("--notation", opts.Notation, Notations()); err != nil {
		return nil, nil, err
	}
	if err := checkChoice("--symbols", opts.Symbols, SymbolModes()); err != nil {
		return nil, nil, err
	}
	opts.Start, opts.Epsilon = straighten(opts.Start), straighten(opts.Epsilon)
	r := newReader(&source.File{Name: f.Name, Text: straighten(f.Text)}, opts)
	notation, from := detect(r.file.Text)
	if opts.Notation != "" && opts.Notation != notation {
		notation, from = opts.Notation, 0
	}
	var err error
	switch notation {
	case "yacc":
		// Curly quotes in a file that works are text in its strings and code.
		exact := newReader(f, opts)
		if exact.readYacc() == nil {
			return exact.build()
		}
		err = r.readYacc()
	case "scheme":
		err = r.readScheme(from)
	case "ocaml":
		err = r.readOCaml(from)
	default:
		err = r.readText()
	}
	if err != nil {
		return nil, nil, err
	}
	return r.build()
}

func checkChoice(flag, value string, choices []string) error {
	if value == "" || slices.Contains(choices, value) {
		return nil
	}
	return &source.Error{Msg: fmt.Sprintf("%s takes one of %s, not %q", flag, strings.Join(choices, ", "), value)}
}

// straighten undoes typesetting: curly quotes, odd spaces, ligatures,
// full-width forms and look-alikes of the bar and the minus sign.
func straighten(s string) string {
	if !strings.ContainsFunc(s, func(c rune) bool { return (c < ' ' || c > '~') && (straight(c) != "" || invisible(c)) }) {
		return s
	}
	var b strings.Builder
	for _, c := range s {
		if plain := straight(c); plain != "" {
			b.WriteString(plain)
		} else if !invisible(c) {
			b.WriteRune(c)
		}
	}
	return b.String()
}

func straight(c rune) string {
	switch c {
	case '‘', '’', '′', '´', 'ʹ', 'ʼ':
		return "'"
	case '“', '”', '„':
		return `"`
	case '″':
		return "''"
	case '∣', '│', '¦':
		return "|"
	case '−', '–', '—', '‐', '‑':
		return "-"
	case '∗':
		return "*"
	case 'ﬁ':
		return "fi"
	case 'ﬂ':
		return "fl"
	case 'ﬀ':
		return "ff"
	case '\u2028', '\u2029':
		return "\n"
	case '\f', '\v', '\u0085', '\u00a0', '\u1680', '\u202f', '\u205f', '\u3000':
		return " "
	}
	if '！' <= c && c <= '～' { // full-width forms
		return string(c - '！' + '!')
	}
	if '\u2000' <= c && c <= '\u200a' {
		return " "
	}
	return ""
}

func invisible(c rune) bool {
	return c == '\u00ad' || c == '\u200b' || c == '\u200e' || c == '\u200f' || c == '\u2060'
}
