package lib

import (
	"github.com/llscheme/llscheme/scheme/internal/fault"
	"github.com/llscheme/llscheme/scheme/internal/number"
	"github.com/llscheme/llscheme/scheme/internal/value"
	"github.com/llscheme/llscheme/scheme/internal/vm"
)

// A class is a set of values that an argument must be in.
type class struct {
	what string
	kind value.Kind       // all of which is in the class
	rest func(Value) bool // tests for the other members, if there are any
}

func ofKind(what string, k value.Kind) *class { return &class{what: what, kind: k} }

func (c *class) has(v Value) bool { return v.Kind() == c.kind || c.rest != nil && c.rest(v) }

var (
	aChar      = ofKind("a character", value.KindChar)
	aString    = ofKind("a string", value.KindString)
	aSymbol    = ofKind("a symbol", value.KindSymbol)
	aPair      = ofKind("a pair", value.KindPair)
	aVector    = ofKind("a vector", value.KindVector)
	aProcedure = &class{"a procedure", value.KindClosure, Value.IsProcedure}
)

// arg gives argument i, which must be in the class.
func (c *class) arg(m *machine, a []Value, i int) Value {
	if !c.has(a[i]) {
		panic(m.Expected(i, c.what))
	}
	return a[i]
}

// all checks every argument.
func (c *class) all(m *machine, a []Value) {
	for i := range a {
		c.arg(m, a, i)
	}
}

// predicate is the procedure that tests for the class.
func (c *class) predicate(_ *machine, a []Value) Value { return value.Bool(c.has(a[0])) }

// test makes a predicate on members of the class.
func (c *class) test(f func(Value) bool) vm.Func {
	return func(m *machine, a []Value) Value { return value.Bool(f(c.arg(m, a, 0))) }
}

// ordered makes a predicate that holds if each neighbouring pair of arguments,
// members of the class, compares as one of outcomes.
func (c *class) ordered(compare func(m *machine, a, b Value) int, outcomes ...int) vm.Func {
	return func(m *machine, a []Value) Value {
		c.all(m, a)
		for i := 1; i < len(a); i++ {
			if outcome := compare(m, a[i-1], a[i]); outcome != outcomes[0] && outcome != outcomes[len(outcomes)-1] {
				return value.False
			}
		}
		return value.True
	}
}

// comparisons makes the five procedures prefix=suffix, prefix<suffix and so on.
func (c *class) comparisons(prefix, suffix string, compare func(m *machine, a, b Value) int) []def {
	const params = "a b ..."
	return []def{
		{prefix + "=" + suffix, params, c.ordered(compare, 0)},
		{prefix + "<" + suffix, params, c.ordered(compare, -1)},
		{prefix + ">" + suffix, params, c.ordered(compare, 1)},
		{prefix + "<=" + suffix, params, c.ordered(compare, -1, 0)},
		{prefix + ">=" + suffix, params, c.ordered(compare, 1, 0)},
	}
}

// count gives argument i, an exact integer that is not negative. One too large
// for any use comes back as just large enough to be refused.
func count(m *machine, a []Value, i int) int {
	const tooMany = 1 << 56
	switch v := a[i]; {
	case v.IsFixnum() && v.Int() >= 0:
		return int(min(v.Int(), tooMany))
	case v.Is(value.KindBig) && number.Sign(v) > 0:
		return tooMany
	}
	panic(m.Expected(i, "an exact integer that is not negative"))
}

// index gives argument i, an index below end into argument 0.
func index(m *machine, a []Value, i, end int) int {
	n := count(m, a, i)
	if n >= end {
		panic(outOfRange(a[i], a[0]))
	}
	return n
}

func outOfRange(index, in Value) *fault.Error {
	return fault.New("index %s is out of range for %s", vm.Brief(index), vm.Brief(in))
}

// length gives the length of argument i, which must be a list.
func length(m *machine, a []Value, i int) int {
	n, end := value.Length(a[i])
	if !end.Is(value.KindNil) {
		panic(notList(m, i, end))
	}
	m.Work(n)
	return n
}

// notList is the fault for argument i, whose pairs end as value.Length says.
func notList(m *machine, i int, end Value) *fault.Error {
	if end.Is(value.KindPair) {
		return m.Expected(i, "a list that ends").WithHint("this list is circular")
	}
	return m.Expected(i, "a list")
}

// elements gives a new slice of those of argument i, which must be a list.
func elements(m *machine, a []Value, i int) []Value {
	n := length(m, a, i)
	m.Alloc(n * value.Size)
	items := make([]Value, 0, n)
	for item := range value.Elements(a[i]) {
		items = append(items, item)
	}
	return items
}

func optional(a []Value, i int, otherwise Value) Value {
	if i < len(a) {
		return a[i]
	}
	return otherwise
}
