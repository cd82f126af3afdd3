//! Looks for a finite model with the SAT solver. Quantifiers are expanded, and a term has a literal for each element.

use super::claim::Challenge;
use super::evaluate::{Evaluator, Judgement};
use super::model::{Meaning, Model, Sizes, Table, Value};
use crate::kernel::{Head, Interpretation, Term, Terms};
use crate::sat::{Literal, Solver, WorkLimit};
use crate::stack::deeper;
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// So many meanings that save a model are ruled out before the next size is tried.
const MOST_MEANINGS: usize = 40;

/// For each element, the literal that says that a term has it as its value.
type Choices = Rc<[Literal]>;

struct Encoder<'e, 'a> {
    terms: &'e Terms<'a>,
    challenge: &'e Challenge<'a>,
    sizes: Sizes<'a>,
    solver: Solver<'e>,
    truth: Literal,
    cells: BTreeMap<Head, BTreeMap<Vec<usize>, Choices>>,
    /// While there is one, the unsettled symbols have it.
    meaning: Option<Meaning>,
    /// The value of each bound variable, the innermost last.
    bound: Vec<usize>,
    /// By the term, and by the values of its loose indices.
    done: FxHashMap<(Term<'a>, Vec<usize>), Choices>,
    indices: FxHashMap<Term<'a>, Rc<[u32]>>,
    fuel: &'e mut usize,
}

pub(super) fn search<'a>(
    terms: &Terms<'a>,
    challenge: &Challenge<'a>,
    sizes: Sizes<'a>,
    fuel: &mut usize,
) -> Option<Model<'a>> {
    let granted = *fuel / 2;
    let mut limit = WorkLimit::new(granted);
    let mut solver = Solver::limited(&mut limit);
    let (truth, (cells, meaning, bound, done, indices)) =
        (solver.new_literal(), Default::default());
    solver.add_clause(&[truth]);
    let model = Encoder {
        terms,
        challenge,
        sizes,
        solver,
        truth,
        cells,
        meaning,
        bound,
        done,
        indices,
        fuel,
    }
    .search();
    *fuel = fuel.saturating_sub(granted - limit.left());
    model
}

impl<'a> Encoder<'_, 'a> {
    fn search(mut self) -> Option<Model<'a>> {
        for &formula in self
            .challenge
            .facts
            .iter()
            .chain(&self.challenge.conditions)
        {
            self.require(formula, true)?;
        }
        for _ in 0..MOST_MEANINGS {
            self.require(self.challenge.escape, false)?;
            self.solver.solve()?.then_some(())?;
            let model = self.model()?;
            match Evaluator::new(self.terms, self.challenge, &model, self.fuel).judge() {
                Judgement::Confirmed => return Some(model),
                Judgement::Saved(meaning) => self.meaning = Some(meaning),
                Judgement::Unconfirmed => return None,
            }
            self.done.clear();
        }
        None
    }

    fn require(&mut self, formula: Term<'a>, truth_value: bool) -> Option<()> {
        let literal = self.choices(formula)?[usize::from(truth_value)];
        self.solver.add_clause(&[literal]);
        Some(())
    }

    fn model(&self) -> Option<Model<'a>> {
        let assignment: BTreeSet<Literal> = self.solver.model()?.into_iter().collect();
        let table = |head: Head| {
            let cells = self
                .cells
                .get(&head)
                .into_iter()
                .flatten()
                .map(|(args, choices)| {
                    let element = choices
                        .iter()
                        .position(|literal| assignment.contains(literal))
                        .unwrap_or(0);
                    (
                        Vec::from_iter(args.iter().copied().map(Value::Element)),
                        Value::Element(element),
                    )
                });
            let mut cells: BTreeMap<Vec<Value>, Value> = cells.collect();
            let count = |element: &usize| {
                cells
                    .values()
                    .filter(|&value| *value == Value::Element(*element))
                    .count()
            };
            let otherwise = Value::Element(
                (0..self.sizes.common.max(2))
                    .rev()
                    .max_by_key(count)
                    .unwrap_or(0),
            );
            cells.retain(|_, value| *value != otherwise);
            Table { cells, otherwise }
        };
        let tables = self
            .challenge
            .signature
            .iter()
            .map(|&(head, ..)| (head, table(head)))
            .collect();
        Some(Model {
            sizes: self.sizes,
            tables,
            samples: Vec::new(),
        })
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        *self.fuel = self.fuel.saturating_sub(work);
        (*self.fuel > 0).then_some(())
    }

    fn or(&mut self, mut literals: Vec<Literal>) -> Literal {
        literals.retain(|&literal| literal != !self.truth);
        match literals[..] {
            _ if literals.contains(&self.truth) => self.truth,
            [] => !self.truth,
            [only] => only,
            _ => {
                self.spend(4 * literals.len());
                let gate = self.solver.new_literal();
                literals
                    .iter()
                    .for_each(|&literal| self.solver.add_clause(&[!literal, gate]));
                literals.push(!gate);
                self.solver.add_clause(&literals);
                gate
            }
        }
    }

    fn and(&mut self, literals: &[Literal]) -> Literal {
        !self.or(literals.iter().map(|&literal| !literal).collect())
    }

    fn fixed(&self, element: usize, count: usize) -> Choices {
        (0..count)
            .map(|other| {
                if other == element {
                    self.truth
                } else {
                    !self.truth
                }
            })
            .collect()
    }

    /// The loose indices of the term.
    fn indices(&mut self, term: Term<'a>) -> Rc<[u32]> {
        if let Some(known) = self.indices.get(&term) {
            return known.clone();
        }
        let mut all = BTreeSet::from_iter(if let Head::Bound(index) = term.head {
            Some(index)
        } else {
            None
        });
        for (at, &arg) in term
            .args
            .iter()
            .enumerate()
            .filter(|(_, arg)| arg.loose > 0)
        {
            let binders = u32::from(term.head.is_binder() && at == 1);
            if self.spend(all.len()).is_some() {
                all.extend(
                    deeper(|| self.indices(arg))
                        .iter()
                        .filter_map(|index| index.checked_sub(binders)),
                );
            }
        }
        self.indices
            .entry(term)
            .or_insert(all.into_iter().collect())
            .clone()
    }

    /// Those of a formula are for false and for true.
    fn choices(&mut self, term: Term<'a>) -> Option<Choices> {
        let values = Vec::from_iter(
            self.indices(term)
                .iter()
                .map(|&index| self.bound[self.bound.len() - 1 - index as usize]),
        );
        self.spend(2 + values.len() / 2)?;
        let key = (term, values);
        if let Some(known) = self.done.get(&key) {
            return Some(known.clone());
        }
        let choices = deeper(|| self.encode(term))?;
        self.done.insert(key, choices.clone());
        Some(choices)
    }

    fn encode(&mut self, term: Term<'a>) -> Option<Choices> {
        let holds = match (term.head, term.args) {
            (Head::True, _) => self.truth,
            (Head::False, _) => !self.truth,
            (Head::Iota | Head::Prop, _) => return Some(self.fixed(0, 1)),
            // Its sort is not at hand, but no sort is larger than this, and the other literals are false.
            (Head::Bound(index), _) => {
                return Some(self.fixed(
                    self.bound[self.bound.len() - 1 - index as usize],
                    self.sizes.common.max(2),
                ));
            }
            (Head::And | Head::Or | Head::Imp, &[left, right]) => {
                let (left, right) = (self.choices(left)?[1], self.choices(right)?[1]);
                match term.head {
                    Head::And => self.and(&[left, right]),
                    Head::Or => self.or(vec![left, right]),
                    _ => self.or(vec![!left, right]),
                }
            }
            (Head::Iff | Head::Eq, &[.., left, right]) => {
                let (left, right) = (self.choices(left)?, self.choices(right)?);
                let alike = left
                    .iter()
                    .zip(&*right)
                    .map(|(&left, &right)| self.and(&[left, right]))
                    .collect();
                self.or(alike)
            }
            (Head::Forall | Head::Exists, &[sort, body]) => {
                let instances = (0..self.sizes.of(sort)).map(|element| {
                    self.bound.push(element);
                    let choices = self.choices(body);
                    self.bound.pop();
                    Some(choices?[1])
                });
                let instances = instances.collect::<Option<Vec<_>>>()?;
                if term.head == Head::Forall {
                    self.and(&instances)
                } else {
                    self.or(instances)
                }
            }
            (Head::Var(_), &[sort]) => {
                return Some(self.cell(term.head, Vec::new(), self.sizes.of(sort)));
            }
            _ => return self.application(term),
        };
        Some([!holds, holds].into())
    }

    fn application(&mut self, term: Term<'a>) -> Option<Choices> {
        let (symbol, args) = (
            self.terms.symbol(term.symbol()?),
            term.args
                .iter()
                .map(|&arg| self.choices(arg))
                .collect::<Option<Vec<_>>>()?,
        );
        // Each case has its conditions, and the value under them.
        let cases: Vec<(Vec<Literal>, Choices)> = if symbol.interpretation
            == Interpretation::Conditional
        {
            vec![
                (vec![args[1][1]], args[2].clone()),
                (vec![args[1][0]], args[3].clone()),
            ]
        } else {
            let mut tuples: Vec<(Vec<usize>, Vec<Literal>)> = vec![Default::default()];
            for choices in &args {
                let possible = Vec::from_iter(
                    choices
                        .iter()
                        .enumerate()
                        .filter(|&(_, &literal)| literal != !self.truth),
                );
                self.spend(tuples.len() * possible.len() * (1 + args.len() / 4))?;
                let longer = tuples.iter().flat_map(|(elements, conditions)| {
                    possible.iter().map(move |&(element, &literal)| {
                        (
                            [elements, &[element][..]].concat(),
                            [conditions, &[literal][..]].concat(),
                        )
                    })
                });
                tuples = longer.collect();
            }
            let count = self.sizes.of(symbol.result);
            tuples
                .into_iter()
                .map(|(elements, conditions)| (conditions, self.cell(term.head, elements, count)))
                .collect()
        };
        let count = cases.iter().map(|(_, values)| values.len()).max()?;
        let with_value = |element: usize| {
            let ways = cases.iter().filter_map(|(conditions, values)| {
                Some(self.and(&[conditions, &[*values.get(element)?][..]].concat()))
            });
            let ways = ways.collect();
            self.or(ways)
        };
        Some((0..count).map(with_value).collect())
    }

    /// Exactly one of the `count` literals holds.
    fn cell(&mut self, head: Head, args: Vec<usize>, count: usize) -> Choices {
        if let (Head::Symbol(symbol), Some(meaning)) = (head, &self.meaning)
            && self.challenge.unsettled.contains(&symbol)
        {
            let element = meaning.get(&(head, args.into_iter().map(Value::Element).collect()));
            return self.fixed(element.copied().unwrap_or(0), count);
        }
        let (solver, truth) = (&mut self.solver, self.truth);
        let new = || -> Choices {
            match count {
                1 => [truth].into(),
                2 => Some(solver.new_literal())
                    .into_iter()
                    .flat_map(|literal| [!literal, literal])
                    .collect(),
                _ => {
                    let literals = Vec::from_iter((0..count).map(|_| solver.new_literal()));
                    solver.add_clause(&literals);
                    for (at, &literal) in literals.iter().enumerate() {
                        literals[..at]
                            .iter()
                            .for_each(|&other| solver.add_clause(&[!literal, !other]));
                    }
                    literals.into()
                }
            }
        };
        self.cells
            .entry(head)
            .or_default()
            .entry(args)
            .or_insert_with(new)
            .clone()
    }
}
