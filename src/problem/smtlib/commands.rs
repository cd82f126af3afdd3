//! From the commands of a script to its axioms and conjectures.

use super::datatypes::parts;
use super::scope::Scope;
use super::shapes::expected;
use super::sorts::arity;
use super::terms::names;
use crate::kernel::{Head, Input, Interpretation, SymbolId, Term, Terms};
use crate::problem::refusals::{Checked, error};
use crate::problem::{Names, Problem};
use crate::syntax::smtlib::{self, Sexpr};
use crate::syntax::{Arenas, quoted};

/// `name ((parameter sort)…) sort`.
struct Header<'s, 'a> {
    name: Sexpr<'s>,
    params: Vec<(&'s str, Term<'a>)>,
    result: Term<'a>,
}

/// The state between the commands of a script.
struct Script<'t, 's, 'a> {
    scope: Scope<'t, 's, 'a>,
    problem: Problem<'a>,
    unnamed_assertions: usize,
    /// Whether there has been a `set-logic` or a command that must follow it.
    has_begun: bool,
    /// Whether there has been a `check-sat`.
    has_asked: bool,
}

/// Reads a script up to `exit`. Commands that only set options or ask for output are skipped.
pub(in crate::problem) fn read<'s, 'a>(
    text: &'s str,
    arenas: &'s Arenas<'s>,
    terms: &Terms<'a>,
) -> Checked<(Problem<'a>, Names<'s, 'a>)> {
    let mut script = Script {
        scope: Scope::new(terms),
        problem: Problem::default(),
        unnamed_assertions: 0,
        has_begun: false,
        has_asked: false,
    };
    for command in smtlib::parse(text, arenas)? {
        match command.form() {
            Some(("exit", [])) => break,
            Some((word, _))
                if matches!(word, "set-info" | "set-option" | "echo")
                    || word.starts_with("get-") => {}
            Some((word, args)) => script.command(&command, word, args)?,
            None => return expected("a command", &command),
        }
    }
    Ok((
        script.problem,
        Names::Smtlib(script.scope.symbols, script.scope.overloads),
    ))
}

impl<'s, 'a> Script<'_, 's, 'a> {
    fn command(&mut self, command: &Sexpr<'s>, word: &str, args: &'s [Sexpr<'s>]) -> Checked<()> {
        let not_one_problem = |what: &str| {
            error(
                format!("the script is not one problem: it has {what}"),
                command.span,
            )
        };
        let has_begun = std::mem::replace(&mut self.has_begun, true);
        let scope = &mut self.scope;
        scope.expansion.begin(scope.terms, command.span);
        match (word, args) {
            ("push" | "pop" | "reset" | "reset-assertions" | "check-sat-assuming", _) => {
                not_one_problem(&format!("`{word}`"))
            }
            ("check-sat", _) if self.has_asked => not_one_problem("a second `check-sat`"),
            _ if self.has_asked => not_one_problem(&format!("`{word}` after `check-sat`")),
            ("check-sat", []) => {
                self.has_asked = true;
                Ok(())
            }
            ("set-logic", _) if has_begun => error(
                "`set-logic` must come once, before all declarations",
                command.span,
            ),
            ("set-logic", [logic]) => {
                let logic = logic.symbol()?;
                scope.has_only_reals = ["LRA", "NRA", "RDL"]
                    .iter()
                    .any(|arithmetic| logic.ends_with(arithmetic));
                Ok(())
            }
            ("declare-sort", [name, count]) => scope
                .declare_sort(name, arity(count)?, Interpretation::Free)
                .map(drop),
            ("define-sort", [name, params, body]) => scope.define_sort(name, params, body),
            ("declare-const", [name, result]) | ("declare-fun", [name, _, result]) => {
                let params = if let [_, params, _] = args {
                    params.list()?
                } else {
                    &[]
                };
                let params = params.iter().map(|param| scope.sort(param));
                let params = params.collect::<Checked<_>>()?;
                let result = scope.sort(result)?;
                scope
                    .declare(name, params, result, Interpretation::Free)
                    .map(drop)
            }
            ("declare-datatype", [name, body]) => {
                let [params, _] = parts(body)?;
                scope.declare_datatypes(&[(name, params.len(), body)], true)
            }
            ("declare-datatypes" | "declare-codatatypes", [sorts, bodies]) => {
                let group = paired(sorts, bodies)?.map(|(sort, body)| {
                    Ok((&sort.nonempty_list()?[0], arity(sort.binding()?.1)?, body))
                });
                scope.declare_datatypes(
                    &group.collect::<Checked<Vec<_>>>()?,
                    word == "declare-datatypes",
                )
            }
            ("define-const" | "define-fun", [header @ .., body])
                if matches!(
                    (word, header),
                    ("define-const", [_, _]) | ("define-fun", [_, _, _])
                ) =>
            {
                let header = self.header(header, command)?;
                self.define(&header, None, body)
            }
            ("define-fun-rec", [header @ .., body]) if header.len() == 3 => {
                let header = self.header(header, command)?;
                let symbol = self.declare(&header)?;
                self.define(&header, Some(symbol), body)
            }
            ("define-funs-rec", [headers, bodies]) => {
                let mut functions = Vec::new();
                for (header, body) in paired(headers, bodies)? {
                    let header = self.header(header.list()?, header)?;
                    functions.push((self.declare(&header)?, header, body));
                }
                functions
                    .into_iter()
                    .try_for_each(|(symbol, header, body)| self.define(&header, Some(symbol), body))
            }
            ("assert" | "assert-not" | "assert-claim", [formula]) => self.assert(word, formula),
            ("declare-sort-parameter", _) => error(
                "sort parameters (SMT-LIB 2.7) are not supported",
                command.span,
            ),
            _ => error(
                format!(
                    "SMT-LIB 2.6 has no command `{word}` with {} arguments",
                    args.len()
                ),
                command.span,
            ),
        }
    }

    fn header(&mut self, items: &[Sexpr<'s>], whole: &Sexpr<'s>) -> Checked<Header<'s, 'a>> {
        let (name, params, result) = match items {
            [name, result] if whole.form().is_some_and(|(word, _)| word == "define-const") => {
                (name, &[][..], result)
            }
            [name, params, result] => (name, params.list()?, result),
            _ => return expected("a name, its parameters and a sort", whole),
        };
        Ok(Header {
            name: *name,
            params: self.scope.sorted_names(params)?,
            result: self.scope.sort(result)?,
        })
    }

    fn declare(
        &mut self,
        Header {
            name,
            params,
            result,
        }: &Header<'s, 'a>,
    ) -> Checked<SymbolId> {
        self.scope.declare(
            name,
            params.iter().map(|&(_, sort)| sort).collect(),
            *result,
            Interpretation::Free,
        )
    }

    /// A definition is an axiom. Only a recursive function is `declared` before its body is read.
    fn define(
        &mut self,
        header: &Header<'s, 'a>,
        declared: Option<SymbolId>,
        body: &Sexpr<'s>,
    ) -> Checked<()> {
        let (vars, value) = self
            .scope
            .under(&header.params, header.name.span, |scope, vars| {
                Ok((vars.to_vec(), scope.check(body, header.result)?))
            })?;
        let terms = self.scope.terms;
        let symbol = declared.map_or_else(|| self.declare(header), Ok)?;
        let defined = terms.make(Head::Symbol(symbol), &vars);
        let formula = terms.forall(&vars, terms.same(defined, value));
        self.scope.expansion.keep(terms, formula, body.span)?;
        self.problem.sequent.axioms.push(Input {
            name: terms.text(&terms.symbol(symbol).name),
            formula,
        });
        Ok(())
    }

    /// `assert` gives an axiom. Vampire's `assert-not` gives a conjecture, and its `assert-claim` a
    /// remark.
    fn assert(&mut self, word: &str, expr: &Sexpr<'s>) -> Checked<()> {
        let terms = self.scope.terms;
        let attributes = if let Some(("!", [_, attributes @ ..])) = expr.form() {
            attributes
        } else {
            &[]
        };
        let formula = self.scope.check(expr, terms.constant(Head::Prop))?;
        self.scope.expansion.keep(terms, formula, expr.span)?;
        let name = match names(attributes)?.first() {
            Some(name) => quoted(name.symbol()?),
            None => {
                self.unnamed_assertions += 1;
                format!("assert_{}", self.unnamed_assertions)
            }
        };
        let list = match word {
            "assert" => &mut self.problem.sequent.axioms,
            "assert-not" => &mut self.problem.conjectures,
            _ => &mut self.problem.remarks,
        };
        list.push(Input {
            name: terms.text(&name),
            formula,
        });
        Ok(())
    }
}

/// Pairs a list of declarations with the list of their definitions.
fn paired<'s>(
    first: &Sexpr<'s>,
    second: &Sexpr<'s>,
) -> Checked<impl Iterator<Item = (&'s Sexpr<'s>, &'s Sexpr<'s>)> + use<'s>> {
    let firsts = first.nonempty_list()?;
    let seconds = second.list()?;
    if firsts.len() != seconds.len() {
        return error(
            format!(
                "expected {} definitions, one for each declaration",
                firsts.len()
            ),
            second.span,
        );
    }
    Ok(firsts.iter().zip(seconds))
}
