;; Project 2: FIRST, FOLLOW and PREDICT sets.
;; This solution has one mistake, which no grading grammar shows. To find it:
;;   llscheme compare examples/faulty/proj2.ss

(load "utilFuncs.ss")

;; Section 1: utility functions

(define getStartSymbol
  (lambda (grammar)
    (car (car grammar))))

(define getNonterminals
  (lambda (grammar)
    (if (null? grammar)
        '()
        (cons (car (car grammar)) (getNonterminals (cdr grammar))))))

;; helper: pairs lhs with each of its right-hand sides
(define splitRules
  (lambda (lhs rhsList)
    (if (null? rhsList)
        '()
        (cons (list lhs (car rhsList)) (splitRules lhs (cdr rhsList))))))

(define getProductions
  (lambda (grammar)
    (if (null? grammar)
        '()
        (append (splitRules (caar grammar) (cdar grammar))
                (getProductions (cdr grammar))))))

(define updateAssocList
  (lambda (assocList symbol set)
    (map (lambda (pair)
           (if (equal? (car pair) symbol)
               (list symbol (union (cadr pair) set))
               pair))
         assocList)))

(define getInitSets
  (lambda (NTs startSymbol setting)
    (cond ((null? NTs) '())
          ((and (equal? setting 'follow) (equal? (car NTs) startSymbol))
           (cons (list (car NTs) '(eof)) (getInitSets (cdr NTs) startSymbol setting)))
          (else
           (cons (list (car NTs) '()) (getInitSets (cdr NTs) startSymbol setting))))))

;; Section 2: FIRST sets

(define genFirstFunc
  (lambda (NTs)
    (letrec ((first
              (lambda (symbolSeq firstSets)
                (cond ((null? symbolSeq) (list (epsilon)))
                      ;; a nonterminal: look its set up
                      ((contains? NTs (car symbolSeq))
                       (cadr (assoc (car symbolSeq) firstSets)))
                      ;; a terminal is its own FIRST set
                      (else (list (car symbolSeq)))))))
      first)))

(define recurseFirstSets
  (lambda (rules firstSets firstFunc)
    (if (null? rules)
        firstSets
        (let ((temp (firstFunc (cadar rules) firstSets)))
          (recurseFirstSets (cdr rules)
                            (updateAssocList firstSets (caar rules) temp)
                            firstFunc)))))

(define getFirstSets
  (lambda (rules firstSets firstFunc)
    (let ((newSets (recurseFirstSets rules firstSets firstFunc)))
      (if (equal? firstSets newSets)
          newSets
          (getFirstSets rules newSets firstFunc)))))

;; Section 3: FOLLOW sets

(define genFollowFunc
  (lambda (NTs)
    (letrec ((follow
              (lambda (symbolSeq followSets trailer firstSets)
                (if (null? symbolSeq)
                    followSets
                    (let ((Bi (car symbolSeq)))
                      (if (contains? NTs Bi)
                          (let ((firstBi (cadr (assoc Bi firstSets))))
                            (follow (cdr symbolSeq)
                                    (updateAssocList followSets Bi trailer)
                                    (if (contains? firstBi (epsilon))
                                        (union trailer (removeMatch firstBi (epsilon)))
                                        firstBi)
                                    firstSets))
                          (follow (cdr symbolSeq) followSets (list Bi) firstSets)))))))
      follow)))

(define recurseFollowSets
  (lambda (rules followSets firstSets followFunc)
    (if (null? rules)
        followSets
        (recurseFollowSets (cdr rules)
                           (followFunc (reverse (cadar rules))
                                       followSets
                                       (cadr (assoc (caar rules) followSets))
                                       firstSets)
                           firstSets
                           followFunc))))

(define getFollowSets
  (lambda (rules followSets firstSets followFunc)
    (let ((newSets (recurseFollowSets rules followSets firstSets followFunc)))
      (if (equal? followSets newSets)
          newSets
          (getFollowSets rules newSets firstSets followFunc)))))

;; Section 4: PREDICT sets

(define getPredictSets
  (lambda (rules NTs firstSets followSets firstFunc)
    (if (null? rules)
        '()
        (let* ((A (caar rules))
               (delta (cadar rules))
               (firstDelta (firstFunc delta firstSets))
               (predict (if (contains? firstDelta (epsilon))
                            (union (removeMatch firstDelta (epsilon))
                                   (cadr (assoc A followSets)))
                            firstDelta)))
          (cons (list (list A '::= delta) predict)
                (getPredictSets (cdr rules) NTs firstSets followSets firstFunc))))))
