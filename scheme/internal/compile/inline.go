package compile

import (
	"github.com/llscheme/llscheme/scheme/internal/expand"
	"github.com/llscheme/llscheme/scheme/internal/value"
	"github.com/llscheme/llscheme/scheme/internal/vm"
)

// A call of a standard procedure becomes an instruction for the common case,
// with the ordinary call laid out after the function's body. The instruction
// falls back to that for every other case: big numbers, errors, and a
// procedure that has since been redefined.

// standard gives the name of the standard procedure that c would call now, and
// the cell in which it finds it, if any.
func standard(c *expand.Call) (name string, cell *vm.Cell) {
	var proc value.Value
	switch e := c.Proc.(type) {
	case *expand.Const:
		proc = e.Value
	case *expand.Global:
		if cell = e.Cell; !cell.Changes {
			proc = cell.Get()
		}
	}
	if !proc.Is(value.KindPrimitive) || !value.As[vm.Primitive](proc).Standard {
		return "", nil
	}
	return value.As[vm.Primitive](proc).Name, cell
}

type shape struct {
	name string
	args int
}

func operation(s shape) (op vm.Op, ok bool) {
	switch s {
	case shape{"car", 1}:
		return vm.OpCar, true
	case shape{"cdr", 1}:
		return vm.OpCdr, true
	case shape{"caar", 1}:
		return vm.OpCaar, true
	case shape{"cadr", 1}:
		return vm.OpCadr, true
	case shape{"cdar", 1}:
		return vm.OpCdar, true
	case shape{"cddr", 1}:
		return vm.OpCddr, true
	case shape{"cons", 2}:
		return vm.OpCons, true
	case shape{"+", max(s.args, 2)}:
		return vm.OpAdd, true
	case shape{"-", max(s.args, 2)}:
		return vm.OpSub, true
	case shape{"*", max(s.args, 2)}:
		return vm.OpMul, true
	case shape{"/", 2}:
		return vm.OpDiv, true
	case shape{"quotient", 2}:
		return vm.OpQuotient, true
	case shape{"remainder", 2}:
		return vm.OpRemainder, true
	case shape{"modulo", 2}:
		return vm.OpModulo, true
	case shape{"vector-ref", 2}:
		return vm.OpVectorRef, true
	case shape{"vector-set!", 3}:
		return vm.OpVectorSet, true
	}
	return 0, false
}

// settle evaluates the arguments of c, but not the one at index constant, and
// gives their registers and the same call on those registers.
func (f *function) settle(c *expand.Call, constant int) ([]reg, *expand.Call) {
	regs, settled := make([]reg, len(c.Args)), &expand.Call{Proc: c.Proc, Form: c.Form}
	for i, arg := range c.Args {
		if i != constant {
			v := &expand.Var{}
			regs[i] = f.operand(arg)
			f.regs[v], arg = regs[i], &expand.Local{Var: v}
		}
		settled.Args = append(settled.Args, arg)
	}
	return regs, settled
}

const noConstant = -1

// constantArg finds an argument of a call with two that is a constant and suits,
// and gives its index. Only a symmetric procedure may have it first.
func constantArg(c *expand.Call, symmetric bool, suits func(value.Value) bool) (int, value.Value) {
	for i := 1; len(c.Args) == 2 && (i == 1 || i == 0 && symmetric); i-- {
		if k, ok := c.Args[i].(*expand.Const); ok && suits(k.Value) {
			return i, k.Value
		}
	}
	return noConstant, value.Void
}

// guard gives the site and the fallback for instructions that assume cells.
// The fallback runs ordinary, then carries on at end, unless that is nil.
func (f *function) guard(c *expand.Call, cells [2]*vm.Cell, end *label, ordinary func()) (*vm.Site, *label) {
	site, fallback, top := f.site(c.Form), &label{}, f.top
	site.Assumes = cells
	for _, cell := range cells {
		if cell != nil {
			f.inlined[cell] = true
		}
	}
	f.cold = append(f.cold, func() {
		f.release(top)
		f.mark(fallback)
		if ordinary(); end != nil {
			f.jump(end)
		}
	})
	return site, fallback
}

// inline compiles c for its value, if it is a call that can be done in line.
func (f *function) inline(c *expand.Call, d dest) bool {
	var end *label
	if d != tail {
		end = &label{}
		defer f.mark(end)
	}
	name, cell := standard(c)
	op, ok := operation(shape{name, len(c.Args)})
	if !ok {
		otherwise := &label{}
		if !f.inlineTest(c, false, otherwise, end, func(c *expand.Call) { f.plainCall(c, d) }) {
			return false
		}
		f.either(d, func() { f.constant(value.True, d) }, otherwise, func() { f.constant(value.False, d) })
		return true
	}

	at, k := constantArg(c, op == vm.OpAdd, func(k value.Value) bool {
		return (op == vm.OpAdd || op == vm.OpSub) && k.IsFixnum() && k.Int() != value.MinFixnum
	})
	regs, settled := f.settle(c, at)
	site, fallback := f.guard(c, [2]*vm.Cell{cell}, end, func() { f.plainCall(settled, d) })
	in := vm.Instr{Op: op, A: regs[0], B: regs[len(regs)-1], Site: site}
	emit := func() { f.code = append(f.code, instr{Instr: in, fallback: fallback}) }
	switch {
	case op == vm.OpVectorSet:
		in.B, in.C = regs[1], regs[2]
		emit()
		f.constant(value.Void, d)
		return true
	case at != noConstant:
		if op == vm.OpSub {
			k = value.Int(-k.Int())
		}
		in.Op, in.A, in.K = vm.OpAddK, regs[1-at], k
	case len(regs) > 2:
		in.C = f.temp()
		for _, in.B = range regs[1 : len(regs)-1] {
			emit()
			in.A = in.C
		}
		in.B = regs[len(regs)-1]
	}
	in.C = f.target(d)
	emit()
	f.deliver(in.C, d)
	return true
}

// A test is how a predicate is done in line.
type test struct {
	op      vm.Op
	kind    value.Kind // for OpIsKind
	swapped bool       // op takes the arguments the other way round
	withK   vm.Op      // the operation for a constant second argument
	negated bool       // withK gives the opposite answer
}

func testFor(s shape) (t test, ok bool) {
	switch s {
	case shape{"not", 1}:
		return test{op: vm.OpIsKind, kind: value.KindFalse}, true
	case shape{"null?", 1}:
		return test{op: vm.OpIsKind, kind: value.KindNil}, true
	case shape{"pair?", 1}:
		return test{op: vm.OpIsKind, kind: value.KindPair}, true
	case shape{"symbol?", 1}:
		return test{op: vm.OpIsKind, kind: value.KindSymbol}, true
	case shape{"string?", 1}:
		return test{op: vm.OpIsKind, kind: value.KindString}, true
	case shape{"vector?", 1}:
		return test{op: vm.OpIsKind, kind: value.KindVector}, true
	case shape{"zero?", 1}:
		return test{op: vm.OpIsSameK}, true // the zero Value is 0
	case shape{"eq?", 2}:
		return test{op: vm.OpIsEq, withK: vm.OpIsEqK}, true
	case shape{"eqv?", 2}:
		return test{op: vm.OpIsEqv, withK: vm.OpIsEqK}, true
	case shape{"equal?", 2}:
		return test{op: vm.OpIsEqual, withK: vm.OpIsEqK}, true
	case shape{"=", 2}:
		return test{op: vm.OpIsSame, withK: vm.OpIsSameK}, true
	case shape{"<", 2}:
		return test{op: vm.OpIsLess, withK: vm.OpIsLessK}, true
	case shape{">", 2}:
		return test{op: vm.OpIsLess, swapped: true, withK: vm.OpIsGreaterK}, true
	case shape{"<=", 2}:
		return test{op: vm.OpIsAtMost, withK: vm.OpIsGreaterK, negated: true}, true
	case shape{">=", 2}:
		return test{op: vm.OpIsAtMost, swapped: true, withK: vm.OpIsLessK, negated: true}, true
	}
	return t, false
}

// inlineTest jumps if the truth of c is sense, if c is a predicate that can be
// done in line. Its fallback gives the call to ordinary, then carries on at end.
func (f *function) inlineTest(c *expand.Call, sense bool, to, end *label, ordinary func(*expand.Call)) bool {
	name, cell := standard(c)
	t, ok := testFor(shape{name, len(c.Args)})
	if !ok {
		return false
	}
	outer, cells := c, [2]*vm.Cell{cell}
	if inner, ok := c.Args[0].(*expand.Call); ok && name == "not" {
		innerName, innerCell := standard(inner)
		if innerTest, ok := testFor(shape{innerName, len(inner.Args)}); ok {
			c, t, sense, cells[1] = inner, innerTest, !sense, innerCell
		}
	}

	at, k := constantArg(c, t.withK == vm.OpIsEqK || t.withK == vm.OpIsSameK, func(k value.Value) bool {
		return k.IsFixnum() || t.withK == vm.OpIsEqK && k.IsSimple()
	})
	regs, settled := f.settle(c, at)
	in := vm.Instr{Op: t.op, Sense: sense, A: regs[0], B: int32(t.kind)}
	switch {
	case at != noConstant:
		in.Op, in.Sense, in.A, in.K = t.withK, sense != t.negated, regs[1-at], k
	case t.swapped:
		in.A, in.B = regs[1], regs[0]
	case len(regs) == 2:
		in.B = regs[1]
	}
	var fallback *label
	in.Site, fallback = f.guard(c, cells, end, func() {
		if c != outer {
			result := &expand.Var{}
			f.regs[result] = f.temp()
			f.plainCall(settled, f.regs[result])
			settled = &expand.Call{Proc: outer.Proc, Args: []expand.Expr{&expand.Local{Var: result}}, Form: outer.Form}
		}
		ordinary(settled)
	})
	f.code = append(f.code, instr{in, to, fallback})
	return true
}
