package markdown

import (
	"regexp"
	"strings"
	"sync"
)

// casesMark matches where TeX's environment of cases begins or ends, and says which.
var casesMark = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\\(begin|end) ?\{cases\}`) })

// joinCases is for a rule in TeX whose alternatives are the rows of cases. It moves them up to the
// line with the arrow, with bars between them, and leaves their own lines empty.
func joinCases(lines []string) {
	head := -1 // the line of the current rule
	var rule strings.Builder
	separator := ""
	for i, l := range lines {
		mark := casesMark().FindStringSubmatch(l)
		switch {
		case mark != nil && mark[1] == "begin":
			before, _, _ := strings.Cut(l, mark[0])
			head, separator = i, " "
			if strings.TrimSpace(before) == "" && i > 0 {
				head, before = i-1, lines[i-1]
			}
			if start := parse(plain(before)); !start.IsStrongHead() || start.Body != "" {
				head = -1
				continue
			}
			lines[i] = ""
			rule.Reset()
			rule.WriteString(before)
		case head < 0:
		case mark != nil:
			lines[head], lines[i], head = rule.String(), "", -1
		default:
			row, _, _ := strings.Cut(strings.ReplaceAll(l, `\&`, `\amp `), "&") // A remark follows the &.
			row = strings.TrimSuffix(strings.TrimSpace(row), `\\`)
			if row != "" {
				rule.WriteString(separator + strings.ReplaceAll(row, `\amp `, `\&`))
				separator = ` \mid `
			}
			lines[i] = ""
		}
	}
}
