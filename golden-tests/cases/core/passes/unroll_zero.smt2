(set-option :produce-models true)
(set-logic ALL)
; procedure Once
(push 1)
(assert false)
; assert_0: validity
(push 1)
(assert false)
(assert (not false))
(check-sat)
(pop 1)
; Once_ensures_0: validity
(push 1)
(assert false)
(assert (not false))
(check-sat)
(pop 1)
(pop 1)
; procedure Caller
(push 1)
(declare-const Once.r@1 Int)
(assert (= Once.r@1 5))
; assert_0: validity
(push 1)
(assert (not (= Once.r@1 5)))
(check-sat)
(pop 1)
(pop 1)
