(* The rationals, in lowest terms. `law` proves each law about them, most by way of `Q`. *)
From Coq Require Import ZArith QArith Qround Qcanon.
From Coq Require Lqa.
Module Rat.
Import Lqa.
Local Open Scope Qc_scope.
Definition of_int n := Q2Qc (inject_Z n).
Definition to_int (x : Qc) := Qfloor x.
Definition fraction x y := of_int x / of_int y.
Definition floor x := of_int (to_int x).
Definition abs x := if Qclt_le_dec x 0 then - x else x.
Definition ceiling x := - floor (- x).
Definition truncate x := if Qclt_le_dec x 0 then ceiling x else floor x.
Definition round x := floor (x + Q2Qc (1 # 2)).
Definition quotient_e x y := if Qclt_le_dec y 0 then ceiling (x / y) else floor (x / y).
Definition quotient_t x y := truncate (x / y).
Definition quotient_f x y := floor (x / y).
Definition remainder_e x y := x + - (y * quotient_e x y).
Definition remainder_t x y := x + - (y * quotient_t x y).
Definition remainder_f x y := x + - (y * quotient_f x y).
Definition bit0 x := (1 + 1) * x.
Definition bit1 x := bit0 x + 1.
Lemma same (x y : Qc) : x = y <-> (x == y)%Q.
Proof. split; [intros []; reflexivity | apply Qc_is_canon]. Qed.
Ltac in_Q := unfold Qclt, Qcle, bit0, of_int; rewrite ?same; cbn [this Qcplus Qcmult Qcopp Q2Qc]; rewrite ?Qred_correct.
Lemma floor_bounds x : ~ x < floor x /\ x < floor x + 1.
Proof. unfold floor, to_int. in_Q. pose proof (Qfloor_le x). pose proof (Qlt_floor x) as h. rewrite inject_Z_plus in h. change (inject_Z 1) with 1%Q in h. lra. Qed.
Lemma round_near x : floor (round x) = round x /\ ~ 1 < bit0 (abs (round x + - x)).
Proof.
  split. { unfold round, floor. apply f_equal. unfold to_int at 1. in_Q. apply Qfloor_Z. }
  unfold round, abs. generalize (floor_bounds (x + Q2Qc (1 # 2))). generalize (floor (x + Q2Qc (1 # 2))). intro n.
  destruct Qclt_le_dec as [h | h]; revert h; in_Q; lra.
Qed.
Lemma embeds x y : of_int (x + y) = of_int x + of_int y /\ of_int (x * y) = of_int x * of_int y /\ of_int 1 = 1 /\ ((x < y)%Z -> of_int x < of_int y).
Proof. in_Q. rewrite inject_Z_plus, inject_Z_mult, Zlt_Qlt. intuition. Qed.
Ltac variables := repeat match goal with |- forall _ : Qc, _ => intro end.
Ltac law := first [exact floor_bounds | exact round_near | exact embeds | intros; repeat split; fail | intros; ring |
  intros; field; assumption | variables; in_Q; nra | variables; repeat split; unfold abs, truncate, quotient_e;
  destruct Qclt_le_dec as [h | h]; revert h; in_Q; lra].
Ltac unfolding := first [apply Qc_is_canon; vm_compute; reflexivity | intros; first [reflexivity | unfold Qclt, Qcle; lra]].
End Rat.

