package notation

import (
	"slices"
	"strings"
)

const schemeShape = `a Scheme grammar looks like '((S (a S b) ("eps"))) or (S (S) ((S a S b) (S)))`

func schemeSpace(s string) int {
	switch {
	case s[0] == ';', strings.HasPrefix(s, "#lang"), strings.HasPrefix(s, "#!"), strings.HasPrefix(s, "#reader"):
		return lineLen(s)
	case strings.HasPrefix(s, "#|"):
		return nestedLen(s, "#|", "|#")
	case (s[0] == '\'' || s[0] == '`') && len(s) > 1 && s[1] != ')' && s[1] != ' ':
		return 1
	}
	return 0
}

func (r *reader) readScheme(from int) error {
	forms, err := r.readData(from, dialect{schemeSpace, `()[]";`})
	if err != nil || len(forms) == 0 {
		return err
	}
	g := unwrap(forms[0])
	if len(forms) > 1 && !forms[0].startsWith("define") && len(g.items) > 0 && !g.items[0].list && !isTriple(g) {
		g.items = forms // rules with no list around them
	} else {
		r.noteRest(forms[1:])
	}
	switch {
	case isTriple(g):
		err = r.schemeTriple(unwrap(g.items[0]), unwrap(g.items[1]), unwrap(g.items[2]))
	case len(g.items) == 0:
		err = r.file.Errorf(g.at, "there are no rules here; %s", schemeShape)
	default:
		err = r.schemeRules(g.items)
	}
	if err != nil {
		return err
	}
	r.dropEps()
	r.noteCase()
	return nil
}

// unwrap removes the define, the quote or the constructor around a grammar.
func unwrap(d datum) datum {
	for {
		switch {
		case d.startsWith("define") && len(d.items) == 3, d.startsWith("quote") && len(d.items) == 2:
			d = d.items[len(d.items)-1]
		case d.startsWith("make-grammar"), d.startsWith("list") && len(d.items) == 4 && !unwrap(d.items[1]).list:
			d.items = d.items[1:]
			return d
		default:
			return d
		}
	}
}

// isTriple recognises (start (nonterminals) (rules)).
func isTriple(d datum) bool {
	return len(d.items) == 3 && !unwrap(d.items[0]).list && d.items[1].list && slices.ContainsFunc(d.items[2].items, isList)
}

func (r *reader) schemeTriple(start, nonterminals, rules datum) error {
	r.start = start.symbol
	if err := r.schemeRules(rules.items); err != nil {
		return err
	}
	for _, d := range nonterminals.items {
		if err := r.defineData(d, schemeShape); err != nil {
			return err
		}
	}
	return nil
}

// schemeRules reads entries that are all (lhs (symbol ...) ...) or all (lhs symbol ...).
func (r *reader) schemeRules(entries []datum) error {
	nested := slices.ContainsFunc(entries, func(d datum) bool { return slices.ContainsFunc(d.items, isList) })
	arrows := !slices.ContainsFunc(entries, func(d datum) bool {
		return len(d.items) < 2 || d.items[1].kind != bare || !strongArrow(d.items[1].text)
	})
	for _, entry := range entries {
		if len(entry.items) == 0 {
			return r.file.Errorf(entry.at, "expected a list of a nonterminal and its rules; %s", schemeShape)
		}
		lhs, rest := entry.items[0], entry.items[1:]
		if arrows {
			rest = rest[1:]
		}
		if !nested {
			rest = []datum{{list: true, items: rest}}
		}
		if err := r.defineData(lhs, schemeShape); err != nil { // even with no rules
			return err
		}
		for _, rhs := range rest {
			if !rhs.list {
				return r.file.Errorf(rhs.at, "expected a right side in brackets here; %s", schemeShape)
			}
			if err := r.addData(lhs, rhs.items, schemeShape); err != nil {
				return err
			}
		}
	}
	return nil
}

// noteCase tells of two names that Scheme, which folds case, would take as one.
func (r *reader) noteCase() {
	first := map[string]string{}
	check := func(s symbol) {
		if s.kind != bare {
			return
		}
		folded := strings.ToLower(s.text)
		if other, ok := first[folded]; !ok {
			first[folded] = s.text
		} else if other != s.text {
			r.note(s.at, "kept %s and %s apart, though a Scheme program would fold them into one symbol; rename one to get the same answers there", other, s)
		}
	}
	for _, rule := range r.rules {
		check(rule.lhs)
		for _, s := range rule.rhs {
			check(s)
		}
	}
}
