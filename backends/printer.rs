//! The traversal, the brackets and the names of bound variables, shared by all back ends.

use super::lpi::{Binder, Command, Constant, Script, Term, Var};
use rustc_hash::FxHashMap;

/// How tightly a term has to hold together where it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// Anything goes, as in the body of a binder.
    Open,
    /// An application, as beside an operator.
    Operand,
    /// A name, as in an argument.
    Argument,
}

/// The text around a binder's variable and type. In a compact script, `~` is dropped; otherwise it
/// is a space.
#[derive(Clone, Copy, Debug)]
pub struct BinderSyntax {
    /// Before the variable.
    pub before: &'static str,
    /// Between the variable and its type, if it has one.
    pub colon: &'static str,
    /// Before the body.
    pub after: &'static str,
}

/// A target's spelling of terms.
pub trait Syntax: Sized {
    /// A function.
    const LAMBDA: BinderSyntax;
    /// A dependent function type.
    const PI: BinderSyntax;
    /// With `~` as in a [`BinderSyntax`].
    const ARROW: &'static str;

    /// Prints the terms that the target has a notation of its own for, and says whether it did.
    fn special(_printer: &mut Printer<'_, Self>, _term: Term<'_>, _level: Level) -> bool {
        false
    }
}

/// Appends terms to a line of text.
pub struct Printer<'o, S> {
    out: &'o mut String,
    compact: bool,
    /// Whether a bracket is enough to part two arguments.
    tight: bool,
    /// The number of binders around the binder of each variable. Its name is made from that.
    depths: FxHashMap<Var, u32>,
    depth: u32,
    syntax: std::marker::PhantomData<S>,
}

impl<'o, S: Syntax> Printer<'o, S> {
    /// For one command of `script`.
    pub fn new(script: &Script, out: &'o mut String) -> Self {
        Self {
            out,
            compact: script.compact,
            tight: false,
            depths: FxHashMap::default(),
            depth: 0,
            syntax: std::marker::PhantomData,
        }
    }

    /// In a compact script, leaves out the spaces beside brackets, unless a reader has to audit the
    /// command.
    pub(super) fn tighten(&mut self, command: &Command<'_>) -> &mut Self {
        let is_for_readers =
            !matches!(command, Command::Define { global, .. } if global.name != "conjecture");
        self.tight = self.compact && !is_for_readers;
        self
    }

    /// Text as it is.
    pub fn text(&mut self, text: &str) -> &mut Self {
        self.out.push_str(text);
        self
    }

    /// Text in which `~` is a space that a compact script does without.
    pub fn spaced(&mut self, text: &str) -> &mut Self {
        let compact = self.compact;
        self.out.extend(text.chars().filter_map(|character| {
            if character == '~' {
                (!compact).then_some(' ')
            } else {
                Some(character)
            }
        }));
        self
    }

    /// Prints something that holds together at level `own`, in brackets if `level` asks for more.
    pub fn group(&mut self, own: Level, level: Level, print: impl FnOnce(&mut Self)) -> &mut Self {
        self.text(if own < level { "(" } else { "" });
        stacker::maybe_grow(128 << 10, 4 << 20, || print(self));
        self.text(if own < level { ")" } else { "" })
    }

    /// A term, in brackets if `level` asks for them.
    pub fn term(&mut self, term: Term<'_>, level: Level) -> &mut Self {
        if S::special(self, term, level) {
            return self;
        }
        match term {
            Term::Constant(constant) => self.text(constant.name()),
            Term::Global(global) => self.text(global.name),
            Term::Var(var) => self.variable(var),
            Term::Cast(cast) => self.term(cast.proof, level),
            Term::Apply(parts) => self.group(Level::Operand, level, |printer| {
                for (position, &part) in parts.iter().enumerate() {
                    let is_parted = position == 0
                        || printer.tight && (is_compound(part) || printer.out.ends_with(')'));
                    printer.text(if is_parted { "" } else { " " }).term(
                        part,
                        if position == 0 {
                            Level::Operand
                        } else {
                            Level::Argument
                        },
                    );
                }
            }),
            Term::Lambda(binder) => self.binder(S::LAMBDA, binder, level),
            Term::Pi(binder) => self.binder(S::PI, binder, level),
            Term::Arrow(&[domain, codomain]) => self.group(Level::Open, level, |printer| {
                printer
                    .term(domain, Level::Operand)
                    .spaced(S::ARROW)
                    .term(codomain, Level::Open);
            }),
        }
    }

    /// Each term as an argument, after a space.
    pub(super) fn arguments(&mut self, args: &[Term<'_>]) -> &mut Self {
        args.iter().fold(self, |printer, &arg| {
            printer.text(" ").term(arg, Level::Argument)
        })
    }

    /// The separator and the term, if there is a term.
    pub fn part(&mut self, separator: &str, term: Option<Term<'_>>) -> &mut Self {
        match term {
            Some(term) => self.text(separator).term(term, Level::Open),
            None => self,
        }
    }

    /// A binder with its body.
    pub fn binder(&mut self, syntax: BinderSyntax, binder: &Binder<'_>, level: Level) -> &mut Self {
        self.group(Level::Open, level, |printer| {
            printer
                .open_binder(syntax, binder.var, binder.ty)
                .term(binder.body, Level::Open)
                .close_binders(1);
        })
    }

    /// Prints the head of a binder, and brings its variable into scope.
    pub fn open_binder(
        &mut self,
        syntax: BinderSyntax,
        var: Var,
        ty: Option<Term<'_>>,
    ) -> &mut Self {
        self.depths.insert(var, self.depth);
        self.spaced(syntax.before).variable(var);
        if let Some(ty) = ty {
            self.spaced(syntax.colon).term(ty, Level::Operand);
        }
        self.depth += 1;
        self.spaced(syntax.after)
    }

    /// Prints the λs without types that `term` starts with as one: `keyword x y arrow body`.
    pub(super) fn untyped_lambdas(
        &mut self,
        keyword: &str,
        arrow: &str,
        mut term: Term<'_>,
        level: Level,
    ) -> &mut Self {
        const NEXT: BinderSyntax = BinderSyntax {
            before: " ",
            colon: "",
            after: "",
        };
        self.group(Level::Open, level, |printer| {
            let outer = printer.text(keyword).depth;
            while let Term::Lambda(&Binder {
                var,
                ty: None,
                body,
            }) = term
            {
                printer.open_binder(NEXT, var, None);
                term = body;
            }
            printer.text(arrow).term(term, Level::Open).depth = outer;
        })
    }

    /// Prints ` (x y : a) (z : b)`, and brings the variables into scope.
    pub(super) fn parameters(&mut self, parameters: &[(Var, Term<'_>)]) -> &mut Self {
        for group in parameters.chunk_by(|first, second| is_same_domain(first.1, second.1)) {
            for (at, &(var, _)) in group.iter().enumerate() {
                self.depths.insert(var, self.depth + at as u32);
                self.spaced(if at == 0 { "~(" } else { " " }).variable(var);
            }
            self.spaced("~:~")
                .term(group[0].1, Level::Open)
                .text(")")
                .depth += group.len() as u32;
        }
        self
    }

    /// Prints the outer λs of a definition as its parameters, as far as its type has products for
    /// them. Gives what is left of both.
    pub(super) fn signature<'t>(
        &mut self,
        mut ty: Option<Term<'t>>,
        mut body: Term<'t>,
    ) -> (Option<Term<'t>>, Term<'t>) {
        let mut parameters = Vec::new();
        while let Term::Lambda(lambda) = body {
            let (domain, rest) = match (ty, lambda.ty) {
                (None, Some(domain)) => (domain, None),
                (Some(Term::Arrow(&[domain, codomain])), _) => (domain, Some(codomain)),
                (
                    Some(Term::Pi(&Binder {
                        var,
                        ty: Some(domain),
                        body,
                    })),
                    _,
                ) => {
                    self.depths
                        .insert(var, self.depth + parameters.len() as u32);
                    (domain, Some(body))
                }
                _ => break,
            };
            parameters.push((lambda.var, domain));
            (ty, body) = (rest, lambda.body);
        }
        self.parameters(&parameters);
        (ty, body)
    }

    /// Ends the scope of the last `count` binders that were opened.
    pub fn close_binders(&mut self, count: u32) -> &mut Self {
        self.depth -= count;
        self
    }

    /// `A` to `Z`, then `A0` to `Z0`, `A1` and so on.
    fn variable(&mut self, var: Var) -> &mut Self {
        let depth = self.depths.get(&var).copied().unwrap_or_default();
        self.out.push(char::from(b'A' + (depth % 26) as u8));
        match depth / 26 {
            0 => {}
            round @ 1..=10 => self.out.push(char::from(b'0' + round as u8 - 1)),
            round => self.out.push_str(&(round - 1).to_string()),
        }
        self
    }
}

/// Whether both are the elements of one sort without arguments, or both are the formulas.
fn is_same_domain(first: Term<'_>, second: Term<'_>) -> bool {
    match (first, second) {
        (
            Term::Apply(&[Term::Constant(Constant::El), first]),
            Term::Apply(&[Term::Constant(Constant::El), second]),
        ) => is_same_domain(first, second),
        (Term::Constant(first), Term::Constant(second)) => first == second,
        (Term::Global(first), Term::Global(second)) => first.name == second.name,
        _ => false,
    }
}

fn is_compound(term: Term<'_>) -> bool {
    match term {
        Term::Cast(cast) => is_compound(cast.proof),
        _ => !matches!(term, Term::Constant(_) | Term::Global(_) | Term::Var(_)),
    }
}
