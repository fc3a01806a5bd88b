package notation

import "strings"

// detect names a text's notation, or gives "" for the family with arrows. A
// Scheme or OCaml grammar may have a title above it; from is where that ends.
func detect(text string) (notation string, from int) {
	code := blankComments(text)
	if isYacc(code) {
		return "yacc", 0
	}
	at, headed := 0, false
	for l := range strings.Lines(code) {
		s := strings.TrimSpace(l)
		head := parseLine(s, 0)
		if head.isHead() && strongArrow(head.arrow) {
			break
		}
		if !headed || l[0] != ' ' && l[0] != '\t' {
			switch {
			case startsOCaml(s):
				return "ocaml", from
			case startsScheme(s):
				return "scheme", from
			}
		}
		at += len(l)
		if s == "" || commentMark(s) != "" {
			continue
		}
		if head.arrow != "" && head.body != "" && headerOf(s) == noHeader {
			break
		}
		from, headed = at, head.arrow != ""
	}
	return "", 0
}

// isYacc looks for %% with no arrow rule after it or, in a fragment without
// %%, for rules with colons and actions.
func isYacc(text string) bool {
	marked, colons := false, false
	for l := range strings.Lines(text) {
		s := strings.TrimSpace(l)
		if prefixOf(s, "%{", "%union", "%code", "%define", "%expect", "%type <") != "" {
			return true
		}
		if strings.HasPrefix(s, "%%%") || strings.HasPrefix(s, "%% ") && !strings.ContainsAny(s, ":/") && nameLen(s[3:]) < len(s[3:]) {
			continue // a comment in the manner of TeX
		}
		if _, after, ok := strings.Cut(s, "%%"); ok && s[0] == '%' {
			if marked {
				break
			}
			marked, colons, s = true, false, strings.TrimSpace(after)
		}
		if colons {
			continue
		}
		switch arrow := parseLine(s, 0).arrow; {
		case arrow == ":" || strings.Contains(s, "]:"):
			if marked {
				return true
			}
			colons = true
		case strongArrow(arrow) && marked:
			return false
		}
	}
	return !marked && colons && strings.Contains(text, "{") && (strings.Contains(text, "$$ =") || strings.Contains(text, "$$="))
}

// startsOCaml recognises ("S", and let name =, where a grammar begins.
func startsOCaml(s string) bool {
	if rest, ok := strings.CutPrefix(s, "let "); ok {
		name, value, found := strings.Cut(rest, "=")
		value = strings.TrimSpace(value)
		return found && nameLen(strings.TrimSpace(name)) > 0 && (value == "" || value == "(" || startsPair(value))
	}
	return startsPair(s)
}

func startsPair(s string) bool {
	rest := strings.TrimLeft(s, "([ \t")
	if rest == s || !strings.HasPrefix(rest, `"`) {
		return false
	}
	_, rest, _ = strings.Cut(rest[1:], `"`)
	return strings.HasPrefix(strings.TrimSpace(rest), ",")
}

// startsScheme tells a list of lists from a rule number or a title in brackets.
func startsScheme(s string) bool {
	rest, ok := strings.CutPrefix(strings.TrimLeft(s, "'`"), "(")
	if !ok {
		return false
	}
	if s[0] != '(' || strings.HasPrefix(rest, "define") {
		return true
	}
	rest, _, _ = strings.Cut(rest, ";")
	first := strings.IndexAny(rest, "()[")
	return first < 0 || rest[first] != ')'
}
