//! The method Miniscoping. E and Metis push quantifiers inwards before they Skolemise. One variable
//! may then have several Skolem symbols, and each takes only the variables of its own part.
//!
//! ```text
//! premise      ! [X] : ? [Y] : (p(Y) | r(X,Y))
//! conclusion   ! [X] : (p(sk1) | r(X,sk2(X)))
//! ```
//!
//! The method derives `(? [Y] : p(Y)) | ! [X] : ? [Y] : r(X,Y)`, and proves the conclusion from
//! that.

use super::formulas::walk_goal;
use super::skolemise::require_new_symbol;
use super::walk::{Mode, Walk, is_equivalence};
use crate::elab::methods::clausify::{Clausifier, clausewise};
use crate::elab::methods::{Context, Failure, Goal, Outcome, Premise};
use crate::kernel::{Head, Proof, Term};
use crate::limits::formulas::{NODES_PER_UNIT_OF_PUSHING, WEIGHT_OF_MINISCOPING_SUBFORMULA};
use crate::logic::{Proofs, Shape, Side};
use crate::stack::deeper;

pub(crate) fn by_miniscoping<'a>(context: &mut Context<'_, 'a>, goal: &Goal<'a>) -> Outcome<'a> {
    require_new_symbol(goal)?;
    let premise = goal.premises.first().ok_or(Failure::Needs("a premise"))?;
    let mut miniscoper = Miniscoper {
        proofs: context.proofs,
        walk: Walk::of(context).plain(),
    };
    let miniscoped = miniscoper.miniscope(premise.proof);
    let miniscoped = context.conclude(miniscoped, "a way to push the premise's quantifiers in")?;
    let premise = Premise {
        proof: context.extension.facts.lemma(miniscoped),
        clause: None,
    };
    let goal = Goal {
        premises: vec![premise],
        ..goal.clone()
    };

    let mark = context.extension.mark();
    let stuck = match walk_goal(context, &goal, Mode::Plain, context.budget.half()) {
        Ok(proof) => return Ok(proof),
        Err(stuck) => stuck,
    };
    // The step may also have distributed disjunctions over conjunctions, which the walk does not
    // follow.
    context.extension.roll_back(mark);
    let proof = clausewise(&mut Clausifier::for_goal(context, &goal), &goal, None);
    let sought = "the conclusion in the premise, with its quantifiers pushed in";
    proof.ok_or_else(|| stuck.into_failure(context.budget, sought))
}

/// Derives the miniscoped form of a formula. It works forwards: each function takes a proof, and
/// gives another.
struct Miniscoper<'c, 'a> {
    proofs: &'a Proofs<'a>,
    /// Proves that a conjunction or a disjunction may be regrouped.
    walk: Walk<'c, 'a>,
}

impl<'a> Miniscoper<'_, 'a> {
    /// From what `proof` proves, its negation normal form with each quantifier as far in as it can
    /// go.
    fn miniscope(&mut self, proof: Proof<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let formula = proof.conclusion;
        self.walk.budget.charge(WEIGHT_OF_MINISCOPING_SUBFORMULA)?;
        let result = match proofs.shape(formula) {
            Shape::Literal | Shape::True | Shape::False => return Some(proof),
            Shape::Either(..) if is_equivalence(formula) => {
                deeper(|| self.miniscope(proofs.other_form(formula)))?
            }
            Shape::Same(inner) => from_parts(proofs, formula, self.miniscope_hypothesis(inner)?),
            Shape::Both(left, right) => {
                let left = self.miniscope_hypothesis(left)?;
                let right = self.miniscope_hypothesis(right)?;
                from_parts(proofs, formula, proofs.introduce_and(left, right))
            }
            Shape::Either(left, right) => {
                let left = self.miniscope_hypothesis(left)?;
                let right = self.miniscope_hypothesis(right)?;
                from_cases(proofs, formula, left, right)
            }
            Shape::Some => self.miniscope_existential(formula)?,
            Shape::Every => self.miniscope_universal(formula)?,
        };
        Some(proofs.have(proof, result))
    }

    fn miniscope_hypothesis(&mut self, hypothesis: Term<'a>) -> Option<Proof<'a>> {
        deeper(|| self.miniscope(self.proofs.hypothesis(hypothesis)))
    }

    /// Miniscopes the body at new variables, and quantifies those again, the innermost first.
    fn miniscope_existential(&mut self, hypothesis: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let vars = self.walk.variables.for_quantifiers(hypothesis.atom());
        let mut proof = self.miniscope_hypothesis(proofs.body(hypothesis, &vars))?;
        for &var in vars.iter().rev() {
            proof = self.push_exists(var, proof)?;
        }
        let refutation = proofs.use_some(hypothesis, &vars, proofs.contradict(proof));
        Some(proofs.by_contradiction(proof.conclusion, refutation))
    }

    /// The same for universal quantifiers. Only a proof that assumes nothing of a variable can be
    /// generalised over it, so the body is first derived from the hypothesis.
    fn miniscope_universal(&mut self, hypothesis: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let vars = self.walk.variables.for_quantifiers(hypothesis.atom());
        let body = self.miniscope_hypothesis(proofs.body(hypothesis, &vars))?;
        let refutation = proofs.use_every(hypothesis, &vars, proofs.contradict(body));
        let mut proof = proofs.by_contradiction(body.conclusion, refutation);
        for &var in vars.iter().rev() {
            proof = self.push_forall(generalise(proofs, var, proof))?;
        }
        Some(proof)
    }

    /// Pays for pushing a quantifier one level into `body`.
    fn charge_for_push(&self, body: Term<'a>) -> Option<()> {
        let work = 1 + body.size as usize / NODES_PER_UNIT_OF_PUSHING;
        self.walk.budget.charge(work)
    }

    /// That some value has what `proof` says of `var`, with the quantifier as far in as it can go.
    fn push_exists(&mut self, var: Term<'a>, proof: Proof<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let body = proof.conclusion;
        self.charge_for_push(body)?;
        if !body.contains(var) {
            return Some(proof);
        }
        let mut push_into = |part| deeper(|| self.push_exists(var, proofs.hypothesis(part)));
        let result = match (body.head, body.args) {
            (Head::Or, &[left, right]) => {
                from_cases(proofs, body, push_into(left)?, push_into(right)?)
            }
            (Head::And, &[left, right]) if !left.contains(var) => {
                let both = proofs.introduce_and(proofs.hypothesis(left), push_into(right)?);
                from_parts(proofs, body, both)
            }
            _ => {
                let (_, bound) = proofs.abstracted(&[var], body);
                let existential = proofs.make(Head::Exists, &[var.var_sort(), bound]);
                if let Some(regrouped) = self.regroup(var, proof) {
                    return self.push_exists(var, regrouped);
                }
                return Some(proofs.introduce_exists(&[var], proof, existential));
            }
        };
        Some(proofs.have(proof, result))
    }

    /// The universal formula that `proof` proves, with its first quantifier as far in as it can go.
    fn push_forall(&mut self, proof: Proof<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let universal = proof.conclusion;
        let body = universal.body();
        self.charge_for_push(body)?;
        if body.loose == 0 {
            let any_value = proofs.dont_care(universal.bound_sort());
            return Some(proofs.specialise(proof, &[any_value]));
        }
        let result = match body.head {
            Head::And => {
                let [left, right] = Side::BOTH.map(|side| {
                    self.push_forall_into(universal, |_, _, both| {
                        Some(conjunct(proofs, both, side))
                    })
                });
                proofs.introduce_and(left?, right?)
            }
            // The left case lacks the variable. Where it fails, the right case holds for all
            // values.
            Head::Or if body.left().loose == 0 => {
                let right = self
                    .push_forall_into(universal, |_, _, either| Some(right_case(proofs, either)))?;
                proofs.introduce_or([body.left(), right.conclusion], proofs.contradict(right))
            }
            Head::Or => {
                let pushed = self.push_forall_into(universal, |this, var, either| {
                    this.regroup(var, proofs.hypothesis(either))
                });
                pushed.unwrap_or_else(|| proofs.hypothesis(universal))
            }
            _ => return Some(proof),
        };
        Some(proofs.have(proof, result))
    }

    /// Opens the hypothesis `universal` at a new variable, and pushes its quantifier into what
    /// `derive` proves from the variable and the instance. Each generalisation needs a variable of
    /// its own.
    fn push_forall_into(
        &mut self,
        universal: Term<'a>,
        derive: impl FnOnce(&mut Self, Term<'a>, Term<'a>) -> Option<Proof<'a>>,
    ) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let var = self.walk.variables.fresh(universal.bound_sort());
        let instance = proofs.specialise(proofs.hypothesis(universal), &[var]);
        let derived = proofs.have(instance, derive(self, var, instance.conclusion)?);
        deeper(|| self.push_forall(generalise(proofs, var, derived)))
    }

    /// The same conjunction or disjunction in two parts, of which only the second has `var`.
    /// None if it is neither, or if all its operands have the variable.
    fn regroup(&mut self, var: Term<'a>, proof: Proof<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let formula = proof.conclusion;
        let connective = formula.head;
        if !matches!(connective, Head::And | Head::Or) {
            return None;
        }
        let operands = formula.operands(connective).into_iter();
        let (with_var, without_var): (Vec<_>, Vec<_>) = operands.partition(|own| own.contains(var));
        let first = proofs.joined(connective, &without_var)?;
        let second = proofs.joined(connective, &with_var)?;
        let regrouped = proofs.make(connective, &[first, second]);
        let refutation = self.walk.clash([formula, proofs.not(regrouped)])?;
        Some(proofs.by_contradiction(regrouped, proofs.have(proof, refutation)))
    }
}

fn generalise<'a>(proofs: &Proofs<'a>, var: Term<'a>, proof: Proof<'a>) -> Proof<'a> {
    proofs.fix(&[var], proof, proofs.forall(&[var], proof.conclusion))
}

/// What `proof` derives from the parts of the hypothesis, from the hypothesis itself.
fn from_parts<'a>(proofs: &Proofs<'a>, hypothesis: Term<'a>, proof: Proof<'a>) -> Proof<'a> {
    let refutation = proofs.use_parts(hypothesis, proofs.contradict(proof));
    proofs.by_contradiction(proof.conclusion, refutation)
}

/// The disjunction of what `left` and `right` derive from the two cases of the hypothesis.
fn from_cases<'a>(
    proofs: &Proofs<'a>,
    hypothesis: Term<'a>,
    left: Proof<'a>,
    right: Proof<'a>,
) -> Proof<'a> {
    let refutation = proofs.use_either(
        hypothesis,
        proofs.contradict(left),
        proofs.contradict(right),
    );
    proofs.introduce_or([left.conclusion, right.conclusion], refutation)
}

/// One side of the hypothesis `conjunction`.
fn conjunct<'a>(proofs: &Proofs<'a>, conjunction: Term<'a>, side: Side) -> Proof<'a> {
    from_parts(
        proofs,
        conjunction,
        proofs.hypothesis(conjunction.side(side)),
    )
}

/// The right side of the hypothesis `disjunction`, where the negation of its left side is a
/// hypothesis, too.
fn right_case<'a>(proofs: &Proofs<'a>, disjunction: Term<'a>) -> Proof<'a> {
    let [left, right] = disjunction
        .sides()
        .map(|case| proofs.contradict(proofs.hypothesis(case)));
    proofs.by_contradiction(
        disjunction.right(),
        proofs.use_either(disjunction, left, right),
    )
}
