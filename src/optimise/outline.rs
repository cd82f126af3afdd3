//! Makes lemmas of parts of deep proofs. A checker pays for each node once for every binder around it.

use super::cost::{cost_of_citing, cost_of_stating, cost_of_writing};
use crate::kernel::{Fact, FactId, Justification, Program, Proof, Rule, Term};
use crate::logic::Proofs;
use crate::stack::deeper;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

/// A closed cut becomes a lemma if it would be one more binder around so many inferences.
const LONG_SCOPE: u32 = 64;

/// A node of a lemma's statement is worth so many binders around one node.
fn worth_of_node(costly_binders: bool) -> u64 {
    if costly_binders { 60 } else { 600 }
}

/// What a pass makes lemmas of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Parts {
    /// Those that are deep themselves.
    Deep,
    /// Those that are large, and lie under binders that the first pass had to leave.
    Buried,
}

pub(super) fn outline<'a>(
    program: Program<'a>,
    proofs: &Proofs<'a>,
    costly_binders: bool,
) -> Program<'a> {
    let program = pass(program, proofs, costly_binders, Parts::Deep);
    if costly_binders {
        pass(program, proofs, costly_binders, Parts::Buried)
    } else {
        program
    }
}

fn pass<'a>(
    program: Program<'a>,
    proofs: &Proofs<'a>,
    costly_binders: bool,
    parts: Parts,
) -> Program<'a> {
    let needed = program.needed();
    let (renumbered, closed, premises) = Default::default();
    let result = Program {
        facts: Vec::new(),
        ..program
    };
    let mut outliner = Outliner {
        proofs,
        costly_binders,
        parts,
        result,
        step: "",
        renumbered,
        closed,
        depth: 0,
        premises,
    };
    let mut unneeded = None;
    for (fact, needed) in program.facts.into_iter().zip(needed) {
        (outliner.step, outliner.closed) = (fact.step, FxHashMap::default());
        let justification = match fact.proof() {
            Some(_) if !needed => {
                unneeded = Some(fact);
                outliner.renumbered.push(None);
                continue;
            }
            Some(proof) => Justification::Proof(outliner.proof(proof, &mut Load::default())),
            None => fact.justification,
        };
        // A fact that keeps its number spares a copy of each proof that cites it.
        let gap = outliner
            .renumbered
            .len()
            .saturating_sub(outliner.result.facts.len());
        outliner
            .result
            .facts
            .extend(std::iter::repeat_n(unneeded, gap).flatten());
        let citation = outliner.add(Fact {
            justification,
            ..fact
        });
        outliner.renumbered.push(Some(citation));
    }
    outliner.result
}

struct Outliner<'p, 'a> {
    proofs: &'p Proofs<'a>,
    costly_binders: bool,
    parts: Parts,
    result: Program<'a>,
    step: &'a str,
    /// What cites each old fact now.
    renumbered: Vec<Option<Proof<'a>>>,
    /// What cites the lemma for each closed cut of the current fact.
    closed: Closed<'a>,
    /// The number of binders around the current place.
    depth: u64,
    /// The new premises of the inferences around it.
    premises: Vec<Proof<'a>>,
}

/// What a proof costs a checker.
#[derive(Clone, Copy, Default)]
struct Load {
    nodes: u64,
    /// The sum, over the nodes, of the proof's own binders around each.
    weight: u64,
    /// No lemma is tried with fewer nodes, so that all tries take linear time.
    next_try: u64,
}

impl<'a> Outliner<'_, 'a> {
    fn add(&mut self, fact: Fact<'a>) -> Proof<'a> {
        self.result.facts.push(fact);
        self.proofs
            .cite(&self.result.facts, FactId(self.result.facts.len() - 1))
    }

    fn add_lemma(&mut self, proof: Proof<'a>) -> Proof<'a> {
        let justification = Justification::Proof(proof);
        self.add(Fact {
            step: self.step,
            auxiliary: true,
            statement: proof.conclusion,
            justification,
        })
    }

    /// Adds the load of the new proof to `load`.
    #[inline]
    fn proof(&mut self, proof: Proof<'a>, load: &mut Load) -> Proof<'a> {
        load.nodes += cost_of_writing(proof, self.costly_binders);
        match proof.rule {
            Rule::Fact(old) => self.renumbered[old.0]
                .filter(|new| new.rule != proof.rule)
                .unwrap_or(proof),
            Rule::Hypothesis => self.closed.get(&proof.conclusion).copied().unwrap_or(proof),
            Rule::Assume(count) => deeper(|| self.abstraction(proof, count.into(), load)),
            Rule::Fix(vars) => deeper(|| self.abstraction(proof, vars.len() as u64, load)),
            _ => deeper(|| {
                self.closed_cut(proof, load)
                    .unwrap_or_else(|| self.inference(proof, load))
            }),
        }
    }

    fn inference(&mut self, proof: Proof<'a>, load: &mut Load) -> Proof<'a> {
        let start = self.premises.len();
        for &premise in proof.premises {
            let new = self.proof(premise, load);
            self.premises.push(new);
        }
        let result = self.proofs.with_premises(proof, &self.premises[start..]);
        self.premises.truncate(start);
        result
    }

    fn closed_cut(&mut self, proof: Proof<'a>, load: &mut Load) -> Option<Proof<'a>> {
        let (Rule::Apply, &[function, value]) = (proof.rule, proof.premises) else {
            return None;
        };
        (function.rule == Rule::Assume(1) && function.size() > LONG_SCOPE).then_some(())?;
        Needs::of(value, 0, &self.closed).filter(|needs| needs.vars().is_empty())?;
        let depth = std::mem::take(&mut self.depth);
        let value = self.proof(value, &mut Load::default());
        let citation = self.add_lemma(value);
        self.depth = depth;
        self.closed.insert(value.conclusion, citation);
        Some(self.proof(function.premises[0], load))
    }

    fn abstraction(&mut self, proof: Proof<'a>, binders: u64, load: &mut Load) -> Proof<'a> {
        let mut inner = Load::default();
        self.depth += binders;
        let mut body = self.proof(proof.premises[0], &mut inner);
        let least = cost_of_stating(self.proofs.falsum()) + 4;
        if body.conclusion.is_false() && inner.nodes >= inner.next_try && self.pays(inner, least, 0)
        {
            inner.next_try = inner.nodes + inner.nodes / 4;
            body = self.lemma(body, &mut inner).unwrap_or(body);
        }
        self.depth -= binders;
        load.nodes += inner.nodes;
        load.weight += inner.weight + binders * inner.nodes;
        load.next_try = load.next_try.max(inner.next_try);
        self.proofs.with_premises(proof, &[body])
    }

    /// Whether the binders that a lemma escapes outweigh the nodes `stated` for it, under its own `binders`.
    fn pays(&self, load: Load, stated: u64, binders: u64) -> bool {
        let cost = stated * (worth_of_node(self.costly_binders) + binders);
        let is_ripe = if self.parts == Parts::Deep {
            load.weight >= cost
        } else {
            load.nodes >= 2 * stated
        };
        is_ripe && load.nodes * self.depth.saturating_sub(binders) >= cost
    }

    /// Cites `proof` as a lemma, if that pays.
    fn lemma(&mut self, proof: Proof<'a>, load: &mut Load) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let needs = Needs::of(proof, usize::MAX, &Closed::default())?;
        let (vars, hypotheses) = (needs.vars(), Vec::from_iter(needs.hypotheses));
        let binders = (vars.len() + hypotheses.len()) as u64;
        let stated: u64 = hypotheses
            .iter()
            .map(|&formula| cost_of_citing(formula))
            .sum();
        self.pays(
            *load,
            cost_of_stating(proofs.falsum()) + 4 * binders + stated,
            binders,
        )
        .then_some(())?;
        let body = proofs.assume(&hypotheses, proof);
        let citation =
            self.add_lemma(proofs.fix(&vars, body, proofs.forall(&vars, body.conclusion)));
        let args = Vec::from_iter(
            hypotheses
                .into_iter()
                .map(|hypothesis| proofs.hypothesis(hypothesis)),
        );
        *load = Load {
            nodes: 1 + binders,
            ..Load::default()
        };
        Some(proofs.apply(proofs.specialise(citation, &vars), &args))
    }
}

/// What a proof takes from around it.
#[derive(Default)]
struct Needs<'a> {
    hypotheses: IndexSet<Term<'a>, FxBuildHasher>,
    /// Terms that hold all its variables, and the variables that are its own.
    terms: Vec<Term<'a>>,
    fixed: FxHashSet<Term<'a>>,
    assumed: FxHashMap<Term<'a>, u32>,
}

type Closed<'a> = FxHashMap<Term<'a>, Proof<'a>>;

impl<'a> Needs<'a> {
    /// None if it takes more than `most` hypotheses, other than the `closed` ones.
    fn of(proof: Proof<'a>, most: usize, closed: &Closed<'a>) -> Option<Self> {
        let mut needs = Self::default();
        needs.add(proof, most, closed).map(|()| needs)
    }

    fn vars(&self) -> Vec<Term<'a>> {
        let mut vars = Term::free_vars(self.hypotheses.iter().chain(&self.terms).copied());
        vars.retain(|var| !self.fixed.contains(var));
        vars
    }

    fn add(&mut self, proof: Proof<'a>, most: usize, closed: &Closed<'a>) -> Option<()> {
        let formula = proof.conclusion;
        match proof.rule {
            Rule::Hypothesis => {
                if self.assumed.get(&formula).is_none_or(|&count| count == 0)
                    && !closed.contains_key(&formula)
                {
                    self.hypotheses.insert(formula);
                }
                return (self.hypotheses.len() <= most).then_some(());
            }
            Rule::Fix(vars) => self.fixed.extend(vars),
            Rule::Apply | Rule::Instantiate(_) => {}
            _ => self
                .terms
                .extend((formula.var_limit > 0).then_some(formula)),
        }
        self.terms
            .extend(proof.terms().iter().filter(|term| term.var_limit > 0));
        proof
            .assumed()
            .for_each(|formula| *self.assumed.entry(formula).or_default() += 1);
        deeper(|| {
            proof
                .premises
                .iter()
                .try_for_each(|&premise| self.add(premise, most, closed))
        })?;
        proof
            .assumed()
            .for_each(|formula| *self.assumed.entry(formula).or_default() -= 1);
        Some(())
    }
}
