// Package knuth finds cheapest derivations, after Knuth, "A Generalization of
// Dijkstra's Algorithm" (1977).
package knuth

import (
	"container/heap"
	"math"
)

const (
	// Never is the cost of what cannot be derived.
	Never = math.MaxInt32
	// Huge stands for every cost too large to count. Costs can double with
	// each rule.
	Huge = Never / 2
)

// Add sums two costs.
func Add(a, b int) int {
	if a == Never || b == Never {
		return Never
	}
	return min(a+b, Huge)
}

// An Edge derives Head for Cost plus the costs of its Tails.
type Edge[N ~int32] struct {
	Head  N
	Tails []N
	Cost  int
}

// A Solution gives each node's least Cost and the index of the Edge that
// achieves it, the earliest where there is a choice.
type Solution[N ~int32] struct {
	Cost, Edge []int
	Order      []N // the derivable nodes, each after the tails of its Edge
}

// Solve finds the cheapest derivation of each node.
func Solve[N ~int32](nodes int, edges []Edge[N]) Solution[N] {
	s := Solution[N]{Cost: make([]int, nodes), Edge: make([]int, nodes)}
	for x := range s.Cost {
		s.Cost[x] = Never
	}
	var ready queue
	offer := func(i int32) {
		cost := edges[i].Cost
		for _, x := range edges[i].Tails {
			cost = Add(cost, s.Cost[x])
		}
		if cost != Never && s.Cost[edges[i].Head] == Never {
			heap.Push(&ready, candidate{int32(cost), i})
		}
	}
	waiting := make([]int, len(edges))
	usedIn := make([][]int32, nodes)
	for i, e := range edges {
		for _, x := range e.Tails {
			usedIn[x] = append(usedIn[x], int32(i))
		}
		if waiting[i] = len(e.Tails); waiting[i] == 0 {
			offer(int32(i))
		}
	}
	for len(ready) > 0 {
		best := heap.Pop(&ready).(candidate)
		x := edges[best.edge].Head
		if s.Cost[x] != Never {
			continue
		}
		s.Cost[x], s.Edge[x] = int(best.cost), int(best.edge)
		s.Order = append(s.Order, x)
		for _, i := range usedIn[x] {
			if waiting[i]--; waiting[i] == 0 {
				offer(i)
			}
		}
	}
	return s
}

type candidate struct{ cost, edge int32 }

type queue []candidate

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q queue) Less(i, j int) bool {
	return q[i].cost < q[j].cost || q[i].cost == q[j].cost && q[i].edge < q[j].edge
}
func (q *queue) Push(x any) { *q = append(*q, x.(candidate)) }
func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
