//! The equivalence classes of a model's equations, and the lemmas for a model that ignores them.
//!
//! ```text
//! model   a = b, c = b, a != c
//! lemma   a != b | c != b | a = c
//! ```

use super::lemmas::{Lemmas, Reason};
use crate::kernel::{Head, Interpretation, Proof, Rule, Term, TheoryAxiom};
use crate::logic::Proofs;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// A spanning tree for each class. Congruence is no part of it: that comes back as more equations.
pub(super) struct Classes<'a> {
    /// The sides of the equations, breadth first from each root.
    members: IndexMap<Term<'a>, Member<'a>, FxBuildHasher>,
}

#[derive(Clone, Copy)]
struct Member<'a> {
    root: Term<'a>,
    /// The equation that leads one step towards the root. The root has none.
    edge: Option<Term<'a>>,
}

fn other_side<'a>(equation: Term<'a>, side: Term<'a>) -> Term<'a> {
    let [left, right] = equation.sides();
    if left == side { right } else { left }
}

/// The hypothesis `equation`, turned so that `side` is on its left.
pub(super) fn starting_from<'a>(
    proofs: &Proofs<'a>,
    equation: Term<'a>,
    side: Term<'a>,
) -> Proof<'a> {
    let hypothesis = proofs.hypothesis(equation);
    proofs.orient(
        hypothesis,
        proofs.equation(side, other_side(equation, side)),
    )
}

/// The equations that the literals deny.
pub(super) fn denied_equations<'a>(literals: &[Term<'a>]) -> impl Iterator<Item = Term<'a>> {
    let denied = literals.iter().filter_map(|literal| literal.negated());
    denied.filter(|atom| atom.is_equation())
}

impl<'a> Classes<'a> {
    pub fn of(literals: &[Term<'a>]) -> Self {
        let mut edges: IndexMap<Term<'a>, Vec<Term<'a>>, FxBuildHasher> = IndexMap::default();
        for &equation in literals.iter().filter(|literal| literal.is_equation()) {
            for side in equation.sides() {
                edges.entry(side).or_default().push(equation);
            }
        }
        // The members from `visited` on are the queue of the breadth-first search.
        let mut members = IndexMap::default();
        let mut visited = 0;
        for &root in edges.keys() {
            members.entry(root).or_insert(Member { root, edge: None });
            while let Some((&term, _)) = members.get_index(visited) {
                visited += 1;
                for &equation in &edges[&term] {
                    let neighbour = other_side(equation, term);
                    let edge = Some(equation);
                    members.entry(neighbour).or_insert(Member { root, edge });
                }
            }
        }
        Self { members }
    }

    /// The representative of the term's class.
    pub fn root(&self, term: Term<'a>) -> Term<'a> {
        self.members.get(&term).map_or(term, |member| member.root)
    }

    pub fn are_equal(&self, one: Term<'a>, other: Term<'a>) -> bool {
        self.root(one) == self.root(other)
    }

    fn path_to_root(&self, mut term: Term<'a>) -> Vec<Term<'a>> {
        let mut path = Vec::new();
        while let Some(equation) = self.members.get(&term).and_then(|member| member.edge) {
            path.push(equation);
            term = other_side(equation, term);
        }
        path
    }

    /// The equations that lead from one member of a class to another.
    fn path(&self, from: Term<'a>, to: Term<'a>) -> Vec<Term<'a>> {
        let mut up = self.path_to_root(from);
        let mut down = self.path_to_root(to);
        while !up.is_empty() && up.last() == down.last() {
            up.pop();
            down.pop();
        }
        up.extend(down.into_iter().rev());
        up
    }

    /// Adds a lemma for each two members of a class that should differ.
    pub fn check(&self, lemmas: &mut Lemmas<'_, 'a>, literals: &[Term<'a>]) {
        for equation in denied_equations(literals) {
            if self.are_equal(equation.left(), equation.right()) {
                self.add_transitivity(lemmas, equation);
            }
        }
        self.check_distinct_objects(lemmas);
        for &literal in literals {
            let is_distinct = *lemmas.proofs.interpretation(literal) == Interpretation::Distinct;
            if is_distinct && literal.var_limit == 0 {
                self.check_distinct_arguments(lemmas, literal);
            }
        }
    }

    /// Adds that the path between the sides of the equation implies it.
    fn add_transitivity(&self, lemmas: &mut Lemmas<'_, 'a>, equation: Term<'a>) {
        let proofs = lemmas.proofs;
        let [start, end] = equation.sides();
        let path = self.path(start, end);
        let motive = proofs.equation(start, proofs.constant(Head::Bound(0)));
        let mut proof = proofs.reflexivity(start);
        for &edge in &path {
            let step = starting_from(proofs, edge, proof.conclusion.right());
            proof = match proof.rule {
                Rule::Reflexivity => step,
                _ => proofs.rewrite(step, motive, proof),
            };
        }
        let mut complements = path;
        complements.push(proofs.not(equation));
        lemmas.add(complements, Reason::Conflict(proofs.contradict(proof)));
    }

    /// Distinct objects, such as `"a"` and `"b"`, cannot be in one class.
    fn check_distinct_objects(&self, lemmas: &mut Lemmas<'_, 'a>) {
        let mut last_in_class = FxHashMap::default();
        for (&term, member) in &self.members {
            if *lemmas.proofs.interpretation(term) == Interpretation::DistinctObject
                && let Some(earlier) = last_in_class.insert(member.root, term)
            {
                let equation = lemmas.equation(earlier, term);
                lemmas.assert_axiom(TheoryAxiom::Objects(equation.sides()));
            }
        }
    }

    /// Nor can two arguments of a true `$distinct`.
    fn check_distinct_arguments(&self, lemmas: &mut Lemmas<'_, 'a>, atom: Term<'a>) {
        let mut last_in_class = FxHashMap::default();
        for (position, &arg) in atom.args.iter().enumerate() {
            if let Some(earlier) = last_in_class.insert(self.root(arg), position) {
                lemmas.assert_axiom(TheoryAxiom::Arguments(atom, [earlier, position]));
            }
        }
    }
}
