//! An enum's tables. It does not know its use, so it gets those of a value and of a set of commands.

use super::{Items, Shaped, at, field, hooks, option, record};
use crate::{
    attributes::Key,
    code::Tokens,
    model::{Model, Payload, Variant},
};

pub fn expand(model: &Model<'_>, variants: &[Variant], items: &mut Items) -> Shaped {
    let (ident, doc) = (model.ident, &model.doc);
    let (mut choices, mut records) = (Vec::new(), Vec::new());
    // The arms of the matches that find, get, build and number a variant.
    let (mut finds, mut gets, mut builds, mut numbers) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let mut external = None;
    for (index, variant) in variants.iter().enumerate() {
        let (Arm { record, lazy, build }, choice, name) =
            (arm(variant, items), choice(variant), &variant.ident);
        if let Payload::External(_) = variant.payload {
            external = Some(index);
        } else {
            for spelling in variant.spellings() {
                finds.push(code!(#spelling => __cs::Some(#index)));
            }
        }
        gets.push(code!(#index => __cs::Command { choice: #choice, record: #lazy }));
        builds.push(code!(#index => #build));
        numbers.push(code!(#ident::#name { .. } => #index));
        choices.push(choice);
        records.push(record);
    }
    let leaf = code!(&__cs::Type::Leaf(__cs::choice(&[#choices])));
    let leaf = items.constant("CHOICES", code!(&__cs::Type<'static>), leaf);
    let is_unit = variants.iter().all(Variant::is_unit);
    let value_type = if is_unit {
        leaf
    } else {
        let kind = code!(const { &__cs::Field::plain("kind", #doc, #leaf, __cs::Preset::None) });
        let tagged = code!(&__cs::Type::Tagged(&__cs::Tagged::new(#kind, const { &[#records] })));
        items.constant("TAGGED", code!(&__cs::Type<'static>), tagged)
    };

    let (len, external) = (variants.len(), option(external));
    let commands = code! {
        &__cs::Type::Commands(&__cs::Commands {
            len: #len,
            find: |__name| match __name { #finds _ => __cs::None },
            get: |__index| match __index {
                #gets
                _ => __cs::Command::NONE,
            },
            external: #external,
            holds: #value_type.holds().outside_command(),
            resolve: __cs::command,
        })
    };
    let commands = validated(model, commands);
    let commands = items.constant("COMMANDS", code!(&__cs::Type<'static>), commands);
    items.tokens.add(code! {
        #[automatically_derived]
        impl __cs::CommandSet for #ident {
            const COMMANDS: &'static __cs::Type<'static> = #commands;
        }
    });

    let (overrides, only_field) =
        (record::overrides(&model.attributes), code!(__cs::Field::commands(#commands)));
    let record =
        code!(__cs::Record { #overrides ..__cs::Record::around(const { &[#only_field] }, #doc) });
    let record = items.constant("RECORD", code!(__cs::Record<'static>), record);
    let index_of = |value: Tokens| code!(__cs::Scalar::Choice(match #value { #numbers }));
    let (of_self, of_constant) = (index_of(code!(self)), index_of(code!(__value)));
    Shaped {
        ty: validated(model, code!(#value_type)),
        record: code!(#record),
        lazy_record: code!(#record),
        assemble: code! {
            let (__index, __value) = __cs::variant(__value)?;
            match __index { #builds _ => __cs::None }
        },
        disassemble: is_unit.then(|| code!(__cs::Value::Scalar(#of_self))),
        read_constant: is_unit.then(|| code!(__cs::Constant::Scalar(#of_constant))),
    }
}

struct Arm {
    record: Tokens,
    lazy: Tokens,
    /// Makes the variant from `__value`.
    build: Tokens,
}

fn arm(variant: &Variant, items: &mut Items) -> Arm {
    let (ident, overrides) = (&variant.ident, record::overrides(&variant.attributes));
    match &variant.payload {
        Payload::Fields(fields) if fields.is_empty() => {
            let record = code!(__cs::Record { #overrides ..__cs::Record::new(&[], "") });
            Arm { lazy: record.clone(), record, build: code!(__cs::Some(Self::#ident {})) }
        }
        Payload::Fields(fields) => {
            // Any prefix will do: a variant's derived variables must differ under all of them.
            let prefix = option(Some("…_"));
            let record::Expanded { constant, lazy, members } =
                record::expand(fields, &variant.attributes, "", &[], prefix, items);
            let build = code!({ let mut __fields = __cs::Fields::of(__value)?; __cs::Some(Self::#ident { #members }) });
            Arm { record: code!(#constant), lazy, build }
        }
        Payload::Type(inner) => {
            let ty = &inner.ty;
            // Errors about a type that does not derive `Schema` all get this span, and so show once.
            let shaped = code_at!(at(ty.span())=> <#ty as __cs::Shaped>);
            Arm {
                record: code!(__cs::Record { #overrides ..#shaped::PROGRAM.record }),
                lazy: code!(__cs::Record { #overrides ..#shaped::record() }),
                build: code!(__cs::unbox_or(__value, #shaped::assemble).map(Self::#ident)),
            }
        }
        Payload::External(inner) => {
            let (codec, name) = (field::codec(inner, items), &variant.name);
            let record = code!(__cs::Record::around(const { &[__cs::Field::external(#name, #codec.ty)] }, ""));
            let record = items.constant("RECORD", code!(__cs::Record<'static>), record);
            items.check(code_at!(at(inner.span)=> __cs::verify::bare(#record.fields, 0);));
            Arm {
                record: code!(#record),
                lazy: code!(#record),
                build: code!((#codec.take)(__value).map(Self::#ident)),
            }
        }
    }
}

fn choice(variant: &Variant) -> Tokens {
    let (name, doc, aliases) = (&variant.name, &variant.doc, field::aliases(&variant.attributes));
    let hidden = variant.attributes.has(Key::Hidden);
    code!(__cs::Choice { name: #name, doc: #doc, aliases: #aliases, hidden: #hidden })
}

/// Wraps a type in a field that holds the enum's own `validate`, if it has any.
fn validated(model: &Model<'_>, ty: Tokens) -> Tokens {
    let (validators, name) = (hooks::type_validators(model), model.ident.to_string());
    if validators.is_empty() {
        return ty;
    }
    let hooks = hooks::member(code!(validators: &[#validators],));
    let extras = code!(const { &__cs::Extras { #hooks ..__cs::Extras::NONE } });
    let usual = code!(__cs::Preset::None, __cs::None, __cs::Role::Named);
    code!(&__cs::Type::Wrapped(&__cs::Field::new(#name, "", const { #ty }, #usual, #extras)))
}
