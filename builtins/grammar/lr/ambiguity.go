// A search for a sentence with two trees. As in Isradisaikul and Myers, "Finding
// Counterexamples from Parsing Conflicts" (2015), two copies of the parser part
// ways at a conflict and then look for an input that both accept. Here they run
// on tokens and whole stacks, so that precedence binds them as it binds a parser.

package lr

import (
	"cmp"
	"context"
	"slices"

	"github.com/llscheme/llscheme/builtins/grammar"
)

const (
	// maxAmbiguitySteps bounds the search for an Ambiguity.
	maxAmbiguitySteps = 1_000_000
	// polishSteps is how much longer the search goes on, once it has found a
	// sentence, in the hope of a shorter one.
	polishSteps = 20_000
	// A race of the first round gets raceSteps, and raceStepsPerTerminal more
	// for each token that it may have to choose from.
	raceSteps, raceStepsPerTerminal = 500, 20
)

// An Ambiguity is a sentence with two different trees.
type Ambiguity struct {
	Sentence []grammar.Symbol
	Trees    [2]*grammar.Tree
}

// Ambiguity looks for a short sentence with two parses that part at one of the
// conflicts of t, and that precedence both allows. It gives nil if it finds
// none in maxAmbiguitySteps steps, which does not show that there is none. The
// error is the context's.
func (t *Table) Ambiguity(ctx context.Context) (*Ambiguity, error) {
	if len(t.Conflicts) == 0 {
		return nil, nil
	}
	h := hunt{routes: t.routes(), work: &budget{ctx: ctx, left: maxAmbiguitySteps}, longest: grammar.MaxExample}
	forks := h.forks()
	// Each round tries more stacks, each for longer, so that no hopeless fork
	// takes all the steps from an easy one.
	for effort := 1; len(forks) > 0 && h.work.spend(1); effort *= 3 {
		forks = slices.DeleteFunc(forks, func(f fork) bool { return !h.try(f, effort) })
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return h.best, nil
}

// A hunt is one search for an Ambiguity.
type hunt struct {
	*routes
	work    *budget
	best    *Ambiguity
	longest int // the most tokens in a sentence that is still worth finding
}

// A fork is two of a conflict's actions.
type fork struct {
	Conflict
	ways [2]Action
}

// forks lists the forks that a parser can come to, nearest to the start first.
func (h *hunt) forks() (forks []fork) {
	for _, c := range h.Conflicts {
		cell := h.choices(nil, c.State, c.Lookahead)
		// A cell may hold thousands of actions; its neighbours are pairs enough.
		for k := 1; k < len(cell) && h.open[c.State]; k++ {
			for j := max(0, k-3); j < k; j++ {
				if !h.sameRule(cell[j], cell[k]) {
					forks = append(forks, fork{c, [2]Action{cell[j], cell[k]}})
				}
			}
		}
	}
	slices.SortStableFunc(forks, func(a, b fork) int { return cmp.Compare(h.distance[a.State], h.distance[b.State]) })
	return forks
}

// sameRule reports whether two actions reduce by a rule that is written twice.
// That is a conflict, but it gives no two trees that anyone could tell apart.
func (t *Table) sameRule(a, b Action) bool {
	if a.Op != Reduce || b.Op != Reduce {
		return false
	}
	first, second := t.Grammar.Rules[a.Target], t.Grammar.Rules[b.Target]
	return first.LHS == second.LHS && slices.Equal(first.RHS, second.RHS)
}

// try runs a race from each of a fork's shortest stacks, as many as effort. It
// reports whether more effort could be of use.
func (h *hunt) try(f fork, effort int) (hopeful bool) {
	pair := [2]item{h.itemOf(f.State, f.ways[0]), h.itemOf(f.State, f.ways[1])}
	tried := 0
	for stack := range h.stacks(f.Conflict, [][2]item{pair}, effort, h.work) {
		input, actions, ok := h.derive(stack, h.work)
		if !ok || len(input) > h.longest || len(stack) > maxRaceDepth {
			break
		}
		if h.replay(append(slices.Clip(input), f.Lookahead), actions) != nil {
			steps := effort * (raceSteps + raceStepsPerTerminal*h.Grammar.NumTerminals())
			rest, endings, result := runRace(h.routes, f, stack, h.longest-len(input), steps, h.work)
			if result == won {
				h.record(input, rest, actions, endings)
			}
			hopeful = hopeful || result == unfinished
		}
		if tried++; tried == effort {
			return true
		}
	}
	return hopeful
}

// record builds the two trees by running the parser, which checks each action.
// The input comes before the fork, and rest after it, up to the end marker.
func (h *hunt) record(input, rest []grammar.Symbol, actions []Action, endings [2][]Action) {
	tokens := slices.Concat(input, rest)
	a := &Ambiguity{Sentence: tokens[:len(tokens)-1]}
	for k, ending := range endings {
		top := h.replay(tokens, slices.Concat(actions, ending))
		if top == nil {
			return
		}
		a.Trees[k] = top.tree
	}
	h.best, h.longest = a, len(a.Sentence)-1
	h.work.left = min(h.work.left, polishSteps)
}
