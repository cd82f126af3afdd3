//! From the syntax tree to the graph: types the steps that the refutation depends on.

use super::dependencies::{Line, Lines, Needed};
use super::doubt::Doubt;
use super::steps::{Graph, Origin, Step, StepId};
use super::typing::Typing;
use crate::diagnostic::{Diagnostic, Error, Span};
use crate::dialect::symbols::is_printed_faithfully;
use crate::kernel::{Logic, SymbolId, Terms};
use crate::problem::Signature;
use crate::problem::reader::Reader;
use crate::syntax::ASK_FOR_TYPES;
use crate::syntax::ast::{Body, File, Language};
use petgraph::graph::DiGraph;
use rustc_hash::{FxHashMap, FxHashSet};

/// Which steps a graph has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    /// The conjectures, and what the refutation depends on.
    Refutation,
    /// All, each with its formula as printed.
    Whole,
}

/// A symbol that `problem` has is that symbol, with its type.
pub(crate) fn build<'s, 'a>(
    file: &File<'s>,
    extent: Extent,
    problem: &Signature<'s, 'a>,
    terms: &Terms<'a>,
) -> Result<Graph<'a>, Error> {
    let is_whole = extent == Extent::Whole;
    let lines = Lines::of(file, is_whole)?;
    let refutations = lines.refutations()?;
    let refutation = refutations[refutations.len() - 1];
    // A conjecture is part of the theorem even if the refutation does without it.
    let roots =
        (0..lines.all.len()).filter(|&line| is_whole || lines.all[line].statement.is_conjecture());
    let mut needed = lines.parents_first(roots.chain(refutations))?;
    // Inputs go first: their undeclared symbols have default types, whatever later steps do with them.
    needed.sort_by_key(|step| !step.annotation.origin.is_input());

    let mut typing = Typing::new(file, problem, terms);
    typing.keeps_formulas = is_whole;
    let mut steps = DiGraph::with_capacity(
        needed.len(),
        needed.iter().map(|step| step.parents.len()).sum(),
    );
    let mut ids = vec![StepId::end(); lines.all.len()];
    let mut last_child = vec![StepId::end(); lines.all.len()];
    let mut has_fool_input = false;
    let mut definitions = FxHashMap::default();
    let unknown_rule = needed.iter().find_map(|step| step.annotation.doubt.clone());
    for Needed {
        line,
        annotation,
        parents,
    } in needed
    {
        let Line { statement, formula } = lines.all[line];
        let typed = typing.step(formula, statement.language, &annotation.origin);
        if let Some(symbol) = typing.retyped {
            let fault = retyped(terms, symbol, statement.name, statement.span);
            return Err(lines.accuse(fault, unknown_rule.or_else(|| doubt_of_type(terms, symbol))));
        }
        let (formula, clause) = typed.map_err(|diagnostic| {
            let mut diagnostic = diagnostic.within(&format!("step {}", statement.name));
            // An inferred declaration has no place in the text.
            if diagnostic
                .labels
                .iter()
                .any(|(span, _)| *span == Span::default())
            {
                diagnostic.labels = vec![(
                    statement.span,
                    "the types of this step could not be inferred".to_owned(),
                )];
                diagnostic.help = Some(ASK_FOR_TYPES.to_owned());
            }
            Error::Unreadable(diagnostic)
        })?;
        has_fool_input |= annotation.origin.is_input() && typing.locals().has_met_fool;
        // Vampire defines a `let` once for each copy of it. The repeats are the same step.
        if let Some(formula) =
            formula.filter(|_| annotation.origin == Origin::Definition && !is_whole)
        {
            let next = StepId::new(steps.node_count());
            ids[line] = *definitions.entry(formula).or_insert(next);
            if ids[line] != next {
                continue;
            }
        }
        ids[line] = steps.add_node(Step {
            name: statement.name.to_owned(),
            rule: annotation.rule.to_owned(),
            kind: annotation.kind,
            origin: annotation.origin,
            formula,
            clause,
            binder_numbers: typing.scope.binder_numbers(),
            new_symbols: annotation.new_symbols,
            may_introduce: annotation.may_introduce,
            doubt: annotation.doubt,
            record: annotation
                .record
                .into_iter()
                .map(|link| link.map(|name| Some(ids[lines.named(name)?])))
                .collect(),
            span: statement.span,
        });
        for parent in parents {
            if std::mem::replace(&mut last_child[parent], ids[line]) != ids[line] {
                steps.add_edge(ids[parent], ids[line], ());
            }
        }
    }
    let is_thf = lines
        .all
        .iter()
        .any(|line| line.statement.language == Language::Thf);
    Ok(Graph {
        steps,
        refutation: ids[refutation],
        needs_problem: typing.needs_problem,
        declared: declared_symbols(file, terms),
        has_inferred_types: file
            .statements()
            .any(|statement| statement.span == Span::default()),
        logic: Logic::of_syntax(is_thf, has_fool_input),
    })
}

/// An inferred declaration has no place in the text, and does not count.
fn declared_symbols(file: &File<'_>, terms: &Terms<'_>) -> Vec<SymbolId> {
    let written = file
        .statements()
        .filter(|statement| statement.span != Span::default());
    let names: FxHashSet<&str> = written
        .filter_map(|statement| match statement.body {
            Body::Typing { symbol, .. } => Some(symbol),
            Body::Formula(_) => None,
        })
        .collect();
    terms
        .symbol_ids()
        .filter(|&id| names.contains(terms.symbol(id).name.as_str()))
        .collect()
}

pub(crate) fn retyped(terms: &Terms<'_>, symbol: SymbolId, step: &str, span: Span) -> Diagnostic {
    let symbol = terms.show_symbol_briefly(symbol);
    Diagnostic::new(format!(
        "the problem has the symbol {symbol}, but step {step} gives it another type"
    ))
    .at(span, "this input")
}

/// Provers have their own ways to print the sorts of theories, and functions as constants.
fn doubt_of_type(terms: &Terms<'_>, symbol: SymbolId) -> Option<Doubt> {
    if terms.is_higher_order() {
        return Some(Doubt::HigherOrder);
    }
    let mut symbols = FxHashSet::from_iter([symbol]);
    terms.collect_symbols(terms.symbol(symbol).sorts(), &mut symbols);
    let is_respelt = |&id: &SymbolId| {
        let symbol = terms.symbol(id);
        symbol.is_interpreted() || !is_printed_faithfully(&symbol.name)
    };
    let respelt = symbols.into_iter().filter(is_respelt).min()?;
    Some(Doubt::Symbol(terms.symbol(respelt).name.clone()))
}
