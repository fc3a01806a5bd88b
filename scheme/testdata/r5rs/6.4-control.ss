(define cc call-with-current-continuation)
(show (procedure? car) (procedure? 'car) (procedure? (lambda () 1)) (cc procedure?))
(show (apply + (list 3 4)) (apply + 1 2 '(3)) (apply apply (list list 1 '(2))) (apply map list '((1 2) (3 4))))
(show (map cadr '((a b) (d e))) (map + '(1 2 3) '(4 5 6)) (map car '()) (let ((n 0)) (map (lambda (x) (set! n (+ n 1)) n) '(a b))))
(show (let ((seen '())) (for-each (lambda (a b) (set! seen (cons (- a b) seen))) '(5 7) '(1 2)) seen))

(define count 0)
(define p (delay (begin (set! count (+ count 1)) (if (> count 5) count (force p)))))
(show (force p) (force p) count p)
(define (from n) (cons n (delay (from (+ n 1)))))
(show (car (force (cdr (force (cdr (from 0)))))))

(show (cc (lambda (exit) (for-each (lambda (x) (if (negative? x) (exit x))) '(54 0 -3 -9)) #t)))
(show (call-with-values (lambda () (values 4 5)) (lambda (a b) b)) (call-with-values * -) (call-with-values values list))
(show (call-with-values (lambda () (cc (lambda (k) (k 1 2)))) list) (call-with-values (lambda () (dynamic-wind list (lambda () (values 1 2)) list)) list))

; A continuation re-enters letrec initialisers, arguments, let and map.
(show (let ((again #f))
        (letrec ((x (cc (lambda (c) (set! again c) 0))) (y (cc (lambda (c) (set! again c) 0))))
          (if again
              (let ((c again)) (set! again #f) (set! x 1) (set! y 1) (c 0))
              (+ x y)))))
(show (letrec ((x (cc list)) (y (cc list)))
        (if (procedure? x) (x (pair? y)))
        (if (procedure? y) (y (pair? x)))
        (let ((x (car x)) (y (car y))) (and (cc x) (cc y) (cc x)))))
(show (letrec ((x (cc (lambda (c) (list #t c))))) (if (car x) ((cadr x) (list #f (lambda () x))) (eq? x ((cadr x))))))
(show (cc (lambda (c) (0 (c 0)))) ((cc cc) (lambda (x) 'hey)))
(show (let ((k #f) (all '()))
        (let ((a 1) (b (cc (lambda (c) (set! k c) 1))))
          (set! a (+ a b))
          (set! all (cons a all))
          (if (< b 3) (k (+ b 1)) all))))
(show (let ((k #f) (all '()))
        (let ((r (map (lambda (x) (cc (lambda (c) (if (= x 2) (set! k c)) x))) '(1 2 3))))
          (set! all (cons r all))
          (if (< (length all) 3) (k (length all)) all))))
(show (let ((k #f) (all '()))
        (let ((r (map (lambda (x y) (cc (lambda (c) (if (= x 1) (set! k c)) (+ x y)))) '(1 2 3) '(10 20 30))))
          (set! all (cons r all))
          (if (null? (cdr all)) (k 0) all))))
; It comes back, more than once, to a recursion deeper than one stack.
(show (let ((k #f) (sums '()))
        (let ((sum (let deep ((n 50000)) (if (= n 0) (cc (lambda (c) (set! k c) 0)) (+ 1 (deep (- n 1)))))))
          (set! sums (cons sum sums))
          (if (< (length sums) 3) (k (length sums)) sums))))

(define path '())
(define (wound name thunk)
  (dynamic-wind (lambda () (set! path (cons (list 'in name) path))) thunk (lambda () (set! path (cons (list 'out name) path)))))
(let ((k #f))
  (wound 'both
         (lambda ()
           (wound 'a (lambda () (wound 'b (lambda () (cc (lambda (c) (set! k c)))))))
           (wound 'c (lambda () (if k (let ((c k)) (set! k #f) (c 0))))))))
(show (reverse path))

; At top level, a continuation finishes its own form and goes on after the current one.
(define resume #f)
(show (+ 1 (cc (lambda (c) (set! resume c) 1))))
(resume 10)
(show 'after)

; 6.5 Eval
(show (eval '(* 7 3) (scheme-report-environment 5)) ((eval '(lambda (f x) (f x x)) (null-environment 5)) + 10))
(eval '(define made (list count)) (interaction-environment))
(show made)

; A work list grows while for-each or map goes through it.
(define (visiting walk . others)
  (let ((queue (list 1)) (seen '()))
    (apply walk
           (lambda (n . more)
             (set! seen (cons (cons n more) seen))
             (if (< n 4) (set-cdr! (list-tail queue (- n 1)) (list (+ n 1)))))
           queue others)
    (reverse seen)))
(show (visiting for-each) (visiting map) (visiting for-each '(a b c d)))
