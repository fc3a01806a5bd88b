#lang r5rs
#| nested #| block |# comment |#
(show [list 1 #;(ignored) 2] ’(a “b”))
(require-library "compat.ss")
(show (when #t 1 2) (unless #f (define x 3) x) (begin0 1 2) (call/cc (lambda (k) (k 1) 2)))
(putprop 'a 'colour 'red)
(show (getprop 'a 'colour) (getprop 'a 'size) (getprop 'b 'colour 'none))
(show (filter odd? '(1 2 3 4 5)) (filter odd? '()))
(show (sort '(3 1 2 5 4) <) (sort > '(1 2 3)) (sort '() <) (sort '((1 a) (0 b) (1 c) (0 d)) (lambda (x y) (< (car x) (car y)))))
(show (let ((k #f) (all '()))
        (let ((sorted (sort '(2 1 3) (lambda (a b) (call/cc (lambda (c) (if (not k) (set! k c)) (< a b)))))))
          (set! all (cons sorted all))
          (if (null? (cdr all)) (k #t) all))))
(show (with-output-to-string (lambda () (write "a") (display 1))) (call-with-output-string (lambda (p) (write 'b p))))
(show (let ((p (open-output-string))) (write-char #\x p) (get-output-string p)) (read (open-input-string "(1 . 2) rest")))
(show (let () (define a 1) (define b (+ a 1)) (define-syntax twice (syntax-rules () ((_ x) (* 2 x)))) (twice b)))

(define (Fact n) (if (= n 0) 1 (* n (Fact (- n 1)))))
(trace Fact)
(Fact 2)
(untrace Fact)
(show (Fact 3))

(pretty-print '((start (e d c b a)) (stmts (e d c b a)) (morestmts ("eps" ",")) (value (9 8 7 6 5 4 3 2 1 0))))
(pretty-print (do ((i 140 (- i 1)) (all '() (cons i all))) ((< i 100) (list 'numbers all))))

(transcript-on "log")
(display "logged")
(transcript-off)
(show (call-with-input-file "log" read))

(define (head x) (car x))
(define (empty? x) (not (pair? x)))
(define (car x) 'mine)
(set! pair? (lambda (x) (or (null? x) (vector? x))))
(write (list (head '(1)) (cadr '(1 2)) (empty? '()) (empty? '(1))))
(newline)

; A macro may name its own ellipsis, and a let-syntax may define for the body around it.
(define-syntax backwards (syntax-rules ::: () ((_ ... args :::) (args ::: ...))))
(let-syntax ((twice (syntax-rules () ((_ x) (* 2 x))))) (define (double x) (twice x)))
(write (list (backwards 3 - 5) (double 4) (let () (letrec-syntax () (define inside 'ok)) inside)))
(newline)
