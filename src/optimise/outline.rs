//! Makes lemmas of parts of deep proofs. A checker pays for each node once for every binder around
//! it, and a lemma has only the binders that it needs.
//!
//! ```text
//! λh1. … λh900. t     becomes     λh1. … λh900. lemma h7 h900     with     lemma = λh7. λh900. t
//! ```

use super::cost::{cost_of_hypothesis, cost_of_inference, cost_of_stating};
use super::dependencies::{Dependencies, Lemmas};
use super::forms::{as_application, only_premise};
use crate::kernel::{Fact, FactId, Justification, Program, Proof, Rule, Term};
use crate::limits::output::{
    COST_OF_LEMMA_PARAMETER, LEAST_BURIED_PROOF_PER_STATEMENT, LONGEST_SCOPE_OF_CLOSED_CUT,
    OUTLINING_RETRY_DIVISOR, WORTH_OF_STATED_NODE, WORTH_OF_STATED_NODE_WITH_COSTLY_BINDERS,
};
use crate::logic::Proofs;
use crate::stack::deeper;

/// What a pass makes lemmas of.
#[derive(Clone, Copy)]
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

/// Copies the needed facts, each after the lemmas that are made of its proof.
fn pass<'a>(
    program: Program<'a>,
    proofs: &Proofs<'a>,
    costly_binders: bool,
    parts: Parts,
) -> Program<'a> {
    let needed = program.needed();
    let mut outliner = Outliner {
        proofs,
        costly_binders,
        parts,
        facts: Vec::new(),
        citations: Vec::new(),
        step: "",
        closed_cuts: Lemmas::default(),
        depth: 0,
        premises: Vec::new(),
    };
    let mut last_unneeded = None;
    for (&fact, is_needed) in program.facts.iter().zip(needed) {
        if !is_needed && fact.proof().is_some() {
            last_unneeded = Some(fact);
            outliner.citations.push(None);
            continue;
        }
        let fact = outliner.outlined(fact);
        // A fact that keeps its position spares a copy of each proof that cites it. So unneeded
        // facts fill the gaps that the lemmas leave.
        let old_position = outliner.citations.len();
        if outliner.facts.len() < old_position
            && let Some(filler) = last_unneeded
        {
            outliner.facts.resize(old_position, filler);
        }
        let citation = outliner.add(fact);
        outliner.citations.push(Some(citation));
    }
    Program {
        facts: outliner.facts,
        ..program
    }
}

struct Outliner<'p, 'a> {
    proofs: &'p Proofs<'a>,
    costly_binders: bool,
    parts: Parts,
    /// The facts of the new program.
    facts: Vec<Fact<'a>>,
    /// What cites each old fact now. None if it is dropped.
    citations: Vec<Option<Proof<'a>>>,
    /// The step of the current fact, which its lemmas belong to.
    step: &'a str,
    /// The cuts of the current fact that have become lemmas.
    closed_cuts: Lemmas<'a>,
    /// The number of binders around the current place.
    depth: u64,
    /// The new premises of the inferences around it. One stack spares a vector for each.
    premises: Vec<Proof<'a>>,
}

/// What a proof costs a checker.
#[derive(Clone, Copy, Default)]
struct Load {
    nodes: u64,
    /// The sum, over the nodes, of the proof's own binders around each.
    weight: u64,
    /// No lemma is tried with fewer nodes, so that all tries together take linear time.
    next_try: u64,
}

impl Load {
    /// Adds the load of a subproof that lies under so many `binders`.
    fn add_under(&mut self, binders: u64, inner: Self) {
        self.nodes += inner.nodes;
        self.weight += inner.weight + binders * inner.nodes;
        self.next_try = self.next_try.max(inner.next_try);
    }
}

impl<'a> Outliner<'_, 'a> {
    /// The fact with its new proof. The lemmas for that are added on the way.
    fn outlined(&mut self, mut fact: Fact<'a>) -> Fact<'a> {
        if let Justification::Proof(proof) = &mut fact.justification {
            self.step = fact.step;
            self.closed_cuts = Lemmas::default();
            *proof = self.proof(*proof, &mut Load::default());
        }
        fact
    }

    /// Adds a fact to the new program, and cites it.
    fn add(&mut self, fact: Fact<'a>) -> Proof<'a> {
        let id = FactId(self.facts.len());
        self.facts.push(fact);
        self.proofs.cite(&self.facts, id)
    }

    fn add_lemma(&mut self, proof: Proof<'a>) -> Proof<'a> {
        self.add(Fact {
            step: self.step,
            auxiliary: true,
            statement: proof.conclusion,
            justification: Justification::Proof(proof),
        })
    }

    /// The new proof. Its load is added to `load`.
    #[inline]
    fn proof(&mut self, proof: Proof<'a>, load: &mut Load) -> Proof<'a> {
        load.nodes += cost_of_inference(proof, self.costly_binders);
        match proof.rule {
            Rule::Fact(FactId(old)) => match self.citations[old] {
                Some(moved) if moved.rule != proof.rule => moved,
                _ => proof,
            },
            Rule::Hypothesis => *self.closed_cuts.get(&proof.conclusion).unwrap_or(&proof),
            Rule::Assume(count) => deeper(|| self.abstraction(proof, count.into(), load)),
            Rule::Fix(vars) => deeper(|| self.abstraction(proof, vars.len() as u64, load)),
            _ => deeper(|| match as_application(proof) {
                Some((function, &[value])) if self.is_long_closed_cut(function, value) => {
                    self.outline_cut(value, only_premise(function), load)
                }
                _ => self.inference(proof, load),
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

    /// Whether the application is a cut around a long proof, with a value that needs nothing from
    /// around it.
    fn is_long_closed_cut(&self, function: Proof<'a>, value: Proof<'a>) -> bool {
        function.rule == Rule::Assume(1)
            && function.size() > LONGEST_SCOPE_OF_CLOSED_CUT
            && Dependencies::is_closed(value, &self.closed_cuts)
    }

    /// Makes a lemma of the `value` of a cut, and gives the `body`, which cites that in place of
    /// the hypothesis.
    fn outline_cut(&mut self, value: Proof<'a>, body: Proof<'a>, load: &mut Load) -> Proof<'a> {
        let depth = std::mem::take(&mut self.depth);
        let value = self.proof(value, &mut Load::default());
        self.depth = depth;
        let citation = self.add_lemma(value);
        self.closed_cuts.insert(value.conclusion, citation);
        self.proof(body, load)
    }

    /// An `Assume` or a `Fix` of so many `binders`. Its body may become a lemma, if it is a
    /// refutation.
    fn abstraction(&mut self, proof: Proof<'a>, binders: u64, load: &mut Load) -> Proof<'a> {
        let mut inner = Load::default();
        self.depth += binders;
        let mut body = self.proof(only_premise(proof), &mut inner);
        // Finding the dependencies takes a traversal, so first ask whether even the smallest lemma
        // would pay.
        let least_stated = cost_of_stating(self.proofs.falsum()) + COST_OF_LEMMA_PARAMETER;
        if body.conclusion.is_false()
            && inner.nodes >= inner.next_try
            && self.pays(inner, least_stated, 0)
        {
            inner.next_try = inner.nodes + inner.nodes / OUTLINING_RETRY_DIVISOR;
            body = self.outline_refutation(body, &mut inner).unwrap_or(body);
        }
        self.depth -= binders;
        load.add_under(binders, inner);
        self.proofs.with_premises(proof, &[body])
    }

    /// Whether the binders that a lemma escapes outweigh the nodes `stated` for it, under its own
    /// `binders`.
    fn pays(&self, load: Load, stated: u64, binders: u64) -> bool {
        let worth_of_node = if self.costly_binders {
            WORTH_OF_STATED_NODE_WITH_COSTLY_BINDERS
        } else {
            WORTH_OF_STATED_NODE
        };
        let cost = stated * (worth_of_node + binders);
        let gain = load.nodes * self.depth.saturating_sub(binders);
        // A part that is cut off too early makes many small lemmas where one larger would do.
        let is_large_enough = match self.parts {
            Parts::Deep => load.weight >= cost,
            Parts::Buried => load.nodes >= LEAST_BURIED_PROOF_PER_STATEMENT * stated,
        };
        is_large_enough && gain >= cost
    }

    /// Makes a lemma of the refutation if that pays, and gives the call of that. `load` becomes
    /// that of the call.
    fn outline_refutation(&mut self, refutation: Proof<'a>, load: &mut Load) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let dependencies = Dependencies::of(refutation);
        let vars = dependencies.vars();
        let hypotheses: Vec<Term<'a>> = dependencies.hypotheses.into_iter().collect();
        let binders = (vars.len() + hypotheses.len()) as u64;
        let antecedents: u64 = hypotheses.iter().copied().map(cost_of_hypothesis).sum();
        let stated =
            cost_of_stating(proofs.falsum()) + COST_OF_LEMMA_PARAMETER * binders + antecedents;
        if !self.pays(*load, stated, binders) {
            return None;
        }
        let body = proofs.assume(&hypotheses, refutation);
        let statement = proofs.forall(&vars, body.conclusion);
        let citation = self.add_lemma(proofs.fix(&vars, body, statement));
        let args: Vec<Proof<'a>> = hypotheses
            .iter()
            .map(|&own| proofs.hypothesis(own))
            .collect();
        *load = Load {
            nodes: 1 + binders,
            ..Load::default()
        };
        Some(proofs.apply(proofs.specialise(citation, &vars), &args))
    }
}
