package scheme_test

import (
	"context"
	"errors"
	"io"
	"runtime"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/llscheme/llscheme/scheme"
)

const helpers = `
(define ring (list 1 2))
(set-cdr! (cdr ring) ring)
(define (shared n x) (if (= n 0) x (shared (- n 1) (cons x x))))
(define (nested n x) (if (= n 0) x (nested (- n 1) (list x))))
(define-syntax forever (syntax-rules () ((_ (x start) next) (let loop ((x start)) (loop next)))))`

func limited(t *testing.T, l scheme.Limits) *scheme.Interp {
	t.Helper()
	files := fstest.MapFS{"self.ss": {Data: []byte(`(load "self.ss")`)}}
	in := scheme.New(scheme.Options{Files: scheme.ReadOnly(files), Limits: l})
	if _, err := in.Eval(t.Context(), helpers); err != nil {
		t.Fatal(err)
	}
	return in
}

func TestRunaways(t *testing.T) {
	steps, memory := scheme.Limits{Steps: 100_000}, scheme.Limits{Steps: 1e9, Memory: 4 << 20}
	for _, c := range []struct {
		limits  scheme.Limits
		program string
		want    scheme.ErrorKind
	}{
		{steps, "(let loop () (loop))", scheme.StepLimit},
		{steps, "(define (f) (f)) (f)", scheme.StepLimit},
		{steps, "((call/cc call/cc) (call/cc call/cc))", scheme.StepLimit},
		{steps, "(let ((k (call/cc values))) (k k))", scheme.StepLimit},
		{steps, "(write (shared 100 1))", scheme.StepLimit},
		{steps, "(pretty-print (shared 100 1))", scheme.StepLimit},
		{steps, "(list-tail ring (expt 10 30))", scheme.StepLimit},
		{steps, "(eval (list 'quote (shared 100 1)))", scheme.StepLimit},
		{steps, "(define a (make-string 10000)) (define b (string-copy a)) (do ((i 0 (+ i 1))) ((= i 99)) (equal? a b))", scheme.StepLimit},
		{steps, "(define a (make-string 10000)) (define b (list (string-copy a))) (do ((i 0 (+ i 1))) ((= i 99)) (member a b))", scheme.StepLimit},

		{memory, "(define (f) (+ 1 (f))) (f)", scheme.DepthLimit},
		{memory, "(define (f x) (map f '(1))) (f 1)", scheme.DepthLimit},
		{memory, "(define (f) (+ 1 (call/cc (lambda (k) (f))))) (f)", scheme.DepthLimit},
		{memory, "(forever (x '()) (cons 1 x))", scheme.MemoryLimit},
		{memory, "(forever (x '(1)) (append x x))", scheme.MemoryLimit},
		{memory, `(forever (x "a") (string-append x x))`, scheme.MemoryLimit},
		{memory, "(forever (x 0) (lambda () x))", scheme.MemoryLimit},
		{memory, "(forever (x 0) (delay x))", scheme.MemoryLimit},
		{memory, "(forever (x 0) (vector x))", scheme.MemoryLimit},
		{memory, "(forever (x 0) (car (cons (call/cc values) x)))", scheme.MemoryLimit},
		{memory, "(forever (x 0) (let ((c '(1))) (set-cdr! c (cons 1 (cdr c)))))", scheme.MemoryLimit},
		{memory, `(forever (p (open-output-string)) (begin (display "text" p) p))`, scheme.MemoryLimit},
		{memory, "(forever (x 0) (begin (putprop 'a x x) (+ x 1)))", scheme.MemoryLimit},
		{memory, "(define l (vector->list (make-vector 10000))) (let f () (sort l (lambda (a b) (f))))", scheme.MemoryLimit},
		{memory, "(do ((i 0 (+ i 1)) (x '() (cons (open-output-string) x))) ((= i 50000)))", scheme.MemoryLimit},
		{memory, "(define l (vector->list (make-vector 1000))) (do ((i 0 (+ i 1))) ((= i 200)) (eval `(define-syntax ,(string->symbol (number->string i)) (syntax-rules () ((_) ,l)))))", scheme.MemoryLimit},
		{memory, `(read (open-input-string (string-append "(" (make-string 90000 #\') "a)")))`, scheme.MemoryLimit},
		{memory, "(make-vector (expt 10 12))", scheme.MemoryLimit},
		{memory, "(make-string (expt 10 30))", scheme.MemoryLimit},
		{memory, "(expt 7 (expt 10 12))", scheme.MemoryLimit},
		{memory, "(forever (x 2) (* x x))", scheme.MemoryLimit},
		{memory, "#e1e999999999", scheme.MemoryLimit},

		{memory, "(length ring)", scheme.RuntimeError},
		{memory, "(member 3 ring)", scheme.RuntimeError},
		{memory, "(append ring '())", scheme.RuntimeError},
		{memory, "(map - ring)", scheme.RuntimeError},
		{memory, "(apply + ring)", scheme.RuntimeError},
		{memory, "(car (vector ring (shared 100 1)))", scheme.RuntimeError},
		{memory, "(eval ring)", scheme.SyntaxError},
		{memory, `(load "self.ss")`, scheme.DepthLimit},

		{memory, "(define-syntax m (syntax-rules () ((_) (m)))) (m)", scheme.MemoryLimit},
		{memory, "(define-syntax m (syntax-rules () ((_ x ...) (m x ... x ...)))) (m 1)", scheme.MemoryLimit},
		{memory, "(define-syntax m (syntax-rules () ((_) (let () 1 (m))))) (list (m))", scheme.DepthLimit},
		{memory, "(define-syntax m (syntax-rules () ((_) (list (m))))) (m)", scheme.DepthLimit},
		{memory, strings.Repeat("(", 200_000), scheme.DepthLimit},
		{memory, strings.Repeat("'#;", 200_000), scheme.DepthLimit},
	} {
		t.Run(c.program[:min(len(c.program), 60)], func(t *testing.T) {
			in := limited(t, c.limits)
			if e := failure(t, in, c.program); e.Kind != c.want || e.Pos.Line == 0 {
				t.Errorf("want kind %d with a position, got %d: %.500s", c.want, e.Kind, e.Detail())
			}
			if v, err := in.Eval(t.Context(), "(nested 2 (cadr ring))"); err != nil || v.String() != "((2))" {
				t.Errorf("afterwards: %v, %v", v, err)
			}
		})
	}
}

func TestLargeButFinite(t *testing.T) {
	for program, want := range map[string]string{
		"(define (depth n) (if (= n 0) 0 (+ 1 (depth (- n 1))))) (depth 1000000)":                                  "1000000",
		"(define (f n) (if (= n 0) 0 (+ 1 (car (map f (list (- n 1))))))) (f 300000)":                              "300000",
		"(define (f n) (if (= n 0) 0 (+ 1 (call/cc (lambda (k) (k (f (- n 1)))))))) (f 300000)":                    "300000",
		"(apply + (vector->list (make-vector 500000 1)))":                                                          "500000",
		"(length (apply (lambda all all) (vector->list (make-vector 500000 1))))":                                  "500000",
		"(equal? (nested 300000 1) (nested 300000 1))":                                                             "#t",
		"(equal? (shared 200 1) (shared 200 1))":                                                                   "#t",
		"(string-length (with-output-to-string (lambda () (write (nested 300000 1)))))":                            "600001",
		"(length (list " + strings.Repeat("1 ", 100_000) + "))":                                                    "100000",
		"(or " + strings.Repeat("#f ", 50_000) + "1)":                                                              "1",
		"(cond " + strings.Repeat("((pair? 1) 0) ", 5000) + "(else 1))":                                            "1",
		"(call/cc (lambda (k) (let f ((n 50000)) (if (= n 0) (k 1) (dynamic-wind + (lambda () (f (- n 1))) +)))))": "1",
	} {
		if v, err := limited(t, scheme.Limits{}).Eval(t.Context(), program); err != nil || v.String() != want {
			t.Errorf("%.100s: got %s, %.200v; want %s", program, v.Cut(50), err, want)
		}
	}
}

// Garbage does not count against the limit, and Go's heap does not keep it either.
func TestLoopsRunInConstantSpace(t *testing.T) {
	for _, body := range []string{
		"(apply f (list (- n 1)))",
		"(call/cc (lambda (k) (f (- n 1))))",
		"(call-with-values (lambda () (- n 1)) f)",
		"(cond ((- n 1) => f))",
		"(begin (set! stream (force (cdr stream))) (f (- n 1)))",
		"(if (= 0 (modulo n 8)) (eval `(f (- ,n 1)) (interaction-environment)) (f (- n 1)))",
	} {
		in := limited(t, scheme.Limits{Memory: 1 << 20})
		in.DefineProc(scheme.Proc{Name: "heap", Func: func(*scheme.Call) (scheme.Value, error) {
			var stats runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&stats)
			return scheme.Int(int(stats.HeapAlloc)), nil
		}})
		v, err := in.Eval(t.Context(), `
			(define (from n) (cons n (delay (from (+ n 1)))))
			(define stream (from 0))
			(define (f n) (if (= n 0) (heap) `+body+`))
			(let ((before (heap))) (- (f 300000) before))`)
		if grown, _ := v.AsInt(); err != nil || grown > 2<<20 {
			t.Errorf("%s: the heap grew by %d bytes, %v", body, grown, err)
		}
	}
}

func TestStepsAreRepeatable(t *testing.T) {
	in := limited(t, scheme.Limits{Steps: 10_000})
	turns := func() int {
		failure(t, in, "(define n 0) (forever (x 0) (set! n (+ n 1)))")
		v, _ := in.Lookup("n")
		n, _ := v.AsInt()
		return n
	}
	if first, second := turns(), turns(); first != second || first < 9_900 || first > 10_000 {
		t.Errorf("stopped after %d turns, then after %d", first, second)
	}
}

func TestContextStops(t *testing.T) {
	silent, _ := io.Pipe()
	defer silent.Close()
	for _, program := range []string{"(forever (x 0) x)", "(write (shared 100 1))", "(list-tail ring (expt 10 30))", "(read)"} {
		ctx, cancel := context.WithCancel(t.Context())
		in := scheme.New(scheme.Options{Stdin: silent})
		in.DefineProc(scheme.Proc{Name: "cancel", Func: func(*scheme.Call) (scheme.Value, error) {
			cancel()
			return scheme.Unspecified(), nil
		}})
		_, err := in.Eval(ctx, helpers+"(begin (cancel) "+program+")")
		if e, ok := errors.AsType[*scheme.Error](err); !ok || e.Kind != scheme.Stopped || !errors.Is(err, context.Canceled) || e.Pos.Line == 0 {
			t.Errorf("%s: got %v", program, err)
		}
	}
}
