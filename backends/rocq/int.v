(* The integers. `law` proves each law about them. *)
From Coq Require Import ZArith Lia.
Module Int.
Local Open Scope Z_scope.
Definition bit0 x := 2 * x.
Definition bit1 x := 2 * x + 1.
Definition quotient_e x y := Z.sgn y * (x / Z.abs y).
Definition remainder_e x y := x mod Z.abs y.
Lemma division_e x y : y <> 0 -> x = y * quotient_e x y + remainder_e x y /\ ~ remainder_e x y < 0 /\ remainder_e x y < Z.abs y.
Proof. unfold quotient_e, remainder_e. intro. rewrite Z.mul_assoc, Z.sgn_abs. pose proof (Z.div_mod x (Z.abs y)). pose proof (Z.mod_pos_bound x (Z.abs y)). lia. Qed.
Lemma induction_up (P : Z -> Prop) b : P b -> (forall x, ~ x < b -> P x -> P (x + 1)) -> forall x, ~ x < b -> P x.
Proof. intros base step x range. apply (Z.right_induction P _ b); [assumption | intros; apply step; [lia | assumption] | lia]. Qed.
Lemma induction_down (P : Z -> Prop) b : P b -> (forall x, ~ b < x -> P x -> P (x + - 1)) -> forall x, ~ b < x -> P x.
Proof.
  intros base step x range. rewrite <- (Z.opp_involutive x). apply (induction_up (fun y => P (- y)) (- b)); [| | lia].
  - now rewrite Z.opp_involutive.
  - intros y ? ?. rewrite Z.opp_add_distr. apply step; [lia | assumption].
Qed.
Ltac law := first [exact division_e | exact induction_up | exact induction_down | intros; lia | intros; Z.to_euclidean_division_equations; nia].
Ltac unfolding := intros; first [reflexivity | lia].
End Int.

