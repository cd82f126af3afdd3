//! The graph as text and as Graphviz input.

use crate::graph::{Graph, Origin, Step, StepId};
use crate::kernel::{SymbolId, Terms};
use crate::limits::messages::LONGEST_NODE_LABEL;
use std::collections::BTreeSet;
use std::io::{Result, Write};

const NODE_STYLE: &str =
    "node [shape=box, style=\"rounded,filled\", fillcolor=white, fontname=Helvetica];";

/// Writes all steps, or `only` one, after the symbols that they use.
pub(super) fn dump<'a>(
    graph: &Graph<'a>,
    terms: &Terms<'a>,
    only: Option<StepId>,
    out: &mut dyn Write,
) -> Result<()> {
    let shown: Vec<StepId> = match only {
        Some(id) => vec![id],
        None => graph.steps.node_indices().collect(),
    };
    let mut symbols: BTreeSet<SymbolId> = BTreeSet::new();
    for part in shown.iter().flat_map(|&id| graph.steps[id].parts()) {
        part.for_each_symbol(|symbol| {
            symbols.insert(symbol);
        });
    }
    for symbol in symbols {
        writeln!(out, "symbol {}", terms.show_symbol(symbol))?;
    }
    for id in shown {
        let step = &graph.steps[id];
        let kind = step.clause.map_or("formula", |_| "clause");
        let source = source(graph, id);
        writeln!(out, "\n{kind} {} {}", step.name, source.trim_end())?;
        writeln!(out, "  {}", content(step, terms))?;
    }
    Ok(())
}

/// Where the step comes from, such as `by resolution f3 f7`.
fn source(graph: &Graph<'_>, id: StepId) -> String {
    let step = &graph.steps[id];
    let input_name = step.origin.name().unwrap_or_default();
    match step.origin {
        Origin::Axiom(_) => format!("axiom {input_name}"),
        Origin::Conjecture(_) => format!("conjecture {input_name}"),
        Origin::Definition => format!("introduced by {}", step.rule),
        Origin::Inference => {
            let name = |parent: StepId| graph.steps[parent].name.as_str();
            let parents: Vec<&str> = graph.parents(id).into_iter().map(name).collect();
            format!("by {} {}", step.rule, parents.join(" "))
        }
    }
}

fn content<'a>(step: &Step<'a>, terms: &Terms<'a>) -> String {
    match (step.clause, step.formula) {
        (Some(clause), _) => terms.show_clause(clause),
        (None, formula) => terms.show(formula.unwrap_or(terms.falsum())).to_string(),
    }
}

/// Draws all steps, or `only` one with its parents.
pub(super) fn dot<'a>(
    graph: &Graph<'a>,
    terms: &Terms<'a>,
    is_hole: impl Fn(&str) -> bool,
    only: Option<StepId>,
    out: &mut dyn Write,
) -> Result<()> {
    let shown = match only {
        Some(id) => [graph.parents(id), vec![id]].concat(),
        None => graph.steps.node_indices().collect(),
    };
    writeln!(out, "digraph proof {{\n  {NODE_STYLE}")?;
    for id in shown {
        let step = &graph.steps[id];
        let attributes = node_attributes(step, is_hole(&step.name), terms);
        writeln!(out, "  {} [{attributes}];", id.index())?;
        if only.is_none_or(|only| only == id) {
            for parent in graph.parents(id) {
                writeln!(out, "  {} -> {};", parent.index(), id.index())?;
            }
        }
    }
    writeln!(out, "}}")
}

fn node_attributes<'a>(step: &Step<'a>, is_hole: bool, terms: &Terms<'a>) -> String {
    let mut formula = content(step, terms);
    if let Some((end, _)) = formula.char_indices().nth(LONGEST_NODE_LABEL) {
        formula.replace_range(end.., "…");
    }
    let (note, style) = match step.origin {
        _ if is_hole => (" (hole)", ", fillcolor=mistyrose, color=red, penwidth=2"),
        Origin::Axiom(_) => ("", ", fillcolor=lightblue"),
        Origin::Conjecture(_) => (" (conjecture)", ", fillcolor=palegreen"),
        Origin::Definition => ("", ", fillcolor=lightyellow"),
        Origin::Inference => ("", ""),
    };
    let escaped = |text: &str| text.replace('\\', "\\\\").replace('"', "\\\"");
    let title = escaped(&format!("{}: {}{note}", step.name, step.rule));
    format!("label=\"{title}\\n{}\"{style}", escaped(&formula))
}
