//! How the variables inside a section start.

use confshape_core::shape::{Field, Naming, Part, Program, Space};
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

    /// Whose rule gives the names after it. A mounted key is looked up in the letters of a variable all the same.
    pub fn space(&self) -> Space {
        if self.by_key { Space::Key } else { Space::Variable }
    }

    fn then(&self, segment: &str) -> Self {
        let mut text =
            String::with_capacity(self.text.len() + segment.len() + self.separator.len());
        text.push_str(&self.text);
        Space::Variable.push(&mut text, segment);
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
        for spelling in field.spellings(prefix.space()).filter(|it| it.is_stem) {
            let inner = match spelling.part {
                Part::Joined(segment) => prefix.then(segment),
                Part::Exact(exact) if at == 0 => {
                    Prefix { text: format!("{exact}{}", prefix.separator).into(), ..*prefix }
                }
                Part::Exact(_) => continue,
                Part::Nothing => prefix.clone(),
            };
            extended.push(Prefix {
                enabled: prefix.enabled || spelling.is_asked,
                deprecated: prefix.deprecated || spelling.is_deprecated(),
                ..inner
            });
        }
    }
    extended
}
