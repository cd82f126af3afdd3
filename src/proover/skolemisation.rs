//! A `skolemize` step is the Skolemisation that it names, and nothing more.

use super::details::{Breach, Details, ensure};
use crate::kernel::{Head, SymbolId, Term, Terms};
use crate::stack::deeper;
use crate::syntax::ast::{Binary, Expr, ExprKind, General};
use rustc_hash::FxHashSet;

pub(super) struct Skolemisations<'s> {
    /// The names of the problem's symbols, and of the Skolem symbols so far.
    pub taken: FxHashSet<&'s str>,
}

/// The formula with each chain of `&` or of `|` nested to the right.
pub(super) fn regrouped<'a>(terms: &Terms<'a>, formula: Term<'a>) -> Term<'a> {
    terms.rebuild(formula, |term, _| {
        matches!(term.head, Head::And | Head::Or).then_some(())?;
        let operands = term
            .operands(term.head)
            .into_iter()
            .map(|operand| deeper(|| regrouped(terms, operand)));
        terms.joined(term.head, &Vec::from_iter(operands))
    })
}

/// The names of the bound variables, in the order in which the typed formula has their quantifiers.
fn binder_names<'s>(expr: &Expr<'s>) -> Vec<&'s str> {
    let (mut pending, mut names) = (vec![expr], Vec::new());
    while let Some(expr) = pending.pop() {
        match expr.kind {
            ExprKind::Not(operand) => pending.push(operand),
            ExprKind::Binary(Binary::ImpliedBy, operands) => pending.extend(operands),
            ExprKind::Binary(_, operands) => pending.extend(operands.iter().rev()),
            ExprKind::Chain(_, operands) => pending.extend(operands.iter().rev()),
            ExprKind::Quantified(_, binders, body) => {
                names.extend(binders.iter().map(|binder| binder.name));
                pending.push(body);
            }
            _ => {}
        }
    }
    names
}

/// Takes one quantifier out of a formula.
struct Elimination<'e, 's, 'a> {
    terms: &'e Terms<'a>,
    /// Those of the quantifiers yet to come, and how many more of them come after the one to take out.
    names: &'e [&'s str],
    later: usize,
    /// None if the result does not have the Skolem symbol.
    symbol: Option<SymbolId>,
    args: &'e [&'s str],
    /// The variables in scope, the innermost last, each with whether it is universal.
    scope: Vec<(&'s str, bool)>,
}

const NOT_THE_RESULT: &str = "its formula is not the parent with the Skolem term for the variable";

impl<'s, 'a> Elimination<'_, 's, 'a> {
    /// The polarity is none inside an equivalence.
    fn formula(&mut self, formula: Term<'a>, polarity: Option<bool>) -> Result<Term<'a>, Breach> {
        let (terms, opposite) = (self.terms, polarity.map(|positive| !positive));
        let polarities = match formula.head {
            Head::And | Head::Or => [polarity; 2],
            Head::Imp => [opposite, polarity],
            Head::Iff => [None; 2],
            Head::Forall | Head::Exists => return self.quantified(formula, polarity),
            _ => return Ok(formula),
        };
        let parts = deeper(|| {
            Ok::<_, Breach>([
                self.formula(formula.args[0], polarities[0])?,
                self.formula(formula.args[1], polarities[1])?,
            ])
        })?;
        Ok(terms.make(formula.head, &parts))
    }

    fn quantified(
        &mut self,
        formula: Term<'a>,
        polarity: Option<bool>,
    ) -> Result<Term<'a>, Breach> {
        let (terms, name) = (
            self.terms,
            *self
                .names
                .split_off_first()
                .ok_or("its parent has a free variable")?,
        );
        let is_existential = polarity == Some(formula.head == Head::Exists);
        if self.names.len() != self.later {
            self.scope.push((name, !is_existential));
            let body = deeper(|| self.formula(formula.args[1], polarity))?;
            self.scope.pop();
            return Ok(terms.make(formula.head, &[formula.args[0], body]));
        }
        ensure(
            is_existential,
            format!("{name} is not existential where it stands"),
        )?;
        let index = |wanted: &&str| self.scope.iter().rev().position(|(name, _)| name == wanted);
        let indices: Vec<usize> = self
            .args
            .iter()
            .map(|arg| index(arg).unwrap_or(usize::MAX))
            .collect();
        let universals = self
            .scope
            .iter()
            .rev()
            .enumerate()
            .filter(|(_, (_, is_universal))| *is_universal);
        let mut sorted = indices.clone();
        sorted.sort_unstable();
        ensure(
            universals.map(|(index, _)| index).eq(sorted),
            "the Skolem term must take exactly the universal variables in scope",
        )?;
        self.scope.push((name, false));
        let body = deeper(|| self.formula(formula.args[1], polarity))?;
        self.scope.pop();
        let args = Vec::from_iter(
            indices
                .into_iter()
                .map(|index| terms.constant(Head::Bound(index as u32))),
        );
        // Without the symbol, the variable must be vacuous. No formula of a proof has this stand-in.
        let term = self.symbol.map_or_else(
            || terms.make(Head::Inhabitant, &formula.args[..1]),
            |symbol| terms.make(Head::Symbol(symbol), &args),
        );
        Ok(terms.instantiate(body, &[term]))
    }
}

impl<'s> Skolemisations<'s> {
    /// Takes the parent as it is written, and typed.
    pub fn check<'a>(
        &mut self,
        terms: &Terms<'a>,
        details: &Details<'s>,
        (written, parent): (&Expr<'s>, Term<'a>),
        result: Term<'a>,
    ) -> Result<(), Breach> {
        let [
            [
                General::Apply("skolem", []),
                General::List([General::Apply(new, [])]),
            ],
        ] = Vec::from_iter(details.named("new_symbols"))[..]
        else {
            return Err("it must have one new_symbols(skolem,[…]), with one symbol".to_owned());
        };
        let [[General::Apply(var, []), General::Apply(name, args)]] =
            Vec::from_iter(details.named("skolemize"))[..]
        else {
            return Err("it must have one skolemize(Variable,term)".to_owned());
        };
        ensure(
            name == new,
            format!("the Skolem term does not have the new symbol {new}"),
        )?;
        ensure(
            name.starts_with(|first: char| first.is_ascii_lowercase() || first == '\''),
            format!("{name} is not a function symbol"),
        )?;
        let namesakes = |formula: Term<'a>| {
            let mut found = Vec::new();
            formula.for_each_symbol(|symbol| {
                found.extend((terms.symbol(symbol).name == *name).then_some(symbol))
            });
            found
        };
        ensure(
            self.taken.insert(name) && namesakes(parent).is_empty(),
            format!("the symbol {name} is not fresh"),
        )?;
        let symbol = namesakes(result)
            .into_iter()
            .find(|&symbol| terms.symbol(symbol).params.len() == args.len());
        let (names, args) = (
            binder_names(written),
            Vec::from_iter(args.iter().map(|arg| arg.word().unwrap_or_default())),
        );
        let mut outcome = Err(format!("its parent does not bind {var}"));
        // Several quantifiers may bind the same name.
        for (later, _) in names
            .iter()
            .rev()
            .enumerate()
            .filter(|&(_, name)| name == var)
        {
            let expected = Elimination {
                terms,
                names: &names,
                later,
                symbol,
                args: &args,
                scope: Vec::new(),
            }
            .formula(parent, Some(true));
            outcome = outcome.or_else(|_| {
                ensure(
                    regrouped(terms, expected?) == regrouped(terms, result),
                    NOT_THE_RESULT,
                )
            });
        }
        outcome
    }
}
