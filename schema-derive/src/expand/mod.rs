//! Writing the tables, the constructor and the compile-time checks.
//!
//! Everything stands in one anonymous constant and names the library through `__cs`.

mod bounds;
mod constants;
mod enums;
mod field;
mod former;
mod hooks;
mod items;
mod parsers;
mod record;
mod spellings;

use crate::{
    attributes::{Attributes, Key, Occurs, On},
    model::{Body, Field, Model},
};
use items::Items;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};

pub fn model(model: &Model<'_>) -> TokenStream {
    let mut items = Items::new(model);
    spellings::check(&model.attributes, On::Type, "", &mut items);
    let prefix = env_prefix(&model.attributes);
    let separator = option(model.attributes.text(Key::EnvSeparator));
    let naming = quote!(__cs::Naming::new(#prefix, #separator));
    let Shaped { ty, record, lazy_record, assemble, disassemble, view, read_constant } =
        match &model.body {
            Body::Struct(fields) => structure(model, fields, &naming, &mut items),
            Body::Newtype(inner) => newtype(model, inner, &mut items),
            Body::Enum(variants) => enums::expand(model, variants, &mut items),
        };
    check_config_command(model, &ty, &mut items);
    check_sources(model, &record, &mut items);
    // A type cannot be chosen by a parameter's constants. What a generic type holds is left to the load to refuse.
    let is_async = match model.owner.is_generic() {
        true => items.has_async_check.to_token_stream(),
        false => quote!(#record.holds.any(__cs::Contents::ASYNC)),
    };
    let view = view.filter(|_| !model.is_packed).map(|body| viewed(body, &mut items));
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
        #[allow(long_running_const_eval, clippy::needless_update)]
        const _: () = {
            use #library::__private as __cs;
            use __cs::fallbacks::*;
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

                // `inline` keeps these from being compiled for a type that never uses them.
                #[inline]
                fn record() -> __cs::Record<'static> { #lazy_record }
                #[inline]
                fn plain_doc() -> &'static ::core::primitive::str {
                    static __DOC: __cs::LazyDoc = __cs::LazyDoc::new();
                    __DOC.get_or_init(|| __cs::plain_doc(#doc))
                }
                fn assemble(__value: __cs::Value) -> __cs::Option<Self> { #assemble }
                #disassemble
                #view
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
    /// Makes a `Value` of `__this`.
    view: Option<TokenStream>,
    read_constant: Option<TokenStream>,
}

fn structure(
    model: &Model<'_>,
    fields: &[Field],
    naming: &TokenStream,
    items: &mut Items<'_>,
) -> Shaped {
    let (ident, validators) = (model.owner.ident, hooks::type_validators(model));
    let record::Expanded { constant, lazy, members, pattern, view } =
        record::expand(fields, &model.attributes, &model.doc, &validators, naming, items);
    record::warn_of_shared_variables(fields, &constant, naming, ident.span(), items);
    Shaped {
        ty: quote!(&__cs::Type::Section(&#constant)),
        record: constant,
        lazy_record: lazy,
        assemble: quote!(let mut __fields = __cs::Fields::of(__value)?; __cs::Some(Self { #members })),
        disassemble: None,
        view: Some(quote!(let #ident { #pattern .. } = __this; #view)),
        read_constant: None,
    }
}

fn newtype(model: &Model<'_>, inner: &Field, items: &mut Items<'_>) -> Shaped {
    let (doc, ty, codec) = (&model.doc, &inner.ty, parsers::codec(inner, items));
    let owner = model.owner.path(Span::call_site());
    let convert =
        quote_spanned!(at(inner.span)=> <#owner as ::core::convert::TryFrom<#ty>>::try_from);
    let conversion = model
        .is_converted
        .then(|| hooks::stage(quote!(__cs::hooks::convert(#codec, __value, #convert))));
    let validators: Vec<_> = conversion.into_iter().chain(hooks::type_validators(model)).collect();
    let field::Expanded { table, codec, .. } = field::expand(inner, &validators, items);
    let field = items.constant("FIELD", quote!(__cs::Field<'static>), table);
    let overrides = record_members(&model.attributes, items);
    let record = quote!(__cs::Record { #overrides ..__cs::Record::around(const { &[#field.standing_alone()] }, #doc) });
    let record = items.constant("RECORD", quote!(__cs::Record<'static>), record);
    let converted = Shaped {
        ty: quote!(&__cs::Type::wrapped(&#field)),
        lazy_record: record.clone(),
        record,
        assemble: quote!(#convert((#codec.take)(__value)?).ok()),
        disassemble: None,
        view: None,
        read_constant: None,
    };
    if model.is_converted {
        return converted;
    }
    let (member, viewer) = (
        inner.ident.as_ref().map_or_else(|| quote!(0), ToTokens::to_token_stream),
        field::viewer(inner, &codec, items),
    );
    Shaped {
        assemble: quote!(__cs::Some(Self { #member: (#codec.take)(__value)? })),
        disassemble: Some(quote!((#codec.give)(self.#member))),
        view: Some(quote!(#viewer(&__this.#member))),
        read_constant: (!inner.has_own_parser())
            .then(|| quote!(__cs::Probe::<#ty>::READER.constant(&__value.#member))),
        ..converted
    }
}

/// `ty` is the model's own type, which has the names of the commands if it is their enum.
fn check_config_command(model: &Model<'_>, ty: &TokenStream, items: &mut Items<'_>) {
    let Some(attribute) = model.attributes.get(Key::ConfigCommand) else { return };
    let commands = match &model.body {
        Body::Struct(fields) => {
            let field = fields.iter().find(|field| field.attributes.has(Key::Subcommand));
            let Some(codec) = field.map(|field| parsers::codec(field, items)) else { return };
            quote!(#codec.ty)
        }
        _ => ty.clone(),
    };
    items.check(quote_spanned! {at(attribute.span)=>
        __cs::verify::demand(__cs::verify::config_command(#commands));
    });
}

/// The checks that need a type's attributes and all of its fields.
fn check_sources(model: &Model<'_>, record: &TokenStream, items: &mut Items<'_>) {
    let attributes = &model.attributes;
    if let Some(last) = attributes.among(&[Key::ProfileEnv, Key::Include]).last() {
        let key = attributes.get(Key::Include).and_then(|include| include.key.sets(&include.value));
        let key = key.map_or_else(|| quote!(__cs::None), |(_, key)| key);
        let has_variable = attributes.has(Key::ProfileEnv);
        items.check(quote_spanned!(at(last.span)=> __cs::verify::demand(__cs::verify::program(&#record, #has_variable, #key));));
    }
    // Mistakes among an enum's own commands are reported at the enum.
    let holder = match &model.body {
        Body::Struct(fields) => fields
            .iter()
            .find(|field| field.attributes.has(Key::Subcommand))
            .map(|field| field.span),
        Body::Enum(variants) => {
            variants.iter().any(|variant| !variant.is_unit()).then(|| model.owner.ident.span())
        }
        Body::Newtype(_) => None,
    };
    if let Some(span) = holder {
        items.check(
            quote_spanned!(at(span)=> __cs::verify::demand(__cs::verify::sharers(&#record));),
        );
    }
}

/// The method `view`. It reads each field inside a derived `Clone`, where the compiler does not count that as a
/// use, so that a program is still told of a setting that it never looks at.
fn viewed(body: TokenStream, items: &mut Items<'_>) -> TokenStream {
    let owner = items.owner.path(Span::call_site());
    let header = items.header_for(quote!(::core::clone::Clone for __Viewing<'_, #owner>));
    items.impls.extend(quote! {
        struct __Viewing<'v, T>(&'v T, __cs::Value);

        #[automatically_derived]
        #header {
            #[inline]
            fn clone(&self) -> Self {
                let __this = self.0;
                __Viewing(__this, { #body })
            }
        }
    });
    quote! {
        #[inline]
        fn view(&self) -> __cs::Value { ::core::clone::Clone::clone(&__Viewing(self, __cs::Value::Opaque)).1 }
    }
}

/// The members of a `Record` that a type's or a variant's attributes set.
fn record_members(attributes: &Attributes, items: &Items<'_>) -> TokenStream {
    let mut members = members(attributes, On::Record);
    members.extend(attributes.has(Key::UnknownKeys).then(|| quote!(states_keys: true,)));
    members.extend(items.denies_unknown_keys.map(|denies| {
        let strictness = if denies { quote!(Deny) } else { quote!(Warn) };
        quote!(serde_keys: __cs::Some(__cs::Strictness::#strictness),)
    }));
    members
}

/// The members of one table that the rows of these attributes set, each with a comma after it.
fn members(attributes: &Attributes, table: On) -> TokenStream {
    let mut members: Vec<(&str, Occurs, Vec<TokenStream>)> = Vec::new();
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
            Occurs::Many => quote!(#member: &[#(#values),*],),
            Occurs::Once | Occurs::Maybe => quote!(#member: #(#values)*,),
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
