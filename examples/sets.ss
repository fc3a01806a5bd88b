; FIRST, FOLLOW and PREDICT, from the assignment's functions as builtins.
;
;   llscheme sets.ss

(define grammar
  '((S (A b) (c))
    (A (x A) ("eps"))))

(define NTs (getNonterminals grammar))
(define rules (getProductions grammar))
(define start (getStartSymbol grammar))

(define firstSets
  (getFirstSets rules (getInitSets NTs start 'first) (genFirstFunc NTs)))
(define followSets
  (getFollowSets rules (getInitSets NTs start 'follow) firstSets (genFollowFunc NTs)))

firstSets
followSets
(getPredictSets rules NTs firstSets followSets (genFirstFunc NTs))
