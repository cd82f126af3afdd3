//! Old versions, and congruence closure in new ones, hand clauses to the SAT solver with no step
//! that splits them. This makes up for those steps, from the definitions of the splits.

use super::clausal::{self, Lemma};
use super::context::Goal;
use super::ir::Proof;
use super::known::{Key, Known, key};
use super::prove::Prover;
use super::rules::Method;
use crate::logic::{Clause, Head, Term};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

fn keys(denials: &[Term<'_>]) -> Vec<Key> {
    let mut keys: Vec<Key> = denials.iter().map(|&denial| key(denial)).collect();
    keys.sort_unstable();
    keys
}

/// The denials, in groups that share no variable.
fn components<'a>(clause: Clause<'a>) -> Vec<Vec<Term<'a>>> {
    let mut groups = UnionFind::new(clause.denials.len());
    let mut first_with: FxHashMap<Term<'a>, usize> = FxHashMap::default();
    for (at, &denial) in clause.denials.iter().enumerate() {
        for var in Term::free_vars([denial]) {
            groups.union(at, *first_with.entry(var).or_insert(at));
        }
    }
    let mut components = vec![Vec::new(); clause.denials.len()];
    clause.denials.iter().enumerate().for_each(|(at, &denial)| components[groups.find(at)].push(denial));
    components.retain(|component| !component.is_empty());
    components
}

impl<'a> Prover<'_, 'a> {
    /// Falsum from the premises, read as propositional clauses over the splits.
    pub fn split_and_solve(&mut self, known: &Known<'a>, mut lemmas: Vec<Lemma<'a>>) -> Option<Proof<'a>> {
        let proofs = self.context.proofs;
        // For each component, the denial of the literal that stands for it.
        let mut named: FxHashMap<Vec<Key>, Vec<(Clause<'a>, Term<'a>)>> = FxHashMap::default();
        let mut wanted: Vec<(Vec<Term<'a>>, Option<Lemma<'a>>)> = Vec::new();
        for split in self.context.splits.iter().map(|&split| proofs.constant(Head::Symbol(split))) {
            let meaning = self.context.program.unfold(proofs, split)?;
            for (formula, denial) in [(meaning, proofs.not(split)), (proofs.complement(meaning), split)] {
                if let Some(&clause) = self.context.components.get(&formula) {
                    named.entry(keys(clause.denials)).or_default().push((clause, denial));
                } else if formula.is_literal() {
                    let spellings = [Some(formula), proofs.flipped(formula)].into_iter().flatten();
                    wanted.extend(spellings.map(|literal| (vec![literal, denial], None)));
                }
            }
        }
        for &lemma in lemmas.iter().filter(|lemma| !lemma.clause.vars.is_empty()) {
            let denial_for = |component: Vec<Term<'a>>| match component[..] {
                [ground] if ground.var_limit == 0 => Some(ground),
                _ => {
                    let own = Clause::new(proofs, component, 0);
                    let own =
                        Lemma { proof: proofs.hypothesis(own.statement(proofs)), clause: own, floor: 0 };
                    let mut candidates = named.get(&keys(own.clause.denials))?.iter();
                    let mut subsumes = |general: Lemma<'a>, special: Clause<'a>| {
                        clausal::instance(
                            self.context,
                            &Known::new(special.denials.iter().copied()),
                            &[general],
                        )
                        .is_some()
                    };
                    let is_variant = |&&(clause, _): &&(Clause<'a>, Term<'a>)| {
                        let other =
                            Lemma { proof: proofs.hypothesis(clause.statement(proofs)), clause, floor: 0 };
                        subsumes(own, clause) && subsumes(other, own.clause)
                    };
                    candidates.find(is_variant).map(|&(_, denial)| denial)
                }
            };
            let denials: Option<Vec<Term<'a>>> =
                components(lemma.clause).into_iter().map(denial_for).collect();
            wanted.extend(denials.map(|denials| (denials, Some(lemma))));
        }
        let splits: Vec<Lemma<'a>> =
            wanted.into_iter().filter_map(|(denials, from)| self.by_unfolding(denials, from)).collect();
        lemmas.extend(splits);
        clausal::solve(self.context, known, &lemmas)
    }

    fn by_unfolding(&mut self, denials: Vec<Term<'a>>, from: Option<Lemma<'a>>) -> Option<Lemma<'a>> {
        let clause = Clause::new(self.context.proofs, denials, 0);
        let goal = Goal {
            statement: clause.statement(self.context.proofs),
            clause: Some(clause),
            premises: from.into_iter().map(Lemma::premise).collect(),
            unfoldable: clause
                .denials
                .iter()
                .filter_map(|denial| denial.signed().1.symbol())
                .filter(|symbol| self.context.splits.contains(symbol))
                .collect(),
            newcomers: Vec::new(),
        };
        let proof = Prover { context: self.context, templates: self.templates, goal: &goal }
            .prove(Method::Unfolding)?;
        Some(Lemma { proof: self.context.lemma(proof), clause, floor: 0 })
    }
}
