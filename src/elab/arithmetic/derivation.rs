//! Finds the reason for each line of a lemma's proof. `lemmas.txt` says what a line may be.

use crate::elab::search::{Budget, RIGID, Unifier};
use crate::kernel::{Head, Proof, Term};
use crate::logic::Proofs;

/// What lines may cite: formulas whose free variables may take any value.
pub(super) trait Rules<'a> {
    fn formulas(&self) -> &[Term<'a>];

    /// The formula at this position, with the value of each of its variables in turn.
    fn instance(&mut self, position: usize, values: &[Term<'a>]) -> Proof<'a>;
}

pub(super) struct Derivation<'r, 'a> {
    pub proofs: &'a Proofs<'a>,
    pub budget: Budget<'a>,
    pub rules: &'r mut dyn Rules<'a>,
    /// The hypotheses, and the lines so far.
    pub lines: Vec<Proof<'a>>,
}

/// The formula with index 0 for the subterm at the end of the path of argument positions.
fn motive<'a>(proofs: &Proofs<'a>, term: Term<'a>, path: &[usize]) -> Term<'a> {
    let Some((&at, rest)) = path.split_first() else {
        return proofs.constant(Head::Bound(0));
    };
    let mut args = term.args.to_vec();
    args[at] = motive(proofs, args[at], rest);
    proofs.make(term.head, &args)
}

impl<'a> Derivation<'_, 'a> {
    /// Proves `first = last` from the terms of a chain.
    pub fn chain(&mut self, terms: &[Term<'a>]) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let equation = |right| proofs.equation(terms[0], right);
        let first = self.line(equation(terms[1]))?;
        terms[2..].iter().try_fold(first, |so_far, &next| {
            self.rewritten(so_far, equation(next))
        })
    }

    pub fn line(&mut self, goal: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        if let Some(proof) = self.by_rule(goal, true) {
            return Some(proof);
        }
        let reflexive = (goal.head == Head::Eq).then(|| proofs.reflexivity(goal.args[1]));
        let earlier = reflexive
            .into_iter()
            .chain(self.lines.clone().into_iter().rev());
        earlier.into_iter().find_map(|line| {
            if line.conclusion == goal {
                Some(line)
            } else {
                self.rewritten(line, goal)
            }
        })
    }

    /// The goal from a line that differs from it at one position.
    fn rewritten(&mut self, line: Proof<'a>, goal: Term<'a>) -> Option<Proof<'a>> {
        let (proofs, mut path, mut pairs) =
            (self.proofs, Vec::new(), vec![[line.conclusion, goal]]);
        while let Some(&[before, after]) = pairs
            .last()
            .filter(|[before, after]| before.head == after.head)
        {
            let differing: Vec<usize> = (0..before.args.len())
                .filter(|&at| before.args[at] != after.args[at])
                .collect();
            let &[at] = &differing[..] else { break };
            path.push(at);
            pairs.push([before.args[at], after.args[at]]);
        }
        pairs
            .into_iter()
            .enumerate()
            .rev()
            .find_map(|(depth, [before, after])| {
                let sort = Some(proofs.sort_of(before)).filter(|&sort| {
                    proofs.domain(sort).is_some() && sort == proofs.sort_of(after)
                })?;
                let [forward, backward] = [[sort, before, after], [sort, after, before]]
                    .map(|args| proofs.make(Head::Eq, &args));
                let equation = proofs.orient(
                    self.by_rule(forward, false)
                        .or_else(|| self.by_rule(backward, false))?,
                    forward,
                );
                Some(proofs.rewrite(equation, motive(proofs, goal, &path[..depth]), line))
            })
    }

    /// The goal as the end of a line or of a rule, whose antecedents are lines.
    fn by_rule(&mut self, goal: Term<'a>, may_have_antecedents: bool) -> Option<Proof<'a>> {
        let (proofs, lines) = (self.proofs, self.lines.len());
        let formulas = self
            .lines
            .iter()
            .map(|line| line.conclusion)
            .chain(self.rules.formulas().iter().copied());
        let (position, values, args) = formulas.enumerate().find_map(|(position, formula)| {
            let antecedents: Vec<Term<'a>> = formula.leading(Head::Imp).collect();
            formula
                .spine(Head::Imp)
                .take(if may_have_antecedents { usize::MAX } else { 1 })
                .enumerate()
                .find_map(|(count, end)| {
                    let (mut unifier, mut args) = (Unifier::new(self.budget), Vec::new());
                    let bank = if position < lines {
                        RIGID
                    } else {
                        unifier.bank(0, formula.var_limit)
                    };
                    let mut fits = |unifier: &mut Unifier<'a>, pattern, term| {
                        unifier.unify((pattern, bank), (term, RIGID))
                    };
                    (fits(&mut unifier, end, goal)
                        && self.meet(&antecedents[..count], &mut unifier, &mut fits, &mut args))
                    .then_some(())?;
                    Some((
                        position,
                        Vec::from_iter(
                            Term::free_vars([formula])
                                .into_iter()
                                .map(|var| unifier.resolve((var, bank))),
                        ),
                        args,
                    ))
                })
        })?;
        let function = if position < lines {
            self.lines[position]
        } else {
            self.rules.instance(position - lines, &values)
        };
        Some(proofs.apply(function, &args))
    }

    fn meet(
        &self,
        antecedents: &[Term<'a>],
        unifier: &mut Unifier<'a>,
        fits: &mut impl FnMut(&mut Unifier<'a>, Term<'a>, Term<'a>) -> bool,
        args: &mut Vec<Proof<'a>>,
    ) -> bool {
        let Some((&first, rest)) = antecedents.split_first() else {
            return true;
        };
        let (mark, count) = (unifier.mark(), args.len());
        self.lines.iter().any(|&line| {
            unifier.undo(mark);
            args.truncate(count);
            args.push(line);
            fits(unifier, first, line.conclusion) && self.meet(rest, unifier, fits, args)
        })
    }
}
