//! The constants and functions that the tables are made of, and the checks on them.
//!
//! They are private items of the type's own impl, where they can use its parameters.

use crate::owner::Owner;
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashMap;
use syn::Ident;

pub struct Items<'a> {
    pub owner: Owner<'a>,
    /// The impls of traits other than `Shaped`.
    pub impls: TokenStream,
    members: TokenStream,
    checks: Vec<TokenStream>,
    count: usize,
    /// The paths of the items that several fields share, by what they are for.
    shared: HashMap<String, TokenStream>,
}

impl<'a> Items<'a> {
    pub fn new(owner: Owner<'a>) -> Self {
        let (impls, members, checks, shared) = Default::default();
        Items { owner, impls, members, checks, count: 0, shared }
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

    /// The checks are free constants, which `cargo check` evaluates.
    pub fn finish(self) -> TokenStream {
        let Items { owner, impls, members, checks, .. } = self;
        let header = super::impl_header(owner, None);
        quote! {
            #[doc(hidden)]
            #header { #members }
            #impls
            #(const _: () = { #checks };)*
        }
    }
}
