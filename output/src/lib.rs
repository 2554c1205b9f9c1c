//! What [confshape](https://docs.rs/confshape) writes about settings. Depend on that crate instead.
#![forbid(unsafe_code)]

#[cfg(feature = "json-schema")]
pub mod json_schema;
pub mod man;
pub mod markdown;
pub mod report;
pub mod templates;
pub mod written;

mod json;
mod remarks;
mod syntax;
