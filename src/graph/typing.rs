//! Type checking: rank-1 polymorphism, with TPTP's default types.

use super::Origin;
use super::scope::Scope;
use super::signature::{Kind, Signature, fixed_result, is_interpreted};
use crate::diagnostic::Diagnostic;
use crate::logic::{Clause, Head, Term, Terms};
use crate::stack::deeper;
use crate::syntax::ASK_FOR_TYPES;
use crate::syntax::ast::{Binary, Chain, Expr, ExprKind, File, Format, Quantifier};

/// Work on a block of quantifiers can be quadratic, in vdkc and in the checkers.
const MOST_VARS: usize = 20_000;

pub(super) type Checked<T> = Result<T, Box<Diagnostic>>;

pub(super) struct Typing<'t, 's, 'a> {
    pub terms: &'t Terms<'a>,
    pub signature: Signature<'s, 'a>,
    pub scope: Scope<'s, 'a>,
    format: Format,
    /// Whether an undeclared symbol takes its type from its first use, instead of the default type.
    pub(super) infers: bool,
    pub(super) iota: Term<'a>,
    /// The arguments of the applications being checked.
    pub(super) pending: Vec<Term<'a>>,
}

impl<'t, 's, 'a> Typing<'t, 's, 'a> {
    pub fn new(file: &File<'s>, terms: &'t Terms<'a>) -> Self {
        let (signature, iota) = (Signature::new(file), terms.constant(Head::Iota));
        Self {
            terms,
            signature,
            scope: Scope::default(),
            format: file.format,
            infers: false,
            iota,
            pending: Vec::new(),
        }
    }

    pub fn step(
        &mut self,
        expr: &Expr<'s>,
        origin: &Origin,
    ) -> Checked<(Option<Term<'a>>, Option<Clause<'a>>)> {
        self.infers = self.format == Format::Numbered || !origin.is_input();
        let mut clause = None;
        if is_clause(expr) {
            self.scope = Scope::for_clause();
            let mut denials = Vec::new();
            self.denials(expr, &mut denials)?;
            self.check_var_count(expr)?;
            clause = Some(Clause::new(self.terms, denials, 0));
            if *origin == Origin::Inference {
                return Ok((None, clause));
            }
        }
        self.scope = Scope::default();
        let formula = self.formula(expr)?;
        self.check_var_count(expr)?;
        Ok((Some(self.scope.close(self.terms, formula)), clause))
    }

    fn check_var_count(&self, expr: &Expr<'s>) -> Checked<()> {
        if self.scope.most_at_once() <= MOST_VARS {
            return Ok(());
        }
        Err(Diagnostic::new(format!(
            "more than {MOST_VARS} variables are in scope at once, which is vdkc's limit"
        ))
        .at(expr.span, "in this formula")
        .into())
    }

    fn denials(&mut self, expr: &Expr<'s>, denials: &mut Vec<Term<'a>>) -> Checked<()> {
        match expr.kind {
            ExprKind::Chain(_, operands) => {
                deeper(|| operands.iter().try_for_each(|operand| self.denials(operand, denials)))?
            }
            ExprKind::Quantified(_, binders, body) => {
                self.bind(binders)?;
                deeper(|| self.denials(body, denials))?;
                self.scope.unbind(binders.len());
            }
            ExprKind::Apply("$false", []) => {}
            ExprKind::Not(atom) => denials.push(self.formula(atom)?),
            _ => denials.push(self.terms.complement(self.formula(expr)?)),
        }
        Ok(())
    }

    fn formula(&mut self, expr: &Expr<'s>) -> Checked<Term<'a>> {
        let terms = self.terms;
        deeper(|| match expr.kind {
            ExprKind::Apply("$true", []) => Ok(terms.constant(Head::True)),
            ExprKind::Apply("$false", []) => Ok(terms.falsum()),
            ExprKind::Apply(name, args) => {
                self.application(expr, (name, args.len(), Kind::Predicate), args, None)
            }
            ExprKind::Not(operand) => Ok(terms.not(self.formula(operand)?)),
            ExprKind::Binary(Binary::Equal, sides) => self.equation(sides),
            ExprKind::Binary(Binary::Unequal, sides) => Ok(terms.not(self.equation(sides)?)),
            ExprKind::Binary(Binary::Arrow, _)
            | ExprKind::Chain(Chain::Product, _)
            | ExprKind::Quantified(Quantifier::Pi, ..) => {
                Err(Diagnostic::new("a type stands where a formula should").at(expr.span, "this type").into())
            }
            ExprKind::Binary(connective, [left, right]) => {
                Ok(connect(terms, connective, self.formula(left)?, self.formula(right)?))
            }
            ExprKind::Chain(chain, operands) => {
                let mut operands =
                    operands.iter().map(|operand| self.formula(operand)).collect::<Checked<Vec<_>>>()?;
                let last = operands.pop().unwrap_or(terms.falsum());
                Ok(terms.chain(if chain == Chain::Or { Head::Or } else { Head::And }, &operands, last))
            }
            ExprKind::Quantified(quantifier, binders, body) => {
                let sorts = self.bind(binders)?;
                let body = self.formula(body)?;
                self.scope.unbind(binders.len());
                Ok(terms.chain(
                    if quantifier == Quantifier::Forall { Head::Forall } else { Head::Exists },
                    &sorts,
                    body,
                ))
            }
            ExprKind::Variable(_) => Err(fool("a variable used as a formula", expr)),
        })
    }

    fn equation(&mut self, [left, right]: &[Expr<'s>; 2]) -> Checked<Term<'a>> {
        let right_first = !self.has_own_sort(left) && self.has_own_sort(right);
        let (first, second) = if right_first { (right, left) } else { (left, right) };
        let first_side = self.term(first, None)?;
        let sort = self.terms.sort_of(first_side);
        if sort.head == Head::Set {
            return Err(Diagnostic::new("sorts cannot be equated").at(first.span, "this is a sort").into());
        }
        let second_side = self.check(second, sort)?;
        let args =
            if right_first { [sort, second_side, first_side] } else { [sort, first_side, second_side] };
        Ok(self.terms.make(Head::Eq, &args))
    }

    /// Whether the sort of a term is settled without looking at where it stands.
    pub(super) fn has_own_sort(&self, expr: &Expr<'s>) -> bool {
        match expr.kind {
            ExprKind::Variable(name) => self.scope.get(name).is_some(),
            ExprKind::Apply(name, args) => {
                let key = (name, args.len(), Kind::Function);
                self.signature.symbols.contains_key(&key)
                    || self.signature.declarations.contains_key(&key)
                    || fixed_result(name).is_some()
                    || is_interpreted(name) && deeper(|| args.iter().any(|arg| self.has_own_sort(arg)))
            }
            _ => true,
        }
    }

    pub(super) fn check(&mut self, expr: &Expr<'s>, expected: Term<'a>) -> Checked<Term<'a>> {
        let term = self.term(expr, Some(expected))?;
        self.of_sort(expr, term, expected)
    }

    pub(super) fn of_sort(&self, expr: &Expr<'s>, term: Term<'a>, expected: Term<'a>) -> Checked<Term<'a>> {
        let found = self.terms.sort_of(term);
        if found == expected {
            return Ok(term);
        }
        Err(self.mismatch(expr, expected, found))
    }

    #[cold]
    fn mismatch(&self, expr: &Expr<'s>, expected: Term<'a>, found: Term<'a>) -> Box<Diagnostic> {
        let [expected, found] = [expected, found].map(|sort| self.scope.show(self.terms, sort));
        let diagnostic = Diagnostic::new(format!("type error: expected {expected}, found {found}"));
        let diagnostic = diagnostic.at(expr.span, format!("this has the sort {found}"));
        Box::new(match self.format {
            Format::Tstp => diagnostic,
            Format::Numbered => diagnostic.help(ASK_FOR_TYPES),
        })
    }

    /// It is quantified around the whole formula, where no bound sort is in scope.
    #[inline(never)]
    fn free_variable(&mut self, expr: &Expr<'s>, name: &'s str, sort: Term<'a>) -> Checked<Term<'a>> {
        if self.scope.binds_part_of(sort) {
            let diagnostic = Diagnostic::new(format!("type error: {name} is free, but its sort is bound"));
            return Err(diagnostic.at(expr.span, "this variable needs a quantifier").into());
        }
        Ok(self.scope.add_free(self.terms, name, sort))
    }

    /// A term or a sort. `expected` only guides it; `check` compares.
    pub(super) fn term(&mut self, expr: &Expr<'s>, expected: Option<Term<'a>>) -> Checked<Term<'a>> {
        let kind =
            if expected.is_some_and(|sort| sort.head == Head::Set) { Kind::Sort } else { Kind::Function };
        match expr.kind {
            ExprKind::Variable(name) => match self.scope.get(name) {
                Some(var) => Ok(var),
                None => self.free_variable(expr, name, expected.unwrap_or(self.iota)),
            },
            // In untyped proofs Vampire passes `$i` to its equality proxy as if that were a term.
            ExprKind::Apply("$i", []) if self.infers && expected == Some(self.iota) => {
                Ok(self.terms.dont_care(self.iota))
            }
            ExprKind::Apply("$i", []) => Ok(self.iota),
            ExprKind::Apply("$o", []) => Err(fool("the Boolean sort $o as the sort of a term", expr)),
            ExprKind::Apply("$tType", []) => {
                Err(Diagnostic::new("$tType is not a sort of terms").at(expr.span, "here").into())
            }
            ExprKind::Apply("$true" | "$false", []) => Err(fool("a truth value used as a term", expr)),
            ExprKind::Apply(name, args) => {
                deeper(|| self.application(expr, (name, args.len(), kind), args, expected))
            }
            _ if kind == Kind::Sort => Err(Diagnostic::new("only first-order sorts are supported")
                .at(expr.span, "this is not one")
                .into()),
            _ => Err(fool("a formula used as a term", expr)),
        }
    }
}

fn connect<'a>(terms: &Terms<'a>, connective: Binary, left: Term<'a>, right: Term<'a>) -> Term<'a> {
    match connective {
        Binary::ImpliedBy => terms.imp(right, left),
        Binary::Iff => terms.make(Head::Iff, &[left, right]),
        Binary::Xor => terms.not(terms.make(Head::Iff, &[left, right])),
        Binary::Nor => terms.not(terms.make(Head::Or, &[left, right])),
        Binary::Nand => terms.not(terms.make(Head::And, &[left, right])),
        _ => terms.imp(left, right),
    }
}

/// A disjunction of literals, with universal quantifiers anywhere above them.
fn is_clause(expr: &Expr<'_>) -> bool {
    let is_atom = |expr: &Expr<'_>| match expr.kind {
        ExprKind::Apply(name, _) => name != "$true" && name != "$false",
        kind => matches!(kind, ExprKind::Binary(Binary::Equal, _)),
    };
    match expr.kind {
        ExprKind::Chain(Chain::Or, operands) => deeper(|| operands.iter().all(is_clause)),
        ExprKind::Quantified(Quantifier::Forall, _, body) => deeper(|| is_clause(body)),
        ExprKind::Not(operand) => is_atom(operand),
        ExprKind::Apply("$false", []) | ExprKind::Binary(Binary::Unequal, _) => true,
        _ => is_atom(expr),
    }
}

#[cold]
pub(super) fn fool(construct: &str, expr: &Expr<'_>) -> Box<Diagnostic> {
    Box::new(
        Diagnostic::new(format!("FOOL is not supported: {construct}"))
            .at(expr.span, "here")
            .help("vdkc reads first-order proofs: CNF, FOF, TF0 and TF1"),
    )
}
