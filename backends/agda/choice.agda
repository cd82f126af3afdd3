-- Choice follows: a value that has the property if any has, and otherwise the given one.
-- It is abstract, since its body repeats the property, and nested choices would unfold exponentially.
abstract drinker : (A : Set ℓ) (P : A → Set ℓ′) → A → Σ A (λ x → Σ A P → P x) ; drinker A P a = classical _ (λ n → n (a , λ { (x , p) → false-elim (n (x , λ _ → p)) (P a) }))
choose : (A : Sort) → (carrier A → Set ℓ) → carrier A ; choose A P = Σ.fst (drinker (carrier A) P (inhabit A))
chosen : (A : Sort) (P : carrier A → Set ℓ) → Σ (carrier A) P → P (choose A P) ; chosen A P = Σ.snd (drinker (carrier A) P (inhabit A))
