//! What search and the optimiser want to know of a proof at once. It is kept in the annotation of
//! each node.

use crate::kernel::{Proof, Rule};

/// A summary of a proof. A *detour* is a cut or a use of the excluded middle, which the optimiser
/// may remove.
#[derive(Clone, Copy)]
pub(super) struct Annotation {
    /// The number of nodes as a tree. It saturates.
    size: u32,
    has_detour: bool,
    /// Whether the root is a cut that shares a proof on purpose, and so is no detour.
    pub is_shared: bool,
}

/// The size takes the lower half of the word, and these bits follow.
const HAS_DETOUR: u64 = 1 << 32;
const IS_SHARED: u64 = 1 << 33;

impl Annotation {
    /// The annotation for a new node.
    #[inline]
    pub fn new(rule: Rule<'_>, premises: &[Proof<'_>], is_shared: bool) -> Self {
        let is_cut = match (rule, premises) {
            (Rule::Apply, [function, ..]) => {
                function.rule == Rule::Apply
                    || matches!(function.unconverted().rule, Rule::Assume(_))
            }
            _ => false,
        };
        let mut annotation = Self {
            size: 1,
            has_detour: !is_shared && (is_cut || rule == Rule::Classical),
            is_shared,
        };
        for premise in premises {
            annotation.size = annotation.size.saturating_add(premise.size());
            annotation.has_detour |= premise.has_detour();
        }
        annotation
    }

    #[inline]
    pub fn of(proof: Proof<'_>) -> Self {
        Self {
            size: proof.annotation as u32,
            has_detour: proof.annotation & HAS_DETOUR != 0,
            is_shared: proof.annotation & IS_SHARED != 0,
        }
    }

    /// The form in which a node holds it.
    #[inline]
    pub fn packed(self) -> u64 {
        let has_detour = if self.has_detour { HAS_DETOUR } else { 0 };
        let is_shared = if self.is_shared { IS_SHARED } else { 0 };
        u64::from(self.size) | has_detour | is_shared
    }
}

impl Proof<'_> {
    /// The number of nodes as a tree. It saturates.
    #[inline]
    pub fn size(self) -> u32 {
        Annotation::of(self).size
    }

    /// Whether it has a cut or a use of the excluded middle that the optimiser may remove.
    #[inline]
    pub fn has_detour(self) -> bool {
        Annotation::of(self).has_detour
    }

    /// Identifies this very node.
    pub fn address(self) -> usize {
        std::ptr::from_ref(self.0) as usize
    }

    /// Whether this is a fact or a hypothesis, or an instance of one.
    pub(crate) fn is_citation(self) -> bool {
        let cited = match (self.rule, self.premises) {
            (Rule::Instantiate(_), &[general]) => general,
            _ => self,
        };
        matches!(cited.rule, Rule::Fact(_) | Rule::Hypothesis)
    }

    /// The proof under any conversions.
    pub fn unconverted(mut self) -> Self {
        while let (Rule::Convert, &[premise]) = (self.rule, self.premises) {
            self = premise;
        }
        self
    }
}
