//! Puts the proof of a fact where the fact is used, if that takes less room than stating it.
//! A wide clause that loses one literal after another is then written out only once.

use crate::elab::ir::{FactId, Justification, Program, Proof, Proofs, Rule, tidy};
use crate::logic::{Head, Term};
use crate::stack::deeper;
use rustc_hash::FxHashMap;

/// Checkers slow down on deeply nested terms, so a chain of steps is stated after this many.
const MOST_NESTED_STEPS: u32 = 100;
/// What a theorem costs beyond its statement, in nodes.
const THEOREM_OVERHEAD: u64 = 6;

pub(super) fn fuse<'a>(program: &mut Program<'a>, proofs: &Proofs<'a>) {
    let fusible = fusible(program);
    let mut needed = vec![false; fusible.len()];
    for at in (0..fusible.len()).rev() {
        let Some(proof) = program.facts[at].proof().filter(|_| needed[at] || at + 1 == fusible.len()) else {
            continue;
        };
        let mut cites_fusible = false;
        proof.for_each_fact(|fact| cites_fusible |= fusible[fact.0]);
        let fused = if cites_fusible {
            tidy(proofs, Fuser { program, proofs, fusible: &fusible, next_var: 0 }.theorem(proof))
        } else {
            proof
        };
        fused.for_each_fact(|fact| needed[fact.0] = true);
        program.facts[at].justification = Justification::Proof(fused);
    }
}

/// The proof under the binders that an application of it does away with, and the number of those.
fn without_binders(proof: Proof<'_>) -> (Proof<'_>, u64) {
    let binders = match proof.rule {
        Rule::Fix(vars) => vars.len() as u64,
        Rule::Assume(count) => u64::from(count),
        _ => return (proof, 0),
    };
    let (body, inner) = without_binders(proof.premises[0]);
    (body, binders + inner)
}

/// The facts that are used once, and those that do little but pass their arguments on to another.
fn fusible(program: &Program<'_>) -> Vec<bool> {
    let count = program.facts.len();
    let (mut uses, mut fusible) = (vec![0u64; count], vec![false; count]);
    uses[count - 1] = 1;
    for (at, fact) in program.facts.iter().enumerate().rev() {
        let Some(proof) = fact.proof().filter(|_| uses[at] > 0) else { continue };
        let (body, binders) = without_binders(proof);
        let (mut cited, mut cost) = (Vec::new(), 0);
        body.visit(&mut |node| {
            cost += match node.rule {
                Rule::Apply | Rule::Convert | Rule::Instantiate(_) => 0,
                Rule::Assume(count) => u64::from(count) * 2,
                _ => 1,
            };
            cost += node.terms().iter().map(|term| u64::from(term.size)).sum::<u64>();
            cited.extend(if let Rule::Fact(fact) = node.rule { Some(fact) } else { None });
        });
        let stated = u64::from(fact.statement.size)
            + THEOREM_OVERHEAD
            + binders
            + cost
            + uses[at].saturating_mul(1 + binders);
        // A formula would have to be stated where it is taken apart, so nothing is gained there.
        let is_formula = body.rule == Rule::Classical && binders == 0;
        fusible[at] =
            !is_formula && (uses[at] == 1 || cited.len() <= 1 && uses[at].saturating_mul(cost) < stated);
        let copies = if fusible[at] { uses[at] } else { 1 };
        cited.into_iter().for_each(|fact| uses[fact.0] = uses[fact.0].saturating_add(copies));
    }
    fusible
}

struct Fuser<'p, 'a> {
    program: &'p Program<'a>,
    proofs: &'p Proofs<'a>,
    fusible: &'p [bool],
    next_var: u32,
}

/// One copy of a fact's proof.
#[derive(Default)]
struct Replica<'a> {
    /// What becomes of the variables that change.
    images: FxHashMap<Term<'a>, Term<'a>>,
    nesting: u32,
}

impl<'a> Replica<'a> {
    fn term(&mut self, proofs: &Proofs<'a>, term: Term<'a>) -> Term<'a> {
        if term.var_limit == 0 || self.images.is_empty() {
            return term;
        }
        proofs.substitute(term, |var| self.images.get(&var).copied())
    }

    fn bind(&mut self, var: Term<'a>, value: Term<'a>) {
        if var == value {
            self.images.remove(&var)
        } else {
            self.images.insert(var, value)
        };
    }
}

impl<'a> Fuser<'_, 'a> {
    fn theorem(&mut self, proof: Proof<'a>) -> Proof<'a> {
        let Rule::Fix(vars) = proof.rule else { return self.proof(proof, &mut Replica::default()) };
        self.next_var = vars.iter().map(|var| var.var_limit).max().unwrap_or(0);
        self.proofs.with_premises(proof, &[self.proof(proof.premises[0], &mut Replica::default())])
    }

    fn proof(&mut self, proof: Proof<'a>, copy: &mut Replica<'a>) -> Proof<'a> {
        let proofs = self.proofs;
        match proof.rule {
            Rule::Hypothesis if proof.conclusion.var_limit == 0 || copy.images.is_empty() => proof,
            Rule::Hypothesis => proofs.hypothesis(copy.term(proofs, proof.conclusion)),
            Rule::Fact(fact) => self.instance(fact, &[], copy.nesting).unwrap_or(proof),
            _ => deeper(|| self.inference(proof, copy)),
        }
    }

    fn inference(&mut self, proof: Proof<'a>, copy: &mut Replica<'a>) -> Proof<'a> {
        let proofs = self.proofs;
        match proof.rule {
            Rule::Instantiate(values) => {
                let images: Vec<Term<'a>> = values.iter().map(|&value| copy.term(proofs, value)).collect();
                let general = match proof.premises[0].rule {
                    Rule::Fact(fact) => match self.instance(fact, &images, copy.nesting) {
                        Some(instance) => return instance,
                        None => proof.premises[0],
                    },
                    _ => self.proof(proof.premises[0], copy),
                };
                if images == values && general.conclusion == proof.premises[0].conclusion {
                    return proofs.with_premises(proof, &[general]);
                }
                proofs.specialise(general, &images)
            }
            Rule::Fix(vars) => {
                let conclusion = copy.term(proofs, proof.conclusion);
                let outer: Vec<Term<'a>> =
                    vars.iter().map(|&var| copy.images.get(&var).copied().unwrap_or(var)).collect();
                let mut renamed = Vec::with_capacity(vars.len());
                for &var in vars {
                    renamed.push(proofs.var(self.next_var, copy.term(proofs, var.args[0])));
                    copy.bind(var, renamed[renamed.len() - 1]);
                    self.next_var += 1;
                }
                let body = self.proof(proof.premises[0], copy);
                vars.iter().zip(outer).for_each(|(&var, image)| copy.bind(var, image));
                proofs.fix(&renamed, body, conclusion)
            }
            rule => {
                let premises: Vec<Proof<'a>> =
                    proof.premises.iter().map(|&premise| self.proof(premise, copy)).collect();
                let rule = match rule {
                    _ if copy.images.is_empty() => return proofs.with_premises(proof, &premises),
                    Rule::Apply => return proofs.apply(premises[0], &premises[1..]),
                    Rule::Witness(term) => Rule::Witness(copy.term(proofs, term)),
                    Rule::Choose(term) => Rule::Choose(copy.term(proofs, term)),
                    Rule::Rewrite(motive) => Rule::Rewrite(copy.term(proofs, motive)),
                    rule => rule,
                };
                proofs.node(rule, &premises, copy.term(proofs, proof.conclusion))
            }
        }
    }

    /// The proof of `fact` at `values`, if it is to be fused.
    fn instance(&mut self, id: FactId, values: &[Term<'a>], nesting: u32) -> Option<Proof<'a>> {
        let fact = &self.program.facts[id.0];
        let proof = fact.proof().filter(|_| self.fusible[id.0] && nesting < MOST_NESTED_STEPS)?;
        let mut copy = Replica { nesting: nesting + 1, ..Replica::default() };
        match proof.rule {
            Rule::Fact(same) => Some(
                self.instance(same, values, copy.nesting)
                    .unwrap_or_else(|| self.proofs.specialise(proof, values)),
            ),
            _ if values.is_empty() => {
                (fact.statement.head != Head::Forall).then(|| self.proof(proof, &mut copy))
            }
            Rule::Fix(vars) if vars.len() == values.len() => {
                vars.iter().zip(values).for_each(|(&var, &value)| copy.bind(var, value));
                (growth(proof, &copy) <= u64::from(fact.statement.size) + THEOREM_OVERHEAD)
                    .then(|| self.proof(proof.premises[0], &mut copy))
            }
            _ => None,
        }
    }
}

/// How many nodes the terms of `proof` gain in this copy.
fn growth<'a>(proof: Proof<'a>, copy: &Replica<'a>) -> u64 {
    let mut growth = 0;
    if copy.images.values().any(|value| value.size > 1) {
        proof.visit(&mut |node| {
            for term in node.terms() {
                term.visit(&mut |part| {
                    growth += copy.images.get(&part).map_or(0, |value| u64::from(value.size) - 1);
                    part.var_limit > 0
                });
            }
        });
    }
    growth
}
