
(* Choice of an element, from the standard library. *)
From Coq Require ClassicalEpsilon.
Definition choose (A : Sort) (P : A -> Prop) : A := ClassicalEpsilon.epsilon (inhabits (inhabit A)) P.
Lemma chosen (A : Sort) (P : A -> Prop) : ex P -> P (choose A P).
Proof. exact (ClassicalEpsilon.epsilon_spec _ P). Qed.
Global Opaque choose.
