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
	"github.com/llscheme/llscheme/builtins/grammar/internal/knuth"
)

const (
	// MaxAmbiguitySteps bounds the search for an Ambiguity.
	MaxAmbiguitySteps = 2_000_000
	// firstRaceSteps is what each stack of each conflict gets in the first round.
	firstRaceSteps = 2_000
	// maxRaceDepth bounds a stack in a race, and with it the recursion of toFinish.
	maxRaceDepth = 1_000
)

// An Ambiguity is a sentence with two different trees.
type Ambiguity struct {
	Sentence []grammar.Symbol
	Trees    [2]*grammar.Tree
	Conflict Conflict // where the two parses part
	Position int      // of that conflict's look-ahead in Sentence
}

// Ambiguity looks for a short sentence with two parses that part at one of the
// given conflicts of t, and that precedence both allows. It gives nil if it finds
// none in MaxAmbiguitySteps steps, which does not show that there is none. The
// error is the context's.
func (t *Table) Ambiguity(ctx context.Context, conflicts []Conflict) (*Ambiguity, error) {
	if len(conflicts) == 0 {
		return nil, nil
	}
	r, work := t.routes(), &budget{ctx: ctx, left: MaxAmbiguitySteps}
	var forks []fork
	for _, c := range conflicts {
		cell := t.choices(nil, c.State, c.Lookahead)
		for k := 1; k < len(cell) && r.open[c.State]; k++ {
			for j := 0; j < k && work.spend(1); j++ {
				forks = append(forks, fork{c, [2]Action{cell[j], cell[k]}})
			}
		}
	}
	slices.SortStableFunc(forks, func(a, b fork) int { return cmp.Compare(r.distance[a.State], r.distance[b.State]) })

	// Each round tries more stacks, each for longer, so that no hopeless fork
	// takes all the steps from an easy one.
	for most := 1; len(forks) > 0; most *= 3 {
		var hopeful []fork
		for _, f := range forks {
			found, exhausted := r.try(f, most, work)
			if found != nil {
				return found, nil
			}
			if !work.spend(1) {
				return nil, ctx.Err()
			}
			if !exhausted {
				hopeful = append(hopeful, f)
			}
		}
		forks = hopeful
	}
	return nil, nil
}

// A fork is two of a conflict's actions.
type fork struct {
	Conflict
	ways [2]Action
}

// try runs a race from each of a fork's shortest stacks, up to most of them. It
// reports whether trying more or for longer would be of no use.
func (r *routes) try(f fork, most int, work *budget) (found *Ambiguity, exhausted bool) {
	pair := [2]item{r.itemOf(f.State, f.ways[0]), r.itemOf(f.State, f.ways[1])}
	exhausted = true
	tried := 0
	for stack := range r.stacks(f.Conflict, [][2]item{pair}, most, work) {
		exhausted = false
		input, actions, ok := r.derive(stack, work)
		if ok && len(stack) < maxRaceDepth && r.replay(append(slices.Clip(input), f.Lookahead), actions) != nil {
			race := race{routes: r, work: work, piles: map[pileKey]*pile{}, seen: map[position]bool{}}
			if end := race.run(f, stack, firstRaceSteps*most); end != nil {
				return r.ambiguity(f, input, actions, end), false
			}
		}
		if tried++; tried == most {
			break
		}
	}
	return nil, exhausted
}

// ambiguity builds the two trees by running the parser, which checks each action.
func (r *routes) ambiguity(f fork, input []grammar.Symbol, actions []Action, end *lap) *Ambiguity {
	var laps []*lap
	for l := end; l.before != nil; l = l.before {
		laps = append(laps, l)
	}
	a := &Ambiguity{Conflict: f.Conflict, Position: len(input)}
	parses := [2][]Action{actions, slices.Clone(actions)}
	for _, l := range slices.Backward(laps) {
		if turn := l.before.turn; l.before.lookahead != none {
			parses[turn] = append(parses[turn], l.action)
			if turn == 0 && l.action.Op != Reduce {
				input = append(input, l.before.lookahead)
			}
		}
	}
	for k, parse := range parses {
		top := r.replay(input, parse)
		if top == nil {
			return nil
		}
		a.Trees[k] = top.tree
	}
	a.Sentence = input[:len(input)-1]
	return a
}

// A race is a best-first search over the moves of two parsers on the same input.
type race struct {
	*routes
	work  *budget
	piles map[pileKey]*pile
	seen  map[position]bool
	laps  queue[*lap]
}

// A position is where a race stands. For each look-ahead, the first parser acts
// until it shifts, and then the second.
type position struct {
	stacks    [2]*pile
	lookahead grammar.Symbol // none when the next is yet to be chosen
	turn      int8
	parted    [2]bool // whether each parser has taken its way out of the fork
}

// A lap is a position with the way to it.
type lap struct {
	position
	cost   int // the tokens that both have shifted, and the penalties
	action Action
	before *lap
}

// run gives the lap in which both parsers have accepted, if some number of steps
// is enough to find one.
func (r *race) run(f fork, stack []grammar.Symbol, steps int) *lap {
	stop := r.work.left - steps
	top := r.pile(nil, 0)
	for _, x := range stack {
		top = r.over(top, x)
	}
	r.add(lap{position: position{stacks: [2]*pile{top, top}, lookahead: f.Lookahead}})
	var cell []Action
	for !r.laps.empty() && r.work.spend(1) && r.work.left > stop {
		l, _ := r.laps.pop()
		if l.lookahead == none {
			r.chooseLookahead(l)
			continue
		}
		if cell = r.choices(cell, int(l.stacks[l.turn].state), l.lookahead); !l.parted[l.turn] {
			cell = append(cell[:0], f.ways[l.turn])
		}
		for _, a := range cell {
			next := r.act(l, a, len(cell) > 1)
			if a.Op == Accept && l.turn == 1 {
				return &next
			}
			r.add(next)
		}
	}
	return nil
}

// chooseLookahead goes on with each token for which both parsers have an action.
func (r *race) chooseLookahead(l *lap) {
	for x := range r.row(l.stacks[0]).Intersection(r.row(l.stacks[1])).All() {
		next := lap{position: l.position, cost: l.cost, before: l}
		next.lookahead = x
		r.add(next)
	}
}

// row gives the look-aheads that a stack has actions for, before precedence.
func (r *race) row(p *pile) (row grammar.Set) {
	s := &r.states[p.state]
	for _, e := range s.edges[:s.shifts] {
		row.Add(e.Symbol)
	}
	for _, reduction := range s.reductions {
		row.Union(reduction.on)
	}
	if s.accepts() {
		row.Add(r.Grammar.End())
	}
	return row
}

// act gives the lap after the parser whose turn it is has acted.
func (r *race) act(l *lap, a Action, atConflict bool) lap {
	next := lap{position: l.position, cost: l.cost, action: a, before: l}
	next.parted[l.turn] = true
	top := &next.stacks[l.turn]
	if a.Op == Reduce {
		rule := &r.Grammar.Rules[a.Target]
		*top = r.over((*top).under(len(rule.RHS)), rule.LHS)
		if atConflict && len(rule.RHS) == 0 {
			next.cost++ // or else a stack could grow for ever at no cost
		}
		return next
	}
	if a.Op == Shift {
		*top = r.pile(*top, a.Target)
	}
	if next.turn = 1 - l.turn; next.turn == 0 {
		next.lookahead = none
		next.cost++
	}
	return next
}

// add queues a lap by the least length that its sentence can have. Among equals
// it prefers the one that is nearest to the end.
func (r *race) add(l lap) {
	if !r.work.spend(1) || r.seen[l.position] || max(l.stacks[0].depth, l.stacks[1].depth) > maxRaceDepth {
		return
	}
	r.seen[l.position] = true
	first, second := r.toFinish(l.stacks[0]), r.toFinish(l.stacks[1])
	if l.turn == 1 && l.lookahead != r.Grammar.End() {
		first++ // for the token that it has shifted and the second has not
	}
	r.laps.push(&l, knuth.Add(l.cost, max(first, second)), first+second)
}

// A pile is a stack of states. A race makes each only once, so that equal stacks
// are the same pointer.
type pile struct {
	pileKey
	depth  int
	finish int // what toFinish gives, or -1 before it is known
}

type pileKey struct {
	below *pile
	state int32
}

func (r *race) pile(below *pile, state int) *pile {
	key := pileKey{below, int32(state)}
	p := r.piles[key]
	if p == nil {
		p = &pile{pileKey: key, finish: -1}
		if below != nil {
			p.depth = below.depth + 1
		}
		r.piles[key] = p
	}
	return p
}

// over pushes the state that a symbol leads to.
func (r *race) over(p *pile, x grammar.Symbol) *pile {
	to, _ := r.Goto(int(p.state), x)
	return r.pile(p, to)
}

// under pops n states.
func (p *pile) under(n int) *pile {
	for range n {
		p = p.below
	}
	return p
}

// toFinish gives the fewest tokens that turn a stack into a sentence, precedence
// aside. Finishing a kernel item leaves a shallower stack, or one with another
// state on top. Those can form cycles, so they are searched by Dijkstra's algorithm.
func (r *race) toFinish(start *pile) int {
	if start.finish >= 0 {
		return start.finish
	}
	best := knuth.Never
	var q queue[*pile]
	seen := map[*pile]bool{}
	for q.push(start, 0, 0); !q.empty() && r.work.spend(1); {
		p, cost := q.pop()
		if cost >= best {
			break
		}
		if seen[p] {
			continue
		}
		seen[p] = true
		for _, i := range r.states[p.state].kernel {
			total := cost
			for _, x := range r.rest(i) {
				total = knuth.Add(total, r.length[x])
			}
			if r.rule[i] == StartRule {
				best = min(best, total)
			} else if next := r.over(p.under(int(r.dot[i])), r.lhs(i)); next.depth < start.depth || next.finish >= 0 {
				best = min(best, knuth.Add(total, r.toFinish(next)))
			} else {
				q.push(next, total, 0)
			}
		}
	}
	start.finish = best
	return best
}
