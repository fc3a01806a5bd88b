package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/llscheme/llscheme/builtins/grammar/method"
)

// arguments demands between least and most arguments, and shows the usage line
// where it finds others.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		problem := "too few"
		if len(args) > most {
			problem = "too many"
		} else if len(args) >= least {
			return nil
		}
		return fmt.Errorf("%s arguments; the form is: llscheme %s", problem, cmd.Use)
	}
}

// A choice is the value of a flag that takes one of a few words.
type choice struct {
	words []string
	set   func(word string) error
}

func (c choice) Set(word string) error { return c.set(word) }
func (c choice) String() string        { return "" }
func (c choice) Type() string          { return "WORD" }

func (c choice) addTo(cmd *cobra.Command, name, usage string) {
	cmd.Flags().Var(c, name, usage+":\n"+strings.Join(c.words, ", "))
	cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(c.words, cobra.ShellCompDirectiveNoFileComp))
}

// choiceFlag adds a flag that takes one of the words, and completes them.
func choiceFlag(cmd *cobra.Command, value *string, name string, words []string, usage string) {
	choice{words, func(word string) error {
		if *value = strings.ToLower(word); !slices.Contains(words, *value) {
			return fmt.Errorf("it must be one of %s", strings.Join(words, ", "))
		}
		return nil
	}}.addTo(cmd, name, usage)
}

// methodFlag adds --method, which also takes a method's title, such as SLR(1).
func methodFlag(cmd *cobra.Command, m *method.Method, among []method.Method, byDefault string) {
	c := choice{set: func(word string) (err error) {
		*m, err = method.Named(word, among)
		return err
	}}
	for _, m := range among {
		c.words = append(c.words, string(m))
	}
	c.addTo(cmd, "method", "the method (default: "+byDefault+")")
}
