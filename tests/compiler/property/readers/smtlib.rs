//! SMT-LIB scripts that state a random ground formula.

use super::scope::{Scope, Sort, Term, Value, pick};
use super::smtlib_terms::{DECLARATIONS, Generator, numeral};
use super::{Claim, DEPTH, FIXED_PROOF};
use fastrand::Rng;

/// The symbols of a row all differ.
const LOOK_ALIKES: [[&str; 3]; 6] = [
    ["x", "X", "|x |"],
    ["x", "|'x'|", "|\"x\"|"],
    ["|a\r\nb|", "|a \nb|", "|a\nb|"],
    ["|a\rb|", "|a b|", "|a\tb|"],
    ["|match|", "|let|", "|;|"],
    ["|01|", "|\u{e9}|", "|e\u{301}|"],
];

pub fn claims(rng: &mut Rng) -> [Claim; 2] {
    let [first, second, third] = pick(rng, &LOOK_ALIKES);
    // The last is a symbol like any other, which the pattern `_` does not bind.
    let names = [first, second, third, "|_|"];
    let line_end = pick(rng, &["\n", "\r\n", " ; (assert false)\n", " ; )\r\n"]);
    let mut integers = [-3, -2, -1, 0, 1, 2, 3];
    rng.shuffle(&mut integers);
    let constants: Vec<(&str, i64)> = names.into_iter().zip(integers).collect();

    let mut preamble = vec!["(set-logic ALL)".to_owned()];
    preamble.extend(DECLARATIONS.map(str::to_owned));
    preamble.extend(names.map(|name| format!("(declare-const {name} Int)")));
    let mut scope = Scope::default();
    for &(name, integer) in &constants {
        scope = scope.with(name, Value::Int(integer));
    }

    let is_defined = rng.u8(..4) == 0;
    let mut generator = Generator { rng, names: &names };
    if !is_defined {
        let named = generator.term(Sort::Int, &scope, 1);
        preamble.push(format!(
            "(assert (or true (= 0 (! {named} :named earlier))))"
        ));
        scope = scope.with("earlier", named.value);
    }
    let formula = generator.term(Sort::Bool, &scope, DEPTH);
    let negation = Term {
        text: format!("(not {formula})"),
        value: Value::Bool(!formula.truth()),
    };
    [formula, negation].map(|formula| {
        let (commands, proof) = if is_defined {
            as_definition(&formula, &constants)
        } else {
            as_assertion(&formula, &constants)
        };
        let lines = preamble
            .iter()
            .cloned()
            .chain(commands)
            .chain(["(check-sat)".to_owned()]);
        let problem = lines.map(|line| line + line_end).collect();
        Claim {
            problem,
            proof,
            is_true: formula.truth(),
        }
    })
}

/// The commands that assert the formula and the values of its constants, and the proof that denies
/// that.
fn as_assertion(formula: &Term, constants: &[(&str, i64)]) -> (Vec<String>, String) {
    let values = constants
        .iter()
        .map(|&(name, integer)| format!("(= {name} {}) ", numeral(integer)));
    let assertion = format!(
        "(assert (! (and {}{formula}) :named claim))",
        String::from_iter(values)
    );
    (vec![assertion], FIXED_PROOF.to_owned())
}

/// The same with a function whose parameters hide the constants, and which is given their values.
fn as_definition(formula: &Term, constants: &[(&str, i64)]) -> (Vec<String>, String) {
    let params = String::from_iter(constants.iter().map(|(name, _)| format!("({name} Int)")));
    let args = String::from_iter(
        constants
            .iter()
            .map(|&(_, integer)| format!(" {}", numeral(integer))),
    );
    let commands = vec![
        format!("(define-fun defined ({params}) Bool {formula})"),
        format!("(assert (! (defined{args}) :named claim))"),
    ];
    let args = Vec::from_iter(constants.iter().map(|(_, integer)| integer.to_string())).join(",");
    let proof = format!(
        "tff(f1,axiom,defined({args}),file('problem',claim)).
         tff(f2,axiom,~defined({args}),file('problem',defined)).
         tff(f3,plain,$false,inference(resolution,[],[f1,f2]))."
    );
    (commands, proof)
}
