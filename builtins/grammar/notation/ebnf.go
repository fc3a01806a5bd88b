package notation

import (
	"fmt"
	"slices"
	"strings"
)

// An expander replaces EBNF operators with new nonterminals. Lists recurse on
// the right, so that an LL(1) grammar stays so:
//
//	[x]  x?    x_opt  -> x | ε
//	{x}  x*    x_list -> x x_list | ε
//	x+         x x_list
//	(x | y)    A_group -> x | y
type expander struct {
	*textReader
	lhs    symbol
	input  []symbol // what is left of the right side
	added  []rule
	taken  map[string]bool
	counts map[string]int    // of each stem, to number new names
	made   map[string]symbol // by role and body, so that equal parts share a name
}

func (t *textReader) desugar() error {
	x := &expander{textReader: t, taken: map[string]bool{}, counts: map[string]int{}, made: map[string]symbol{}}
	for _, n := range t.nonterminals {
		x.taken[n.text] = true
	}
	for s := range t.symbols {
		x.taken[s.text] = true
	}
	var rules []rule
	for _, written := range t.rules {
		x.lhs, x.input = written.lhs, written.rhs
		choices, err := x.choices(0)
		if err != nil {
			return err
		}
		if len(x.input) > 0 {
			s := x.input[0]
			return t.file.Errorf(s.at, "this %s has no %s to match it; if it is a terminal, write '%[1]s'", s, opener(s.text))
		}
		for _, rhs := range choices {
			rules = push(rules, withPrec(rule{lhs: written.lhs, rhs: rhs}))
		}
	}
	t.rules = append(rules, x.added...)
	return nil
}

// choices reads alternatives up to a closing bracket.
func (x *expander) choices(depth int) ([][]symbol, error) {
	var all [][]symbol
	for {
		var items [][][]symbol // each is a choice of sequences
		for len(x.input) > 0 && x.input[0].kind != bar && !isClose(x.input[0]) {
			item, err := x.item(depth)
			if err != nil {
				return nil, err
			}
			items = append(items, item)
		}
		if len(items) == 1 {
			all = append(all, items[0]...)
		} else {
			var sequence []symbol
			for _, item := range items {
				sequence = append(sequence, x.sequence(item)...)
			}
			all = append(all, sequence)
		}
		if len(x.input) == 0 || x.input[0].kind != bar {
			return all, nil
		}
		x.input = x.input[1:]
	}
}

// item reads a symbol or a bracket, and the operators after it. A * or + with
// nothing before it is a terminal, as in { + term }.
func (x *expander) item(depth int) ([][]symbol, error) {
	first := x.input[0]
	x.input = x.input[1:]
	body := [][]symbol{{first}}
	if isOpen(first) {
		if depth == maxDepth {
			return nil, x.file.Errorf(first.at, "brackets nest more than %d deep", maxDepth)
		}
		var err error
		if body, err = x.choices(depth + 1); err != nil {
			return nil, err
		}
		if len(x.input) == 0 || opener(x.input[0].text) != first.text {
			return nil, x.file.Errorf(first.at, "this %s is never closed; if it is a terminal, write '%[1]s'", first)
		}
		x.input = x.input[1:]
		repeated := len(x.input) > 0 && (x.input[0].is("*") || x.input[0].is("+"))
		switch {
		case first.is("["):
			body = x.apply("?", body)
		case first.is("{") && !repeated: // {x}+ means x+
			body = x.apply("*", body)
		}
	}
	for ; len(x.input) > 0 && isPostfix(x.input[0]); x.input = x.input[1:] {
		body = x.apply(x.input[0].text, body)
	}
	return body, nil
}

func (x *expander) apply(operator string, body [][]symbol) [][]symbol {
	switch operator {
	case "?":
		return [][]symbol{{x.nonterminal("opt", body)}}
	case "*":
		return [][]symbol{{x.nonterminal("list", body)}}
	}
	if len(body) > 1 || len(body[0]) > 1 {
		body = [][]symbol{{x.nonterminal("group", body)}}
	}
	return [][]symbol{append(slices.Clip(body[0]), x.nonterminal("list", body))}
}

func (x *expander) sequence(item [][]symbol) []symbol {
	if len(item) == 1 {
		return item[0]
	}
	return []symbol{x.nonterminal("group", item)}
}

// nonterminal gives the symbol for an opt, a list or a group.
func (x *expander) nonterminal(role string, body [][]symbol) symbol {
	var key strings.Builder
	key.WriteString(role)
	for _, rhs := range body {
		for _, s := range rhs {
			fmt.Fprintf(&key, "%d%q", s.kind, s.text)
		}
		key.WriteByte('|')
	}
	if s, ok := x.made[key.String()]; ok {
		return s
	}
	s := word(x.freshName(role, body), x.lhs.at)
	x.made[key.String()] = s
	x.define(s.name)
	for _, rhs := range body {
		if role != "group" && len(rhs) == 0 {
			continue
		}
		if rhs = slices.Clone(rhs); role == "list" {
			rhs = append(rhs, s)
		}
		x.added = push(x.added, rule{lhs: s, rhs: rhs})
	}
	if role != "group" {
		x.added = push(x.added, rule{lhs: s, implied: true})
	}
	return s
}

// freshName names a part after its one symbol, or else after its rule.
func (x *expander) freshName(role string, body [][]symbol) string {
	const longest = 60 // names made from made names must not grow without end
	stem := x.lhs.text
	if len(body) == 1 && len(body[0]) == 1 {
		if text := body[0][0].text; nameLen(text) > 0 && len(text) < longest && !strings.ContainsFunc(text, notInName) {
			stem = text
		}
	}
	stem = fmt.Sprintf("%.*s_%s", longest, strings.ReplaceAll(stem, " ", "_"), role)
	fresh := stem
	for x.taken[fresh] {
		x.counts[stem]++
		fresh = fmt.Sprint(stem, x.counts[stem]+1)
	}
	x.taken[fresh] = true
	return fresh
}
