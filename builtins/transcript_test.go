package builtins_test

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/llscheme/llscheme/scheme"
	"github.com/llscheme/llscheme/scheme/source"
)

var update = flag.Bool("update", false, "rewrite the answers in the transcripts")

// A transcript has forms after "> ", each followed by what it prints, up to a
// blank line or a code fence. The manual's examples are one.
func TestTranscripts(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txt")
	for _, path := range append(paths, "../docs/builtins.md") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			want := read(t, path)
			got := replay(t, want)
			if *update {
				if err := os.WriteFile(path, []byte(got), 0o666); err != nil {
					t.Fatal(err)
				}
			} else if diff := cmp.Diff(want, got); diff != "" {
				t.Errorf("-want +got:\n%s", diff)
			}
		})
	}
}

func replay(t *testing.T, transcript string) string {
	in, out := newInterp(scheme.Options{Limits: scheme.Limits{Steps: 50_000_000, Memory: 16 << 20}})
	form, inAnswer := "", false
	for line := range strings.Lines(transcript) {
		if text, ok := strings.CutPrefix(line, "> "); ok || form != "" {
			out.WriteString(line)
			if form += text; scheme.Unfinished(form) {
				continue
			}
			_, err := in.EvalFile(t.Context(), &source.File{Name: "repl", Text: form}, scheme.Echo{On: true, Width: 100})
			if e, ok := errors.AsType[*scheme.Error](err); ok {
				fmt.Fprintln(out, e.Msg)
			}
			form, inAnswer = "", true
		} else if inAnswer = inAnswer && line != "\n" && line != "```\n"; !inAnswer {
			out.WriteString(line)
		}
	}
	return out.String()
}
