// The library's extensionality of functions.
require open Stdlib.FunExt;
opaque symbol FunExt (a b : Set) (f g : τ a → τ b) : (Π x : τ a, π (f x = g x)) → π (@= (a ⤳ b) f g) ≔ @funExt a b f g;
