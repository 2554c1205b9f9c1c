//! One module for each table of docs/performance.md.

pub mod build;
pub mod growth;
pub mod layers;
pub mod lines;
pub mod memory;
pub mod repeats;
pub mod service;
pub mod sizes;
pub mod small;
pub mod tool;
