// SLR(1) tables, after DeRemer, "Simple LR(k) Grammars" (1971).

package lr

import "github.com/llscheme/llscheme/builtins/grammar"

// buildSLR reduces by a rule on FOLLOW of its left side or, for LR0, on every
// terminal.
func (t *Table) buildSLR() {
	var every grammar.Set
	for x := range t.Grammar.Terminals() {
		every.Add(x)
	}
	t.states = make([]state, len(t.cores))
	for n, c := range t.cores {
		t.states[n] = state{core: c, edges: c.out}
		t.addReductions(&t.states[n], func(i item) grammar.Set {
			if t.Method == LR0 {
				return every
			}
			return t.sets.Follow[t.lhs(i)]
		})
	}
}
