//! SMT-LIB does not say in which order a function takes its sort parameters, and Vampire's is that
//! of a hash table. So the proof's declaration is laid over the problem's:
//!
//! ```text
//! problem   f: !>[A, B]: A > B
//! proof     f: !>[X0, X1]: X1 > X0       so f($int,$real,x) is the problem's f($real,$int,x)
//! ```

use crate::kernel::{Head, Symbol, Term};

/// For each sort argument of `given`, its position in the type that the proof declares. None unless
/// the types differ in nothing but that order.
pub(super) fn sort_order<'a>(
    given: &Symbol<'a>,
    params: &[Term<'a>],
    result: Term<'a>,
) -> Option<Vec<usize>> {
    if params.len() != given.params.len() {
        return None;
    }
    let mut order = vec![None; given.sort_arity()];
    let printed = params.iter().copied().chain([result]);
    // Each pair of sorts comes with the number of binders that it is under.
    let mut pending = Vec::from_iter(given.sorts().zip(printed).enumerate());
    while let Some((binders, (own, other))) = pending.pop() {
        let position = |index: u32| binders - 1 - index as usize;
        match (own.head, other.head) {
            (Head::Bound(own), Head::Bound(other)) => {
                let first = *order.get_mut(position(own))?.get_or_insert(position(other));
                if first != position(other) {
                    return None;
                }
            }
            _ if own == other && own.loose == 0 => {}
            _ if own.head == other.head => {
                let args = own.args.iter().copied().zip(other.args.iter().copied());
                pending.extend(args.map(|pair| (binders, pair)));
            }
            _ => return None,
        }
    }
    let order: Vec<usize> = order.into_iter().collect::<Option<_>>()?;
    let mut sorted = order.clone();
    sorted.sort_unstable();
    sorted.into_iter().eq(0..order.len()).then_some(order)
}
