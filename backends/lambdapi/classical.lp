// Axiom: the excluded middle.
constant symbol classical (p : Prop) : Prf (not (not p)) → Prf p;
