//! The table entry of one field, and its own compile-time checks.

use super::{Items, at, constants::Typed, hooks, members, option, parsers, spellings};
use crate::{
    attributes::{Key, On, Value},
    model::{BySerde, Field, Ignored},
};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

pub struct Expanded {
    /// A const expression of type `Field`.
    pub table: TokenStream,
    pub codec: TokenStream,
    /// Whether a check of its attributes has been written.
    pub is_checked: bool,
}

/// `validators` are those of the newtype that the field is the inside of.
pub fn expand(field: &Field, validators: &[TokenStream], items: &mut Items<'_>) -> Expanded {
    let Field { attributes, name, doc, ty: rust_type, .. } = field;
    spellings::check(attributes, On::Field, &field.written, items);
    items.has_async_check |= attributes.has_any(Key::ASYNC);
    let (codec, view) = (parsers::codec(field, items), parsers::view(field));
    let typed = Typed { field, codec: &codec, view: &view };
    let default = typed.default(items);
    let fallback =
        attributes.constant(Key::Fallback).map(|value| typed.default_value(value, items));
    let mut extras = members(attributes, On::Field);
    extras.extend(parsers::extras(field));
    extras.extend(inherited(field, &codec, items));
    extras.extend(typed.checks(attributes));
    extras.extend(hooks::expand(attributes, &typed, fallback.as_ref(), validators));

    let ty = match attributes.has(Key::Subcommand) {
        true => quote_spanned!(at(rust_type.span())=> <#rust_type as __cs::CommandSet>::COMMANDS),
        false => quote!(#codec.ty),
    };
    let is_usual =
        extras.is_empty() && !attributes.has(Key::Short) && !attributes.has_any(Key::ROLES);
    let table = if is_usual {
        quote!(__cs::Field::plain(#name, #doc, #ty, #default))
    } else {
        let extras = quote!(&__cs::Extras { #extras ..__cs::Extras::NONE });
        let extras = items.constant("EXTRAS", quote!(&'static __cs::Extras<'static>), extras);
        let (short, role) = (short(field), role(field, &ty));
        quote!(__cs::Field::new(#name, #doc, #ty, #default, #short, #role, #extras))
    };
    let is_checked =
        !is_usual || attributes.constant(Key::Default).is_some() || field.ident.is_none();
    if is_checked {
        items.check(checks(field, &table, &codec, fallback));
    }
    if let Some(last) = attributes.among(Key::CHECKS).last() {
        items.warn(last.span, "no_value_passes", quote!(__cs::verify::no_value_passes(&#table)));
    }
    warn_if_unsound(field, &table, &codec, items);
    Expanded { table, codec, is_checked }
}

/// Names the function that copies a value of the field's type. All fields of a type share it.
pub fn viewer(field: &Field, codec: &TokenStream, items: &mut Items<'_>) -> TokenStream {
    let (ty, view) = (&field.ty, parsers::view(field));
    items.shared(format!("viewer by {codec}"), |items| {
        let body = quote!(__cs::view::borrowed(#codec, #view, __cs::Probe::<#ty>::COPY, __value));
        let body = parsers::shown(field, body);
        items.add("schema_view", |name| {
            quote! {
                #[inline]
                #[allow(clippy::ptr_arg, clippy::borrowed_box, clippy::ref_option, clippy::trivially_copy_pass_by_ref)]
                fn #name(__value: &#ty) -> __cs::Value { #body }
            }
        })
    })
}

fn warn_if_unsound(field: &Field, table: &TokenStream, codec: &TokenStream, items: &mut Items<'_>) {
    let attributes = &field.attributes;
    for (key, check) in
        [(Key::Default, quote!(refuses_default)), (Key::Fallback, quote!(refuses_fallback))]
    {
        let Some(value) = attributes.constant(key) else { continue };
        // Most fields are told by their type, which spares building the entry.
        let condition = quote!(#codec.ty.is_section() && __cs::verify::untagged::#check(&#table));
        items.warn(value.span, "no_variant_reads_default", condition);
    }
    if let Some(flatten) = attributes.get(Key::Flatten) {
        let condition = quote!(__cs::verify::untagged::has_no_keys(#codec.ty));
        items.warn(flatten.span, "nothing_to_flatten", condition);
    }
    if let Some(arity) = attributes.get(Key::Arity) {
        items.warn(
            arity.span,
            "arity_outside_len",
            quote!(__cs::verify::arity_outside_len(&#table)),
        );
    }
}

/// The members of `Extras` that follow from the type's attributes.
fn inherited(field: &Field, codec: &TokenStream, items: &mut Items<'_>) -> TokenStream {
    let mut members =
        TokenStream::from_iter(field.key.iter().map(|key| quote!(key: __cs::Some(#key),)));
    if let Some(Ignored { span, only_if_required }) = field.ignored {
        let is_required =
            quote!(__cs::Field::plain("", "", #codec.ty, __cs::DefaultValue::None).is_required());
        let condition = only_if_required.then_some(is_required);
        members.extend(
            condition
                .as_ref()
                .map_or_else(|| quote!(ignores_serde: true,), |is| quote!(ignores_serde: #is,)),
        );
        items.warn_if(span, "ignores_serde", condition);
    }
    if !matches!(field.by_serde, BySerde::Off) && !field.attributes.has_any(Key::ROLES) {
        let unsaid = |key| !field.attributes.has(key);
        members.extend(quote!(merges: true,));
        members.extend(unsaid(Key::Nullable).then(|| quote!(nullable: #codec.ty.takes_null(),)));
        members
            .extend(unsaid(Key::AllowEmpty).then(|| quote!(allow_empty: #codec.ty.is_section(),)));
    }
    members
}

/// The checks build the entry again, so that one field's mistake does not hide another's.
fn checks(
    field: &Field,
    table: &TokenStream,
    codec: &TokenStream,
    fallback: Option<TokenStream>,
) -> TokenStream {
    let span = if let [only] = field.attributes.all() { only.span } else { field.span };
    let mut checks = quote!(let __field = #table;);
    checks.extend(
        quote_spanned!(at(span)=> __cs::verify::demand(__cs::verify::attributes(&__field));),
    );
    if field.attributes.has(Key::Subcommand) {
        checks.extend(quote!(let __field = __field.retyped(#codec.ty, __field.default);));
    }
    for (key, default_value) in
        [(Key::Default, Some(quote!(__field.default))), (Key::Fallback, fallback)]
    {
        let Some(value) = field.attributes.constant(key) else { continue };
        let what = format!("the {}", key.name());
        checks.extend(quote_spanned! {at(value.span)=>
            __cs::verify::demand(__cs::verify::default_value(&#default_value, &__field, #what));
        });
    }
    checks
}

fn short(field: &Field) -> TokenStream {
    let name = &field.name;
    match field.attributes.get(Key::Short).map(|short| &short.value) {
        Some(Value::Bare) => quote!(const { __cs::initial(#name) }),
        letter => option(letter),
    }
}

fn role(field: &Field, ty: &TokenStream) -> TokenStream {
    match field.attributes.among(Key::ROLES).next().map(|role| role.key) {
        Some(Key::Positional) => quote!(__cs::Role::Positional),
        Some(Key::Trailing) => quote!(__cs::Role::Trailing),
        Some(Key::Unknown) => quote!(__cs::Role::Unknown),
        Some(Key::Subcommand) => quote!(__cs::Role::Subcommand),
        Some(Key::Flatten) if !matches!(field.by_serde, BySerde::Off) => {
            quote!(__cs::Field::flattened(#ty))
        }
        Some(Key::Flatten) => quote!(__cs::Role::Flatten),
        Some(Key::Rest) => quote!(__cs::Role::Rest),
        _ => quote!(__cs::Role::Named),
    }
}
