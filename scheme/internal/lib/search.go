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
	return func(m *machine, a []Value) Value { return s.find(m, a[0], a[1], keyed) }
}

func (s sameness) find(m *machine, want, whole Value, keyed bool) Value {
	var lap value.Lap[*value.Pair]
	identical, list := s == byEq || want.IsSimple(), whole
	var text *value.String // if it is short enough to compare in one step
	if s == byEqual && want.Is(value.KindString) && len(want.Str().Runes) < 4*value.CharsPerStep {
		text = want.Str()
	}
	for ; list.Is(value.KindPair) && !lap.Again(list.Pair()); list = list.Pair().Cdr {
		found, have := list, list.Pair().Car
		if keyed {
			if found = have; !found.Is(value.KindPair) {
				panic(fault.New("expected a list of pairs as argument 2, but %s is in %s", vm.Brief(found), vm.Brief(whole)))
			}
			have = found.Pair().Car
		}
		switch {
		case have == want:
		case identical:
			continue
		case text != nil:
			if !have.Is(value.KindString) || !text.Equal(have.Str()) {
				continue
			}
		case !s.holds(m, want, have):
			continue
		}
		m.Work(lap.Count)
		return found
	}
	if m.Work(lap.Count); !list.Is(value.KindNil) {
		panic(notList(m, 1, list))
	}
	return value.False
}
