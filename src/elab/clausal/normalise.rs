//! Unfolding and folding of function definitions: rewrite the main premise and the conclusion
//! to normal form with the defining equations, and compare those.

use super::rewrite::transport;
use super::{Lemma, instance};
use crate::elab::context::{Context, are_distinct_vars};
use crate::elab::ir::Proof;
use crate::elab::known::Known;
use crate::logic::{Clause, Head, SymbolId, Term};
use rustc_hash::{FxHashMap, FxHashSet};

/// A unit equation `f(variables) = body`, either way round.
#[derive(Clone, Copy)]
struct Definition<'a> {
    lemma: Lemma<'a>,
    /// The position of `f(variables)` among the equation's arguments.
    side: usize,
}

/// One instance of a definition, applied at all its places in a literal.
struct Unfolding<'a> {
    definition: Definition<'a>,
    values: Vec<Term<'a>>,
    equation: Term<'a>,
    motive: Term<'a>,
    before: Term<'a>,
    after: Term<'a>,
}

type Definitions<'a> = FxHashMap<SymbolId, Definition<'a>>;

pub(in crate::elab) fn normalise<'a>(
    context: &mut Context<'a>,
    known: &Known<'a>,
    lemmas: &[Lemma<'a>],
) -> Option<Proof<'a>> {
    let proofs = context.proofs;
    let (&main, others) = lemmas.split_first().filter(|(main, _)| main.floor == 0)?;
    let definitions = orient(context, known, others);
    let mut equations = Vec::new();

    let (mut args, mut denials) = (Vec::new(), Vec::new());
    for &denial in main.clause.denials {
        let steps = unfold(context, &definitions, denial)?;
        denials.push(steps.last().map_or(denial, |step| step.after));
        args.push(steps.iter().rfold(proofs.hypothesis(denials[denials.len() - 1]), |proof, step| {
            transport(proofs, proofs.hypothesis(step.equation), step.motive, proof, step.before)
        }));
        equations.extend(steps);
    }
    let unfolded = if equations.is_empty() {
        main
    } else {
        let clause = Clause { vars: main.clause.vars, denials: Clause::new(proofs, denials, 0).denials };
        let refutation = proofs.apply(proofs.specialise(main.proof, main.clause.vars), &args);
        let proof = context.conclude(clause, supply(context, &std::mem::take(&mut equations), refutation));
        Lemma { proof: context.lemma(proof), clause, floor: 0 }
    };

    let mut normal = Vec::new();
    for literal in known.literals() {
        let steps = unfold(context, &definitions, literal)?;
        normal.push(steps.iter().fold(proofs.hypothesis(literal), |proof, step| {
            transport(proofs, proofs.hypothesis(step.equation), step.motive, proof, step.after)
        }));
        equations.extend(steps);
    }
    let refutation =
        instance(context, &Known::new(normal.iter().map(|proof| proof.conclusion)), &[unfolded])?;
    Some(supply(
        context,
        &equations,
        normal.into_iter().fold(refutation, |rest, proof| proofs.have(proof, rest)),
    ))
}

/// Decides which symbol each equation defines. Where both sides would do, it is the symbol that
/// was introduced last, or else the one that the conclusion no longer has.
fn orient<'a>(context: &Context<'a>, known: &Known<'a>, lemmas: &[Lemma<'a>]) -> Definitions<'a> {
    let mut remaining = FxHashSet::default();
    context.proofs.collect_symbols(known.literals(), &mut remaining);
    let mut definitions = Definitions::default();
    for &lemma in lemmas {
        let [denial] = lemma.clause.denials else { continue };
        let Some(equation) = denial.negated().filter(|atom| atom.head == Head::Eq) else { continue };
        let defined = [2, 1].into_iter().filter_map(|side| {
            let (head, symbol) = (equation.args[side], equation.args[side].symbol()?);
            let binds_all = are_distinct_vars(head.args) && head.args.len() == lemma.clause.vars.len();
            (binds_all && !equation.args[3 - side].mentions(symbol) && !definitions.contains_key(&symbol))
                .then_some((side, symbol))
        });
        let age = |symbol: SymbolId| {
            context
                .program
                .definitions
                .get_full(&symbol)
                .filter(|(.., body)| body.head != Head::Choice)
                .map(|(at, ..)| at)
        };
        if let Some((side, symbol)) =
            defined.max_by_key(|&(_, symbol)| (age(symbol), !remaining.contains(&symbol)))
        {
            definitions.insert(symbol, Definition { lemma, side });
        }
    }
    definitions
}

fn unfold<'a>(
    context: &Context<'a>,
    definitions: &Definitions<'a>,
    mut literal: Term<'a>,
) -> Option<Vec<Unfolding<'a>>> {
    let proofs = context.proofs;
    let mut steps = Vec::new();
    while !context.out_of_budget() {
        let mut found = None;
        literal.visit(&mut |term| {
            found = found.or_else(|| Some((term, *definitions.get(&term.symbol()?)?)));
            found.is_none()
        });
        let Some((redex, definition @ Definition { lemma, side })) = found else { return Some(steps) };
        let general = lemma.clause.denials[0].args[0];
        let value =
            |var: Term<'a>| Some(redex.args[general.args[side].args.iter().position(|&arg| arg == var)?]);
        let values = lemma.clause.vars.iter().map(|&var| value(var)).collect::<Option<Vec<_>>>()?;
        let equation = proofs.substitute(general, value);
        let motive = proofs.replace(literal, redex, proofs.constant(Head::Bound(0)));
        let after = proofs.instantiate(motive, &[equation.args[3 - side]]);
        steps.push(Unfolding { definition, values, equation, motive, before: literal, after });
        literal = after;
    }
    None
}

/// Discharges the equations that `rest` assumes.
fn supply<'a>(context: &Context<'a>, steps: &[Unfolding<'a>], rest: Proof<'a>) -> Proof<'a> {
    let proofs = context.proofs;
    let mut seen = FxHashSet::default();
    steps.iter().filter(|step| seen.insert(step.equation)).fold(rest, |rest, step| {
        proofs.apply(
            proofs.specialise(step.definition.lemma.proof, &step.values),
            &[proofs.assume(&[step.equation], rest)],
        )
    })
}
