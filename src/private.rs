//! What generated code names. Nothing here is stable.

pub use crate::artifact::NAMES as ARTIFACTS;
pub use confshape_core::{
    resolve::{Context, Hooks, Rules, command},
    scalar::Scalar,
    shape::leaves::choice,
    shape::*,
    typed::{
        Blocking, Codec, CommandSet, Fields, LazyFields, Mode, Shaped,
        constants::{Opaque, integer, preset, reader, supply, texts, vetted},
        hooks,
        probe::{Otherwise, Probe, codec, deserialized, map_item, peeled, plain_type, supplied},
        unbox_or, variant,
    },
    value::Value,
    verify,
};
pub use std::option::Option::{self, None, Some};

#[cfg(feature = "regex")]
pub use confshape_core::shape::pattern::Pattern;
#[cfg(feature = "serde")]
pub use confshape_file::deserialize::deserializer;
#[cfg(feature = "json")]
pub use confshape_file::formats::decode_json;

pub fn vec<T, const N: usize>(items: [T; N]) -> Vec<T> {
    Vec::from(items)
}
