//! Infers the types of a proof, and puts them into its syntax tree.
//!
//! The inputs go first, since without a problem they are what is assumed. A type that they leave
//! open becomes a sort of its own: in `c != d`, the constants may be of any sort, so they must not
//! be of one that another input says something about.

use super::arities::SortArities;
use super::parents::inherit;
use super::signature::Signature;
use super::terms::{Head, TypedStep};
use super::types::{Shape, Type, Types, parameter_name};
use crate::dialect::renames_variables;
use crate::dialect::symbols::SKOLEM_PREFIX;
use crate::limits::input::INFERENCE_WORK_PER_BYTE;
use crate::syntax::Arenas;
use crate::syntax::ast::{Binder, Body, Expr, File, Item, Language, Quantifier, Statement};
use crate::syntax::declaration::Declarations;
use crate::syntax::inferred::{GUESSED, KIND, quantified, sort_declarations, typings};
use rustc_hash::{FxHashMap, FxHashSet};

/// Quantifies the free variables of the steps, and puts the declarations of their symbols before
/// them. `text` is that of the proof.
pub(in crate::syntax) fn declare_types<'a>(
    file: &mut File<'a>,
    text: &str,
    given: &Declarations<'a>,
    arities: &SortArities<'a>,
    arenas: &'a Arenas<'a>,
) {
    let mut steps: Vec<&mut Statement<'a>> = file.statements_mut().collect();
    let types = Types::new(text.len().saturating_mul(INFERENCE_WORK_PER_BYTE));
    let mut inference = Inference {
        signature: Signature::new(given, arities, types),
        typed: steps.iter().map(|_| TypedStep::default()).collect(),
        unstated: FxHashMap::default(),
        unused_word: unused_word(text),
        arenas,
    };
    let (inputs, derived): (Vec<_>, Vec<_>) =
        (0..steps.len()).partition(|&at| steps[at].is_input());
    inference.add(&steps, &inputs);
    let decided_by_guess = inference.close_inputs();
    let are_inputs_typed = inference.signature.types.clashes.is_empty();
    inference.add(&steps, &derived);
    let decided_by_step = inference.retyped_input().filter(|_| are_inputs_typed);

    let parents = parents_of(&steps);
    let is_guessed: Vec<bool> = (0..steps.len())
        .map(|at| inference.is_guessed(at))
        .collect();
    for &at in &derived {
        let keeps_variables = !steps[at].rule().is_some_and(renames_variables);
        inference.inherit(at, &parents[at], keeps_variables);
    }
    inference.close_symbols();

    for (at, step) in steps.iter_mut().enumerate() {
        step.body = Body::Formula(inference.closed_formula(at, step.body.expr()));
        step.language = Language::Thf;
        if is_guessed[at] || parents[at].iter().any(|&parent| is_guessed[parent]) {
            step.useful_info = Some(GUESSED);
        }
    }
    file.retyped_input = decided_by_guess.or(decided_by_step);
    let declarations = inference.declarations(given);
    let declarations = declarations.into_iter().map(Item::Statement);
    file.items.splice(..0, declarations);
}

/// A word that no name of the text contains, to make new names from.
fn unused_word(text: &str) -> String {
    const STEM: &str = "sort";
    let underscores = |(at, _)| {
        text[at + STEM.len()..]
            .bytes()
            .take_while(|&b| b == b'_')
            .count()
    };
    let most = text.match_indices(STEM).map(underscores).max();
    format!("{STEM}{}", "_".repeat(most.map_or(0, |most| most + 1)))
}

/// For each step, the positions of the earlier steps that it cites.
fn parents_of(steps: &[&mut Statement<'_>]) -> Vec<Vec<usize>> {
    let mut positions = FxHashMap::default();
    let mut all = Vec::new();
    for (at, step) in steps.iter().enumerate() {
        let parents = step.cited().filter_map(|name| positions.get(name).copied());
        all.push(parents.collect());
        positions.insert(step.name, at);
    }
    all
}

/// What is known of the types of a proof so far.
struct Inference<'g, 'a> {
    signature: Signature<'g, 'a>,
    /// By the position of the step.
    typed: Vec<TypedStep<'a>>,
    /// The sorts that stand for what the inputs leave open, each with a name that is of it.
    unstated: FxHashMap<&'a str, &'a str>,
    unused_word: String,
    arenas: &'a Arenas<'a>,
}

impl<'a> Inference<'_, 'a> {
    /// Unifies what must agree in the steps at these positions.
    fn add(&mut self, steps: &[&mut Statement<'a>], positions: &[usize]) {
        for &at in positions {
            self.typed[at] = TypedStep::of(&steps[at].body.expr(), &mut self.signature);
        }
        self.propagate();
    }

    fn propagate(&mut self) {
        self.signature.schemes.propagate(&mut self.signature.types);
    }

    fn guess(&mut self) -> Option<&'a str> {
        self.signature.schemes.guess(&mut self.signature.types)
    }

    /// Makes an open type a new sort, and gives its name.
    fn invent_sort(&mut self, open: Type, prefix: &str) -> &'a str {
        let number = self.signature.constructors.len();
        let name = format!("{prefix}{}{number}", self.unused_word);
        let name = self.arenas.name(&name);
        self.signature.constructors.insert((name, 0));
        let sort = self.signature.types.constructed(name, &[]);
        self.signature.types.equate(open, sort);
        name
    }

    /// Leaves no type of the inputs open. Gives a symbol whose type they do not tell, if a guess of
    /// it has decided what they say.
    fn close_inputs(&mut self) -> Option<&'a str> {
        let symbols = self.signature.inferred.iter();
        let mut named: Vec<_> = symbols.map(|(&name, &ty)| (name, ty)).collect();
        for term in self.typed.iter().flat_map(|step| &step.terms) {
            if let Head::Variable(name) | Head::Symbol(name) = term.head {
                named.push((name, term.ty));
            }
        }
        let mut decided_by_guess = self.guess();
        for (name, ty) in named {
            while let Some(open) = self.signature.types.first_open_part(ty) {
                let sort = self.invent_sort(open, "");
                self.unstated.insert(sort, name);
                decided_by_guess = decided_by_guess.or(self.guess());
            }
        }
        decided_by_guess
    }

    /// The name that has this sort, if the sort is one that the inputs leave open.
    fn unstated_name(&self, ty: Type) -> Option<&'a str> {
        match self.signature.types.shape(ty) {
            Shape::Constructed(sort, _) => self.unstated.get(sort).copied(),
            _ => None,
        }
    }

    /// A name of the inputs for which some step asks more than the inputs tell.
    fn retyped_input(&self) -> Option<&'a str> {
        let clashing = self.signature.types.clashes.iter().flatten();
        let mut parts = clashing.flat_map(|&ty| self.signature.types.parts(ty));
        parts.find_map(|part| self.unstated_name(part))
    }

    /// The types of the step's terms, and all their parts.
    fn types_in(&self, at: usize) -> impl Iterator<Item = Type> {
        let terms = self.typed[at].terms.iter();
        terms.flat_map(|term| self.signature.types.parts(term.ty))
    }

    /// Whether the text does not tell some type of the step.
    fn is_guessed(&self, at: usize) -> bool {
        let types = &self.signature.types;
        self.types_in(at)
            .any(|part| types.is_open(part) || self.unstated_name(part).is_some())
    }

    /// Guesses the open types of a step from its parents.
    fn inherit(&mut self, at: usize, parents: &[usize], keeps_variables: bool) {
        if !self.types_in(at).any(|ty| self.signature.types.is_open(ty)) {
            return;
        }
        let parents: Vec<_> = parents.iter().map(|&parent| &self.typed[parent]).collect();
        let sorts = inherit(
            &self.typed[at],
            &parents,
            keeps_variables,
            &mut self.signature,
        );
        self.propagate();
        for (name, sort) in sorts {
            let sort = self.signature.types.resolved(sort);
            if self.signature.types.is_open(sort) && self.types_in(at).any(|ty| ty == sort) {
                self.keep_sort_variable(at, name, sort);
                self.propagate();
            }
        }
    }

    /// Settles an `open` type of a step, which is the variable `name` in a parent. The step need
    /// not show that sort: neither `X1 = X2` nor `sK1 != sK2` does.
    fn keep_sort_variable(&mut self, at: usize, mut name: &'a str, open: Type) {
        if self.monomorphic_types_in(at).contains(&open) {
            self.invent_sort(open, SKOLEM_PREFIX);
            return;
        }
        let step = &mut self.typed[at];
        let types = &mut self.signature.types;
        if !step.sort_variables.contains(&name) {
            let number = step.sort_variables.len();
            name = self.arenas.name(&format!("S{}{number}", self.unused_word));
            step.sort_variables.push(name);
            step.free_variables.insert(name, types.kind);
        }
        let variable = types.make(Shape::Variable(name));
        types.equate(open, variable);
    }

    /// The parts of the inferred types of the step's symbols. No sort variable can be among them.
    fn monomorphic_types_in(&self, at: usize) -> FxHashSet<Type> {
        let terms = self.typed[at].terms.iter();
        let types = terms.filter_map(|term| match term.head {
            Head::Symbol(name) => self.signature.inferred.get(name),
            _ => None,
        });
        types
            .flat_map(|&ty| self.signature.types.parts(ty))
            .collect()
    }

    /// Makes `$i` of what is left open in the types of symbols. One part at a time, since each may
    /// settle others.
    fn close_symbols(&mut self) {
        self.guess();
        for ty in Vec::from_iter(self.signature.inferred.values().copied()) {
            while let Some(open) = self.signature.types.first_open_part(ty) {
                let individual = self.signature.types.individual;
                self.signature.types.equate(open, individual);
                self.guess();
            }
        }
    }

    /// The formula of the step, with a binder for each free variable.
    fn closed_formula(&self, at: usize, formula: Expr<'a>) -> Expr<'a> {
        let binder = |(&name, &ty)| {
            let sort = self.signature.types.written(ty, self.arenas);
            let sort = Some(&self.arenas.exprs([sort])[0]);
            Binder { name, sort }
        };
        let free: Vec<_> = self.typed[at].free_variables.iter().map(binder).collect();
        let binders = Binder::sorts_first(&free).copied().collect();
        Expr {
            span: formula.span,
            ..quantified(Quantifier::Forall, binders, formula, self.arenas)
        }
    }

    /// A declaration for each sort and each symbol that the problem does not give.
    fn declarations(&self, given: &Declarations<'a>) -> Vec<Statement<'a>> {
        let Self {
            signature, arenas, ..
        } = self;
        let parameter = |position| Binder {
            name: parameter_name(position, arenas),
            sort: Some(&KIND),
        };
        let symbols = signature.inferred.iter().map(|(&name, &ty)| {
            let binders = (0..signature.arities.of(name)).map(parameter).collect();
            let body = signature.types.written(ty, arenas);
            (name, quantified(Quantifier::Pi, binders, body, arenas))
        });
        let sorts = sort_declarations(&signature.constructors, given, arenas);
        typings(sorts.chain(symbols), Language::Thf, arenas)
    }
}
