// LALR(1) look-aheads, after DeRemer and Pennello, "Efficient Computation of
// LALR(1) Look-Ahead Sets" (1982).

package lr

import (
	"context"
	"slices"

	"github.com/llscheme/llscheme/builtins/grammar"
	"github.com/llscheme/llscheme/builtins/grammar/internal/digraph"
)

func (t *Table) buildLALR(ctx context.Context) error {
	t.states = make([]state, len(t.cores))
	for n, c := range t.cores {
		t.states[n] = state{core: c, edges: c.out, lookaheads: make([]grammar.Set, len(c.kernel))}
	}
	follow, err := t.followSets(ctx)
	if err != nil {
		return err
	}

	// The paper's lookback relation, for every item of a rule and not only the last.
	lookBack := func(q *core, i item, set grammar.Set) {
		for ; t.next[i] != none; i++ {
			q = t.after(q, i)
			t.states[q.id].lookaheads[q.place(i+1)].Union(set)
		}
	}
	t.states[0].lookaheads[0].Add(t.Grammar.End())
	lookBack(t.cores[0], startItem, t.states[0].lookaheads[0])
	for _, b := range t.bundles(follow) {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, i := range t.initial[b.symbol] {
			lookBack(b.from, i, b.follow)
		}
	}
	for n := range t.states {
		s := &t.states[n]
		t.addReductions(s, func(i item) grammar.Set {
			if t.dot[i] == 0 {
				return follow[n][s.slot(t.lhs(i))]
			}
			return s.lookaheads[s.place(i)]
		})
	}
	return nil
}

// followSets gives the paper's Follow(p, A), by core and then by slot: what can
// come next once the parser has taken the edge from p on A.
func (t *Table) followSets(ctx context.Context) ([][]grammar.Set, error) {
	first := make([]int, len(t.cores)+1) // numbers those edges, core by core
	for n, c := range t.cores {
		first[n+1] = first[n] + len(c.gotos())
	}
	read := t.readSets()
	vanishes, passes := t.endings()
	follow := make([]grammar.Set, first[len(t.cores)])
	byCore := make([][]grammar.Set, len(t.cores))

	// (q, B) includes (p, A) when A → β B γ, β leads from p to q, and γ can vanish.
	includes := make([][]int32, len(follow))
	for n, p := range t.cores {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		byCore[n] = follow[first[n]:first[n+1]]
		for slot, e := range p.gotos() {
			byCore[n][slot] = read[e.To].Clone()
			for _, i := range t.initial[e.Symbol] {
				for q := p; passes[i]; i++ {
					if x := t.next[i]; !t.Grammar.IsTerminal(x) && vanishes[i+1] {
						edge := first[q.id] + q.slot(x)
						includes[edge] = append(includes[edge], int32(first[n]+slot))
					}
					if passes[i+1] {
						q = t.after(q, i)
					}
				}
			}
		}
	}
	closeSets(follow, includes)
	return byCore, nil
}

// A bundle is all the edges on one nonterminal from cores in which its rules set
// out along the same paths. In SQL a nonterminal with hundreds of keywords leaves
// a thousand cores, but in few ways, and each way need be walked only once.
type bundle struct {
	symbol grammar.Symbol
	from   *core       // any of them
	follow grammar.Set // the union of theirs
}

func (t *Table) bundles(follow [][]grammar.Set) []*bundle {
	var (
		bundles []*bundle
		index   = map[string]*bundle{}
		target  = make([]int32, t.Grammar.NumSymbols())
		key     []byte
	)
	for n, p := range t.cores {
		for _, e := range p.out {
			target[e.Symbol] = e.To
		}
		for slot, e := range p.gotos() {
			key = appendKey(key[:0], e.Symbol)
			for _, i := range t.initial[e.Symbol] {
				if x := t.next[i]; x != none {
					key = appendKey(key, target[x])
				}
			}
			b := index[string(key)]
			if b == nil {
				b = &bundle{symbol: e.Symbol, from: p}
				index[string(key)] = b
				bundles = append(bundles, b)
			}
			b.follow.Union(follow[n][slot])
		}
	}
	return bundles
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
			} else if t.nullable[e.Symbol] {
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

// endings marks the items in which all that follows the dot is nullable, and those
// in which it ends in a nonterminal, to which the rule passes its look-aheads on.
func (t *Table) endings() (vanishes, passes []bool) {
	vanishes, passes = make([]bool, len(t.next)), make([]bool, len(t.next))
	for i, x := range slices.Backward(t.next) {
		vanishes[i] = x == none || t.nullable[x] && vanishes[i+1]
		passes[i] = x != none && (passes[i+1] || t.next[i+1] == none && !t.Grammar.IsTerminal(x))
	}
	return vanishes, passes
}

func closeSets(sets []grammar.Set, edges [][]int32) {
	digraph.Close(edges, func(into, from int32) { sets[into].Union(sets[from]) })
}
