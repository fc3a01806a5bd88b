package scheme_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/llscheme/llscheme/scheme"
)

func Example() {
	in := scheme.New(scheme.Options{Stdout: os.Stdout})
	v, err := in.Eval(context.Background(), `(display "hello\n") (map * '(1 2 3) '(4 5 6))`)
	fmt.Println(v, err)
	// Output:
	// hello
	// (4 10 18) <nil>
}

func ExampleInterp_DefineProc() {
	in := scheme.New(scheme.Options{})
	in.DefineProc(scheme.Proc{Name: "repeat", Params: "text [count]", Func: func(c *scheme.Call) (scheme.Value, error) {
		text, count := "", 2
		if err := c.Unpack(&text, &count); err != nil {
			return scheme.Unspecified(), err
		}
		return scheme.String(strings.Repeat(text, count)), nil
	}})
	fmt.Println(in.Eval(context.Background(), `(repeat "ab")`))
	_, err := in.Eval(context.Background(), `(repeat 'ab 3)`)
	fmt.Println(err)
	// Output:
	// "abab" <nil>
	// eval:1:1: repeat: expected a string as argument 1, but got ab
}

func ExampleInterp_Call() {
	ctx, in := context.Background(), scheme.New(scheme.Options{})
	square, _ := in.Eval(ctx, "(lambda (x) (* x x))")
	v, _ := in.Call(ctx, square, scheme.Int(12))
	fmt.Println(v.AsInt())
	// Output: 144 true
}

func ExampleCall_Then() {
	in := scheme.New(scheme.Options{})
	in.DefineProc(scheme.Proc{Name: "twice", Params: "proc x", Func: func(c *scheme.Call) (scheme.Value, error) {
		proc := c.Args[0]
		return c.Then(proc, c.Args[1:], func(once scheme.Value) (scheme.Value, error) {
			return c.Then(proc, []scheme.Value{once}, nil)
		})
	}})
	fmt.Println(in.Eval(context.Background(), "(twice list 'a)"))
	// Output: ((a)) <nil>
}

func ExampleLimits() {
	in := scheme.New(scheme.Options{Limits: scheme.Limits{Steps: 1000}})
	_, err := in.Eval(context.Background(), "(define (spin) (spin))\n(list (spin))")
	if e, ok := errors.AsType[*scheme.Error](err); ok && e.Kind == scheme.StepLimit {
		fmt.Print(e.Detail())
	}
	// Output:
	// eval:1:16: stopped at the limit of 1000 steps
	//   (define (spin) (spin))
	//                  ^
	//   hint: there may be a loop that never ends
	//   in spin
	//   called at eval:2:7: (spin)
}
