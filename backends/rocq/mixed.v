(* The rationals among the reals. *)
From Coq Require Qreals ClassicalEpsilon.
Module Mixed.
Definition to_real (x : Qc) := Q2R x.
Definition to_rat (x : R) := ClassicalEpsilon.epsilon (inhabits (Q2Qc 0)) (fun y => to_real y = x).
Lemma reduced x : to_real (Q2Qc x) = Q2R x.
Proof. apply Qreals.Qeq_eqR, Qred_correct. Qed.
Lemma through_rat n : to_real (Rat.of_int n) = IZR n.
Proof. unfold Rat.of_int. rewrite reduced. unfold Q2R. cbn. field. Qed.
Lemma back x : to_rat (to_real x) = x.
Proof. apply Qc_is_canon, Qreals.eqR_Qeq, (ClassicalEpsilon.epsilon_spec _ (fun y => to_real y = to_real x)). exists x. reflexivity. Qed.
Lemma embeds x y : to_real (x + y)%Qc = (to_real x + to_real y)%R /\ to_real (x * y)%Qc = (to_real x * to_real y)%R /\ to_real 1%Qc = 1%R /\ (Qclt x y -> Rlt (to_real x) (to_real y)).
Proof. unfold Qcplus, Qcmult. rewrite 2 reduced. repeat split; [apply Qreals.Q2R_plus | apply Qreals.Q2R_mult | exact (through_rat 1) | apply Qreals.Qlt_Rlt]. Qed.
Ltac law := first [exact through_rat | exact back | exact embeds].
End Mixed.

