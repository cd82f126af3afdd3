//! Lemmas that pass a whole block of existential quantifiers, for any sorts and any formula.
//! Without them a target that needs types would be told the rest of the block at each quantifier.

use super::command::Lemma;
use super::formula::Builder;
use super::proof::FALSE;
use crate::backends::lpi::{self, Cast, Constant, Rewrite, Var};
use crate::gate::Translate;
use crate::kernel::{Head, Term};

/// Each lemma takes the sorts `a…` and a predicate `p` over them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Law {
    /// From `x…` and `p x…`, that some values have `p`.
    Witness,
    /// Falsum, if some values have `p` and no values do.
    Exhaust,
}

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

impl<'t, 'a, 'n: 't> Builder<'_, 't, '_, 'a, 'n> {
    /// The lemma, applied to the sorts and the predicate of the first `length` quantifiers of `existential`.
    pub fn block_law(&mut self, law: Law, existential: Term<'a>, length: usize) -> lpi::Term<'t> {
        let sorts: Vec<Term<'a>> = existential.leading(Head::Exists).take(length).collect();
        let predicate = self.definiens(&sorts, existential.under(length));
        let sorts: Vec<lpi::Term<'t>> = sorts.into_iter().map(|sort| self.term(sort)).collect();
        self.law(
            law,
            Block {
                sorts: &sorts,
                predicate,
            },
        )
    }

    fn law(&mut self, law: Law, block: Block<'_, 't>) -> lpi::Term<'t> {
        let length = block.sorts.len();
        let lemma = self.lemma(Lemma::Block(law, length), |builder| {
            let ty = builder.generic(Binding::Pi, length, |builder, block| {
                builder.claim(law, block)
            });
            let body = builder.generic(Binding::Lambda, length, |builder, block| match law {
                Law::Witness => builder.prove_witness(block),
                Law::Exhaust => builder.prove_exhaust(block),
            });
            (ty, body)
        });
        self.apply(lemma, &[block.sorts, &[block.predicate]].concat())
    }

    /// Binds a variable of each type around what `make` makes of them.
    fn bind(
        &mut self,
        binding: Binding,
        types: &[lpi::Term<'t>],
        make: impl FnOnce(&mut Self, &[lpi::Term<'t>]) -> lpi::Term<'t>,
    ) -> lpi::Term<'t> {
        let vars: Vec<Var> = types.iter().map(|_| self.fresh(None)).collect();
        let body = make(
            self,
            &vars.iter().copied().map(lpi::Term::Var).collect::<Vec<_>>(),
        );
        let annotates = !self.lowerer.gate.target().backend.infers_binder_types();
        vars.into_iter()
            .zip(types)
            .rfold(body, |body, (var, &ty)| match (binding, ty) {
                (Binding::Pi, _) => self.pi(var, ty, body),
                (Binding::Exists, lpi::Term::Apply(&[_, sort])) => self.constant(
                    Constant::Exists,
                    &[sort, self.lambda(var, annotates.then_some(ty), body)],
                ),
                _ => self.lambda(var, annotates.then_some(ty), body),
            })
    }

    fn element_types(&self, sorts: &[lpi::Term<'t>]) -> Vec<lpi::Term<'t>> {
        sorts
            .iter()
            .map(|&sort| self.constant(Constant::El, &[sort]))
            .collect()
    }

    /// Binds an element of each sort of the block. `make` also gets the predicate applied to them.
    fn over(
        &mut self,
        binding: Binding,
        block: Block<'_, 't>,
        make: impl FnOnce(&mut Self, &[lpi::Term<'t>], lpi::Term<'t>) -> lpi::Term<'t>,
    ) -> lpi::Term<'t> {
        self.bind(
            binding,
            &self.element_types(block.sorts),
            |builder, values| make(builder, values, builder.apply(block.predicate, values)),
        )
    }

    fn generic(
        &mut self,
        binding: Binding,
        length: usize,
        make: impl FnOnce(&mut Self, Block<'_, 't>) -> lpi::Term<'t>,
    ) -> lpi::Term<'t> {
        self.bind(
            binding,
            &vec![lpi::Term::Constant(Constant::Set); length],
            |builder, sorts| {
                let domains = builder.element_types(sorts).into_iter();
                let ty = domains.rfold(lpi::Term::Constant(Constant::Prop), |rest, ty| {
                    builder.arrow(ty, rest)
                });
                builder.bind(binding, &[ty], |builder, predicate| {
                    make(
                        builder,
                        Block {
                            sorts,
                            predicate: predicate[0],
                        },
                    )
                })
            },
        )
    }

    fn holds(&self, formula: lpi::Term<'t>) -> lpi::Term<'t> {
        self.constant(Constant::Prf, &[formula])
    }

    fn some(&mut self, block: Block<'_, 't>) -> lpi::Term<'t> {
        self.over(Binding::Exists, block, |_, _, instance| instance)
    }

    /// The type of a way to get `result` from any values that have the predicate.
    fn any_give(&mut self, block: Block<'_, 't>, result: lpi::Term<'t>) -> lpi::Term<'t> {
        self.over(Binding::Pi, block, |builder, _, instance| {
            builder.arrow(builder.holds(instance), builder.holds(result))
        })
    }

    fn claim(&mut self, law: Law, block: Block<'_, 't>) -> lpi::Term<'t> {
        let some = self.some(block);
        if law == Law::Witness {
            return self.any_give(block, some);
        }
        let none = self.any_give(block, FALSE);
        self.arrow(self.holds(some), self.arrow(none, self.holds(FALSE)))
    }

    /// The lemma for the first half of the block, where the predicate is that the second half has values.
    fn outer_half(&mut self, law: Law, block: Block<'_, 't>) -> lpi::Term<'t> {
        let (outer, inner) = block.sorts.split_at(block.sorts.len() / 2);
        let predicate = self.over(
            Binding::Lambda,
            Block {
                sorts: outer,
                ..block
            },
            |builder, _, predicate| {
                builder.some(Block {
                    sorts: inner,
                    predicate,
                })
            },
        );
        self.law(
            law,
            Block {
                sorts: outer,
                predicate,
            },
        )
    }

    fn prove_witness(&mut self, block: Block<'_, 't>) -> lpi::Term<'t> {
        self.over(Binding::Lambda, block, |builder, values, instance| {
            builder.bind(
                Binding::Lambda,
                &[builder.holds(instance)],
                |builder, proof| {
                    if let [value] = *values {
                        let package = builder.bind(
                            Binding::Lambda,
                            &[lpi::Term::Constant(Constant::Prop)],
                            |builder, result| {
                                let ty = builder.any_give(block, result[0]);
                                builder.bind(Binding::Lambda, &[ty], |builder, consumer| {
                                    builder.apply(consumer[0], &[value, proof[0]])
                                })
                            },
                        );
                        return builder.cast_single(Rewrite::FoldExists, block, package);
                    }
                    let (outer, inner) = values.split_at(values.len() / 2);
                    let rest = Block {
                        sorts: &block.sorts[outer.len()..],
                        predicate: builder.apply(block.predicate, outer),
                    };
                    let (first, second) = (
                        builder.outer_half(Law::Witness, block),
                        builder.law(Law::Witness, rest),
                    );
                    builder.apply(
                        first,
                        &[outer, &[builder.apply(second, &[inner, proof].concat())]].concat(),
                    )
                },
            )
        })
    }

    fn prove_exhaust(&mut self, block: Block<'_, 't>) -> lpi::Term<'t> {
        let (some, none) = (self.some(block), self.any_give(block, FALSE));
        self.bind(
            Binding::Lambda,
            &[self.holds(some), none],
            |builder, proofs| {
                if block.sorts.len() == 1 {
                    let unfolded = builder.cast_single(Rewrite::UnfoldExists, block, proofs[0]);
                    return builder.apply(unfolded, &[FALSE, proofs[1]]);
                }
                let (outer, inner) = block.sorts.split_at(block.sorts.len() / 2);
                let complement = builder.over(
                    Binding::Lambda,
                    Block {
                        sorts: outer,
                        ..block
                    },
                    |builder, values, predicate| {
                        let rest = Block {
                            sorts: inner,
                            predicate,
                        };
                        let some = builder.some(rest);
                        builder.bind(Binding::Lambda, &[builder.holds(some)], |builder, proof| {
                            let second = builder.law(Law::Exhaust, rest);
                            builder.apply(second, &[proof[0], builder.apply(proofs[1], values)])
                        })
                    },
                );
                let first = builder.outer_half(Law::Exhaust, block);
                builder.apply(first, &[proofs[0], complement])
            },
        )
    }

    fn cast_single(
        &mut self,
        rule: Rewrite,
        block: Block<'_, 't>,
        proof: lpi::Term<'t>,
    ) -> lpi::Term<'t> {
        let operands = [self.constant(Constant::El, block.sorts), block.predicate];
        let count = if self.lowerer.gate.target().backend.has_rewrite_rules() {
            0
        } else {
            operands.len()
        };
        lpi::Term::Cast(self.scope.arena.alloc(Cast {
            rule,
            operands: self.scope.arena.alloc_slice_copy(&operands[..count]),
            proof,
        }))
    }
}
