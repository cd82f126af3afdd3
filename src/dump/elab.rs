//! The elaborated IR as text: a line for each inference, premises first.

use crate::dialect::Method;
use crate::graph::Graph;
use crate::kernel::{FactId, Justification, Program, Proof, Rule, Term, Terms};
use crate::stack::deeper;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::io::{Result, Write};

/// Deeper scopes are not indented further, so that the dump stays linear in size.
const DEEPEST_INDENT: usize = 16;

/// Writes the whole program, or the facts of `only` one step with the definitions that they mention.
pub(super) fn dump<'a>(
    program: &Program<'a>,
    graph: &Graph<'a>,
    methods: &[Option<Method>],
    terms: &Terms<'a>,
    only: Option<&str>,
    out: &mut dyn Write,
) -> Result<()> {
    let needed = program.needed();
    let shown: Vec<usize> = (0..needed.len())
        .filter(|&at| needed[at] && only.is_none_or(|step| program.facts[at].step == step))
        .collect();
    let mut mentioned = BTreeSet::new();
    shown.iter().for_each(|&at| {
        program.facts[at]
            .statement
            .for_each_symbol(|symbol| _ = mentioned.insert(symbol))
    });
    for (&symbol, &body) in program
        .definitions
        .bodies
        .iter()
        .filter(|(symbol, _)| only.is_none() || mentioned.contains(symbol))
    {
        let binders = terms.symbol(symbol).params.len() as u32;
        writeln!(
            out,
            "define {} := {}\n",
            terms.show_symbol(symbol),
            terms.show_for_proof(body, binders)
        )?;
    }
    let steps = graph.steps.node_weights().zip(methods);
    let mut unannounced: FxHashMap<&str, _> = steps
        .map(|(step, method)| (step.name.as_str(), (&step.rule, method)))
        .collect();
    for (position, &at) in shown.iter().enumerate() {
        let fact = &program.facts[at];
        let kind = match fact.justification {
            Justification::Axiom(_) => "axiom",
            Justification::Supposition => "suppose",
            Justification::Theory(_) => "theory",
            Justification::Hole => "hole",
            Justification::Proof(_) => "fact",
        };
        if position > 0 {
            writeln!(out)?;
        }
        if matches!(
            fact.justification,
            Justification::Proof(_) | Justification::Hole
        ) && let Some((rule, method)) = unannounced.remove(fact.step)
        {
            let method = method
                .map(|method| format!(", method {method:?}"))
                .unwrap_or_default();
            writeln!(out, "step {}: rule {rule}{method}", fact.step)?;
        }
        writeln!(
            out,
            "{kind} {}: {}",
            label(program, FactId(at)),
            terms.show_for_proof(fact.statement, 0)
        )?;
        if let Some(proof) = fact.proof() {
            let mut lines = Lines {
                program,
                terms,
                out,
                count: 0,
                hypotheses: Vec::new(),
            };
            let last = lines.proof(proof, 1)?;
            if lines.count == 0 {
                writeln!(out, "  by {last}")?;
            }
        }
    }
    Ok(())
}

fn label(program: &Program<'_>, id: FactId) -> String {
    let fact = &program.facts[id.0];
    match fact.justification {
        Justification::Axiom(_) => format!("ax_{}", fact.step),
        Justification::Hole => format!("sorry_{}", fact.step),
        Justification::Theory(principle) if principle.law_name().is_some() => {
            principle.full_name().unwrap_or_default()
        }
        _ if fact.auxiliary => format!("{}.{}", fact.step, id.0),
        _ => fact.step.to_owned(),
    }
}

struct Lines<'p, 'a> {
    program: &'p Program<'a>,
    terms: &'p Terms<'a>,
    out: &'p mut dyn Write,
    count: usize,
    hypotheses: Vec<(Term<'a>, String)>,
}

impl<'a> Lines<'_, 'a> {
    fn line(&mut self, indent: usize, text: std::fmt::Arguments<'_>) -> Result<String> {
        self.count += 1;
        writeln!(
            self.out,
            "{}#{} {text}",
            "  ".repeat(indent.min(DEEPEST_INDENT)),
            self.count
        )?;
        Ok(format!("#{}", self.count))
    }

    /// Writes the lines of `proof`, and gives what later lines cite it by.
    fn proof(&mut self, proof: Proof<'a>, indent: usize) -> Result<String> {
        let terms = self.terms;
        let list = |values: &[Term<'a>]| {
            values
                .iter()
                .map(|&value| terms.show_for_proof(value, 0).to_string())
                .collect::<Vec<_>>()
                .join(", ")
        };
        let rule = match proof.rule {
            Rule::Hypothesis => {
                let assumed = self
                    .hypotheses
                    .iter()
                    .rev()
                    .find(|(formula, _)| *formula == proof.conclusion);
                return Ok(assumed.map(|(_, label)| label.clone()).unwrap_or_default());
            }
            Rule::Fact(fact) => return Ok(label(self.program, fact)),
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
            Rule::Choose(value) => format!("choose [{}]", terms.show_for_proof(value, 0)),
            Rule::Reflexivity => "reflexivity".to_owned(),
            Rule::Symmetry => "symmetry".to_owned(),
            Rule::Rewrite(motive) => format!("rewrite [Y0 in {}]", terms.show_for_proof(motive, 1)),
            Rule::Convert => "convert".to_owned(),
        };
        let inner = indent + usize::from(matches!(proof.rule, Rule::Assume(_) | Rule::Fix(_)));
        let outer = self.hypotheses.len();
        let mut cited = vec![rule];
        if let Rule::Fix(vars) = proof.rule {
            cited.push(self.line(inner, format_args!("fix {}", terms.show_vars(vars)))?);
        }
        for formula in proof.assumed() {
            let label = self.line(
                inner,
                format_args!("assume {}", terms.show_for_proof(formula, 0)),
            )?;
            cited.push(label.clone());
            self.hypotheses.push((formula, label));
        }
        for &premise in proof.premises {
            cited.push(deeper(|| self.proof(premise, inner))?);
        }
        self.hypotheses.truncate(outer);
        self.line(
            indent,
            format_args!(
                "{}  by {}",
                terms.show_for_proof(proof.conclusion, 0),
                cited.join(" ")
            ),
        )
    }
}
