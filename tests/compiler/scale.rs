//! Proofs stretched along one dimension: the stack must hold, and the script must grow in step.

use crate::compiled::{Compiled, LEVELS, OPTIMISED, PLAIN, emit};
use crate::sketch::expand;
use vdkc::{Options, Source, Target};

pub const SMALL_STACK: usize = 256 << 10;
pub const DEEP: usize = 10_000;

pub fn proved(sketch: &str, backend: &str, optimise: bool) -> Compiled {
    let compiled = emit(&expand(sketch), backend, optimise);
    assert_eq!(
        (compiled.holes(), compiled.fallbacks()),
        (vec![], vec![]),
        "{:?} in {sketch:.200}",
        compiled.report.holes.first()
    );
    compiled
}

pub fn nest(open: &str, core: &str, close: &str, depth: usize) -> String {
    open.repeat(depth) + core + &close.repeat(depth)
}

pub fn join(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

fn deep_term(depth: usize) -> String {
    let [before, after] = ["a", "b"].map(|core| nest("f(", core, ")", depth));
    format!(
        "p({before}); a = b; ~p({after}); p({after}) <- superposition 1 2; $false <- resolution 4 3"
    )
}

fn deep_formula(depth: usize) -> String {
    let (before, after) = (
        nest("(p => (q & ", "r", "))", depth / 2),
        nest("(~p | (q & ", "r", "))", depth / 2),
    );
    format!(
        "{before}; p; ~r; {after} <- ennf_transformation 1; ~p | r <- cnf_transformation 4
         r <- resolution 5 2; $false <- resolution 6 3"
    )
}

fn deep_negation(depth: usize) -> String {
    format!(
        "{}; ~p; p <- flattening 1; $false <- resolution 3 2",
        nest("~~", "p", "", depth / 2)
    )
}

fn deep_application(depth: usize) -> String {
    let [before, after] = ["(^[X: $i]: X) @ a", "a"].map(|core| nest("f @ (", core, ")", depth));
    format!(
        "thf; type f: $i > $i; type a: $i; ({before}) = a; ({after}) != a
         ({after}) = a <- beta-eta_normalization 1; $false <- resolution 3 2"
    )
}

fn deep_lambda(depth: usize) -> String {
    let term = nest("f @ (^[X: $i]: (", "X", "))", depth);
    format!(
        "thf; type f: ($i > $i) > $i; type a: $i; ({term}) = a; ({term}) != a; $false <- resolution 1 2"
    )
}

fn deep_fool(depth: usize) -> String {
    let term = nest("$ite(q, a, $let(c: $i, c := f(a), ", "c", "))", depth / 2);
    format!("type a: $i; p({term}); ~p({term}); $false <- resolution 1 2")
}

/// `p0`, then `p1` from it, and so on.
fn chain(length: usize) -> String {
    let link = |at| {
        format!(
            "~p{at} | p{0}; p{0} <- resolution {1} {2}",
            at + 1,
            2 * at + 1,
            2 * at + 2
        )
    };
    let last = 2 * length + 1;
    format!(
        "p0; {}; ~p{length}; $false <- resolution {last} {}",
        join(length, "\n", link),
        last + 1
    )
}

/// A step that changes the innermost of nested equivalences, each of which has both polarities.
fn equivalences(depth: usize) -> String {
    let around = |core| join(depth, "", |at| format!("(p{at} <=> ")) + core + &")".repeat(depth);
    let (before, after) = (
        around("(q => ! [X] : a = X)"),
        around("((! [X] : X = a) | ~q)"),
    );
    format!("{before}; {after} <- ennf_transformation 1")
}

/// Every conjunct of one formula becomes a clause, and each clause is needed.
fn conjunction(count: usize) -> String {
    let conjunct = |at| format!("(~p{at}(X) | p{}(X))", at + 1);
    let use_conjunct = |at| {
        let (known, clause) = (2 * at + 2, 2 * at + 3);
        format!(
            "{} <- cnf_transformation 1; p{}(a) <- resolution {known} {clause}",
            conjunct(at),
            at + 1
        )
    };
    let last = 2 * count + 2;
    format!(
        "! [X] : ({}); p0(a); {}; ~p{count}(a); $false <- resolution {last} {}",
        join(count, " & ", conjunct),
        join(count, "\n", use_conjunct),
        last + 1
    )
}

/// One `rat` step that propagates through all the clauses.
fn propagation(length: usize) -> String {
    let links = join(length, "\n", |at| format!("~s{at} | s{}", at + 1));
    let parents = join(length + 2, " ", |at| (at + 1).to_string());
    format!("s0; {links}; ~s{length}; $false <- rat {parents}")
}

/// Takes what is written, and notes the most stack that was left at any write.
struct StackGauge(usize);

impl std::io::Write for StackGauge {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.0 = self
            .0
            .max(stacker::remaining_stack().expect("the size of the stack is known"));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

/// The next test would prove nothing if the compiler moved to a large stack of its own.
#[test]
fn a_small_stack_is_really_used() {
    let measure = || {
        let (source, mut gauge) = (
            Source::new("proof", expand(&chain(3))).unwrap(),
            StackGauge(0),
        );
        vdkc::compile(&source, Target::Lpi, &Options::default(), &mut gauge).unwrap();
        gauge.0
    };
    let left = std::thread::Builder::new()
        .stack_size(SMALL_STACK)
        .spawn(measure)
        .unwrap()
        .join()
        .unwrap();
    assert!((1..=SMALL_STACK).contains(&left), "{left} bytes were left");
}

#[test]
fn depth_does_not_overflow_a_small_stack() {
    for stretch in [
        deep_term,
        deep_formula,
        deep_negation,
        deep_application,
        deep_lambda,
        deep_fool,
        chain,
    ] {
        let sketch = stretch(DEEP);
        let compile_all = move || {
            proved(&sketch, "rocq", OPTIMISED);
            let source = Source::new("proof", expand(&sketch)).unwrap();
            for target in [Target::Ast, Target::Clauses, Target::Lpi] {
                vdkc::compile(&source, target, &Options::default(), &mut std::io::sink()).unwrap();
            }
            LEVELS.map(|optimise| proved(&sketch, "dk", optimise).script.len())
        };
        let thread = std::thread::Builder::new()
            .stack_size(SMALL_STACK)
            .spawn(compile_all);
        let sizes = thread
            .expect("a thread")
            .join()
            .expect("every step is proved");
        assert!(sizes.iter().all(|&size| size > DEEP), "{sizes:?}");
    }
}

/// Eight times the input may give twice that in output. Quadratic growth would give 64 times.
#[track_caller]
pub fn assert_near_linear(stretch: fn(usize) -> String, size: usize) {
    for (backend, optimise) in [
        ("dk", PLAIN),
        ("dk", OPTIMISED),
        ("lp", OPTIMISED),
        ("rocq", OPTIMISED),
    ] {
        let [small, large] = [size, 8 * size].map(|size| proved(&stretch(size), backend, optimise));
        if backend == "dk" {
            small.assert_checks();
        }
        let (small, large) = (small.body().len(), large.body().len());
        assert!(
            large <= 16 * small,
            "{small} bytes grow to {large}, for {backend} with optimise = {optimise}"
        );
    }
}

#[test]
fn nested_equivalences_stay_near_linear() {
    assert_near_linear(equivalences, 80);
}

#[test]
fn many_clauses_from_one_conjunction_stay_near_linear() {
    assert_near_linear(conjunction, 50);
}

#[test]
fn long_chains_stay_near_linear() {
    assert_near_linear(chain, 100);
    assert_near_linear(propagation, 100);
}

#[test]
fn deep_terms_and_formulas_stay_near_linear() {
    assert_near_linear(deep_term, 100);
    assert_near_linear(deep_formula, 50);
}

#[test]
fn a_long_sum_does_not_overflow_a_small_stack() {
    let sketch = format!(
        "type c: $int; {} = c; $false <- evaluation 1",
        nest("$sum(1,", "c", ")", DEEP / 2)
    );
    let thread = std::thread::Builder::new()
        .stack_size(SMALL_STACK)
        .spawn(move || proved(&sketch, "dk", OPTIMISED).script.len());
    assert!(
        thread
            .expect("a thread")
            .join()
            .expect("the step is proved")
            > DEEP
    );
}

/// A long conjunction is flipped in each of four steps, and only one part is used. `last` ends the
/// last of them.
fn one_conjunct_of_many(last: &str) -> String {
    let [forward, backward] = [
        join(1000, " & ", |at| format!("f(c{at}) != d")),
        join(1000, " & ", |at| format!("d != f(c{at})")),
    ];
    format!(
        "{forward}; {backward} <- rectify 1; {forward} <- flattening 2; {backward} <- flattening 3; {forward}{last} <- flattening 4
        f(c5) != d <- cnf_transformation 5; f(c5) = d; $false <- resolution 6 7"
    )
}

#[test]
fn unused_conjuncts_are_not_restated_but_are_still_checked() {
    let compiled = proved(&one_conjunct_of_many(""), "dk", OPTIMISED);
    assert_eq!(compiled.body().matches("(f c999)").count(), 1);
    compiled.assert_checks();
    assert_eq!(
        emit(
            &expand(&one_conjunct_of_many(" & f(d) != d")),
            "dk",
            OPTIMISED
        )
        .holes(),
        ["f5"]
    );
}

#[test]
fn a_wide_disjunction_is_named_without_a_word() {
    const NAMES: usize = 100;
    let part = |at| format!("(p{at} & q{at})");
    let definition = |at| format!("p{at} | ~sP{} <- cnf_transformation 1", NAMES - 1 - at);
    let (formula, names) = (
        join(NAMES, " | ", part),
        join(NAMES, " | ", |at| format!("sP{at}")),
    );
    let sketch = format!(
        "{formula}; {}; {names} <- cnf_transformation 1",
        join(NAMES, "\n", definition)
    );
    proved(&sketch, "dk", OPTIMISED).assert_checks();
}

/// Two towers of variables, each twice the one below, whose tops must then be equal.
#[test]
fn a_unifier_may_be_exponential_as_a_tree() {
    const HEIGHT: usize = 40;
    let tower = |name: &str| join(HEIGHT, ",", |at| format!("{name}{}", at + 1));
    let doubled = |name: &str| join(HEIGHT, ",", |at| format!("f({name}{at},{name}{at})"));
    let (towers, repeated) = (
        [tower("X"), tower("Y")].join(","),
        [tower("U"), tower("V")].join(","),
    );
    let sketch = format!(
        "p({towers},{},{},X{HEIGHT}); ~p({repeated},{repeated},V{HEIGHT}); $false <- resolution 1 2",
        doubled("X"),
        doubled("Y")
    );
    LEVELS
        .into_iter()
        .for_each(|optimise| proved(&sketch, "dk", optimise).assert_checks());
}

#[test]
fn too_many_variables_are_refused() {
    let proof = format!(
        "cnf(f1, axiom, p({})).\ncnf(f2, plain, $false, inference(r, [], [f1])).",
        join(20_001, ",", |at| format!("X{at}"))
    );
    let source = vdkc::Source::new("wide.p", proof).unwrap();
    let result = vdkc::compile(
        &source,
        vdkc::Target::Elab,
        &vdkc::Options::default(),
        &mut std::io::sink(),
    );
    assert!(
        matches!(result, Err(vdkc::Error::Unreadable(error)) if error.message.contains("20000 variables"))
    );
}

/// The normal form applies `f` 2^65536 times.
#[test]
fn a_normal_form_that_explodes_is_a_hole() {
    let sorts = std::iter::successors(Some("$i".to_owned()), |sort| {
        Some(format!("({sort} > {sort})"))
    });
    let twice = |sort| format!("(^[F: {sort} > {sort}, X: {sort}]: (F @ (F @ X)))");
    let mut tower = Vec::from_iter(sorts.take(5).map(twice));
    tower.reverse();
    let sketch = format!(
        "thf; type f: $i > $i; type a: $i; ({} @ f @ a) = a; (f @ a) = a <- beta-eta_normalization 1",
        tower.join(" @ ")
    );
    assert_eq!(emit(&expand(&sketch), "dk", OPTIMISED).holes(), ["f2"]);
}

#[test]
fn a_let_that_explodes_is_refused() {
    let term = nest("$let(c: $i, c := f(c,c), ", "c", ")", 60);
    let source = Source::new("let.p", expand(&format!("type c: $i; p({term})"))).unwrap();
    let result = vdkc::compile(
        &source,
        Target::Elab,
        &Options::default(),
        &mut std::io::sink(),
    );
    assert!(
        matches!(result, Err(vdkc::Error::Unreadable(error)) if error.message.contains("expand to more than"))
    );
}

#[test]
fn a_large_inferred_type_that_many_symbols_share_is_refused() {
    let doubling = |at| format!("(f{at} = a{}) & (f{at} @ a{at} @ a{at})", at + 1);
    let types = Vec::from_iter((0..9).map(doubling)).join(" & ");
    let sharing = Vec::from_iter((0..2000).map(|at| format!("(a9 = b{at})"))).join(" & ");
    let proof = format!(
        "1. {types} [input(axiom)]\n2. {sharing} [input(axiom)]\n3. $false [resolution 1,2]\n"
    );
    let refusal = crate::compiled::compile(&proof, crate::compiled::backend("dk"), false).err();
    let message = refusal.expect("it is refused").to_string();
    assert!(message.contains("too large to infer"), "{message}");
}
