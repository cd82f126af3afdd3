//! The Skolem symbols that higher-order rules and axioms of theories bring in without saying so. Vampire reuses one for each instance of
//! its formula, and the proof may lack the step that it was made for. So its meaning is what all its uses share.

use super::table::Symbols;
use crate::elab::search::{Variables, boolean_meaning, pointwise};
use crate::graph::{Graph, RuleKind, StepId};
use crate::kernel::{Domain, Head, Operator, SymbolId, Term, Terms};
use crate::stack::deeper;
use rustc_hash::{FxHashMap, FxHashSet};

/// For each symbol, its Skolem terms, each with what it stands for.
pub(crate) struct Witnesses<'a>(FxHashMap<SymbolId, Vec<[Term<'a>; 2]>>);

/// The choice of a value for the outermost variable of a hypothesis that says that there is one.
pub(crate) fn choice_for<'a>(terms: &Terms<'a>, hypothesis: Term<'a>) -> Option<Term<'a>> {
    match hypothesis.signed() {
        (true, existential) if existential.head == Head::Exists => {
            Some(terms.make(Head::Choice, existential.args))
        }
        (false, universal) if universal.head == Head::Forall => Some(terms.make(
            Head::Choice,
            &[universal.args[0], terms.not(universal.args[1])],
        )),
        _ => None,
    }
}

/// What a rule may have put in the place of a bound variable, to get this literal: the outermost arguments of its sides.
pub(crate) fn operands(literal: Term<'_>) -> impl Iterator<Item = Term<'_>> {
    let atom = literal.atom();
    let sides = if atom.head == Head::Eq {
        atom.args[1..].to_vec()
    } else {
        vec![atom]
    };
    sides
        .into_iter()
        .flat_map(|side| side.args.iter().rev().copied())
        .filter(|operand| operand.loose == 0)
}

/// In the clause `inv @ (f @ X) = X`: the symbol, its term, and the choice of a `Y` with `f @ Y = f @ X`.
fn inverse<'a>(
    terms: &Terms<'a>,
    complements: &[Term<'a>],
    input_symbols: &FxHashSet<SymbolId>,
) -> Option<(SymbolId, [Term<'a>; 2])> {
    let equation = complements
        .first()?
        .negated()
        .filter(|atom| atom.head == Head::Eq && complements.len() == 1)?;
    let [var, term] = [[1, 2], [2, 1]]
        .map(|sides| sides.map(|side| equation.args[side]))
        .into_iter()
        .find(|sides| sides[0].is_var())?;
    let image = term
        .arguments()
        .into_iter()
        .find(|&argument| argument != var && argument.contains(var))?;
    let same = terms.equation(
        image,
        terms.replace(image, var, terms.constant(Head::Bound(0))),
    );
    let symbol = term
        .function()
        .symbol()
        .filter(|symbol| !input_symbols.contains(symbol))?;
    Some((
        symbol,
        [term, terms.make(Head::Choice, &[var.args[0], same])],
    ))
}

/// In a clause with `sK(n,y) * n = y`: the symbol, its term, and the quotient.
fn quotient<'a>(terms: &Terms<'a>, complements: &[Term<'a>]) -> Option<(SymbolId, [Term<'a>; 2])> {
    let sides = complements
        .iter()
        .filter_map(|complement| complement.negated())
        .flat_map(|equation| equation.args);
    let factor = sides
        .filter(|&&side| terms.operator(side) == Some((Domain::Int, Operator::Product)))
        .flat_map(|product| product.args)
        .find(|factor| factor.args.len() == 2)?;
    Some((
        factor.symbol()?,
        [
            *factor,
            terms.operate(
                Domain::Int,
                Operator::QuotientE,
                &[factor.args[1], factor.args[0]],
            ),
        ],
    ))
}

impl<'a> Witnesses<'a> {
    pub fn of(graph: &Graph<'a>, terms: &Terms<'a>, input_symbols: &FxHashSet<SymbolId>) -> Self {
        let mut uses: FxHashMap<SymbolId, Vec<[Term<'a>; 2]>> = FxHashMap::default();
        let complements = |id: StepId| {
            graph.steps[id]
                .clause
                .map_or(&[][..], |clause| clause.complements)
        };
        let has = |id: StepId, literal: Term<'a>| {
            [Some(literal), terms.flipped(literal)]
                .into_iter()
                .flatten()
                .any(|spelt| complements(id).contains(&spelt))
        };
        for id in graph
            .steps
            .node_indices()
            .filter(|&id| graph.steps[id].kind == RuleKind::Witness)
        {
            let parent = graph.parents(id).first().copied();
            // An axiom is refuted from its own complements.
            let hypotheses: Vec<Term<'a>> = match parent {
                Some(parent) => complements(parent)
                    .iter()
                    .filter(|&&old| !has(id, old))
                    .map(|&old| terms.complement(old))
                    .collect(),
                None => complements(id).to_vec(),
            };
            let meaning = |literal: Term<'a>| {
                let arrays = literal
                    .negated()
                    .filter(|atom| atom.head == Head::Eq && terms.array(atom.args[0]).is_some());
                let differ = arrays.map(|equation| {
                    terms.not(terms.agreement([equation.args[1], equation.args[2]]))
                });
                differ
                    .or_else(|| boolean_meaning(terms, literal))
                    .or_else(|| pointwise(terms, literal))
                    .unwrap_or(literal)
            };
            let function = if parent.is_some() {
                inverse(terms, complements(id), input_symbols)
            } else {
                quotient(terms, complements(id))
            };
            if let Some((symbol, meaning)) = function {
                uses.entry(symbol).or_default().push(meaning);
            }
            let Some(choice) = hypotheses
                .into_iter()
                .find_map(|literal| choice_for(terms, meaning(literal)))
            else {
                continue;
            };
            let new = complements(id)
                .iter()
                .filter(|&&literal| parent.is_none_or(|parent| !has(parent, literal)));
            let found = new.flat_map(|&literal| operands(literal)).find_map(|term| {
                let symbol = term
                    .function()
                    .symbol()
                    .filter(|symbol| !input_symbols.contains(symbol))?;
                (terms.sort_of(term) == choice.args[0]).then_some((symbol, term))
            });
            found.inspect(|&(symbol, witness)| {
                uses.entry(symbol).or_default().push([witness, choice])
            });
        }
        Self(uses)
    }

    /// Defines the symbol, if it is one of them. A mistake leaves a hole, since each use still needs its proof.
    pub fn define(
        &self,
        symbols: &mut Symbols<'a>,
        terms: &'a Terms<'a>,
        symbol: SymbolId,
    ) -> Option<()> {
        let (uses, variables) = (
            self.0.get(&symbol).filter(|_| symbols.is_fresh(symbol))?,
            Variables::from(terms, 0),
        );
        let mut head = variables.application_of(symbol);
        for _ in uses[0][0].arguments() {
            head = terms.applied(
                head,
                &[variables.fresh(terms.sort_of(head).leading(Head::Arrow).next()?)],
            );
        }
        let all_arguments = |term: Term<'a>| [term.function().args, &term.arguments()].concat();
        let (params, arguments) = (
            all_arguments(head),
            Vec::from_iter(uses.iter().map(|&[witness, _]| all_arguments(witness))),
        );
        arguments
            .iter()
            .all(|own| own.len() == params.len())
            .then_some(())?;
        let values = params
            .into_iter()
            .enumerate()
            .map(|(at, param)| (arguments.iter().map(|own| own[at]).collect(), param));
        let mut generaliser = Generaliser {
            terms,
            done: values.collect(),
        };
        symbols.try_define(
            head,
            generaliser.general(uses.iter().map(|&[_, choice]| choice).collect())?,
        )
    }
}

/// Anti-unification.
struct Generaliser<'t, 'a> {
    terms: &'t Terms<'a>,
    /// The general term for a list of instances. At first it has a parameter for each list of arguments.
    done: FxHashMap<Vec<Term<'a>>, Term<'a>>,
}

impl<'a> Generaliser<'_, 'a> {
    fn general(&mut self, instances: Vec<Term<'a>>) -> Option<Term<'a>> {
        if let Some(&general) = self.done.get(&instances) {
            return Some(general);
        }
        let (terms, first) = (self.terms, instances[0]);
        (!first.is_var() && instances.iter().all(|other| other.head == first.head)).then_some(())?;
        let args = (0..first.args.len()).map(|at| {
            let parts = instances.iter().map(|instance| instance.args[at]).collect();
            deeper(|| self.general(parts))
        });
        let general = terms.make(first.head, &args.collect::<Option<Vec<_>>>()?);
        Some(*self.done.entry(instances).or_insert(general))
    }
}
