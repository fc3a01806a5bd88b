; 2 Lexical conventions
(show 'Hello (eq? 'abc 'ABC) '(+ - ... <=? a34kTMNs list->vector ::= 1+ -x) '#T '(a . (b . (c))) '(a .b))
(show "a\"b\\c" "two
lines" '(#\a #\A #\( #\space #\NewLine #\;) #e1.5 #i1/2 #x-fF #b101 #o17 #d10 #x#e10 1e2 1. .5 -.5e1 1#.# +5)

; 3.5 Proper tail recursion
(define (down n)
  (cond ((= n 0) 'done)
        ((even? n) (let () (let* () (letrec () (begin (and (or (if #t (down (- n 1))))))))))
        (else (case 1 ((1) (do () (#t (call-with-values (lambda () (- n 1)) down))))))))
(show (down 100000))

; 5.2 Definitions
(define add3 (lambda (x) (+ x 3)))
(define (rest . all) (cdr all))
(define head car)
(begin (define a 1) (begin) (define b 2))
(define a 3)
(show (add3 3) (rest 1 2) (head '(1 2)) a b)
(show (let ((x 5)) (define foo (lambda (y) (bar x y))) (define bar (lambda (a b) (+ (* a b) a))) (foo (+ x 3))))
(define (ordered x)
  (define (get) later)
  (define x 1)
  (define (twice) (* 2 (thrice)))
  (define later 2)
  (define (thrice) (* 3 x (get)))
  (twice))
(show (ordered 0))
(define ((adder a) b) (+ a b))
(show ((adder 1) 2))
; These are free names in R5RS, so they can be used before they are defined.
(define (early) (set! time (+ time 1)) (list time (trace 1) (when 2)))
(define time 0)
(define (trace x) (- x))
(define (when x) (* x x))
(show (early))
