// The library's sorts of functions.
require open Stdlib.HOL;
symbol Arrow (a b : Set) : Set ≔ a ⤳ b;
