//! Sorts, terms, formulas and types.

use super::command::{Lemma, Lowerer};
use super::statement::CONJECTURE;
use crate::backends::lpi::{self, ARROW, BOOLEAN, Binder, Command, Constant, Role, Var};
use crate::kernel::{Head, Symbol, Term};
use crate::stack::deeper;
use bumpalo::Bump;
use rustc_hash::FxHashMap;

/// Makes the terms of one command.
pub(super) struct Builder<'b, 't, 'l, 'a, 'n: 't> {
    pub lowerer: &'b mut Lowerer<'l, 'a, 'n>,
    pub arena: &'t Bump,
    /// The type of each variable so far, if it is a term or a sort.
    types: Vec<Option<lpi::Term<'t>>>,
    /// The variable of each binder of a formula around the current place.
    bound: Vec<Var>,
    /// The variable for each free variable in scope, and for the proof of each hypothesis.
    pub locals: FxHashMap<Term<'a>, Var>,
    pub hypotheses: FxHashMap<Term<'a>, Var>,
    /// The proof of the negated conjecture.
    pub supposition: Option<Var>,
    /// Where long disjunctions are to be passed by lemmas: see `disjunction.rs`.
    pub distant_uses: Option<FxHashMap<Term<'a>, i64>>,
    /// Whether terms are spelt out in full, as what a reader has to trust must be.
    is_verbatim: bool,
}

impl<'b, 't, 'l, 'a, 'n: 't> Builder<'b, 't, 'l, 'a, 'n> {
    pub fn new(lowerer: &'b mut Lowerer<'l, 'a, 'n>, arena: &'t Bump) -> Self {
        Self {
            lowerer,
            arena,
            types: Vec::new(),
            bound: Vec::new(),
            locals: FxHashMap::default(),
            hypotheses: FxHashMap::default(),
            supposition: None,
            distant_uses: None,
            is_verbatim: false,
        }
    }

    pub fn fresh(&mut self, ty: Option<lpi::Term<'t>>) -> Var {
        self.types.push(ty);
        Var(self.types.len() as u32 - 1)
    }

    pub fn apply(&self, function: lpi::Term<'t>, args: &[lpi::Term<'t>]) -> lpi::Term<'t> {
        if args.is_empty() {
            return function;
        }
        lpi::Term::Apply(
            self.arena
                .alloc_slice_fill_with(args.len() + 1, |at| if at == 0 { function } else { args[at - 1] }),
        )
    }

    pub fn constant(&self, constant: Constant, args: &[lpi::Term<'t>]) -> lpi::Term<'t> {
        self.apply(lpi::Term::Constant(constant), args)
    }

    pub fn lambda(&self, var: Var, ty: Option<lpi::Term<'t>>, body: lpi::Term<'t>) -> lpi::Term<'t> {
        lpi::Term::Lambda(self.arena.alloc(Binder { var, ty, body }))
    }

    pub fn pi(&self, var: Var, ty: lpi::Term<'t>, body: lpi::Term<'t>) -> lpi::Term<'t> {
        lpi::Term::Pi(self.arena.alloc(Binder { var, ty: Some(ty), body }))
    }

    pub fn arrow(&self, domain: lpi::Term<'t>, codomain: lpi::Term<'t>) -> lpi::Term<'t> {
        lpi::Term::Arrow(self.arena.alloc([domain, codomain]))
    }

    /// The name of the lemma. If that is new, the command that `make` makes for it is written first.
    pub fn lemma(
        &mut self,
        lemma: Lemma,
        make: impl for<'c, 'u> FnOnce(&mut Builder<'c, 'u, 'l, 'a, 'n>, lpi::Global<'u>) -> Command<'u>,
    ) -> lpi::Term<'t> {
        if self.lowerer.is_counting() {
            return lpi::Term::Constant(Constant::Trivial);
        }
        if !self.lowerer.lemmas.contains_key(&lemma) {
            let name = self.lowerer.plan.names.namer.step(&lemma.name(), "");
            let global = self.lowerer.plan.names.global(&name, Role::Theorem);
            self.lowerer.build(|builder| make(builder, *global));
            self.lowerer.lemmas.insert(lemma, global);
        }
        lpi::Term::Global(self.lowerer.lemmas[&lemma])
    }

    /// Whether a λ must give its variable's type. In `inferred` position its own type is not known.
    pub fn annotates(&self, inferred: bool) -> bool {
        inferred || !self.lowerer.program.is_optimised || !self.lowerer.job.backend.infers_binder_types()
    }

    /// The type whose elements have the given sort.
    pub fn elements(&mut self, sort: Term<'a>) -> lpi::Term<'t> {
        self.note(sort);
        match (sort.head, sort.args) {
            (Head::Set, _) => lpi::Term::Constant(Constant::Set),
            (Head::Prop, _) => lpi::Term::Constant(Constant::Prop),
            (Head::Arrow, &[domain, codomain]) if self.is_verbatim => {
                let [domain, codomain] = deeper(|| [domain, codomain].map(|sort| self.elements(sort)));
                self.arrow(domain, codomain)
            }
            _ => self.applied(lpi::Term::Constant(Constant::El), &[sort]),
        }
    }

    pub fn proofs_of(&mut self, formula: Term<'a>) -> lpi::Term<'t> {
        let formula = self.term(formula);
        self.constant(Constant::Prf, &[formula])
    }

    /// Gives `make` a variable of the given sort for the innermost index, and its type.
    pub fn under<T>(&mut self, sort: Term<'a>, make: impl FnOnce(&mut Self, Var, lpi::Term<'t>) -> T) -> T {
        let ty = self.elements(sort);
        let var = self.fresh(Some(ty));
        self.bound.push(var);
        let result = deeper(|| make(self, var, ty));
        self.bound.pop();
        result
    }

    /// `λ x. body`, where `body` has a loose index for `x`.
    pub fn predicate(&mut self, sort: Term<'a>, body: Term<'a>) -> lpi::Term<'t> {
        self.under(sort, |builder, var, ty| {
            let body = builder.term(body);
            // The sort stands right beside the λ, so not even a reader needs its type.
            builder.lambda(var, (!builder.lowerer.job.backend.infers_binder_types()).then_some(ty), body)
        })
    }

    /// One of two constants, for elements or for sorts, applied to the sort if it takes one and to the predicate.
    pub fn quantified(&mut self, constants: [Constant; 2], sort: Term<'a>, body: Term<'a>) -> lpi::Term<'t> {
        let predicate = self.predicate(sort, body);
        if sort.head == Head::Set {
            return self.constant(constants[1], &[predicate]);
        }
        let sort = self.term(sort);
        self.constant(constants[0], &[sort, predicate])
    }

    /// The type of the proofs of a fact, with its outer quantifiers and implications as products.
    pub fn statement(&mut self, formula: Term<'a>) -> lpi::Term<'t> {
        match (formula.head, formula.args) {
            (Head::Forall, &[sort, body]) if !self.is_sealed(sort) => self.under(sort, |builder, var, ty| {
                let body = builder.statement(body);
                builder.pi(var, ty, body)
            }),
            (Head::Imp, &[antecedent, consequent]) => {
                let (domain, codomain) = (self.proofs_of(antecedent), deeper(|| self.statement(consequent)));
                self.arrow(domain, codomain)
            }
            _ => self.proofs_of(formula),
        }
    }

    pub fn symbol_type(&mut self, symbol: &Symbol<'a>) -> lpi::Term<'t> {
        self.in_full(|builder| builder.telescope(&symbol.params, symbol.result))
    }

    /// What `make` makes has no abbreviation.
    pub fn in_full<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        self.is_verbatim = true;
        let made = make(self);
        self.is_verbatim = false;
        made
    }

    fn telescope(&mut self, params: &[Term<'a>], result: Term<'a>) -> lpi::Term<'t> {
        let Some((&sort, later)) = params.split_first() else {
            return if result.head == Head::Prop {
                lpi::Term::Constant(Constant::Prop)
            } else {
                self.elements(result)
            };
        };
        self.under(sort, |builder, var, ty| {
            let rest = builder.telescope(later, result);
            if sort.head == Head::Set { builder.pi(var, ty, rest) } else { builder.arrow(ty, rest) }
        })
    }

    pub fn definiens(&mut self, params: &[Term<'a>], body: Term<'a>) -> lpi::Term<'t> {
        let Some((&sort, later)) = params.split_first() else { return self.term(body) };
        self.under(sort, |builder, var, ty| {
            let body = builder.definiens(later, body);
            builder.lambda(var, builder.annotates(false).then_some(ty), body)
        })
    }

    pub fn verbatim(&mut self, formula: Term<'a>) -> lpi::Term<'t> {
        // The first pass only counts what may be shared.
        if self.lowerer.is_counting() {
            formula.visit(&mut |term| {
                self.note(term);
                true
            });
            return lpi::Term::Constant(Constant::True);
        }
        self.in_full(|builder| builder.term(formula))
    }

    fn variable(&self, term: Term<'a>) -> Var {
        match term.head {
            Head::Bound(index) => self.bound[self.bound.len() - 1 - index as usize],
            _ => self.locals.get(&term).copied().unwrap_or(Var(u32::MAX)),
        }
    }

    pub fn term(&mut self, term: Term<'a>) -> lpi::Term<'t> {
        if matches!(term.head, Head::Var(_) | Head::Bound(_)) {
            return lpi::Term::Var(self.variable(term));
        }
        if self.is_verbatim || term.args.is_empty() {
            return self.spelt(term);
        }
        if self.lowerer.plan.statement.goal == Some(term) {
            return lpi::Term::Global(&CONJECTURE);
        }
        if self.lowerer.is_counting() {
            for example in self.lowerer.sharing.count(self.lowerer.proofs, term) {
                example.symbol().map(|symbol| self.lowerer.symbol(symbol));
                self.note(example);
            }
            return lpi::Term::Constant(Constant::True);
        }
        let Some((shape, vars)) = self.lowerer.sharing.named(term) else { return self.spelt(term) };
        let vars: Vec<Var> = vars.iter().map(|&var| self.variable(var)).collect();
        let global = self.lowerer.sharing.global(shape).unwrap_or_else(|| self.name(term, shape, &vars));
        self.apply(lpi::Term::Global(global), &vars.into_iter().map(lpi::Term::Var).collect::<Vec<_>>())
    }

    /// Takes note of what the prelude must provide for a term of this kind.
    pub fn note(&mut self, term: Term<'a>) {
        let uses = &mut self.lowerer.uses;
        match term.head {
            Head::Choice if term.args[0].head == Head::Set => {
                (uses.uses_sort_choice, uses.uses_sort_quantifiers) = (true, true)
            }
            Head::Choice => uses.uses_choice = true,
            Head::Forall | Head::Exists if term.args[0].head == Head::Set => {
                uses.uses_sort_quantifiers = true
            }
            Head::Prop => uses.uses_boolean_sort = true,
            Head::Arrow => (uses.uses_boolean_sort, uses.uses_function_sorts) = (true, true),
            _ => {}
        }
    }

    /// Defines a name for all terms of the shape of this one.
    fn name(&mut self, term: Term<'a>, shape: usize, vars: &[Var]) -> &'n lpi::Global<'n> {
        let spelt = self.spelt(term);
        let body = vars.iter().rfold(spelt, |body, &var| {
            self.lambda(var, self.types.get(var.0 as usize).copied().flatten(), body)
        });
        let name = self.lowerer.plan.names.namer.step("t", &self.lowerer.sharing.next_number().to_string());
        let global = self.lowerer.plan.names.global(&name, Role::Definition);
        self.lowerer.sharing.set_global(shape, global);
        self.lowerer.write(&Command::Define { global: *global, ty: None, body }, None);
        global
    }

    fn spelt(&mut self, term: Term<'a>) -> lpi::Term<'t> {
        self.note(term);
        let constant = match term.head {
            Head::Var(_) | Head::Bound(_) => return lpi::Term::Var(self.variable(term)),
            Head::Symbol(symbol) => {
                let function = lpi::Term::Global(self.lowerer.symbol(symbol));
                return self.applied(function, term.args);
            }
            Head::Forall => {
                return self.quantified([Constant::Forall, Constant::ForallPoly], term.args[0], term.args[1]);
            }
            Head::Exists => {
                return self.quantified([Constant::Exists, Constant::ExistsPoly], term.args[0], term.args[1]);
            }
            Head::Choice => {
                return self.quantified([Constant::Choose, Constant::ChoosePoly], term.args[0], term.args[1]);
            }
            Head::Imp if term.negated().is_some() => {
                return self.applied(lpi::Term::Constant(Constant::Not), &term.args[..1]);
            }
            Head::Prop => return lpi::Term::Global(&BOOLEAN),
            Head::Arrow => return self.applied(lpi::Term::Global(&ARROW), term.args),
            Head::Lambda => {
                return self.under(term.bound_sort(), |builder, var, ty| {
                    let body = builder.term(term.args[1]);
                    builder.lambda(var, Some(ty), body)
                });
            }
            Head::Apply => {
                let [function, argument] = deeper(|| [1, 2].map(|at| self.term(term.args[at])));
                return self.apply(function, &[argument]);
            }
            Head::Set => Constant::Set,
            Head::Iota => Constant::Iota,
            Head::Inhabitant => Constant::Inhabit,
            Head::True => Constant::True,
            Head::False => Constant::False,
            Head::Eq => Constant::Eq,
            Head::And => Constant::And,
            Head::Or => Constant::Or,
            Head::Imp => Constant::Imp,
            Head::Iff => Constant::Iff,
        };
        self.applied(lpi::Term::Constant(constant), term.args)
    }

    pub fn applied(&mut self, function: lpi::Term<'t>, args: &[Term<'a>]) -> lpi::Term<'t> {
        if args.is_empty() {
            return function;
        }
        let parts = self.arena.alloc_slice_fill_copy(args.len() + 1, function);
        deeper(|| parts[1..].iter_mut().zip(args).for_each(|(part, &arg)| *part = self.term(arg)));
        lpi::Term::Apply(parts)
    }
}
