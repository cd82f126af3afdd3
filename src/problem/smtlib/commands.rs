//! From the commands of a script to its axioms and conjectures.

use super::datatypes::{Member, parts};
use super::scope::Scope;
use super::shapes::expected;
use super::sorts::arity;
use super::terms::names;
use crate::kernel::{Head, Input, Interpretation, SymbolId, Term, Terms};
use crate::problem::refusals::{Checked, error};
use crate::problem::{Names, Problem};
use crate::syntax::smtlib::{self, Sexpr};
use crate::syntax::{Arenas, quoted};

/// The endings of the names of the logics that have reals and no integers.
const REAL_LOGICS: [&str; 3] = ["LRA", "NRA", "RDL"];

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
    /// The commands that say where the one problem of a script begins and ends.
    fn command(&mut self, command: &Sexpr<'s>, word: &str, args: &'s [Sexpr<'s>]) -> Checked<()> {
        let not_one_problem = |what: &str| {
            let message = format!("the script is not one problem: it has {what}");
            error(message, command.span)
        };
        let has_begun = std::mem::replace(&mut self.has_begun, true);
        self.scope.expansion.begin(self.scope.terms, command.span);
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
            ("set-logic", _) if has_begun => {
                let message = "`set-logic` must come once, before all declarations";
                error(message, command.span)
            }
            ("set-logic", [logic]) => {
                let logic = logic.symbol()?;
                self.scope.has_only_reals = REAL_LOGICS.iter().any(|end| logic.ends_with(end));
                Ok(())
            }
            _ => self.add(command, word, args),
        }
    }

    /// The commands that add to the problem.
    fn add(&mut self, command: &Sexpr<'s>, word: &str, args: &'s [Sexpr<'s>]) -> Checked<()> {
        match (word, args) {
            ("declare-sort", [name, count]) => {
                self.scope
                    .declare_sort(name, arity(count)?, Interpretation::Free)?;
                Ok(())
            }
            ("define-sort", [name, params, body]) => self.scope.define_sort(name, params, body),
            ("declare-const", [name, result]) => self.declare_function(name, &[], result),
            ("declare-fun", [name, params, result]) => {
                self.declare_function(name, params.list()?, result)
            }
            ("declare-datatype", [name, body]) => {
                let [params, _] = parts(body)?;
                let arity = params.len();
                self.scope
                    .declare_datatypes(&[Member { name, arity, body }], true)
            }
            ("declare-datatypes", [sorts, bodies]) => {
                self.scope.declare_datatypes(&members(sorts, bodies)?, true)
            }
            ("declare-codatatypes", [sorts, bodies]) => self
                .scope
                .declare_datatypes(&members(sorts, bodies)?, false),
            ("define-const", [name, result, body]) => {
                let header = self.header(name, &[], result)?;
                self.define(&header, None, body)
            }
            ("define-fun", [name, params, result, body]) => {
                let header = self.header(name, params.list()?, result)?;
                self.define(&header, None, body)
            }
            ("define-fun-rec", [name, params, result, body]) => {
                let header = self.header(name, params.list()?, result)?;
                let symbol = self.declare(&header)?;
                self.define(&header, Some(symbol), body)
            }
            ("define-funs-rec", [headers, bodies]) => self.define_mutually(headers, bodies),
            ("assert" | "assert-not" | "assert-claim", [formula]) => self.assert(word, formula),
            ("declare-sort-parameter", _) => {
                let message = "sort parameters (SMT-LIB 2.7) are not supported";
                error(message, command.span)
            }
            _ => {
                let count = args.len();
                let message = format!("SMT-LIB 2.6 has no command `{word}` with {count} arguments");
                error(message, command.span)
            }
        }
    }

    fn declare_function(
        &mut self,
        name: &Sexpr<'s>,
        params: &[Sexpr<'s>],
        result: &Sexpr<'s>,
    ) -> Checked<()> {
        let params = params.iter().map(|param| self.scope.sort(param));
        let params = params.collect::<Checked<_>>()?;
        let result = self.scope.sort(result)?;
        self.scope
            .declare(name, params, result, Interpretation::Free)?;
        Ok(())
    }

    /// All the functions are declared before the first body is read.
    fn define_mutually(&mut self, headers: &Sexpr<'s>, bodies: &Sexpr<'s>) -> Checked<()> {
        let mut functions = Vec::new();
        for (header, body) in paired(headers, bodies)? {
            let [name, params, result] = header.list()? else {
                return expected("a name, its parameters and a sort", header);
            };
            let header = self.header(name, params.list()?, result)?;
            functions.push((self.declare(&header)?, header, body));
        }
        for (symbol, header, body) in functions {
            self.define(&header, Some(symbol), body)?;
        }
        Ok(())
    }

    fn header(
        &mut self,
        name: &Sexpr<'s>,
        params: &[Sexpr<'s>],
        result: &Sexpr<'s>,
    ) -> Checked<Header<'s, 'a>> {
        Ok(Header {
            name: *name,
            params: self.scope.sorted_names(params)?,
            result: self.scope.sort(result)?,
        })
    }

    fn declare(&mut self, header: &Header<'s, 'a>) -> Checked<SymbolId> {
        let sorts = header.params.iter().map(|&(_, sort)| sort).collect();
        self.scope
            .declare(&header.name, sorts, header.result, Interpretation::Free)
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
        let symbol = match declared {
            Some(symbol) => symbol,
            None => self.declare(header)?,
        };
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

/// The datatypes of `((name arity)…)` and `(body…)`.
fn members<'s>(sorts: &Sexpr<'s>, bodies: &Sexpr<'s>) -> Checked<Vec<Member<'s>>> {
    let mut group = Vec::new();
    for (sort, body) in paired(sorts, bodies)? {
        let name = sort.first()?;
        let (_, count) = sort.binding()?;
        let arity = arity(count)?;
        group.push(Member { name, arity, body });
    }
    Ok(group)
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
