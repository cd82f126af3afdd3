//! Proves a scheme on datatypes. Its arguments are split into constructors until some case fits, and the
//! hypotheses of that case are met from those of an induction: a plain one, or a lexicographic one on subterms.

use super::reasoner::Reasoner;
use super::scheme::{Assertion, Case, Scheme};
use crate::elab::search::all_matches;
use crate::kernel::{Head, Proof, Term, Terms};

/// A hypothesis of the induction, and its proof.
type Known<'a> = (Assertion<'a>, Proof<'a>);

#[derive(Clone, Copy)]
struct Task<'t, 'a> {
    /// Their formulas are hypotheses.
    cases: &'t [Case<'a>],
    property: Term<'a>,
}

/// The variables of `value` that stand where the pattern has a constructor. None if the two cannot be made to fit.
fn to_split<'a>(
    terms: &Terms<'a>,
    patterns: &[Term<'a>],
    values: &[Term<'a>],
) -> Option<Vec<Term<'a>>> {
    let (mut pending, mut vars): (Vec<_>, _) =
        (patterns.iter().zip(values).rev().collect(), Vec::new());
    while let Some((&pattern, &value)) = pending.pop() {
        match terms.deconstructed(pattern) {
            None => {}
            Some(_) if value.is_var() => vars.push(value),
            Some(_) if pattern.head == value.head => {
                pending.extend(pattern.args.iter().zip(value.args).rev())
            }
            Some(_) => return None,
        }
    }
    Some(vars)
}

fn pairs<'a>(patterns: &[Term<'a>], values: &[Term<'a>]) -> Vec<[Term<'a>; 2]> {
    patterns
        .iter()
        .zip(values)
        .map(|(&pattern, &value)| [pattern, value])
        .collect()
}

fn without<'a>(values: &[Term<'a>], positions: &[usize]) -> Vec<Term<'a>> {
    values
        .iter()
        .enumerate()
        .filter(|(at, _)| !positions.contains(at))
        .map(|(_, &value)| value)
        .collect()
}

impl<'a> Reasoner<'_, 'a> {
    pub(super) fn on_datatypes(
        &mut self,
        scheme: &Scheme<'a>,
        property: Term<'a>,
    ) -> Option<Proof<'a>> {
        let (task, values) = (
            Task {
                cases: &scheme.cases,
                property,
            },
            &scheme.conclusion.vars,
        );
        let is_plain = scheme
            .cases
            .iter()
            .flat_map(|case| &case.hypotheses)
            .all(|hypothesis| hypothesis.condition.is_none());
        let plain = (0..values.len())
            .filter(|_| is_plain)
            .find_map(|at| self.plainly(task, values, at));
        let proof = plain.or_else(|| self.lexicographically(task, values, &[], &[]))?;
        Some(self.generalised(values, &[], proof))
    }

    /// The values, with new variables but at the `kept` positions.
    fn renamed(&self, values: &[Term<'a>], kept: &[usize]) -> Vec<Term<'a>> {
        let rename = |(at, &value): (usize, &Term<'a>)| {
            if kept.contains(&at) {
                value
            } else {
                self.variables.fresh(self.proofs.sort_of(value))
            }
        };
        values.iter().enumerate().map(rename).collect()
    }

    /// The property of `values`, by structural induction on the one at this position.
    fn plainly(&mut self, task: Task<'_, 'a>, values: &[Term<'a>], at: usize) -> Option<Proof<'a>> {
        let (proofs, var, general) = (self.proofs, values[at], self.renamed(values, &[at]));
        let assertion = Assertion {
            vars: without(&general, &[at]),
            condition: None,
            args: general,
        };
        let all = self.induct(
            var,
            assertion.formula(proofs, task.property),
            &mut |this, value, hypotheses| {
                let smaller = value
                    .args
                    .iter()
                    .filter(|field| field.args.first() == Some(&var.args[0]) && field.is_var());
                let known = smaller.zip(hypotheses).map(|(&field, &proof)| {
                    (assertion.map(|arg| proofs.replace(arg, var, field)), proof)
                });
                let own = this.renamed(
                    &assertion.map(|arg| proofs.replace(arg, var, value)).args,
                    &[at],
                );
                let proof = this.by_cases(task, &own, &Vec::from_iter(known))?;
                Some(this.generalised(&without(&own, &[at]), &[], proof))
            },
        )?;
        Some(proofs.specialise(all, &without(values, &[at])))
    }

    /// The same by strong induction on each further position in turn, after those that are `done`.
    fn lexicographically(
        &mut self,
        task: Task<'_, 'a>,
        values: &[Term<'a>],
        done: &[usize],
        known: &[Known<'a>],
    ) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let is_open = |at: &usize| {
            !done.contains(at)
                && proofs
                    .datatype(values[*at].args[0])
                    .is_some_and(|datatype| datatype.is_inductive)
        };
        let is_needed = |at: &usize| {
            done.is_empty() || !proofs.recursive_fields(values[*at].args[0]).is_empty()
        };
        let open: Vec<usize> = (0..values.len())
            .filter(is_open)
            .filter(is_needed)
            .collect();
        if open.is_empty() {
            return self.by_cases(task, values, known);
        }
        self.budget.limit(open).find_map(|at| {
            let (sort, now_done) = (values[at].args[0], &[done, &[at]].concat());
            let (subterms, own, smaller) = (
                self.subterms(sort)?,
                self.renamed(values, done),
                self.renamed(values, done),
            );
            let for_all_later = |args: &[Term<'a>]| {
                proofs.forall(
                    &without(args, now_done),
                    proofs.applied(task.property, args),
                )
            };
            let is_subterm = subterms.atom(proofs, smaller[at], own[at]);
            let below = proofs.forall(
                &smaller[at..=at],
                proofs.imp(is_subterm, for_all_later(&smaller)),
            );
            let instance = proofs.apply(
                proofs.specialise(proofs.hypothesis(below), &smaller[at..=at]),
                &[proofs.hypothesis(is_subterm)],
            );
            let assertion = Assertion {
                vars: without(&smaller, done),
                condition: Some(is_subterm),
                args: smaller.clone(),
            };
            let hypothesis = self.generalised(
                &assertion.vars,
                &[is_subterm],
                proofs.specialise(instance, &without(&smaller, now_done)),
            );
            let principle = self.strong_induction(&subterms, sort)?;
            if self
                .subterms
                .iter()
                .all(|other| other.relation != subterms.relation)
            {
                self.subterms.push(subterms);
            }
            let cited = (assertion, proofs.hypothesis(hypothesis.conclusion));
            let proof =
                self.lexicographically(task, &own, now_done, &[known, &[cited]].concat())?;
            let step = self.generalised(
                &own[at..=at],
                &[below],
                proofs.have(
                    hypothesis,
                    self.generalised(&without(&own, now_done), &[], proof),
                ),
            );
            let all = self.discharge(
                proofs.specialise(
                    principle,
                    &[proofs.lambda(&own[at..=at], for_all_later(&own))],
                ),
                &[step],
            );
            Some(proofs.specialise(
                proofs.convert(
                    proofs.specialise(all, &values[at..=at]),
                    proofs.replace(for_all_later(&own), own[at], values[at]),
                ),
                &without(values, now_done),
            ))
        })
    }

    fn by_cases(
        &mut self,
        task: Task<'_, 'a>,
        values: &[Term<'a>],
        known: &[Known<'a>],
    ) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        if let Some(proof) = task
            .cases
            .iter()
            .find_map(|case| self.by_case(task, case, values, known))
        {
            return Some(proof);
        }
        let var = task.cases.iter().find_map(|case| {
            to_split(proofs, &case.conclusion.args, values)?
                .first()
                .copied()
        })?;
        // What is known of the variable goes into the formula, to be known of each of its values.
        let given: Vec<Proof<'a>> = known.iter().map(|&(_, proof)| proof).collect();
        let formula = proofs.chain(
            Head::Imp,
            &Vec::from_iter(given.iter().map(|proof| proof.conclusion)),
            proofs.applied(task.property, values),
        );
        let split = self.induct(var, formula, &mut |this, value, _| {
            let put = |term: Term<'a>| proofs.replace(term, var, value);
            let known: Vec<Known<'a>> = known
                .iter()
                .map(|(assertion, proof)| {
                    (assertion.map(put), proofs.hypothesis(put(proof.conclusion)))
                })
                .collect();
            let proof = this.by_cases(
                task,
                &Vec::from_iter(values.iter().copied().map(put)),
                &known,
            )?;
            Some(proofs.assume(
                &Vec::from_iter(known.iter().map(|(_, proof)| proof.conclusion)),
                proof,
            ))
        })?;
        Some(proofs.apply(split, &given))
    }

    fn by_case(
        &mut self,
        task: Task<'_, 'a>,
        case: &Case<'a>,
        values: &[Term<'a>],
        known: &[Known<'a>],
    ) -> Option<Proof<'a>> {
        let (
            proofs,
            Assertion {
                vars,
                condition: None,
                args,
            },
        ) = (self.proofs, &case.conclusion)
        else {
            return None;
        };
        let found = all_matches(self.budget, vars, pairs(args, values)).pop()?;
        let hypotheses = case.hypotheses.iter().map(|hypothesis| {
            let own = self.renamed(&hypothesis.vars, &[]);
            let (unknowns, found) = (
                [&vars[..], &hypothesis.vars].concat(),
                [&found[..], &own].concat(),
            );
            let Assertion {
                condition, args, ..
            } = hypothesis.map(|term| proofs.open(proofs.forall(&unknowns, term), &found));
            let proof = known
                .iter()
                .find_map(|known| self.by_known(known, condition, &args))?;
            Some(self.generalised(&own, condition.as_slice(), proof))
        });
        let hypotheses = hypotheses.collect::<Option<Vec<_>>>()?;
        Some(proofs.apply(
            proofs.specialise(
                proofs.hypothesis(case.formula(proofs, task.property)),
                &found,
            ),
            &hypotheses,
        ))
    }

    /// The property of `values`, if the assertion covers them under the hypothesis `condition`.
    fn by_known(
        &mut self,
        (assertion, proof): &Known<'a>,
        condition: Option<Term<'a>>,
        values: &[Term<'a>],
    ) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let instance = proofs.specialise(
            *proof,
            &all_matches(self.budget, &assertion.vars, pairs(&assertion.args, values)).pop()?,
        );
        if assertion.condition.is_none() {
            return Some(instance);
        }
        let given = condition.map(|condition| proofs.hypothesis(condition));
        Some(proofs.apply(
            instance,
            &[self.ground(given.as_slice(), instance.conclusion.args[0])?],
        ))
    }
}
