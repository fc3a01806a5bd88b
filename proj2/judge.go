package proj2

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/llscheme/llscheme/builtins"
	"github.com/llscheme/llscheme/builtins/grammar"
	"github.com/llscheme/llscheme/scheme"
)

// A judge compares the functions that an interpreter has with the right answers.
// It changes the interpreter's globals and limits.
type judge struct {
	ctx    context.Context
	in     *scheme.Interp
	suite  *Suite
	memory int

	own    [numFunctions]value // unspecified where the solution has none
	bound  [numFunctions]value // what each name has at present
	absent functions
	macros functions // names that could not be given back if they were rebound
	convention
	redefinesGiven bool

	standIns map[standInKey]expr
	samples  map[*grammar.Sets]*sample
	patience int64
	loops    bool // some call was found never to end
	slow     bool // some grammar was left out for taking too long
}

func newJudge(ctx context.Context, in *scheme.Interp, suite *Suite, memory int) *judge {
	j := &judge{
		ctx: ctx, in: in, suite: suite, memory: memory, patience: 1,
		standIns: map[standInKey]expr{}, samples: map[*grammar.Sets]*sample{},
	}
	names := in.Names()
	for f := range numFunctions {
		v, bound := in.Lookup(f.String())
		j.own[f], j.bound[f] = v, v
		if !bound || assigned.has(f) && builtins.IsReference(v) {
			j.own[f] = scheme.Unspecified()
			j.absent |= f.only()
		}
		j.redefinesGiven = j.redefinesGiven || !assigned.has(f) && !builtins.IsReference(v)
		if !bound && slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, f.String()) }) {
			j.macros |= f.only()
		}
	}
	j.absent &= assigned
	for _, name := range []string{"read", "read-char", "peek-char"} {
		if v, _ := in.Lookup(name); isPrimitive(v) {
			in.Undefine(name, "compare gives a function no input")
		}
	}
	return j
}

func isPrimitive(v value) bool {
	info, ok := v.AsProc()
	return ok && info.Pos().Line == 0
}

// report judges the solution. It leaves the places of the functions to the caller.
func (j *judge) report() *Report {
	j.detect()
	found := j.investigate()
	r := &Report{}
	for f := range assigned.all() {
		verdict, failure := Function{Name: f.String(), Status: OK}, found.failures[f]
		switch {
		case j.absent.has(f):
			verdict.Status = Missing
		case found.guilty.has(f):
			verdict.Status, verdict.Counterexample = failure.status(), j.counterexample(failure, j.mismatch(f))
			verdict.Why = verdict.Counterexample.Why
		case failure != nil:
			verdict.Why = failure.departure()
		}
		r.Functions = append(r.Functions, verdict)
	}
	if found.whole != nil {
		r.Together = j.counterexample(found.whole, j.cure(found.whole))
	}
	if r.Course = j.score(); j.slow {
		r.Notes = append(r.Notes, "The functions are so slow that some larger grammars were left out. Look for a call that is made twice where a let could keep its result.")
	}
	return r
}

// findings are the failures of the functions alone, or else of the whole.
type findings struct {
	failures [numFunctions]*failure
	guilty   functions
	whole    *failure
}

func (j *judge) investigate() (found findings) {
	var suspects functions
	var witnesses []*grammar.Sets
	examine := func(grammars []*grammar.Sets) {
		for f := range (assigned &^ j.absent &^ suspects).all() {
			if failure := j.search(grammars, j.alone(f, suspects)); failure != nil {
				found.failures[f], witnesses = failure, append(witnesses, failure.Sets)
				suspects |= f.only()
			}
		}
	}
	// One run of the whole costs far less than one of each part, so it spares a
	// right solution those. It cannot vouch for a part whose users are stand-ins.
	examine(j.suite.core)
	if suspects|j.absent == 0 && !fails(j.together(0), j.suite.all) {
		return found
	}
	examine(j.suite.all)
	found.guilty = suspects &^ j.excused(suspects, witnesses)
	if found.guilty|j.absent != 0 {
		return found
	}
	found.whole = j.search(j.suite.all, j.together(0))
	// The algorithms never update a key that is absent, so that counts only in a
	// solution that depends on it.
	if found.whole != nil && j.together(updateAssocList.only())(found.whole.Sets) == nil {
		absentKey := func(g *grammar.Sets) *failure { return j.run(setup{check: (*trial).checkAbsentKey}, g) }
		if failure := j.search(j.suite.probes, absentKey); failure != nil && !found.whole.orderOnly() {
			found.failures[updateAssocList], found.guilty, found.whole = failure, updateAssocList.only(), nil
		}
	}
	return found
}

// excused gives the suspects that fail alone only because they keep a convention
// of their own: the most of them with which the whole is still right.
func (j *judge) excused(suspects functions, witnesses []*grammar.Sets) functions {
	const maxTries = 256
	var choices []functions
	for kept := suspects; kept != 0; kept = (kept - 1) & suspects {
		choices = append(choices, kept)
	}
	slices.SortStableFunc(choices, func(a, b functions) int { return cmp.Compare(b.len(), a.len()) })
	quick := slices.Concat(witnesses, j.suite.probes)
	for _, kept := range choices[:min(len(choices), maxTries)] {
		replaced := suspects&^kept | j.absent
		run := j.together(replaced)
		whole := func(g *grammar.Sets) *failure {
			if f := run(g); !f.orderOnly() {
				return f
			}
			return nil
		}
		if fails(whole, quick) {
			continue
		}
		// Where nothing of the solution's own takes a result, there is no convention.
		for f := range kept.all() {
			if !j.needed(f, whole) || f <= getNonterminals && replaced.has(getInitSets) {
				kept &^= f.only()
			}
		}
		if kept == 0 || j.search(j.suite.all, whole) == nil {
			return kept
		}
	}
	return 0
}

// needed reports whether a test that passes would fail if f gave nothing useful.
func (j *judge) needed(f function, whole test) bool {
	defer func(own value) { j.own[f] = own }(j.own[f])
	j.own[f] = j.in.NewProc(scheme.Proc{Params: "args ...", Func: func(*scheme.Call) (value, error) { return scheme.Bool(false), nil }})
	return fails(whole, j.suite.probes)
}

func fails(test test, grammars []*grammar.Sets) bool {
	return slices.ContainsFunc(grammars, func(g *grammar.Sets) bool { return test(g) != nil })
}

// score runs the course's grammars. It is patient until it knows of a loop.
func (j *judge) score() Score {
	whole, score := j.together(0), Score{Total: len(j.suite.course)}
	patience := int64(patient)
	if j.loops {
		patience = 1
	} else if j.slow {
		patience = veryPatient
	}
	for _, g := range j.suite.course {
		if f := j.patiently(patience, whole, g); f == nil {
			score.Passed++
		} else if f.timedOut() {
			patience = 1
		}
	}
	return score
}
