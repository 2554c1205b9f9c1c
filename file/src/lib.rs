//! TOML, JSON, YAML and serde data for [confshape](https://docs.rs/confshape). Depend on that
//! crate instead.
//!
//! Each format gives the same tree of raw values, which the core matches to a shape.
#![forbid(unsafe_code)]

#[cfg(feature = "serde")]
pub mod data;
#[cfg(feature = "serde")]
pub mod deserialize;
#[cfg(all(feature = "edit", any(feature = "toml", feature = "json", feature = "yaml")))]
pub mod edit;
#[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
pub mod formats;
