package proj2

import (
	"fmt"
	"slices"
	"strings"

	"github.com/llscheme/llscheme/builtins"
	"github.com/llscheme/llscheme/scheme"
)

// counterexample writes a failure up. hint is a sentence to add, or empty.
func (j *judge) counterexample(f *failure, hint string) *Counterexample {
	c := &Counterexample{
		Grammar: f.grammarData().String(), BNF: f.bnf(), Rules: len(f.Rules),
		Got: f.outcome(), Want: f.want.String(),
	}
	globals := j.globalsFor(f)
	c.Call = program(globals, f.locals, f.call)
	sentences := []string{f.explanation(), hint, j.strayGlobal(f)}
	if len(globals) > 0 {
		sentences = append(sentences, "The call changes definitions, so load your file again after trying it.")
	}
	c.Why = strings.Join(slices.DeleteFunc(sentences, func(s string) bool { return s == "" }), " ")
	return c
}

func (f *failure) outcome() string {
	switch {
	case f.timedOut():
		return "no answer: " + f.got
	case f.err != nil:
		return "error: " + f.got
	}
	return f.got
}

func (f *failure) explanation() string {
	if f.why != "" {
		return strings.ToUpper(f.why[:1]) + f.why[1:] + "."
	}
	if f.timedOut() {
		return "It does not end: look for a recursion whose arguments never reach its stopping case, or a stopping test that never holds."
	}
	words := "The call itself fails"
	if pos := f.err.Pos; pos.Line > 0 && pos.File != "eval" { // not in a stand-in
		words = fmt.Sprintf("It fails on line %d, at %s", pos.Line, excerpt(pos.Text, pos.Column))
	}
	if strings.Contains(f.err.Msg, scheme.NotInR5RS) {
		return words + ". The REPL has that name unless it is started with --strict."
	} else if f.err.Hint != "" {
		words += " (" + f.err.Hint + ")"
	}
	return words + "."
}

// excerpt gives the start of the expression at a column of a line.
func excerpt(line string, column int) string {
	const longest = 50
	rest := []rune(line)
	rest = rest[min(column-1, len(rest)):]
	depth := 0
	for i, r := range rest {
		switch {
		case i == longest:
			return string(rest[:i]) + "…"
		case depth == 0 && i > 0 && (r == ' ' || r == ')' || rest[0] == '('):
			return string(rest[:i])
		case r == '(':
			depth++
		case r == ')':
			depth--
		}
	}
	return strings.TrimSpace(string(rest))
}

// departure tells of a failure that does no harm within its own solution.
func (f *failure) departure() string {
	result := "fails"
	if f.err == nil {
		result = fmt.Sprintf("gives %s, not %v", f.got, f.want)
	}
	return fmt.Sprintf("It suits the other functions here, but is not what the assignment describes: %v %s.", f.call, result)
}

// globalsFor gives the definitions without which the failure would not happen in
// a REPL that has only loaded the file.
func (j *judge) globalsFor(f *failure) []binding {
	defer func(own [numFunctions]value) { j.own = own }(j.own)
	for g := range j.absent.all() {
		j.own[g] = builtins.Reference(j.in, g.String()) // as the REPL has it
	}
	var globals []binding
	s := f.setup
	needed := func(without setup) bool {
		again := j.run(without, f.Sets)
		if again == nil || again.status() != f.status() || again.call.String() != f.call.String() || again.got != f.got && !f.timedOut() {
			return true
		}
		s = without
		return false
	}
	for g := range f.rebound.all() {
		without := s
		if without.rebound &^= g.only(); needed(without) {
			globals = append(globals, binding{g.String(), j.standIn(g)})
		}
	}
	for _, name := range f.lent {
		without := s
		if without.lent = slices.DeleteFunc(slices.Clone(s.lent), func(n string) bool { return n == name }); needed(without) {
			globals = append(globals, binding{name, f.variable(name)})
		}
	}
	return globals
}

// strayGlobal tells of test variables that the code uses in place of a parameter.
func (j *judge) strayGlobal(f *failure) string {
	passesWith := func(names []string) bool {
		s := f.setup
		s.lent = slices.Concat(s.lent, names)
		return j.run(s, f.Sets) == nil
	}
	names := slices.DeleteFunc(testVariables(), func(name string) bool {
		_, bound := j.in.Lookup(name)
		return !bound
	})
	if len(names) == 0 || !passesWith(names) {
		return ""
	}
	for i := len(names) - 1; i >= 0; i-- {
		if fewer := slices.Delete(slices.Clone(names), i, i+1); passesWith(fewer) {
			names = fewer
		}
	}
	if len(names) == 0 {
		return ""
	}
	return "It uses the global " + series(names, "and") + " from the file's test lines, and so works only for the grammar chosen there; use a parameter instead."
}

// cure names the first function whose stand-in mends a failure of the whole. Those
// that call it would do as well, so the given functions go first.
func (j *judge) cure(whole *failure) string {
	for _, group := range []functions{every &^ assigned, assigned} {
		for f := range group.all() {
			if j.together(f.only())(whole.Sets) == nil {
				return "The fault goes away with Go's version of " + f.String() + " in the place of yours."
			}
		}
	}
	return ""
}
