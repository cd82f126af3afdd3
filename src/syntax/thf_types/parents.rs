//! Guesses the types that a step leaves open: from the variables that it has kept from a parent, and
//! then from what looks most alike in its parents.
//!
//! ```text
//! 4. ? [X0 : (day > $o),X1 : day] : ((X0 @ X1) = $true)
//! 5. ((sK0 @ sK1) = $true) [skolemize 4]
//! ```
//!
//! Any type of `sK1` fits step 5. But that step is an instance of step 4, so `sK1` is a `day`.

use super::signature::Signature;
use super::terms::{Head, Term, TermId, TypedStep};
use super::types::{Shape, Type, Types};
use crate::limits::input::{MOST_ALIGNED_TERMS, likeness};
use crate::stack::deeper;
use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

/// The position of a parent, and the name of one of its variables.
type ParentVariable<'a> = (usize, &'a str);

/// Gives the open types of `step` those of its `parents`. A sort variable of a parent can be any
/// sort in the step, so the result has the type that each has become. `allowance` is how many terms
/// this step and the later ones may look at.
pub(super) fn inherit<'a>(
    step: &TypedStep<'a>,
    parents: &[&TypedStep<'a>],
    keeps_variables: bool,
    signature: &mut Signature<'_, 'a>,
    allowance: &mut usize,
) -> Vec<(&'a str, Type)> {
    let work = MOST_ALIGNED_TERMS.min(*allowance);
    let mut heir = Heir {
        step,
        parents,
        signature,
        sorts: IndexMap::new(),
        instances: FxHashMap::default(),
        taken: FxHashSet::default(),
        work,
    };
    if keeps_variables {
        heir.keep_variables();
    }
    let mut pending = vec![step.terms.len() - 1];
    while let Some(term) = pending.pop() {
        if heir.is_closed(term) {
            continue;
        }
        let Term {
            head, arguments, ..
        } = &step.terms[term];
        // The closed operands go first. They take their own originals out of the way, and show what
        // some variables have become.
        if *head == Head::Connective {
            for &operand in arguments {
                if heir.is_closed(operand) {
                    heir.follow_closest(operand);
                }
            }
        }
        heir.follow_closest(term);
        pending.extend(arguments.iter().rev());
    }
    *allowance -= work - heir.work;
    let sorts = heir.sorts.into_iter();
    sorts.map(|((_, name), sort)| (name, sort)).collect()
}

/// A step that is getting types from its parents.
struct Heir<'h, 'g, 'a> {
    step: &'h TypedStep<'a>,
    parents: &'h [&'h TypedStep<'a>],
    signature: &'h mut Signature<'g, 'a>,
    /// What the sort variables of the parents have become.
    sorts: IndexMap<ParentVariable<'a>, Type>,
    /// The same for their other variables, as far as the head tells.
    instances: FxHashMap<ParentVariable<'a>, Head<'a>>,
    /// The terms of each parent that some term has followed.
    taken: FxHashSet<(usize, TermId)>,
    /// How many more terms may be looked at.
    work: usize,
}

/// How a term of a parent lines up with one of the step.
#[derive(Default)]
struct Alignment<'a> {
    /// The terms at the same places, the parent's first.
    pairs: Vec<[TermId; 2]>,
    /// The head that stands for each variable of the parent.
    instances: Vec<(&'a str, Head<'a>)>,
    likeness: i64,
    /// Whether it is no instance.
    differs: bool,
}

impl<'a> Alignment<'a> {
    fn append(&mut self, other: Self) {
        self.pairs.extend(other.pairs);
        self.instances.extend(other.instances);
        self.likeness += other.likeness;
        self.differs |= other.differs;
    }
}

impl<'a> Heir<'_, '_, 'a> {
    /// Gives the variables the types that their names have in the first parent, if all fit.
    fn keep_variables(&mut self) {
        const FIRST: usize = 0;
        let Some(parent) = self.parents.get(FIRST) else {
            return;
        };
        let mut pairs = Vec::new();
        for (name, &ty) in &self.step.free_variables {
            let free = parent.free_variables.get(name);
            if let Some(&original) = free.or(parent.bound_variables.get(name)) {
                pairs.push([self.instance_of(FIRST, original), ty]);
            }
        }
        for name in &self.step.sort_variables {
            let variable = self.signature.types.make(Shape::Variable(name));
            pairs.push([self.instance_of(FIRST, variable), variable]);
        }
        self.signature.types.unify(&pairs);
    }

    /// Counts one look at a term, and says whether the limit allows it.
    fn spend(&mut self) -> bool {
        self.work = self.work.saturating_sub(1);
        self.work > 0 && self.signature.types.has_work_left()
    }

    /// Whether no type in the term is open. Past the limit, all terms count as closed.
    fn is_closed(&mut self, term: TermId) -> bool {
        let mut pending = vec![term];
        while let Some(part) = pending.pop()
            && self.spend()
        {
            let part = &self.step.terms[part];
            if self.has_open_part(part.ty) {
                return false;
            }
            pending.extend(&part.arguments);
        }
        true
    }

    /// What stands for a sort variable of a parent is not open: the step keeps that variable.
    fn has_open_part(&self, ty: Type) -> bool {
        let types = &self.signature.types;
        let is_kept = |part| {
            self.sorts
                .values()
                .any(|&sort| types.resolved(sort) == part)
        };
        types
            .parts(ty)
            .any(|part| types.is_open(part) && !is_kept(part))
    }

    /// Unifies the types in the term with those of the most alike term that allows it.
    fn follow_closest(&mut self, term: TermId) {
        // Literals change places, so a formula has to be an instance to tell anything.
        let must_be_instance = self.step.terms[term].head == Head::Connective;
        let mut closest = None;
        let mut best = 0;
        for parent in 0..self.parents.len() {
            for original in 0..self.parents[parent].terms.len() {
                if !self.spend() {
                    return;
                }
                let mut alignment = self.align(parent, [original, term]);
                if self.taken.contains(&(parent, original)) {
                    alignment.likeness += likeness::TAKEN;
                }
                if alignment.likeness <= best || must_be_instance && alignment.differs {
                    continue;
                }
                let types = self.types_at(parent, &alignment);
                if self.signature.types.can_unify(&types) {
                    best = alignment.likeness;
                    closest = Some((parent, alignment, types));
                }
            }
        }
        let Some((parent, alignment, types)) = closest else {
            return;
        };
        self.signature.types.unify(&types);
        let originals = alignment.pairs.iter();
        self.taken
            .extend(originals.map(|&[original, _]| (parent, original)));
        for (name, head) in alignment.instances {
            self.instances.entry((parent, name)).or_insert(head);
        }
    }

    /// Goes down a term of a parent and one of the step together, as far as they agree.
    fn align(&mut self, parent: usize, pair @ [original, term]: [TermId; 2]) -> Alignment<'a> {
        let original = &self.parents[parent].terms[original];
        let term = &self.step.terms[term];
        let mut alignment = Alignment::default();
        let likeness = self.likeness_of_heads(parent, original, term);
        let Some(likeness) = likeness.filter(|_| self.spend()) else {
            alignment.differs = true;
            return alignment;
        };
        alignment.likeness = likeness;
        if let Head::Variable(name) = original.head {
            alignment.instances.push((name, term.head));
        }
        // A variable may stand for a head with its first arguments.
        let arguments = &term.arguments[term.arguments.len() - original.arguments.len()..];
        let mut below = self.align_all(parent, &original.arguments, arguments);
        if let (Head::Equation, &[left, right]) = (original.head, arguments) {
            let flipped = self.align_all(parent, &original.arguments, &[right, left]);
            if flipped.likeness > below.likeness {
                below = flipped;
            }
        }
        alignment.pairs.push(pair);
        alignment.append(below);
        alignment
    }

    /// Arguments at the same position have the same type, even where one has been rewritten.
    fn align_all(
        &mut self,
        parent: usize,
        originals: &[TermId],
        terms: &[TermId],
    ) -> Alignment<'a> {
        let mut all = Alignment::default();
        for (&original, &term) in originals.iter().zip(terms) {
            let mut one = deeper(|| self.align(parent, [original, term]));
            if one.pairs.is_empty() {
                one.pairs.push([original, term]);
            }
            all.append(one);
        }
        all
    }

    /// None if the term cannot be an instance of the original, whatever their arguments are.
    fn likeness_of_heads(
        &self,
        parent: usize,
        original: &Term<'a>,
        term: &Term<'a>,
    ) -> Option<i64> {
        let has_same_arity = original.arguments.len() == term.arguments.len();
        let Head::Variable(name) = original.head else {
            let likeness = match term.head {
                // All literals are equations, so that alone says nothing.
                Head::Equation => 0,
                _ => likeness::SAME_SYMBOL,
            };
            return (original.head == term.head && has_same_arity).then_some(likeness);
        };
        let earlier = self.instances.get(&(parent, name));
        match term.head {
            Head::Sort => None,
            _ if original.arguments.len() > term.arguments.len() => None,
            Head::Equation | Head::Connective if !original.arguments.is_empty() => None,
            head if earlier == Some(&head) => Some(likeness::SAME_SYMBOL),
            _ if earlier.is_some() => Some(likeness::OTHER_INSTANCE),
            head if head == original.head && has_same_arity => Some(likeness::SAME_VARIABLE),
            Head::Variable(_) if has_same_arity => Some(likeness::RENAMED),
            Head::Symbol(name) if self.signature.inferred.contains_key(name) => {
                Some(likeness::RENAMED)
            }
            _ => Some(likeness::INSTANCE),
        }
    }

    /// The types that must be equal if the alignment is right.
    fn types_at(&mut self, parent: usize, alignment: &Alignment<'a>) -> Vec<[Type; 2]> {
        let types = alignment.pairs.iter().map(|&[original, term]| {
            let original = self.parents[parent].terms[original].ty;
            [self.instance_of(parent, original), self.step.terms[term].ty]
        });
        types.collect()
    }

    /// A type of a parent, with what its sort variables have become.
    fn instance_of(&mut self, parent: usize, original: Type) -> Type {
        let mut instance = |types: &mut Types<'a>, shape: &Shape<'a>| {
            let &Shape::Variable(name) = shape else {
                return None;
            };
            let sort = self.sorts.entry((parent, name));
            Some(*sort.or_insert_with(|| types.open()))
        };
        self.signature.types.replaced(original, &mut instance)
    }
}
