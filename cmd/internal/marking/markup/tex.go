package markup

import (
	"slices"
	"strconv"
	"strings"
)

const (
	// maxRowLines bounds the lines of one row of a LaTeX table.
	maxRowLines = 200
	// maxSpan bounds the columns that one cell spans.
	maxSpan = 100
)

// A texMode follows, line by line, whether the text is in LaTeX's syntax.
type texMode struct {
	document     bool     // the whole text is LaTeX
	display      bool     // inside $$ or \[
	environments []string // those that are open, the innermost last
}

func newTeXMode(text string) *texMode {
	marks := []string{`\documentclass`, `\begin{document}`, `\section`, `\subsection`, `\item `, `\paragraph`}
	return &texMode{document: slices.ContainsFunc(marks, func(m string) bool { return strings.Contains(text, m) })}
}

// innermost reports whether the innermost environment has one of some names.
func (m *texMode) innermost(names ...string) bool {
	n := len(m.environments)
	return n > 0 && slices.Contains(names, strings.TrimSuffix(m.environments[n-1], "*"))
}

func (m *texMode) inTable() bool {
	return m.innermost("tabular", "tabularx", "tabulary", "longtable", "array", "tblr", "tabu", "matrix")
}

func (m *texMode) inVerbatim() bool {
	return m.innermost("verbatim", "Verbatim", "lstlisting", "minted", "alltt")
}

// next takes the next line. It returns the line without any comment or display
// fence, and whether the line is in LaTeX's syntax.
func (m *texMode) next(line string) (string, bool) {
	if m.inVerbatim() && !strings.Contains(line, `\end{`) {
		return line, false
	}
	if !m.document && strings.Contains(line, `\\{`) && strings.Contains(line, `\\}`) {
		line = strings.ReplaceAll(line, `\\`, `\`) // Markdown takes one of each two.
	}
	tex := m.document || m.display || len(m.environments) > 0
	if tex {
		line = withoutComment(line, m.document)
	}
	trimmed := strings.TrimSpace(line)
	switch {
	case m.display && (strings.HasSuffix(trimmed, "$$") || strings.HasSuffix(trimmed, `\]`)):
		m.display = false
		line = trimmed[:len(trimmed)-2]
	case strings.HasPrefix(trimmed, "$$") && strings.Count(trimmed, "$$") == 1,
		strings.HasPrefix(trimmed, `\[`) && !strings.Contains(trimmed, `\]`):
		m.display, tex = true, true
		line = trimmed[2:]
	}
	for i, part := range strings.Split(line, `\`) {
		command, rest, _ := strings.Cut(part, "{")
		name, _, _ := strings.Cut(rest, "}")
		switch {
		case i > 0 && command == "begin":
			m.environments = append(m.environments, name)
			tex = true
		case i > 0 && command == "end" && len(m.environments) > 0:
			m.environments = m.environments[:len(m.environments)-1]
		}
	}
	return line, tex || isTeXRow(line)
}

// withoutComment cuts a line at its %. Outside a LaTeX document, where an unescaped
// % may be a terminal, only a whole line can be a comment.
func withoutComment(line string, document bool) string {
	for i := 0; i < len(line); i++ {
		if line[i] == '\\' {
			i++
		} else if line[i] == '%' && (document || strings.TrimSpace(line[:i]) == "") {
			return line[:i]
		}
	}
	return line
}

// isTeXRow reports whether a line is by itself a row of a table or an alignment.
func isTeXRow(line string) bool {
	escaped := strings.Count(line, `\&`) + strings.Count(line, "&#")
	return strings.Contains(line, `\\`) && strings.Count(line, "&") > escaped
}

// endsTeXRow reports whether no row is left unfinished at the end of a line.
func endsTeXRow(line string) bool {
	last := strings.LastIndex(line, `\\`)
	if last < 0 || strings.Contains(line[last:], "&") {
		return false
	}
	return isBalanced(strings.NewReplacer(`\{`, "", `\}`, "").Replace(line[last:]))
}

// texRows adds the rows in some lines of a LaTeX table, of which the first has a number.
func (d *Document) texRows(text string, number int) {
	var cells []Cell
	start, depth := 0, 0
	endCell := func(end, next int) {
		raw := text[start:end]
		lead := raw[:len(raw)-len(strings.TrimLeft(raw, " \t\n"))]
		cell := Cell{Line: number + strings.Count(lead, "\n"), Text: strings.TrimSpace(d.plain(raw, true))}
		if len(cells) == 0 { // rules such as \hline may come before the first cell's text
			cell.Line = number + strings.Count(strings.TrimRight(raw, " \t\n"), "\n")
		}
		cells = append(cells, cell)
		for range texSpan(raw) - 1 {
			cells = append(cells, Cell{Line: cell.Line, Spanned: true})
		}
		number += strings.Count(raw, "\n")
		start = next
	}
	nested := 0 // environments that open inside a cell
	for i := 0; i < len(text); i++ {
		top := depth <= 0 && nested == 0
		switch rest := text[i:]; {
		case strings.HasPrefix(rest, `\begin{`) && len(cells) > 0:
			nested++
		case strings.HasPrefix(rest, `\end{`) && nested > 0:
			nested--
		case top && strings.HasPrefix(rest, `\\`):
			endCell(i, i+2+optionLength(rest[2:]))
			d.addRow(cells)
			cells = nil
			i = start - 1
		case rest[0] == '\\':
			i++
		case rest[0] == '{':
			depth++
		case rest[0] == '}':
			depth--
		case top && rest[0] == '&':
			endCell(i, i+1)
		}
	}
	endCell(len(text), len(text))
	d.addRow(cells)
}

// texSpan returns the number of columns that a cell takes.
func texSpan(cell string) int {
	_, rest, _ := strings.Cut(cell, `\multicolumn{`)
	digits, _, _ := strings.Cut(rest, "}")
	n, _ := strconv.Atoi(digits)
	return min(max(n, 1), maxSpan)
}

// optionLength returns the length of a spacing option such as [2pt] at the start
// of text, or 0.
func optionLength(text string) int {
	option, _, closed := strings.Cut(text, "]")
	if closed && len(option) > len("[pt") && option[0] == '[' && strings.ContainsAny(option[1:2], "-.0123456789") {
		return len(option) + 1
	}
	return 0
}
