//! What a script may declare without a body, besides the axioms and its holes: symbols, sorts, laws
//! and facts about data. It is made once, from the problem, and cannot be changed. `docs/trust.md`
//! says why all that it permits holds in some extension of each model of the problem.

use super::interpretation::{Datatype, Interpretation};
use super::sequent::Sequent;
use super::store::Terms;
use super::term::{Head, SymbolId, Term};
use super::theory::TheoryAxiom;
use rustc_hash::FxHashSet;

/// The logic of a problem. Each has the sorts of those before it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Logic {
    #[default]
    FirstOrder,
    /// `$o` is a sort.
    Fool,
    /// `$o` and `a > b` are sorts.
    HigherOrder,
}

impl Logic {
    /// The least logic that has these constructs.
    pub fn of_syntax(has_thf: bool, has_let_or_ite: bool) -> Self {
        match (has_thf, has_let_or_ite) {
            (true, _) => Self::HigherOrder,
            (false, true) => Self::Fool,
            (false, false) => Self::FirstOrder,
        }
    }
}

/// The sorts that a script can have though no problem declares them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum BuiltInSort {
    Boolean,
    Functions,
    /// The integers, the rationals and the reals, which come together.
    Numbers,
    Arrays,
}

impl BuiltInSort {
    pub const ALL: [Self; 4] = [Self::Boolean, Self::Functions, Self::Numbers, Self::Arrays];

    /// The kind of sort that the term is, or that the symbol at its root belongs to.
    pub fn of<'a>(terms: &Terms<'a>, term: Term<'a>) -> Option<Self> {
        match term.head {
            Head::Prop => Some(Self::Boolean),
            Head::Arrow => Some(Self::Functions),
            Head::Symbol(symbol) => Self::of_symbol(&terms.symbol(symbol).interpretation),
            _ => None,
        }
    }

    fn of_symbol(interpretation: &Interpretation) -> Option<Self> {
        match interpretation {
            Interpretation::Numbers(_)
            | Interpretation::Numeral(..)
            | Interpretation::Operator(..) => Some(Self::Numbers),
            Interpretation::Array(_) => Some(Self::Arrays),
            Interpretation::Conditional => Some(Self::Boolean),
            _ => None,
        }
    }

    /// For a message: the sort, and why a script may not have it.
    pub fn refusal(self) -> String {
        let sort = match self {
            Self::Boolean => "the sort $o",
            Self::Functions => "a sort of functions",
            Self::Numbers => "a sort of numbers",
            Self::Arrays => "a sort of arrays",
        };
        format!("{sort}, but the problem quantifies over sorts and its logic lacks that one")
    }
}

/// All that the scripts of one problem may declare.
#[derive(Default)]
pub(crate) struct Vocabulary<'a> {
    symbols: FxHashSet<SymbolId>,
    datatypes: FxHashSet<Datatype>,
    /// The closed atoms of the problem that are a large `$distinct`.
    distinct_atoms: FxHashSet<Term<'a>>,
    /// The built-in sorts that the problem's logic has.
    sorts: FxHashSet<BuiltInSort>,
    /// If the problem does, a script may have no further sort, since its formulas would then speak
    /// of that too.
    quantifies_over_sorts: bool,
}

impl<'a> Vocabulary<'a> {
    /// The vocabulary of a problem which has this sequent and declares these symbols, in at least
    /// this logic.
    pub fn new(
        terms: &Terms<'a>,
        sequent: &Sequent<'a>,
        declared: impl IntoIterator<Item = SymbolId>,
        logic: Logic,
    ) -> Self {
        let mut vocabulary = Self::default();
        let mut pending = Vec::from_iter(declared);
        for formula in sequent.formulas() {
            vocabulary.add_term(terms, formula, &mut pending);
        }
        while let Some(id) = pending.pop() {
            if vocabulary.symbols.insert(id) {
                vocabulary.add_symbol(terms, id, &mut pending);
            }
        }
        if logic == Logic::HigherOrder {
            vocabulary.sorts.insert(BuiltInSort::Functions);
        }
        if logic == Logic::Fool || vocabulary.sorts.contains(&BuiltInSort::Functions) {
            vocabulary.sorts.insert(BuiltInSort::Boolean);
        }
        vocabulary
    }

    /// Takes note of the sorts and atoms in the term, and adds its new symbols to `pending`.
    fn add_term(&mut self, terms: &Terms<'a>, term: Term<'a>, pending: &mut Vec<SymbolId>) {
        term.visit(&mut |part| {
            self.quantifies_over_sorts |=
                part.head.is_binder() && part.bound_sort().head == Head::Set;
            if let Some(sort) = BuiltInSort::of(terms, part) {
                self.sorts.insert(sort);
            }
            if let Some(symbol) = part.symbol()
                && !self.symbols.contains(&symbol)
            {
                pending.push(symbol);
            }
            if *terms.interpretation(part) == Interpretation::Distinct && part.loose == 0 {
                self.distinct_atoms.insert(part);
            }
            true
        });
    }

    fn add_symbol(&mut self, terms: &Terms<'a>, id: SymbolId, pending: &mut Vec<SymbolId>) {
        let symbol = terms.symbol(id);
        if let Some(sort) = BuiltInSort::of_symbol(&symbol.interpretation) {
            self.sorts.insert(sort);
        }
        if let Some((datatype, _)) = symbol.interpretation.data() {
            self.datatypes.insert(datatype);
        }
        for sort in symbol.sorts_of_terms() {
            self.add_term(terms, sort, pending);
        }
    }

    pub fn permits_sort(&self, sort: BuiltInSort) -> bool {
        !self.quantifies_over_sorts || self.sorts.contains(&sort)
    }

    /// Whether the symbol is the problem's or a theory's. A script has to define any other.
    pub fn permits_symbol(&self, terms: &Terms<'a>, id: SymbolId) -> bool {
        let interpretation = &terms.symbol(id).interpretation;
        if let Some((datatype, _)) = interpretation.data() {
            self.datatypes.contains(&datatype)
        } else if let Some(sort) = BuiltInSort::of_symbol(interpretation) {
            self.permits_sort(sort)
        } else {
            self.symbols.contains(&id)
        }
    }

    /// The statement of the theory axiom, if a script may rest on it.
    pub fn statement(&self, terms: &Terms<'a>, axiom: TheoryAxiom<'a>) -> Option<Term<'a>> {
        let has = |sort: BuiltInSort| self.permits_sort(sort);
        let is_permitted = match axiom {
            TheoryAxiom::Law(_) => has(BuiltInSort::Numbers),
            TheoryAxiom::Induction { .. } => {
                has(BuiltInSort::Numbers) && has(BuiltInSort::Functions)
            }
            TheoryAxiom::Array(_) => has(BuiltInSort::Arrays),
            TheoryAxiom::Data(datatype, _) => self.datatypes.contains(&datatype),
            TheoryAxiom::Unfolding(symbol) => self.permits_symbol(terms, symbol),
            TheoryAxiom::Objects(objects) => {
                objects.iter().all(|&object| self.is_object(terms, object))
            }
            TheoryAxiom::Arguments(atom, _) => self.distinct_atoms.contains(&atom),
            TheoryAxiom::PropositionalExtensionality => has(BuiltInSort::Boolean),
            TheoryAxiom::FunctionalExtensionality => has(BuiltInSort::Functions),
        };
        if !is_permitted {
            return None;
        }
        axiom.statement(terms)
    }

    /// Whether the problem has this distinct object, in an uninterpreted sort.
    /// A sort of a theory may have too few values for all its objects to differ.
    fn is_object(&self, terms: &Terms<'a>, object: Term<'a>) -> bool {
        let Some(id) = object.symbol().filter(|id| self.symbols.contains(id)) else {
            return false;
        };
        let sort = terms.symbol(id).result;
        let is_declared_sort = sort
            .symbol()
            .is_some_and(|sort| !terms.symbol(sort).is_interpreted());
        sort.head == Head::Iota || is_declared_sort
    }
}
