package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/llscheme/llscheme/scheme/source"
)

// readFile reads a file named on the command line; - is standard input.
func readFile(cmd *cobra.Command, name string) (*source.File, error) {
	if name == "-" {
		return source.Read("stdin", cmd.InOrStdin())
	}
	f, err := os.Open(name)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, errors.Unwrap(err))
	}
	defer f.Close()
	return source.Read(name, f)
}
