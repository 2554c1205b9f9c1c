//! Variables, .env files, secret files and mounted folders for
//! [confshape](https://docs.rs/confshape). Depend on that crate instead.
//!
//! Each of these sources fills a table of [`Variables`], which one reader turns into a layer.
#![forbid(unsafe_code)]

pub mod disk;
pub mod dotenv;
pub mod mount;
pub mod reader;
pub mod unknown;

mod error;
mod indexed;
mod service_links;
mod variables;

pub use variables::{Variable, Variables};
