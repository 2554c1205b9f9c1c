//! What generated code names. Nothing here is stable.

pub use crate::artifact::NAMES as ARTIFACTS;
pub use confshape_core::text::doc::plain as plain_doc;
pub use confshape_core::{
    resolve::{Context, Hooks, Rules, appended, command},
    scalar::Scalar,
    shape::leaves::choice,
    shape::*,
    typed::{
        Blocking, Codec, CommandSet, Fields, LazyFields, Mode, Readable, Shaped, awaited,
        constants::{
            Opaque, Written, default_value, depth, env_prefix, initial, integer, reader, supply,
            takes_items, texts, underscored, vetted,
        },
        display,
        field_type::FieldType,
        hooks,
        paths::anchored,
        probe::{
            Probe, Whole, deserialized, field_item, map_item, parsed_item, plain_type, supplied,
        },
        shown::{authors, shown},
        unbox_or, variant, view,
    },
    value::Value,
    verify,
};
pub use std::option::Option::{self, None, Some};

/// The traits that answer for a type where a probe's own bound does not hold.
pub mod fallbacks {
    pub use confshape_core::typed::{
        display::Undisplayed as _, hooks::ByValue as _, probe::Otherwise as _,
        redaction::WithoutDebug as _,
    };
    #[cfg(feature = "serde")]
    pub use confshape_file::deserialize::serialized::{Serialized as _, Unserialized as _};
}

pub type LazyDoc = std::sync::OnceLock<String>;

#[cfg(feature = "regex")]
pub use confshape_core::shape::pattern::Pattern;
#[cfg(feature = "serde")]
pub use confshape_file::deserialize::{self, route::routed};

#[cfg(all(feature = "edit", feature = "__files"))]
pub use crate::load::edit::command::CONFIG_COMMAND;
#[cfg(feature = "json")]
pub use confshape_file::formats::decode_json;

pub fn vec<T, const N: usize>(items: [T; N]) -> Vec<T> {
    Vec::from(items)
}
