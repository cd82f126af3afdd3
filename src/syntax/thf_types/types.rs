//! Types that may have open parts, and their unification.
//!
//! Sharing can make a type exponentially large, so no operation looks at more than
//! [`LARGEST_INFERRED_TYPE`] of its nodes.

use crate::limits::input::{
    INFERENCE_WORK_PER_BYTE, INFERRED_NODES_BEYOND_THE_TEXT, LARGEST_INFERRED_TYPE,
};
use crate::stack::deeper;
use crate::syntax::Arenas;
use crate::syntax::ast::{Binary, Chain, Expr, ExprKind};
use crate::syntax::inferred::{INDIVIDUAL, expr};
use std::cell::Cell;
use std::rc::Rc;

/// The name of the constructor of function types.
const ARROW: &str = ">";

/// A position in [`Types`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Type(usize);

/// The root of a type, with its arguments.
#[derive(Clone)]
pub(super) enum Shape<'a> {
    /// Not known yet.
    Open,
    /// In the type of a polymorphic symbol, its sort argument at this position.
    Parameter(usize),
    /// A sort variable of a step. Unification does not instantiate it.
    Variable(&'a str),
    Constructed(&'a str, Rc<[Type]>),
}

/// All types so far, and what unification has made of the open ones.
pub(super) struct Types<'a> {
    shapes: Vec<Shape<'a>>,
    values: Vec<Option<Type>>,
    /// The open types that have got a value, in that order.
    trail: Vec<Type>,
    /// The pairs that should have been equal, and could not be.
    pub clashes: Vec<[Type; 2]>,
    /// How many more nodes may be looked at before guessing stops.
    work: Cell<usize>,
    /// How many more nodes may be written out. None once some type has been too large for that.
    room: Cell<Option<usize>>,
    pub boolean: Type,
    pub individual: Type,
    /// `$tType`, which is what a sort variable is of.
    pub kind: Type,
}

impl<'a> Types<'a> {
    /// For a proof of so many `bytes`.
    pub fn new(bytes: usize) -> Self {
        let constants = ["$o", "$i", "$tType"].map(|name| Shape::Constructed(name, Rc::new([])));
        Self {
            values: vec![None; constants.len()],
            shapes: constants.into(),
            trail: Vec::new(),
            clashes: Vec::new(),
            work: Cell::new(bytes.saturating_mul(INFERENCE_WORK_PER_BYTE)),
            room: Cell::new(Some(bytes + INFERRED_NODES_BEYOND_THE_TEXT)),
            boolean: Type(0),
            individual: Type(1),
            kind: Type(2),
        }
    }

    /// Counts one look at a node.
    fn spend(&self) {
        self.work.set(self.work.get().saturating_sub(1));
    }

    pub fn has_work_left(&self) -> bool {
        self.work.get() > 0
    }

    pub fn make(&mut self, shape: Shape<'a>) -> Type {
        self.shapes.push(shape);
        self.values.push(None);
        Type(self.shapes.len() - 1)
    }

    pub fn open(&mut self) -> Type {
        self.make(Shape::Open)
    }

    pub fn constructed(&mut self, name: &'a str, arguments: &[Type]) -> Type {
        self.make(Shape::Constructed(name, arguments.into()))
    }

    /// The type of a function that takes the `domains` one after another.
    pub fn function(&mut self, domains: &[Type], result: Type) -> Type {
        let arrow = |result, &domain| self.constructed(ARROW, &[domain, result]);
        domains.iter().rev().fold(result, arrow)
    }

    /// The domain and the codomain, if it is known to be the type of a function.
    pub fn as_function(&self, ty: Type) -> Option<[Type; 2]> {
        match self.shape(ty) {
            Shape::Constructed(ARROW, sides) => sides[..].try_into().ok(),
            _ => None,
        }
    }

    /// The type that unification has put in its place.
    pub fn resolved(&self, mut ty: Type) -> Type {
        self.spend();
        while let Some(value) = self.values[ty.0] {
            ty = value;
        }
        ty
    }

    pub fn shape(&self, ty: Type) -> &Shape<'a> {
        &self.shapes[self.resolved(ty).0]
    }

    pub fn is_open(&self, ty: Type) -> bool {
        matches!(self.shape(ty), Shape::Open)
    }

    /// The type and all that is inside it, from left to right.
    pub fn parts(&self, ty: Type) -> impl Iterator<Item = Type> {
        let mut pending = vec![ty];
        let parts = std::iter::from_fn(move || {
            let part = self.resolved(pending.pop()?);
            if let Shape::Constructed(_, arguments) = self.shape(part) {
                pending.extend(arguments.iter().rev());
            }
            Some(part)
        });
        parts.take(LARGEST_INFERRED_TYPE)
    }

    pub fn first_open_part(&self, ty: Type) -> Option<Type> {
        self.parts(ty).find(|&part| self.is_open(part))
    }

    pub fn is_closed(&self, ty: Type) -> bool {
        self.first_open_part(ty).is_none()
    }

    pub fn is_too_large(&self, ty: Type) -> bool {
        self.parts(ty).count() == LARGEST_INFERRED_TYPE
    }

    /// Makes the types equal, or else notes the clash.
    pub fn equate(&mut self, left: Type, right: Type) {
        if !self.unify(&[[left, right]]) {
            self.clashes.push([left, right]);
        }
    }

    /// Makes the two types of each pair equal. If it cannot, it changes nothing and says so.
    pub fn unify(&mut self, pairs: &[[Type; 2]]) -> bool {
        let start = self.trail.len();
        let is_unified = pairs.iter().all(|&pair| self.unify_pair(pair));
        if !is_unified {
            self.undo_from(start);
        }
        is_unified
    }

    /// Whether [`Self::unify`] would succeed.
    pub fn can_unify(&mut self, pairs: &[[Type; 2]]) -> bool {
        let start = self.trail.len();
        let is_unified = self.unify(pairs);
        self.undo_from(start);
        is_unified
    }

    fn undo_from(&mut self, start: usize) {
        for ty in self.trail.drain(start..) {
            self.values[ty.0] = None;
        }
    }

    fn unify_pair(&mut self, pair: [Type; 2]) -> bool {
        let mut pending = vec![pair];
        for _ in 0..LARGEST_INFERRED_TYPE {
            let Some(pair) = pending.pop() else {
                return true;
            };
            let [left, right] = pair.map(|ty| self.resolved(ty));
            let agrees = match (self.shape(left), self.shape(right)) {
                _ if left == right => true,
                // The older one stays, which keeps the chains of values short.
                (Shape::Open, Shape::Open) => self.assign(left.max(right), left.min(right)),
                (Shape::Open, _) => self.assign(left, right),
                (_, Shape::Open) => self.assign(right, left),
                (Shape::Parameter(one), Shape::Parameter(other)) => one == other,
                (Shape::Variable(one), Shape::Variable(other)) => one == other,
                (Shape::Constructed(one, these), Shape::Constructed(other, those)) => {
                    pending.extend(std::iter::zip(&**these, &**those).map(|(&a, &b)| [a, b]));
                    one == other && these.len() == those.len()
                }
                _ => false,
            };
            if !agrees {
                return false;
            }
        }
        false
    }

    /// Gives an open type a value, unless that could make it a part of itself.
    fn assign(&mut self, open: Type, value: Type) -> bool {
        if self.parts(value).any(|part| part == open) || self.is_too_large(value) {
            return false;
        }
        self.values[open.0] = Some(value);
        self.trail.push(open);
        true
    }

    /// A copy of the type, in which `replacement` may replace each parameter and variable.
    pub fn replaced(
        &mut self,
        ty: Type,
        replacement: &mut impl FnMut(&mut Self, &Shape<'a>) -> Option<Type>,
    ) -> Type {
        if !self.has_work_left() || self.is_too_large(ty) {
            return self.open();
        }
        self.copy(ty, replacement)
    }

    fn copy(
        &mut self,
        ty: Type,
        replacement: &mut impl FnMut(&mut Self, &Shape<'a>) -> Option<Type>,
    ) -> Type {
        match self.shape(ty).clone() {
            Shape::Constructed(_, arguments) if arguments.is_empty() => ty,
            Shape::Constructed(name, arguments) => {
                let copy = |&argument| deeper(|| self.copy(argument, replacement));
                let arguments = arguments.iter().map(copy).collect();
                self.make(Shape::Constructed(name, arguments))
            }
            leaf => replacement(self, &leaf).unwrap_or(ty),
        }
    }

    /// The type as THF writes it. What is still open becomes `$i`, and so does all once there is no
    /// room.
    pub fn written(&self, ty: Type, arenas: &'a Arenas<'a>) -> Expr<'a> {
        let room = self.room.get().filter(|_| !self.is_too_large(ty));
        let left = room.and_then(|room| room.checked_sub(self.parts(ty).count()));
        self.room.set(left);
        match left {
            Some(_) => self.write(ty, arenas),
            None => INDIVIDUAL,
        }
    }

    /// Whether each type so far has been written as it is.
    pub fn has_had_room(&self) -> bool {
        self.room.get().is_some()
    }

    fn write(&self, ty: Type, arenas: &'a Arenas<'a>) -> Expr<'a> {
        let write = |&part: &Type| deeper(|| self.write(part, arenas));
        if let Some(sides) = self.as_function(ty) {
            let sides = arenas.pair(sides.each_ref().map(write));
            return expr(ExprKind::Binary(Binary::Arrow, sides));
        }
        expr(match self.shape(ty) {
            Shape::Open => INDIVIDUAL.kind,
            &Shape::Parameter(position) => ExprKind::Variable(parameter_name(position, arenas)),
            Shape::Variable(name) => ExprKind::Variable(name),
            Shape::Constructed(name, arguments) if arguments.is_empty() => {
                ExprKind::Apply(name, &[])
            }
            Shape::Constructed(name, arguments) => {
                let mut operands = vec![expr(ExprKind::Apply(name, &[]))];
                operands.extend(arguments.iter().map(write));
                ExprKind::Chain(Chain::Apply, arenas.exprs(operands))
            }
        })
    }
}

/// The variable that a declaration binds for a [`Shape::Parameter`].
pub(super) fn parameter_name<'a>(position: usize, arenas: &'a Arenas<'a>) -> &'a str {
    arenas.name(&format!("T{position}"))
}
