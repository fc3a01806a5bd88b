package notation

import (
	"slices"
	"strings"
)

const ocamlShape = `an OCaml grammar looks like ("S", [("S", ["a"; "S"; "b"]); ("S", [])])`

func ocamlSpace(s string) int {
	switch {
	case s[0] == ',' || s[0] == ';':
		return 1
	case strings.HasPrefix(s, "(*"):
		return nestedLen(s, "(*", "*)")
	}
	return 0
}

func (r *reader) readOCaml(from int) error {
	forms, err := r.readData(from, dialect{ocamlSpace, `()[]",;`})
	if err != nil || len(forms) == 0 {
		return err
	}
	if forms[0].is("let") {
		equals := slices.IndexFunc(forms, func(d datum) bool { return d.kind == bare && strings.HasSuffix(d.text, "=") })
		if equals < 0 || equals == len(forms)-1 {
			return r.file.Errorf(forms[0].at, "this let has no value; %s", ocamlShape)
		}
		forms = forms[equals+1:]
	}
	r.noteRest(forms[1:])
	rules := forms[0]
	if len(rules.items) == 2 && rules.items[0].kind == double {
		r.start, rules = rules.items[0].symbol, rules.items[1]
	}
	if !rules.is("[") || len(rules.items) == 0 {
		return r.file.Errorf(rules.at, "expected a list of rules here; %s", ocamlShape)
	}
	for _, pair := range rules.items {
		if len(pair.items) != 2 || !pair.items[1].is("[") {
			return r.file.Errorf(pair.at, "expected a nonterminal and a list of symbols here; %s", ocamlShape)
		}
		if err := r.addData(pair.items[0], pair.items[1].items, ocamlShape); err != nil {
			return err
		}
	}
	if s := r.find(func(s symbol) bool { return s.kind != double }); s != nil {
		return r.file.Errorf(s.at, "expected a string here; %s", ocamlShape)
	}
	r.dropEps()
	return nil
}
