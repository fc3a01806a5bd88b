package lr

import "github.com/llscheme/llscheme/builtins/grammar"

func (t *Table) Goto(state int, x grammar.Symbol) (int, bool) { return t.follow(state, x) }
