//! Induction on a literal `L(z,x)` with a free variable. Vampire states it for `? [x] : L(z,x)`, with the quantifiers
//! pulled out: `? [y…,w…] : ! [u…,z] : ? [x] : ((L(zero,u0) & (L(y,w) => L(s(y),u1))) => L(z,x))`.

use super::reasoner::Reasoner;
use super::scheme::implication;
use crate::elab::search::all_matches;
use crate::kernel::{Head, Proof, Rule, Term};
use rustc_hash::FxHashMap;

impl<'a> Reasoner<'_, 'a> {
    pub(super) fn in_prenex_form(&mut self, formula: Term<'a>) -> Option<Proof<'a>> {
        let (proofs, budget) = (self.proofs, self.budget);
        let (outer, universal) = self.variables.opened_by(Head::Exists, formula);
        let (inner, rest) = self.variables.opened(universal);
        let (z, x) = (
            *inner.last()?,
            self.variables.fresh(rest.leading(Head::Exists).next()?),
        );
        let [cases, literal] = implication(proofs.open(rest, &[x]))?;
        let exists = |term: Term<'a>| {
            proofs.make(
                Head::Exists,
                &[
                    x.args[0],
                    proofs.abstracted(&[x], proofs.replace(literal, z, term)).1,
                ],
            )
        };
        let witness = |term: Term<'a>| proofs.make(Head::Choice, exists(term).args);
        let arguments =
            |instance: Term<'a>| all_matches(budget, &[z, x], vec![[literal, instance]]);

        let all = self.induct(z, exists(z), &mut |this, value, hypotheses| {
            let (antecedent, pattern) = cases.operands(Head::And).into_iter().find_map(|case| {
                let [antecedent, consequent] =
                    implication(case).unwrap_or([proofs.constant(Head::True), case]);
                Some((
                    antecedent,
                    arguments(consequent)
                        .into_iter()
                        .find(|found| found[0].head == value.head)?[0],
                ))
            })?;
            let mut values: FxHashMap<Term<'a>, Term<'a>> = pattern
                .args
                .iter()
                .copied()
                .zip(value.args.iter().copied())
                .collect();
            let chosen = antecedent
                .operands(Head::And)
                .into_iter()
                .flat_map(arguments)
                .filter_map(|found| Some((found[1], witness(*values.get(&found[0])?))));
            values.extend(Vec::from_iter(chosen));
            let values = outer.iter().map(|var| {
                values
                    .get(var)
                    .copied()
                    .unwrap_or(proofs.dont_care(var.args[0]))
            });
            let goal = exists(value);
            let refutation =
                this.refute_denial(formula, &Vec::from_iter(values), &witness, |own| {
                    let denied = own
                        .iter()
                        .filter(|var| var.args[0] == x.args[0])
                        .map(|&var| {
                            let instance = proofs.hypothesis(proofs.open(goal, &[var]));
                            proofs.assume(
                                &[instance.conclusion],
                                proofs.contradict(proofs.node(
                                    Rule::Witness(proofs.list(&[var])),
                                    &[instance],
                                    goal,
                                )),
                            )
                        });
                    hypotheses
                        .iter()
                        .map(|&some| {
                            proofs.choose(some, proofs.make(Head::Choice, some.conclusion.args))
                        })
                        .chain(denied)
                        .collect()
                })?;
            Some(proofs.by_contradiction(goal, refutation))
        })?;
        let (all, values) = (
            self.generalised(&[z], &[], all),
            Vec::from_iter(outer.iter().map(|var| proofs.dont_care(var.args[0]))),
        );
        let refutation = self.refute_denial(formula, &values, &witness, |own| {
            Vec::from_iter(
                own.last()
                    .map(|&z| proofs.choose(proofs.specialise(all, &[z]), witness(z))),
            )
        })?;
        Some(proofs.by_contradiction(formula, refutation))
    }

    /// Falsum from the denial of the formula, at `values` for `y…,w…` and at the `witness` of `z` for `x`.
    /// `premises` says what else is known of `u…,z`.
    fn refute_denial(
        &mut self,
        formula: Term<'a>,
        values: &[Term<'a>],
        witness: &dyn Fn(Term<'a>) -> Term<'a>,
        premises: impl FnOnce(&[Term<'a>]) -> Vec<Proof<'a>>,
    ) -> Option<Proof<'a>> {
        let (proofs, denial) = (self.proofs, self.proofs.not(formula));
        let some = proofs.body(denial, values);
        let own = self.variables.for_quantifiers(some.atom());
        let (every, point) = (proofs.body(some, &own), [witness(*own.last()?)]);
        let rest = self.ground(
            &[
                premises(&own),
                vec![proofs.hypothesis(proofs.body(every, &point))],
            ]
            .concat(),
            proofs.falsum(),
        )?;
        Some(proofs.use_every(
            denial,
            values,
            proofs.use_some(some, &own, proofs.use_every(every, &point, rest)),
        ))
    }
}
