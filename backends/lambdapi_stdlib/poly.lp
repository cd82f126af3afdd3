// Axioms: the library has no quantifiers over sorts. These are their rules of natural deduction.
constant symbol forall_poly : (Set → Prop) → Prop;
constant symbol SortIntro (p : Set → Prop) : (Π a : Set, π (p a)) → π (forall_poly (λ a : Set, p a));
constant symbol SortElim (p : Set → Prop) : π (forall_poly (λ a : Set, p a)) → Π a : Set, π (p a);
constant symbol exists_poly : (Set → Prop) → Prop;
constant symbol ex_elim_poly (p : Set → Prop) :
  π (exists_poly (λ a : Set, p a)) → Π r : Prop, (Π a : Set, π (p a) → π r) → π r;
constant symbol ex_fold_poly (p : Set → Prop) :
  (Π r : Prop, (Π a : Set, π (p a) → π r) → π r) → π (exists_poly (λ a : Set, p a));
