//! Puts the proof of a fact where the fact is used, if that takes less room than stating it.
//! A wide clause that loses one literal after another is then written out only once.
//!
//! ```text
//! fact f2: ! [X] : (~q(X) => $false)   by   λX. λh. f1 X (f0 X) h
//! f2 a u                               becomes   f1 a (f0 a) u
//! ```

use super::cost::{cost_of_stating, growth};
use super::forms::{as_instantiated_fix, only_premise};
use super::inlinable::inlinable;
use super::reuse::reuse_hypotheses;
use super::substitution::Substitution;
use super::tidy::tidy;
use crate::kernel::{FactId, Head, Justification, Program, Proof, Rule, Term};
use crate::limits::output::{LARGEST_SUBSTITUTED_VALUE, MOST_NESTED_INLININGS};
use crate::logic::Proofs;
use crate::stack::deeper;

/// Goes from the last fact to the first, so that a fact which is inlined everywhere is never worked
/// on by itself.
pub(super) fn inline<'a>(program: &mut Program<'a>, proofs: &Proofs<'a>) {
    let inlinable = inlinable(program);
    let count = program.facts.len();
    let mut is_cited = vec![false; count];
    is_cited[count - 1] = true;
    for at in (0..count).rev() {
        let Some(mut proof) = program.facts[at].proof().filter(|_| is_cited[at]) else {
            continue;
        };
        let mut cites_inlinable = false;
        proof.for_each_fact(|FactId(cited)| cites_inlinable |= inlinable[cited]);
        if cites_inlinable {
            let inlined = Inliner::new(program, proofs, &inlinable).theorem(proof);
            proof = simplify(program, proofs, inlined);
        }
        proof.for_each_fact(|FactId(cited)| is_cited[cited] = true);
        program.facts[at].justification = Justification::Proof(proof);
    }
}

/// Removes the detours that inlining has made.
fn simplify<'a>(program: &Program<'a>, proofs: &Proofs<'a>, inlined: Proof<'a>) -> Proof<'a> {
    let tidied = tidy(proofs, inlined);
    let proof = tidy(proofs, reuse_hypotheses(proofs, tidied));
    // The component of a split may now be generalised only to be instantiated at once. Then it need
    // not be stated.
    let mut has_redex = false;
    proof.visit(&mut |node| has_redex |= as_instantiated_fix(node).is_some());
    if !has_redex {
        return proof;
    }
    // Copying reduces such pairs, even with no fact to inline.
    tidy(proofs, Inliner::new(program, proofs, &[]).theorem(proof))
}

/// Copies the proof of one fact, with copies of the proofs of the inlinable facts in it.
struct Inliner<'p, 'a> {
    program: &'p Program<'a>,
    proofs: &'p Proofs<'a>,
    /// By the position of the fact. One past the end is not inlined.
    inlinable: &'p [bool],
    /// Each copied `Fix` gets new variables from here on, since proofs from different facts use the
    /// same ones.
    next_var: u32,
}

impl<'p, 'a> Inliner<'p, 'a> {
    fn new(program: &'p Program<'a>, proofs: &'p Proofs<'a>, inlinable: &'p [bool]) -> Self {
        Self {
            program,
            proofs,
            inlinable,
            next_var: 0,
        }
    }

    /// The copy of a whole proof. Its outermost variables keep their numbers.
    fn theorem(mut self, proof: Proof<'a>) -> Proof<'a> {
        let identity = &mut Substitution::default();
        let Rule::Fix(vars) = proof.rule else {
            return self.copy(proof, identity);
        };
        self.next_var = vars.iter().map(|var| var.var_limit).max().unwrap_or(0);
        let body = self.copy(only_premise(proof), identity);
        self.proofs.with_premises(proof, &[body])
    }

    #[inline]
    fn copy(&mut self, proof: Proof<'a>, subst: &mut Substitution<'a>) -> Proof<'a> {
        let proofs = self.proofs;
        match proof.rule {
            Rule::Hypothesis if subst.keeps(proof.conclusion) => proof,
            Rule::Hypothesis => proofs.hypothesis(subst.hypothesis(proofs, proof.conclusion)),
            _ => deeper(|| self.copy_inference(proof, subst)),
        }
    }

    fn copy_inference(&mut self, proof: Proof<'a>, subst: &mut Substitution<'a>) -> Proof<'a> {
        let proofs = self.proofs;
        match (proof.rule, proof.premises) {
            (Rule::Fact(_) | Rule::Instantiate(_), _) => self.copy_call(proof, proof, &[], subst),
            (Rule::Apply, [function, args @ ..]) => self.copy_call(proof, *function, args, subst),
            (Rule::Fix(vars), &[body]) => {
                let conclusion = subst.term(proofs, proof.conclusion);
                let mut renamed = Vec::with_capacity(vars.len());
                let body = self.copy_with_values(vars, body, subst, |this, sort| {
                    let var = this.new_var(sort);
                    renamed.push(var);
                    var
                });
                proofs.fix(&renamed, body, conclusion)
            }
            (Rule::Assume(_), &[body]) if !subst.keeps(proof.conclusion) => {
                let hypotheses = proof.assumed().map(|own| subst.hypothesis(proofs, own));
                let hypotheses: Vec<Term<'a>> = hypotheses.collect();
                proofs.assume(&hypotheses, self.copy(body, subst))
            }
            (rule, premises) => {
                let premises = premises.iter().map(|&premise| self.copy(premise, subst));
                let premises: Vec<Proof<'a>> = premises.collect();
                if subst.is_identity() {
                    return proofs.with_premises(proof, &premises);
                }
                let rule = substituted_rule(proofs, rule, subst);
                proofs.node(rule, &premises, subst.term(proofs, proof.conclusion))
            }
        }
    }

    fn new_var(&mut self, sort: Term<'a>) -> Term<'a> {
        let var = self.proofs.var(self.next_var, sort);
        self.next_var += 1;
        var
    }

    /// The copy of the `body` of a `Fix`. `value` gives what each of its variables becomes, from
    /// its new sort.
    fn copy_with_values(
        &mut self,
        vars: &[Term<'a>],
        body: Proof<'a>,
        subst: &mut Substitution<'a>,
        mut value: impl FnMut(&mut Self, Term<'a>) -> Term<'a>,
    ) -> Proof<'a> {
        let outer_images = subst.images.len();
        let mut outer_values = Vec::with_capacity(vars.len());
        for &var in vars {
            let sort = subst.term(self.proofs, var.var_sort());
            outer_values.push(subst.bind(var, Some(value(self, sort))));
        }
        let body = self.copy(body, subst);
        // Another branch may fix the same variables, and get other values for them.
        for (&var, outer_value) in vars.iter().zip(outer_values) {
            subst.bind(var, outer_value);
        }
        subst.images.truncate(outer_images);
        body
    }

    /// The copy of `whole`, which is `function` applied to `args`. The function may be an instance
    /// of something general.
    fn copy_call(
        &mut self,
        whole: Proof<'a>,
        function: Proof<'a>,
        args: &[Proof<'a>],
        subst: &mut Substitution<'a>,
    ) -> Proof<'a> {
        let proofs = self.proofs;
        let (general, values) = match function.rule {
            Rule::Instantiate(values) => (only_premise(function), values),
            _ => (function, &[][..]),
        };
        let new_values = subst.terms(proofs, values);
        // There is room for the function, which joins them if the call stays.
        let mut new_args = Vec::with_capacity(args.len() + 1);
        new_args.extend(args.iter().map(|&arg| self.copy(arg, subst)));

        if let Some((vars, body)) = as_instantiated_fix(function)
            && new_values
                .iter()
                .all(|value| value.size <= LARGEST_SUBSTITUTED_VALUE)
        {
            let mut remaining = new_values.iter().copied();
            let body = self.copy_with_values(vars, body, subst, |_, _| {
                remaining.next().expect("each variable has a value")
            });
            return proofs.apply(body, &new_args);
        }
        let new_general = if let Rule::Fact(_) = general.rule {
            let citation = self.without_aliases(general);
            if let Some(inlined) = self.inlined(citation, &new_values, &new_args, subst.nesting) {
                return inlined;
            }
            citation
        } else {
            self.copy(general, subst)
        };

        // Where the formulas stay the same, the old nodes spare working them out again.
        let new_function = if values.is_empty() {
            new_general
        } else if new_values == values && new_general.conclusion == general.conclusion {
            proofs.with_premises(function, &[new_general])
        } else {
            proofs.specialise(new_general, &new_values)
        };
        if args.is_empty() || !subst.keeps(whole.conclusion) {
            return proofs.apply(new_function, &new_args);
        }
        let mut premises = new_args;
        premises.insert(0, new_function);
        proofs.with_premises(whole, &premises)
    }

    /// The proof of the cited fact, if that is inlinable.
    fn inlinable_proof(&self, citation: Proof<'a>) -> Option<Proof<'a>> {
        match citation.rule {
            Rule::Fact(FactId(at)) if *self.inlinable.get(at)? => self.program.facts[at].proof(),
            _ => None,
        }
    }

    /// Follows the inlinable facts whose whole proof is the citation of another.
    fn without_aliases(&self, mut citation: Proof<'a>) -> Proof<'a> {
        while let Some(proof) = self.inlinable_proof(citation)
            && let Rule::Fact(_) = proof.rule
        {
            citation = proof;
        }
        citation
    }

    /// The proof of the cited fact at `values` and `args`. None if this citation is to stay.
    fn inlined(
        &mut self,
        citation: Proof<'a>,
        values: &[Term<'a>],
        args: &[Proof<'a>],
        nesting: u32,
    ) -> Option<Proof<'a>> {
        let proof = self.inlinable_proof(citation)?;
        if nesting >= MOST_NESTED_INLININGS {
            return None;
        }
        let mut subst = Substitution::nested(nesting + 1);
        match proof.rule {
            Rule::Fix(vars) if vars.len() == values.len() => {
                // The last variable tends to have the highest number, so the table grows only once.
                for (&var, &value) in vars.iter().zip(values).rev() {
                    subst.bind(var, Some(value));
                }
                let growth = growth(proof, &subst);
                if growth > 0 && growth > cost_of_stating(citation.conclusion) {
                    return None;
                }
                Some(self.copy_applied(only_premise(proof), args, &mut subst))
            }
            // The proof has no variables to put the values for.
            _ if citation.conclusion.head == Head::Forall => None,
            _ => Some(self.copy_applied(proof, args, &mut subst)),
        }
    }

    /// The copy of `function`, applied to `args`, which are copies already.
    fn copy_applied(
        &mut self,
        function: Proof<'a>,
        args: &[Proof<'a>],
        subst: &mut Substitution<'a>,
    ) -> Proof<'a> {
        let proofs = self.proofs;
        let count = function.assumed().count();
        if count == 0 || count > args.len() {
            return proofs.apply(self.copy(function, subst), args);
        }
        // The arguments show what the hypotheses become, which spares substituting in them.
        if !subst.is_identity() {
            let images = args.iter().map(|arg| arg.conclusion);
            subst.images = function.assumed().zip(images).collect();
        }
        // An argument that is a hypothesis is in scope already, and needs no cut.
        let (own_args, surplus_args) = args.split_at(count);
        let cuts = own_args.iter().filter(|arg| arg.rule != Rule::Hypothesis);
        let cuts: Vec<Proof<'a>> = cuts.copied().collect();
        let cut_formulas: Vec<Term<'a>> = cuts.iter().map(|cut| cut.conclusion).collect();
        let body = self.copy(only_premise(function), subst);
        let applied = proofs.apply(proofs.assume(&cut_formulas, body), &cuts);
        proofs.apply(applied, surplus_args)
    }
}

/// The rule with the images of the terms that it spells out.
fn substituted_rule<'a>(
    proofs: &Proofs<'a>,
    rule: Rule<'a>,
    subst: &mut Substitution<'a>,
) -> Rule<'a> {
    match rule {
        Rule::Witness(values) => Rule::Witness(proofs.list(&subst.terms(proofs, values))),
        Rule::Choose(witness) => Rule::Choose(subst.term(proofs, witness)),
        Rule::Rewrite(motive) => Rule::Rewrite(subst.term(proofs, motive)),
        _ => rule,
    }
}
