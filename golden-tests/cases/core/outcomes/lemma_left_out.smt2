(set-option :produce-models true)
(set-logic ALL)
; procedure P
(push 1)
(declare-fun f@0 (Int) Int)
(assert (forall ((x@0 Int)) (> (f@0 x@0) 0)))
(declare-const y@0 Int)
; assert_0: validity
(push 1)
(assert (not (> (f@0 y@0) 0)))
(check-sat)
(pop 1)
(pop 1)
