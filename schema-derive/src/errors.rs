//! Collects mistakes, so that one build reports them all.

use proc_macro2::{Span, TokenStream};

#[derive(Default)]
pub struct Errors {
    found: Vec<syn::Error>,
    /// The field or variant being read, which each message names.
    subject: Option<String>,
}

impl Errors {
    pub fn add(&mut self, span: Span, message: impl AsRef<str>) {
        let lead =
            self.subject.as_ref().map_or_else(String::new, |subject| format!("`{subject}`: "));
        self.found.push(syn::Error::new(span, lead + message.as_ref()));
    }

    pub fn about<R>(&mut self, subject: &str, work: impl FnOnce(&mut Errors) -> R) -> R {
        let outer = self.subject.replace(subject.to_owned());
        let outcome = work(self);
        self.subject = outer;
        outcome
    }

    pub fn into_tokens(self) -> Option<TokenStream> {
        (!self.found.is_empty())
            .then(|| self.found.iter().map(syn::Error::to_compile_error).collect())
    }
}
