//! From the text of a log to the syntax tree of its proof.

use super::arenas::Arenas;
use super::ast::{Body, File, Format, General, Item, Language};
use super::booleans::Booleans;
use super::builder::Builder;
use super::declaration::{Declaration, Declarations};
use super::{clauses, log, numbered, numbered_thf, quotes, sort_inference, system_on_tptp, tptp};
use crate::diagnostic::{Diagnostic, Error, Span};
use crate::dialect::symbols::IPROVER_TRUTH;
use crate::dialect::theories::{ARRAY_DECLARATIONS, ARRAY_SORT};
use crate::source::Source;
use memchr::memmem;
use rustc_hash::FxHashSet;

/// The help for any trouble with inferred types.
pub(crate) const ASK_FOR_TYPES: &str =
    "this format declares no types; give the problem with --problem, or run Vampire with `-p tptp`";

/// Reads any TPTP file, or the proof in a log.
pub(crate) fn parse_file<'a>(
    source: &'a Source,
    arenas: &'a Arenas<'a>,
) -> Result<File<'a>, Error> {
    let refusal = match read(source.text(), &Declarations::default(), arenas) {
        Ok((file, _)) => return Ok(file),
        Err(refusal) => refusal,
    };
    // A problem may have extensions that a proof may not.
    let (items, _) = tptp::parse(source.text(), arenas).map_err(|_| Error::Unreadable(refusal))?;
    Ok(File {
        items,
        format: Format::Tstp,
        predicates: FxHashSet::default(),
        predicates_of_inputs: FxHashSet::default(),
        retyped_input: None,
    })
}

/// Reads the proof in a log, or a bare derivation. The result has no `include`.
/// If it declares no types, they are inferred from the `given` ones of its problem.
pub(crate) fn parse_proof<'a>(
    source: &'a Source,
    given: &Declarations<'a>,
    arenas: &'a Arenas<'a>,
) -> Result<File<'a>, Error> {
    let (file, marked) = read(source.text(), given, arenas).map_err(Error::Unreadable)?;
    match not_a_proof(&file, marked) {
        Some(diagnostic) => Err(Error::Unreadable(diagnostic)),
        None => Ok(file),
    }
}

/// Without a problem the inputs are what is assumed, so the rest of the proof must have no say in
/// their types.
pub(crate) fn require_typed_inputs(file: &File<'_>) -> Result<(), Error> {
    let Some(name) = file.retyped_input else {
        return Ok(());
    };
    let message =
        format!("the inputs do not tell the sort of {name}, and a derived step may not decide it");
    Err(Error::Unreadable(
        Diagnostic::new(message).help(ASK_FOR_TYPES),
    ))
}

/// Where the step named `step` stands in a proof.
pub fn locate(source: &Source, step: &str) -> Option<Span> {
    let arenas = Arenas::default();
    let file = parse_proof(source, &Declarations::default(), &arenas).ok()?;
    file.statements()
        .find(|statement| statement.name == step)
        .map(|statement| statement.span)
}

/// Finds the proof in the text and parses it. Also says whether a log marks it as a proof.
fn read<'a>(
    text: &'a str,
    given: &Declarations<'a>,
    arenas: &'a Arenas<'a>,
) -> Result<(File<'a>, bool), Diagnostic> {
    let parse = |region| parse_region(text, region, given, arenas);
    let parse_whole = || {
        parse(Span::from(0..text.len()))
            .or_else(|error| system_on_tptp::derivation(text).map_or(Err(error), parse))
    };
    let has_refutation = |file: &File<'_>| file.items.iter().any(is_false);
    if let Some(region) = log::marked_proof(text)? {
        let file = parse(region)?;
        if !file.items.is_empty() {
            return Ok((file, true));
        }
        // A derivation may stand above a copy of its log, which is all comments.
        if let Ok(whole) = parse_whole()
            && has_refutation(&whole)
        {
            return Ok((whole, false));
        }
        return log::missing_proof(text).map_or(Ok((file, true)), Err);
    }
    let file = parse_whole();
    let has_end = file
        .as_ref()
        .map_or_else(|_| text.contains("$false"), has_refutation);
    if !has_end && let Some(diagnostic) = system_on_tptp::missing_end(text) {
        return Err(diagnostic);
    }
    // The log of a failed search may hold no formula, a saturated set or a model.
    let may_have_failed = match &file {
        Ok(file) => !has_refutation(file) && (log::has_output(text) || file.items.is_empty()),
        Err(_) => log::has_output(text) || !log::has_formulas(text),
    };
    if may_have_failed && let Some(diagnostic) = log::missing_proof(text) {
        return Err(diagnostic);
    }
    Ok((file?, false))
}

/// Parses a part of the text. It mends what Vampire misprints, and infers the types that a typed
/// proof leaves out.
fn parse_region<'a>(
    text: &'a str,
    region: Span,
    given: &Declarations<'a>,
    arenas: &'a Arenas<'a>,
) -> Result<File<'a>, Diagnostic> {
    let text = quotes::repaired(text, region, given, arenas);
    let format = if numbered::starts_with_step(text, region) {
        Format::Numbered
    } else {
        Format::Tstp
    };
    let lines = match format {
        Format::Numbered => numbered::lines(text, region)?,
        Format::Tstp => Vec::new(),
    };
    if format == Format::Numbered && numbered_thf::is_higher_order(text, &lines, given) {
        return numbered_thf::parse(text, region, &lines, given, arenas);
    }
    let parse = |booleans: &Booleans<'a>| {
        let mut builder = Builder::new(text, arenas);
        match format {
            Format::Numbered => numbered::parse(&mut builder, booleans, &lines),
            Format::Tstp => tptp::parse_tokens(&mut builder, booleans.tokens(text, region), region),
        }
        .map(|()| builder)
    };
    let proof = &text[region.range()];
    let has = |word: &str| memmem::find(proof.as_bytes(), word.as_bytes()).is_some();
    let has_typed_problem = given.values().any(Option::is_some);

    // Few proofs have formulas as terms, so the first attempt assumes that there are none.
    let mut parsed = parse(&Booleans::default());
    let mut booleans = Booleans::default();
    let mut is_fool = parsed
        .as_ref()
        .is_ok_and(|builder| builder.saw_boolean_variable);
    let is_untyped = || parsed.as_ref().is_ok_and(|builder| !builder.saw_sort) && !has("$o");
    let may_be_fool = is_fool || has_typed_problem || !is_untyped() || has("fool") || has("$true");
    // Vampire prints THF as it does FOOL if it has found nothing higher-order in the problem.
    if may_be_fool && !(has("thf(") && (has(" @ ") || has("^["))) {
        let found = Booleans::of(text, region, given);
        is_fool |= !found.brackets.is_empty();
        if is_fool {
            parsed = parse(&found);
            booleans = found;
        }
    }
    let builder = parsed?;

    let has_arrays = || has("$select(") || has("$store(");
    let shows_sorts = format == Format::Numbered
        && (builder.saw_sort || has_arrays() || numbered::has_arithmetic(proof));
    let mut file = File {
        items: builder.items,
        format,
        predicates: booleans.predicates.clone(),
        predicates_of_inputs: booleans.predicates.clone(),
        retyped_input: None,
    };
    if is_fool && given.is_empty() {
        let inputs = file.statements().filter(|statement| statement.is_input());
        let places = Vec::from_iter(inputs.map(|input| input.span));
        match booleans.predicates_of_inputs(text, &places) {
            Ok(predicates) => file.predicates_of_inputs = predicates,
            Err(name) => file.retyped_input = Some(name),
        }
    }
    let has_iprover_truth =
        has(IPROVER_TRUTH) && given.keys().all(|&(name, ..)| name != IPROVER_TRUTH);
    clauses::respell(&mut file, has_iprover_truth, arenas);
    if (shows_sorts || is_fool || has_typed_problem) && !states_types(&file) {
        // The problem's arrays are its own sort, even where none is read or written.
        let needs_arrays = has_arrays() || !given.is_empty() && has(&format!("{ARRAY_SORT}("));
        let given = if needs_arrays {
            &with_arrays(given, arenas)
        } else {
            given
        };
        sort_inference::declare_types(&mut file, text, given, is_fool, arenas);
    }
    Ok(file)
}

/// Whether the proof has declarations, or is in THF, which gives each variable a sort even if there
/// is no symbol.
fn states_types(file: &File<'_>) -> bool {
    file.statements()
        .any(|line| matches!(line.body, Body::Typing { .. }) || line.language == Language::Thf)
}

/// The same declarations, and those that Vampire takes for granted of arrays.
fn with_arrays<'a>(given: &Declarations<'a>, arenas: &'a Arenas<'a>) -> Declarations<'a> {
    let mut all = given.clone();
    let (items, _) = tptp::parse(ARRAY_DECLARATIONS, arenas).expect("it is TPTP");
    for item in items {
        if let Item::Statement(statement) = item
            && let Body::Typing { symbol, ty } = statement.body
        {
            let declaration = Declaration::of(ty, statement.language);
            all.entry(declaration.key(symbol))
                .or_insert(Some(declaration));
        }
    }
    all
}

/// Why the file is no proof, if it is none. What a log has `marked` as a proof need not look like
/// one.
fn not_a_proof(file: &File<'_>, marked: bool) -> Option<Diagnostic> {
    const HOW: &str = "give vdkc the prover's output: `vampire -p tptp problem.p > proof.p`";
    if file.items.is_empty() {
        return Some(Diagnostic::new("the input is empty: it holds no formula").help(HOW));
    }
    let is_step = |item| is_derived(item) || is_false(item);
    if !marked && !file.items.iter().any(is_step) {
        return Some(
            Diagnostic::new("this is a problem, not a proof: no formula is inferred from others")
                .help(HOW),
        );
    }
    file.items.iter().find_map(|item| match item {
        Item::Include(include) => Some(
            Diagnostic::new("a proof must state its input formulas itself")
                .at(include.span, "`include` is for problems")
                .help(HOW),
        ),
        Item::Statement(_) => None,
    })
}

fn is_derived(item: &Item<'_>) -> bool {
    let Item::Statement(step) = item else {
        return false;
    };
    matches!(step.source, Some(General::Apply("inference", _)))
}

fn is_false(item: &Item<'_>) -> bool {
    let Item::Statement(step) = item else {
        return false;
    };
    matches!(step.body, Body::Formula(formula) if formula.is_empty_clause())
}
