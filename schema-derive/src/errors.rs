//! Collects mistakes, so that one build reports them all.

use crate::code::Tokens;
use proc_macro::{Literal, Span};

#[derive(Default)]
pub struct Errors {
    found: Tokens,
    /// Names the field or variant being read, at the start of each message.
    lead: String,
}

impl Errors {
    pub fn add(&mut self, span: Span, message: impl AsRef<str>) {
        let mut message = Literal::string(&(self.lead.clone() + message.as_ref()));
        message.set_span(span);
        let message = Tokens(vec![message.into()]);
        self.found.add(code_at!(span => ::core::compile_error! { #message }));
    }

    pub fn about<R>(&mut self, subject: &str, work: impl FnOnce(&mut Errors) -> R) -> R {
        let outer = std::mem::replace(&mut self.lead, format!("`{subject}`: "));
        let outcome = work(self);
        self.lead = outer;
        outcome
    }

    pub fn into_tokens(self) -> Option<Tokens> {
        (!self.found.is_empty()).then_some(self.found)
    }
}
