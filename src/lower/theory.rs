//! The commands for numbers, arrays, `$ite`, laws and facts about data. A verdict trusts this module.

use super::command::{Lowerer, Meaning};
use crate::backends::lpi::{Arithmetic, Command, Global};
use crate::kernel::{
    Domain, Head, Interpretation, Operator, Principle, Proof, Proofs, Rule, SymbolId, Term, Terms,
};

/// Makes all that a numeral or an operator may abbreviate, so that lowering meets no new symbol.
pub(super) fn complete_signature(terms: &Terms<'_>) {
    if Domain::ALL.into_iter().any(|domain| terms.has(&Interpretation::Numbers(domain))) {
        for domain in Domain::ALL {
            Operator::ALL.iter().for_each(|&operator| _ = terms.operate(domain, operator, &[]));
            (0..2).for_each(|digit: u8| _ = terms.numeral(domain, digit.into(), None));
        }
    }
}

impl<'a, 'n> Lowerer<'_, 'a, 'n> {
    /// Declares or defines the symbol, if it is `$ite`, or one of arithmetic or of arrays.
    pub fn theory_symbol(&mut self, id: SymbolId, global: Global<'n>) -> bool {
        let (proofs, symbol, digits) =
            (self.proofs, self.proofs.symbol(id), &mut [String::new(), String::new()]);
        let meaning = match &symbol.interpretation {
            Interpretation::Numbers(domain) => {
                self.uses.uses_numbers[*domain as usize] = true;
                Some(Meaning::Numbers(Arithmetic::Sort(domain.name())))
            }
            Interpretation::Operator(domain, operator) => {
                Some(Meaning::Numbers(Arithmetic::Operator(domain.name(), operator.name())))
            }
            Interpretation::Numeral(domain, value) => {
                *digits = [value.numerator().to_string(), value.denominator().to_string()];
                Some(Meaning::Numbers(Arithmetic::Numeral(domain.name(), &digits[0], &digits[1])))
            }
            &Interpretation::Array(symbol) => {
                self.uses.uses_arrays = true;
                Some(Meaning::Arrays(["sort", "select", "store"][symbol as usize]))
            }
            Interpretation::Conditional => None,
            _ => return false,
        };
        let body = proofs.abbreviation(id).map(|(params, body)| proofs.abstracted(&params, body).1);
        self.build_as(meaning, |builder| {
            let ty = builder.symbol_type(symbol);
            match body.map(|body| builder.in_full(|builder| builder.definiens(&symbol.params, body))) {
                Some(body) => Command::Define { global, ty: Some(ty), body },
                None => Command::Declare { global, ty },
            }
        });
        true
    }

    pub fn principle(&mut self, principle: Principle<'a>, statement: Term<'a>, global: Global<'n>) {
        let proofs = self.proofs;
        let (meaning, proof) = match principle {
            Principle::Law(_) | Principle::Induction { .. } => (
                principle.law_name().map(|(scope, name)| Meaning::Numbers(Arithmetic::Law(scope, name))),
                None,
            ),
            Principle::Array(law) => (Some(Meaning::Arrays(law.name())), None),
            Principle::Unfolding(symbol) => match proofs.symbol(symbol).interpretation {
                Interpretation::Numeral(domain, _) | Interpretation::Operator(domain, _) => (
                    Some(Meaning::Numbers(Arithmetic::Unfolding(domain.name()))),
                    Some(by_conversion(proofs, statement)),
                ),
                _ => (None, Some(by_conversion(proofs, statement))),
            },
            // These are the prelude's.
            Principle::PropositionalExtensionality => {
                return (self.uses.uses_boolean_sort, self.uses.uses_propositional_extensionality) =
                    (true, true);
            }
            Principle::FunctionalExtensionality => return self.uses.uses_functional_extensionality = true,
            Principle::Objects(_) | Principle::Arguments(..) | Principle::Data(..) => (None, None),
        };
        self.build_as(meaning, |builder| {
            builder.in_full(|builder| match proof.map(|proof| builder.theorem(proof, false)) {
                Some((ty, body)) => Command::Define { global, ty: Some(ty), body },
                None => Command::Declare { global, ty: builder.statement(statement) },
            })
        });
    }
}

/// A proof of an equation or equivalence for a checker, to which its sides are the same by definition.
fn by_conversion<'a>(proofs: &Proofs<'a>, statement: Term<'a>) -> Proof<'a> {
    let vars = match statement.head {
        Head::Forall => proofs.values_for(statement, |at, sort| proofs.var(at as u32, sort)),
        _ => Vec::new(),
    };
    let sides = proofs.open(statement, &vars);
    let proof = if sides.head == Head::Iff {
        let identity = |&side: &Term<'a>| proofs.assume(&[side], proofs.hypothesis(side));
        proofs.node(Rule::Pair, &Vec::from_iter(sides.args.iter().map(identity)), sides)
    } else {
        proofs.node(Rule::Reflexivity, &[], sides)
    };
    proofs.fix(&vars, proof, statement)
}
