package heap

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAgainstSorting(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	var q Queue[int]
	var waiting [][]int // cost, tie and order
	for n := range 2000 {
		if q.Empty() || rng.IntN(5) < 3 {
			e := []int{rng.IntN(8), rng.IntN(3), n}
			q.Push(n, e[0], e[1])
			waiting = append(waiting, e)
			continue
		}
		slices.SortFunc(waiting, slices.Compare)
		if value, cost := q.Pop(); value != waiting[0][2] || cost != waiting[0][0] {
			t.Fatalf("got %d at cost %d, want %v", value, cost, waiting[0])
		}
		waiting = waiting[1:]
	}
}
