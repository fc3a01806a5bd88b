; 6.3.1 Booleans
(show (not 3) (not '()) (not #f) (boolean? #f) (boolean? 0) (boolean? '()))

; 6.3.2 Pairs and lists
(define x (list 'a 'b 'c))
(show (pair? x) (pair? '()) (pair? '#(a)) (cons 'a 3) (cons '(a) '(b)) (car x) (cdr x) (null? x) (list? x) (list? '(a . b)))
(show (cadar '((1 2))) (caddr x) (cdddr x) (cadddr '(1 2 3 4)) (caaaar '((((1))))) (cddddr '(1 2 3 4 5)) (cdadar '((1 (2 3)))))
(show (length x) (length '()) (append) (append x) (append '(a) '() '(b) 'c) (append '() 'a) (eq? (cdr (append '(0) x)) x))
(show (reverse '(a (b c) d)) (list-tail x 3) (list-ref x 2) (list))
(show (memq 'b x) (memq (list 'a) '((a))) (member (list 'a) '(b (a) c)) (memv 1.5 '(1 1.5)) (member "b" '("a" b "b")) (member 2 '(2 . 3)))
(show (assq 'b '((a 1) (b 2))) (assq 'd '((a 1))) (assv 5 '((2 3) (5 7))) (assoc (list 'a) '(((a)) ((b)))) (assoc "b" '((b 1) ("b" 2))))
(set-car! x 1)
(set-cdr! (cdr x) 4)
(show x)
(set-cdr! (cdr x) x)
(show (list? x) x (let ((s (list 1))) (list s s)) (let ((v (vector 1 2))) (vector-set! v 0 v) v))

; 6.3.3 Symbols
(show (symbol? 'a) (symbol? "a") (symbol? '()) (symbol->string 'Martin) (string->symbol "Malvina") (eq? 'x (string->symbol "x")))
(show (map string->symbol '("a b" "" "1" "." "a|b" "(" "#a" "a#")) '|K. Harper|)

; 6.3.4 Characters
(show (char? #\a) (char=? #\a #\a) (char<? #\a #\b #\c) (char>? #\a #\b) (char<=? #\a #\a) (char>=? #\a #\b))
(show (char-ci=? #\a #\A) (char-ci<? #\a #\B) (char-ci>? #\a #\B) (char-ci<=? #\Z #\a) (char-ci>=? #\Z #\a))
(show (char-alphabetic? #\λ) (char-numeric? #\5) (char-whitespace? #\tab) (char-upper-case? #\a) (char-lower-case? #\a))
(show (char->integer #\A) (integer->char 955) (char-upcase #\λ) (char-downcase #\A) (map integer->char '(0 1 9 10 13 127)))

; 6.3.5 Strings
(define s (make-string 3 #\*))
(string-set! s 1 #\ε)
(show s (string? s) (string) (string #\a #\b) (string-length s) (string-ref s 1) (substring "hello" 1 3) (substring "hi" 2 2))
(show (string=? "a" "a") (string<? "a" "ab") (string>? "b" "ab") (string<=? "" "") (string>=? "A" "a"))
(show (string-ci=? "aB" "Ab") (string-ci<? "a" "B") (string-ci>? "a" "B") (string-ci<=? "B" "a") (string-ci>=? "B" "a"))
(define copy (string-copy s))
(string-fill! s #\-)
(show s copy (string-append) (string-append "a" "" "bc") (string->list "ab") (list->string '(#\a #\newline #\tab)))

; 6.3.6 Vectors
(define v (vector 'a 'b 'c))
(vector-set! v 1 '("x"))
(show v (vector? v) (vector? '(1)) (make-vector 2 'z) (vector) (vector-length v) (vector-ref v 2) (vector->list v) (list->vector '(1 2)))
(vector-fill! v 0)
(show v)
(show (list-ref '(a b c) 1.) (list-tail '(a b c) 2.) '(#\a#\b #\space#\c) (eqv? '#() '#()))
(show (char-lower-case? #\ª) (char-upper-case? #\Ⅰ) (char-alphabetic? #\Ⅰ))
