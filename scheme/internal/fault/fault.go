// Package fault is how every stage of the interpreter fails. Inside the
// interpreter a fault travels as a panic, which keeps error checks out of the
// machine's loop and out of hundreds of small procedures. It never leaves that
// way: each entry point catches it.
package fault

import (
	"fmt"

	"github.com/llscheme/llscheme/scheme/source"
)

// A Kind classifies faults, as scheme.ErrorKind does and in the same order.
type Kind int

// The kinds.
const (
	Runtime Kind = iota
	Syntax
	Unfinished
	EmptyBody
	Unbound
	Arity
	Steps
	Memory
	Depth
	Stopped
	Exit
)

// A Place is an offset in a file. The zero Place is nowhere.
type Place struct {
	File   *source.File
	Offset int
}

// Position gives the line and column.
func (p Place) Position() source.Position {
	if p.File == nil {
		return source.Position{}
	}
	return p.File.Position(p.Offset)
}

// A Frame is a call that was waiting for its result.
type Frame struct {
	Place
	Proc  string // the procedure that made the call; empty at top level
	Count int    // how many times it is on the stack
}

// An Error is a fault. The machine fills in a missing place, and the stack.
type Error struct {
	Kind  Kind
	Place Place
	Msg   string
	Hint  string
	Stack []Frame
	Cause error
	// Own marks a message from the running primitive, which the machine
	// prefixes with that primitive's name.
	Own bool
}

func (e *Error) Error() string { return e.Msg }

// At makes a fault at a place.
func At(kind Kind, place Place, format string, args ...any) *Error {
	return &Error{Kind: kind, Place: place, Msg: fmt.Sprintf(format, args...)}
}

// New makes a fault of the running primitive.
func New(format string, args ...any) *Error {
	return &Error{Msg: fmt.Sprintf(format, args...), Own: true}
}

// WithHint adds advice.
func (e *Error) WithHint(format string, args ...any) *Error {
	e.Hint = fmt.Sprintf(format, args...)
	return e
}

// Catch runs f and returns the fault that it raises, if any.
func Catch(f func()) (caught *Error) {
	defer func() {
		if r := recover(); r != nil {
			var ok bool
			if caught, ok = r.(*Error); !ok {
				panic(r)
			}
		}
	}()
	f()
	return nil
}

// Unwrap gives the Go error behind the fault, if any.
func (e *Error) Unwrap() error { return e.Cause }
