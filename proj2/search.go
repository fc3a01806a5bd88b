package proj2

import (
	"github.com/llscheme/llscheme/builtins/grammar"
	"github.com/llscheme/llscheme/proj2/internal/cases"
)

// A test tries a solution on a grammar, and gives nil if it passes.
type test func(*grammar.Sets) *failure

// alone tests one function, which fails only if it fails both among the solution's
// own functions, less the suspects, and among Go's. So it may count on habits of
// the former, and does not suffer for faults in them that went unseen.
func (j *judge) alone(f function, suspects functions) test {
	among := func(replaced functions) setup {
		replaced &^= f.only()
		return setup{checkOf(f), replaced, replaced, j.lendable(f.only())}
	}
	setups := []setup{among(suspects | j.absent), among(assigned)}
	if j.redefinesGiven {
		setups = append(setups, among(every))
	}
	first := 0 // the last to pass, since the others might cost a time-out on each grammar
	return func(g *grammar.Sets) (own *failure) {
		for n := range setups {
			i := (first + n) % len(setups)
			failure := j.run(setups[i], g)
			if failure == nil {
				first = i
				return nil
			} else if i == 0 {
				own = failure
			}
		}
		return own
	}
}

// together tests the functions as a whole, with stand-ins for some.
func (j *judge) together(replaced functions) test {
	s := setup{(*trial).checkWhole, replaced, replaced, j.lendable(assigned)}
	return func(g *grammar.Sets) *failure { return j.run(s, g) }
}

// The limit on steps is low while grammars are searched and shrunk, and these
// many times higher where a time-out is to be believed.
const (
	patient     = 50
	veryPatient = 1000
	maxSteps    = 1_000_000_000 // however large the grammar
)

// patiently runs a test with a higher limit on steps.
func (j *judge) patiently(patience int64, test test, g *grammar.Sets) *failure {
	defer func(old int64) { j.patience = old }(j.patience)
	j.patience = patience
	return test(g)
}

// search gives a failure on the smallest grammar that it can find, or nil.
func (j *judge) search(grammars []*grammar.Sets, test test) (best *failure) {
	const small, maxShrinks = 5, 8
	shrinks, loops := 0, false
	for _, g := range grammars {
		if best != nil && !cases.Smaller(g, best.Sets) && (len(best.Rules) <= small || shrinks >= maxShrinks) {
			continue
		}
		f := test(g)
		if f.timedOut() && len(g.Rules) > small {
			if j.slow {
				continue
			} else if !loops {
				f = j.patiently(patient, test, g)
			}
		}
		if f == nil {
			continue
		}
		first := f
		shrinks++
		cases.Shrink(g, func(g *grammar.Sets) bool {
			next := test(g)
			if next == nil || next.timedOut() && !first.timedOut() {
				return false
			}
			f = next
			return true
		})
		// A loop is a loop on the smallest grammar too. Code that is only very
		// slow finishes there, given time.
		if f.timedOut() {
			if f = j.patiently(patient, test, f.Sets); f == nil {
				j.slow = j.slow || len(g.Rules) > small
				continue
			}
			loops = f.timedOut()
			j.loops = j.loops || loops
		}
		if best == nil || cases.Smaller(f.Sets, best.Sets) {
			best = f
		}
	}
	return best
}
