//! What an inference record says of itself.

use crate::syntax::ast::General;
use std::collections::BTreeSet;

/// Why a step breaks the rules.
pub(super) type Breach = String;

pub(super) fn ensure(holds: bool, breach: impl Into<Breach>) -> Result<(), Breach> {
    if holds { Ok(()) } else { Err(breach.into()) }
}

/// The items of information of a record, and of those nested in it.
pub(super) struct Details<'s> {
    items: Vec<General<'s>>,
    /// How many `inference(…)` there are.
    pub records: usize,
    /// Whether one of the records has no status.
    lacks_status: bool,
}

impl<'s> Details<'s> {
    /// Collects the items of a source, at any depth.
    pub fn of(source: General<'s>) -> Self {
        let mut details = Self {
            items: Vec::new(),
            records: 0,
            lacks_status: false,
        };
        let mut pending = vec![source];
        while let Some(source) = pending.pop() {
            match source {
                General::Apply("inference", [_, General::List(items), parents]) => {
                    details.lacks_status |= !items
                        .iter()
                        .any(|item| matches!(item, General::Apply("status", _)));
                    details.items.extend(*items);
                    details.records += 1;
                    pending.push(*parents);
                }
                General::List(sources) => pending.extend(sources),
                General::Colon([source, _]) => pending.push(*source),
                _ => {}
            }
        }
        details
    }

    /// The arguments of each item with this name.
    pub fn named(&self, wanted: &str) -> impl Iterator<Item = &'s [General<'s>]> {
        self.items.iter().filter_map(move |item| match *item {
            General::Apply(name, args) if name == wanted => Some(args),
            _ => None,
        })
    }

    pub fn statuses(&self) -> BTreeSet<&'s str> {
        self.named("status")
            .flatten()
            .map(|status| status.word().unwrap_or_default())
            .collect()
    }

    /// Requires this status of each record. `kind` names the step in the message.
    pub fn has_only_status(&self, status: &str, kind: &str) -> Result<(), Breach> {
        ensure(
            !self.lacks_status && self.statuses().into_iter().eq([status]),
            format!("{kind} must have status({status}), and no other"),
        )
    }
}
