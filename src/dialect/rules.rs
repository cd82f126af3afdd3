//! What the name of a rule says about a step.

use super::lookup::{is_vampire_rule, methods_of, prover_of};
use super::method::Method;
use super::prover::Prover;

/// What vdkc knows of a rule.
#[derive(Clone, Copy)]
pub(crate) struct Rule<'s> {
    /// The same rule has the same name here, whichever version of Vampire has printed it.
    pub name: &'s str,
    /// For a rule that is not known, it is a guess from the name.
    pub kind: RuleKind,
    pub is_known: bool,
    /// Whether it is known to bring in new symbols, announced or not.
    pub may_introduce: bool,
}

/// What a rule does, as far as that matters beyond the choice of a method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RuleKind {
    /// Follows from its parents, and does nothing else.
    Inference,
    /// Has no parents, and gives new symbols their meaning. So do the next five.
    Definition,
    /// Defines the value of a `$match` for one constructor.
    MatchCase,
    /// Defines a predicate that holds of all terms but one.
    InequalitySplitting,
    /// Names a component of a clause, for the SAT solver.
    Split,
    /// Says what Skolem symbols are witnesses of.
    ChoiceAxiom,
    /// Names a formula of the problem that is not asserted.
    Claim,
    /// Adds or removes the literal that records the answer to a question.
    AnswerLiteral,
    /// May bring in a Skolem symbol without saying so.
    Witness,
    /// Restates a clause over the reals, with new symbols for those over the integers.
    IntegersAsReals,
    /// Writes a clause with splits, which may have no definition.
    SatConversion,
    /// May rest on a `$distinct` of the problem, which it does not cite.
    Distinctness,
    /// May rest on the problem's axiom for a choice operator, which it does not cite.
    ChoiceInstance,
    /// May unfold definitions of a higher-order problem, which it does not cite.
    Expansion,
    /// An instance of its first parent. Any other has only suggested the values.
    Suggested,
    /// From here on, some predicates mean their negations.
    PolarityFlip,
    /// Rewrites with an instance of a unit equation.
    Rewriting,
    /// Gives a component of a clause a name, if it announces one. Otherwise it puts names for
    /// components.
    ClauseSplitting,
    /// Replaces existential variables by new symbols.
    Skolemisation,
    /// Denies its parent.
    Negation,
    /// A part of the conjecture. Each is denied and refuted on its own, and together they imply it.
    Subgoal,
}

/// Rules of E and Metis that have no method of their own. Their steps cite all that they rest on.
const OTHER_KNOWN_RULES: &[&str] = &[
    "assume_negation",
    "definition",
    "negate",
    "resolve",
    "specialize",
];

/// The rule whose methods prove a leaf in which definitions are unfolded.
pub(crate) const UNFOLDING_RULE: &str = "apply_def";

impl<'s> Rule<'s> {
    /// Looks a rule up by the name that a prover prints.
    pub fn named(printed: &'s str) -> Self {
        let name = current_name(printed);
        let kind = RuleKind::of(name);
        let is_known =
            prover_of(name).is_some_and(Prover::is_known) || OTHER_KNOWN_RULES.contains(&name);
        let introduces_symbols = kind.defines()
            || kind.may_introduce_unannounced()
            || is_clausification(name)
            || name == "definition";
        Self {
            name,
            kind,
            is_known,
            may_introduce: is_known && introduces_symbols,
        }
    }
}

/// Older versions of Vampire have other names for some rules.
fn current_name(printed: &str) -> &str {
    match printed {
        "skolem_symbol_introduction" => "choice_axiom",
        "skolemisation" => "skolemize",
        "subsumption_resolution" => "forward_subsumption_resolution",
        "reorient_equation" => "reorient_equations",
        "sat_splitting_component" => "avatar_definition",
        "sat_splitting_refutation" => "avatar_sat_refutation",
        "equality_proxy_axiom1" => "equality_proxy_definition",
        "equality_proxy_axiom2" => "equality_proxy_axiom",
        name => name,
    }
}

impl RuleKind {
    fn of(rule: &str) -> Self {
        match rule {
            "avatar_definition" => Self::Split,
            "sat_conversion" => Self::SatConversion,
            "alasca_integer_transformation" => Self::IntegersAsReals,
            "choice_axiom" => Self::ChoiceAxiom,
            "inequality_splitting_name_introduction" => Self::InequalitySplitting,
            "negative_extensionality"
            | "functional_extensionality_axiom"
            | "injectivity"
            | "introduce_choice_axiom"
            | "recognize_injectivity"
            | "tha_array_extensionality"
            | "tha_nondivides_skolem" => Self::Witness,
            "Hilbertian_choice_axiom_instance" => Self::ChoiceInstance,
            "fool_match_definition" => Self::MatchCase,
            "claim_definition" => Self::Claim,
            "distinct_equality_removal" | "distinctness_axiom" => Self::Distinctness,
            "consistent_polarity_flipping" => Self::PolarityFlip,
            "defexp_and_simp_and_etaexpand" | "fof_simplification" => Self::Expansion,
            "trigger" => Self::Suggested,
            "demod" | "rw" => Self::Rewriting,
            "splitting" => Self::ClauseSplitting,
            "'cnf.neg'" | "neg_conjecture" => Self::Negation,
            "skolemize" => Self::Skolemisation,
            "assume_negation" | "negate" | "negated_conjecture" => Self::Negation,
            "strip" => Self::Subgoal,
            _ if rule.starts_with("sigma_proxy") => Self::Witness,
            _ if rule.starts_with("answer_literal") => Self::AnswerLiteral,
            _ if rule.ends_with("_definition") || rule.ends_with("_introduction") => {
                Self::Definition
            }
            _ => Self::Inference,
        }
    }

    /// Whether a step of this kind gives new symbols their meaning.
    pub fn defines(self) -> bool {
        matches!(
            self,
            Self::Definition
                | Self::MatchCase
                | Self::InequalitySplitting
                | Self::Split
                | Self::ChoiceAxiom
                | Self::Claim
        )
    }

    /// Whether a step of this kind may have a new symbol that no other step defines.
    fn may_introduce_unannounced(self) -> bool {
        matches!(
            self,
            Self::Skolemisation
                | Self::Witness
                | Self::IntegersAsReals
                | Self::AnswerLiteral
                | Self::SatConversion
        )
    }
}

/// Whether all these rules are Vampire's. `resolution` alone tells nothing, since most provers
/// have it.
pub(crate) fn are_typical_of_vampire(rules: &[&str]) -> bool {
    rules.iter().all(|rule| is_vampire_rule(rule)) && rules.iter().any(|&rule| rule != "resolution")
}

/// Whether the rule is the one by which Vampire takes a clause from a formula.
pub(crate) fn is_clausification(rule: &str) -> bool {
    rule == "cnf_transformation"
}

/// Whether a step of the rule says what the symbol of a `let` stands for.
pub(crate) fn defines_let(rule: &str) -> bool {
    rule == "fool_let_definition"
}

/// Whether a step of the rule certainly rests on the declaration of a datatype.
pub(crate) fn is_about_datatypes(rule: &str) -> bool {
    let rule = rule.trim_matches('\'');
    ["term_algebra", "structural_induction", "fool_match"]
        .iter()
        .any(|stem| rule.starts_with(stem))
}

/// Z3 knows datatypes too, and does not say whether it has used them.
pub(crate) fn may_need_datatypes(rule: &str) -> bool {
    is_about_datatypes(rule) || rule == "avatar_smt_refutation"
}

/// Whether Vampire numbers the variables of the conclusion anew, as it does after unification.
/// Otherwise those of the first parent keep their names.
pub(crate) fn renames_variables(rule: &str) -> bool {
    let stems = ["resolution", "superposition", "factoring", "leibniz"];
    !rule.contains("subsumption") && stems.iter().any(|stem| rule.contains(stem))
}

/// Whether a step of the rule may drop an answer literal, or join two of them into one.
pub(crate) fn may_change_answers(rule: &str) -> bool {
    methods_of(rule).first() == Some(&Method::UnitResolution)
}

/// Whether a step of the rule is a consequence of its parents, whatever its symbols mean.
pub(crate) fn is_plain_consequence(rule: &str) -> bool {
    let methods = methods_of(rule);
    !methods.is_empty() && methods.iter().all(|method| method.is_clausal_inference())
}
