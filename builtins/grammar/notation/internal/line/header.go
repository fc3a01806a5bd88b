package line

import (
	"strings"
	"unicode"

	"github.com/llscheme/llscheme/builtins/grammar/notation/internal/lexical"
)

// A Header is a kind of line that describes the grammar and is no rule.
type Header int

// The kinds of Header.
const (
	NoHeader        Header = iota
	StartHeader            // Start symbol: E
	TerminalsHeader        // Terminals = a b
	OtherHeader            // Productions:
)

// HeaderOf judges a line by the words before its colon or equals sign.
func HeaderOf(text string) Header {
	const longestKey = 40
	n := strings.IndexAny(text[:min(len(text), longestKey)], ":=")
	if n < 0 || IsStrong(ArrowAt(text[n:])) {
		return NoHeader
	}
	key := strings.Map(func(c rune) rune {
		if strings.ContainsRune(" \t-_%\"0123456789", c) {
			return -1
		}
		return unicode.ToLower(c)
	}, text[:n])
	switch strings.TrimSuffix(strings.TrimSuffix(key, "s"), "symbol") {
	case "start", "starting", "startvar", "startvariable", "startnonterminal", "initial", "axiom",
		"axioma", "axiome", "inicial", "simboloinicial", "símboloinicial", "开始符号", "аксиома":
		return StartHeader
	case "terminal", "token", "alphabet", "σ", "terminale", "terminai", "terminaux", "终结符", "терминалы":
		return TerminalsHeader
	case "nonterminal", "variable", "production", "productionrule", "rule", "grammar", "title", "name", "author",
		"date", "note", "example", "exercise", "question", "problem", "homework", "input", "todo", "fixme",
		"noterminale", "nonterminale", "naoterminai", "nãoterminai", "nonterminaux", "非终结符", "нетерминалы",
		"produccione", "producoe", "produçõe":
		return OtherHeader
	}
	return NoHeader
}

// IsSentence reports whether a text reads as prose, and not as symbols: it has a
// run of plain words with one that only prose has, or a long run of ideographs.
func IsSentence(text string) bool {
	const (
		manyWords      = 4
		mostWords      = 14 // in a right side with no sign among them
		mostIdeographs = 11 // in a name
	)
	words, hasParticle := 0, false
	for w := range strings.FieldsSeq(text) {
		w = strings.TrimRight(w, ".,:;")
		if w == "" || lexical.SpanLen(w, unicode.IsLetter) < len(w) {
			words, hasParticle = 0, false
			continue
		}
		words++
		hasParticle = hasParticle || isParticle(strings.ToLower(w))
		if words >= manyWords && hasParticle || words > mostWords {
			return true
		}
	}
	ideographs := 0
	for _, c := range text {
		switch {
		case strings.ContainsRune(" \t<>|", c):
			ideographs = 0
		case c > unicode.MaxASCII && unicode.In(c, unicode.Han, unicode.Hiragana, unicode.Katakana):
			ideographs++
		}
		if ideographs > mostIdeographs || c == '。' {
			return true
		}
	}
	return false
}

// isParticle reports whether a word is common in prose, and seldom a keyword or a name.
func isParticle(word string) bool {
	switch word {
	case "the", "an", "are", "that", "which", "we", "be", "can", "it", "into", "these", "you", "has", "must",
		"el", "los", "las", "una", "que", "del", "uma", "os", "não", "les", "des", "est", "une",
		"und", "die", "der", "ist", "это", "что", "на", "в":
		return true
	}
	return false
}
