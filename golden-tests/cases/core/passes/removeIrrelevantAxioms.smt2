(set-option :produce-models true)
(set-logic ALL)
; procedure Main
(push 1)
(declare-fun a@0 () Int)
(assert (> a@0 0))
; assert_0: validity
(push 1)
(assert (not (> a@0 0)))
(check-sat)
(pop 1)
(declare-fun b@0 () Int)
; assert_1: validity
(push 1)
(assert (not (> b@0 0)))
(check-sat)
(pop 1)
(pop 1)
