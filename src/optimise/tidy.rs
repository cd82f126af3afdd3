//! Removes the detours that proof search and fusion leave: cuts that are used at most once,
//! needless appeals to the excluded middle, and hypotheses that are only passed on.

use crate::kernel::{Head, Justification, Program, Proof, Rule, Term, TermTable};
use crate::logic::Proofs;
use crate::stack::deeper;
use rustc_hash::FxHashMap;
use std::cell::RefMut;

/// Removing a cut can bring another to light. Few proofs gain from more rounds than this.
const MOST_ROUNDS: usize = 6;
const MOST_MERGED_ARGUMENTS: usize = 64;

pub(crate) fn tidy_facts<'a>(mut program: Program<'a>, proofs: &Proofs<'a>) -> Program<'a> {
    let needed = program.needed();
    for (fact, _) in program
        .facts
        .iter_mut()
        .zip(needed)
        .filter(|&(_, needed)| needed)
    {
        if let Justification::Proof(proof) = &mut fact.justification {
            *proof = tidy(proofs, *proof);
        }
    }
    program
}

pub(super) fn tidy<'a>(proofs: &Proofs<'a>, mut proof: Proof<'a>) -> Proof<'a> {
    for _ in 0..MOST_ROUNDS {
        if !proof.has_detour() {
            break;
        }
        let uses = {
            let mut counter = Counter {
                uses: FxHashMap::default(),
                so_far: proofs.scratch(),
                outer: Vec::new(),
            };
            counter.count(proof);
            counter.uses
        };
        let mut tidier = Tidier {
            proofs,
            uses,
            values: FxHashMap::default(),
            again: false,
        };
        proof = tidier.proof(proof);
        if !tidier.again {
            break;
        }
    }
    proof
}

/// For each `Assume` node and position, how often that hypothesis is used.
type Uses = FxHashMap<(usize, usize), u32>;

struct Counter<'p, 'a> {
    uses: Uses,
    /// One more than the uses so far of each hypothesis in scope.
    so_far: RefMut<'p, TermTable<u32>>,
    /// The hypotheses in scope, each with the count that it hides.
    outer: Vec<(Term<'a>, u32)>,
}

struct Tidier<'p, 'a> {
    proofs: &'p Proofs<'a>,
    uses: Uses,
    /// What stands for each hypothesis whose cut is being removed.
    values: FxHashMap<Term<'a>, Proof<'a>>,
    again: bool,
}

/// The function of a cut, and its arguments.
fn as_cut<'a>(proof: Proof<'a>) -> Option<(Proof<'a>, &'a [Proof<'a>])> {
    match (proof.rule, proof.premises) {
        (Rule::Apply, [function, args @ ..]) if matches!(function.rule, Rule::Assume(_)) => {
            Some((*function, args))
        }
        _ => None,
    }
}

/// Whether a copy costs no more than a name for it.
fn is_atomic(proof: Proof<'_>) -> bool {
    matches!(proof.unconverted().rule, Rule::Hypothesis | Rule::Fact(_))
}

impl<'a> Counter<'_, 'a> {
    #[inline]
    fn count(&mut self, proof: Proof<'a>) {
        if proof.rule == Rule::Hypothesis && self.so_far[proof.conclusion] > 0 {
            self.so_far[proof.conclusion] += 1;
        } else if !proof.premises.is_empty() {
            deeper(|| self.inference(proof));
        }
    }

    fn inference(&mut self, proof: Proof<'a>) {
        if let Some((function, args)) = as_cut(proof) {
            self.count(function);
            for (position, &arg) in args.iter().enumerate() {
                let uses = self
                    .uses
                    .get(&(function.address(), position))
                    .copied()
                    .unwrap_or(1);
                // An atomic argument is copied to each use; all that matters is whether that is more than one.
                (0..uses.min(if is_atomic(arg) { 2 } else { 1 })).for_each(|_| self.count(arg));
            }
            return;
        }
        let start = self.outer.len();
        self.outer.extend(
            proof
                .assumed()
                .map(|formula| (formula, std::mem::replace(&mut self.so_far[formula], 1))),
        );
        proof
            .premises
            .iter()
            .for_each(|&premise| self.count(premise));
        for (position, (formula, hidden)) in self.outer.drain(start..).enumerate().rev() {
            self.uses.insert(
                (proof.address(), position),
                std::mem::replace(&mut self.so_far[formula], hidden) - 1,
            );
        }
    }
}

impl<'a> Tidier<'_, 'a> {
    fn uses(&self, assume: Proof<'a>, position: usize) -> u32 {
        self.uses
            .get(&(assume.address(), position))
            .copied()
            .unwrap_or(u32::MAX)
    }

    #[inline]
    fn proof(&mut self, proof: Proof<'a>) -> Proof<'a> {
        match proof.rule {
            Rule::Hypothesis => self.values.get(&proof.conclusion).copied().unwrap_or(proof),
            _ if proof.premises.is_empty() || !proof.has_detour() && self.values.is_empty() => {
                proof
            }
            Rule::Assume(_) => deeper(|| self.assumption(proof, &[])),
            _ => deeper(|| match as_cut(proof) {
                Some((function, args)) => self.assumption(function, args),
                None => self.inference(proof),
            }),
        }
    }

    /// An `Assume` node, applied to `args`.
    fn assumption(&mut self, assume: Proof<'a>, args: &[Proof<'a>]) -> Proof<'a> {
        let formulas: Vec<Term<'a>> = assume.assumed().collect();
        let (mut kept, mut kept_args, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for (position, &formula) in formulas.iter().enumerate() {
            let uses = self.uses(assume, position);
            let value = match args.get(position) {
                Some(_) if uses == 0 => continue,
                Some(&arg) => Some(self.proof(arg)),
                None => None,
            };
            let inlined = value.filter(|&value| uses == 1 || is_atomic(value));
            if inlined.is_none() {
                kept.push(formula);
                kept_args.extend(value);
            }
            values.push((formula, inlined));
        }
        kept_args.extend(args.iter().skip(formulas.len()).map(|&arg| self.proof(arg)));
        self.swap(values.iter_mut());
        let body = self.proof(assume.premises[0]);
        self.swap(values.iter_mut().rev());
        let passed_on = args.len() < formulas.len() && self.uses(assume, formulas.len() - 1) == 1;
        let function = match (body.rule, body.premises, &kept[..]) {
            (Rule::Apply, [function, leading @ .., last], [others @ .., formula])
                if passed_on
                    && last.rule == Rule::Hypothesis
                    && last.conclusion == *formula
                    && as_cut(body).is_none() =>
            {
                self.proofs
                    .assume(others, self.proofs.apply(*function, leading))
            }
            _ if kept.len() == formulas.len() => self.proofs.with_premises(assume, &[body]),
            _ => self.proofs.assume(&kept, body),
        };
        if args.len() > formulas.len() {
            self.proofs.apply(function, &kept_args)
        } else {
            self.proofs.share(function, &kept_args)
        }
    }

    /// Exchanges what stands for each formula with what is given.
    fn swap<'v>(&mut self, values: impl Iterator<Item = &'v mut (Term<'a>, Option<Proof<'a>>)>)
    where
        'a: 'v,
    {
        for (formula, value) in values {
            *value = match *value {
                Some(value) => self.values.insert(*formula, value),
                None => self.values.remove(formula),
            };
        }
    }

    fn inference(&mut self, proof: Proof<'a>) -> Proof<'a> {
        if proof.rule == Rule::Classical
            && let Some(direct) = self.constructive(proof)
        {
            return direct;
        }
        let premises: Vec<Proof<'a>> = proof
            .premises
            .iter()
            .map(|&premise| self.proof(premise))
            .collect();
        match (proof.rule, premises[0].rule) {
            (Rule::Apply, Rule::Assume(_)) => self.again = true,
            (Rule::Apply, Rule::Convert)
                if matches!(premises[0].unconverted().rule, Rule::Assume(_)) =>
            {
                // The arguments are converted instead, so that the cut shows.
                let (proofs, function) = (self.proofs, premises[0].unconverted());
                let args = premises[1..]
                    .iter()
                    .zip(function.conclusion.leading(Head::Imp));
                let args = Vec::from_iter(args.map(|(&arg, wanted)| proofs.convert(arg, wanted)));
                if args.len() + 1 == premises.len() {
                    self.again = true;
                    return proofs.convert(proofs.apply(function, &args), proof.conclusion);
                }
            }
            (Rule::Convert, Rule::Convert)
                if premises[0].premises[0].conclusion == proof.conclusion =>
            {
                return premises[0].premises[0];
            }
            // Merging long argument lists again and again would take quadratic time.
            (Rule::Apply, Rule::Apply) if premises[0].premises.len() <= MOST_MERGED_ARGUMENTS => {
                let inner = premises[0].premises;
                self.again |= matches!(inner[0].rule, Rule::Assume(_));
                return self
                    .proofs
                    .apply(inner[0], &[&inner[1..], &premises[1..]].concat());
            }
            _ => {}
        }
        self.proofs.with_premises(proof, &premises)
    }

    /// A proof by contradiction that can do without the excluded middle.
    fn constructive(&mut self, proof: Proof<'a>) -> Option<Proof<'a>> {
        let (proofs, goal, assume) = (self.proofs, proof.conclusion, proof.premises[0]);
        if assume.rule != Rule::Assume(1) {
            return None;
        }
        let negation = proofs.not(goal);
        let mut shadow = [(negation, None)];
        self.swap(shadow.iter_mut());
        let refutation = self.proof(assume.premises[0]);
        self.swap(shadow.iter_mut());
        Some(
            match (self.uses(assume, 0), refutation.rule, refutation.premises) {
                (1, Rule::Apply, &[head, direct])
                    if head.rule == Rule::Hypothesis && head.conclusion == negation =>
                {
                    direct
                }
                (0, ..) if goal.is_false() => refutation,
                (0, ..) => proofs.node(Rule::Absurd, &[refutation], goal),
                _ => match goal.negated() {
                    // Three negations are one.
                    Some(operand) => {
                        self.again = true;
                        let double =
                            proofs.assume(&[goal], proofs.contradict(proofs.hypothesis(operand)));
                        proofs.assume(&[operand], proofs.have(double, refutation))
                    }
                    None => proofs.by_contradiction(goal, refutation),
                },
            },
        )
    }
}
