//! The laws and lemmas of arithmetic as formulas, by name. Each is parsed when it is first needed.

use super::lemma_file::{LEMMAS, Lemma};
use crate::kernel::{Domain, Law, Notation, Operator, Term, Terms, TheoryAxiom};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// A domain and the one that it is converted to. Without a conversion, the same domain twice.
pub(super) type Scope = (Domain, Domain);

/// Why an entry is true.
#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    TheoryAxiom(TheoryAxiom<'a>),
    Lemma(&'static Lemma),
}

/// A law, a lemma or the definition of a binary digit, in one scope.
pub(super) struct Entry<'a> {
    pub name: &'static str,
    pub scope: Scope,
    pub source: Source<'a>,
    /// With its variables free.
    pub formula: Term<'a>,
    /// In the alphabetical order of their letters.
    pub vars: Vec<Term<'a>>,
    /// With its variables quantified.
    pub statement: Term<'a>,
}

impl<'a> Entry<'a> {
    /// Panics if nothing has this name. Names come from the source of vdkc, never from an input.
    fn read(terms: &'a Terms<'a>, scope: Scope, name: &'static str) -> Self {
        let (domain, target) = scope;
        let is_named = |law: &&Law| law.name == name && (law.domain, law.target) == scope;
        let (source, formula) = if let Some(law) = Law::all().iter().find(is_named) {
            (
                Source::TheoryAxiom(TheoryAxiom::Law(law)),
                law.formula(terms),
            )
        } else if let Some(digit) = Operator::named(name) {
            definition(terms, domain, digit)
        } else {
            let lemma = LEMMAS.iter().find(|lemma| lemma.name == name).expect(name);
            let notation = Notation {
                terms,
                domain,
                target,
            };
            (Source::Lemma(lemma), notation.parse(lemma.statement))
        };
        let vars = Term::free_vars([formula]);
        let statement = terms.forall(&vars, formula);
        Self {
            name,
            scope,
            source,
            formula,
            vars,
            statement,
        }
    }
}

/// The axiom that defines a binary digit, and its formula for a free variable.
fn definition<'a>(terms: &Terms<'a>, domain: Domain, digit: Operator) -> (Source<'a>, Term<'a>) {
    let var = terms.var(0, terms.numbers(domain));
    let application = terms.operate(domain, digit, &[var]);
    let axiom = TheoryAxiom::Unfolding(application.symbol().expect("an operator is a symbol"));
    let statement = axiom.statement(terms).expect("a digit has a definition");
    (Source::TheoryAxiom(axiom), terms.open(statement, &[var]))
}

/// Whether a lemma's proof may cite the law without `use`. That rules out conjunctions, and the
/// laws with an operator like `to_rat` or `quotient_e(x,y)`, which no lemma needs.
fn is_basic(law: &Law) -> bool {
    !law.text.contains(['&', '_', ','])
}

/// The entries that have been read so far.
#[derive(Default)]
pub(crate) struct Library<'a> {
    entries: FxHashMap<(Scope, &'static str), Rc<Entry<'a>>>,
}

impl<'a> Library<'a> {
    pub(super) fn entry(
        &mut self,
        terms: &'a Terms<'a>,
        scope: Scope,
        name: &'static str,
    ) -> Rc<Entry<'a>> {
        let slot = self.entries.entry((scope, name));
        Rc::clone(slot.or_insert_with(|| Rc::new(Entry::read(terms, scope, name))))
    }

    /// What the proof of `lemma` may cite: the basic laws, the digits, and the lemmas before it.
    /// For a lemma about a conversion, those of both domains too.
    pub(super) fn citable(
        &mut self,
        terms: &'a Terms<'a>,
        scope: Scope,
        lemma: &Lemma,
    ) -> Vec<Rc<Entry<'a>>> {
        let (domain, target) = scope;
        let scopes: &[Scope] = if domain == target {
            &[scope]
        } else {
            &[(domain, domain), (target, target), scope]
        };
        let mut entries = Vec::new();
        for &scope in scopes {
            for name in citable_names(scope, lemma) {
                entries.push(self.entry(terms, scope, name));
            }
        }
        entries
    }
}

fn citable_names(scope: Scope, lemma: &Lemma) -> Vec<&'static str> {
    let (domain, target) = scope;
    let mut names = Vec::new();
    for law in Law::all() {
        if (law.domain, law.target) == scope && is_basic(law) {
            names.push(law.name);
        }
    }
    if domain == target {
        names.extend([Operator::Bit0.name(), Operator::Bit1.name()]);
    }
    for earlier in LEMMAS.iter().take_while(|other| other.name != lemma.name) {
        if earlier.applies_to(domain, target) {
            names.push(earlier.name);
        }
    }
    names
}
