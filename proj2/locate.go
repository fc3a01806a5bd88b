package proj2

import (
	"strings"

	"github.com/llscheme/llscheme/scheme/source"
)

// A definition is a line that begins one, and those up to the next top-level form.
type definition struct {
	line, end int
	indented  bool
}

// definitions finds those of a name by the text alone, which need not be readable.
func definitions(text, name string) []definition {
	var found []definition
	number := 0
	for line := range strings.Lines(text) {
		number++
		last := len(found) - 1
		if last >= 0 && found[last].end == number && line[0] != '(' {
			found[last].end++
		}
		code, _, _ := strings.Cut(line, ";")
		words := strings.FieldsFunc(code, func(r rune) bool { return r <= ' ' || r == '(' || r == ')' })
		if len(words) > 1 && strings.EqualFold(words[0], "define") && strings.EqualFold(words[1], name) {
			found = append(found, definition{number, number + 1, line[0] != '('})
		}
	}
	return found
}

// locate gives each function its file and line. A procedure knows only where its
// lambda is, if it has one, so its define is looked for in the file that read gives.
func (j *judge) locate(r *Report, read func(name string) *source.File) {
	for f := range (assigned &^ j.absent).all() {
		info, _ := j.own[f].AsProc()
		pos, verdict := info.Pos(), &r.Functions[f]
		verdict.File, verdict.Line = pos.File, pos.Line
		if file := read(pos.File); file != nil {
			for _, d := range definitions(file.Text, f.String()) {
				if verdict.File, verdict.Line = file.Name, d.line; d.line <= pos.Line && pos.Line < d.end {
					break
				}
			}
		}
	}
}
