//! The stages of inference, over all the steps of a proof.

use super::arities::SortArities;
use super::parents::inherit;
use super::signature::Signature;
use super::terms::{Head, TypedStep};
use super::types::{Shape, Type, Types};
use crate::dialect::renames_variables;
use crate::dialect::symbols::SKOLEM_PREFIX;
use crate::limits::input::MOST_ALIGNED_TERMS_IN_ALL;
use crate::syntax::Arenas;
use crate::syntax::ast::{Binder, Expr, Statement};
use crate::syntax::declaration::Declarations;
use rustc_hash::{FxHashMap, FxHashSet};

/// A word that no name of the text contains, to make new names from.
fn unused_word(text: &str) -> String {
    const STEM: &str = "sort";
    let digits_after = |(at, _): (usize, &str)| {
        let rest = &text[at + STEM.len()..];
        &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()]
    };
    let taken: FxHashSet<&str> = text.match_indices(STEM).map(digits_after).collect();
    if taken.is_empty() {
        return STEM.to_owned();
    }
    let mut numbers = (0_usize..).map(|number| number.to_string());
    let free = numbers.find(|number| !taken.contains(number.as_str()));
    format!("{STEM}{}_", free.expect("the text is finite"))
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
pub(in crate::syntax) struct Inference<'g, 'a> {
    pub(super) signature: Signature<'g, 'a>,
    /// By the position of the step.
    typed: Vec<TypedStep<'a>>,
    /// The sorts that stand for what the inputs leave open, each with a name that is of it.
    unstated: FxHashMap<&'a str, &'a str>,
    unused_word: String,
    /// How many more terms may be looked at to guess types from parents.
    alignment_allowance: usize,
    arenas: &'a Arenas<'a>,
}

impl<'g, 'a> Inference<'g, 'a> {
    /// Starts with the inputs among the `steps`. `text` is that of the proof.
    pub fn of_inputs(
        steps: &[&mut Statement<'a>],
        text: &str,
        given: &'g Declarations<'a>,
        arities: &'g SortArities<'a>,
        arenas: &'a Arenas<'a>,
    ) -> Self {
        let types = Types::new(text.len());
        let mut inference = Self {
            signature: Signature::new(given, arities, types),
            typed: steps.iter().map(|_| TypedStep::default()).collect(),
            unstated: FxHashMap::default(),
            unused_word: unused_word(text),
            alignment_allowance: MOST_ALIGNED_TERMS_IN_ALL,
            arenas,
        };
        inference.add(steps, Statement::is_input);
        inference
    }

    pub fn add_derived(&mut self, steps: &[&mut Statement<'a>]) {
        self.add(steps, |step| !step.is_input());
    }

    /// Unifies what must agree in the steps that are `wanted`.
    fn add(&mut self, steps: &[&mut Statement<'a>], wanted: fn(&Statement<'a>) -> bool) {
        for (step, typed) in steps.iter().zip(&mut self.typed) {
            if wanted(step) {
                *typed = TypedStep::of(&step.body.expr(), &mut self.signature);
            }
        }
        self.propagate();
    }

    /// Guesses all that is still open. Says for each step whether it or a parent has had such a
    /// type.
    pub fn guess_the_rest(&mut self, steps: &[&mut Statement<'a>]) -> Vec<bool> {
        let parents = parents_of(steps);
        let mut children = vec![Vec::new(); steps.len()];
        for (at, parents) in parents.iter().enumerate() {
            for &parent in parents {
                children[parent].push(at);
            }
        }
        let is_guessed = Vec::from_iter((0..steps.len()).map(|at| self.is_guessed(at)));
        for (at, step) in steps.iter().enumerate() {
            match step.rule() {
                Some(rule) => self.inherit(at, &parents[at], !renames_variables(rule)),
                // What a prover's axiom is about shows where it is used.
                None if !step.is_input() => self.inherit(at, &children[at], false),
                None => {}
            }
        }
        self.close_symbols();
        let is_affected =
            |at: usize| is_guessed[at] || parents[at].iter().any(|&parent| is_guessed[parent]);
        (0..steps.len()).map(is_affected).collect()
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
    pub(super) fn close_inputs(&mut self) -> Option<&'a str> {
        let symbols = self.signature.inferred.iter();
        let mut named: Vec<_> = symbols.map(|(&name, &ty)| (name, ty)).collect();
        for term in self.typed.iter().flat_map(|step| &step.terms) {
            if let Head::Variable(name) | Head::Symbol(name) = term.head {
                named.push((name, term.ty));
            }
        }
        let mut decided_by_guess = self.guess().or(self.variable_of_open_instance());
        for (name, ty) in named {
            while let Some(open) = self.signature.types.first_open_part(ty) {
                let sort = self.invent_sort(open, "");
                self.unstated.insert(sort, name);
                decided_by_guess = decided_by_guess.or(self.guess());
            }
        }
        decided_by_guess
    }

    /// A free variable of the inputs with an open type, if they have a polymorphic symbol. That
    /// type may differ from one instance of the symbol to the next, which one new sort would hide.
    fn variable_of_open_instance(&mut self) -> Option<&'a str> {
        let Signature {
            inferred,
            arities,
            types,
            ..
        } = &mut self.signature;
        if inferred.keys().all(|name| arities.of(name) == 0) {
            return None;
        }
        let mut variables = self.typed.iter().flat_map(|step| &step.free_variables);
        let (name, _) = variables.find(|&(_, &ty)| types.first_open_part(ty).is_some())?;
        Some(name)
    }

    /// The name that has this sort, if the sort is one that the inputs leave open.
    fn unstated_name(&self, ty: Type) -> Option<&'a str> {
        match self.signature.types.shape(ty) {
            Shape::Constructed(sort, _) => self.unstated.get(sort).copied(),
            _ => None,
        }
    }

    /// A name of the inputs for which some step asks more than the inputs tell.
    pub(super) fn retyped_input(&self) -> Option<&'a str> {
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
        let types = &self.signature.types;
        let may_go_on = types.has_work_left() && self.alignment_allowance > 0;
        if !may_go_on || !self.types_in(at).any(|ty| types.is_open(ty)) {
            return;
        }
        let parents: Vec<_> = parents.iter().map(|&parent| &self.typed[parent]).collect();
        let sorts = inherit(
            &self.typed[at],
            &parents,
            keeps_variables,
            &mut self.signature,
            &mut self.alignment_allowance,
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
    pub fn close_symbols(&mut self) {
        self.guess();
        for ty in Vec::from_iter(self.signature.inferred.values().copied()) {
            while let Some(open) = self.signature.types.first_open_part(ty) {
                let individual = self.signature.types.individual;
                self.signature.types.equate(open, individual);
                self.guess();
            }
        }
    }

    /// The free variables of the step, with their types.
    pub fn free_variables(&self, at: usize) -> Vec<Binder<'a>> {
        let binder = |(&name, &ty)| {
            let sort = self.signature.types.written(ty, self.arenas);
            let sort = Some(&self.arenas.exprs([sort])[0]);
            Binder { name, sort }
        };
        self.typed[at].free_variables.iter().map(binder).collect()
    }

    /// The type of a symbol that is neither the problem's nor built in, over its parameters.
    pub fn type_of(&self, name: &str) -> Option<Expr<'a>> {
        let ty = *self.signature.inferred.get(name)?;
        Some(self.signature.types.written(ty, self.arenas))
    }
}
