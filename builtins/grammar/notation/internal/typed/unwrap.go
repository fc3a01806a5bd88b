package typed

import (
	"slices"
	"strings"

	"github.com/llscheme/llscheme/builtins/grammar/notation/internal/line"
)

// unwrap is for a file whose only rules seem to be comments or strings. Some courses start every
// rule with # or %, and some files are cut from a program. It returns the file's text with spaces
// for those marks, and reports whether that gives it rules.
func unwrap(page *layout) (string, bool) {
	const fewestRules, manyTimes = 2, 3
	if slices.ContainsFunc(page.lines, line.Line.IsStrongHead) {
		return "", false
	}
	var b strings.Builder
	var heads []line.Line
	for l := range strings.Lines(page.File.Text) {
		bare := withoutWrapping(l)
		rule := line.Parse(strings.TrimSpace(bare), b.Len())
		isHead := rule.IsHead() && !line.IsSentence(rule.Text)
		if isHead {
			heads = append(heads, rule)
		}
		if isHead || rule.Text == "" || strings.HasPrefix(rule.Body, "|") {
			l = bare
		}
		b.WriteString(l)
	}
	hasBars := strings.Contains(page.File.Text, "|")
	isGrammar := len(heads) >= fewestRules && (hasBars || areLinked(heads)) || hasBars && len(page.lines) == 0
	if !isGrammar || len(heads) <= manyTimes*countHeads(page.lines) {
		return "", false
	}
	page.Note(heads[0].At, "read the rules inside comments or quotes, since the file has no others; "+
		"remove those marks to say so")
	return b.String(), true
}

// withoutWrapping returns a line with spaces for the marks that make it a comment or a string.
func withoutWrapping(l string) string {
	text := strings.TrimSpace(l)
	inner := strings.TrimSuffix(strings.TrimLeft(text, "#%/*"), "*/")
	if quoted, ok := strings.CutPrefix(text, `"`); ok {
		inner = strings.TrimSuffix(strings.TrimSuffix(quoted, ","), `"`)
	}
	from := strings.Index(l, text) + strings.Index(text, inner)
	blank := func(s string) string { return strings.Repeat(" ", len(s)) }
	body, ended := strings.CutSuffix(l, "\n")
	bare := blank(body[:min(from, len(body))]) + inner + blank(body[min(from+len(inner), len(body)):])
	if ended {
		bare += "\n"
	}
	return bare
}
