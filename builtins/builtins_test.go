package builtins_test

import (
	"strings"
	"testing"

	"github.com/llscheme/llscheme/builtins"
	"github.com/llscheme/llscheme/scheme"
)

func TestPipeline(t *testing.T) {
	var out strings.Builder
	in := scheme.New(scheme.Options{Stderr: &out})
	builtins.Install(in)
	v, err := in.Eval(t.Context(), `(let* ((g '((a (x b) ("eps")) (b (y a) ()))) (NTs (getNonterminals g)) (rules (getProductions g))
		(f (genFirstFunc NTs)) (firsts (getFirstSets rules (getInitSets NTs 'a 'first) (lambda (s m) (f s m))))
		(follows (getFollowSets rules (getInitSets NTs 'a 'follow) firsts (genFollowFunc NTs))))
		(list firsts (getFirstSets rules (getInitSets NTs 'a 'first) f) (getPredictSets rules firsts follows f)))`)
	want := `(((a ("eps" x)) (b ("eps" y))) ((a (x "eps")) (b (y "eps"))) (((a ::= (x b)) (x)) ((a ::= ("eps")) (eof)) ((b ::= (y a)) (y)) ((b ::= ("eps")) (eof))))`
	if err != nil || v.String() != want || out.Len() > 0 {
		t.Errorf("got %v, %v, %q", v, err, out.String())
	}
}
