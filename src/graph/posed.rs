//! From formulas to the text of a problem, for a prover.

use super::given::enter;
use crate::dialect::symbols::SPLIT_PREFIX;
use crate::kernel::{self, Head, Input, SymbolId, Term, Terms};
use crate::problem::Signature;
use crate::syntax::Arenas;
use crate::syntax::ast::Language;
use rustc_hash::FxHashSet;

/// A problem that is put to an outside prover, with what it takes to read the answer.
pub(crate) struct Posed {
    /// All variables are quantified. If there are types, the symbols that occur are declared.
    pub text: String,
    /// The uninterpreted symbols that occur, each after the sorts of its type.
    symbols: Vec<SymbolId>,
    /// Provers take a `$` name for one of their own, so the names of splits start with this, which
    /// occurs nowhere else.
    split_stem: String,
}

impl Posed {
    pub fn new<'a>(terms: &Terms<'a>, axioms: &[Input<'a>], conjecture: Input<'a>) -> Self {
        let inputs = axioms.iter().chain([&conjecture]);
        let formulas: Vec<_> = inputs.map(|input| input.formula).collect();
        let mut symbols = FxHashSet::default();
        terms.collect_symbols(formulas.iter().copied(), &mut symbols);
        let mut symbols: Vec<_> = symbols.into_iter().collect();
        // A sort is numbered before the symbols whose types mention it.
        symbols.sort_unstable();
        let language = weakest_language(terms, &symbols, &formulas);
        let keyword = language.keyword();
        let is_thf = language == Language::Thf;

        let mut text = String::new();
        symbols.retain(|&symbol| !terms.symbol(symbol).is_interpreted());
        if language != Language::Fof {
            for (number, &symbol) in symbols.iter().enumerate() {
                let name = &terms.symbol(symbol).name;
                let ty = type_of(symbol, terms, is_thf);
                text += &format!("{keyword}(type_{number}, type, {name}: {ty}).\n");
            }
        }
        let mut state = |input: &Input<'a>, role: &str| {
            let formula = show(terms, input.formula, 0, is_thf);
            text += &format!("{keyword}({}, {role}, {formula}).\n", input.name);
        };
        for axiom in axioms {
            state(axiom, "axiom");
        }
        state(&conjecture, "conjecture");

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
            let name = terms
                .symbol(symbol)
                .name
                .replace(SPLIT_PREFIX, &self.split_stem);
            enter(&mut signature, terms, arenas, arenas.name(&name), symbol);
        }
        signature
    }
}

/// The first of FOF, TFF and THF that can state the formulas and the types of their symbols.
fn weakest_language<'a>(
    terms: &Terms<'a>,
    symbols: &[SymbolId],
    formulas: &[Term<'a>],
) -> Language {
    let sorts = symbols.iter().flat_map(|&symbol| {
        let kernel::Symbol { params, result, .. } = terms.symbol(symbol);
        params
            .iter()
            .chain((result.head != Head::Prop).then_some(result))
    });
    let mut language = Language::Fof;
    for term in sorts.chain(formulas) {
        term.visit(&mut |part| {
            match part.head {
                Head::Arrow | Head::Choice => language = Language::Thf,
                Head::Set | Head::Prop if language == Language::Fof => language = Language::Tff,
                _ => {}
            }
            language != Language::Thf
        });
    }
    language
}

fn show<'a>(terms: &Terms<'a>, term: Term<'a>, binders: u32, is_thf: bool) -> String {
    if is_thf {
        terms.show_as_thf(term, binders).to_string()
    } else {
        terms.show_under(term, binders).to_string()
    }
}

/// The type of the symbol, as a declaration spells it.
fn type_of<'a>(symbol: SymbolId, terms: &Terms<'a>, is_thf: bool) -> String {
    let declared @ kernel::Symbol { params, result, .. } = terms.symbol(symbol);
    let bound = declared.sort_arity();
    let mut sorts = Vec::new();
    for (binders, &sort) in params.iter().chain([result]).enumerate().skip(bound) {
        sorts.push(show(terms, sort, binders as u32, is_thf));
    }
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
