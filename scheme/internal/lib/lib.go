// Package lib holds the standard procedures, and the state that they share
// within one interpreter.
package lib

import (
	"io"
	"slices"

	"github.com/llscheme/llscheme/scheme/internal/compile"
	"github.com/llscheme/llscheme/scheme/internal/expand"
	"github.com/llscheme/llscheme/scheme/internal/fault"
	"github.com/llscheme/llscheme/scheme/internal/value"
	"github.com/llscheme/llscheme/scheme/internal/vm"
	"github.com/llscheme/llscheme/scheme/source"
)

type (
	// Value is any Scheme value.
	Value   = value.Value
	machine = vm.Machine
)

// A def is a procedure, with its parameters as vm.NewPrimitive takes them.
type def struct {
	name, params string
	f            vm.Func
}

func (d def) value() Value {
	p := vm.NewPrimitive(d.name, d.params, d.f)
	p.Standard = true
	return p.Value()
}

// Files is a file system.
type Files interface {
	Open(name string) (io.ReadCloser, error)
	Create(name string) (io.WriteCloser, error)
}

// Config is what a Library may reach. Only Files may be nil.
type Config struct {
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	Files          Files
	Strict         bool
}

// A Library is an interpreter's machine, top level and ports.
type Library struct {
	Config
	Machine  vm.Machine
	Env      *expand.Env
	Literals value.Literals
	// StandIns run in place of files that load cannot find, by folded base name.
	StandIns map[string]func()

	helpers    expand.Helpers
	compiler   compile.Compiler
	report     []Value // the procedures of R5RS
	console    ports
	current    ports
	errorPort  Value
	unflushed  map[*outPort]bool // the open files
	transcript *outPort
	loading    []*source.File
	properties map[[2]Value]Value
	traceDepth int
}

// New makes a Library with every standard name bound.
func New(c Config) *Library {
	l := &Library{
		Config: c, Literals: value.Literals{}, StandIns: map[string]func(){},
		unflushed: map[*outPort]bool{}, properties: map[[2]Value]Value{},
	}
	l.Machine.Roots = l.roots
	l.Machine.Idle = l.flushConsole
	l.openConsole()
	l.helpers = expand.Helpers{
		Eqv:          def{"eqv?", "a b", eqv}.value(),
		ListStar:     def{"quasiquote", "item ...", listStar}.value(),
		Splice:       def{"unquote-splicing", "list ...", splice}.value(),
		ListToVector: def{"quasiquote", "list", listToVector}.value(),
		Promise:      def{"delay", "thunk", makePromise}.value(),
		Time:         def{"time", "thunk", l.time}.value(),
		Trace:        def{"trace", "proc name", l.trace}.value(),
		Untrace:      def{"untrace", "proc name", untrace}.value(),
	}
	for _, d := range slices.Concat(numbers(), lists(), searches(), chars(), texts(), vectors(), control(), l.input(), l.output(), l.evaluation()) {
		l.report = append(l.report, d.value())
	}
	l.Env = l.reportEnv(c.Strict)
	for _, d := range l.extensions() {
		if c.Strict {
			l.Env.Withhold(d.name, expand.NotInR5RS)
		} else {
			l.Env.Define(d.name, d.value())
		}
	}
	return l
}

func (l *Library) reportEnv(strict bool) *expand.Env {
	env := expand.NewEnv(&l.helpers, strict)
	for _, proc := range l.report {
		env.Define(value.As[vm.Primitive](proc).Name, proc)
	}
	return env
}

func (l *Library) roots(visit func(Value)) int {
	for key, v := range l.properties {
		visit(key[0])
		visit(key[1])
		visit(v)
	}
	return l.Env.Holds(visit) + len(l.properties)*propertySize
}

// Settle ends an evaluation, however that ended: it writes out what waits in
// buffers and, unless Scheme is still running further up, makes the console
// the current ports again.
func (l *Library) Settle() *fault.Error {
	if !l.Machine.Running() {
		l.current, l.traceDepth = l.console, 0
	}
	return fault.Catch(func() {
		l.flushConsole()
		for p := range l.unflushed {
			p.flush()
		}
	})
}
