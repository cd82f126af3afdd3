//! Superposition. A positive literal `A` also counts as `A = $true`, so resolution is a case of it.
//!
//! ```text
//! source   p @ a | q        target   ~P @ a | k @ P
//! found    P := p, and the target's first literal becomes ~$true
//! gives    q | k @ p
//! ```

use super::derived::{Derived, Deriver};
use super::unify::Unifier;
use crate::elab::methods::clausal::ProvedClause;
use crate::kernel::{Head, Proof, Term, Terms};

/// How a positive literal is used for rewriting.
#[derive(Clone, Copy)]
struct Usage {
    /// Its position in the source.
    position: usize,
    /// Whether it is an equation that is turned round.
    is_flipped: bool,
    /// Whether the whole atom is rewritten to `$true`, rather than one side to the other.
    is_whole: bool,
}

impl Usage {
    /// All uses of the literal with this complement.
    fn all(position: usize, complement: Term<'_>) -> Vec<Self> {
        let ways: &[(bool, bool)] = match complement.negated() {
            None => &[],
            Some(atom) if !atom.is_equation() => &[(false, true)],
            Some(_) => &[(false, false), (true, false), (false, true), (true, true)],
        };
        let usage = |&(is_flipped, is_whole)| Self {
            position,
            is_flipped,
            is_whole,
        };
        ways.iter().map(usage).collect()
    }

    /// The atom of the literal, the right way round.
    fn atom<'a>(self, terms: &Terms<'a>, complements: &[Term<'a>]) -> Term<'a> {
        let atom = complements[self.position].atom();
        let flipped = terms.flipped(atom).filter(|_| self.is_flipped);
        flipped.unwrap_or(atom)
    }
}

impl<'a> Deriver<'_, 'a> {
    /// The literals of `source` rewrite `target`.
    pub fn superpositions(
        &mut self,
        source: ProvedClause<'a>,
        target: ProvedClause<'a>,
        inferred: &mut Vec<Derived<'a>>,
    ) {
        let proofs = self.proofs;
        let mut unifier = Unifier::new(self.variables, self.budget);
        let [from, into] = [source, target].map(|parent| self.variables.rename(parent.clause));
        let vars = [from.vars, into.vars].concat();
        let subterms = rewritable_subterms(proofs, into.complements);
        let complements = from.complements.iter().enumerate();
        for usage in complements.flat_map(|(position, &own)| Usage::all(position, own)) {
            let atom = usage.atom(proofs, from.complements);
            let pattern = if usage.is_whole { atom } else { atom.left() };
            for &subterm in self.budget.limit(&subterms) {
                for values in unifier.solutions([pattern, subterm], &vars, self.most_guesses) {
                    let (of_source, of_target) = values.split_at(from.vars.len());
                    let source = self.instance(source, of_source);
                    let target = self.instance(target, of_target);
                    let rewritten = self.rewrite(source, usage, target);
                    inferred.extend(self.normalise(rewritten));
                }
            }
        }
    }

    /// Rewrites at all places in the instance `target`.
    fn rewrite(
        &mut self,
        source: Derived<'a>,
        usage: Usage,
        mut target: Derived<'a>,
    ) -> Derived<'a> {
        let proofs = self.proofs;
        let literal = source.complements[usage.position].atom();
        let backwards = self.backwards(&source, usage);
        let [new, old] = backwards.conclusion.sides();
        for position in 0..target.complements.len() {
            target = self.simplify(target, position);
            let complement = target.complements[position];
            let motive = proofs.replace(complement, old, proofs.constant(Head::Bound(0)));
            if motive != complement {
                let rewritten = proofs.instantiate(motive, &[new]);
                let proof = proofs.rewrite(backwards, motive, proofs.hypothesis(rewritten));
                target = target.replace(proofs, position, &[rewritten], proof);
            }
        }
        let denial = proofs.assume(&[literal], target.refutation);
        let mut joined = source.replace(proofs, usage.position, &target.complements, denial);
        joined.vars.extend(target.vars);
        joined
    }

    /// `new = old` from the source's literal as a hypothesis, with `old` in its simplest form.
    fn backwards(&mut self, source: &Derived<'a>, usage: Usage) -> Proof<'a> {
        let proofs = self.proofs;
        let facts = &mut self.extension.facts;
        let given = proofs.hypothesis(source.complements[usage.position].atom());
        let atom = usage.atom(proofs, &source.complements);
        let equation = if usage.is_whole {
            let truth = proofs.trivial();
            let holds = proofs.assume(&[truth.conclusion], proofs.orient(given, atom));
            facts.equal_formulas(holds, proofs.assume(&[atom], truth))
        } else {
            proofs.orient(given, proofs.equation(atom.right(), atom.left()))
        };
        let [new, old] = equation.conclusion.sides();
        let motive = proofs.equation(new, proofs.constant(Head::Bound(0)));
        proofs.rewrite(self.simplifier.equation(facts, old), motive, equation)
    }
}

/// The atoms, and their subterms other than variables, sorts and those with a bound variable.
fn rewritable_subterms<'a>(terms: &Terms<'a>, complements: &[Term<'a>]) -> Vec<Term<'a>> {
    let mut found = Vec::new();
    for complement in complements {
        found.push(complement.atom());
        complement.atom().visit(&mut |part| {
            let is_rewritable = !part.is_var() && part.loose == 0;
            if is_rewritable && terms.sort_of(part).head != Head::Set {
                found.push(part);
            }
            !part.is_var()
        });
    }
    terms.spend(found.len());
    found.sort_unstable_by_key(|term| term.id);
    found.dedup();
    found
}
