// Polymorphic first-order logic. No sort is empty.
constant symbol Set : TYPE;
constant symbol El : Set → TYPE;
constant symbol iota : Set;
constant symbol inhabit (a : Set) : El a;
constant symbol Prop : TYPE;
constant symbol true : Prop;
constant symbol false : Prop;
constant symbol not : Prop → Prop;
constant symbol and : Prop → Prop → Prop;
constant symbol or : Prop → Prop → Prop;
constant symbol imp : Prop → Prop → Prop;
constant symbol iff : Prop → Prop → Prop;
constant symbol forall (a : Set) : (El a → Prop) → Prop;
constant symbol exists (a : Set) : (El a → Prop) → Prop;
constant symbol forall_poly : (Set → Prop) → Prop;
constant symbol exists_poly : (Set → Prop) → Prop;
constant symbol eq (a : Set) : El a → El a → Prop;
// What a proof of each connective is.
symbol Prf : Prop → TYPE;
rule Prf false ↪ Π r : Prop, Prf r
with Prf true ↪ Prf false → Prf false
with Prf (not $p) ↪ Prf $p → Prf false
with Prf (imp $p $q) ↪ Prf $p → Prf $q
with Prf (or $p $q) ↪ Prf (not $p) → Prf (not $q) → Prf false
with Prf (and $p $q) ↪ Π r : Prop, (Prf $p → Prf $q → Prf r) → Prf r
with Prf (iff $p $q) ↪ Π r : Prop → Prop → Prop,
  (Π (a b : Prop), Prf (imp a b) → Prf (imp b a) → Prf (r a b)) → Prf (r $p $q)
with Prf (forall $a $p) ↪ Π x : El $a, Prf ($p x)
with Prf (exists $a $p) ↪ Π r : Prop, (Π x : El $a, Prf ($p x) → Prf r) → Prf r
with Prf (forall_poly $p) ↪ Π a : Set, Prf ($p a)
with Prf (exists_poly $p) ↪ Π r : Prop, (Π a : Set, Prf ($p a) → Prf r) → Prf r
with Prf (eq $a $x $y) ↪ Π p : El $a → Prop, Prf (p $x) → Prf (p $y);
opaque symbol trivial : Prf true ≔ λ h : Prf false, h;
opaque symbol refl (a : Set) (x : El a) : Prf (eq a x x) ≔ λ (p : El a → Prop) (h : Prf (p x)), h;
opaque symbol sym (a : Set) (x y : El a) (e : Prf (eq a x y)) : Prf (eq a y x) ≔
  e (λ z : El a, eq a z x) (refl a x);
opaque symbol iff_intro (p q : Prop) (f : Prf (imp p q)) (g : Prf (imp q p)) : Prf (iff p q) ≔
  λ (r : Prop → Prop → Prop) (k : Π (a b : Prop), Prf (imp a b) → Prf (imp b a) → Prf (r a b)), k p q f g;
opaque symbol iff_split (p q : Prop) (h : Prf (iff p q)) : Prf (and (imp p q) (imp q p)) ≔
  h (λ (a b : Prop), and (imp a b) (imp b a))
    (λ (a b : Prop) (f : Prf (imp a b)) (g : Prf (imp b a))
       (r : Prop) (k : Prf (imp a b) → Prf (imp b a) → Prf r), k f g);
