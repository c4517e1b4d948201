(set-option :produce-models true)
(set-logic ALL)
; procedure Notes
(push 1)
(declare-const x@0 Int)
; assert_0: satisfiability
(push 1)
(assert (distinct x@0 4))
(check-sat)
(pop 1)
; assert_0: validity
(push 1)
(assert (not (distinct x@0 4)))
(check-sat)
(pop 1)
; assert_1: satisfiability
(push 1)
(assert false)
(assert false)
(check-sat)
(pop 1)
; assert_1: validity
(push 1)
(assert false)
(assert (not false))
(check-sat)
(pop 1)
(pop 1)
