//! How the variables inside a section start.

use confshape_core::shape::{Field, Naming, Program, Use, push_in_variable};
use std::borrow::Cow;

/// One way in which the names inside a section start. A section with aliases has several.
#[derive(Clone)]
pub struct Prefix<'p> {
    pub text: Cow<'p, str>,
    pub separator: &'p str,
    /// Whether a field has a variable without asking for one.
    pub enabled: bool,
    pub deprecated: bool,
    /// Set for the keys in a mounted folder, which attributes about variables do not change.
    pub by_key: bool,
}

impl<'p> Prefix<'p> {
    /// The keys in a mounted folder have none.
    pub const BY_KEY: Self = Prefix {
        text: Cow::Borrowed(""),
        separator: "_",
        enabled: true,
        deprecated: false,
        by_key: true,
    };

    /// The prefix of a program's own fields.
    pub fn of(program: &Program<'p>) -> Self {
        let naming = Naming::of(program);
        let (text, separator) = (naming.start().into(), naming.separator);
        Prefix {
            text,
            separator,
            enabled: naming.prefix.is_some(),
            deprecated: false,
            by_key: false,
        }
    }

    fn then(&self, segment: &str) -> Self {
        let mut text =
            String::with_capacity(self.text.len() + segment.len() + self.separator.len());
        text.push_str(&self.text);
        push_in_variable(&mut text, segment);
        Prefix { text: (text + self.separator).into(), ..*self }
    }
}

/// The prefixes inside a command or an element of a list.
pub fn then<'p>(prefixes: &[Prefix<'p>], segment: &str) -> Vec<Prefix<'p>> {
    prefixes.iter().map(|prefix| prefix.then(segment)).collect()
}

/// The prefixes inside a section.
pub fn inside<'p>(prefixes: &[Prefix<'p>], field: &Field<'_>) -> Vec<Prefix<'p>> {
    let mut extended = Vec::new();
    for (at, prefix) in prefixes.iter().enumerate() {
        let usage = if prefix.by_key { Use::Usual } else { field.extras().variable };
        let enabled = prefix.enabled || !matches!(usage, Use::Usual);
        match usage {
            Use::Never => continue,
            Use::Exact(exact) if at == 0 => extended.push(Prefix {
                text: format!("{exact}{}", prefix.separator).into(),
                enabled,
                ..*prefix
            }),
            Use::Exact(_) => {}
            _ if field.names_itself() => {
                extended.push(Prefix { enabled, ..prefix.then(field.name) })
            }
            _ => extended.push(Prefix { enabled, ..prefix.clone() }),
        }
        for alias in field.extras().aliases {
            extended.push(Prefix {
                enabled,
                deprecated: prefix.deprecated || alias.is_deprecated(),
                ..prefix.then(alias.name)
            });
        }
    }
    extended
}
