package builtins

import (
	"slices"

	"github.com/llscheme/llscheme/scheme"
)

// given lists the functions of utilFuncs.ss. Students call them on anything, so
// they look no further into an argument than the Scheme definitions do.
func given() []builtin {
	return []builtin{
		{"contains?", "list x", func(c *call) value { return scheme.Bool(c.contains(c.arg(0), c.Args[1])) }},
		{"union", "a b", func(c *call) value { return c.union(c.arg(0), c.arg(1)) }},
		{"removeMatch", "list x", func(c *call) value { return c.without(c.arg(0), c.Args[1]) }},
		{"epsilon", "", func(c *call) value { return c.eps }},
	}
}

// contains finds x even in a list that turns out to be dotted or circular.
func (c *call) contains(list arg, x value) bool {
	// A circle is found when the walk comes back to the mark, which moves up at
	// each power of two.
	rest, mark := list.value, list.value
	for n := 1; !isNull(rest); n++ {
		item, next, ok := rest.AsPair()
		if c.work(1); ok && c.equal(item, x) {
			return true
		}
		if rest = next; !ok || rest == mark {
			c.expected(list, "a list")
		}
		if n&(n-1) == 0 {
			mark = rest
		}
	}
	return false
}

func (c *call) union(a, b arg) value {
	s := set{list: a}
	s.add(c, b)
	return s.list.value
}

func (c *call) without(list arg, x value) value {
	return scheme.List(slices.DeleteFunc(c.list(list, "a list"), func(v value) bool { return c.equal(v, x) })...)
}

// A set is a list that grows as it would by union.
type set struct {
	list    arg
	members index // empty until it is needed
}

// add makes the list (union list other): other itself if the list is empty, and
// otherwise the list with each new element of other put in front in turn.
func (s *set) add(c *call, other arg) {
	if isNull(s.list.value) {
		s.list = other
		return
	}
	items, ok := other.AsList()
	if !ok {
		c.expected(other, "a list")
	}
	for _, v := range items {
		if !s.has(c, v) {
			c.keep(1)
			s.list.value = scheme.Cons(v, s.list.value)
			s.members.items = append(s.members.items, v)
		}
	}
}

func (s *set) has(c *call, v value) bool {
	if len(s.members.items) == 0 {
		items, ok := s.list.AsList()
		if !ok {
			return c.contains(s.list, v)
		}
		c.keep(len(items))
		s.members.items = items
	}
	return s.members.has(c, v)
}
