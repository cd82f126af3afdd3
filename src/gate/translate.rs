//! What sorts, terms, formulas and types are in the λΠ IR.

use crate::backends::Backend;
use crate::backends::lpi::{self, ARROW, BOOLEAN, Binder, Constant, Script, Var};
use crate::kernel::{Head, Symbol, SymbolId, Term};
use crate::stack::deeper;
use bumpalo::Bump;

/// The variables of one command.
pub(crate) struct Scope<'t> {
    pub arena: &'t Bump,
    /// The type of each variable so far, if it is a term or a sort.
    pub types: Vec<Option<lpi::Term<'t>>>,
    /// The variable of each binder of a formula around the current place.
    bound: Vec<Var>,
}

impl<'t> Scope<'t> {
    pub fn new(arena: &'t Bump) -> Self {
        Self {
            arena,
            types: Vec::new(),
            bound: Vec::new(),
        }
    }

    /// The variable of a de Bruijn index.
    pub fn bound(&self, index: u32) -> Var {
        self.bound[self.bound.len() - 1 - index as usize]
    }
}

/// The script that is being written.
#[derive(Clone, Copy)]
pub(crate) struct Target<'b> {
    pub backend: &'b dyn Backend,
    pub script: Script,
}

/// The gate spells everything out. Lowering puts names in the place of some subterms, and is
/// otherwise the same.
pub(crate) trait Translate<'t, 'a>: Sized {
    fn scope(&self) -> &Scope<'t>;

    fn scope_mut(&mut self) -> &mut Scope<'t>;

    fn target(&self) -> Target<'_>;

    /// What the commands so far need of the prelude.
    fn uses(&mut self) -> &mut Script;

    /// Whether no subterm gets a name.
    fn is_verbatim(&self) -> bool;

    /// The name of a symbol, which is declared or defined first if it is new.
    fn symbol(&mut self, id: SymbolId) -> lpi::Term<'t>;

    /// The term [spelt](Self::spelt) out, or a name for it.
    fn term(&mut self, term: Term<'a>) -> lpi::Term<'t>;

    fn fresh(&mut self, ty: Option<lpi::Term<'t>>) -> Var {
        let types = &mut self.scope_mut().types;
        types.push(ty);
        Var(types.len() as u32 - 1)
    }

    fn apply(&self, function: lpi::Term<'t>, args: &[lpi::Term<'t>]) -> lpi::Term<'t> {
        if args.is_empty() {
            return function;
        }
        let part = |at: usize| if at == 0 { function } else { args[at - 1] };
        lpi::Term::Apply(
            self.scope()
                .arena
                .alloc_slice_fill_with(args.len() + 1, part),
        )
    }

    fn constant(&self, constant: Constant, args: &[lpi::Term<'t>]) -> lpi::Term<'t> {
        self.apply(lpi::Term::Constant(constant), args)
    }

    fn lambda(&self, var: Var, ty: Option<lpi::Term<'t>>, body: lpi::Term<'t>) -> lpi::Term<'t> {
        lpi::Term::Lambda(self.scope().arena.alloc(Binder { var, ty, body }))
    }

    fn pi(&self, var: Var, ty: lpi::Term<'t>, body: lpi::Term<'t>) -> lpi::Term<'t> {
        lpi::Term::Pi(self.scope().arena.alloc(Binder {
            var,
            ty: Some(ty),
            body,
        }))
    }

    fn arrow(&self, domain: lpi::Term<'t>, codomain: lpi::Term<'t>) -> lpi::Term<'t> {
        lpi::Term::Arrow(self.scope().arena.alloc([domain, codomain]))
    }

    /// Whether a λ must give its variable's type. In `inferred` position its own type is not known.
    fn annotates(&self, inferred: bool) -> bool {
        let Target { backend, script } = self.target();
        inferred || !script.compact || !backend.infers_binder_types()
    }

    /// Whether a quantifier over `sort` has to be passed by an axiom. A script in which no formula
    /// has one keeps the products of its polymorphic laws.
    fn is_sealed(&self, sort: Term<'a>) -> bool {
        let Target { backend, script } = self.target();
        sort.head == Head::Set && script.uses_sort_quantifiers && !backend.has_sort_products()
    }

    /// The type whose elements have the given sort.
    fn elements(&mut self, sort: Term<'a>) -> lpi::Term<'t> {
        note(self.uses(), sort);
        match (sort.head, sort.args) {
            (Head::Set, _) => lpi::Term::Constant(Constant::Set),
            (Head::Prop, _) => lpi::Term::Constant(Constant::Prop),
            (Head::Arrow, &[domain, codomain]) if self.is_verbatim() => {
                let [domain, codomain] =
                    deeper(|| [domain, codomain].map(|sort| self.elements(sort)));
                self.arrow(domain, codomain)
            }
            _ => self.applied(lpi::Term::Constant(Constant::El), &[sort]),
        }
    }

    fn proofs_of(&mut self, formula: Term<'a>) -> lpi::Term<'t> {
        let formula = self.term(formula);
        self.constant(Constant::Prf, &[formula])
    }

    /// Gives `make` a variable of the given sort for the innermost index, and its type.
    fn under<T>(
        &mut self,
        sort: Term<'a>,
        make: impl FnOnce(&mut Self, Var, lpi::Term<'t>) -> T,
    ) -> T {
        let ty = self.elements(sort);
        let var = self.fresh(Some(ty));
        self.scope_mut().bound.push(var);
        let result = deeper(|| make(self, var, ty));
        self.scope_mut().bound.pop();
        result
    }

    /// `λ x. body`, where `body` has a loose index for `x`.
    fn predicate(&mut self, sort: Term<'a>, body: Term<'a>) -> lpi::Term<'t> {
        self.under(sort, |this, var, ty| {
            let body = this.term(body);
            // The sort stands right beside the λ, so not even a reader needs its type.
            let needs_type = !this.target().backend.infers_binder_types();
            this.lambda(var, needs_type.then_some(ty), body)
        })
    }

    /// One of two constants, for elements or for sorts, applied to the sort if it takes one and to
    /// the predicate.
    fn quantified(&mut self, constants: [Constant; 2], binder: Term<'a>) -> lpi::Term<'t> {
        let [for_elements, for_sorts] = constants;
        let sort = binder.bound_sort();
        let predicate = self.predicate(sort, binder.under(1));
        if sort.head == Head::Set {
            return self.constant(for_sorts, &[predicate]);
        }
        let sort = self.term(sort);
        self.constant(for_elements, &[sort, predicate])
    }

    /// The type of the proofs of a fact, with its outer quantifiers and implications as products.
    fn statement(&mut self, formula: Term<'a>) -> lpi::Term<'t> {
        match (formula.head, formula.args) {
            (Head::Forall, &[sort, body]) if !self.is_sealed(sort) => {
                self.under(sort, |this, var, ty| {
                    let body = this.statement(body);
                    this.pi(var, ty, body)
                })
            }
            (Head::Imp, &[antecedent, consequent]) => {
                let domain = self.proofs_of(antecedent);
                let codomain = deeper(|| self.statement(consequent));
                self.arrow(domain, codomain)
            }
            _ => self.proofs_of(formula),
        }
    }

    fn symbol_type(&mut self, symbol: &Symbol<'a>) -> lpi::Term<'t> {
        telescope(self, &symbol.params, symbol.result)
    }

    /// `body` under a λ for each of the sorts `params`.
    fn definiens(&mut self, params: &[Term<'a>], body: Term<'a>) -> lpi::Term<'t> {
        let Some((&sort, later)) = params.split_first() else {
            return self.term(body);
        };
        self.under(sort, |this, var, ty| {
            let body = this.definiens(later, body);
            this.lambda(var, this.annotates(false).then_some(ty), body)
        })
    }

    /// The root of a term that is not a free variable, over its [translated](Self::term) arguments.
    fn spelt(&mut self, term: Term<'a>) -> lpi::Term<'t> {
        note(self.uses(), term);
        let constant = match term.head {
            Head::Var(_) => {
                unreachable!("what the gate states is closed, and lowering names free variables")
            }
            Head::Bound(index) => return lpi::Term::Var(self.scope().bound(index)),
            Head::Symbol(symbol) => {
                let function = self.symbol(symbol);
                return self.applied(function, term.args);
            }
            Head::Forall => return self.quantified([Constant::Forall, Constant::ForallPoly], term),
            Head::Exists => return self.quantified([Constant::Exists, Constant::ExistsPoly], term),
            Head::Choice => return self.quantified([Constant::Choose, Constant::ChoosePoly], term),
            Head::Imp => match term.negated() {
                Some(operand) => {
                    return self.applied(lpi::Term::Constant(Constant::Not), &[operand]);
                }
                None => Constant::Imp,
            },
            Head::Prop => return lpi::Term::Global(&BOOLEAN),
            Head::Arrow => return self.applied(lpi::Term::Global(&ARROW), term.args),
            Head::Lambda => {
                return self.under(term.bound_sort(), |this, var, ty| {
                    let body = this.term(term.under(1));
                    this.lambda(var, Some(ty), body)
                });
            }
            Head::Apply => {
                let &[_, function, argument] = term.args else {
                    unreachable!("an application has a sort, a function and an argument")
                };
                let [function, argument] =
                    deeper(|| [function, argument].map(|part| self.term(part)));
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
            Head::Iff => Constant::Iff,
        };
        self.applied(lpi::Term::Constant(constant), term.args)
    }

    fn applied(&mut self, function: lpi::Term<'t>, args: &[Term<'a>]) -> lpi::Term<'t> {
        if args.is_empty() {
            return function;
        }
        let parts = self
            .scope()
            .arena
            .alloc_slice_fill_copy(args.len() + 1, function);
        deeper(|| {
            for (part, &arg) in parts[1..].iter_mut().zip(args) {
                *part = self.term(arg);
            }
        });
        lpi::Term::Apply(parts)
    }

    /// Takes note of what the prelude must provide for the root of the term.
    fn note(&mut self, term: Term<'a>) {
        note(self.uses(), term);
    }
}

/// The type of a symbol: a product for each sort that it takes, and an arrow for each other
/// argument.
fn telescope<'t, 'a>(
    translator: &mut impl Translate<'t, 'a>,
    params: &[Term<'a>],
    result: Term<'a>,
) -> lpi::Term<'t> {
    let Some((&sort, later)) = params.split_first() else {
        let is_predicate = result.head == Head::Prop;
        return if is_predicate {
            lpi::Term::Constant(Constant::Prop)
        } else {
            translator.elements(result)
        };
    };
    translator.under(sort, |this, var, ty| {
        let rest = telescope(this, later, result);
        if sort.head == Head::Set {
            this.pi(var, ty, rest)
        } else {
            this.arrow(ty, rest)
        }
    })
}

/// Takes note of what the prelude must provide for the root of the term.
pub(super) fn note(uses: &mut Script, term: Term<'_>) {
    let binds_sort = term.head.is_binder() && term.bound_sort().head == Head::Set;
    uses.uses_sort_quantifiers |= binds_sort;
    match term.head {
        Head::Choice if binds_sort => uses.uses_sort_choice = true,
        Head::Choice => uses.uses_choice = true,
        Head::Prop => uses.uses_boolean_sort = true,
        Head::Arrow => {
            uses.uses_boolean_sort = true;
            uses.uses_function_sorts = true;
        }
        _ => {}
    }
}
