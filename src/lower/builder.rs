//! Sorts, terms and formulas, with names in the place of those that recur.
//! A definition is written just before the command that first uses it.

use super::lemma::Lemma;
use super::state::Lowerer;
use crate::backends::lpi::{self, Constant, Global, Script, Var};
use crate::gate::{CONJECTURE, Scope, Target, Translate};
use crate::kernel::{Head, SymbolId, Term};
use crate::stack::deeper;
use bumpalo::Bump;
use rustc_hash::FxHashMap;

pub(super) const FALSE: lpi::Term<'static> = lpi::Term::Constant(Constant::False);

/// Stands for a variable or a hypothesis that is not in scope. A verified proof has none.
pub(super) const UNBOUND: Var = Var(u32::MAX);

/// What the dry run, which writes nothing, has in the place of a term.
const PLACEHOLDER: lpi::Term<'static> = lpi::Term::Constant(Constant::True);

/// The type and the body of a definition or a theorem.
pub(super) struct Typed<'t> {
    pub ty: lpi::Term<'t>,
    pub body: lpi::Term<'t>,
}

impl<'l, 'a, 'n> Lowerer<'l, 'a, 'n> {
    /// Writes a definition or a theorem, which `make` makes in an arena of its own.
    pub fn define(
        &mut self,
        global: Global<'n>,
        make: impl for<'b, 't> FnOnce(&mut Builder<'b, 't, 'l, 'a, 'n>) -> Typed<'t>,
    ) {
        let arena = Bump::new();
        let Typed { ty, body } = make(&mut Builder::new(self, &arena));
        self.gate.define(global, Some(ty), body);
    }

    /// The name of a symbol, which is declared or defined first if it is new.
    pub fn symbol(&mut self, id: SymbolId) -> &'n Global<'n> {
        let Some(&body) = self.program.definitions.bodies.get(&id) else {
            return self.gate.declared_symbol(id);
        };
        let (global, is_new) = self.gate.defined_symbol(id);
        if is_new {
            let symbol = self.proofs.symbol(id);
            // The body may have further new symbols, and so on.
            deeper(|| {
                self.define(*global, |builder| Typed {
                    ty: builder.in_full(|builder| builder.symbol_type(symbol)),
                    body: builder.definiens(&symbol.params, body),
                });
            });
        }
        global
    }
}

/// Makes the λΠ terms of one command, which live for `'t`. It borrows the lowerer for `'b`.
pub(super) struct Builder<'b, 't, 'l, 'a, 'n: 't> {
    pub lowerer: &'b mut Lowerer<'l, 'a, 'n>,
    pub scope: Scope<'t>,
    /// The λΠ variable for each fixed variable.
    pub locals: FxHashMap<Term<'a>, Var>,
    /// The λΠ variable for the proof of each hypothesis.
    pub hypotheses: FxHashMap<Term<'a>, Var>,
    /// The proof of the negated conjecture.
    pub supposition: Option<Var>,
    /// Set if long disjunctions are to be passed by lemmas: see `disjunction::distant_uses`.
    pub distant_uses: Option<FxHashMap<Term<'a>, i64>>,
    /// Whether terms are spelt out in full.
    is_verbatim: bool,
}

impl<'b, 't, 'l, 'a, 'n: 't> Builder<'b, 't, 'l, 'a, 'n> {
    pub fn new(lowerer: &'b mut Lowerer<'l, 'a, 'n>, arena: &'t Bump) -> Self {
        Self {
            lowerer,
            scope: Scope::new(arena),
            locals: FxHashMap::default(),
            hypotheses: FxHashMap::default(),
            supposition: None,
            distant_uses: None,
            is_verbatim: false,
        }
    }

    /// The name of the lemma. If that is new, what `make` makes for it is written first.
    pub fn lemma(
        &mut self,
        lemma: Lemma,
        make: impl for<'c, 'u> FnOnce(&mut Builder<'c, 'u, 'l, 'a, 'n>) -> Typed<'u>,
    ) -> lpi::Term<'t> {
        if self.lowerer.gate.is_dry_run() {
            return PLACEHOLDER;
        }
        if !self.lowerer.lemmas.contains_key(&lemma) {
            let global = self.lowerer.gate.theorem_name(&lemma.name(), "");
            self.lowerer.define(*global, make);
            self.lowerer.lemmas.insert(lemma, global);
        }
        lpi::Term::Global(self.lowerer.lemmas[&lemma])
    }

    /// Runs `make` with all terms spelt out, and none replaced by a name.
    pub fn in_full<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        self.is_verbatim = true;
        let made = make(self);
        self.is_verbatim = false;
        made
    }

    fn variable(&self, term: Term<'a>) -> Var {
        match term.head {
            Head::Bound(index) => self.scope.bound(index),
            _ => self.locals.get(&term).copied().unwrap_or(UNBOUND),
        }
    }

    /// Defines a name for all terms of the shape of this one, with `vars` for its parameters.
    fn define_shape(&mut self, term: Term<'a>, shape: usize, vars: &[Var]) -> &'n Global<'n> {
        let mut body = self.spelt(term);
        for &var in vars.iter().rev() {
            let ty = self.scope.types.get(var.0 as usize).copied().flatten();
            body = self.lambda(var, ty, body);
        }
        let number = self.lowerer.sharing.next_number();
        let global = self.lowerer.gate.definition_name("t", &number.to_string());
        self.lowerer.sharing.set_global(shape, global);
        self.lowerer.gate.define(*global, None, body);
        global
    }

    /// Counts a use of the term, and takes note of the symbols and the parts of the prelude that it
    /// needs.
    fn count_use(&mut self, term: Term<'a>) {
        for example in self.lowerer.sharing.count(self.lowerer.proofs, term) {
            if let Some(symbol) = example.symbol() {
                self.lowerer.symbol(symbol);
            }
            self.note(example);
        }
    }
}

impl<'t, 'a, 'n: 't> Translate<'t, 'a> for Builder<'_, 't, '_, 'a, 'n> {
    fn scope(&self) -> &Scope<'t> {
        &self.scope
    }

    fn scope_mut(&mut self) -> &mut Scope<'t> {
        &mut self.scope
    }

    fn target(&self) -> Target<'_> {
        self.lowerer.gate.target()
    }

    fn uses(&mut self) -> &mut Script {
        &mut self.lowerer.gate.uses
    }

    fn is_verbatim(&self) -> bool {
        self.is_verbatim
    }

    fn symbol(&mut self, id: SymbolId) -> lpi::Term<'t> {
        lpi::Term::Global(self.lowerer.symbol(id))
    }

    fn term(&mut self, term: Term<'a>) -> lpi::Term<'t> {
        if matches!(term.head, Head::Var(_) | Head::Bound(_)) {
            return lpi::Term::Var(self.variable(term));
        }
        if self.is_verbatim || term.args.is_empty() {
            return self.spelt(term);
        }
        if self.lowerer.gate.goal() == Some(term) {
            return lpi::Term::Global(&CONJECTURE);
        }
        if self.lowerer.gate.is_dry_run() {
            self.count_use(term);
            return PLACEHOLDER;
        }
        let Some((shape, vars)) = self.lowerer.sharing.named(term) else {
            return self.spelt(term);
        };
        let vars: Vec<Var> = vars.iter().map(|&var| self.variable(var)).collect();
        let global = match self.lowerer.sharing.global(shape) {
            Some(global) => global,
            None => self.define_shape(term, shape, &vars),
        };
        let arguments: Vec<lpi::Term<'t>> = vars.into_iter().map(lpi::Term::Var).collect();
        self.apply(lpi::Term::Global(global), &arguments)
    }
}
