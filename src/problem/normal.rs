//! A formula without what Vampire's parser may change. Every change made here keeps its meaning.

use crate::stack::deeper;
use crate::syntax::ast::{Binary, Binder, Chain, Expr, ExprKind, Quantifier, Statement};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Label<'a> {
    Symbol(&'a str),
    /// It is bound by the block of quantifiers at this depth. Its one child is its sort.
    Variable(u32),
    Not,
    Binary(Binary),
    Chain(Chain),
    /// Neighbouring quantifiers of one kind. The order of their variables is forgotten.
    Block(Quantifier),
}

impl Label<'_> {
    pub fn is_commutative(self) -> bool {
        matches!(
            self,
            Self::Binary(Binary::Equal | Binary::Iff | Binary::Xor) | Self::Chain(Chain::And | Chain::Or)
        )
    }
}

pub(super) struct Node<'a> {
    pub label: Label<'a>,
    pub children: Vec<usize>,
}

/// Children come before their parents, and all occurrences of a variable are one node.
/// The outermost universal quantifiers and the free variables form the block at depth 0, which has no node.
#[derive(Default)]
pub(super) struct Form<'a> {
    pub nodes: Vec<Node<'a>>,
    pub root: usize,
    /// The variables that occur, for each block.
    pub blocks: Vec<Vec<usize>>,
}

impl<'a> Form<'a> {
    pub fn of(statement: &Statement<'a>) -> Self {
        let mut builder = Builder::default();
        builder.form.blocks.push(Vec::new());
        builder.form.root = builder.block_body(Quantifier::Forall, &statement.body.expr(), 0);
        builder.form
    }

    /// Whether Vampire could print this in a way that is not undone here.
    pub fn may_be_respelt(&self) -> bool {
        let is_fraction = |name: &str| {
            name.starts_with(|c: char| c.is_ascii_digit() || "+-".contains(c))
                && name.contains(['.', '/', 'e', 'E', '+'])
        };
        self.nodes
            .iter()
            .any(|node| matches!(node.label, Label::Symbol(name) if name == "$distinct" || is_fraction(name)))
    }
}

#[derive(Clone, Copy)]
struct Binding {
    node: usize,
    block: usize,
    occurs: bool,
}

#[derive(Default)]
struct Builder<'a> {
    form: Form<'a>,
    /// For each name its bindings, the innermost last.
    scope: FxHashMap<&'a str, Vec<Binding>>,
    depth: u32,
}

impl<'a> Builder<'a> {
    fn node(&mut self, label: Label<'a>, children: Vec<usize>) -> usize {
        self.form.nodes.push(Node { label, children });
        self.form.nodes.len() - 1
    }

    fn bind(&mut self, binder: &Binder<'a>, block: usize, depth: u32) {
        let sort = match binder.sort {
            Some(sort) => self.expr(sort),
            None => self.node(Label::Symbol("$i"), Vec::new()),
        };
        let node = self.node(Label::Variable(depth), vec![sort]);
        self.scope.entry(binder.name).or_default().push(Binding { node, block, occurs: false });
    }

    /// Binds the leading quantifiers of one kind, and gives the node of what follows them.
    fn block_body(&mut self, quantifier: Quantifier, mut body: &Expr<'a>, block: usize) -> usize {
        let mut names = Vec::new();
        while let ExprKind::Quantified(next, binders, inner) = body.kind
            && next == quantifier
        {
            binders.iter().for_each(|binder| self.bind(binder, block, self.depth));
            names.extend(binders.iter().map(|binder| binder.name));
            body = inner;
        }
        let node = self.expr(body);
        for name in names {
            self.scope.entry(name).or_default().pop();
        }
        node
    }

    fn variable(&mut self, name: &'a str) -> usize {
        match self.scope.get_mut(name).and_then(|bindings| bindings.last_mut()) {
            Some(binding) => {
                if !std::mem::replace(&mut binding.occurs, true) {
                    self.form.blocks[binding.block].push(binding.node);
                }
                binding.node
            }
            None => {
                self.bind(&Binder { name, sort: None }, 0, 0);
                self.variable(name)
            }
        }
    }

    fn expr(&mut self, mut expr: &Expr<'a>) -> usize {
        let mut negated = false;
        while let ExprKind::Not(operand) = expr.kind {
            (expr, negated) = (operand, !negated);
        }
        negated ^= matches!(expr.kind, ExprKind::Binary(Binary::Unequal | Binary::Nor | Binary::Nand, _));
        let node = deeper(|| self.positive(expr));
        if negated { self.node(Label::Not, vec![node]) } else { node }
    }

    /// The node of `expr`, without the negation that is part of `!=`, `~|` and `~&`.
    fn positive(&mut self, expr: &Expr<'a>) -> usize {
        let (label, operands) = match expr.kind {
            ExprKind::Variable(name) => return self.variable(name),
            ExprKind::Not(_) => return self.expr(expr),
            ExprKind::Chain(chain, operands) => return self.chain(chain, operands),
            ExprKind::Binary(Binary::Nor, operands) => return self.chain(Chain::Or, operands),
            ExprKind::Binary(Binary::Nand, operands) => return self.chain(Chain::And, operands),
            ExprKind::Quantified(quantifier, ..) => {
                self.form.blocks.push(Vec::new());
                self.depth += 1;
                let body = self.block_body(quantifier, expr, self.form.blocks.len() - 1);
                self.depth -= 1;
                return self.node(Label::Block(quantifier), vec![body]);
            }
            ExprKind::Binary(Binary::ImpliedBy, [left, right]) => {
                (Label::Binary(Binary::Implies), &[*right, *left][..])
            }
            ExprKind::Binary(Binary::Unequal, sides) => (Label::Binary(Binary::Equal), &sides[..]),
            ExprKind::Binary(operator, sides) => (Label::Binary(operator), &sides[..]),
            ExprKind::Apply(name, arguments) => (Label::Symbol(name), arguments),
        };
        let children = operands.iter().map(|operand| self.expr(operand)).collect();
        self.node(label, children)
    }

    fn chain(&mut self, chain: Chain, operands: &[Expr<'a>]) -> usize {
        let mut children = Vec::new();
        let mut pending: Vec<_> = operands.iter().rev().collect();
        while let Some(operand) = pending.pop() {
            match operand.kind {
                ExprKind::Chain(inner, operands) if inner == chain => pending.extend(operands.iter().rev()),
                // Vampire drops `$false` from a clause as it reads it.
                ExprKind::Apply("$false", []) if chain == Chain::Or => {}
                _ => children.push(self.expr(operand)),
            }
        }
        match children[..] {
            [] => self.node(Label::Symbol("$false"), children),
            [only] => only,
            _ => self.node(Label::Chain(chain), children),
        }
    }
}
