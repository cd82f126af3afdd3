// Axiom: choice of an element.
constant symbol choose (a : Set) : (El a → Prop) → El a;
constant symbol chosen (a : Set) (p : El a → Prop) : Prf (exists a p) → Prf (p (choose a p));
