//! Shares one budget out among the holes of a proof, and tries the sizes of a model in turn.

use super::claim::Claim;
use super::model::Sizes;
use super::{finite, numbers};
use crate::kernel::Terms;

/// The work for a whole proof, in terms looked at and literals written. Four million are about a second.
const BUDGET: usize = 20_000_000;
/// A hole may use one part in so many of what is left.
const SHARES: usize = 6;
const LARGEST_SORT: usize = 8;

pub(crate) struct Finder {
    left: usize,
}

impl Default for Finder {
    fn default() -> Self {
        Self { left: BUDGET }
    }
}

impl Finder {
    /// The description of a confirmed countermodel.
    pub fn find<'a>(&mut self, terms: &Terms<'a>, claim: Claim<'a>) -> Option<Vec<String>> {
        let (challenge, share) = (claim.challenge(terms)?, self.left / SHARES);
        let mut fuel = share;
        let model = if challenge.has_numbers {
            numbers::search(terms, &challenge, &mut fuel)
        } else {
            let mut all = (1..=LARGEST_SORT).flat_map(|common| {
                let singletons = challenge.sorts.iter().copied().map(Some);
                let singletons = singletons.take(if common > 1 && challenge.sorts.len() > 1 {
                    usize::MAX
                } else {
                    0
                });
                [None]
                    .into_iter()
                    .chain(singletons)
                    .map(move |singleton| Sizes { common, singleton })
            });
            all.find_map(|sizes| finite::search(terms, &challenge, sizes, &mut fuel))
        };
        self.left -= share - fuel;
        Some(model?.describe(terms, &challenge))
    }
}
