//! Finds the justification of each line of a lemma's proof. `lemmas.txt` says what a line may be.
//!
//! ```text
//! line    0 + x = x + 0 = x
//! found   0 + x = x + 0      an instance of sum_commutes
//!         0 + x = x          that, rewritten with sum_zero
//! ```

use crate::elab::search::{Bank, Budget, RIGID, Unifier};
use crate::kernel::{Head, Proof, Term};
use crate::logic::Proofs;

/// What lines may cite: formulas whose free variables may take any value.
pub(super) trait Rules<'a> {
    fn formulas(&self) -> &[Term<'a>];

    /// Proves the formula at this position, for these values of its variables.
    fn instance(&mut self, position: usize, values: &[Term<'a>]) -> Proof<'a>;
}

/// A lemma's proof, as far as it has been justified.
pub(super) struct Derivation<'r, 'a> {
    pub proofs: &'a Proofs<'a>,
    pub budget: Budget<'a>,
    pub rules: &'r mut dyn Rules<'a>,
    /// The hypotheses, and the lines so far.
    pub lines: Vec<Proof<'a>>,
}

/// Whether a goal may be the consequent of an implication, or has to be all of what is cited.
#[derive(Clone, Copy)]
enum Antecedents {
    FromLines,
    Forbidden,
}

/// How a formula gives a goal.
struct Match<'a> {
    /// For its free variables.
    values: Vec<Term<'a>>,
    /// The lines that prove its antecedents.
    premises: Vec<Proof<'a>>,
}

/// The term with index 0 for the subterm at the end of a path of argument positions.
fn motive<'a>(proofs: &Proofs<'a>, term: Term<'a>, path: &[usize]) -> Term<'a> {
    let Some((&position, rest)) = path.split_first() else {
        return proofs.constant(Head::Bound(0));
    };
    let mut args = term.args.to_vec();
    args[position] = motive(proofs, args[position], rest);
    proofs.make(term.head, &args)
}

/// The position of the argument in which two terms differ, if they differ in nothing else.
fn only_difference<'a>(one: Term<'a>, other: Term<'a>) -> Option<usize> {
    if one.head != other.head {
        return None;
    }
    let mut differing = (0..one.args.len()).filter(|&at| one.args[at] != other.args[at]);
    let position = differing.next()?;
    differing.next().is_none().then_some(position)
}

impl<'a> Derivation<'_, 'a> {
    /// Proves that the first of the terms equals the last. Each is one rewrite from the one before.
    pub fn chain(&mut self, terms: &[Term<'a>]) -> Option<Proof<'a>> {
        let &[first, second, ref rest @ ..] = terms else {
            return None;
        };
        let mut proof = self.line(self.proofs.equation(first, second))?;
        for &next in rest {
            proof = self.rewritten(proof, self.proofs.equation(first, next))?;
        }
        Some(proof)
    }

    /// Proves the goal by one rule, or by one rewrite of `t = t` or of a line, the latest first.
    pub fn line(&mut self, goal: Term<'a>) -> Option<Proof<'a>> {
        if let Some(proof) = self.by_rule(goal, Antecedents::FromLines) {
            return Some(proof);
        }
        let mut starts = self.lines.clone();
        if let Some(equation) = goal.as_equation() {
            starts.push(self.proofs.reflexivity(equation.left));
        }
        starts.into_iter().rev().find_map(|start| {
            if start.conclusion == goal {
                Some(start)
            } else {
                self.rewritten(start, goal)
            }
        })
    }

    /// Proves the goal from a line that differs from it in one subterm, the smallest that will do.
    fn rewritten(&mut self, line: Proof<'a>, goal: Term<'a>) -> Option<Proof<'a>> {
        let mut path = Vec::new();
        let mut before = line.conclusion;
        let mut after = goal;
        let mut differences = vec![[before, after]];
        while let Some(position) = only_difference(before, after) {
            before = before.args[position];
            after = after.args[position];
            path.push(position);
            differences.push([before, after]);
        }
        for (depth, [before, after]) in differences.into_iter().enumerate().rev() {
            if let Some(equation) = self.equation(before, after) {
                let motive = motive(self.proofs, goal, &path[..depth]);
                return Some(self.proofs.rewrite(equation, motive, line));
            }
        }
        None
    }

    /// Proves that two numbers are equal, by a line or a rule that says so in either direction.
    fn equation(&mut self, left: Term<'a>, right: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.proofs;
        let sort = proofs.sort_of(left);
        if proofs.domain(sort).is_none() || sort != proofs.sort_of(right) {
            return None;
        }
        let forward = proofs.make(Head::Eq, &[sort, left, right]);
        let backward = proofs.make(Head::Eq, &[sort, right, left]);
        let proof = self
            .by_rule(forward, Antecedents::Forbidden)
            .or_else(|| self.by_rule(backward, Antecedents::Forbidden))?;
        Some(proofs.orient(proof, forward))
    }

    /// Proves the goal by the first line that gives it, or else by the first rule.
    fn by_rule(&mut self, goal: Term<'a>, antecedents: Antecedents) -> Option<Proof<'a>> {
        for &line in &self.lines {
            if let Some(found) = self.matching(line.conclusion, |_| RIGID, goal, antecedents) {
                return Some(self.proofs.apply(line, &found.premises));
            }
        }
        for position in 0..self.rules.formulas().len() {
            let formula = self.rules.formulas()[position];
            let new_bank = |unifier: &mut Unifier<'a>| unifier.bank(0, formula.var_limit);
            if let Some(found) = self.matching(formula, new_bank, goal, antecedents) {
                let instance = self.rules.instance(position, &found.values);
                return Some(self.proofs.apply(instance, &found.premises));
            }
        }
        None
    }

    /// Matches the goal with the formula, less as few antecedents as will do. `choose_bank` says
    /// whether the formula's variables are unknowns or rigid.
    fn matching(
        &self,
        formula: Term<'a>,
        choose_bank: impl Fn(&mut Unifier<'a>) -> Bank,
        goal: Term<'a>,
        antecedents: Antecedents,
    ) -> Option<Match<'a>> {
        let usable: Vec<Term<'a>> = match antecedents {
            Antecedents::FromLines => formula.leading(Head::Imp).collect(),
            Antecedents::Forbidden => Vec::new(),
        };
        for (count, consequent) in (0..=usable.len()).zip(formula.spine(Head::Imp)) {
            let mut unifier = Unifier::new(self.budget);
            let bank = choose_bank(&mut unifier);
            let mut premises = Vec::new();
            if unifier.unify((consequent, bank), (goal, RIGID))
                && self.find_premises(&usable[..count], bank, &mut unifier, &mut premises)
            {
                let vars = Term::free_vars([formula]);
                let values = vars
                    .iter()
                    .map(|&var| unifier.resolve((var, bank)))
                    .collect();
                return Some(Match { values, premises });
            }
        }
        None
    }

    /// Finds a line for each antecedent, by backtracking, and adds those lines to `premises`.
    fn find_premises(
        &self,
        antecedents: &[Term<'a>],
        bank: Bank,
        unifier: &mut Unifier<'a>,
        premises: &mut Vec<Proof<'a>>,
    ) -> bool {
        let Some((&first, rest)) = antecedents.split_first() else {
            return true;
        };
        let mark = unifier.mark();
        for &line in &self.lines {
            unifier.undo(mark);
            premises.push(line);
            if unifier.unify((first, bank), (line.conclusion, RIGID))
                && self.find_premises(rest, bank, unifier, premises)
            {
                return true;
            }
            premises.pop();
        }
        false
    }
}
