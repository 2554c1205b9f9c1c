//! What chose the files of a load: its profile, and the places where it looked.

use crate::{
    issue::Origin,
    text::{
        echo,
        style::{Screen, Style},
        width::{columns, pad},
    },
};
use std::path::{Path, PathBuf};

/// A file or a folder that a load looked for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lookup {
    path: PathBuf,
    found: Found,
}

/// What a [`Lookup`] found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Found {
    /// It was there, and was read.
    Read,
    /// Nothing is there.
    Missing,
    /// It does not count, as with another user's file or a relative `XDG_CONFIG_HOME`.
    PassedOver,
    /// It could not be read. A problem or a warning says why.
    Unreadable,
}

#[derive(Clone, Debug, Default)]
pub struct Search {
    /// `None` if the program has no profiles.
    pub profile: Option<Profile>,
    pub lookups: Vec<Lookup>,
    /// Whether the load looked where nobody named a file. Otherwise the table's origins say it all.
    pub is_wide: bool,
}

#[derive(Clone, Debug)]
pub struct Profile {
    pub name: Option<String>,
    pub variable: Option<String>,
    /// `None` if the program chose it.
    pub origin: Option<Origin>,
}

impl Lookup {
    /// The path as it was named. Where each extension was tried in vain, it ends in `.*`.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What was there.
    pub fn found(&self) -> Found {
        self.found
    }
}

impl Found {
    /// A stable lower-case name, such as `"passed_over"`.
    pub fn as_str(self) -> &'static str {
        match self {
            Found::Read => "read",
            Found::Missing => "missing",
            Found::PassedOver => "passed_over",
            Found::Unreadable => "unreadable",
        }
    }
}

impl Search {
    pub fn note(&mut self, path: impl Into<PathBuf>, found: Found) {
        self.lookups.push(Lookup { path: path.into(), found });
    }

    /// The lines below the table of settings. Paths are not wrapped, so that they can be copied.
    pub(super) fn write(&self, out: &mut String, screen: &Screen) {
        if let Some(profile) = &self.profile {
            out.push('\n');
            screen.push(out, Style::Header, "PROFILE");
            *out += &format!("  {}\n", profile.describe());
        }
        if !self.is_wide || self.lookups.is_empty() {
            return;
        }
        let states = self.lookups.iter().map(|lookup| lookup.found.as_str().replace('_', " "));
        let width = states.clone().map(|state| columns(&state)).fold("FOUND".len(), usize::max);
        let mut row = |state: &str, path: &str, styles: [Style; 2]| {
            out.push('\n');
            screen.push(out, styles[0], state);
            pad(out, width + 2 - columns(state));
            screen.push(out, styles[1], path);
        };
        row("FOUND", "PLACE", [Style::Header; 2]);
        for (state, lookup) in states.zip(&self.lookups) {
            let style = if lookup.found == Found::Missing { Style::Context } else { Style::Plain };
            row(&state, &echo::escaped(&lookup.path.to_string_lossy()), [style; 2]);
        }
        out.push('\n');
    }
}

impl Profile {
    fn describe(&self) -> String {
        let name = self.name.as_deref().map_or_else(|| "<none>".to_owned(), echo::escaped);
        match (&self.origin, &self.variable) {
            (Some(origin), _) => format!("{name} (from {origin})"),
            (None, Some(variable)) => format!("{name} ({} is not set)", echo::whole(variable)),
            (None, None) if self.name.is_some() => format!("{name} (set by the program)"),
            (None, None) => name,
        }
    }
}
