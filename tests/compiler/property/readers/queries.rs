//! The reader of SMT-LIB takes from a random script just the assertions of its first query.
//!
//! The model is a solver that copies its whole state at each `push`. It shares nothing with the
//! reader, which only selects commands.

use super::scope::pick;
use crate::compiled::{PLAIN, backend, compile_for};
use crate::sketch::expand;
use fastrand::Rng;
use std::collections::BTreeSet;
use vdkc::Error;

const NAMES: [&str; 3] = ["a", "b", "c"];
const SCRIPTS_PER_SEED: usize = 4;
const LEAST_PERCENT_READ: usize = 30;

#[derive(Clone, Copy)]
enum Command {
    Declare(&'static str),
    Assert(&'static str),
    Push(usize),
    Pop(usize),
    Reset,
    ResetAssertions,
    GlobalDeclarations,
    Check,
    CheckAssuming(&'static str),
    Exit,
    Idle(&'static str),
}

impl Command {
    fn text(self) -> String {
        match self {
            Self::Declare(name) => format!("(declare-const {name} Bool)"),
            Self::Assert(name) => format!("(assert {name})"),
            Self::Push(count) => format!("(push {count})"),
            Self::Pop(count) => format!("(pop {count})"),
            Self::Reset => "(reset)".to_owned(),
            Self::ResetAssertions => "(reset-assertions)".to_owned(),
            Self::GlobalDeclarations => "(set-option :global-declarations true)".to_owned(),
            Self::Check => "(check-sat)".to_owned(),
            Self::CheckAssuming(name) => format!("(check-sat-assuming ({name}))"),
            Self::Exit => "(exit)".to_owned(),
            Self::Idle(text) => text.to_owned(),
        }
    }
}

#[derive(Clone, Default)]
struct Context {
    declared: BTreeSet<&'static str>,
    asserted: Vec<&'static str>,
}

#[derive(Clone, Default)]
struct Solver {
    context: Context,
    saved: Vec<Context>,
    is_global: bool,
}

impl Solver {
    /// Fails on an error, and if an assertion is lost, since Vampire would keep it.
    fn run(&mut self, command: Command) -> Option<()> {
        let before = self.context.clone();
        match command {
            Command::Declare(name) => self.context.declared.insert(name).then_some(())?,
            Command::Assert(name) | Command::CheckAssuming(name) => {
                let name = self.context.declared.get(name)?;
                self.context.asserted.push(name);
            }
            Command::Push(count) => self.saved.extend(vec![before.clone(); count]),
            Command::Pop(count) => {
                for _ in 0..count {
                    self.context = self.saved.pop()?;
                }
            }
            Command::Reset => *self = Self::default(),
            Command::ResetAssertions => {
                self.context = Context::default();
                self.saved.clear();
            }
            Command::GlobalDeclarations => self.is_global = true,
            Command::Check | Command::Exit | Command::Idle(_) => {}
        }
        if self.is_global {
            self.context.declared.extend(before.declared);
        }
        (self.context.asserted.len() >= before.asserted.len()).then_some(())
    }
}

/// What the first query asserts, unless the script must be refused.
fn question(script: &[Command]) -> Option<Vec<&'static str>> {
    let is_query = |command| matches!(command, Command::Check | Command::CheckAssuming(_));
    let mut commands = script
        .iter()
        .copied()
        .take_while(|command| !matches!(command, Command::Exit));
    let mut solver = Solver::default();
    while let Some(command) = commands.next() {
        solver.run(command)?;
        match command {
            Command::CheckAssuming(_) if commands.any(is_query) => return None,
            _ if is_query(command) => break,
            _ => {}
        }
    }
    Some(solver.context.asserted)
}

fn random_command(rng: &mut Rng) -> Command {
    const IDLE: [&str; 3] = ["(echo \"(pop 1)\")", "(get-info :name)", "; (reset)\n"];
    let name = pick(rng, &NAMES);
    match rng.u8(..48) {
        0..14 => Command::Declare(name),
        14..28 => Command::Assert(name),
        28..34 => Command::Push(rng.usize(..3)),
        34..40 => Command::Pop(rng.usize(..3)),
        40 => Command::Reset,
        41 => Command::ResetAssertions,
        42 | 43 => Command::Check,
        44 => Command::CheckAssuming(name),
        45 => Command::Exit,
        _ => Command::Idle(pick(rng, &IDLE)),
    }
}

/// Few of its commands are at fault, and none declares a name that is in force: the reader does not
/// look into a declaration that is taken back.
fn random_script(rng: &mut Rng) -> Vec<Command> {
    let mut script = Vec::from_iter((rng.u8(..4) == 0).then_some(Command::GlobalDeclarations));
    let mut solver = Solver {
        is_global: !script.is_empty(),
        ..Solver::default()
    };
    for _ in 0..rng.usize(8..24) {
        let (command, mut next) = (random_command(rng), solver.clone());
        if next.run(command).is_some() {
            solver = next;
        } else if matches!(command, Command::Declare(_)) || rng.u8(..10) > 0 {
            continue;
        }
        script.push(command);
    }
    script
}

/// Whether the problem has the assertion, unless it is refused.
fn gives(problem: &str, name: &str) -> Option<bool> {
    match compile_for(Some(problem), &expand(name), backend("dk"), PLAIN) {
        Ok(compiled) => Some(compiled.holes().is_empty()),
        Err(Error::Wrong(_)) => Some(false),
        Err(_) => None,
    }
}

#[test]
fn the_first_query_is_read_rightly() {
    let (mut scripts, mut read) = (0, 0);
    for seed in crate::property::seeds() {
        let rng = &mut Rng::with_seed(seed);
        for _ in 0..SCRIPTS_PER_SEED {
            let script = random_script(rng);
            let text = String::from_iter(script.iter().map(|command| command.text()));
            let text = format!("; A random script.\n{text}");
            let asserted = question(&script);
            for name in NAMES {
                let expected = asserted.as_ref().map(|names| names.contains(&name));
                assert_eq!(gives(&text, name), expected, "seed {seed}, {name}: {text}");
            }
            scripts += 1;
            read += usize::from(asserted.is_some_and(|names| !names.is_empty()));
        }
    }
    assert!(
        read * 100 >= scripts * LEAST_PERCENT_READ,
        "only {read} of {scripts} scripts assert something"
    );
}
