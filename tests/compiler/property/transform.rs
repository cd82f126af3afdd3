//! Vampire's rules on formulas, as functions.

use super::formula::Formula::{self, *};
use super::formula::Term;
use fastrand::Rng;

/// Gives each binder a variable of its own, counting on from `last`, and drops those that bind
/// nothing.
pub fn rectify(formula: &Formula, last: &mut u32) -> Formula {
    let Quantified { all, vars, body } = formula else {
        return formula.map(|child| rectify(child, last));
    };
    let (free, mut body, mut renamed) = (body.free_vars(), (**body).clone(), Vec::new());
    for &var in vars.iter().filter(|var| free.contains(var)) {
        *last += 1;
        body = body.substitute(var, &Term::Var(*last));
        renamed.push(*last);
    }
    Formula::quantified(*all, renamed, rectify(&body, last))
}

pub fn eliminate_truths(formula: &Formula) -> Formula {
    match formula.map(eliminate_truths) {
        Not(body) => match *body {
            Truth(value) => Truth(!value),
            body => body.signed(false),
        },
        Quantified { body, .. } if matches!(*body, Truth(_)) => *body,
        Junction { all, parts } if parts.contains(&Truth(!all)) => Truth(!all),
        Junction { all, parts } => Formula::junction(
            all,
            parts
                .into_iter()
                .filter(|part| *part != Truth(all))
                .collect(),
        ),
        Implies(sides) => match *sides {
            [Truth(false), _] | [_, Truth(true)] => Truth(true),
            [Truth(true), other] => other,
            [other, Truth(false)] => other.signed(false),
            _ => Implies(sides),
        },
        Compare { same, sides } => match *sides {
            [Truth(left), Truth(right)] => Truth((left == right) == same),
            [Truth(value), other] | [other, Truth(value)] => other.signed(value == same),
            _ => Compare { same, sides },
        },
        other => other,
    }
}

/// The formula, or its negation, with negations only on atoms: ENNF, or NNF if it `expands`
/// equivalences.
pub fn push_negations(formula: &Formula, positive: bool, expands: bool) -> Formula {
    let push = |formula, positive| push_negations(formula, positive, expands);
    match formula {
        Truth(_) | Atom(_) | Equal(..) => formula.clone().signed(positive),
        Not(body) => push(body, !positive),
        Junction { all, parts } => Formula::junction(
            *all == positive,
            parts.iter().map(|part| push(part, positive)).collect(),
        ),
        Implies(sides) => Formula::junction(
            !positive,
            vec![push(&sides[1], positive), push(&sides[0], !positive)],
        ),
        Quantified { all, vars, body } => {
            Formula::quantified(*all == positive, vars.clone(), push(body, positive))
        }
        Compare { same, sides } if expands => {
            let same = *same == positive;
            let half = |sign| {
                Formula::junction(
                    false,
                    vec![push(&sides[0], sign), push(&sides[1], sign != same)],
                )
            };
            Formula::junction(true, vec![half(true), half(false)])
        }
        Compare { same, sides } => Compare {
            same: *same == positive,
            sides: Box::new(sides.each_ref().map(|side| push(side, true))),
        },
    }
}

/// Merges like junctions and like quantifiers. The formula must be rectified.
pub fn flatten(formula: &Formula) -> Formula {
    match formula.map(flatten) {
        Junction { all, parts } => {
            let opened = parts.into_iter().flat_map(|part| match part {
                Junction { all: inner, parts } if inner == all => parts,
                part => vec![part],
            });
            Formula::junction(all, opened.collect())
        }
        Quantified { all, vars, body } => match *body {
            Quantified {
                all: inner,
                vars: more,
                body,
            } if inner == all => Formula::quantified(all, [vars, more].concat(), *body),
            body => Formula::quantified(all, vars, body),
        },
        other => other,
    }
}

/// Replaces some parts of a formula in ENNF by names, and collects each name with its definition.
/// Only a name below an equivalence is defined `both_ways`.
pub fn name(
    rng: &mut Rng,
    formula: &Formula,
    both_ways: bool,
    names: &mut Vec<(String, Formula)>,
) -> Formula {
    let both_ways = both_ways || matches!(formula, Compare { .. });
    formula.map(|child| {
        let child = name(rng, child, both_ways, names);
        if matches!(child, Atom(_) | Equal(..) | Not(_)) || rng.u8(..4) != 0 {
            return child;
        }
        let (symbol, mut vars) = (format!("sP{}", names.len()), child.free_vars());
        rng.shuffle(&mut vars);
        let atom = Atom(Term::on_vars(&symbol, &vars));
        let definition = match both_ways {
            true => Compare {
                same: true,
                sides: Box::new([atom.clone(), child]),
            },
            false => Formula::junction(false, vec![child, atom.clone().signed(false)]),
        };
        names.push((symbol, definition.closed()));
        atom
    })
}

/// Skolemises a rectified formula in NNF, and appends the new symbols.
pub fn skolemise(formula: &Formula, symbols: &mut Vec<String>) -> Formula {
    let Quantified {
        all: false,
        vars,
        body,
    } = formula
    else {
        return formula.map(|child| skolemise(child, symbols));
    };
    let (args, mut body) = (formula.free_vars(), (**body).clone());
    for &var in vars {
        let symbol = format!("sK{}", symbols.len());
        body = body.substitute(var, &Term::on_vars(&symbol, &args));
        symbols.push(symbol);
    }
    skolemise(&body, symbols)
}

/// The literals of one clause of a Skolemised formula's CNF.
pub fn some_clause(rng: &mut Rng, formula: &Formula) -> Vec<Formula> {
    match formula {
        Junction { all: true, parts } => {
            let part = &parts[rng.usize(..parts.len())];
            some_clause(rng, part)
        }
        Junction { all: false, parts } => parts
            .iter()
            .flat_map(|part| some_clause(rng, part))
            .collect(),
        Quantified { body, .. } => some_clause(rng, body),
        literal => vec![literal.clone()],
    }
}
