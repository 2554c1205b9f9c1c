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
    code::{self, Code, Tokens},
    model::{Body, Field, Model},
    syntax::Generics,
};
use proc_macro::{Ident, Span};

pub fn model(model: &Model<'_>) -> Tokens {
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
        None => (code!(__cs::Opaque), None),
        Some(body) => {
            let item = code! {
                pub struct __Reader;
                impl __Reader {
                    pub const fn constant(self, __value: &#ident) -> __cs::Constant<'static> { #body }
                }
            };
            (code!(__Reader), Some(item))
        }
    };
    let disassemble =
        disassemble.map(|body| code!(#[inline] fn disassemble(self) -> __cs::Value { #body }));
    code! {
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
pub fn stub(model: &Model<'_>, errors: Tokens) -> Tokens {
    let (ident, library) = (model.ident, library(model));
    let Generics { parameters, arguments, bounds } = model.generics;
    code! {
        const _: () = {
            use #library::__private as __cs;
            const __BROKEN: &__cs::Type<'static> = { #errors };

            impl<#parameters> __cs::Shaped for #ident<#arguments> where Self: 'static, #bounds {
                const TYPE: &'static __cs::Type<'static> = __BROKEN;
                const PROGRAM: &'static __cs::Program<'static> =
                    &__cs::Program::new(__cs::Record::new(&[], ""), __cs::None, __cs::None);
                const READER: __cs::Opaque = __cs::Opaque;
                type Reader = __cs::Opaque;
                type Mode = __cs::Mode<false>;

                fn record() -> __cs::Record<'static> { __cs::Record::new(&[], "") }
                fn assemble(_: __cs::Value) -> __cs::Option<Self> { __cs::None }
            }

            impl<#parameters> __cs::CommandSet for #ident<#arguments> where Self: 'static, #bounds {
                const COMMANDS: &'static __cs::Type<'static> = __BROKEN;
            }
        };
    }
}

/// The expressions that differ between the `Shaped` impls of structs, newtypes and enums.
struct Shaped {
    ty: Tokens,
    record: Tokens,
    lazy_record: Tokens,
    assemble: Tokens,
    disassemble: Option<Tokens>,
    read_constant: Option<Tokens>,
}

/// The free items of the expansion.
#[derive(Default)]
struct Items {
    tokens: Tokens,
    count: usize,
    /// One codec for each spelling of a type, which saves the compiler most of its work.
    codecs: Vec<(String, Ident)>,
    /// By the name of its codec.
    takers: Vec<(String, Ident)>,
}

impl Items {
    fn name(&mut self, stem: &str) -> Ident {
        self.count += 1;
        code::ident(&format!("__{stem}{}", self.count))
    }

    fn constant(&mut self, stem: &str, ty: Tokens, value: Tokens) -> Ident {
        let name = self.name(stem);
        self.tokens.add(code!(const #name: #ty = #value;));
        name
    }

    /// Names the function that takes the next field by a codec. All fields of a type share one copy of it.
    fn next_of(&mut self, codec: &Ident, ty: &Tokens) -> Ident {
        let key = codec.to_string();
        if let Some((_, known)) = self.takers.iter().find(|(known, _)| *known == key) {
            return known.clone();
        }
        let name = self.name("next");
        self.tokens.add(code!(#[inline(never)] fn #name(__fields: &mut __cs::Fields) -> #ty { __fields.next(#codec.take) }));
        self.takers.push((key, name.clone()));
        name
    }

    /// A free constant, which `cargo check` evaluates.
    fn check(&mut self, statements: Tokens) {
        self.tokens.add(code!(const _: () = { #statements };));
    }
}

fn structure(model: &Model<'_>, fields: &[Field], items: &mut Items) -> Shaped {
    let validators = hooks::type_validators(model);
    let prefix = option(program::env_prefix(&model.attributes));
    let record::Expanded { constant, lazy, members } =
        record::expand(fields, &model.attributes, &model.doc, &validators, prefix, items);
    Shaped {
        ty: code!(&__cs::Type::Section(&#constant)),
        record: code!(#constant),
        lazy_record: lazy,
        assemble: code!(let mut __fields = __cs::Fields::of(__value)?; __cs::Some(Self { #members })),
        disassemble: None,
        read_constant: None,
    }
}

fn newtype(model: &Model<'_>, inner: &Field, items: &mut Items) -> Shaped {
    let field::Expanded { table, codec, .. } =
        field::expand(inner, &hooks::type_validators(model), items);
    let field = items.constant("FIELD", code!(__cs::Field<'static>), table);
    let doc = &model.doc;
    let record = code!(__cs::Record::around(const { &[#field.standing_alone()] }, #doc));
    let record = items.constant("RECORD", code!(__cs::Record<'static>), record);
    let ty = &inner.ty;
    let is_plain = inner.attributes.among(&[Key::Serde, Key::ParseWith]).is_empty();
    Shaped {
        ty: code!(&__cs::Type::Wrapped(&#field)),
        record: code!(#record),
        lazy_record: code!(#record),
        assemble: code!((#codec.take)(__value).map(Self)),
        disassemble: Some(code!((#codec.give)(self.0))),
        read_constant: is_plain.then(|| code!(__cs::Probe::<#ty>::READER.constant(&__value.0))),
    }
}

fn library(model: &Model<'_>) -> Tokens {
    let Some(path) = model.attributes.value(Key::Crate) else { return code!(::confshape) };
    // serde's users write the path in quotes.
    model
        .attributes
        .text(Key::Crate)
        .and_then(|text| Some(Tokens(code::trees(text.parse().ok()?))))
        .unwrap_or_else(|| code!(#path))
}

/// A span that errors point at the user's code with, but that lints treat as generated.
fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

fn option(value: Option<impl Code>) -> Tokens {
    match value {
        Some(value) => code!(__cs::Some(#value)),
        None => code!(__cs::None),
    }
}
