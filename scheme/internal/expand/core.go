// Package expand turns forms into a small core language: it expands macros,
// hygienically, and resolves each name to a local variable or a global cell.
//
// Hygiene is by renaming, after Clinger and Rees, "Macros That Work" (1991).
package expand

import (
	"github.com/llscheme/llscheme/scheme/internal/syntax"
	"github.com/llscheme/llscheme/scheme/internal/value"
	"github.com/llscheme/llscheme/scheme/internal/vm"
)

// An Expr is one of the pointer types below.
type Expr interface{ isExpr() }

type (
	// Const is a literal.
	Const struct{ Value value.Value }

	// Local reads a local variable.
	Local struct {
		Var  *Var
		Form *syntax.Node
	}

	// Global reads a global variable.
	Global struct {
		Cell  *vm.Cell
		Form  *syntax.Node
		Scope syntax.Scope // kept if the cell was unbound, to suggest a name
		// Unknown marks a name of which no definition has been seen.
		Unknown bool
	}

	// SetLocal assigns to a local variable.
	SetLocal struct {
		Var   *Var
		Value Expr
	}

	// SetGlobal assigns to a global variable, or defines it.
	SetGlobal struct {
		Target *Global
		Value  Expr
		Define bool
	}

	// If is a conditional.
	If struct{ Test, Then, Else Expr }

	// Or is First, unless that is false.
	Or struct{ First, Rest Expr }

	// Block runs its groups in order, then its body.
	Block struct {
		Groups []Group
		Body   Expr
	}

	// Lambda makes a procedure. If it takes any number of arguments, the last
	// of Vars gets the rest.
	Lambda struct {
		vm.Signature
		Vars []*Var
		Body Expr
		Form *syntax.Node
	}

	// Call is a procedure call, or a jump if Proc is the Var of a Loop.
	Call struct {
		Proc Expr
		Args []Expr
		Form *syntax.Node
	}

	// Loop is a named let whose name is only ever called in tail position, so
	// that it needs no closure.
	Loop struct {
		Group
		Body Expr
	}
)

// A Group evaluates its Inits, then binds its Vars to the results. With no
// Vars it is there for its effects.
type Group struct {
	Vars      []*Var
	Inits     []Expr
	Recursive bool // the Inits are all lambdas, and can see the Vars
}

// A Var is a local variable.
type Var struct {
	Assigned bool
	Loop     *Loop // what it names, if that is a loop

	uses     int
	firstUse int // by the expander's clock
}

func (*Const) isExpr()     {}
func (*Local) isExpr()     {}
func (*Global) isExpr()    {}
func (*SetLocal) isExpr()  {}
func (*SetGlobal) isExpr() {}
func (*If) isExpr()        {}
func (*Or) isExpr()        {}
func (*Block) isExpr()     {}
func (*Lambda) isExpr()    {}
func (*Call) isExpr()      {}
func (*Loop) isExpr()      {}

var (
	void    = &Const{value.Void}
	falsity = &Const{value.False}
)

func bind(v *Var, init Expr) Group { return Group{Vars: []*Var{v}, Inits: []Expr{init}} }

func effect(exprs ...Expr) Group { return Group{Inits: exprs} }

func sequence(exprs []Expr) Expr {
	last := len(exprs) - 1
	if last == 0 {
		return exprs[0]
	}
	return &Block{[]Group{effect(exprs[:last]...)}, exprs[last]}
}
