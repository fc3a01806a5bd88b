;;; The four functions that the assignment gives.
;;; A set is a list with no element twice. Elements are compared with equal?.

;; Whether x is an element of lst, at its top level.
(define contains?
  (lambda (lst x)
    (if (member x lst) #t #f)))

;; The set of what is in a or in b. New elements go onto the front, so a comes
;; back unchanged when b adds nothing. That is how a fixpoint sees its end.
(define union
  (lambda (a b)
    (letrec ((add (lambda (set more)
                    (cond ((null? more) set)
                          ((contains? set (car more)) (add set (cdr more)))
                          (else (add (cons (car more) set) (cdr more)))))))
      (if (null? a) b (add a b)))))

;; lst without any x.
(define removeMatch
  (lambda (lst x)
    (cond ((null? lst) '())
          ((equal? (car lst) x) (removeMatch (cdr lst) x))
          (else (cons (car lst) (removeMatch (cdr lst) x))))))

;; The empty string, as it stands in rules and in FIRST sets.
(define epsilon
  (lambda () "eps"))
