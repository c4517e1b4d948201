(set-option :produce-models true)
(set-logic ALL)
; procedure ratio$wf
(push 1)
(declare-const b@0 Int)
(assert (> b@0 0))
(declare-const a@0 Int)
; ratio_body_calls_int.safeDiv_0: validity
(push 1)
(assert (not (distinct b@0 0)))
(check-sat)
(pop 1)
(pop 1)
; procedure Main
(push 1)
(declare-const n@0 Int)
; assume_calls_ratio_0: validity
(push 1)
(assert (not (forall ((k@0 Int)) (=> (not (<= k@0 0)) (> k@0 0)))))
(check-sat)
(pop 1)
(define-fun ratio@0 ((a@0 Int) (b@0 Int)) Int (div a@0 b@0))
(assert (forall ((k@0 Int)) (or (or (<= k@0 0) (<= (ratio@0 n@0 k@0) n@0)) (< n@0 0))))
; init_r_calls_int.safeMod_0: validity
(push 1)
(assert (not (=> (not (= n@0 0)) (distinct n@0 0))))
(check-sat)
(pop 1)
(pop 1)
