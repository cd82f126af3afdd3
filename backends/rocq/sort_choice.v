
(* Choice of a sort, from the standard library. *)
From Coq Require ClassicalEpsilon.
Definition choose_poly (P : Sort -> Prop) : Sort := ClassicalEpsilon.epsilon (inhabits (pointed unit tt)) P.
Lemma chosen_poly (P : Sort -> Prop) : ex P -> P (choose_poly P).
Proof. exact (ClassicalEpsilon.epsilon_spec _ P). Qed.
Global Opaque choose_poly.
