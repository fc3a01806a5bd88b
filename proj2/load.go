package proj2

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/llscheme/llscheme/builtins"
	"github.com/llscheme/llscheme/proj2/internal/cases"
	"github.com/llscheme/llscheme/scheme"
	"github.com/llscheme/llscheme/scheme/source"
)

// MaxFileSize bounds a solution, and each file that it loads, in bytes.
const MaxFileSize = 1 << 20

// ErrTooLarge is the error for a solution of more than MaxFileSize bytes.
var ErrTooLarge = errors.New("the file is larger than 1 MiB")

const (
	maxMemory     = 32 << 20
	maxLoadSteps  = 1_000_000 // for each top-level form
	maxLoadErrors = 20
)

// Compare judges a file in a strict interpreter of its own. The file can read
// what is in folder, unless that is empty, and can write nothing. Whatever the
// file does is told in the report, and is not an error.
func (s *Suite) Compare(ctx context.Context, f *source.File, folder string) (*Report, error) {
	if len(f.Text) > MaxFileSize {
		return nil, fmt.Errorf("%s: %w", f.Name, ErrTooLarge)
	}
	var printed, notes capture
	in := scheme.New(scheme.Options{Stdout: &printed, Stderr: &notes, Files: confined(folder), Strict: true})
	builtins.Install(in)
	failed := load(ctx, in, f)
	remarks := strings.FieldsFunc(string(notes), func(r rune) bool { return r == '\n' })
	if len(printed) > 0 {
		start, _, _ := strings.Cut(strings.TrimSpace(string(printed)), "\n")
		remarks = append(remarks, fmt.Sprintf("The file prints as it loads, starting with %.40q. The assignment asks for a file that prints nothing.", start))
	}

	j := newJudge(ctx, in, s, maxMemory)
	r := j.report()
	r.File, r.Notes = f.Name, append(remarks, r.Notes...)
	j.locate(r, func(name string) *source.File {
		if name == f.Name || name == "" {
			return f
		}
		return nil
	})
	for i := range r.Functions {
		r.accountFor(&r.Functions[i], f, failed)
	}
	for _, form := range failed[:min(len(failed), maxLoadErrors)] {
		r.LoadErrors = append(r.LoadErrors, LoadError{form.line, form.message()})
	}
	return r, ctx.Err()
}

// Unreadable gives the report on a file that could not be read.
func Unreadable(name string, err error) *Report {
	r := &Report{File: name, Course: Score{Total: len(cases.Course())}, LoadErrors: []LoadError{{Message: err.Error()}}}
	for f := range assigned.all() {
		r.Functions = append(r.Functions, Function{Name: f.String(), Status: Missing})
	}
	return r
}

// A failedForm is a top-level form that could not be read or run.
type failedForm struct {
	line int
	err  *scheme.Error
}

func (f failedForm) message() string {
	if f.err.Pos.Line != f.line && f.err.Pos.Line > 0 {
		return fmt.Sprintf("%s (on line %d of %s)", f.err.Msg, f.err.Pos.Line, filepath.Base(f.err.Pos.File))
	}
	return f.err.Msg
}

// load runs every form of a file, going on past those that fail.
func load(ctx context.Context, in *scheme.Interp, f *source.File) (failed []failedForm) {
	limits := scheme.Limits{Steps: maxLoadSteps, Memory: maxMemory}
	for _, form := range in.Forms(f) {
		in.SetLimits(limits)
		_, err := in.EvalForm(ctx, form, scheme.Echo{})
		if e, ok := errors.AsType[*scheme.Error](err); ok {
			failed = append(failed, failedForm{form.Pos().Line, e})
			if isLimit(e) { // the test lines that follow are likely to loop too
				limits.Steps = maxLoadSteps / 10
			}
		}
	}
	return failed
}

// accountFor says why a function is missing, where the file has a definition of
// it, and tells of one that is defined more than once.
func (r *Report) accountFor(f *Function, file *source.File, failed []failedForm) {
	found := definitions(file.Text, f.Name)
	if f.Status != Missing {
		if found = slices.DeleteFunc(found, func(d definition) bool { return d.indented }); len(found) > 1 {
			r.Notes = append(r.Notes, fmt.Sprintf("%s is defined %d times. The definition on line %d is the one that counts.", f.Name, len(found), f.Line))
		}
		return
	}
	if len(found) == 0 {
		return
	}
	d := found[len(found)-1]
	f.File, f.Line = file.Name, d.line
	switch i := slices.IndexFunc(failed, func(form failedForm) bool { return d.line <= form.line && form.line < d.end }); {
	case i < 0:
		f.Why = "it is not at the top level; is it in a comment, or is a ) missing above it?"
	case failed[i].err.Kind == scheme.EmptyBody:
		f.Why = "its body is empty"
	default:
		f.Status, f.Why = Error, "Its definition does not load: "+failed[i].message()+"."
	}
}

// capture keeps the start of what is written to it.
type capture []byte

func (c *capture) Write(p []byte) (int, error) {
	const most = 1000
	*c = append(*c, p[:min(len(p), most-len(*c))]...)
	return len(p), nil
}

// confined is the ordinary files in and below a folder, for reading only.
type confined string

func (folder confined) Open(name string) (io.ReadCloser, error) {
	name, err := filepath.Rel(string(folder), name)
	if folder == "" || err != nil || !filepath.IsLocal(name) {
		return nil, fs.ErrNotExist
	}
	root, err := os.OpenRoot(string(folder))
	if err != nil {
		return nil, err
	}
	defer root.Close()
	if info, err := root.Stat(name); err != nil {
		return nil, fs.ErrNotExist // as is a link that leads outside
	} else if !info.Mode().IsRegular() || info.Size() > MaxFileSize {
		return nil, fs.ErrPermission
	}
	return root.Open(name)
}

func (confined) Create(string) (io.WriteCloser, error) { return nil, fs.ErrPermission }
