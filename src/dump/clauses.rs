//! The graph as text and as Graphviz input.

use crate::graph::{Graph, Origin, Step, StepId};
use crate::kernel::{SymbolId, Terms};
use std::collections::BTreeSet;
use std::io::{Result, Write};

/// Longer formulas are cut short in a drawing.
const LONGEST_LABEL: usize = 60;

fn content<'a>(step: &Step<'a>, terms: &Terms<'a>) -> String {
    match (step.clause, step.formula) {
        (Some(clause), _) => terms.show_clause(clause),
        (None, formula) => terms.show(formula.unwrap_or(terms.falsum())).to_string(),
    }
}

/// Writes all steps, or `only` one, after the symbols that they use.
pub(super) fn dump<'a>(
    graph: &Graph<'a>,
    terms: &Terms<'a>,
    only: Option<StepId>,
    out: &mut dyn Write,
) -> Result<()> {
    let shown: Vec<StepId> = graph
        .steps
        .node_indices()
        .filter(|&id| only.is_none_or(|only| only == id))
        .collect();
    let mut symbols: BTreeSet<SymbolId> = BTreeSet::new();
    for part in shown.iter().flat_map(|&id| graph.steps[id].parts()) {
        part.for_each_symbol(|symbol| _ = symbols.insert(symbol));
    }
    for symbol in symbols {
        writeln!(out, "symbol {}", terms.show_symbol(symbol))?;
    }
    for id in shown {
        let step = &graph.steps[id];
        let parents: Vec<&str> = graph
            .parents(id)
            .into_iter()
            .map(|parent| graph.steps[parent].name.as_str())
            .collect();
        let justification = match &step.origin {
            Origin::Axiom(name) => format!("axiom {}", name.as_deref().unwrap_or_default()),
            Origin::Conjecture(name) => {
                format!("conjecture {}", name.as_deref().unwrap_or_default())
            }
            Origin::Definition => format!("introduced by {}", step.rule),
            Origin::Inference => format!("by {} {}", step.rule, parents.join(" ")),
        };
        let kind = if step.clause.is_some() {
            "clause"
        } else {
            "formula"
        };
        writeln!(
            out,
            "\n{kind} {} {}\n  {}",
            step.name,
            justification.trim_end(),
            content(step, terms)
        )?;
    }
    Ok(())
}

/// Draws all steps, or `only` one with its parents.
pub(super) fn dot<'a>(
    graph: &Graph<'a>,
    terms: &Terms<'a>,
    is_hole: impl Fn(&str) -> bool,
    only: Option<StepId>,
    out: &mut dyn Write,
) -> Result<()> {
    let escaped = |text: &str| text.replace('\\', "\\\\").replace('"', "\\\"");
    let shown = only.map_or_else(
        || graph.steps.node_indices().collect(),
        |id| [graph.parents(id), vec![id]].concat(),
    );
    writeln!(
        out,
        "digraph proof {{\n  node [shape=box, style=\"rounded,filled\", fillcolor=white, fontname=Helvetica];"
    )?;
    for id in shown {
        let step = &graph.steps[id];
        let mut text = content(step, terms);
        if let Some((end, _)) = text.char_indices().nth(LONGEST_LABEL) {
            text.replace_range(end.., "…");
        }
        let (note, style) = match step.origin {
            _ if is_hole(&step.name) => (" (hole)", ", fillcolor=mistyrose, color=red, penwidth=2"),
            Origin::Axiom(_) => ("", ", fillcolor=lightblue"),
            Origin::Conjecture(_) => (" (conjecture)", ", fillcolor=palegreen"),
            Origin::Definition => ("", ", fillcolor=lightyellow"),
            Origin::Inference => ("", ""),
        };
        let (name, rule) = (escaped(&step.name), escaped(&step.rule));
        writeln!(
            out,
            "  {} [label=\"{name}: {rule}{note}\\n{}\"{style}];",
            id.index(),
            escaped(&text)
        )?;
        if only.is_none_or(|only| only == id) {
            graph
                .parents(id)
                .iter()
                .try_for_each(|parent| writeln!(out, "  {} -> {};", parent.index(), id.index()))?;
        }
    }
    writeln!(out, "}}")
}
