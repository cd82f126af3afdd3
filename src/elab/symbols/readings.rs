//! The ways to read a formula as the definition of a symbol.
//!
//! ```text
//! sP(X) <=> F                          sP(X) := F
//! sF(X) = t                            sF(X) := t
//! (C => x = iG) & (~C => y = iG)       iG    := $ite(C, x, y)
//! ~sP(t)                               sP(X) := X != t
//! F | ~sP(X)                           sP(X) := F, for all values of the other variables of F
//! ```

use crate::dialect::RuleKind;
use crate::elab::search::applies_to_distinct_vars;
use crate::graph::Step;
use crate::kernel::{Head, SymbolId, Term, Terms};
use crate::logic::{Literal, Side, boolean_meaning};

/// What a formula says, if it is the definition of this symbol.
pub(super) struct Reading<'a> {
    pub symbol: SymbolId,
    /// The symbol, applied to variables.
    pub head: Term<'a>,
    /// The symbol means this, or its negation if not `is_positive`.
    pub body: Term<'a>,
    pub is_positive: bool,
}

impl<'a> Reading<'a> {
    /// That `defined` means `body`, if it is a symbol applied to distinct variables, or the
    /// negation of one.
    fn of(defined: Term<'a>, body: Term<'a>) -> Option<Self> {
        let Literal {
            is_positive,
            atom: head,
        } = defined.as_literal();
        if !applies_to_distinct_vars(head) {
            return None;
        }
        let symbol = head.function().symbol()?;
        Some(Self {
            symbol,
            head,
            body,
            is_positive,
        })
    }
}

/// The ways to take a step for a definition, the likeliest first.
pub(super) fn readings<'a>(terms: &Terms<'a>, step: &Step<'a>) -> Vec<Reading<'a>> {
    let formula = step.formula.unwrap_or(terms.falsum());
    let (matrix, next_var) = open_universals(terms, formula, 0);
    // In THF, inequality splitting gives `$false = sP @ t`, which is a literal and no definition by
    // an equation.
    if matrix.is_equation() && step.kind != RuleKind::InequalitySplitting {
        let [left, right] = matrix.sides();
        return either_side(Reading::of(left, right), Reading::of(right, left));
    }
    let literal = plain(terms, matrix).as_literal();
    let has_proper_last_argument = literal.atom.args.last().is_some_and(|last| !last.is_var());
    match (matrix.head, matrix.args) {
        (Head::Iff, &[left, right]) => either_side(
            Reading::of(plain(terms, left), right),
            Reading::of(plain(terms, right), left),
        ),
        (Head::And, &[first, second]) => {
            let (first, _) = open_universals(terms, first, next_var);
            let (second, _) = open_universals(terms, second, next_var);
            by_cases(terms, first, second)
        }
        _ if matrix.is_literal() && has_proper_last_argument => {
            Vec::from_iter(by_last_argument(terms, literal, next_var))
        }
        _ => by_disjunct(terms, step, matrix),
    }
}

/// The readings of an equation or an equivalence. The left side is the likelier to be defined.
fn either_side<'a>(left: Option<Reading<'a>>, right: Option<Reading<'a>>) -> Vec<Reading<'a>> {
    left.into_iter().chain(right).collect()
}

/// `sP @ X` for THF's `$true = sP @ X`, and likewise for the other sign. Any other formula stays as
/// it is.
fn plain<'a>(terms: &Terms<'a>, literal: Term<'a>) -> Term<'a> {
    boolean_meaning(terms, literal)
        .filter(|meaning| meaning.is_literal())
        .unwrap_or(literal)
}

/// Reads `(C => x = iG) & (~C => y = iG)`. The cases, and the sides of each equation, may be in
/// either order.
fn by_cases<'a>(terms: &Terms<'a>, first: Term<'a>, second: Term<'a>) -> Vec<Reading<'a>> {
    let is_case = |case: Term<'a>| {
        case.head == Head::Imp && matches!(case.consequent().head, Head::Eq | Head::Iff)
    };
    if !is_case(first) || !is_case(second) {
        return Vec::new();
    }
    let is_reversed = first.antecedent().negated() == Some(second.antecedent());
    let [if_true, if_false] = if is_reversed {
        [second, first]
    } else {
        [first, second]
    };
    let condition = if_true.antecedent();
    let then = if_true.consequent();
    let otherwise = if_false.consequent();

    // The defined term is a side that both equations have.
    let mut readings = Vec::new();
    for in_then in Side::BOTH {
        for in_otherwise in Side::BOTH {
            let defined = then.side(in_then);
            if defined == otherwise.side(in_otherwise) {
                let body = terms.if_then_else(
                    condition,
                    then.side(in_then.other()),
                    otherwise.side(in_otherwise.other()),
                );
                readings.extend(Reading::of(defined, body));
            }
        }
    }
    readings
}

/// Reads `sP(t)` as `sP(X) := X = t`, and `~sP(t)` as its negation. `X` gets the number `next_var`.
fn by_last_argument<'a>(
    terms: &Terms<'a>,
    literal: Literal<'a>,
    next_var: u32,
) -> Option<Reading<'a>> {
    let Literal { is_positive, atom } = literal;
    let (&last, others) = atom.args.split_last()?;
    let var = terms.var(next_var, terms.sort_of(last));
    let head = terms.make(atom.head, &[others, &[var]].concat());
    let body = terms.equation(var, last);
    let symbol = atom.function().symbol()?;
    Some(Reading {
        symbol,
        head,
        body,
        is_positive,
    })
}

/// Reads `F | ~sP` or `sP => F`. The name may be any disjunct, but is usually the last.
fn by_disjunct<'a>(terms: &Terms<'a>, step: &Step<'a>, matrix: Term<'a>) -> Vec<Reading<'a>> {
    let parts = if matrix.head == Head::Imp && matrix.is_positive() {
        vec![terms.not(matrix.antecedent()), matrix.consequent()]
    } else {
        disjuncts(matrix)
    };
    // If the step lists its new symbols, it defines no other.
    let may_be_defined = |part: Term<'a>| {
        let predicate = plain(terms, part).atom().function().symbol();
        step.new_symbols.is_empty()
            || predicate.is_some_and(|symbol| step.new_symbols.contains(&terms.symbol(symbol).name))
    };
    (0..parts.len())
        .rev()
        .filter(|&at| may_be_defined(parts[at]))
        .filter_map(|at| by_other_disjuncts(terms, &parts, at))
        .collect()
}

/// That the complement of the disjunct at `at` means the other disjuncts, for all values of the
/// variables that it lacks.
fn by_other_disjuncts<'a>(terms: &Terms<'a>, parts: &[Term<'a>], at: usize) -> Option<Reading<'a>> {
    let name = terms.complement(plain(terms, parts[at]));
    if !parts[at].is_literal() {
        return None;
    }
    // The body is filled in below, so that none is built for a disjunct that is no name.
    let reading = Reading::of(name, terms.falsum())?;
    let others = terms.disjunction(&[&parts[..at], &parts[at + 1..]].concat());
    let mut lacking = Term::free_vars([others]);
    lacking.retain(|&var| !reading.head.contains(var));
    let body = terms.forall(&lacking, others);
    Some(Reading { body, ..reading })
}

/// The Skolem symbols of a choice axiom, `(? [X] : F) => G`: those that only `G` has, in order.
pub(super) fn chosen_symbols(step: &Step<'_>) -> Vec<SymbolId> {
    let Some(matrix) = step.formula.map(|formula| formula.tail(Head::Forall)) else {
        return Vec::new();
    };
    if matrix.head != Head::Imp || matrix.antecedent().head != Head::Exists {
        return Vec::new();
    }
    let mut symbols = Vec::new();
    matrix
        .consequent()
        .for_each_symbol(|symbol| symbols.push(symbol));
    symbols.sort_unstable();
    symbols.dedup();
    matrix.antecedent().for_each_symbol(|symbol| {
        if let Ok(at) = symbols.binary_search(&symbol) {
            symbols.remove(at);
        }
    });
    symbols
}

/// The formula with variables, numbered from `first`, for its leading universal quantifiers. Also
/// gives the next number.
pub(super) fn open_universals<'a>(
    terms: &Terms<'a>,
    formula: Term<'a>,
    first: u32,
) -> (Term<'a>, u32) {
    if formula.head != Head::Forall {
        return (formula, first);
    }
    let vars = terms.values_for(formula, |at, sort| terms.var(first + at as u32, sort));
    (terms.open(formula, &vars), first + vars.len() as u32)
}

/// The operands of a disjunction that is nested to the right.
pub(super) fn disjuncts(formula: Term<'_>) -> Vec<Term<'_>> {
    let last = formula.tail(Head::Or);
    formula.leading(Head::Or).chain([last]).collect()
}
