(* The reals. `law` proves each law about them. *)
From Coq Require Import ZArith Reals Lra Lia.
Module Real.
Local Open Scope R_scope.
Definition floor x := IZR (Int_part x).
Definition ceiling x := - floor (- x).
Definition truncate x := if Rlt_dec x 0 then ceiling x else floor x.
Definition round x := floor (x + 1 / 2).
Definition quotient_e x y := if Rlt_dec y 0 then ceiling (x / y) else floor (x / y).
Definition quotient_t x y := truncate (x / y).
Definition quotient_f x y := floor (x / y).
Definition remainder_e x y := x + - (y * quotient_e x y).
Definition remainder_t x y := x + - (y * quotient_t x y).
Definition remainder_f x y := x + - (y * quotient_f x y).
Definition bit0 x := (1 + 1) * x.
Definition bit1 x := bit0 x + 1.
Lemma floor_bounds x : ~ x < floor x /\ x < floor x + 1.
Proof. unfold floor. pose proof (base_Int_part x). lra. Qed.
Lemma floor_floor x : floor (floor x) = floor x.
Proof.
  pose proof (base_Int_part (floor x)). unfold floor in *. apply f_equal, Z.le_antisymm; [apply le_IZR; lra |].
  apply Z.lt_succ_r, lt_IZR. rewrite succ_IZR. lra.
Qed.
Lemma round_near x : floor (round x) = round x /\ ~ 1 < bit0 (Rabs (round x + - x)).
Proof. split; [apply floor_floor |]. unfold round, bit0, Rabs. pose proof (floor_bounds (x + 1 / 2)). destruct Rcase_abs; lra. Qed.
Lemma embeds x y : IZR (x + y) = IZR x + IZR y /\ IZR (x * y) = IZR x * IZR y /\ 1 = 1 /\ ((x < y)%Z -> IZR x < IZR y).
Proof. auto using plus_IZR, mult_IZR, IZR_lt. Qed.
Ltac law := first [exact floor_bounds | exact round_near | exact embeds | intros; first [nra | field; assumption |
  unfold Rabs; destruct Rcase_abs; lra | repeat split; fail | unfold truncate; destruct Rlt_dec; tauto |
  repeat split; unfold quotient_e; destruct Rlt_dec; lra]].
Ltac unfolding := intros; first [reflexivity | unfold bit1, bit0; lra].
End Real.

