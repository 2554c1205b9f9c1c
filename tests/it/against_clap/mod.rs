//! The rows of the page for people who come from clap, against clap itself.
