package builtins

import (
	"slices"
	"strings"

	"github.com/llscheme/llscheme/scheme"
)

// watched makes the assignment's functions say so, once between them, when one
// of them fills a hole in a program that defines others. Its author would
// otherwise take the program for finished.
func watched(functions []builtin) []builtin {
	names, noted := namesOf(functions), false
	for i, b := range functions {
		functions[i].run = func(c *call) value {
			if !noted {
				noted = noteHole(c, b.name, names)
			}
			return b.run(c)
		}
	}
	return functions
}

// noteHole reports whether there was a hole to tell of.
func noteHole(c *call, called string, names []string) bool {
	written := func(name string) bool { return isWritten(c.Interp(), name) }
	if written(called) || !slices.ContainsFunc(names, written) {
		return false
	}
	others := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == called || written(name) })
	rest := ""
	if len(others) > 0 {
		rest = " (also not defined so far: " + strings.Join(others, ", ") + ")"
	}
	c.note("your program has not defined %s, so Go's version ran in its place%s; --strict runs it as the graders will", called, rest)
	return true
}

// isWritten reports whether the program has bound a name to something of its own.
func isWritten(in *scheme.Interp, name string) bool {
	v, _ := in.Lookup(name)
	info, _ := v.AsProc()
	_, builtIn := info.Data.(identity)
	traced := info.Name == name && info.Pos().Line == 0 // trace wraps it in a primitive of the same name
	return !builtIn && !traced
}
