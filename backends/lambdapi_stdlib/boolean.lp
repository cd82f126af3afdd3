// The library's sort of formulas.
require open Stdlib.Impred;
symbol Boolean : Set ≔ o;
