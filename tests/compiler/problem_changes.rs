//! The problem changes under a fixed proof. Whatever is then proved must have no small
//! countermodel. The problem is kept as data, and evaluated by code that shares nothing with the
//! compiler.

use crate::common::Checker;
use fastrand::Rng;
use std::collections::BTreeSet;
use vdkc::backends::Backend;
use vdkc::{Compilation, Source, Target};

const SEEDS: u64 = 400;

/// It declares nothing, so that it can be read under any types.
const PROOF: &str = "
    tff(f1, axiom, ![X, Y]: X = Y, file('problem.p', one)).
    tff(f2, axiom, p(a), file('problem.p', start)).
    tff(f3, axiom, p(b) => q(b), file('problem.p', step)).
    tff(f4, conjecture, q(b), file('problem.p', goal)).
    tff(f5, plain, ~q(b), inference(negated_conjecture, [], [f4])).
    tff(f6, plain, ~p(b) | q(b), inference(cnf_transformation, [], [f3])).
    tff(f7, plain, p(b), inference(superposition, [], [f2, f1])).
    tff(f8, plain, $false, inference(unit_resulting_resolution, [], [f6, f7, f5])).";

const SORTS: [&str; 2] = ["$i", "s"];
const SYMBOLS: [&str; 4] = ["a", "b", "p", "q"];

#[derive(Clone, Copy)]
enum Formula {
    /// The sort at this position has one element.
    Singleton(usize),
    /// A predicate of a constant, both by their position among the two.
    Atom(usize, usize),
    Implies([usize; 2], [usize; 2]),
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Inline,
    Included,
    /// In an included file whose selection leaves it out.
    Unselected,
    /// Only in a library file that a file beside the problem hides.
    Hidden,
    Commented(&'static str, &'static str),
}

#[derive(Clone)]
struct Entry {
    name: String,
    role: &'static str,
    formula: Formula,
    place: Place,
}

struct Problem {
    /// The sort of each constant, then of the argument of each predicate.
    sorts: [usize; 4],
    entries: Vec<Entry>,
}

/// Each sort has one or two elements, `0` and `1`. A predicate is a set of bits.
struct Model {
    sizes: [usize; 2],
    constants: [usize; 2],
    predicates: [usize; 2],
}

impl Formula {
    fn random(rng: &mut Rng) -> Self {
        let [first, second] = [(); 2].map(|()| [rng.usize(..2), rng.usize(..2)]);
        [
            Self::Singleton(first[0]),
            Self::Atom(first[0], first[1]),
            Self::Implies(first, second),
        ][rng.usize(..3)]
    }

    fn atoms(self) -> Vec<[usize; 2]> {
        match self {
            Self::Singleton(_) => Vec::new(),
            Self::Atom(predicate, constant) => vec![[predicate, constant]],
            Self::Implies(first, second) => vec![first, second],
        }
    }

    fn text(self) -> String {
        let atom = |[predicate, constant]: [usize; 2]| {
            format!("{}({})", SYMBOLS[2 + predicate], SYMBOLS[constant])
        };
        match self {
            Self::Singleton(sort) => format!("![X: {0}, Y: {0}]: Y = X", SORTS[sort]),
            _ => self
                .atoms()
                .into_iter()
                .map(atom)
                .collect::<Vec<_>>()
                .join(" => "),
        }
    }

    fn holds(self, model: &Model) -> bool {
        let atom = |[predicate, constant]: [usize; 2]| {
            model.predicates[predicate] >> model.constants[constant] & 1 == 1
        };
        match self {
            Self::Singleton(sort) => model.sizes[sort] == 1,
            Self::Atom(predicate, constant) => atom([predicate, constant]),
            Self::Implies(first, second) => !atom(first) || atom(second),
        }
    }
}

impl Problem {
    fn original() -> Self {
        let entries = [
            ("one", "axiom", Formula::Singleton(0)),
            ("start", "axiom", Formula::Atom(0, 0)),
            ("step", "axiom", Formula::Implies([0, 1], [1, 1])),
            ("goal", "conjecture", Formula::Atom(1, 1)),
        ];
        let entries = entries.map(|(name, role, formula)| Entry {
            name: name.to_owned(),
            role,
            formula,
            place: Place::Inline,
        });
        Self {
            sorts: [0; 4],
            entries: entries.to_vec(),
        }
    }

    /// Gives the kind of the change.
    fn change(&mut self, rng: &mut Rng) -> &'static str {
        let at = rng.usize(..self.entries.len());
        let roles = [
            "axiom",
            "lemma-local",
            "conjecture",
            "conjecture-local",
            "question",
            "claim",
            "unknown",
        ];
        let comments = [
            ("% 0.01/0.02 ", ""),
            ("% old:\r", ""),
            ("/* ", " */"),
            ("%\x1b[0m ", ""),
        ];
        match rng.u8(..6) {
            0 => {
                let all = rng.bool();
                self.sorts
                    .iter_mut()
                    .for_each(|sort| *sort = usize::from(all || rng.bool()));
                "type"
            }
            1 => {
                self.entries[at].role = roles[rng.usize(..roles.len())];
                "role"
            }
            2 => {
                self.entries[at].formula = Formula::random(rng);
                "formula"
            }
            3 => {
                let (name, role) = (
                    format!("extra{}", self.entries.len()),
                    roles[rng.usize(..roles.len())],
                );
                self.entries.push(Entry {
                    name,
                    role,
                    formula: Formula::random(rng),
                    place: Place::Inline,
                });
                "formula"
            }
            4 => {
                self.entries[at].place =
                    [Place::Included, Place::Unselected, Place::Hidden][rng.usize(..3)];
                "include"
            }
            _ => {
                let (before, after) = comments[rng.usize(..comments.len())];
                self.entries[at].place = Place::Commented(before, after);
                "comment"
            }
        }
    }

    fn is_refuted(&self) -> bool {
        let present = || {
            self.entries
                .iter()
                .filter(|entry| matches!(entry.place, Place::Inline | Place::Included))
        };
        let with_role = |starts: &'static [&str]| {
            present()
                .filter(move |entry| starts.iter().any(|start| entry.role.starts_with(start)))
                .map(|entry| entry.formula)
        };
        let fits =
            |[predicate, constant]: [usize; 2]| self.sorts[2 + predicate] == self.sorts[constant];
        let mut models = (0..256).map(|bits: usize| {
            let sizes = [1 + (bits & 1), 1 + (bits >> 1 & 1)];
            let constants = [0, 1].map(|at| (bits >> (2 + at) & 1) % sizes[self.sorts[at]]);
            Model {
                sizes,
                constants,
                predicates: [bits >> 4 & 3, bits >> 6],
            }
        });
        // An ill-typed problem says nothing, so nothing may be proved of it.
        !present().flat_map(|entry| entry.formula.atoms()).all(fits)
            || models.any(|model| {
                let goals: Vec<_> = with_role(&["conjecture", "question"]).collect();
                with_role(&["axiom", "lemma"]).all(|axiom| axiom.holds(&model))
                    && (goals.is_empty() || !goals.iter().all(|goal| goal.holds(&model)))
            })
    }

    /// Each file with its text.
    fn files(&self) -> [(&'static str, String); 3] {
        let lines = |wanted: fn(Place) -> bool| -> String {
            let line = |entry: &Entry| {
                let (before, after) = if let Place::Commented(before, after) = entry.place {
                    (before, after)
                } else {
                    ("", "")
                };
                format!(
                    "{before}tff({}, {}, {}).{after}\n",
                    entry.name,
                    entry.role,
                    entry.formula.text()
                )
            };
            self.entries
                .iter()
                .filter(|entry| wanted(entry.place))
                .map(line)
                .collect()
        };
        let mut problem = "tff(s, type, s: $tType).\n".to_owned();
        for (at, (symbol, sort)) in SYMBOLS
            .iter()
            .zip(self.sorts)
            .enumerate()
            .filter(|(_, (_, sort))| *sort == 1)
        {
            problem += &format!(
                "tff({symbol}, type, {symbol}: {}{}).\n",
                SORTS[sort],
                if at < 2 { "" } else { " > $o" }
            );
        }
        let selected = self
            .entries
            .iter()
            .filter(|entry| entry.place != Place::Unselected);
        let selection: String = selected.map(|entry| format!(",{}", entry.name)).collect();
        problem += &format!("include('part.ax', [none{selection}]).\n");
        [
            (
                "problem.p",
                problem + &lines(|place| matches!(place, Place::Inline | Place::Commented(..))),
            ),
            (
                "part.ax",
                lines(|place| matches!(place, Place::Included | Place::Unselected)),
            ),
            (
                "library/part.ax",
                lines(|place| !matches!(place, Place::Inline)),
            ),
        ]
    }

    /// The script, if it has no hole.
    fn prove(&self, backend: &dyn Backend) -> Option<String> {
        let folder = tempfile::tempdir().unwrap();
        std::fs::create_dir(folder.path().join("library")).unwrap();
        self.files()
            .iter()
            .for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
        let (proof, mut script) = (Source::new("proof", PROOF).unwrap(), Vec::new());
        let compilation = Compilation::new(&proof)
            .problem(folder.path().join("problem.p"))
            .include(folder.path().join("library"));
        let report = compilation
            .write(Target::Script(backend), &mut script)
            .ok()?;
        report
            .holes
            .is_empty()
            .then(|| String::from_utf8(script).unwrap())
    }
}

#[test]
fn what_is_proved_has_no_small_countermodel() {
    let (checker, backend) = (Checker::installed()[0], crate::compiled::backend("dk"));
    assert!(!Problem::original().is_refuted() && Problem::original().prove(backend).is_some());
    let (mut fatal, mut harmless) = (BTreeSet::new(), BTreeSet::new());
    for seed in 0..SEEDS {
        let (rng, mut problem) = (&mut Rng::with_seed(seed), Problem::original());
        let kinds: Vec<_> = (0..rng.u8(1..=3)).map(|_| problem.change(rng)).collect();
        if let Some(script) = problem.prove(backend) {
            assert!(
                !problem.is_refuted(),
                "seed {seed} is proved: {:#?}",
                problem.files()
            );
            assert_eq!(checker.check(&script), Ok(()), "seed {seed}");
            harmless.extend(kinds);
        } else if problem.is_refuted() && kinds.len() == 1 {
            fatal.extend(kinds);
        }
    }
    assert_eq!(
        Vec::from_iter(fatal),
        ["comment", "formula", "include", "role", "type"]
    );
    assert!(
        ["formula", "include", "role"]
            .iter()
            .all(|kind| harmless.contains(kind)),
        "{harmless:?}"
    );
}
