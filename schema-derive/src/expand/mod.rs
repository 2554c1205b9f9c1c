//! Writing the tables, the constructor and the compile-time checks.
//!
//! Everything stands in one anonymous constant and names the library through `__cs`.

mod bounds;
mod constants;
mod enums;
mod field;
mod hooks;
mod items;
mod record;
mod spellings;

use crate::{
    attributes::{Attributes, Given, Key, On},
    model::{Body, Field, Model},
};
use items::Items;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

pub fn model(model: &Model<'_>) -> TokenStream {
    let mut items = Items::new(model);
    spellings::check(&model.attributes, On::Type, "", &mut items);
    let prefix = env_prefix(&model.attributes);
    let Shaped { ty, record, lazy_record, assemble, disassemble, read_constant } = match &model.body
    {
        Body::Struct(fields) => structure(model, fields, &prefix, &mut items),
        Body::Newtype(inner) => newtype(model, inner, &mut items),
        Body::Enum(variants) => enums::expand(model, variants, &mut items),
    };
    // A type cannot be chosen by a parameter's constants. What a generic type holds is left to the load to refuse.
    let is_async = match model.owner.is_generic() {
        true => items.has_async_check.to_token_stream(),
        false => quote!(#record.holds.any(__cs::Holds::ASYNC)),
    };
    let (ident, doc, library) = (model.owner.ident, &model.doc, library(model));
    let (header, (items, checks)) = (items.header(Some(quote!(__cs::Shaped))), items.finish());
    let read_constant = read_constant.filter(|_| !model.owner.is_generic());
    let program = members(&model.attributes, On::Type);
    let reader = if read_constant.is_some() { quote!(__Reader) } else { quote!(__cs::Opaque) };
    let read_constant = read_constant.map(|body| {
        quote! {
            pub struct __Reader;
            impl __Reader {
                pub const fn constant(self, __value: &#ident) -> __cs::Constant<'static> { #body }
            }
        }
    });
    let disassemble = disassemble.map(|body| quote!(fn disassemble(self) -> __cs::Value { #body }));
    quote! {
        #[allow(long_running_const_eval)]
        const _: () = {
            use #library::__private as __cs;
            use __cs::{Otherwise as _, hooks::ByValue as _};
            #items
            #read_constant

            #[automatically_derived]
            #header {
                const TYPE: &'static __cs::Type<'static> = { #checks #ty };
                const PROGRAM: &'static __cs::Program<'static> = &__cs::Program {
                    env_prefix: #prefix,
                    #program
                    ..{ #checks __cs::Program::new(#record, ::core::option_env!("CARGO_BIN_NAME"), ::core::option_env!("CARGO_PKG_NAME")) }
                };
                const READER: #reader = #reader;
                type Reader = #reader;
                type Mode = __cs::Mode<{ #is_async }>;

                // `inline` keeps these two from being compiled for a type that never uses them.
                #[inline]
                fn record() -> __cs::Record<'static> { #lazy_record }
                #[inline]
                fn plain_doc() -> &'static ::core::primitive::str {
                    static __DOC: __cs::LazyDoc = __cs::LazyDoc::new();
                    __DOC.get_or_init(|| __cs::plain_doc(#doc))
                }
                fn assemble(__value: __cs::Value) -> __cs::Option<Self> { #assemble }
                #disassemble
            }
        };
    }
}

/// The errors, inside impls that keep every use of the type from adding errors of its own.
pub fn stub(model: &Model<'_>, errors: TokenStream) -> TokenStream {
    let library = library(model);
    let items = Items::new(model);
    let shaped = items.header(Some(quote!(__cs::Shaped)));
    let command_set = items.header(Some(quote!(__cs::CommandSet)));
    quote! {
        const _: () = {
            use #library::__private as __cs;
            const __BROKEN: &__cs::Type<'static> = { #errors };

            #shaped {
                const TYPE: &'static __cs::Type<'static> = __BROKEN;
                const PROGRAM: &'static __cs::Program<'static> =
                    &__cs::Program::new(__cs::Record::new(&[], ""), __cs::None, __cs::None);
                const READER: __cs::Opaque = __cs::Opaque;
                type Reader = __cs::Opaque;
                type Mode = __cs::Mode<false>;

                fn record() -> __cs::Record<'static> { __cs::Record::new(&[], "") }
                fn plain_doc() -> &'static ::core::primitive::str { "" }
                fn assemble(_: __cs::Value) -> __cs::Option<Self> { __cs::None }
            }

            #command_set {
                const COMMANDS: &'static __cs::Type<'static> = __BROKEN;
            }
        };
    }
}

/// A span that errors point at the user's code with, but that lints treat as generated.
pub fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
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

fn structure(
    model: &Model<'_>,
    fields: &[Field],
    prefix: &TokenStream,
    items: &mut Items<'_>,
) -> Shaped {
    let validators = hooks::type_validators(model);
    let record::Expanded { constant, lazy, members } =
        record::expand(fields, &model.attributes, &model.doc, &validators, prefix, items);
    record::warn_of_shared_variables(fields, &constant, prefix, model.owner.ident.span(), items);
    Shaped {
        ty: quote!(&__cs::Type::Section(&#constant)),
        record: constant,
        lazy_record: lazy,
        assemble: quote!(let mut __fields = __cs::Fields::of(__value)?; __cs::Some(Self { #members })),
        disassemble: None,
        read_constant: None,
    }
}

fn newtype(model: &Model<'_>, inner: &Field, items: &mut Items<'_>) -> Shaped {
    let field::Expanded { table, codec, .. } =
        field::expand(inner, &hooks::type_validators(model), items);
    let field = items.constant("FIELD", quote!(__cs::Field<'static>), table);
    let (doc, ty) = (&model.doc, &inner.ty);
    let record = quote!(__cs::Record::around(const { &[#field.standing_alone()] }, #doc));
    let record = items.constant("RECORD", quote!(__cs::Record<'static>), record);
    Shaped {
        ty: quote!(&__cs::Type::wrapped(&#field)),
        lazy_record: record.clone(),
        record,
        assemble: quote!((#codec.take)(__value).map(Self)),
        disassemble: Some(quote!((#codec.give)(self.0))),
        read_constant: (!inner.has_own_parser())
            .then(|| quote!(__cs::Probe::<#ty>::READER.constant(&__value.0))),
    }
}

/// The members of one table that the rows of these attributes set, each with a comma after it.
fn members(attributes: &Attributes, table: On) -> TokenStream {
    let mut members: Vec<(&str, Given, Vec<TokenStream>)> = Vec::new();
    for attribute in attributes.all().iter().filter(|each| each.key.row().on.contains(&table)) {
        let set = attribute.key.sets(&attribute.value).filter(|(_, value)| !value.is_empty());
        let Some((member, value)) = set else { continue };
        match members.iter_mut().find(|(earlier, ..)| *earlier == member) {
            Some((.., values)) => values.push(value),
            None => members.push((member, attribute.key.row().given, vec![value])),
        }
    }
    let written = members.into_iter().map(|(member, given, values)| {
        let member = format_ident!("{member}");
        match given {
            Given::Many => quote!(#member: &[#(#values),*],),
            Given::Once | Given::Maybe => quote!(#member: #(#values)*,),
        }
    });
    written.collect()
}

/// An expression of type `Option<&str>`.
fn env_prefix(attributes: &Attributes) -> TokenStream {
    option(attributes.text(Key::EnvPrefix).map(|text| {
        let len = quote!(::core::primitive::str::len(#text));
        quote!(__cs::env_prefix(#text, const { &__cs::underscored::<{ #len + 1 }>(#text) }))
    }))
}

fn library(model: &Model<'_>) -> TokenStream {
    let path = model.attributes.get(Key::Crate);
    path.map_or_else(|| quote!(::confshape), |path| path.value.to_token_stream())
}

fn option(value: Option<impl ToTokens>) -> TokenStream {
    match value {
        Some(value) => quote!(__cs::Some(#value)),
        None => quote!(__cs::None),
    }
}
