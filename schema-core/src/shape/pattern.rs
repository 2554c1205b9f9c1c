//! The `pattern` check.

use regex::Regex;
use std::sync::OnceLock;

/// A regular expression that is compiled on first use.
pub struct Pattern {
    source: &'static str,
    compiled: OnceLock<Option<Regex>>,
}

impl Pattern {
    pub const fn new(source: &'static str) -> Self {
        Pattern { source, compiled: OnceLock::new() }
    }

    /// The derive has compiled the same source with the same crate, so this one compiles too.
    pub fn matches(&self, text: &str) -> bool {
        self.compiled
            .get_or_init(|| Regex::new(self.source).ok())
            .as_ref()
            .is_some_and(|regex| regex.is_match(text))
    }
}

/// The matcher of a pattern that is only known at run time.
pub fn compile(source: &str) -> Result<impl Fn(&str) -> bool + Send + Sync + use<>, String> {
    let regex = Regex::new(source)
        .map_err(|error| format!("`pattern` is not a regular expression: {error}"))?;
    Ok(move |text: &str| regex.is_match(text))
}
