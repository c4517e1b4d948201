(set-option :produce-models true)
(set-logic ALL)
; procedure proved
(push 1)
; postcondition_1: validity
(push 1)
(assert (not true))
(check-sat)
(pop 1)
(pop 1)
; procedure unsound
(push 1)
; postcondition_1: validity
(push 1)
(assert (not true))
(check-sat)
(pop 1)
(pop 1)
; procedure refuted
(push 1)
; postcondition_1: validity
(push 1)
(assert (not false))
(check-sat)
(pop 1)
(pop 1)
; procedure doubted
(push 1)
; postcondition_1: validity
(push 1)
(assert (not false))
(check-sat)
(pop 1)
(pop 1)
