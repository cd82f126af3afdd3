//! Anti-unification: finds a term that has all the given terms as instances.
//!
//! ```text
//! instances       f(a,c)   f(b,c)
//! given           X stands for a in the first, and for b in the second
//! generalisation  f(X,c)
//! ```

use crate::kernel::{Term, Terms};
use crate::stack::deeper;
use rustc_hash::FxHashMap;

/// Generalises with the variables that it is given, and makes no others.
pub(super) struct AntiUnifier<'t, 'a> {
    terms: &'t Terms<'a>,
    /// The generalisation of each list of instances that is known.
    known: FxHashMap<Vec<Term<'a>>, Term<'a>>,
}

impl<'t, 'a> AntiUnifier<'t, 'a> {
    pub fn new(terms: &'t Terms<'a>) -> Self {
        Self {
            terms,
            known: FxHashMap::default(),
        }
    }

    /// Lets `var` stand for `values`, which has one term for each instance.
    pub fn add_variable(&mut self, var: Term<'a>, values: Vec<Term<'a>>) {
        self.known.insert(values, var);
    }

    /// None if the instances differ, or have a free variable, in a place that no given variable
    /// accounts for.
    pub fn generalise(&mut self, instances: Vec<Term<'a>>) -> Option<Term<'a>> {
        if let Some(&general) = self.known.get(&instances) {
            return Some(general);
        }
        let &first = instances.first()?;
        if first.is_var() || instances.iter().any(|other| other.head != first.head) {
            return None;
        }
        let mut args = Vec::new();
        for position in 0..first.args.len() {
            let parts = instances
                .iter()
                .map(|instance| instance.args[position])
                .collect();
            args.push(deeper(|| self.generalise(parts))?);
        }
        let general = self.terms.make(first.head, &args);
        self.known.insert(instances, general);
        Some(general)
    }
}
