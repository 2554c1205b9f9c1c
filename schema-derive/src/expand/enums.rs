//! An enum's tables. It does not know its use, so it gets those of a value and of a set of commands.

use super::{Items, Shaped, at, field, hooks, option, record};
use crate::{
    attributes::Key,
    model::{Model, Payload, Variant},
};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

pub fn expand(model: &Model<'_>, variants: &[Variant], items: &mut Items) -> Shaped {
    let (ident, doc) = (model.ident, &model.doc);
    let arms: Vec<_> = variants.iter().map(|variant| arm(variant, items)).collect();
    let choices: Vec<_> = variants.iter().map(choice).collect();
    let indexes: Vec<_> = (0..variants.len()).collect();
    let leaf = quote!(&__cs::Type::Leaf(__cs::choice(&[#(#choices),*])));
    let leaf = items.constant("CHOICES", quote!(&__cs::Type<'static>), leaf);
    let is_unit = variants.iter().all(Variant::is_unit);
    let value_type = if is_unit {
        leaf
    } else {
        let records = arms.iter().map(|arm| &arm.record);
        let kind = quote!(const { &__cs::Field::plain("kind", #doc, #leaf, __cs::Preset::None) });
        let tagged =
            quote!(&__cs::Type::Tagged(&__cs::Tagged::new(#kind, const { &[#(#records),*] })));
        items.constant("TAGGED", quote!(&__cs::Type<'static>), tagged)
    };

    let external =
        variants.iter().position(|variant| matches!(variant.payload, Payload::External(_)));
    let finds = variants.iter().enumerate().filter(|(index, _)| Some(*index) != external).map(
        |(index, variant)| {
            let spellings = variant.spellings();
            quote!(#(#spellings)|* => __cs::Some(#index),)
        },
    );
    let (len, external, lazy) =
        (variants.len(), option(external), arms.iter().map(|arm| &arm.lazy));
    let commands = quote! {
        &__cs::Type::Commands(&__cs::Commands {
            len: #len,
            find: |__name| match __name { #(#finds)* _ => __cs::None },
            get: |__index| match __index {
                #(#indexes => __cs::Command { choice: #choices, record: #lazy },)*
                _ => __cs::Command::NONE,
            },
            external: #external,
            holds: #value_type.holds().outside_command(),
            resolve: __cs::command,
        })
    };
    let commands = validated(model, commands);
    let commands = items.constant("COMMANDS", quote!(&__cs::Type<'static>), commands);
    items.tokens.extend(quote! {
        #[automatically_derived]
        impl __cs::CommandSet for #ident {
            const COMMANDS: &'static __cs::Type<'static> = #commands;
        }
    });

    let (overrides, only_field) =
        (record::overrides(&model.attributes), quote!(__cs::Field::commands(#commands)));
    let record =
        quote!(__cs::Record { #overrides ..__cs::Record::around(const { &[#only_field] }, #doc) });
    let record = items.constant("RECORD", quote!(__cs::Record<'static>), record);
    let builds = arms.iter().map(|arm| &arm.build);
    let idents: Vec<_> = variants.iter().map(|variant| &variant.ident).collect();
    let index_of = |value| quote!(__cs::Scalar::Choice(match #value { #(#ident::#idents { .. } => #indexes,)* }));
    let (of_self, of_constant) = (index_of(quote!(self)), index_of(quote!(__value)));
    Shaped {
        ty: validated(model, quote!(#value_type)),
        record: quote!(#record),
        lazy_record: quote!(#record),
        assemble: quote! {
            let (__index, __value) = __cs::variant(__value)?;
            match __index { #(#indexes => #builds,)* _ => __cs::None }
        },
        disassemble: is_unit.then(|| quote!(__cs::Value::Scalar(#of_self))),
        read_constant: is_unit.then(|| quote!(__cs::Constant::Scalar(#of_constant))),
    }
}

struct Arm {
    record: TokenStream,
    lazy: TokenStream,
    /// Makes the variant from `__value`.
    build: TokenStream,
}

fn arm(variant: &Variant, items: &mut Items) -> Arm {
    let (ident, overrides) = (&variant.ident, record::overrides(&variant.attributes));
    match &variant.payload {
        Payload::Fields(fields) if fields.is_empty() => {
            let record = quote!(__cs::Record { #overrides ..__cs::Record::new(&[], "") });
            Arm { lazy: record.clone(), record, build: quote!(__cs::Some(Self::#ident {})) }
        }
        Payload::Fields(fields) => {
            // Any prefix will do: a variant's derived variables must differ under all of them.
            let prefix = option(Some("…_"));
            let record::Expanded { constant, lazy, members } =
                record::expand(fields, &variant.attributes, "", &[], prefix, items);
            let build = quote!({ let mut __fields = __cs::Fields::of(__value)?; __cs::Some(Self::#ident { #members }) });
            Arm { record: quote!(#constant), lazy, build }
        }
        Payload::Type(inner) => {
            let ty = &inner.ty;
            // Errors about a type that does not derive `Schema` all get this span, and so show once.
            let shaped = quote_spanned!(at(ty.span())=> <#ty as __cs::Shaped>);
            Arm {
                record: quote!(__cs::Record { #overrides ..#shaped::PROGRAM.record }),
                lazy: quote!(__cs::Record { #overrides ..#shaped::record() }),
                build: quote!(__cs::unbox_or(__value, #shaped::assemble).map(Self::#ident)),
            }
        }
        Payload::External(inner) => {
            let (codec, name) = (field::codec(inner, items), &variant.name);
            let record = quote!(__cs::Record::around(const { &[__cs::Field::external(#name, #codec.ty)] }, ""));
            let record = items.constant("RECORD", quote!(__cs::Record<'static>), record);
            items.check(quote_spanned!(at(inner.span)=> __cs::verify::bare(#record.fields, 0);));
            Arm {
                record: quote!(#record),
                lazy: quote!(#record),
                build: quote!((#codec.take)(__value).map(Self::#ident)),
            }
        }
    }
}

fn choice(variant: &Variant) -> TokenStream {
    let (name, doc, aliases) = (&variant.name, &variant.doc, field::aliases(&variant.attributes));
    let hidden = variant.attributes.has(Key::Hidden);
    quote!(__cs::Choice { name: #name, doc: #doc, aliases: #aliases, hidden: #hidden })
}

/// Wraps a type in a field that holds the enum's own `validate`, if it has any.
fn validated(model: &Model<'_>, ty: TokenStream) -> TokenStream {
    let (validators, name) = (hooks::type_validators(model), model.ident.to_string());
    if validators.is_empty() {
        return ty;
    }
    let hooks = hooks::member(quote!(validators: &[#(#validators),*],));
    let extras = quote!(const { &__cs::Extras { #hooks ..__cs::Extras::NONE } });
    quote!(&__cs::Type::Wrapped(&__cs::Field::new(#name, "", const { #ty }, __cs::Preset::None, __cs::None, __cs::Role::Named, #extras)))
}
