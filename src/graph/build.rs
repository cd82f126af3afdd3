//! From the syntax tree to the graph: find the refutation and what it depends on, and type that.

use super::annotation::Annotation;
use super::steps::{Classify, Graph, RuleKind, Step, StepId};
use super::typing::Typing;
use crate::diagnostic::{Diagnostic, Error, Span};
use crate::kernel::{Logic, SymbolId, Terms};
use crate::problem::Signature;
use crate::syntax::ASK_FOR_TYPES;
use crate::syntax::ast::{Body, Expr, File, Item, Language, Statement};
use petgraph::graph::DiGraph;
use rustc_hash::{FxHashMap, FxHashSet};

struct Line<'f, 's> {
    statement: &'f Statement<'s>,
    formula: &'f Expr<'s>,
}

/// A line that the refutation depends on.
struct Needed<'s> {
    line: usize,
    annotation: Annotation<'s>,
    parents: Vec<usize>,
}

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
    classify: Classify,
    terms: &Terms<'a>,
) -> Result<Graph<'a>, Error> {
    let is_whole = extent == Extent::Whole;
    let lines: Vec<Line<'_, '_>> = file
        .items
        .iter()
        .filter_map(|item| match item {
            Item::Statement(statement @ Statement { body: Body::Formula(formula), .. }) => {
                Some(Line { statement, formula })
            }
            _ => None,
        })
        .collect();
    let by_name = index(&lines)?;
    let refutations = find_refutations(&lines, classify)?;
    let refutation = refutations[refutations.len() - 1];
    // A conjecture is part of the theorem even if the refutation does without it.
    let roots = (0..lines.len()).filter(|&line| is_whole || lines[line].statement.is_conjecture());
    let mut needed = parents_first(&lines, &by_name, classify, roots.chain(refutations))?;
    // Inputs go first: their undeclared symbols have default types, whatever later steps do with them.
    needed.sort_by_key(|step| !step.annotation.origin.is_input());

    let mut typing = Typing::new(file, problem, terms);
    typing.keeps_formulas = is_whole;
    let mut steps = DiGraph::with_capacity(needed.len(), needed.iter().map(|step| step.parents.len()).sum());
    let mut ids = vec![StepId::end(); lines.len()];
    let mut last_child = vec![StepId::end(); lines.len()];
    for Needed { line, annotation, parents } in needed {
        let Line { statement, formula } = lines[line];
        let typed = typing.step(formula, statement.language, &annotation.origin);
        if let Some(symbol) = typing.retyped {
            return Err(Error::Wrong(retyped(terms, symbol, statement.name, statement.span)));
        }
        let (formula, clause) = typed.map_err(|mut diagnostic| {
            diagnostic.message = format!("step {}: {}", statement.name, diagnostic.message);
            // An inferred declaration has no place in the text.
            if diagnostic.labels.iter().any(|(span, _)| *span == Span::default()) {
                diagnostic.labels =
                    vec![(statement.span, "the types of this step could not be inferred".to_owned())];
                diagnostic.help = Some(ASK_FOR_TYPES.to_owned());
            }
            Error::Unreadable(*diagnostic)
        })?;
        ids[line] = steps.add_node(Step {
            name: statement.name.to_owned(),
            rule: annotation.rule.to_owned(),
            kind: annotation.kind,
            origin: annotation.origin,
            formula,
            clause,
            binder_numbers: typing.scope.binder_numbers(),
            new_symbols: annotation.new_symbols,
            record: annotation
                .record
                .into_iter()
                .map(|link| link.map(|name| Some(ids[*by_name.get(name)?])))
                .collect(),
            span: statement.span,
        });
        for parent in parents {
            if std::mem::replace(&mut last_child[parent], ids[line]) != ids[line] {
                steps.add_edge(ids[parent], ids[line], ());
            }
        }
    }
    let is_thf = lines.iter().any(|line| line.statement.language == Language::Thf);
    Ok(Graph {
        steps,
        refutation: ids[refutation],
        needs_problem: typing.needs_problem,
        declared: declared_symbols(file, terms),
        logic: if is_thf { Logic::HigherOrder } else { Logic::FirstOrder },
    })
}

/// An inferred declaration has no place in the text, and does not count.
fn declared_symbols(file: &File<'_>, terms: &Terms<'_>) -> Vec<SymbolId> {
    let written = file.statements().filter(|statement| statement.span != Span::default());
    let names: FxHashSet<&str> = written
        .filter_map(|statement| match statement.body {
            Body::Typing { symbol, .. } => Some(symbol),
            Body::Formula(_) => None,
        })
        .collect();
    terms.symbol_ids().filter(|&id| names.contains(terms.symbol(id).name.as_str())).collect()
}

pub(crate) fn retyped(terms: &Terms<'_>, symbol: SymbolId, step: &str, span: Span) -> Diagnostic {
    let symbol = terms.show_symbol_briefly(symbol);
    Diagnostic::new(format!("the problem has the symbol {symbol}, but step {step} gives it another type"))
        .at(span, "this input")
}

fn index<'s>(lines: &[Line<'_, 's>]) -> Result<FxHashMap<&'s str, usize>, Error> {
    let mut by_name = FxHashMap::with_capacity_and_hasher(lines.len(), Default::default());
    for (position, Line { statement, .. }) in lines.iter().enumerate() {
        if let Some(first) = by_name.insert(statement.name, position) {
            let message = format!("two steps are named {}", statement.name);
            let diagnostic = Diagnostic::new(message)
                .at(statement.span, "the second")
                .at(lines[first].statement.span, "the first");
            return Err(Error::Wrong(diagnostic));
        }
    }
    Ok(by_name)
}

/// The last `$false` that no step cites: proofs come in either order. With subgoals, each such one.
fn find_refutations(lines: &[Line<'_, '_>], classify: Classify) -> Result<Vec<usize>, Error> {
    let mut candidates: Vec<usize> = (0..lines.len())
        .filter(|&line| lines[line].formula.is_empty_clause() && !lines[line].statement.is_conjecture())
        .collect();
    let Some(&last) = candidates.last() else {
        let diagnostic = Diagnostic::new("no step concludes $false, so this is not a refutation");
        return Err(Error::Wrong(
            diagnostic.help("if the proof was cut short or edited, use the prover's whole output"),
        ));
    };
    if candidates.len() > 1 {
        let mut uncited: FxHashMap<&str, usize> =
            candidates.iter().map(|&line| (lines[line].statement.name, line)).collect();
        let mut has_subgoals = false;
        for annotation in lines.iter().map(|line| Annotation::of(line.statement, classify)) {
            annotation.parents.iter().for_each(|parent| _ = uncited.remove(parent));
            has_subgoals |= annotation.kind == RuleKind::Subgoal;
        }
        candidates = uncited.into_values().collect();
        candidates.sort_unstable();
        candidates.drain(..if has_subgoals { 0 } else { candidates.len().saturating_sub(1) });
    }
    Ok(if candidates.is_empty() { vec![last] } else { candidates })
}

fn parents_first<'s>(
    lines: &[Line<'_, 's>],
    by_name: &FxHashMap<&str, usize>,
    classify: Classify,
    roots: impl Iterator<Item = usize>,
) -> Result<Vec<Needed<'s>>, Error> {
    #[derive(Clone, Copy)]
    enum State {
        Unseen,
        OnPath,
        Done,
    }
    let resolve = |line: usize| -> Result<Needed<'s>, Error> {
        let statement = lines[line].statement;
        let mut annotation = Annotation::of(statement, classify);
        let mut parents = std::mem::take(&mut annotation.parents);
        parents.retain(|&parent| parent != "unknown" || by_name.contains_key(parent));
        let parents = parents.into_iter().map(|parent| {
            by_name.get(parent).copied().ok_or_else(|| {
                let message = format!("step {} cites {parent}, which is not in the proof", statement.name);
                Error::Wrong(Diagnostic::new(message).at(statement.span, "this step"))
            })
        });
        Ok(Needed { line, parents: parents.collect::<Result<_, _>>()?, annotation })
    };
    let mut states = vec![State::Unseen; lines.len()];
    let mut order = Vec::new();
    for root in roots {
        if !matches!(states[root], State::Unseen) {
            continue;
        }
        states[root] = State::OnPath;
        let mut path = vec![(resolve(root)?, 0)];
        while let Some((step, next)) = path.last_mut() {
            let Some(&parent) = step.parents.get(*next) else {
                states[step.line] = State::Done;
                order.extend(path.pop().map(|(step, _)| step));
                continue;
            };
            *next += 1;
            match states[parent] {
                State::Unseen => {
                    states[parent] = State::OnPath;
                    path.push((resolve(parent)?, 0));
                }
                State::OnPath => return Err(cycle(lines[step.line].statement, lines[parent].statement)),
                State::Done => {}
            }
        }
    }
    Ok(order)
}

fn cycle(child: &Statement<'_>, parent: &Statement<'_>) -> Error {
    let message = format!("step {} depends on itself, through its parent {}", child.name, parent.name);
    Error::Wrong(Diagnostic::new(message).at(child.span, "this step").at(parent.span, "its parent"))
}
