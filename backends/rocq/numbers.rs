//! Numbers are Rocq's own `Z`, `Qc` and `R`. Each symbol is a notation, so the theorem does not
//! mention it.

use super::super::Printer;
use super::super::lpi::{Arithmetic, Command, Script};
use super::notation::Rocq;

/// Each operator for the three domains. Where there is none, the script's definition stands.
#[rustfmt::skip]
const OPERATORS: &[(&str, [&str; 3])] = &[
    ("less", ["Z.lt", "Qclt", "Rlt"]),
    ("lesseq", ["Z.le", "Qcle", "Rle"]),
    ("greater", ["Z.gt", "", "Rgt"]),
    ("greatereq", ["Z.ge", "", "Rge"]),
    ("sum", ["Z.add", "Qcplus", "Rplus"]),
    ("uminus", ["Z.opp", "Qcopp", "Ropp"]),
    ("difference", ["Z.sub", "Qcminus", "Rminus"]),
    ("product", ["Z.mul", "Qcmult", "Rmult"]),
    ("quotient", ["Rat.fraction", "Qcdiv", "Rdiv"]),
    ("quotient_e", ["Int.quotient_e", "Rat.quotient_e", "Real.quotient_e"]),
    ("quotient_t", ["Z.quot", "Rat.quotient_t", "Real.quotient_t"]),
    ("quotient_f", ["Z.div", "Rat.quotient_f", "Real.quotient_f"]),
    ("remainder_e", ["Int.remainder_e", "Rat.remainder_e", "Real.remainder_e"]),
    ("remainder_t", ["Z.rem", "Rat.remainder_t", "Real.remainder_t"]),
    ("remainder_f", ["Z.modulo", "Rat.remainder_f", "Real.remainder_f"]),
    ("abs", ["Z.abs", "Rat.abs", "Rabs"]),
    ("floor", ["", "Rat.floor", "Real.floor"]),
    ("ceiling", ["", "Rat.ceiling", "Real.ceiling"]),
    ("truncate", ["", "Rat.truncate", "Real.truncate"]),
    ("round", ["", "Rat.round", "Real.round"]),
    ("to_int", ["", "Rat.to_int", "Int_part"]),
    ("to_rat", ["Rat.of_int", "", "Mixed.to_rat"]),
    ("to_real", ["IZR", "Mixed.to_real", ""]),
    ("bit0", ["Int.bit0", "Rat.bit0", "Real.bit0"]),
    ("bit1", ["Int.bit1", "Rat.bit1", "Real.bit1"]),
];

/// It goes first, so that what it imports hides no name of the rest.
pub(super) fn prelude(script: &Script) -> String {
    let [int, rat, real] = script.uses_numbers;
    let parts = [
        (int, include_str!("int.v")),
        (rat, include_str!("rat.v")),
        (real, include_str!("real.v")),
        (rat && real, include_str!("mixed.v")),
    ];
    parts
        .into_iter()
        .filter_map(|(used, part)| used.then_some(part))
        .collect()
}

/// None if the command is to be printed as any other.
pub(super) fn native(
    script: &Script,
    command: &Command<'_>,
    meaning: Arithmetic<'_>,
    out: &mut String,
) -> Option<()> {
    let (global, ty) = match *command {
        Command::Declare { global, ty } => (global, Some(ty)),
        Command::Define { global, ty, .. } => (global, ty),
        Command::Qed { .. } => return None,
    };
    let position = |domain: &str| {
        ["int", "rat", "real"]
            .iter()
            .position(|&other| other == domain)
    };
    let module = |scope: &str| match scope {
        "int" => "Int",
        "rat" | "int_rat" => "Rat",
        "real" | "int_real" => "Real",
        _ => "Mixed",
    };
    let name = global.name;
    let mut printer = Printer::<Rocq>::new(script, out);
    let notation = |term: &str| format!("Notation {name} := {term} (only parsing).");
    let lemma = |printer: &mut Printer<'_, Rocq>, tactic: String| {
        printer
            .text("Lemma ")
            .text(name)
            .part(" : ", ty)
            .text(&format!(". Proof. {tactic}. Qed."));
    };
    match meaning {
        Arithmetic::Sort(domain) => {
            let (ty, zero) = [("Z", "Z0"), ("Qc", "(Q2Qc 0)"), ("R", "R0")][position(domain)?];
            printer.text(&notation(ty)).text(&format!(
                " Definition {name}'sort : Sort := pointed {ty} {zero}."
            ));
        }
        Arithmetic::Operator(domain, operator) => {
            let (_, terms) = OPERATORS.iter().find(|(other, _)| *other == operator)?;
            printer.text(&notation(
                Some(terms[position(domain)?]).filter(|term| !term.is_empty())?,
            ));
        }
        Arithmetic::Numeral("int", value, _) => {
            _ = printer.text(&notation(&format!("({value})%Z")))
        }
        Arithmetic::Numeral("rat", above, below) => {
            _ = printer.text(&notation(&format!(
                "(Q2Qc (Qmake ({above})%Z {below}%positive))"
            )))
        }
        Arithmetic::Numeral(_, value, "1") => _ = printer.text(&notation(&format!("({value})%R"))),
        Arithmetic::Numeral(_, above, below) => {
            _ = printer.text(&notation(&format!("({above} / {below})%R")))
        }
        Arithmetic::Law(scope, law) => {
            let module = match (scope, law) {
                ("int", "quotient") => "Rat",
                (_, "through_rat" | "to_rat") => "Mixed",
                _ => module(scope),
            };
            lemma(&mut printer, format!("{module}.law"));
        }
        Arithmetic::Unfolding(domain) => {
            lemma(&mut printer, format!("{}.unfolding", module(domain)))
        }
    }
    printer.text("\n");
    Some(())
}
