//! How a program's variables are spelled.

use super::Program;

#[derive(Clone, Copy)]
pub struct Naming<'a> {
    /// Empty, or ending in `_`. Without one, only the fields that ask for a variable have one.
    pub prefix: Option<&'a str>,
    /// What stands between a section's name and those of its fields.
    pub separator: &'a str,
}

impl<'a> Naming<'a> {
    pub const fn new(prefix: Option<&'a str>, separator: Option<&'a str>) -> Self {
        Naming { prefix, separator: if let Some(separator) = separator { separator } else { "_" } }
    }

    pub const fn of(program: &Program<'a>) -> Self {
        Naming::new(program.env_prefix, program.env_separator)
    }

    /// The prefix, or nothing.
    pub const fn start(&self) -> &'a str {
        if let Some(prefix) = self.prefix { prefix } else { "" }
    }
}
