// Axiom: choice of a sort.
constant symbol choose_poly : (Set → Prop) → Set;
constant symbol chosen_poly (p : Set → Prop) : π (exists_poly (λ a : Set, p a)) → π (p (choose_poly p));
