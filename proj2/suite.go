package proj2

import (
	"slices"

	"github.com/llscheme/llscheme/builtins/grammar"
	"github.com/llscheme/llscheme/proj2/internal/cases"
)

// DefaultSeed and DefaultCount choose the generated grammars unless a user does.
const (
	DefaultSeed  = 1
	DefaultCount = 100
)

// A Suite is the grammars on which solutions are tried. Once it is complete,
// goroutines may share it.
type Suite struct {
	course []*grammar.Sets
	probes []*grammar.Sets // a few small ones, for quick questions
	core   []*grammar.Sets // those on which each function is always tried alone
	all    []*grammar.Sets
}

// NewSuite makes a suite of the course's grammars, a designed set, and count more
// that are generated from a seed.
func NewSuite(seed uint64, count int) *Suite {
	s := &Suite{course: cases.Course(), probes: cases.Probes()}
	s.all = slices.Concat(s.course, cases.Designed())
	s.core = slices.DeleteFunc(slices.Clone(s.all), func(g *grammar.Sets) bool { return len(g.Rules) > 15 })
	for g := range cases.Generated(seed) {
		if count--; count < 0 {
			break
		}
		s.all = append(s.all, g)
	}
	return s
}

// Add adds a grammar. It fails for one that the assignment does not promise.
func (s *Suite) Add(g *grammar.Grammar) error {
	sets, err := cases.Adopt(g)
	if err == nil {
		s.all, s.core = append(s.all, sets), append(s.core, sets)
	}
	return err
}
