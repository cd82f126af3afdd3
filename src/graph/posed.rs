//! From formulas to the text of a problem, for a prover.

use super::given::enter;
use crate::dialect::symbols::SPLIT_PREFIX;
use crate::kernel::{self, Head, Input, SymbolId, Term, Terms};
use crate::problem::Signature;
use crate::syntax::Arenas;
use rustc_hash::FxHashSet;

pub(crate) struct Posed {
    /// All variables are quantified. If there are types, the symbols that occur are declared.
    pub text: String,
    symbols: Vec<SymbolId>,
    /// Provers take a `$` name for one of their own, so the names of splits start with this, which occurs nowhere else.
    split_stem: String,
}

impl Posed {
    pub fn new<'a>(terms: &Terms<'a>, axioms: &[Input<'a>], conjecture: Input<'a>) -> Self {
        let inputs = axioms
            .iter()
            .map(|axiom| (axiom, "axiom"))
            .chain([(&conjecture, "conjecture")]);
        let formulas: Vec<_> = inputs
            .map(|(input, role)| (input.name, role, input.formula))
            .collect();
        let mut symbols = FxHashSet::default();
        terms.collect_symbols(
            formulas.iter().map(|&(_, _, formula)| formula),
            &mut symbols,
        );
        let mut symbols: Vec<_> = symbols.into_iter().collect();
        // A sort is numbered before the symbols whose types mention it.
        symbols.sort_unstable();
        let types = symbols.iter().map(|&symbol| terms.symbol(symbol));
        let sorts = types.flat_map(|symbol| {
            symbol
                .params
                .iter()
                .chain(Some(&symbol.result).filter(|sort| sort.head != Head::Prop))
        });
        let (mut typed, mut is_thf) = (false, false);
        for term in sorts
            .copied()
            .chain(formulas.iter().map(|&(_, _, formula)| formula))
        {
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

        let mut text = String::new();
        symbols.retain(|&symbol| !terms.symbol(symbol).is_interpreted());
        for (number, &symbol) in symbols.iter().enumerate().filter(|_| typed) {
            let (name, ty) = (&terms.symbol(symbol).name, type_of(symbol, terms, is_thf));
            text += &format!("{language}(type_{number}, type, {name}: {ty}).\n");
        }
        for (name, role, formula) in formulas {
            text += &format!(
                "{language}({name}, {role}, {}).\n",
                show(terms, formula, 0, is_thf)
            );
        }
        let mut split_stem = "split".to_owned();
        while text.contains(&split_stem) {
            split_stem.push('_');
        }
        Self {
            text: text.replace(SPLIT_PREFIX, &split_stem),
            symbols,
            split_stem,
        }
    }

    /// What the names in a proof of it stand for.
    pub fn signature<'s, 'a>(
        &self,
        terms: &Terms<'a>,
        arenas: &'s Arenas<'s>,
    ) -> Signature<'s, 'a> {
        let mut signature = Signature::default();
        for &symbol in &self.symbols {
            enter(
                &mut signature,
                terms,
                arenas,
                arenas.name(
                    &terms
                        .symbol(symbol)
                        .name
                        .replace(SPLIT_PREFIX, &self.split_stem),
                ),
                symbol,
            );
        }
        signature
    }
}

fn show<'a>(terms: &Terms<'a>, term: Term<'a>, binders: u32, is_thf: bool) -> String {
    if is_thf {
        terms.show_as_thf(term, binders).to_string()
    } else {
        terms.show_under(term, binders).to_string()
    }
}

fn type_of<'a>(symbol: SymbolId, terms: &Terms<'a>, is_thf: bool) -> String {
    let declared @ kernel::Symbol { params, result, .. } = terms.symbol(symbol);
    let bound = declared.sort_arity();
    let show = |(sort, at): (&Term<'a>, u32)| show(terms, *sort, at, is_thf);
    let mut sorts: Vec<_> = params
        .iter()
        .chain([result])
        .zip(0..)
        .skip(bound)
        .map(show)
        .collect();
    let result = sorts.pop().unwrap_or_default();
    let body = match sorts.as_slice() {
        [] => result,
        [only] => format!("{only} > {result}"),
        several if is_thf => format!("{} > {result}", several.join(" > ")),
        several => format!("({}) > {result}", several.join(" * ")),
    };
    let binders: Vec<_> = (0..bound).map(|at| format!("Y{at}: $tType")).collect();
    if binders.is_empty() {
        body
    } else {
        format!("!>[{}]: ({body})", binders.join(", "))
    }
}
