(set-option :produce-models true)
(set-logic ALL)
; procedure Capture
(push 1)
(define-fun Capture.plus@0 ((plus.x@0 Int) (y@0 Int)) Int (+ plus.x@0 y@0))
(declare-const n@0 Int)
; assert_0: validity
(push 1)
(assert (not (= (Capture.plus@0 n@0 1) (+ n@0 1))))
(check-sat)
(pop 1)
(declare-const x@1 Int)
(assert (= x@1 (+ n@0 100)))
; assert_1: validity
(push 1)
(assert (not (= (Capture.plus@0 n@0 1) (+ x@1 1))))
(check-sat)
(pop 1)
(pop 1)
