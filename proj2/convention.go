package proj2

import (
	"fmt"
	"slices"
	"strings"

	"github.com/llscheme/llscheme/builtins"
	"github.com/llscheme/llscheme/scheme"
)

// A convention is a solution's choice at each point where the assignment allows
// two. The zero convention is that of Go's versions.
type convention struct {
	flat   bool      // a rule is (A x y), not (A (x y))
	inside bool      // follow reverses the right side, not recurseFollowSets
	short  functions // those that leave out their optional parameter
}

// parameters gives those of a function that takes the rules, and the one among
// them that the assignment's text or its test line leaves out.
func parameters(f function) (all []string, optional string) {
	switch f {
	case recurseFirstSets, getFirstSets:
		return []string{"rules", "firstSets", "firstFunc"}, ""
	case recurseFollowSets, getFollowSets:
		return []string{"rules", "followSets", "firstSets", "followFunc"}, "firstSets"
	case getPredictSets:
		return []string{"rules", "NTs", "firstSets", "followSets", "firstFunc"}, "NTs"
	}
	return nil, ""
}

// passed keeps those of a function's arguments that it takes by the convention.
func passed[T any](c convention, f function, args []T) []T {
	if all, optional := parameters(f); c.short.has(f) {
		i := slices.Index(all, optional)
		return slices.Concat(args[:i], args[i+1:])
	}
	return args
}

func (c convention) rule(lhs, rhs value) value {
	if c.flat {
		return scheme.Cons(lhs, rhs)
	}
	return scheme.List(lhs, rhs)
}

// detect finds the convention under which the solution does best on a few
// grammars, so one that is partly wrong is still read as it was meant.
func (j *judge) detect() {
	for _, f := range []function{recurseFollowSets, getFollowSets, getPredictSets} {
		all, _ := parameters(f)
		if info, ok := j.own[f].AsProc(); ok && info.MaxArgs == len(all)-1 {
			j.short |= f.only()
		}
	}
	if j.absent.has(recurseFollowSets) && j.short.has(getFollowSets) {
		j.short |= recurseFollowSets.only()
	}
	best, least := j.convention, -1
	for i := 0; i < 4 && least != 0; i++ {
		j.flat, j.inside = i&1 != 0, i&2 != 0
		cost := 0
		for _, f := range []function{getProductions, genFollowFunc, recurseFirstSets, recurseFollowSets, getPredictSets} {
			if j.absent.has(f) {
				continue
			}
			// Fewest functions at fault comes first. Where two are each right
			// but disagree, the one whose result the other takes has its way.
			if failed := j.probe(f); failed > 0 && (f == getProductions || f == genFollowFunc) {
				cost += 110 + failed
			} else if failed > 0 {
				cost += 100 + failed
			}
		}
		if least < 0 || cost < least {
			best, least = j.convention, cost
		}
	}
	j.convention = best
}

// probe counts the small grammars on which a function fails.
func (j *judge) probe(f function) (failed int) {
	test := j.alone(f, assigned)
	for _, g := range j.suite.probes {
		if test(g) != nil {
			failed++
		}
	}
	return failed
}

// mismatch tells of a function at fault that would pass by another convention.
func (j *judge) mismatch(f function) string {
	defer func(c convention) { j.convention = c }(j.convention)
	if j.probe(f) == 0 {
		return ""
	}
	shapes := map[bool]string{false: "(A (x y))", true: "(A x y)"}
	if j.flat = !j.flat; j.probe(f) == 0 {
		return fmt.Sprintf("It has a rule as %s, but the rest of the file has it as %s.", shapes[j.flat], shapes[!j.flat])
	}
	if j.flat, j.inside = !j.flat, !j.inside; j.probe(f) == 0 {
		return "The right side must be reversed exactly once: by recurseFollowSets, or inside follow."
	}
	return ""
}

// standInText gives Go's version of a function, adapted to the convention.
func (c convention) standInText(f function) string {
	name := "go:" + f.String()
	switch {
	case f == getProductions && c.flat:
		return "(lambda (g) (map (lambda (r) (cons (car r) (cadr r))) (" + name + " g)))"
	case f == genFollowFunc && c.inside:
		return "(lambda (NTs) " + reversing("("+name+" NTs)") + ")"
	}
	all, _ := parameters(f)
	params, args := passed(c, f, all), slices.Clone(all)
	for i, arg := range args {
		if arg == "rules" && c.flat {
			args[i] = "(map (lambda (r) (list (car r) (cdr r))) rules)"
		} else if arg == "followFunc" && c.inside {
			args[i] = reversing(arg)
		}
	}
	if f == getPredictSets {
		args = passed(c, f, args)
	}
	body := "(" + name + " " + strings.Join(args, " ") + ")"
	if f == recurseFirstSets || f == recurseFollowSets {
		// Go's pass gives back the very same list when it adds nothing. Nothing
		// promises that, and it would hide a fixpoint that stops by eq?.
		body = "(append " + body + " '())"
	} else if slices.Equal(params, args) {
		return name
	}
	return "(lambda (" + strings.Join(params, " ") + ") " + body + ")"
}

func reversing(follow string) string {
	return "(lambda (seq . more) (apply " + follow + " (reverse seq) more))"
}

// standIn gives a correct version of a function that speaks the convention.
func (j *judge) standIn(f function) expr {
	key := standInKey{j.convention, f}
	e, ok := j.standIns[key]
	if ok {
		return e
	}
	e = expr{text: j.standInText(f), value: builtins.Reference(j.in, f.String())}
	if name := "go:" + f.String(); e.text != name {
		// The text is what runs, with go:name bound around it, since a strict
		// interpreter has no such name. Whatever fails here fails each use.
		adapter, _ := j.in.Eval(j.ctx, "(lambda ("+name+") "+e.text+")")
		e.value, _ = j.in.Call(j.ctx, adapter, e.value)
	}
	j.standIns[key] = e
	return e
}

type standInKey struct {
	convention
	function
}
