//! Writing the tables, the constructor and the compile-time checks.
//!
//! Everything stands in one anonymous constant and names the library through `__cs`.

mod constants;
mod enums;
mod field;
mod hooks;
mod items;
mod record;

use crate::{
    attributes::{Attributes, Given, Key, On},
    model::{Body, Field, Model},
    owner::Owner,
};
use items::Items;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};

pub fn model(model: &Model<'_>) -> TokenStream {
    let mut items = Items::new(model.owner);
    let prefix = env_prefix(&model.attributes);
    let Shaped { ty, record, lazy_record, assemble, disassemble, read_constant } = match &model.body
    {
        Body::Struct(fields) => structure(model, fields, &prefix, &mut items),
        Body::Newtype(inner) => newtype(model, inner, &mut items),
        Body::Enum(variants) => enums::expand(model, variants, &mut items),
    };
    let (ident, library, items) = (model.owner.ident, library(model), items.finish());
    let header = impl_header(model.owner, Some(quote!(__cs::Shaped)));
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
            use __cs::Otherwise as _;
            #items
            #read_constant

            #[automatically_derived]
            #header {
                const TYPE: &'static __cs::Type<'static> = #ty;
                const PROGRAM: &'static __cs::Program<'static> = &__cs::Program {
                    env_prefix: #prefix,
                    #program
                    ..__cs::Program::new(#record, ::core::option_env!("CARGO_BIN_NAME"), ::core::option_env!("CARGO_PKG_NAME"))
                };
                const READER: #reader = #reader;
                type Reader = #reader;
                type Mode = __cs::Mode<{ #record.holds.any(__cs::Holds::ASYNC) }>;

                // Without it, a library that only defines the type would compile this for nothing.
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
    let library = library(model);
    let shaped = impl_header(model.owner, Some(quote!(__cs::Shaped)));
    let command_set = impl_header(model.owner, Some(quote!(__cs::CommandSet)));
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

fn env_prefix(attributes: &Attributes) -> TokenStream {
    let prefix = attributes.text(Key::EnvPrefix).and_then(|prefix| prefix.literal.clone());
    option(
        prefix.map(|text| if text.is_empty() || text.ends_with('_') { text } else { text + "_" }),
    )
}

/// What stands before the braces of an impl for the type.
fn impl_header(owner: Owner<'_>, of_trait: Option<TokenStream>) -> TokenStream {
    let (ident, (parameters, arguments, bounds)) = (owner.ident, owner.generics.split_for_impl());
    let bounds = bounds.map(|clause| &clause.predicates);
    let is_static = owner.is_generic().then(|| quote!(Self: 'static,));
    let of_trait = of_trait.map(|path| quote!(#path for));
    quote!(impl #parameters #of_trait #ident #arguments where #is_static #bounds)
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
