package notation

import (
	"cmp"
	"slices"
	"strings"
)

// splitLines gives the lines that are neither blank nor comments.
func (t *textReader) splitLines(text string) []line {
	var lines []line
	at, lastMark := 0, ""
	for raw := range strings.Lines(text) {
		text := strings.TrimFunc(raw, isSpace)
		lead := spanLen(raw, isSpace)
		start := at + lead
		at += len(raw)
		mark := commentMark(text)
		switch {
		case text == "":
			continue
		case text == ";" && lead == 0 && (lastMark == ";" || len(lines) == 0):
			continue // a blank line of a comment
		case text == "#" && lead > 0 && lastMark == "" && len(lines) > 0:
			mark = "" // an alternative
		case mark == ";" && lead > 0 && !t.commentMarks[mark] && len(lines) > 0 && lines[len(lines)-1].unfinished():
			mark = "" // the first symbol of an alternative
		case mark != "" && lead > 0 && len(lines) > 0:
			t.doubtful = append(t.doubtful, line{text: text, at: start})
		}
		if lastMark = mark; mark != "" {
			t.commentMarks[mark] = true
			continue
		}
		l := parseLine(text, start)
		l.indent = lead + 7*strings.Count(raw[:lead], "\t")
		if n := len(lines) - 1; n >= 0 && l.arrow != "" && !l.isHead() && lines[n].arrow == "" {
			// The left side may have a line to itself.
			if lhs, size := scanLHS(lines[n].text); size == len(lines[n].text) {
				l.lhs, l.indent, lines = symbol{name: lhs, at: lines[n].at}, lines[n].indent, lines[:n]
			}
		}
		lines = t.appendRules(lines, l)
	}
	return lines
}

// appendRules appends each rule of a line that may have several.
func (t *textReader) appendRules(lines []line, l line) []line {
	if t.opts.Notation == "plain" || !l.isHead() {
		return push(lines, l)
	}
	if !strongArrow(l.arrow) && (l.lhs.is("P") || headerOf(l.text) == otherHeader) { // P = { S -> ... }
		inner := strings.TrimLeft(l.body, "{ \t")
		at := l.bodyAt() + len(l.body) - len(inner)
		if inner != l.body {
			inner = strings.TrimRight(strings.TrimSuffix(inner, "}"), " \t")
		}
		if first := parseHead(inner, at); first.isHead() && strongArrow(first.arrow) {
			t.skipped, l = append(t.skipped, l), first
		}
	}
	for i := nextRule(l); i >= 0; i = nextRule(l) {
		t.note(l.bodyAt()+i, "read %c as standing between two rules on one line; if it is a terminal, use --notation plain", l.body[i])
		rest := strings.TrimLeft(l.body[i+1:], " \t")
		next := parseHead(rest, l.at+len(l.text)-len(rest))
		next.indent = l.indent
		if strings.HasSuffix(rest, l.body[i:i+1]) {
			i++ // every rule has its end
		}
		l.text, l.body = l.text[:len(l.text)-len(l.body)+i], l.body[:i]
		lines, l = push(lines, l), next
	}
	return push(lines, l)
}

// mainArrow gives the arrow that most rules have. A line of a rule or of a
// header may seem to have one too, so strong arrows weigh more.
func mainArrow(lines []line) string {
	votes, best := map[string]int{}, ""
	var last line
	list := -1 // the last head that has a line to itself
	for i, l := range lines {
		if list >= 0 && l.indent <= lines[list].indent {
			list = -1
		}
		switch {
		case list >= 0 && l.arrow == "" && l.text[0] != '|' && l.indent == lines[list+1].indent:
			l = lines[list] // this is one of its alternatives
			votes[l.arrow] += 400
		case !l.isHead(), last.isHead() && l.indent > last.indent && l.arrow != last.arrow:
			continue
		case strongArrow(l.arrow):
			votes[l.arrow] += 1000
			last = l
		case headerOf(l.text) != noHeader || strings.HasPrefix(l.body, "{"):
			votes[l.arrow]++
		case l.body == "":
			votes[l.arrow]++
			list = i
		default:
			votes[l.arrow] += 300
			last = l
		}
		if votes[l.arrow] > votes[best] {
			best = l.arrow
		}
	}
	return best
}

// findHeads takes the arrow from each line that only seems to start a rule.
func (t *textReader) findHeads(lines []line) {
	t.arrow = mainArrow(lines)
	var head, prev line
	var doubtful []int
	for i, l := range lines {
		weak, odd := !strongArrow(l.arrow), l.arrow != t.arrow
		deeper := head.isHead() && l.indent > head.indent && l.bodyAt()-l.at+l.indent != head.bodyAt()-head.at+head.indent
		unfinished := head.body == "" || prev.unfinished()
		switch {
		case l.arrow == "":
		case !l.isHead() && odd, l.isHead() && deeper && (odd && (weak || !strongArrow(t.arrow)) || weak && unfinished):
			lines[i] = l.plain()
		case !l.isHead():
		case weak && (odd || headerOf(l.text) != noHeader):
			doubtful = append(doubtful, i)
		default:
			head = l
		}
		prev = lines[i]
	}
	if doubtful != nil {
		t.findHeaders(lines, doubtful)
	}
}

// keepRules gives the lines that belong to rules, and uses or skips the rest.
func (t *textReader) keepRules(lines []line) ([]line, error) {
	first := slices.IndexFunc(lines, line.isHead)
	if first < 0 {
		return nil, t.file.Errorf(lines[0].at, "found no rule in the file; %s", expectedLayout)
	}
	var starts []line
	kept := lines[:0]
	var head line
	inHeader := false // since a line such as "Terminals:"
	inSet := first > 0 && strings.HasSuffix(lines[first-1].text, "{")
	for i, l := range lines {
		switch {
		case l.isHead():
			if l.lhs.quoted() && l.arrow == ":" && prefixOf(l.body, "[[", `["`, "['", "{") != "" && !strings.HasSuffix(l.body, ";") {
				return nil, t.file.Errorf(l.at, "this looks like JSON or Python, which is not read; %s", expectedLayout)
			}
			kept, head, inHeader = append(kept, l), l, false
		case t.directive(l):
		case t.headers[l.at] || headerOf(l.text) == startHeader && l.indent <= head.indent:
			t.header(l)
			inHeader = headerOf(l.text) != noHeader && strings.HasSuffix(l.text, ":")
		case i < first || inHeader:
			if err := t.checkTitle(l); err != nil {
				return nil, err
			}
			if t.isNonterminal(l.text) {
				starts = append(starts, l)
			}
			t.skipped = append(t.skipped, l)
		case l.text == "}" && inSet && l.indent <= head.indent:
			t.skipped, inSet = append(t.skipped, l), false
		case isDivider(l.text), i == len(lines)-1 && l.indent <= head.indent && isEndWord(l.text):
			t.skipped = append(t.skipped, l)
		case l.arrow != "", l.body[0] == '|', l.body[0] == ';', l.body == ".", l.indent > head.indent,
			strings.HasSuffix(kept[len(kept)-1].body, "|") && !strings.Contains(l.text, t.arrow):
			kept = append(kept, l)
		case i == len(lines)-1 && t.isNonterminal(l.text):
			starts = append(starts, l)
			t.skipped = append(t.skipped, l)
		default:
			return nil, t.notRule(l)
		}
	}
	// Of several such lines, the first ones list the nonterminals.
	if n := len(starts); t.start.text == "" && (n == 1 || n > len(t.nonterminals)) {
		t.start.name, _ = scanLHS(starts[n-1].text)
		t.start.at = starts[n-1].at
	}
	t.noteSkipped()
	return kept, nil
}

func (t *textReader) isNonterminal(text string) bool {
	n, size := scanLHS(text)
	_, ok := t.nonterminal(n)
	return ok && size == len(text)
}

func (t *textReader) notRule(l line) error {
	if i := strings.Index(l.text, t.arrow); i > 0 {
		return t.file.Errorf(l.at, "the left side of a rule must be one symbol, and a name with spaces goes in <angle brackets>; %s", expectedLayout)
	}
	return t.file.Errorf(l.at, "this line has no arrow; %s  (a line that starts with | adds alternatives, and one with # is a comment)", expectedLayout)
}

// checkTitle refuses a line above the rules that is more likely a faulty rule.
func (t *textReader) checkTitle(l line) error {
	words := strings.Fields(l.text)
	if strongArrow(t.arrow) && strings.Contains(l.text, t.arrow) && len(words) > 1 && !strings.Contains(l.text, ":") ||
		slices.Contains(words, "|") && (t.isNonterminal(words[0]) || l.text[0] == '|' || strings.Contains(l.text, t.arrow)) {
		return t.notRule(l)
	}
	return nil
}

func isDivider(s string) bool {
	return len(s) >= 3 && strings.Trim(s, "=*_~+` ") == "" && strings.HasPrefix(s, strings.Repeat(s[:1], 3))
}

// isEndWord recognises what programs that read a grammar want after it.
func isEndWord(s string) bool {
	return slices.Contains([]string{"end", "end_of_grammar", "eof", "done", "exit", "quit", "stop", "$", "}", "0", "-1", "*"}, strings.ToLower(s))
}

func (t *textReader) noteSkipped() {
	for _, l := range t.doubtful {
		if words := strings.Fields(l.text); len(words) <= 3 && len(words) > 1 && t.isNonterminal(words[1]) {
			t.note(l.at, "read this line as a comment; if %s is a terminal, write '%[1]s'", brief(words[0]))
		}
	}
	if len(t.skipped) == 0 {
		return
	}
	slices.SortFunc(t.skipped, func(a, b line) int { return a.at - b.at })
	var numbers []int
	number, at := 1, 0
	for _, l := range t.skipped {
		number, at = number+strings.Count(t.file.Text[at:l.at], "\n"), l.at
		numbers = append(numbers, number)
	}
	which := "line " + some(numbers) + " as a title or a header"
	if len(numbers) > 1 {
		which = "lines " + some(numbers) + " as titles or headers"
	}
	start := cmp.Or(t.opts.Start, t.start.String(), t.nonterminals[0].String())
	t.note(t.skipped[0].at, "read %s, not as rules; the start symbol is %s, which --start changes", which, start)
}
