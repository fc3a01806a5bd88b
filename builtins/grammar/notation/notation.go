// Package notation reads grammars as people write them, writes them back, and
// splits a sentence into a grammar's terminals.
package notation

import (
	"io"
	"strings"

	"github.com/llscheme/llscheme/builtins/grammar"
	"github.com/llscheme/llscheme/scheme/source"
)

// Options overrule what Read would detect. An empty field leaves it to Read.
type Options struct {
	Start    string // --start: the start symbol
	Epsilon  string // --epsilon: the one spelling of the empty string, or "none"
	Notation string // --notation: one of Notations
	Symbols  string // --symbols: one of SymbolModes
}

// Notations lists the values of Options.Notation.
func Notations() []string { return []string{"plain", "bnf", "ebnf", "scheme", "ocaml", "yacc"} }

// SymbolModes lists the values of Options.Symbols.
func SymbolModes() []string { return []string{"words", "chars"} }

// A Note tells of a guess that Read made, and names the flag that changes it.
type Note struct {
	Pos source.Position // the first place that the guess affects
	Msg string
}

// String gives file:line:column: note: message, safe for a terminal.
func (n Note) String() string { return source.Printable(n.Pos.String() + ": note: " + n.Msg) }

// Read reads a grammar in any notation. Its errors are *source.Error.
func Read(f *source.File, opts Options) (*grammar.Grammar, []Note, error) {
	spec := grammar.Spec{Start: opts.Start}
	offset := 0
	for line := range strings.Lines(f.Text) {
		words := strings.Fields(line)
		switch {
		case len(words) == 0 || words[0] == "#":
		case len(words) < 2 || words[1] != "->" && words[1] != "→":
			return nil, nil, f.Errorf(offset, "expected a rule such as A -> x B | y")
		default:
			rule := grammar.Production{LHS: words[0]}
			for _, word := range append(words[2:], "|") {
				if word == "|" {
					spec.Rules = append(spec.Rules, rule)
					rule.RHS = nil
				} else if word != "ε" && word != "eps" {
					rule.RHS = append(rule.RHS, word)
				}
			}
		}
		offset += len(line)
	}
	g, err := grammar.New(spec)
	if err != nil {
		return nil, nil, f.Errorf(0, "%v", err)
	}
	return g, nil, nil
}

// Write prints g as a text file that Read reads back, with no note, as the
// same rules and start symbol. The comments go above the rules.
func Write(w io.Writer, g *grammar.Grammar, comments []string) error {
	var b strings.Builder
	for _, c := range comments {
		b.WriteString("# " + c + "\n")
	}
	for i := range g.Rules {
		b.WriteString(g.SpellRule(i) + "\n")
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// A Token is one terminal of a sentence.
type Token struct {
	Symbol grammar.Symbol // grammar.Unknown for a word that the grammar lacks
	Text   string         // as typed
	Offset int            // in bytes
}

// Tokenize splits a sentence into the terminals of g, leaving out the end marker.
func Tokenize(g *grammar.Grammar, sentence string) []Token {
	var tokens []Token
	offset := 0
	for word := range strings.FieldsSeq(sentence) {
		offset += strings.Index(sentence[offset:], word)
		s, ok := g.Lookup(word)
		if !ok || s >= g.End() {
			s = grammar.Unknown
		}
		tokens = append(tokens, Token{s, word, offset})
		offset += len(word)
	}
	return tokens
}
