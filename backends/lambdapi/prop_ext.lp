// Axiom: extensionality of propositions.
constant symbol PropExt (p q : Prop) : Prf (imp p q) → Prf (imp q p) → Prf (eq Boolean p q);
