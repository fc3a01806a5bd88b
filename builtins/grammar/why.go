package grammar

import (
	"slices"

	"github.com/llscheme/llscheme/builtins/grammar/internal/knuth"
)

// A Reason is one of the textbook's rules for nullable, FIRST and FOLLOW.
type Reason int8

// In these, A is a Step's Symbol, X is the symbol at its From, and t is the
// token that is being explained.
const (
	// Vanishes: A is nullable, as its rule has only nullable symbols, or none.
	Vanishes Reason = iota
	// Begins: t is in FIRST(A), as A → α X β, α is nullable, and X is t or has
	// t in its FIRST.
	Begins
	// Precedes: t is in FOLLOW(A), as B → α A γ X β, γ is nullable, and X is t
	// or has t in its FIRST.
	Precedes
	// Ends: t is in FOLLOW(A), as B → α A γ, γ is nullable, and t is in FOLLOW(B).
	Ends
	// Starts: the end marker is in FOLLOW(A), as A is the start symbol.
	Starts
)

// A Step establishes one fact about Symbol, from the facts of later steps.
type Step struct {
	Reason Reason
	Symbol Symbol
	Rule   int // NoRule for Starts
	At     int // the index of Symbol in the rule's right side, for Precedes and Ends
	From   int // the index of X in the rule's right side, for Begins and Precedes
}

// EmptyRules gives, for each nullable symbol, the rule that starts its shortest
// derivation of ε. Other symbols get NoRule.
func (g *Grammar) EmptyRules() []int {
	best := knuth.Solve(g.NumSymbols(), g.ruleEdges(1))
	rules := slices.Repeat([]int{NoRule}, g.NumSymbols())
	for _, a := range best.Order {
		rules[a] = best.Edge[a]
	}
	return rules
}

// WhyNullable gives the rules of a shortest derivation of ε from a, each once
// and a's first, or nil if a is not nullable.
func (s *Sets) WhyNullable(a Symbol) []Step {
	if !s.Nullable[a] {
		return nil
	}
	rules := s.EmptyRules()
	steps := []Step{{Reason: Vanishes, Symbol: a, Rule: rules[a]}}
	for i := 0; i < len(steps); i++ {
		for _, x := range s.Rules[steps[i].Rule].RHS {
			if rules[x] != NoRule {
				steps = append(steps, Step{Reason: Vanishes, Symbol: x, Rule: rules[x]})
				rules[x] = NoRule
			}
		}
	}
	return steps
}

// Chains explains every member of one FIRST or FOLLOW set. It is the outcome of
// a breadth-first search through the sets that flow into that one.
type Chains struct {
	sets  *Sets
	links []link // in the order found; the first is the set that was asked about
	found map[setName]int
}

type setName struct {
	symbol Symbol
	follow bool
}

// A link says by which step a set flows into that of links[into].
type link struct {
	set  setName
	step Step
	into int
}

// WhyFirst explains the members of FIRST(a).
func (s *Sets) WhyFirst(a Symbol) *Chains { return s.search(setName{a, false}) }

// WhyFollow explains the members of FOLLOW(a), for a nonterminal a.
func (s *Sets) WhyFollow(a Symbol) *Chains { return s.search(setName{a, true}) }

// For gives a shortest chain of steps that puts t in the set, from the set
// itself down to the token. It gives none if t is not there, or is the symbol
// that was asked about.
func (c *Chains) For(t Symbol) []Step {
	if !c.sets.IsTerminal(t) {
		return nil
	}
	var steps []Step
	for i := c.found[setName{t, false}]; i != 0; i = c.links[i].into {
		steps = append(steps, c.links[i].step)
	}
	slices.Reverse(steps)
	return steps
}

func (s *Sets) search(goal setName) *Chains {
	c := &Chains{s, []link{{set: goal}}, map[setName]int{goal: 0}}
	uses := make([][]Place, s.NumSymbols())
	for i, r := range s.Rules {
		for at, x := range r.RHS {
			uses[x] = append(uses[x], Place{i, at})
		}
	}
	passed := map[Place]bool{}
	for i := 0; i < len(c.links); i++ {
		a := c.links[i].set.symbol
		if !c.links[i].set.follow {
			for _, rule := range s.RulesOf(a) {
				for from, x := range s.Corners(s.Rules[rule].RHS) {
					c.add(setName{x, false}, Step{Begins, a, rule, 0, from}, i)
				}
			}
			continue
		}
		if a == s.Start {
			c.add(setName{s.End(), false}, Step{Starts, a, NoRule, 0, 0}, i)
		}
		for _, use := range uses[a] {
			r := s.Rules[use.Rule]
			// What lies beyond a place that has been passed is already found.
			for from := use.At + 1; !passed[Place{use.Rule, from}]; from++ {
				passed[Place{use.Rule, from}] = true
				if from == len(r.RHS) {
					c.add(setName{r.LHS, true}, Step{Ends, a, use.Rule, use.At, 0}, i)
					break
				}
				c.add(setName{r.RHS[from], false}, Step{Precedes, a, use.Rule, use.At, from}, i)
				if !s.Nullable[r.RHS[from]] {
					break
				}
			}
		}
	}
	return c
}

func (c *Chains) add(set setName, step Step, into int) {
	if _, known := c.found[set]; !known {
		c.found[set] = len(c.links)
		c.links = append(c.links, link{set, step, into})
	}
}
