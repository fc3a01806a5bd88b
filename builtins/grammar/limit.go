package grammar

import (
	"context"
	"fmt"
)

// A LimitError says that some work was given up at one of the stated limits.
type LimitError struct {
	What  string // a clause, such as "the parse tree would have"
	Limit int
	Unit  string
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("%s more than %d %s, which is the limit", e.What, e.Limit, e.Unit)
}

// maxSetMegabytes bounds the sets that one Meter sees grow. Where each rule has a
// token of its own, they can be quadratic in the size of the grammar.
const maxSetMegabytes = 256

// A Meter holds the growth of a family of sets to a context, and to a bound on
// their memory. Once it has failed it does no more work, so a loop need only ask
// for Err at its end.
type Meter struct {
	ctx         context.Context
	what        string
	bytes, work int
	err         error
}

// NewMeter takes the name of the sets, such as "the FIRST sets", for its error.
func NewMeter(ctx context.Context, what string) *Meter { return &Meter{ctx: ctx, what: what} }

// Union adds the members of from to into, unless the meter has failed.
func (m *Meter) Union(into *Set, from Set) {
	if m.err != nil {
		return
	}
	before := len(into.blocks)
	into.Union(from)
	m.Keep((len(into.blocks) - before) * blockBytes)
	const interval = 1 << 16
	if m.work += 1 + len(from.blocks); m.work > interval && m.err == nil {
		m.work, m.err = 0, m.ctx.Err()
	}
}

// Keep counts other memory that goes with the sets.
func (m *Meter) Keep(bytes int) {
	if m.bytes += bytes; m.bytes > maxSetMegabytes<<20 {
		m.err = &LimitError{m.what + " would take", maxSetMegabytes, "megabytes"}
	}
}

// Err gives the context's error or a *LimitError, if the meter has met either.
func (m *Meter) Err() error { return m.err }
