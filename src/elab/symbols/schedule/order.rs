//! Sorts the steps topologically. The graph's own order is not enough, since a step need not cite
//! the definition of a symbol that it mentions.

use super::faults::{announces, fault};
use crate::diagnostic::Error;
use crate::graph::{Doubt, Graph, StepId, accuse};
use crate::kernel::{SymbolId, Terms};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use petgraph::visit::DfsPostOrder;

/// `user` mentions `symbol`, and so must come after `introducer`.
pub(super) struct Dependency {
    pub user: StepId,
    pub symbol: SymbolId,
    pub introducer: StepId,
}

/// An edge from each step to each that must come before it.
type Prerequisites = DiGraph<(), ()>;

/// An order in which each step comes after its parents and its `dependencies`. It is an error if
/// there is none.
pub(super) fn order_steps(
    graph: &Graph<'_>,
    terms: &Terms<'_>,
    dependencies: &[Dependency],
) -> Result<Vec<StepId>, Error> {
    let mut prerequisites: Prerequisites = graph.steps.map(|_, _| (), |_, ()| ());
    prerequisites.reverse();
    for dependency in dependencies {
        prerequisites.add_edge(dependency.user, dependency.introducer, ());
    }
    // A post-order lists each step after all that it needs, and otherwise keeps the order of the
    // graph.
    let mut order = Vec::new();
    let mut walk = DfsPostOrder::empty(&prerequisites);
    for id in graph.steps.node_indices() {
        walk.move_to(id);
        while let Some(finished) = walk.next(&prerequisites) {
            order.push(finished);
        }
    }
    if !is_topological(&prerequisites, &order) {
        reject_cycles(graph, terms, &on_cycles(&prerequisites, dependencies))?;
    }
    Ok(order)
}

/// Whether each step comes after its prerequisites. A depth-first order fails that only if there is
/// a cycle.
fn is_topological(prerequisites: &Prerequisites, order: &[StepId]) -> bool {
    let mut positions = vec![0; order.len()];
    for (position, id) in order.iter().enumerate() {
        positions[id.index()] = position;
    }
    let mut edges = prerequisites.raw_edges().iter();
    edges.all(|edge| positions[edge.target().index()] <= positions[edge.source().index()])
}

/// The dependencies whose two steps are in one strongly connected component.
fn on_cycles<'d>(
    prerequisites: &Prerequisites,
    dependencies: &'d [Dependency],
) -> Vec<&'d Dependency> {
    let mut component = vec![0; prerequisites.node_count()];
    for (number, members) in kosaraju_scc(prerequisites).into_iter().enumerate() {
        for id in members {
            component[id.index()] = number;
        }
    }
    let is_on_cycle = |dependency: &&Dependency| {
        component[dependency.user.index()] == component[dependency.introducer.index()]
    };
    dependencies.iter().filter(is_on_cycle).collect()
}

/// Reports the first of the `circular` dependencies, if there is one.
fn reject_cycles(
    graph: &Graph<'_>,
    terms: &Terms<'_>,
    circular: &[&Dependency],
) -> Result<(), Error> {
    let Some(first) = circular.first() else {
        return Ok(());
    };
    // Which step introduces a symbol that none announces is only a guess, so the cycle may be
    // vdkc's mistake.
    let guessed = circular.iter().find(|dependency| {
        !announces(
            &graph.steps[dependency.introducer],
            dependency.symbol,
            terms,
        )
    });
    let doubt =
        guessed.map(|dependency| Doubt::Symbol(terms.symbol(dependency.symbol).name.clone()));

    let name = &terms.symbol(first.symbol).name;
    let other = &graph.steps[first.introducer].name;
    let message = format!(
        "the definition of {name} is circular: step {other} introduces it, and depends on this step"
    );
    let diagnostic = fault(
        graph,
        first.user,
        &message,
        Some((first.introducer, "introduces it")),
    );
    Err(accuse(diagnostic, doubt.as_ref()))
}
