//! Reads the meaning of a new symbol off the formula that introduces it. The formula itself is
//! then proved from that meaning like any other step, so a mistake here cannot do harm.

use super::table::Symbols;
use super::undefinable::Undefinable;
use crate::elab::search::{Variables, applies_to_distinct_vars, boolean_meaning};
use crate::graph::{RuleKind, Step};
use crate::kernel::{Head, Proof, Rule, SymbolId, Term, Terms};
use crate::logic::{Clause, Proofs};

/// What a formula says, if it is the definition of this symbol.
pub(super) struct Definition<'a> {
    pub symbol: SymbolId,
    /// The symbol, applied to variables.
    head: Term<'a>,
    /// The symbol means this, or its negation if not `positive`.
    body: Term<'a>,
    positive: bool,
}

/// The formula with its leading universal quantifiers opened, and the number of those.
fn matrix<'a>(terms: &Terms<'a>, formula: Term<'a>, first: u32) -> (Term<'a>, u32) {
    if formula.head != Head::Forall {
        return (formula, first);
    }
    let vars = terms.values_for(formula, |at, sort| terms.var(first + at as u32, sort));
    (terms.open(formula, &vars), first + vars.len() as u32)
}

fn disjuncts<'a>(formula: Term<'a>) -> Vec<Term<'a>> {
    formula
        .leading(Head::Or)
        .chain([formula.tail(Head::Or)])
        .collect()
}

/// The ways to take a step for a definition, the likeliest first.
pub(super) fn candidates<'a>(terms: &Terms<'a>, step: &Step<'a>) -> Vec<Definition<'a>> {
    let (matrix, var_count) = matrix(terms, step.formula.unwrap_or(terms.falsum()), 0);
    // THF's literals are `$true = sP @ X`.
    let plain = |literal: Term<'a>| {
        boolean_meaning(terms, literal)
            .filter(|meaning| meaning.is_literal())
            .unwrap_or(literal)
    };
    let equal_to = |side: Term<'a>, body: Term<'a>| {
        let (positive, head) = side.signed();
        applies_to_distinct_vars(head).then_some(Definition {
            symbol: head.function().symbol()?,
            head,
            body,
            positive,
        })
    };
    let is_splitting = matrix.head != Head::Eq || step.kind == RuleKind::InequalitySplitting;
    let (positive, atom) = if is_splitting { plain(matrix) } else { matrix }.signed();
    match (matrix.head, matrix.args, atom.args.split_last()) {
        (Head::Iff, &[left, right], _) => equal_to(plain(left), right)
            .into_iter()
            .chain(equal_to(plain(right), left))
            .collect(),
        (Head::Eq, &[_, left, right], _) if !is_splitting => equal_to(left, right)
            .into_iter()
            .chain(equal_to(right, left))
            .collect(),
        (Head::And, &[first, second], _) => conditional(
            terms,
            [first, second].map(|case| self::matrix(terms, case, var_count).0),
        )
        .into_iter()
        .filter_map(|(head, body)| equal_to(head, body))
        .collect(),
        // `~sP(t)` says that `sP(X)` is `X != t`.
        (.., Some((&last, others))) if matrix.is_literal() && !last.is_var() => {
            let var = terms.var(var_count, terms.sort_of(last));
            let (head, body) = (
                terms.make(atom.head, &[others, &[var]].concat()),
                terms.equation(var, last),
            );
            atom.function()
                .symbol()
                .map(|symbol| Definition {
                    symbol,
                    head,
                    body,
                    positive,
                })
                .into_iter()
                .collect()
        }
        // `F | ~sP` says that `sP` is `F`, for all values of the variables that `sP` lacks.
        _ => {
            let parts = match matrix.head {
                Head::Imp if matrix.negated().is_none() => {
                    vec![terms.not(matrix.args[0]), matrix.args[1]]
                }
                _ => disjuncts(matrix),
            };
            let definition = |at: usize| {
                let mut definition = equal_to(terms.complement(plain(parts[at])), terms.falsum())
                    .filter(|_| parts[at].is_literal())?;
                let rest = terms.disjunction(&[&parts[..at], &parts[at + 1..]].concat());
                let mut others = Term::free_vars([rest]);
                others.retain(|&var| !definition.head.contains(var));
                definition.body = terms.forall(&others, rest);
                Some(definition)
            };
            let is_claimed = |&at: &usize| {
                let name = plain(parts[at])
                    .signed()
                    .1
                    .function()
                    .symbol()
                    .map(|symbol| &terms.symbol(symbol).name);
                step.new_symbols.is_empty()
                    || name.is_some_and(|name| step.new_symbols.contains(name))
            };
            (0..parts.len())
                .rev()
                .filter(is_claimed)
                .filter_map(definition)
                .collect()
        }
    }
}

/// For `(~C => y = iG) & (C => x = iG)`, in either order and without their quantifiers: each term that it could define, with the meaning.
fn conditional<'a>(terms: &Terms<'a>, mut cases: [Term<'a>; 2]) -> Vec<(Term<'a>, Term<'a>)> {
    if cases
        .iter()
        .any(|case| case.head != Head::Imp || !matches!(case.args[1].head, Head::Eq | Head::Iff))
    {
        return Vec::new();
    }
    if cases[0].args[0].negated() == Some(cases[1].args[0]) {
        cases.reverse();
    }
    let [then, otherwise] = cases.map(|case| {
        *case.args[1]
            .args
            .last_chunk::<2>()
            .expect("it has two sides")
    });
    let meaning = |[first, second]: [usize; 2]| {
        let (condition, branches) = (cases[0].args[0], [then[1 - first], otherwise[1 - second]]);
        (then[first] == otherwise[second]).then(|| {
            (
                then[first],
                terms.if_then_else(condition, branches[0], branches[1]),
            )
        })
    };
    [[0, 0], [0, 1], [1, 0], [1, 1]]
        .into_iter()
        .filter_map(meaning)
        .collect()
}

/// The Skolem symbols of a choice axiom: those that only its consequent has.
pub(super) fn chosen(step: &Step<'_>) -> Vec<SymbolId> {
    let mut symbols = Vec::new();
    let matrix = step.formula.map(|formula| formula.tail(Head::Forall));
    if let Some(matrix) =
        matrix.filter(|matrix| matrix.head == Head::Imp && matrix.args[0].head == Head::Exists)
    {
        matrix.args[1].for_each_symbol(|symbol| symbols.push(symbol));
        symbols.sort_unstable();
        symbols.dedup();
        matrix.args[0].for_each_symbol(|symbol| {
            _ = symbols.binary_search(&symbol).map(|at| symbols.remove(at))
        });
    }
    symbols
}

/// Defines `symbol` as `step` says.
pub(crate) fn define<'a>(
    symbols: &mut Symbols<'a>,
    terms: &Terms<'a>,
    step: &Step<'a>,
    symbol: SymbolId,
) -> Result<(), Undefinable> {
    let Some(Definition {
        head,
        mut body,
        positive,
        ..
    }) = candidates(terms, step)
        .into_iter()
        .find(|definition| definition.symbol == symbol)
    else {
        return Ok(());
    };
    // A split stands for the statement of its component, so that it can be applied like any clause.
    let is_split = step.kind == RuleKind::Split && head.args.is_empty();
    symbols.splits.extend(is_split.then_some(symbol));
    if is_split && body.var_limit == 0 && !body.is_literal() {
        let mut literals = disjuncts(matrix(terms, body, 0).0);
        // A checker copies all later literals as it passes each, so the large ones go first.
        literals.sort_by_key(|literal| std::cmp::Reverse(literal.atom().size));
        if literals.iter().all(|literal| literal.is_literal()) {
            let clause = Clause::new(
                terms,
                literals
                    .into_iter()
                    .map(|literal| terms.complement(literal)),
                0,
            );
            body = clause.statement(terms);
            symbols.components.insert(body, clause);
        }
    }
    symbols.define(symbol, head, if positive { body } else { terms.not(body) })
}

/// An answer literal only records a witness, so it can be read as true.
pub(crate) fn define_answers<'a>(
    symbols: &mut Symbols<'a>,
    terms: &'a Terms<'a>,
    introduced: &[SymbolId],
) {
    for &symbol in introduced
        .iter()
        .filter(|&&symbol| terms.is_predicate(symbol))
    {
        symbols.try_define(
            Variables::from(terms, 0).application_of(symbol),
            terms.constant(Head::True),
        );
    }
}

/// A split's definition is restated with its component in the form that clauses have here, and then says nothing.
pub(crate) fn split_definition<'a>(
    symbols: &Symbols<'a>,
    proofs: &Proofs<'a>,
    step: &Step<'a>,
    split: SymbolId,
) -> Option<Proof<'a>> {
    (symbols.splits.contains(&split) && step.formula?.head == Head::Iff).then_some(())?;
    let name = proofs.constant(Head::Symbol(split));
    let meaning = symbols.unfold(name)?;
    let implies = |from: Term<'a>, to: Term<'a>| {
        proofs.assume(&[from], proofs.convert(proofs.hypothesis(from), to))
    };
    Some(proofs.node(
        Rule::Pair,
        &[implies(name, meaning), implies(meaning, name)],
        proofs.make(Head::Iff, &[name, meaning]),
    ))
}
