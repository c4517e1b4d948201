(set-option :produce-models true)
(set-logic ALL)
; procedure Halve
(push 1)
(declare-const Positive.r@1 Int)
(assert (> Positive.r@1 0))
; assert_0: validity
(push 1)
(assert (not (>= Positive.r@1 1)))
(check-sat)
(pop 1)
; assert_1: validity
(push 1)
(assert (not (>= Positive.r@1 2)))
(check-sat)
(pop 1)
(pop 1)
