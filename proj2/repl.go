package proj2

import (
	"cmp"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/llscheme/llscheme/builtins"
	"github.com/llscheme/llscheme/scheme"
	"github.com/llscheme/llscheme/scheme/source"
)

// Install binds (compare), unless the interpreter is strict. It judges the
// functions as they are defined at that moment, has show write the report, and
// returns ((name status) ...) for those that are not ok.
func Install(in *scheme.Interp, show func(io.Writer, *Report) error) {
	if in.Strict() {
		in.Undefine("compare", scheme.NotInR5RS)
		return
	}
	silently, _ := in.Lookup("with-output-to-string")
	proc := in.NewProc(scheme.Proc{Name: "compare", Func: func(c *scheme.Call) (value, error) {
		var r *Report
		_, err := in.Call(c.Context(), silently, in.NewProc(scheme.Proc{Name: "compare", Func: func(c *scheme.Call) (value, error) {
			r = compareSession(c)
			// If the session's own limit on steps ran out, that is no fault of the functions.
			return scheme.Unspecified(), cmp.Or(c.Context().Err(), c.Work(1))
		}}))
		if err == nil {
			err = show(c.Output(), r)
		}
		if err != nil {
			return scheme.Unspecified(), err
		}
		if r.OK() {
			c.Note("note: the REPL accepts syntax that the graders' R5RS lacks, such as when and [ ]. To check for that too, run llscheme compare on your file.")
		}
		return summary(r), nil
	}})
	in.Define("compare", proc)
	in.Define("go:compare", proc)
}

// compareSession leaves the interpreter's globals and limits as it found them.
func compareSession(c *scheme.Call) *Report {
	in := c.Interp()
	limits, before := in.SetLimits(scheme.Limits{}), globals(in)
	defer func() {
		in.SetLimits(limits)
		for name := range globals(in) {
			if _, ok := before[name]; !ok {
				in.Undefine(name, "")
			}
		}
		for name, v := range before {
			in.Define(name, v)
		}
	}()
	j := newJudge(c.Context(), in, NewSuite(DefaultSeed, DefaultCount), limits.Memory)
	withholdExtensions(in)
	r := j.report()
	j.locate(r, func(name string) *source.File {
		f, _ := c.ReadFile(name)
		return f
	})
	if i := slices.IndexFunc(r.Functions, func(f Function) bool { return f.File != "" }); i >= 0 {
		r.File = r.Functions[i].File
	}
	return r
}

// globals gives the variables by their names as spelled.
func globals(in *scheme.Interp) map[string]value {
	all := map[string]value{}
	for _, name := range in.Names() {
		if v, ok := in.Lookup(name); ok {
			all[name] = v
		}
	}
	return all
}

// withholdExtensions unbinds the builtin procedures that the graders lack.
func withholdExtensions(in *scheme.Interp) {
	full, strict := scheme.New(scheme.Options{}), scheme.New(scheme.Options{Strict: true})
	builtins.Install(full)
	builtins.Install(strict)
	extensions := globals(full)
	maps.DeleteFunc(extensions, func(name string, _ value) bool {
		_, standard := strict.Lookup(name)
		return standard || slices.Contains(builtins.Assignment(), name)
	})
	for name, original := range extensions {
		v, _ := in.Lookup(name)
		now, _ := v.AsProc()
		if was, _ := original.AsProc(); isPrimitive(v) && now.Params == was.Params {
			in.Undefine(name, scheme.NotInR5RS)
		}
	}
}

func summary(r *Report) value {
	var faults []value
	for _, f := range r.Functions {
		if f.Status != OK {
			faults = append(faults, scheme.List(scheme.Symbol(strings.ToLower(f.Name)), scheme.Symbol(string(f.Status))))
		}
	}
	if r.Together != nil {
		faults = append(faults, scheme.List(scheme.Symbol("together"), scheme.Symbol(string(Wrong))))
	}
	return scheme.List(faults...)
}
