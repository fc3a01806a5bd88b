package lib

import (
	"fmt"
	"strings"

	"github.com/llscheme/llscheme/scheme/internal/fault"
	"github.com/llscheme/llscheme/scheme/internal/value"
	"github.com/llscheme/llscheme/scheme/internal/vm"
)

const (
	propertySize = 100
	prettyWidth  = 79
)

// extensions are what course code uses beyond R5RS.
func (l *Library) extensions() []def {
	return []def{
		{"error", "message irritant ...", raise},
		{"exit", "[status]", exit},
		{"call/cc", "proc", callCC},
		{"void", "obj ...", func(*machine, []Value) Value { return value.Void }},
		// What old Chez and MzScheme programs load this way is here already.
		{"require-library", "name collection ...", func(*machine, []Value) Value { return value.Void }},
		{"putprop", "symbol key obj", func(m *machine, a []Value) Value {
			m.Alloc(propertySize)
			l.properties[[2]Value{aSymbol.arg(m, a, 0), a[1]}] = a[2]
			return value.Void
		}},
		{"getprop", "symbol key [default]", func(m *machine, a []Value) Value {
			if v, ok := l.properties[[2]Value{aSymbol.arg(m, a, 0), a[1]}]; ok {
				return v
			}
			return optional(a, 2, value.False)
		}},
		{"filter", "keep? list", filter},
		{"sort", "list less?", sortList},
		{"pretty-print", "obj [port]", func(m *machine, a []Value) Value {
			p := l.to(m, a, 1)
			l.printer(false).Pretty(a[0], prettyWidth, p.emitter(m))
			p.put(m, "\n")
			return value.Void
		}},
		{"open-input-string", "string", func(m *machine, a []Value) Value { return value.NewObject(textPort(m, "string", text(m, a, 0))) }},
		{"open-output-string", "", func(m *machine, _ []Value) Value { return newStringPort(m) }},
		{"get-output-string", "port", func(m *machine, a []Value) Value {
			if p, ok := value.ObjectOf[*outPort](a[0]); !ok || p.text == nil {
				panic(m.Expected(0, "a port from open-output-string"))
			}
			return written(m, a[0])
		}},
		{"call-with-output-string", "proc", func(m *machine, a []Value) Value {
			p := newStringPort(m)
			return m.Then(&giveWritten, vm.State{p}, aProcedure.arg(m, a, 0), p)
		}},
		{"with-output-to-string", "thunk", func(m *machine, a []Value) Value {
			p := newStringPort(m)
			return m.Then(&giveWritten, vm.State{p}, l.redirected(forOutput, p, aProcedure.arg(m, a, 0)))
		}},
	}
}

func newStringPort(m *machine) Value {
	m.Alloc(portSize)
	return value.NewObject(&outPort{name: "string", text: &strings.Builder{}})
}

func written(m *machine, port Value) Value {
	p, _ := value.ObjectOf[*outPort](port)
	return newString(m, p.text.String())
}

var giveWritten = vm.Step{Name: "get-output-string", Resume: func(m *machine, _ Value, state *vm.State) Value {
	return written(m, state[0])
}}

// raise takes (error "message" irritant ...), and Racket's and Chez's
// (error 'who "format" arg ...), in which ~a and ~s take the arguments.
func raise(_ *machine, a []Value) Value {
	const longest, most = 1000, 20
	show := func(v Value, display bool) string {
		text, _ := vm.Printer(display).Cut(v, longest)
		return text
	}
	var msg strings.Builder
	if len(a) > 1 && (a[0].Is(value.KindSymbol) || a[0] == value.False) && a[1].Is(value.KindString) {
		if a[0] != value.False {
			msg.WriteString(show(a[0], true) + ": ")
		}
		a = a[1:]
	}
	format, args := show(a[0], true), a[1:min(len(a), most)]
	for i := 0; i < len(format); i++ {
		if len(args) > 0 && format[i] == '~' && i+1 < len(format) && strings.IndexByte("aAsS", format[i+1]) >= 0 {
			i++
			msg.WriteString(show(args[0], format[i] == 'a' || format[i] == 'A'))
			args = args[1:]
		} else {
			msg.WriteByte(format[i])
		}
	}
	for _, irritant := range args {
		msg.WriteString(" " + show(irritant, false))
	}
	panic(&fault.Error{Msg: msg.String()})
}

// An ExitStatus is the cause of the fault that exit raises.
type ExitStatus int

func (s ExitStatus) Error() string { return fmt.Sprintf("the program called (exit %d)", int(s)) }

func exit(_ *machine, a []Value) Value {
	var status ExitStatus
	if v := optional(a, 0, value.True); v == value.False {
		status = 1
	} else if v.IsFixnum() {
		status = ExitStatus(uint8(v.Int()))
	}
	panic(&fault.Error{Kind: fault.Exit, Msg: status.Error(), Cause: status})
}

func filter(m *machine, a []Value) Value {
	state := vm.State{aProcedure.arg(m, a, 0), a[1], value.Nil, value.Int(m.Captures())}
	if length(m, a, 1) == 0 {
		return value.Nil
	}
	return m.Then(&keep, state, a[0], a[1].Pair().Car)
}

var keep = vm.Step{Name: "filter", Resume: func(m *machine, result Value, state *vm.State) Value {
	tested := state[theRest].Pair()
	if result.IsTrue() {
		m.Alloc(value.PairSize)
		state[theResults] = value.Cons(tested.Car, state[theResults])
	}
	if state[theRest] = tested.Cdr; !tested.Cdr.Is(value.KindPair) {
		return collected(m, state)
	}
	return m.Again(state[theProc], tested.Cdr.Pair().Car)
}}
