package notation

import (
	"strings"
	"unicode"
)

// commentMark gives the mark that makes a whole line a comment, or "".
func commentMark(text string) string {
	mark := prefixOf(text, "#", "//", ";", "--", "%")
	rest := text[len(mark):]
	switch {
	case mark == ";" && (rest == "" || prefixOf(strings.TrimSpace(rest), "//", "#") != ""), // the end of a rule
		mark == "--" && arrowAt(text) != "",
		mark == "%" && unicode.IsLetter(firstRune(rest)):
		return ""
	}
	return mark
}

// blankComments turns block comments into spaces, so that offsets still hold.
// Their marks may also be terminals: after other text, they count only if
// spaces set them off and no rule starts between them.
func blankComments(text string) string {
	if !strings.Contains(text, "*/") && !strings.Contains(text, "*)") && !strings.Contains(text, "|#") {
		return text
	}
	var blanked []byte
	ends := map[string]int{} // where each closing mark next occurs
	first := true            // only space stands before i on its line
	for i := 0; i < len(text); i++ {
		c := text[i]
		if !first && c != '/' && c != '(' || isSpace(rune(c)) {
			first = first || c == '\n'
			continue
		}
		if first && commentMark(text[i:i+min(len(text)-i, 4)]) != "" && prefixOf(text[i:], "#|", "%%", "; ") == "" {
			i += lineLen(text[i:]) - 1
			continue
		}
		end := ""
		switch prefixOf(text[i:], "/*", "(*", "#|") {
		case "/*":
			end = "*/"
		case "(*":
			end = "*)"
		case "#|":
			end = "|#"
		}
		if end != "" && (first || strings.IndexByte(" \t;", text[i-1]) >= 0) {
			if ends[end] < i+4 {
				if ends[end] = i + through(text[i:], 2, end); ends[end] == i {
					ends[end] = len(text) + 1
				}
			}
			if stop := ends[end]; stop <= len(text) && (first || trailingComment(text[i:stop])) {
				if blanked == nil {
					blanked = []byte(text)
				}
				for ; i < stop; i++ {
					if text[i] != '\n' {
						blanked[i] = ' '
					}
				}
				i--
				continue
			}
		}
		first = false
	}
	if blanked == nil {
		return text
	}
	return string(blanked)
}

// blankHashes is for a file that seems to be all comments: some courses start
// every rule with #, and quote the terminals.
func (t *textReader) blankHashes(text string) (string, bool) {
	var b strings.Builder
	var hashes []int
	for l := range strings.Lines(text) {
		if rest, ok := strings.CutPrefix(l, "#"); ok && parseHead(strings.TrimSpace(rest), 0).isHead() {
			hashes, l = append(hashes, b.Len()), " "+rest
		}
		b.WriteString(l)
	}
	if len(hashes) < 2 || strings.Count(text, "'") < 2 {
		return "", false
	}
	t.note(hashes[0], "read # as starting a rule, since the file has no other rules; remove each such # to say so")
	return b.String(), true
}

// trailingComment judges a would-be block comment that follows other text.
func trailingComment(s string) bool {
	const longest = 2000
	inner := strings.TrimSpace(s[2 : len(s)-2])
	if len(s) > longest || strings.HasPrefix(inner, "|") || s[0] == '(' && !(isSpace(rune(s[2])) && isSpace(rune(s[len(s)-3]))) {
		return false
	}
	_, later, _ := strings.Cut(inner, "\n")
	for l := range strings.Lines(later) {
		if strongArrow(parseHead(strings.TrimSpace(l), 0).arrow) {
			return false
		}
	}
	return true
}

// inlineMark gives the mark with which s may start a comment at the end of a line.
func (t *textReader) inlineMark(s symbol) string {
	if s.kind != bare || s.glued {
		return ""
	}
	if mark := prefixOf(s.text, "//", "#", ";", "--", "%"); mark == "//" || mark == "#" || t.commentMarks[mark] || s.text == ";;" {
		return mark
	}
	return ""
}

// cutComments drops the comments at the ends of lines. Every mark may also be
// a terminal, so what counts is whether prose follows: words that the grammar
// uses nowhere else.
func (t *textReader) cutComments(lines [][]symbol) {
	var known map[string]bool
	for i, symbols := range lines {
		for j, s := range symbols {
			if t.inlineMark(s) == "" {
				continue
			}
			if known == nil {
				known = t.wordsBeforeMarks(lines)
			}
			if t.startsComment(symbols, j, known) {
				lines[i] = symbols[:j]
				break
			}
		}
	}
}

func (t *textReader) wordsBeforeMarks(lines [][]symbol) map[string]bool {
	known := map[string]bool{}
	for _, symbols := range lines {
		for _, s := range symbols {
			if t.inlineMark(s) != "" {
				break
			}
			known[s.text] = true
		}
	}
	return known
}

func (t *textReader) startsComment(symbols []symbol, i int, known map[string]bool) bool {
	s := symbols[i]
	mark := t.inlineMark(s)
	attached := strings.TrimLeft(s.text, mark)
	var tail []symbol // up to the next bar or mark
	if attached != "" {
		tail = append(tail, word(attached, s.at))
	}
	for _, next := range symbols[i+1:] {
		if next.kind == bar || t.inlineMark(next) == mark || t.inlineMark(next) == "//" {
			break
		}
		tail = append(tail, next)
	}
	if len(tail) == 0 || s.is("%empty") || s.is("%prec") {
		return false
	}
	prose, angles := 0, false
	for _, w := range tail {
		isWord := nameLen(w.text) > 1 || isDigit(firstRune(w.text)) && mark == "//"
		if _, defined := t.nonterminal(w.name); w.kind == bare && isWord && !defined && !known[w.text] && !t.tokens[w.name] {
			prose++
		}
		angles = angles || w.kind == angled
	}
	opens := i == 0 || symbols[i-1].kind == bar // its alternative
	wide := !opens && (t.file.Text[s.at-1] == '\t' || isSpace(rune(t.file.Text[s.at-2])))
	var comment, sure bool
	switch {
	case mark == "//":
		operator := len(tail) == 1 && t.defined[tail[0].name] // T -> T // F
		comment = opens || wide || prose > 0 || strings.HasSuffix(symbols[i-1].text, ";") || t.commentMarks[mark] && !operator
		sure = comment || operator && !t.commentMarks[mark]
	case mark != "#":
		comment = wide && prose > 0 || s.text == ";;" || prose > 2 && prose == len(tail)
		sure = !comment && !wide || wide && prose > 1
	case attached != "" && angles && !wide: // an action symbol: #start begin <body> end
		sure = true
	case opens:
		comment = prose > 3 || prose > 2 && attached == "" || emptinessOf(tail[0].text) >= mostlyEmpty || tail[0].is("nothing")
		sure = !comment && (prose < 2 || attached != "")
	default:
		comment = wide && (prose > 0 || isDigit(firstRune(tail[0].text))) || prose > 1 || prose == 1 && attached == ""
		label := len(tail) == 1 && !known[tail[0].text] && (prose == 1 || isDigit(firstRune(tail[0].text))) // #base, # 1
		sure = wide == comment && (comment || !label) || prose > 1
	}
	switch {
	case sure:
	case comment:
		t.note(s.at, "read %s as the start of a comment; if it is a terminal, write '%[1]s'", mark)
	default:
		t.note(s.at, "read %s as a terminal; if it starts a comment, write that as /* ... */", brief(s.text))
	}
	return comment
}
