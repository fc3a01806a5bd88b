package proj2_test

import (
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/llscheme/llscheme/scheme"
	"github.com/llscheme/llscheme/scheme/source"
)

// confusions gives what a name might be written as by mistake.
var confusions = map[string]string{
	"car": "cdr cadr", "cdr": "car cddr", "cadr": "car cdr", "caar": "car cadar", "cadar": "caar cdar", "cdar": "cadar",
	"cons": "list append", "list": "cons", "append": "cons union", "union": "append cons", "equal?": "eq?", "and": "or",
	"firstsets": "followsets updated", "followsets": "firstsets updated", "updated": "firstsets followsets",
	"trailer": "next firstb", "next": "trailer firstb", "firstb": "trailer", "nt": "startsymbol", "startsymbol": "nt",
}

// mutants gives every expression that is one small mistake away from e.
func mutants(e scheme.Value) (all []scheme.Value) {
	if name, ok := e.AsSymbol(); ok {
		for other := range strings.FieldsSeq(confusions[name]) {
			all = append(all, scheme.Symbol(other))
		}
		return all
	}
	items, _ := e.AsList()
	if len(items) == 0 {
		return nil
	}
	with := func(i int, v scheme.Value) scheme.Value {
		return scheme.List(slices.Replace(slices.Clone(items), i, i+1, v)...)
	}
	// within mutates a part of each element of a list: of a binding, or of a clause.
	within := func(list []scheme.Value, from int, tests bool, put func(int, scheme.Value)) {
		for i, element := range list {
			parts, _ := element.AsList()
			for k := from; k < len(parts); k++ {
				changes := mutants(parts[k])
				if tests && k == 0 && parts[k] != scheme.Symbol("else") {
					changes = append(changes, scheme.Bool(true), scheme.Bool(false))
				}
				for _, m := range changes {
					put(i, scheme.List(slices.Replace(slices.Clone(parts), k, k+1, m)...))
				}
			}
		}
	}
	from := 0
	switch head, _ := items[0].AsSymbol(); head {
	case "quote":
		return []scheme.Value{with(1, scheme.List(scheme.Symbol("eof"))), with(1, scheme.List())}
	case "define", "lambda":
		from = 2
	case "let", "let*", "letrec":
		from = 2
		if bindings, ok := items[1].AsList(); ok {
			within(bindings, 1, false, func(i int, b scheme.Value) {
				all = append(all, with(1, scheme.List(slices.Replace(slices.Clone(bindings), i, i+1, b)...)))
			})
		}
	case "cond":
		from = len(items)
		within(items[1:], 0, true, func(i int, clause scheme.Value) { all = append(all, with(i+1, clause)) })
	default: // a call, or an if: keep one operand, give nothing, or swap two operands
		all = append(slices.Clone(items[1:]), scheme.List(scheme.Symbol("quote"), scheme.List()))
		for i := 2; i < len(items); i++ {
			swapped := slices.Clone(items)
			swapped[i-1], swapped[i] = items[i], items[i-1]
			all = append(all, scheme.List(swapped...))
		}
	}
	for i := from; i < len(items); i++ {
		for _, m := range mutants(items[i]) {
			all = append(all, with(i, m))
		}
	}
	return all
}

// TestMutants wants compare to accuse exactly those mutants of proj2.ss that are
// not equivalent to it, and to blame nothing but the function that was changed. A
// mutant counts as equivalent if its sets are those of proj2.ss on many uniformly
// drawn grammars, which compare knows nothing of.
func TestMutants(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes some tens of seconds")
	}
	original := functions(t)
	grammars := uniform(4, 3000, promised)
	answers := func(t *testing.T, text string, each func(i int, answer string) bool) bool {
		in := session(t, text+pipeline, scheme.Options{Strict: true})
		in.SetLimits(scheme.Limits{Steps: 20_000})
		for i, g := range grammars {
			if v, err := in.Eval(t.Context(), "(all-sets "+g+")"); err != nil || !each(i, canonical(v)) {
				t.Log("the sets differ for", g)
				return false
			}
		}
		return true
	}
	var right []string
	if !answers(t, original, func(_ int, answer string) bool { right = append(right, answer); return true }) {
		t.Fatal("proj2.ss fails")
	}

	var total, equivalent, together atomic.Int64
	t.Cleanup(func() {
		t.Logf("%d mutants: %d equivalent, %d wrong only together", total.Load(), equivalent.Load(), together.Load())
	})
	seen := map[string]bool{}
	for _, form := range scheme.New(scheme.Options{}).Forms(&source.File{Text: original})[1:] {
		definition, _ := form.Datum()
		parts, _ := definition.AsList()
		seen[definition.String()] = true
		for _, m := range mutants(definition) {
			if seen[m.String()] {
				continue
			}
			seen[m.String()] = true
			t.Run(parts[1].String(), func(t *testing.T) {
				t.Parallel()
				total.Add(1)
				text := original + m.String()
				r := compare(t, text)
				same := answers(t, text, func(i int, answer string) bool { return answer == right[i] })
				blamed, _, _ := strings.Cut(strings.ToLower(verdicts(r)), " ")
				switch {
				case same != r.OK():
					t.Errorf("equivalent is %v for\n%v\nbut the report is\n%s", same, m, describe(r))
				case same:
					equivalent.Add(1)
				case blamed == "together":
					together.Add(1)
					t.Log(m, r.Together.Why)
				case blamed != parts[1].String() || strings.Contains(verdicts(r), ","):
					t.Errorf("%v\nhas the blame put on %s", m, verdicts(r))
				}
				for _, c := range counterexamples(r) {
					if c.Rules > 5 {
						t.Errorf("%v\nis shown on %s", m, c.Grammar)
					}
				}
				checkCalls(t, text, r)
			})
		}
	}
}
