package lib

import (
	"errors"
	"io/fs"

	"github.com/llscheme/llscheme/scheme/internal/fault"
	"github.com/llscheme/llscheme/scheme/internal/value"
	"github.com/llscheme/llscheme/scheme/internal/vm"
)

// ports is an input port and an output port.
type ports [2]Value

const (
	forInput = iota
	forOutput
)

const portSize = 160 // bytes, without any text

type port interface {
	value.Object
	close()
}

func (l *Library) openConsole() {
	stdout, stderr := newOutPort("stdout", l.Stdout), newOutPort("stderr", l.Stderr)
	stderr.follows = stdout
	l.console = ports{value.NewObject(l.newStdin()), value.NewObject(stdout)}
	l.current, l.errorPort = l.console, value.NewObject(stderr)
}

func is[T value.Object](v Value) bool {
	_, ok := value.ObjectOf[T](v)
	return ok
}

var portClasses = [...]*class{
	forInput:  {"an input port", value.KindAbsent, is[*inPort]},
	forOutput: {"an output port", value.KindAbsent, is[*outPort]},
}

// port gives the optional argument i, or else the current port.
func (l *Library) port(m *machine, a []Value, i, direction int) Value {
	if i < len(a) {
		return portClasses[direction].arg(m, a, i)
	}
	return l.current[direction]
}

// portDefs makes the procedures that input and output have alike. open takes a
// file's name.
func (l *Library) portDefs(direction int, word, with string, open func(m *machine, name string) port) []def {
	opening := func(m *machine, a []Value) Value { return value.NewObject(open(m, text(m, a, 0))) }
	return []def{
		{word + "-port?", "obj", portClasses[direction].predicate},
		{"current-" + word + "-port", "", func(*machine, []Value) Value { return l.current[direction] }},
		{"open-" + word + "-file", "name", opening},
		{"close-" + word + "-port", "port", func(m *machine, a []Value) Value {
			closePort(portClasses[direction].arg(m, a, 0))
			return value.Void
		}},
		{"call-with-" + word + "-file", "name proc", func(m *machine, a []Value) Value {
			proc, p := aProcedure.arg(m, a, 1), opening(m, a)
			return m.Then(&closeAfter, vm.State{p}, proc, p)
		}},
		{with, "name thunk", func(m *machine, a []Value) Value {
			body, p := aProcedure.arg(m, a, 1), opening(m, a)
			return m.Then(&closeAfter, vm.State{p}, l.redirected(direction, p, body))
		}},
	}
}

// redirected makes a thunk that calls body with p as a current port.
func (l *Library) redirected(direction int, p, body Value) Value {
	swap := thunk("", func(*machine) Value {
		l.current[direction], p = p, l.current[direction]
		return value.Void
	})
	return thunk("", func(m *machine) Value { return m.DynamicWind(swap, body, swap) })
}

func closePort(v Value) {
	p, _ := value.ObjectOf[port](v)
	p.close()
}

var closeAfter = vm.Step{Name: "closing a file", Resume: func(_ *machine, result Value, state *vm.State) Value {
	closePort(state[0])
	return result
}}

// noFiles is the file system of an interpreter that was given none.
type noFiles struct{}

func (noFiles) Error() string { return "this interpreter has no access to files" }

func (noFiles) Is(target error) bool { return target == fs.ErrNotExist }

// fileFault is the fault for failing to do something to a file.
func fileFault(verb, name string, err error) *fault.Error {
	reason := err
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		reason = pathErr.Err
	}
	f := fault.New("cannot %s %.200s: %v", verb, name, reason)
	f.Cause = err
	return f
}
