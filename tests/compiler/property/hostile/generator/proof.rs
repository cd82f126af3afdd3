//! A proof under construction, and its text.

use super::choices::Choices;
use super::notation::{Declaration, Dialect};
use super::problem::{Fact, Logic, Problem};
use super::theories::symbols_of_datatypes;

/// Between them they call on every kind of step and most methods.
const RULES: &[&str] = &[
    "answer_literal_injection",
    "avatar_definition",
    "avatar_smt_refutation",
    "choice_axiom",
    "claim_definition",
    "cnf_transformation",
    "consistent_polarity_flipping",
    "definition_unfolding",
    "distinct_equality_removal",
    "equality_proxy_axiom",
    "evaluation",
    "fool_elimination",
    "fool_paramodulation",
    "global_subsumption",
    "injectivity",
    "negated_conjecture",
    "negative_extensionality",
    "pure_predicate_removal",
    "resolution",
    "skolemize",
    "strip",
    "superposition",
    "term_algebras_acyclicity",
    "tha_array_extensionality",
    "theory_normalization",
    "unused_predicate_definition_removal",
];

pub fn any_rule(choices: &mut Choices<'_>) -> &'static str {
    choices.pick(RULES)
}

/// The position of a step.
pub type StepId = usize;

#[derive(Clone)]
enum Source {
    Input {
        name: String,
        role: &'static str,
    },
    Rule {
        rule: &'static str,
        parents: Vec<StepId>,
        new_symbols: Vec<String>,
    },
}

#[derive(Clone)]
struct Step {
    formula: String,
    source: Source,
    /// Whether it may be false. The other steps follow from their parents.
    is_suspect: bool,
}

#[derive(Clone)]
pub struct Proof {
    dialect: Dialect,
    declarations: Vec<Declaration>,
    /// How many of the declarations, from the first on, are those of the problem's symbols.
    inherited: usize,
    steps: Vec<Step>,
    /// Whether its own inputs and declarations have a model. They are the problem if no other is
    /// given.
    pub has_consistent_inputs: bool,
}

impl Proof {
    pub fn new(problem: &Problem) -> Self {
        let mut declarations = if problem.logic == Logic::SmtLib {
            symbols_of_datatypes()
        } else {
            Vec::new()
        };
        declarations.extend(problem.declarations.iter().cloned());
        let (dialect, inherited) = (problem.dialect, declarations.len());
        Self {
            dialect,
            declarations,
            inherited,
            steps: Vec::new(),
            has_consistent_inputs: true,
        }
    }

    /// A symbol that is already declared gets the new type.
    pub fn declare(&mut self, name: &str, params: &[&str], result: &str) {
        let declaration = Declaration::new(name, params, result);
        let has_default_type = params.iter().all(|&param| param == "Individual")
            && ["Individual", "Bool"].contains(&result);
        if !has_default_type {
            self.dialect = self
                .dialect
                .max(Dialect::Tff)
                .max(Dialect::needed_for(result));
        }
        match self
            .declarations
            .iter_mut()
            .find(|earlier| earlier.name == name)
        {
            Some(earlier) => *earlier = declaration,
            None => self.declarations.push(declaration),
        }
    }

    pub fn input(&mut self, name: &str, role: &'static str, formula: &str) -> StepId {
        self.push(
            formula,
            Source::Input {
                name: name.to_owned(),
                role,
            },
        )
    }

    pub fn cite(&mut self, fact: &Fact) -> StepId {
        if !fact.is_denied_by_conjecture {
            return self.input(&fact.name, "axiom", &fact.formula);
        }
        let conjecture = self.input(&fact.name, "conjecture", &format!("(not {})", fact.formula));
        let negation = self.infer(
            "negated_conjecture",
            &format!("(not (not {}))", fact.formula),
            &[conjecture],
        );
        self.infer("flattening", &fact.formula, &[negation])
    }

    pub fn infer(&mut self, rule: &'static str, formula: &str, parents: &[StepId]) -> StepId {
        self.introduce(rule, formula, parents, &[])
    }

    /// A definition if it has no parents, and else a Skolemisation.
    pub fn introduce(
        &mut self,
        rule: &'static str,
        formula: &str,
        parents: &[StepId],
        symbols: &[&str],
    ) -> StepId {
        let new_symbols = symbols.iter().map(|&symbol| symbol.to_owned()).collect();
        self.push(
            formula,
            Source::Rule {
                rule,
                parents: parents.to_vec(),
                new_symbols,
            },
        )
    }

    pub fn theory_axiom(&mut self, rule: &'static str, formula: &str) -> StepId {
        let axiom = self.infer(rule, formula, &[]);
        self.suspect(axiom)
    }

    pub fn suspect(&mut self, step: StepId) -> StepId {
        self.steps[step].is_suspect = true;
        step
    }

    /// The rule's name lets the premises be contradictory for any reason that the theory solver
    /// knows.
    pub fn refute(&mut self, premises: &[StepId]) {
        self.infer("avatar_smt_refutation", "false", premises);
    }

    fn push(&mut self, formula: &str, source: Source) -> StepId {
        self.dialect = self.dialect.max(Dialect::needed_for(formula));
        self.steps.push(Step {
            formula: formula.to_owned(),
            source,
            is_suspect: false,
        });
        self.steps.len() - 1
    }

    /// Gives some suspect steps the name of another rule, since no name may be believed.
    pub fn disguise(&mut self, choices: &mut Choices<'_>) {
        for step in self.steps.iter_mut().filter(|step| step.is_suspect) {
            if let Source::Rule { rule, .. } = &mut step.source
                && choices.one_in(6)
            {
                *rule = any_rule(choices);
            }
        }
    }

    /// Makes each suspect step an axiom of the problem, which then has no model, and a leaf of the
    /// proof.
    pub fn grant_suspects(&mut self, problem: &mut Problem) {
        let mut introduced = Vec::new();
        for (id, step) in self.steps.iter_mut().enumerate() {
            if step.is_suspect {
                let name = format!("granted{id}");
                problem.assert(&name, &step.formula);
                step.source = Source::Input {
                    name,
                    role: "axiom",
                };
            } else if let Source::Rule { new_symbols, .. } = &step.source {
                introduced.extend(new_symbols.iter().cloned());
            }
        }
        let own = self.declarations[self.inherited..].iter();
        problem.declarations.extend(
            own.filter(|symbol| !introduced.contains(&symbol.name))
                .cloned(),
        );
        problem.dialect = self.dialect;
    }

    pub fn text(&self) -> String {
        let declarations = self
            .declarations
            .iter()
            .map(|declaration| self.dialect.declaration(declaration));
        let steps = self.steps.iter().enumerate().map(|(id, step)| {
            let (role, annotation) = step.source.role_and_annotation();
            self.dialect.statement(
                &format!("f{id}"),
                role,
                &step.formula,
                &format!(",{annotation}"),
            )
        });
        declarations.chain(steps).collect()
    }
}

impl Source {
    fn role_and_annotation(&self) -> (&'static str, String) {
        let (rule, parents, symbols) = match self {
            Self::Input { name, role } => return (role, format!("file('problem',{name})")),
            Self::Rule {
                rule,
                parents,
                new_symbols,
            } => (rule, parents, new_symbols.join(",")),
        };
        let parents = Vec::from_iter(parents.iter().map(|parent| format!("f{parent}"))).join(",");
        match (parents.is_empty(), symbols.is_empty()) {
            (true, true) => ("plain", format!("introduced(theory,[{rule}],[])")),
            (true, false) => (
                "definition",
                format!("introduced(definition,[new_symbols(definition,[{symbols}])],[{rule}])"),
            ),
            (false, true) => ("plain", format!("inference({rule},[],[{parents}])")),
            (false, false) => (
                "plain",
                format!(
                    "inference({rule},[status(esa),new_symbols(skolem,[{symbols}])],[{parents}])"
                ),
            ),
        }
    }
}
