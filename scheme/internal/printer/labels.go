package printer

import "github.com/llscheme/llscheme/scheme/internal/value"

// A label is the n of #n= and #n#.
type label struct {
	number  int
	written bool
}

// child gives the i-th value directly inside v.
func child(v value.Value, i int) (value.Value, bool) {
	switch {
	case v.Is(value.KindPair) && i < 2:
		return [2]value.Value{v.Pair().Car, v.Pair().Cdr}[i], true
	case v.Is(value.KindVector) && i < len(v.Items()):
		return v.Items()[i], true
	}
	return v, false
}

// findLabels gives nothing unless v holds a cycle. Then, like Racket, it labels
// every part that is reached twice, in the order of the second visits.
func (p Printer) findLabels(v value.Value) map[value.Value]*label {
	if _, compound := child(v, 0); !compound || p.walkEnds(v) {
		return nil
	}
	type visit struct {
		v    value.Value
		next int
	}
	labels, cyclic := map[value.Value]*label{}, false
	onPath := map[value.Value]bool{v: true}
	for path := []visit{{v: v}}; len(path) > 0; {
		p.Tick()
		top := &path[len(path)-1]
		c, ok := child(top.v, top.next)
		if top.next++; !ok {
			onPath[top.v] = false
			path = path[:len(path)-1]
			continue
		}
		if _, compound := child(c, 0); !compound {
			continue
		}
		inside, seen := onPath[c]
		cyclic = cyclic || inside
		if !seen {
			onPath[c] = true
			path = append(path, visit{v: c})
		} else if labels[c] == nil {
			labels[c] = &label{number: len(labels)}
		}
	}
	if !cyclic {
		return nil
	}
	return labels
}

// walkEnds spares nearly every value the cost of remembering its parts: if a
// plain walk ends, there is no cycle. It gives up when it notices that it has
// met a part before.
func (p Printer) walkEnds(v value.Value) bool {
	var lap value.Lap[value.Value]
	for pending := []value.Value{v}; len(pending) > 0; {
		if v, pending = pending[len(pending)-1], pending[:len(pending)-1]; lap.Again(v) {
			return false
		}
		p.Tick()
		for i := 0; ; i++ {
			c, ok := child(v, i)
			if !ok {
				break
			}
			if _, compound := child(c, 0); compound {
				pending = append(pending, c)
			}
		}
	}
	return true
}
