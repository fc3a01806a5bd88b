package notation

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A yaccReader follows the Bison manual's "Bison Grammar Files", and also takes
// what only goyacc and older yaccs allow.
type yaccReader struct {
	*reader
	yaccScanner
	alias         map[name]name // the token that each "string" stands for
	nterms        map[name]bool
	endToken      name // the token numbered 0
	midRules      int
	noDefaultPrec bool
}

func (r *reader) readYacc() error {
	y := &yaccReader{reader: r, yaccScanner: yaccScanner{src: r.file}, nterms: map[name]bool{}, alias: map[name]name{}, endToken: name{text: "YYEOF"}}
	for _, builtin := range []string{"error", "YYEOF", "YYUNDEF"} {
		r.tokens[name{text: builtin}] = true
	}
	y.alias[name{text: "YYerror"}] = name{text: "error"}
	for y.ahead = y.scan(); y.ahead.class != yaccEnd; {
		var err error
		switch t := y.next(); {
		case t.class == yaccHead:
			err = y.alternatives(t.symbol)
		case t.class == yaccDirective && !t.is("%%"):
			err = y.declaration(t)
		case t.is("%%"), t.is(";"), t.class == yaccCode && t.text[0] == '%':
		default:
			err = y.unexpected(t)
		}
		if err != nil {
			return cmp.Or(y.err, err)
		}
	}
	y.resolve()
	return y.err
}

func (y *yaccReader) unexpected(t yaccToken) error {
	text, _, _ := strings.Cut(t.String(), "\n")
	return y.file.Errorf(t.at, "unexpected %s; a yacc rule looks like  expr : expr '+' term | term ;", brief(text))
}

// otherDirectives are those of Bison, goyacc and Berkeley yacc that declare no token.
const otherDirectives = `start nterm type default-prec no-default-prec union struct code define defines header
	destructor printer initial-action expect expect-rr param lex-param parse-param pure-parser glr-parser
	nondeterministic-parser language skeleton require locations debug verbose error-verbose error token-table
	name-prefix file-prefix output fixed-output-files no-lines yacc ident`

// declaration reads a directive's arguments. Most directives shape only the
// generated code.
func (y *yaccReader) declaration(d yaccToken) error {
	directive := strings.ReplaceAll(d.text, "_", "-")
	level, ranks := y.newLevel(directive)
	declares := directive == "%token" || directive == "%term"
	if !ranks && !declares && !slices.Contains(strings.Fields(otherDirectives), directive[1:]) {
		y.note(d.at, "skipped %s and what follows it, since Bison has no such directive; check its spelling", brief(d.text))
	}
	var last name // the token that a number or an alias would belong to
	for t := y.ahead; t.class != yaccEnd && t.class != yaccDirective && t.class != yaccHead && !t.is(";"); t = y.ahead {
		switch y.next(); {
		case t.is(":"), t.is("|"), t.is("%"):
			return y.unexpected(t)
		case t.class == yaccNumber && t.text == "0" && declares:
			y.endToken = last
		case t.class != yaccSymbol:
		case declares && t.kind == double && last.text != "" && last.kind != double:
			y.alias[t.name], last = cmp.Or(y.alias[t.name], last), name{} // the first claim holds
		case declares:
			y.tokens[t.name], last = true, t.name
		case ranks:
			y.tokens[t.name], y.precedence[t.name] = true, level
		case directive == "%nterm":
			y.nterms[t.name] = true
		case directive == "%start" && y.start.text == "":
			y.start = t.symbol
		case directive == "%start" && t.name != y.start.name:
			y.note(t.at, "of several start symbols, used %s; --start chooses another", y.start)
		}
	}
	if directive == "%no-default-prec" || directive == "%default-prec" {
		y.noDefaultPrec = directive == "%no-default-prec"
	}
	return nil
}

// alternatives reads all that follows a left side and its colon.
func (y *yaccReader) alternatives(lhs symbol) error {
	if y.tokens[lhs.name] {
		return y.file.Errorf(lhs.at, "%s is a token, so it cannot have rules", lhs)
	}
	y.define(lhs.name)
	for {
		if err := y.alternative(lhs); err != nil {
			return err
		}
		for y.ahead.is(";") {
			y.next()
		}
		if !y.ahead.is("|") {
			return nil
		}
		y.next()
	}
}

func (y *yaccReader) alternative(lhs symbol) error {
	current := rule{lhs: lhs, rhs: y.scratch[:0]}
	pending := false // an action, which is in mid-rule if a symbol or an action follows
	for {
		t := y.ahead
		if pending && (t.class == yaccSymbol || t.class == yaccCode) {
			y.midRules++
			mid := word(fmt.Sprintf("$@%d", y.midRules), t.at)
			y.define(mid.name)
			y.rules = push(y.rules, rule{lhs: mid})
			current.rhs, pending = append(current.rhs, mid), false
		}
		switch {
		case t.class == yaccSymbol:
			current.rhs = append(current.rhs, t.symbol)
		case t.class == yaccCode:
			pending = true
		case t.class == yaccTag, t.is("%empty"), t.is("%merge"):
		case t.is("%dprec"), t.is("%expect"), t.is("%expect-rr"):
			if y.next(); y.ahead.class != yaccNumber {
				return y.file.Errorf(t.at, "%s needs a number after it", t)
			}
		case t.is("=") && strings.HasPrefix(y.skipSpace(), "{"): // as old yaccs wrote an action
		case t.is("%prec"):
			if y.next(); y.ahead.class != yaccSymbol {
				return y.file.Errorf(t.at, "%%prec needs a token after it")
			}
			current.prec = y.ahead.name
			y.tokens[current.prec] = true
		default:
			current.rhs, y.scratch = slices.Clone(current.rhs), current.rhs
			y.rules = push(y.rules, current)
			return nil
		}
		y.next()
	}
}

// resolve applies the declarations, which may follow the rules that they affect.
func (y *yaccReader) resolve() {
	if y.start.text == "" && len(y.rules) > 0 {
		y.start.name = y.nonterminals[0] // the first rule may be a mid-rule action's
	}
	for alias, token := range y.alias {
		if p, ok := y.precedence[alias]; ok {
			y.precedence[token] = p
		}
	}
	for i, rule := range y.rules {
		if token, ok := y.alias[rule.prec]; ok {
			y.rules[i].prec = token
		} else if y.noDefaultPrec && rule.prec.text == "" {
			y.rules[i].prec = rule.lhs.name // which has no precedence
		}
	}
	for s := range y.symbols {
		if token, ok := y.alias[s.name]; ok {
			s.name = token
		}
		switch {
		case s.name == y.endToken:
			y.note(s.at, "read %s, the end of the file, as an ordinary terminal that comes before the end marker", s)
		case y.nterms[s.name]:
			y.define(s.name)
		case s.quoted():
			y.tokens[s.name] = true
		}
	}
	y.dropEmpty(false)
	y.noteUndefined(func(n name) bool { return n.kind == bare })
}
