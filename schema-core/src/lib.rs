//! Shapes, value types and the resolving engine of confshape.
//!
//! This crate is a part of [confshape](https://docs.rs/confshape). Depend on that: only what it
//! re-exports is stable.
//!
//! A [`shape`] describes the settings, and [`verify`] checks it. Each source fills a [`layer`], config
//! files through [`bind`]. [`resolve`] makes a [`value`] of the layers, which [`typed`] turns into the
//! program's struct, or finds an [`issue`], which ends in an [`error`].
#![forbid(unsafe_code)]

pub mod bind;
pub mod error;
pub mod issue;
pub mod layer;
pub mod resolve;
pub mod scalar;
pub mod search;
pub mod shape;
pub mod text;
pub mod typed;
pub mod value;
pub mod verify;

mod boxed;

pub use anstyle;
pub use boxed::Boxed;
pub use scalar::ByteSize;
pub use value::Secret;
