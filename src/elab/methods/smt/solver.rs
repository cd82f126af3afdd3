//! The loop of lazy SMT solving: a SAT solver proposes a model of the clauses, and the theories
//! answer with lemmas that rule it out, until there is no model, or one that passes every check.

use super::clausify::clausify_pending;
use super::congruence::{applications, check_congruence};
use super::datatypes::Constructors;
use super::equality::Classes;
use super::lemmas::{Lemmas, Reason};
use super::linear::{Branching, Linear};
use super::subterms::Subterms;
use super::{arrays, floors, nonlinear};
use crate::kernel::Term;
use crate::limits::theories::{SAT_CALL_WEIGHT, SAT_CLAUSE_WEIGHT, TURN_FOR_FLOORS};
use crate::sat::{self, Derivation};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

/// One way to find fault with a model. `docs/arithmetic.md` lists the lemmas of each.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Check {
    Equality,
    Congruence,
    DatatypesAndArrays,
    Linear,
    Disequations,
    /// Congruence again, where numbers count as equal if the simplex method gave them one value.
    CongruenceOfValues,
    /// The lemmas that make new terms, and so may never run out. Each such check is one *turn*.
    Branching,
}

/// The cheapest come first, and the first that adds a lemma ends the checks of a model.
const CHECKS: [Check; 7] = [
    Check::Equality,
    Check::Congruence,
    Check::DatatypesAndArrays,
    Check::Linear,
    Check::Disequations,
    Check::CongruenceOfValues,
    Check::Branching,
];

/// What the checks make of one model.
enum Finding {
    /// This check has added a lemma that the model breaks.
    RuledOut(Check),
    Nothing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Unsatisfiable,
    /// The turns are used up, or no check objects to a model. The checks are not complete.
    Unknown,
}

/// The literals that the SAT solver proposes, and what several checks need to know of them.
struct Model<'m, 'a> {
    literals: &'m [Term<'a>],
    classes: &'m Classes<'a>,
    applications: Vec<Term<'a>>,
    constructors: Constructors<'m, 'a>,
}

pub(super) struct Solver<'s, 'r, 'a> {
    pub lemmas: &'s mut Lemmas<'r, 'a>,
    linear: Linear<'a>,
    subterms: &'s [Subterms<'a>],
    sat: sat::Solver<'s>,
    /// The number of clauses that the SAT solver has been given.
    sent: usize,
}

impl<'s, 'r, 'a> Solver<'s, 'r, 'a> {
    /// The SAT solver gives up when `derivation` is full.
    pub fn new(
        lemmas: &'s mut Lemmas<'r, 'a>,
        subterms: &'s [Subterms<'a>],
        derivation: &'s mut Derivation,
    ) -> Self {
        Self {
            lemmas,
            linear: Linear::default(),
            subterms,
            sat: sat::Solver::recording(derivation),
            sent: 0,
        }
    }

    /// Adds lemmas for at most so many turns. None if the budget runs out.
    pub fn run(&mut self, most_turns: usize) -> Option<Verdict> {
        let mut turn = 0;
        while turn < most_turns {
            clausify_pending(self.lemmas)?;
            if !self.is_satisfiable()? {
                return Some(Verdict::Unsatisfiable);
            }
            let literals = self.relevant_literals()?;
            match self.examine(&literals, turn)? {
                Finding::RuledOut(Check::Branching) => turn += 1,
                Finding::RuledOut(_) => {}
                Finding::Nothing => {
                    // A check that has run out of budget is silent too.
                    self.lemmas.budget().charge(0)?;
                    break;
                }
            }
        }
        Some(Verdict::Unknown)
    }

    /// Runs the checks on a model until one adds a clause. None if the budget runs out.
    fn examine(&mut self, literals: &[Term<'a>], turn: usize) -> Option<Finding> {
        let proofs = self.lemmas.proofs;
        let classes = &Classes::of(literals);
        let model = Model {
            literals,
            classes,
            applications: applications(proofs, literals),
            constructors: Constructors::of(proofs, classes, literals),
        };
        let before = self.lemmas.count();
        for check in CHECKS {
            self.check(check, &model, turn)?;
            if self.lemmas.count() > before {
                return Some(Finding::RuledOut(check));
            }
        }
        Some(Finding::Nothing)
    }

    fn check(&mut self, check: Check, model: &Model<'_, 'a>, turn: usize) -> Option<()> {
        let Self {
            lemmas,
            linear,
            subterms,
            ..
        } = self;
        let &Model {
            literals,
            classes,
            ref applications,
            ref constructors,
        } = model;
        match check {
            Check::Equality => classes.check(lemmas, literals),
            Check::Congruence => {
                check_congruence(lemmas, applications, |_, term| classes.root(term))
            }
            Check::DatatypesAndArrays => {
                constructors.check(lemmas);
                for relation in *subterms {
                    relation.check(lemmas, constructors, literals);
                }
                arrays::check_reads(lemmas, classes, applications);
            }
            Check::Linear => linear.check(lemmas, literals, Branching::in_turn(turn))?,
            Check::Disequations => linear.split_disequations(lemmas, literals),
            Check::CongruenceOfValues => check_congruence(lemmas, applications, |lemmas, term| {
                // A number is known by its value, and any other term by its class.
                let number = linear.value(&mut lemmas.normaliser, term);
                number.ok_or(classes.root(term))
            }),
            Check::Branching => {
                nonlinear::check(lemmas, linear, turn);
                linear.branch(lemmas);
                if turn == TURN_FOR_FLOORS {
                    floors::split(lemmas, linear);
                }
                constructors.split(lemmas);
                arrays::check_extensionality(lemmas, classes, literals, applications);
            }
        }
        Some(())
    }

    /// The SAT solver's name for the literal that has this complement.
    fn sat_literal(&self, complement: Term<'a>) -> sat::Literal {
        let atom = self.lemmas.atoms.get_index_of(&complement.atom());
        sat::Literal::new(atom.unwrap_or_default(), !complement.is_positive())
    }

    /// Gives the SAT solver the new clauses, and asks it. None if it gives up or the budget runs
    /// out.
    fn is_satisfiable(&mut self) -> Option<bool> {
        for (clause, _) in self.lemmas.clauses[self.sent..].values() {
            let complements = clause.complements.iter();
            let literals: Vec<sat::Literal> = complements
                .map(|&complement| self.sat_literal(complement))
                .collect();
            self.sat.add_clause(&literals);
        }
        self.sent = self.lemmas.count();
        self.lemmas
            .budget()
            .charge(SAT_CALL_WEIGHT + SAT_CLAUSE_WEIGHT * self.sent)?;
        self.sat.solve()
    }

    /// Enough literals of the SAT solver's model to satisfy the clauses, chosen greedily. The fewer
    /// the theories get, the fewer needless lemmas they add.
    fn relevant_literals(&self) -> Option<Vec<Term<'a>>> {
        let model: FxHashSet<sat::Literal> = self.sat.model()?.into_iter().collect();
        let is_satisfying = |complement: &Term<'a>| model.contains(&self.sat_literal(*complement));

        let mut required = Vec::new();
        for (clause, reason) in self.lemmas.clauses.values() {
            if let Reason::Refutation(_) = reason {
                required.push(clause.complements);
            }
        }
        // The clauses that leave the least choice go first.
        required.sort_by_cached_key(|complements| {
            complements.iter().copied().filter(is_satisfying).count()
        });

        let mut chosen: IndexSet<Term<'a>, FxBuildHasher> = IndexSet::default();
        for complements in required {
            let is_satisfied = complements
                .iter()
                .any(|complement| chosen.contains(complement));
            if !is_satisfied
                && let Some(complement) = complements.iter().copied().find(is_satisfying)
            {
                chosen.insert(complement);
            }
        }
        let formulas = chosen
            .into_iter()
            .map(|complement| self.lemmas.proofs.complement(complement));
        Some(formulas.filter(|formula| formula.is_literal()).collect())
    }
}
