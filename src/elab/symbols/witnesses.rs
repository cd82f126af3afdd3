//! The Skolem symbols that higher-order rules and axioms of theories bring in without saying so.
//!
//! Vampire reuses such a symbol for each instance of its formula, and the proof may lack the step
//! that it was made for. So each use is read on its own, and the symbol is defined as what they
//! have in common:
//!
//! ```text
//! f != g   gives   f @ sK(f,g) != g @ sK(f,g)    so   sK(f,g) = choose Y. f @ Y != g @ Y
//! h != g   gives   h @ sK(h,g) != g @ sK(h,g)    so   sK(h,g) = choose Y. h @ Y != g @ Y
//! definition                                          sK(F,G) := choose Y. F @ Y != G @ Y
//! ```

use super::anti_unification::AntiUnifier;
use super::table::Symbols;
use crate::dialect::RuleKind;
use crate::elab::search::Variables;
use crate::graph::{Graph, StepId};
use crate::kernel::{Domain, Head, Operator, SymbolId, Term, Terms};
use crate::logic::{Equation, boolean_meaning, pointwise};
use rustc_hash::{FxHashMap, FxHashSet};

/// The uses of each such symbol in the proof.
pub(crate) struct Witnesses<'a> {
    uses: FxHashMap<SymbolId, Vec<Use<'a>>>,
}

/// A Skolem term in one step, and what it must stand for there.
struct Use<'a> {
    symbol: SymbolId,
    term: Term<'a>,
    meaning: Term<'a>,
}

impl<'a> Witnesses<'a> {
    /// Collects the uses from all steps whose rule may bring in such a symbol.
    pub fn of(graph: &Graph<'a>, terms: &Terms<'a>, input_symbols: &FxHashSet<SymbolId>) -> Self {
        let complements = |id: StepId| {
            graph.steps[id]
                .clause
                .map_or(&[][..], |clause| clause.complements)
        };
        let mut uses: FxHashMap<SymbolId, Vec<Use<'a>>> = FxHashMap::default();
        for id in graph.steps.node_indices() {
            if graph.steps[id].kind != RuleKind::Witness {
                continue;
            }
            let inference = Inference {
                terms,
                input_symbols,
                premise: graph.parents(id).first().copied().map(complements),
                conclusion: complements(id),
            };
            for found in inference.uses() {
                uses.entry(found.symbol).or_default().push(found);
            }
        }
        Self { uses }
    }

    /// Defines the symbol, if it is one of them. A mistake leaves a hole, since each use still
    /// needs its proof.
    pub fn define(
        &self,
        symbols: &mut Symbols<'a>,
        terms: &'a Terms<'a>,
        symbol: SymbolId,
    ) -> Option<()> {
        let uses = self.uses.get(&symbol)?;
        if !symbols.is_fresh(symbol) {
            return None;
        }
        // The head takes as many curried arguments as the uses do.
        let variables = Variables::from(terms, 0);
        let mut head = variables.application_of(symbol);
        for _ in uses.first()?.term.arguments() {
            let domain = terms.sort_of(head).leading(Head::Arrow).next()?;
            head = terms.applied(head, &[variables.fresh(domain)]);
        }
        let params = all_arguments(head);
        let arguments: Vec<Vec<Term<'a>>> =
            uses.iter().map(|used| all_arguments(used.term)).collect();
        if arguments.iter().any(|of_use| of_use.len() != params.len()) {
            return None;
        }
        // Each parameter stands for the argument in its position, whatever that is in each use.
        let mut anti_unifier = AntiUnifier::new(terms);
        for (position, param) in params.into_iter().enumerate() {
            let values = arguments.iter().map(|of_use| of_use[position]).collect();
            anti_unifier.add_variable(param, values);
        }
        let meanings = uses.iter().map(|used| used.meaning).collect();
        symbols.try_define(head, anti_unifier.generalise(meanings)?)
    }
}

/// `[A, X]` for `f(A) @ X`.
fn all_arguments(term: Term<'_>) -> Vec<Term<'_>> {
    [term.function().args, &term.arguments()].concat()
}

/// A step that may bring in a Skolem symbol. Its clauses are given by their complements.
struct Inference<'i, 'a> {
    terms: &'i Terms<'a>,
    input_symbols: &'i FxHashSet<SymbolId>,
    /// None for an axiom of a theory.
    premise: Option<&'a [Term<'a>]>,
    conclusion: &'a [Term<'a>],
}

impl<'a> Inference<'_, 'a> {
    /// The Skolem terms of the step: an inverse, a quotient or a choice, and the witness of a quantifier.
    fn uses(&self) -> impl Iterator<Item = Use<'a>> {
        let hypotheses = self.hypotheses();
        let function = match self.premise {
            Some(_) => self.inverse(),
            None => self.quotient().or_else(|| self.choice_operator()),
        };
        let witness = self.witness(&hypotheses);
        function.into_iter().chain(witness)
    }

    /// The literals that may say that a witness exists: those of the premise that the step removes.
    /// An axiom is refuted from its own complements.
    fn hypotheses(&self) -> Vec<Term<'a>> {
        let Some(premise) = self.premise else {
            return self.conclusion.to_vec();
        };
        let removed = premise
            .iter()
            .filter(|&&old| !self.is_among(old, self.conclusion));
        removed.map(|&old| self.terms.complement(old)).collect()
    }

    /// A Skolem term in a new literal, as the witness for the first of the `hypotheses` that has
    /// one.
    fn witness(&self, hypotheses: &[Term<'a>]) -> Option<Use<'a>> {
        let terms = self.terms;
        let choice = hypotheses
            .iter()
            .find_map(|&literal| choice_for(terms, as_quantified(terms, literal)))?;
        for &literal in self.conclusion {
            if self
                .premise
                .is_some_and(|premise| self.is_among(literal, premise))
            {
                continue;
            }
            for term in operands(literal) {
                if let Some(symbol) = self.introduced_symbol(term)
                    && terms.sort_of(term) == choice.bound_sort()
                {
                    return Some(Use {
                        symbol,
                        term,
                        meaning: choice,
                    });
                }
            }
        }
        None
    }

    /// In the unit clause `inv @ (f @ X) = X`, the left side is the choice of a `Y` with
    /// `f @ X = f @ Y`.
    fn inverse(&self) -> Option<Use<'a>> {
        let terms = self.terms;
        let [complement] = self.conclusion else {
            return None;
        };
        let Equation { left, right, .. } = complement.as_disequation()?;
        let [var, term] = if left.is_var() {
            [left, right]
        } else {
            [right, left]
        };
        if !var.is_var() {
            return None;
        }
        let image = term
            .arguments()
            .into_iter()
            .find(|&argument| argument != var && argument.contains(var))?;
        let image_of_bound = terms.replace(image, var, terms.constant(Head::Bound(0)));
        let has_same_image = terms.equation(image, image_of_bound);
        let symbol = self.introduced_symbol(term)?;
        let meaning = terms.make(Head::Choice, &[var.var_sort(), has_same_image]);
        Some(Use {
            symbol,
            term,
            meaning,
        })
    }

    /// In a clause with `sK(n,y) * n = y`, the Skolem term is the quotient of `y` by `n`.
    fn quotient(&self) -> Option<Use<'a>> {
        let terms = self.terms;
        let is_product =
            |term: &&Term<'a>| terms.operator(**term) == Some((Domain::Int, Operator::Product));
        let positive_atoms = self
            .conclusion
            .iter()
            .filter_map(|complement| complement.negated());
        let products = positive_atoms.flat_map(|atom| atom.args).filter(is_product);
        let mut factors = products.flat_map(|product| product.args);
        let &term = factors.find(|factor| matches!(factor.args, [_, _]))?;
        let [divisor, dividend] = term.sides();
        let symbol = term.symbol()?;
        let meaning = terms.operate(Domain::Int, Operator::QuotientE, &[dividend, divisor]);
        Some(Use {
            symbol,
            term,
            meaning,
        })
    }

    /// In a clause with `P @ (sK @ P)`, the Skolem term is the choice of an `X` with `P @ X`.
    fn choice_operator(&self) -> Option<Use<'a>> {
        let terms = self.terms;
        let mut literals = self.conclusion.iter();
        let atom = literals.find_map(|complement| complement.negated()?.as_application())?;
        let term = atom.argument;
        if term.arguments() != [atom.function] {
            return None;
        }
        let holds = terms.applied(atom.function, &[terms.constant(Head::Bound(0))]);
        Some(Use {
            symbol: self.introduced_symbol(term)?,
            term,
            meaning: terms.make(Head::Choice, &[atom.arrow.domain(), holds]),
        })
    }

    /// The symbol that the term applies, unless an input has it.
    fn introduced_symbol(&self, term: Term<'a>) -> Option<SymbolId> {
        let symbol = term.function().symbol()?;
        (!self.input_symbols.contains(&symbol)).then_some(symbol)
    }

    /// Whether the literal is one of `literals`, up to the symmetry of equality.
    fn is_among(&self, literal: Term<'a>, literals: &[Term<'a>]) -> bool {
        self.terms
            .orientations(literal)
            .any(|oriented| literals.contains(&oriented))
    }
}

/// What the literal says, with its quantifier brought to the top: that two arrays or two functions
/// differ somewhere, or the formula inside a Boolean equation.
fn as_quantified<'a>(terms: &Terms<'a>, literal: Term<'a>) -> Term<'a> {
    if let Some(Equation { sort, left, right }) = literal.as_disequation()
        && terms.array(sort).is_some()
    {
        return terms.not(terms.agreement([left, right]));
    }
    boolean_meaning(terms, literal)
        .or_else(|| pointwise(terms, literal))
        .unwrap_or(literal)
}

/// The choice term for the variable of `? [X] : F` or of `~ ! [X] : F`.
pub(crate) fn choice_for<'a>(terms: &Terms<'a>, hypothesis: Term<'a>) -> Option<Term<'a>> {
    if hypothesis.head == Head::Exists {
        return Some(terms.make(Head::Choice, hypothesis.args));
    }
    let universal = hypothesis.negated()?.as_binder(Head::Forall)?;
    Some(terms.make(Head::Choice, &[universal.sort, terms.not(universal.body)]))
}

/// The terms that a rule may have put in the place of a bound variable, to get this literal. They
/// are the arguments of its atom, or of each side of its equation, from the last to the first.
pub(crate) fn operands(literal: Term<'_>) -> impl Iterator<Item = Term<'_>> {
    let atom = literal.atom();
    let sides = if atom.is_equation() {
        atom.sides().to_vec()
    } else {
        vec![atom]
    };
    let arguments = sides
        .into_iter()
        .flat_map(|side| side.args.iter().rev().copied());
    arguments.filter(|argument| argument.loose == 0)
}
