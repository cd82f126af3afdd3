//! Whether two normal forms are equal but for the names of variables and the order of operands.
//!
//! That is graph isomorphism, so it is done as that is: variables are coloured by where they
//! occur, and ties are broken by trial. Colours are hashes and only guide the search. The answer
//! "yes" always comes from `identical`, which compares exactly.

use super::normal::{Form, Label};
use crate::stack::deeper;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::hash::BuildHasher;

/// The nodes that one comparison may visit.
const BUDGET: usize = 200_000_000;

/// The colour of each variable, by its node.
type Colours = FxHashMap<usize, u64>;

/// `None` if the budget ran out.
pub(super) fn same(left: &Form, right: &Form) -> Option<bool> {
    // Most often the variables first occur in the same order.
    let in_order =
        |form: &Form| form.blocks.iter().flat_map(|block| block.iter().copied().zip(0..)).collect();
    if identical([left, right], &[in_order(left), in_order(right)]) {
        return Some(true);
    }
    search([left, right], [left.blank_colours(), right.blank_colours()], &mut { BUDGET })
}

fn search(forms: [&Form; 2], mut colours: [Colours; 2], budget: &mut usize) -> Option<bool> {
    if forms[0].refine(&mut colours[0], budget)? != forms[1].refine(&mut colours[1], budget)? {
        return Some(false);
    }
    let Some(tied) = forms[0].tied_variable(&colours[0]) else { return Some(identical(forms, &colours)) };
    let colour = colours[0][&tied];
    for &partner in forms[1].blocks.iter().flatten().filter(|variable| colours[1][variable] == colour) {
        // Each level of the search keeps its colours, so this also bounds the memory.
        *budget = budget.checked_sub(50 * colours[0].len())?;
        let mut trial = colours.clone();
        trial[0].insert(tied, mix(colour, *budget as u64));
        trial[1].insert(partner, mix(colour, *budget as u64));
        if deeper(|| search(forms, trial, budget))? {
            return Some(true);
        }
    }
    Some(false)
}

/// Compares exactly, with each variable named by the depth of its block and its colour.
fn identical(forms: [&Form; 2], colours: &[Colours; 2]) -> bool {
    let mut numbers = FxHashMap::default();
    let [left, right] = [0, 1].map(|side| {
        let mut ids: Vec<usize> = Vec::with_capacity(forms[side].nodes.len());
        for (index, node) in forms[side].nodes.iter().enumerate() {
            let mut children: Vec<_> = node.children.iter().map(|&child| ids[child]).collect();
            if node.label.is_commutative() {
                children.sort_unstable();
            }
            let next = numbers.len();
            ids.push(*numbers.entry((node.label, colours[side].get(&index), children)).or_insert(next));
        }
        // With a tie, two variables would pass for one.
        forms[side].tied_variable(&colours[side]).is_none().then(|| ids[forms[side].root])
    });
    left.is_some() && left == right
}

impl Form {
    /// A hash that equal forms share.
    pub(super) fn shape(&self) -> u64 {
        self.hashes(&Colours::default())[self.root]
    }

    fn blank_colours(&self) -> Colours {
        self.blocks.iter().flatten().map(|&variable| (variable, 0)).collect()
    }

    fn hashes(&self, colours: &Colours) -> Vec<u64> {
        let mut hashes: Vec<u64> = Vec::with_capacity(self.nodes.len());
        for (index, node) in self.nodes.iter().enumerate() {
            let colour = if let Label::Variable(_) = node.label { colours.get(&index) } else { None };
            let own = mix(FxBuildHasher.hash_one(node.label), colour.copied().unwrap_or(0));
            let children = node
                .children
                .iter()
                .enumerate()
                .map(|(at, &child)| mix(hashes[child], place(node.label, at)));
            hashes.push(mix(own, children.fold(0, u64::wrapping_add)));
        }
        hashes
    }

    /// Recolours each variable by the places where it occurs, until that tells no more apart.
    /// Gives the hash of the whole.
    fn refine(&self, colours: &mut Colours, budget: &mut usize) -> Option<u64> {
        let mut classes = 0;
        loop {
            *budget = budget.checked_sub(self.nodes.len())?;
            let hashes = self.hashes(colours);
            let mut contexts = vec![0; self.nodes.len()];
            contexts[self.root] = 1;
            for (index, node) in self.nodes.iter().enumerate().rev() {
                // The context of a variable that does not occur stays 0, and must not count.
                let Some(context) = (contexts[index] != 0).then(|| mix(contexts[index], hashes[index]))
                else {
                    continue;
                };
                for (at, &child) in node.children.iter().enumerate() {
                    contexts[child] = contexts[child].wrapping_add(mix(context, place(node.label, at)));
                }
            }
            for (&variable, colour) in colours.iter_mut() {
                *colour = mix(hashes[variable], contexts[variable]);
            }
            let count = colours.values().collect::<FxHashSet<_>>().len();
            if std::mem::replace(&mut classes, count) >= count {
                return Some(hashes[self.root]);
            }
        }
    }

    /// A variable that has the colour of another in its block.
    fn tied_variable(&self, colours: &Colours) -> Option<usize> {
        self.blocks.iter().find_map(|block| {
            let mut seen = FxHashSet::default();
            block.iter().copied().find(|variable| !seen.insert(colours[variable]))
        })
    }
}

fn place(parent: Label, position: usize) -> u64 {
    if parent.is_commutative() { 0 } else { position as u64 }
}

fn mix(left: u64, right: u64) -> u64 {
    let scramble = |value: u64| (value ^ value >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    scramble(scramble(scramble(left ^ 1).wrapping_add(right)))
}
