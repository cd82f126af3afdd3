//! Works out the type of a polymorphic symbol from its uses, from the root downwards. Each open
//! part of it is either a parameter, or has the constructor that all uses have there.
//!
//! ```text
//! sK0 @ nat     of the type  list @ nat     the root is `list`, and below it T0 or `nat`
//! sK0 @ X1      of the type  list @ X1      only T0 is left
//! ```

use super::types::{Shape, Type, Types};
use crate::limits::input::LARGEST_INFERRED_SORT;
use crate::stack::deeper;
use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// What a part of a symbol's type is at some sort arguments.
struct Use {
    sorts: Rc<[Type]>,
    instance: Type,
}

/// A part of a symbol's type that has not been passed on to its uses yet.
struct Part<'a> {
    symbol: &'a str,
    uses: Vec<Use>,
}

/// What an open part may be, as far as its uses tell.
struct Choices<'a> {
    parameters: Vec<usize>,
    /// With its arity.
    constructor: Option<(&'a str, usize)>,
}

/// The uses of the polymorphic symbols whose types are being inferred.
#[derive(Default)]
pub(super) struct Schemes<'a> {
    parts: IndexMap<Type, Part<'a>>,
    /// How many nodes the type of each symbol has got. Ill-typed uses can ask for ever more.
    sizes: FxHashMap<&'a str, usize>,
}

impl<'a> Schemes<'a> {
    /// Notes that `general`, a part of the type of `symbol`, is `instance` at these `sorts`.
    pub fn add_use(&mut self, symbol: &'a str, general: Type, sorts: &[Type], instance: Type) {
        let uses = Vec::new();
        let part = self.parts.entry(general).or_insert(Part { symbol, uses });
        let sorts = sorts.into();
        part.uses.push(Use { sorts, instance });
    }

    /// Settles the parts that have only one choice, and passes what is known on to the uses.
    pub fn propagate(&mut self, types: &mut Types<'a>) {
        let mut has_progressed = true;
        while std::mem::take(&mut has_progressed) && types.has_work_left() {
            let mut settled = Vec::new();
            for (general, part) in std::mem::take(&mut self.parts) {
                if types.is_open(general)
                    && let Some(choices) = part.choices(types)
                    && choices.count() == 1
                {
                    self.choose(general, &part, &choices, types);
                }
                if types.is_open(general) {
                    self.parts.insert(general, part);
                } else {
                    settled.push((general, part));
                }
            }
            for (general, part) in settled {
                self.pass_on(general, part, types);
                has_progressed = true;
            }
        }
    }

    /// Settles the parts that have several choices too. Gives a symbol for which the choice has
    /// decided the type of some use, if there is one.
    pub fn guess(&mut self, types: &mut Types<'a>) -> Option<&'a str> {
        let mut decisive = None;
        while types.has_work_left() {
            self.propagate(types);
            if self.guess_once(false, types).is_none() {
                let Some(symbol) = self.guess_once(true, types) else {
                    break;
                };
                decisive.get_or_insert(symbol);
            }
        }
        decisive
    }

    /// Chooses for the first part that has several choices, or if the choice may not matter, for
    /// all where it does not. Gives the symbol of such a part.
    fn guess_once(&mut self, may_matter: bool, types: &mut Types<'a>) -> Option<&'a str> {
        let mut symbol = None;
        let parts = std::mem::take(&mut self.parts);
        for (&general, part) in &parts {
            if let Some(choices) = part.choices(types)
                && choices.count() > 1
                && (may_matter || !part.depends_on(&choices, types))
            {
                self.choose(general, part, &choices, types);
                symbol = Some(part.symbol);
                if may_matter {
                    break;
                }
            }
        }
        self.parts = parts;
        symbol
    }

    /// Takes a parameter if some use is known in full, since that is the more general type.
    fn choose(
        &mut self,
        general: Type,
        part: &Part<'a>,
        choices: &Choices<'a>,
        types: &mut Types<'a>,
    ) {
        let size = self.sizes.entry(part.symbol).or_default();
        let has_closed_use = part.uses.iter().any(|one| types.is_closed(one.instance));
        let value = match (choices.parameters.first(), choices.constructor) {
            _ if *size > LARGEST_INFERRED_SORT => types.individual,
            (Some(&position), constructor) if has_closed_use || constructor.is_none() => {
                types.make(Shape::Parameter(position))
            }
            (_, Some((name, arity))) => {
                let arguments: Vec<Type> = (0..arity).map(|_| types.open()).collect();
                types.constructed(name, &arguments)
            }
            (_, None) => types.individual,
        };
        *size += 1;
        types.equate(general, value);
    }

    /// Gives each use the root that the part has got.
    fn pass_on(&mut self, general: Type, part: Part<'a>, types: &mut Types<'a>) {
        let shape = types.shape(general).clone();
        for Use { sorts, instance } in part.uses {
            let value = match &shape {
                &Shape::Parameter(position) => sorts.get(position).copied(),
                Shape::Constructed(name, below) => {
                    let instances: Vec<Type> = below.iter().map(|_| types.open()).collect();
                    for (&general, &instance) in below.iter().zip(&instances) {
                        self.add_use(part.symbol, general, &sorts, instance);
                    }
                    Some(types.constructed(name, &instances))
                }
                Shape::Open | Shape::Variable(_) => None,
            };
            if let Some(value) = value {
                types.equate(instance, value);
            }
        }
    }
}

impl Choices<'_> {
    fn count(&self) -> usize {
        self.parameters.len() + usize::from(self.constructor.is_some())
    }
}

impl<'a> Part<'a> {
    /// A use that tells something, if possible one that is known in full.
    fn witness(&self, types: &Types<'a>) -> Option<&Use> {
        let closed = self.uses.iter().find(|one| types.is_closed(one.instance));
        closed.or_else(|| self.uses.iter().find(|one| !types.is_open(one.instance)))
    }

    /// None as long as no use tells anything, and once the work has run out.
    fn choices(&self, types: &mut Types<'a>) -> Option<Choices<'a>> {
        if !types.has_work_left() {
            return None;
        }
        let known = self.uses.iter().filter(|one| !types.is_open(one.instance));
        let known: Vec<_> = known.map(|one| (one.instance, &*one.sorts)).collect();
        let (_, sorts) = known.first()?;
        let parameters = (0..sorts.len()).filter(|&position| fits(position, &known, types));
        Some(Choices {
            parameters: parameters.collect(),
            constructor: common_constructor(&known, types),
        })
    }

    /// Whether the choices give different types to some use that is not known in full.
    fn depends_on(&self, choices: &Choices<'a>, types: &mut Types<'a>) -> bool {
        let Some(witness) = self.witness(types) else {
            return false;
        };
        self.uses.iter().any(|one| {
            let sorts = |&at: &usize| Some([*one.sorts.get(at)?, *witness.sorts.get(at)?]);
            let pairs: Vec<[Type; 2]> = choices.parameters.iter().filter_map(sorts).collect();
            !types.is_closed(one.instance) && !types.can_unify(&pairs)
        })
    }
}

/// What a part of a symbol's type is in some use, and the sort arguments of that use.
type Instance<'u> = (Type, &'u [Type]);

/// Whether each instance can be its sort argument at this position.
fn fits(position: usize, instances: &[Instance<'_>], types: &mut Types<'_>) -> bool {
    instances.iter().all(|&(instance, sorts)| {
        let sort = sorts.get(position);
        sort.is_some_and(|&sort| types.can_unify(&[[instance, sort]]))
    })
}

/// The root of all the instances, with its arity, if some type with that root can give them all.
fn common_constructor<'a>(
    instances: &[Instance<'_>],
    types: &mut Types<'a>,
) -> Option<(&'a str, usize)> {
    let mut root = None;
    let mut below: Vec<Vec<Instance<'_>>> = Vec::new();
    for &(instance, sorts) in instances {
        let Shape::Constructed(name, arguments) = types.shape(instance) else {
            return None;
        };
        let own = (*name, arguments.len());
        if *root.get_or_insert(own) != own || types.is_too_large(instance) {
            return None;
        }
        below.resize(arguments.len(), Vec::new());
        for (column, &argument) in below.iter_mut().zip(&**arguments) {
            if !types.is_open(argument) {
                column.push((argument, sorts));
            }
        }
    }
    let is_possible = |column: &Vec<Instance<'_>>| {
        column.first().is_none_or(|(_, sorts)| {
            (0..sorts.len()).any(|position| fits(position, column, types))
                || deeper(|| common_constructor(column, types)).is_some()
        })
    };
    root.filter(|_| below.iter().all(is_possible))
}
