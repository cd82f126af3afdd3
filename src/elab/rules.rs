//! The one place that knows provers' rule names: what each rule is, and which methods prove it.
//! `docs/rules.md` shows the table.

use super::methods::Method;
use crate::graph::{Rule, RuleKind};
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

use Method::*;

/// For a rule that is not in the table, or whose own methods fail: the cheap ones first.
pub(super) const FALLBACK: &[Method] = &[
    Instance,
    Resolution,
    Superposition,
    UnitResolution,
    InnerRewriting,
    Normalisation,
    Sat,
    Unfolding,
    Clausification,
    Walk,
    Proxy,
    Conversion,
    Extensionality,
    Clausewise,
    Skolemisation,
    Miniscoping,
    Replay,
    Theory,
    Saturation,
];

/// A formula that happens to be a clause is treated as one, so the rules on formulas share their methods.
const ON_FORMULAS: &[Method] = &[Instance, Clausification, Walk, Extensionality];

pub(super) const RULES: &[(&[Method], &[&str])] = &[
    (
        &[Instance, Conversion],
        &[
            "avatar_contradiction_clause",
            "condensation",
            "consistent_polarity_flipping",
            "duplicate_literal_removal",
            "equality_resolution",
            "equality_resolution_with_deletion",
            "factoring",
            "flex-flex_simplification",
            "imitation",
            "primitive_instantiation",
            "projection",
            "reorient_equations",
            "subsumption_equality_resolution",
            "trivial_inequality_removal",
        ],
    ),
    (
        &[Resolution, Conversion],
        &[
            "backward_subsumption_resolution",
            "extensionality_resolution",
            "forward_subsumption_resolution",
            "resolution",
        ],
    ),
    (
        &[Resolution, Saturation],
        &["forward_literal_rewriting", "predicate_elimination"],
    ),
    (&[UnitResolution], &["unit_resulting_resolution"]),
    (
        &[Superposition, Conversion],
        &[
            "backward_demodulation",
            "backward_subsumption_demodulation",
            "forward_demodulation",
            "forward_subsumption_demodulation",
            "superposition",
        ],
    ),
    (
        &[InnerRewriting, Conversion],
        &["equality_factoring", "inner_rewriting"],
    ),
    (&[Normalisation], &["definition_unfolding"]),
    (
        &[Normalisation, Walk, Extensionality],
        &["definition_folding"],
    ),
    (
        &[Unfolding],
        &[
            "avatar_component_clause",
            "avatar_split_clause",
            "equality_proxy_replacement",
            "general_splitting",
        ],
    ),
    (&[Unfolding, Extensionality], &["inequality_splitting"]),
    (&[Propagation], &["rat"]),
    (&[Instance, Splitting], &["sat_conversion"]),
    (&[Sat, Splitting], &["avatar_sat_refutation"]),
    (
        &[Instance, Clausification, Unfolding],
        &["cnf_transformation"],
    ),
    (
        ON_FORMULAS,
        &[
            "answer_literal_injection",
            "closure",
            "ennf_transformation",
            "flattening",
            "input",
            "negated_conjecture",
            "nnf_transformation",
            "pure_predicate_removal",
            "rectify",
            "skolemize",
            "true_and_false_elimination",
            "unused_predicate_definition_removal",
        ],
    ),
    (
        &[Unfolding, Walk, Extensionality],
        &[
            "answer_literal_resolver",
            "general_splitting_component_introduction",
            "inequality_splitting_name_introduction",
        ],
    ),
    (
        &[Walk, Extensionality],
        &[
            "avatar_definition",
            "choice_axiom",
            "claim_definition",
            "equality_proxy_definition",
            "function_definition",
            "predicate_definition_introduction",
        ],
    ),
    (&[Unfolding, Saturation], &["equality_proxy_axiom"]),
    (
        &[Saturation],
        &["global_subsumption", "theory_tautology_sat_conflict"],
    ),
    (
        &[Desugaring, Extensionality, Theory],
        &["theory_normalization"],
    ),
    (&[Instance, Theory], &["instantiation"]),
    (
        &[Resolution, Conversion, Theory],
        &["constrained_resolution"],
    ),
    (
        &[Superposition, Conversion, Theory],
        &["constrained_superposition"],
    ),
    (
        &[Extensionality, Walk],
        &[
            "fool_elimination",
            "fool_formula_definition",
            "fool_let_definition",
        ],
    ),
    (
        &[Cases],
        &[
            "fool_ite_definition",
            "fool_match_definition",
            "tha_nondivides_skolem",
        ],
    ),
    (
        &[Proxy],
        &[
            "*_proxy_clausification",
            "*_proxy_clausification_(simplifying)",
            "argument_congruence",
            "beta-eta_normalization",
            "boolean_simplification",
            "fool_distinctness_axiom",
            "fool_exhaustiveness_axiom",
            "functional_extensionality_axiom",
            "heuristic_instantiation",
            "injectivity",
            "leibniz_equality_elimination",
            "negative_extensionality",
            "positive_extensionality",
        ],
    ),
    (
        &[Proxy, Conversion, Extensionality],
        &[
            "Hilbertian_choice_axiom_instance",
            "bool_equality_to_disequality",
        ],
    ),
    (&[TruthValue], &["cases_simplifying", "fool_paramodulation"]),
    (&[Instance, Clausification, Conjunct], &["split_conjunct"]),
    (
        &[Instance, Resolution, Superposition, Replay],
        &["cn", "csr", "ef", "er", "pm", "rw", "spm", "sr"],
    ),
    (&[Walk, Clausewise, Miniscoping], &["distribute"]),
    (&[Walk, Saturation], &["strip"]),
    (
        &[Induction],
        &[
            "integer_induction_formula_*",
            "structural_induction_formula_*",
        ],
    ),
    (
        &[Resolution, UnitResolution, Saturation],
        &["induction_hyperresolution"],
    ),
    (
        &[Acyclicity],
        &["term_algebra_*", "term_algebras_acyclicity*"],
    ),
    (&[Theory, Acyclicity], &["avatar_smt_refutation"]),
    (
        &[Theory],
        &[
            "alasca_*",
            "arithmetic_subterm_generalization",
            "cancellation",
            "distinct_equality_removal",
            "distinctness_axiom",
            "evaluation",
            "gaussian_variable_elimination",
            "interpreted_simplification",
            "term_algebras_*",
            "tha_*",
            "theory_flattening",
        ],
    ),
];

/// Rules of E and Metis that have no method of their own. Their steps cite all that they rest on.
const OTHER_KNOWN_RULES: &[&str] = &[
    "apply_def",
    "assume_negation",
    "definition",
    "fof_nnf",
    "fof_simplification",
    "negate",
    "resolve",
    "shift_quantors",
    "specialize",
    "split_equiv",
    "variable_rename",
];

/// A rule has the same name here for every version of Vampire.
pub(crate) fn classify(rule: &str) -> Rule<'_> {
    let rule = match rule {
        "skolem_symbol_introduction" => "choice_axiom",
        "skolemisation" => "skolemize",
        "subsumption_resolution" => "forward_subsumption_resolution",
        "reorient_equation" => "reorient_equations",
        "sat_splitting_component" => "avatar_definition",
        "sat_splitting_refutation" => "avatar_sat_refutation",
        "equality_proxy_axiom1" => "equality_proxy_definition",
        "equality_proxy_axiom2" => "equality_proxy_axiom",
        rule => rule,
    };
    let kind = match rule {
        "avatar_definition" => RuleKind::Split,
        "sat_conversion" => RuleKind::SatConversion,
        "choice_axiom" => RuleKind::ChoiceAxiom,
        "inequality_splitting_name_introduction" => RuleKind::InequalitySplitting,
        "negative_extensionality"
        | "functional_extensionality_axiom"
        | "injectivity"
        | "tha_array_extensionality"
        | "tha_nondivides_skolem" => RuleKind::Witness,
        "Hilbertian_choice_axiom_instance" => RuleKind::ChoiceInstance,
        _ if rule.starts_with("sigma_proxy") => RuleKind::Witness,
        "fool_match_definition" => RuleKind::MatchCase,
        "claim_definition" => RuleKind::Claim,
        "distinct_equality_removal" | "distinctness_axiom" => RuleKind::Distinctness,
        "consistent_polarity_flipping" => RuleKind::PolarityFlip,
        "rw" => RuleKind::Rewriting,
        "skolemize" => RuleKind::Skolemisation,
        "assume_negation" | "negate" | "negated_conjecture" => RuleKind::Negation,
        "strip" => RuleKind::Subgoal,
        _ if rule.starts_with("answer_literal") => RuleKind::AnswerLiteral,
        _ if rule.ends_with("_definition") || rule.ends_with("_introduction") => {
            RuleKind::Definition
        }
        _ => RuleKind::Inference,
    };
    let is_known = !methods(rule).is_empty() || OTHER_KNOWN_RULES.contains(&rule);
    let may_introduce = kind.defines()
        || matches!(
            kind,
            RuleKind::Skolemisation
                | RuleKind::Witness
                | RuleKind::AnswerLiteral
                | RuleKind::SatConversion
        )
        || matches!(rule, "cnf_transformation" | "definition");
    Rule {
        name: rule,
        kind,
        is_known,
        may_introduce: is_known && may_introduce,
    }
}

/// The rules of E that have methods all end in one of its two.
pub(crate) fn is_vampires(rule: &str) -> bool {
    methods(rule)
        .last()
        .is_some_and(|method| !matches!(method, Conjunct | Replay))
}

pub(super) fn is_about_datatypes(rule: &str) -> bool {
    ["term_algebra", "structural_induction", "fool_match"]
        .iter()
        .any(|stem| rule.trim_matches('\'').starts_with(stem))
}

/// Z3 knows datatypes, and does not say whether it has used that.
pub(super) fn may_need_datatypes(rule: &str) -> bool {
    is_about_datatypes(rule) || rule == "avatar_smt_refutation"
}

/// Whether a step of the rule is a consequence of its parents, whatever its symbols mean.
pub(super) fn is_plain_consequence(rule: &str) -> bool {
    let is_plain = |method: &Method| {
        matches!(
            method,
            Instance
                | Conversion
                | Resolution
                | UnitResolution
                | Superposition
                | InnerRewriting
                | Propagation
        )
    };
    !methods(rule).is_empty() && methods(rule).iter().all(is_plain)
}

pub(super) fn methods(rule: &str) -> &'static [Method] {
    static LISTED: LazyLock<FxHashMap<&str, &[Method]>> = LazyLock::new(|| {
        let rows = RULES
            .iter()
            .flat_map(|&(methods, rules)| rules.iter().map(move |&rule| (rule, methods)));
        rows.collect()
    });
    let rule = rule.trim_matches('\'');
    let matches = |pattern: &&str| {
        pattern
            .split_once('*')
            .is_some_and(|(start, end)| rule.starts_with(start) && rule.ends_with(end))
    };
    let by_pattern = || {
        RULES
            .iter()
            .find(|(_, rules)| rules.iter().any(matches))
            .map(|&(methods, _)| methods)
    };
    LISTED
        .get(rule)
        .copied()
        .or_else(by_pattern)
        .unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    const PAGE: &str = include_str!("../../docs/rules.md");

    #[test]
    fn the_manual_shows_this_table() {
        let rows = RULES.iter().map(|(methods, rules)| {
            let rules: Vec<_> = rules.iter().map(|rule| format!("`{rule}`")).collect();
            let methods: Vec<_> = methods.iter().map(|method| format!("{method:?}")).collect();
            format!("| {} | {} |\n", rules.join(", "), methods.join(", "))
        });
        let table = format!(
            "| Rules | Methods, in order |\n|---|---|\n{}\n",
            rows.collect::<String>()
        );
        assert!(PAGE.contains(&table), "docs/rules.md should have:\n{table}");
    }

    #[test]
    fn the_manual_explains_each_method() {
        for method in RULES
            .iter()
            .flat_map(|(methods, _)| *methods)
            .chain(FALLBACK)
        {
            assert!(PAGE.contains(&format!("\n| {method:?} | ")), "{method:?}");
        }
    }
}
