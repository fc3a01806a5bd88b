package proj2

import (
	"iter"
	"math/bits"
)

// A function is one of the assignment's twelve, or one of the four given ones.
// Each comes after those that it is likely to call.
type function uint

const (
	getStartSymbol function = iota
	getNonterminals
	getProductions
	updateAssocList
	getInitSets
	genFirstFunc
	recurseFirstSets
	getFirstSets
	genFollowFunc
	recurseFollowSets
	getFollowSets
	getPredictSets
	contains
	union
	removeMatch
	epsilon
	numFunctions
)

func (f function) String() string {
	return [...]string{
		"getStartSymbol", "getNonterminals", "getProductions", "updateAssocList", "getInitSets",
		"genFirstFunc", "recurseFirstSets", "getFirstSets",
		"genFollowFunc", "recurseFollowSets", "getFollowSets", "getPredictSets",
		"contains?", "union", "removeMatch", "epsilon",
	}[f]
}

// functions is a set of them.
type functions uint

const (
	assigned functions = 1<<contains - 1
	every    functions = 1<<numFunctions - 1
)

func (f function) only() functions { return 1 << f }

func (s functions) has(f function) bool { return s&f.only() != 0 }

func (s functions) len() int { return bits.OnesCount(uint(s)) }

func (s functions) all() iter.Seq[function] {
	return func(yield func(function) bool) {
		for f := range numFunctions {
			if s.has(f) && !yield(f) {
				return
			}
		}
	}
}
