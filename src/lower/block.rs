//! Lemmas that pass a whole block of existential quantifiers, for any sorts and any formula.
//! Without them a target that needs types would be told the rest of the block at each quantifier.
//!
//! ```text
//! exists_intro_2 : Π a b p x y. Prf (p x y) → Prf (∃ x y. p x y)
//! exists_elim_2  : Π a b p. Prf (∃ x y. p x y) → (Π x y. Prf (p x y) → Prf false) → Prf false
//! ```
//!
//! Each is proved from the lemmas for the two halves of its block, so few lengths are needed.

use super::builder::{Builder, FALSE, Typed};
use super::lemma::{BlockRule, Lemma};
use crate::backends::lpi::{self, Constant, Rewrite, Var};
use crate::gate::Translate;
use crate::kernel::{Head, Term};

const PROP: lpi::Term<'static> = lpi::Term::Constant(Constant::Prop);

/// Which binder to put around a term.
#[derive(Clone, Copy)]
enum Binding {
    Lambda,
    Pi,
    Exists,
}

/// The sorts and the predicate of a block.
#[derive(Clone, Copy)]
struct Block<'s, 't> {
    sorts: &'s [lpi::Term<'t>],
    predicate: lpi::Term<'t>,
}

impl<'t> Block<'_, 't> {
    /// The first half of the quantifiers, with the same predicate, which then awaits the other
    /// values.
    fn outer(self) -> Self {
        let (sorts, _) = halves(self.sorts);
        Self { sorts, ..self }
    }

    /// The second half of the quantifiers, with a `predicate` that has the values for the first.
    fn inner(self, predicate: lpi::Term<'t>) -> Self {
        let (_, sorts) = halves(self.sorts);
        Self { sorts, predicate }
    }
}

fn halves<T>(items: &[T]) -> (&[T], &[T]) {
    items.split_at(items.len() / 2)
}

/// The lemmas.
impl<'t, 'a, 'n: 't> Builder<'_, 't, '_, 'a, 'n> {
    /// The lemma, applied to the sorts and the predicate of the first `length` quantifiers of
    /// `existential`.
    pub fn block_lemma(
        &mut self,
        rule: BlockRule,
        existential: Term<'a>,
        length: usize,
    ) -> lpi::Term<'t> {
        let sorts: Vec<Term<'a>> = existential.leading(Head::Exists).take(length).collect();
        let predicate = self.definiens(&sorts, existential.under(length));
        let sorts: Vec<lpi::Term<'t>> = sorts.into_iter().map(|sort| self.term(sort)).collect();
        self.lemma_for(
            rule,
            Block {
                sorts: &sorts,
                predicate,
            },
        )
    }

    /// The lemma, applied to the block. It is written first if it is new.
    fn lemma_for(&mut self, rule: BlockRule, block: Block<'_, 't>) -> lpi::Term<'t> {
        let length = block.sorts.len();
        let lemma = self.lemma(Lemma::Block(rule, length), |builder| Typed {
            ty: builder.bind_block(Binding::Pi, length, |builder, block| {
                builder.claim(rule, block)
            }),
            body: builder.bind_block(Binding::Lambda, length, |builder, block| match rule {
                BlockRule::Witness => builder.prove_witness(block),
                BlockRule::Exhaust => builder.prove_exhaust(block),
            }),
        });
        self.apply(lemma, &[block.sorts, &[block.predicate]].concat())
    }

    /// The lemma for the first half of the block, where the predicate is that the second half has
    /// values.
    fn lemma_for_outer_half(&mut self, rule: BlockRule, block: Block<'_, 't>) -> lpi::Term<'t> {
        let outer = block.outer();
        let predicate = self.bind_values(Binding::Lambda, outer, |builder, _, partial| {
            builder.existential(block.inner(partial))
        });
        self.lemma_for(rule, Block { predicate, ..outer })
    }

    /// What the lemma says of the block.
    fn claim(&mut self, rule: BlockRule, block: Block<'_, 't>) -> lpi::Term<'t> {
        let existential = self.existential(block);
        match rule {
            BlockRule::Witness => self.implied_by_any_values(block, existential),
            BlockRule::Exhaust => {
                let no_witness = self.implied_by_any_values(block, FALSE);
                let refutation = self.arrow(no_witness, self.prf(FALSE));
                self.arrow(self.prf(existential), refutation)
            }
        }
    }

    /// `λ x… (h : p x…). …`.
    fn prove_witness(&mut self, block: Block<'_, 't>) -> lpi::Term<'t> {
        self.bind_values(Binding::Lambda, block, |builder, values, instance| {
            builder.bind_one(
                Binding::Lambda,
                builder.prf(instance),
                |builder, proof| match *values {
                    [value] => builder.witness_of_one(block, value, proof),
                    _ => builder.witness_by_halves(block, values, proof),
                },
            )
        })
    }

    /// `λ result consumer. consumer value proof`.
    fn witness_of_one(
        &mut self,
        block: Block<'_, 't>,
        value: lpi::Term<'t>,
        proof: lpi::Term<'t>,
    ) -> lpi::Term<'t> {
        let package = self.bind_one(Binding::Lambda, PROP, |builder, result| {
            let consumer_type = builder.implied_by_any_values(block, result);
            builder.bind_one(Binding::Lambda, consumer_type, |builder, consumer| {
                builder.apply(consumer, &[value, proof])
            })
        });
        self.cast_block_of_one(Rewrite::FoldExists, block, package)
    }

    /// Introduces the inner half of the quantifiers, and then the outer.
    fn witness_by_halves(
        &mut self,
        block: Block<'_, 't>,
        values: &[lpi::Term<'t>],
        proof: lpi::Term<'t>,
    ) -> lpi::Term<'t> {
        let (outer_values, inner_values) = halves(values);
        let inner = block.inner(self.apply(block.predicate, outer_values));
        let outer_lemma = self.lemma_for_outer_half(BlockRule::Witness, block);
        let inner_lemma = self.lemma_for(BlockRule::Witness, inner);
        let inner_proof = self.apply(inner_lemma, &[inner_values, &[proof]].concat());
        self.apply(outer_lemma, &[outer_values, &[inner_proof]].concat())
    }

    /// `λ (some : ∃ x…. p x…) (none : Π x…. p x… → false). …`.
    fn prove_exhaust(&mut self, block: Block<'_, 't>) -> lpi::Term<'t> {
        let existential = self.existential(block);
        let no_witness = self.implied_by_any_values(block, FALSE);
        self.bind_one(Binding::Lambda, self.prf(existential), |builder, some| {
            builder.bind_one(Binding::Lambda, no_witness, |builder, none| {
                if block.sorts.len() > 1 {
                    return builder.exhaust_by_halves(block, some, none);
                }
                let package = builder.cast_block_of_one(Rewrite::UnfoldExists, block, some);
                builder.apply(package, &[FALSE, none])
            })
        })
    }

    /// Eliminates the outer half of the quantifiers, and under its values the inner.
    fn exhaust_by_halves(
        &mut self,
        block: Block<'_, 't>,
        some: lpi::Term<'t>,
        none: lpi::Term<'t>,
    ) -> lpi::Term<'t> {
        let no_outer_witness = self.bind_values(
            Binding::Lambda,
            block.outer(),
            |builder, values, partial| {
                let inner = block.inner(partial);
                let existential = builder.existential(inner);
                builder.bind_one(
                    Binding::Lambda,
                    builder.prf(existential),
                    |builder, some_inner| {
                        let inner_lemma = builder.lemma_for(BlockRule::Exhaust, inner);
                        builder.apply(inner_lemma, &[some_inner, builder.apply(none, values)])
                    },
                )
            },
        );
        let outer_lemma = self.lemma_for_outer_half(BlockRule::Exhaust, block);
        self.apply(outer_lemma, &[some, no_outer_witness])
    }
}

/// The pieces that the lemmas are made of.
impl<'t, 'a, 'n: 't> Builder<'_, 't, '_, 'a, 'n> {
    /// Binds a variable of each type around what `make` makes of them.
    fn bind(
        &mut self,
        binding: Binding,
        types: &[lpi::Term<'t>],
        make: impl FnOnce(&mut Self, &[lpi::Term<'t>]) -> lpi::Term<'t>,
    ) -> lpi::Term<'t> {
        let vars: Vec<Var> = types.iter().map(|_| self.fresh(None)).collect();
        let values: Vec<lpi::Term<'t>> = vars.iter().copied().map(lpi::Term::Var).collect();
        let mut term = make(self, &values);
        for (&var, &ty) in vars.iter().zip(types).rev() {
            term = self.binder(binding, var, ty, term);
        }
        term
    }

    fn bind_one(
        &mut self,
        binding: Binding,
        ty: lpi::Term<'t>,
        make: impl FnOnce(&mut Self, lpi::Term<'t>) -> lpi::Term<'t>,
    ) -> lpi::Term<'t> {
        let var = self.fresh(None);
        let body = make(self, lpi::Term::Var(var));
        self.binder(binding, var, ty, body)
    }

    fn binder(
        &self,
        binding: Binding,
        var: Var,
        ty: lpi::Term<'t>,
        body: lpi::Term<'t>,
    ) -> lpi::Term<'t> {
        let needs_type = !self.target().backend.infers_binder_types();
        let lambda = || self.lambda(var, needs_type.then_some(ty), body);
        match (binding, ty) {
            (Binding::Pi, _) => self.pi(var, ty, body),
            (Binding::Exists, lpi::Term::Apply(&[_el, sort])) => {
                self.constant(Constant::Exists, &[sort, lambda()])
            }
            _ => lambda(),
        }
    }

    /// Binds a value of each sort of the block. `make` gets them, and the predicate applied to
    /// them.
    fn bind_values(
        &mut self,
        binding: Binding,
        block: Block<'_, 't>,
        make: impl FnOnce(&mut Self, &[lpi::Term<'t>], lpi::Term<'t>) -> lpi::Term<'t>,
    ) -> lpi::Term<'t> {
        let types: Vec<lpi::Term<'t>> = block.sorts.iter().map(|&sort| self.el(sort)).collect();
        self.bind(binding, &types, |builder, values| {
            let instance = builder.apply(block.predicate, values);
            make(builder, values, instance)
        })
    }

    /// Binds `length` sorts and a predicate over them, which `make` gets as a block.
    fn bind_block(
        &mut self,
        binding: Binding,
        length: usize,
        make: impl FnOnce(&mut Self, Block<'_, 't>) -> lpi::Term<'t>,
    ) -> lpi::Term<'t> {
        let sets = vec![lpi::Term::Constant(Constant::Set); length];
        self.bind(binding, &sets, |builder, sorts| {
            let predicates = sorts
                .iter()
                .rfold(PROP, |rest, &sort| builder.arrow(builder.el(sort), rest));
            builder.bind_one(binding, predicates, |builder, predicate| {
                make(builder, Block { sorts, predicate })
            })
        })
    }

    /// The type of the elements of a sort.
    fn el(&self, sort: lpi::Term<'t>) -> lpi::Term<'t> {
        self.constant(Constant::El, &[sort])
    }

    /// The type of the proofs of a formula.
    fn prf(&self, formula: lpi::Term<'t>) -> lpi::Term<'t> {
        self.constant(Constant::Prf, &[formula])
    }

    /// `∃ x…. p x…`.
    fn existential(&mut self, block: Block<'_, 't>) -> lpi::Term<'t> {
        self.bind_values(Binding::Exists, block, |_, _, instance| instance)
    }

    /// `Π x…. Prf (p x…) → Prf result`.
    fn implied_by_any_values(
        &mut self,
        block: Block<'_, 't>,
        result: lpi::Term<'t>,
    ) -> lpi::Term<'t> {
        self.bind_values(Binding::Pi, block, |builder, _, instance| {
            builder.arrow(builder.prf(instance), builder.prf(result))
        })
    }

    /// Marks `proof` as passing through the rewrite rule for the block's only quantifier.
    fn cast_block_of_one(
        &self,
        rule: Rewrite,
        block: Block<'_, 't>,
        proof: lpi::Term<'t>,
    ) -> lpi::Term<'t> {
        let elements = self.constant(Constant::El, block.sorts);
        self.cast_with(rule, &[elements, block.predicate], proof)
    }
}
