//go:build unix

// Bench times llscheme against its peers, checks that they agree, and prints a
// table in Markdown. Run it from the root of the checkout:
//
//	go run ./cmd/bench [-runs N] LARGE.y
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
)

func main() {
	log.SetFlags(0)
	runs := flag.Int("runs", 5, "runs of each command, of which the median counts")
	flag.Parse()
	if flag.NArg() != 1 || *runs < 1 {
		log.Fatal("usage: go run ./cmd/bench [-runs N] LARGE.y")
	}
	if err := run(*runs, flag.Arg(0)); err != nil {
		log.Fatal("bench: ", err)
	}
}

func run(runs int, yaccFile string) error {
	dir, err := os.MkdirTemp("", "bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	root, err := os.Getwd()
	if err != nil {
		return err
	}
	if !filepath.IsAbs(yaccFile) {
		yaccFile = filepath.Join(root, yaccFile)
	}
	b := &bench{runs: runs, root: root, dir: dir, llscheme: filepath.Join(dir, "llscheme")}
	build := exec.Command("go", "build", "-o", b.llscheme, "./cmd/llscheme")
	build.Env = append(os.Environ(), "CGO_ENABLED=0") // or a dependency's import of net links the C library
	if out, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, out)
	}
	if err := b.programs(); err != nil {
		return err
	}
	fmt.Println("\n| Work | llscheme | Against | Ratio |\n|---|---|---|---|")
	for _, part := range []func() error{b.assignment, func() error { return b.lalr(yaccFile) }, b.chains, b.fixpoints} {
		if err := part(); err != nil {
			return err
		}
	}
	return nil
}
