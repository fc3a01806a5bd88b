; Backtracking with call/cc and a macro, in plain R5RS.
;
;   llscheme --strict backtrack.ss

; Calling fail goes back to the latest choice that has an alternative left.
(define fail (lambda () 'no-more))

(define (choose items)
  (let ((earlier fail))
    (call-with-current-continuation
     (lambda (return)
       (for-each (lambda (item)
                   (call-with-current-continuation
                    (lambda (next)
                      (set! fail (lambda () (next #f)))
                      (return item))))
                 items)
       (set! fail earlier)
       (earlier)))))

(define-syntax search
  (syntax-rules (in where)
    ((_ ((name in items) ...) where test)
     (let* ((name (choose items)) ...)
       (if test (list name ...) (fail))))))

(define sides '(5 6 7 8 9 10 11 12 13))

(search ((a in sides) (b in sides) (c in sides))
  where (= (+ (* a a) (* b b)) (* c c)))
