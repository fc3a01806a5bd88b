// Package marking marks a worked answer against a grammar.
//
// Package answer reads the text into claims, and this package holds each claim against
// the engine's sets and tables. Three things keep a right answer from being marked
// wrong. A convention, such as leaving ε out of FIRST where nullable is given apart, is
// accepted if the whole answer keeps to it, and gets a note. The numbering of rules and
// the LR method are those under which a table has the fewest slips. The states of an LR
// table are paired with the true ones by following its transitions (walk.go).
//
// A claim that may have been misread is never marked wrong (doubt.go).
//
// Each slip is then worked out once more, by a single step from the sets as the answer
// has them. If that gives what the answer says, the slip only follows from another
// (cause.go). The reasons for the sets come from package grammar, as data.
package marking

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/llscheme/llscheme/builtins/grammar"
	"github.com/llscheme/llscheme/builtins/grammar/method"
	"github.com/llscheme/llscheme/cmd/internal/marking/answer"
	"github.com/llscheme/llscheme/scheme/source"
)

// MaxSize bounds the bytes of an answer.
const MaxSize = 4 << 20

// Options say what an answer is meant to be.
type Options struct {
	// Method is that of the LR tables. If it is no LR method, each table is marked by
	// the method that its title names, or else by that which it fits best.
	Method method.Method
	// Epsilon, unless it is empty, is a further word for the empty string.
	Epsilon string
}

// A Result is a marked answer.
type Result struct {
	Grammar *grammar.Grammar
	File    string
	Marks   []*Mark // in order of line
	// Unanswered names what is missing from each kind of answer that was begun.
	Unanswered []string
	Notes      []answer.Remark // how the answer was read, and what was passed over
}

// OK reports whether every mark is.
func (r *Result) OK() bool {
	return !slices.ContainsFunc(r.Marks, func(m *Mark) bool { return !m.OK() })
}

// A Verdict is what a Mark says of a claim.
type Verdict int8

// The verdicts.
const (
	Right   Verdict = iota
	Working         // a set that is not yet complete, and that a later line gives again
	Wrong
	Unread // it looks like a claim, but cannot be read
)

// String returns the verdict as a word in lower case.
func (v Verdict) String() string { return [...]string{"right", "working", "wrong", "unread"}[v] }

// A Mark is the verdict on one claim. The right cells of a table's row share one.
type Mark struct {
	Line    int
	Subject string // such as FOLLOW(T) or M[A, a]
	Verdict Verdict

	Missing, Extra []string
	Reasons        []Reason
	// Hint says where to look, and gives nothing of the answer away.
	Hint string
	// Cause, unless it is nil, is the slip from which this one only follows.
	Cause *Mark
}

// OK reports whether the claim is no fault.
func (m *Mark) OK() bool { return m.Verdict == Right || m.Verdict == Working }

// A marker marks one answer.
type marker struct {
	*method.Analysis
	ctx     context.Context
	options Options
	sheet   *answer.Sheet
	result  Result

	// endToken is the terminal, such as $, with which the grammar's own first rule ends
	// the input. It is the end marker itself if there is none.
	endToken    grammar.Symbol
	conventions conventions
	slips       []*slip
}

// Answer marks a worked answer. It fails if the file holds no claim that can be read,
// or with the error of ctx or of a table that is past its bound.
func Answer(ctx context.Context, a *method.Analysis, file *source.File, options Options) (*Result, error) {
	if len(file.Text) > MaxSize {
		return nil, fmt.Errorf("%s: the answer is larger than %d MiB, which is the limit", file.Name, MaxSize>>20)
	}
	m, err := markWithGuesses(ctx, a, file.Text, options)
	if err != nil {
		return nil, err
	}
	if len(m.result.Marks) == len(m.sheet.Unread) {
		return nil, noClaim(file, slices.Concat(m.sheet.Unread, m.sheet.Notes))
	}
	m.result.File = file.Name
	slices.SortStableFunc(m.result.Marks, func(a, b *Mark) int { return cmp.Compare(a.Line, b.Line) })
	slices.SortStableFunc(m.result.Notes, func(a, b answer.Remark) int { return cmp.Compare(a.Line, b.Line) })
	return &m.result, nil
}

// markSheet marks the claims that have been read.
func markSheet(ctx context.Context, a *method.Analysis, sheet *answer.Sheet, options Options) (*marker, error) {
	m := &marker{Analysis: a, ctx: ctx, options: options, sheet: sheet, endToken: endToken(a.Grammar)}
	m.result = Result{Grammar: a.Grammar, Notes: sheet.Notes}
	for _, part := range []func() error{m.markSets, m.markLLTables, m.markLRTables, m.markDerivations, m.markTraces} {
		if err := part(); err != nil {
			return nil, err
		}
	}
	m.withdrawDoubted()
	for _, u := range sheet.Unread {
		m.add(unread(u.Line, u.Text))
	}
	return m, m.findCauses()
}

// noClaim returns the error for a file with nothing to mark. It is placed at the first
// of the remarks, if there is one.
func noClaim(file *source.File, remarks []answer.Remark) error {
	if len(remarks) == 0 {
		return fmt.Errorf("%s: there is nothing to mark; expected sets such as FIRST(A) = {a, b}, "+
			"a table whose head names the grammar's symbols, or a derivation such as S => a S", file.Name)
	}
	offset := 0
	for line := 1; line < remarks[0].Line; offset++ {
		if file.Text[offset] == '\n' {
			line++
		}
	}
	return file.Errorf(offset, "there is nothing to mark. %s", remarks[0].Text)
}

// endToken returns the terminal that ends every rule of the start symbol and is named
// like an end marker, or else the end marker.
func endToken(g *grammar.Grammar) grammar.Symbol {
	for _, name := range []string{"$", "$$", "#", "eof", "EOF", "⊣", "⊥"} {
		t, ok := g.Lookup(name)
		lacks := func(i int) bool {
			rhs := g.Rules[i].RHS
			return len(rhs) == 0 || rhs[len(rhs)-1] != t
		}
		if ok && g.IsTerminal(t) && !slices.ContainsFunc(g.RulesOf(g.Start), lacks) {
			return t
		}
	}
	return g.End()
}

func (m *marker) add(mark *Mark) { m.result.Marks = append(m.result.Marks, mark) }

func (m *marker) note(line int, format string, args ...any) {
	m.result.Notes = append(m.result.Notes, answer.Remark{Line: line, Text: fmt.Sprintf(format, args...)})
}

func (m *marker) unanswered(format string, args ...any) {
	m.result.Unanswered = append(m.result.Unanswered, fmt.Sprintf(format, args...))
}
