(set-option :produce-models true)
(set-logic ALL)
; procedure P
(push 1)
(declare-const x@0 Int)
; assert_0: validity
(push 1)
(assert (not (> x@0 0)))
(check-sat)
(pop 1)
; assert_1: validity
(push 1)
(assert (not (> x@0 0)))
(check-sat)
(pop 1)
(assert (> x@0 0))
; assert_2: validity
(push 1)
(assert (not (> x@0 0)))
(check-sat)
(pop 1)
(pop 1)
