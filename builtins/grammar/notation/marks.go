package notation

import (
	"slices"
	"strings"
)

// endsWith reports whether a bare mark is the last thing in rhs.
func endsWith(rhs []symbol, mark string) bool {
	if len(rhs) == 0 {
		return false
	}
	last := rhs[len(rhs)-1]
	return last.kind == bare && strings.HasSuffix(last.text, mark) && !strings.HasSuffix(last.text, "...")
}

// withoutEnd drops the mark that ends rhs, and a line break before it.
func withoutEnd(rhs []symbol) []symbol {
	last := rhs[len(rhs)-1]
	rhs = rhs[: len(rhs)-1 : len(rhs)-1]
	if last.text = last.text[:len(last.text)-1]; last.text != "" {
		return append(rhs, last)
	}
	if n := len(rhs) - 1; n >= 0 && rhs[n].kind == lineBreak {
		return rhs[:n]
	}
	return rhs
}

// cutEnds drops the mark that ends every rule, if there is one.
func (t *textReader) cutEnds() {
	t.cutFullStop()
	for _, mark := range []string{";", ".", ","} {
		if t.rulesEndWith(mark) {
			t.ended = true
			for i, rule := range t.rules {
				if endsWith(rule.rhs, mark) {
					t.rules[i].rhs = withoutEnd(rule.rhs)
				}
			}
			return
		}
	}
}

// cutFullStop is for rules copied from a sentence, of which only the last ends
// with a full stop. A single rule is left to rulesEndWith.
func (t *textReader) cutFullStop() {
	last := &t.rules[len(t.rules)-1]
	if len(t.rules) == 1 || !endsWith(last.rhs, ".") {
		return
	}
	end := &last.rhs[len(last.rhs)-1]
	if len(end.text) > 1 && strings.Count(end.text, ".") == 1 && t.find(func(s symbol) bool { return strings.Contains(s.text, ".") }) == end {
		t.note(end.at+len(end.text)-1, "read the final . as the end of the grammar; if it is a terminal, put a space before it")
		last.rhs = withoutEnd(last.rhs)
	}
}

func (t *textReader) rulesEndWith(mark string) bool {
	var ended, open, at int
	var alone, inside, closesAlternative bool
	for _, rule := range t.rules {
		rhs := rule.rhs
		if endsWith(rhs, mark) {
			last := rhs[len(rhs)-1]
			if ended++; ended == 1 {
				at = last.at + len(last.text) - 1
			}
			alone = alone || last.is(mark) && len(rhs) > 1 && rhs[len(rhs)-2].kind == lineBreak
			rhs = withoutEnd(rhs)
		} else {
			open++
		}
		for i, s := range rhs {
			inside = inside || s.kind == bare && strings.Contains(s.text, mark)
			// In S -> a ; | b ; the last ; is like the first.
			closesAlternative = closesAlternative || s.kind == bar && endsWith(rhs[:i], mark) && !endsWith(rhs, mark)
		}
	}
	if ended == 0 {
		return false
	}
	quotes := t.find(symbol.quoted) != nil
	var ends, sure bool
	switch {
	case mark == ",":
		if open > 1 || endsWith(t.rules[len(t.rules)-1].rhs, mark) != (open == 0) || ended < 2 {
			return false
		}
		ends = true
	case open == 0:
		ends = alone || !closesAlternative
		sure = alone || !inside && (ended > 1 || quotes || t.arrow == ":")
	default:
		ends = !inside && (alone && ended >= open || quotes && ended > open)
		sure = !ends && (ended <= max(open, 1) || inside) && !alone
	}
	switch {
	case sure:
	case ends:
		t.note(at, "read the final %s of a rule as its end; if it is a terminal, write '%[1]s'", mark)
	default:
		t.note(at, "read the final %s of a rule as a terminal; if it marks the end, give every rule one and write the terminal as '%[1]s'", mark)
	}
	return ends
}

// settleBreaks decides whether a line without a bar is an alternative of its
// own or goes on with the line above.
func (t *textReader) settleBreaks() {
	anyBar := t.find(func(s symbol) bool { return s.kind == bar }) != nil
	for i, rule := range t.rules {
		if !slices.ContainsFunc(rule.rhs, func(s symbol) bool { return s.kind == lineBreak }) {
			continue
		}
		// A list has no bars, and starts under its head or lines up with it.
		list := !slices.ContainsFunc(rule.rhs, func(s symbol) bool { return s.kind == bar }) && (!anyBar || rule.rhs[0].kind == lineBreak)
		var rhs []symbol
		for _, s := range rule.rhs {
			switch n := len(rhs) - 1; {
			case s.kind != lineBreak:
				rhs = append(rhs, s)
			case n < 0 || t.ended && (anyBar || !list):
			case rhs[n].kind == bar:
				if t.file.Text[s.at-1] == '\n' {
					t.note(s.at, "read this line as the alternative after the | above it; write ε there if that one is empty")
				}
			case !t.ended && !t.barred && (list || t.isShortLine(rhs[n].at)):
				t.note(s.at, "read this line as another alternative of %s; if it goes on with the line above, join the two", rule.lhs)
				rhs = append(rhs, symbol{name: name{"|", bar}, at: s.at})
			default:
				t.note(s.at, "read this line as going on with the line above; if it is another alternative, start it with |")
			}
		}
		t.rules[i].rhs = rhs
	}
}

// isShortLine reports whether the line at an offset is too short to have been
// wrapped.
func (t *textReader) isShortLine(at int) bool {
	const wrapped = 40
	return at < wrapped || strings.Contains(t.file.Text[at-wrapped:at], "\n")
}

// settleBars finds the bars that separate nothing, and what serves as one in a
// file that has none.
func (t *textReader) settleBars() {
	t.settleHanging()
	if t.find(func(s symbol) bool { return s.kind == bar }) == nil && len(t.rules) == len(t.nonterminals) && t.opts.Notation != "plain" {
		t.findOtherBar()
	}
	for i, rule := range t.rules {
		rhs := rule.rhs[:0]
		for j := 0; j < len(rule.rhs); j++ {
			s := rule.rhs[j]
			if s.is("||") && s.glued {
				t.note(s.at, "read || as one terminal; if an empty alternative stands between the bars, write |ε|")
			}
			// op -> & | | | ^   and   op -> & | |
			if rest := rule.rhs[j:]; j > 0 && s.kind == bar && len(rest) > 1 && rest[1].kind == bar && (len(rest) == 2 || rest[2].kind == bar) {
				t.note(rest[1].at, "read the | between bars as a terminal; writing it as '|' says so")
				rhs = append(rhs, s)
				s, j = symbol{name: name{"|", single}, at: rest[1].at}, j+1
			}
			rhs = append(rhs, s)
		}
		t.rules[i].rhs = rhs
	}
}

// settleHanging judges a bar that comes before any symbol, on the line after the
// arrow: yacc means an empty alternative by it, and ML means nothing.
func (t *textReader) settleHanging() {
	if len(t.hanging) == 0 {
		return
	}
	choices := 0
	for _, rule := range t.rules {
		if slices.ContainsFunc(rule.rhs, func(s symbol) bool { return s.kind == bar }) {
			choices++
		}
	}
	spelled := t.find(func(s symbol) bool { return s.kind == bare && emptinessOf(s.text) >= mostlyEmpty && !t.defined[s.name] }) != nil
	yacc := t.ended && t.arrow == ":"
	for _, i := range t.hanging {
		switch rhs := t.rules[i].rhs; {
		case yacc:
		case spelled || choices > 1 && len(t.hanging) == choices:
			t.note(rhs[0].at, "read the first | as starting the list of alternatives; if an empty one comes before it, write ε there")
			t.rules[i].rhs = rhs[1:]
		default:
			t.note(rhs[0].at, "read an empty alternative before the first |; if there is none, remove that |")
		}
	}
}

// findOtherBar is for a file that would have no alternatives at all, unless /
// or || stands between them.
func (t *textReader) findOtherBar() {
	for _, mark := range []string{"||", "/"} {
		first := t.find(func(s symbol) bool { return s.kind == bare && strings.Contains(s.text, mark) })
		if first == nil || t.tags || strings.Contains(first.text, mark+mark) {
			continue
		}
		t.note(first.at, "read %s as standing between alternatives, since the file has no |; if it is a terminal, use --notation plain", mark)
		for i, rule := range t.rules {
			var rhs []symbol
			for _, s := range rule.rhs {
				for s.kind == bare && strings.Contains(s.text, mark) {
					before, after, _ := strings.Cut(s.text, mark)
					if before != "" {
						rhs = append(rhs, symbol{name{text: before}, s.at, s.glued})
					}
					rhs = append(rhs, symbol{name: name{"|", bar}, at: s.at + len(before)})
					s = word(after, s.at+len(before)+len(mark))
				}
				if !s.is("") {
					rhs = append(rhs, s)
				}
			}
			t.rules[i].rhs = rhs
		}
		return
	}
}
