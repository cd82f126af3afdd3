//! A formula without what a prover's parser may change. Every change made here keeps its meaning.

use crate::logic::{Head, Term, Terms};
use crate::stack::deeper;
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Label {
    /// Neighbouring junctions or quantifiers of one kind are one node, and the order of the variables is forgotten.
    Head(Head),
    /// It is bound by the block of quantifiers at this depth. Its one child is its sort.
    Variable(u32),
    Not,
}

impl Label {
    pub fn is_commutative(self) -> bool {
        matches!(self, Self::Head(Head::Eq | Head::Iff | Head::And | Head::Or))
    }
}

pub(super) struct Node {
    pub label: Label,
    pub children: Vec<usize>,
}

/// Children come before their parents, and all occurrences of a variable are one node.
#[derive(Default)]
pub(super) struct Form {
    pub nodes: Vec<Node>,
    pub root: usize,
    /// The variables that occur, for each block.
    pub blocks: Vec<Vec<usize>>,
}

impl Form {
    pub fn of<'a>(terms: &Terms<'a>, formula: Term<'a>) -> Self {
        let mut builder = Builder::default();
        builder.form.root = builder.term(without_constants(terms, formula));
        builder.form
    }
}

/// The formula without double negations, and without `$true` and `$false` under `~`, `&` and `|`.
fn without_constants<'a>(terms: &Terms<'a>, formula: Term<'a>) -> Term<'a> {
    let truth = terms.constant(Head::True);
    let [left, right] = match (formula.head, formula.args) {
        (Head::And | Head::Or | Head::Imp | Head::Iff | Head::Forall | Head::Exists, &[left, right]) => {
            deeper(|| [left, right].map(|operand| without_constants(terms, operand)))
        }
        _ => return formula,
    };
    let neutral = if formula.head == Head::And { truth } else { terms.falsum() };
    match formula.head {
        Head::Imp if right.is_false() && left == truth => right,
        Head::Imp if right.is_false() && left.is_false() => truth,
        Head::Imp if right.is_false() => terms.complement(left),
        Head::And | Head::Or if left == neutral => right,
        Head::And | Head::Or if right == neutral => left,
        head => terms.make(head, &[left, right]),
    }
}

struct Binding {
    node: usize,
    block: usize,
    occurs: bool,
}

#[derive(Default)]
struct Builder {
    form: Form,
    /// The innermost comes last.
    scope: Vec<Binding>,
    depth: u32,
}

impl Builder {
    fn node(&mut self, label: Label, children: Vec<usize>) -> usize {
        self.form.nodes.push(Node { label, children });
        self.form.nodes.len() - 1
    }

    fn term(&mut self, term: Term<'_>) -> usize {
        let (label, operands) = match (term.head, term.args) {
            (Head::Bound(index), _) => return self.variable(index),
            (Head::Forall | Head::Exists, _) => return deeper(|| self.block(term)),
            (Head::Imp, [operand, consequent]) if consequent.is_false() => (Label::Not, vec![*operand]),
            (Head::And | Head::Or, _) => (Label::Head(term.head), junction_operands(term)),
            // The sides tell the sort.
            (Head::Eq, args) => (Label::Head(Head::Eq), args[1..].to_vec()),
            (head, args) => (Label::Head(head), args.to_vec()),
        };
        match deeper(|| operands.into_iter().map(|operand| self.term(operand)).collect::<Vec<_>>())[..] {
            [only] if matches!(term.head, Head::And | Head::Or) => only,
            ref children => self.node(label, children.to_vec()),
        }
    }

    fn variable(&mut self, index: u32) -> usize {
        let at = self.scope.len() - 1 - index as usize;
        let binding = &mut self.scope[at];
        if !std::mem::replace(&mut binding.occurs, true) {
            self.form.blocks[binding.block].push(binding.node);
        }
        binding.node
    }

    fn block(&mut self, quantified: Term<'_>) -> usize {
        let (outer, block) = (self.scope.len(), self.form.blocks.len());
        self.form.blocks.push(Vec::new());
        for sort in quantified.leading(quantified.head) {
            let sort = self.term(sort);
            let node = self.node(Label::Variable(self.depth), vec![sort]);
            self.scope.push(Binding { node, block, occurs: false });
        }
        self.depth += 1;
        let body = self.term(quantified.tail(quantified.head));
        self.depth -= 1;
        self.scope.truncate(outer);
        // No sort is empty, so quantifiers that bind nothing say nothing.
        if self.form.blocks[block].is_empty() {
            body
        } else {
            self.node(Label::Head(quantified.head), vec![body])
        }
    }
}

/// Each once, however they are grouped.
fn junction_operands(junction: Term<'_>) -> Vec<Term<'_>> {
    let (mut operands, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), vec![junction]);
    while let Some(part) = pending.pop() {
        if part.head == junction.head {
            pending.extend(part.args.iter().rev());
        } else if seen.insert(part) {
            operands.push(part);
        }
    }
    operands
}
