//! Values that are never printed.

use std::fmt;

/// A value that confshape never prints: not in help, errors, warnings, reports or `Debug`.
///
/// It reads as the type that it wraps. A secret comes from `NAME`, `NAME_FILE`, `--name-file`, a mounted
/// folder or a config file. It has no `--name` unless the field says `long`, because other users can see argv.
///
/// It has no `Display` and no `Serialize`. It does not wipe its memory.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Secret<T>(T);

impl<T> Secret<T> {
    /// Wraps a value.
    pub const fn new(value: T) -> Self {
        Secret(value)
    }

    /// Borrows the value.
    pub const fn expose(&self) -> &T {
        &self.0
    }

    /// Unwraps the value.
    pub fn into_exposed(self) -> T {
        self.0
    }
}

impl<T> From<T> for Secret<T> {
    fn from(value: T) -> Self {
        Secret(value)
    }
}

impl<T> fmt::Debug for Secret<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(REDACTED)
    }
}

#[cfg(feature = "serde")]
impl<'de, T: serde::Deserialize<'de>> serde::Deserialize<'de> for Secret<T> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        WAS_DESERIALIZED.set(true);
        // The deserializer's own words may repeat the value.
        T::deserialize(deserializer)
            .map(Secret)
            .map_err(|_| serde::de::Error::custom("a secret is not valid"))
    }
}

/// Runs a `Deserialize`, and tells whether it read a [`Secret`] anywhere.
///
/// The deserializer itself cannot tell: an untagged enum or a flattened struct reads from serde's own copy.
#[cfg(feature = "serde")]
pub fn watching_for_secrets<T>(deserialize: impl FnOnce() -> T) -> (T, bool) {
    let outer = WAS_DESERIALIZED.replace(false);
    let (outcome, inner) = (deserialize(), WAS_DESERIALIZED.get());
    WAS_DESERIALIZED.set(outer || inner);
    (outcome, inner)
}

#[cfg(feature = "serde")]
thread_local!(static WAS_DESERIALIZED: std::cell::Cell<bool> = const { std::cell::Cell::new(false) });

/// What stands in for a secret.
pub const REDACTED: &str = "<redacted>";
