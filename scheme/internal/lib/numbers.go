package lib

import (
	"github.com/llscheme/llscheme/scheme/internal/number"
	"github.com/llscheme/llscheme/scheme/internal/value"
	"github.com/llscheme/llscheme/scheme/internal/vm"
)

var (
	aNumber   = &class{"a number", value.KindFixnum, number.Is}
	aReal     = &class{"a real number", value.KindFixnum, number.IsReal}
	aRational = &class{"a rational number", value.KindFixnum, number.IsRational}
	anInteger = &class{"an integer", value.KindFixnum, number.IsInteger}
)

func numbers() []def {
	zero, one := value.Int(0), value.Int(1)
	sign := func(want int) vm.Func { return aReal.test(func(v Value) bool { return number.Sign(v) == want }) }
	compare := func(m *machine, a, b Value) int { return number.Compare(cost(m, a), cost(m, b)) }
	differ := func(m *machine, a, b Value) int {
		if number.Equal(cost(m, a), b) {
			return 0
		}
		return 1
	}
	return append(aReal.comparisons("", "", compare)[1:], []def{
		{"=", "a b ...", aNumber.ordered(differ, 0)},
		{"number?", "obj", aNumber.predicate},
		{"complex?", "obj", aNumber.predicate},
		{"real?", "obj", aReal.predicate},
		{"rational?", "obj", aRational.predicate},
		{"integer?", "obj", anInteger.predicate},
		{"exact?", "z", aNumber.test(number.IsExact)},
		{"inexact?", "z", aNumber.test(func(v Value) bool { return !number.IsExact(v) })},
		{"zero?", "z", aNumber.test(func(v Value) bool { return number.Equal(v, zero) })},
		{"positive?", "x", sign(1)},
		{"negative?", "x", sign(-1)},
		{"even?", "n", anInteger.test(number.IsEven)},
		{"odd?", "n", anInteger.test(func(v Value) bool { return !number.IsEven(v) })},
		{"max", "x y ...", aReal.reduce(number.Max)},
		{"min", "x y ...", aReal.reduce(number.Min)},
		{"+", "z ...", aNumber.fold(number.Add, zero)},
		{"*", "z ...", aNumber.fold(number.Mul, one)},
		{"-", "z more ...", aNumber.fold(number.Sub, zero)},
		{"/", "z more ...", aNumber.fold(number.Div, one)},
		{"abs", "x", aReal.unary(number.Abs)},
		{"quotient", "n divisor", anInteger.reduce(number.Quotient)},
		{"remainder", "n divisor", anInteger.reduce(number.Remainder)},
		{"modulo", "n divisor", anInteger.reduce(number.Modulo)},
		{"gcd", "n ...", anInteger.fold(number.GCD, zero)},
		{"lcm", "n ...", anInteger.fold(number.LCM, one)},
		{"numerator", "q", aRational.unary(number.Numerator)},
		{"denominator", "q", aRational.unary(number.Denominator)},
		{"floor", "x", aReal.unary(number.Floor)},
		{"ceiling", "x", aReal.unary(number.Ceiling)},
		{"truncate", "x", aReal.unary(number.Truncate)},
		{"round", "x", aReal.unary(number.Round)},
		{"rationalize", "x tolerance", func(m *machine, a []Value) Value {
			aReal.all(m, a)
			return number.Rationalize(a[0], a[1], func() { m.Work(1 + number.Bytes(a[0])) })
		}},
		{"exp", "z", aNumber.unary(number.Exp)},
		{"log", "z [base]", func(m *machine, a []Value) Value {
			aNumber.all(m, a)
			if len(a) == 1 {
				return number.Log(cost(m, a[0]))
			}
			return number.Div(number.Log(cost(m, a[0])), number.Log(cost(m, a[1])))
		}},
		{"sin", "z", aNumber.unary(number.Sin)},
		{"cos", "z", aNumber.unary(number.Cos)},
		{"tan", "z", aNumber.unary(number.Tan)},
		{"asin", "z", aNumber.unary(number.Asin)},
		{"acos", "z", aNumber.unary(number.Acos)},
		{"atan", "y [x]", func(m *machine, a []Value) Value {
			if len(a) == 1 {
				return number.Atan(aNumber.arg(m, a, 0))
			}
			return number.Atan2(aReal.arg(m, a, 0), aReal.arg(m, a, 1))
		}},
		{"sqrt", "z", aNumber.unary(number.Sqrt)},
		{"expt", "base power", aNumber.reduce(number.Expt)},
		{"make-rectangular", "real imaginary", aReal.reduce(number.Rectangular)},
		{"make-polar", "magnitude angle", aReal.reduce(number.Polar)},
		{"real-part", "z", aNumber.unary(number.Re)},
		{"imag-part", "z", aNumber.unary(number.Im)},
		{"magnitude", "z", aNumber.unary(number.Magnitude)},
		{"angle", "z", aNumber.unary(number.Angle)},
		{"exact->inexact", "z", aNumber.unary(number.Inexact)},
		{"inexact->exact", "z", aNumber.unary(number.Exact)},
		{"number->string", "z [radix]", func(m *machine, a []Value) Value {
			return newString(m, number.Format(cost(m, aNumber.arg(m, a, 0)), radix(m, a)))
		}},
		{"string->number", "string [radix]", func(m *machine, a []Value) Value {
			if n, ok := number.Parse(text(m, a, 0), radix(m, a)); ok {
				return cost(m, n)
			}
			return value.False
		}},
	}...)
}

// cost counts the size of a big number as steps and as memory.
func cost(m *machine, v Value) Value {
	if !v.IsFixnum() {
		costBytes(m, number.Bytes(v))
	}
	return v
}

func costBytes(m *machine, bytes int) {
	m.Alloc(bytes)
	m.Work(bytes / 64)
}

func (c *class) unary(f func(Value) Value) vm.Func {
	return func(m *machine, a []Value) Value { return cost(m, f(cost(m, c.arg(m, a, 0)))) }
}

// reduce combines one or more arguments from the left.
func (c *class) reduce(f func(a, b Value) Value) vm.Func {
	return func(m *machine, a []Value) Value {
		result := cost(m, c.arg(m, a, 0))
		for i := 1; i < len(a); i++ {
			result = cost(m, f(result, c.arg(m, a, i)))
		}
		return result
	}
}

// fold is reduce, but starts from identity where there are fewer than two arguments.
func (c *class) fold(f func(a, b Value) Value, identity Value) vm.Func {
	reduce := c.reduce(f)
	return func(m *machine, a []Value) Value {
		switch len(a) {
		case 0:
			return identity
		case 1:
			return cost(m, f(identity, c.arg(m, a, 0)))
		}
		return reduce(m, a)
	}
}

func radix(m *machine, a []Value) int {
	r := optional(a, 1, value.Int(10))
	if !r.IsFixnum() || r.Int() < 2 || r.Int() > 16 {
		panic(m.Expected(1, "a radix from 2 to 16"))
	}
	return int(r.Int())
}
