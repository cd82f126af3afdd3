//! Removes the detours that proof search and inlining leave: cuts that are used at most once,
//! needless uses of the excluded middle, and hypotheses that are only passed on. As λ-terms, with
//! `h` used once in `t`:
//!
//! ```text
//! (λh. t) u              becomes   t with u for h
//! classical (λh. h u)    becomes   u
//! λh. f h                becomes   f
//! ```

use super::forms::{as_application, as_cut, is_assumption, is_atomic, is_hypothesis, only_premise};
use super::uses::Uses;
use crate::kernel::{Head, Justification, Program, Proof, Rule, Term};
use crate::limits::output::{MOST_MERGED_ARGUMENTS, MOST_TIDYING_ROUNDS};
use crate::logic::Proofs;
use crate::stack::deeper;
use rustc_hash::FxHashMap;

/// Tidies the proof of each fact that the script needs.
pub(crate) fn tidy_facts<'a>(mut program: Program<'a>, proofs: &Proofs<'a>) -> Program<'a> {
    let needed = program.needed();
    for (fact, is_needed) in program.facts.iter_mut().zip(needed) {
        if is_needed && let Justification::Proof(proof) = &mut fact.justification {
            *proof = tidy(proofs, *proof);
        }
    }
    program
}

pub(super) fn tidy<'a>(proofs: &Proofs<'a>, mut proof: Proof<'a>) -> Proof<'a> {
    for _ in 0..MOST_TIDYING_ROUNDS {
        if !proof.has_detour() {
            break;
        }
        let mut tidier = Tidier {
            proofs,
            uses: Uses::count(proofs, proof),
            replacements: FxHashMap::default(),
            has_made_cut: false,
        };
        proof = tidier.proof(proof);
        if !tidier.has_made_cut {
            break;
        }
    }
    proof
}

/// One round over one proof.
struct Tidier<'p, 'a> {
    proofs: &'p Proofs<'a>,
    uses: Uses,
    /// What stands for each hypothesis whose cut is being removed.
    replacements: FxHashMap<Term<'a>, Proof<'a>>,
    /// If so, another round may gain something. This one has no count of the uses of that cut.
    has_made_cut: bool,
}

/// A hypothesis that comes into scope, with what replaces it. None if it stays a hypothesis.
type Binding<'a> = (Term<'a>, Option<Proof<'a>>);

impl<'a> Tidier<'_, 'a> {
    #[inline]
    fn proof(&mut self, proof: Proof<'a>) -> Proof<'a> {
        if proof.rule == Rule::Hypothesis {
            return *self.replacements.get(&proof.conclusion).unwrap_or(&proof);
        }
        if proof.premises.is_empty() || (!proof.has_detour() && self.replacements.is_empty()) {
            return proof;
        }
        deeper(|| match as_cut(proof) {
            Some((function, args)) => self.assumption(function, args),
            None if is_assumption(proof) => self.assumption(proof, &[]),
            None => self.inference(proof),
        })
    }

    /// Tidies `body` in the scope of the bindings, which shadow any outer ones for the same
    /// formulas.
    #[inline]
    fn proof_under(&mut self, bindings: &mut [Binding<'a>], body: Proof<'a>) -> Proof<'a> {
        for binding in bindings.iter_mut() {
            self.exchange(binding);
        }
        let body = self.proof(body);
        for binding in bindings.iter_mut().rev() {
            self.exchange(binding);
        }
        body
    }

    /// Puts the binding into force, and leaves the one that it shadows in its place.
    fn exchange(&mut self, (hypothesis, replacement): &mut Binding<'a>) {
        *replacement = match *replacement {
            Some(proof) => self.replacements.insert(*hypothesis, proof),
            None => self.replacements.remove(hypothesis),
        };
    }

    /// An `Assume` node, applied to `args`. Those may be fewer than its hypotheses, or more.
    fn assumption(&mut self, assumption: Proof<'a>, args: &[Proof<'a>]) -> Proof<'a> {
        let proofs = self.proofs;
        let mut bindings: Vec<Binding<'a>> = Vec::new();
        let mut kept = Vec::new();
        let mut kept_args = Vec::new();
        let count = assumption.assumed().count();
        for (position, hypothesis) in assumption.assumed().enumerate() {
            let uses = self.uses.get(assumption, position);
            let arg = match args.get(position) {
                Some(_) if uses == Some(0) => continue,
                Some(&arg) => Some(self.proof(arg)),
                None => None,
            };
            let replacement = arg.filter(|&arg| uses == Some(1) || is_atomic(arg));
            if replacement.is_none() {
                kept.push(hypothesis);
                kept_args.extend(arg);
            }
            bindings.push((hypothesis, replacement));
        }
        for &surplus in args.iter().skip(count) {
            kept_args.push(self.proof(surplus));
        }
        let body = self.proof_under(&mut bindings, only_premise(assumption));

        let may_pass_last_on =
            args.len() < count && self.uses.get(assumption, count - 1) == Some(1);
        let function = if may_pass_last_on && let Some(reduced) = eta_reduced(proofs, &kept, body) {
            reduced
        } else if kept.len() == count {
            proofs.with_premises(assumption, &[body])
        } else {
            proofs.assume(&kept, body)
        };
        if args.len() > count {
            proofs.apply(function, &kept_args)
        } else {
            // The cuts that are left are used several times, and later rounds need not look at them
            // again.
            proofs.share(function, &kept_args)
        }
    }

    fn inference(&mut self, proof: Proof<'a>) -> Proof<'a> {
        if proof.rule == Rule::Classical && only_premise(proof).rule == Rule::Assume(1) {
            return self.by_contradiction(proof.conclusion, only_premise(proof));
        }
        let premises = proof.premises.iter().map(|&premise| self.proof(premise));
        let premises: Vec<Proof<'a>> = premises.collect();
        let simpler = match (proof.rule, &premises[..]) {
            (Rule::Apply, [function, args @ ..]) => {
                self.simpler_application(*function, args, proof.conclusion)
            }
            // A conversion there and back.
            (Rule::Convert, &[inner]) if inner.rule == Rule::Convert => {
                Some(only_premise(inner)).filter(|start| start.conclusion == proof.conclusion)
            }
            _ => None,
        };
        simpler.unwrap_or_else(|| self.proofs.with_premises(proof, &premises))
    }

    /// Brings to light the cut that an application may have become, now that its function is
    /// tidied.
    fn simpler_application(
        &mut self,
        function: Proof<'a>,
        args: &[Proof<'a>],
        conclusion: Term<'a>,
    ) -> Option<Proof<'a>> {
        match function.rule {
            Rule::Assume(_) => {
                self.has_made_cut = true;
                None
            }
            Rule::Convert if is_assumption(function.unconverted()) => {
                self.with_converted_args(function.unconverted(), args, conclusion)
            }
            Rule::Apply if function.premises.len() <= MOST_MERGED_ARGUMENTS => {
                let (inner, earlier_args) = as_application(function)?;
                self.has_made_cut |= is_assumption(inner);
                Some(self.proofs.apply(inner, &[earlier_args, args].concat()))
            }
            _ => None,
        }
    }

    /// Converts the arguments and the result, in place of the function. None if that has too few
    /// antecedents.
    fn with_converted_args(
        &mut self,
        function: Proof<'a>,
        args: &[Proof<'a>],
        conclusion: Term<'a>,
    ) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let with_antecedents = args.iter().zip(function.conclusion.leading(Head::Imp));
        let converted = with_antecedents.map(|(&arg, antecedent)| proofs.convert(arg, antecedent));
        let converted: Vec<Proof<'a>> = converted.collect();
        if converted.len() < args.len() {
            return None;
        }
        self.has_made_cut = true;
        Some(proofs.convert(proofs.apply(function, &converted), conclusion))
    }

    /// A proof of `goal` from the `assumption` of its negation. It does without the excluded middle
    /// where it can.
    fn by_contradiction(&mut self, goal: Term<'a>, assumption: Proof<'a>) -> Proof<'a> {
        let proofs = self.proofs;
        let negation = proofs.not(goal);
        let refutation = self.proof_under(&mut [(negation, None)], only_premise(assumption));
        let uses_of_negation = self.uses.get(assumption, 0);
        match (uses_of_negation, as_application(refutation)) {
            (Some(1), Some((function, &[direct]))) if is_hypothesis(function, negation) => direct,
            (Some(0), _) if goal.is_false() => refutation,
            (Some(0), _) => proofs.ex_falso(refutation, goal),
            _ => match goal.negated() {
                // The refutation assumes `~~A`, which follows from `A` constructively.
                Some(operand) => {
                    self.has_made_cut = true;
                    let clash = proofs.contradict(proofs.hypothesis(operand));
                    let double_negation = proofs.assume(&[goal], clash);
                    proofs.assume(&[operand], proofs.have(double_negation, refutation))
                }
                None => proofs.by_contradiction(goal, refutation),
            },
        }
    }
}

/// `body` under the `hypotheses`, if it passes the last on as its own last argument. That must be
/// its only use.
fn eta_reduced<'a>(
    proofs: &Proofs<'a>,
    hypotheses: &[Term<'a>],
    body: Proof<'a>,
) -> Option<Proof<'a>> {
    let (function, args) = as_application(body)?;
    let (&last_arg, other_args) = args.split_last()?;
    let (&last, others) = hypotheses.split_last()?;
    if !is_hypothesis(last_arg, last) || is_assumption(function) {
        return None;
    }
    Some(proofs.assume(others, proofs.apply(function, other_args)))
}
