package grammar

import "fmt"

// A Tree is a parse tree. It can be as deep as its input is long, so code that
// walks one keeps its own stack.
type Tree struct {
	Symbol   Symbol
	Rule     int // a nonterminal's index in Rules; a terminal's index in the input
	Children []*Tree
}

// Unknown stands in a parser's input for a token that the grammar lacks.
const Unknown Symbol = -1

// A Rejection is the error of a parser whose input is no sentence.
type Rejection struct {
	Position int // of the token at fault, from 0; the input's length at its end
	Expected Set
}

func (r *Rejection) Error() string {
	return fmt.Sprintf("the input is rejected at token %d", r.Position+1)
}
