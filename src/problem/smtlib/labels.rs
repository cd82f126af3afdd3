//! Annotations. Of all attributes only `:named` has a meaning: after `(! (< x 1) :named small)`,
//! `small` stands for `(< x 1)`.
//!
//! To Vampire such a label is a mere comment, so it may be given twice, be the name of a symbol, or
//! be on a term with a free variable. Then it stands for nothing.

use super::scope::Scope;
use crate::kernel::Term;
use crate::problem::refusals::Checked;
use crate::syntax::extension::Extension;
use crate::syntax::smtlib::Sexpr;

impl<'s, 'a> Scope<'_, 's, 'a> {
    /// `(! inner attribute…)`.
    pub fn annotated(&mut self, inner: &Sexpr<'s>, attributes: &[Sexpr<'s>]) -> Checked<Term<'a>> {
        let term = self.term(inner)?;
        for label in self.labels_among(attributes) {
            let is_taken = self.labels.contains_key(label)
                || self.globals.contains_key(&(label, false))
                || self.is_fixed(label, false);
            let is_definition = !is_taken && term.var_limit == 0;
            self.note_if(!is_definition, Extension::IdleLabels);
            self.labels.insert(label, is_definition.then_some(term));
        }
        Ok(term)
    }

    /// The symbols after `:named`. Vampire passes over whatever is not an attribute.
    pub fn labels_among(&self, attributes: &[Sexpr<'s>]) -> Vec<&'s str> {
        self.note_if(attributes.is_empty(), Extension::LooseAttributes);
        let mut items = attributes.iter().peekable();
        let mut labels = Vec::new();
        while let Some(item) = items.next() {
            let value = items.next_if(|next| next.keyword().is_none());
            match item.keyword() {
                Some(":named") => match value.map(|value| self.name(value)) {
                    Some(Ok(label)) => labels.push(label),
                    _ => self.note(Extension::LooseAttributes),
                },
                Some(_) => {}
                None => self.note(Extension::LooseAttributes),
            }
        }
        labels
    }
}
