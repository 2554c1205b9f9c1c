//! Writing the tables, the constructor and the compile-time checks.
//!
//! Everything stands in one anonymous constant and names the library through `__cs`.

mod constants;
mod enums;
mod field;
mod hooks;
mod program;
mod record;

use crate::{
    attributes::Key,
    model::{Body, Field, Model},
};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashMap;

pub fn model(model: &Model<'_>) -> TokenStream {
    let mut items = Items::default();
    let shaped = match &model.body {
        Body::Struct(fields) => structure(model, fields, &mut items),
        Body::Newtype(inner) => newtype(model, inner, &mut items),
        Body::Enum(variants) => enums::expand(model, variants, &mut items),
    };
    let Shaped { ty, record, lazy_record, assemble, disassemble, read_constant } = shaped;
    let (ident, library, items) = (model.ident, library(model), items.tokens);
    let program = program::expand(&model.attributes, &record);
    let (reader, reader_item) = match read_constant {
        None => (quote!(__cs::Opaque), None),
        Some(body) => {
            let item = quote! {
                pub struct __Reader;
                impl __Reader {
                    pub const fn constant(self, __value: &#ident) -> __cs::Constant<'static> { #body }
                }
            };
            (quote!(__Reader), Some(item))
        }
    };
    let disassemble =
        disassemble.map(|body| quote!(#[inline] fn disassemble(self) -> __cs::Value { #body }));
    quote! {
        #[allow(long_running_const_eval)]
        const _: () = {
            use #library::__private as __cs;
            use __cs::Otherwise as _;
            #items
            #reader_item

            #[automatically_derived]
            impl __cs::Shaped for #ident {
                const TYPE: &'static __cs::Type<'static> = #ty;
                const PROGRAM: &'static __cs::Program<'static> = &#program;
                const READER: #reader = #reader;
                type Reader = #reader;
                type Mode = __cs::Mode<{ #record.holds.any(__cs::Holds::ASYNC) }>;

                #[inline]
                fn record() -> __cs::Record<'static> { #lazy_record }
                fn assemble(__value: __cs::Value) -> __cs::Option<Self> { #assemble }
                #disassemble
            }
        };
    }
}

/// The errors, inside impls that keep every use of the type from adding errors of its own.
pub fn stub(model: &Model<'_>, errors: TokenStream) -> TokenStream {
    let (ident, library) = (model.ident, library(model));
    let (parameters, arguments, bounds) = model.generics.split_for_impl();
    let bounds = bounds.map(|bounds| &bounds.predicates);
    quote! {
        const _: () = {
            use #library::__private as __cs;
            const __BROKEN: &__cs::Type<'static> = { #errors };

            impl #parameters __cs::Shaped for #ident #arguments where Self: 'static, #bounds {
                const TYPE: &'static __cs::Type<'static> = __BROKEN;
                const PROGRAM: &'static __cs::Program<'static> =
                    &__cs::Program::new(__cs::Record::new(&[], ""), __cs::None, __cs::None);
                const READER: __cs::Opaque = __cs::Opaque;
                type Reader = __cs::Opaque;
                type Mode = __cs::Mode<false>;

                fn record() -> __cs::Record<'static> { __cs::Record::new(&[], "") }
                fn assemble(_: __cs::Value) -> __cs::Option<Self> { __cs::None }
            }

            impl #parameters __cs::CommandSet for #ident #arguments where Self: 'static, #bounds {
                const COMMANDS: &'static __cs::Type<'static> = __BROKEN;
            }
        };
    }
}

/// The expressions that differ between the `Shaped` impls of structs, newtypes and enums.
struct Shaped {
    ty: TokenStream,
    record: TokenStream,
    lazy_record: TokenStream,
    assemble: TokenStream,
    disassemble: Option<TokenStream>,
    read_constant: Option<TokenStream>,
}

/// The free items of the expansion.
#[derive(Default)]
struct Items {
    tokens: TokenStream,
    count: usize,
    /// One codec for each spelling of a type, which saves the compiler most of its work.
    codecs: HashMap<String, Ident>,
}

impl Items {
    fn name(&mut self, stem: &str) -> Ident {
        self.count += 1;
        format_ident!("__{stem}{}", self.count)
    }

    fn constant(&mut self, stem: &str, ty: TokenStream, value: TokenStream) -> Ident {
        let name = self.name(stem);
        self.tokens.extend(quote!(const #name: #ty = #value;));
        name
    }

    /// A free constant, which `cargo check` evaluates.
    fn check(&mut self, statements: TokenStream) {
        self.tokens.extend(quote!(const _: () = { #statements };));
    }
}

fn structure(model: &Model<'_>, fields: &[Field], items: &mut Items) -> Shaped {
    let validators = hooks::type_validators(model);
    let prefix = option(program::env_prefix(&model.attributes));
    let record::Expanded { constant, lazy, members } =
        record::expand(fields, &model.attributes, &model.doc, &validators, prefix, items);
    Shaped {
        ty: quote!(&__cs::Type::Section(&#constant)),
        record: quote!(#constant),
        lazy_record: lazy,
        assemble: quote!(let mut __fields = __cs::Fields::of(__value)?; __cs::Some(Self { #members })),
        disassemble: None,
        read_constant: None,
    }
}

fn newtype(model: &Model<'_>, inner: &Field, items: &mut Items) -> Shaped {
    let field::Expanded { table, codec, .. } =
        field::expand(inner, &hooks::type_validators(model), items);
    let field = items.constant("FIELD", quote!(__cs::Field<'static>), table);
    let doc = &model.doc;
    let record = quote!(__cs::Record::around(const { &[#field.standing_alone()] }, #doc));
    let record = items.constant("RECORD", quote!(__cs::Record<'static>), record);
    let ty = &inner.ty;
    let is_plain = inner.attributes.among(&[Key::Serde, Key::ParseWith]).is_empty();
    Shaped {
        ty: quote!(&__cs::Type::Wrapped(&#field)),
        record: quote!(#record),
        lazy_record: quote!(#record),
        assemble: quote!((#codec.take)(__value).map(Self)),
        disassemble: Some(quote!((#codec.give)(self.0))),
        read_constant: is_plain.then(|| quote!(__cs::Probe::<#ty>::READER.constant(&__value.0))),
    }
}

fn library(model: &Model<'_>) -> TokenStream {
    let Some(path) = model.attributes.value(Key::Crate) else { return quote!(::confshape) };
    // serde's users write the path in quotes.
    model
        .attributes
        .text(Key::Crate)
        .and_then(|text| text.parse().ok())
        .unwrap_or_else(|| quote!(#path))
}

/// A span that errors point at the user's code with, but that lints treat as generated.
fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

fn option(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(__cs::None), |value| quote!(__cs::Some(#value)))
}
