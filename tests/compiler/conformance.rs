//! What every back end must do, judged by its real checkers.

use crate::common::CHECKERS;
use crate::common::Checker;
use crate::compiled::{Compiled, LEVELS, OPTIMISED, PLAIN, compile};
use crate::sketch::{OPEN_END, expand};
use crate::table;
use std::collections::BTreeSet;
use std::path::Path;
use vdkc::backends::lpi::{Command, Constant, Logic, Role, Script, Term};
use vdkc::backends::{self, Backend, Naming};
use vdkc::{Options, Source, Target};

/// A sketch that uses all of the prelude and every kind of command.
const EVERYTHING: &str = "
    type bag: $tType > $tType; type key: $tType; type k: key; type spare: key; type lit: $o
    type has: !>[A: $tType]: ((bag(A) * A) > $o); type one: !>[A: $tType]: (A > bag(A))
    type wet: $i > $o; type sK0: $tType; type sK1: sK0; type sP0: !>[A: $tType]: (A > $o)
    ! [A: $tType, X: A] : ? [B: bag(A)] : ~has(A,B,X) <- conjecture
    ~ ! [A: $tType, X: A] : ? [B: bag(A)] : ~has(A,B,X) <- negated_conjecture 1
    ? [A: $tType, X: A] : ! [B: bag(A)] : has(A,B,X) <- ennf_transformation 2
    ! [B: bag(sK0)] : has(sK0,B,sK1) <- skolemize 3 +sK0 +sK1
    ! [A: $tType, X: A, Y: A] : (has(A,one(A,X),Y) <=> (X = Y & $true))
    ! [A: $tType, X: A, Y: A] : (has(A,one(A,X),Y) <=> Y = X) <- true_and_false_elimination 5
    ! [A: $tType, X: A, Y: A] : (~has(A,one(A,X),Y) | X = Y) <- cnf_transformation 6
    ! [X: key] : (~has(key,one(key,X),k) | X = k) <- factoring 7
    ! [A: $tType, X: A] : (sP0(A,X) <=> ? [B: bag(A)] : has(A,B,X)) <- predicate_definition_introduction +sP0
    (lit => ? [B: bag(key)] : has(key,B,k)) | $false; ~lit | sP0(key,k) <- definition_folding 10 9
    ! [A: $tType, X: A, Y] : (X != X | wet(Y)); k = spare <- guess 11
    ! [Y] : wet(Y) <- equality_resolution 12
    ! [X: key] : (~has(key,one(key,X),spare) | X = k) <- superposition 8 13
    lit & ? [Y] : ($false | ~~wet(Y) | lit); (? [Y] : (lit | wet(Y))) & lit <- flattening 16
    ~(lit => $false) | (lit & $false); ~(~lit | $false) <- true_and_false_elimination 18";

/// Keywords of the targets, and names from their libraries.
const RISKY_WORDS: &str = "
    def thm defac defacu injective private require assert symbol rule with in let open as opaque constant
    begin end type left right on off set flag print compute notation prefix infix assume apply refine have
    assumption focus first_hyp all_hyps at by cofix else exists exists2 fix for forall fun if is match mod of return struct then using where
    nat bool list unit tt conj ex ex_intro eq_refl or_introl exact id
    el em o step_f1 f1 f2 s_x";

/// Names that mean something to whoever audits a script, and those where `_` or a keyword may
/// confuse a parser.
const RISKY_SPELLINGS: &str = "
    qed conjecture admit admitted ax sorry law ax_f1 sorry_f13 x x_2 x_1 x__y x_in_y x_ data_x no_eta_equality
    data field module record variable mutual fst snd";

const QUOTED: [&str; 22] = [
    "'A'",
    "'B0'",
    "'Type'",
    "'Prop'",
    "'TYPE'",
    "'Qed'",
    "'_'",
    "'1'",
    "'a b'",
    "'a_b'",
    "'a.b'",
    "'a|b'",
    "'{|x|}'",
    "'(; x'",
    "'(* x'",
    "'/* x // y'",
    "'x := y.'",
    "'\"'",
    r"'it\'s'",
    r"'a\\b'",
    "'#PRINT'",
    "'x -> x'",
];

fn words(text: &str) -> BTreeSet<&str> {
    text.split(|other: char| !other.is_ascii_alphanumeric() && other != '_')
        .collect()
}

/// The lists above, and every word of every prelude.
fn awkward_names() -> BTreeSet<String> {
    let mut text = RISKY_WORDS.to_owned() + RISKY_SPELLINGS;
    for &backend in backends::all() {
        text += &format!(" {} ", backend.naming().reserved.join(" "));
        text += compiled(&expand(EVERYTHING), backend, PLAIN).prelude();
    }
    let words = words(&text)
        .into_iter()
        .filter(|word| word.starts_with(|first: char| first.is_ascii_lowercase()));
    // These are polymorphic in the sketch.
    words
        .filter(|word| !["has", "one"].contains(word))
        .chain(QUOTED)
        .map(str::to_owned)
        .collect()
}

/// No installed Lambdapi may know these yet, so no checker would notice.
#[test]
fn the_newer_keywords_of_lambdapi_are_avoided() {
    for word in ["assumption", "focus", "first_hyp", "all_hyps"] {
        let compiled = crate::compiled::emit(
            &expand(&format!("{word}; ~{word}; $false <- resolution 1 2")),
            "lp",
            PLAIN,
        );
        assert!(
            compiled
                .body()
                .starts_with(&format!("constant symbol {word}_2 : Prop;")),
            "{}",
            compiled.body()
        );
    }
}

/// [`EVERYTHING`], with each name as that of a step, a sort, a predicate and a function of two
/// arities.
fn everything_with(names: &[&str]) -> String {
    let proof = expand(EVERYTHING);
    let (mut lines, mut steps) = (String::new(), String::new());
    for (at, name) in names.iter().enumerate() {
        let step = if proof.contains(&format!("tff({name},")) {
            format!("step_{at}")
        } else {
            name.to_string()
        };
        let clause = format!("! [X: {name}, Y] : (is_any({name},X) | {name}(Y,{name}(Y))");
        lines += &format!(
            "tff(sort_{at},type,{name}: $tType).
             tff(input_{at},axiom,{clause} | {name}(Y,Y,Y) != {name}(Y,Y,Y))).
             tff({step},plain,{clause}),inference(trivial_inequality_removal,[],[input_{at}])).\n"
        );
        steps += &format!("{step},");
    }
    let end = format!("inference({OPEN_END},[],[");
    format!(
        "tff(is_any,type,is_any: !>[A: $tType]: (A > $o)).\n{lines}{}",
        proof.replace(&end, &(end.clone() + &steps))
    )
}

#[track_caller]
fn compiled(proof: &str, backend: &dyn Backend, optimise: bool) -> Compiled {
    compile(proof, backend, optimise).unwrap_or_else(|error| panic!("{}: {error}", backend.name()))
}

/// A back end that lets `change` replace each command before another back end prints it.
struct Tampered<'b> {
    backend: &'b dyn Backend,
    change: for<'c> fn(Command<'c>) -> Command<'c>,
}

impl Backend for Tampered<'_> {
    fn name(&self) -> &'static str {
        self.backend.name()
    }

    fn extension(&self) -> &'static str {
        self.backend.extension()
    }

    fn naming(&self) -> Naming {
        self.backend.naming()
    }

    fn infers_binder_types(&self) -> bool {
        self.backend.infers_binder_types()
    }

    fn has_rewrite_rules(&self) -> bool {
        self.backend.has_rewrite_rules()
    }

    fn layout(&self) -> Option<fn(&str) -> String> {
        self.backend.layout()
    }

    fn prelude(&self, script: &Script) -> String {
        self.backend.prelude(script)
    }

    fn command(&self, script: &Script, command: &Command<'_>, out: &mut String) {
        self.backend.command(script, &(self.change)(*command), out);
    }

    fn epilogue(&self) -> &'static str {
        self.backend.epilogue()
    }
}

const TRUTH: Term<'static> = Term::Apply(&[
    Term::Constant(Constant::Prf),
    Term::Constant(Constant::True),
]);
const FALSUM: Term<'static> = Term::Apply(&[
    Term::Constant(Constant::Prf),
    Term::Constant(Constant::False),
]);

fn weaken_axioms(command: Command<'_>) -> Command<'_> {
    match command {
        Command::Declare { global, .. } if global.role == Role::Axiom => {
            Command::Declare { global, ty: TRUTH }
        }
        other => other,
    }
}

fn claim_falsum(command: Command<'_>) -> Command<'_> {
    match command {
        Command::Qed { proof, .. } => Command::Qed {
            ty: FALSUM,
            formula: Term::Constant(Constant::False),
            proof,
        },
        other => other,
    }
}

fn empty_the_lemmas(command: Command<'_>) -> Command<'_> {
    match command {
        Command::Define { global, ty, .. } if global.role == Role::Theorem => Command::Define {
            global,
            ty,
            body: Term::Constant(Constant::Trivial),
        },
        other => other,
    }
}

/// Runs the whole suite on `backend`, whose scripts the checkers of `language` read.
pub fn conforms(backend: &dyn Backend, language: &'static str) {
    assert!(
        CHECKERS.iter().any(|checker| checker.backend == language),
        "{language} has no checker"
    );
    let script = |proof: &str, backend: &dyn Backend, optimise| Compiled {
        language,
        ..compiled(proof, backend, optimise)
    };

    let names = Vec::from_iter(awkward_names());
    // Agda takes minutes over a thousand parameters. It gets few at a time, and only those at risk
    // there.
    let prelude = compiled(&expand(EVERYTHING), backend, PLAIN)
        .prelude()
        .replace('-', "_");
    let (risky, own) = (words(RISKY_SPELLINGS), words(&prelude));
    let is_at_risk =
        |name: &&str| risky.contains(name) || own.contains(name) || QUOTED.contains(name);
    let names = Vec::from_iter(
        names
            .iter()
            .map(String::as_str)
            .filter(|name| language != "agda" || is_at_risk(name)),
    );
    let batches = match language {
        "agda" => Vec::from_iter(names.chunks(24).zip(LEVELS.into_iter().cycle())),
        _ => Vec::from(LEVELS.map(|optimise| (&names[..], optimise))),
    };
    for (batch, optimise) in batches {
        let compiled = script(&everything_with(batch), backend, optimise);
        // Had the open end been proved, the script would lack the steps that it did without.
        assert_eq!(
            Vec::from_iter(compiled.report.holes.iter().map(|hole| &hole.step)),
            ["f13", OPEN_END]
        );
        compiled.assert_checks_if_installed();
        // In Agda a hyphen is part of a name.
        let body = compiled.body().replace('-', "_");
        let words = words(&body);
        assert!(words.contains("ax_f5") && words.contains("qed") && words.contains("sorry_f13"));
        assert!(
            !words
                .iter()
                .any(|word| ["admit", "admitted"].contains(&word.to_lowercase().as_str()))
        );
    }
    for case in table::read("conformance") {
        if let Err(refusal) = compile(&case.proof, backend, OPTIMISED) {
            assert!(!backend.supports(Logic::HigherOrder), "{refusal}");
            assert!(
                refusal
                    .to_string()
                    .contains(&format!("the back end {} does not support", backend.name()))
            );
            continue;
        }
        let compiled = script(&case.proof, backend, OPTIMISED);
        assert_eq!(compiled.holes(), case.blamed, "{}", case.title);
        compiled.assert_checks_if_installed();
    }

    let theorem = expand(
        "p; ~p | q; q <- conjecture; ~q <- negated_conjecture 3; q <- resolution 1 2; $false <- resolution 4 5",
    );
    script(
        &theorem,
        &Tampered {
            backend,
            change: |command| command,
        },
        PLAIN,
    )
    .assert_checks_if_installed();
    if !Checker::exists_for(language) {
        return;
    }
    for change in [weaken_axioms, claim_falsum, empty_the_lemmas] {
        let tampered = script(&theorem, &Tampered { backend, change }, PLAIN);
        for checker in tampered.checkers() {
            assert!(
                checker.check(&tampered.script).is_err(),
                "{} accepts\n{}",
                checker.program,
                tampered.body()
            );
        }
    }
}

#[test]
fn every_registered_back_end_conforms() {
    std::thread::scope(|scope| {
        for &backend in backends::all() {
            let thread = std::thread::Builder::new().name(backend.name().to_owned());
            thread
                .spawn_scoped(scope, move || conforms(backend, backend.name()))
                .expect("a thread");
        }
    });
}

#[test]
fn the_suite_uses_every_constant_and_cast() {
    let mut dump = Vec::new();
    for proof in table::read("conformance")
        .into_iter()
        .map(|case| case.proof)
        .chain([expand(EVERYTHING)])
    {
        let source = Source::new("proof", proof).expect("it is text");
        vdkc::compile(&source, Target::Lpi, &Options::default(), &mut dump).expect("it compiles");
    }
    let dump = String::from_utf8(dump).expect("a dump is UTF-8");
    let words = words(&dump);
    let casts =
        "UnfoldFalse UnfoldAnd FoldAnd UnfoldOr FoldOr UnfoldExists FoldExists UnfoldEq".split(' ');
    let names = Constant::ALL
        .iter()
        .map(|constant| constant.name())
        .chain(casts);
    assert_eq!(
        Vec::from_iter(names.filter(|name| !words.contains(name))),
        [""; 0]
    );
}

#[test]
fn back_ends_refer_to_nothing_else_in_the_crate() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("backends");
    let entries = walkdir::WalkDir::new(&root)
        .into_iter()
        .map(|entry| entry.expect("it can be listed"));
    let sources =
        Vec::from_iter(entries.filter(|entry| entry.path().extension() == Some("rs".as_ref())));
    assert!(sources.len() > backends::all().len());
    for source in sources {
        let text = std::fs::read_to_string(source.path()).expect("it can be read");
        // So many `super`s lead to the module `backends`, and one more leads out of it.
        let depth = source.depth() - usize::from(source.file_name() == "mod.rs");
        for escape in [
            "crate::".to_owned(),
            "super::".repeat(depth + 1),
            "#[path".to_owned(),
        ] {
            assert!(
                !text.contains(&escape),
                "{} has {escape}",
                source.path().display()
            );
        }
    }
}
