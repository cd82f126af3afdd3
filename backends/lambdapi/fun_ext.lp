// Axiom: extensionality of functions.
constant symbol FunExt (a b : Set) (f g : El a → El b) :
  (Π x : El a, Prf (eq b (f x) (g x))) → Prf (eq (Arrow a b) f g);
