//! Rules that take one literal apart by what its Boolean or functional equation says, and keep the others.

use super::inference::{Task, modulo_conversion, solve};
use crate::elab::methods::clausal::{Inference, ProvedClause, instance, rewrite_within};
use crate::elab::methods::transform::Walk;
use crate::elab::search::{Assumptions, Shape, boolean_meaning};
use crate::elab::symbols::{choice_for, operands};
use crate::kernel::{Head, Proof, Term};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// A rule opens one connective. An equivalence takes the most steps, on the way to and from its meaning.
const DEEPEST: usize = 6;

struct Opener<'o, 'w, 'a> {
    walk: &'o mut Walk<'w, 'a>,
    inference: Inference<'o, 'a>,
    /// What the assumptions say, in β-normal form, at each step towards their meaning.
    known: FxHashMap<Term<'a>, Proof<'a>>,
    /// What a bound variable may have become.
    values: IndexSet<Term<'a>, FxBuildHasher>,
}

pub(crate) fn open_proxy<'a>(
    walk: &mut Walk<'_, 'a>,
    inference: Inference<'_, 'a>,
) -> Option<Proof<'a>> {
    let Inference {
        proofs,
        assumptions,
        premises,
        ..
    } = inference;
    let is_old = |literal: &Term<'a>| {
        premises
            .iter()
            .any(|premise| premise.clause.complements.contains(literal))
    };
    let mut literals: Vec<Term<'a>> = assumptions.literals().collect();
    literals.sort_by_key(is_old);
    let vars = Term::free_vars(literals.iter().copied());
    let values = literals
        .iter()
        .filter(|literal| !is_old(literal))
        .flat_map(|&literal| operands(literal))
        .chain(vars.iter().copied());
    let mut opener = Opener {
        walk,
        inference,
        known: FxHashMap::default(),
        values: values.collect(),
    };
    for &literal in &literals {
        let mut next = Some(opener.reduced(proofs.hypothesis(literal)));
        while let Some(proof) = next.filter(|_| !inference.budget.is_spent()) {
            opener.known.entry(proof.conclusion).or_insert(proof);
            next = opener.walk.extension.facts.read_boolean(proof);
        }
    }
    premises
        .iter()
        .find_map(|&premise| {
            opener
                .with_same_names(premise, &vars)
                .or_else(|| opener.with_other_names(premise))
        })
        .or_else(|| {
            literals
                .iter()
                .find_map(|&literal| opener.refute_proved(proofs.hypothesis(literal), DEEPEST))
        })
        .or_else(|| opener.by_choice())
        .or_else(|| {
            premises
                .iter()
                .find_map(|&premise| opener.by_leibniz(premise))
        })
        .or_else(|| {
            literals
                .iter()
                .find_map(|&literal| opener.at_differing_point(literal))
        })
}

impl<'a> Opener<'_, '_, 'a> {
    fn reduced(&mut self, proof: Proof<'a>) -> Proof<'a> {
        self.walk
            .proofs
            .convert(proof, self.walk.reducer().beta(proof.conclusion))
    }

    /// Vampire keeps the names of the variables. One that has gone may have any value.
    fn with_same_names(
        &mut self,
        premise: ProvedClause<'a>,
        vars: &[Term<'a>],
    ) -> Option<Proof<'a>> {
        let (proofs, mut values) = (self.walk.proofs, FxHashMap::default());
        for &var in premise.clause.vars {
            let sort = proofs.substitute(var.args[0], |var| values.get(&var).copied());
            let namesake = vars
                .iter()
                .copied()
                .find(|other| other.head == var.head && other.args[0] == sort);
            values.insert(var, namesake.unwrap_or_else(|| proofs.dont_care(sort)));
        }
        self.instance(
            premise,
            &Vec::from_iter(premise.clause.vars.iter().map(|var| values[var])),
        )
    }

    /// All the literals but one tell the values.
    fn with_other_names(&mut self, premise: ProvedClause<'a>) -> Option<Proof<'a>> {
        let positions =
            (0..premise.clause.complements.len()).filter(|_| !premise.clause.vars.is_empty());
        self.inference.budget.limit(positions).find_map(|at| {
            let task = Task {
                excused: vec![(0, at)],
                ..Task::default()
            };
            let solution = solve(self.walk, self.inference, &[premise], 0, |_| Some(task))?;
            self.instance(premise, &solution.values[0])
        })
    }

    /// `~X(s) | X(t)` gives `s = t`, with `X` as being equal to one of them, or as differing from it. The
    /// conclusion may show which.
    fn by_leibniz(&mut self, premise: ProvedClause<'a>) -> Option<Proof<'a>> {
        let (proofs, variables, count) = (
            self.walk.proofs,
            self.walk.variables,
            premise.clause.complements.len(),
        );
        let atom = |complement: Term<'a>| {
            Some(
                boolean_meaning(proofs, complement)
                    .unwrap_or(complement)
                    .signed()
                    .1,
            )
            .filter(|atom| atom.head == Head::Apply && atom.function().is_var())
        };
        let flexible: Vec<usize> = (0..count)
            .filter(|&at| atom(premise.clause.complements[at]).is_some())
            .collect();
        let pairs = flexible
            .iter()
            .flat_map(|&first| flexible.iter().map(move |&second| [first, second]));
        let denied = self
            .inference
            .assumptions
            .literals()
            .filter_map(Term::negated)
            .filter(|atom| atom.head == Head::Eq);
        let equations: Vec<Term<'a>> = denied
            .flat_map(|equation| [Some(equation), proofs.flipped(equation)])
            .flatten()
            .collect();
        let ways = pairs
            .filter(|[first, second]| first != second)
            .flat_map(|pair| {
                equations.iter().flat_map(move |&equation| {
                    [None, Some(true), Some(false)].map(|sign| (pair, equation, sign))
                })
            });
        self.inference
            .budget
            .limit(ways)
            .find_map(|(pair, equation, is_equal)| {
                let solution = solve(self.walk, self.inference, &[premise], 0, |clauses| {
                    let [first, second] = pair.map(|at| atom(clauses[0].complements[at]));
                    let (first, second) = first
                        .zip(second)
                        .filter(|(first, second)| first.args[1] == second.args[1])?;
                    let point = [variables.fresh(proofs.sort_of(first.args[2]))];
                    let same = proofs.equation(first.args[2], point[0]);
                    let predicate = is_equal.map(|is_equal| {
                        proofs.lambda(&point, if is_equal { same } else { proofs.not(same) })
                    });
                    let mut equal = vec![
                        [first.args[2], equation.args[1]],
                        [second.args[2], equation.args[2]],
                    ];
                    equal.extend(predicate.map(|predicate| [first.args[1], predicate]));
                    Some(Task {
                        excused: pair.map(|at| (0, at)).to_vec(),
                        offered: None,
                        equal,
                    })
                })?;
                self.instance(premise, &solution.values[0])
            })
    }

    /// Functions that differ do so at some point, for which the premise may hold.
    fn at_differing_point(&mut self, literal: Term<'a>) -> Option<Proof<'a>> {
        let (proofs, variables) = (self.walk.proofs, self.walk.variables);
        let differ = self
            .walk
            .extension
            .facts
            .read_pointwise(variables, proofs.hypothesis(literal))
            .filter(|_| literal.negated().is_some())?;
        let point = [variables.fresh(differ.conclusion.args[0].args[0])];
        let assumptions = &Assumptions::new(
            self.inference
                .assumptions
                .literals()
                .chain([proofs.body(differ.conclusion, &point)]),
        );
        let refutation = modulo_conversion(
            self.walk,
            Inference {
                assumptions,
                ..self.inference
            },
        )?;
        Some(proofs.have(
            differ,
            proofs.use_some(differ.conclusion, &point, refutation),
        ))
    }

    /// The assumptions have a choice, or a term that is defined as one, and show that there is something to choose.
    fn by_choice(&mut self) -> Option<Proof<'a>> {
        let Inference {
            proofs,
            assumptions,
            ..
        } = self.inference;
        let sides = assumptions
            .literals()
            .flat_map(|literal| literal.atom().args)
            .copied();
        let candidates: Vec<Term<'a>> = self.values.iter().copied().chain(sides).collect();
        candidates.into_iter().find_map(|witness| {
            let own =
                (witness.head == Head::Choice).then(|| proofs.make(Head::Exists, witness.args));
            let existential = own.or_else(|| self.walk.extension.symbols.witnessed(witness))?;
            let some = self.refute_proved(proofs.hypothesis(proofs.not(existential)), DEEPEST)?;
            let chosen = proofs.choose(proofs.by_contradiction(existential, some), witness);
            self.refute_proved(chosen, DEEPEST).or_else(|| {
                let assumptions =
                    &Assumptions::new(assumptions.literals().chain([chosen.conclusion]));
                Some(proofs.have(
                    chosen,
                    instance(Inference {
                        assumptions,
                        ..self.inference
                    })?,
                ))
            })
        })
    }

    fn instance(&mut self, premise: ProvedClause<'a>, values: &[Term<'a>]) -> Option<Proof<'a>> {
        let (proofs, instance) = (
            self.walk.proofs,
            self.walk.proofs.specialise(premise.proof, values),
        );
        let needs = instance
            .conclusion
            .leading(Head::Imp)
            .take(premise.clause.complements.len());
        Some(
            proofs.apply(
                instance,
                &needs
                    .map(|need| self.prove(need))
                    .collect::<Option<Vec<_>>>()?,
            ),
        )
    }

    fn prove(&mut self, need: Term<'a>) -> Option<Proof<'a>> {
        let Inference {
            proofs,
            assumptions,
            ..
        } = self.inference;
        assumptions.prove(proofs, need).or_else(|| {
            let normal = self.walk.reducer().beta(need);
            let literal = proofs.complement(need);
            let direct = self.lookup(normal).map(|proof| proofs.convert(proof, need));
            let refuted = || {
                let refutation = self.refute_proved(proofs.hypothesis(literal), DEEPEST)?;
                Some(if need.negated().is_some() {
                    proofs.assume(&[literal], refutation)
                } else {
                    proofs.by_contradiction(need, refutation)
                })
            };
            direct.or_else(refuted).or_else(|| {
                let mut like: Vec<Term<'a>> = assumptions.like(need).collect();
                like.sort_by_key(|literal| {
                    self.inference
                        .premises
                        .iter()
                        .any(|premise| premise.clause.complements.contains(literal))
                });
                like.into_iter().find_map(|literal| {
                    self.walk
                        .carry_either_way(proofs.hypothesis(literal), need, &[])
                })
            })
        })
    }

    fn lookup(&self, formula: Term<'a>) -> Option<Proof<'a>> {
        let proofs = self.walk.proofs;
        let known = self
            .known
            .get(&formula)
            .or_else(|| self.known.get(&proofs.flipped(formula)?));
        known
            .map(|&proof| proofs.orient(proof, formula))
            .or_else(|| Assumptions::new([]).prove(proofs, formula))
    }

    fn refute_proved(&mut self, proof: Proof<'a>, depth: usize) -> Option<Proof<'a>> {
        let reduced = self.reduced(proof);
        Some(
            self.walk
                .proofs
                .have(reduced, self.refute(reduced.conclusion, depth)?),
        )
    }

    /// Falsum from a hypothesis in β-normal form.
    fn refute(&mut self, hypothesis: Term<'a>, depth: usize) -> Option<Proof<'a>> {
        let (proofs, given) = (self.walk.proofs, self.walk.proofs.hypothesis(hypothesis));
        self.inference.budget.charge(8)?;
        if let Some(denial) = self.lookup(proofs.not(hypothesis)) {
            return Some(proofs.apply(denial, &[given]));
        }
        if let Some(operand) = hypothesis
            .negated()
            .and_then(|operand| self.lookup(operand))
        {
            return Some(proofs.apply(given, &[operand]));
        }
        let depth = depth.checked_sub(1)?;
        match proofs.shape(hypothesis) {
            Shape::True => None,
            Shape::False => Some(proofs.use_false(hypothesis)),
            Shape::Literal => {
                let facts = &mut self.walk.extension.facts;
                let meaning = facts
                    .read_boolean(given)
                    .or_else(|| facts.read_pointwise(self.walk.variables, given))?;
                self.refute_proved(meaning, depth)
            }
            Shape::Same(inner) => Some(proofs.use_parts(hypothesis, self.refute(inner, depth)?)),
            Shape::Both(left, right) => Some(
                proofs.use_parts(
                    hypothesis,
                    self.refute(left, depth)
                        .or_else(|| self.refute(right, depth))?,
                ),
            ),
            Shape::Either(left, right) => Some(proofs.use_either(
                hypothesis,
                self.refute(left, depth)?,
                self.refute(right, depth)?,
            )),
            shape @ (Shape::Every | Shape::Some) => {
                let sort = hypothesis.atom().args[0];
                let mut values: Vec<Term<'a>> = self
                    .values
                    .iter()
                    .copied()
                    .filter(|&value| proofs.sort_of(value) == sort)
                    .collect();
                values.push(proofs.dont_care(sort));
                values.into_iter().find_map(|value| match shape {
                    Shape::Every => {
                        let instance = proofs.hypothesis(proofs.body(hypothesis, &[value]));
                        Some(proofs.use_every(
                            hypothesis,
                            &[value],
                            self.refute_proved(instance, 0)?,
                        ))
                    }
                    _ => self
                        .witnessed(hypothesis, value)
                        .and_then(|instance| self.refute_proved(instance, 0)),
                })
            }
        }
    }

    /// What a hypothesis of shape `Some` says of `witness`, if that is defined as its choice.
    fn witnessed(&mut self, hypothesis: Term<'a>, witness: Term<'a>) -> Option<Proof<'a>> {
        let (proofs, given) = (self.walk.proofs, self.walk.proofs.hypothesis(hypothesis));
        let existential = proofs.make(Head::Exists, choice_for(proofs, hypothesis)?.args);
        let defined = self.walk.extension.symbols.witnessed(witness)?;
        (self.walk.reducer().beta(defined) == existential).then_some(())?;
        if existential == hypothesis {
            return Some(proofs.choose(given, witness));
        }
        Some(proofs.choose(
            self.walk.extension.facts.counterexample(given, existential),
            witness,
        ))
    }
}

/// A formula that is not `$false` is `$true`, and the other way round. That equation rewrites the premise.
pub(crate) fn by_truth_value<'a>(
    walk: &mut Walk<'_, 'a>,
    inference: Inference<'_, 'a>,
) -> Option<Proof<'a>> {
    let proofs = inference.proofs;
    let values = inference
        .assumptions
        .literals()
        .filter(|literal| literal.negated().is_some());
    let equations: Vec<Proof<'a>> = values
        .filter_map(|literal| walk.extension.facts.other_value(proofs.hypothesis(literal)))
        .collect();
    let refute_by = |refute: &mut dyn FnMut(Inference<'_, 'a>) -> Option<Proof<'a>>| {
        equations.iter().find_map(|&equation| {
            let assumptions = &Assumptions::new(
                inference
                    .assumptions
                    .literals()
                    .chain([equation.conclusion]),
            );
            Some(proofs.have(
                equation,
                refute(Inference {
                    assumptions,
                    ..inference
                })?,
            ))
        })
    };
    refute_by(&mut rewrite_within)
        .or_else(|| refute_by(&mut |inference| modulo_conversion(walk, inference)))
}
