package lib

import (
	"github.com/llscheme/llscheme/scheme/internal/fault"
	"github.com/llscheme/llscheme/scheme/internal/value"
	"github.com/llscheme/llscheme/scheme/internal/vm"
)

// A sameness is one of the three equivalence predicates.
type sameness int

const (
	byEq sameness = iota
	byEqv
	byEqual
)

func searches() []def {
	return []def{
		{"eq?", "a b", func(_ *machine, a []Value) Value { return value.Bool(a[0] == a[1]) }},
		{"eqv?", "a b", eqv},
		{"equal?", "a b", func(m *machine, a []Value) Value { return value.Bool(byEqual.holds(m, a[0], a[1])) }},
		{"memq", "obj list", byEq.search(false)},
		{"memv", "obj list", byEqv.search(false)},
		{"member", "obj list", byEqual.search(false)},
		{"assq", "key alist", byEq.search(true)},
		{"assv", "key alist", byEqv.search(true)},
		{"assoc", "key alist", byEqual.search(true)},
	}
}

func eqv(_ *machine, a []Value) Value { return value.Bool(value.Eqv(a[0], a[1])) }

// holds compares as eqv? or equal? does.
func (s sameness) holds(m *machine, a, b Value) bool {
	if s == byEqv {
		return value.Eqv(a, b)
	}
	equal, work := value.Equal(a, b)
	m.Work(work)
	return equal
}

// search makes member or, if keyed, assoc.
func (s sameness) search(keyed bool) vm.Func {
	return func(m *machine, a []Value) Value {
		want, list := a[0], a[1]
		identical, isString := s == byEq || want.IsSimple(), s == byEqual && want.Is(value.KindString)
		var lap value.Lap
		for ; list.Is(value.KindPair) && !lap.Again(list.Pair()); list = list.Pair().Cdr {
			found, have := list, list.Pair().Car
			if keyed {
				if found = have; !found.Is(value.KindPair) {
					panic(fault.New("expected a list of pairs as argument 2, but %s is in %s", vm.Brief(found), vm.Brief(a[1])))
				}
				have = found.Pair().Car
			}
			same := have == want
			if isString {
				same = same || have.Is(value.KindString) && want.Str().Equal(have.Str())
			} else if !same && !identical {
				same = s.holds(m, want, have)
			}
			if same {
				m.Work(lap.Count)
				return found
			}
		}
		if m.Work(lap.Count); !list.Is(value.KindNil) {
			panic(notList(m, 1, list))
		}
		return value.False
	}
}
