//! What an SMT-LIB script means, and which scripts are refused.

use crate::compiled::{Compiled, OPTIMISED, backend, compile_for};
use crate::scale::{DEEP, SMALL_STACK, nest};
use crate::sketch::expand;
use vdkc::Error;

const DECLARATIONS: &str = "(declare-const a Bool) (declare-const b Bool) (declare-const c Bool)
(declare-const i Int) (declare-const j Int) (declare-const k Int) (declare-const r Real)
(declare-datatype list (par (A) ((nil) (cons (hd A) (tl (list A)))))) (declare-const l (list Int))
";

fn compile(script: &str, sketch: &str, language: &str) -> Result<Compiled, Error> {
    compile_for(
        Some(script),
        &expand(&format!("type unused: $int; {sketch}")),
        backend(language),
        OPTIMISED,
    )
}

/// Whether the leaf is proved from the script's last command.
fn gives(commands: &str, leaf: &str) -> bool {
    match compile(&format!("{DECLARATIONS}{commands}"), leaf, "dk") {
        Ok(compiled) => compiled.holes().is_empty() && compiled.check().is_ok(),
        Err(Error::Wrong(_)) => false,
        Err(error) => panic!("{commands}: {error}"),
    }
}

/// Each line has a term, what it means in TPTP, and what it might be mistaken for.
const MEANINGS: &str = "
(=> a b c) ; a => (b => c) ; (a => b) => c
(xor a b c) ; a <~> (b <~> c) ; a <~> (b | c)
(= a b c) ; (a <=> b) & (b <=> c) ; a <=> (b <=> c)
(distinct i j k) ; i != j & i != k & j != k ; i != j & j = k
(< i j k) ; $less(i,j) & $less(j,k) ; $less(i,j) & $less(k,j)
(>= i j) ; $greatereq(i,j) ; $greater(i,j)
(= i (- i j k)) ; i = $difference($difference(i,j),k) ; i = $difference(i,$difference(j,k))
(= i (- j)) ; i = $uminus(j) ; i = j
(= i (div i j k)) ; i = $quotient_e($quotient_e(i,j),k) ; i = $quotient_t($quotient_t(i,j),k)
(= i (mod j k)) ; i = $remainder_e(j,k) ; i = $remainder_f(j,k)
(= r (/ i j)) ; r = $quotient($to_real(i),$to_real(j)) ; r = $to_real($quotient_e(i,j))
(= i (to_int r)) ; i = $to_int(r) ; i = $to_int($ceiling(r))
((_ divisible 3) i) ; $divides(3,i) ; $divides(i,3)
(= i (ite a j k)) ; i = $ite(a,j,k) ; i = $ite(a,k,j)
(let ((i j) (j i)) (< i j)) ; $less(j,i) ; $less(j,j)
(let ((x i)) (forall ((i Int)) (< i x))) ; ! [X: $int] : $less(X,i) ; ! [X: $int] : $less(X,X)
(forall ((x Int)) (let ((y x)) (exists ((x Int)) (< y x)))) ; ! [X: $int] : ? [Y: $int] : $less(X,Y) ; ? [Y: $int] : $less(Y,Y)
(and (! (or a b) :named n :weight 2) (=> n c)) ; (a | b) & ((a | b) => c) ; a & c
(= |i| j) ; i = j ; i = k
(= l (as nil (list Int))) ; l = nil($int) ; l = tl($int,l)
((_ is cons) l) ; '$iscons1'($int,l) ; '$isnil0'($int,l)
(= i (match l ((nil j) ((cons i t) i)))) ; i = $ite('$isnil0'($int,l),j,hd($int,l)) ; i = $ite('$isnil0'($int,l),j,k)
(= i (match l ((nil j) (any k) (nil i)))) ; i = $ite('$isnil0'($int,l),j,k) ; i = $ite('$isnil0'($int,l),i,k)
(exists ((x Int) (x Real)) (< x r)) ; ? [X: $real] : $less(X,r) ; ? [X: $int] : $less($to_real(X),r)
(< (* 2i) j) ; $less($product(2,i),j) ; $less(i,j)
";

#[test]
fn each_term_means_what_the_standard_says() {
    for line in MEANINGS.trim().lines() {
        let [term, right, wrong] = line.split(" ; ").collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let assertion = format!("(assert {term})");
        assert!(
            gives(&assertion, right) && !gives(&assertion, wrong),
            "{line}"
        );
    }
}

#[test]
fn commands_give_axioms_and_conjectures() {
    assert!(gives(
        "(define-fun f ((x Int)) Int (+ x 1))",
        "! [X: $int] : f(X) = $sum(X,1)"
    ));
    assert!(gives(
        "(define-funs-rec ((p ((x Int)) Bool) (q () Bool)) (q (p 0)))",
        "q <=> p(0)"
    ));
    assert!(gives(
        "(define-sort Same (A) A) (declare-const d (Same Int)) (assert (< d i))",
        "$less(d,i)"
    ));
    assert!(gives(
        "(declare-const |it's| Int) (assert (< |it's| i))",
        "$less('it's',i)"
    ));
    assert!(gives("(assert-not a)", "a <- conjecture"));
    assert!(!gives("(assert-not a)", "a") && !gives("(exit) (assert a)", "a"));
    let script =
        "(declare-const a Bool) (assert true) (assert (! a :named |the fact|)) (assert (not a))";
    let compiled = compile(script, "a; ~a; $false <- resolution 1 2", "dk").unwrap();
    assert_eq!(
        Vec::from_iter(compiled.report.axioms.iter().flat_map(|axiom| &axiom.name)),
        ["'the fact'", "assert_2"]
    );
}

/// Each line has commands, a leaf that they give, one that they do not, and words from the name of
/// their one extension, if they have one.
const SCRIPTS: &str = r#"
(push 1) (assert a) (check-sat) (pop 1) (get-model) ; a ; b ; -
(push 1) (declare-const d Int) (pop 1) (declare-const d Bool) (assert d) ; d ; b ; -
(check-sat-assuming (a (not b))) ; ~b ; b ; -
(assert a) (check-sat) (assert b) (check-sat) (nonsense) ; a ; b ; after the first `check-sat`
(push) (assert a) ; a ; b ; without a count
(set-logic AUFLIRA) (assert a) ; a ; b ; `set-logic` after
(reset) (set-logic UF) (declare-const i Int) (assert (< i 1)) ; $less(i,1) ; $less(i,0) ; the logic lacks
(reset) (set-logic UF) (declare-const a Bool) (assert (and a (= 1 1))) ; a ; $false ; the logic lacks
(reset) (set-logic UF) (declare-datatype t ((on))) (assert (= on on)) ; on = on ; $false ; the logic lacks
(assert (< (abs r) 1.0)) ; $less($abs(r),1.0) ; b ; the logic lacks
(reset) (set-option :global-declarations |true|) (set-logic QF_LRA) (push 1) (declare-fun abs (Real) Real) (pop 1) (assert (< (abs 1) 0)) ; $less(abs(1.0),0.0) ; $false ; -
(reset) (set-logic QF_LRA) (declare-fun abs (Real) Real) (assert (< (abs 1) 0)) ; $less(abs(1.0),0.0) ; $false ; -
(reset) (set-logic QF_UF) (declare-fun < (Bool Bool) Bool) (assert (< true true)) ; '<'($true,$true) ; $false ; -
(reset) (set-logic UF) (declare-sort Int 0) (assert (forall ((x Int) (y Int)) (= x y))) ; ! [X: 'Int', Y: 'Int'] : X = Y ; ! [X: $int, Y: $int] : X = Y ; -
(reset) (set-logic AUFLIRA) (declare-fun p (Real Real) Bool) (assert (p 1 2.5)) ; p($to_real(1),2.5) ; p(2.5,2.5) ; -
(define-const d Real i) ; d = $to_real(i) ; d = r ; integers in place of reals
(assert-not a) ; a <- conjecture ; a ; `assert-not`
(assert-claim b) (assert a) ; a ; b ; `assert-claim`
(assert-synth ((x Int)) ((y Int)) (< x y i)) ; ! [X: $int] : ? [Y: $int] : ($less(X,Y) & $less(Y,i)) <- conjecture ; $false ; `assert-synth`
(color-symbol a :left) (assert a) ; a ; b ; `color-symbol`
(declare-codatatypes ((t 0)) (((next (last t))))) (assert a) ; a ; b ; `declare-codatatypes`
(declare-datatype t (on off)) (assert (= on off)) ; on = off ; b ; constructors
(declare-const x'#[é], Bool) (assert |x'#[é],|) ; 'x'#[é],' ; b ; symbols with
(declare-const |x\|y| Bool) (assert |x\|y|) ; 'x|y' ; b ; symbols with
(assert (exists ((as Int)) (< as i))) ; ? [X: $int] : $less(X,i) ; b ; symbols with
(assert (! a :named b)) (assert (not b)) ; ~b ; ~a ; labels
(assert (! a :named d)) (declare-const d Bool) (assert (not d)) ; ~d ; ~a ; labels
(assert (! a :named n)) (assert (! b :named n)) ; b ; c ; labels
(assert (! a b :qid 1st)) ; a ; b ; annotations
(assert (! a :weight 007 :note {(})) ; a ; b ; symbols with
(set-info :x {a) (assert b) (set-info :y b}) (assert a) ; a ; b ; symbols with
(assert (forall ((x' Int)) a)) ; a ; b ; symbols with
(assert (let () (forall () a))) (declare-datatypes () ()) ; a ; b ; empty lists
(declare-const d (Bool)) (assert (d)) ; d ; b ; without arguments
(assert (= l (as (tl l) (list Int)))) ; l = tl($int,l) ; b ; `as`
(assert (or a)) ; a ; b ; one operand
(declare-sort-parameter A) (define-fun id ((x A)) A x) ; ! [A: $tType, X: A] : id(A,X) = X ; $false ; -
(declare-sort-parameter A) (declare-fun p (A) Bool) (assert (forall ((x A)) (p x))) ; ! [A: $tType, X: A] : p(A,X) ; b ; -
(declare-sort-parameter A) (declare-fun p (A) Bool) (assert (p i)) ; p($int,i) ; ! [A: $tType, X: A] : p(A,X) ; -
"#;

#[test]
fn a_script_has_its_meaning_and_the_report_names_its_extension() {
    for line in SCRIPTS.trim().lines() {
        let [commands, right, wrong, words] = line.split(" ; ").collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        assert!(gives(commands, right), "{line}");
        assert!(!gives(commands, wrong), "{line}");
        let compiled = compile(&format!("{DECLARATIONS}{commands}"), right, "dk").unwrap();
        match &compiled.report.extensions[..] {
            [] => assert_eq!(words, "-", "{line}"),
            [only] => assert!(only.contains(words), "{line}: {only}"),
            several => panic!("{line}: {several:?}"),
        }
    }
}

#[test]
fn a_label_may_have_a_quote() {
    let script = "(assert (! false :named |it's|))";
    let proof = "fof(f1,axiom,$false,file('unknown','it's')).";
    let compiled = compile_for(Some(script), proof, backend("dk"), OPTIMISED).unwrap();
    assert_eq!(compiled.holes(), [""; 0]);
}

#[test]
fn nothing_is_known_of_division_by_zero() {
    for (term, is_proved) in [
        ("$remainder_e(7,2) = 1", true),
        ("$remainder_e(7,0) = 7", false),
        ("$quotient_e(7,0) = 0", false),
    ] {
        let compiled = compile(DECLARATIONS, &format!("{term} <- tha_alasca"), "dk").unwrap();
        assert_eq!(compiled.holes().is_empty(), is_proved, "{term}");
    }
}

/// Each line has commands, the words of their refusal, and the text that it points at.
const REFUSALS: &str = r#"
(push 1) (assert a) (pop 1) ; `pop` takes back this `assert` ; (pop 1)
(push 1) (define-fun-rec f () Bool (not f)) (pop 1) ; disagree ; (pop 1)
(assert a) (reset) ; `reset` takes back this `assert` ; (reset)
(assert a) (reset-assertions) ; disagree ; (reset-assertions)
(reset) (assert a) ; a is not declared ; a
(push 2) (pop 3) ; more levels than were pushed ; (pop 3)
(push a) ; one number of levels ; (push a)
(check-sat-assuming (a)) (check-sat) ; not one problem ; (check-sat-assuming (a))
(check-sat a) ; no command `check-sat` with 1 ; (check-sat a)
(assert (match l ((any a) (nil b)))) ; Vampire prefers this one ; (nil b)
(declare-const |7| Int) (assert (< i 7)) ; this number for the symbol |7| ; 7
(declare-sort-parameter A) (define-sort t () (list A)) ; global sort parameter ; (list A)
(declare-sort-parameter A) (declare-datatype t ((box (get A)))) ; global sort parameter ; box
(declare-sort-parameter A) (define-const d Bool (exists ((x A)) (= x x))) ; global sort parameter ; (exists ((x A)) (= x x))
(declare-sort-parameter A) (assert-not (exists ((x A)) (= x x))) ; of some sort ; (exists ((x A)) (= x x))
(reset) (set-logic QF_LIA) (declare-fun abs (Int) Int) ; fixes the meaning of abs ; abs
(reset) (set-logic UF) (declare-const d Int) (declare-sort Int 0) ; fixes the meaning of Int ; Int
(reset) (set-logic QF_LRA) (define-fun abs ((x Real)) Real (abs x)) ; fixes the meaning of abs ; abs
(reset) (set-logic UF) (declare-sort Int 0) (declare-const d Int) (assert (= d 1)) ; type error ; 1
(assert (! a :named n)) (assert (! b :named n)) (assert n) ; given twice ; n
(declare-const v (_ BitVec 8)) ; bit vectors ; (_ BitVec 8)
(assert (= #b01 #b10)) ; bit vectors ; #b01
(declare-const v String) ; strings ; String
(assert (= "a" "b")) ; strings ; "a"
(declare-const v Float32) ; floating-point ; Float32
(declare-datatype t ((next (last t)))) ; t is ill-founded ; t
(declare-datatypes ((t 0) (u 0)) (((f (g u))) ((h (m t))))) ; t is ill-founded ; t
(declare-datatype box (par (A) ((put (get A))))) (declare-datatype t ((f (g (box t))))) ; t is ill-founded ; t
(declare-const a Int) ; declared twice ; a
(declare-fun div (Int Int) Int) ; fixes the meaning of div ; div
(assert d) ; d is not declared ; d
(assert i) ; expected $o, found $int ; i
(assert (= i (mod r 2))) ; expected $int, found $real ; r
(assert (= nil l)) ; use `as` ; nil
(assert (match l ((nil a)))) ; no case for some constructor ; ((nil a))
(assert (let ((x a) (x b)) x)) ; x is bound twice ; ((x a) (x b))
(assert (forall ((x Int)) (and (! (< x i) :named n) n))) ; a free variable ; n
(define-fun f () Int f) ; f is not declared ; f
(assert (< i 007)) ; unexpected `007` ; 007
(assert a ; truncated ; (
(set-logic ALL) (set-logic UF) ; has a logic already ; UF
"#;

#[test]
fn a_script_that_is_not_a_problem_is_refused_with_its_place() {
    for line in REFUSALS.trim().lines() {
        let [commands, words, place] = line.split(" ; ").collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let script = format!("{DECLARATIONS}{commands}");
        let Err(Error::Unreadable(error)) = compile(&script, "a", "dk") else {
            panic!("{line}")
        };
        assert!(error.message.contains(words), "{line}: {}", error.message);
        assert_eq!(&script[error.labels[0].0.range()], place, "{line}");
    }
}

#[test]
fn depth_does_not_overflow_a_small_stack_and_sharing_does_not_explode() {
    let read = || {
        for (open, close) in [
            ("(not ", ")"),
            ("(let ((a (or a b))) ", ")"),
            ("(exists ((x Int)) ", ")"),
            ("(! ", " :x)"),
        ] {
            assert!(gives(
                &format!("(assert {}) (assert b)", nest(open, "a", close, DEEP)),
                "b"
            ));
        }
        assert!(gives(
            &format!(
                "(declare-const d {}) (assert b)",
                nest("(list ", "Int", ")", DEEP)
            ),
            "b"
        ));
        let doubled = format!(
            "{DECLARATIONS}(assert {})",
            nest("(let ((a (or a a))) ", "a", ")", 60)
        );
        assert!(
            matches!(compile(&doubled, "b", "dk"), Err(Error::Unreadable(error)) if error.message.contains("more than"))
        );
    };
    std::thread::Builder::new()
        .stack_size(SMALL_STACK)
        .spawn(read)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn every_checker_accepts_the_facts_of_a_datatype() {
    let sketch = "! [A: $tType, X: A, L: list(A)] : nil(A) != cons(A,X,L) <- term_algebras_distinctness_axiom
        ! [X: $int, Y: $int] : (cons($int,X,l) != cons($int,Y,l) | X = Y) <- term_algebras_injectivity_axiom
        l = nil($int) | l = cons($int,hd($int,l),tl($int,l)) <- term_algebras_exhaustiveness_axiom
        l != cons($int,i,l) <- term_algebras_acyclicity";
    for language in ["dk", "lp", "rocq"] {
        let compiled = compile(DECLARATIONS, sketch, language).unwrap();
        assert_eq!(compiled.holes(), [""; 0]);
        for fact in [
            "data_nil_cons_distinct",
            "data_list_exhaustive",
            "data_list_induction",
        ] {
            assert!(
                compiled.report.data.iter().any(|own| own == fact),
                "{:?}",
                compiled.report.data
            );
        }
        compiled.assert_checks_if_installed();
    }
}
