package expand

import "github.com/llscheme/llscheme/scheme/internal/syntax"

// A macro is a syntax-rules form, parsed.
type macro struct {
	rules []rule
	scope *scope // where it was defined
}

type rule struct {
	pattern  *pattern
	template *template
	vars     int
}

// A ruleParser holds what one rule's pattern and template have in common.
type ruleParser struct {
	*expander
	scope    *scope
	literals map[key]bool
	vars     map[key]int // the number of each pattern variable
	depths   []int       // by number, the ellipses that follow it
}

func (p *ruleParser) isEllipsis(n *node) bool {
	return p.is(n, p.scope, "...") && !p.literals[keyOf(n)]
}

func (x *expander) macro(form *node, s *scope) *macro {
	form, k := x.head(form, s)
	if k == nil || k.name != "syntax-rules" {
		panic(badSyntax(form, "expected (syntax-rules ...) here"))
	}
	k.check(form)
	if !form.Items[1].IsList() {
		panic(badSyntax(form.Items[1], "expected a list of literals here, such as ()"))
	}
	literals := map[key]bool{}
	for _, id := range form.Items[1].Items {
		if id.Shape != syntax.Identifier {
			panic(badSyntax(id, "a literal must be a name"))
		}
		literals[keyOf(id)] = true
	}
	m := &macro{scope: s}
	for _, r := range form.Items[2:] {
		if !r.IsList() || len(r.Items) != 2 || r.Items[0].Shape != syntax.List || len(r.Items[0].Items) == 0 {
			panic(badSyntax(r, "expected ((name pattern ...) template) here"))
		}
		p := &ruleParser{expander: x, scope: s, literals: literals, vars: map[key]int{}}
		pattern := p.pattern(r.Items[0].From(1), 0)
		m.rules = append(m.rules, rule{pattern, p.template(r.Items[1], 0, false), len(p.depths)})
	}
	return m
}

// apply expands one use of a macro, one step.
func (x *expander) apply(m *macro, form *node, s *scope) *node {
	args := form.From(1)
	for _, r := range m.rules {
		x.spend(nodeWords + 4*r.vars)
		u := &use{expander: x, macro: m, form: form, scope: s}
		if matches := make([]match, r.vars); u.match(r.pattern, args, matches) {
			return u.fill(r.template, matches)
		}
	}
	panic(badSyntax(form, "this use of %s matches none of its patterns", form.Items[0].Name))
}

// A use is one expansion of a macro.
type use struct {
	*expander
	macro   *macro
	form    *node
	scope   *scope
	aliases map[key]*syntax.Alias
}

func (x *expander) letSyntax(form *node, s *scope) Expr {
	ids, specs := bindings(form.Items[1], false)
	inner := s.inner()
	if form.Items[0].Value.Name() == "letrec-syntax" {
		s = inner
	}
	for i, id := range ids {
		declare(id, inner, &binding{macro: x.macro(specs[i], s)})
	}
	return x.body(form, form.Items[2:], inner)
}
