//! The names of a script. No two things have the same.

use crate::backends::lpi::{Global, Role};
use crate::backends::{Namer, Naming};
use crate::kernel::{DataFact, Head, Interpretation, Part, Symbol, SymbolId, Terms, TheoryAxiom};
use crate::limits::messages::MOST_DIGITS;
use bumpalo::Bump;

pub(crate) const CONJECTURE: Global<'static> = Global {
    name: "conjecture",
    role: Role::Definition,
};

pub(super) struct Names<'n> {
    arena: &'n Bump,
    namer: Namer,
    symbols: Vec<Option<&'n Global<'n>>>,
}

impl<'n> Names<'n> {
    /// The symbols of theories have first pick, since a law has the same statement in every script.
    /// Then each of the `signature` that can keep its name does, whatever else would like that
    /// name.
    pub fn new(arena: &'n Bump, naming: Naming, terms: &Terms<'_>, signature: &[SymbolId]) -> Self {
        let mut names = Self {
            arena,
            namer: Namer::new(naming),
            symbols: vec![None; terms.symbol_count()],
        };
        for id in terms
            .symbol_ids()
            .filter(|&id| theory_name(terms.symbol(id)).is_some())
        {
            names.declared_symbol(terms, id);
        }
        for &id in signature {
            if names.namer.is_available(&terms.symbol(id).name) {
                names.declared_symbol(terms, id);
            }
        }
        names
    }

    /// A symbol of the problem or of a theory.
    pub fn declared_symbol(&mut self, terms: &Terms<'_>, id: SymbolId) -> &'n Global<'n> {
        if let Some(global) = self.symbols[id.0 as usize] {
            return global;
        }
        let role = match terms.symbol(id).result.head {
            _ if terms.is_abbreviation(id) => Role::Definition,
            Head::Set => Role::Sort,
            _ => Role::Symbol,
        };
        self.symbol(terms, id, role)
    }

    /// The role counts only where the symbol is first named.
    pub fn symbol(&mut self, terms: &Terms<'_>, id: SymbolId, role: Role) -> &'n Global<'n> {
        if let Some(global) = self.symbols[id.0 as usize] {
            return global;
        }
        let symbol = terms.symbol(id);
        let name = self
            .namer
            .symbol(theory_name(symbol).as_ref().unwrap_or(&symbol.name));
        let global = self.global(&name, role);
        self.symbols[id.0 as usize].insert(global)
    }

    /// A new name that is made of the two parts.
    pub fn fresh(&mut self, prefix: &str, stem: &str, role: Role) -> &'n Global<'n> {
        let name = self.namer.step(prefix, stem);
        self.global(&name, role)
    }

    pub fn theory_axiom(&mut self, terms: &Terms<'_>, axiom: TheoryAxiom<'_>) -> &'n Global<'n> {
        match axiom.full_name() {
            Some(law) => self.fresh(&law, "", Role::Axiom),
            None => self.fresh("data_", &data_name(terms, axiom), Role::Axiom),
        }
    }

    fn global(&self, name: &str, role: Role) -> &'n Global<'n> {
        self.arena.alloc(Global {
            name: self.arena.alloc_str(name),
            role,
        })
    }
}

/// Such as `s_int`, `int_sum`, `int_5` and `rat_minus_1_2`. A long numeral is told from others by a
/// suffix.
fn theory_name(symbol: &Symbol<'_>) -> Option<String> {
    Some(match &symbol.interpretation {
        Interpretation::Numbers(domain) => format!("s_{}", domain.name()),
        Interpretation::Operator(domain, operator) => {
            format!("{}_{}", domain.name(), operator.name())
        }
        Interpretation::Numeral(domain, value) => {
            let digits = value.to_string().replace('-', "minus_").replace('/', "_");
            let is_long = digits.len() > MOST_DIGITS;
            let stem = if is_long { "numeral" } else { &digits };
            format!("{}_{stem}", domain.name())
        }
        &Interpretation::Array(symbol) => {
            ["s_array", "array_select", "array_store"][symbol as usize].to_owned()
        }
        Interpretation::Conditional => "s_ite".to_owned(),
        _ => return None,
    })
}

/// Such as `nil_cons_distinct` and `list_induction`.
fn data_name(terms: &Terms<'_>, axiom: TheoryAxiom<'_>) -> String {
    let TheoryAxiom::Data(datatype, fact) = axiom else {
        return "distinct".to_owned();
    };
    let (parts, kind) = match fact {
        DataFact::Distinct(first, second) => (
            vec![Part::Constructor(first), Part::Constructor(second)],
            "distinct",
        ),
        DataFact::Injective(at, _) => (vec![Part::Constructor(at)], "injective"),
        DataFact::Selects(at, field) => (vec![Part::Selector(at, field)], "selects"),
        DataFact::Tests(tester, at) => (vec![Part::Tester(tester), Part::Constructor(at)], "tests"),
        DataFact::Exhaustive => (vec![Part::Sort], "exhaustive"),
        DataFact::Induction => (vec![Part::Sort], "induction"),
    };
    let symbols = parts
        .into_iter()
        .filter_map(|part| terms.find(&Interpretation::Data(datatype, part)));
    let names = symbols.map(|symbol| terms.symbol(symbol).name.trim_matches(['\'', '$']));
    Vec::from_iter(names.chain([kind])).join("_")
}
