//! The warning for the use of something that says `deprecated`.

use super::{Given, Reading, Resolver};
use crate::{
    issue::{Draft, Outdated},
    layer::Raw,
    shape::Choice,
};

impl Resolver<'_> {
    /// `reading` has the value that names the variant or the command.
    pub(super) fn note_choice(&mut self, choice: &Choice<'_>, reading: Reading<'_>) {
        if let Some(deprecated) = choice.deprecated {
            (deprecated.warn)(self, deprecated.why, Some(choice), reading);
        }
    }
}

/// A value that a higher source overrides draws the warning too, since it breaks as well once the setting has gone.
pub fn warn_of_deprecated(
    resolver: &mut Resolver<'_>,
    why: &str,
    choice: Option<&Choice<'_>>,
    reading: Reading<'_>,
) {
    let is_use = |given: &&Given<'_>| given.rank != Given::DEFAULT && given.node.says_something();
    for given in reading.given.iter().filter(is_use) {
        let why = why.to_owned();
        let name = choice.map(|choice| choice.name.to_owned());
        let draft = match (name, &given.node.raw) {
            (Some(name), Raw::Command(_)) => Draft::new(Outdated::Command { name, why }),
            (Some(name), _) if !reading.secret => {
                Draft::new(Outdated::Variant { name, why }).path(reading.site.path())
            }
            // Even the reason would tell which variant a secret is.
            (Some(_), _) => continue,
            (None, _) => Draft::new(Outdated::Setting { why }).path(reading.site.path()),
        };
        resolver.findings.warn(draft.origin(resolver.origin(*given)));
    }
}
