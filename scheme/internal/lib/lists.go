package lib

import (
	"github.com/llscheme/llscheme/scheme/internal/fault"
	"github.com/llscheme/llscheme/scheme/internal/number"
	"github.com/llscheme/llscheme/scheme/internal/value"
	"github.com/llscheme/llscheme/scheme/internal/vm"
)

func lists() []def {
	defs := []def{
		{"not", "obj", ofKind("", value.KindFalse).predicate},
		{"boolean?", "obj", func(_ *machine, a []Value) Value { return value.Bool(a[0] == value.True || a[0] == value.False) }},
		{"pair?", "obj", aPair.predicate},
		{"null?", "obj", ofKind("", value.KindNil).predicate},
		{"list?", "obj", func(m *machine, a []Value) Value {
			n, end := value.Length(a[0])
			m.Work(n)
			return value.Bool(end == value.Nil)
		}},
		{"cons", "first rest", func(m *machine, a []Value) Value {
			m.Alloc(value.PairSize)
			return value.Cons(a[0], a[1])
		}},
		{"set-car!", "pair obj", func(m *machine, a []Value) Value {
			aPair.arg(m, a, 0).Pair().Car = a[1]
			return value.Void
		}},
		{"set-cdr!", "pair obj", func(m *machine, a []Value) Value {
			aPair.arg(m, a, 0).Pair().Cdr = a[1]
			return value.Void
		}},
		{"list", "obj ...", func(m *machine, a []Value) Value { return newList(m, a) }},
		{"length", "list", func(m *machine, a []Value) Value { return value.Int(length(m, a, 0)) }},
		{"append", "list ...", appendLists},
		{"reverse", "list", func(m *machine, a []Value) Value {
			m.Alloc(length(m, a, 0) * value.PairSize)
			return value.Reverse(a[0], value.Nil)
		}},
		{"list-tail", "list k", listTail},
		{"list-ref", "list k", func(m *machine, a []Value) Value {
			rest := listTail(m, a)
			if !rest.Is(value.KindPair) {
				panic(outOfRange(a[1], a[0]))
			}
			return rest.Pair().Car
		}},
	}
	// car, cdr, and their compositions up to four deep.
	for paths, i := []string{"a", "d"}, 0; i < len(paths); i++ {
		defs = append(defs, def{"c" + paths[i] + "r", "pair", accessor(paths[i])})
		if len(paths[i]) < 4 {
			paths = append(paths, paths[i]+"a", paths[i]+"d")
		}
	}
	return defs
}

// accessor follows a path of a and d, from its right end.
func accessor(path string) vm.Func {
	return func(m *machine, a []Value) Value {
		v := a[0]
		for i := len(path) - 1; i >= 0; i-- {
			switch {
			case v.Is(value.KindPair) && path[i] == 'a':
				v = v.Pair().Car
			case v.Is(value.KindPair):
				v = v.Pair().Cdr
			case i < len(path)-1:
				panic(fault.New("cannot take the c%cr of %s, which is the c%sr of %s", path[i], vm.Brief(v), path[i+1:], vm.Brief(a[0])))
			case v == value.Nil:
				panic(m.Expected(0, aPair.what).WithHint("the list is empty; test for that first, with null?"))
			default:
				panic(m.Expected(0, aPair.what))
			}
		}
		return v
	}
}

func newList(m *machine, items []Value) Value {
	m.Alloc(len(items) * value.PairSize)
	return value.List(items, value.Nil)
}

func listStar(m *machine, a []Value) Value {
	m.Alloc(len(a) * value.PairSize)
	return value.List(a[:len(a)-1], a[len(a)-1])
}

func appendLists(m *machine, a []Value) Value {
	if len(a) == 0 {
		return value.Nil
	}
	pairs := 0
	for i := range len(a) - 1 {
		pairs += length(m, a, i)
	}
	m.Alloc(pairs * value.PairSize)
	var b value.Builder
	for _, list := range a[:len(a)-1] {
		b.Copy(list)
	}
	return b.End(a[len(a)-1])
}

// splice is append, where the user wrote no arguments to count.
func splice(m *machine, a []Value) Value {
	for _, list := range a[:len(a)-1] {
		if _, end := value.Length(list); end != value.Nil {
			panic(fault.New("expected a list, but got %s", vm.Brief(list)))
		}
	}
	return appendLists(m, a)
}

func listTail(m *machine, a []Value) Value {
	if a[1].IsFloat() && number.IsInteger(a[1]) { // as Racket allows
		a[1] = number.Exact(a[1])
	}
	rest := a[0]
	for k := count(m, a, 1); k > 0; k-- {
		if m.Work(1); !rest.Is(value.KindPair) {
			panic(outOfRange(a[1], a[0]))
		}
		rest = rest.Pair().Cdr
	}
	return rest
}
