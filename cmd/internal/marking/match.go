package marking

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/llscheme/llscheme/builtins/grammar"
	"github.com/llscheme/llscheme/builtins/grammar/lr"
	"github.com/llscheme/llscheme/cmd/internal/marking/answer"
)

// This file compares the rows of a written LR table with the true states, and counts the slips
// of a pairing. walk.go finds the pairings.

const (
	// none stands for no state, or no row.
	none = -1
	// maxRetryRows bounds the rows of a table that is paired again without each transition.
	maxRetryRows = 150
	// maxRetryRounds bounds the wrong transitions that are found so.
	maxRetryRounds = 6
)

// A row is a written row, with its rules and states looked up.
type row struct {
	*answer.LRRow
	actions map[grammar.Symbol][]lr.Action // a Shift's Target is the index of a row
	symbols []grammar.Symbol               // the keys of actions, in order
	absent  bool                           // the table names the state, but has no row for it

	isTarget        bool // of some transition
	acceptsAnywhere bool // under every terminal of the table
}

// A matcher pairs a written table with an automaton, under one numbering of the rules.
type matcher struct {
	*automaton
	numbering  numbering
	columns    grammar.Set
	rows       []row
	onlyShifts bool // the table is that of the automaton's transitions
	byName     map[string]int
	shapes     map[[2]int]int // see unlikeness
}

// A pairing gives each row its state.
type pairing struct {
	*matcher
	stateOf  []int        // by row
	rowOf    map[int]int  // by state
	followed []transition // those that made a pair
	start    int          // the row that the first pair was made from
	slips    int
}

func newMatcher(a *automaton, t *answer.LRTable, n numbering) *matcher {
	m := &matcher{automaton: a, numbering: n, columns: t.Columns, shapes: map[[2]int]int{}, byName: map[string]int{}}
	m.onlyShifts = t.Columns.Len() > 0 && !t.HasAction(func(x grammar.Symbol, action answer.LRAction) bool {
		return action.Op == lr.Reduce && a.Grammar.IsTerminal(x)
	})
	for i, r := range t.Rows {
		m.rows = append(m.rows, row{LRRow: r, actions: map[grammar.Symbol][]lr.Action{}})
		// A merged state such as 3,6 may also be called 3, 6 or 36.
		for _, name := range append(strings.Split(r.Name, ","), strings.ReplaceAll(r.Name, ",", "")) {
			m.byName[name] = i
		}
	}
	for i, r := range t.Rows {
		m.byName[r.Name] = i
	}
	columns := t.Columns.Symbols()
	for i, r := range t.Rows {
		symbols, actions := slices.Sorted(maps.Keys(r.Cells)), m.rows[i].actions
		for _, x := range symbols {
			for _, written := range r.Cells[x].Actions {
				actions[x] = append(actions[x], m.resolve(written))
			}
		}
		m.rows[i].symbols = symbols
		m.rows[i].acceptsAnywhere = all(columns, func(x grammar.Symbol) bool {
			return !a.Grammar.IsTerminal(x) || slices.Contains(actions[x], lr.Action{Op: lr.Accept})
		})
	}
	if a.ownStart && len(t.Rows) >= a.NumStates() && slices.ContainsFunc(m.rows, a.reducesToStart) {
		strict := *a // The table has added a rule after all.
		strict.ownStart, m.automaton = false, &strict
	}
	return m
}

// reducesToStart reports whether a row reduces by a rule of the start symbol.
func (a *automaton) reducesToStart(r row) bool {
	for _, cell := range r.actions {
		for _, action := range cell {
			if action.Op == lr.Reduce && action.Target >= 0 && a.Grammar.Rules[action.Target].LHS == a.Grammar.Start {
				return true
			}
		}
	}
	return false
}

// resolve looks up the row or the rule of a written action. It adds a row that is absent.
func (m *matcher) resolve(written answer.LRAction) lr.Action {
	switch written.Op {
	case lr.Shift:
		if _, ok := m.byName[written.State]; !ok {
			m.byName[written.State] = len(m.rows)
			m.rows = append(m.rows, row{LRRow: &answer.LRRow{Name: written.State}, absent: true})
		}
		target := m.byName[written.State]
		m.rows[target].isTarget = true
		return lr.Action{Op: lr.Shift, Target: target}
	case lr.Reduce:
		rule := m.numbering.index(m.Grammar, written.Rule)
		if rule != answer.AddedRule && !m.isAddedRule(rule) {
			return lr.Action{Op: lr.Reduce, Target: rule}
		}
	}
	return lr.Action{Op: lr.Accept}
}

// isAddedRule reports whether a rule of the grammar stands in for S' → S.
func (a *automaton) isAddedRule(rule int) bool {
	own, ok := a.Grammar.AugmentedBy()
	return ok && own == rule
}

// A sameness is a test of whether a written action is an expected one.
type sameness func(written, expected lr.Action) bool

// compare returns the actions that a cell lacks and those that it should not hold.
func (m *matcher) compare(r, state int, x grammar.Symbol, same sameness) (missing, extra []lr.Action) {
	cell, written := m.rows[r].Cells[x], m.rows[r].actions[x]
	if cell.Unknown {
		return nil, nil
	}
	expected := m.expected(state, x, m.rows[r])
	for _, e := range expected {
		isClaimed := !cell.Partial && !m.onlyShifts || e.Op == lr.Shift
		if isClaimed && !slices.ContainsFunc(written, func(w lr.Action) bool { return same(w, e) }) {
			missing = append(missing, e)
		}
	}
	for _, w := range written {
		if !slices.ContainsFunc(expected, func(e lr.Action) bool { return same(w, e) }) {
			extra = append(extra, w)
		}
	}
	return missing, extra
}

// claimed returns the symbols under which a row makes a claim that a state could belie.
func (m *matcher) claimed(r, state int) []grammar.Symbol {
	symbols := slices.Clone(m.rows[r].symbols)
	for x := range m.row(state) {
		if _, filled := m.rows[r].Cells[x]; !filled && m.columns.Has(x) && !m.rows[r].absent {
			symbols = append(symbols, x)
		}
	}
	return symbols
}

// wrongCells counts the cells of a row that differ from a state's.
func (m *matcher) wrongCells(r, state int, same sameness) (n int) {
	for _, x := range m.claimed(r, state) {
		if missing, extra := m.compare(r, state, x, same); len(missing)+len(extra) > 0 {
			n++
		}
	}
	return n
}

// unlikeness is wrongCells without regard to where shifts lead.
func (m *matcher) unlikeness(r, state int) int {
	n, known := m.shapes[[2]int{r, state}]
	if !known {
		n = m.wrongCells(r, state, sameShape)
		m.shapes[[2]int{r, state}] = n
	}
	return n
}

func (m *matcher) newPairing() *pairing {
	return &pairing{matcher: m, stateOf: slices.Repeat([]int{none}, len(m.rows)), rowOf: map[int]int{}}
}

// same reports whether a written action is an expected one.
func (p *pairing) same(written, expected lr.Action) bool {
	if written.Op == lr.Shift {
		written.Target = p.stateOf[written.Target]
	}
	return written == expected
}

// mayBeSame is like same, but a shift to a row that has no state yet may be right if that row
// is nearly like the state.
func (p *pairing) mayBeSame(written, expected lr.Action) bool {
	if written.Op != lr.Shift || expected.Op != lr.Shift || p.stateOf[written.Target] != none {
		return p.same(written, expected)
	}
	return p.unlikeness(written.Target, expected.Target) <= 1
}

func (p *pairing) isFree(state int) bool {
	_, taken := p.rowOf[state]
	return !taken
}

// countSlips sets slips. A row that is no state, or that repeats one, counts too.
func (p *pairing) countSlips() *pairing {
	for r, state := range p.stateOf {
		switch {
		case p.rows[r].absent:
		case state == none:
			p.slips += len(p.rows[r].symbols) + 1
		case p.rowOf[state] != r:
			p.slips += p.slipsIn(r, state) + 1
		default:
			p.slips += p.slipsIn(r, state)
		}
	}
	return p
}

// slipsIn counts the slips of a row. Cells that have the same wrong rule in place of the same
// right one are one slip.
func (p *pairing) slipsIn(r, state int) (n int) {
	var swaps [][2]lr.Action
	for _, x := range p.claimed(r, state) {
		missing, extra := p.compare(r, state, x, p.same)
		isSwap := len(missing) == 1 && len(extra) == 1 && missing[0].Op == lr.Reduce && extra[0].Op == lr.Reduce
		switch {
		case len(missing)+len(extra) == 0:
		case !isSwap:
			n++
		case !slices.Contains(swaps, [2]lr.Action{missing[0], extra[0]}):
			swaps = append(swaps, [2]lr.Action{missing[0], extra[0]})
		}
	}
	return n + len(swaps)
}

// byNumber returns the pairing in which the rows have llscheme's own numbers.
func (m *matcher) byNumber() *pairing {
	p := m.newPairing()
	for r := range m.rows {
		if state, err := strconv.Atoi(m.rows[r].Name); err == nil && state < m.NumStates() && p.isFree(state) {
			p.stateOf[r], p.rowOf[state] = state, r
		}
	}
	return p.countSlips()
}
