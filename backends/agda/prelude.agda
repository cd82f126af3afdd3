module _ where
open import Agda.Primitive using (Level; _⊔_)
open import Agda.Builtin.Equality using (_≡_) renaming (refl to refl′)
open import Agda.Builtin.Sigma using (Σ; _,_)
open import Agda.Builtin.Unit using (⊤; tt)
private variable ℓ ℓ′ : Level
-- A sort of first-order logic is a type with an element.
record Sort : Set₁ where
  constructor pointed
  field
    carrier : Set
    inhabit : carrier
open Sort public
-- A formula is the type of its proofs. One that quantifies over sorts is a level up.
data ⊥ : Set where
¬_ : Set ℓ → Set ℓ ; ¬ P = P → ⊥
_∧_ : Set ℓ → Set ℓ′ → Set (ℓ ⊔ ℓ′) ; P ∧ Q = Σ P (λ _ → Q)
_⇔_ : Set ℓ → Set ℓ′ → Set (ℓ ⊔ ℓ′) ; P ⇔ Q = (P → Q) ∧ (Q → P)
-- Disjunction is the classical one: the two do not both fail.
_∨_ : Set ℓ → Set ℓ′ → Set (ℓ ⊔ ℓ′) ; P ∨ Q = ¬ P → ¬ Q → ⊥
-- These lemmas lead to and from the forms in which proofs use the connectives.
trivial : ⊤ ; trivial = tt
refl : (A : Set) (x : A) → x ≡ x ; refl A x = refl′
sym : (A : Set) (x y : A) → x ≡ y → y ≡ x ; sym A x y refl′ = refl′
iff-intro : (P : Set ℓ) (Q : Set ℓ′) → (P → Q) → (Q → P) → P ⇔ Q ; iff-intro P Q f g = f , g
iff-split : (P : Set ℓ) (Q : Set ℓ′) → P ⇔ Q → (P → Q) ∧ (Q → P) ; iff-split P Q h = h
false-elim : ⊥ → (R : Set ℓ) → R ; false-elim ()
eq-elim : {A : Set} {x y : A} → x ≡ y → (P : A → Set ℓ) → P x → P y ; eq-elim refl′ P h = h
and-elim : {P : Set ℓ} {Q : Set ℓ′} → P ∧ Q → (R : Set) → (P → Q → R) → R ; and-elim (p , q) R k = k p q
and-fold : {P : Set ℓ} {Q : Set ℓ′} → ((R : Set (ℓ ⊔ ℓ′)) → (P → Q → R) → R) → P ∧ Q ; and-fold h = h _ _,_
ex-elim : {A : Set ℓ} {P : A → Set ℓ′} → Σ A P → (R : Set) → ((x : A) → P x → R) → R ; ex-elim (x , p) R k = k x p
ex-fold : {A : Set ℓ} {P : A → Set ℓ′} → ((R : Set (ℓ ⊔ ℓ′)) → ((x : A) → P x → R) → R) → Σ A P ; ex-fold h = h _ _,_
-- Agda would reduce a λ that is applied, and copy the argument to each use.
have : (P : Set ℓ) {Q : Set ℓ′} → P → (P → Q) → Q ; have P p k = k p
