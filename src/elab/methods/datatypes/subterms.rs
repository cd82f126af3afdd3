//! The relation of being a proper subterm, within one sort. It is defined: `x` is one of `y` if it has each
//! property that the fields of `y` have, and that passes from a value to its fields. Structural induction then
//! gives strong induction, and that gives acyclicity.

use super::reasoner::Reasoner;
use crate::elab::methods::goal::Goal;
use crate::elab::methods::smt::Subterms;
use crate::kernel::{Head, Proof, Term, Terms};

fn holds_of_fields<'a>(terms: &Terms<'a>, property: Term<'a>, whole: Term<'a>) -> Term<'a> {
    let assertion = |(at, field): (usize, usize)| {
        terms.imp(
            terms.tested(whole, at),
            terms.applied(property, &[terms.selected(whole, at, field)]),
        )
    };
    terms.conjunction(&Vec::from_iter(
        terms
            .recursive_fields(terms.sort_of(whole))
            .into_iter()
            .map(assertion),
    ))
}

impl<'a> Reasoner<'_, 'a> {
    /// The theory solver, told that the values of the step's datatypes are finite.
    pub fn by_acyclicity(&mut self, goal: &Goal<'a>) -> Option<Proof<'a>> {
        let (proofs, mut symbols) = (self.proofs, Default::default());
        let formulas = goal
            .premises
            .iter()
            .map(|premise| premise.proof.conclusion)
            .chain([goal.statement]);
        // A split may hide a term.
        let meanings = self
            .extension
            .symbols
            .splits
            .iter()
            .filter(|&&split| formulas.clone().any(|formula| formula.mentions(split)));
        proofs.collect_symbols(
            meanings
                .filter_map(|split| {
                    self.extension
                        .symbols
                        .definitions
                        .bodies
                        .get(split)
                        .copied()
                })
                .chain(formulas.clone()),
            &mut symbols,
        );
        let mut symbols = Vec::from_iter(symbols);
        symbols.sort_unstable();
        let mut all = Vec::new();
        for symbol in symbols
            .into_iter()
            .filter(|&symbol| proofs.symbol(symbol).result.head == Head::Set)
        {
            let sort = self.variables.application_of(symbol);
            if !proofs.recursive_fields(sort).is_empty() {
                let subterms = self.subterms(sort)?;
                all.push(Subterms {
                    irreflexive: Some(self.irreflexivity(&subterms, sort)?),
                    ..subterms
                });
            }
        }
        self.subterms = Some(all).filter(|all| !all.is_empty())?;
        self.solve(goal)
    }

    /// The sort with variables for its arguments.
    fn general(&self, sort: Term<'a>) -> Term<'a> {
        sort.symbol()
            .map_or(sort, |symbol| self.variables.application_of(symbol))
    }

    /// That the property passes to fields, and that those of `whole` have it.
    fn covers(&self, property: Term<'a>, whole: Term<'a>) -> [Term<'a>; 2] {
        let (proofs, any) = (
            self.proofs,
            self.variables.fresh(self.proofs.sort_of(whole)),
        );
        let passes = proofs.forall(
            &[any],
            proofs.imp(
                proofs.applied(property, &[any]),
                holds_of_fields(proofs, property, any),
            ),
        );
        [passes, holds_of_fields(proofs, property, whole)]
    }

    /// Defines the relation, and proves the lemmas about fields.
    pub(super) fn subterms(&mut self, sort: Term<'a>) -> Option<Subterms<'a>> {
        let (proofs, sort) = (self.proofs, self.general(sort));
        let [part, whole, property] =
            [sort, sort, proofs.predicates(sort)].map(|sort| self.variables.fresh(sort));
        let relation = self
            .extension
            .symbols
            .subterm_relation(&[sort.args, &[part, whole]].concat())?;
        let mut subterms = Subterms {
            relation,
            fields: Vec::new(),
            irreflexive: None,
        };
        if !self.extension.symbols.definitions.contains(relation) {
            let meaning = proofs.forall(
                &[property],
                proofs.chain(
                    Head::Imp,
                    &self.covers(property, whole),
                    proofs.applied(property, &[part]),
                ),
            );
            self.extension
                .symbols
                .try_define(subterms.atom(proofs, part, whole), meaning)?;
        }
        for (at, field) in proofs.recursive_fields(sort) {
            let fields = self.fresh(proofs.field_sorts(sort, at));
            let (whole, child) = (proofs.constructed(sort, at, &fields), fields[field]);
            let (covers, below_child) = (
                self.covers(property, whole),
                subterms.atom(proofs, part, child),
            );
            let [passes, of_fields] = covers.map(|hypothesis| proofs.hypothesis(hypothesis));
            let of_child = self.ground(&[of_fields], proofs.applied(property, &[child]))?;
            let direct = self.lemma(whole.args, subterms.atom(proofs, child, whole), |this| {
                Some(this.generalised(&[property], &covers, of_child))
            })?;
            let statement = proofs.imp(below_child, subterms.atom(proofs, part, whole));
            let transitive = self.lemma(&[whole.args, &[part]].concat(), statement, |this| {
                let inherited = proofs.apply(proofs.specialise(passes, &[child]), &[of_child]);
                let of_part =
                    proofs.apply(this.unfolded(below_child, property)?, &[passes, inherited]);
                Some(proofs.assume(
                    &[below_child],
                    this.generalised(&[property], &covers, of_part),
                ))
            })?;
            subterms.fields.push((at, [direct, transitive]));
        }
        Some(subterms)
    }

    /// What the hypothesis that something is a subterm says of a property.
    fn unfolded(&self, atom: Term<'a>, property: Term<'a>) -> Option<Proof<'a>> {
        let meaning = self.proofs.convert(
            self.proofs.hypothesis(atom),
            self.extension.symbols.unfold(atom)?,
        );
        Some(self.proofs.specialise(meaning, &[property]))
    }

    /// For all predicates on the sort: one that passes from all the subterms of a value to it holds of every value.
    pub(super) fn strong_induction(
        &mut self,
        subterms: &Subterms<'a>,
        instance: Term<'a>,
    ) -> Option<Proof<'a>> {
        let (proofs, sort) = (self.proofs, self.general(instance));
        let [bound, part, whole, predicate] =
            [sort, sort, sort, proofs.predicates(sort)].map(|sort| self.variables.fresh(sort));
        let holds = |term: Term<'a>| proofs.applied(predicate, &[term]);
        let below = |whole: Term<'a>| {
            proofs.forall(
                &[bound],
                proofs.imp(subterms.atom(proofs, bound, whole), holds(bound)),
            )
        };
        let step = proofs.forall(&[whole], proofs.imp(below(whole), holds(whole)));
        // The solver sees an application of this λ as an atom.
        let property = proofs.lambda(&[whole], below(whole));
        let has = |term: Term<'a>| proofs.applied(property, &[term]);
        let by_step = |proof: Proof<'a>| {
            let term = proof.conclusion.args[2];
            proofs.apply(
                proofs.specialise(proofs.hypothesis(step), &[term]),
                &[proofs.convert(proof, below(term))],
            )
        };
        let general = self.lemma(
            &[sort.args, &[predicate]].concat(),
            proofs.imp(step, proofs.forall(&[whole], holds(whole))),
            |this| {
                let inherited = proofs
                    .recursive_fields(sort)
                    .into_iter()
                    .zip(&subterms.fields)
                    .map(|((at, field), &(_, [_, transitive]))| {
                        let (fields, test) =
                            (proofs.selections(whole, at), proofs.tested(whole, at));
                        let (inside, instance) = (
                            subterms.atom(proofs, part, fields[field]),
                            proofs.specialise(transitive, &[sort.args, &fields, &[part]].concat()),
                        );
                        let is_subterm = this.ground(
                            &[proofs.hypothesis(test), proofs.hypothesis(inside), instance],
                            subterms.atom(proofs, part, whole),
                        )?;
                        let of_part = proofs.apply(
                            proofs.specialise(
                                proofs.convert(proofs.hypothesis(has(whole)), below(whole)),
                                &[part],
                            ),
                            &[is_subterm],
                        );
                        Some(proofs.assume(
                            &[test],
                            proofs.convert(
                                this.generalised(&[part], &[inside], of_part),
                                has(fields[field]),
                            ),
                        ))
                    });
                let inherited = inherited.collect::<Option<Vec<_>>>()?;
                let of_fields =
                    this.ground(&inherited, holds_of_fields(proofs, property, whole))?;
                let (passes, any) = (
                    this.generalised(&[whole], &[has(whole)], of_fields),
                    this.variables.fresh(sort),
                );
                let all = this.induct(any, has(any), &mut |this, value, hypotheses| {
                    let (inside, of_fields) = (
                        subterms.atom(proofs, part, value),
                        this.ground(hypotheses, holds_of_fields(proofs, property, value))?,
                    );
                    let of_part = proofs.apply(
                        this.unfolded(inside, property)?,
                        &[proofs.hypothesis(passes.conclusion), of_fields],
                    );
                    Some(proofs.convert(
                        this.generalised(&[part], &[inside], by_step(of_part)),
                        has(value),
                    ))
                })?;
                Some(proofs.assume(
                    &[step],
                    proofs.have(passes, this.generalised(&[any], &[], by_step(all))),
                ))
            },
        )?;
        Some(proofs.specialise(general, instance.args))
    }

    fn irreflexivity(&mut self, subterms: &Subterms<'a>, sort: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let [part, whole, any] = [sort; 3].map(|sort| self.variables.fresh(sort));
        let cyclic = |term: Term<'a>| subterms.atom(proofs, term, term);
        self.lemma(
            &[sort.args, &[any]].concat(),
            proofs.not(cyclic(any)),
            |this| {
                let (below, cycle) = (
                    proofs.forall(
                        &[part],
                        proofs.imp(subterms.atom(proofs, part, whole), proofs.not(cyclic(part))),
                    ),
                    proofs.hypothesis(cyclic(whole)),
                );
                let step = this.generalised(
                    &[whole],
                    &[below, cycle.conclusion],
                    proofs.apply(
                        proofs.specialise(proofs.hypothesis(below), &[whole]),
                        &[cycle; 2],
                    ),
                );
                let principle = proofs.specialise(
                    this.strong_induction(subterms, sort)?,
                    &[proofs.lambda(&[whole], proofs.not(cyclic(whole)))],
                );
                Some(proofs.specialise(this.discharge(principle, &[step]), &[any]))
            },
        )
    }
}
