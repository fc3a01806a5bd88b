package expand

import (
	"strings"

	"github.com/llscheme/llscheme/scheme/internal/syntax"
	"github.com/llscheme/llscheme/scheme/internal/value"
)

// A keyword is a form that the expander knows itself.
type keyword struct {
	name      string
	min, max  int // parts after the keyword; max is -1 if there is no bound
	usage     string
	expand    func(x *expander, form *node, s *scope) Expr
	extension bool
}

func keywords() []keyword {
	type x = expander
	return []keyword{
		{"quote", 1, 1, "(quote datum)", func(x *x, form *node, _ *scope) Expr { return x.quote(form.Items[1]) }, false},
		{"quasiquote", 1, 1, "`template", (*x).quasiquote, false},
		{"unquote", 0, -1, "`(a ,expression)", misplaced, false},
		{"unquote-splicing", 0, -1, "`(a ,@expression)", misplaced, false},
		{"lambda", 1, -1, "(lambda (parameter ...) body ...)", (*x).lambdaForm, false},
		{"define", 1, -1, "(define name value) or (define (name parameter ...) body ...)", misplacedDefinition, false},
		{"set!", 2, 2, "(set! name value)", (*x).set, false},
		{"begin", 1, -1, "(begin expression ...)", func(x *x, form *node, s *scope) Expr { return sequence(x.exprs(form.Items[1:], s)) }, false},
		{"if", 2, 3, "(if test then else)", (*x).ifForm, false},
		{"cond", 0, -1, "(cond (test expression ...) ... (else expression ...))", (*x).cond, false},
		{"case", 1, -1, "(case key ((datum ...) expression ...) ... (else expression ...))", (*x).caseForm, false},
		{"else", 0, -1, "(cond ... (else expression ...))", misplaced, false},
		{"=>", 0, -1, "(cond (test => procedure) ...)", misplaced, false},
		{"and", 0, -1, "(and test ...)", (*x).and, false},
		{"or", 0, -1, "(or test ...)", (*x).or, false},
		{"let", 1, -1, "(let ((name value) ...) body ...)", (*x).let, false},
		{"let*", 1, -1, "(let* ((name value) ...) body ...)", (*x).letStar, false},
		{"letrec", 1, -1, "(letrec ((name value) ...) body ...)", (*x).letrec, false},
		{"do", 2, -1, "(do ((name start step) ...) (test result ...) command ...)", (*x).do, false},
		{"delay", 1, 1, "(delay expression)", func(x *x, form *node, s *scope) Expr { return helper(x.Promise, form, x.thunk(form, s)) }, false},
		{"define-syntax", 2, 2, "(define-syntax name (syntax-rules ...))", misplacedDefinition, false},
		{"let-syntax", 1, -1, "(let-syntax ((name (syntax-rules ...)) ...) body ...)", (*x).letSyntax, false},
		{"letrec-syntax", 1, -1, "(letrec-syntax ((name (syntax-rules ...)) ...) body ...)", (*x).letSyntax, false},
		{"syntax-rules", 1, -1, "(define-syntax name (syntax-rules (literal ...) (pattern template) ...))", misplaced, false},
		{"...", 0, -1, "(syntax-rules () ((_ x ...) (list x ...)))", misplaced, false},

		{"when", 2, -1, "(when test body ...)", (*x).when, true},
		{"unless", 2, -1, "(unless test body ...)", (*x).when, true},
		{"begin0", 1, -1, "(begin0 result expression ...)", (*x).begin0, true},
		{"time", 1, 1, "(time expression)", func(x *x, form *node, s *scope) Expr { return helper(x.Time, form, x.thunk(form, s)) }, true},
		{"trace", 1, -1, "(trace name ...)", func(x *x, form *node, s *scope) Expr { return x.wrap(x.Trace, form, s) }, true},
		{"untrace", 1, -1, "(untrace name ...)", func(x *x, form *node, s *scope) Expr { return x.wrap(x.Untrace, form, s) }, true},
	}
}

func (k *keyword) check(form *node) {
	parts, problem := len(form.Items)-1, ""
	switch {
	case form.Tail != nil:
		problem = "has a dot in it"
	case parts < k.min:
		problem = "has too few parts"
	case uint(parts) > uint(k.max):
		problem = "has too many parts"
	default:
		return
	}
	panic(badSyntax(form, "this %s %s", k.name, problem).WithHint("the shape is %s", k.usage))
}

func misplaced(x *expander, form *node, s *scope) Expr {
	id := form.Items[0]
	if id.Value.Name() == "unquote" {
		panic(badSyntax(form, "a comma means unquote, which belongs inside a quasiquote").WithHint("the items of a list are separated by spaces alone"))
	}
	panic(badSyntax(id, "%s is out of place here", id.Name).
		WithHint("it is used as in %s; check the parentheses before it", x.resolve(id, s).keyword.usage))
}

func misplacedDefinition(_ *expander, form *node, _ *scope) Expr {
	panic(badSyntax(form, "a definition cannot stand where a value is needed").
		WithHint("use let here, or check for a missing parenthesis above"))
}

func (x *expander) lambdaForm(form *node, s *scope) Expr {
	return lambda(form, form.Items[1], s, func(s *scope) Expr { return x.body(form, form.Items[2:], s) })
}

// lambda makes a procedure of parameters and a body, on behalf of form.
func lambda(form, params *node, s *scope, body func(*scope) Expr) *Lambda {
	ids, rest := params.Items, params.Tail
	if params.Shape != syntax.List {
		ids, rest = nil, params
	}
	l := &Lambda{Form: form}
	l.Min, l.Max = len(ids), len(ids)
	var names []string
	for _, id := range ids {
		names = append(names, id.Name)
	}
	if rest != nil {
		ids, names, l.Max = append(ids[:len(ids):len(ids)], rest), append(names, ".", rest.Name), -1
	}
	s = s.inner()
	l.Params, l.Vars = strings.Join(names, " "), declareVars(ids, s)
	l.Body = body(s)
	return l
}

// thunk makes a procedure of a form's one expression.
func (x *expander) thunk(form *node, s *scope) Expr {
	return &Lambda{Form: form, Body: x.expr(form.Items[1], s)}
}

func (x *expander) set(form *node, s *scope) Expr {
	id := form.Items[1]
	return x.assign(id, s, named(x.expr(form.Items[2], s), id))
}

func (x *expander) assign(id *node, s *scope, v Expr) Expr {
	if id.Shape != syntax.Identifier {
		panic(badSyntax(id, "expected the name of a variable here"))
	}
	target := x.variable(id, s)
	if local, ok := target.(*Local); ok {
		local.Var.Assigned = true
		return &SetLocal{local.Var, v}
	}
	global := target.(*Global)
	global.Cell.Changes = true
	return &SetGlobal{Target: global, Value: v}
}

func (x *expander) begin0(form *node, s *scope) Expr {
	exprs, result := x.exprs(form.Items[1:], s), &Var{}
	return &Block{[]Group{bind(result, exprs[0]), effect(exprs[1:]...)}, &Local{Var: result}}
}

// wrap replaces each variable that form names with (wrapper variable "name").
func (x *expander) wrap(wrapper value.Value, form *node, s *scope) Expr {
	var sets []Expr
	for _, id := range form.Items[1:] {
		name := &Const{value.NewString([]rune(id.Name))}
		sets = append(sets, x.assign(id, s, helper(wrapper, form, x.expr(id, s), name)))
	}
	return sequence(sets)
}
