package lib

import "github.com/llscheme/llscheme/scheme/internal/value"

func vectors() []def {
	items := func(m *machine, a []Value) []Value { return aVector.arg(m, a, 0).Items() }
	return []def{
		{"vector?", "obj", aVector.predicate},
		{"make-vector", "length [fill]", func(m *machine, a []Value) Value {
			v := allocVector(m, count(m, a, 0))
			if len(a) > 1 {
				fill(v.Items(), a[1])
			}
			return v
		}},
		{"vector", "obj ...", func(m *machine, a []Value) Value {
			v := allocVector(m, len(a))
			copy(v.Items(), a)
			return v
		}},
		{"vector-length", "vector", func(m *machine, a []Value) Value { return value.Int(len(items(m, a))) }},
		{"vector-ref", "vector k", func(m *machine, a []Value) Value {
			v := items(m, a)
			return v[index(m, a, 1, len(v))]
		}},
		{"vector-set!", "vector k obj", func(m *machine, a []Value) Value {
			v := items(m, a)
			v[index(m, a, 1, len(v))] = a[2]
			return value.Void
		}},
		{"vector-fill!", "vector fill", func(m *machine, a []Value) Value {
			v := items(m, a)
			m.Work(len(v))
			fill(v, a[1])
			return value.Void
		}},
		{"vector->list", "vector", func(m *machine, a []Value) Value {
			v := items(m, a)
			m.Work(len(v))
			return newList(m, v)
		}},
		{"list->vector", "list", listToVector},
	}
}

func allocVector(m *machine, length int) Value {
	m.Alloc(value.PairSize + length*value.Size)
	m.Work(length)
	return value.NewVector(make([]Value, length))
}

func listToVector(m *machine, a []Value) Value { return value.NewVector(elements(m, a, 0)) }
