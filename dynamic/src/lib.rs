//! Shapes built at run time for [confshape](https://docs.rs/confshape). Depend on that crate instead.
//!
//! A [`Spec`] owns its description. Building it lowers it once into the engine's own tables, which
//! borrow from it and from an arena that the shape owns.
#![forbid(unsafe_code)]
#![deny(missing_docs, missing_debug_implementations)]

mod function;
mod lower;
mod shape;
mod spec;
mod stages;
mod types;
mod value;

pub use function::Function;
pub use shape::Shape;
pub use spec::{Spec, UnknownKeys};
pub use types::Types;
pub use value::Value;

/// What the loader needs from this crate.
pub mod plumbing {
    pub use crate::{
        shape::{finish, with_config_command},
        spec::derived::of_program,
    };
}
