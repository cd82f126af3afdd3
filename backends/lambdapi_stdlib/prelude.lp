require open Stdlib.Set Stdlib.Prop Stdlib.FOL Stdlib.Eq;
// The connectives are the library's. These lemmas lead to and from the forms in which proofs use them.
opaque symbol refl (a : Set) (x : τ a) : π (x = x) ≔ eq_refl x;
opaque symbol sym (a : Set) (x y : τ a) (e : π (x = y)) : π (y = x) ≔ eq_sym e;
opaque symbol iff_intro (p q : Prop) (f : π (p ⇒ q)) (g : π (q ⇒ p)) : π (p ⇔ q) ≔ @∧ᵢ (p ⇒ q) (q ⇒ p) f g;
opaque symbol iff_split (p q : Prop) (h : π (p ⇔ q)) : π ((p ⇒ q) ∧ (q ⇒ p)) ≔ h;
opaque symbol false_elim (h : π ⊥) (r : Prop) : π r ≔ @⊥ₑ r h;
opaque symbol eq_elim (a : Set) (x y : τ a) (e : π (x = y)) (p : τ a → Prop) : π (p x) → π (p y) ≔ ind_eq (eq_sym e) p;
opaque symbol or_elim (p q : Prop) (h : π (p ∨ q)) : π (¬ p) → π (¬ q) → π ⊥ ≔ @∨ₑ p q ⊥ h;
opaque symbol and_elim (p q : Prop) (h : π (p ∧ q)) (r : Prop) (k : π p → π q → π r) : π r ≔ k (∧ₑ₁ h) (∧ₑ₂ h);
opaque symbol and_fold (p q : Prop) (h : Π r : Prop, (π p → π q → π r) → π r) : π (p ∧ q) ≔ h (p ∧ q) (@∧ᵢ p q);
opaque symbol ex_elim (a : Set) (p : τ a → Prop) (h : π (`∃ x : τ a, p x)) (r : Prop) :
  (Π x : τ a, π (p x) → π r) → π r ≔ @∃ₑ a (λ x : τ a, p x) h r;
opaque symbol ex_fold (a : Set) (p : τ a → Prop) (h : Π r : Prop, (Π x : τ a, π (p x) → π r) → π r) :
  π (`∃ x : τ a, p x) ≔ h (`∃ x : τ a, p x) (@∃ᵢ a (λ x : τ a, p x));
symbol inhabit (a : Set) : τ a ≔ el a;
