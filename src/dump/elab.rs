//! The elaborated IR as text: a line for each inference, premises first.

use crate::dialect::Method;
use crate::graph::Graph;
use crate::kernel::{FactId, Justification, Program, Proof, Rule, Term, Terms};
use crate::limits::messages::DEEPEST_SCOPE_INDENT;
use crate::stack::deeper;
use rustc_hash::{FxHashMap, FxHashSet};
use std::io::{Result, Write};

/// Writes the whole program, or the facts of `only` one step with the definitions that they
/// mention.
pub(super) fn dump<'a>(
    program: &Program<'a>,
    graph: &Graph<'a>,
    methods: &[Option<Method>],
    terms: &Terms<'a>,
    only: Option<&str>,
    out: &mut dyn Write,
) -> Result<()> {
    let needed = program.needed();
    let mut shown = facts_of(program, only);
    shown.retain(|fact| needed[fact.0]);
    let mut printer = Printer::new(program, terms, out);
    printer.definitions(only.map(|_| shown.as_slice()))?;

    // A step gets its heading before the first of its facts that is not an assumption.
    let mut headings = FxHashMap::default();
    for (step, method) in graph.steps.node_weights().zip(methods) {
        headings.insert(step.name.as_str(), (&step.rule, method));
    }
    for (position, &id) in shown.iter().enumerate() {
        if position > 0 {
            writeln!(printer.out)?;
        }
        let fact = &program.facts[id.0];
        if let Justification::Proof(_) | Justification::Hole = fact.justification
            && let Some((rule, method)) = headings.remove(fact.step)
        {
            write!(printer.out, "step {}: rule {rule}", fact.step)?;
            if let Some(method) = method {
                write!(printer.out, ", method {method:?}")?;
            }
            writeln!(printer.out)?;
        }
        printer.fact(id)?;
    }
    Ok(())
}

/// Writes the proved facts of one step, needed or not, with the definitions that they mention.
pub(super) fn dump_step<'a>(
    program: &Program<'a>,
    step: &str,
    terms: &Terms<'a>,
    out: &mut dyn Write,
) -> Result<()> {
    let mut shown = facts_of(program, Some(step));
    // What is assumed has its name from the problem, where the name may mean something else.
    shown.retain(|id| program.facts[id.0].proof().is_some());
    let mut printer = Printer::new(program, terms, out);
    printer.definitions(Some(&shown))?;
    shown.into_iter().try_for_each(|id| printer.fact(id))
}

/// The facts of one step, or of all.
fn facts_of(program: &Program<'_>, step: Option<&str>) -> Vec<FactId> {
    let all = (0..program.facts.len()).map(FactId);
    all.filter(|id| step.is_none_or(|step| program.facts[id.0].step == step))
        .collect()
}

struct Printer<'p, 'a> {
    program: &'p Program<'a>,
    terms: &'p Terms<'a>,
    out: &'p mut dyn Write,
    /// How many lines the proof of the current fact has so far.
    line_count: usize,
    /// Those in scope, each with the label of its line.
    hypotheses: Vec<(Term<'a>, String)>,
}

impl<'p, 'a> Printer<'p, 'a> {
    fn new(program: &'p Program<'a>, terms: &'p Terms<'a>, out: &'p mut dyn Write) -> Self {
        Self {
            program,
            terms,
            out,
            line_count: 0,
            hypotheses: Vec::new(),
        }
    }

    /// Writes all definitions, or those that the statements of `only` some facts mention.
    fn definitions(&mut self, only: Option<&[FactId]>) -> Result<()> {
        let mut mentioned = FxHashSet::default();
        for id in only.unwrap_or_default() {
            self.program.facts[id.0]
                .statement
                .for_each_symbol(|symbol| {
                    mentioned.insert(symbol);
                });
        }
        for (&symbol, &body) in &self.program.definitions.bodies {
            if only.is_none() || mentioned.contains(&symbol) {
                let binders = self.terms.symbol(symbol).params.len() as u32;
                let head = self.terms.show_symbol(symbol);
                let body = self.terms.show_for_proof(body, binders);
                writeln!(self.out, "define {head} := {body}\n")?;
            }
        }
        Ok(())
    }

    fn fact(&mut self, id: FactId) -> Result<()> {
        let fact = &self.program.facts[id.0];
        let kind = match fact.justification {
            Justification::Axiom(_) => "axiom",
            Justification::Supposition => "suppose",
            Justification::Theory(_) => "theory",
            Justification::Hole => "hole",
            Justification::Proof(_) => "fact",
        };
        let label = self.label(id);
        let statement = self.show(fact.statement);
        writeln!(self.out, "{kind} {label}: {statement}")?;
        let Some(proof) = fact.proof() else {
            return Ok(());
        };
        self.line_count = 0;
        let last = self.proof(proof, 1)?;
        // A proof that only cites a fact has no line.
        if self.line_count == 0 {
            writeln!(self.out, "  by {last}")?;
        }
        Ok(())
    }

    fn label(&self, id: FactId) -> String {
        let fact = &self.program.facts[id.0];
        match fact.justification {
            Justification::Axiom(_) => format!("ax_{}", fact.step),
            Justification::Hole => format!("sorry_{}", fact.step),
            Justification::Theory(axiom) if axiom.law_name().is_some() => {
                axiom.full_name().unwrap_or_default()
            }
            _ if fact.auxiliary => format!("{}.{}", fact.step, id.0),
            _ => fact.step.to_owned(),
        }
    }

    /// Writes the lines of `proof`, and gives what later lines cite it by.
    fn proof(&mut self, proof: Proof<'a>, indent: usize) -> Result<String> {
        let mut justification = vec![self.rule(proof)];
        if let Rule::Hypothesis | Rule::Fact(_) = proof.rule {
            return Ok(justification.concat());
        }
        let opens_scope = matches!(proof.rule, Rule::Assume(_) | Rule::Fix(_));
        let inner_indent = indent + usize::from(opens_scope);
        let outer_hypotheses = self.hypotheses.len();
        if let Rule::Fix(vars) = proof.rule {
            let text = format!("fix {}", self.terms.show_vars(vars));
            justification.push(self.line(inner_indent, &text)?);
        }
        for formula in proof.assumed() {
            let label = self.line(inner_indent, &format!("assume {}", self.show(formula)))?;
            justification.push(label.clone());
            self.hypotheses.push((formula, label));
        }
        for &premise in proof.premises {
            justification.push(deeper(|| self.proof(premise, inner_indent))?);
        }
        self.hypotheses.truncate(outer_hypotheses);
        let conclusion = self.show(proof.conclusion);
        self.line(
            indent,
            &format!("{conclusion}  by {}", justification.join(" ")),
        )
    }

    /// The rule at the root of the proof, with its terms. For a hypothesis or a fact it is the
    /// label.
    fn rule(&self, proof: Proof<'a>) -> String {
        let list = |values: &[Term<'a>]| {
            let shown: Vec<String> = values.iter().map(|&value| self.show(value)).collect();
            shown.join(", ")
        };
        match proof.rule {
            Rule::Hypothesis => {
                let mut hypotheses = self.hypotheses.iter();
                let innermost = hypotheses.rfind(|(formula, _)| *formula == proof.conclusion);
                innermost
                    .map(|(_, label)| label.clone())
                    .unwrap_or_default()
            }
            Rule::Fact(fact) => self.label(fact),
            Rule::Assume(_) => "discharge".to_owned(),
            Rule::Apply => "apply".to_owned(),
            Rule::Fix(_) => "generalise".to_owned(),
            Rule::Instantiate(values) => format!("instantiate [{}]", list(values)),
            Rule::Trivial => "trivial".to_owned(),
            Rule::Absurd => "absurd".to_owned(),
            Rule::Classical => "classical".to_owned(),
            Rule::Pair => "pair".to_owned(),
            Rule::Disjoin => "disjoin".to_owned(),
            Rule::Witness(values) => format!("witness [{}]", list(values)),
            Rule::Exhaust(_) => "exhaust".to_owned(),
            Rule::Expand => "expand".to_owned(),
            Rule::Choose(value) => format!("choose [{}]", self.show(value)),
            Rule::Reflexivity => "reflexivity".to_owned(),
            Rule::Symmetry => "symmetry".to_owned(),
            Rule::Rewrite(motive) => {
                format!("rewrite [Y0 in {}]", self.terms.show_for_proof(motive, 1))
            }
            Rule::Convert => "convert".to_owned(),
        }
    }

    /// Writes a numbered line, and gives its label.
    fn line(&mut self, indent: usize, text: &str) -> Result<String> {
        self.line_count += 1;
        let label = format!("#{}", self.line_count);
        let margin = "  ".repeat(indent.min(DEEPEST_SCOPE_INDENT));
        writeln!(self.out, "{margin}{label} {text}")?;
        Ok(label)
    }

    fn show(&self, term: Term<'a>) -> String {
        self.terms.show_for_proof(term, 0).to_string()
    }
}
