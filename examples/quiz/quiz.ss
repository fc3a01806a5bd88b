;;; A checker for a quiz markup, built on the LALR(1) parser:
;;;
;;;   llscheme run quiz.ss -e '(check-quiz "sample.quiz")'
;;;
;;; It prints what the quiz holds, or else the first error and its line. As in any
;;; front end, a scanner makes tokens of the text, the parser checks how they nest,
;;; and the actions, one for each reduction, check the rest.

;;; The ranges, as (least most)

(define single-marks '(1 2))
(define multi-marks '(2 8))
(define choices-per-question '(3 4))

;;; The grammar

;; The scanner puts a text token after every tag, even where there is no text. The
;; parser reduces only if it likes the next token, and it always likes that one. So
;; an action runs, and finds its error, before a wrong tag further on can.
(define quiz-grammar
  '((file      ()
               (file <quiz> text questions </quiz> text))
    (questions ()
               (questions question text))
    (question  (single text items </singleselect>)
               (multi text items </multiselect>))
    (single    (<singleselect>))
    (multi     (<multiselect>))
    (items     ()
               (items <choice> text </choice> text)
               (items <correct> text </correct> text))))

;; Each element's opening tag, closing tag, and depth in the file.
(define elements
  '((<quiz> </quiz> 1)
    (<singleselect> </singleselect> 2)
    (<multiselect> </multiselect> 2)
    (<choice> </choice> 3)
    (<correct> </correct> 3)))

(define opening car)
(define closing cadr)
(define depth caddr)

;; The element that a tag opens or closes, or #f.
(define (element-of name)
  (find (lambda (element) (memq name element)) elements))

(define (find wanted? items)
  (cond ((null? items) #f)
        ((wanted? (car items)) (car items))
        (else (find wanted? (cdr items)))))

;;; The scanner

;; A tag is (name line word ...). For <multiselect marks="4" shuffled> on line 7,
;; that is (<multiselect> 7 marks = "4" shuffled): only a quoted word is a string.
(define tag-name car)
(define tag-line cadr)
(define tag-words cddr)

;; The tags that the grammar knows, in order. All else is passed over.
(define (scan port)
  (define line 1)

  (define (next? wanted?)
    (and (char? (peek-char port)) (wanted? (peek-char port))))
  (define (one-of chars)
    (lambda (c) (memv c (string->list chars))))
  (define (take!)
    (let ((c (read-char port)))
      (if (eqv? c #\newline) (set! line (+ line 1)))
      c))
  (define (take-until! stop?)
    (do ((chars '() (cons (take!) chars)))
        ((not (next? (lambda (c) (not (stop? c))))) (list->string (reverse chars)))))
  (define (take-word!)
    (let ((word (take-until! (lambda (c) (or (char-whitespace? c) ((one-of "<>=\"") c))))))
      (list->string (map char-downcase (string->list word)))))

  ;; The words up to the next >, or #f if there is none, so that this was no tag.
  (define (take-words! words)
    (cond ((next? (one-of ">")) (reverse words))
          ((or (next? (one-of "<")) (not (next? char?))) #f)
          ((next? char-whitespace?) (take!) (take-words! words))
          ((next? (one-of "=")) (take!) (take-words! (cons '= words)))
          ((next? (one-of "\""))
           (take!)
           (let ((quoted (take-until! (one-of "\"\n"))))
             (if (eqv? (take!) #\")
                 (take-words! (cons quoted words))
                 (reverse words)))) ; a quote left open ends the tag with its line
          (else (take-words! (cons (string->symbol (take-word!)) words)))))

  (let loop ((tags '()))
    (take-until! (one-of "<"))
    (if (eof-object? (take!))
        (reverse tags)
        (let* ((start line)
               (name (string->symbol (string-append "<" (take-word!) ">")))
               (words (and (element-of name) (take-words! '()))))
          (loop (if words (cons `(,name ,start ,@words) tags) tags))))))

;; A token is (terminal . value), and a tag is its own token's value.
(define (tokens-of tags)
  (apply append (map (lambda (tag) `((,(tag-name tag) . ,tag) text)) tags)))

;;; The actions

;; Each of these takes fail, which is given a tag and the parts of a message, and
;; does not return.

(define (within? range n) (<= (car range) n (cadr range)))

(define (attribute name words)
  (cond ((or (null? words) (null? (cdr words)) (null? (cddr words))) #f)
        ((and (eq? (car words) name) (eq? (cadr words) '=)) (caddr words))
        (else (attribute name (cdr words)))))

;; Gives (tag marks).
(define (check-marks fail tag range)
  (let* ((written (attribute 'marks (tag-words tag)))
         (marks (and (string? written) (string->number written))))
    (cond ((not (string? written))
           (fail tag (tag-name tag) " needs its marks in quotes, as in marks=\"" (car range) "\""))
          ((not (and (integer? marks) (exact? marks) (within? range marks)))
           (fail tag (tag-name tag) " takes " (car range) " to " (cadr range) " marks, not \"" written "\""))
          (else (list tag marks)))))

;; Gives the question's counts, in the order of the headings below.
(define (check-question fail tag marks items)
  (let ((single? (eq? (tag-name tag) '<singleselect>))
        (choices (length (filter (lambda (item) (eq? item '<choice>)) items)))
        (answers (length (filter (lambda (item) (eq? item '<correct>)) items))))
    (cond ((< choices (car choices-per-question))
           (fail tag "too few choices: " choices ", where the least is " (car choices-per-question)))
          ((> choices (cadr choices-per-question))
           (fail tag "too many choices: " choices ", where the most is " (cadr choices-per-question)))
          ((= answers 0)
           (fail tag "the question has no correct answer"))
          ((and single? (> answers 1))
           (fail tag "a single-select question has one correct answer, not " answers))
          ((> answers choices)
           (fail tag "more correct answers than choices: " answers " against " choices))
          (else (list 1 (if single? 1 0) (if single? 0 1) choices answers marks)))))

(define headings
  '("Questions" "  single-select" "  multi-select" "Choices" "Correct answers" "Marks"))

(define no-counts (map (lambda (heading) 0) headings))

;; The value of a rule's left side, from the values of its right side.
(define (reduce fail lhs rhs parts)
  (define ($ n) (list-ref parts (- n 1)))
  (case lhs
    ((file)      (if (null? parts) no-counts (map + ($ 1) ($ 4))))
    ((questions) (if (null? parts) no-counts (map + ($ 1) ($ 2))))
    ((question)  (check-question fail (car ($ 1)) (cadr ($ 1)) ($ 3)))
    ((single)    (check-marks fail ($ 1) single-marks))
    ((multi)     (check-marks fail ($ 1) multi-marks))
    ((items)     (if (null? parts) '() (cons (tag-name ($ 2)) ($ 1))))))

;;; Syntax errors

;; The parser has taken the tags in before, the latest first, and cannot take tag,
;; which is #f at the end of the file. The closing tag that it expected, if any,
;; tells which element is open.
(define (explain fail before tag expected)
  (let ((open (find (lambda (element) (memq (closing element) expected)) elements))
        (found (and tag (element-of (tag-name tag)))))
    (cond ((and open (or (not found) (<= (depth found) (depth open))))
           (fail (assq (opening open) before) (opening open) " has no closing tag " (closing open)))
          ((eq? (tag-name tag) (closing found))
           (fail tag (closing found) " has no opening tag " (opening found)))
          (else
           (fail tag (opening found) " has no opening tag "
                 (if open "<singleselect> or <multiselect>" "<quiz>") " before it")))))

;;; The checker

(define (say . parts)
  (for-each display parts)
  (newline))

(define (check-quiz file)
  (define tags (call-with-input-file file scan))
  (define (fail tag . message)
    (apply say file ":" (tag-line tag) ": " message)
    (exit 1))
  (define (rejected position token expected)
    (let ((taken (/ position 2))) ; each tag made two tokens
      (explain fail
               (list-tail (reverse tags) (- (length tags) taken))
               (and (pair? token) (cdr token))
               expected)))
  (for-each (lambda (heading count) (say heading ": " count))
            headings
            (parse quiz-grammar (tokens-of tags) 'lalr
                   (lambda (lhs rhs parts) (reduce fail lhs rhs parts))
                   rejected)))
