;;; Holds the builtins against the assignment's solution in Scheme, which is loaded
;;; first, so that the plain names are Scheme's and the go: names are Go's.

(define (subset? a b) (null? (filter (lambda (x) (not (member x b))) a)))
(define (same-set? a b) (and (= (length a) (length b)) (subset? a b) (subset? b a)))
(define (same-sets? a b)
  (and (equal? (map car a) (map car b))
       (not (memq #f (map (lambda (x y) (same-set? (cadr x) (cadr y))) a b)))))

(define (agree what same? want . all)
  (for-each (lambda (got) (if (not (same? got want)) (error what 'got got 'want want))) all))

;; Runs one of the functions in Scheme, then in Go with each of the function arguments.
(define (mix what same? scheme go funcs . args)
  (let ((want (apply scheme (append args (list (car funcs))))))
    (apply agree what same? want (map (lambda (f) (apply go (append args (list f)))) funcs))
    (agree what equal? want (apply scheme (append args (cdr funcs))))
    want))

;; The starting sets need not be empty, and NTs need not be all the left sides.
(define (check-assignment g NTs firsts follows)
  (let* ((rules (getProductions g))
         (first (list (genFirstFunc NTs) (go:genFirstFunc NTs)))
         (follow (list (genFollowFunc NTs) (go:genFollowFunc NTs)))
         (done (mix "getFirstSets" same-sets? getFirstSets go:getFirstSets first rules firsts)))
    (agree "getProductions" equal? rules (go:getProductions g))
    (mix "recurseFirstSets" equal? recurseFirstSets go:recurseFirstSets first rules firsts)
    (for-each
     (lambda (firsts)
       (mix "recurseFollowSets" equal? recurseFollowSets go:recurseFollowSets follow rules follows firsts)
       (mix "getPredictSets" equal? getPredictSets go:getPredictSets first rules NTs firsts
            (mix "getFollowSets" same-sets? getFollowSets go:getFollowSets follow rules follows firsts)))
     (list done firsts))))

;; The OCaml edition's pseudocode.
(define (computeFirstSet first seq) ((genFirstFunc (map car first)) seq first))
(define (updateFollowSet first follow nt seq)
  (cond ((null? seq) follow)
        ((not (assoc (car seq) first)) (updateFollowSet first follow nt (cdr seq)))
        (else (let* ((rest (computeFirstSet first (cdr seq)))
                     (more (if (member "eps" rest) (union (removeMatch rest "eps") (cadr (assoc nt follow))) rest)))
                (updateFollowSet first (updateAssocList follow (car seq) more) nt (cdr seq))))))

(define (with-eof-string sets)
  (map (lambda (entry) (list (car entry) (map (lambda (x) (if (eq? x 'eof) "eof" x)) (cadr entry)))) sets))

(define (check-whole g)
  (let* ((rules (getProductions g)) (NTs (getNonterminals g)) (start (getStartSymbol g))
         (firsts (getFirstSets rules (getInitSets NTs start 'first) (genFirstFunc NTs)))
         (follows (getFollowSets rules (getInitSets NTs start 'follow) firsts (genFollowFunc NTs)))
         (predicts (getPredictSets rules NTs firsts follows (genFirstFunc NTs)))
         (bare (map (lambda (rule) (list (car rule) (removeMatch (cadr rule) "eps"))) rules))
         (ml (list start bare))
         (ml-follows (with-eof-string follows)))
    (for-each
     (lambda (g)
       (agree "first-sets" same-sets? firsts (first-sets g))
       (agree "follow-sets" same-sets? follows (follow-sets g))
       (agree "predict-sets" same-sets? predicts (predict-sets g)))
     (list g ml (list start NTs (map (lambda (rule) (cons (car rule) (cadr rule))) bare))))
    (for-each
     (lambda (first follow)
       (agree "ml:recurseFirstSets" equal?
              (recurseFirstSets rules (getInitSets NTs start 'first) (genFirstFunc NTs))
              (ml:recurseFirstSets ml (ml:getInitFirstSets ml) first))
       (agree "ml:getFirstSets" same-sets? firsts (ml:getFirstSets ml (ml:getInitFirstSets ml) first))
       (agree "ml:recurseFollowSets" same-sets?
              (do ((rest bare (cdr rest))
                   (sets (ml:getInitFollowSets ml) (updateFollowSet firsts sets (caar rest) (cadar rest))))
                  ((null? rest) sets))
              (ml:recurseFollowSets ml firsts (ml:getInitFollowSets ml) follow))
       (agree "ml:getFollowSets" same-sets? ml-follows (ml:getFollowSets ml firsts (ml:getInitFollowSets ml) follow))
       (agree "ml:getPredictSets" same-sets?
              (with-eof-string (map (lambda (rule entry) (list rule (cadr entry))) bare predicts))
              (ml:getPredictSets ml firsts ml-follows first)))
     (list computeFirstSet ml:computeFirstSet (lambda args (apply ml:computeFirstSet args)))
     (list updateFollowSet ml:updateFollowSet (lambda args (apply ml:updateFollowSet args))))
    (check-table g predicts)))

;; A rule is in the cells that its PREDICT set names.
(define (check-table g predicts)
  (define (append-map f items) (apply append (map f items)))
  (agree "ll1-table" same-set?
         (append-map (lambda (p) (map (lambda (t) (list t (list (caar p) (caddar p)))) (cadr p))) predicts)
         (append-map (lambda (cell) (map (lambda (rule) (list (car cell) rule)) (cdr cell)))
                     (append-map cdr (ll1-table g)))))

;; Every tree uses the grammar's rules and has the input as its leaves. Rewriting
;; keeps the language, and reduce is called in the order that builds the tree.
(define (check-parse g input)
  (define (leaves tree)
    (cond ((not (pair? tree)) (list tree))
          ((member (list (car tree) (if (null? (cdr tree)) '("eps") (map root (cdr tree)))) (getProductions g))
           (apply append (map leaves (cdr tree))))
          (else (error "no such rule" tree))))
  (define (root tree) (if (pair? tree) (car tree) tree))
  (let ((tree (tryDeriveTree g input)))
    (if tree
        (begin
          (agree "leaves" equal? input (leaves tree))
          (agree "rewrite" eq? #t (tryDerive (remove-left-recursion g) input) (tryDerive (left-factor g) input))))
    (for-each (lambda (method)
                (if (null? (conflicts g method))
                    (agree "parse" equal? tree (parse g input method)
                           (parse g input method (lambda (lhs rhs values) (cons lhs values))))))
              '(ll1 lr0 slr lalr lr1))
    tree))

(define (check-given a b x)
  (agree "contains?" eq? (contains? a x) (go:contains? a x))
  (agree "removeMatch" equal? (removeMatch a x) (go:removeMatch a x))
  (agree "union" (lambda (p q) (and (equal? p q) (not (memq #f (map eqv? p q))))) (union a b) (go:union a b)))
