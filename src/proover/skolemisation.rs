//! A `skolemize` step is the Skolemisation that it names, and nothing more.
//!
//! ```text
//! parent   ![X]: ?[Y]: p(X,Y)
//! record   new_symbols(skolem,[sK0]), skolemize(Y,sK0(X))
//! result   ![X]: p(X,sK0(X))
//! ```

use super::details::{Breach, Details, ensure};
use crate::kernel::{Head, SymbolId, Term, Terms};
use crate::stack::deeper;
use crate::syntax::ast::{Binary, Expr, ExprKind, General};
use rustc_hash::FxHashSet;

/// Checks the Skolemisations of a proof, in order.
pub(super) struct Skolemisations<'s> {
    /// The names of the problem's symbols, and of the Skolem symbols so far.
    pub taken: FxHashSet<&'s str>,
}

/// The formula with each chain of `&` or of `|` nested to the right.
pub(super) fn regrouped<'a>(terms: &Terms<'a>, formula: Term<'a>) -> Term<'a> {
    terms.rebuild(formula, |term, _| {
        if !matches!(term.head, Head::And | Head::Or) {
            return None;
        }
        let operands = term
            .operands(term.head)
            .into_iter()
            .map(|operand| deeper(|| regrouped(terms, operand)));
        terms.joined(term.head, &Vec::from_iter(operands))
    })
}

/// The names of the bound variables, in the order in which the typed formula has their quantifiers.
fn binder_names<'s>(expr: &Expr<'s>) -> Vec<&'s str> {
    let mut pending = vec![expr];
    let mut names = Vec::new();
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
    /// The variables of the quantifiers yet to come.
    names: &'e [&'s str],
    /// How many quantifiers come after the one to take out.
    later: usize,
    /// None if the result does not have the Skolem symbol.
    symbol: Option<SymbolId>,
    /// The variables that the Skolem term takes.
    args: &'e [&'s str],
    /// The variables in scope, the innermost last, each with whether it is universal.
    scope: Vec<(&'s str, bool)>,
}

const NOT_THE_RESULT: &str = "its formula is not the parent with the Skolem term for the variable";

impl<'s, 'a> Elimination<'_, 's, 'a> {
    /// The formula without that quantifier. The polarity is none inside an equivalence.
    fn formula(&mut self, formula: Term<'a>, polarity: Option<bool>) -> Result<Term<'a>, Breach> {
        let [left_polarity, right_polarity] = match formula.head {
            Head::And | Head::Or => [polarity; 2],
            Head::Imp => [polarity.map(|positive| !positive), polarity],
            Head::Iff => [None; 2],
            Head::Forall | Head::Exists => return self.quantified(formula, polarity),
            _ => return Ok(formula),
        };
        let left = deeper(|| self.formula(formula.left(), left_polarity))?;
        let right = deeper(|| self.formula(formula.right(), right_polarity))?;
        Ok(self.terms.make(formula.head, &[left, right]))
    }

    fn quantified(
        &mut self,
        formula: Term<'a>,
        polarity: Option<bool>,
    ) -> Result<Term<'a>, Breach> {
        let terms = self.terms;
        let Some(&name) = self.names.split_off_first() else {
            return Err("its parent has a free variable".to_owned());
        };
        let is_existential = polarity == Some(formula.head == Head::Exists);
        if self.names.len() != self.later {
            let body = self.body(formula, (name, !is_existential), polarity)?;
            return Ok(terms.make(formula.head, &[formula.bound_sort(), body]));
        }
        ensure(
            is_existential,
            format!("{name} is not existential where it stands"),
        )?;
        let indices = self
            .argument_indices()
            .ok_or("the Skolem term must take exactly the universal variables in scope")?;
        let body = self.body(formula, (name, false), polarity)?;
        let variable = |index: usize| terms.constant(Head::Bound(index as u32));
        let args: Vec<_> = indices.into_iter().map(variable).collect();
        let skolem_term = match self.symbol {
            Some(symbol) => terms.make(Head::Symbol(symbol), &args),
            // Without the symbol, the variable must be vacuous. No formula of a proof has this
            // stand-in.
            None => terms.make(Head::Inhabitant, &[formula.bound_sort()]),
        };
        Ok(terms.instantiate(body, &[skolem_term]))
    }

    /// Goes into the body of a quantifier, with its variable in scope.
    fn body(
        &mut self,
        quantified: Term<'a>,
        variable: (&'s str, bool),
        polarity: Option<bool>,
    ) -> Result<Term<'a>, Breach> {
        self.scope.push(variable);
        let body = deeper(|| self.formula(quantified.body(), polarity))?;
        self.scope.pop();
        Ok(body)
    }

    /// The de Bruijn indices of the Skolem term's arguments, if they are the universal variables in
    /// scope in some order.
    fn argument_indices(&self) -> Option<Vec<usize>> {
        let by_index = || self.scope.iter().rev();
        let index_of = |arg: &&str| by_index().position(|(name, _)| name == arg);
        let indices: Vec<usize> = self.args.iter().map(index_of).collect::<Option<_>>()?;
        let universals = by_index()
            .enumerate()
            .filter_map(|(index, &(_, is_universal))| is_universal.then_some(index));
        let mut sorted = indices.clone();
        sorted.sort_unstable();
        universals.eq(sorted).then_some(indices)
    }
}

/// What a record says that it does: it replaces `variable` by `symbol(args)`.
struct Announced<'s> {
    variable: &'s str,
    symbol: &'s str,
    args: Vec<&'s str>,
}

impl<'s> Announced<'s> {
    fn of(details: &Details<'s>) -> Result<Self, Breach> {
        let new_symbols: Vec<_> = details.named("new_symbols").collect();
        let [
            [
                General::Apply("skolem", []),
                General::List([General::Apply(new, [])]),
            ],
        ] = new_symbols[..]
        else {
            return Err("it must have one new_symbols(skolem,[…]), with one symbol".to_owned());
        };
        let replacements: Vec<_> = details.named("skolemize").collect();
        let [[General::Apply(variable, []), General::Apply(symbol, args)]] = replacements[..]
        else {
            return Err("it must have one skolemize(Variable,term)".to_owned());
        };
        if symbol != new {
            return Err(format!(
                "the Skolem term does not have the new symbol {new}"
            ));
        }
        if !symbol.starts_with(|first: char| first.is_ascii_lowercase() || first == '\'') {
            return Err(format!("{symbol} is not a function symbol"));
        }
        let args = args
            .iter()
            .map(|arg| arg.word().unwrap_or_default())
            .collect();
        Ok(Self {
            variable,
            symbol,
            args,
        })
    }
}

/// The symbols of the formula that have this name.
fn symbols_named<'a>(terms: &Terms<'a>, formula: Term<'a>, name: &str) -> Vec<SymbolId> {
    let mut found = Vec::new();
    formula.for_each_symbol(|symbol| {
        if terms.symbol(symbol).name == name {
            found.push(symbol);
        }
    });
    found
}

impl<'s> Skolemisations<'s> {
    /// Checks one step. It takes the parent both as it is written, for the names of its variables,
    /// and typed.
    pub fn check<'a>(
        &mut self,
        terms: &Terms<'a>,
        details: &Details<'s>,
        (written, parent): (&Expr<'s>, Term<'a>),
        result: Term<'a>,
    ) -> Result<(), Breach> {
        let Announced {
            variable,
            symbol: name,
            args,
        } = Announced::of(details)?;
        let is_fresh = self.taken.insert(name) && symbols_named(terms, parent, name).is_empty();
        ensure(is_fresh, format!("the symbol {name} is not fresh"))?;
        let symbol = symbols_named(terms, result, name)
            .into_iter()
            .find(|&symbol| terms.symbol(symbol).params.len() == args.len());
        let names = binder_names(written);
        let mut outcome = Err(format!("its parent does not bind {variable}"));
        // Several quantifiers may bind the same name, and any of them will do.
        for (later, &bound) in names.iter().rev().enumerate() {
            if bound != variable {
                continue;
            }
            let mut elimination = Elimination {
                terms,
                names: &names,
                later,
                symbol,
                args: &args,
                scope: Vec::new(),
            };
            let expected = elimination.formula(parent, Some(true));
            if outcome.is_err() {
                outcome = expected.and_then(|expected| {
                    let is_result = regrouped(terms, expected) == regrouped(terms, result);
                    ensure(is_result, NOT_THE_RESULT)
                });
            }
        }
        outcome
    }
}
