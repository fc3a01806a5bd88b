; Assignment through pointers, in the shape that proj2.ss takes. It is LALR(1)
; but not SLR(1): = is in FOLLOW(R), yet cannot follow an R at the very start.
;
;   llscheme check assignment.ss --method slr
;   llscheme states assignment.ss --method lalr

'((S (L = R) (R))
  (L (* R) (id))
  (R (L)))
