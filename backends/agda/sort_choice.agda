choose-poly : (Sort → Set ℓ) → Sort ; choose-poly P = Σ.fst (drinker Sort P (pointed ⊤ tt))
chosen-poly : (P : Sort → Set ℓ) → Σ Sort P → P (choose-poly P) ; chosen-poly P = Σ.snd (drinker Sort P (pointed ⊤ tt))
