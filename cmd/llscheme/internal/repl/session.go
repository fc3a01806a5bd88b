// Package repl runs Scheme on the process's standard streams: files first, and
// then forms from a terminal or a pipe.
package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"time"

	"github.com/llscheme/llscheme/scheme"
	"github.com/llscheme/llscheme/scheme/source"
)

// Options say what a Session runs, and how.
type Options struct {
	Files   []*source.File
	Loop    bool // after the files, take forms from standard input
	Quiet   bool // leave out the values in the files or, with no files, in piped input
	Strict  bool
	Limits  scheme.Limits
	Timeout time.Duration // for the files together, and for each form after them
}

// A Session is an interpreter on the standard streams.
type Session struct {
	Interp *scheme.Interp

	opts   Options
	screen *screen
	stderr io.Writer
	status int
	exited bool
}

// New makes a Session, to whose Interp the caller may add before Run.
func New(opts Options) *Session {
	s := &Session{opts: opts, screen: &screen{out: os.Stdout}}
	s.stderr = messages{s.screen, os.Stderr, samePlace(os.Stdout, os.Stderr)}
	s.Interp = scheme.New(scheme.Options{
		Stdin: os.Stdin, Stdout: s.screen, Stderr: s.stderr,
		Files: scheme.HostFiles(), Strict: opts.Strict, Limits: opts.Limits,
	})
	return s
}

// Run does the work, reports any errors, and gives the exit status.
func (s *Session) Run(ctx context.Context) int {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt)
	defer stop()
	s.evaluate(ctx, s.runFiles)
	echo := scheme.Echo{On: !s.opts.Quiet || len(s.opts.Files) > 0}
	for s.opts.Loop && !s.exited && ctx.Err() == nil {
		form, err := s.Interp.ReadForm(ctx)
		if err != nil {
			if err != io.EOF {
				s.report(err)
			}
			break
		}
		s.evaluate(ctx, func(ctx context.Context) error {
			_, err := s.Interp.EvalForm(ctx, form, echo)
			return err
		})
	}
	return s.status
}

func (s *Session) runFiles(ctx context.Context) error {
	for _, f := range s.opts.Files {
		if _, err := s.Interp.EvalFile(ctx, f, scheme.Echo{On: !s.opts.Quiet}); err != nil {
			return err
		}
	}
	return nil
}

func (s *Session) evaluate(ctx context.Context, work func(context.Context) error) {
	if s.opts.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, s.opts.Timeout)
		defer cancel()
	}
	if err := work(ctx); err != nil {
		s.report(err)
	}
}

func (s *Session) report(err error) {
	s.status = 1
	switch e, ok := errors.AsType[*scheme.Error](err); {
	case !ok:
		fmt.Fprintln(s.stderr, "llscheme:", err)
	case e.Kind == scheme.Exited:
		s.status, s.exited = e.Status, true
	default:
		io.WriteString(s.stderr, e.Detail())
	}
}
