
(* Extensionality of propositions, from the standard library. *)
From Coq Require PropExtensionality.
Lemma PropExt (P Q : Prop) : (P -> Q) -> (Q -> P) -> P = Q.
Proof. intros f g. exact (PropExtensionality.propositional_extensionality P Q (conj f g)). Qed.
