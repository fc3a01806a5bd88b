// Llscheme runs R5RS Scheme and analyses grammars. See llscheme --help.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/llscheme/llscheme/scheme/source"
)

const version = "0.1.0"

func main() {
	defer func() {
		if fault := recover(); fault != nil {
			fmt.Fprintf(os.Stderr, "llscheme: internal error: %v\n", fault)
			os.Exit(int(errUnusable))
		}
	}()
	os.Exit(int(statusOf(rootCommand().ExecuteContext(context.Background()))))
}

func rootCommand() *cobra.Command {
	root := runsScheme(&cobra.Command{
		Use:           "llscheme",
		Version:       version,
		SilenceErrors: true,
		SilenceUsage:  true,

		SuggestionsMinimumDistance: 2,
	})
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	})
	root.AddCommand(runCommand())
	root.AddCommand(grammarCommands()...)
	return root
}

// An exitStatus ends a command that has already said all it has to say. Any
// other error is printed, and means errUnusable.
type exitStatus int

const (
	errNo       exitStatus = 1 // the answer is no
	errUnusable exitStatus = 2 // the request cannot be used
)

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

func statusOf(err error) exitStatus {
	if err == nil {
		return 0
	}
	if status, ok := errors.AsType[exitStatus](err); ok {
		return status
	}
	if located, ok := errors.AsType[*source.Error](err); ok && located.Pos.Line > 0 {
		fmt.Fprint(os.Stderr, located.Detail())
	} else {
		fmt.Fprintln(os.Stderr, "llscheme:", source.Printable(err.Error()))
	}
	return errUnusable
}
