package lr

import "container/heap"

// A queue gives out the value of least cost. Among those it takes the least
// tie, and then the one that came first.
type queue[T any] struct {
	entries entries[T]
	pushed  int
}

func (q *queue[T]) empty() bool { return len(q.entries) == 0 }

func (q *queue[T]) push(value T, cost, tie int) {
	heap.Push(&q.entries, &entry[T]{value, cost, tie, q.pushed})
	q.pushed++
}

func (q *queue[T]) pop() (value T, cost int) {
	e := heap.Pop(&q.entries).(*entry[T])
	return e.value, e.cost
}

type entry[T any] struct {
	value            T
	cost, tie, order int
}

type entries[T any] []*entry[T]

func (h entries[T]) Len() int      { return len(h) }
func (h entries[T]) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h *entries[T]) Push(e any)   { *h = append(*h, e.(*entry[T])) }

func (h entries[T]) Less(i, j int) bool {
	a, b := h[i], h[j]
	return a.cost < b.cost || a.cost == b.cost && (a.tie < b.tie || a.tie == b.tie && a.order < b.order)
}

func (h *entries[T]) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
