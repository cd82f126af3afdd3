//! What has to be known of the whole program before the first command.

use super::statement::Statement;
use crate::backends::lpi::{self, Script};
use crate::backends::{Backend, Namer};
use crate::kernel::{
    DataFact, FactId, Head, Interpretation, Justification, Part, Principle, Program, Proofs, Rule, Sequent,
    Symbol, SymbolId,
};
use typed_arena::Arena;

pub(super) struct Plan<'a, 'n> {
    pub statement: Statement<'a>,
    pub script: Script,
    pub needed: Vec<bool>,
    /// Whether each fact rests on the negated conjecture, and so takes a proof of that first.
    pub conditional: Vec<bool>,
    pub names: Names<'n>,
}

pub(super) struct Names<'n> {
    pub globals: &'n Arena<lpi::Global<'n>>,
    pub text: &'n Arena<u8>,
    pub namer: Namer,
    pub symbols: Vec<Option<&'n lpi::Global<'n>>>,
    pub facts: Vec<Option<&'n lpi::Global<'n>>>,
    /// How many lemmas have been given a number for a name.
    pub lemmas: usize,
}

impl<'n> Names<'n> {
    pub fn global(&self, name: &str, role: lpi::Role) -> &'n lpi::Global<'n> {
        self.globals.alloc(lpi::Global { name: self.text.alloc_str(name), role })
    }

    pub fn symbol<'a>(
        &mut self,
        program: &Program<'a>,
        proofs: &Proofs<'a>,
        id: SymbolId,
    ) -> &'n lpi::Global<'n> {
        if let Some(global) = self.symbols[id.0 as usize] {
            return global;
        }
        let role = match proofs.symbol(id).result.head {
            _ if program.definitions.contains(id) || proofs.is_abbreviation(id) => lpi::Role::Definition,
            Head::Set => lpi::Role::Sort,
            _ => lpi::Role::Symbol,
        };
        let name =
            self.namer.symbol(theory_name(proofs.symbol(id)).as_ref().unwrap_or(&proofs.symbol(id).name));
        let global = self.global(&name, role);
        self.symbols[id.0 as usize].insert(global)
    }

    pub fn fact(&mut self, program: &Program<'_>, proofs: &Proofs<'_>, id: FactId) -> &'n lpi::Global<'n> {
        if let Some(global) = self.facts[id.0] {
            return global;
        }
        let fact = &program.facts[id.0];
        let (name, role) = match fact.justification {
            Justification::Axiom(_) => (self.namer.step("ax_", fact.step), lpi::Role::Axiom),
            Justification::Hole => (self.namer.step("sorry_", fact.step), lpi::Role::Hole),
            Justification::Theory(Principle::Unfolding(symbol)) => {
                let unfolded = self.symbols[symbol.0 as usize].map_or("", |global| global.name);
                (self.namer.step("unfold_", unfolded), lpi::Role::Theorem)
            }
            Justification::Theory(Principle::PropositionalExtensionality) => return &lpi::PROP_EXT,
            Justification::Theory(Principle::FunctionalExtensionality) => return &lpi::FUN_EXT,
            Justification::Theory(principle) => match principle.full_name() {
                Some(name) => (self.namer.step(&name, ""), lpi::Role::Axiom),
                None => (self.namer.step("data_", &data_name(proofs, principle)), lpi::Role::Axiom),
            },
            _ if fact.auxiliary && program.is_optimised => {
                self.lemmas += 1;
                (self.namer.step("l", &self.lemmas.to_string()), lpi::Role::Theorem)
            }
            _ => (self.namer.step(if fact.auxiliary { "for_" } else { "" }, fact.step), lpi::Role::Theorem),
        };
        let global = self.global(&name, role);
        self.facts[id.0].insert(global)
    }
}

/// How to print a program.
pub(crate) struct Job<'j> {
    pub backend: &'j dyn Backend,
    /// Prints only the commands of this step.
    pub only: Option<&'j str>,
}

pub(super) fn plan<'a, 'n>(
    sequent: &Sequent<'a>,
    program: &Program<'a>,
    proofs: &Proofs<'a>,
    mut names: Names<'n>,
) -> Plan<'a, 'n> {
    let needed = program.needed();
    let mut conditional = vec![false; needed.len()];
    for (at, fact) in program.facts.iter().enumerate() {
        let mut is_conditional = matches!(fact.justification, Justification::Supposition);
        if needed[at]
            && sequent.goal.is_some()
            && let Some(proof) = fact.proof()
        {
            proof.visit(&mut |node| {
                is_conditional |= matches!(node.rule, Rule::Fact(cited) if conditional[cited.0])
            });
        }
        conditional[at] = is_conditional;
    }
    let statement = Statement::new(sequent, program, proofs);
    // A law has the same statement in every script, so its symbols have first pick.
    for id in
        (0..proofs.symbol_count() as u32).map(SymbolId).filter(|&id| theory_name(proofs.symbol(id)).is_some())
    {
        names.symbol(program, proofs, id);
    }
    // A symbol that can keep its name does, whatever else would like that name.
    for &id in &statement.signature {
        if names.namer.is_available(&proofs.symbol(id).name) {
            names.symbol(program, proofs, id);
        }
    }
    Plan {
        script: Script { compact: program.is_optimised, ..Script::default() },
        needed,
        conditional,
        statement,
        names,
    }
}

/// Such as `s_int`, `int_sum`, `int_5` and `rat_minus_1_2`. A long numeral is told from others by a suffix.
pub(super) fn theory_name(symbol: &Symbol<'_>) -> Option<String> {
    const MOST_DIGITS: usize = 40;
    Some(match &symbol.interpretation {
        Interpretation::Numbers(domain) => format!("s_{}", domain.name()),
        Interpretation::Operator(domain, operator) => format!("{}_{}", domain.name(), operator.name()),
        Interpretation::Numeral(domain, value) => {
            let digits = value.to_string().replace('-', "minus_").replace('/', "_");
            format!("{}_{}", domain.name(), if digits.len() > MOST_DIGITS { "numeral" } else { &digits })
        }
        &Interpretation::Array(symbol) => {
            ["s_array", "array_select", "array_store"][symbol as usize].to_owned()
        }
        Interpretation::Conditional => "s_ite".to_owned(),
        _ => return None,
    })
}

/// Such as `nil_cons_distinct` and `list_induction`.
fn data_name(proofs: &Proofs<'_>, principle: Principle<'_>) -> String {
    let Principle::Data(datatype, fact) = principle else { return "distinct".to_owned() };
    let (parts, kind) = match fact {
        DataFact::Distinct(first, second) => {
            (vec![Part::Constructor(first), Part::Constructor(second)], "distinct")
        }
        DataFact::Injective(at, _) => (vec![Part::Constructor(at)], "injective"),
        DataFact::Selects(at, field) => (vec![Part::Selector(at, field)], "selects"),
        DataFact::Tests(tester, at) => (vec![Part::Tester(tester), Part::Constructor(at)], "tests"),
        DataFact::Exhaustive => (vec![Part::Sort], "exhaustive"),
        DataFact::Induction => (vec![Part::Sort], "induction"),
    };
    let symbols = parts.into_iter().filter_map(|part| proofs.find(&Interpretation::Data(datatype, part)));
    let names = symbols.map(|symbol| proofs.symbol(symbol).name.trim_matches(['\'', '$']));
    Vec::from_iter(names.chain([kind])).join("_")
}
