package page

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"
)

// gap is the room between two columns of a table, in characters.
const gap = 2

// textWidth counts the columns that text takes on a terminal. Arrows and Greek
// letters take one whatever the locale, as they do in nearly every terminal.
func textWidth(text string) int {
	narrow := runewidth.Condition{StrictEmojiNeutral: true}
	if !strings.ContainsFunc(text, func(r rune) bool { return r > '~' && r != '→' && r != 'ε' && r != '·' }) {
		return utf8.RuneCountInString(text)
	}
	return narrow.StringWidth(text)
}

// width gives the columns of p's longest line.
func (p Phrase) width() int {
	longest, line := 0, 0
	for _, s := range p {
		if line += textWidth(s.text); s.text == "\n" {
			line = 0
		}
		longest = max(longest, line)
	}
	return longest
}

// wrap breaks p into lines at its spaces. It keeps a short piece of code whole,
// and lets a word that is too long stick out.
func (p Phrase) wrap(columns int) []Phrase {
	if p.width() <= columns && !slices.ContainsFunc(p, func(s span) bool { return s.text == "\n" }) {
		return []Phrase{p}
	}
	var lines []Phrase
	var line, word, space Phrase
	used := 0
	endLine := func() { lines, line, space, used = append(lines, line), nil, nil, 0 }
	endWord := func() {
		if len(word) == 0 {
			return
		}
		if used > 0 && used+len(space)+word.width() > columns {
			endLine()
		}
		used += len(space) + word.width()
		line, space, word = append(append(line, space...), word...), space[:0], word[:0]
	}
	for _, s := range p {
		switch {
		case s.text == "\n":
			endWord()
			endLine()
		case s.kind != plain && textWidth(s.text) <= columns/2:
			word = append(word, s)
		default:
			for i, piece := range strings.Split(s.text, " ") {
				if s.text = " "; i > 0 {
					endWord()
					space = append(space, s)
				}
				if s.text = piece; piece != "" {
					word = append(word, s)
				}
			}
		}
	}
	endWord()
	endLine()
	for i := range lines {
		lines[i] = lines[i].merged()
	}
	return lines
}

// merged joins, in place, the neighbouring spans that look the same.
func (p Phrase) merged() Phrase {
	whole := p[:0]
	for _, s := range p {
		if n := len(whole) - 1; n >= 0 && whole[n].kind == s.kind && whole[n].tone == s.tone && whole[n].link == s.link {
			whole[n].text += s.text
		} else {
			whole = append(whole, s)
		}
	}
	return whole
}

// fit gives each column's width. Where the rows are too wide, the widest columns
// give way first.
func fit(rows [][]Phrase, columns int) []int {
	const narrowest = 8
	if len(rows) == 0 {
		return nil
	}
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], cell.width())
		}
	}
	room := columns - gap*(len(widths)-1)
	for i, w := range slices.Sorted(slices.Values(widths)) {
		if share := max(room/(len(widths)-i), narrowest); w > share {
			for j := range widths {
				widths[j] = min(widths[j], share)
			}
			break
		}
		room -= w
	}
	return widths
}

// wrapRow turns a row into as many rows as its tallest cell has lines.
func wrapRow(row []Phrase, widths []int) [][]Phrase {
	var rows [][]Phrase
	for i, cell := range row {
		for j, line := range cell.wrap(widths[i]) {
			if j == len(rows) {
				rows = append(rows, make([]Phrase, len(row)))
			}
			rows[j][i] = line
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
