//! The verifier. It searches for nothing: it substitutes and compares.

use super::program::{FactId, Justification, Program};
use super::proof::{Proof, Proofs, Rule};
use crate::logic::{Head, Sequent, SymbolId, Term, TermTable};
use crate::stack::deeper;
use rustc_hash::FxHashSet;
use std::cell::RefMut;

/// What is wrong with a proof.
pub(crate) type Flaw = &'static str;

fn ensure(holds: bool, flaw: Flaw) -> Result<(), Flaw> {
    if holds { Ok(()) } else { Err(flaw) }
}

/// Whether one inference can pass so many quantifiers of `existential`.
fn is_one_block(existential: Term<'_>, count: usize) -> bool {
    match count {
        0 => false,
        1 => existential.head == Head::Exists,
        _ => existential.independent_sorts().nth(count - 1).is_some(),
    }
}

/// Checks that the program proves the sequent, given its holes.
pub(crate) fn verify<'a>(
    sequent: &Sequent<'a>,
    program: &Program<'a>,
    proofs: &Proofs<'a>,
) -> Result<(), Flaw> {
    let defined_before = |term: Term<'a>, limit: usize| {
        let mut holds = true;
        term.for_each_symbol(|symbol| {
            holds &= program.definitions.get_index_of(&symbol).is_none_or(|at| at < limit)
        });
        holds
    };
    for (at, (&symbol, &body)) in program.definitions.iter().enumerate() {
        let declared = proofs.symbol(symbol);
        ensure(!declared.interpreted, "a symbol of TPTP is redefined")?;
        ensure(
            body.var_limit == 0 && body.loose as usize <= declared.params.len(),
            "a definition is not closed",
        )?;
        ensure(
            declared.params.iter().chain([&body]).all(|&part| defined_before(part, at)),
            "a definition is circular",
        )?;
    }
    ensure(sequent.goal.is_none_or(|goal| defined_before(goal, 0)), "the conjecture has a defined symbol")?;
    for (at, needed) in program.needed().into_iter().enumerate() {
        let fact = &program.facts[at];
        match fact.justification {
            Justification::Axiom(position) => {
                let axiom = sequent.axioms.get(position).map(|axiom| axiom.formula);
                ensure(axiom == Some(fact.statement), "an axiom is not the problem's")?;
                ensure(defined_before(fact.statement, 0), "an axiom has a defined symbol")?
            }
            Justification::Supposition => {
                ensure(
                    fact.statement.negated() == sequent.goal,
                    "the supposition is not the negated conjecture",
                )?;
            }
            Justification::Proof(_) if needed => verify_fact(program, proofs, FactId(at))?,
            Justification::Proof(_) | Justification::Hole => {}
        }
    }
    ensure(program.facts.last().is_some_and(|fact| fact.statement.is_false()), "the last fact is not falsum")
}

pub(crate) fn verify_fact<'a>(program: &Program<'a>, proofs: &Proofs<'a>, id: FactId) -> Result<(), Flaw> {
    let fact = &program.facts[id.0];
    ensure(fact.statement.var_limit == 0 && fact.statement.loose == 0, "a statement is not closed")?;
    let Some(proof) = fact.proof() else { return Ok(()) };
    ensure(proof.conclusion == fact.statement, "a proof concludes something else than its statement")?;
    let (in_scope, hypotheses, sorted) = (proofs.tally(), Vec::new(), FxHashSet::default());
    Verifier { program, proofs, id, in_scope, hypotheses, sorted, var_limit: 0 }.proof(proof)
}

struct Verifier<'p, 'a> {
    program: &'p Program<'a>,
    proofs: &'p Proofs<'a>,
    id: FactId,
    /// How many times each formula is assumed, or each variable fixed, around the current place.
    in_scope: RefMut<'p, TermTable<u32>>,
    hypotheses: Vec<Term<'a>>,
    /// The compound terms found well sorted.
    sorted: FxHashSet<Term<'a>>,
    /// No hypothesis in scope has a variable of this number or above.
    var_limit: u32,
}

impl<'a> Verifier<'_, 'a> {
    #[inline]
    fn proof(&mut self, proof: Proof<'a>) -> Result<(), Flaw> {
        match proof.rule {
            Rule::Hypothesis => ensure(
                self.in_scope[proof.conclusion] > 0 && !proof.conclusion.is_var(),
                "a hypothesis is not in scope",
            ),
            _ => deeper(|| self.inference(proof)),
        }
    }

    fn inference(&mut self, proof: Proof<'a>) -> Result<(), Flaw> {
        ensure(self.follows(proof), "a rule is misapplied")?;
        let fixed = if let Rule::Fix(vars) = proof.rule { vars } else { &[] };
        let mut are_new = true;
        for &var in fixed {
            let constrained = var.var_limit <= self.var_limit
                && self.hypotheses.iter().any(|hypothesis| hypothesis.contains(var));
            are_new &=
                var.is_var() && self.in_scope[var] == 0 && !constrained && !proof.conclusion.contains(var);
            self.in_scope[var] += 1;
        }
        let (outer, outer_limit) = (self.hypotheses.len(), self.var_limit);
        for hypothesis in proof.assumed() {
            self.in_scope[hypothesis] += 1;
            self.hypotheses.push(hypothesis);
            self.var_limit = self.var_limit.max(hypothesis.var_limit);
        }
        let verdict = ensure(are_new, "a variable is not new")
            .and_then(|()| proof.premises.iter().try_for_each(|&premise| self.proof(premise)));
        self.hypotheses
            .drain(outer..)
            .chain(fixed.iter().copied())
            .for_each(|local| self.in_scope[local] -= 1);
        self.var_limit = outer_limit;
        verdict
    }

    /// Whether the conclusion follows from those of the premises.
    fn follows(&mut self, proof: Proof<'a>) -> bool {
        let (proofs, goal) = (self.proofs, proof.conclusion);
        if let (Rule::Apply, [function, args @ ..]) = (proof.rule, proof.premises) {
            return function
                .conclusion
                .leading(Head::Imp)
                .take(args.len())
                .eq(args.iter().map(|arg| arg.conclusion))
                && function.conclusion.spine(Head::Imp).nth(args.len()) == Some(goal);
        }
        let premises = match proof.premises {
            [] => (None, None),
            [only] => (Some(only.conclusion), None),
            [first, second] => (Some(first.conclusion), Some(second.conclusion)),
            _ => return false,
        };
        match (proof.rule, premises) {
            (Rule::Fact(cited), (None, _)) => {
                cited.0 < self.id.0 && self.program.facts[cited.0].statement == goal
            }
            (Rule::Trivial, (None, _)) => goal.head == Head::True,
            (Rule::Reflexivity, (None, _)) => goal.head == Head::Eq && goal.args[1] == goal.args[2],
            (Rule::Assume(count), (body, None)) => {
                body.is_some() && goal.spine(Head::Imp).nth(count as usize) == body
            }
            (Rule::Fix(vars), (Some(body), None)) => {
                self.instance(Head::Forall, goal, vars, false) == Some(body)
            }
            (Rule::Instantiate(values), (Some(general), None)) => {
                self.instance(Head::Forall, general, values, true) == Some(goal)
            }
            (Rule::Witness(values), (Some(body), None)) => {
                is_one_block(goal, values.len())
                    && self.instance(Head::Exists, goal, values, true) == Some(body)
            }
            (Rule::Exhaust(count), (Some(existential), Some(denial))) => {
                is_one_block(existential, count as usize)
                    && proofs.denial(existential, count as usize) == denial
                    && goal.is_false()
            }
            (Rule::Choose(value), (Some(existential), None)) => {
                let is_symbol = value.head != Head::Choice;
                self.instance(Head::Exists, existential, &[value], is_symbol) == Some(goal)
                    && self.program.unfold(proofs, value).unwrap_or(value)
                        == proofs.make(Head::Choice, existential.args)
            }
            (Rule::Absurd, (Some(premise), None)) => premise.is_false(),
            (Rule::Classical, (Some(premise), None)) => {
                premise.negated().and_then(Term::negated) == Some(goal)
            }
            (Rule::Pair, (Some(left), Some(right))) => proofs.halves(goal) == Some([left, right]),
            (Rule::Disjoin, (Some(premise), None)) => {
                goal.head == Head::Or && proofs.expansion(goal) == Some(premise)
            }
            (Rule::Expand, (Some(premise), None)) => proofs.expansion(premise) == Some(goal),
            (Rule::Symmetry, (Some(equation), None)) => {
                equation.head == Head::Eq && proofs.flipped(equation) == Some(goal)
            }
            (Rule::Rewrite(motive), (Some(equation), Some(before))) => {
                equation.head == Head::Eq
                    && proofs.instantiate(motive, &equation.args[1..2]) == before
                    && proofs.instantiate(motive, &equation.args[2..]) == goal
            }
            (Rule::Convert, (Some(premise), None)) => {
                self.convertible(premise, goal, &mut FxHashSet::default())
            }
            _ => false,
        }
    }

    /// The instance of `quantified`, if it has the quantifiers and the values have their sorts.
    fn instance(
        &mut self,
        head: Head,
        quantified: Term<'a>,
        values: &[Term<'a>],
        in_scope: bool,
    ) -> Option<Term<'a>> {
        let fits = self.have_sorts(values, quantified.leading(head))
            && (!in_scope || values.iter().all(|&value| self.is_element(value)));
        fits.then(|| self.proofs.open(quantified, values))
    }

    fn have_sorts(&self, values: &[Term<'a>], mut sorts: impl Iterator<Item = Term<'a>>) -> bool {
        values.iter().enumerate().all(|(at, &value)| {
            let expected = sorts.next().map(|sort| {
                if sort.loose == 0 { sort } else { self.proofs.instantiate(sort, &values[..at]) }
            });
            value.loose == 0 && expected == Some(self.proofs.sort_of(value))
        })
    }

    /// Whether this is a well-sorted term or sort, made of variables in scope.
    fn is_element(&mut self, term: Term<'a>) -> bool {
        let params = match term.head {
            Head::Var(_) => return self.in_scope[term] > 0,
            Head::Iota => return true,
            _ if term.args.is_empty() || self.sorted.contains(&term) => {
                return term.symbol().is_some() || !term.args.is_empty();
            }
            Head::Symbol(symbol) => &self.proofs.symbol(symbol).params[..],
            Head::Inhabitant => &[self.proofs.constant(Head::Set)],
            _ => return false,
        };
        let holds = params.len() == term.args.len()
            && self.have_sorts(term.args, params.iter().copied())
            && deeper(|| term.args.iter().all(|&arg| self.is_element(arg)));
        holds && self.sorted.insert(term)
    }

    fn convertible(
        &self,
        left: Term<'a>,
        right: Term<'a>,
        assured: &mut FxHashSet<(Term<'a>, Term<'a>)>,
    ) -> bool {
        // Any failure fails the whole comparison, so a pair that was met before needs no second look.
        if left == right || !assured.insert((left, right)) {
            return true;
        }
        let age = |term: Term<'a>| {
            term.symbol().and_then(|symbol: SymbolId| self.program.definitions.get_index_of(&symbol))
        };
        deeper(|| {
            if left.head == right.head && !left.is_var() {
                return left
                    .args
                    .iter()
                    .zip(right.args)
                    .all(|(&left, &right)| self.convertible(left, right, assured));
            }
            let (younger, older) = if age(left) > age(right) { (left, right) } else { (right, left) };
            self.program
                .unfold(self.proofs, younger)
                .is_some_and(|unfolded| self.convertible(unfolded, older, assured))
        })
    }
}
