//! Takes a formula to clauses in the steps that Vampire would print.

use super::formula::Formula;
use super::random::scramble;
use super::transform::{
    eliminate_truths, flatten, name, push_negations, rectify, skolemise, some_clause,
};
use fastrand::Rng;

const CLAUSES_OF_A_FORMULA: usize = 3;
pub const NAMING: &str = "predicate_definition_introduction";

#[derive(Clone)]
pub struct Step {
    pub formula: Formula,
    /// None for an axiom.
    pub rule: Option<&'static str>,
    /// Positions in the derivation.
    pub parents: Vec<usize>,
    pub new_symbols: Vec<String>,
}

impl Step {
    pub fn axiom(formula: Formula) -> Self {
        Self {
            formula,
            rule: None,
            parents: Vec::new(),
            new_symbols: Vec::new(),
        }
    }
}

/// The steps in TSTP.
pub fn print(steps: &[Step]) -> String {
    let line = |step: &Step| {
        let parents = step.parents.iter().map(|parent| format!(" {}", parent + 1));
        let details: String = parents
            .chain(step.new_symbols.iter().map(|name| format!(" +{name}")))
            .collect();
        let source = step.rule.map(|rule| format!(" <- {rule}{details}"));
        format!("{}{}\n", step.formula, source.unwrap_or_default())
    };
    crate::sketch::expand(&steps.iter().map(line).collect::<String>())
}

pub fn derive(rng: &mut Rng, axiom: Formula) -> Vec<Step> {
    let mut derivation = Derivation {
        rng,
        steps: vec![Step::axiom(axiom)],
        last_var: 9,
        skolems: Vec::new(),
    };
    derivation.preprocess();
    derivation.steps
}

struct Derivation<'r> {
    rng: &'r mut Rng,
    steps: Vec<Step>,
    /// Above any variable of a random formula.
    last_var: u32,
    skolems: Vec<String>,
}

impl Derivation<'_> {
    fn add(
        &mut self,
        rule: &'static str,
        formula: &Formula,
        parents: Vec<usize>,
        new: &[String],
    ) -> usize {
        let formula = scramble(self.rng, formula);
        self.steps.push(Step {
            formula,
            rule: Some(rule),
            parents,
            new_symbols: new.to_vec(),
        });
        self.steps.len() - 1
    }

    /// Adds a step from `parent`, unless `change` changes nothing.
    fn apply(
        &mut self,
        rule: &'static str,
        parent: usize,
        change: impl FnOnce(&mut Self, &Formula) -> Formula,
    ) -> usize {
        let (before, known) = (self.steps[parent].formula.clone(), self.skolems.len());
        let after = change(self, &before);
        let new = self.skolems[known..].to_vec();
        if after == before {
            parent
        } else {
            self.add(rule, &after, vec![parent], &new)
        }
    }

    fn rectify(&mut self, parent: usize) -> usize {
        self.apply("rectify", parent, |this, formula| {
            rectify(formula, &mut this.last_var)
        })
    }

    fn preprocess(&mut self) {
        let mut at = self.rectify(0);
        at = self.apply("true_and_false_elimination", at, |_, formula| {
            eliminate_truths(formula)
        });
        if matches!(self.steps[at].formula, Formula::Truth(_)) {
            return;
        }
        at = self.apply("ennf_transformation", at, |_, formula| {
            push_negations(formula, true, false)
        });
        at = self.apply("flattening", at, |_, formula| flatten(formula));
        let mut names = Vec::new();
        let folded = name(self.rng, &self.steps[at].formula, false, &mut names);
        let definitions: Vec<usize> = names
            .into_iter()
            .map(|(name, formula)| self.add(NAMING, &formula, Vec::new(), &[name]))
            .collect();
        if !definitions.is_empty() {
            at = self.add(
                "definition_folding",
                &folded,
                [&[at], &definitions[..]].concat(),
                &[],
            );
        }
        definitions
            .into_iter()
            .chain([at])
            .for_each(|at| self.clausify(at));
    }

    fn clausify(&mut self, mut at: usize) {
        at = self.apply("nnf_transformation", at, |_, formula| {
            push_negations(formula, true, true)
        });
        at = self.apply("flattening", at, |_, formula| flatten(formula));
        at = self.rectify(at);
        at = self.apply("skolemize", at, |this, formula| {
            skolemise(formula, &mut this.skolems)
        });
        for _ in 0..CLAUSES_OF_A_FORMULA {
            let clause = Formula::junction(false, some_clause(self.rng, &self.steps[at].formula));
            self.add("cnf_transformation", &clause.closed(), vec![at], &[]);
        }
    }
}
