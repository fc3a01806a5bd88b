package builtins

import (
	"slices"

	"github.com/llscheme/llscheme/builtins/grammar"
	"github.com/llscheme/llscheme/builtins/grammar/method"
	"github.com/llscheme/llscheme/scheme"
)

const (
	mlPrefix        = "ml:"
	computeFirstSet = mlPrefix + "computeFirstSet"
	updateFollowSet = mlPrefix + "updateFollowSet"
)

// ocamlEdition lists the functions of the assignment's OCaml edition. There a
// symbol is a nonterminal if it has a FIRST set.
func ocamlEdition() []builtin {
	functions := []builtin{
		{"ml:getStartSymbol", "grammar", getStartSymbol},
		{"ml:getNonterminals", "grammar", getNonterminals},
		{"ml:getInitFirstSets", "grammar", func(c *call) value { return c.grammar(c.arg(0)).initialSets(c).value }},
		{"ml:getInitFollowSets", "grammar", func(c *call) value {
			return c.grammar(c.arg(0)).initialSets(c, c.Interp().Literal("eof")).value
		}},
		{computeFirstSet, "first symbolSeq", func(c *call) value {
			firsts := c.setMap(c.arg(0))
			return c.firstOf(c.sequence(c.arg(1)), &firsts.keys, firsts).value
		}},
		{"ml:recurseFirstSets", "grammar first firstFunc", func(c *call) value { return mlFirstRules(c).pass(c.arg(1), done) }},
		{"ml:getFirstSets", "grammar first firstFunc", func(c *call) value { return mlFirstRules(c).solve(c.arg(1)) }},
		{updateFollowSet, "first follow nt symbolSeq", func(c *call) value {
			firsts, follows := c.setMap(c.arg(0)), c.setMap(c.arg(1))
			c.followByRest(rule{lhs: c.nonterminal(c.arg(2)), symbols: c.sequence(c.arg(3))}, firsts, follows)
			return follows.result(c)
		}},
		{"ml:recurseFollowSets", "grammar first follow followFunc", func(c *call) value { return mlFollowRules(c).pass(c.arg(2), done) }},
		{"ml:getFollowSets", "grammar first follow followFunc", func(c *call) value { return mlFollowRules(c).solve(c.arg(2)) }},
		{"ml:getPredictSets", "grammar first follow firstFunc", func(c *call) value {
			return mlFirstRules(c).predict(c.setMap(c.arg(1)), c.setMap(c.arg(2)))
		}},
	}
	prefixed := derivations()
	for i := range prefixed {
		prefixed[i].name = mlPrefix + prefixed[i].name
	}
	return slices.Concat(functions, prefixed)
}

// derivations lists those of its functions that also go without the prefix.
func derivations() []builtin {
	return []builtin{
		{"tryDerive", "grammar [input]", curried("tryDerive", tryDerive)},
		{"tryDeriveTree", "grammar [input]", curried("tryDeriveTree", tryDeriveTree)},
		{"printTree", "tree", printTree},
		{"printTreeGraphviz", "tree", printTreeGraphviz},
	}
}

// mlFirstRules reads the arguments (grammar first ... firstFunc).
func mlFirstRules(c *call) firstRules {
	f := firstRules{call: c, rules: c.grammar(c.arg(0)).rules, edition: ocaml, proc: c.procedure(c.arg(len(c.Args) - 1))}
	if identify(f.proc.value).name == computeFirstSet {
		f.nonterminals = &c.setMap(c.arg(1)).keys
	}
	return f
}

// mlFollowRules reads the arguments (grammar first follow followFunc).
func mlFollowRules(c *call) followRules {
	f := followRules{call: c, rules: c.grammar(c.arg(0)).rules, edition: ocaml, firsts: c.setMap(c.arg(1)), proc: c.procedure(c.arg(3))}
	if identify(f.proc.value).name == updateFollowSet {
		f.nonterminals = &f.firsts.keys
	}
	return f
}

// curried makes a builtin that, given the grammar alone, returns a parser for it.
func curried(name string, derive func(a *analysis, sentence arg) value) func(*call) value {
	return func(c *call) value {
		a := c.analyze(c.arg(0))
		if len(c.Args) == 2 {
			return derive(a, c.arg(1))
		}
		return builtin{name, "input", func(c *call) value {
			return derive(&analysis{c, a.numbered, a.Analysis}, c.arg(0))
		}}.proc(c.Interp())
	}
}

// derive holds that a and "a" differ, as the assignment does, and says so where
// that may come as a surprise.
func (a *analysis) derive(sentence arg) *parsed {
	in := a.input(sentence)
	for i, s := range in.symbols {
		if t := terminalOf(in.tokens[i]); s != grammar.Unknown && !a.equal(t, a.values[s]) {
			a.note("the token %s is not the grammar's terminal %s", brief(t), brief(a.values[s]))
			in.symbols[i] = grammar.Unknown
			break
		}
	}
	return a.parse(method.Default, in)
}

func tryDerive(a *analysis, sentence arg) value {
	return scheme.Bool(a.derive(sentence).Tree != nil)
}

func tryDeriveTree(a *analysis, sentence arg) value {
	p := a.derive(sentence)
	if p.Tree == nil {
		return scheme.Bool(false)
	}
	return p.tree()
}
