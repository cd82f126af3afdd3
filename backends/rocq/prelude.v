(* A sort of first-order logic is a type with an element. *)
Record Sort : Type := pointed { carrier :> Type; inhabit : carrier }.

(* The connectives are Rocq's own. These lemmas lead to and from their impredicative forms. *)
Definition trivial : True := I.
Definition refl (A : Type) (x : A) : x = x := eq_refl.
Definition sym (A : Type) (x y : A) (e : x = y) : y = x := eq_sym e.
Definition iff_intro (P Q : Prop) (f : P -> Q) (g : Q -> P) : P <-> Q := conj f g.
Definition iff_split (P Q : Prop) (h : P <-> Q) : (P -> Q) /\ (Q -> P) := h.
Lemma false_elim : False -> forall R : Prop, R.
Proof. intros []. Qed.
Lemma eq_elim (A : Type) (x y : A) : x = y -> forall P : A -> Prop, P x -> P y.
Proof. intros [] P h. exact h. Qed.
Lemma or_elim (P Q : Prop) : P \/ Q -> ~ P -> ~ Q -> False.
Proof. intros [h | h] f g; [exact (f h) | exact (g h)]. Qed.
Lemma and_elim (P Q : Prop) : P /\ Q -> forall R : Prop, (P -> Q -> R) -> R.
Proof. intros [p q] R k. exact (k p q). Qed.
Lemma and_fold (P Q : Prop) : (forall R : Prop, (P -> Q -> R) -> R) -> P /\ Q.
Proof. intro h. exact (h _ (@conj P Q)). Qed.
Lemma ex_elim (A : Type) (P : A -> Prop) : ex P -> forall R : Prop, (forall x, P x -> R) -> R.
Proof. intros [x p] R k. exact (k x p). Qed.
Lemma ex_fold (A : Type) (P : A -> Prop) : (forall R : Prop, (forall x, P x -> R) -> R) -> ex P.
Proof. intro h. exact (h _ (ex_intro P)). Qed.
