package proj2

import (
	"fmt"

	"github.com/llscheme/llscheme/scheme"
)

// A stage is the computing of the FIRST sets or of the FOLLOW sets.
type stage struct {
	kind            string // FIRST or FOLLOW
	pass, fixpoint  function
	args            func(sets expr) []expr // of either function
	start           expr
	initial, answer table
	reasons         func(got table, row int) (in, out reason)

	result value // what repeat or solve came to
}

func (t *trial) firstStage(rules, nts expr) *stage {
	first := t.helper(genFirstFunc, recurseFirstSets, nts)
	return &stage{
		kind: "FIRST", pass: recurseFirstSets, fixpoint: getFirstSets,
		args:  func(sets expr) []expr { return []expr{rules, sets, first} },
		start: t.sets(t.initialFirst()), initial: t.initialFirst(), answer: t.first,
		reasons: func(got table, row int) (in, out reason) { return t.firstReasons(got, t.nonterminal(row)) },
	}
}

func (t *trial) followStage(rules, nts, firstSets expr) *stage {
	follow := t.helper(genFollowFunc, recurseFollowSets, nts)
	return &stage{
		kind: "FOLLOW", pass: recurseFollowSets, fixpoint: getFollowSets,
		args:  func(sets expr) []expr { return []expr{rules, sets, firstSets, follow} },
		start: t.sets(t.initialFollow()), initial: t.initialFollow(), answer: t.follow,
		reasons: func(got table, row int) (in, out reason) {
			all := make([]int, len(t.Rules))
			for i := range all {
				all[i] = i
			}
			return t.followReasons(got, t.nonterminal(row), all...)
		},
	}
}

// helper makes the first or follow function for a user. A stand-in gets a
// stand-in, since it knows nothing of what the solution's own two have agreed.
func (t *trial) helper(maker, user function, nts expr) expr {
	if t.replaced.has(user) {
		return apply(t.standIn(maker), nts)
	}
	return t.call(maker, nts)
}

// differStage words the difference between some sets and others that should be the same.
func (t *trial) differStage(s *stage, got, want table) string {
	return t.differTables(got, want, t.namer(s.kind), func(row int) (in, out reason) { return s.reasons(got, row) })
}

// solve checks the function that goes all the way.
func (t *trial) solve(s *stage) *failure {
	want := func() value { return t.sets(s.answer).value }
	return t.expect(t.call(s.fixpoint, s.args(s.start)...), want, func(v value) string {
		got, complaint := t.readTable(v, t.nonterminals, t.namer(s.kind))
		if s.result = v; complaint != "" {
			return complaint
		}
		words := t.differStage(s, got, s.answer)
		if words != "" && got.within(s.answer).equal(got) && s.initial.within(got).equal(s.initial) {
			words += ". A correct pass through the rules would still add to these sets"
		}
		return words
	})
}

// repeat checks a pass by where repeating it ends, since one pass may fairly get
// further than Go's, or less far. The call at fault is the first that adds what
// does not belong, that loses something, or that adds nothing too soon.
func (t *trial) repeat(s *stage) *failure {
	name := t.namer(s.kind)
	for sets, before, settled := s.start, s.initial, false; !settled; {
		args := s.args(sets)
		want := func() value {
			model := *t
			model.replaced = every
			args[len(args)-1] = model.call(s.pass-1, t.nts())
			v, _ := t.eval(model.call(s.pass, args...))
			return v
		}
		f := t.expect(t.call(s.pass, args...), want, func(v value) string {
			got, complaint := t.readTable(v, t.nonterminals, name)
			if complaint != "" {
				return complaint
			}
			if words := t.differStage(s, got, got.within(s.answer)); words != "" {
				return words
			}
			if words := t.differTables(before.within(got), before, name, noReasons); words != "" {
				return words + ", though that was there before the pass, and a set only grows"
			}
			if settled = got.equal(before); settled && !got.equal(s.answer) {
				return "the pass adds nothing, yet " + t.differStage(s, got, s.answer)
			}
			s.result, sets, before = v, quote(fresh(v)), got
			return ""
		})
		if f != nil {
			return f
		}
	}
	return nil
}

// within gives what each set shares with its counterpart in u.
func (t table) within(u table) table {
	shared := make(table, len(t))
	for row := range t {
		shared[row] = t[row].Intersection(u[row])
	}
	return shared
}

// checkWhole runs the functions together, as the graders do.
func (t *trial) checkWhole() (f *failure) {
	let := func(name string, e expr) expr {
		v := scheme.Unspecified()
		if f == nil {
			f = t.expect(e, func() value { return t.variable(name).value }, func(got value) string { v = got; return "" })
		}
		if f == nil {
			t.locals = append(t.locals, binding{name, e})
		}
		return expr{text: name, value: v}
	}
	g := let("grammar", quote(t.grammarData()))
	rules := let("rules", t.call(getProductions, g))
	nts := let("NTs", t.call(getNonterminals, g))
	start := let("startSymbol", t.call(getStartSymbol, g))
	finish := func(s *stage, setting string) expr {
		s.start = t.call(getInitSets, nts, start, quote(scheme.Symbol(setting)))
		if f == nil && t.replaced.has(s.fixpoint) {
			f = t.repeat(s) // Go's fixpoint would leave the solution's pass untried
		} else if f == nil {
			if f = t.solve(s); f.timedOut() {
				f.why = t.unsettled(s)
			}
		}
		if f == nil {
			t.locals = append(t.locals, binding{setting + "Sets", t.call(s.fixpoint, s.args(s.start)...)})
		}
		return expr{text: setting + "Sets", value: s.result}
	}
	firstSets := finish(t.firstStage(rules, nts), "first")
	followSets := finish(t.followStage(rules, nts, firstSets), "follow")
	if f != nil {
		return f
	}
	return t.expectPredict(t.call(getPredictSets, rules, nts, firstSets, followSets, t.helper(genFirstFunc, getPredictSets, nts)))
}

// unsettled explains a fixpoint that never ends although its passes are right,
// if that is because they keep changing the order.
func (t *trial) unsettled(s *stage) string {
	if t.repeat(s) != nil {
		return ""
	}
	before, after := s.result, s.result
	for range 10 {
		next, err := t.eval(t.call(s.pass, s.args(quote(after))...))
		if _, complaint := t.readTable(next, t.nonterminals, t.namer(s.kind)); err != nil || complaint != "" || scheme.Equal(next, after) {
			return ""
		}
		before, after = after, next
	}
	return fmt.Sprintf("the %s sets come out right, but each pass changes their order, so equal? never finds them unchanged: %v becomes %v", s.kind, before, after)
}
