//! Shares one budget out among the holes of a proof, and tries the sizes of a model in turn.

use super::claim::Claim;
use super::describe::describe;
use super::model::Sizes;
use super::requirements::Requirements;
use super::{finite, numbers};
use crate::kernel::{Term, Terms};
use crate::limits::countermodel::{FUEL_PER_PROOF, FUEL_SHARES, LARGEST_SORT};

/// Looks for countermodels to the steps of one proof.
pub(crate) struct Finder {
    fuel_left: usize,
}

impl Default for Finder {
    fn default() -> Self {
        Self {
            fuel_left: FUEL_PER_PROOF,
        }
    }
}

impl Finder {
    /// The description of a confirmed countermodel.
    pub fn find<'a>(&mut self, terms: &Terms<'a>, claim: Claim<'a>) -> Option<Vec<String>> {
        let requirements = Requirements::of(terms, claim)?;
        let share = self.fuel_left / FUEL_SHARES;
        let mut fuel = share;
        let model = if requirements.has_numbers {
            numbers::search(terms, &requirements, &mut fuel)
        } else {
            sizes_to_try(&requirements.sorts)
                .into_iter()
                .find_map(|sizes| finite::search(terms, &requirements, sizes, &mut fuel))
        };
        self.fuel_left -= share - fuel;
        Some(describe(terms, &requirements, &model?))
    }
}

/// Each size for all sorts, from the smallest on, and after it the same with each one sort cut down
/// to one element.
fn sizes_to_try<'a>(sorts: &[Term<'a>]) -> Vec<Sizes<'a>> {
    let mut all = Vec::new();
    for common in 1..=LARGEST_SORT {
        all.push(Sizes::uniform(common));
        if common > 1 && sorts.len() > 1 {
            all.extend(sorts.iter().map(|&sort| Sizes {
                common,
                singleton: Some(sort),
            }));
        }
    }
    all
}
