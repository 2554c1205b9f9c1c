//! What [confshape](https://docs.rs/confshape) writes about settings. Depend on that crate instead.
#![forbid(unsafe_code)]
// Only the way in to an output is behind its feature. No code is generated for what that leaves unused.
#![cfg_attr(
    not(all(feature = "manifest", feature = "toml", feature = "yaml")),
    allow(dead_code, unused_imports)
)]

pub mod defaults;
pub mod formats;
#[cfg(feature = "json-schema")]
pub mod json_schema;
pub mod man;
pub mod manifest;
pub mod markdown;
pub mod report;
pub mod templates;
pub mod variable_table;
pub mod written;
