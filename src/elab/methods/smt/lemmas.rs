//! The clauses that the SAT solver gets, each with its proof. A compound formula is an atom, too,
//! and has clauses that tie it to its parts.

use crate::elab::arithmetic::{Bound, Normaliser};
use crate::elab::search::{Shape, Variables};
use crate::elab::symbols::Symbols;
use crate::kernel::{Domain, Head, Interpretation, Operator, Proof, Term, TheoryAxiom};
use crate::logic::{Clause, Proofs};
use dashu_ratio::RBig;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashSet};

/// How falsum follows from the complements of a clause.
pub(super) enum Reason<'a> {
    Refutation(Proof<'a>),
    /// The same, for a clause that only rules out a combination of the atoms so far.
    Conflict(Proof<'a>),
    /// Such a clause, whose proof is only made if it is needed.
    Farkas(Vec<(Bound<'a>, RBig)>),
}

pub(super) struct Lemmas<'r, 'a> {
    pub proofs: &'a Proofs<'a>,
    pub normaliser: Normaliser<'r, 'a>,
    pub symbols: &'r Symbols<'a>,
    pub variables: &'r Variables<'a>,
    /// By statement.
    pub clauses: IndexMap<Term<'a>, (Clause<'a>, Reason<'a>), FxBuildHasher>,
    pub atoms: IndexSet<Term<'a>, FxBuildHasher>,
    /// The atoms that are not compound, and their subterms.
    pub subterms: IndexSet<Term<'a>, FxBuildHasher>,
    /// The formulas that some clause may make true, and those of them that have no clauses of their own yet.
    possible: FxHashSet<Term<'a>>,
    pending: Vec<Term<'a>>,
}

impl<'r, 'a> Lemmas<'r, 'a> {
    pub fn new(
        normaliser: Normaliser<'r, 'a>,
        symbols: &'r Symbols<'a>,
        variables: &'r Variables<'a>,
    ) -> Self {
        let (clauses, atoms, subterms, possible, pending) = Default::default();
        Self {
            proofs: normaliser.ring.proofs,
            normaliser,
            symbols,
            variables,
            clauses,
            atoms,
            subterms,
            possible,
            pending,
        }
    }

    pub fn add(&mut self, complements: Vec<Term<'a>>, reason: Reason<'a>) {
        let clause = Clause::new(self.proofs, complements, u32::MAX);
        self.clauses
            .entry(clause.statement(self.proofs))
            .or_insert((clause, reason));
        for &complement in clause.complements {
            self.atoms.insert(complement.atom());
            let literal = self.proofs.complement(complement);
            self.pending
                .extend(self.possible.insert(literal).then_some(literal));
        }
    }

    /// Adds a proved formula, with its antecedents as literals of their own.
    pub fn assert(&mut self, proof: Proof<'a>) {
        let proofs = self.proofs;
        let is_plain = |antecedent: &Term<'a>| antecedent.atom().negated().is_none();
        let mut complements: Vec<Term<'a>> = proof
            .conclusion
            .leading(Head::Imp)
            .take_while(is_plain)
            .collect();
        let mut rest = proofs.apply(
            proof,
            &Vec::from_iter(
                complements
                    .iter()
                    .map(|&complement| proofs.hypothesis(complement)),
            ),
        );
        if !rest.conclusion.is_false() {
            let (contrary, refutation) = self.contrary(rest.conclusion);
            complements.push(contrary);
            rest = proofs.have(rest, refutation);
        }
        self.add(complements, Reason::Refutation(rest));
    }

    /// The same for an instance of a law or a lemma.
    pub fn instantiate(&mut self, domain: Domain, name: &'static str, values: &[Term<'a>]) {
        let instance = self.normaliser.ring.instance(domain, name, values);
        self.assert(instance);
    }

    /// The equation, turned the way in which it is an atom already.
    pub fn equation(&self, left: Term<'a>, right: Term<'a>) -> Term<'a> {
        let [forward, backward] =
            [[left, right], [right, left]].map(|[a, b]| self.proofs.equation(a, b));
        if self.atoms.contains(&backward) && !self.atoms.contains(&forward) {
            backward
        } else {
            forward
        }
    }

    /// An atom or a negated one that contradicts the hypothesis, and falsum from the two.
    fn contrary(&self, hypothesis: Term<'a>) -> (Term<'a>, Proof<'a>) {
        let proofs = self.proofs;
        let layers: Vec<Term<'a>> =
            std::iter::successors(Some(hypothesis), |outer| outer.negated()?.negated()).collect();
        let core = layers[layers.len() - 1];
        let refutation = proofs.contradict(proofs.hypothesis(core.atom()));
        (
            proofs.complement(core),
            layers
                .iter()
                .rev()
                .skip(1)
                .fold(refutation, |rest, &outer| proofs.use_parts(outer, rest)),
        )
    }

    /// Adds the clauses that say what the new formulas and terms mean.
    pub fn explain(&mut self) -> Option<()> {
        let proofs = self.proofs;
        while let Some(hypothesis) = self.pending.pop() {
            self.normaliser.ring.budget.charge(4)?;
            match proofs.shape(hypothesis) {
                Shape::False => self.add(
                    vec![hypothesis],
                    Reason::Refutation(proofs.use_false(hypothesis)),
                ),
                Shape::Both(left, right) => {
                    for (contrary, rest) in [left, right].map(|part| self.contrary(part)) {
                        self.add(
                            vec![hypothesis, contrary],
                            Reason::Refutation(proofs.use_parts(hypothesis, rest)),
                        );
                    }
                }
                Shape::Either(left, right) => {
                    let [(first, left), (second, right)] =
                        [left, right].map(|case| self.contrary(case));
                    self.add(
                        vec![hypothesis, first, second],
                        Reason::Refutation(proofs.use_either(hypothesis, left, right)),
                    );
                }
                Shape::Literal => self.explain_literal(hypothesis),
                _ => {}
            }
        }
        Some(())
    }

    fn explain_literal(&mut self, literal: Term<'a>) {
        let (proofs, (positive, atom)) = (self.proofs, literal.signed());
        let is_split = atom
            .symbol()
            .is_some_and(|symbol| self.symbols.splits.contains(&symbol));
        if let Some(meaning) = self.symbols.unfold(atom).filter(|_| is_split) {
            let meaning = if positive {
                meaning
            } else {
                proofs.not(meaning)
            };
            let (contrary, rest) = self.contrary(meaning);
            let unfolded = proofs.convert(proofs.hypothesis(literal), meaning);
            return self.add(
                vec![literal, contrary],
                Reason::Refutation(proofs.have(unfolded, rest)),
            );
        }
        if let Some(meaning) = self
            .normaliser
            .ring
            .facts
            .read_boolean(proofs.hypothesis(literal))
        {
            let (contrary, rest) = self.contrary(meaning.conclusion);
            self.add(
                vec![literal, contrary],
                Reason::Refutation(proofs.have(meaning, rest)),
            );
        }
        let mut new = Vec::new();
        atom.visit(&mut |term| {
            let is_new = !term.head.is_binder() && self.subterms.insert(term);
            new.extend(is_new.then_some(term));
            is_new
        });
        new.into_iter().for_each(|term| {
            self.explain_fool(term);
            _ = if term.head == Head::Eq {
                self.explain_equation(term)
            } else {
                self.explain_operator(term)
            }
        });
    }

    /// What a conditional equals, and that each formula among the arguments is `$true` or `$false`.
    fn explain_fool(&mut self, term: Term<'a>) {
        let proofs = self.proofs;
        if let Some(meaning) = self.normaliser.ring.facts.conditional(term) {
            return self.assert(meaning);
        }
        let is_formula = |&&arg: &&Term<'a>| {
            !matches!(arg.head, Head::True | Head::False) && proofs.sort_of(arg).head == Head::Prop
        };
        for &formula in term
            .args
            .iter()
            .filter(|_| !term.head.is_logical() && proofs.is_higher_order())
            .filter(is_formula)
        {
            let denials = [Head::True, Head::False]
                .map(|value| proofs.not(proofs.equation(proofs.constant(value), formula)));
            let meanings = denials.map(|denial| {
                self.normaliser
                    .ring
                    .facts
                    .read_boolean(proofs.hypothesis(denial))
            });
            if let [Some(fails), Some(holds)] = meanings {
                self.add(
                    denials.to_vec(),
                    Reason::Refutation(proofs.apply(fails, &[holds])),
                );
            }
        }
    }

    /// What can be told of an equation at once.
    fn explain_equation(&mut self, equation: Term<'a>) -> Option<()> {
        let (proofs, sides) = (self.proofs, [equation.args[1], equation.args[2]]);
        let flipped = proofs
            .flipped(equation)
            .filter(|&flipped| flipped != equation && self.subterms.contains(&flipped));
        for [from, to] in flipped
            .into_iter()
            .flat_map(|flipped| [[equation, flipped], [flipped, equation]])
        {
            self.add(
                vec![from, proofs.not(to)],
                Reason::Conflict(proofs.contradict(proofs.orient(proofs.hypothesis(from), to))),
            );
        }
        let proof = match proofs.domain(equation.args[0]) {
            Some(_) => self.normaliser.identity(equation)?,
            None => self
                .normaliser
                .ring
                .facts
                .theory_axiom(TheoryAxiom::Objects(sides))?,
        };
        self.assert(proof);
        Some(())
    }

    /// The law for an operator that polynomials treat as an atom, and the definition of a predicate.
    fn explain_operator(&mut self, term: Term<'a>) -> Option<()> {
        let (proofs, (domain, operator)) = (self.proofs, self.proofs.operator(term)?);
        let is_field = domain != Domain::Int;
        let name = match operator {
            Operator::Quotient
                if is_field
                    && matches!(proofs.interpretation(term.args[1]), Interpretation::Numeral(_, value) if !value.is_zero()) =>
            {
                return None;
            }
            Operator::Quotient => "quotient",
            Operator::QuotientE | Operator::RemainderE => "division_e",
            Operator::QuotientF | Operator::RemainderF => "division_f",
            Operator::QuotientT | Operator::RemainderT => "division_t",
            Operator::Abs => "abs",
            Operator::ToInt | Operator::Floor if is_field => "to_int",
            Operator::Truncate if is_field => "truncate",
            Operator::Round if is_field => "round",
            Operator::Ceiling if is_field => {
                return self.explain_operator(proofs.operate(
                    domain,
                    Operator::Floor,
                    &[proofs.operate(domain, Operator::Uminus, term.args)],
                ));
            }
            Operator::ToRat if domain == Domain::Real => {
                let rational = self.as_rational(term.args[0])?;
                self.instantiate(Domain::Rat, "to_rat", &[rational]);
                return Some(());
            }
            _ => {
                let definition = operator
                    .result(domain)
                    .is_none()
                    .then(|| self.normaliser.ring.facts.unfolding(term))??;
                self.assert(definition);
                return Some(());
            }
        };
        self.instantiate(domain, name, term.args);
        Some(())
    }

    /// A rational whose conversion is the real, if that is a polynomial in conversions.
    fn as_rational(&mut self, real: Term<'a>) -> Option<Term<'a>> {
        let (proofs, polynomial) = (self.proofs, self.normaliser.normal_form(real)?);
        let (monomials, constant) = self.normaliser.parts(polynomial);
        monomials.into_iter().try_fold(
            proofs.binary(Domain::Rat, &constant),
            |sum, (monomial, coefficient)| {
                let product = self.normaliser.factors(monomial).try_fold(
                    proofs.binary(Domain::Rat, &coefficient),
                    |product, factor| {
                        let (source, _) = proofs
                            .operator(factor)
                            .filter(|&(_, operator)| operator == Operator::ToReal)?;
                        Some(proofs.operate(
                            Domain::Rat,
                            Operator::Product,
                            &[
                                product,
                                proofs.operate(source, Operator::ToRat, factor.args),
                            ],
                        ))
                    },
                )?;
                Some(proofs.operate(Domain::Rat, Operator::Sum, &[product, sum]))
            },
        )
    }
}
