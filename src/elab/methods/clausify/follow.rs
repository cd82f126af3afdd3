//! The proof that follows a path from a formula to a clause.

use super::projection::{STRIDE, pass, suffix_lemma};
use crate::elab::search::{
    Assumptions, Budget, CaseSplit, Choice, ClausePath, Conjunction, Node, Occurrence,
    OccurrenceTree, Shape, Variables,
};
use crate::elab::symbols::Extension;
use crate::kernel::{Head, Proof, SymbolId, Term};
use crate::stack::deeper;
use rustc_hash::FxHashSet;

pub(super) struct Follower<'f, 'a> {
    pub extension: &'f mut Extension<'a>,
    pub variables: &'f Variables<'a>,
    pub budget: Budget<'a>,
    pub unfoldable: &'f FxHashSet<SymbolId>,
    pub assumptions: &'f Assumptions<'a>,
    pub tree: &'f OccurrenceTree<'a>,
    pub path: ClausePath<'a>,
    /// If so, lemmas are about instances: in general form each would take all the block's variables.
    pub has_chosen_block: bool,
}

impl<'a> Follower<'_, 'a> {
    fn value(&mut self, var: Term<'a>) -> Term<'a> {
        self.path.unifier.resolve((var, self.path.bank))
    }

    /// Takes apart a clause as it is proved, with no cut. Anything else becomes a hypothesis first.
    pub fn refute_proved(
        &mut self,
        general: Occurrence<'a>,
        proof: Proof<'a>,
    ) -> Option<Proof<'a>> {
        let (proofs, instance) = (self.extension.proofs, proof.conclusion);
        let is_entered = !self.path.choices.contains_key(&general);
        deeper(|| {
            match (
                is_entered.then(|| self.tree.node(general)).as_deref(),
                instance.head,
            ) {
                (Some(Node::Every(vars, body)), Head::Forall) => {
                    let values: Vec<Term<'a>> = vars.iter().map(|&var| self.value(var)).collect();
                    self.refute_proved(*body, proofs.specialise(proof, &values))
                }
                (Some(&Node::Either(first, second)), Head::Or) => {
                    let mut case = |general: Occurrence<'a>, case: Term<'a>| {
                        Some(proofs.assume(&[case], self.refute(general, case)?))
                    };
                    Some(proofs.eliminate(
                        proof,
                        &[
                            case(first, instance.args[0])?,
                            case(second, instance.args[1])?,
                        ],
                    ))
                }
                _ => Some(proofs.have(proof, self.refute(general, instance)?)),
            }
        })
    }

    /// Falsum from `instance`, which is `general` under the path's bindings.
    fn refute(&mut self, general: Occurrence<'a>, instance: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.extension.proofs;
        self.budget.charge(1)?;
        let part = match self.path.choices.get(&general).copied() {
            Some(Choice::Literal(_)) => return self.assumptions.refute(proofs, instance),
            Some(Choice::Named(name)) => return self.by_name(name, instance),
            Some(Choice::Part(position)) => Some(position),
            None => None,
        };
        deeper(
            || match (&*self.tree.node(general), proofs.shape(instance)) {
                (&Node::Cases(CaseSplit { motive, term }, ref conjunction), _) => {
                    let (split, given) = (
                        CaseSplit {
                            motive: self.value(motive),
                            term: self.value(term),
                        },
                        proofs.hypothesis(instance),
                    );
                    let proof = match part? {
                        0 => given,
                        case @ (1 | 2) => self.extension.facts.case(split, case - 1)?,
                        3 => {
                            let (flattened, var) = (
                                split.flattened(proofs),
                                [self.variables.fresh(proofs.sort_of(split.term))],
                            );
                            let equation = proofs.equation(split.term, var[0]);
                            let rewritten =
                                proofs.rewrite(proofs.hypothesis(equation), split.motive, given);
                            proofs.fix(&var, proofs.assume(&[equation], rewritten), flattened)
                        }
                        _ => self.extension.facts.read_boolean(given)?,
                    };
                    Some(proofs.have(
                        proof,
                        self.refute(conjunction.parts[part?], proof.conclusion)?,
                    ))
                }
                (Node::Conjunction(conjunction), _) if instance.head == Head::And => {
                    self.project(conjunction, instance, part?)
                }
                (Node::Conjunction(conjunction), Shape::Both(left, right)) => {
                    Some(proofs.use_parts(
                        instance,
                        self.refute(conjunction.parts[part?], [left, right][part?])?,
                    ))
                }
                (&Node::Restated(inner), _) if inner.formula == general.formula => {
                    self.refute(inner, instance)
                }
                (&Node::Restated(inner), Shape::Same(same)) => {
                    Some(proofs.use_parts(instance, self.refute(inner, same)?))
                }
                (&Node::Restated(inner), shape) => {
                    let restated = if shape == Shape::Some {
                        proofs.as_existential(self.variables, instance)
                    } else {
                        proofs.other_form(instance)
                    };
                    Some(proofs.have(restated, self.refute(inner, restated.conclusion)?))
                }
                // A variable that is `$false` has made a negation of the implication.
                (&Node::Either(first, _), _)
                    if instance.negated().is_some() && general.formula.negated().is_none() =>
                {
                    Some(proofs.apply(
                        proofs.hypothesis(instance),
                        &[proofs.by_contradiction(
                            instance.args[0],
                            self.refute(first, proofs.not(instance.args[0]))?,
                        )],
                    ))
                }
                (&Node::Either(first, second), Shape::Either(left, right)) => {
                    Some(proofs.use_either(
                        instance,
                        self.refute(first, left)?,
                        self.refute(second, right)?,
                    ))
                }
                (Node::Every(vars, body), _) => {
                    let values: Vec<Term<'a>> = vars.iter().map(|&var| self.value(var)).collect();
                    Some(proofs.use_every(
                        instance,
                        &values,
                        self.refute(*body, proofs.body(instance, &values))?,
                    ))
                }
                (Node::Some(vars, body), _) => self.witness(vars, *body, instance),
                (_, shape) => (shape == Shape::False).then(|| proofs.use_false(instance)),
            },
        )
    }

    fn by_name(&self, name: Term<'a>, instance: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.extension.proofs;
        let named = proofs.convert(
            proofs.hypothesis(name),
            self.extension
                .symbols
                .unfold_literal(self.unfoldable, name)?,
        );
        let own = proofs.hypothesis(instance);
        Some(if named.conclusion.negated() == Some(instance) {
            proofs.apply(named, &[own])
        } else {
            proofs.apply(own, &[named])
        })
    }

    fn witness(
        &mut self,
        vars: &[Term<'a>],
        body: Occurrence<'a>,
        instance: Term<'a>,
    ) -> Option<Proof<'a>> {
        let proofs = self.extension.proofs;
        let Some(&first) = vars.first() else {
            return self.refute(body, instance);
        };
        let block = self.tree.block(first)?;
        let in_block = &vars[..=vars.iter().position(|var| Some(var) == block.vars.last())?];
        let values: Vec<Option<Term<'a>>> = in_block
            .iter()
            .map(|&var| self.path.approved.contains(&var).then(|| self.value(var)))
            .collect();
        if values.iter().any(Option::is_some) {
            let (chosen, count) =
                self.extension
                    .choose_some(proofs.hypothesis(instance), &values, self.budget)?;
            self.has_chosen_block |= count > 1;
            return Some(proofs.have(
                chosen,
                deeper(|| self.witness(vars.get(count..)?, body, chosen.conclusion))?,
            ));
        }
        // The clause does not mention these witnesses, so they need no names.
        let mut own = Vec::new();
        for (&var, sort) in in_block.iter().zip(instance.leading(Head::Exists)) {
            own.push(self.variables.fresh(sort));
            self.path.bind(var, own[own.len() - 1]).then_some(())?;
        }
        let rest = deeper(|| self.witness(&vars[own.len()..], body, proofs.open(instance, &own)))?;
        Some(proofs.use_some(instance, &own, rest))
    }

    /// Falsum from an instance of a conjunction, through its part at `position`.
    fn project(
        &mut self,
        general: &Conjunction<'a>,
        instance: Term<'a>,
        position: usize,
    ) -> Option<Proof<'a>> {
        let (proofs, facts) = (self.extension.proofs, &mut self.extension.facts);
        let skipped = Some(position / STRIDE * STRIDE)
            .filter(|&skipped| skipped > STRIDE)
            .unwrap_or(0);
        let shortcut = (skipped > 0).then(|| {
            if self.has_chosen_block {
                let suffixes: Vec<Term<'a>> = instance.spine(Head::And).take(skipped + 1).collect();
                return suffix_lemma(
                    proofs,
                    facts,
                    &suffixes,
                    &Term::free_vars([instance]),
                    &mut |var| var,
                );
            }
            let ClausePath { unifier, bank, .. } = &mut self.path;
            suffix_lemma(
                proofs,
                facts,
                &general.suffixes[..=skipped],
                general.free_vars(),
                &mut |var| unifier.resolve((var, *bank)),
            )
        });
        let start = shortcut.map_or(Some(instance), |lemma| {
            lemma.conclusion.args[1].negated()?.negated()
        })?;
        let passed: Vec<Term<'a>> = start
            .spine(Head::And)
            .take(position - skipped + 1)
            .collect();
        let (&last, before) = passed.split_last()?;
        let refutation = match last.head {
            Head::And => pass(
                proofs,
                &passed,
                self.refute(general.parts[position], last.args[0])?,
            ),
            _ => pass(proofs, before, self.refute(general.parts[position], last)?),
        };
        Some(shortcut.map_or(refutation, |lemma| {
            proofs.apply(
                lemma,
                &[
                    proofs.hypothesis(instance),
                    proofs.assume(&[start], refutation),
                ],
            )
        }))
    }
}
