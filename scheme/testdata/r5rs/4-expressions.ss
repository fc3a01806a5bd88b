; 4.1 Primitive expression types
(define x 28)
(show x (quote a) '#(a b c) '(+ 1 2) ''a '() '"abc" 145932 '#t)
(show ((if #f + *) 3 4) ((lambda x x) 3 4 5 6) ((lambda (x y . z) z) 3 4 5 6) ((lambda (x . z) z) 3))
(show (if (> 3 2) 'yes 'no) (if '() 'yes 'no) (if 0 'yes))
(set! x 4)
(show (+ x 1))
(define trail '())
(define (mark v) (set! trail (cons v trail)) v)
(show ((mark list) (mark 1) (mark 2) (mark 3)) (list-tail (reverse trail) 1))
(define (pick) 'old)
(define (swap-pick!) (set! pick (lambda () 'new)))
(show (let ((v 1)) (+ v (begin (set! v 10) v))))
(show ((lambda (f) (f)) (begin (swap-pick!) pick)))

; 4.2.1 Conditionals
(show (cond ((> 3 2) 'greater) ((< 3 2) 'less)) (cond ((> 3 3) 'greater) (else 'equal)))
(show (cond ((assv 'b '((a 1) (b 2))) => cadr) (else #f)) (cond (#f) (7)) (cond (#f 1)))
(show (case (* 2 3) ((2 3 5 7) 'prime) ((1 4 6 8 9) 'composite)) (case (car '(c d)) ((a e) 'vowel) (else 'consonant)))
(show (case 2.5 ((2.5) 'float)) (case (expt 10 30) ((1000000000000000000000000000000) 'big)) (case #\a (() 1) ((#\a) 2)))
(show (and (= 2 2) (> 2 1)) (and 1 2 'c '(f g)) (and) (and 1 #f (car '())))
(show (or (= 2 2) (< 2 1)) (or #f #f #f) (or) (or (memq 'b '(a b c)) (/ 3 0)))

; 4.2.2 Binding constructs
(show (let ((x 2) (y 3)) (let ((x 7) (z (+ x y))) (* z x))))
(show (let ((x 2) (y 3)) (let* ((x 7) (z (+ x y))) (* z x))) (let* () 1) (let* ((x 1) (x (+ x 1))) x))
(show (letrec ((ev? (lambda (n) (if (zero? n) #t (od? (- n 1))))) (od? (lambda (n) (if (zero? n) #f (ev? (- n 1)))))) (ev? 88)))
(show (letrec ((f (lambda () n)) (n 5)) (f)) (letrec ((f (lambda () 1))) (set! f (lambda () 2)) (f)))

; 4.2.3 Sequencing, 4.2.4 Iteration
(show (begin (set! x 5) (+ x 1)))
(show (do ((vec (make-vector 5)) (i 0 (+ i 1))) ((= i 5) vec) (vector-set! vec i i)))
(show (do ((x '(1 3 5 7 9) (cdr x)) (sum 0 (+ sum (car x)))) ((null? x) sum)))
(show (let loop ((in '(3 -2 1 6 -5)) (plus '()) (minus '()))
        (cond ((null? in) (list plus minus))
              ((>= (car in) 0) (loop (cdr in) (cons (car in) plus) minus))
              (else (loop (cdr in) plus (cons (car in) minus))))))
; Each turn of a loop has variables of its own.
(show (map (lambda (f) (f)) (do ((i 0 (+ i 1)) (fs '() (cons (lambda () (set! i (+ i 10)) i) fs))) ((= i 3) fs))))
(show (let swap ((a 1) (b 2) (n 3)) (if (= n 0) (list a b) (swap b a (- n 1)))))
(show (let outer ((i 0) (all '())) (if (= i 2) all (let inner ((j 0) (all all)) (if (= j 2) (outer (+ i 1) all) (inner (+ j 1) (cons (list i j) all)))))))
(show (let - ((n (- 1))) n) (let f ((n 3)) (if (= n 0) 0 (+ n (f (- n 1))))) (let f () (set! f 1) f))

; 4.2.5 Delayed evaluation, 4.2.6 Quasiquotation
(show (force (delay (+ 1 2))))
(show `(list ,(+ 1 2) 4) (let ((name 'a)) `(list ,name ',name)) `(a ,(+ 1 2) ,@(map abs '(4 -5 6)) b))
(show `((foo ,(- 10 3)) ,@(cdr '(c)) . ,(car '(cons))) `#(10 5 ,(sqrt 4) ,@(map sqrt '(16 9)) 8) `(,@'() . x) `(1 ,@'(2)))
(show `(a `(b ,(+ 1 2) ,(foo ,(+ 1 3) d) e) f))
(show (let ((name1 'x) (name2 'y)) `(a `(b ,,name1 ,',name2 d) e)) `(1 ```,,@,,@(list (+ 1 2)) 4))
(show (quasiquote (list (unquote (+ 1 2)) 4)) (let ((unquote 1)) `(,foo)) `#() `,1)

; The operator is evaluated first, though what changes it is written later.
(define (stage x) 'old)
(define (staged) (stage (restage!)))
(define (restage!) (set! stage (lambda (x) 'new)))
(show (staged) (staged))
(show (case 'b (a 1) (b 2)) (case "eps" (("eps") 'string) (else 'other)))
