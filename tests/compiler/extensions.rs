//! The forms of TPTP problems that only Vampire gives a meaning: what each is read as, and how the
//! report names it.

use crate::compiled::{Compiled, PLAIN, backend, compile_for};
use vdkc::Error;

/// Each line has the axiom `claim` of a problem, the same as a prover prints it, and words of the one
/// extension that the report must name. Declarations come before a `//`.
const READINGS: &str = r"
p & q | r => s <~> t <=> u ; ((((p & q) | r) => s) <~> t) <=> u ; connectives without
a = b & c != d => e = f ; (a = b & c != d) => e = f ; connectives without
p => q => r ; p => (q => r) ; connectives without
p <= q <= r ; (r => q) => p ; connectives without
p ~& q & r ; ~(p & (q & r)) ; connectives without
~p & ![X]: q(X) | r ; (~p & (![X]: q(X))) | r ; connectives without
tff(t, type, p: $o). // p = a = b ; p = (a = b) ; a side of an equation
tff(t, type, p: $o). // p = ~q ; p = (~q) ; a side of an equation
tff(t, type, p: $int * $i > $o). // p(1,a) ; p(1,a) ; a type without
tff(t, type, p: !>[A: $tType]: A * A > $o). // p($i,a,b) ; p($i,a,b) ; a type without
![X$i]: p$(X$i,'n$i',n$i) ; ![X]: 'p$'(X,'n$i','n$i') ; inside a name
![_, _X]: p(_,_X) ; ![X,Y]: p(X,Y) ; inside a name
p('\a') ; p('\a') ; a backslash
$ite_f(p, q, r) & $ite_t(p, a, b) = c ; $ite(p, q, r) & $ite(p, a, b) = c ; own `$` words
$let_tf(c: $i, c := a, p(c)) ; p(a) ; own `$` words
![X: $int]: $evaleq($successor(X), $modulo(X,2)) ; ![X: $int]: $sum(X,1) = $remainder_e(X,2) ; own `$` words
![X: $int]: $divide(X,2) = X ; ![X: $int]: $quotient_e(X,2) = X ; own `$` words
![X: $rat]: $divide(X,2/1) = X ; ![X: $rat]: $quotient(X,2/1) = X ; own `$` words
![X: $int]: $divides(3,X) ; ![X: $int]: $remainder_e(X,3) = 0 ; own `$` words
tff(t, type, a: $array($int,$o)). // $select($store(a,1,p),2) ; $select($int,$o,$store($int,$o,a,1,p),2) ; arrays
$near($here,a) ; '$near'('$here',a) ; an ordinary symbol
tff(s, type, $s: $tType). tff(t, type, p: $s > $o). // ![X: $s]: p(X) ; ![X: '$s']: p(X) ; an ordinary symbol
tff(t, type, p: $int > $o). // p(1) | p(a,b) ; p(1) | p(a,b) ; another arity
tff(e, axiom, p & q). // p = q ; p <=> q ; another arity or kind
tff(t, type, s: $tType). // s(a) ; s(a) ; another arity
$let(f: $i > $i, f(X) := a, p(f(b), f(b,b), f)) ; p(a, f(b,b), f) ; another arity
vampire(option, avatar, off). vampire(end_formula). // p ; p ; directives
";

/// The same for forms that TPTP has, and that are therefore not named.
const STANDARD_READINGS: &str = r"
p & q & (r | s | t) ; p & q & (r | s | t)
'p$'(vampire) ; 'p$'(vampire)
$let(same: !>[A: $tType]: ((A * A) > $o), same(B,X,Y) := (X = Y), same($i,a,b) | same($int,1,2)) ; a = b | 1 = 2
![A: $tType, Y: A]: $let(k: !>[A: $tType]: (A > $o), k(A,X) := (X = X & Y != Y), k($i,a)) ; ![A: $tType, Y: A]: (a = a & Y != Y)
![B: $tType, Y: B]: $let(c: B, c := Y, c != Y) ; ![B: $tType, Y: B]: $let(c0: !>[B: $tType]: B, c0(B) := Y, c0(B) != Y)
";

/// Each line has a problem, the words of its refusal, and the text that it points at.
const REFUSALS: &str = r"
tff(t, type, p: $o). tff(a, axiom, p = ~q & r). ; read in two ways ; &
tff(t, type, p: $o). tff(a, axiom, ~ p = p = p => r). ; read in two ways ; =>
tff(t, type, p: $o). tff(a, axiom, s | p = $true & r). ; read in two ways ; &
tff(t, type, p: $o). tff(a, axiom, ~ p = (q) => r & s). ; read in two ways ; =>
thf(a, axiom, s | p = r & s). ; read in two ways ; &
thf(a, axiom, p = q @ a & r). ; read in two ways ; &
thf(a, axiom, ![X: $i]: p = ~ q @ X | r). ; read in two ways ; |
tff(a, axiom, ![X: $int]: $divides(X,4)). ; a numeral other than 0 ; X
tff(a, axiom, $divides(0,4)). ; a numeral other than 0 ; 0
tff(a, axiom, $select(b,1) = 1). ; expected an array ; b
tff(t, type, b: $array($int,$int)). tff(a, axiom, $select(b) = 1). ; no function $select with 1 ; $select(b)
tff(t, type, $select: $i > $i). ; fixes the type ; tff(t, type, $select: $i > $i).
tff(a, axiom, $successor(1,2) = 2). ; no function $successor with 2 ; $successor(1,2)
tff(t, type, s: $tType). tff(a, axiom, p(s)). ; no function s with 0 ; s
vampire(model_check, model_start). ; is not supported ; model_check
tff(a, axiom, $let(f: !>[A: $tType]: (A > A), f(A,A) := a, p)). ; a new variable ; A
tff(a, axiom, $let(f: !>[A: $tType]: (A > A), f(A,X) := a, p)). ; expected A, found $i ; a
tff(a, axiom, $let([c: !>[A: $tType]: A, d: $i], [c,d] := [a,b], p)). ; cannot be polymorphic ; [a,b]
";

fn fields<const N: usize>(line: &str) -> [&str; N] {
    let fields: Vec<&str> = line.split(" ; ").collect();
    fields.try_into().unwrap_or_else(|_| panic!("{line}"))
}

/// Compiles a proof whose leaf `f1` claims to be the problem's axiom.
fn compile(problem: &str, leaf: &str) -> Result<Compiled, Error> {
    let proof = format!(
        "tff(f1, axiom, {leaf}, file('problem', claim)).
         tff(f2, plain, $false, inference(factoring, [], [f1]))."
    );
    compile_for(Some(problem), &proof, backend("dk"), PLAIN)
}

/// Asserts that the leaf is proved from the axiom, and gives the extensions that are named.
fn extensions_of(written: &str, leaf: &str) -> Vec<String> {
    let (declarations, axiom) = written.split_once(" // ").unwrap_or(("", written));
    let problem = format!("{declarations} tff(claim, axiom, {axiom}).");
    let compiled = compile(&problem, leaf).unwrap_or_else(|error| panic!("{problem}: {error}"));
    assert!(!compiled.holes().contains(&"f1"), "{problem}");
    compiled.assert_checks();
    compiled.report.extensions
}

#[test]
fn an_extension_has_vampires_meaning_and_is_named_once() {
    for line in READINGS.trim().lines() {
        let [written, leaf, words] = fields(line);
        let named = extensions_of(written, leaf);
        assert!(
            matches!(&named[..], [only] if only.contains(words)),
            "{line}: {named:?}"
        );
    }
}

#[test]
fn what_the_standard_has_is_no_extension() {
    for line in STANDARD_READINGS.trim().lines() {
        let [written, leaf] = fields(line);
        assert_eq!(extensions_of(written, leaf), [""; 0], "{line}");
    }
}

#[test]
fn a_form_without_one_meaning_is_refused_with_its_place() {
    for line in REFUSALS.trim().lines() {
        let [problem, words, place] = fields(line);
        let Err(Error::Unreadable(refusal)) = compile(problem, "$false") else {
            panic!("{line}")
        };
        assert!(refusal.message.contains(words), "{line}: {refusal:?}");
        assert_eq!(&problem[refusal.labels[0].0.range()], place, "{line}");
    }
}

#[test]
fn another_reading_of_an_extension_is_a_hole_but_not_wrong() {
    let problem = "fof(claim, axiom, p & q => r).";
    let compiled = compile(problem, "p & (q => r)").unwrap();
    assert!(compiled.holes().contains(&"f1"));
    let standard = "fof(claim, axiom, (p & q) => r).";
    let is_wrong = matches!(compile(standard, "p & (q => r)"), Err(Error::Wrong(_)));
    assert!(is_wrong);
}

#[test]
fn an_application_beside_a_connective_is_an_extension() {
    let problem = "thf(t, type, p: $i > $o). thf(claim, axiom, p @ a & ~(p @ a)).";
    let compiled = compile(problem, "$false").unwrap();
    assert_eq!(compiled.holes(), [""; 0]);
    assert_eq!(
        compiled.report.extensions,
        ["an application without brackets"]
    );
}

#[test]
fn an_equation_between_predicates_of_fof_is_not_one_between_individuals() {
    let problem = "fof(e, axiom, p & ~q). fof(claim, axiom, p != q & ![X,Y]: X = Y).";
    assert_eq!(compile(problem, "$false").unwrap().holes(), ["f1"]);
}

#[test]
fn a_proof_may_not_leave_out_brackets() {
    let Err(Error::Unreadable(refusal)) = compile("fof(claim, axiom, p).", "p & q => r") else {
        panic!("it is read")
    };
    assert_eq!(refusal.message, "syntax error: unexpected `=>`");
}

#[test]
fn a_numeral_of_fof_is_a_number_beside_one() {
    let compiled = compile("fof(claim, axiom, 3 = $sum(1,1)).", "$false").unwrap();
    assert_eq!(compiled.holes(), [""; 0]);
}

#[test]
fn connectives_without_brackets_count_towards_the_limit_on_nesting() {
    let problem = format!("fof(claim, axiom, {}p).", "p => ".repeat(1_000_002));
    let Err(Error::Unreadable(refusal)) = compile(&problem, "p") else {
        panic!("it is read")
    };
    assert!(refusal.message.contains("nested more than"), "{refusal:?}");
}
