package builtins

import (
	"iter"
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

// elements yields the elements of a list, and fails only on coming to a dotted
// end or round a circle.
func (c *call) elements(list arg) iter.Seq[value] {
	return func(yield func(value) bool) {
		// A circle brings the walk back to the mark, which moves up at each power of two.
		rest, mark := list.value, list.value
		for n := 1; !isNull(rest); n++ {
			item, next, ok := rest.AsPair()
			if c.work(1); ok && !yield(item) {
				return
			}
			if rest = next; !ok || rest == mark {
				c.expected(list, "a list")
			}
			if n&(n-1) == 0 {
				mark = rest
			}
		}
	}
}

func (c *call) contains(list arg, x value) bool {
	for v := range c.elements(list) {
		if c.equal(v, x) {
			return true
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
	list     arg
	searches int
	members  *index // made once the list has been searched often
}

// add makes the list (union list other): other itself if the list is empty, and
// otherwise the list with each new element of other put in front in turn.
func (s *set) add(c *call, other arg) {
	if isNull(s.list.value) {
		*s = set{list: other}
		return
	}
	for v := range c.elements(other) {
		if s.has(c, v) {
			continue
		}
		c.keep(1)
		if s.list.value = scheme.Cons(v, s.list.value); s.members != nil {
			s.members.items = append(s.members.items, v)
		}
	}
}

func (s *set) has(c *call, v value) bool {
	if s.searches++; s.searches == fewSearches {
		if items, ok := s.list.AsList(); ok {
			c.keep(len(items))
			s.members = &index{items: items, scans: fewSearches}
		}
	}
	if s.members == nil {
		return c.contains(s.list, v)
	}
	return s.members.has(c, v)
}
