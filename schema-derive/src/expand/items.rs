//! The constants and functions that the tables are made of, and the checks on them.
//!
//! They are private items of the type's own impl, where they can use its parameters.

use crate::{model::Model, owner::Owner};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use std::collections::HashMap;
use syn::Ident;

pub struct Items<'a> {
    pub owner: Owner<'a>,
    bounds: TokenStream,
    /// The impls of traits other than `Shaped`.
    pub impls: TokenStream,
    pub has_async_check: bool,
    /// See the model.
    pub denies_unknown_keys: Option<bool>,
    members: TokenStream,
    checks: Vec<TokenStream>,
    count: usize,
    /// The paths of the items that several fields share, by what they are for.
    shared: HashMap<String, TokenStream>,
}

impl<'a> Items<'a> {
    pub fn new(model: &Model<'a>) -> Self {
        let (owner, bounds) = (model.owner, super::bounds::bounds(model));
        let (impls, members, checks, shared) = Default::default();
        Items {
            owner,
            bounds,
            impls,
            denies_unknown_keys: model.denies_unknown_keys,
            has_async_check: false,
            members,
            checks,
            count: 0,
            shared,
        }
    }

    /// Adds the item that `write` makes for a fresh name, and gives its path.
    pub fn add(&mut self, stem: &str, write: impl FnOnce(&Ident) -> TokenStream) -> TokenStream {
        self.count += 1;
        let (name, owner) =
            (format_ident!("__{stem}{}", self.count), self.owner.path(Span::call_site()));
        self.members.extend(write(&name));
        quote!(#owner::#name)
    }

    pub fn constant(&mut self, stem: &str, ty: TokenStream, value: TokenStream) -> TokenStream {
        self.add(&format!("SCHEMA_{stem}"), |name| quote!(const #name: #ty = #value;))
    }

    /// Adds an item once, however many fields ask for it, which saves the compiler most of its work.
    pub fn shared(
        &mut self,
        key: String,
        add: impl FnOnce(&mut Self) -> TokenStream,
    ) -> TokenStream {
        if let Some(path) = self.shared.get(&key) {
            return path.clone();
        }
        let path = add(self);
        self.shared.insert(key, path.clone());
        path
    }

    /// Adds statements that the compiler runs. One check's failure does not hide another's.
    pub fn check(&mut self, statements: TokenStream) {
        self.checks.push(statements);
    }

    /// Has the compiler give one of the core's warnings at the user's token, if a constant is true.
    ///
    /// A type cannot be chosen by a parameter's constants, so for a generic type only `check()` tells.
    pub fn warn(&mut self, span: Span, warning: &str, condition: TokenStream) {
        self.warn_if(span, warning, Some(condition));
    }

    /// The same, or with no condition always.
    pub fn warn_if(&mut self, span: Span, warning: &str, condition: Option<TokenStream>) {
        if condition.is_none() || !self.owner.is_generic() {
            let condition = condition.unwrap_or_else(|| quote!(true));
            let warning = Ident::new(warning, span);
            // The lint is silent in generated code, so these tokens pass for the user's own.
            self.check(quote_spanned!(span=> __cs::verify::Warn::<{ #condition }>::#warning();));
        }
    }

    /// What stands before the braces of an impl for the type.
    pub fn header(&self, of_trait: Option<TokenStream>) -> TokenStream {
        let (ident, (_, arguments, _)) = (self.owner.ident, self.owner.generics.split_for_impl());
        let of_trait = of_trait.map(|path| quote!(#path for));
        self.header_for(quote!(#of_trait #ident #arguments))
    }

    /// The same for any impl that has the type's parameters.
    pub fn header_for(&self, subject: TokenStream) -> TokenStream {
        let ((parameters, ..), bounds) = (self.owner.generics.split_for_impl(), &self.bounds);
        quote!(impl #parameters #subject where #bounds)
    }

    /// The items, and the statements with which a constant of a generic type runs the checks.
    ///
    /// Those of any other type are free constants, which `cargo check` evaluates even if the type is unused.
    pub fn finish(mut self) -> (TokenStream, TokenStream) {
        let (mut free, mut on_use) = (TokenStream::new(), TokenStream::new());
        for check in std::mem::take(&mut self.checks) {
            if self.owner.is_generic() {
                let check = self.constant("CHECK", quote!(()), quote!({ #check }));
                on_use.extend(quote!(let () = #check;));
            } else {
                free.extend(quote!(const _: () = { #check };));
            }
        }
        let (header, Items { impls, members, .. }) = (self.header(None), self);
        (quote!(#[doc(hidden)] #header { #members } #impls #free), on_use)
    }
}
