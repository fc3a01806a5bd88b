package notation

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The functions named ...Len measure something at the start of a string, in
// bytes, and give 0 where it is absent.

func spanLen(s string, f func(rune) bool) int {
	for i, c := range s {
		if !f(c) {
			return i
		}
	}
	return len(s)
}

func runeLen(s string) int {
	_, n := utf8.DecodeRuneInString(s)
	return n
}

func lineLen(s string) int {
	if n := strings.IndexByte(s, '\n'); n >= 0 {
		return n
	}
	return len(s)
}

// nameLen measures letters, digits and underscores.
func nameLen(s string) int { return spanLen(s, isNameChar) }

// through measures s up to and including the first end that follows an offset.
func through(s string, from int, end string) int {
	if n := strings.Index(s[from:], end); n >= 0 {
		return from + n + len(end)
	}
	return 0
}

// nestedLen measures a comment that may hold others. One that is never closed
// takes all of s.
func nestedLen(s, open, end string) int {
	depth := 0
	for i := 0; i < len(s); i++ {
		if strings.HasPrefix(s[i:], open) {
			depth, i = depth+1, i+len(open)-1
		} else if strings.HasPrefix(s[i:], end) {
			if depth, i = depth-1, i+len(end)-1; depth == 0 {
				return i + 1
			}
		}
	}
	return len(s)
}

// prefixOf gives the first of the choices that starts s, or "".
func prefixOf(s string, choices ...string) string {
	for _, c := range choices {
		if s != "" && s[0] == c[0] && strings.HasPrefix(s, c) {
			return c
		}
	}
	return ""
}

func firstRune(s string) rune {
	c, _ := utf8.DecodeRuneInString(s)
	return c
}

func lastRune(s string) rune {
	c, _ := utf8.DecodeLastRuneInString(s)
	return c
}

func isSpace(c rune) bool    { return c == ' ' || c == '\t' || c == '\n' || c == '\r' }
func isDigit(c rune) bool    { return '0' <= c && c <= '9' }
func isPrime(c rune) bool    { return c == '\'' || c == '`' }
func isNameChar(c rune) bool { return isAlnum(c) || c == '_' }
func notInName(c rune) bool  { return !isNameChar(c) && !isPrime(c) && c != '-' }
func isAlnum(c rune) bool {
	if c <= unicode.MaxASCII {
		return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || isDigit(c)
	}
	return unicode.IsLetter(c) || unicode.IsNumber(c) || unicode.IsMark(c)
}

// opener gives the bracket that a closing one matches, or "".
func opener(closer string) string {
	switch closer {
	case ")":
		return "("
	case "]":
		return "["
	case "}":
		return "{"
	}
	return ""
}

// unescape reads \\, \', \" and \uXXXX. Any other backslash stays, so that the
// terminal '\n' has a name that can be seen.
func unescape(s string) string {
	if !strings.Contains(s, `\`) {
		return s
	}
	var b strings.Builder
	for i := 0; i < len(s); i++ {
		if prefixOf(s[i:], `\\`, `\'`, `\"`) != "" {
			i++
		} else if strings.HasPrefix(s[i:], `\u`) && i+6 <= len(s) {
			if code, err := strconv.ParseUint(s[i+2:i+6], 16, 16); err == nil {
				b.WriteRune(rune(code))
				i += 5
				continue
			}
		}
		b.WriteByte(s[i])
	}
	return b.String()
}

// scanQuoted reads the quoted name that starts s. It gives the length 0 for a
// quote that is itself a terminal, as in ' letter '.
func scanQuoted(s string) (name, int) {
	if s == "" || !strings.Contains("'\"`", s[:1]) {
		return name{}, 0
	}
	k := single
	if s[0] == '"' {
		k = double
	}
	if len(s) >= 3 && s[2] == s[0] && (s[1] == s[0] || s[1] == '\\' && !strings.HasPrefix(s[3:], s[:1])) {
		return name{s[1:2], k}, 3 // ''' and '\'
	}
	n := literalLen(s)
	if n == 0 {
		return name{}, 0
	}
	text := s[1 : n-1]
	if strings.TrimSpace(text) != "" && (isSpace(rune(text[0])) || strings.Contains(text, " | ")) {
		return name{}, 0
	}
	return name{unescape(text), k}, n
}

// A lexicon finds which of its words start a string.
type lexicon struct {
	words   map[string]bool
	lengths [256][]int // of the words with each first byte, rising
}

func (l *lexicon) add(word string) {
	if word == "" {
		return
	}
	if l.words == nil {
		l.words = map[string]bool{}
	}
	l.words[word] = true
	if i, found := slices.BinarySearch(l.lengths[word[0]], len(word)); !found {
		l.lengths[word[0]] = slices.Insert(l.lengths[word[0]], i, len(word))
	}
}

// longest measures the longest word that starts s and whose length suits.
func (l *lexicon) longest(s string, suits func(n int) bool) int {
	if s == "" {
		return 0
	}
	for _, n := range slices.Backward(l.lengths[s[0]]) {
		if n <= len(s) && (suits == nil || suits(n)) && l.words[s[:n]] {
			return n
		}
	}
	return 0
}

// split writes all of s as words, each as long as the rest allows, or gives nil.
func (l *lexicon) split(s string) []string {
	if l.longest(s, nil) == 0 {
		return nil
	}
	next := make([]int32, len(s)) // the length of the word at each offset
	for i := len(s) - 1; i >= 0; i-- {
		next[i] = int32(l.longest(s[i:], func(n int) bool { return i+n == len(s) || next[i+n] > 0 }))
	}
	var words []string
	for i := int32(0); int(i) < len(s) && next[i] > 0; i += next[i] {
		words = append(words, s[i:i+next[i]])
	}
	return words
}
