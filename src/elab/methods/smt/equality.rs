//! Finds where a set of literals breaks transitivity or congruence, and adds the lemmas that say so.

use super::lemmas::{Lemmas, Reason};
use crate::kernel::{Head, Interpretation, Operator, Proof, Rule, Term, TheoryAxiom};
use crate::logic::Proofs;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::Hash;

pub(super) struct Classes<'a> {
    /// For each side of a true equation: the root of its class, and the equation that leads towards that.
    tree: IndexMap<Term<'a>, (Term<'a>, Option<Term<'a>>), FxBuildHasher>,
}

fn other_side<'a>(equation: Term<'a>, side: Term<'a>) -> Term<'a> {
    equation.args[if equation.args[1] == side { 2 } else { 1 }]
}

/// The hypothesis `equation`, turned so that it starts from `side`.
fn from_side<'a>(proofs: &Proofs<'a>, equation: Term<'a>, side: Term<'a>) -> Proof<'a> {
    proofs.orient(
        proofs.hypothesis(equation),
        proofs.equation(side, other_side(equation, side)),
    )
}

impl<'a> Classes<'a> {
    pub fn of(literals: &[Term<'a>]) -> Self {
        let mut edges: IndexMap<Term<'a>, Vec<Term<'a>>, FxBuildHasher> = IndexMap::default();
        for &equation in literals.iter().filter(|literal| literal.head == Head::Eq) {
            equation.args[1..]
                .iter()
                .for_each(|&side| edges.entry(side).or_default().push(equation));
        }
        let (mut tree, mut next) = (IndexMap::default(), 0);
        for &root in edges.keys() {
            tree.entry(root).or_insert((root, None));
            while let Some((&member, _)) = tree.get_index(next) {
                next += 1;
                edges[&member].iter().for_each(|&equation| {
                    _ = tree
                        .entry(other_side(equation, member))
                        .or_insert((root, Some(equation)))
                });
            }
        }
        Self { tree }
    }

    pub fn root(&self, term: Term<'a>) -> Term<'a> {
        self.tree.get(&term).map_or(term, |&(root, _)| root)
    }

    /// The equations that lead from one member of a class to another.
    fn path(&self, from: Term<'a>, to: Term<'a>) -> Vec<Term<'a>> {
        let [mut up, mut down] = [from, to].map(|mut member| {
            Vec::from_iter(std::iter::from_fn(|| {
                self.tree
                    .get(&member)?
                    .1
                    .inspect(|&equation| member = other_side(equation, member))
            }))
        });
        while up.last().is_some() && up.last() == down.last() {
            up.pop();
            down.pop();
        }
        up.into_iter().chain(down.into_iter().rev()).collect()
    }

    /// Refutes each disequation within a class, and keeps distinct objects apart.
    pub fn check(&self, lemmas: &mut Lemmas<'_, 'a>, literals: &[Term<'a>]) {
        let proofs = lemmas.proofs;
        let denied = literals
            .iter()
            .filter_map(|literal| literal.negated())
            .filter(|atom| atom.head == Head::Eq);
        for equation in
            denied.filter(|equation| self.root(equation.args[1]) == self.root(equation.args[2]))
        {
            let path = self.path(equation.args[1], equation.args[2]);
            let motive = proofs.equation(equation.args[1], proofs.constant(Head::Bound(0)));
            let proof = path
                .iter()
                .fold(proofs.reflexivity(equation.args[1]), |so_far, &link| {
                    let link = from_side(proofs, link, so_far.conclusion.args[2]);
                    if so_far.rule == Rule::Reflexivity {
                        link
                    } else {
                        proofs.rewrite(link, motive, so_far)
                    }
                });
            lemmas.add(
                [path, vec![proofs.not(equation)]].concat(),
                Reason::Conflict(proofs.contradict(proof)),
            );
        }
        let mut objects = FxHashMap::default();
        for &object in self
            .tree
            .keys()
            .filter(|&&member| *proofs.interpretation(member) == Interpretation::DistinctObject)
        {
            let equation = objects
                .insert(self.root(object), object)
                .map(|other| lemmas.equation(other, object));
            let principle =
                equation.map(|equation| TheoryAxiom::Objects([equation.args[1], equation.args[2]]));
            principle
                .and_then(|principle| lemmas.normaliser.ring.facts.theory_axiom(principle))
                .inspect(|&proof| lemmas.assert(proof));
        }
        for &atom in literals.iter().filter(|&&atom| {
            *proofs.interpretation(atom) == Interpretation::Distinct && atom.var_limit == 0
        }) {
            let mut positions = FxHashMap::default();
            for (at, &arg) in atom.args.iter().enumerate() {
                let principle = positions
                    .insert(self.root(arg), at)
                    .map(|earlier| TheoryAxiom::Arguments(atom, [earlier, at]));
                principle
                    .and_then(|principle| lemmas.normaliser.ring.facts.theory_axiom(principle))
                    .inspect(|&proof| lemmas.assert(proof));
            }
        }
    }
}

/// The literals, and the terms in them, whose symbol is no operation of an ordered ring.
pub(super) fn applications<'a>(proofs: &Proofs<'a>, literals: &[Term<'a>]) -> Vec<Term<'a>> {
    let is_application = |term: Term<'a>| {
        let is_polynomial = |(_, operator)| {
            matches!(
                operator,
                Operator::Less
                    | Operator::Sum
                    | Operator::Uminus
                    | Operator::Difference
                    | Operator::Product
                    | Operator::Bit0
                    | Operator::Bit1
            )
        };
        (term.symbol().is_some() || term.head == Head::Apply)
            && !term.args.is_empty()
            && !proofs.operator(term).is_some_and(is_polynomial)
    };
    let mut subterms: IndexSet<Term<'a>, FxBuildHasher> = IndexSet::default();
    for arg in literals.iter().flat_map(|literal| literal.atom().args) {
        arg.visit(&mut |term| !term.head.is_binder() && !term.is_var() && subterms.insert(term));
    }
    proofs.spend(40 * subterms.len());
    let is_element =
        |term: &Term<'a>| !matches!(proofs.sort_of(*term).head, Head::Set | Head::Prop);
    let terms = subterms
        .into_iter()
        .filter(|&term| is_application(term))
        .filter(is_element);
    terms
        .chain(
            literals
                .iter()
                .copied()
                .filter(|literal| is_application(literal.atom())),
        )
        .collect()
}

/// Adds Ackermann's lemma for applications whose arguments have the same values and whose results do not.
pub(super) fn check_congruence<'a, V: Hash + Eq>(
    lemmas: &mut Lemmas<'_, 'a>,
    applications: &[Term<'a>],
    mut value: impl FnMut(&mut Lemmas<'_, 'a>, Term<'a>) -> V,
) {
    let mut first_with: FxHashMap<(Head, Vec<V>), Term<'a>> = FxHashMap::default();
    for &later in applications {
        let (positive, term) = later.signed();
        let first = *first_with
            .entry((
                term.head,
                term.args.iter().map(|&arg| value(lemmas, arg)).collect(),
            ))
            .or_insert(later);
        if lemmas.proofs.sort_of(term).head != Head::Prop {
            if value(lemmas, first) != value(lemmas, later) {
                congruence(lemmas, first, later);
            }
        } else if first.is_positive() != positive {
            let [holds, fails] = if positive {
                [term, first.atom()]
            } else {
                [first, term]
            };
            congruence(lemmas, holds, fails);
        }
    }
}

fn congruence<'a>(lemmas: &mut Lemmas<'_, 'a>, from: Term<'a>, to: Term<'a>) {
    let (proofs, sort, mut args) = (
        lemmas.proofs,
        lemmas.proofs.sort_of(from),
        from.args.to_vec(),
    );
    let is_atom = sort.head == Head::Prop;
    let claim = |term| {
        if is_atom {
            term
        } else {
            proofs.make(Head::Eq, &[sort, from, term])
        }
    };
    let (mut proof, mut complements, goal) = match is_atom {
        true => (proofs.hypothesis(from), vec![from], to),
        false => (
            proofs.reflexivity(from),
            Vec::new(),
            lemmas.equation(from, to),
        ),
    };
    for at in (0..args.len()).filter(|&at| from.args[at] != to.args[at]) {
        let equation = lemmas.equation(from.args[at], to.args[at]);
        args[at] = proofs.constant(Head::Bound(0));
        proof = proofs.rewrite(
            from_side(proofs, equation, from.args[at]),
            claim(proofs.make(from.head, &args)),
            proof,
        );
        args[at] = to.args[at];
        complements.push(equation);
    }
    complements.push(proofs.not(goal));
    lemmas.add(
        complements,
        Reason::Refutation(proofs.contradict(proofs.orient(proof, goal))),
    );
}
