//! Random formulas, written with no more brackets than Vampire needs. The value comes from the
//! tree, so nothing here parses.

use super::scope::pick;
use super::{Claim, FIXED_PROOF};
use fastrand::Rng;

const DEPTH: u32 = 4;

/// How tightly a formula binds that has no connective at its root.
const UNIT: u8 = 5;

struct Connective {
    text: &'static str,
    tightness: u8,
    value: fn(bool, bool) -> bool,
}

#[rustfmt::skip]
const CONNECTIVES: [Connective; 8] = [
    Connective { text: "<=>", tightness: 0, value: |p, q| p == q },
    Connective { text: "<~>", tightness: 1, value: |p, q| p != q },
    Connective { text: "=>", tightness: 2, value: |p, q| !p || q },
    Connective { text: "<=", tightness: 2, value: |p, q| p || !q },
    Connective { text: "|", tightness: 3, value: |p, q| p || q },
    Connective { text: "~|", tightness: 3, value: |p, q| !(p || q) },
    Connective { text: "&", tightness: 4, value: |p, q| p && q },
    Connective { text: "~&", tightness: 4, value: |p, q| !(p && q) },
];

/// Atoms with their values, given that `yes$` holds and `no$` does not.
const ATOMS: [(&str, bool); 8] = [
    ("yes$", true),
    ("'yes$'", true),
    ("no$", false),
    ("$ite_f(no$, yes$, no$)", false),
    ("$evaleq($successor(1), 2)", true),
    ("$modulo(-7, 2) != $divide(3, 2)", false),
    ("$divide(3.0, 2.0) = 1.5", true),
    ("$divides(2, 7)", false),
];

struct Formula {
    text: String,
    tightness: u8,
    value: bool,
}

impl Formula {
    /// Its text, for a place that needs at least this tightness.
    fn within(&self, least: u8) -> String {
        if self.tightness < least {
            format!("({})", self.text)
        } else {
            self.text.clone()
        }
    }
}

fn formula(rng: &mut Rng, depth: u32) -> Formula {
    let unit = |text, value| Formula {
        text,
        tightness: UNIT,
        value,
    };
    if depth == 0 {
        let (text, value) = pick(rng, &ATOMS);
        return unit(text.to_owned(), value);
    }
    let first = formula(rng, depth - 1);
    match rng.u8(..10) {
        0 => unit(format!("~ {}", first.within(UNIT)), !first.value),
        _ => {
            let connective = &CONNECTIVES[rng.usize(..CONNECTIVES.len())];
            let second_depth = rng.u32(..depth);
            let second = formula(rng, second_depth);
            let [left, right] = if rng.bool() {
                [first, second]
            } else {
                [second, first]
            };
            // All group to the right.
            let left_text = left.within(connective.tightness + 1);
            let right_text = right.within(connective.tightness);
            Formula {
                text: format!("{left_text} {} {right_text}", connective.text),
                tightness: connective.tightness,
                value: (connective.value)(left.value, right.value),
            }
        }
    }
}

pub fn claims(rng: &mut Rng) -> [Claim; 2] {
    let Formula { text, value, .. } = formula(rng, DEPTH);
    [("", value), ("~", !value)].map(|(sign, is_true)| Claim {
        problem: format!("tff(claim,axiom,yes$ & ~no$ & {sign}({text}))."),
        proof: FIXED_PROOF.to_owned(),
        is_true,
    })
}
