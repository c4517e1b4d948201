(set-option :produce-models true)
(set-logic ALL)
; procedure Wanted
(push 1)
(declare-const Callee.r@1 Int)
(assert (> Callee.r@1 0))
; assert_0: validity
(push 1)
(assert (not (distinct Callee.r@1 0)))
(check-sat)
(pop 1)
(pop 1)
