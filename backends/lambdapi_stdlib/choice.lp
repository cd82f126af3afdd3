// The library's choice.
require open Stdlib.Epsilon;
symbol choose (a : Set) (p : τ a → Prop) : τ a ≔ @ε a (λ x : τ a, p x);
opaque symbol chosen (a : Set) (p : τ a → Prop) : π (`∃ x : τ a, p x) → π (p (choose a p)) ≔ @εᵢ a (λ x : τ a, p x);
