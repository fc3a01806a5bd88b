package markup

import (
	"slices"
	"strconv"
	"strings"
)

// A tag is an HTML tag.
type tag struct {
	name       string // in lower case, with a / before that of a closing tag
	attributes string
	length     int
}

// tagAt reads the tag at the start of text. The zero tag means that there is none.
func tagAt(text string) tag {
	longest := 500
	if strings.HasPrefix(text, "<img ") { // Its address may spell out a formula.
		longest = 4000
	}
	end := strings.IndexByte(text[:min(len(text), longest)], '>')
	if !strings.HasPrefix(text, "<") || end < 0 {
		return tag{}
	}
	name, attributes, _ := strings.Cut(strings.TrimSuffix(text[1:end], "/"), " ")
	if len(name) > 2 { // <B> is more often a nonterminal than bold type
		name = strings.ToLower(name)
	}
	return tag{name: name, attributes: attributes, length: end + 1}
}

// span returns the value of colspan or rowspan.
func (t tag) span(attribute string) int {
	_, value, _ := strings.Cut(strings.ToLower(t.attributes), attribute+"=")
	value, _, _ = strings.Cut(value, " ")
	n, _ := strconv.Atoi(strings.Trim(value, `"'`))
	return min(max(n, 1), maxSpan)
}

// tag drops a tag of HTML, but keeps a name in angle brackets.
func (s *stripper) tag() bool {
	t := tagAt(s.rest())
	name := strings.TrimPrefix(t.name, "/")
	if s.doc.isSymbol(t.name) && !strings.Contains(s.text, "</"+t.name+">") {
		return false
	}
	if strings.EqualFold(name, "br") || t.name == "/p" || t.name == "/li" {
		return s.emit("\n", t.length)
	}
	if name == "img" { // A picture of a formula has its LaTeX for a description.
		_, alt, _ := strings.Cut(t.attributes, `alt="`)
		alt, _, _ = strings.Cut(alt, `"`)
		if hasCommand(alt) || s.doc.isSymbol(alt) {
			return s.emit(s.nested(alt, true), t.length)
		}
	}
	if t.attributes == `class="katex"` {
		return s.typeset()
	}
	known := strings.Fields(`b i u em strong code tt kbd var sub sup span font mark ins small big center
		p div pre ul ol li h1 h2 h3 h4 h5 h6 details summary img blockquote nobr`)
	hasAttribute := name != "" && isASCIILetter(name[0]) && strings.Contains(t.attributes, `="`) && !s.doc.isSymbol("<")
	return (slices.Contains(known, name) || hasAttribute) && s.emit("", t.length)
}

// typeset handles a formula that KaTeX has made into nested spans, one of which holds its LaTeX.
func (s *stripper) typeset() bool {
	end := 0
	for depth := 0; end < len(s.rest()) && (end == 0 || depth > 0); end++ {
		switch rest := s.rest()[end:]; {
		case strings.HasPrefix(rest, "<span"):
			depth++
		case strings.HasPrefix(rest, "</span>"):
			depth--
			end += len("</span")
		}
	}
	_, formula, _ := strings.Cut(s.rest()[:end], `x-tex">`)
	formula, _, _ = strings.Cut(formula, "</annotation>")
	return s.emit(s.nested(formula, true), end)
}

// htmlTable adds the rows of a table that starts on the first of some lines, which
// has a number. It returns how many lines the table takes, or 0 if there is none.
func (d *Document) htmlTable(lines []string, number int) int {
	first := strings.TrimSpace(lines[0])
	opens := strings.Contains(first, "<table") || strings.HasPrefix(first, "<TABLE")
	if !opens || d.isSymbol("table") && first != "<table>" {
		return 0
	}
	closes := func(line string) bool { return strings.Contains(strings.ToLower(line), "</table>") }
	n := 1 + slices.IndexFunc(lines, closes)
	if n == 0 {
		n = len(lines)
	}
	text := strings.Join(lines[:n], "\n")
	var row htmlRow
	var open tag // that of the cell which is being read
	start, line := 0, 0
	for i := 0; i < len(text); i++ {
		if text[i] == '\n' {
			number++
		}
		if text[i] != '<' {
			continue
		}
		t := tagAt(text[i:])
		name := strings.ToLower(t.name)
		if !slices.Contains([]string{"td", "th", "tr", "/td", "/th", "/tr", "/table"}, name) {
			continue
		}
		if open.length > 0 {
			row.add(Cell{Line: line, Text: strings.TrimSpace(d.plain(text[min(start, i):i], false))}, open)
			open = tag{}
		}
		switch name {
		case "td", "th":
			open, start, line = t, i+t.length, number
		case "tr", "/tr", "/table":
			d.addRow(row.finish())
		}
	}
	if len(d.Lines) > 0 { // so that a table which follows at once is not taken for more rows
		d.Lines = append(d.Lines, Line{Number: number})
	}
	return n
}

// An htmlRow collects the cells of a row, around those that reach down from above.
type htmlRow struct {
	cells   []Cell
	covered map[int]int // by column, how many more rows a cell above takes
}

func (r *htmlRow) add(cell Cell, t tag) {
	for r.covered[len(r.cells)] > 0 {
		r.cells = append(r.cells, Cell{Line: cell.Line})
	}
	if r.covered == nil {
		r.covered = map[int]int{}
	}
	for range t.span("colspan") {
		r.covered[len(r.cells)] = t.span("rowspan")
		r.cells = append(r.cells, cell)
		cell.Text, cell.Spanned = "", true
	}
}

// finish returns the row's cells, and starts the next row.
func (r *htmlRow) finish() []Cell {
	cells := r.cells
	r.cells = nil
	if len(cells) > 0 {
		for column := range r.covered {
			r.covered[column]--
		}
	}
	return cells
}
