//! Counts how often each hypothesis is used.

use super::forms::{as_cut, is_atomic};
use crate::kernel::{Proof, Rule, Term, TermTable};
use crate::logic::Proofs;
use crate::stack::deeper;
use rustc_hash::FxHashMap;
use std::cell::RefMut;
use std::mem::replace;

/// The hypotheses that are in scope during a traversal of a proof, with their uses so far.
pub(super) struct Scopes<'p, 'a> {
    /// One more than the uses of each hypothesis in scope, and 0 for any other formula.
    counts: RefMut<'p, TermTable<u32>>,
    /// The hypotheses in scope, outermost first, each with the count of an equal one that it
    /// shadows.
    stack: Vec<(Term<'a>, u32)>,
}

impl<'p, 'a> Scopes<'p, 'a> {
    pub fn new(proofs: &'p Proofs<'a>) -> Self {
        Self {
            counts: proofs.scratch(),
            stack: Vec::new(),
        }
    }

    #[inline]
    pub fn contains(&self, formula: Term<'a>) -> bool {
        self.counts[formula] > 0
    }

    /// Counts one use of a hypothesis that is in scope.
    #[inline]
    pub fn add_use(&mut self, hypothesis: Term<'a>) {
        self.counts[hypothesis] += 1;
    }

    /// Brings the hypotheses that the inference assumes into scope, and gives the mark to `leave`
    /// with.
    #[inline]
    pub fn enter(&mut self, inference: Proof<'a>) -> usize {
        let mark = self.stack.len();
        for hypothesis in inference.assumed() {
            let shadowed = replace(&mut self.counts[hypothesis], 1);
            self.stack.push((hypothesis, shadowed));
        }
        mark
    }

    /// Ends their scope. `report` gets the position of each among them, and the number of its uses.
    #[inline]
    pub fn leave(&mut self, mark: usize, mut report: impl FnMut(usize, u32)) {
        for (position, (hypothesis, shadowed)) in self.stack.drain(mark..).enumerate().rev() {
            let count = replace(&mut self.counts[hypothesis], shadowed);
            report(position, count - 1);
        }
    }
}

/// The uses of each hypothesis of a proof, as they will be once its needless cuts are removed.
#[derive(Default)]
pub(super) struct Uses {
    /// By the address of the `Assume` node, and the position among its hypotheses.
    counts: FxHashMap<(usize, usize), u32>,
}

impl Uses {
    pub fn count<'a>(proofs: &Proofs<'a>, proof: Proof<'a>) -> Self {
        let mut counter = Counter {
            uses: Self::default(),
            scopes: Scopes::new(proofs),
        };
        counter.visit(proof);
        counter.uses
    }

    /// None if the node assumes no hypothesis at that position, or is in a part of the proof that
    /// goes unused.
    pub fn get(&self, assumption: Proof<'_>, position: usize) -> Option<u32> {
        self.counts.get(&(assumption.address(), position)).copied()
    }
}

struct Counter<'p, 'a> {
    uses: Uses,
    scopes: Scopes<'p, 'a>,
}

impl<'a> Counter<'_, 'a> {
    #[inline]
    fn visit(&mut self, proof: Proof<'a>) {
        if proof.rule == Rule::Hypothesis && self.scopes.contains(proof.conclusion) {
            self.scopes.add_use(proof.conclusion);
        } else if !proof.premises.is_empty() {
            deeper(|| match as_cut(proof) {
                Some((function, args)) => self.visit_cut(function, args),
                None => self.visit_inference(proof),
            });
        }
    }

    /// An argument counts as often as it will occur.
    fn visit_cut(&mut self, function: Proof<'a>, args: &[Proof<'a>]) {
        self.visit(function);
        for (position, &arg) in args.iter().enumerate() {
            let uses = self.uses.get(function, position).unwrap_or(1);
            if uses > 0 {
                self.visit(arg);
            }
            // An atomic argument is copied to each use. All that matters is that this is more than
            // once.
            if uses > 1 && is_atomic(arg) {
                self.visit(arg);
            }
        }
    }

    fn visit_inference(&mut self, proof: Proof<'a>) {
        let mark = self.scopes.enter(proof);
        for &premise in proof.premises {
            self.visit(premise);
        }
        self.scopes.leave(mark, |position, uses| {
            self.uses.counts.insert((proof.address(), position), uses);
        });
    }
}
