//! One step as a TPTP problem: its parents are the axioms, and its conclusion the conjecture.

use crate::diagnostic::Error;
use crate::kernel::{self, Head, SymbolId, Term, Terms};
use crate::problem::Signature;
use crate::source::Source;
use crate::syntax;
use crate::{elab, graph};
use rustc_hash::FxHashSet;
use std::io::Write;

/// Writes the step named `step` and its parents as a problem for a prover. All variables are
/// quantified, and in a typed proof the symbols that occur are declared.
pub fn slice(source: &Source, step: &str, out: &mut dyn Write) -> Result<(), Error> {
    let (syntax_arenas, term_arenas) = (syntax::Arenas::default(), kernel::Arenas::default());
    let (no_problem, terms) = (Signature::default(), Terms::new(&term_arenas));
    let file = syntax::parse_proof(source, &no_problem.declarations, &syntax_arenas)?;
    let graph = graph::build(&file, &no_problem, elab::classify, &terms)?;
    let id = graph.find(step)?;
    let parents = graph.parents(id).into_iter().map(|parent| (&graph.steps[parent], "axiom"));
    let steps = parents.chain([(&graph.steps[id], "conjecture")]);
    let formulas: Vec<_> = steps.map(|(step, role)| (&step.name, role, step.as_printed(&terms))).collect();

    let mut symbols = FxHashSet::default();
    terms.collect_symbols(formulas.iter().map(|&(_, _, formula)| formula), &mut symbols);
    let mut symbols: Vec<_> = symbols.into_iter().collect();
    // A sort is numbered before the symbols whose types mention it.
    symbols.sort_unstable();
    let types = symbols.iter().map(|&symbol| terms.symbol(symbol));
    let sorts = types.flat_map(|symbol| {
        symbol.params.iter().chain(Some(&symbol.result).filter(|sort| sort.head != Head::Prop))
    });
    let (mut typed, mut is_thf) = (false, false);
    for term in sorts.copied().chain(formulas.iter().map(|&(_, _, formula)| formula)) {
        term.visit(&mut |part| {
            is_thf |= matches!(part.head, Head::Arrow | Head::Choice);
            typed |= is_thf || matches!(part.head, Head::Set | Head::Prop);
            !is_thf
        });
    }
    let language = if is_thf {
        "thf"
    } else if typed {
        "tff"
    } else {
        "fof"
    };

    let mut text = format!("% Step {step}, by {}, from its parents.\n", graph.steps[id].rule);
    symbols.retain(|&symbol| typed && !terms.symbol(symbol).is_interpreted());
    for (number, &symbol) in symbols.iter().enumerate() {
        let (name, ty) = (&terms.symbol(symbol).name, type_of(symbol, &terms, is_thf));
        text += &format!("{language}(type_{number}, type, {name}: {ty}).\n");
    }
    for (name, role, formula) in formulas {
        text += &format!("{language}({name}, {role}, {}).\n", show(&terms, formula, 0, is_thf));
    }
    // Provers take a `$` name for one of their own, so splits get a name that occurs nowhere.
    if text.contains("$spl") {
        let mut name = "split".to_owned();
        while text.contains(&name) {
            name.push('_');
        }
        text = text.replace("$spl", &name);
    }
    Ok(out.write_all(text.as_bytes())?)
}

fn show<'a>(terms: &Terms<'a>, term: Term<'a>, binders: u32, is_thf: bool) -> String {
    if is_thf {
        terms.show_as_thf(term, binders).to_string()
    } else {
        terms.show_under(term, binders).to_string()
    }
}

fn type_of<'a>(symbol: SymbolId, terms: &Terms<'a>, is_thf: bool) -> String {
    let kernel::Symbol { params, result, .. } = terms.symbol(symbol);
    // The arguments of a sort constructor are sorts too, but `!>` does not bind them.
    let bound = params.iter().take_while(|param| param.head == Head::Set && result.head != Head::Set).count();
    let show = |(sort, at): (&Term<'a>, u32)| show(terms, *sort, at, is_thf);
    let mut sorts: Vec<_> = params.iter().chain([result]).zip(0..).skip(bound).map(show).collect();
    let result = sorts.pop().unwrap_or_default();
    let body = match sorts.as_slice() {
        [] => result,
        [only] => format!("{only} > {result}"),
        several if is_thf => format!("{} > {result}", several.join(" > ")),
        several => format!("({}) > {result}", several.join(" * ")),
    };
    let binders: Vec<_> = (0..bound).map(|at| format!("Y{at}: $tType")).collect();
    if binders.is_empty() { body } else { format!("!>[{}]: ({body})", binders.join(", ")) }
}
