//! Collects mistakes, so that one build reports them all.

use proc_macro2::{Span, TokenStream};
use std::fmt::Display;

#[derive(Default)]
pub struct Errors {
    found: TokenStream,
    /// Names the field or variant being read, at the start of each message.
    lead: String,
}

impl Errors {
    pub fn add(&mut self, span: Span, message: impl Display) {
        let error = syn::Error::new(span, format!("{}{message}", self.lead));
        self.found.extend(error.into_compile_error());
    }

    pub fn about<R>(&mut self, subject: &str, work: impl FnOnce(&mut Errors) -> R) -> R {
        let outer = std::mem::replace(&mut self.lead, format!("`{subject}`: "));
        let outcome = work(self);
        self.lead = outer;
        outcome
    }

    pub fn into_tokens(self) -> Option<TokenStream> {
        (!self.found.is_empty()).then_some(self.found)
    }
}
