//! One binary for all the tests that need only Rust, which keeps the build short.
#![allow(dead_code, reason = "the tests read most fields through `Debug`")]

mod against_clap;
mod as_written;
mod clap_syntax;
mod commands;
mod completions;
mod defaults;
mod doc_comments;
mod dotenv;
mod dynamic;
mod files;
mod finding_files;
mod formats;
mod generics;
mod help;
mod help_layout;
mod hooks;
mod hygiene;
mod introspect;
mod limits;
mod mounts;
mod options;
mod properties;
mod public_api;
mod released_files;
mod reload;
mod rules;
mod secrets;
mod serde_fields;
mod syntax;
mod transcripts;
mod types;
mod unsound;
mod variables;
mod without_a_struct;
