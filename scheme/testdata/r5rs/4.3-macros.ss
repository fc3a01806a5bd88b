; 4.3.1 Binding constructs for keywords
(show (let-syntax ((when (syntax-rules () ((when test a b ...) (if test (begin a b ...))))))
        (let ((if #t)) (when if (set! if 'now)) if)))
(show (let ((x 'outer)) (let-syntax ((m (syntax-rules () ((m) x)))) (let ((x 'inner)) (m)))))
(show (letrec-syntax ((any (syntax-rules () ((_) #f) ((_ e) e) ((_ e1 e2 ...) (let ((temp e1)) (if temp temp (any e2 ...)))))))
        (let ((x #f) (y 7) (temp 8) (let odd?) (if even?)) (any x (let temp) (if y) y))))
(show (let ((f (lambda () 'procedure)))
        (let-syntax ((f (syntax-rules () ((_) 'macro))) (g (syntax-rules () ((_) (f))))) (g))))
(show (let ((x 1)) (let-syntax () (define x 2) 3) x))

; 4.3.2 Pattern language
(define-syntax shape
  (syntax-rules (to)
    ((_ a to b) '(range a b))
    ((_ #(v ...)) '(vector v ...))
    ((_ "s" 1 #\c) 'data)
    ((_ (a . b)) '(pair a b))
    ((_ a ... y z) '(last z y a ...))
    ((_ . rest) '(other rest))))
(show (shape 1 to 2) (shape #(1 2)) (shape "s" 1 #\c) (shape (1 2 3)) (shape (1 . 2)) (shape 1 2 3 4) (shape) (shape . 5))
(show (let ((to 0)) (shape 1 to 2)))
(define-syntax regroup (syntax-rules () ((_ (k v ...) ...) '((k ...) (v ... ...) ((v ...) ...) (k v ... k) ...))))
(show (regroup (a 1 2) (b) (c 3)))
(define-syntax each-with (syntax-rules () ((_ x (y ...) (z ...)) '((x y z ...) ...))))
(show (each-with 0 (1 2) (a b c)))
(define-syntax dotted (syntax-rules () ((_ (a ...) b) '(a ... . b))))
(show (dotted () 1) (dotted (1) (2 3)) (dotted (1) 2))

; No name is reserved.
(show (let ((=> #f)) (cond (#t => 'ok))) (let ((else #f)) (cond (else 1) (#t 2))))
(show ((lambda lambda lambda) 'x) ((lambda (begin) (begin 1 2 3)) (lambda lambda lambda)) (let ((quote -)) (eqv? '1 1)))
(show (let ((define list)) (define 1 2)) (let ((if list) (let 1) (cons 2)) (and `(,let ,cons) (or #f (if 1 2 3)))))
(show (let ((memv #f) (eqv? #f)) (case 1 ((1) 'one))))

; Macros that expand to definitions, and that define macros.
(define-syntax define-both (syntax-rules () ((_ a b v) (begin (define a v) (define b v)))))
(define-both p q 7)
(show p q (let () (define-both p q 8) (+ p q)))
(define-syntax define-counter
  (syntax-rules () ((_ name) (begin (define n 0) (define (name) (set! n (+ n 1)) n)))))
(define n 'mine)
(define-counter c1)
(define-counter c2)
(show (c1) (c1) (c2) n (let () (define-counter c3) (define-counter c4) (c3) (list (c3) (c4))))
(define-syntax define-lister
  (syntax-rules () ((_ name tag) (define-syntax name (syntax-rules () ((_ x (... ...)) (list 'tag x (... ...))))))))
(define-lister lister t)
(show (lister 1 2))
(show (let ((a 1))
        (letrec-syntax ((foo (syntax-rules () ((_ b) (bar a b))))
                        (bar (syntax-rules () ((_ c d) (cons c (let ((c 3)) (list d c 'c)))))))
          (let ((a 2)) (foo a)))))
(show (let ((x 1))
        (let-syntax ((foo (syntax-rules () ((_ y) (let-syntax ((bar (syntax-rules () ((_) (let ((x 2)) y))))) (bar))))))
          (foo x))))
(show (let-syntax ((foo (syntax-rules () ((_ e) (lambda () e))))) (let ((+ *)) ((foo (+ 2 3))))))
(show (let-syntax ((foo (syntax-rules () ((_ var) (define var 1)))))
        (let ((x 2)) (begin (define foo +)) (cond (else (foo x))) x)))
(define-syntax rev (syntax-rules () ((_ () r) 'r) ((_ (a . d) r) (rev d (a . r)))))
(show (rev (1 2 3 4) ()))
(define-syntax same-name?
  (syntax-rules () ((_ a b) (let-syntax ((test (syntax-rules (a) ((_ a) #t) ((_ other) #f)))) (test b)))))
(show (same-name? x x) (same-name? x y))

; One variable under different numbers of ellipses, and a tail with nothing before it.
(define-syntax each-with-all (syntax-rules () ((_ a ...) '((a a ...) ...))))
(define-syntax grid (syntax-rules () ((_ (a ...) ...) '(((a (a ...) ...) ...) ...))))
(define-syntax formals (syntax-rules () ((_ (a ... . rest)) '((a ...) rest))))
(show (each-with-all 1 2 3) (grid (1 2) (3)) (formals (a b . c)) (formals all) (formals ()))
