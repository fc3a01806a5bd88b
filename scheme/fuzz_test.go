package scheme_test

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"github.com/llscheme/llscheme/scheme"
	"github.com/llscheme/llscheme/scheme/source"
)

// seed adds each line of the test programs that is a whole form.
func seed(f *testing.F) {
	paths, _ := filepath.Glob("testdata/r5rs/*.ss")
	for _, path := range append(paths, "testdata/errors.ss", "testdata/extensions.ss") {
		for line := range strings.Lines(read(f, path)) {
			if line[0] == '(' && !scheme.Unfinished(line) {
				f.Add(strings.Replace(line, "(show ", "(list ", 1))
			}
		}
	}
}

// What reads as data is written so that it reads back the same.
func FuzzRead(f *testing.F) {
	seed(f)
	f.Fuzz(func(t *testing.T, data string) {
		text, err := source.Decode([]byte(data))
		if err != nil {
			return
		}
		in := scheme.New(scheme.Options{})
		for _, form := range in.Forms(&source.File{Name: "f", Text: text}) {
			v, err := form.Datum()
			if err != nil {
				if form.Pos().Line == 0 {
					t.Fatalf("no position: %v", err)
				}
				continue
			}
			again := in.Forms(&source.File{Text: v.String()})
			if len(again) != 1 {
				t.Fatalf("%s reads back as %d forms", v, len(again))
			}
			if w, err := again[0].Datum(); err != nil || !scheme.Equal(v, w) {
				t.Fatalf("%s reads back as %s, %v", v, w, err)
			}
		}
	})
}

// Under limits, any text ends in a value or a located error, and never in a Go panic.
func FuzzEval(f *testing.F) {
	seed(f)
	f.Fuzz(func(t *testing.T, program string) {
		in := scheme.New(scheme.Options{Limits: scheme.Limits{Steps: 20_000, Memory: 4 << 20}})
		_, err := in.Eval(t.Context(), program)
		if e, ok := errors.AsType[*scheme.Error](err); ok {
			if e.Pos.Line == 0 || strings.Contains(e.Detail(), "panic: ") && !strings.Contains(program, "panic") {
				t.Fatal(e.Detail())
			}
		}
		expect(t, in, "1", "1")
	})
}
