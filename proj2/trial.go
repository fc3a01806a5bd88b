package proj2

import (
	"errors"
	"slices"
	"strings"

	"github.com/llscheme/llscheme/builtins/grammar"
	"github.com/llscheme/llscheme/proj2/internal/cases"
	"github.com/llscheme/llscheme/scheme"
)

// A setup says what a check runs against.
type setup struct {
	check    func(*trial) *failure
	replaced functions // the check calls stand-ins for these
	rebound  functions // and the solution's own code finds stand-ins for these
	lent     []string  // test variables that are set for the grammar in hand
}

// A trial is one run of a check on one grammar.
type trial struct {
	*judge
	*sample
	setup
	locals []binding
}

// A failure is a call whose outcome is not right.
type failure struct {
	*trial
	call expr
	err  *scheme.Error // or nil, if it returned
	got  string
	want value
	why  string
}

func (f *failure) status() Status {
	switch {
	case f.err == nil:
		return Wrong
	case isLimit(f.err):
		return Timeout
	}
	return Error
}

func isLimit(e *scheme.Error) bool {
	return e.Kind == scheme.StepLimit || e.Kind == scheme.MemoryLimit || e.Kind == scheme.DepthLimit
}

func (f *failure) timedOut() bool { return f != nil && f.status() == Timeout }

// orderOnly reports whether the sets are right, but their order never settles.
// That is the only loop which has an explanation.
func (f *failure) orderOnly() bool { return f.timedOut() && f.why != "" }

// run gives nil if the check passes.
func (j *judge) run(s setup, g *grammar.Sets) *failure {
	if j.ctx.Err() != nil {
		return nil
	}
	if j.samples[g] == nil {
		j.samples[g] = newSample(j.in, g)
	}
	t := &trial{judge: j, sample: j.samples[g], setup: s}
	// A pass takes steps by the square of the size, and passes are mostly few.
	size := int64(cases.Size(g.Grammar))
	j.in.SetLimits(scheme.Limits{Steps: min(j.patience*(4000+60*size*size), maxSteps), Memory: j.memory})
	j.bind(s.rebound)
	for _, name := range s.lent {
		old, bound := j.in.Lookup(name)
		defer setGlobal(j.in, name, old, bound)
		v, err := t.eval(t.variable(name))
		setGlobal(j.in, name, v, err == nil)
	}
	return s.check(t)
}

// bind gives the names of the functions their stand-ins, or else what they had.
func (j *judge) bind(standIns functions) {
	for f := range numFunctions {
		v := j.own[f]
		if standIns.has(f) {
			v = j.standIn(f).value
		}
		if v != j.bound[f] && !j.macros.has(f) {
			j.bound[f] = v
			setGlobal(j.in, f.String(), v, v != scheme.Unspecified())
		}
	}
}

func setGlobal(in *scheme.Interp, name string, v value, bound bool) {
	if bound {
		in.Define(name, v)
	} else {
		in.Undefine(name, "")
	}
}

func (t *trial) eval(e expr) (value, error) {
	if e.text != "" {
		return e.value, nil
	} else if e.parts == nil {
		return fresh(e.value), nil
	}
	values := make([]value, len(e.parts))
	for i, part := range e.parts {
		var err error
		if values[i], err = t.eval(part); err != nil {
			return values[i], err
		}
	}
	return t.in.Call(t.ctx, values[0], values[1:]...)
}

// call makes a call of a function, or of its stand-in. It takes every argument,
// and passes those that the convention has.
func (t *trial) call(f function, args ...expr) expr {
	proc := expr{text: f.String(), value: t.own[f]}
	if t.replaced.has(f) {
		proc = t.standIn(f)
	}
	return apply(append([]expr{proc}, passed(t.convention, f, args)...)...)
}

// expect evaluates a call, and fails if that raises an error or verify complains.
func (t *trial) expect(call expr, want func() value, verify func(got value) (complaint string)) *failure {
	got, err := t.eval(call)
	if e, ok := errors.AsType[*scheme.Error](err); ok {
		return &failure{trial: t, call: call, err: e, got: e.Msg, want: want()}
	}
	if why := verify(got); why != "" {
		right := want()
		return &failure{trial: t, call: call, got: got.Cut(200 + 4*len(right.String())), want: right, why: why}
	}
	return nil
}

// testVariables lists the globals that the test lines of the given file define.
func testVariables() []string {
	return []string{"grammar", "rules", "NTs", "startSymbol", "firstSets", "followSets", "firstFunc", "followFunc"}
}

// variable gives the right value of a test variable.
func (t *trial) variable(name string) expr {
	switch name {
	case "grammar":
		return quote(t.grammarData())
	case "rules":
		return t.rules()
	case "NTs":
		return t.nts()
	case "startSymbol":
		return quote(t.atoms[t.Start])
	case "firstSets":
		return t.sets(t.first)
	case "followSets":
		return t.sets(t.follow)
	case "firstFunc":
		return t.call(genFirstFunc, t.nts())
	}
	return t.call(genFollowFunc, t.nts())
}

func (t *trial) rules() expr          { return quote(scheme.List(t.ruleData(t.rule)...)) }
func (t *trial) nts() expr            { return quote(scheme.List(t.nonterminals...)) }
func (t *trial) sets(sets table) expr { return quote(t.tableData(t.nonterminals, sets)) }

// lendable lists the test variables that these functions may fairly use, because
// the assignment gave them no parameter for what they need.
func (j *judge) lendable(users functions) []string {
	var names []string
	if follows := recurseFollowSets.only() | getFollowSets.only(); users&follows != 0 && j.short.has(getFollowSets) {
		names = []string{"grammar", "NTs", "firstSets", "firstFunc"}
	} else if users.has(getPredictSets) && j.short.has(getPredictSets) {
		names = []string{"NTs"}
	}
	return slices.DeleteFunc(names, func(name string) bool {
		v, _ := j.in.Lookup(name)
		_, helper := v.AsProc()
		return helper && !strings.HasSuffix(name, "Func")
	})
}
