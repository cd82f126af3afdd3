//! The functions of the theories Core, Ints, Reals, Reals_Ints and ArraysEx, and testers.

use super::scope::Scope;
use super::shapes::unknown;
use super::terms::Argument;
use crate::diagnostic::Span;
use crate::kernel::{ArraySymbol, Domain, Head, Operator, Term};
use crate::limits::reading::LONGEST_EXPANDED_SMTLIB_DISTINCT;
use crate::problem::interpreted::{divides, pairwise_different, value};
use crate::problem::refusals::{Checked, error, type_error};
use crate::syntax::extension::Extension;
use crate::syntax::smtlib::{Atom, Sexpr, SexprKind};

impl<'s, 'a> Scope<'_, 's, 'a> {
    /// Applies a function of a theory.
    pub fn operator(&mut self, name: &str, args: &[Argument<'a>], at: Span) -> Checked<Term<'a>> {
        let terms = self.terms;
        let boolean = terms.constant(Head::Prop);
        // How an operator takes many operands: nested to the right, between neighbours, or folded
        // from the left.
        let nested = |head: Head, operands: Vec<Term<'a>>| {
            terms.joined(head, &operands).expect("there is an operand")
        };
        let chained = |operands: Vec<Term<'a>>, link: &dyn Fn(&[Term<'a>]) -> Term<'a>| {
            nested(Head::And, operands.windows(2).map(link).collect())
        };
        let numeric = |operator: Operator, operands: &[Term<'a>]| {
            let domain = terms.domain(terms.sort_of(operands[0]));
            terms.operate(domain.expect("they are numbers"), operator, operands)
        };
        let folded = |operator: Operator, operands: Vec<Term<'a>>| {
            let join = |left, right| numeric(operator, &[left, right]);
            operands
                .into_iter()
                .reduce(join)
                .expect("there is an operand")
        };
        let compared = |operator: Operator| {
            self.numbers(args, None)
                .map(|operands| chained(operands, &|pair| numeric(operator, pair)))
        };
        let integers = Some(Domain::Int);
        let reals = Some(Domain::Real);
        // These name their operands. For the others, only their number matters.
        match (name, args) {
            ("not", &[operand]) => return Ok(terms.not(self.of_sort(operand, boolean)?)),
            ("ite", &[condition, then, otherwise]) => {
                let branches = self.alike(&[then, otherwise])?;
                let condition = self.of_sort(condition, boolean)?;
                return Ok(terms.if_then_else(condition, branches[0], branches[1]));
            }
            _ => {}
        }
        let is_single = matches!((name, args), ("and" | "or", [_]));
        self.note_if(is_single, Extension::OneOperand);
        Ok(match (name, args.len()) {
            ("true", 0) => terms.constant(Head::True),
            ("false", 0) => terms.falsum(),
            ("and", 1..) => nested(Head::And, self.all_of_sort(args, boolean)?),
            ("or", 1..) => nested(Head::Or, self.all_of_sort(args, boolean)?),
            ("=>", 2..) => nested(Head::Imp, self.all_of_sort(args, boolean)?),
            ("xor", 2..) => {
                let operands = self.all_of_sort(args, boolean)?.into_iter().rev();
                operands
                    .reduce(|rest, first| terms.not(terms.make(Head::Iff, &[first, rest])))
                    .unwrap_or(terms.falsum())
            }
            ("=", 2..) => chained(self.alike(args)?, &|pair| terms.same(pair[0], pair[1])),
            ("distinct", 2..=LONGEST_EXPANDED_SMTLIB_DISTINCT) => {
                pairwise_different(terms, &self.alike(args)?)
            }
            ("distinct", 2..) => {
                let operands = self.alike(args)?;
                self.keep_closed(terms.sort_of(operands[0]), at)?;
                self.overloads.apply(terms, "$distinct", &operands, boolean)
            }
            ("-", 1) => numeric(Operator::Uminus, &self.numbers(args, None)?),
            ("-", 2..) => folded(Operator::Difference, self.numbers(args, None)?),
            ("+", 2..) => folded(Operator::Sum, self.numbers(args, None)?),
            ("*", 2..) => folded(Operator::Product, self.numbers(args, None)?),
            ("/", 2..) => folded(Operator::Quotient, self.numbers(args, reals)?),
            ("div", 2..) => folded(Operator::QuotientE, self.numbers(args, integers)?),
            ("mod", 2) => folded(Operator::RemainderE, self.numbers(args, integers)?),
            ("abs", 1) => {
                let absolute = numeric(Operator::Abs, &self.numbers(args, None)?);
                // Only the theory of integers has it.
                let is_real = terms.domain(terms.sort_of(absolute)) == reals;
                self.note_if(is_real, Extension::TheoryOutsideLogic);
                absolute
            }
            ("to_real", 1) => numeric(Operator::ToReal, &self.numbers(args, integers)?),
            ("to_int", 1) => numeric(Operator::ToInt, &self.numbers(args, reals)?),
            ("is_int", 1) => numeric(Operator::IsInt, &self.numbers(args, reals)?),
            ("<", 2..) => compared(Operator::Less)?,
            ("<=", 2..) => compared(Operator::Lesseq)?,
            (">", 2..) => compared(Operator::Greater)?,
            (">=", 2..) => compared(Operator::Greatereq)?,
            ("select", _) => {
                self.applied(terms.array_symbol(ArraySymbol::Select), args, None, at)?
            }
            ("store", _) => self.applied(terms.array_symbol(ArraySymbol::Store), args, None, at)?,
            (_, count) => {
                return type_error(&format!("{name} does not take {count} arguments"), at);
            }
        })
    }

    /// `(_ name index…)`, applied to `args`.
    pub fn indexed(
        &self,
        name: &str,
        indices: &[Sexpr<'s>],
        args: &[Argument<'a>],
        at: Span,
    ) -> Checked<Term<'a>> {
        match (name, indices, args) {
            ("is", [constructor], &[(tested, _)]) => {
                match self.constructor(constructor.symbol()?, self.terms.sort_of(tested)) {
                    Some(position) => Ok(self.terms.tested(tested, position)),
                    None => type_error(
                        "this is not a constructor of the argument's sort",
                        constructor.span,
                    ),
                }
            }
            (
                "divisible",
                &[
                    Sexpr {
                        kind: SexprKind::Atom(Atom::Numeral, digits),
                        span,
                    },
                ],
                [_],
            ) if digits != "0" => {
                let divisor = self.terms.numeral(Domain::Int, value(digits, span)?, None);
                Ok(divides(
                    self.terms,
                    divisor,
                    self.numbers(args, Some(Domain::Int))?[0],
                ))
            }
            ("is" | "divisible", ..) => error(
                format!(
                    "`{name}` takes one index, a constructor or a positive numeral, and one argument"
                ),
                at,
            ),
            _ => unknown("indexed symbol", name, at),
        }
    }

    fn all_of_sort(&self, args: &[Argument<'a>], sort: Term<'a>) -> Checked<Vec<Term<'a>>> {
        args.iter().map(|&arg| self.of_sort(arg, sort)).collect()
    }

    /// Terms of one sort.
    fn alike(&self, args: &[Argument<'a>]) -> Checked<Vec<Term<'a>>> {
        let &(first, _) = args.first().expect("there is an operand");
        let sort = self.terms.sort_of(first);
        if self.terms.domain(sort).is_some() {
            self.numbers(args, None)
        } else {
            self.all_of_sort(args, sort)
        }
    }

    /// Numbers of the `wanted` domain, or else of the largest among them.
    fn numbers(&self, args: &[Argument<'a>], wanted: Option<Domain>) -> Checked<Vec<Term<'a>>> {
        let terms = self.terms;
        let own = |term: Term<'a>| terms.domain(terms.sort_of(term));
        let domain = wanted
            .or(args.iter().filter_map(|&(arg, _)| own(arg)).max())
            .unwrap_or(Domain::Int);
        let sort = terms.numbers(domain);
        args.iter().map(|&arg| self.converted(arg, sort)).collect()
    }
}
