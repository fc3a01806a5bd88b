package grammar_test

import (
	"slices"
	"testing"

	"github.com/llscheme/llscheme/builtins/grammar/internal/grammartest"
)

func TestShortestAgainstBruteForce(t *testing.T) {
	for g := range grammartest.Random(1, 500) {
		sentence, ok := g.Shortest().Sentence(g.Start)
		if ok != g.Productive()[g.Start] || ok && grammartest.Trees(g, sentence) == 0 {
			t.Fatalf("got %s, %v for\n%s", g.Spell(sentence), ok, grammartest.Format(g))
		}
		for s := range grammartest.Strings(g, 4) {
			if (!ok || len(s) < len(sentence)) && grammartest.Trees(g, s) > 0 {
				t.Fatalf("missed %s in\n%s", g.Spell(s), grammartest.Format(g))
			}
		}
	}
}

func TestShortestOfExponentialDerivations(t *testing.T) {
	g := grammartest.Doubling(100, "a")
	if n, ok := g.Shortest().Len(g.Start, g.Start); !ok || n < 1e9 {
		t.Errorf("Len = %d, %v", n, ok)
	}
	if _, ok := g.Shortest().Sentence(g.Start); ok {
		t.Error("spelled 2¹⁰⁰ tokens")
	}
	g = grammartest.Doubling(100, "ε")
	if s, ok := g.Shortest().Sentence(g.Start); !ok || len(s) > 0 {
		t.Errorf("Sentence = %v, %v", s, ok)
	}
}

func TestUselessSymbols(t *testing.T) {
	g := grammartest.Parse("S -> a | A B \n A -> a \n B -> B b \n C -> S")
	for want, marked := range map[string][]bool{"B": g.Productive(), "C": g.Reachable(), "A B C": g.Useful()} {
		if got := g.Unmarked(marked); !slices.Equal(got, grammartest.Symbols(g, want)) {
			t.Errorf("got %s, want %s", g.Spell(got), want)
		}
	}
}
