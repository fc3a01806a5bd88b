// Package builtins gives a Scheme interpreter the functions of the FIRST, FOLLOW
// and PREDICT assignment, and the grammar analyses of the commands.
// docs/builtins.md describes them and their data.
package builtins

import (
	"fmt"
	"slices"
	"strings"

	"github.com/llscheme/llscheme/scheme"
)

// Install binds every builtin, under its own name and with go: before it. A
// strict interpreter gets only the four given functions, under their own names.
// In either, those four stand in for a utilFuncs.ss that load cannot find.
func Install(in *scheme.Interp) {
	defineGiven := func() {
		for _, b := range given() {
			in.Define(b.name, b.proc(in))
		}
	}
	defineGiven()
	in.StandIn("utilFuncs.ss", defineGiven)

	extensions := extensions()
	for _, b := range slices.Concat(given(), assignment(), extensions) {
		b.name = goPrefix + b.name
		extensions = append(extensions, b)
	}
	if in.Strict() {
		for _, b := range assignment() {
			in.Undefine(b.name, "it is part of the assignment, so your file must define it")
		}
		for _, b := range extensions {
			in.Undefine(b.name, scheme.NotInR5RS)
		}
		return
	}
	for _, b := range slices.Concat(watched(assignment()), extensions) {
		in.Define(b.name, b.proc(in))
	}
}

// goPrefix begins the second name of each builtin, which files leave alone.
const goPrefix = "go:"

// extensions lists the builtins that the course's graders know nothing of.
func extensions() []builtin {
	return slices.Concat(ocamlEdition(), derivations(), []builtin{
		{"first-sets", "grammar", firstSets},
		{"follow-sets", "grammar", followSets},
		{"predict-sets", "grammar", predictSets},
		{"read-grammar", "file [option] ...", readGrammar},
		{"string->grammar", "text [option] ...", stringToGrammar},
		{"check-predictive", "grammar", checkPredictive},
		{"ll1-table", "grammar", ll1Table},
		{"lr-states", "grammar [method]", lrStates},
		{"lr-table", "grammar [method]", lrTable},
		{"conflicts", "grammar [method]", conflicts},
		{"parse", "grammar tokens [method] [reduce] [reject]", parse},
		{"why", "grammar question symbol [token]", why},
		{"remove-left-recursion", "grammar", removeLeftRecursion},
		{"left-factor", "grammar", leftFactor},
	})
}

// Assignment lists the twelve functions of the assignment, in its order.
func Assignment() []string { return namesOf(assignment()) }

// Native binds Go's version of one of the assignment's functions, or of the four
// given ones, and makes the interpreter skip a program's own definition of it.
// The name may be in any case.
func Native(in *scheme.Interp, name string) error {
	b, ok := courseFunction(name)
	if !ok {
		return fmt.Errorf("%q is not a function of the assignment; those are %s",
			name, strings.Join(namesOf(course()), ", "))
	}
	in.Define(b.name, b.proc(in))
	in.Pin(b.name)
	return nil
}

// Reference gives Go's version of a function that Native takes, without binding
// it, and #f for any other name. Calling it never causes a note.
func Reference(in *scheme.Interp, name string) scheme.Value {
	if b, ok := courseFunction(name); ok {
		return b.proc(in)
	}
	return scheme.Bool(false)
}

// IsReference reports whether v is Go's version of a function that Native takes,
// however it was come by.
func IsReference(v scheme.Value) bool {
	_, ok := courseFunction(identify(v).name)
	return ok
}

func course() []builtin { return slices.Concat(given(), assignment()) }

func courseFunction(name string) (builtin, bool) {
	for _, b := range course() {
		if strings.EqualFold(b.name, name) {
			return b, true
		}
	}
	return builtin{}, false
}

func namesOf(builtins []builtin) []string {
	names := make([]string, len(builtins))
	for i, b := range builtins {
		names[i] = b.name
	}
	return names
}
