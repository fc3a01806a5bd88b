package marking

import (
	"context"
	"slices"

	"github.com/llscheme/llscheme/builtins/grammar/method"
	"github.com/llscheme/llscheme/cmd/internal/marking/answer"
)

// This file deals with what the reader is not sure of. A guess is weighed by its result: it stands
// if it makes a claim right, and otherwise the claim is unread.

func unread(line int, why string) *Mark {
	return &Mark{Line: line, Verdict: Unread, Reasons: []Reason{Remark(why)}, Hint: why}
}

// withdrawDoubted puts one unread mark in place of the slips on each line that is in doubt.
func (m *marker) withdrawDoubted() {
	isDoubted := func(mark *Mark) bool { return mark.Verdict == Wrong && m.sheet.Doubts[mark.Line] != "" }
	var lines []int
	for _, mark := range m.result.Marks {
		if isDoubted(mark) {
			lines = append(lines, mark.Line)
		}
	}
	m.slips = slices.DeleteFunc(m.slips, func(s *slip) bool { return isDoubted(s.mark) })
	m.result.Marks = slices.DeleteFunc(m.result.Marks, isDoubted)
	slices.Sort(lines)
	for _, line := range slices.Compact(lines) {
		m.add(unread(line, m.sheet.Doubts[line]))
	}
}

// markWithGuesses marks a text. It takes an unknown word for ε, and another for the end marker,
// where that leaves fewer faults.
func markWithGuesses(ctx context.Context, a *method.Analysis, text string, options Options) (*marker, error) {
	spellings := answer.Spellings{Epsilon: options.Epsilon}
	best, err := markText(ctx, a, text, options, spellings)
	if err != nil {
		return nil, err
	}
	guesses := []struct {
		word, meaning string
		spelling      *string
	}{
		{commonest(best.sheet.MaybeEpsilon), "ε", &spellings.Epsilon},
		{commonest(best.sheet.MaybeEnd), "the end marker", &spellings.End},
	}
	var notes []answer.Remark
	for _, guess := range guesses {
		if guess.word == "" || best.result.OK() {
			continue
		}
		known := *guess.spelling
		*guess.spelling += " " + guess.word
		other, err := markText(ctx, a, text, options, spellings)
		if err != nil {
			return nil, err
		}
		mended := best.mendedIn(other)
		// Once, a letter or a sign is more likely a terminal that the grammar lacks.
		isTerminalLike := len(guess.word) == 1 && guess.word != "?"
		if len(mended) == 0 || len(mended) == 1 && isTerminalLike {
			*guess.spelling = known
			continue
		}
		notes = append(notes, answer.Remark{
			Line: slices.Min(mended),
			Text: `"` + guess.word + `" is no symbol of the grammar, and is read as ` + guess.meaning + ".",
		})
		best = other
	}
	best.result.Notes = append(best.result.Notes, notes...)
	return best, nil
}

// mendedIn returns the lines of the faults that another marking of the same text does not have.
func (m *marker) mendedIn(other *marker) []int {
	surplus := map[int]int{}
	for _, mark := range other.result.Marks {
		if !mark.OK() {
			surplus[mark.Line]--
		}
	}
	var lines []int
	for _, mark := range m.result.Marks {
		if mark.OK() {
			continue
		}
		surplus[mark.Line]++
		if surplus[mark.Line] > 0 {
			lines = append(lines, mark.Line)
		}
	}
	return lines
}

// commonest returns the word that comes most often, or nothing if there are none.
func commonest(words []string) (best string) {
	counts := map[string]int{}
	for _, word := range words {
		counts[word]++
		if counts[word] > counts[best] {
			best = word
		}
	}
	return best
}
