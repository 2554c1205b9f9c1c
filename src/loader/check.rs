//! Checking a configuration without using it.

use crate::{
    Error, Issue, Loader,
    load::{self, Intake},
};
use confshape_core::{
    resolve::{Review, Unchecked},
    text::{echo, prose},
};
use std::fmt;

/// How [`Loader::check_config`] checks. The default is as plain `--check-config` does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[must_use]
pub struct CheckMode {
    is_strict: bool,
    without_secrets: bool,
}

/// A configuration that has passed its check. It displays as the output of `--check-config`.
#[derive(Clone, Debug)]
pub struct Checked {
    warnings: Vec<Issue>,
    unchecked: Vec<String>,
}

impl<T, S> Loader<T, S> {
    /// Checks the configuration as `--check-config` does. No command needs to be chosen.
    ///
    /// ```
    /// use confshape::{CheckMode, Schema, Secret};
    ///
    /// #[derive(Schema)]
    /// struct Config {
    ///     token: Secret<String>,
    /// }
    ///
    /// let checked = Config::loader().check_config(CheckMode::default().strict().without_secrets())?;
    /// assert_eq!(checked.unchecked(), ["the secret token"]);
    /// # Ok::<(), confshape::Error>(())
    /// ```
    ///
    /// # Errors
    /// With every problem in the input. An async hook or provider is one, unless the mode leaves those out.
    pub fn check_config(mut self, mode: CheckMode) -> Result<Checked, Error> {
        mode.apply(&mut self.load.intake);
        self.load.run()?;
        Ok(Checked::of(&self.load.intake))
    }

    /// As [`check_config`](Self::check_config), for async hooks and providers.
    ///
    /// # Errors
    /// With every problem in the input.
    pub fn check_config_async(
        mut self,
        mode: CheckMode,
    ) -> impl Future<Output = Result<Checked, Error>> + Send + use<T, S> {
        mode.apply(&mut self.load.intake);
        let checking = load::awaited(self.load, |_| Some(()));
        async { Ok(Checked::of(&checking.await?.1.intake)) }
    }
}

impl CheckMode {
    /// Makes warnings fail, and checks whatever is given for any command.
    pub fn strict(self) -> Self {
        CheckMode { is_strict: true, ..self }
    }

    /// Lets secrets be missing, and calls no provider and no async hook.
    pub fn without_secrets(self) -> Self {
        CheckMode { without_secrets: true, ..self }
    }

    /// It adds to any mode that the load has already.
    pub(crate) fn apply(self, intake: &mut Intake) {
        let review = intake.review.get_or_insert_default();
        review.is_strict |= self.is_strict;
        review.without_secrets |= self.without_secrets;
        intake.every_command |= self.is_strict;
    }
}

impl Checked {
    /// The warnings. A strict check that passes has none.
    pub fn warnings(&self) -> &[Issue] {
        &self.warnings
    }

    /// What could not be checked, in words for people.
    pub fn unchecked(&self) -> &[String] {
        &self.unchecked
    }

    pub(crate) fn of(intake: &Intake) -> Checked {
        let unchecked = intake.review.as_deref().map(in_words).unwrap_or_default();
        Checked { warnings: intake.findings.warnings.clone(), unchecked }
    }
}

impl fmt::Display for Checked {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("The configuration is valid.")?;
        if !self.unchecked.is_empty() {
            out.write_str("\n\nNot checked:")?;
        }
        self.unchecked.iter().try_for_each(|line| write!(out, "\n  {line}"))
    }
}

fn in_words(review: &Review) -> Vec<String> {
    let place = |path: &str| match path {
        "" => "the settings".to_owned(),
        path => echo::escaped(path),
    };
    let (mut lines, mut commands) = (Vec::new(), Vec::new());
    for unchecked in review.unchecked() {
        lines.push(match unchecked {
            Unchecked::Command(name) => {
                commands.push(format!("`{name}`"));
                continue;
            }
            Unchecked::Secret(path) => format!("the secret {}", place(&path)),
            Unchecked::AsyncHook(path) => format!("the async hooks of {}", place(&path)),
            Unchecked::Rule(path) => format!("a rule across {} that needs a secret", place(&path)),
            Unchecked::Validate(path) => {
                format!("the program's own check of {}, which needs every value", place(&path))
            }
            Unchecked::Provider(name) => format!("the provider {}", echo::whole(&name)),
            Unchecked::Mount(folder) => {
                format!("the folder {}, which is not there", echo::whole(&folder))
            }
        });
    }
    if !commands.is_empty() {
        let commands = prose::listed(&commands, "and");
        lines.push(match review.is_strict {
            true => format!("whether all that is required is given for {commands}"),
            false => {
                format!("the settings of {commands}; name a command, or use --check-config=strict")
            }
        });
    }
    lines
}
