// The library's excluded middle.
require open Stdlib.Classic;
opaque symbol classical (p : Prop) : π (¬ (¬ p)) → π p ≔ ¬¬ₑ p;
opaque symbol or_fold (p q : Prop) (h : π (¬ p) → π (¬ q) → π ⊥) : π (p ∨ q) ≔
  classical (p ∨ q) (λ n : π (¬ (p ∨ q)), h (λ x : π p, n (@∨ᵢ₁ p q x)) (λ x : π q, n (@∨ᵢ₂ p q x)));
