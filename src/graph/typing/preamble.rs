//! What the type declarations of a proof tell, read before any step is typed.

use super::uncurried::{is_first_order_thf, uncurried};
use crate::dialect::theories::{TUPLE_SORT, is_tuple_projection, tester_readings};
use crate::kernel::{Part, SymbolId, Terms};
use crate::problem::Signature;
use crate::syntax::ast::{Body, Expr, ExprKind, File, Language};
use crate::syntax::declaration::{Declaration, Key, Kind};
use rustc_hash::{FxHashMap, FxHashSet};

/// The proof's declarations. One is only checked, and taken out, when its symbol is used: Vampire
/// declares much that a proof never needs.
pub(super) type Unchecked<'s> = FxHashMap<Key<'s>, Vec<Declaration<'s>>>;

pub(super) fn declarations<'s>(file: &File<'s>, problem: &Signature<'s, '_>) -> Unchecked<'s> {
    let is_first_order = is_first_order_thf(file, problem);
    let mut declarations = Unchecked::default();
    for statement in file.statements() {
        if let Body::Typing { symbol, ty } = statement.body {
            let mut declaration = Declaration::of(ty, statement.language);
            if is_first_order {
                declaration = uncurried(declaration);
            }
            let key = declaration.key(symbol);
            declarations.entry(key).or_default().push(declaration);
        }
    }
    declarations
}

/// Whether some symbol takes or returns a `$real`.
pub(super) fn declares_reals(declarations: &Unchecked<'_>) -> bool {
    let is_real = |sort: &Expr<'_>| matches!(sort.kind, ExprKind::Apply("$real", []));
    let mut types = declarations.values().flatten();
    types.any(|ty| is_real(&ty.result) || ty.params.iter().any(is_real))
}

/// The problem's [`Signature::constants`] with the proof's added. Empty unless the proof is in THF.
pub(super) fn thf_constants<'s>(
    file: &File<'s>,
    problem: &Signature<'s, '_>,
    declarations: &Unchecked<'s>,
) -> FxHashMap<(&'s str, bool), Key<'s>> {
    if file.statements().all(|line| line.language != Language::Thf) {
        return FxHashMap::default();
    }
    let mut constants = problem.constants.clone();
    for &key @ (name, _, kind) in declarations.keys() {
        constants.entry((name, kind == Kind::Sort)).or_insert(key);
    }
    // A symbol of a first-order problem needs no declaration, there or in the proof.
    for &key @ (name, _, kind) in problem.symbols.keys() {
        if name.starts_with(|first: char| first == '\'' || first.is_alphabetic()) {
            constants.entry((name, kind == Kind::Sort)).or_insert(key);
        }
    }
    constants
}

/// The selectors that Vampire declares for its tuples, each with the position of its component.
pub(super) fn projections<'s>(declarations: &Unchecked<'s>) -> FxHashMap<&'s str, usize> {
    let mut projections = FxHashMap::default();
    for (&(name, ..), types) in declarations {
        if is_tuple_projection(name)
            && let Some(position) = types.first().and_then(projected_position)
        {
            projections.insert(name, position);
        }
    }
    projections
}

/// The component that a function of this type selects: 1 for `!>[A,B]: ('Tuple'(A,B) > B)`.
fn projected_position(declaration: &Declaration<'_>) -> Option<usize> {
    let [param] = &declaration.params[..] else {
        return None;
    };
    let (ExprKind::Apply(TUPLE_SORT, _), ExprKind::Variable(result)) =
        (param.kind, declaration.result.kind)
    else {
        return None;
    };
    declaration
        .sort_vars
        .iter()
        .position(|var| var.name == result)
}

/// Tells which constructor of the problem a tester such as `'$iscons7'` is for.
pub(super) struct Testers<'s> {
    /// The constructors in the problem's order, by their names without any quote. That is how
    /// testers have them.
    constructors: FxHashMap<String, Vec<SymbolId>>,
    /// The constructor of each tester that the proof declares.
    declared: FxHashMap<&'s str, SymbolId>,
}

impl<'s> Testers<'s> {
    pub fn new(file: &File<'s>, terms: &Terms<'_>) -> Self {
        let mut testers = Self {
            constructors: FxHashMap::default(),
            declared: FxHashMap::default(),
        };
        for id in terms.symbol_ids() {
            let symbol = terms.symbol(id);
            if let Some((_, Part::Constructor(_))) = symbol.interpretation.data() {
                let name = symbol.name.replace("\\'", "").replace('\'', "");
                let name = name.replace("\\\\", "\\");
                testers.constructors.entry(name).or_default().push(id);
            }
        }
        if !testers.constructors.is_empty() {
            testers.read_declarations(file);
        }
        testers
    }

    /// The numbers rise from one declaration to the next, which tells `c1` with 23 from `c12` with 3.
    fn read_declarations(&mut self, file: &File<'s>) {
        let mut taken = FxHashSet::default();
        let mut least = 0;
        for statement in file.statements() {
            let Body::Typing { symbol, .. } = statement.body else {
                continue;
            };
            let reading = self
                .readings(symbol)
                .find(|(number, constructor)| *number >= least && !taken.contains(constructor));
            if let Some((number, constructor)) = reading {
                least = number + 1;
                taken.insert(constructor);
                self.declared.insert(symbol, constructor);
            }
        }
    }

    /// None if the name is not that of a tester.
    pub fn constructor_of(&self, name: &str) -> Option<SymbolId> {
        if let Some(&constructor) = self.declared.get(name) {
            return Some(constructor);
        }
        let (_, constructor) = self.readings(name).next()?;
        Some(constructor)
    }

    /// The number and the constructor in each reading of a tester's name, the smallest number
    /// first.
    fn readings(&self, name: &str) -> impl Iterator<Item = (u64, SymbolId)> {
        tester_readings(name).flat_map(|(constructor, number)| {
            let symbols = self.constructors.get(constructor).into_iter().flatten();
            symbols.map(move |&symbol| (number, symbol))
        })
    }
}
