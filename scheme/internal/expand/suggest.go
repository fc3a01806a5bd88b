package expand

import (
	"fmt"

	"github.com/llscheme/llscheme/scheme/internal/syntax"
)

// nearest gives the first of the names that are closest to a misspelled one,
// or nothing if none is close.
func nearest(misspelled string, names []string) string {
	const longest = 100 // the distance is quadratic
	want := []rune(syntax.Fold(misspelled))
	best, bound := "", min((len(want)+1)/4, 3)+1
	for _, name := range names {
		have := []rune(syntax.Fold(name))
		if len(want) > longest || max(len(have)-len(want), len(want)-len(have)) >= bound {
			continue
		}
		if d := distance(want, have); d > 0 && d < bound {
			best, bound = name, d
		}
	}
	return best
}

// distance counts the insertions, deletions, replacements and swaps of
// neighbours that turn a into b.
func distance(a, b []rune) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-2][j-2])
			default:
				d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1])
			}
		}
	}
	return d[len(a)][len(b)]
}

// racketHabit gives advice on a name that beginners bring from full Racket.
func racketHabit(name string) string {
	instead, ok := map[string]string{
		"null": "'()", "nil": "'()", "empty": "'()", "empty?": "null?", "true": "#t", "false": "#f",
		"first": "car", "rest": "cdr", "second": "cadr", "third": "caddr", "cons?": "pair?",
		"add1": "(+ n 1)", "sub1": "(- n 1)", "λ": "lambda", "print": "display", "displayln": "display and newline",
		"printf": "display", "println": "display and newline", "defun": "define", "for": "do or for-each",
		"let-values": "call-with-values", "define-values": "call-with-values", "match": "cond or case",
	}[name]
	if !ok {
		return ""
	}
	return fmt.Sprintf("R5RS has no %s; it uses %s", name, instead)
}
