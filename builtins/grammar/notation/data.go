package notation

import "strings"

// maxDepth bounds the nesting of brackets in any notation.
const maxDepth = 200

// A datum is an atom or a list, of Scheme or of OCaml.
type datum struct {
	symbol
	list  bool
	items []datum
}

func (d datum) startsWith(text string) bool { return len(d.items) > 0 && d.items[0].is(text) }

func isList(d datum) bool { return d.list }

// A dialect is what tells the data of Scheme from those of OCaml.
type dialect struct {
	space func(string) int // measures a comment or a separator
	stops string           // end an atom
}

// readData reads every datum but for a title, which ends at the offset from.
func (r *reader) readData(from int, d dialect) ([]datum, error) {
	text := r.file.Text
	open := []datum{{}}
	add := func(item datum) { open[len(open)-1].items = push(open[len(open)-1].items, item) }
	for at := 0; at < len(text); {
		rest := text[at:]
		n := max(spanLen(rest, isSpace), d.space(rest))
		switch c := rest[0]; {
		case n > 0:
		case at < from:
			r.note(at, "skipped the text above line %d as a title; make it a comment if that is what it is", r.file.Position(from).Line)
			n = from - at
		case c == '(' || c == '[':
			if len(open) > maxDepth {
				return nil, r.file.Errorf(at, "brackets nest more than %d deep", maxDepth)
			}
			open, n = append(open, datum{symbol: word(rest[:1], at), list: true}), 1
		case c == ')' || c == ']':
			list := open[len(open)-1]
			if list.text != opener(rest[:1]) {
				return nil, r.file.Errorf(at, "this %c has no %s to match it", c, opener(rest[:1]))
			}
			open, n = open[:len(open)-1], 1
			add(list)
		case c == '"':
			if n = literalLen(rest); n == 0 {
				return nil, r.file.Errorf(at, "this string is not closed on its line")
			}
			add(datum{symbol: symbol{name: name{unescape(rest[1 : n-1]), double}, at: at}})
		default:
			n = 1 + spanLen(rest[1:], func(c rune) bool { return !isSpace(c) && !strings.ContainsRune(d.stops, c) })
			add(datum{symbol: word(rest[:n], at)})
		}
		at += n
	}
	if last := open[len(open)-1]; last.list {
		return nil, r.file.Errorf(last.at, "this %s is never closed", last.text)
	}
	return open[0].items, nil
}

// defineData makes an atom a nonterminal.
func (r *reader) defineData(d datum, shape string) error {
	if d.list || d.text == "" {
		return r.file.Errorf(d.at, "expected a nonterminal here; %s", shape)
	}
	r.define(d.name)
	return nil
}

// noteRest tells of what follows the grammar.
func (r *reader) noteRest(rest []datum) {
	if len(rest) > 0 {
		r.note(rest[0].at, "read the first grammar and skipped all from here on; give each grammar a file of its own")
	}
}

// addData adds a rule whose right side is a list of atoms.
func (r *reader) addData(lhs datum, rhs []datum, shape string) error {
	if err := r.defineData(lhs, shape); err != nil {
		return err
	}
	added := rule{lhs: lhs.symbol, rhs: make([]symbol, 0, len(rhs))}
	for _, d := range rhs {
		if d.list {
			return r.file.Errorf(d.at, "expected a symbol here, not a list; %s", shape)
		}
		added.rhs = append(added.rhs, d.symbol)
	}
	r.rules = push(r.rules, added)
	return nil
}

// dropEps is dropEmpty where the string "eps" is the usual spelling.
func (r *reader) dropEps() {
	for s := range r.symbols {
		if s.kind == double && emptinessOf(s.text) == surelyEmpty && !r.defined[s.name] && r.opts.Epsilon == "" {
			s.text = ""
		}
	}
	r.dropEmpty(false)
}
