//! The syntax that programs bring with them from clap.

mod arity;
mod commands;
mod differential;
mod doubtful_words;
mod flags;
mod response_files;
