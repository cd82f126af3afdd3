//! From the syntax tree to the graph: types the steps that the refutation depends on.

use super::dependencies::{Line, Lines, Needed};
use super::doubt::Doubt;
use super::steps::{Graph, Origin, Step, StepId};
use super::typing::Typing;
use crate::diagnostic::{Diagnostic, Error, Span};
use crate::dialect::is_clausification;
use crate::dialect::symbols::is_printed_faithfully;
use crate::kernel::{Logic, SymbolId, Term, Terms};
use crate::problem::Signature;
use crate::problem::reader::Reader;
use crate::syntax::ASK_FOR_TYPES;
use crate::syntax::ast::{Body, File, Language, Statement};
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

/// Types the steps of a proof and links them. A symbol that `problem` has is that symbol, with its
/// type.
pub(crate) fn build<'s, 'a>(
    file: &File<'s>,
    extent: Extent,
    problem: &Signature<'s, 'a>,
    terms: &Terms<'a>,
) -> Result<Graph<'a>, Error> {
    let is_whole = extent == Extent::Whole;
    let lines = Lines::of(file, is_whole)?;
    let refutations = lines.refutations()?;
    let refutation = *refutations.last().expect("there is a refutation");
    // A conjecture is part of the theorem even if the refutation does without it.
    let roots =
        (0..lines.all.len()).filter(|&line| is_whole || lines.all[line].statement.is_conjecture());
    let mut needed = lines.parents_first(roots.chain(refutations))?;
    // Inputs go first: their undeclared symbols have default types, whatever later steps do with
    // them.
    needed.sort_by_key(|step| !step.annotation.origin.is_input());

    let first_own_symbol = terms.symbol_count();
    let mut typing = Typing::new(file, problem, terms);
    typing.keeps_formulas = is_whole;
    let edges = needed.iter().map(|step| step.parents.len()).sum();
    let mut builder = Builder {
        lines: &lines,
        typing,
        steps: DiGraph::with_capacity(needed.len(), edges),
        ids: vec![StepId::end(); lines.all.len()],
        last_child: vec![StepId::end(); lines.all.len()],
        definitions: (!is_whole).then(FxHashMap::default),
        first_doubt: needed.iter().find_map(|step| step.annotation.doubt.clone()),
        has_fool_input: false,
        may_have_lets: FxHashSet::default(),
    };
    for step in needed {
        builder.add(step)?;
    }
    let mut languages = lines.all.iter().map(|line| line.statement.language);
    let is_thf = languages.any(|language| language == Language::Thf);
    let mut graph = Graph {
        steps: builder.steps,
        refutation: builder.ids[refutation],
        needs_problem: builder.typing.needs_problem,
        declared: declared_symbols(file, terms),
        has_inferred_types: file.statements().any(|line| is_inferred(line.span)),
        logic: Logic::of_syntax(is_thf, builder.has_fool_input),
    };
    graph.uncurry_skolem_symbols(first_own_symbol, terms);
    Ok(graph)
}

/// A graph under construction.
struct Builder<'t, 's, 'a> {
    lines: &'t Lines<'t, 's>,
    typing: Typing<'t, 's, 'a>,
    steps: DiGraph<Step<'a>, ()>,
    /// The step of each line that has been added.
    ids: Vec<StepId>,
    /// For each line, the last step that cited it. A parent that is cited twice gets one edge.
    last_child: Vec<StepId>,
    /// The step for each definition so far. None if repeats are kept.
    definitions: Option<FxHashMap<Term<'a>, StepId>>,
    /// A doubt of any step's annotation: the proof may then be by a prover that vdkc does not know.
    first_doubt: Option<Doubt>,
    has_fool_input: bool,
    /// The lines with a `$let` or an `$ite` that have only one reading so far.
    may_have_lets: FxHashSet<usize>,
}

impl<'s, 'a> Builder<'_, 's, 'a> {
    /// Adds a line whose parents have been added.
    fn add(&mut self, needed: Needed<'s>) -> Result<(), Error> {
        let Needed {
            line,
            annotation,
            parents,
        } = needed;
        let Line { statement, formula } = self.lines.all[line];
        let typed = self
            .typing
            .step(formula, statement.language, &annotation.origin);
        self.require_same_types(statement)?;
        let (formula, clause) = typed.map_err(|diagnostic| ill_typed(*diagnostic, statement))?;
        self.has_fool_input |= annotation.origin.is_input() && self.typing.locals().has_met_fool;
        if annotation.origin == Origin::Definition
            && let Some(earlier) = formula.and_then(|formula| self.earlier_definition(formula))
        {
            self.ids[line] = earlier;
            return Ok(());
        }
        let step_named = |name| Some(self.ids[self.lines.named(name)?]);
        let record = annotation
            .record
            .into_iter()
            .map(|inference| inference.map(step_named));
        let id = self.steps.add_node(Step {
            name: statement.name.to_owned(),
            rule: annotation.rule.to_owned(),
            kind: annotation.kind,
            origin: annotation.origin,
            formula,
            clause,
            binder_numbers: self.typing.scope.binder_numbers(),
            named_lets: None,
            new_symbols: annotation.new_symbols,
            may_introduce: annotation.may_introduce,
            doubt: annotation.doubt,
            record: record.collect(),
            span: statement.span,
        });
        self.ids[line] = id;
        if self.typing.locals().has_met_fool {
            self.may_have_lets.insert(line);
        } else if let (&[parent], Some(clause)) = (&parents[..], clause)
            && self.may_have_lets.contains(&parent)
            && is_clausification(annotation.rule)
            && self.typing.mentions_let(clause.complements)
        {
            self.name_lets(parent)?;
        }
        for parent in parents {
            if self.last_child[parent] != id {
                self.last_child[parent] = id;
                self.steps.add_edge(self.ids[parent], id, ());
            }
        }
        Ok(())
    }

    /// Gives the line its second reading. It is then a formula, even if it looks like a clause.
    fn name_lets(&mut self, line: usize) -> Result<(), Error> {
        let Line { statement, formula } = self.lines.all[line];
        let readings = self.typing.both_readings(formula);
        let (expanded, named) = readings.map_err(|diagnostic| ill_typed(*diagnostic, statement))?;
        let step = &mut self.steps[self.ids[line]];
        step.formula = Some(expanded);
        step.clause = None;
        step.named_lets = Some(Box::new(named));
        self.may_have_lets.remove(&line);
        Ok(())
    }

    /// Vampire defines a `let` once for each copy of it, and the repeats are the same step. If no
    /// step has this definition yet, the next one is noted for it.
    fn earlier_definition(&mut self, formula: Term<'a>) -> Option<StepId> {
        let next = StepId::new(self.steps.node_count());
        let first = *self.definitions.as_mut()?.entry(formula).or_insert(next);
        (first != next).then_some(first)
    }

    /// Refuses the statement just typed if the problem gives one of its symbols another type.
    fn require_same_types(&self, statement: &Statement<'s>) -> Result<(), Error> {
        let Some(symbol) = self.typing.retyped else {
            return Ok(());
        };
        let terms = self.typing.terms;
        let fault = retyped(terms, symbol, statement.name, statement.span);
        let doubt = self
            .first_doubt
            .clone()
            .or_else(|| doubt_of_type(terms, symbol));
        Err(self.lines.accuse(fault, doubt))
    }
}

/// An inferred declaration has no place in the text.
fn is_inferred(span: Span) -> bool {
    span == Span::default()
}

fn ill_typed(diagnostic: Diagnostic, statement: &Statement<'_>) -> Error {
    let mut diagnostic = diagnostic.within(&format!("step {}", statement.name));
    if diagnostic.labels.iter().any(|&(span, _)| is_inferred(span)) {
        let caption = "the types of this step could not be inferred";
        diagnostic.labels = vec![(statement.span, caption.to_owned())];
        diagnostic.help = Some(ASK_FOR_TYPES.to_owned());
    }
    Error::Unreadable(diagnostic)
}

/// The symbols that the text of the proof declares.
fn declared_symbols(file: &File<'_>, terms: &Terms<'_>) -> Vec<SymbolId> {
    let mut names = FxHashSet::default();
    for statement in file.statements() {
        if let Body::Typing { symbol, .. } = statement.body
            && !is_inferred(statement.span)
        {
            names.insert(symbol);
        }
    }
    terms
        .symbol_ids()
        .filter(|&id| names.contains(terms.symbol(id).name.as_str()))
        .collect()
}

/// Says that an input of the proof and the problem disagree on the type of a symbol.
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
