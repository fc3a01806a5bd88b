; A recursive-descent calculator, with one procedure for each nonterminal.
;
;   llscheme calculator.ss
;
; E  -> T E'        E' -> + T E' | - T E' | ε
; T  -> F T'        T' -> * F T' | / F T' | ε
; F  -> number | < E >

(define (calculate tokens)
  (define (peek) (if (null? tokens) 'eof (car tokens)))
  (define (take!)
    (let ((token (peek)))
      (set! tokens (cdr tokens))
      token))
  (define (expect! token)
    (if (eq? (peek) token) (take!) (error "expected" token 'but 'found (peek))))

  ; E' and T' are handed the value so far, which makes 8 - 2 - 1 group to the left.
  (define (E) (E-rest (T)))
  (define (E-rest left)
    (case (peek)
      ((+) (take!) (E-rest (+ left (T))))
      ((-) (take!) (E-rest (- left (T))))
      (else left)))
  (define (T) (T-rest (F)))
  (define (T-rest left)
    (case (peek)
      ((*) (take!) (T-rest (* left (F))))
      ((/) (take!) (T-rest (/ left (F))))
      (else left)))
  (define (F)
    (if (number? (peek))
        (take!)
        (begin
          (expect! '<)
          (let ((inside (E)))
            (expect! '>)
            inside))))

  (let ((value (E)))
    (if (null? tokens) value (error "expected the end, but found" (peek)))))

(calculate '(8 - 2 - 1))
(calculate '(2 * < 3 + 4 > / 6))
