package typed

import (
	"cmp"
	"slices"

	"github.com/llscheme/llscheme/builtins/grammar/notation/internal/draft"
	"github.com/llscheme/llscheme/builtins/grammar/notation/internal/lexical"
)

// dropISOCommas removes the commas that ISO 14977 puts between the symbols of a
// sequence, and reports whether the file has them. It has if they outnumber the
// places where one is missing.
func dropISOCommas(page *layout, rules ruleList, ended, letterNames bool) bool {
	var commas, missing int
	var odd *token
	for _, r := range rules {
		for i, t := range r.rhs {
			follows := i > 0 && r.rhs[i-1].endsOperand() && !r.rhs[i-1].Is(",")
			switch {
			case t.Is(",") && follows:
				commas++
			case t.Is(",") || follows && t.startsOperand() && !t.isPostfix():
				missing++
				odd = cmp.Or(odd, &r.rhs[i])
			}
		}
	}
	quotes := rules.has(token.Quoted) || page.Options.Notation == "ebnf"
	const manyCommas = 4
	unspaced := letterNames && rules.has(func(t token) bool { return len(t.Text) > 1 && page.isUnspaced(t) })
	switch {
	case rules.has(func(t token) bool { return t.Quoted() && t.Text == "," }):
		missing /= 3 // then a bare comma is hardly a terminal
	case quotes && (ended || page.arrow == "="):
	case ended && page.arrow == "=" && commas > missing, missing == 0 && commas >= manyCommas && !unspaced:
		page.Note(rules.find(func(t token) bool { return t.Is(",") }).At, "read the commas as only standing between "+
			"symbols, as in ISO EBNF; if they are terminals, use %s", use("notation", "plain"))
	default:
		return false
	}
	if commas <= missing {
		return false
	}
	if odd != nil {
		page.Note(odd.At, "read the commas as ISO EBNF's, which only stand between symbols, though one is missing or "+
			"extra here; a comma that is a terminal needs quotes")
	}
	for i, r := range rules {
		rules[i].rhs = slices.DeleteFunc(r.rhs, func(t token) bool {
			if t.Is(",") {
				page.CoverSymbol(t.Symbol)
			}
			return t.Is(",")
		})
	}
	return true
}

// dropExceptions removes the - y of x - y, which in ISO's and the W3C's EBNF means
// any x that is no y. That is so if the file has no other sign without quotes.
func dropExceptions(page *layout, rules ruleList) {
	isSign := func(t token) bool {
		return lexical.NameLen(t.Text) == 0 && draft.EmptinessOf(t.Text) < draft.MostlyEmpty
	}
	quotesSigns := rules.has(func(t token) bool { return t.Quoted() && isSign(t) && t.Text != "|" })
	if !quotesSigns || rules.has(func(t token) bool {
		return t.isBare() && isSign(t) && !t.isOperator() && !t.Is(",") && !t.Is("-") && t.Text[0] != '#'
	}) {
		return
	}
	for _, r := range rules {
		for i, t := range r.rhs {
			// In E + T, the sign is a terminal, and so it is in E - T.
			if t.Is("+") && !t.glued || t.Is("-") && (i == 0 || !r.rhs[i-1].endsOperand() || t.glued) {
				return
			}
		}
	}
	for i, r := range rules {
		kept := r.rhs[:0]
		for k := 0; k < len(r.rhs); k++ {
			t := r.rhs[k]
			if !t.Is("-") || k+1 == len(r.rhs) || !r.rhs[k+1].startsOperand() {
				kept = append(kept, t)
				continue
			}
			k += operandLen(r.rhs[k+1:])
			page.Note(t.At, "skipped the exception %s, which no context-free rule can express, so the grammar "+
				"accepts more than the file says; if - is a terminal, put it in quotes",
				draft.Brief(page.File.Text[t.At:r.rhs[k].End]))
			page.Cover(t.At, r.rhs[k].End)
		}
		rules[i].rhs = kept
	}
}

// operandLen returns how many tokens make up the symbol or the bracket that starts a list.
func operandLen(tokens []token) int {
	depth := 0
	for i, t := range tokens {
		if t.isBare() {
			depth += nesting(t.Text)
		}
		if depth <= 0 {
			return i + 1
		}
	}
	return len(tokens)
}
