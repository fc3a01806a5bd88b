package proj2

import (
	"strings"

	"github.com/llscheme/llscheme/scheme"
)

type value = scheme.Value

// An expr is a Scheme expression that can be both evaluated and written, so the
// call in a report is the call that was made.
type expr struct {
	text  string // a name or other source text; empty for a quotation or a call
	value value  // what text stands for, or what is quoted
	parts []expr // of a call: the procedure, then the arguments
}

func quote(datum value) expr { return expr{value: datum} }

func apply(parts ...expr) expr { return expr{parts: parts} }

func (e expr) String() string {
	switch {
	case e.text != "":
		return e.text
	case e.parts == nil:
		return "'" + e.value.String()
	}
	return "(" + e.join(" ", expr.String) + ")"
}

// layout puts the arguments of a long call on lines of their own.
func (e expr) layout() string {
	const width = 66
	if text := e.String(); len(text) <= width || e.parts == nil {
		return text
	}
	return "(" + indent(e.join("\n", expr.layout), 2) + ")"
}

func (e expr) join(separator string, write func(expr) string) string {
	texts := make([]string, len(e.parts))
	for i, part := range e.parts {
		texts[i] = write(part)
	}
	return strings.Join(texts, separator)
}

// indent moves every line but the first to the right.
func indent(text string, by int) string {
	return strings.ReplaceAll(text, "\n", "\n"+strings.Repeat(" ", by))
}

// A binding gives a variable the value of an expression.
type binding struct {
	name string
	expr
}

// program writes a call with the global definitions and the local variables that
// it needs, as one expression.
func program(globals, locals []binding, call expr) string {
	text := call.layout()
	if len(locals) > 0 {
		var lines []string
		for _, b := range locals {
			lines = append(lines, "("+b.name+" "+indent(b.layout(), 2)+")")
		}
		text = "(let* (" + indent(strings.Join(lines, "\n"), 7) + ")\n  " + indent(text, 2) + ")"
	}
	if len(globals) == 0 {
		return text
	}
	lines := []string{"(begin"}
	for _, b := range globals {
		lines = append(lines, "(define "+b.name+" "+b.String()+")")
	}
	return indent(strings.Join(append(lines, text), "\n"), 2) + ")"
}

// fresh copies the pairs of a tree, which a solution is then free to change.
func fresh(v value) value {
	if car, cdr, ok := v.AsPair(); ok {
		return scheme.Cons(fresh(car), fresh(cdr))
	}
	return v
}
