//! Sorts, terms and formulas, with names in the place of those that recur.

use super::command::{Lemma, Lowerer};
use crate::backends::lpi::{self, Constant, Script, Var};
use crate::gate::{CONJECTURE, Scope, Target, Translate};
use crate::kernel::{Head, SymbolId, Term};
use bumpalo::Bump;
use rustc_hash::FxHashMap;

/// Makes the terms of one command.
pub(super) struct Builder<'b, 't, 'l, 'a, 'n: 't> {
    pub lowerer: &'b mut Lowerer<'l, 'a, 'n>,
    pub scope: Scope<'t>,
    /// The variable for each free variable in scope, and for the proof of each hypothesis.
    pub locals: FxHashMap<Term<'a>, Var>,
    pub hypotheses: FxHashMap<Term<'a>, Var>,
    /// The proof of the negated conjecture.
    pub supposition: Option<Var>,
    /// Where long disjunctions are to be passed by lemmas: see `disjunction.rs`.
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

    /// The name of the lemma. If that is new, the type and the body that `make` makes for it are written first.
    pub fn lemma(
        &mut self,
        lemma: Lemma,
        make: impl for<'c, 'u> FnOnce(
            &mut Builder<'c, 'u, 'l, 'a, 'n>,
        ) -> (lpi::Term<'u>, lpi::Term<'u>),
    ) -> lpi::Term<'t> {
        if self.lowerer.gate.is_rehearsing() {
            return lpi::Term::Constant(Constant::Trivial);
        }
        if !self.lowerer.lemmas.contains_key(&lemma) {
            let global = self.lowerer.gate.theorem_name(&lemma.name(), "");
            self.lowerer.define(*global, make);
            self.lowerer.lemmas.insert(lemma, global);
        }
        lpi::Term::Global(self.lowerer.lemmas[&lemma])
    }

    /// What `make` makes has no abbreviation.
    pub fn in_full<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        self.is_verbatim = true;
        let made = make(self);
        self.is_verbatim = false;
        made
    }

    fn variable(&self, term: Term<'a>) -> Var {
        match term.head {
            Head::Bound(index) => self.scope.bound(index),
            _ => self.locals.get(&term).copied().unwrap_or(Var(u32::MAX)),
        }
    }

    /// Defines a name for all terms of the shape of this one.
    fn name(&mut self, term: Term<'a>, shape: usize, vars: &[Var]) -> &'n lpi::Global<'n> {
        let spelt = self.spelt(term);
        let body = vars.iter().rfold(spelt, |body, &var| {
            self.lambda(
                var,
                self.scope.types.get(var.0 as usize).copied().flatten(),
                body,
            )
        });
        let number = self.lowerer.sharing.next_number();
        let global = self.lowerer.gate.definition_name("t", &number.to_string());
        self.lowerer.sharing.set_global(shape, global);
        self.lowerer.gate.define(*global, None, body);
        global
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
        // The rehearsal only counts what may be shared.
        if self.lowerer.gate.is_rehearsing() {
            for example in self.lowerer.sharing.count(self.lowerer.proofs, term) {
                example.symbol().map(|symbol| self.lowerer.symbol(symbol));
                self.note(example);
            }
            return lpi::Term::Constant(Constant::True);
        }
        let Some((shape, vars)) = self.lowerer.sharing.named(term) else {
            return self.spelt(term);
        };
        let vars: Vec<Var> = vars.iter().map(|&var| self.variable(var)).collect();
        let global = self
            .lowerer
            .sharing
            .global(shape)
            .unwrap_or_else(|| self.name(term, shape, &vars));
        self.apply(
            lpi::Term::Global(global),
            &vars.into_iter().map(lpi::Term::Var).collect::<Vec<_>>(),
        )
    }
}
