//! A client of the first release. It has no wildcard in a match and no `..` in a literal or a
//! pattern, so it stops compiling if a type that was released as exhaustive grows.

use std::path::PathBuf;
use vdkc::backends::lpi::{
    Binder, Cast, Command, Constant, Global, Rewrite, Role, Script, Term, Var,
};
use vdkc::backends::{self, Backend, BinderSyntax, Level, Naming, Printer, Syntax};
use vdkc::{
    Axiom, Diagnostic, Error, Hole, Options, Report, Severity, Source, Span, Style, Target,
    Unconfirmed,
};

const PROOF: &str = "fof(f1, axiom, p & q). fof(f2, conjecture, p).
    fof(f3, plain, p, inference(cnf_transformation,[],[f1])).
    fof(f4, plain, ~p, inference(negated_conjecture,[],[f2])).
    fof(f5, plain, $false, inference(resolution,[],[f3,f4])).";

/// Prints what kind of thing each command is, with one of its terms and the size of that.
struct Outline;

impl Syntax for Outline {
    const LAMBDA: BinderSyntax = BinderSyntax {
        before: "fn ",
        colon: ":",
        after: ".",
    };
    const PI: BinderSyntax = BinderSyntax {
        before: "all ",
        colon: ":",
        after: ".",
    };
    const ARROW: &'static str = ">";
}

fn size(term: Term<'_>) -> usize {
    use Constant::*;
    use Rewrite::*;
    match term {
        Term::Constant(
            Prop | Prf | Set | El | Iota | Inhabit | True | False | Not | And | Or | Imp | Iff
            | Forall | Exists | ForallPoly | ExistsPoly | Eq | Trivial | Refl | Sym | IffIntro
            | IffSplit | Classical | Choose | Chosen | ChoosePoly | ChosenPoly,
        )
        | Term::Global(Global { name: _, role: _ })
        | Term::Var(Var(_)) => 1,
        Term::Apply(parts) => parts.iter().copied().map(size).sum(),
        Term::Arrow(&[domain, codomain]) => size(domain) + size(codomain),
        Term::Lambda(&Binder { var: _, ty, body }) | Term::Pi(&Binder { var: _, ty, body }) => {
            ty.map_or(0, size) + size(body)
        }
        Term::Cast(&Cast {
            rule,
            operands: _,
            proof,
        }) => match rule {
            UnfoldFalse | UnfoldAnd | FoldAnd | UnfoldOr | FoldOr | UnfoldExists | FoldExists
            | UnfoldEq => size(proof),
        },
    }
}

impl Backend for Outline {
    fn name(&self) -> &'static str {
        "outline"
    }

    fn extension(&self) -> &'static str {
        "txt"
    }

    fn naming(&self) -> Naming {
        Naming {
            reserved: &["fn", "all"],
            brackets: None,
        }
    }

    fn infers_binder_types(&self) -> bool {
        true
    }

    fn prelude(&self, script: &Script) -> String {
        backends::prelude_parts(
            self,
            script,
            ["base\n", "classical\n", "choice\n", "sort choice\n"],
        )
    }

    fn command(&self, script: &Script, command: &Command<'_>, out: &mut String) {
        let (global, shown) = match *command {
            Command::Declare { global, ty } => (global, ty),
            Command::Define { global, ty, body } => (global, ty.unwrap_or(body)),
            Command::Qed {
                ty: _,
                formula,
                proof: _,
            } => (
                Global {
                    name: "qed",
                    role: Role::Theorem,
                },
                formula,
            ),
        };
        let keyword = match global.role {
            Role::Sort | Role::Symbol => "given ",
            Role::Axiom | Role::Hole => "assumed ",
            Role::Definition | Role::Theorem => "made ",
        };
        let level = match Level::Open {
            level @ (Level::Open | Level::Operand | Level::Argument) => level,
        };
        Printer::<Self>::new(script, out)
            .text(keyword)
            .text(global.name)
            .text(" ")
            .term(shown, level)
            .text(&format!(" #{}", size(shown)))
            .text("\n");
    }
}

fn compile(source: &Source, target: Target<'_>) -> Result<(String, Report), Error> {
    let step = match target {
        Target::Ast | Target::Clauses | Target::Dot | Target::Elab | Target::Lpi => {
            Some("f3".to_owned())
        }
        Target::Script(_) => None,
    };
    let mut out = Vec::new();
    let report = vdkc::compile(
        source,
        target,
        &Options {
            optimise: true,
            step,
        },
        &mut out,
    )?;
    Ok((String::from_utf8(out).unwrap(), report))
}

/// The exit status and the message.
fn describe(error: Error, source: &Source) -> (u8, String) {
    let (status, diagnostic) = match error {
        Error::Wrong(diagnostic) => (1, diagnostic),
        Error::Unreadable(diagnostic) => (2, diagnostic),
        Error::Output(error) => (
            2,
            Diagnostic {
                message: error.to_string(),
                labels: Vec::new(),
                help: None,
            },
        ),
    };
    let severity @ (Severity::Error | Severity::Warning) = Severity::Error;
    let style @ (Style::Plain | Style::Coloured) = Style::Plain;
    (status, source.render(&diagnostic, severity, style))
}

fn confirm(proof: &str, problem: &str) -> Result<Report, (u8, String)> {
    let (source, file) = (
        Source::new("proof", proof).unwrap(),
        tempfile::NamedTempFile::new().unwrap(),
    );
    std::fs::write(&file, problem).unwrap();
    let (_, mut report) = compile(&source, Target::Script(&Outline)).unwrap();
    let confirmed = vdkc::confirm_inputs(&source, &mut report, file.path(), &[PathBuf::from(".")]);
    confirmed.map(|()| report).map_err(|refusal| {
        let Unconfirmed { error, file } = *refusal;
        describe(error, file.as_ref().unwrap_or(&source))
    })
}

#[test]
fn a_back_end_of_the_release_gets_its_commands() {
    let source = Source::read("proof", PROOF.as_bytes()).unwrap();
    let (text, _) = compile(&source, Target::Script(&Outline)).unwrap();
    let expected = "base\nclassical\ngiven p Prop #1\ngiven q Prop #1\nmade conjecture Prop #1\n\
        assumed ax_f1 Prf (and p q) #4\nmade f5 Prf (not conjecture)>Prf false #5\nmade qed p #1\n";
    assert_eq!(text, expected);
    for target in [
        Target::Ast,
        Target::Clauses,
        Target::Dot,
        Target::Elab,
        Target::Lpi,
    ] {
        assert!(compile(&source, target).unwrap().0.contains("f3"));
    }
    assert_eq!(
        vdkc::locate(&source, "f1"),
        Some(Span { start: 0, end: 22 })
    );
    let mut problem = Vec::new();
    vdkc::slice(&source, "f3", &mut problem).unwrap();
    assert!(problem.ends_with(b"fof(f3, conjecture, p).\n"));
}

#[test]
fn confirm_inputs_names_the_inputs() {
    let report = confirm(PROOF, "fof(both, axiom, q & p). fof(goal, conjecture, p).").unwrap();
    assert_eq!(
        report.axioms,
        [Axiom {
            step: "f1".to_owned(),
            name: Some("both".to_owned())
        }]
    );
    assert_eq!(
        report.conjectures,
        [Axiom {
            step: "f2".to_owned(),
            name: Some("goal".to_owned())
        }]
    );
    assert!(report.holes.is_empty());
}

#[test]
fn confirm_inputs_finds_what_the_problem_does_not_give() {
    let report = confirm(
        PROOF,
        "fof(a, axiom, p & q). fof(goal, conjecture, p). fof(other, conjecture, r).",
    )
    .unwrap();
    let [
        Hole {
            step,
            rule,
            warning: _,
        },
    ] = &report.holes[..]
    else {
        panic!("{:?}", report.holes)
    };
    assert_eq!([step, rule], ["other", "conjecture"]);

    let merging = "tff(1, axiom, ![X,Y]: X = Y). tff(2, axiom, a != b). tff(3, plain, $false, inference(resolution,[],[1,2])).";
    let sorted = "tff(t, type, t: $tType). tff(a, type, a: t). tff(b, type, b: t). tff(1, axiom, ![X,Y]: X = Y). tff(2, axiom, a != b).";
    for (proof, problem, status, message) in [
        (
            PROOF,
            "fof(a, axiom, p | q). fof(goal, conjecture, p).",
            1,
            "step f1 is not a formula",
        ),
        (
            PROOF,
            "fof(a, axiom, p & q). fof(goal, conjecture, p(X)).",
            2,
            "no quantifier binds X",
        ),
        (merging, sorted, 1, "the problem has the symbol b: t"),
    ] {
        let (found, said) = confirm(proof, problem).unwrap_err();
        assert!(found == status && said.contains(message), "{found}: {said}");
    }
}
