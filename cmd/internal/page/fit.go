package page

import (
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"
)

// gap is the room between two columns of a table, in characters.
const gap = 2

// textWidth counts the columns that text takes on a terminal. Arrows and Greek
// letters take one whatever the locale, as they do in nearly every terminal.
func textWidth(text string) int {
	n := 0
	for _, r := range text {
		n++
		if r > '~' && r != '→' && r != 'ε' && r != '·' {
			narrow := runewidth.Condition{StrictEmojiNeutral: true}
			return narrow.StringWidth(text)
		}
	}
	return n
}

// width returns the columns of p's longest line.
func (p Phrase) width() int {
	longest, line := 0, 0
	for _, s := range p {
		line += textWidth(s.text)
		if s.text == "\n" {
			line = 0
		}
		longest = max(longest, line)
	}
	return longest
}

// sticksOut reports whether p is unbroken and too wide for its column.
func (p Phrase) sticksOut(columns int) bool {
	return len(p) == 1 && p[0].unbroken && p.width() > columns
}

// wrap breaks p into lines at its spaces. It keeps a short piece of code whole,
// and lets a word that is too long stick out.
func (p Phrase) wrap(columns int) []Phrase {
	if p.width() <= columns && !slices.ContainsFunc(p, func(s span) bool { return s.text == "\n" }) {
		return []Phrase{p}
	}
	// The breaks are found in one string, where a space that must hold is an underscore.
	flat := p.spell(func(s span) string {
		if s.unbroken || s.kind != plain && textWidth(s.text) <= columns/2 {
			return strings.ReplaceAll(s.text, " ", "_")
		}
		return s.text
	})
	var lines []Phrase
	rest := slices.Clone(p)
	for paragraph := range strings.SplitSeq(flat, "\n") {
		// The line so far, in bytes and in columns. Its first word has no space before it.
		size, used := -1, -1
		for word := range strings.SplitSeq(paragraph, " ") {
			w := textWidth(word)
			if used > 0 && used+1+w > columns {
				lines = append(lines, rest.cut(size))
				size, used = -1, -1
			}
			size, used = size+1+len(word), used+1+w
		}
		lines = append(lines, rest.cut(size))
	}
	return lines
}

// cut removes and returns p's first n bytes, and drops the one after them.
func (p *Phrase) cut(n int) Phrase {
	var line Phrase
	for ; len(*p) > 0; *p = (*p)[1:] {
		s := (*p)[0]
		if n < len(s.text) {
			(*p)[0].text = s.text[n+1:]
			s.text = s.text[:n]
			if n > 0 {
				line = append(line, s)
			}
			break
		}
		n -= len(s.text)
		if s.text != "" {
			line = append(line, s)
		}
	}
	return line
}

// fit returns each column's width. Where the rows are too wide, the widest columns
// give way first, but none so far that a word would push the next column aside.
func fit(rows [][]Phrase, columns int) []int {
	const narrowest = 8
	if len(rows) == 0 || len(rows[0]) == 0 {
		return nil
	}
	widths, words := make([]int, len(rows[0])), make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], cell.width())
			for word := range strings.FieldsSeq(cell.spell(func(s span) string { return s.text })) {
				words[i] = max(words[i], min(textWidth(word), columns/2))
			}
		}
	}
	fitted := make([]int, len(widths))
	for share := max(min(slices.Max(widths), columns), narrowest); share >= narrowest; share-- {
		used := gap * (len(widths) - 1)
		for i, w := range widths {
			fitted[i] = max(min(w, share), words[i])
			used += fitted[i]
		}
		if used <= columns {
			return fitted
		}
	}
	for i, w := range widths { // There is no room for every word.
		fitted[i] = min(w, max(narrowest, (columns+gap)/len(widths)-gap))
	}
	return fitted
}

// wrapRow turns a row into as many rows as its tallest cell has lines. After an
// unbroken cell that sticks out of its column, the others start a line lower.
func wrapRow(row []Phrase, widths []int) [][]Phrase {
	var rows [][]Phrase
	top := 0
	for i, cell := range row {
		if len(cell) == 0 && i > 0 {
			continue
		}
		for j, line := range cell.wrap(widths[i]) {
			if top+j == len(rows) {
				rows = append(rows, make([]Phrase, len(row)))
			}
			rows[top+j][i] = line
		}
		if cell.sticksOut(widths[i]) {
			top++
		}
	}
	return rows
}

// Fill breaks a sentence into lines, and indents all but the first.
func Fill(sentence string, columns int) []string {
	var lines []string
	for i, line := range Plain(sentence).wrap(columns) {
		lines = append(lines, strings.Repeat("  ", min(i, 1))+line.bare())
	}
	return lines
}
