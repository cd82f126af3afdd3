//! The grammar's actions: a stack machine that moves finished subtrees into the arenas. More of them
//! are in `infix.rs` and `statements.rs`.

use super::arenas::Arenas;
use super::ast::{Binary, Binder, Chain, Expr, ExprKind, General, Infix, Item, Quantifier};
use super::extension::{Extension, Extensions};
use super::lexer::{is_lower_word, quoted, too_deep};
use super::regroup::Regrouper;
use super::synonyms::in_standard_words;
use crate::diagnostic::{Diagnostic, Span};
use crate::limits::reading::NESTING_LIMIT;
use rustc_hash::FxHashMap;
use std::cell::Cell;
use typed_arena::Arena;

/// The result of an action of the grammar.
pub(super) type Action<T = ()> = Result<T, Box<Diagnostic>>;
type Rename<'a> = Box<dyn FnMut(&'a str) -> &'a str + 'a>;

/// Builds the syntax tree as the parser reduces. Each action pops its operands from a stack and
/// pushes its result.
pub(crate) struct Builder<'a> {
    pub(super) text: &'a str,
    pub(super) arenas: &'a Arenas<'a>,
    pub(super) items: Vec<Item<'a>>,
    /// Only a problem may rely on Vampire's precedence, or have its directives.
    pub(super) reads_problem: bool,
    pub(super) extensions: Extensions,
    /// Whether the current statement is in THF.
    pub(super) is_thf: bool,
    /// The end of the last equation after which a connective has been looked for.
    pub(super) closed_equation: Cell<u32>,
    /// Whether a binder has had a sort.
    pub(super) saw_sort: bool,
    /// Whether a variable has stood for a formula.
    pub(super) saw_boolean_variable: bool,
    /// Respells a name that stands alone as a formula. A problem has none.
    pub(super) rename_proposition: Option<Rename<'a>>,
    /// The nodes of each list of variables, by its text.
    variable_lists: FxHashMap<&'a str, &'a [Expr<'a>]>,
    pub(super) regrouper: Regrouper<'a>,
    /// The four stacks. A *general* term is a part of an annotation, as TPTP's grammar calls it.
    exprs: Vec<Expr<'a>>,
    pub(super) infixes: Vec<Infix>,
    binders: Vec<Binder<'a>>,
    pub(super) generals: Vec<General<'a>>,
    /// How many prefix operators wait for their operand. They nest without brackets.
    pub(super) open_prefixes: u32,
}

impl<'a> Builder<'a> {
    pub(super) fn new(text: &'a str, arenas: &'a Arenas<'a>) -> Self {
        Self {
            text,
            arenas,
            items: Vec::new(),
            reads_problem: false,
            extensions: Extensions::new(),
            is_thf: false,
            closed_equation: Cell::new(0),
            saw_sort: false,
            saw_boolean_variable: false,
            rename_proposition: None,
            variable_lists: FxHashMap::default(),
            regrouper: Regrouper::new(text, arenas),
            exprs: Vec::new(),
            infixes: Vec::new(),
            binders: Vec::new(),
            generals: Vec::new(),
            open_prefixes: 0,
        }
    }

    /// `'a'` and `a` are the same name, so needless quotes are dropped. `a$b` gets those it needs.
    pub(super) fn name(&mut self, span: Span) -> &'a str {
        let name = &self.text[span.range()];
        if name.starts_with(|first: char| first.is_ascii_lowercase()) && name.contains('$') {
            self.extensions.insert(Extension::Characters);
            return self.arenas.name(&quoted(name));
        }
        match name
            .strip_prefix('\'')
            .and_then(|rest| rest.strip_suffix('\''))
        {
            Some(inner) if is_lower_word(inner) => inner,
            _ => name,
        }
    }

    /// The name of a formula, or a word of an annotation. A proof keeps the spelling of those, since
    /// Vampire has rules such as `tha_$sum`.
    pub(super) fn label(&mut self, span: Span) -> &'a str {
        let spelling = &self.text[span.range()];
        if self.reads_problem || spelling.starts_with('\'') {
            self.name(span)
        } else {
            spelling
        }
    }

    pub(super) fn push(&mut self, kind: ExprKind<'a>, span: Span) {
        self.exprs.push(Expr { kind, span });
    }

    pub(super) fn pop(&mut self) -> Expr<'a> {
        self.exprs
            .pop()
            .expect("the grammar has pushed an expression")
    }

    /// Pops an expression into the arena.
    pub(super) fn boxed(&mut self) -> &'a Expr<'a> {
        self.arenas.exprs.alloc(self.pop())
    }

    /// Pops the last `count` expressions, in the order written.
    pub(super) fn operands(&mut self, count: u32) -> &'a [Expr<'a>] {
        take(&mut self.exprs, count, &self.arenas.exprs)
    }

    /// That the conjunction of one tuple implies the disjunction of the other.
    pub(super) fn sequent(&mut self, span: Span) -> Action {
        let sides = self
            .operands(2)
            .iter()
            .zip([(Chain::And, "$true"), (Chain::Or, "$false")]);
        for (side, (junction, neutral)) in sides {
            match side.kind {
                ExprKind::Chain(Chain::Tuple, []) => {
                    self.push(ExprKind::Apply(neutral, &[]), side.span)
                }
                ExprKind::Chain(Chain::Tuple, [only]) => self.exprs.push(*only),
                ExprKind::Chain(Chain::Tuple, all) => {
                    self.push(ExprKind::Chain(junction, all), side.span)
                }
                _ => {
                    return Err(Diagnostic::new("syntax error in a sequent")
                        .at(side.span, "expected `[…]`")
                        .into());
                }
            }
        }
        self.binary(Binary::Implies, span);
        Ok(())
    }

    /// Replaces the last `count` expressions by the first applied to the others, and gives that.
    pub(super) fn regrouped(&mut self, count: u32, span: Span) -> Expr<'a> {
        let start = self.exprs.len() - count as usize;
        let arguments = &self.exprs[start + 1..];
        let application = self
            .regrouper
            .application(self.exprs[start], arguments, span);
        self.exprs.truncate(start);
        self.exprs.push(application);
        application
    }

    /// A function type whose domain has so many `factors` without brackets around them.
    /// `!>[A: $tType]: A > $o` is parsed with the quantifier in the first, but it binds the whole.
    pub(super) fn arrow(&mut self, factors: u32, span: Span) {
        self.open_prefixes -= 1;
        let codomain = self.pop();
        let start = self.exprs.len() - factors as usize;
        let first = &mut self.exprs[start];
        let mut blocks = Vec::new();
        let is_bare = first.span.start == span.start;
        while is_bare && let ExprKind::Quantified(Quantifier::Pi, binders, body) = first.kind {
            blocks.push(binders);
            *first = *body;
        }
        if factors > 1 || !blocks.is_empty() {
            self.extensions.insert(Extension::TypesWithoutBrackets);
        }
        if factors > 1 {
            self.chain(Chain::Product, factors, span);
        }
        let domain = self.pop();
        self.push(
            ExprKind::Binary(Binary::Arrow, self.arenas.pair([domain, codomain])),
            span,
        );
        for binders in blocks.into_iter().rev() {
            let body = self.boxed();
            self.push(ExprKind::Quantified(Quantifier::Pi, binders, body), span);
        }
    }

    /// `name: type` in a `$let`.
    pub(super) fn let_type(&mut self, symbol: Span, span: Span) {
        // A local name hides a polymorphic constant, and takes no sorts.
        let name = self.name(symbol);
        self.regrouper.sort_arities.remove(name);
        let name = Expr {
            kind: ExprKind::Apply(name, &[]),
            span: symbol,
        };
        let ty = self.pop();
        self.push(
            ExprKind::Binary(Binary::Typing, self.arenas.pair([name, ty])),
            span,
        );
    }

    /// Called before the operand of a prefix operator is parsed.
    pub(super) fn enter_prefix(&mut self, at: Span) -> Action {
        self.open_prefixes += 1;
        if self.open_prefixes > NESTING_LIMIT {
            Err(too_deep(at))
        } else {
            Ok(())
        }
    }

    fn note_variable(&mut self, name: Span) {
        let name = &self.text[name.range()];
        if self.reads_problem && (name.starts_with('_') || name.contains('$')) {
            self.extensions.insert(Extension::Characters);
        }
    }

    pub(super) fn variable(&mut self, name: Span) {
        self.note_variable(name);
        self.push(ExprKind::Variable(&self.text[name.range()]), name);
    }

    /// `head(…)`, with `count` arguments. Older spellings become the present ones.
    pub(super) fn apply(&mut self, head: Span, count: u32, end: u32) {
        let arguments = self.operands(count);
        let kind = match (self.name(head), arguments.try_into()) {
            ("$oType", _) => ExprKind::Apply("$o", arguments),
            ("$iType", _) => ExprKind::Apply("$i", arguments),
            ("$equal", Ok(sides)) => ExprKind::Binary(Binary::Equal, sides),
            (name, _) => self.call(name, arguments, head),
        };
        self.push(kind, Span { end, ..head });
    }

    /// A name with its arguments, in TPTP's words if it is one of Vampire's for the same.
    fn call(&mut self, name: &'a str, arguments: &'a [Expr<'a>], at: Span) -> ExprKind<'a> {
        if name.starts_with('$')
            && let Some(kind) = in_standard_words(self.arenas, name, arguments, at)
        {
            self.extensions.insert(Extension::Words);
            return kind;
        }
        ExprKind::Apply(name, arguments)
    }

    /// `head(X,Y,…)`. Proofs repeat long lists of variables, so equal lists share their nodes.
    pub(super) fn apply_to_variables(&mut self, head: Span, list: Span) {
        let Self { text, arenas, .. } = *self;
        let variable = |span: Span| Expr {
            kind: ExprKind::Variable(&text[span.range()]),
            span,
        };
        let entry = self.variable_lists.entry(&text[list.range()]);
        let arguments = *entry.or_insert_with(|| arenas.exprs(variables(text, list).map(variable)));
        let span = Span {
            end: list.end,
            ..head
        };
        let name = self.name(head);
        let kind = self.call(name, arguments, head);
        self.push(kind, span);
    }

    pub(super) fn not(&mut self, span: Span) {
        self.open_prefixes -= 1;
        self.note_formula();
        let operand = self.boxed();
        self.push(ExprKind::Not(operand), span);
    }

    pub(super) fn binary(&mut self, operator: Binary, span: Span) {
        let operands = self.operands(2).try_into().expect("two were taken");
        self.push(ExprKind::Binary(operator, operands), span);
    }

    pub(super) fn chain(&mut self, operator: Chain, count: u32, span: Span) {
        let operands = self.operands(count);
        self.push(ExprKind::Chain(operator, operands), span);
    }

    pub(super) fn binder(&mut self, name: Span, sorted: bool) {
        self.saw_sort |= sorted;
        self.note_variable(name);
        let sort = sorted.then(|| self.boxed());
        self.binders.push(Binder {
            name: &self.text[name.range()],
            sort,
        });
    }

    pub(super) fn quantified(&mut self, quantifier: Quantifier, count: u32, span: Span) {
        self.open_prefixes -= 1;
        let binders = take(&mut self.binders, count, &self.arenas.binders);
        let body = self.boxed();
        self.saw_boolean_variable |= matches!(body.kind, ExprKind::Variable(_));
        self.push(ExprKind::Quantified(quantifier, binders, body), span);
    }

    /// Called when an application stands beside a connective or in a type, without brackets.
    pub(super) fn note_bare_application(&mut self) {
        self.extensions
            .insert(Extension::ApplicationWithoutBrackets);
    }

    /// Called when the top expression stands where only a formula can.
    pub(super) fn note_formula(&mut self) {
        let Some(top) = self.exprs.last_mut() else {
            return;
        };
        match (&mut top.kind, &mut self.rename_proposition) {
            (ExprKind::Variable(_), _) => self.saw_boolean_variable = true,
            (ExprKind::Apply(name, []), Some(rename)) => *name = rename(name),
            _ => {}
        }
    }

    pub(super) fn general_apply(&mut self, head: Span, count: u32, end: u32) {
        let arguments = take(&mut self.generals, count, &self.arenas.generals);
        let name = self.label(head);
        let mut general = General::Apply(name, arguments);
        // The rule `flattening_(finite_model_building)` is one name.
        if name.ends_with('_') && count > 0 {
            let whole = Span { end, ..head };
            general = General::Apply(&self.text[whole.range()], &[]);
        }
        self.generals.push(general);
    }

    pub(super) fn general_apply_to_variables(&mut self, head: Span, list: Span) {
        let text = self.text;
        let before = self.generals.len();
        self.generals
            .extend(variables(text, list).map(|span| General::Apply(&text[span.range()], &[])));
        self.general_apply(head, (self.generals.len() - before) as u32, list.end);
    }

    pub(super) fn general_list(&mut self, count: u32) {
        let elements = take(&mut self.generals, count, &self.arenas.generals);
        self.generals.push(General::List(elements));
    }

    pub(super) fn general_colon(&mut self) {
        self.open_prefixes -= 1;
        let sides = take(&mut self.generals, 2, &self.arenas.generals)
            .try_into()
            .expect("two were taken");
        self.generals.push(General::Colon(sides));
    }

    pub(super) fn general_formula(&mut self, tag: Span, typed: Option<Span>) {
        let body = self.arenas.bodies.alloc(self.body(typed));
        self.generals
            .push(General::Formula(&self.text[tag.range()], body));
    }

    pub(super) fn drop_expr(&mut self) {
        self.exprs.pop();
    }

    pub(super) fn drop_generals(&mut self, count: u32) {
        self.generals.truncate(self.generals.len() - count as usize);
    }
}

/// Where each variable of a bracketed list stands.
fn variables(text: &str, list: Span) -> impl Iterator<Item = Span> {
    let inside = &text[list.start as usize + 1..list.end as usize - 1];
    // The offset of the bracket or the comma before the next name.
    let mut separator = list.start;
    inside.split(',').map(move |name| {
        let start = separator + 1;
        separator = start + name.len() as u32;
        Span {
            start,
            end: separator,
        }
    })
}

/// Moves the top `count` entries of a stack into an arena.
#[inline]
fn take<'a, T>(stack: &mut Vec<T>, count: u32, arena: &'a Arena<T>) -> &'a [T] {
    if count == 0 {
        &[]
    } else {
        arena.alloc_extend(stack.drain(stack.len() - count as usize..))
    }
}
