
(* Extensionality of functions, from the standard library. *)
From Coq Require FunctionalExtensionality.
Lemma FunExt (A B : Type) (f g : A -> B) : (forall x, f x = g x) -> f = g.
Proof. exact (FunctionalExtensionality.functional_extensionality f g). Qed.
