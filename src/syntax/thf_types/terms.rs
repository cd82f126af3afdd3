//! A step as a tree of terms, each with its type. Building it unifies the types that must agree:
//! `f @ a` makes that of `f` a function from that of `a`. Where they cannot, it goes on.

use super::signature::Signature;
use super::types::{Shape, Type};
use crate::stack::deeper;
use crate::syntax::ast::{Binary, Binder, Chain, Expr, ExprKind, Quantifier};
use indexmap::IndexMap;
use rustc_hash::FxHashMap;

/// A position in [`TypedStep::terms`].
pub(super) type TermId = usize;

/// What a term applies to its arguments. A quantifier leaves no trace.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Head<'a> {
    Variable(&'a str),
    Symbol(&'a str),
    /// A sort as an argument. The term's type is that sort.
    Sort,
    Equation,
    /// Any connective that has its operands.
    Connective,
    /// A λ or a choice. Its first argument is its body.
    Binder,
}

pub(super) struct Term<'a> {
    pub head: Head<'a>,
    pub arguments: Vec<TermId>,
    pub ty: Type,
}

/// The formula of a step, with types.
#[derive(Default)]
pub(super) struct TypedStep<'a> {
    /// Each after its arguments, so the formula itself is the last.
    pub terms: Vec<Term<'a>>,
    pub free_variables: IndexMap<&'a str, Type>,
    /// Of several with one name, the last.
    pub bound_variables: FxHashMap<&'a str, Type>,
    /// The sort variables that occur, free or bound.
    pub sort_variables: Vec<&'a str>,
}

impl<'a> TypedStep<'a> {
    pub fn of(formula: &Expr<'a>, signature: &mut Signature<'_, 'a>) -> Self {
        let mut walk = Walk {
            signature,
            bound: FxHashMap::default(),
            step: Self::default(),
        };
        walk.formula(formula);
        walk.step
    }
}

/// The state of the walk through one formula.
struct Walk<'w, 'g, 'a> {
    signature: &'w mut Signature<'g, 'a>,
    /// The types of the bound variables of each name, the innermost last.
    bound: FxHashMap<&'a str, Vec<Type>>,
    step: TypedStep<'a>,
}

impl<'a> Walk<'_, '_, 'a> {
    fn formula(&mut self, expr: &Expr<'a>) -> TermId {
        let formula = self.term(expr);
        self.require_same(self.type_of(formula), self.signature.types.boolean);
        formula
    }

    fn term(&mut self, expr: &Expr<'a>) -> TermId {
        deeper(|| match expr.kind {
            ExprKind::Variable(name) => {
                let ty = self.variable(name);
                self.add(Head::Variable(name), Vec::new(), ty)
            }
            ExprKind::Apply(name, arguments) => self.call(name, arguments),
            ExprKind::Chain(Chain::Apply, [function, arguments @ ..]) => match expr.as_call() {
                Some((name, _)) => self.call(name, arguments),
                None => {
                    self.term(function);
                    self.apply_last_to(arguments)
                }
            },
            ExprKind::Binary(Binary::Typing, _) => self.connective(&[]),
            ExprKind::Binary(Binary::Equal | Binary::Assign, sides) => self.equation(sides),
            ExprKind::Binary(Binary::Unequal, sides) => {
                let equation = self.equation(sides);
                self.add_formula(Head::Connective, vec![equation])
            }
            ExprKind::Not(operand) => self.connective(std::slice::from_ref(operand)),
            ExprKind::Binary(_, operands) => self.connective(operands),
            ExprKind::Chain(_, operands) => self.connective(operands),
            ExprKind::Quantified(quantifier, binders, body) => {
                self.quantified(quantifier, binders, body)
            }
        })
    }

    fn add(&mut self, head: Head<'a>, arguments: Vec<TermId>, ty: Type) -> TermId {
        self.step.terms.push(Term {
            head,
            arguments,
            ty,
        });
        self.step.terms.len() - 1
    }

    fn add_formula(&mut self, head: Head<'a>, arguments: Vec<TermId>) -> TermId {
        self.add(head, arguments, self.signature.types.boolean)
    }

    fn type_of(&self, term: TermId) -> Type {
        self.step.terms[term].ty
    }

    fn require_same(&mut self, left: Type, right: Type) {
        self.signature.types.equate(left, right);
    }

    fn variable(&mut self, name: &'a str) -> Type {
        if let Some(&ty) = self.bound.get(name).and_then(|types| types.last()) {
            return ty;
        }
        let free = self.step.free_variables.entry(name);
        *free.or_insert_with(|| self.signature.types.open())
    }

    /// Reads an expression that stands in the place of a sort.
    fn sort(&mut self, expr: &Expr<'a>) -> Type {
        let sort = self.signature.sort(expr, &[]);
        let types = &self.signature.types;
        let variables = types
            .parts(sort)
            .filter_map(|part| match types.shape(part) {
                &Shape::Variable(name) => Some(name),
                _ => None,
            });
        for name in Vec::from_iter(variables) {
            let ty = self.variable(name);
            self.require_same(ty, self.signature.types.kind);
            if !self.step.sort_variables.contains(&name) {
                self.step.sort_variables.push(name);
            }
        }
        sort
    }

    /// A symbol with its sorts, and any other arguments.
    fn call(&mut self, name: &'a str, arguments: &[Expr<'a>]) -> TermId {
        let arity = self.signature.arities.of(name).min(arguments.len());
        let (sorts, others) = arguments.split_at(arity);
        let sorts: Vec<Type> = sorts.iter().map(|sort| self.sort(sort)).collect();
        let ty = self.signature.instance(name, &sorts);
        let as_term = |&sort| self.add(Head::Sort, Vec::new(), sort);
        let sorts = sorts.iter().map(as_term).collect();
        self.add(Head::Symbol(name), sorts, ty);
        self.apply_last_to(others)
    }

    /// Gives the term that was added last some more arguments.
    fn apply_last_to(&mut self, arguments: &[Expr<'a>]) -> TermId {
        let mut function = self.step.terms.pop().expect("a term has been added");
        for argument in arguments {
            let argument = self.term(argument);
            let [domain, codomain] = self.as_function(function.ty);
            self.require_same(domain, self.type_of(argument));
            function.arguments.push(argument);
            function.ty = codomain;
        }
        self.add(function.head, function.arguments, function.ty)
    }

    /// The domain and the codomain of a type that must be that of a function.
    fn as_function(&mut self, ty: Type) -> [Type; 2] {
        let types = &mut self.signature.types;
        if let Some(sides) = types.as_function(ty) {
            return sides;
        }
        let [domain, codomain] = [types.open(), types.open()];
        let function = types.function(&[domain], codomain);
        self.require_same(ty, function);
        [domain, codomain]
    }

    fn equation(&mut self, sides: &[Expr<'a>; 2]) -> TermId {
        let [left, right] = sides.each_ref().map(|side| self.term(side));
        self.require_same(self.type_of(left), self.type_of(right));
        self.add_formula(Head::Equation, vec![left, right])
    }

    fn connective(&mut self, operands: &[Expr<'a>]) -> TermId {
        let operands = operands.iter().map(|operand| self.formula(operand));
        let operands = operands.collect();
        self.add_formula(Head::Connective, operands)
    }

    fn quantified(
        &mut self,
        quantifier: Quantifier,
        binders: &[Binder<'a>],
        body: &Expr<'a>,
    ) -> TermId {
        let mut domains = Vec::new();
        // A definition may bind a sort after its use.
        for binder in Binder::sorts_first(binders) {
            let individual = self.signature.types.individual;
            let ty = binder.sort.map_or(individual, |sort| self.sort(sort));
            self.bound.entry(binder.name).or_default().push(ty);
            self.step.bound_variables.insert(binder.name, ty);
            domains.push(ty);
        }
        let term = match (quantifier, &domains[..]) {
            (Quantifier::Lambda, _) => {
                let body = self.term(body);
                let result = self.type_of(body);
                let ty = self.signature.types.function(&domains, result);
                self.add(Head::Binder, vec![body], ty)
            }
            (Quantifier::Choice | Quantifier::Description, &[chosen]) => {
                let body = self.formula(body);
                self.add(Head::Binder, vec![body], chosen)
            }
            _ => self.formula(body),
        };
        for binder in binders {
            self.bound.entry(binder.name).or_default().pop();
        }
        term
    }
}
