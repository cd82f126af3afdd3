// The library's extensionality of propositions.
require open Stdlib.PropExt;
opaque symbol PropExt (p q : Prop) : π (p ⇒ q) → π (q ⇒ p) → π (@= o p q) ≔ propExt p q;
