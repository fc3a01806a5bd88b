package lr

import (
	"github.com/bits-and-blooms/bitset"

	"github.com/llscheme/llscheme/builtins/grammar"
	"github.com/llscheme/llscheme/builtins/grammar/internal/digraph"
)

// A flow says where, within one core, the rules of a nonterminal get their
// look-aheads from. It holds for every state that has that core.
type flow struct {
	spontaneous grammar.Set   // whatever the kernel's look-aheads are
	inherited   bitset.BitSet // the places of the kernel items that pass theirs on
}

// flows gives a flow for each of c.gotos. It is the LR(1) closure, done once.
func (t *Table) flows(c *core) []flow {
	if known := c.flows.Load(); known != nil {
		return *known
	}
	flows := make([]flow, len(c.gotos()))
	takesFrom := make([][]int32, len(flows))
	for k, i := range t.itemsOf(c) {
		if t.Grammar.IsTerminal(t.next[i]) {
			continue
		}
		slot := c.slot(t.next[i])
		first, nullable := t.sets.FirstOf(t.rest(i + 1))
		flows[slot].spontaneous.Union(first)
		if nullable && k < len(c.kernel) {
			flows[slot].inherited.Set(uint(k))
		} else if nullable {
			takesFrom[slot] = append(takesFrom[slot], int32(c.slot(t.lhs(i))))
		}
	}
	digraph.Close(takesFrom, func(into, from int32) {
		flows[into].spontaneous.Union(flows[from].spontaneous)
		flows[into].inherited.InPlaceUnion(&flows[from].inherited)
	})
	c.flows.Store(&flows)
	return flows
}

// lookaheads gives a new set: what the flow brings, given the kernel's sets.
func (f *flow) lookaheads(kernel []grammar.Set) grammar.Set {
	set := f.spontaneous.Clone()
	for k := range f.inherited.EachSet() {
		set.Union(kernel[k])
	}
	return set
}
