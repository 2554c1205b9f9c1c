//! An enum's tables. Unless it says how it is tagged it does not know its use, so it gets those of a value and of a set of commands.

use super::{
    Items, Shaped, at, field, former, hooks, members, option, parsers, record, record_members,
    spellings,
};
use crate::{
    attributes::{Attributes, Key, On, Text},
    model::{Model, Payload, Tagging, Variant},
    names,
};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use std::collections::HashMap;
use syn::spanned::Spanned;

pub fn expand(model: &Model<'_>, variants: &[Variant], items: &mut Items<'_>) -> Shaped {
    let (ident, doc) = (model.owner.ident, &model.doc);
    let (tagging, is_stated) = (&model.tagging, !matches!(model.tagging, Tagging::Unstated));
    let arms: Vec<_> = variants.iter().map(|variant| arm(variant, tagging, items)).collect();
    // A command's former names are in its record, which a mere choice has not.
    let is_bare = |variant: &Variant| variant.is_unit() && !variant.attributes.has_any(Key::FORMER);
    let is_unit = !is_stated && variants.iter().all(is_bare);

    let choices = variants.iter().map(|variant| choice(variant, rust_name(variant, variants)));
    let leaf = quote!(&__cs::Type::Leaf(__cs::choice(&[#(#choices),*])));
    let mut value_type = type_constant("CHOICES", leaf, items);
    for variant in variants {
        check_names(variant, &value_type, items);
    }
    if !is_unit {
        let records = arms.iter().map(|arm| &arm.record);
        let records = quote!(const { &[#(#records),*] });
        let by = |name: &Text| quote!(new(const { &__cs::Field::plain(#name, #doc, #value_type, __cs::DefaultValue::None) }, #records));
        let tagged = match tagging {
            Tagging::Unstated => by(&Text::new("kind")),
            Tagging::Key(tag) | Tagging::Adjacent { tag, .. } => by(tag),
            Tagging::Name if model.attributes.has(Key::Flags) => {
                let extras = quote!(
                    const { &__cs::Extras { flag: __cs::Use::Never, ..__cs::Extras::NONE } }
                );
                let kind = quote!(__cs::Field::plain("", #doc, #value_type, __cs::DefaultValue::None).with_extras(#extras));
                let in_argv = flags(variants, &arms, items);
                quote!(flags(const { &#kind }, #records, #in_argv))
            }
            Tagging::Name => by(&Text::new("")),
            Tagging::Fit => quote!(untagged(#value_type.choices(), #records)),
        };
        value_type =
            type_constant("TAGGED", quote!(&__cs::Type::Tagged(&__cs::Tagged::#tagged)), items);
    }

    let ty = type_constant("TYPE", validated(model, value_type.clone()), items);
    // An enum that says how files write it is a section, also where it is loaded by itself.
    let only_field = if is_stated {
        quote!(__cs::Field::plain("", #doc, #ty, __cs::DefaultValue::None).standing_alone())
    } else {
        let commands = type_constant(
            "COMMANDS",
            validated(model, commands(model, variants, &arms, &value_type)),
            items,
        );
        check_sharers(variants, items);
        let header = items.header(Some(quote!(__cs::CommandSet)));
        items.impls.extend(quote! {
            #[automatically_derived]
            #header { const COMMANDS: &'static __cs::Type<'static> = #commands; }
        });
        quote!(__cs::Field::commands(#commands))
    };
    let overrides = record_members(&model.attributes, items);
    let tables = quote!(const { &[#only_field] });
    let parts =
        former::Parts { fields: &[], tables: tables.clone(), commands: Some(value_type.clone()) };
    let former = former::call(&model.attributes, parts, items);
    let record = quote!(__cs::Record { #overrides ..__cs::Record::around(#tables, #doc) #former });
    let record = items.constant("RECORD", quote!(__cs::Record<'static>), record);
    let views = variants.iter().zip(&arms).enumerate().map(
        |(index, (variant, Arm { pattern, view, .. }))| {
            let name = &variant.ident;
            quote!(#ident::#name { #pattern .. } => __cs::view::variant(#index, #view),)
        },
    );
    let (indices, builds) = (0..variants.len(), arms.iter().map(|arm| &arm.build));
    let index_of = |value: TokenStream| {
        let (names, indices) = (variants.iter().map(|variant| &variant.ident), 0..variants.len());
        quote!(__cs::Scalar::Choice(match #value { #(#ident::#names { .. } => #indices,)* }))
    };
    let [of_self, of_this, of_constant] =
        [quote!(self), quote!(__this), quote!(__value)].map(index_of);
    Shaped {
        ty,
        lazy_record: record.clone(),
        record,
        assemble: quote! {
            let (__index, __value) = __cs::variant(__value)?;
            match __index { #(#indices => #builds,)* _ => __cs::None }
        },
        view: Some(if is_unit {
            quote!(__cs::Value::Scalar(#of_this))
        } else {
            quote!(match __this { #(#views)* })
        }),
        disassemble: match model.attributes.has(Key::Flags) {
            // Help shows which flag is the default.
            true => Some(quote! {
                let __plain = __cs::Shaped::view(&self);
                __cs::Value::typed(self, __plain)
            }),
            false => is_unit.then(|| quote!(__cs::Value::Scalar(#of_self))),
        },
        read_constant: is_unit.then(|| quote!(__cs::Constant::Scalar(#of_constant))),
    }
}

struct Arm {
    record: TokenStream,
    lazy: TokenStream,
    /// Makes the variant from `__value`.
    build: TokenStream,
    /// The inside of the variant's pattern, and its record's value from what that binds.
    pattern: TokenStream,
    view: TokenStream,
}

impl Arm {
    fn new(record: TokenStream, build: TokenStream, viewer: TokenStream) -> Self {
        Arm {
            lazy: record.clone(),
            record,
            build,
            pattern: quote!(0: __inner,),
            view: quote!(#viewer(__inner)),
        }
    }
}

fn arm(variant: &Variant, tagging: &Tagging, items: &mut Items<'_>) -> Arm {
    let (ident, overrides) = (&variant.ident, record_members(&variant.attributes, items));
    if let Some(span) = variant.ignored {
        items.warn_if(span, "ignores_serde", None);
    }
    match &variant.payload {
        Payload::Fields(fields) if fields.is_empty() => {
            let parts = former::Parts { fields, tables: quote!(&[]), commands: None };
            let former = former::call(&variant.attributes, parts, items);
            let record = quote!(__cs::Record { #overrides ..__cs::Record::new(&[], "") #former });
            let (build, view) =
                (quote!(__cs::Some(Self::#ident {})), quote!(__cs::Value::List(__cs::vec([]))));
            Arm { lazy: record.clone(), record, build, pattern: TokenStream::new(), view }
        }
        Payload::Fields(fields) => {
            // Any prefix will do: a variant's derived variables must differ under all of them.
            let naming = |prefix| quote!(__cs::Naming::new(#prefix, __cs::None));
            let record::Expanded { constant, lazy, members, pattern, view } = record::expand(
                fields,
                &variant.attributes,
                &quote!(""),
                &[],
                &naming(option(Some("…_"))),
                items,
            );
            record::warn_of_shared_variables(
                fields,
                &constant,
                &naming(quote!(__cs::None)),
                ident.span(),
                items,
            );
            let build = quote!({ let mut __fields = __cs::Fields::of(__value)?; __cs::Some(Self::#ident { #members }) });
            let record = match tagging {
                Tagging::Adjacent { .. } | Tagging::Name => {
                    let (ty, doc) =
                        (quote!(const { &__cs::Type::Section(&#constant) }), &variant.doc);
                    nested(
                        quote!(__cs::Field::plain("", #doc, #ty, __cs::DefaultValue::None)),
                        variant,
                        tagging,
                        items,
                    )
                }
                _ => constant,
            };
            Arm { record, lazy, build, pattern, view }
        }
        Payload::Type(inner) if tagging.nests() => {
            let field::Expanded { table, codec, .. } = field::expand(inner, &[], items);
            let build = quote!((#codec.take)(__value).map(Self::#ident));
            Arm::new(
                nested(table, variant, tagging, items),
                build,
                field::viewer(inner, &codec, items),
            )
        }
        Payload::Type(inner) => {
            let ty = &inner.ty;
            // Errors about a type that does not derive `Schema` all get this span, and so show once.
            let shaped = quote_spanned!(at(ty.span())=> <#ty as __cs::Shaped>);
            // The struct's own serde attributes say what its unknown keys are.
            let overrides = members(&variant.attributes, On::Record);
            let record = quote!(__cs::Record { #overrides ..#shaped::PROGRAM.record });
            let build = quote!(__cs::unbox_or(__value, #shaped::assemble).map(Self::#ident));
            let lazy = quote!(__cs::Record { #overrides ..#shaped::record() });
            Arm { lazy, ..Arm::new(record, build, quote!(#shaped::view)) }
        }
        Payload::External(inner) => {
            let (codec, name) = (parsers::codec(inner, items), &variant.name);
            let record = quote!(__cs::Record::around(const { &[__cs::Field::external(#name, #codec.ty)] }, ""));
            let record = items.constant("RECORD", quote!(__cs::Record<'static>), record);
            items.check(quote_spanned!(at(inner.span)=> __cs::verify::bare(#record.fields, 0);));
            let build = quote!((#codec.take)(__value).map(Self::#ident));
            Arm::new(record, build, field::viewer(inner, &codec, items))
        }
    }
}

/// The record of a variant whose value stands under a key, or in the enum's own place.
fn nested(
    field: TokenStream,
    variant: &Variant,
    tagging: &Tagging,
    items: &mut Items<'_>,
) -> TokenStream {
    let named = |name: &Text| quote!(#field.renamed(#name, __cs::Role::Named));
    let field = match (tagging, &variant.name.literal) {
        (Tagging::Adjacent { content, .. }, _) => named(content),
        (Tagging::Name, Some(name)) => named(&Text::new(&names::kebab(name))),
        (Tagging::Name, None) => named(&variant.name),
        _ => quote!(#field.untagged()),
    };
    let overrides = record_members(&Attributes::default(), items);
    let record =
        quote!(__cs::Record { #overrides ..__cs::Record::around(const { &[#field] }, "") });
    items.constant("RECORD", quote!(__cs::Record<'static>), record)
}

/// The records of a `flags` enum as the command line has them, and the check that no two flags are alike.
fn flags(variants: &[Variant], arms: &[Arm], items: &mut Items<'_>) -> TokenStream {
    let mut records = Vec::new();
    let mut blames = TokenStream::new();
    for (index, (variant, arm)) in variants.iter().zip(arms).enumerate() {
        blames.extend(
            quote_spanned!(at(variant.ident.span())=> __cs::verify::blame(&__mistakes, #index);),
        );
        let Some(switch) = &variant.switch else {
            records.push(arm.record.clone());
            continue;
        };
        let name = &switch.name;
        let table = field::expand(switch, &[], items).table;
        let record =
            quote!(__cs::Record::new(const { &[#table.renamed(#name, __cs::Role::Variant)] }, ""));
        records.push(items.constant("RECORD", quote!(__cs::Record<'static>), record));
    }
    items.check(quote! {
        let __flags = [#(#records.fields[0]),*];
        let __naming = __cs::Naming::new(__cs::None, __cs::None);
        let __mistakes = __cs::verify::record(&__cs::Record::new(&__flags, ""), __naming);
        #blames
    });
    quote!(const { &[#(#records),*] })
}

/// `choices` is the enum's type as a single value.
fn check_names(variant: &Variant, choices: &TokenStream, items: &mut Items<'_>) {
    let subject = variant.ident.to_string();
    spellings::check(&variant.attributes, On::Variant, &subject, items);
    // The derive has compared the literals.
    let names = variant.attributes.among(&[Key::Rename, Key::Alias, Key::HiddenAlias]);
    for name in names.filter(|name| name.text().is_some_and(|text| text.literal.is_none())) {
        items.check(spellings::demand(
            name,
            &subject,
            quote!(distinct),
            Some(quote!(#choices.choices())),
        ));
    }
}

/// Has the compiler compare the types of the `shared` fields that have one name.
fn check_sharers(variants: &[Variant], items: &mut Items<'_>) {
    let fields = variants.iter().flat_map(|variant| match &variant.payload {
        Payload::Fields(fields) => &fields[..],
        _ => &[],
    });
    let mut first = HashMap::new();
    for field in fields
        .filter(|field| field.attributes.has(Key::Shared) && !field.attributes.has(Key::Flatten))
    {
        let Some(name) = &field.name.literal else { continue };
        let (own, other) = (&field.ty, *first.entry(name).or_insert(&field.ty));
        items.check(quote_spanned!(at(own.span())=> __cs::verify::same_type::<#own, #other>();));
    }
}

/// The enum's type as a set of commands.
fn commands(
    model: &Model<'_>,
    variants: &[Variant],
    arms: &[Arm],
    value_type: &TokenStream,
) -> TokenStream {
    let mut page = members(&model.attributes, On::Record);
    // Only the program's own record has them, so a field that holds this enum must be refused.
    let has_former = model.attributes.has_any(Key::FORMER);
    page.extend(has_former.then(|| quote!(holds: __cs::Contents::FORMER,)));
    let external = variants.iter().position(|each| matches!(each.payload, Payload::External(_)));
    let named = variants.iter().enumerate().filter(|(index, _)| external != Some(*index));
    let finds = named.map(|(index, variant)| {
        let spellings = variant.spellings();
        quote!(_ if #(__name == #spellings)||* => __cs::Some(#index))
    });
    let (choices, records) =
        (variants.iter().map(|variant| choice(variant, None)), arms.iter().map(|arm| &arm.lazy));
    let marks = [(Key::Isolated, quote!(ISOLATED)), (Key::NoProject, quote!(NO_PROJECT))];
    let is_used = |key| variants.iter().any(|variant| variant.attributes.has(key));
    let marks = marks.into_iter().filter(|(key, _)| is_used(*key)).map(|(_, mark)| mark);
    let (len, indices, external) = (variants.len(), 0..variants.len(), option(external));
    quote! {
        &__cs::Type::Commands(&__cs::Commands {
            len: #len,
            find: |__name| match () { #(#finds,)* _ => __cs::None },
            get: |__index| match __index {
                #(#indices => __cs::Command { choice: #choices, record: #records },)*
                _ => __cs::Command::NONE,
            },
            external: #external,
            page: &__cs::Record { #page ..__cs::Record::EMPTY },
            holds: #value_type.holds().outside_command()#(.union(__cs::Contents::#marks))*,
            sharers: #value_type.sharers(),
            resolve: __cs::command,
        })
    }
}

fn choice(variant: &Variant, rust_name: Option<String>) -> TokenStream {
    let Variant { name, doc, attributes, .. } = variant;
    let ignores_serde = variant.ignored.is_some();
    let marks = attributes.all().iter().filter_map(|attribute| match attribute.key {
        Key::Deprecated => {
            attribute.key.sets(&attribute.value).map(|(_, why)| quote!(deprecated: #why))
        }
        Key::NoFile => Some(quote!(no_file: true)),
        Key::NoProject => Some(quote!(project: __cs::Some(false))),
        Key::Project => Some(quote!(project: __cs::Some(true))),
        Key::Isolated => Some(quote!(isolated: true)),
        _ => None,
    });
    let listed = attributes.among(Key::ALIASES).filter_map(|alias| alias.key.sets(&alias.value));
    let unlisted = rust_name
        .map(|name| quote!(__cs::Alias { name: #name, visibility: __cs::Visibility::Hidden }));
    let (aliases, hidden) =
        (listed.map(|(_, alias)| alias).chain(unlisted), attributes.has(Key::Hidden));
    quote!(__cs::Choice { name: #name, doc: #doc, aliases: &[#(#aliases),*], hidden: #hidden, ignores_serde: #ignores_serde, #(#marks,)* ..__cs::Choice::named("") })
}

/// The name that a renamed variant has in the source code, unless that could mean any of its enum's other names.
fn rust_name(variant: &Variant, variants: &[Variant]) -> Option<String> {
    let bare = |name: &str| name.replace(['-', '_'], "").to_ascii_lowercase();
    let own = names::unraw(&variant.ident);
    let is_free = |name: &Text| name.literal.as_ref().is_some_and(|name| bare(name) != bare(&own));
    let is_unique = || {
        variants.iter().filter(|each| bare(&names::unraw(&each.ident)) == bare(&own)).count() == 1
    };
    (is_free(&variant.name)
        && variants.iter().flat_map(Variant::spellings).all(is_free)
        && is_unique())
    .then_some(own)
}

/// Wraps a type in a field that holds the enum's own `validate`, if it has any.
fn validated(model: &Model<'_>, ty: TokenStream) -> TokenStream {
    let (validators, name) = (hooks::type_validators(model), model.owner.ident.to_string());
    if validators.is_empty() {
        return ty;
    }
    let hooks = hooks::member(quote!(validators: &[#(#validators),*],));
    let extras = quote!(const { &__cs::Extras { #hooks ..__cs::Extras::NONE } });
    let usual = quote!(__cs::DefaultValue::None, __cs::None, __cs::Role::Named);
    quote!(&__cs::Type::wrapped(&__cs::Field::new(#name, "", const { #ty }, #usual, #extras)))
}

fn type_constant(stem: &str, ty: TokenStream, items: &mut Items<'_>) -> TokenStream {
    items.constant(stem, quote!(&'static __cs::Type<'static>), ty)
}
