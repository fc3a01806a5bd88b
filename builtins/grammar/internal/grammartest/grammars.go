// Package grammartest gives the engine's tests grammars to run on, and slow but
// plainly right answers to hold their results against.
package grammartest

import (
	"context"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/llscheme/llscheme/builtins/grammar"
	"github.com/llscheme/llscheme/builtins/grammar/ll"
)

// Must gives the result of work that is known to succeed.
func Must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

// New makes a grammar of rules that are known to be well formed.
func New(spec grammar.Spec) *grammar.Grammar { return Must(grammar.New(spec)) }

// Analyze gives the sets of a grammar that is within the limits.
func Analyze(g *grammar.Grammar) *grammar.Sets { return Must(grammar.Analyze(context.Background(), g)) }

// LL gives the LL(1) table of a grammar that is within the limits.
func LL(g *grammar.Grammar) *ll.Table { return Must(ll.New(context.Background(), Analyze(g))) }

// Parse reads a literal such as "S -> a S b | A \n A -> ε". Spaces separate the
// symbols, and each line holds one left side.
func Parse(text string) *grammar.Grammar {
	var spec grammar.Spec
	for line := range strings.Lines(strings.TrimSpace(text)) {
		lhs, alternatives, _ := strings.Cut(line, "->")
		for rhs := range strings.SplitSeq(strings.ReplaceAll(alternatives, "ε", ""), "|") {
			spec.Rules = append(spec.Rules, grammar.Production{LHS: strings.TrimSpace(lhs), RHS: strings.Fields(rhs)})
		}
	}
	return New(spec)
}

// Format writes a grammar's rules in order, as Parse reads them.
func Format(g *grammar.Grammar) string {
	var b strings.Builder
	for i, r := range g.Rules {
		if i > 0 && g.Rules[i-1].LHS == r.LHS {
			b.WriteString(" | " + g.Spell(r.RHS))
		} else {
			b.WriteString("\n" + g.Name(r.LHS) + " -> " + g.Spell(r.RHS))
		}
	}
	return b.String()[1:]
}

// Symbols looks up names that spaces separate.
func Symbols(g *grammar.Grammar, names string) []grammar.Symbol {
	var symbols []grammar.Symbol
	for name := range strings.FieldsSeq(names) {
		s, ok := g.Lookup(name)
		if !ok {
			s = grammar.Unknown
		}
		symbols = append(symbols, s)
	}
	return symbols
}

// Random yields count grammars, always the same for a seed, of up to five
// nonterminals and three terminals. Empty rules, cycles, duplicates, ambiguity
// and useless symbols are all common among them, and so is their absence.
func Random(seed uint64, count int) iter.Seq[*grammar.Grammar] {
	return func(yield func(*grammar.Grammar) bool) {
		rng := rand.New(rand.NewPCG(seed, 0))
		for i := 0; i < count && yield(random(rng)); i++ {
		}
	}
}

func random(rng *rand.Rand) *grammar.Grammar {
	nonterminals := []string{"S", "A", "B", "C", "D"}[:1+rng.IntN(5)]
	terminals := []string{"a", "b", "c"}[:2+rng.IntN(2)]
	terminalShare := 0.3 + 0.4*rng.Float64()
	var spec grammar.Spec
	for _, lhs := range nonterminals {
		for range 1 + rng.IntN(3) {
			rhs := make([]string, []int{0, 1, 1, 2, 2, 2, 3, 3, 4}[rng.IntN(9)])
			for i := range rhs {
				from := nonterminals
				if rng.Float64() < terminalShare {
					from = terminals
				}
				rhs[i] = from[rng.IntN(len(from))]
			}
			spec.Rules = append(spec.Rules, grammar.Production{LHS: lhs, RHS: rhs})
		}
	}
	return New(spec)
}

// Chain describes A0 → A1, A1 → A2 and so on to An → a. FIRST must travel up
// its whole length and FOLLOW down, so either order is the worst for one.
func Chain(n int, reversed bool) grammar.Spec {
	spec := grammar.Spec{Start: "A0"}
	for i := range n {
		spec.Rules = append(spec.Rules, grammar.Production{LHS: fmt.Sprint("A", i), RHS: []string{fmt.Sprint("A", i+1)}})
	}
	spec.Rules = append(spec.Rules, grammar.Production{LHS: fmt.Sprint("A", n), RHS: []string{"a"}})
	if reversed {
		slices.Reverse(spec.Rules)
	}
	return spec
}

// Repeat makes a grammar of n copies of some rules, in which @ stands for the
// copy's number and # for the next, and then of some last rules.
func Repeat(n int, rules, last string) *grammar.Grammar {
	var b strings.Builder
	for i := range n {
		b.WriteString(strings.ReplaceAll(strings.ReplaceAll(rules, "@", fmt.Sprint(i)), "#", fmt.Sprint(i+1)) + "\n")
	}
	return Parse(b.String() + strings.ReplaceAll(last, "@", fmt.Sprint(n)))
}

// Doubling gives a grammar whose start symbol derives 2ⁿ copies of last.
func Doubling(n int, last string) *grammar.Grammar {
	return Repeat(n, "A@ -> A# A#", "A@ -> "+last)
}

// Strings yields every sequence of g's terminals up to a length, shortest first.
func Strings(g *grammar.Grammar, longest int) iter.Seq[[]grammar.Symbol] {
	return func(yield func([]grammar.Symbol) bool) {
		for queue := [][]grammar.Symbol{nil}; len(queue) > 0 && yield(queue[0]); queue = queue[1:] {
			for t := grammar.Symbol(0); t < g.End() && len(queue[0]) < longest; t++ {
				queue = append(queue, append(slices.Clip(queue[0]), t))
			}
		}
	}
}
