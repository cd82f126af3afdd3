//! Problems that have a model.
//!
//! In that model the carrier, which is the problem's main sort, has one to three elements. `a` is
//! the first and `b` the last, `p` holds only of `a`, and `f` is always `a`. If the problem
//! quantifies over sorts and has no theory, every sort is as large as the carrier. `theories.rs`
//! has the rest of the model.

use super::choices::Choices;
use super::notation::{Declaration, Dialect, assertion_in_smtlib};
use super::sizes::{all_differ, at_least, at_most, distinct_objects};
use super::theories::{self, Fallacy};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Logic {
    /// CNF and FOF.
    Untyped,
    /// TF0.
    Monomorphic,
    /// TF1.
    Polymorphic,
    Arithmetic,
    /// TXF, with tuples.
    Fool,
    /// TH0 and TH1.
    HigherOrder,
    /// With datatypes, codatatypes and arrays.
    SmtLib,
}

impl Logic {
    pub const ALL: [Self; 7] = [
        Self::Untyped,
        Self::Monomorphic,
        Self::Polymorphic,
        Self::Arithmetic,
        Self::Fool,
        Self::HigherOrder,
        Self::SmtLib,
    ];
}

/// A formula that is true in the model.
#[derive(Clone)]
pub struct Fact {
    pub name: String,
    pub formula: String,
    /// Whether the problem states it by having its negation as the conjecture.
    pub is_denied_by_conjecture: bool,
}

#[derive(Clone)]
pub struct Problem {
    pub logic: Logic,
    /// That of the problem, or for SMT-LIB that of its proofs.
    pub dialect: Dialect,
    pub carrier: &'static str,
    /// The number of elements of the carrier.
    pub size: usize,
    pub declarations: Vec<Declaration>,
    pub facts: Vec<Fact>,
    /// Those whose fact the problem has.
    pub fallacies: Vec<Fallacy>,
}

impl Problem {
    pub fn generate(logic: Logic, choices: &mut Choices<'_>) -> Self {
        let (dialect, carrier) = match logic {
            Logic::Untyped => (choices.pick(&[Dialect::Cnf, Dialect::Fof]), "Individual"),
            Logic::HigherOrder => (Dialect::Thf, choices.pick(&["Individual", "u"])),
            Logic::SmtLib => (Dialect::Tff, "u"),
            _ => (Dialect::Tff, choices.pick(&["Individual", "u"])),
        };
        let size = 1 + choices.below(3);
        let (declarations, facts, fallacies) = Default::default();
        let mut problem = Self {
            logic,
            dialect,
            carrier,
            size,
            declarations,
            facts,
            fallacies,
        };
        problem.describe_carrier();
        if logic != Logic::SmtLib && size > 1 && choices.one_in(4) {
            problem.name_elements_by_objects();
        }
        let may_be_polymorphic = matches!(logic, Logic::Arithmetic | Logic::HigherOrder);
        if logic == Logic::Polymorphic || may_be_polymorphic && choices.one_in(2) {
            problem.bound_sorts();
        }
        problem.describe_theories();
        if logic != Logic::SmtLib && choices.one_in(2) {
            let at = choices.below(problem.facts.len());
            problem.facts[at].is_denied_by_conjecture = true;
        }
        problem
    }

    pub fn fact(&self, name: &str) -> Option<&Fact> {
        self.facts.iter().find(|fact| fact.name == name)
    }

    pub fn assert(&mut self, name: &str, formula: &str) {
        let (name, formula) = (name.to_owned(), formula.to_owned());
        self.facts.push(Fact {
            name,
            formula,
            is_denied_by_conjecture: false,
        });
    }

    fn describe_carrier(&mut self) {
        let (carrier, size) = (self.carrier, self.size);
        if carrier != "Individual" {
            self.declarations
                .push(Declaration::new(carrier, &[], "Type"));
        }
        self.declarations.extend([
            Declaration::new("a", &[], carrier),
            Declaration::new("b", &[], carrier),
            Declaration::new("f", &[carrier], carrier),
            Declaration::new("p", &[carrier], "Bool"),
        ]);
        self.assert("p_of_a", "(p a)");
        self.assert("some_p", &format!("(exists ((X {carrier})) (p X))"));
        self.assert("at_most", &at_most(carrier, size));
        if size > 1 {
            self.assert("a_is_not_b", "(not (= a b))");
            self.assert("not_p_of_b", "(not (p b))");
            self.assert(
                "some_not_p",
                &format!("(exists ((X {carrier})) (not (p X)))"),
            );
            self.assert(
                "another",
                &format!("(forall ((X {carrier})) (exists ((Y {carrier})) (not (= X Y))))"),
            );
            self.assert("at_least", &at_least(carrier, size));
        }
    }

    /// One more object would leave the problem with no model.
    fn name_elements_by_objects(&mut self) {
        let objects = distinct_objects(self.size);
        self.declarations.extend(
            objects
                .iter()
                .map(|object| Declaration::new(object, &[], self.carrier)),
        );
        self.assert("objects", &all_differ(&objects));
    }

    fn bound_sorts(&mut self) {
        self.assert(
            "some_at_most",
            &format!("(exists ((A Type)) {})", at_most("A", self.size)),
        );
        // Numbers and functions make sorts of any size, but none smaller than two if the carrier is
        // not.
        if self.logic == Logic::Polymorphic {
            self.assert(
                "each_at_most",
                &format!("(forall ((A Type)) {})", at_most("A", self.size)),
            );
        }
        if self.size > 1 {
            self.assert(
                "each_has_two",
                &format!("(forall ((A Type)) {})", at_least("A", 2)),
            );
        }
    }

    fn describe_theories(&mut self) {
        self.declarations
            .extend(theories::declarations(self.logic, self.carrier));
        for fallacy in theories::fallacies(self.logic, self.carrier, self.size) {
            self.assert(fallacy.name, &fallacy.fact);
            self.fallacies.push(fallacy);
        }
    }

    pub fn text(&self) -> String {
        if self.logic == Logic::SmtLib {
            self.in_smtlib()
        } else {
            self.in_tptp()
        }
    }

    fn in_smtlib(&self) -> String {
        let declarations = String::from_iter(self.declarations.iter().map(Declaration::in_smtlib));
        let assertions = self
            .facts
            .iter()
            .map(|fact| assertion_in_smtlib(&fact.name, &fact.formula));
        let assertions = String::from_iter(assertions);
        format!(
            "(set-logic ALL)\n{}{declarations}{assertions}(check-sat)\n",
            theories::DATATYPES
        )
    }

    fn in_tptp(&self) -> String {
        let declarations = self
            .declarations
            .iter()
            .map(|declaration| self.dialect.declaration(declaration));
        let statements = self.facts.iter().map(
            |Fact {
                 name,
                 formula,
                 is_denied_by_conjecture,
             }| {
                if *is_denied_by_conjecture {
                    self.dialect
                        .statement(name, "conjecture", &format!("(not {formula})"), "")
                } else {
                    self.dialect.statement(name, "axiom", formula, "")
                }
            },
        );
        declarations.chain(statements).collect()
    }
}
