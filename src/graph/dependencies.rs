//! Finds the refutation among the lines of a proof, and the lines that it depends on.

use super::annotation::Annotation;
use super::definitions::Definitions;
use super::doubt::{Doubt, accuse};
use super::steps::Origin;
use crate::diagnostic::{Diagnostic, Error};
use crate::dialect::{self, RuleKind};
use crate::syntax::ast::{Body, Expr, ExprKind, File, Statement};
use rustc_hash::{FxHashMap, FxHashSet};

/// A statement that is no type declaration.
pub(super) struct Line<'f, 's> {
    pub statement: &'f Statement<'s>,
    pub formula: &'f Expr<'s>,
}

/// A line that the refutation depends on.
pub(super) struct Needed<'s> {
    pub line: usize,
    pub annotation: Annotation<'s>,
    pub parents: Vec<usize>,
}

/// The formulas of a proof, in the order of the text.
pub(super) struct Lines<'f, 's> {
    pub all: Vec<Line<'f, 's>>,
    /// The first line with each name.
    by_name: FxHashMap<&'s str, usize>,
    /// All lines with a name that several have.
    namesakes: FxHashMap<&'s str, Vec<usize>>,
    definitions: Definitions<'f, 's>,
    /// Whether the format is laid down, as in a competition, so that a fault in it has no excuse.
    is_strict: bool,
}

/// The state of a line in a depth-first search.
#[derive(Clone, Copy)]
enum Visit {
    Unseen,
    OnPath,
    Done,
}

impl<'f, 's> Lines<'f, 's> {
    /// Indexes the formulas by name. In a strict format, a repeated name makes the proof wrong.
    pub fn of(file: &'f File<'s>, is_strict: bool) -> Result<Self, Error> {
        let line = |statement: &'f Statement<'s>| match &statement.body {
            Body::Formula(formula) => Some(Line { statement, formula }),
            Body::Typing { .. } => None,
        };
        let all: Vec<Line<'f, 's>> = file.statements().filter_map(line).collect();
        let mut by_name = FxHashMap::with_capacity_and_hasher(all.len(), Default::default());
        let mut namesakes: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
        let mut definitions = Definitions::default();
        for (position, Line { statement, formula }) in all.iter().enumerate() {
            definitions.note(position, statement, formula);
            let first = *by_name.entry(statement.name).or_insert(position);
            if first == position {
                continue;
            }
            if is_strict {
                return Err(Error::Wrong(repeated(all[first].statement, statement)));
            }
            let lines = namesakes
                .entry(statement.name)
                .or_insert_with(|| vec![first]);
            lines.push(position);
        }
        Ok(Self {
            all,
            by_name,
            namesakes,
            definitions,
            is_strict,
        })
    }

    /// The line with this name, if just one has it.
    pub fn named(&self, name: &str) -> Option<usize> {
        if self.namesakes.contains_key(name) {
            return None;
        }
        self.by_name.get(name).copied()
    }

    fn annotation(&self, line: usize) -> Annotation<'s> {
        Annotation::of(self.all[line].statement)
    }

    fn annotations(&self) -> impl Iterator<Item = Annotation<'s>> {
        (0..self.all.len()).map(|line| self.annotation(line))
    }

    /// Like [`accuse`], but a strict format allows no doubt.
    pub fn accuse(&self, fault: Diagnostic, doubt: Option<Doubt>) -> Error {
        accuse(fault, doubt.as_ref().filter(|_| !self.is_strict))
    }

    /// Some formats leave the inputs out, and cite them by their names in the problem.
    fn lacks_inputs(&self) -> Option<Doubt> {
        let has_input = self.annotations().any(|line| line.origin.is_input());
        (!has_input).then_some(Doubt::Format)
    }

    /// Vampire never leaves out an input that it cites.
    fn is_by_vampire(&self) -> bool {
        let rules: Vec<&str> = self.annotations().map(|line| line.rule).collect();
        dialect::are_typical_of_vampire(&rules)
    }

    /// The last `$false` that no step cites: proofs come in either order. With subgoals, each such
    /// one.
    pub fn refutations(&self) -> Result<Vec<usize>, Error> {
        let is_falsum =
            |line: &Line<'_, '_>| line.formula.is_empty_clause() && !line.statement.is_conjecture();
        let mut candidates: Vec<usize> = (0..self.all.len())
            .filter(|&at| is_falsum(&self.all[at]))
            .collect();
        let &last = candidates.last().ok_or_else(|| self.no_refutation())?;
        if candidates.len() == 1 {
            return Ok(candidates);
        }
        let cited = self.cited_names();
        candidates.retain(|&line| !cited.contains(self.all[line].statement.name));
        let has_subgoals = self
            .annotations()
            .any(|line| line.kind == RuleKind::Subgoal);
        Ok(match candidates[..] {
            [] => vec![last],
            _ if has_subgoals => candidates,
            [.., last_uncited] => vec![last_uncited],
        })
    }

    fn cited_names(&self) -> FxHashSet<&'s str> {
        self.annotations()
            .flat_map(|annotation| annotation.parents)
            .collect()
    }

    /// The error for a proof without `$false`. It is in doubt if the proof may end in the theorem
    /// itself, in an answer, or in another spelling of falsum.
    fn no_refutation(&self) -> Error {
        let cited = self.cited_names();
        let may_end_a_proof = |(line, annotation): (&Line<'_, '_>, Annotation<'_>)| {
            let is_theorem = line.statement.is_conjecture() || line.statement.role() == "theorem";
            let is_last = !cited.contains(line.statement.name);
            annotation.kind == RuleKind::AnswerLiteral
                || is_last
                    && (is_theorem && !annotation.origin.is_input() || may_be_falsum(line.formula))
        };
        let doubt = self.annotations().find_map(|annotation| annotation.doubt);
        let other_end = || {
            self.all
                .iter()
                .zip(self.annotations())
                .any(may_end_a_proof)
                .then_some(Doubt::Format)
        };
        let fault = Diagnostic::new("no step concludes $false, so this is not a refutation")
            .help("if the proof was cut short or edited, use the prover's whole output");
        self.accuse(fault, doubt.or_else(other_end))
    }

    /// Finds the lines that a line cites.
    fn resolve(&self, line: usize) -> Result<Needed<'s>, Error> {
        let mut annotation = self.annotation(line);
        let mut parents = Vec::with_capacity(annotation.parents.len());
        let source = self.all[line].statement.source;
        let is_bare = source.is_some_and(|source| source.word().is_some());
        for name in std::mem::take(&mut annotation.parents) {
            match (self.by_name.get(name), self.namesakes.get(name)) {
                (_, Some(namesakes)) => parents.extend(self.inputs_of_one_name(namesakes)?),
                (Some(&parent), None) => parents.push(parent),
                (None, None) if name == "unknown" => {
                    annotation.doubt.get_or_insert(Doubt::Source);
                }
                // iProver has this word as the whole source of its own definitions.
                (None, None) if name == "definition" && is_bare && !self.is_strict => {
                    annotation.origin = Origin::Definition;
                    annotation.doubt.get_or_insert(Doubt::Source);
                }
                (None, None) => return Err(self.missing_parent(line, name, annotation.doubt)),
            }
        }
        if annotation.kind == RuleKind::Expansion
            && !self.is_strict
            && let Some(&premise) = parents.first()
        {
            parents.extend(self.definitions.reached_from(self.all[premise].formula));
        }
        Ok(Needed {
            line,
            annotation,
            parents,
        })
    }

    /// E keeps a problem's repeated names. A step that cites one gets all those inputs as its
    /// parents.
    fn inputs_of_one_name<'l>(&self, lines: &'l [usize]) -> Result<&'l [usize], Error> {
        let is_input = |&line: &usize| self.annotation(line).origin.is_input();
        match *lines {
            [first, second, ..] if !lines.iter().all(is_input) => {
                let diagnostic = repeated(self.all[first].statement, self.all[second].statement);
                let help = "it cannot be told which one is cited; give each its own name";
                Err(Error::Unreadable(diagnostic.help(help)))
            }
            _ => Ok(lines),
        }
    }

    /// The error for a parent that no line has. It is in doubt if the prover may have spelt the
    /// name in another way.
    fn missing_parent(&self, line: usize, parent: &str, doubt: Option<Doubt>) -> Error {
        let statement = self.all[line].statement;
        let message = format!(
            "step {} cites {parent}, which is not in the proof",
            statement.name
        );
        let differs_in_quotes = self
            .by_name
            .keys()
            .any(|name| name.trim_matches('\'') == parent.trim_matches('\''));
        let doubt = doubt
            .or(differs_in_quotes.then_some(Doubt::Format))
            .or_else(|| self.lacks_inputs().filter(|_| !self.is_by_vampire()));
        self.accuse(
            Diagnostic::new(message).at(statement.span, "this step"),
            doubt,
        )
    }

    /// The `roots` and all that they depend on, each after its parents.
    pub fn parents_first(
        &self,
        roots: impl Iterator<Item = usize>,
    ) -> Result<Vec<Needed<'s>>, Error> {
        let mut visits = vec![Visit::Unseen; self.all.len()];
        let mut order = Vec::new();
        for root in roots {
            if !matches!(visits[root], Visit::Unseen) {
                continue;
            }
            visits[root] = Visit::OnPath;
            // Each step on the path comes with the position of its next parent.
            let mut path = vec![(self.resolve(root)?, 0)];
            while let Some((step, next)) = path.last_mut() {
                let Some(&parent) = step.parents.get(*next) else {
                    visits[step.line] = Visit::Done;
                    order.extend(path.pop().map(|(step, _)| step));
                    continue;
                };
                *next += 1;
                match visits[parent] {
                    Visit::Unseen => {
                        visits[parent] = Visit::OnPath;
                        path.push((self.resolve(parent)?, 0));
                    }
                    Visit::OnPath => {
                        return Err(self.cycle(step.line, parent));
                    }
                    Visit::Done => {}
                }
            }
        }
        Ok(order)
    }

    /// The error for a step that depends on itself. An unknown rule is no excuse for that.
    fn cycle(&self, child: usize, parent: usize) -> Error {
        let [child, parent] = [child, parent].map(|line| self.all[line].statement);
        let message = format!(
            "step {} depends on itself, through its parent {}",
            child.name, parent.name
        );
        let fault = Diagnostic::new(message)
            .at(child.span, "this step")
            .at(parent.span, "its parent");
        self.accuse(fault, self.lacks_inputs())
    }
}

fn repeated(first: &Statement<'_>, second: &Statement<'_>) -> Diagnostic {
    let message = format!("two steps are named {}", first.name);
    Diagnostic::new(message)
        .at(second.span, "the second")
        .at(first.span, "the first")
}

/// Whether the formula has a truth value, or a word that some prover has for one, among its atoms.
fn may_be_falsum(formula: &Expr<'_>) -> bool {
    let mut pending = vec![formula];
    while let Some(expr) = pending.pop() {
        match expr.kind {
            ExprKind::Apply(name, []) => {
                let word = name.trim_matches(['$', '\'']).to_ascii_lowercase();
                if name.starts_with(['$', '\''])
                    || matches!(word.as_str(), "true" | "false" | "bot" | "empty")
                {
                    return true;
                }
            }
            ExprKind::Chain(_, []) => return true,
            ExprKind::Not(operand) | ExprKind::Quantified(_, _, operand) => pending.push(operand),
            ExprKind::Binary(_, operands) => pending.extend(operands),
            ExprKind::Chain(_, operands) => pending.extend(operands),
            ExprKind::Apply(..) | ExprKind::Variable(_) => {}
        }
    }
    false
}
