//! Shapes, value types and the resolving engine of confshape.
//!
//! This crate is a part of [confshape](https://docs.rs/confshape). Depend on that: only what it
//! re-exports is stable.
#![forbid(unsafe_code)]

pub mod datum;
pub mod error;
pub mod failure;
pub mod issue;
pub mod json;
#[cfg(feature = "trees")]
pub mod keys;
pub mod layer;
pub mod leaves;
pub mod limits;
pub mod origin;
pub mod outlined;
#[cfg(feature = "regex")]
pub mod pattern;
pub mod remarks;
pub mod report;
pub mod resolve;
pub mod scalar;
pub mod secret;
pub mod shape;
pub mod terminal;
pub mod text;
pub mod typed;
pub mod value;
pub mod verify;
pub mod words;

mod byte_size;
mod render;

pub use byte_size::ByteSize;
pub use secret::Secret;
