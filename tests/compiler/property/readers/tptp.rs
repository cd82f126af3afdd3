//! TPTP problems that state a random ground formula.

use super::scope::{Scope, Sort, Value, pick};
use super::tptp_terms::{Dialect, Generator, sort_name};
use super::{Claim, DEPTH, FIXED_PROOF};
use fastrand::Rng;

/// The symbols of a row all differ.
const LOOK_ALIKES: [[&str; 3]; 4] = [
    ["x", "'X'", "'x '"],
    ["x", "'\\'x\\''", "'\"x\"'"],
    ["'a\\\\b'", "'a\\\\\\\\b'", "ab"],
    ["'1'", "'$true'", "'%'"],
];

pub fn claims(rng: &mut Rng, dialect: Dialect) -> [Claim; 2] {
    let keyword = match dialect {
        Dialect::Fof => "fof",
        Dialect::Tff => "tff",
        Dialect::Thf => "thf",
    };
    let names = pick(rng, &LOOK_ALIKES);
    let line_end = pick(
        rng,
        &[
            "\n",
            "\r\n",
            "\r",
            " % & $false\n",
            " % \r & $false\n",
            " /* & $false */\n",
        ],
    );
    let mut integers = [-3, -2, -1, 0, 1, 2, 3];
    rng.shuffle(&mut integers);

    let (mut scope, mut declarations, mut values) =
        (Scope::default(), String::new(), String::new());
    for (at, (name, integer)) in names.into_iter().zip(integers).enumerate() {
        let value = if dialect == Dialect::Fof {
            Value::Bool(integer > 0)
        } else {
            Value::Int(integer)
        };
        values += &match value {
            Value::Bool(true) => format!("{name}{line_end} & "),
            Value::Bool(false) => format!("~ {name}{line_end} & "),
            _ => format!("({name} = {integer}){line_end} & "),
        };
        if dialect != Dialect::Fof {
            declarations += &format!(
                "{keyword}(type{at},type,{name}: {}).{line_end}",
                sort_name(value.sort())
            );
        }
        scope = scope.with(name, value);
    }

    let [formula, restated] = [true, false].map(|writes_lambdas| {
        let mut generator = Generator {
            rng: &mut rng.clone(),
            dialect,
            names: &names,
            writes_lambdas,
        };
        generator.term(Sort::Bool, &scope, DEPTH)
    });
    [("", formula.truth()), ("~ ", !formula.truth())].map(|(sign, is_true)| {
        let problem =
            format!("{declarations}{keyword}(claim,axiom,{values}{sign}{formula}).{line_end}");
        let has_lambdas = formula.text != restated.text;
        let proof = if has_lambdas {
            by_way_of(&format!("{values}{sign}{restated}"))
        } else {
            FIXED_PROOF.to_owned()
        };
        Claim {
            problem,
            proof,
            is_true,
        }
    })
}

/// The theory solver does not reduce β-redexes, so this proof first restates the axiom without
/// them.
fn by_way_of(restated: &str) -> String {
    format!(
        "thf(f1,axiom,{restated},file('problem',claim)).
         thf(f2,plain,$false,inference(evaluation,[],[f1]))."
    )
}
