package marking

import (
	"fmt"
	"math"
	"slices"

	"github.com/llscheme/llscheme/builtins/grammar"
	"github.com/llscheme/llscheme/cmd/internal/marking/answer"
)

// A place is a cell of the LL(1) table.
type place struct{ nonterminal, lookahead grammar.Symbol }

// An llMarker marks cells of the LL(1) table.
type llMarker struct {
	*marker
	truth map[place][]int // the rules of each filled cell
}

// markLLTables marks the LL(1) tables, and lists the filled cells that none of them has.
func (m *marker) markLLTables() error {
	if len(m.sheet.LLTables) == 0 {
		return nil
	}
	table, err := m.LL(m.ctx)
	if err != nil {
		return err
	}
	l := llMarker{marker: m, truth: map[place][]int{}}
	var filled []place
	for a := range m.Nonterminals() {
		for _, cell := range table.Row(a) {
			p := place{nonterminal: a, lookahead: cell.Lookahead}
			l.truth[p] = cell.Rules
			filled = append(filled, p)
		}
	}
	answered, shown := map[place]bool{}, map[place]bool{}
	lastFilled := map[place]int{} // the index of the last table that fills each cell
	for n, t := range m.sheet.LLTables {
		for _, c := range t.Cells {
			if len(c.Rules) > 0 {
				lastFilled[placeOf(c)] = n
			}
		}
	}
	for n, t := range m.sheet.LLTables {
		cells := joinCells(t, filled)
		for i, c := range cells {
			// A table may be shown again and again as it is filled in.
			c.Partial = c.Partial || len(c.Rules) == 0 && lastFilled[placeOf(c)] > n
			// A table that follows one with the whole of a conflict may choose among its rules.
			cells[i].Partial = c.Partial || len(c.Rules) > 0 && shown[placeOf(c)]
			shown[placeOf(c)] = shown[placeOf(c)] || len(c.Rules) > 1 && len(c.Rules) == len(l.truth[placeOf(c)])
		}
		if err := l.markTable(cells); err != nil {
			return err
		}
		for _, c := range cells {
			answered[placeOf(c)] = true
		}
	}
	for _, p := range filled {
		if !answered[p] {
			m.unanswered("%s", l.title(p))
		}
	}
	return nil
}

func placeOf(c answer.LLCell) place { return place{nonterminal: c.Nonterminal, lookahead: c.Lookahead} }

func (l llMarker) title(p place) string {
	return fmt.Sprintf("M[%s, %s]", l.Name(p.nonterminal), l.Name(p.lookahead))
}

// joinCells returns the cells of a table, each once: the rules of a conflict may come on
// separate lines. To a whole table it adds the filled cells that its rows leave out.
func joinCells(t *answer.LLTable, filled []place) []answer.LLCell {
	var cells []answer.LLCell
	at := map[place]int{}
	lines := map[grammar.Symbol]int{}
	for _, c := range t.Cells {
		lines[c.Nonterminal] = c.Line
		if i, ok := at[placeOf(c)]; ok {
			cells[i].Rules = append(slices.Clip(cells[i].Rules), c.Rules...)
			continue
		}
		at[placeOf(c)] = len(cells)
		cells = append(cells, c)
	}
	for _, p := range filled {
		if _, ok := at[p]; !ok && t.Whole && lines[p.nonterminal] > 0 {
			blank := answer.LLCell{Line: lines[p.nonterminal], Nonterminal: p.nonterminal, Lookahead: p.lookahead}
			cells = append(cells, blank)
		}
	}
	return cells
}

// compare returns the rules that a cell lacks, and those that it should not hold.
func (l llMarker) compare(c answer.LLCell, n numbering) (missing []int, extra []answer.Rule) {
	truth := l.truth[placeOf(c)]
	if !c.Partial {
		missing = slices.Clone(truth)
	}
	for _, rule := range c.Rules {
		isSame := func(i int) bool { return l.sameRule(i, n.index(l.Grammar, rule)) }
		missing = slices.DeleteFunc(missing, isSame)
		if !slices.ContainsFunc(truth, isSame) {
			extra = append(extra, rule)
		}
	}
	return missing, extra
}

func (l llMarker) markTable(cells []answer.LLCell) error {
	var best numbering
	fewest := math.MaxInt
	for _, n := range l.numberings() {
		slips := n.penalty
		for _, c := range cells {
			if missing, extra := l.compare(c, n); len(missing)+len(extra) > 0 {
				slips++
			}
		}
		if slips < fewest {
			best, fewest = n, slips
		}
	}
	l.noteNumbering(cells[0].Line, best)
	var row *Mark // of the right cells in the present row
	for _, c := range cells {
		if err := l.ctx.Err(); err != nil {
			return err
		}
		missing, extra := l.compare(c, best)
		subject := "row " + l.Name(c.Nonterminal) + " of the LL(1) table"
		switch {
		case len(missing)+len(extra) > 0:
			l.markCell(c, best, missing, extra)
		case row == nil || row.Subject != subject || row.Line != c.Line && len(c.Rules) > 0:
			row = &Mark{Line: c.Line, Subject: subject}
			l.add(row)
		}
	}
	return nil
}

// markCell marks a wrong cell.
func (l llMarker) markCell(c answer.LLCell, n numbering, missing []int, extra []answer.Rule) {
	mark := &Mark{Line: c.Line, Subject: l.title(placeOf(c)), Verdict: Wrong}
	mark.Hint = fmt.Sprintf("Work out the PREDICT set of each rule of %s.", l.Name(c.Nonterminal))
	l.add(mark)
	for _, i := range missing {
		mark.Missing = append(mark.Missing, l.SpellRule(i))
	}
	for _, i := range atMost(mostExplained, missing) {
		mark.Reasons = append(mark.Reasons, l.whyIn(l.predictName(i), c.Lookahead)...)
	}
	var misplaced []int // the extra rules that are the row's own
	for _, rule := range extra {
		i := n.index(l.Grammar, rule)
		if i < 0 {
			mark.Extra = append(mark.Extra, rule.Text)
			mark.Reasons = append(mark.Reasons, remark("The grammar has no rule %s.", rule.Text))
			continue
		}
		mark.Extra = append(mark.Extra, l.SpellRule(i))
		if l.Rules[i].LHS != c.Nonterminal {
			mark.Reasons = append(mark.Reasons, remark("Row %s holds only the rules of %[1]s.", l.Name(c.Nonterminal)))
			continue
		}
		misplaced = append(misplaced, i)
		mark.Reasons = append(mark.Reasons, l.whyNotIn(l.predictName(i), c.Lookahead))
	}
	if len(missing) > 0 && len(l.truth[placeOf(c)]) > 1 {
		mark.Reasons = append(mark.Reasons, Remark("The cell is a conflict, so the grammar is not LL(1)."))
	}
	if len(misplaced) < len(extra) {
		return
	}
	l.slips = append(l.slips, &slip{mark: mark, follows: func(b beliefs) bool {
		predicts := func(i int) bool { return b.predicts(i, c.Lookahead) }
		return !slices.ContainsFunc(missing, predicts) && all(misplaced, predicts)
	}})
}

// all reports whether every item passes a test.
func all[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}
