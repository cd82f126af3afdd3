//! The grammar's actions for what stands at the top level of a file.

use super::ast::{Body, General, Include, Item, Language, Statement};
use super::builder::{Action, Builder};
use super::declaration::Declaration;
use super::extension::Extension;
use crate::diagnostic::{Diagnostic, Span};

impl<'a> Builder<'a> {
    /// Refuses a first word that starts no statement, before the rest is parsed.
    pub(super) fn keyword(&mut self, word: Span) -> Action<Span> {
        if self.name(word) != "include" {
            self.is_thf = self.language(word)? == Language::Thf;
        }
        Ok(word)
    }

    fn language(&mut self, word: Span) -> Action<Language> {
        match self.name(word) {
            "cnf" => Ok(Language::Cnf),
            "fof" => Ok(Language::Fof),
            "tcf" => Ok(Language::Tcf),
            "tff" => Ok(Language::Tff),
            "thf" => Ok(Language::Thf),
            "tpi" => Err(
                Diagnostic::new("process instructions (TPI) are not supported")
                    .at(word, "this is a command, not a formula")
                    .into(),
            ),
            _ => Err(
                Diagnostic::new("syntax error: this does not start a TPTP formula")
                    .at(word, "expected `cnf`, `fof`, `tcf`, `tff` or `thf`")
                    .into(),
            ),
        }
    }

    /// `typed` is the symbol that a declaration is about. Up to two `annotations` are on the stack.
    pub(super) fn statement(
        &mut self,
        keyword: Span,
        name: Span,
        role: Span,
        typed: Option<Span>,
        annotations: u32,
        span: Span,
    ) -> Action {
        let useful_info = if annotations == 2 {
            self.generals.pop()
        } else {
            None
        };
        let source = self.generals.pop();
        let body = self.body(typed);
        let language = self.language(keyword)?;
        if let Body::Typing { symbol, ty } = body {
            self.regrouper
                .sort_arities
                .insert(symbol, Declaration::of(ty, language).sort_vars.len());
        }
        let statement = Statement {
            language,
            name: self.label(name),
            full_role: self.name(role),
            body,
            source,
            useful_info,
            span,
        };
        self.items.push(Item::Statement(statement));
        Ok(())
    }

    pub(super) fn body(&mut self, typed: Option<Span>) -> Body<'a> {
        let expr = self.pop();
        typed.map_or(Body::Formula(expr), |symbol| Body::Typing {
            symbol: self.name(symbol),
            ty: expr,
        })
    }

    /// `selects` says whether a list of names is on the stack.
    pub(super) fn include(
        &mut self,
        keyword: Span,
        path: Span,
        (selects, space): (bool, Option<Span>),
        span: Span,
    ) -> Action {
        let malformed = |caption| Box::new(Diagnostic::new("syntax error").at(span, caption));
        if self.name(keyword) != "include" {
            return Err(malformed("expected a name, a role and a formula"));
        }
        let selection = match self.generals.pop() {
            Some(General::List(names)) if selects => {
                let names = names.iter().map(|name| match name {
                    General::Apply(name, []) => Ok(*name),
                    _ => Err(malformed("expected a list of formula names")),
                });
                Some(names.collect::<Action<_>>()?)
            }
            _ => None,
        };
        let path = &self.text[path.range()];
        let space = space.map(|space| self.name(space));
        self.items.push(Item::Include(Include {
            path,
            selection,
            space,
            span,
        }));
        Ok(())
    }

    /// `vampire(kind, …).`, with `count` more arguments. Those that are read only steer the search.
    pub(super) fn directive(&mut self, keyword: Span, kind: Span, count: u32) -> Action {
        if !self.reads_problem {
            return self.language(keyword).map(drop);
        }
        let name = self.name(kind);
        if !matches!(
            name,
            "option" | "symbol" | "left_formula" | "right_formula" | "end_formula"
        ) {
            let message = format!("Vampire's directive {name} is not supported");
            return Err(Diagnostic::new(message).at(kind, "here").into());
        }
        self.extensions.insert(Extension::Directives);
        self.drop_generals(count);
        Ok(())
    }
}
