//! Refutes the complements of a clause from formulas.

use super::follow::Follower;
use super::meanings::Defined;
use crate::elab::methods::clausal::{Inference, ProvedClause, instance};
use crate::elab::methods::{Context, Goal, Premise};
use crate::elab::search::{Assumptions, Budget, OccurrenceTrees, Variables, find_path};
use crate::elab::symbols::{Extension, Symbols};
use crate::kernel::{Proof, SymbolId, Term, Terms};
use crate::stack::deeper;
use rustc_hash::FxHashSet;

pub(crate) struct Clausifier<'c, 'a> {
    pub extension: &'c mut Extension<'a>,
    pub trees: &'c mut OccurrenceTrees<'a>,
    pub variables: &'c Variables<'a>,
    pub budget: Budget<'a>,
    pub premises: &'c [Premise<'a>],
    /// The names that may be unfolded.
    pub unfoldable: &'c FxHashSet<SymbolId>,
}

/// Gives falsum from the assumptions, clauses and other formulas that unfolding leaves.
pub(crate) type LastResort<'a> =
    fn(&mut Clausifier<'_, 'a>, Inference<'_, 'a>, &[Proof<'a>]) -> Option<Proof<'a>>;

impl<'c, 'a> Clausifier<'c, 'a> {
    pub fn new(context: &'c mut Context<'_, 'a>, goal: &'c Goal<'a>) -> Self {
        Self {
            extension: context.extension,
            trees: context.trees,
            variables: context.variables,
            budget: context.budget,
            premises: &goal.premises,
            unfoldable: &goal.unfoldable,
        }
    }

    /// The clause comes from a premise, or from the formula that one of its literals names.
    pub fn clausification(&mut self, assumptions: &Assumptions<'a>) -> Option<Proof<'a>> {
        let proofs = self.extension.proofs;
        let symbols = &self.extension.symbols;
        if !symbols.aliases.is_empty() {
            let restated = assumptions.literals().map(|literal| {
                proofs.convert(
                    proofs.hypothesis(literal),
                    without_aliases(proofs, symbols, literal),
                )
            });
            let restated: Vec<Proof<'a>> = restated.collect();
            let refutation = self.refute_any_formula(&Assumptions::new(
                restated.iter().map(|proof| proof.conclusion),
            ))?;
            return Some(
                restated
                    .into_iter()
                    .fold(refutation, |rest, proof| proofs.have(proof, rest)),
            );
        }
        self.refute_any_formula(assumptions)
    }

    fn refute_any_formula(&mut self, assumptions: &Assumptions<'a>) -> Option<Proof<'a>> {
        let proofs = self.extension.proofs;
        self.premises
            .iter()
            .find_map(|premise| self.refute_formula(assumptions, premise.proof))
            .or_else(|| {
                assumptions.literals().find_map(|name| {
                    let named = self
                        .extension
                        .symbols
                        .unfold_literal(self.unfoldable, name)?;
                    self.refute_formula(assumptions, proofs.convert(proofs.hypothesis(name), named))
                })
            })
    }

    /// Falsum from the assumptions and the formula that `proof` proves.
    pub fn refute_formula(
        &mut self,
        assumptions: &Assumptions<'a>,
        proof: Proof<'a>,
    ) -> Option<Proof<'a>> {
        let Self {
            variables,
            budget,
            unfoldable,
            ..
        } = *self;
        let (extension, tree) = (&mut *self.extension, &*self.trees.of(proof.conclusion));
        let contradicted = |name: Term<'a>| {
            Some((
                name,
                extension
                    .proofs
                    .complement(extension.symbols.unfold_literal(unfoldable, name)?),
            ))
        };
        let names = assumptions.literals().filter_map(contradicted).collect();
        let path = find_path(
            tree,
            [(None, tree.root)],
            assumptions,
            &mut Defined {
                extension,
                tree,
                names,
                budget,
            },
            budget,
        )?;
        Follower {
            extension,
            variables,
            budget,
            unfoldable,
            assumptions,
            tree,
            path,
            has_chosen_block: false,
        }
        .refute_proved(tree.root, proof)
    }

    /// Falsum from `hypotheses`, with the names among them unfolded and all taken apart.
    pub fn unfolding(
        &mut self,
        hypotheses: &[Term<'a>],
        last_resort: Option<LastResort<'a>>,
    ) -> Option<Proof<'a>> {
        let (proofs, symbols, mut clauses) = (
            self.extension.proofs,
            &self.extension.symbols,
            ProvedClause::among(self.premises),
        );
        // A split that the premise has, too, is only passed on.
        let complements = clauses
            .iter()
            .flat_map(|premise| premise.clause.complements)
            .copied();
        let passed_on: FxHashSet<Term<'a>> = complements
            .filter(|complement| complement.var_limit == 0 && last_resort.is_none())
            .collect();
        let mut opened = Vec::new();
        let left = proofs.open_up(
            self.variables,
            self.budget,
            hypotheses,
            &mut opened,
            |literal| {
                let meaning = symbols
                    .unfold_literal(self.unfoldable, literal)
                    .filter(|_| !passed_on.contains(&literal))?;
                Some(proofs.convert(proofs.hypothesis(literal), meaning))
            },
        );
        let (literals, formulas): (Vec<Term<'a>>, Vec<Term<'a>>) = left
            .into_iter()
            .partition(|hypothesis| hypothesis.is_literal());
        let formulas: Vec<Proof<'a>> = formulas
            .into_iter()
            .map(|formula| proofs.hypothesis(formula))
            .collect();
        clauses.extend(formulas.iter().filter_map(|&proof| {
            Some(ProvedClause::closed(
                proof,
                *symbols.components.get(&proof.conclusion)?,
            ))
        }));
        let assumptions = &Assumptions::new(literals);
        let inference = Inference {
            proofs,
            assumptions,
            premises: &clauses,
            budget: self.budget,
        };
        let refutation = instance(inference)
            .or_else(|| assumptions.contradiction(proofs))
            .or_else(|| {
                formulas
                    .iter()
                    .find_map(|&formula| self.refute_formula(assumptions, formula))
            })
            .or_else(|| self.clausification(assumptions))
            .or_else(|| {
                let others = self
                    .premises
                    .iter()
                    .filter(|premise| premise.clause.is_none())
                    .map(|premise| premise.proof);
                let formulas: Vec<Proof<'a>> = others.chain(formulas).collect();
                last_resort?(self, inference, &formulas)
            })?;
        Some(proofs.close(&opened, refutation))
    }
}

fn without_aliases<'a>(terms: &Terms<'a>, symbols: &Symbols<'a>, literal: Term<'a>) -> Term<'a> {
    terms.rebuild(literal, |term, _| {
        term.symbol()
            .filter(|symbol| symbols.aliases.contains(symbol))?;
        symbols
            .unfold(term)
            .map(|unfolded| deeper(|| without_aliases(terms, symbols, unfolded)))
    })
}
