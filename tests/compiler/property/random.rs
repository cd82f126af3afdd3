//! Random formulas, and random changes to them. The signature is small, so that many parts look
//! alike.

use super::formula::Formula::{self, *};
use super::formula::Term;
use fastrand::Rng;

/// Few, so that binders shadow each other.
const VARIABLES: u32 = 4;

fn term(rng: &mut Rng, scope: &[u32]) -> Term {
    match rng.u8(..8) {
        0 => Term::Apply("f".to_owned(), vec![term(rng, scope)]),
        1..7 if !scope.is_empty() => Term::Var(scope[rng.usize(..scope.len())]),
        _ => Term::on_vars(["a", "b"][rng.usize(..2)], &[]),
    }
}

fn atom(rng: &mut Rng, scope: &[u32]) -> Formula {
    let (symbol, arity) = match rng.u8(..12) {
        0 => return Truth(rng.bool()),
        1..4 => return Equal(term(rng, scope), term(rng, scope)),
        4 => ("s", 0),
        5..7 => ("p", 1),
        7..9 => ("q", 1),
        _ => ("r", 2),
    };
    Atom(Term::Apply(
        symbol.to_owned(),
        (0..arity).map(|_| term(rng, scope)).collect(),
    ))
}

/// A formula whose free variables are in `scope`.
pub fn formula(rng: &mut Rng, depth: u32, scope: &[u32]) -> Formula {
    if depth == 0 {
        return atom(rng, scope);
    }
    let (choice, flag) = (rng.u8(..10), rng.bool());
    let child = |rng: &mut Rng| {
        let depth = depth.saturating_sub(rng.u32(1..=2));
        formula(rng, depth, scope)
    };
    match choice {
        0 => child(rng).signed(false),
        1 => Implies(Box::new([child(rng), child(rng)])),
        2 | 3 => Compare {
            same: flag,
            sides: Box::new([child(rng), child(rng)]),
        },
        4..7 => Junction {
            all: flag,
            parts: (0..rng.u8(2..=3)).map(|_| child(rng)).collect(),
        },
        _ => {
            let count = rng.usize(1..=2);
            let vars = rng.choose_multiple(0..VARIABLES, count);
            let body = formula(rng, depth - 1, &[scope, &vars].concat());
            Formula::quantified(flag, vars, body)
        }
    }
}

/// What Vampire may do in any step: reorder junctions and binders, and flip equations.
pub fn scramble(rng: &mut Rng, formula: &Formula) -> Formula {
    let mut formula = formula.map(|child| scramble(rng, child));
    match &mut formula {
        Junction { parts, .. } => rng.shuffle(parts),
        Quantified { vars, .. } => rng.shuffle(vars),
        Equal(left, right) if rng.bool() => std::mem::swap(left, right),
        _ => {}
    }
    formula
}

/// The formula with one small change, which may or may not alter its meaning.
pub fn spoil(rng: &mut Rng, formula: &Formula) -> Formula {
    let subformulas = formula.subformulas();
    replace(formula, subformulas[rng.usize(..subformulas.len())], rng)
}

fn replace(formula: &Formula, target: &Formula, rng: &mut Rng) -> Formula {
    if !std::ptr::eq(formula, target) {
        return formula.map(|child| replace(child, target, rng));
    }
    let (mut changed, scope) = (formula.clone(), formula.free_vars());
    match &mut changed {
        Junction { all, parts } if rng.bool() => {
            return Formula::junction(*all, parts.split_off(1));
        }
        Junction { all: flag, .. } | Quantified { all: flag, .. } | Compare { same: flag, .. } => {
            *flag ^= true
        }
        Implies(sides) => sides.reverse(),
        Atom(Term::Apply(_, args)) if !args.is_empty() && rng.bool() => args[0] = term(rng, &scope),
        Equal(left, _) if rng.bool() => *left = term(rng, &scope),
        _ => return changed.signed(false),
    }
    changed
}
