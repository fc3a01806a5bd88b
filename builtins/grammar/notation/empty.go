package notation

import (
	"slices"
	"strings"
)

// An emptiness says how likely a word is to mean the empty string.
type emptiness int

const (
	notEmpty      emptiness = iota
	maybeTerminal           // alone, it is read as a terminal, with a note
	maybeEmpty              // alone, it is read as empty, with a note
	mostlyEmpty             // it is empty, with a note if it stands beside other symbols
	surelyEmpty
)

func emptinessOf(text string) emptiness {
	if len(text) > len(`\varepsilon`) {
		return notEmpty
	}
	switch text {
	case "ε", "ϵ", "Є", "є", "ɛ", "Ɛ", "ℇ", "𝜀", "𝜖", "𝛆", "𝜺", "\uf065", "%empty", `\epsilon`, `\varepsilon`, `\eps`, `\L`:
		return surelyEmpty
	case "λ", "𝜆", "€", `\lambda`:
		return mostlyEmpty
	case "#", "$", "~", "@", "∈", "∊", "Λ", `\e`:
		return maybeEmpty
	case "e", "!", "^", "&", "_", "∅", "Ø", "ϕ", "φ", "£", "ξ",
		"?", "å", "ë": // what is left of ε or λ in a file saved in another code page
		return maybeTerminal
	}
	switch strings.ToLower(text) {
	case "eps", "epsilon":
		return surelyEmpty
	case "empty", "(empty)":
		return mostlyEmpty
	case "lambda":
		return maybeEmpty
	case "null", "nil", "epsilion", "epsilone", "epslon":
		return maybeTerminal
	}
	return notEmpty
}

// A usage says where a word that may mean the empty string was found.
type usage struct {
	symbol    // its first occurrence
	lhs       name
	emptiness emptiness
	beside    bool // some occurrence has other symbols beside it
}

// dropEmpty removes the spellings of the empty string from the rules. Only
// with guess does it consider marks such as # and e.
func (r *reader) dropEmpty(guess bool) {
	uses, blank := r.emptyUses()
	empty := map[name]bool{}
	for _, u := range uses {
		switch {
		case r.opts.Epsilon != "":
			empty[u.name] = r.isEpsilonFlag(u.name) || u.text == "" || u.is("%empty") || u.is("ε") && r.opts.Epsilon != "none"
		case u.quoted() && u.text != "":
		case u.emptiness >= mostlyEmpty:
			empty[u.name], blank = true, true
			if u.beside && u.emptiness == mostlyEmpty {
				r.note(u.at, "read %s as the empty string, even beside other symbols; if it is a terminal, use --epsilon ε", u)
			}
		}
	}
	if guess && !blank && r.opts.Epsilon == "" {
		r.guessEmpty(slices.DeleteFunc(uses, func(u *usage) bool { return u.beside }), empty)
	}
	for i, rule := range r.rules {
		r.rules[i].rhs = slices.DeleteFunc(rule.rhs, func(s symbol) bool { return empty[s.name] })
	}
}

func (r *reader) isEpsilonFlag(n name) bool {
	flag := r.opts.Epsilon
	return flag != "" && flag != "none" && (n.text == flag || n.String() == flag)
}

// emptyUses lists the words that may mean the empty string, and reports whether
// some alternative is blank.
func (r *reader) emptyUses() (uses []*usage, blank bool) {
	byName := map[name]*usage{}
	for _, rule := range r.rules {
		blank = blank || len(rule.rhs) == 0 && !rule.implied
		for _, s := range rule.rhs {
			e := emptinessOf(s.text)
			switch {
			case s.text == "" || r.isEpsilonFlag(s.name):
				e = surelyEmpty
			case e == notEmpty, r.tokens[s.name], s.quoted() && e < mostlyEmpty:
				continue
			}
			if r.defined[s.name] {
				continue
			}
			u := byName[s.name]
			if u == nil {
				u = &usage{symbol: s, lhs: rule.lhs.name, emptiness: e}
				byName[s.name], uses = u, append(uses, u)
			}
			u.beside = u.beside || len(rule.rhs) > 1
		}
	}
	return uses, blank
}

// guessEmpty settles the marks that only stand alone, in a file that has no
// sure spelling of the empty string.
func (r *reader) guessEmpty(uses []*usage, empty map[name]bool) {
	marks := map[name]int{} // op -> @ | ~ lists operators
	for _, u := range uses {
		if u.emptiness == surelyEmpty { // but for its quotes
			u.emptiness = maybeEmpty
		}
		if u.emptiness == maybeEmpty {
			marks[u.lhs]++
		}
	}
	found := false
	for _, u := range uses {
		if u.emptiness == maybeEmpty && marks[u.lhs] == 1 {
			empty[u.name], found = true, true
			r.note(u.at, "read %s as the empty string; if it is a terminal, use --epsilon none", u)
		}
	}
	if !found && len(uses) > 0 {
		r.note(uses[0].at, "read %s as a terminal; if it is the empty string, use --epsilon '%s'", uses[0], uses[0].text)
	}
}
