;;; FIRST, FOLLOW and PREDICT sets for an LL(1) grammar.
;;;
;;; A grammar lists each nonterminal with its right sides, the start symbol
;;; first. The right side ("eps") is the empty string.
;;;
;;;   ((A (x B) ("eps"))        A ::= x B | eps
;;;    (B (y A) ("eps")))       B ::= y A | eps
;;;
;;; A rule is a nonterminal and one right side: (A (x B)).
;;; FIRST and FOLLOW sets are kept in association lists: ((A (x "eps")) ...).

(load "utilFuncs.ss")

;;; 1. Utilities

(define getStartSymbol
  (lambda (grammar)
    (caar grammar)))

(define getNonterminals
  (lambda (grammar)
    (map car grammar)))

;; Every rule of the grammar, in the order written.
(define getProductions
  (lambda (grammar)
    (if (null? grammar)
        '()
        (let ((lhs (caar grammar))
              (rightSides (cdar grammar)))
          (append (map (lambda (rhs) (list lhs rhs)) rightSides)
                  (getProductions (cdr grammar)))))))

;; assocList with set added to the set of symbol, if symbol has one.
(define updateAssocList
  (lambda (assocList symbol set)
    (cond ((null? assocList) '())
          ((equal? (caar assocList) symbol)
           (cons (list symbol (union (cadar assocList) set))
                 (cdr assocList)))
          (else
           (cons (car assocList)
                 (updateAssocList (cdr assocList) symbol set))))))

;; The sets before any rule is looked at; setting is 'first or 'follow. All are
;; empty, except that the end of the input follows the start symbol.
(define getInitSets
  (lambda (NTs startSymbol setting)
    (map (lambda (NT)
           (if (and (eq? setting 'follow) (equal? NT startSymbol))
               (list NT '(eof))
               (list NT '())))
         NTs)))

;;; 2. FIRST sets

;; Makes (first symbolSeq firstSets): the terminals that can begin symbolSeq,
;; and eps if all of it can be empty, as far as firstSets knows.
(define genFirstFunc
  (lambda (NTs)
    (letrec ((first
              (lambda (symbolSeq firstSets)
                (cond ((null? symbolSeq) (list (epsilon)))
                      ((contains? NTs (car symbolSeq))
                       (let ((head (cadr (assoc (car symbolSeq) firstSets))))
                         ;; If the head can be empty, what follows it can come first.
                         (if (contains? head (epsilon))
                             (union (removeMatch head (epsilon))
                                    (first (cdr symbolSeq) firstSets))
                             head)))
                      ;; A terminal, or the "eps" of an empty rule.
                      (else (list (car symbolSeq)))))))
      first)))

;; One pass: each rule A ::= delta adds FIRST(delta) to FIRST(A).
(define recurseFirstSets
  (lambda (rules firstSets firstFunc)
    (if (null? rules)
        firstSets
        (let* ((A (caar rules))
               (delta (cadar rules))
               (updated (updateAssocList firstSets A (firstFunc delta firstSets))))
          (recurseFirstSets (cdr rules) updated firstFunc)))))

;; Passes until one adds nothing.
(define getFirstSets
  (lambda (rules firstSets firstFunc)
    (let ((updated (recurseFirstSets rules firstSets firstFunc)))
      (if (equal? updated firstSets)
          firstSets
          (getFirstSets rules updated firstFunc)))))

;;; 3. FOLLOW sets

;; Makes (follow symbolSeq followSets trailer firstSets), which gives followSets
;; updated for one right side. symbolSeq is that right side reversed, and trailer
;; is the terminals that can come after the symbol at its head.
(define genFollowFunc
  (lambda (NTs)
    (letrec ((follow
              (lambda (symbolSeq followSets trailer firstSets)
                (cond ((null? symbolSeq) followSets)
                      ((contains? NTs (car symbolSeq))
                       (let* ((B (car symbolSeq))
                              (firstB (cadr (assoc B firstSets)))
                              ;; The trailer reaches past B only if B can be empty.
                              (next (if (contains? firstB (epsilon))
                                        (union trailer (removeMatch firstB (epsilon)))
                                        firstB)))
                         (follow (cdr symbolSeq) (updateAssocList followSets B trailer)
                                 next firstSets)))
                      (else
                       (follow (cdr symbolSeq) followSets
                               (list (car symbolSeq)) firstSets))))))
      follow)))

;; One pass: each rule A ::= delta is read from right to left, with FOLLOW(A) as
;; the first trailer.
(define recurseFollowSets
  (lambda (rules followSets firstSets followFunc)
    (if (null? rules)
        followSets
        (let* ((A (caar rules))
               (delta (cadar rules))
               (trailer (cadr (assoc A followSets)))
               (updated (followFunc (reverse delta) followSets trailer firstSets)))
          (recurseFollowSets (cdr rules) updated firstSets followFunc)))))

;; Passes until one adds nothing.
(define getFollowSets
  (lambda (rules followSets firstSets followFunc)
    (let ((updated (recurseFollowSets rules followSets firstSets followFunc)))
      (if (equal? updated followSets)
          followSets
          (getFollowSets rules updated firstSets followFunc)))))

;;; 4. PREDICT sets

;; ((A ::= delta) set) for each rule. The set is FIRST(delta), with FOLLOW(A) in
;; the place of eps.
(define getPredictSets
  (lambda (rules NTs firstSets followSets firstFunc)
    (map (lambda (rule)
           (let* ((A (car rule))
                  (delta (cadr rule))
                  (firstDelta (firstFunc delta firstSets)))
             (list (list A '::= delta)
                   (if (contains? firstDelta (epsilon))
                       (union (removeMatch firstDelta (epsilon))
                              (cadr (assoc A followSets)))
                       firstDelta))))
         rules)))

;;; 5. Example grammars

(define grammar0
  '((start (a))))

(define grammar1
  '((A (x B) ("eps"))
    (B (y A) ("eps"))))

(define grammar2
  '((start (expr))
    (expr ("+" term term))
    (term (a) (b) (c))))

(define grammar3
  '((start (stmts))
    (stmts (assgn morestmts))
    (morestmts ("," stmts) ("eps"))
    (assgn (var "=" value))
    (var (a) (b) (c) (d) (e))
    (value (0) (1) (2) (3) (4) (5) (6) (7) (8) (9))))

;; The functions put together. Choose a grammar here, and then evaluate
;; firstSets, followSets or predictSets.
(define grammar grammar3)

(define rules (getProductions grammar))
(define NTs (getNonterminals grammar))
(define startSymbol (getStartSymbol grammar))
(define firstFunc (genFirstFunc NTs))
(define followFunc (genFollowFunc NTs))

(define firstSets
  (getFirstSets rules (getInitSets NTs startSymbol 'first) firstFunc))
(define followSets
  (getFollowSets rules (getInitSets NTs startSymbol 'follow) firstSets followFunc))
(define predictSets
  (getPredictSets rules NTs firstSets followSets firstFunc))
