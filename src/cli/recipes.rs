//! The outside checkers: how each is called, and how it says where a script fails.

use clap::ValueEnum;

/// In the order in which `PATH` is searched for them.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Checker {
    Dk,
    Kocheck,
    Lambdapi,
    #[value(alias = "rocq")]
    Coqc,
    Agda,
}

/// One way to call a checker.
#[derive(Clone, Copy)]
pub struct Recipe {
    pub program: &'static str,
    /// The name of the back end that writes its scripts.
    pub backend: &'static str,
    /// They come before the name of the script, which is in the current folder.
    pub arguments: &'static [&'static str],
    /// A command that installs it.
    pub install: &'static str,
    pub place: Place,
}

/// How a checker's output names the command that it rejects.
#[derive(Clone, Copy)]
pub enum Place {
    /// Its line number follows this text.
    LineAfter(&'static str),
    /// The checker logs each command that it has read, with this text before the name. So for a
    /// type error, and only then, it is the last one.
    LastNameAfter(&'static str),
}

impl Checker {
    /// The usual way to call it.
    pub fn recipe(self) -> Recipe {
        match self {
            Self::Dk => Recipe {
                program: "dk",
                backend: "dk",
                arguments: &["check", "-q"],
                install: "opam install dedukti",
                place: Place::LineAfter("line:"),
            },
            Self::Kocheck => Recipe {
                program: "kocheck",
                backend: "dk",
                arguments: &[],
                install: "cargo install kocheck",
                place: Place::LastNameAfter("Introduce symbol "),
            },
            Self::Lambdapi => Recipe {
                program: "lambdapi",
                backend: "lp",
                arguments: &["check", "-v0", "--lib-root", "."],
                install: "opam install lambdapi",
                place: Place::LineAfter("proof.lp:"),
            },
            Self::Coqc => Recipe {
                program: "coqc",
                backend: "rocq",
                arguments: &[],
                install: "apt install coq",
                place: Place::LineAfter("\", line "),
            },
            Self::Agda => Recipe {
                program: "agda",
                backend: "agda",
                arguments: &["--safe", "--no-libraries"],
                install: "apt install agda-bin",
                place: Place::LineAfter("proof.agda:"),
            },
        }
    }

    /// Each way to call it, the usual one first.
    pub fn recipes(self) -> Vec<Recipe> {
        let mut recipes = vec![self.recipe()];
        // Rocq 9 may come without `coqc`.
        if self == Self::Coqc {
            recipes.push(Recipe {
                program: "rocq",
                arguments: &["compile"],
                ..self.recipe()
            });
        }
        recipes
    }
}
