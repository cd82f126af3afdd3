//! Encodes formulas over sorts of given sizes as a circuit. Quantifiers are expanded, and the value
//! of each symbol at each tuple of arguments is an unknown.

use super::circuit::{Circuit, OneHot, is, truth_value};
use super::model::{Meaning, Sizes, Value};
use crate::kernel::{Head, Interpretation, SymbolId, Term, Terms};
use crate::limits::countermodel::{KEY_VALUES_PER_UNIT, LOOKUP_WEIGHT, TUPLE_ARGUMENTS_PER_UNIT};
use crate::sat::Literal;
use crate::stack::deeper;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// Each of its methods that gives an `Option` gives none once the fuel has run out.
pub(super) struct Encoder<'e, 'a> {
    terms: &'e Terms<'a>,
    unsettled: &'e FxHashSet<SymbolId>,
    sizes: Sizes<'a>,
    pub circuit: Circuit<'e>,
    /// For each symbol and free variable, its value at each tuple of arguments that has been
    /// needed.
    pub cells: BTreeMap<Head, BTreeMap<Vec<usize>, OneHot>>,
    /// What the unsettled symbols mean. With none, the solver chooses that as for any other symbol.
    meaning: Option<Meaning>,
    /// The value of each bound variable, the innermost last.
    bound: Vec<usize>,
    /// By the term, and by the values of its loose indices.
    encoded: FxHashMap<(Term<'a>, Vec<usize>), OneHot>,
    loose_indices: FxHashMap<Term<'a>, Rc<[u32]>>,
}

/// The value that an application has if all the conditions hold.
struct Case {
    conditions: Vec<Literal>,
    value: OneHot,
}

/// Elements that some arguments may be, and the literals that say that they are.
#[derive(Default)]
struct Tuple {
    elements: Vec<usize>,
    conditions: Vec<Literal>,
}

impl Tuple {
    fn extended(&self, element: usize, condition: Literal) -> Self {
        Self {
            elements: [&self.elements[..], &[element]].concat(),
            conditions: [&self.conditions[..], &[condition]].concat(),
        }
    }
}

impl<'e, 'a> Encoder<'e, 'a> {
    pub fn new(
        terms: &'e Terms<'a>,
        unsettled: &'e FxHashSet<SymbolId>,
        sizes: Sizes<'a>,
        circuit: Circuit<'e>,
    ) -> Self {
        Self {
            terms,
            unsettled,
            sizes,
            circuit,
            cells: BTreeMap::new(),
            meaning: None,
            bound: Vec::new(),
            encoded: FxHashMap::default(),
            loose_indices: FxHashMap::default(),
        }
    }

    /// Tells the solver that the formula has this truth value.
    pub fn require(&mut self, formula: Term<'a>, wanted: bool) -> Option<()> {
        let literal = is(&self.value(formula)?, wanted);
        self.circuit.solver.add_clause(&[literal]);
        Some(())
    }

    /// Gives the unsettled symbols this meaning in the formulas that are encoded from now on.
    pub fn set_meaning(&mut self, meaning: Meaning) {
        self.meaning = Some(meaning);
        self.encoded.clear();
    }

    /// The element that a de Bruijn index stands for.
    fn bound_value(&self, index: u32) -> usize {
        self.bound[self.bound.len() - 1 - index as usize]
    }

    /// The indices that are loose in the term, in ascending order. Some may be missing once the
    /// fuel has run out.
    fn loose_indices(&mut self, term: Term<'a>) -> Rc<[u32]> {
        if let Some(known) = self.loose_indices.get(&term) {
            return known.clone();
        }
        let mut all = BTreeSet::new();
        if let Head::Bound(index) = term.head {
            all.insert(index);
        }
        for (at, &arg) in term.args.iter().enumerate() {
            if arg.loose > 0 && self.circuit.spend(all.len()).is_some() {
                let is_body = term.head.is_binder() && at + 1 == term.args.len();
                let seen_from_outside = |index: &u32| index.checked_sub(is_body.into());
                let inner = deeper(|| self.loose_indices(arg));
                all.extend(inner.iter().filter_map(seen_from_outside));
            }
        }
        let indices: Rc<[u32]> = all.into_iter().collect();
        self.loose_indices.insert(term, indices.clone());
        indices
    }

    /// The value of the term. It is encoded once for all values of the bound variables that it does
    /// not have.
    fn value(&mut self, term: Term<'a>) -> Option<OneHot> {
        let indices = self.loose_indices(term);
        let elements: Vec<usize> = indices.iter().map(|&at| self.bound_value(at)).collect();
        let work = LOOKUP_WEIGHT + elements.len() / KEY_VALUES_PER_UNIT;
        self.circuit.spend(work)?;
        let key = (term, elements);
        if let Some(known) = self.encoded.get(&key) {
            return Some(known.clone());
        }
        let value = deeper(|| self.encode(term))?;
        self.encoded.insert(key, value.clone());
        Some(value)
    }

    /// The literal that says that the formula is true.
    fn holds(&mut self, formula: Term<'a>) -> Option<Literal> {
        Some(is(&self.value(formula)?, true))
    }

    fn encode(&mut self, term: Term<'a>) -> Option<OneHot> {
        let holds = match (term.head, term.args) {
            (Head::True, _) => self.circuit.truth,
            (Head::False, _) => !self.circuit.truth,
            (Head::And, &[left, right]) => {
                let inputs = [self.holds(left)?, self.holds(right)?];
                self.circuit.and(&inputs)
            }
            (Head::Or, &[left, right]) => {
                let inputs = vec![self.holds(left)?, self.holds(right)?];
                self.circuit.or(inputs)
            }
            (Head::Imp, &[left, right]) => {
                let inputs = vec![!self.holds(left)?, self.holds(right)?];
                self.circuit.or(inputs)
            }
            (Head::Iff | Head::Eq, &[.., left, right]) => {
                let left = self.value(left)?;
                let right = self.value(right)?;
                self.circuit.equal(&left, &right)
            }
            (Head::Forall, &[sort, body]) => {
                let instances = self.instances(sort, body)?;
                self.circuit.and(&instances)
            }
            (Head::Exists, &[sort, body]) => {
                let instances = self.instances(sort, body)?;
                self.circuit.or(instances)
            }
            _ => return self.encode_term(term),
        };
        Some(truth_value(holds))
    }

    /// Encodes what has no connective, quantifier or equality at its root.
    fn encode_term(&mut self, term: Term<'a>) -> Option<OneHot> {
        match (term.head, term.args) {
            // All sorts have the same value, which is the only one of `$tType`.
            (Head::Iota | Head::Prop, _) => Some(self.circuit.constant(0, 1)),
            // Its sort is not at hand. A larger one does no harm, since the further literals are
            // false.
            (Head::Bound(index), _) => {
                let element = self.bound_value(index);
                Some(self.circuit.constant(element, self.sizes.largest()))
            }
            (Head::Var(_), &[sort]) => Some(self.cell(term.head, Vec::new(), self.sizes.of(sort))),
            _ => self.application(term),
        }
    }

    /// For each element of the sort, the literal that says that the body of a quantifier holds of
    /// it.
    fn instances(&mut self, sort: Term<'a>, body: Term<'a>) -> Option<Vec<Literal>> {
        let mut instances = Vec::new();
        for element in 0..self.sizes.of(sort) {
            self.bound.push(element);
            let holds = self.holds(body);
            self.bound.pop();
            instances.push(holds?);
        }
        Some(instances)
    }

    /// Encodes a term with a symbol at its root, by cases on the values of its arguments.
    fn application(&mut self, term: Term<'a>) -> Option<OneHot> {
        let symbol = self.terms.symbol(term.symbol()?);
        let args = term.args.iter().map(|&arg| self.value(arg));
        let args: Vec<OneHot> = args.collect::<Option<_>>()?;
        let mut cases = Vec::new();
        if let (Interpretation::Conditional, [_, condition, then, otherwise]) =
            (&symbol.interpretation, &args[..])
        {
            for (wanted, branch) in [(true, then), (false, otherwise)] {
                cases.push(Case {
                    conditions: vec![is(condition, wanted)],
                    value: branch.clone(),
                });
            }
        } else {
            let size = self.sizes.of(symbol.result);
            for tuple in self.tuples(&args)? {
                cases.push(Case {
                    conditions: tuple.conditions,
                    value: self.cell(term.head, tuple.elements, size),
                });
            }
        }
        self.select(&cases)
    }

    /// Each tuple of elements that the arguments may be.
    fn tuples(&mut self, args: &[OneHot]) -> Option<Vec<Tuple>> {
        let falsity = !self.circuit.truth;
        let weight = 1 + args.len() / TUPLE_ARGUMENTS_PER_UNIT;
        let mut tuples = vec![Tuple::default()];
        for arg in args {
            let possible: Vec<usize> = (0..arg.len()).filter(|&at| arg[at] != falsity).collect();
            let count = tuples.len() * possible.len();
            self.circuit.spend(count * weight)?;
            let mut longer = Vec::with_capacity(count);
            for tuple in &tuples {
                for &element in &possible {
                    longer.push(tuple.extended(element, arg[element]));
                }
            }
            tuples = longer;
        }
        Some(tuples)
    }

    /// The value of the one case whose conditions hold.
    fn select(&mut self, cases: &[Case]) -> Option<OneHot> {
        let size = cases.iter().map(|case| case.value.len()).max()?;
        let is_element = |element: usize| {
            let mut ways = Vec::new();
            for case in cases {
                if let Some(&literal) = case.value.get(element) {
                    let inputs = [&case.conditions[..], &[literal]].concat();
                    ways.push(self.circuit.and(&inputs));
                }
            }
            self.circuit.or(ways)
        };
        Some((0..size).map(is_element).collect())
    }

    /// The value of a symbol or a free variable at these arguments, in a sort of `size` elements.
    fn cell(&mut self, head: Head, args: Vec<usize>, size: usize) -> OneHot {
        if let Head::Symbol(symbol) = head
            && let Some(meaning) = &self.meaning
            && self.unsettled.contains(&symbol)
        {
            // Where the meaning is open, any element will do.
            let cell = (head, args.into_iter().map(Value::Element).collect());
            let element = meaning.get(&cell).copied().unwrap_or(0);
            return self.circuit.constant(element, size);
        }
        let table = self.cells.entry(head).or_default();
        let value = table
            .entry(args)
            .or_insert_with(|| self.circuit.unknown(size));
        value.clone()
    }
}
