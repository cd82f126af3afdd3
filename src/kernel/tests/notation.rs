//! Terms and proofs in prefix notation, with no check of any kind.
//!
//! | Text | Term |
//! |---|---|
//! | `(p a)`, `(= i a b)`, `(& A B)`, `(not A)` | a symbol or a head with its arguments |
//! | `(! i (p #0))`, `(^ i #0 i)`, `(@ F a)` | binders, with de Bruijn indices |
//! | `x`, `y`, `n`, `P`, `F`, `S`, `e` | free variables |
//!
//! A proof is `(rule conclusion operand… premise…)`, and `(h A)` is the hypothesis `A`.

use crate::kernel::{
    Arenas, Definitions, Domain, FactId, Head, Interpretation, Proof, Rule, Symbol, SymbolId, Term,
    Terms,
};
use crate::logic::Proofs;

/// Each symbol with the sorts of its arguments and of its result.
const SIGNATURE: [(&str, &str); 17] = [
    ("nat", "set"),
    ("list", "set set"),
    ("a", "i"),
    ("b", "i"),
    ("z", "nat"),
    ("f", "i i"),
    ("nil", "set (list #0)"),
    ("in", "set #0 (list #1) o"),
    ("p", "i o"),
    ("r", "i i o"),
    ("A", "o"),
    ("B", "o"),
    ("name", "i o"),
    ("sk", "i"),
    ("id", "(> i i)"),
    ("malformed", "a o"),
    ("open", "S"),
];

const DEFINITIONS: [(&str, &str); 3] = [
    ("name", "(& (p #0) A)"),
    ("sk", "(eps i (p #0))"),
    ("id", "(^ i #0 i)"),
];
const VARIABLES: [(&str, &str); 7] = [
    ("x", "i"),
    ("y", "i"),
    ("n", "nat"),
    ("P", "o"),
    ("F", "(> i o)"),
    ("S", "set"),
    ("e", "S"),
];

pub struct World<'a> {
    pub proofs: Proofs<'a>,
    pub terms: &'a Terms<'a>,
    pub definitions: Definitions<'a>,
}

pub fn in_world(test: impl for<'a> FnOnce(&World<'a>)) {
    let (arenas, arena) = (Arenas::default(), bumpalo::Bump::new());
    let terms = Terms::new(&arenas);
    let mut world = World {
        proofs: Proofs::new(&terms, &arena),
        terms: &terms,
        definitions: Definitions::default(),
    };
    for (name, ty) in SIGNATURE {
        world.declare(name, ty, Interpretation::Free);
    }
    world.declare("1", "nat", Interpretation::Numeral(Domain::Int, 1.into()));
    world.declare(
        "2",
        "nat nat",
        Interpretation::Numeral(Domain::Int, 2.into()),
    );
    world.definitions.bodies = DEFINITIONS
        .iter()
        .map(|(name, body)| (world.symbol(name), world.term(body)))
        .collect();
    test(&world);
}

/// The words and bracketed groups of `text`.
pub fn items(text: &str) -> Vec<&str> {
    let mut depth = 0;
    let parts = text.split(|character: char| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0 && character.is_whitespace()
    });
    parts.filter(|part| !part.is_empty()).collect()
}

fn head_and_rest(text: &str) -> (&str, Vec<&str>) {
    let mut parts = items(
        text.strip_prefix('(')
            .and_then(|text| text.strip_suffix(')'))
            .unwrap_or(text),
    );
    (parts.remove(0), parts)
}

impl<'a> World<'a> {
    fn declare(&self, name: &str, ty: &str, interpretation: Interpretation) {
        let mut params = self.list(&items(ty));
        let result = params.pop().unwrap();
        self.terms.declare(Symbol {
            name: name.to_owned(),
            params,
            result,
            interpretation,
        });
    }

    pub fn symbol(&self, name: &str) -> SymbolId {
        (0..self.terms.symbol_count() as u32)
            .map(SymbolId)
            .find(|&id| self.terms.symbol(id).name == name)
            .expect(name)
    }

    fn list(&self, texts: &[&str]) -> Vec<Term<'a>> {
        texts.iter().map(|text| self.term(text)).collect()
    }

    pub fn term(&self, text: &str) -> Term<'a> {
        let (name, args) = head_and_rest(text);
        if let Some(number) = VARIABLES.iter().position(|(var, _)| *var == name) {
            return self
                .terms
                .var(number as u32, self.term(VARIABLES[number].1));
        }
        let head = match name {
            "not" => return self.terms.not(self.term(args[0])),
            "set" => Head::Set,
            "o" => Head::Prop,
            "i" => Head::Iota,
            ">" => Head::Arrow,
            "^" => {
                let arrow = self
                    .terms
                    .make(Head::Arrow, &self.list(&[args[0], args[2]]));
                return self.terms.make(Head::Lambda, &[arrow, self.term(args[1])]);
            }
            "@" => {
                return self
                    .terms
                    .applied(self.term(args[0]), &[self.term(args[1])]);
            }
            "some" => Head::Inhabitant,
            "true" => Head::True,
            "false" => Head::False,
            "=" => Head::Eq,
            "&" => Head::And,
            "|" => Head::Or,
            "=>" => Head::Imp,
            "<=>" => Head::Iff,
            "!" => Head::Forall,
            "?" => Head::Exists,
            "eps" => Head::Choice,
            _ => name.strip_prefix('#').map_or_else(
                || Head::Symbol(self.symbol(name)),
                |index| Head::Bound(index.parse().unwrap()),
            ),
        };
        self.terms.make(head, &self.list(&args))
    }

    pub fn proof(&self, text: &str) -> Proof<'a> {
        let (name, parts) = head_and_rest(text);
        let number = || parts[1].parse::<u32>().unwrap();
        let values = || {
            self.terms
                .list(&self.list(&items(&parts[1][1..parts[1].len() - 1])))
        };
        let (rule, operands) = match name {
            "h" => (Rule::Hypothesis, 0),
            "fact" => (Rule::Fact(FactId(number() as usize)), 1),
            "assume" => (Rule::Assume(number()), 1),
            "apply" => (Rule::Apply, 0),
            "fix" => (Rule::Fix(values()), 1),
            "instantiate" => (Rule::Instantiate(values()), 1),
            "trivial" => (Rule::Trivial, 0),
            "absurd" => (Rule::Absurd, 0),
            "classical" => (Rule::Classical, 0),
            "pair" => (Rule::Pair, 0),
            "disjoin" => (Rule::Disjoin, 0),
            "witness" => (Rule::Witness(values()), 1),
            "exhaust" => (Rule::Exhaust(number()), 1),
            "expand" => (Rule::Expand, 0),
            "choose" => (Rule::Choose(self.term(parts[1])), 1),
            "reflexivity" => (Rule::Reflexivity, 0),
            "symmetry" => (Rule::Symmetry, 0),
            "rewrite" => (Rule::Rewrite(self.term(parts[1])), 1),
            "convert" => (Rule::Convert, 0),
            _ => panic!("no rule {name}"),
        };
        let premises: Vec<_> = parts[1 + operands..]
            .iter()
            .map(|premise| self.proof(premise))
            .collect();
        self.proofs.node(rule, &premises, self.term(parts[0]))
    }
}
