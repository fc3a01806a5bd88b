// LALR(1) look-aheads, after DeRemer and Pennello, "Efficient Computation of
// LALR(1) Look-Ahead Sets" (1982).

package lr

import (
	"context"

	"github.com/llscheme/llscheme/builtins/grammar"
	"github.com/llscheme/llscheme/builtins/grammar/internal/digraph"
)

// buildLALR finds Follow(p, A) for each edge on a nonterminal: what can come next
// once the parser has taken that edge. Those edges are numbered state by state.
func (t *Table) buildLALR(ctx context.Context) error {
	t.states = make([]state, len(t.cores))
	firstGoto := make([]int, len(t.cores))
	gotos := 0
	for n, c := range t.cores {
		t.states[n] = state{core: c, edges: c.out, lookaheads: make([]grammar.Set, len(c.kernel))}
		firstGoto[n] = gotos
		gotos += len(c.gotos())
	}

	// (q, B) includes (p, A) when A → β B γ, β leads from p to q, and γ can vanish.
	read, vanishes := t.readSets(), t.vanishingItems()
	follow := make([]grammar.Set, gotos)
	includes := make([][]int32, gotos)
	for n, p := range t.cores {
		if err := ctx.Err(); err != nil {
			return err
		}
		for slot, e := range p.gotos() {
			from := firstGoto[n] + slot
			follow[from] = read[e.To].Clone()
			for _, i := range t.initial[e.Symbol] {
				for q := p; t.next[i] != none; i++ {
					if x := t.next[i]; !t.Grammar.IsTerminal(x) && vanishes[i+1] {
						to := firstGoto[q.id] + q.slot(x)
						includes[to] = append(includes[to], int32(from))
					}
					if t.next[i+1] != none {
						q = t.after(q, i)
					}
				}
			}
		}
	}
	closeSets(follow, includes)

	// The paper's lookback relation, for every item of a rule and not only the last.
	t.states[0].lookaheads[0].Add(t.Grammar.End())
	t.states[t.after(t.cores[0], startItem).id].lookaheads[0].Add(t.Grammar.End())
	for n, p := range t.cores {
		if err := ctx.Err(); err != nil {
			return err
		}
		for slot, e := range p.gotos() {
			for _, i := range t.initial[e.Symbol] {
				for q := p; t.next[i] != none; i++ {
					q = t.after(q, i)
					t.states[q.id].lookaheads[q.place(i+1)].Union(follow[firstGoto[n]+slot])
				}
			}
		}
	}
	for n := range t.states {
		s := &t.states[n]
		t.addReductions(s, func(i item) grammar.Set {
			if t.dot[i] == 0 {
				return follow[firstGoto[n]+s.slot(t.lhs(i))]
			}
			return s.lookaheads[s.place(i)]
		})
	}
	return nil
}

// after gives the core that one of c's items moves to.
func (t *Table) after(c *core, i item) *core { return t.cores[c.out[search(c.out, t.next[i])].To] }

// readSets gives the paper's Read(p, A) by the state that the edge leads to,
// which is all that it depends on: the terminals that the state can shift, at
// once or after symbols that vanish.
func (t *Table) readSets() []grammar.Set {
	read := make([]grammar.Set, len(t.cores))
	reads := make([][]int32, len(t.cores))
	for n, c := range t.cores {
		if t.Grammar.IsTerminal(c.symbol) {
			continue
		}
		for _, e := range c.out {
			if t.Grammar.IsTerminal(e.Symbol) {
				read[n].Add(e.Symbol)
			} else if t.sets.Nullable[e.Symbol] {
				reads[n] = append(reads[n], e.To)
			}
		}
		if c.accepts() {
			read[n].Add(t.Grammar.End())
		}
	}
	closeSets(read, reads)
	return read
}

// vanishingItems marks the items in which all that follows the dot is nullable.
func (t *Table) vanishingItems() []bool {
	vanishes := make([]bool, len(t.next))
	for i := len(t.next) - 1; i >= 0; i-- {
		vanishes[i] = t.next[i] == none || t.sets.Nullable[t.next[i]] && vanishes[i+1]
	}
	return vanishes
}

func closeSets(sets []grammar.Set, edges [][]int32) {
	digraph.Close(edges, func(into, from int32) { sets[into].Union(sets[from]) })
}
