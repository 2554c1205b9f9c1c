//! How the variables inside a section start.

use confshape_core::shape::{Field, Program, Use, push_variable};
use std::borrow::Cow;

/// One way in which the names inside a section start. A section with aliases has several.
#[derive(Clone)]
pub struct Prefix<'p> {
    pub text: Cow<'p, str>,
    /// Whether a field has a variable without asking for one.
    pub enabled: bool,
    pub deprecated: bool,
    /// Set for the keys in a mounted folder, which attributes about variables do not change.
    pub by_key: bool,
}

impl<'p> Prefix<'p> {
    /// The prefix of a program's own fields.
    #[inline]
    pub fn of(program: &Program<'p>) -> Self {
        let text = program.env_prefix.unwrap_or_default().into();
        Prefix { text, enabled: program.env_prefix.is_some(), deprecated: false, by_key: false }
    }

    #[inline(never)]
    fn then(&self, segment: &str) -> Self {
        let mut text = String::with_capacity(self.text.len() + segment.len() + 1);
        text.push_str(&self.text);
        push_variable(&mut text, segment);
        Prefix { text: (text + "_").into(), ..*self }
    }
}

/// The prefixes inside a command or an element of a list.
pub fn then<'p>(prefixes: &[Prefix<'p>], segment: &str) -> Vec<Prefix<'p>> {
    let mut extended = Vec::with_capacity(prefixes.len());
    for prefix in prefixes {
        extended.push(prefix.then(segment));
    }
    extended
}

/// The prefixes inside a section.
pub fn inside<'p>(prefixes: &[Prefix<'p>], field: &Field<'_>) -> Vec<Prefix<'p>> {
    let mut extended = Vec::new();
    for (at, prefix) in prefixes.iter().enumerate() {
        let usage = if prefix.by_key { Use::Usual } else { field.extras().variable };
        let enabled = prefix.enabled || !matches!(usage, Use::Usual);
        match usage {
            Use::Never => continue,
            Use::Exact(exact) if at == 0 => {
                extended.push(Prefix { text: format!("{exact}_").into(), enabled, ..*prefix })
            }
            Use::Exact(_) => {}
            _ if field.names_itself() => {
                extended.push(Prefix { enabled, ..prefix.then(field.name) })
            }
            _ => extended.push(Prefix { enabled, ..prefix.clone() }),
        }
        for alias in field.extras().aliases {
            extended.push(Prefix {
                enabled,
                deprecated: prefix.deprecated || alias.deprecated,
                ..prefix.then(alias.name)
            });
        }
    }
    extended
}
