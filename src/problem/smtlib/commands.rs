//! From the commands of a script to its axioms and conjectures.

use super::datatypes::Member;
use super::leniency::{extension_of_command, extensions_of_tokens};
use super::query::commands_in_force;
use super::scope::Scope;
use super::shapes::{expected, paired};
use super::sorts::arity;
use super::theories::Theories;
use crate::kernel::{Input, Interpretation, Logic, Term, Terms};
use crate::problem::refusals::{Checked, error};
use crate::problem::{Names, Problem};
use crate::syntax::extension::Extension;
use crate::syntax::smtlib::{self, Sexpr};
use crate::syntax::{Arenas, quoted};

/// The state between the commands of a script.
struct Script<'t, 's, 'a> {
    scope: Scope<'t, 's, 'a>,
    problem: Problem<'a>,
    unnamed_assertions: usize,
    has_logic: bool,
}

/// Reads the question that a script asks first.
pub(in crate::problem) fn read<'s, 'a>(
    text: &'s str,
    arenas: &'s Arenas<'s>,
    terms: &Terms<'a>,
) -> Checked<(Problem<'a>, Names<'s, 'a>)> {
    let mut extensions = extensions_of_tokens(text);
    let commands = commands_in_force(&smtlib::parse(text, arenas)?, &mut extensions)?;
    let mut script = Script {
        scope: Scope::new(terms, extensions),
        problem: Problem::default(),
        unnamed_assertions: 0,
        has_logic: false,
    };
    for (position, command) in commands.iter().enumerate() {
        script.scope.expansion.begin(terms, command.span);
        match command.form() {
            Some(("set-logic", [logic])) => script.set_logic(logic, position > 0)?,
            Some((word, args)) => script.command(command, word, args)?,
            None => return expected("a command", command),
        }
    }
    let Script {
        scope, mut problem, ..
    } = script;
    problem.extensions = scope.extensions.into_inner();
    Ok((problem, Names::Smtlib(scope.symbols, scope.overloads)))
}

impl<'s, 'a> Script<'_, 's, 'a> {
    /// It holds for the commands after it.
    fn set_logic(&mut self, logic: &Sexpr<'s>, is_late: bool) -> Checked<()> {
        if std::mem::replace(&mut self.has_logic, true) {
            return error("the script has a logic already", logic.span);
        }
        self.scope.note_if(is_late, Extension::LateLogic);
        self.scope.theories = Theories::of_logic(logic.symbol()?);
        Ok(())
    }

    fn command(&mut self, command: &Sexpr<'s>, word: &str, args: &'s [Sexpr<'s>]) -> Checked<()> {
        let scope = &mut self.scope;
        let axioms = &mut self.problem.sequent.axioms;
        if let Some(extension) = extension_of_command(word) {
            scope.note(extension);
        }
        match (word, args) {
            ("declare-sort", [name, count]) => {
                scope.declare_sort(name, arity(count)?, Interpretation::Free)?;
            }
            ("declare-sort-parameter", [name]) => {
                scope.declare_sort_parameter(name)?;
                // `Bool` is among the sorts that it ranges over.
                self.problem.logic = Logic::Fool;
            }
            ("define-sort", [name, params, body]) => scope.define_sort(name, params, body)?,
            ("declare-const", [name, result]) => {
                scope.declare_function(name, &[], result)?;
            }
            ("declare-fun", [name, params, result]) => {
                scope.declare_function(name, params.list()?, result)?;
            }
            ("declare-datatype", [name, body]) => {
                let [params, _] = scope.parts(body)?;
                let arity = params.len();
                scope.declare_datatypes(&[Member { name, arity, body }], true)?;
            }
            ("declare-datatypes" | "declare-codatatypes", [sorts, bodies]) => {
                let group = members(scope.bindings(sorts)?, bodies)?;
                scope.declare_datatypes(&group, word == "declare-datatypes")?;
            }
            ("define-const", [name, result, body]) => {
                let header = scope.header(name, &[], result)?;
                axioms.push(scope.define(&header, None, body)?);
            }
            ("define-fun", [name, params, result, body]) => {
                let header = scope.header(name, params.list()?, result)?;
                axioms.push(scope.define(&header, None, body)?);
            }
            ("define-fun-rec", [name, params, result, body]) => {
                let header = scope.header(name, params.list()?, result)?;
                let symbol = scope.declare_header(&header)?;
                axioms.push(scope.define(&header, Some(symbol), body)?);
            }
            ("define-funs-rec", [headers, bodies]) => {
                axioms.extend(scope.define_mutually(headers, bodies)?);
            }
            ("assert" | "assert-not" | "assert-claim", [expr]) => self.assert(word, expr)?,
            ("assert-synth", [inputs, outputs, body]) => {
                let formula = scope.specification(inputs, outputs, body)?;
                self.add("assert-not", formula, body)?;
            }
            ("check-sat-assuming", [assumptions]) => {
                for assumption in assumptions.list()? {
                    self.assert("assert", assumption)?;
                }
            }
            // A colour only restricts Vampire's search.
            ("check-sat", []) | ("color-symbol", [_, _]) => {}
            _ => {
                let count = args.len();
                let message = format!("SMT-LIB has no command `{word}` with {count} arguments");
                return error(message, command.span);
            }
        }
        Ok(())
    }

    fn assert(&mut self, word: &str, expr: &Sexpr<'s>) -> Checked<()> {
        let formula = self.scope.formula(expr)?;
        self.add(word, formula, expr)
    }

    /// `assert` gives an axiom, which holds for all sorts in place of its parameters. Vampire's
    /// `assert-not` gives a conjecture, and its `assert-claim` a remark.
    fn add(&mut self, word: &str, formula: Term<'a>, expr: &Sexpr<'s>) -> Checked<()> {
        let terms = self.scope.terms;
        let name = terms.text(&self.name_of(expr));
        let list = match word {
            "assert" => &mut self.problem.sequent.axioms,
            "assert-not" if formula.var_limit > 0 => {
                let message = "a conjecture cannot have a sort parameter: Vampire would prove it \
                    of some sort, and not of all. Use a sort from `declare-sort`";
                return error(message, expr.span);
            }
            "assert-not" => &mut self.problem.conjectures,
            _ => &mut self.problem.remarks,
        };
        let closed = terms.forall(&Term::free_vars([formula]), formula);
        let formula = self.scope.keep_closed(closed, expr.span)?;
        list.push(Input { name, formula });
        Ok(())
    }

    /// The label of an assertion, or else the next number.
    fn name_of(&mut self, expr: &Sexpr<'s>) -> String {
        if let Some(("!", [_, attributes @ ..])) = expr.form()
            && let Some(label) = self.scope.labels_among(attributes).first()
        {
            return quoted(label);
        }
        self.unnamed_assertions += 1;
        format!("assert_{}", self.unnamed_assertions)
    }
}

/// The datatypes of `(name arity)…` and `(body…)`.
fn members<'s>(sorts: &'s [Sexpr<'s>], bodies: &Sexpr<'s>) -> Checked<Vec<Member<'s>>> {
    let mut group = Vec::new();
    for (sort, body) in paired(sorts, bodies)? {
        let name = sort.first()?;
        let (_, count) = sort.binding()?;
        let arity = arity(count)?;
        group.push(Member { name, arity, body });
    }
    Ok(group)
}
