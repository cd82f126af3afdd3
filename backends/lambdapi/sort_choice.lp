// Axiom: choice of a sort.
constant symbol choose_poly : (Set → Prop) → Set;
constant symbol chosen_poly (p : Set → Prop) : Prf (exists_poly p) → Prf (p (choose_poly p));
