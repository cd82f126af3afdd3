Axiom Set' : Type.
Axiom El' : Set' -> Type.
Axiom iota' : Set'.
Axiom inhabit' : forall a, El' a.
Definition Prop' := Prop.
Definition Prf' (p : Prop) := p.
Definition false' := forall r : Prop, r.
Definition true' := false' -> false'.
Definition not' (p : Prop) := p -> false'.
Definition imp' (p q : Prop) := p -> q.
Definition or' p q := not' p -> not' q -> false'.
Definition and' (p q : Prop) := forall r : Prop, (p -> q -> r) -> r.
Definition iff' p q := forall r : Prop -> Prop -> Prop, (forall a b, imp' a b -> imp' b a -> r a b) -> r p q.
Definition forall' a (p : El' a -> Prop) := forall x, p x.
Definition exists' a (p : El' a -> Prop) := forall r : Prop, (forall x, p x -> r) -> r.
Definition forall_poly' (p : Set' -> Prop) := forall a, p a.
Definition exists_poly' (p : Set' -> Prop) := forall r : Prop, (forall a, p a -> r) -> r.
Definition eq' a (x y : El' a) := forall p : El' a -> Prop, p x -> p y.
Definition iff_intro' p q (f : imp' p q) (g : imp' q p) : iff' p q := fun r k => k p q f g.
Definition iff_split' p q (h : iff' p q) : and' (imp' p q) (imp' q p) :=
  h (fun a b => and' (imp' a b) (imp' b a)) (fun a b f g r k => k f g).
Definition trivial' : true' := fun h => h.
Definition refl' a x : eq' a x x := fun p h => h.
Definition sym' a x y (e : eq' a x y) : eq' a y x := e (fun z => eq' a z x) (refl' a x).
