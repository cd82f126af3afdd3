-- The excluded middle is a parameter.
(classical : ∀ {ℓ} (P : Set ℓ) → ¬ (¬ P) → P)
