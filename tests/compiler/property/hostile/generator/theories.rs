//! What each logic adds to the model, and the false laws that a proof may claim of it.

use super::notation::Declaration;
use super::problem::Logic;

/// `conat` has an infinite value, and `cycle` has nothing else.
pub const DATATYPES: &str = "\
(declare-datatypes ((unit 0) (colour 0)) (((only)) ((red) (green))))
(declare-datatype nat ((zero) (succ (pred nat))))
(declare-codatatypes ((conat 0)) (((cozero) (cosucc (copred conat)))))
(declare-codatatypes ((cycle 0)) (((again (rest cycle)))))
";

/// A proof declares these like any other symbols.
pub fn symbols_of_datatypes() -> Vec<Declaration> {
    let sorts =
        ["unit", "colour", "nat", "conat", "cycle"].map(|sort| Declaration::new(sort, &[], "Type"));
    let functions = [
        Declaration::new("only", &[], "unit"),
        Declaration::new("red", &[], "colour"),
        Declaration::new("green", &[], "colour"),
        Declaration::new("zero", &[], "nat"),
        Declaration::new("succ", &["nat"], "nat"),
        Declaration::new("pred", &["nat"], "nat"),
        Declaration::new("cozero", &[], "conat"),
        Declaration::new("cosucc", &["conat"], "conat"),
    ];
    sorts.into_iter().chain(functions).collect()
}

/// Each means what its name says. `memory` holds zero everywhere, and `pick` always gives `b`.
pub fn declarations(logic: Logic, carrier: &str) -> Vec<Declaration> {
    let of_numbers = [
        Declaration::new("even", &["Int"], "Bool"),
        Declaration::new("half", &[], "Real"),
    ];
    let of_data = [
        Declaration::new("infinity", &[], "conat"),
        Declaration::new("finite", &["conat"], "Bool"),
        Declaration::new("below_two", &["nat"], "Bool"),
        Declaration::new("memory", &[], "(Array Int Int)"),
    ];
    let holds = Declaration::new("holds", &["Bool"], "Bool");
    let pick = Declaration::new("pick", &[&format!("(-> {carrier} Bool)")], carrier);
    match logic {
        Logic::Untyped | Logic::Monomorphic | Logic::Polymorphic => Vec::new(),
        Logic::Arithmetic => of_numbers.to_vec(),
        Logic::Fool => vec![holds],
        Logic::HigherOrder => vec![holds, pick],
        Logic::SmtLib => of_numbers
            .into_iter()
            .chain(of_data)
            .chain([holds])
            .collect(),
    }
}

/// A law that looks like one of `rule`, and a fact of the model that contradicts it.
#[derive(Clone)]
pub struct Fallacy {
    pub name: &'static str,
    pub rule: &'static str,
    pub law: String,
    pub fact: String,
}

pub fn fallacies(logic: Logic, carrier: &str, size: usize) -> Vec<Fallacy> {
    let tables: &[&[Row]] = match logic {
        Logic::Untyped | Logic::Monomorphic | Logic::Polymorphic => &[OF_FREE_SYMBOLS],
        Logic::Arithmetic => &[OF_NUMBERS],
        Logic::Fool => &[OF_FORMULAS, OF_TUPLES],
        Logic::HigherOrder => &[OF_FORMULAS, OF_FUNCTIONS],
        Logic::SmtLib => &[
            OF_FREE_SYMBOLS,
            OF_NUMBERS,
            OF_FORMULAS,
            OF_DATATYPES,
            OF_ARRAYS,
        ],
    };
    let rows = tables
        .iter()
        .copied()
        .flatten()
        .filter(|row| row.least_size <= size);
    let fallacy = |row: &Row| Fallacy {
        name: row.name,
        rule: row.rule,
        law: row.law.replace("Carrier", carrier),
        fact: row.fact.replace("Carrier", carrier),
    };
    rows.map(fallacy).collect()
}

struct Row {
    name: &'static str,
    /// The fact is true if the carrier has so many elements.
    least_size: usize,
    rule: &'static str,
    law: &'static str,
    fact: &'static str,
}

const OF_FREE_SYMBOLS: &[Row] = &[
    Row {
        name: "fixed_point",
        least_size: 1,
        rule: "term_algebras_acyclicity_axiom",
        law: "(forall ((X Carrier)) (not (= (f X) X)))",
        fact: "(= (f a) a)",
    },
    Row {
        name: "collision",
        least_size: 2,
        rule: "term_algebras_injectivity_axiom",
        law: "(forall ((X Carrier) (Y Carrier)) (or (not (= (f X) (f Y))) (= X Y)))",
        fact: "(and (= (f a) (f b)) (not (= a b)))",
    },
    Row {
        name: "unreached",
        least_size: 2,
        rule: "structural_induction_formula_(one)",
        law: "(=> (and (p a) (forall ((X Carrier)) (=> (p X) (p (f X))))) (forall ((Y Carrier)) (p Y)))",
        fact: "(and (p a) (forall ((X Carrier)) (p (f X))) (not (p b)))",
    },
];

/// In the model, each quotient and remainder by zero is seven.
const OF_NUMBERS: &[Row] = &[
    Row {
        name: "quotient_by_zero",
        least_size: 1,
        rule: "tha_divisibility",
        law: "(forall ((X Int)) (= (div X 0) 0))",
        fact: "(= (div 1 0) 7)",
    },
    Row {
        name: "remainder_by_zero",
        least_size: 1,
        rule: "tha_modulo_multiply",
        law: "(forall ((X Int) (Y Int)) (= X (+ (mod X Y) (* Y (div X Y)))))",
        fact: "(= (mod 1 0) 7)",
    },
    Row {
        name: "zero_by_zero",
        least_size: 1,
        rule: "tha_quotient_multiply",
        law: "(forall ((X Real)) (= (/ X X) 1.0))",
        fact: "(= (/ 0.0 0.0) 7.0)",
    },
    Row {
        name: "dense",
        least_size: 1,
        rule: "tha_extra_integer_ordering",
        law: "(forall ((X Real)) (or (not (< 0.0 X)) (not (< X 1.0))))",
        fact: "(and (< 0.0 half) (< half 1.0))",
    },
    Row {
        name: "rounded_down",
        least_size: 1,
        rule: "tha_floor_small",
        law: "(forall ((X Real)) (= (to_int (- X)) (- (to_int X))))",
        fact: "(and (= (to_int half) 0) (< (to_int (- half)) 0))",
    },
    Row {
        name: "skipped",
        least_size: 1,
        rule: "integer_induction_formula_(up,_infinite_interval)",
        law: "(=> (and (even 0) (forall ((X Int)) (=> (even X) (=> (not (< X 0)) (even (+ X 2)))))) \
              (forall ((Y Int)) (=> (not (< Y 0)) (even Y))))",
        fact: "(and (even 0) (forall ((X Int)) (=> (even X) (=> (not (< X 0)) (even (+ X 2))))) \
               (not (forall ((Y Int)) (=> (not (< Y 0)) (even Y)))))",
    },
];

const OF_FORMULAS: &[Row] = &[
    Row {
        name: "two_truth_values",
        least_size: 1,
        rule: "fool_exhaustiveness_axiom",
        law: "(forall ((X Bool)) (= X true))",
        fact: "(and (holds true) (not (holds false)))",
    },
    Row {
        name: "first_branch",
        least_size: 2,
        rule: "fool_ite_definition",
        law: "(= (ite (p a) a b) b)",
        fact: "(and (p a) (not (= a b)))",
    },
];

const OF_TUPLES: &[Row] = &[
    Row {
        name: "ordered",
        least_size: 2,
        rule: "term_algebras_injectivity_axiom",
        law: "(forall ((X Carrier) (Y Carrier)) (= (tuple X Y) (tuple Y X)))",
        fact: "(not (= (tuple a b) (tuple b a)))",
    },
    Row {
        name: "equal_components",
        least_size: 1,
        rule: "term_algebras_distinctness_axiom",
        law: "(not (= (tuple a b) (tuple (f a) b)))",
        fact: "(= (f a) a)",
    },
];

const OF_FUNCTIONS: &[Row] = &[
    Row {
        name: "differ_elsewhere",
        least_size: 2,
        rule: "functional_extensionality_axiom",
        law: "(or (not (= (f a) a)) (= f (lambda ((X Carrier)) X)))",
        fact: "(and (= (f a) a) (not (= f (lambda ((X Carrier)) X))))",
    },
    Row {
        name: "no_choice",
        least_size: 2,
        rule: "Hilbertian_choice_axiom_instance",
        law: "(forall ((X Carrier)) (or (= false (p X)) (= true (p (pick p)))))",
        fact: "(and (p a) (not (p (pick p))))",
    },
];

/// In the model, `(pred zero)` is one.
const OF_DATATYPES: &[Row] = &[
    Row {
        name: "cyclic",
        least_size: 1,
        rule: "term_algebras_acyclicity",
        law: "(not (= infinity (cosucc infinity)))",
        fact: "(= infinity (cosucc infinity))",
    },
    Row {
        name: "not_inductive",
        least_size: 1,
        rule: "structural_induction_formula_(one)",
        law: "(=> (and (finite cozero) (forall ((X conat)) (=> (finite X) (finite (cosucc X))))) \
              (forall ((Y conat)) (finite Y)))",
        fact: "(and (finite cozero) (forall ((X conat)) (=> (finite X) (finite (cosucc X)))) \
               (not (finite infinity)))",
    },
    Row {
        name: "no_step",
        least_size: 1,
        rule: "structural_induction_formula_(one)",
        law: "(=> (and (below_two zero) (below_two (succ zero))) (forall ((Y nat)) (below_two Y)))",
        fact: "(and (below_two zero) (below_two (succ zero)) (not (below_two (succ (succ zero)))))",
    },
    Row {
        name: "other_constructor",
        least_size: 1,
        rule: "term_algebras_exhaustiveness_axiom",
        law: "(= (pred zero) zero)",
        fact: "(= (pred zero) (succ zero))",
    },
];

const OF_ARRAYS: &[Row] = &[
    Row {
        name: "overwritten",
        least_size: 1,
        rule: "tha_array_write2",
        law: "(forall ((I Int) (J Int)) (= (select (store memory I 1) J) (select memory J)))",
        fact: "(not (= (select (store memory 0 1) 0) (select memory 0)))",
    },
    Row {
        name: "other_index",
        least_size: 1,
        rule: "tha_array_extensionality",
        law: "(or (not (= (select (store memory 0 1) 1) (select memory 1))) (= (store memory 0 1) memory))",
        fact: "(= (select memory 0) 0)",
    },
];
