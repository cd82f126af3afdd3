//! Which methods prove which rules. `docs/rules.md` shows the table.

use super::method::Method;
use rustc_hash::FxHashMap;
use std::sync::LazyLock;

use Method::*;

/// For a rule that is not in the table, or whose own methods fail: the cheap ones first.
pub(crate) const FALLBACK: &[Method] = &[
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

/// A formula that happens to be a clause is treated as one, so the rules on formulas share their
/// methods.
const ON_FORMULAS: &[Method] = &[Instance, Clausification, Walk, Extensionality];

/// Each row has the methods, in the order in which they are tried, and then their rules.
const RULES: &[(&[Method], &[&str])] = &[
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

/// The methods that are tried first for a rule, in order. A rule that is not in the table has none.
pub(crate) fn methods_of(rule: &str) -> &'static [Method] {
    static BY_NAME: LazyLock<FxHashMap<&str, &[Method]>> = LazyLock::new(|| {
        let mut by_name = FxHashMap::default();
        for &(methods, rules) in RULES {
            by_name.extend(rules.iter().map(|&rule| (rule, methods)));
        }
        by_name
    });
    let rule = rule.trim_matches('\'');
    if let Some(methods) = BY_NAME.get(rule) {
        return methods;
    }
    for &(methods, patterns) in RULES {
        if patterns.iter().any(|pattern| fits_pattern(rule, pattern)) {
            return methods;
        }
    }
    &[]
}

/// A `*` in a pattern stands for any text.
fn fits_pattern(rule: &str, pattern: &str) -> bool {
    pattern
        .split_once('*')
        .is_some_and(|(start, end)| rule.starts_with(start) && rule.ends_with(end))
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
    fn the_manual_lists_the_fallback() {
        let methods: Vec<_> = FALLBACK
            .iter()
            .map(|method| format!("{method:?}"))
            .collect();
        let list = format!("\n{}.\n", methods.join(", "));
        assert!(PAGE.contains(&list), "docs/rules.md should have:{list}");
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
