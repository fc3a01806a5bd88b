package lr

import (
	"slices"

	"github.com/llscheme/llscheme/builtins/grammar"
	"github.com/llscheme/llscheme/builtins/grammar/internal/heap"
	"github.com/llscheme/llscheme/builtins/grammar/internal/knuth"
)

// maxRaceDepth bounds a stack in a race, and with it the recursion of toFinish.
const maxRaceDepth = 1_000

// A race is a best-first search over the moves of two parsers on the same input.
type race struct {
	*routes
	work    *budget
	longest int // the most tokens that the two may shift
	piles   map[pileKey]*pile
	seen    map[position]bool
	laps    heap.Queue[*lap]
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
	tokens int // that both have shifted
	action Action
	before *lap
}

type raceResult int

const (
	won        raceResult = iota // both parsers have accepted
	lost                         // they cannot
	unfinished                   // the steps ran out
)

// runRace starts two parsers on a stack, and sends each one way at a fork. If the
// race is won, it gives the tokens that they read, with the end marker, and the
// actions of each.
func runRace(routes *routes, f fork, stack []grammar.Symbol, longest, steps int, work *budget) ([]grammar.Symbol, [2][]Action, raceResult) {
	r := race{routes: routes, work: work, longest: longest, piles: map[pileKey]*pile{}, seen: map[position]bool{}}
	stop := work.left - steps
	top := r.pile(nil, 0)
	for _, x := range stack {
		top = r.over(top, x)
	}
	r.add(lap{position: position{stacks: [2]*pile{top, top}, lookahead: f.Lookahead}})
	var cell []Action
	for !r.laps.Empty() {
		if !work.spend(1) || work.left < stop {
			return nil, [2][]Action{}, unfinished
		}
		l, _ := r.laps.Pop()
		if l.lookahead == none {
			r.chooseLookahead(l)
			continue
		}
		if cell = r.choices(cell, int(l.stacks[l.turn].state), l.lookahead); !l.parted[l.turn] {
			cell = append(cell[:0], f.ways[l.turn])
		}
		for _, a := range slices.Backward(cell) {
			next := r.act(l, a)
			if a.Op == Accept && l.turn == 1 {
				tokens, actions := next.history()
				return tokens, actions, won
			}
			r.add(next)
		}
	}
	return nil, [2][]Action{}, lost
}

// history gives the tokens shifted on the way to a lap, and each parser's actions.
func (l *lap) history() (tokens []grammar.Symbol, actions [2][]Action) {
	for ; l.before != nil; l = l.before {
		if from := l.before; from.lookahead != none {
			actions[from.turn] = append(actions[from.turn], l.action)
			if from.turn == 0 && l.action.Op != Reduce {
				tokens = append(tokens, from.lookahead)
			}
		}
	}
	slices.Reverse(tokens)
	slices.Reverse(actions[0])
	slices.Reverse(actions[1])
	return tokens, actions
}

// chooseLookahead goes on with each token for which both parsers have an action.
func (r *race) chooseLookahead(l *lap) {
	for _, x := range slices.Backward(r.row(int(l.stacks[0].state)).Intersection(r.row(int(l.stacks[1].state))).Symbols()) {
		next := lap{position: l.position, tokens: l.tokens, before: l}
		next.lookahead = x
		r.add(next)
	}
}

// act gives the lap after the parser whose turn it is has acted.
func (r *race) act(l *lap, a Action) lap {
	next := lap{position: l.position, tokens: l.tokens, action: a, before: l}
	next.parted[l.turn] = true
	top := &next.stacks[l.turn]
	if a.Op == Reduce {
		rule := &r.Grammar.Rules[a.Target]
		*top = r.over((*top).under(len(rule.RHS)), rule.LHS)
		return next
	}
	if a.Op == Shift {
		*top = r.pile(*top, a.Target)
	}
	if next.turn = 1 - l.turn; next.turn == 0 {
		next.lookahead = none
		next.tokens++
	}
	return next
}

// add queues a lap by the least length that its sentence can have. Among equals
// it prefers the latest, so as to go deep before it goes wide.
func (r *race) add(l lap) {
	if !r.work.spend(1) || r.seen[l.position] || max(l.stacks[0].depth, l.stacks[1].depth) > maxRaceDepth {
		return
	}
	r.seen[l.position] = true
	first, second := r.toFinish(l.stacks[0]), r.toFinish(l.stacks[1])
	if l.turn == 1 && l.lookahead != r.Grammar.End() {
		first++ // for the token that it has shifted and the second has not
	}
	if length := knuth.Add(l.tokens, max(first, second)); length <= r.longest {
		r.laps.Push(&l, length+l.stacks[0].padding+l.stacks[1].padding, r.work.left)
	}
}

// A pile is a stack of states. A race makes each only once, so that equal stacks
// are the same pointer.
type pile struct {
	pileKey
	depth  int
	finish int // what toFinish gives, or -1 before it is known
	// padding counts the states that recur with only nullable symbols between.
	// It is charged for, or else a stack could grow for ever at no cost.
	padding int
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
			p.depth, p.padding = below.depth+1, below.padding
			for q := p; q.below != nil && r.sets.Nullable[r.states[q.state].symbol]; q = q.below {
				if q.below.state == p.state {
					p.padding++
					break
				}
			}
		}
		r.piles[key] = p
	}
	return p
}

// over pushes the state that a symbol leads to.
func (r *race) over(p *pile, x grammar.Symbol) *pile {
	to, _ := r.follow(int(p.state), x)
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
	var q heap.Queue[*pile]
	seen := map[*pile]bool{}
	for q.Push(start, 0, 0); !q.Empty() && r.work.spend(1); {
		p, cost := q.Pop()
		if cost >= best {
			break
		}
		if seen[p] {
			continue
		}
		seen[p] = true
		kernel := r.states[p.state].kernel
		r.work.spend(len(kernel) / 8) // items are cheaper than steps, but there may be many
		for _, i := range kernel {
			total := cost
			for _, x := range r.rest(i) {
				total = knuth.Add(total, r.length(x))
			}
			if r.rule[i] == StartRule {
				best = min(best, total)
			} else if next := r.over(p.under(int(r.dot[i])), r.lhs(i)); next.depth < start.depth || next.finish >= 0 {
				best = min(best, knuth.Add(total, r.toFinish(next)))
			} else {
				q.Push(next, total, 0)
			}
		}
	}
	start.finish = best
	return best
}
