package lib

import (
	"github.com/llscheme/llscheme/scheme/internal/value"
	"github.com/llscheme/llscheme/scheme/internal/vm"
)

// sort is a stable merge sort whose whole state is lists that it never changes,
// so that a continuation can come back into any comparison.

// The State of a merge.
const (
	theLeft = iota
	theRight
	theMerged // so far, last first
	theLess
)

// sortList takes its arguments in Racket's order or in Chez's.
func sortList(m *machine, a []Value) Value {
	list, less := 0, 1
	if a[0].IsProcedure() {
		list, less = 1, 0
	}
	return sortSlice(m, elements(m, a, list), aProcedure.arg(m, a, less))
}

func sortSlice(m *machine, items []Value, less Value) Value {
	if len(items) < 2 {
		return newList(m, items)
	}
	half := func(items []Value) Value {
		return thunk("sort", func(m *machine) Value { return sortSlice(m, items, less) })
	}
	left, right := items[:len(items)/2], items[len(items)/2:]
	// The vector is there for the memory limit, which cannot see into a thunk.
	return m.Then(&leftSorted, vm.State{theLeft: value.NewVector(right), theRight: half(right), theLess: less}, half(left))
}

var leftSorted = vm.Step{Name: "sort", Resume: func(m *machine, left Value, state *vm.State) Value {
	return m.Then(&rightSorted, vm.State{theLeft: left, theLess: state[theLess]}, state[theRight])
}}

var rightSorted = vm.Step{Name: "sort", Resume: func(m *machine, right Value, state *vm.State) Value {
	left, less := state[theLeft], state[theLess]
	return m.Then(&merge, vm.State{left, right, value.Nil, less}, less, right.Pair().Car, left.Pair().Car)
}}

var merge = vm.Step{Name: "sort", Resume: func(m *machine, rightIsLess Value, state *vm.State) Value {
	from, other := theLeft, theRight
	if rightIsLess.IsTrue() {
		from, other = other, from
	}
	m.Alloc(2 * value.PairSize)
	taken := state[from].Pair()
	state[from], state[theMerged] = taken.Cdr, value.Cons(taken.Car, state[theMerged])
	if taken.Cdr == value.Nil { // copied, since a result may be changed and then come round again
		return value.Reverse(state[theMerged], value.Reverse(value.Reverse(state[other], value.Nil), value.Nil))
	}
	return m.Again(state[theLess], state[theRight].Pair().Car, state[theLeft].Pair().Car)
}}
