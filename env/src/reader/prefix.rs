//! How the variables inside a section start.

use confshape_core::shape::{Field, Program, Use, push_variable};

/// One way in which the names inside a section start. A section with aliases has several.
#[derive(Clone)]
pub struct Prefix {
    pub text: String,
    /// Whether a field has a variable without asking for one.
    pub enabled: bool,
    pub deprecated: bool,
    /// Set for the keys in a mounted folder, which attributes about variables do not change.
    pub by_key: bool,
}

const ROOM: usize = 48;

impl Prefix {
    /// The prefix of a program's own fields, with room for their names.
    #[inline]
    pub fn of(program: &Program<'_>) -> Prefix {
        let mut text = String::with_capacity(ROOM);
        text.push_str(program.env_prefix.unwrap_or_default());
        Prefix { text, enabled: program.env_prefix.is_some(), deprecated: false, by_key: false }
    }

    #[inline(never)]
    fn then(&self, segment: &str) -> Prefix {
        let mut text = String::with_capacity(self.text.len() + ROOM);
        text.push_str(&self.text);
        push_variable(&mut text, segment);
        text.push('_');
        Prefix { text, ..*self }
    }
}

/// The prefixes inside a command or an element of a list.
pub fn then(prefixes: &[Prefix], segment: &str) -> Vec<Prefix> {
    let mut extended = Vec::with_capacity(prefixes.len());
    for prefix in prefixes {
        extended.push(prefix.then(segment));
    }
    extended
}

/// The prefixes inside a section.
pub fn inside(prefixes: &[Prefix], field: &Field<'_>) -> Vec<Prefix> {
    let mut extended = Vec::new();
    for (at, prefix) in prefixes.iter().enumerate() {
        let usage = if prefix.by_key { Use::Usual } else { field.extras.variable };
        let enabled = prefix.enabled || !matches!(usage, Use::Usual);
        match usage {
            Use::Never => continue,
            Use::Exact(exact) if at == 0 => {
                extended.push(Prefix { text: format!("{exact}_"), enabled, ..*prefix })
            }
            Use::Exact(_) => {}
            _ if field.names_itself() => {
                extended.push(Prefix { enabled, ..prefix.then(field.name) })
            }
            _ => extended.push(Prefix { enabled, ..prefix.clone() }),
        }
        for alias in field.extras.aliases {
            extended.push(Prefix {
                enabled,
                deprecated: prefix.deprecated || alias.deprecated,
                ..prefix.then(alias.name)
            });
        }
    }
    extended
}
