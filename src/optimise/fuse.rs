//! Puts the proof of a fact where the fact is used, if that takes less room than stating it.
//! A wide clause that loses one literal after another is then written out only once.

use super::cost::{cost_of_stating, fusible, growth};
use super::reuse::reuse_hypotheses;
use super::substitution::Substitution;
use super::tidy::tidy;
use crate::kernel::{Head, Term};
use crate::kernel::{Justification, Program, Proof, Rule};
use crate::logic::Proofs;
use crate::stack::deeper;

/// A chain of steps is stated after this many, which bounds the recursion.
const MOST_NESTED_STEPS: u32 = 1000;
/// Larger values stay behind the variables that they are passed for.
const SMALL_VALUE: u32 = 16;

pub(super) fn fuse<'a>(program: &mut Program<'a>, proofs: &Proofs<'a>) {
    let fusible = fusible(program);
    let mut needed = vec![false; fusible.len()];
    for at in (0..fusible.len()).rev() {
        let Some(proof) = program.facts[at]
            .proof()
            .filter(|_| needed[at] || at + 1 == fusible.len())
        else {
            continue;
        };
        let mut cites_fusible = false;
        proof.for_each_fact(|fact| cites_fusible |= fusible[fact.0]);
        let fused = if cites_fusible {
            let fused = Fuser {
                program,
                proofs,
                fusible: &fusible,
                next_var: 0,
            }
            .theorem(proof);
            simplify(program, proofs, fused)
        } else {
            proof
        };
        fused.for_each_fact(|fact| needed[fact.0] = true);
        program.facts[at].justification = Justification::Proof(fused);
    }
}

/// A split whose component is then used only once need not be stated, so its generalisation is undone.
fn simplify<'a>(program: &Program<'a>, proofs: &Proofs<'a>, fused: Proof<'a>) -> Proof<'a> {
    let (proof, mut has_redex) = (
        tidy(proofs, reuse_hypotheses(proofs, tidy(proofs, fused))),
        false,
    );
    proof.visit(&mut |node| has_redex |= generalisation_in(node).is_some());
    if has_redex {
        tidy(
            proofs,
            Fuser {
                program,
                proofs,
                fusible: &[],
                next_var: 0,
            }
            .theorem(proof),
        )
    } else {
        proof
    }
}

/// If this is an instance of a generalisation, perhaps by way of a name for that: its variables and its body.
fn generalisation_in<'a>(instance: Proof<'a>) -> Option<(&'a [Term<'a>], Proof<'a>)> {
    let Rule::Instantiate(values) = instance.rule else {
        return None;
    };
    let general = instance.premises[0].unconverted();
    let Rule::Fix(vars) = general.rule else {
        return None;
    };
    (vars.len() == values.len() && general.conclusion == instance.premises[0].conclusion)
        .then_some((vars, general.premises[0]))
}

struct Fuser<'p, 'a> {
    program: &'p Program<'a>,
    proofs: &'p Proofs<'a>,
    fusible: &'p [bool],
    next_var: u32,
}

impl<'a> Fuser<'_, 'a> {
    fn theorem(&mut self, proof: Proof<'a>) -> Proof<'a> {
        let Rule::Fix(vars) = proof.rule else {
            return self.proof(proof, &mut Substitution::default());
        };
        self.next_var = vars.iter().map(|var| var.var_limit).max().unwrap_or(0);
        self.proofs.with_premises(
            proof,
            &[self.proof(proof.premises[0], &mut Substitution::default())],
        )
    }

    #[inline]
    fn proof(&mut self, proof: Proof<'a>, copy: &mut Substitution<'a>) -> Proof<'a> {
        match proof.rule {
            Rule::Hypothesis if copy.keeps(proof.conclusion) => proof,
            Rule::Hypothesis => self
                .proofs
                .hypothesis(copy.hypothesis(self.proofs, proof.conclusion)),
            _ => deeper(|| self.inference(proof, copy)),
        }
    }

    fn inference(&mut self, proof: Proof<'a>, copy: &mut Substitution<'a>) -> Proof<'a> {
        let proofs = self.proofs;
        match (proof.rule, proof.premises) {
            (Rule::Fact(_) | Rule::Instantiate(_), _) => self.call(proof, proof, &[], copy),
            (Rule::Apply, &[function, ref args @ ..]) => self.call(proof, function, args, copy),
            (Rule::Fix(vars), &[body]) => {
                let (conclusion, mut renamed) = (
                    copy.term(proofs, proof.conclusion),
                    Vec::with_capacity(vars.len()),
                );
                let body = self.binding(vars, body, copy, |fuser, sort| {
                    renamed.push(proofs.var(fuser.next_var, sort));
                    fuser.next_var += 1;
                    renamed[renamed.len() - 1]
                });
                proofs.fix(&renamed, body, conclusion)
            }
            (Rule::Assume(_), &[body]) if !copy.keeps(proof.conclusion) => {
                let hypotheses: Vec<Term<'a>> = proof
                    .assumed()
                    .map(|formula| copy.hypothesis(proofs, formula))
                    .collect();
                proofs.assume(&hypotheses, self.proof(body, copy))
            }
            (rule, premises) => {
                let premises: Vec<Proof<'a>> = premises
                    .iter()
                    .map(|&premise| self.proof(premise, copy))
                    .collect();
                let rule = match rule {
                    _ if copy.values.is_empty() => return proofs.with_premises(proof, &premises),
                    Rule::Witness(values) => {
                        Rule::Witness(proofs.list(&copy.terms(proofs, values)))
                    }
                    Rule::Choose(term) => Rule::Choose(copy.term(proofs, term)),
                    Rule::Rewrite(motive) => Rule::Rewrite(copy.term(proofs, motive)),
                    rule => rule,
                };
                proofs.node(rule, &premises, copy.term(proofs, proof.conclusion))
            }
        }
    }

    /// The copy of `body`, where `value` gives what becomes of each variable, from its new sort.
    fn binding(
        &mut self,
        vars: &[Term<'a>],
        body: Proof<'a>,
        copy: &mut Substitution<'a>,
        mut value: impl FnMut(&mut Self, Term<'a>) -> Term<'a>,
    ) -> Proof<'a> {
        let (known, mut outer) = (copy.images.len(), Vec::with_capacity(vars.len()));
        for &var in vars {
            let value = value(self, copy.term(self.proofs, var.args[0]));
            outer.push(copy.bind(var, Some(value)));
        }
        let body = self.proof(body, copy);
        vars.iter()
            .zip(outer)
            .for_each(|(&var, value)| _ = copy.bind(var, value));
        // Another branch may fix the same variables, and get other ones for them.
        copy.images.truncate(known);
        body
    }

    /// The copy of `whole`, which is `function`, perhaps instantiated, applied to `args`.
    fn call(
        &mut self,
        whole: Proof<'a>,
        function: Proof<'a>,
        args: &[Proof<'a>],
        copy: &mut Substitution<'a>,
    ) -> Proof<'a> {
        let proofs = self.proofs;
        let (general, values) = if let Rule::Instantiate(values) = function.rule {
            (function.premises[0], values)
        } else {
            (function, &[][..])
        };
        let images = copy.terms(proofs, values);
        let mut premises: Vec<Proof<'a>> = Vec::with_capacity(args.len() + 1);
        premises.push(function);
        premises.extend(args.iter().map(|&arg| self.proof(arg, copy)));
        if let Some((vars, body)) = generalisation_in(function)
            .filter(|_| images.iter().all(|value| value.size <= SMALL_VALUE))
        {
            let mut values = images.iter().copied();
            let body = self.binding(vars, body, copy, |_, sort| values.next().unwrap_or(sort));
            return proofs.apply(body, &premises[1..]);
        }
        let new_general = match general.rule {
            Rule::Fact(_) => {
                let cited = self.unaliased(general);
                if let Some(fused) = self.instance(cited, &images, &premises[1..], copy.nesting) {
                    return fused;
                }
                cited
            }
            _ => self.proof(general, copy),
        };
        premises[0] = match values {
            [] => new_general,
            _ if images == values && new_general.conclusion == general.conclusion => {
                proofs.with_premises(function, &[new_general])
            }
            _ => proofs.specialise(new_general, &images),
        };
        if !args.is_empty() && copy.keeps(whole.conclusion) {
            proofs.with_premises(whole, &premises)
        } else {
            proofs.apply(premises[0], &premises[1..])
        }
    }

    fn fusible_proof(&self, citation: Proof<'a>) -> Option<Proof<'a>> {
        let Rule::Fact(id) = citation.rule else {
            return None;
        };
        self.program.facts[id.0]
            .proof()
            .filter(|_| self.fusible.get(id.0) == Some(&true))
    }

    fn unaliased(&self, citation: Proof<'a>) -> Proof<'a> {
        let aliases = std::iter::successors(Some(citation), |&citation| {
            self.fusible_proof(citation)
                .filter(|proof| matches!(proof.rule, Rule::Fact(_)))
        });
        aliases.last().unwrap_or(citation)
    }

    /// The proof of the cited fact at `values` and `args`, if it is to be fused.
    fn instance(
        &mut self,
        citation: Proof<'a>,
        values: &[Term<'a>],
        args: &[Proof<'a>],
        nesting: u32,
    ) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let mut proof = self
            .fusible_proof(citation)
            .filter(|_| nesting < MOST_NESTED_STEPS)?;
        let mut copy = Substitution {
            nesting: nesting + 1,
            ..Substitution::default()
        };
        match proof.rule {
            Rule::Fix(vars) if vars.len() == values.len() => {
                vars.iter()
                    .zip(values)
                    .rev()
                    .for_each(|(&var, &value)| _ = copy.bind(var, Some(value)));
                let gain = growth(proof, &copy);
                (gain == 0 || gain <= cost_of_stating(citation.conclusion)).then_some(())?;
                proof = proof.premises[0];
            }
            _ if citation.conclusion.head == Head::Forall => return None,
            _ => {}
        }
        let count = proof.assumed().count();
        if count == 0 || count > args.len() {
            return Some(proofs.apply(self.proof(proof, &mut copy), args));
        }
        if !copy.values.is_empty() {
            copy.images = proof
                .assumed()
                .zip(args)
                .map(|(formula, arg)| (formula, arg.conclusion))
                .collect();
        }
        let cuts: Vec<Proof<'a>> = args[..count]
            .iter()
            .copied()
            .filter(|arg| arg.rule != Rule::Hypothesis)
            .collect();
        let formulas: Vec<Term<'a>> = cuts.iter().map(|cut| cut.conclusion).collect();
        let body = proofs.apply(
            proofs.assume(&formulas, self.proof(proof.premises[0], &mut copy)),
            &cuts,
        );
        Some(proofs.apply(body, &args[count..]))
    }
}
