//! Which methods prove which rules. `docs/rules.md` shows the table.

use super::method::Method;
use super::prover::Prover;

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
    Simplification,
    LambdaReplay,
    Theory,
    Saturation,
];

/// A formula that happens to be a clause is treated as one, so the rules on formulas share their
/// methods.
const ON_FORMULAS: &[Method] = &[Instance, Clausification, Walk, Extensionality];

/// Some methods, in the order in which they are tried, and then their rules.
pub(super) type Row = (&'static [Method], &'static [&'static str]);

/// A rule that several provers have is listed once, under the first of them.
pub(super) const RULES: &[(Prover, &[Row])] = &[
    (Prover::Vampire, VAMPIRE_RULES),
    (Prover::E, E_RULES),
    (Prover::Metis, METIS_RULES),
    (Prover::Leo, LEO_RULES),
    (Prover::Iprover, IPROVER_RULES),
    (Prover::Zipperposition, ZIPPERPOSITION_RULES),
];

const VAMPIRE_RULES: &[Row] = &[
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
        &[UnitResolution, Saturation],
        &[
            "answer_literal_if-then-else",
            "answer_literal_join_with_constraints",
            "answer_literal_removal",
        ],
    ),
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
    (&[Normalisation, Conversion], &["definition_unfolding"]),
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
        &[Instance, Clausification, Unfolding, Patterns],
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
        &[Desugaring, Division, Extensionality, Theory],
        &["theory_normalization"],
    ),
    (
        &[Division, Embedding, Walk],
        &["alasca_integer_transformation"],
    ),
    (
        &[Generalisation, Theory],
        &["arithmetic_subterm_generalization"],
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
            "avatar_assertion_reintroduction",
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

const E_RULES: &[Row] = &[
    (
        &[Instance, Clausification, Conjunct, LambdaReplay],
        &["split_conjunct"],
    ),
    (
        &[Instance, Resolution, Superposition, Replay, LambdaReplay],
        &["cn", "csr", "ef", "er", "pm", "rw", "spm", "sr"],
    ),
    (
        &[Simplification, Walk, Clausewise, Miniscoping],
        &["distribute"],
    ),
    (
        &[Simplification],
        &[
            "apply_def",
            "fof_nnf",
            "fof_simplification",
            "fool_unroll",
            "shift_quantors",
            "split_equiv",
            "variable_rename",
        ],
    ),
    (
        &[LambdaReplay],
        &[
            "arg_cong",
            "choice_inst",
            "dynamic_cnf",
            "eliminate_leibniz_eq",
            "flex_resolve",
            "lift_lambdas",
            "neg_ext",
            "pos_ext",
            "primitive_enumeration",
            "prune_arg",
            "trigger",
        ],
    ),
    (
        &[Conversion, LambdaReplay],
        &["ext_eqfact", "ext_eqres", "ext_sup"],
    ),
    (
        &[Proxy],
        &["introduce_choice_axiom", "recognize_injectivity"],
    ),
];

const METIS_RULES: &[Row] = &[(&[Walk, Saturation], &["strip"])];

const LEO_RULES: &[Row] = &[
    (ON_FORMULAS, &["neg_conjecture", "polarity_switch"]),
    (&[Walk, Simplification], &["defexp_and_simp_and_etaexpand"]),
    (&[Walk, Miniscoping, Saturation], &["miniscope"]),
    (&[Instance, Clausification, Unfolding, Clausewise], &["cnf"]),
    (&[Clausification, Conjunct], &["cnfConj"]),
    (
        &[Conversion, Saturation],
        &["eqfactor_ordered", "paramod_ordered"],
    ),
    (
        &[Instance, Conversion, Proxy, Simplification],
        &["lifteq", "pattern_uni", "pre_uni", "prim_subst", "simp"],
    ),
    (
        &[Superposition, UnitResolution, Conversion, Saturation],
        &["rewrite", "simplifyReflect"],
    ),
    (
        &[Proxy, Extensionality, Simplification],
        &["bool_ext", "func_ext"],
    ),
];

const IPROVER_RULES: &[Row] = &[
    (
        &[Instance],
        &[
            "equality_resolution_simp",
            "predicate_to_equality",
            "renaming",
            "subtyping",
            "unflattening",
        ],
    ),
    (
        &[Superposition, Saturation],
        &["demodulation", "light_normalisation"],
    ),
    (
        &[Saturation],
        &["global_propositional_subsumption", "resolution_lifted"],
    ),
    (&[Sat, Saturation], &["minisat"]),
    (&[Unfolding, Saturation], &["splitting"]),
];

const ZIPPERPOSITION_RULES: &[Row] = &[
    (ON_FORMULAS, &["cnf.neg"]),
    (&[Instance, Clausewise], &["eq_res", "simplify", "split"]),
    (
        &[Resolution, Superposition, Saturation],
        &["clc", "simpl_trail", "simplify_reflect*", "sup+", "sup-"],
    ),
    (&[InnerRewriting, Saturation], &["eq_fact"]),
    (&[Superposition, Replay, Saturation], &["demod"]),
    (&[Sat, Saturation], &["sat_resolution*"]),
];
