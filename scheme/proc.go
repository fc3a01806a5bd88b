package scheme

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/llscheme/llscheme/scheme/internal/fault"
	"github.com/llscheme/llscheme/scheme/internal/value"
	"github.com/llscheme/llscheme/scheme/internal/vm"
	"github.com/llscheme/llscheme/scheme/source"
)

// A Proc is a procedure written in Go.
type Proc struct {
	Name string
	// Params names the parameters, and so fixes the number of arguments:
	// "grammar [method]" takes one or two, and "first more ..." one or more.
	Params string
	// Func does the work. Its error, or its panic, becomes an Error at the call,
	// with Name before the message.
	Func func(c *Call) (Value, error)
	// Data is the caller's own, and comes back from [Value.AsProc].
	Data any
}

// NewProc makes a value of a Go procedure, for this interpreter alone.
func (in *Interp) NewProc(p Proc) Value {
	primitive := vm.NewPrimitive(p.Name, p.Params, func(m *vm.Machine, args []value.Value) value.Value {
		if m != &in.lib.Machine {
			panic(fault.New("this procedure belongs to another interpreter"))
		}
		c := &Call{in: in, name: p.Name}
		c.Args = c.room[:0]
		for _, arg := range args {
			c.Args = append(c.Args, Value(arg))
		}
		return c.finish(p.Func(c))
	})
	primitive.Data = p.Data
	return Value(primitive.Value())
}

// ProcInfo describes a procedure.
type ProcInfo struct {
	Name             string // as it was spelled; empty for a plain lambda
	Params           string
	MinArgs, MaxArgs int // MaxArgs is -1 if there is no bound
	Data             any // that of a Proc

	place fault.Place
}

// Pos gives where a Scheme procedure was written, and is zero for any other.
func (p ProcInfo) Pos() source.Position { return p.place.Position() }

// AsProc describes a procedure.
func (v Value) AsProc() (ProcInfo, bool) {
	proc := v.inner()
	if !proc.IsProcedure() {
		return ProcInfo{}, false
	}
	s := vm.SignatureOf(proc)
	info := ProcInfo{Name: s.Name, Params: s.Params, MinArgs: s.Min, MaxArgs: s.Max}
	if proc.Is(value.KindPrimitive) {
		info.Data = value.As[vm.Primitive](proc).Data
	} else if proc.Is(value.KindClosure) {
		info.place = value.As[vm.Closure](proc).Entry.Site.Form.Place
	}
	return info, true
}

// A Call is a call of a Go procedure. Its methods are for use while that
// procedure, or a function that it gave to Then, is running.
type Call struct {
	Args []Value

	in   *Interp
	name string
	next func(*vm.Machine) value.Value // set by Then
	room [3]Value                      // for Args, usually
}

// Interp gives the interpreter that is making the call.
func (c *Call) Interp() *Interp { return c.in }

// Context gives the context of the evaluation.
func (c *Call) Context() context.Context { return c.in.lib.Machine.Context() }

// Pos gives where the call was written.
func (c *Call) Pos() source.Position { return c.in.lib.Machine.Place().Position() }

// Unpack checks the arguments and stores them through pointers, each a *Value,
// *bool, *int, *float64, *string (from a string) or *[]Value (from a list).
// Pointers beyond the arguments given are left alone.
func (c *Call) Unpack(pointers ...any) error {
	for i, arg := range c.Args[:min(len(c.Args), len(pointers))] {
		ok, what := true, ""
		switch p := pointers[i].(type) {
		case *Value:
			*p = arg
		case *bool:
			*p = arg.IsTrue()
		case *int:
			*p, ok = arg.AsInt()
			what = "an exact integer"
		case *float64:
			*p, ok = arg.AsFloat()
			what = "a real number"
		case *string:
			*p, ok = arg.AsString()
			what = "a string"
		case *[]Value:
			*p, ok = arg.AsList()
			what = "a list"
		default:
			return fmt.Errorf("cannot unpack an argument into a %T", p)
		}
		if !ok {
			return c.Expected(i, what)
		}
	}
	return nil
}

// Expected gives the error for argument i, from 0, which should have been what:
// "a list", for instance.
func (c *Call) Expected(i int, what string) error {
	return errors.New(vm.Expectation(inners(c.Args), i, what))
}

// Then calls proc once the Go procedure has returned, and passes the result to
// then, which carries on as the Go procedure would have; if then is nil, it is
// a tail call. Return what Then returns, at once.
//
// Nothing waits on Go's stack meanwhile, so recursion through Then can be deep.
// A continuation may make then run more than once, or never. The memory limit
// cannot see what then holds on to, so pass anything that may be large as held.
func (c *Call) Then(proc Value, args []Value, then func(result Value) (Value, error), held ...Value) (Value, error) {
	c.next = func(m *vm.Machine) value.Value {
		if then == nil {
			return m.TailCall(proc.inner(), inners(args)...)
		}
		step := &vm.Step{Name: c.name, Resume: func(_ *vm.Machine, result value.Value, _ *vm.State) value.Value {
			return c.finish(then(Value(result)))
		}}
		return m.Then(step, vm.State{List(held...).inner()}, proc.inner(), inners(args)...)
	}
	return Unspecified(), nil
}

func (c *Call) finish(result Value, err error) value.Value {
	m, next := &c.in.lib.Machine, c.next
	c.next = nil
	switch {
	case err != nil:
		if jump, ok := m.Escape(err); ok {
			return jump
		}
		panic(faultOf(c.Context(), err))
	case next != nil:
		return next(m)
	}
	m.AllocPairs(4) // a guess at what a procedure that does not call Work has made
	return result.inner()
}

func faultOf(ctx context.Context, err error) *fault.Error {
	if e, ok := errors.AsType[*Error](err); ok && e.fault != nil {
		return e.fault
	}
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		return vm.Stopped(ctx)
	}
	f := fault.New("%v", err)
	f.Cause = err
	return f
}

// Work counts the handling of n elements against the limits, each as a step
// and perhaps a new pair. A procedure that may run long or make much calls it
// as it goes, and returns its error.
func (c *Call) Work(n int) error { return catch(func() { c.in.lib.Machine.AllocPairs(n) }) }

func catch(f func()) error {
	if err := fault.Catch(f); err != nil {
		return newError(err)
	}
	return nil
}

// Output gives the program's current output port.
func (c *Call) Output() io.Writer { return output{c.in} }

type output struct{ in *Interp }

func (o output) Write(p []byte) (int, error) {
	if err := catch(func() { o.in.lib.Print(string(p)) }); err != nil {
		return 0, err
	}
	return len(p), nil
}

// Note writes a line to standard error, after what the program has printed.
func (c *Call) Note(text string) { c.in.lib.Note(source.Printable(text)) }

// ReadFile reads a file that the program names, looking where load would.
func (c *Call) ReadFile(name string) (*source.File, error) { return c.in.lib.Find(name) }
