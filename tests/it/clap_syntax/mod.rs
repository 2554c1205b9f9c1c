//! The syntax that programs bring with them from clap.

mod arity;
mod commands;
mod differential;
mod doubtful_words;
mod flag_enums;
mod flags;
mod foreign_choices;
mod optional_values;
mod response_files;
