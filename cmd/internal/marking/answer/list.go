package answer

import (
	"strings"

	"github.com/llscheme/llscheme/cmd/internal/marking/markup"
)

// An entry is a line, or a part of one, in a list under a heading: "A: {a, b}".
type entry struct {
	line         int
	label, value string
	arrow        bool // an arrow stands between the two, so it may be a rule
}

var (
	entryPattern = pattern(`^` + listBullet + subjectLead +
		`[{(\[\s]*(<[^<>]+>|"[^"]+"|[^\s:=→{\[(]+?)` +
		`\s*(::=|-+>|=+>|→|⇒|[:=]|-\s|\s|[{\[(])(.*)$`)
	nextEntry    = pattern(`[}\])]\s*,?\s*(?:(?:"[^"]+"|[^\s:=,{}\[\]]+)\s*[:=]\s*[{\[]|\(\S+\s+\()`)
	setAfterRule = pattern(`^(.*?\S)(?:\s*[:=]\s*|\s+)(\{.*\})$`)
	sharedLabel  = pattern(`^` + listBullet + `([^\s,=]+)\s*[,=]\s*([^{\[]+[:=→>]\s*[{\[].*)$`)
)

// list reads the entries under a heading that names one kind of set.
func (r *reader) list(at int) int {
	const longestHeading, mostProse = 120, 2
	heading := r.doc.Lines[at]
	keywords := r.keywords(heading.Text)
	if len(keywords) == 0 || len(r.mentions(heading.Text)) > 0 && !hasAnySuffix(heading.Text, ":", ")") {
		return at
	}
	k := keywords[0]
	for _, other := range keywords {
		if other.kind != k.kind {
			return r.inlineLists(at, keywords)
		}
	}
	entries := r.inlineEntries(heading.Text[k.end:], heading.Number, k)
	if len(entries) == 0 && len(heading.Text) > longestHeading {
		return at
	}
	end, prose := at+1, 0
	for next := end; next < len(r.doc.Lines); next++ {
		line := r.doc.Lines[next]
		if strings.Trim(line.Text, "{}[]() ,") == "" || line.IsRule() {
			continue
		}
		more := r.entries(line.Text, line.Number, k)
		if len(more) == 1 && r.isWorking(more[0], k) {
			more = nil
		}
		if len(more) == 0 && len(r.keywords(line.Text)) > 0 || r.headsTable(next) {
			break
		}
		if len(more) == 0 && (len(entries) > 0 || prose == mostProse) {
			break
		}
		if len(more) == 0 {
			prose++
		}
		entries = append(entries, more...)
		end = next + 1
	}
	if !r.areValues(entries, k) {
		return at
	}
	r.listed = k
	for _, e := range entries {
		r.setCell(k, e.label, markup.Cell{Line: e.line, Text: e.value})
	}
	return end
}

// inlineLists reads a line that has a list after each of its keywords.
func (r *reader) inlineLists(at int, keywords []keyword) int {
	line, end := r.doc.Lines[at], at
	for i, k := range keywords {
		text := line.Text[k.end:]
		if i+1 < len(keywords) {
			text = text[:keywords[i+1].start-k.end]
		}
		for _, e := range r.inlineEntries(text, line.Number, k) {
			r.setCell(k, e.label, markup.Cell{Line: e.line, Text: e.value})
			end = at + 1
		}
	}
	return end
}

var firstLabel = pattern(`[{(\[]|\S+\s*[:=]\s*[{\[]`)

// inlineEntries returns the entries in what follows a keyword on its own line.
func (r *reader) inlineEntries(text string, line int, k keyword) []entry {
	const mostTries = 2
	if hasAnyPrefix(text, "(") || len(r.mentions(text)) > 0 {
		return nil
	}
	for _, at := range firstLabel().FindAllStringIndex(text, mostTries) {
		for _, start := range []int{at[0], at[1] - 1} {
			if entries := r.entries(text[start:], line, k); r.areValues(entries, k) {
				return entries
			}
		}
	}
	return nil
}

// entries returns the entries on a line of a list of some kind of set.
func (r *reader) entries(text string, line int, k keyword) []entry {
	if m := setAfterRule().FindStringSubmatch(text); m != nil && k.kind != Follow && r.isRuleLabel(m[1]) {
		return []entry{{line: line, label: m[1], value: m[2]}}
	}
	if m := sharedLabel().FindStringSubmatch(text); m != nil && r.isNonterminal(r.one(m[1])) {
		if others := r.entries(m[2], line, k); len(others) > 0 {
			return append(others, entry{line: line, label: m[1], value: others[0].value})
		}
	}
	if n := max(strings.LastIndex(text, ":"), strings.LastIndex(text, "  ")); k.kind == Predict && n > 0 {
		if r.mentionOf(k, text[:n]).name != nil {
			return []entry{{line: line, label: text[:n], value: text[n+1:]}}
		}
	}
	var found []entry
	for text != "" {
		m := entryPattern().FindStringSubmatch(text)
		if m == nil {
			break
		}
		t := r.one(m[1])
		isProse := m[2] == " " && !r.isSymbol(m[1]) && !strings.HasPrefix(text, "(")
		isMember := t.class == symbol && r.IsTerminal(t.symbol) && hasAnyPrefix(text, "{", "[") && m[2] == " "
		if t.class != symbol && t.class != added || isProse || isMember {
			break
		}
		e := entry{line: line, label: m[1], value: m[3], arrow: ruleArrow().MatchString(m[2])}
		if strings.ContainsAny(m[2], "{[(") {
			e.value = m[2] + e.value
		}
		rest := ""
		if next := nextEntry().FindStringIndex(e.value); next != nil {
			e.value, rest = e.value[:next[0]+1], strings.TrimLeft(e.value[next[0]+1:], ", ")
		}
		found = append(found, e)
		text = rest
	}
	return found
}

// isRuleLabel reports whether what stands before a set is a rule. In A → {a}, the arrow is the set's.
func (r *reader) isRuleLabel(text string) bool {
	_, rhs, _ := r.cutArrow(text)
	return r.labelledRule(text) >= 0 && strings.TrimSpace(rhs) != "" && !r.isItem(text)
}

// isWorking reports whether an entry is rather a rule, with what follows from it.
func (r *reader) isWorking(e entry, k keyword) bool {
	return e.arrow && !hasAnyPrefix(strings.TrimSpace(e.value), "{", "[") && !r.isEntryValue(e, k) &&
		!r.isRuleLine(e.label+"→"+e.value)
}

// areValues reports whether most entries hold sets, and not the grammar's rules or prose.
func (r *reader) areValues(entries []entry, k keyword) bool {
	votes := 0
	for _, e := range entries {
		if r.isEntryValue(e, k) {
			votes++
		}
	}
	return 2*votes >= len(entries) && votes > 0
}

func (r *reader) isEntryValue(e entry, k keyword) bool {
	value := strings.TrimSpace(e.value)
	if k.kind == nullable {
		_, ok := truthOf(value)
		return ok
	}
	if m := r.mentions(value); len(m) > 0 && strings.Trim(value[:m[0].start], "({ ") == "" { // It is a formula.
		return true
	}
	set, ok := r.literal(value, 0, k.kind)
	if !ok || r.hasNonterminalIn(set.readings[0]) || len(set.readings[0].Strays) > 1 {
		return false
	}
	isAll := strings.Trim(value[set.end:], " .,;)]}") == "" || strings.HasPrefix(value, "{")
	return isAll && !(e.arrow && r.isRuleLine(e.label+"→"+value))
}
