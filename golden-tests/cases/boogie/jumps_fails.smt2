(set-option :produce-models true)
(set-logic ALL)
; procedure Into
(push 1)
(declare-const $choice@2 Bool)
(assert (not $choice@2))
(declare-const i@4 Int)
; assert_0: validity
(push 1)
(assert (not (distinct i@4 1)))
(check-sat)
(pop 1)
(pop 1)
