package builtins

import (
	"slices"
	"strings"

	"github.com/llscheme/llscheme/scheme"
)

// assignment lists the functions that students write, in the assignment's order.
func assignment() []builtin {
	return []builtin{
		{"getStartSymbol", "grammar", getStartSymbol},
		{"getNonterminals", "grammar", getNonterminals},
		{"getProductions", "grammar", getProductions},
		{"updateAssocList", "assocList symbol set", updateAssocList},
		{"getInitSets", "NTs startSymbol setting", getInitSets},
		{"genFirstFunc", "NTs", genFirstFunc},
		{"recurseFirstSets", "rules firstSets firstFunc", func(c *call) value { return firstRulesOf(c).pass(c.arg(1), done) }},
		{"getFirstSets", "rules firstSets firstFunc", func(c *call) value { return firstRulesOf(c).solve(c.arg(1)) }},
		{"genFollowFunc", "NTs", genFollowFunc},
		{"recurseFollowSets", "rules followSets firstSets followFunc", func(c *call) value { return followRulesOf(c).pass(c.arg(1), done) }},
		{"getFollowSets", "rules followSets firstSets followFunc", func(c *call) value { return followRulesOf(c).solve(c.arg(1)) }},
		{"getPredictSets", "rules [NTs] firstSets followSets firstFunc", getPredictSets},
	}
}

func eof() value { return scheme.Symbol("eof") }

func getStartSymbol(c *call) value { return c.grammar(c.arg(0)).start }

func getNonterminals(c *call) value {
	return scheme.List(c.grammarOrNone(c.arg(0)).nonterminals.items...)
}

func getProductions(c *call) value {
	return listOf(c, c.grammarOrNone(c.arg(0)).rules, func(r rule) value { return c.production(r, grouped) })
}

func updateAssocList(c *call) value {
	sets := c.setMap(c.arg(0))
	c.list(c.arg(2), aSet)
	sets.add(c, c.Args[1], c.arg(2))
	return sets.result(c)
}

func getInitSets(c *call) value {
	nonterminals, startSet := c.nonterminals(c.arg(0)), scheme.List()
	switch name, _ := c.Args[2].AsSymbol(); name {
	case "first":
	case "follow":
		c.nonterminal(c.arg(1))
		startSet = scheme.List(eof())
	default:
		c.expected(c.arg(2), "'first or 'follow")
	}
	return c.initialSets(nonterminals.items, c.Args[1], startSet)
}

// The names of what genFirstFunc and genFollowFunc return.
const firstName, followName = "first", "follow"

func genFirstFunc(c *call) value {
	nonterminals := c.nonterminals(c.arg(0))
	return builtin{firstName, "symbolSeq firstSets", func(c *call) value {
		return c.firstOf(c.sequence(c.arg(0)), nonterminals, c.setMap(c.arg(1))).value
	}}.procFor(c.Interp(), nonterminals)
}

func genFollowFunc(c *call) value {
	nonterminals := c.nonterminals(c.arg(0))
	return builtin{followName, "symbolSeq followSets trailer firstSets", func(c *call) value {
		symbols, follows := c.sequence(c.arg(0)), c.setMap(c.arg(1))
		c.list(c.arg(2), aSet)
		slices.Reverse(symbols)
		c.followByTrailer(symbols, c.arg(2), nonterminals, c.setMap(c.arg(3)), follows)
		return follows.result(c)
	}}.procFor(c.Interp(), nonterminals)
}

// firstRulesOf reads the arguments (rules ... firstFunc).
func firstRulesOf(c *call) firstRules {
	f := firstRules{call: c, rules: c.rules(c.arg(0)), proc: c.procedure(c.arg(len(c.Args) - 1))}
	if id := identify(f.proc.value); id.name == firstName {
		f.nonterminals = id.nonterminals
	}
	return f
}

// followRulesOf reads the arguments (rules followSets firstSets followFunc).
func followRulesOf(c *call) followRules {
	f := followRules{call: c, rules: c.rules(c.arg(0)), firsts: c.setMap(c.arg(2)), proc: c.procedure(c.arg(3))}
	if id := identify(f.proc.value); id.name == followName {
		f.nonterminals = id.nonterminals
	}
	return f
}

func getPredictSets(c *call) value {
	n := len(c.Args)
	if n == 5 {
		c.nonterminals(c.arg(1))
	} else {
		c.params = strings.Replace(c.params, "[NTs]", "", 1)
	}
	return firstRulesOf(c).predict(c.setMap(c.arg(n-3)), c.setMap(c.arg(n-2)))
}
