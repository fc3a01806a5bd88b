package notation

import (
	"fmt"
	"slices"
	"strings"

	"github.com/llscheme/llscheme/builtins/grammar"
	"github.com/llscheme/llscheme/scheme/source"
)

// A kind says how a symbol was written. Where two symbols have the same text,
// the lower kind keeps it as its name.
type kind uint8

const (
	bare   kind = iota // x
	single             // 'x'
	double             // "x"
	angled             // <x>

	// These stand only in a right side that is still being read.
	bar       // between alternatives
	lineBreak // before a line that neither starts a rule nor has a bar
)

// A name identifies a symbol.
type name struct {
	text string
	kind kind
}

func (n name) quoted() bool { return n.kind == single || n.kind == double }

// is reports whether n is this text, written bare.
func (n name) is(text string) bool { return n.kind == bare && n.text == text }

// String gives the name as it was written.
func (n name) String() string {
	switch n.kind {
	case single:
		return "'" + n.text + "'"
	case double:
		return `"` + n.text + `"`
	case angled:
		return "<" + n.text + ">"
	}
	return n.text
}

// A symbol is one occurrence of a name.
type symbol struct {
	name
	at    int  // its offset in the file
	glued bool // no space stands before it
}

func word(text string, at int) symbol { return symbol{name: name{text: text}, at: at} }

// A rule is one alternative or, early in reading text, all that follows an arrow.
type rule struct {
	lhs     symbol
	rhs     []symbol
	prec    name
	implied bool // an empty rule that an EBNF operator stands for
}

// A reader gathers what the notations have in common, and builds the grammar.
type reader struct {
	file  *source.File
	opts  Options
	notes []Note
	noted map[string]bool // by format

	start        symbol // none, if its text is empty
	rules        []rule
	nonterminals []name        // in order, with or without rules
	defined      map[name]bool // the same
	tokens       map[name]bool // declared to be terminals
	precedence   map[name]grammar.Precedence
	levels       int32

	scratch []symbol // for a right side whose length is not yet known
}

func newReader(f *source.File, opts Options) *reader {
	return &reader{
		file:       f,
		opts:       opts,
		noted:      map[string]bool{},
		defined:    map[name]bool{},
		tokens:     map[name]bool{},
		precedence: map[name]grammar.Precedence{},
	}
}

// note records a guess, unless one of its kind is there already.
func (r *reader) note(at int, format string, args ...any) {
	if !r.noted[format] {
		r.noted[format] = true
		r.notes = append(r.notes, Note{r.file.Position(at), fmt.Sprintf(format, args...)})
	}
}

func (r *reader) define(n name) {
	if !r.defined[n] {
		r.defined[n] = true
		r.nonterminals = push(r.nonterminals, n)
	}
}

// push is append for lists as long as the file. It doubles them, where append
// would copy them once for every quarter that they grow.
func push[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list))
	}
	return append(list, item)
}

// symbols yields every symbol of every right side, to be read or changed.
func (r *reader) symbols(yield func(*symbol) bool) {
	for _, rule := range r.rules {
		for i := range rule.rhs {
			if !yield(&rule.rhs[i]) {
				return
			}
		}
	}
}

// find gives the first symbol of a right side that satisfies f, or nil.
func (r *reader) find(f func(symbol) bool) *symbol {
	for s := range r.symbols {
		if f(*s) {
			return s
		}
	}
	return nil
}

// newLevel starts the precedence level that a directive such as %left declares.
func (r *reader) newLevel(directive string) (grammar.Precedence, bool) {
	var assoc grammar.Assoc
	switch directive {
	case "%left":
		assoc = grammar.Left
	case "%right":
		assoc = grammar.Right
	case "%nonassoc", "%binary":
		assoc = grammar.NonAssoc
	case "%precedence":
		assoc = grammar.NoAssoc
	default:
		return grammar.Precedence{}, false
	}
	r.levels++
	return grammar.Precedence{Level: r.levels, Assoc: assoc}, true
}

// nonterminal finds a nonterminal whether or not it is written as in its rules.
func (r *reader) nonterminal(n name) (name, bool) {
	for _, k := range []kind{n.kind, bare, angled, single, double} {
		if r.defined[name{n.text, k}] {
			return name{n.text, k}, true
		}
	}
	return n, false
}

// some lists the first few items, for a message.
func some[T any](items []T) string {
	const most = 6
	var list []string
	for _, item := range items[:min(len(items), most)] {
		list = append(list, brief(fmt.Sprint(item)))
	}
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(list, ", "), len(items)-most)
	}
	return strings.Join(list, ", ")
}

// brief cuts a user's text short, for a message.
func brief(s string) string {
	if short := fmt.Sprintf("%.40s", s); len(short) < len(s) {
		return short + "..."
	}
	return s
}

// noteUndefined tells of the symbols that look like nonterminals but have no rules.
func (r *reader) noteUndefined(suspect func(name) bool) {
	var list []name
	at, seen := 0, map[name]bool{}
	for s := range r.symbols {
		if suspect(s.name) && !r.defined[s.name] && !r.tokens[s.name] && !seen[s.name] {
			if list == nil {
				at = s.at
			}
			list, seen[s.name] = append(list, s.name), true
		}
	}
	if list != nil {
		r.note(at, "read as terminals, since they have no rules: %s; a line %%token %s says that this is meant", some(list), brief(list[0].String()))
	}
}
