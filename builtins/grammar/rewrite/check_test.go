package rewrite

import (
	"testing"

	"github.com/llscheme/llscheme/builtins/grammar/internal/grammartest"
)

func TestCheckNoticesAnotherLanguage(t *testing.T) {
	original := grammartest.Parse("S -> a S b | ε")
	for text, same := range map[string]bool{
		"T -> U b | ε \n U -> a T":   true,
		"S -> b S a | ε":             false,
		"S -> a S b | a b":           false,
		"S -> a a a b b b | a b | ε": false,
	} {
		result := Result{Grammar: grammartest.Parse(text)}
		if err := result.check(original); (err == nil) != same {
			t.Errorf("%s: got %v", text, err)
		}
	}
}
