//! The type being derived, as its own fields and attributes refer to it.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericArgument, Generics, Ident, PathArguments, Type};

#[derive(Clone, Copy)]
pub struct Owner<'a> {
    pub ident: &'a Ident,
    pub generics: &'a Generics,
}

impl Owner<'_> {
    pub fn is_generic(self) -> bool {
        !self.generics.params.is_empty()
    }

    /// `Config::<T>`, which serves as a type and in an expression.
    pub fn path(self, span: Span) -> TokenStream {
        let (mut ident, (_, arguments, _)) = (self.ident.clone(), self.generics.split_for_impl());
        ident.set_span(span);
        let arguments = arguments.as_turbofish();
        quote!(#ident #arguments)
    }

    /// Writes the type's path for `Self`, since the checks stand outside any impl.
    pub fn replace_self(self, tokens: TokenStream) -> TokenStream {
        let (mut out, mut rest) = (TokenStream::new(), tokens.into_iter());
        while let Some(token) = rest.next() {
            match token {
                TokenTree::Ident(word) if word == "Self" => out.extend(self.path(word.span())),
                TokenTree::Ident(word) if HAVE_THEIR_OWN_SELF.iter().any(|item| word == item) => {
                    word.to_tokens(&mut out);
                    out.extend(rest_of_item(&mut rest));
                }
                TokenTree::Group(group) => {
                    let mut new = Group::new(group.delimiter(), self.replace_self(group.stream()));
                    new.set_span(group.span());
                    new.to_tokens(&mut out);
                }
                other => other.to_tokens(&mut out),
            }
        }
        out
    }

    /// Whether a value of `ty` holds the type. One that only leads to an associated item does not.
    pub fn is_held_by(self, ty: &Type) -> bool {
        match ty {
            Type::Array(array) => self.is_held_by(&array.elem),
            Type::Group(group) => self.is_held_by(&group.elem),
            Type::Paren(inner) => self.is_held_by(&inner.elem),
            Type::Tuple(tuple) => tuple.elems.iter().any(|item| self.is_held_by(item)),
            Type::Path(ty) if ty.qself.is_none() => {
                let Some(last) = ty.path.segments.last() else { return false };
                let is_alone = ty.path.segments.len() == 1 && ty.path.leading_colon.is_none();
                let holds = |argument: &GenericArgument| matches!(argument, GenericArgument::Type(inner) if self.is_held_by(inner));
                (is_alone && (last.ident == "Self" || last.ident == *self.ident))
                    || matches!(&last.arguments, PathArguments::AngleBracketed(list) if list.args.iter().any(holds))
            }
            _ => false,
        }
    }
}

const HAVE_THEIR_OWN_SELF: &[&str] = &["impl", "trait", "struct", "enum"];

/// The tokens up to and with an item's braces or semicolon.
fn rest_of_item(tokens: &mut impl Iterator<Item = TokenTree>) -> TokenStream {
    let mut item = TokenStream::new();
    for token in tokens {
        token.to_tokens(&mut item);
        match token {
            TokenTree::Group(body) if body.delimiter() == proc_macro2::Delimiter::Brace => break,
            TokenTree::Punct(mark) if mark.as_char() == ';' => break,
            _ => {}
        }
    }
    item
}
