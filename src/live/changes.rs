//! What a reload has changed.

use crate::{
    Entry, Origin,
    load::reload::{Difference, is_within},
};
use confshape_core::{
    text::{echo, mask::masked},
    value::REDACTED,
};
use std::{fmt, slice, sync::Arc};

/// The settings that a reload has changed, then those that wait for a restart.
///
/// It displays as one line for each, and never holds a secret.
#[derive(Clone, Debug, Default)]
pub struct Changes(Arc<[Change]>);

/// One setting among the [`Changes`].
///
/// It displays as `port: 80 -> 81 (from app.toml:1:8)`.
#[derive(Clone, PartialEq, Eq)]
pub struct Change {
    path: String,
    old: Side,
    new: Side,
    origin: Option<Origin>,
    secret: bool,
    needs_restart: bool,
    is_in_content: bool,
}

#[derive(Clone, PartialEq, Eq)]
enum Side {
    Absent,
    /// A secret, or a value that has no written form.
    Unwritten,
    Written(String),
}

impl Changes {
    pub(super) fn new(applied: &[Difference], waiting: &[Difference]) -> Changes {
        let applied = applied.iter().map(|difference| Change::new(difference, false));
        Changes(
            applied.chain(waiting.iter().map(|difference| Change::new(difference, true))).collect(),
        )
    }

    /// Each change, whether it has been applied or waits.
    pub fn iter(&self) -> slice::Iter<'_, Change> {
        self.0.iter()
    }

    /// How many there are.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether nothing has changed and nothing waits.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether a new value has been applied to this setting, or to one inside this section or list.
    pub fn affects(&self, path: &str) -> bool {
        self.iter().any(|change| !change.needs_restart && is_within(&change.path, path))
    }
}

impl Change {
    /// The setting, such as `servers[2].port`.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The value before, as a variable would give it. `None` if it was absent or secret, or has no written form.
    pub fn old_value(&self) -> Option<&str> {
        self.old.text()
    }

    /// The same for the value that the sources give now.
    pub fn new_value(&self) -> Option<&str> {
        self.new.text()
    }

    /// Where the new value came from. `None` if nothing gives one.
    pub fn origin(&self) -> Option<&Origin> {
        self.origin.as_ref()
    }

    /// Whether the setting is a secret, so that neither value is given.
    pub fn is_secret(&self) -> bool {
        self.secret
    }

    /// Whether the old value stays in force until the program is restarted.
    pub fn needs_restart(&self) -> bool {
        self.needs_restart
    }

    fn new(difference: &Difference, needs_restart: bool) -> Change {
        let Difference { old, new, .. } = difference;
        let secret = old.iter().chain(new).any(Entry::is_secret);
        let side = |entry: &Option<Entry>, is_set: bool| match entry.as_ref().and_then(Entry::value)
        {
            _ if !is_set => Side::Absent,
            Some(text) if !secret => Side::Written(text),
            _ => Side::Unwritten,
        };
        Change {
            path: difference.path.clone(),
            old: side(old, difference.values[0].is_some()),
            new: side(new, difference.values[1].is_some()),
            origin: new.as_ref().and_then(Entry::origin).cloned(),
            secret,
            needs_restart,
            is_in_content: difference.is_in_content,
        }
    }

    fn show(&self, side: &Side) -> String {
        match side {
            Side::Absent => "<none>".to_owned(),
            Side::Unwritten if self.secret => REDACTED.to_owned(),
            Side::Unwritten => "<set>".to_owned(),
            Side::Written(text) if text.is_empty() => "\"\"".to_owned(),
            Side::Written(text) => echo::reason(text).to_string(),
        }
    }
}

impl Side {
    fn text(&self) -> Option<&str> {
        if let Side::Written(text) = self { Some(text) } else { None }
    }
}

impl<'c> IntoIterator for &'c Changes {
    type Item = &'c Change;
    type IntoIter = slice::Iter<'c, Change>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl fmt::Debug for Change {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The values may hold the password of a URL.
        out.debug_tuple("Change").field(&self.to_string()).finish()
    }
}

impl fmt::Display for Changes {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.iter().map(Change::to_string).collect::<Vec<_>>().join("\n"))
    }
}

impl fmt::Display for Change {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: {}", echo::whole(&*masked(&self.path)), self.show(&self.old))?;
        let is_same_text = |text: &str| self.old == self.new && !text.contains(REDACTED);
        if self.is_in_content {
            out.write_str(" has new content")?;
        } else if self.new.text().is_some_and(is_same_text) {
            write!(out, " -> {} of another type", self.show(&self.new))?;
        } else {
            write!(out, " -> {}", self.show(&self.new))?;
        }
        if let Some(origin) = &self.origin {
            write!(out, " (from {origin})")?;
        }
        out.write_str(if self.needs_restart { ", waiting for a restart" } else { "" })
    }
}
