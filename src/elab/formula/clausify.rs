//! Steps from a formula to a clause: the proof that follows a trace.

use super::choice::passed;
use super::template::{Node, Template};
use super::trace::{Choice, Meanings, Trace};
use crate::elab::context::{Context, Goal};
use crate::elab::ir::Proof;
use crate::elab::known::Known;
use crate::elab::tableau::Shape;
use crate::elab::unify::RIGID;
use crate::logic::{Head, Term};
use crate::stack::deeper;

/// Every so many parts of a conjunction, a lemma leads there from the start, so that a thousand
/// clauses do not each pass a thousand parts.
const STRIDE: usize = 8;

/// The meanings are the program's definitions.
struct Defined<'c, 'a> {
    context: &'c Context<'a>,
    goal: &'c Goal<'a>,
}

impl<'a> Defined<'_, 'a> {
    /// Matches the place of `var` with the formula that `value` was chosen for.
    fn chosen_at(&self, trace: &mut Trace<'_, 'a>, value: Term<'a>, var: Term<'a>) -> Option<()> {
        let (proofs, block) = (trace.proofs, trace.template.block(var)?);
        // Gives the number of the block's variables that have values in `instance`.
        let mut matched = |instance: Term<'a>| {
            let vars = block.vars.get(..passed(block.formula, instance)?)?;
            trace
                .unifier
                .unify((proofs.open(block.formula, vars), trace.bank), (instance, RIGID))
                .then_some(vars.len())
        };
        let places = match self.context.block_lemma(value).map(|lemma| lemma.conclusion.args) {
            Some(sides) => matched(sides[0])?..matched(sides[1])?,
            None => matched(self.context.witnessed(value)?).map(|place| place..place + 1)?,
        };
        let chosen = block.vars.get(places).filter(|chosen| chosen.contains(&var))?;
        trace.approved.extend(chosen.iter().filter(|&&var| !trace.unifier.is_unknown((var, trace.bank))));
        Some(())
    }
}

impl<'a> Meanings<'a> for Defined<'_, 'a> {
    fn names(&self, trace: &mut Trace<'_, 'a>, name: Term<'a>, hypothesis: Term<'a>) -> bool {
        let named = self.context.unfold_literal(self.goal, name);
        named.is_some_and(|named| {
            trace.unifier.unify((hypothesis, trace.bank), (trace.proofs.complement(named), RIGID))
        })
    }

    fn witnesses(&self, trace: &mut Trace<'_, 'a>, value: Term<'a>, var: Term<'a>) -> bool {
        self.chosen_at(trace, value, var).is_some()
    }

    fn accept(&mut self, _: &mut Trace<'_, 'a>) -> bool {
        true
    }
}

/// Falsum from the known literals and `proof`, whose formula `template` is for.
pub(in crate::elab) fn refute_formula<'a>(
    context: &mut Context<'a>,
    goal: &Goal<'a>,
    known: &Known<'a>,
    template: &Template<'a>,
    proof: Proof<'a>,
) -> Option<Proof<'a>> {
    let formula = proof.conclusion;
    let names = known.literals().filter(|&literal| context.unfold_literal(goal, literal).is_some()).collect();
    let mut trace = Trace::new(context.proofs, template, known, names, context.deadline);
    trace.run(&mut Defined { context, goal }, formula).then_some(())?;
    Follower { context, goal, trace, has_chosen_block: false }.refute_proved(formula, proof)
}

struct Follower<'c, 't, 'a> {
    context: &'c mut Context<'a>,
    goal: &'c Goal<'a>,
    trace: Trace<'t, 'a>,
    /// If so, lemmas are about instances: in general form each would take all the block's variables.
    has_chosen_block: bool,
}

impl<'a> Follower<'_, '_, 'a> {
    fn value(&mut self, var: Term<'a>) -> Term<'a> {
        self.trace.unifier.resolve((var, self.trace.bank))
    }

    /// Takes apart a clause as it is proved, with no cut. Anything else becomes a hypothesis first.
    fn refute_proved(&mut self, general: Term<'a>, proof: Proof<'a>) -> Option<Proof<'a>> {
        let (proofs, instance) = (self.context.proofs, proof.conclusion);
        let is_inside = matches!(self.trace.choices.get(&general)?, Choice::Inside);
        deeper(|| match (&*self.trace.template.node(general), instance.head) {
            (Node::Every(vars, body), Head::Forall) if is_inside => {
                let values: Vec<Term<'a>> = vars.iter().map(|&var| self.value(var)).collect();
                self.refute_proved(*body, proofs.specialise(proof, &values))
            }
            (&Node::Either(first, second), Head::Or) if is_inside => {
                let mut case = |general: Term<'a>, case: Term<'a>| {
                    Some(proofs.assume(&[case], self.refute(general, case)?))
                };
                Some(
                    proofs
                        .eliminate(proof, &[case(first, instance.args[0])?, case(second, instance.args[1])?]),
                )
            }
            _ => Some(proofs.have(proof, self.refute(general, instance)?)),
        })
    }

    /// Falsum from `instance`, which is `general` under the trace's bindings.
    fn refute(&mut self, general: Term<'a>, instance: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.context.proofs;
        let choice = *self.trace.choices.get(&general).filter(|_| !self.context.out_of_budget())?;
        deeper(|| match (choice, &*self.trace.template.node(general), proofs.shape(instance)) {
            (Choice::Named(name), ..) => {
                let (named, own) = (
                    proofs.convert(proofs.hypothesis(name), self.context.unfold_literal(self.goal, name)?),
                    proofs.hypothesis(instance),
                );
                Some(if named.conclusion.negated() == Some(instance) {
                    proofs.apply(named, &[own])
                } else {
                    proofs.apply(own, &[named])
                })
            }
            (Choice::Literal(_), ..) => self.trace.known.refute(proofs, instance),
            (Choice::Part(position), Node::Conjunction(conjunction), Shape::Both(left, right)) => {
                let part = conjunction.parts[position];
                if instance.head == Head::And {
                    return self.project(general, instance, part, position);
                }
                Some(proofs.use_parts(instance, self.refute(part, [left, right][position])?))
            }
            (_, &Node::Restated(inner), Shape::Same(same)) => {
                Some(proofs.use_parts(instance, self.refute(inner, same)?))
            }
            (_, &Node::Restated(inner), shape) => {
                let restated = if shape == Shape::Some {
                    self.context.as_existential(instance)
                } else {
                    proofs.other_form(instance)
                };
                Some(proofs.have(restated, self.refute(inner, restated.conclusion)?))
            }
            (_, &Node::Either(first, second), Shape::Either(left, right)) => {
                Some(proofs.use_either(instance, self.refute(first, left)?, self.refute(second, right)?))
            }
            (_, Node::Every(vars, body), _) => {
                let values: Vec<Term<'a>> = vars.iter().map(|&var| self.value(var)).collect();
                Some(proofs.use_every(instance, &values, self.refute(*body, proofs.body(instance, &values))?))
            }
            (_, Node::Some(vars, body), _) => self.witness(vars, *body, instance),
            (.., shape) => (shape == Shape::False).then(|| proofs.use_false(instance)),
        })
    }

    fn witness(&mut self, vars: &[Term<'a>], body: Term<'a>, instance: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.context.proofs;
        let Some(&first) = vars.first() else { return self.refute(body, instance) };
        let block = self.trace.template.block(first)?;
        let in_block = &vars[..=vars.iter().position(|var| Some(var) == block.vars.last())?];
        let values: Vec<Option<Term<'a>>> =
            in_block.iter().map(|&var| self.trace.approved.contains(&var).then(|| self.value(var))).collect();
        if values.iter().any(Option::is_some) {
            let (chosen, count) = self.context.choose_some(proofs.hypothesis(instance), &values)?;
            self.has_chosen_block |= count > 1;
            return Some(
                proofs.have(chosen, deeper(|| self.witness(vars.get(count..)?, body, chosen.conclusion))?),
            );
        }
        // The clause does not mention these witnesses, so they need no names.
        let mut own = Vec::new();
        for (&var, sort) in in_block.iter().zip(instance.leading(Head::Exists)) {
            own.push(self.context.fresh_var(sort));
            self.trace.unifier.unify((var, self.trace.bank), (own[own.len() - 1], RIGID)).then_some(())?;
        }
        let rest = deeper(|| self.witness(&vars[own.len()..], body, proofs.open(instance, &own)))?;
        Some(proofs.use_some(instance, &own, rest))
    }

    /// Falsum from a conjunction, through its `part` at `position`.
    fn project(
        &mut self,
        general: Term<'a>,
        instance: Term<'a>,
        part: Term<'a>,
        position: usize,
    ) -> Option<Proof<'a>> {
        let proofs = self.context.proofs;
        let skipped = position / STRIDE * STRIDE;
        let shortcut = (skipped > STRIDE).then(|| {
            if self.has_chosen_block {
                return suffix_lemma(self.context, self.trace.template, instance, skipped, &mut |var| var);
            }
            let (unifier, bank) = (&mut self.trace.unifier, self.trace.bank);
            suffix_lemma(self.context, self.trace.template, general, skipped, &mut |var| {
                unifier.resolve((var, bank))
            })
        });
        let shortcut = shortcut.flatten();
        let (start, steps) = match shortcut {
            Some(lemma) => (lemma.conclusion.args[1].negated()?.negated()?, position - skipped),
            None => (instance, position),
        };
        let passed: Vec<Term<'a>> = start.spine(Head::And).take(steps + 1).collect();
        let last = *passed.last()?;
        let refutation = match last.head {
            Head::And => proofs.use_parts(last, self.refute(part, last.args[0])?),
            _ => self.refute(part, last)?,
        };
        let refutation = passed[..steps]
            .iter()
            .rfold(refutation, |rest, &conjunction| proofs.use_parts(conjunction, rest));
        Some(shortcut.map_or(refutation, |lemma| {
            proofs.apply(lemma, &[proofs.hypothesis(instance), proofs.assume(&[start], refutation)])
        }))
    }
}

/// That `conjunction` refutes the negation of what is left of it after `skipped` parts, at `value` of its variables.
fn suffix_lemma<'a>(
    context: &mut Context<'a>,
    template: &Template<'a>,
    conjunction: Term<'a>,
    skipped: usize,
    value: &mut dyn FnMut(Term<'a>) -> Term<'a>,
) -> Option<Proof<'a>> {
    let proofs = context.proofs;
    let Node::Conjunction(node) = &*template.node(conjunction) else { return None };
    let (before, suffix) = (*node.suffixes.get(skipped - STRIDE)?, *node.suffixes.get(skipped)?);
    let prove = |context: &mut Context<'a>| {
        let whole = proofs.hypothesis(conjunction);
        let earlier = (skipped > STRIDE).then(|| {
            deeper(|| suffix_lemma(context, template, conjunction, skipped - STRIDE, &mut |var| var))
        });
        let start = |rest: Proof<'a>| {
            earlier
                .flatten()
                .map_or(rest, |lemma| proofs.apply(lemma, &[whole, proofs.assume(&[before], rest)]))
        };
        let passed: Vec<Term<'a>> = before.spine(Head::And).take(STRIDE).collect();
        let refutation =
            passed.iter().rfold(proofs.contradict(proofs.hypothesis(suffix)), |rest, &passed| {
                proofs.use_parts(passed, rest)
            });
        proofs.assume(&[conjunction, proofs.not(suffix)], start(refutation))
    };
    Some(context.truth(
        node.free_vars(),
        proofs.imp(conjunction, proofs.not(proofs.not(suffix))),
        prove,
        value,
    ))
}
