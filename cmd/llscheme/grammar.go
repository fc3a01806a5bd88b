package main

import "github.com/spf13/cobra"

func grammarCommands() []*cobra.Command { return nil }
