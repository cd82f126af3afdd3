use super::ast::{Format, Language};
use super::declaration::Kind;
use super::{Arenas, parse_file, parse_proof, print};
use crate::diagnostic::{Diagnostic, Error};
use crate::source::Source;

/// The dump of `text`, which must also be the dump of that dump.
fn dump(text: &str) -> String {
    let once = |text: &str| {
        let (source, arenas) = (Source::new("test", text).unwrap(), Arenas::default());
        let mut out = Vec::new();
        print(&parse_file(&source, &arenas).unwrap(), &mut out).unwrap();
        String::from_utf8(out).unwrap()
    };
    let dump = once(text);
    assert!(once(&dump) == dump, "not idempotent: {dump}");
    dump
}

/// Why `text` is no proof, and the text that the first label points to.
fn refusal(text: &str) -> (String, String) {
    let (source, arenas) = (Source::new("test", text).unwrap(), Arenas::default());
    let Err(Error::Unreadable(Diagnostic {
        message, labels, ..
    })) = parse_proof(&source, &Default::default(), &arenas)
    else {
        panic!("not refused: {text}");
    };
    (
        message,
        labels
            .first()
            .map(|(span, _)| source.text()[span.range()].to_owned())
            .unwrap_or_default(),
    )
}

const STEPS: &str = "fof(f1, axiom, ~$true).\nfof(f2, plain, $false, inference(r,[],[f1])).\n";

fn log(steps: &str) -> String {
    format!(
        "% SZS status Theorem for t\n% SZS output start Proof for t\n{steps}% SZS output end Proof for t\n"
    )
}

#[test]
fn vapp_in_a_numbered_proof_is_application_unless_the_problem_has_it() {
    let is_thf_with = |symbol| {
        let (source, arenas) = (
            Source::new("test", "1. vAPP(a,b) [input]\n2. $false [r 1]\n").unwrap(),
            Arenas::default(),
        );
        let given = [((symbol, 2, Kind::Predicate), None)].into_iter().collect();
        let file = parse_proof(&source, &given, &arenas).unwrap();
        file.statements().any(|step| step.language == Language::Thf)
    };
    assert!(!is_thf_with("vAPP"));
    assert!(is_thf_with("p"));
}

#[test]
fn higher_order_terms_keep_their_structure() {
    const NIL: &str = "thf(0, type, nil: !>[A: $tType]: A).\n";
    for (written, read) in [
        ("f: ($i > $o) > $i > $o", "f: ($i > $o) > ($i > $o)"),
        ("f @ a @ (g @ b) & p", "(f @ a @ (g @ b)) & p"),
        (
            "^[X: $i > $o, Y: map @ a @ b]: X @ Y",
            "(^[X: ($i > $o), Y: (map @ a @ b)]: X) @ Y",
        ),
        (
            "(@+[X: $i]: p) = (@-[X: $i]: p)",
            "(@+[X: $i]: p) = (@-[X: $i]: p)",
        ),
        (
            "f @ (&) @ (~) @ (!=) @ (@= @ a) @ (@@+ @ a)",
            "f @ (&) @ (~) @ (!=) @ (@= @ a) @ (@@+ @ a)",
        ),
        (
            "f @ = @ ~ @ (= @ a) @ ~ p",
            "f @ (=) @ (~) @ ((=) @ a) @ (~p)",
        ),
        ("f @ a = b", "f @ (a = b)"),
        ("f @ nil @ a @ ?? @ b", "f @ (nil @ a) @ (?? @ b)"),
        ("nil @ a = nil @ b", "(nil @ a) = (nil @ b)"),
        ("~ ! [X: $i] : nil @ $o", "~![X: $i]: (nil @ $o)"),
    ] {
        assert_eq!(
            dump(&format!("{NIL}thf(1,axiom,{written}).")),
            format!("{NIL}thf(1, axiom, {read}).\n")
        );
    }
    const NO_SYMBOL: &str = "thf(1, axiom, (~) = (^[X: $o]: ~X)).\n";
    assert_eq!(dump(NO_SYMBOL), NO_SYMBOL);
}

#[test]
fn formulas_keep_their_structure() {
    for (written, read) in [
        ("((p))", "p"),
        ("p | (q | r) | s", "p | (q | r) | s"),
        (
            "p(X,Y,Z) | q(X,Y,Z) | r(X,Y,Z,f(X,Y,Z),W)",
            "p(X,Y,Z) | q(X,Y,Z) | r(X,Y,Z,f(X,Y,Z),W)",
        ),
        ("~ a = b", "~(a = b)"),
        ("! [X,Y] : p(X) & q", "![X, Y]: p(X) & q"),
        (
            "? [X : list(A)] : (p(X) <~> X != nil)",
            "?[X: list(A)]: (p(X) <~> X != nil)",
        ),
        ("(p ~| q) ~& (r <= s)", "(p ~| q) ~& (r <= s)"),
        ("'p'('A b', 'it\\'s', \"x\")", "p('A b','it\\'s',\"x\")"),
        ("-1/2(1.5e3) = +7", "-1/2(1.5e3) = +7"),
        ("f(p & q, ~r) = ! [X] : s(X)", "f(p & q,~r) = (![X]: s(X))"),
        ("fof(cnf, include) /* a **/ % b\n", "fof(cnf,include)"),
        ("$equal(a,`B)", "a = `B"),
        ("f : $iType > $oType", "f: $i > $o"),
        ("[p, q] --> [r]", "(p & q) => r"),
        ("([] --> [])", "$true => $false"),
        ("f : !>[A:$tType] : A > $o", "f: !>[A: $tType]: (A > $o)"),
        ("p($ite(q, (a,$ite(r, (b,c)))", "p($ite(q,a,$ite(r,b,c)))"),
        (
            "$let(c: $i, c := a, ($let(f: $i > $o, f(X) := q, (f(c)))",
            "$let(c: $i,c := a,$let(f: $i > $o,f(X) := q,f(c)))",
        ),
        (
            "$let(c: $i, c := a, (p(c)) & q)",
            "$let(c: $i,c := a,p(c) & q)",
        ),
        (
            "$let([a: $i, b: [$i,$o]], [[a,b] := d], [] = [b])",
            "$let([a: $i,b: [$i,$o]],[[a,b] := d],[] = [b])",
        ),
        (
            "(f : !>[A:$tType] : ((A * $i) > A))",
            "f: !>[A: $tType]: ((A * $i) > A)",
        ),
    ] {
        assert_eq!(
            dump(&format!("tff(1,axiom,{written}).")),
            format!("tff(1, axiom, {read}).\n")
        );
    }
}

#[test]
fn annotations_and_includes_are_kept() {
    for line in [
        "cnf(a, plain, p, inference(r,[status(thm)],[b:[bind(X,$fot(f(Y)))],theory(equality)]), [x:y:1]).",
        "fof(a, plain, p, introduced(theory,[tha_non-reflexivity,tha_$sum],[])).",
        "fof(a, plain, p, inference(induction_(up,_bounded),[],[b])).",
        "include('Axioms/a.ax').",
        "include('a', [b,'C']).",
        "include(a, *, space).",
        "include(a, [1], space).",
        "fof(a, axiom-local, p).",
        "fof(a, axiom - [x], p).",
        "fof(a, axiom-f(x,y):z, p).",
        "fof(a, axiom-'x y', p, unknown, [$tff(a: $i)]).",
    ] {
        assert_eq!(dump(line).trim_end(), line);
    }
}

#[test]
fn numbered_steps_become_tstp() {
    for (written, read) in [
        (
            "1. p(X0) | 1 = X0 [input]",
            "cnf(1, axiom, p(X0) | 1 = X0, file(unknown,unknown)).",
        ),
        (
            "1. p [input(conjecture) a ]b \"x/y.p\"]",
            "cnf(1, conjecture, p, file('x/y.p','a ]b')).",
        ),
        (
            "1. p [input(negated conjecture)]",
            "cnf(1, negated_conjecture, p, file(unknown,unknown)).",
        ),
        (
            "1. ! [X0] : p(X0) [input ax]",
            "fof(1, axiom, ![X0]: p(X0), file(unknown,ax)).",
        ),
        (
            "5. 2 <=> p(2) [avatar definition]",
            "fof(5, plain, $spl2 <=> p(2), introduced(avatar_definition,[])).",
        ),
        (
            "5. 2 <=> p [avatar definition 7]",
            "fof(5, plain, $spl2 <=> p, introduced(avatar_definition,[])).",
        ),
        (
            "6. $less(0,1) [theory axiom 139]",
            "tff(6, plain, $less(0,1), introduced(theory_axiom,[])).",
        ),
        (
            "7. p | q <- (1, ~2) [resolution 3,4]",
            "cnf(7, plain, p | q | ~$spl1 | $spl2, inference(resolution,[],[3,4])).",
        ),
        (
            "7. p <- {0, 3} (2:5) (TD) [factoring 3]",
            "cnf(7, plain, p | ~$spl0 | ~$spl3, inference(factoring,[],[3])).",
        ),
        (
            "8. ![X0:s]: p(X0) | q(X0) [factoring 3,l=[a]] {a:1,w:2}",
            "tff(8, plain, ![X0: s]: (p(X0) | q(X0)), inference(factoring,[],[3])).",
        ),
        (
            "s1. ~1 | 2 [sat_conversion 9]",
            "cnf(s1, plain, ~$spl1 | $spl2, inference(sat_conversion,[],[9])).",
        ),
        (
            "s4. # [rat s1,s3]",
            "cnf(s4, plain, $false, inference(rat,[],[s1,s3])).",
        ),
    ] {
        assert_eq!(dump(written).lines().last(), Some(read));
    }
}

#[test]
fn the_types_of_a_numbered_proof_are_inferred_from_all_of_it() {
    let proof = "\
1. a != b [input]
2. ! [X0 : s,X1 : s] : (X0 = X1 | p(X1,f(b),1)) [input]
3. ! [X0 : s,X1] : f(X0) = X1 [input]
4. X0 = X1 | p(X1,X2,X3) [r 2]
5. X0 = X1 [r 4]
";
    let dump = dump(proof);
    for part in [
        "s: $tType)",
        "a: s)",
        "f: s > $i)",
        "p: (s * $i * $int) > $o)",
        "![X0: s, X1: s, X2: $i, X3: $int]:",
    ] {
        assert!(dump.contains(part), "no {part} in\n{dump}");
    }
    assert!(
        dump.contains("tff(5, plain, ![X0: s, X1: s]: (X0 = X1)"),
        "{dump}"
    );
}

#[test]
fn polymorphic_types_of_a_numbered_proof_are_inferred() {
    let proof = "\
1. cons(nat,zero,nil(nat)) != one [input]
2. ! [X0 : $tType,X1 : X0,X2 : list(X0)] : cons(X0,X1,X2) != nil(X0) [input]
3. cons(X2,X0,X1) != nil(X2) [r 2]
4. ! [X1 : list(X0),X0 : $tType] : (sP0(X0,X1) <=> X1 = nil(X0)) [predicate definition introduction]
";
    let dump = dump(proof);
    for part in [
        "nat: $tType)",
        "list: $tType > $tType)",
        "zero: nat)",
        "cons: !>[T0: $tType]: ((T0 * list(T0)) > ",
        "nil: !>[T0: $tType]: list(T0))",
        "one: list(nat))",
        "![X2: $tType, X0: X2, X1: list(X2)]:",
        "plain, ![X1: list(X0), X0: $tType]:",
    ] {
        assert!(dump.contains(part), "no {part} in\n{dump}");
    }
}

#[test]
fn the_negated_input_of_vampire_4_is_the_conjecture() {
    let text = log("1. p [input]\n2. p [input]\n% another worker\n3. ~p [negated conjecture 2]\n");
    let roles: Vec<_> = dump(&text)
        .lines()
        .map(|line| line.split(", ").nth(1).unwrap().to_owned())
        .collect();
    assert_eq!(roles, ["axiom", "conjecture", "negated_conjecture"]);
    let (source, arenas) = (Source::new("test", text).unwrap(), Arenas::default());
    assert_eq!(
        parse_proof(&source, &Default::default(), &arenas)
            .unwrap()
            .format,
        Format::Numbered
    );
}

#[test]
fn the_proof_is_found_in_a_log() {
    let commented: String = log(STEPS)
        .lines()
        .map(|line| format!("% 0.08/0.45  {line}\n"))
        .collect();
    for text in [
        format!("[SA] new: 1. p\nfof(x, y, z).\n{}Bye!", log(STEPS)),
        log(STEPS).replace('%', "#"),
        log(STEPS).replace("% ", "% (123)"),
        log(STEPS).repeat(2),
        format!("Refutation found. Thanks to Tanya!\n{STEPS}Version: Vampire 4.5\n"),
        format!(
            "Refutation found.\n{STEPS}Symbol-weight minimized interpolant: p\nINPUT | PROOF\nAxioms | 1\n"
        ),
        format!("{STEPS}{commented}"),
        commented,
    ] {
        assert_eq!(dump(&text), STEPS, "{text}");
    }
}

#[test]
fn a_path_that_vampire_did_not_escape_is_read() {
    for (path, read) in [
        ("bob's/a.p", "bob s/a.p"),
        ("a\\", "a "),
        ("bob\\'s", "bob\\'s"),
        ("a','b", "a , b"),
    ] {
        let dump = dump(&format!(
            "fof(f1,axiom,(\n  p),\n  file('{path}','it\\'s')).\n"
        ));
        assert_eq!(
            dump,
            format!("fof(f1, axiom, p, file('{read}','it\\'s')).\n")
        );
    }
}

const HEADER: &str = "% File   : P---1.0\n% Result : Theorem 0.1s\n% Output : Refutation 0.1s\n";
const COPY: &str = "%----ORIGINAL SYSTEM OUTPUT\n% % Refutation found.\n% % SZS status Theorem\n";
const REFERENCE: &str = "% # SZS output start CNFRefutation\n% See solution above\n% # Done\n";
const CHATTER: &str = "P---1.0's TPTP format is ...\nfof(echo, axiom, p).\n";

#[test]
fn the_derivation_is_found_in_what_system_on_tptp_prints() {
    let output = |body: &str| {
        format!("% START OF SYSTEM OUTPUT\nP 1.0\n{body}% END OF SYSTEM OUTPUT\nRESULT: Theorem\n")
    };
    let solution = format!("{HEADER}{STEPS}{COPY}{REFERENCE}");
    for text in [
        solution.clone(),
        format!("{STEPS}{REFERENCE}"),
        format!("{HEADER}{STEPS}{COPY}% % SZS output start\n% fof(f1, axiom,\n"),
        format!("{CHATTER}{solution}OUTPUT: Refutation\n"),
        format!("{CHATTER}{}", output(STEPS)),
        format!("{CHATTER}{}", output(&log(STEPS))),
        format!("{CHATTER}{}{solution}", output(&log(STEPS))),
    ] {
        assert_eq!(dump(&text), dump(STEPS), "{text}");
    }
}

#[test]
fn a_cut_solution_is_truncated() {
    let first_step = STEPS.lines().next().unwrap();
    for text in [
        format!("{HEADER}{first_step}\n"),
        format!("{HEADER}{first_step}\n% a remark"),
        format!("<pre>{HEADER}{first_step}\n<A NAME="),
        format!("{HEADER}{first_step}\nfof(f2, plain,\n  $fal"),
        format!("{CHATTER}% START OF SYSTEM OUTPUT\n{first_step}\n"),
        format!("{HEADER}{COPY}% SZS output start\n{first_step}\n"),
        format!("<pre>\n% SZS output start\n{STEPS}"),
        format!("{STEPS}% SZS output start\n% the second proof\n"),
    ] {
        assert!(refusal(&text).0.contains("truncated"), "{text}");
    }
    let (message, _) = refusal(&format!("{HEADER}{COPY}{REFERENCE}"));
    assert!(message.contains("holds no proof"), "{message}");
}

#[test]
fn an_annotation_may_apply_a_skolem_symbol_as_thf_does() {
    let step = |term: &str| format!("thf(f,plain,p,inference(r,[skolemize(X1,{term})],[g])).");
    let applied = "sK0 @ ($i > $o) @ X0 @ (^ [Y: $i] : (f @ Y))";
    assert_eq!(dump(&step(applied)), dump(&step("sK0")));
}

#[test]
fn each_kind_of_bad_input_has_its_own_message() {
    let whole = log(STEPS);
    for (text, message, place) in [
        ("", "is empty", ""),
        ("% only a comment\n", "is empty", ""),
        (
            &whole[..whole.len() - 30],
            "truncated",
            "% SZS output start Proof for t",
        ),
        ("fof(f1, axiom, p(a", "truncated", ""),
        ("1. p [input]\n2. p(X0) | ", "truncated", "2. p(X0) |"),
        (
            "fof(a, axiom, p).\nfof(b, conjecture, p).",
            "a problem, not a proof",
            "",
        ),
        (
            "Termination reason: Refutation not found\n",
            "found no proof",
            "Termination reason: Refutation not found",
        ),
        (
            "% Termination reason: Time limit\n",
            "found no proof",
            "% Termination reason: Time limit",
        ),
        (
            "% SZS status Satisfiable\n% SZS output start Saturation.\ncnf(u, axiom, p).\n% SZS output end\n",
            "is satisfiable",
            "% SZS status Satisfiable",
        ),
        (
            "% Refutation found.\n% SZS status Theorem\n",
            "holds no proof",
            "% SZS status Theorem",
        ),
        (
            &(log(STEPS) + &log("fof(g, axiom, $false).\n")),
            "several proofs",
            "% SZS output start Proof for t",
        ),
        (
            "Refutation found.\nINPUT | PROOF\n",
            "holds no proof",
            "Refutation found.",
        ),
        (
            &log("fof(r2,conjecture, $false ). %r\nfof(pr1,axiom, p ).\n%#\n"),
            "-p proofcheck",
            "fof(r2,conjecture, $false ). %r",
        ),
        (&log("%#\n"), "-p proofcheck", "%#"),
        (&log("(set-logic ALL)\n"), "-p smtcheck", "(set-logic ALL)"),
        (
            &log("s1. ~1 [sat_conversion 9]\n0 0 0 0 0 0 0 0 0 0 1 \nno\n"),
            "-p property",
            "0 0 0 0 0 0 0 0 0 0 1",
        ),
        ("unsat\n(\n)\n", "smtcomp", "unsat"),
        ("+ rain 1 test 12\n", "spider", "+ rain 1 test 12"),
        (
            "tff(a, logic, $modal == []).",
            "non-classical logic (NXF, NHF)",
            "=",
        ),
        (
            "thf(a, logic, $modal == [$domains == $constant]).",
            "non-classical logic (NXF, NHF)",
            "[",
        ),
        (
            "thf(a, axiom, {$box} @ p).",
            "non-classical logic (NXF, NHF)",
            "{",
        ),
        ("tff(a, type, s << t).", "subtype", "<"),
        ("tpi(a, start, p).", "TPI", "tpi"),
        ("tff(a, axiom, p --> [q]).", "sequent", "p"),
        ("fof(a, axiom, p & q | r).\n", "unexpected `|`", "|"),
        (
            "fof(a, axiom, p).\nfoo(b, axiom, q).",
            "syntax error",
            "foo",
        ),
        ("1. p\n2. q [input]\n", "syntax error", "1. p"),
        (
            &format!("include('a.ax').\n{STEPS}"),
            "state its input formulas",
            "include('a.ax').",
        ),
    ] {
        let (said, pointed) = refusal(text);
        assert!(said.contains(message), "{text}: {said}");
        assert_eq!(pointed, place, "{text}");
    }
}

#[test]
fn nesting_is_read_up_to_the_limit() {
    let nested = |open: &str, close: &str, depth| {
        format!(
            "fof(a, axiom, {}p{}).\n",
            open.repeat(depth),
            close.repeat(depth)
        )
    };
    for (open, close) in [("f(", ")"), ("~", ""), ("![X]: ", "")] {
        let deep = nested(open, close, 100_000);
        assert!(dump(&deep) == deep);
        assert!(
            refusal(&nested(open, close, 1_000_001))
                .0
                .contains("nested more than 1000000")
        );
    }
}

#[test]
fn the_example_of_the_specification_is_true() {
    let blocks: Vec<_> = include_str!("../../ir-specs/ast.md")
        .split("```")
        .skip(1)
        .step_by(2)
        .collect();
    let [.., input, output] = blocks[..] else {
        panic!("the page ends with an input and its dump")
    };
    assert_eq!(
        dump(input.trim_start_matches("text")),
        output.trim_start_matches("text\n")
    );
}
