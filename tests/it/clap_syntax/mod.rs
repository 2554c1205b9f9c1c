//! The syntax that programs bring with them from clap.
