package grammar_test

import (
	"testing"

	"github.com/llscheme/llscheme/builtins/grammar"
	"github.com/llscheme/llscheme/builtins/grammar/internal/grammartest"
)

func TestNumbering(t *testing.T) {
	plus, times := grammar.Precedence{Level: 1, Assoc: grammar.Left}, grammar.Precedence{Level: 2}
	g := grammartest.New(grammar.Spec{
		Nonterminals: []string{"U"},
		Terminals:    []string{"*"},
		Precedence:   map[string]grammar.Precedence{"+": plus, "*": times},
		Rules: []grammar.Production{
			{LHS: "S", RHS: []string{"$", "+", "A"}},
			{LHS: "A", RHS: []string{"+"}, Prec: "*"},
		},
	})
	for i, name := range []string{"*", "$", "+", "$end", "U", "S", "A"} {
		if x, ok := g.Lookup(name); !ok || int(x) != i || g.Name(x) != name || g.IsTerminal(x) != (i <= 3) {
			t.Errorf("%s is symbol %d, want %d", name, x, i)
		}
	}
	if g.Name(g.Start) != "S" || g.SpellRule(0) != "S → $ + A" || g.Rules[0].Prec != plus || g.Rules[1].Prec != times {
		t.Errorf("got start %d and rules %v", g.Start, g.Rules)
	}
}

func TestUnusableSpecs(t *testing.T) {
	rules := []grammar.Production{{LHS: "S", RHS: []string{"a"}}}
	for _, spec := range []grammar.Spec{{}, {Start: "a", Rules: rules}, {Start: "T", Rules: rules}} {
		if _, err := grammar.New(spec); err == nil {
			t.Errorf("%+v was taken", spec)
		}
	}
}
