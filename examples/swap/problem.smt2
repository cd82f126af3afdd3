; A verification condition: after `t := a[i]; a[i] := a[j]; a[j] := t`, the array still has no negative element.
(set-logic AUFLIA)
(declare-const a (Array Int Int))
(declare-const i Int)
(declare-const j Int)
(define-fun nonnegative ((b (Array Int Int))) Bool (forall ((k Int)) (<= 0 (select b k))))
(assert (! (nonnegative a) :named precondition))
(assert-not (let ((t (select a i))) (nonnegative (store (store a i (select a j)) j t))))
(check-sat)
