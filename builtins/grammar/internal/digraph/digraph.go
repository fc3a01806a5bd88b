// Package digraph closes sets over a relation, after DeRemer and Pennello,
// "Efficient Computation of LALR(1) Look-Ahead Sets" (1982), which builds on
// Tarjan's strongly connected components.
package digraph

import (
	"iter"
	"math"
)

// Components yields the strongly connected components of the graph in which
// edges[x] lists the successors of x. A component comes after all those that it
// reaches. The slice is only good until the next one is yielded.
func Components[N ~int32](edges [][]N) iter.Seq[[]N] {
	return func(yield func([]N) bool) {
		type visit struct {
			node        N
			next, depth int32
		}
		const done = math.MaxInt32
		low := make([]int32, len(edges))
		open := make([]N, 0, len(edges))
		path := make([]visit, 0, len(edges)) // explicit, since a chain of rules may be very long
		enter := func(x N) {
			open = append(open, x)
			low[x] = int32(len(open))
			path = append(path, visit{node: x, depth: low[x]})
		}
		for root := range edges {
			if low[root] == 0 {
				enter(N(root))
			}
			for len(path) > 0 {
				v := &path[len(path)-1]
				if int(v.next) < len(edges[v.node]) {
					if y := edges[v.node][v.next]; low[y] == 0 {
						enter(y)
					} else {
						low[v.node] = min(low[v.node], low[y])
						v.next++
					}
					continue
				}
				path = path[:len(path)-1]
				if low[v.node] != v.depth {
					continue
				}
				component := open[v.depth-1:]
				for _, x := range component {
					low[x] = done
				}
				if !yield(component) {
					return
				}
				open = open[:v.depth-1]
			}
		}
	}
}

// Close makes the set of each node include the set of every node that it
// reaches, in a number of unions linear in the size of the graph. union must
// add the set of from to the set of into.
func Close[N ~int32](edges [][]N, union func(into, from N)) {
	for component := range Components(edges) {
		root := component[0]
		for _, x := range component {
			// Every member but the root is some member's successor, so this
			// takes in the members' own sets too.
			for _, y := range edges[x] {
				if y != root {
					union(root, y)
				}
			}
		}
		for _, x := range component[1:] {
			union(x, root)
		}
	}
}
