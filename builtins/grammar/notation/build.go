package notation

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/llscheme/llscheme/builtins/grammar"
	"github.com/llscheme/llscheme/scheme/source"
)

// build makes the grammar of what has been read.
func (r *reader) build() (*grammar.Grammar, []Note, error) {
	if len(r.rules) == 0 {
		return nil, nil, r.file.Errorf(0, "the file has no rules; %s", expectedLayout)
	}
	names := r.naming()
	start, err := r.startSymbol(names)
	if err != nil {
		return nil, nil, err
	}
	spec := grammar.Spec{
		Start:        names.of(start),
		Nonterminals: make([]string, len(r.nonterminals)),
		Rules:        make([]grammar.Production, len(r.rules)),
		Precedence:   map[string]grammar.Precedence{},
	}
	for i, n := range r.nonterminals {
		spec.Nonterminals[i] = names.of(n)
	}
	for n := range r.names {
		if p, ok := r.precedence[n]; ok {
			spec.Precedence[names.of(n)] = p
		}
	}
	for i, rule := range r.rules {
		rhs := make([]string, len(rule.rhs))
		for j, s := range rule.rhs {
			rhs[j] = names.of(s.name)
		}
		spec.Rules[i] = grammar.Production{LHS: names.of(rule.lhs.name), RHS: rhs, Prec: names.of(rule.prec)}
	}
	g, err := grammar.New(spec)
	if err != nil {
		return nil, nil, r.file.Errorf(0, "%v", err)
	}
	slices.SortStableFunc(r.notes, func(a, b Note) int { return cmp.Or(a.Pos.Line-b.Pos.Line, a.Pos.Column-b.Pos.Column) })
	return g, r.notes, nil
}

// A naming holds the names that keep their quotes or angle brackets, because
// these tell two symbols apart.
type naming map[name]string

func (m naming) of(n name) string {
	if final, ok := m[n]; ok {
		return final
	}
	return n.text
}

func (r *reader) naming() naming {
	var marked []name
	seen := map[name]bool{}
	for n := range r.names {
		if n.kind != bare && !seen[n] {
			marked, seen[n] = append(marked, n), true
		}
	}
	if marked == nil {
		return nil
	}
	// Only a name that is the text of a marked one, or has marks in it, can clash.
	taken := make(map[string]bool, len(marked))
	for _, n := range marked {
		taken[n.text] = false
	}
	for n := range r.names {
		if _, shared := taken[n.text]; n.kind == bare && (shared || prefixOf(n.text, "'", `"`, "<") != "") {
			taken[n.text] = true
		}
	}
	slices.SortStableFunc(marked, func(a, b name) int { return cmp.Compare(a.kind, b.kind) })
	m := naming{}
	for _, n := range marked {
		final := n
		for taken[final.text] {
			final.text = final.String()
			m[n] = final.text
		}
		taken[final.text] = true
	}
	return m
}

// names yields every name of the grammar, most of them many times.
func (r *reader) names(yield func(name) bool) {
	for _, n := range r.nonterminals {
		if !yield(n) {
			return
		}
	}
	for s := range r.symbols {
		if !yield(s.name) {
			return
		}
	}
	for _, rule := range r.rules {
		if rule.prec.text != "" && !yield(rule.prec) {
			return
		}
	}
}

func (r *reader) startSymbol(names naming) (name, error) {
	if want := r.opts.Start; want != "" {
		for _, spell := range []func(name) string{names.of, name.String, func(n name) string { return n.text }} {
			if i := slices.IndexFunc(r.nonterminals, func(n name) bool { return spell(n) == want }); i >= 0 {
				return r.nonterminals[i], nil
			}
		}
		return name{}, &source.Error{Msg: fmt.Sprintf("--start: %s has no rules in %s; its nonterminals are %s",
			want, r.file.Name, some(r.nonterminals))}
	}
	if r.start.text == "" {
		return r.rules[0].lhs.name, nil
	}
	if n, ok := r.nonterminal(r.start.name); ok {
		return n, nil
	}
	return name{}, r.file.Errorf(r.start.at, "the start symbol %s has no rules", r.start)
}
