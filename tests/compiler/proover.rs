//! The rules of the ProoVer competition.

use fastrand::Rng;
use vdkc::{Compilation, Error, Rules, Source, Target};

/// `good`, `unknown`, or why it is bad.
fn verdict(problem: &str, proof: &str) -> String {
    let (file, source) = (
        tempfile::NamedTempFile::new().unwrap(),
        Source::new("proof", proof).unwrap(),
    );
    std::fs::write(&file, problem).unwrap();
    match Compilation::new(&source)
        .problem(file.path())
        .rules(Rules::ProoVer)
        .write(Target::Lpi, &mut std::io::sink())
    {
        Ok(report) if report.holes.is_empty() => "good".to_owned(),
        Ok(report) => report
            .countermodels
            .first()
            .map_or("unknown".to_owned(), |model| {
                format!("{} is refuted", model.step)
            }),
        Err(failure) if matches!(failure.error, Error::Wrong(_)) => failure.to_string(),
        Err(failure) => panic!("{failure}\n{proof}"),
    }
}

const PROBLEM: &str =
    "fof(key,axiom,! [Door] : ? [Key] : opens(Key,Door)). fof(spare,hypothesis,locked(gate)).
fof(goal,conjecture,? [K,D] : opens(K,D)).";

const PROOF: &str = "fof(a,axiom,! [Door] : ? [Key] : opens(Key,Door),file('p',key)).
fof(h,hypothesis,locked(gate),file('p',spare)).
fof(c,conjecture,? [K,D] : opens(K,D),file('p',goal)).
fof(n,negated_conjecture,! [K,D] : ~opens(K,D),inference(negated_conjecture,[status(cth)],[c])).
fof(s,plain,! [X] : opens(sK0(X),X),inference(skolemize,[status(esa),new_symbols(skolem,[sK0]),skolemize(Key,sK0(Door))],[a])).
fof(i,plain,opens(sK0(m),m),inference(instance,[status(thm),new_symbols(herbrand,[m])],[s])).
fof(unused,plain,? [Z] : locked(Z),inference(weaken,[status(thm)],[h])).
fof(end,plain,$false,inference(consequence,[status(thm)],[i,n])).";

/// Each line has a text of the proof, what replaces it, and words of the verdict.
const CHANGES: &str = "
status(esa), ; status(esa),status(esa), ; good
? [Z] : locked(Z),inference(weaken,[status(thm)],[h]) ; opens(sK0(m),m) | ~opens(sK0(m),m),inference(weaken,[status(thm),new_symbols(herbrand,[m])],[]) ; good
? [Z] : locked(Z) ; ! [Z] : locked(Z) ; unused is refuted
? [Z] : locked(Z),inference(weaken,[status(thm)],[h]) ; opens(other,m),inference(weaken,[status(thm)],[a]) ; unused is refuted
? [Z] : locked(Z),inference(weaken,[status(thm)],[h]) ; opens(sK0(m),m),inference(weaken,[status(thm)],[a]) ; unused is refuted
[status(thm)],[h] ; [status(thm)],[unused] ; depends on itself
[status(thm)],[h] ; [status(esa)],[h] ; must have status(thm)
[status(thm)],[h] ; [],[h] ; must have status(thm)
[status(thm)],[h] ; [status(thm)],[c] ; must have status(cth)
[status(thm)],[h] ; [status(cth)],[h] ; has the conjecture as its one parent
inference(weaken,[status(thm)],[h]) ; introduced(tautology,[]) ; neither a named formula
unused,plain ; unused,axiom ; only a leaf
unused,plain ; unused,negated_conjecture ; has the conjecture as its one parent
h,hypothesis ; h,axiom ; has the role hypothesis
'p',spare ; 'p',other ; has no formula other
h,hypothesis,locked(gate) ; h,hypothesis,locked(gate) | locked(gate) ; differs from spare
status(cth) ; status(thm) ; must have status(cth)
! [K,D] : ~opens(K,D) ; ! [D] : ~opens(sK0(D),D) ; n is refuted
! [K,D] : ~opens(K,D) ; ! [K,D] : (~opens(K,D) & locked(D)) ; n is refuted
status(esa), ; status(esa),status(thm), ; must have status(esa)
[sK0]) ; [sK0,sK1]) ; with one symbol
[sK0]) ; [sK1]) ; does not have the new symbol
,skolemize(Key,sK0(Door)) ; ,other ; one skolemize(
skolemize(Key, ; skolemize(Door, ; not existential
skolemize(Key, ; skolemize(Lock, ; does not bind Lock
sK0(Door) ; sK0 ; exactly the universal variables
sK0(Door) ; sK0(Door,Door) ; exactly the universal variables
sK0 ; gate ; gate is not fresh
],[a])) ; ],[a,h])) ; one parent
: opens(sK0(X),X) ; : (opens(sK0(X),X) | locked(X)) ; is not the parent with the Skolem term
";

#[test]
fn each_breach_is_named() {
    assert_eq!(verdict(PROBLEM, PROOF), "good");
    for line in CHANGES.trim().lines() {
        let [old, new, words] = line.split(" ; ").collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let verdict = verdict(PROBLEM, &PROOF.replace(old, new));
        assert!(
            PROOF.contains(old) && verdict.contains(words),
            "{line}: {verdict}"
        );
    }
}

/// Makes a formula, the same with one variable Skolemised, and the negation normal form of the
/// first one's negation.
struct Generator {
    rng: Rng,
    /// Each variable in scope, with whether it is universal.
    scope: Vec<(String, bool)>,
    count: usize,
    skolemised: Option<(String, String)>,
}

impl Generator {
    /// The last is followed by the normal form of the formula itself.
    fn formula(&mut self, depth: usize, positive: bool) -> [String; 4] {
        match self.rng.u8(..if depth == 0 { 1 } else { 9 }) {
            0 => {
                let names = Vec::from_iter(
                    self.scope
                        .iter()
                        .map(|(name, _)| name.as_str())
                        .chain(["c"]),
                );
                let [x, y] = [(); 2].map(|()| names[self.rng.usize(..names.len())]);
                let atom = [
                    format!("p({x},{y})"),
                    format!("q(f({x}),{y})"),
                    format!("({x} = f({y}))"),
                ][self.rng.usize(..3)]
                .clone();
                let replaced = self
                    .skolemised
                    .as_ref()
                    .map_or(atom.clone(), |(var, term)| atom.replace(var, term));
                [atom.clone(), replaced, format!("~{atom}"), atom]
            }
            1 => {
                let [plain, replaced, denied, normal] = self.formula(depth - 1, !positive);
                [
                    format!("~({plain})"),
                    format!("~({replaced})"),
                    normal,
                    denied,
                ]
            }
            kind @ 2..=5 => {
                let (connective, flips, [dual, own]) = [
                    ("&", [false, false], ["|", "&"]),
                    ("|", [false, false], ["&", "|"]),
                    ("=>", [true, false], ["&", "|"]),
                    ("<=", [false, true], ["&", "|"]),
                ][kind as usize - 2];
                let [left, right] = flips.map(|flips| {
                    let mut forms = self.formula(depth - 1, positive != flips);
                    forms[2..].rotate_left(flips.into());
                    forms
                });
                [0, 1, 2, 3].map(|at| {
                    format!(
                        "({} {} {})",
                        left[at],
                        [connective, connective, dual, own][at],
                        right[at]
                    )
                })
            }
            _ => {
                self.count += 1;
                let (name, is_forall) = (format!("X{}_", self.count), self.rng.bool());
                let is_chosen =
                    is_forall != positive && self.skolemised.is_none() && self.rng.bool();
                if is_chosen {
                    let mut args = Vec::from_iter(
                        self.scope
                            .iter()
                            .filter(|var| var.1)
                            .map(|var| var.0.as_str()),
                    );
                    self.rng.shuffle(&mut args);
                    self.skolemised = Some((
                        name.clone(),
                        if args.is_empty() {
                            "sK0".to_owned()
                        } else {
                            format!("sK0({})", args.join(","))
                        },
                    ));
                }
                self.scope.push((name.clone(), is_forall == positive));
                let body = self.formula(depth - 1, positive);
                self.scope.pop();
                let quantified = |at: usize| {
                    format!(
                        "({} [{name}] : {})",
                        ["?", "!"][usize::from(is_forall != (at == 2))],
                        body[at]
                    )
                };
                [0, 1, 2, 3].map(|at| {
                    if at == 1 && is_chosen {
                        body[1].clone()
                    } else {
                        quantified(at)
                    }
                })
            }
        }
    }
}

#[test]
fn any_one_skolemisation_and_any_negation_is_good() {
    let mut failures = Vec::new();
    for seed in 0..3000 {
        let mut generator = Generator {
            rng: Rng::with_seed(seed),
            scope: Vec::new(),
            count: 0,
            skolemised: None,
        };
        let [formula, result, denied, _] = generator.formula(3 + seed as usize % 4, true);
        let Some((var, term)) = generator.skolemised else {
            continue;
        };
        let problem =
            format!("fof(a,axiom,{formula}). fof(b,axiom,$false). fof(c,conjecture,{formula}).");
        let proof = format!(
            "fof(a,axiom,{formula},file(p,a)). fof(b,axiom,$false,file(p,b)). fof(c,conjecture,{formula},file(p,c)).
             fof(n,negated_conjecture,{denied},inference(negated_conjecture,[status(cth)],[c])).
             fof(s,plain,{result},inference(skolemize,[status(esa),new_symbols(skolem,[sK0]),skolemize({var},{term})],[a])).
             fof(end,plain,$false,inference(consequence,[status(thm)],[s,n,b]))."
        );
        let verdict = verdict(&problem, &proof);
        failures.extend((verdict != "good").then(|| format!("{verdict}: {formula} to {result}")));
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
