//! The one error type.

pub mod terminal;

mod render;

use crate::{
    Boxed,
    issue::{Draft, Findings, Issue},
    shape::Program,
    text::style::{Screen, Styles},
};
use std::fmt;

/// Why a load gave no value: problems in the input, or a request such as `--help`.
///
/// `Display` and `Debug` both give the readable text. To end the program with it, call [`exit`](Self::exit).
/// A `?` in `main` would treat a request as a failure: it prints help and the version to stderr after
/// `Error:`, and exits with 1. So use `?` only for a load that reads no command line.
pub struct Error(Boxed<Details>);

/// What an [`Error`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input has problems.
    Invalid,
    /// The user asked for help, or gave no words to a command that says `help_if_empty`.
    Help,
    /// The user asked for the version.
    Version,
    /// The user asked for other output, such as completions.
    Output,
}

/// Output that is laid out once its stream is known.
pub struct Page {
    pub text: Box<dyn Fn(Screen) -> String + Send + Sync>,
    /// Asks the terminal for its width.
    pub measure: fn() -> Option<usize>,
}

struct Details {
    kind: ErrorKind,
    findings: Findings,
    page: Option<Page>,
    help_command: Option<String>,
    styles: Option<fn() -> Styles>,
    /// The page stands for a failure, so it goes to stderr.
    is_unasked: bool,
}

impl Error {
    /// Whether this is a failure or requested output.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The problems found, up to the first 1,000. Empty unless the kind is [`ErrorKind::Invalid`].
    pub fn issues(&self) -> &[Issue] {
        &self.0.findings.issues
    }

    /// How many problems were found beyond those that [`issues`](Self::issues) keeps.
    pub fn omitted(&self) -> usize {
        self.0.findings.omitted_issues
    }

    /// The warnings of the same load, up to the first 1,000.
    pub fn warnings(&self) -> &[Issue] {
        &self.0.findings.warnings
    }

    /// 2 for problems and for the help of `help_if_empty`, 0 for requested output.
    pub fn exit_code(&self) -> i32 {
        if self.0.kind == ErrorKind::Invalid || self.0.is_unasked { 2 } else { 0 }
    }

    /// Prints requested output to stdout and all else to stderr, and exits with [`exit_code`](Self::exit_code).
    pub fn exit(&self) -> ! {
        let styles = self.0.styles;
        let written = self
            .0
            .page
            .as_ref()
            .is_none_or(|page| terminal::print(page, styles, self.0.is_unasked));
        terminal::warn(&self.0.findings, styles);
        let mut text = String::new();
        self.problems(&mut text, &terminal::stderr(styles));
        terminal::complain(&text);
        std::process::exit(if written { self.exit_code() } else { 1 })
    }

    fn problems(&self, out: &mut String, screen: &Screen) {
        if !self.issues().is_empty() {
            if self.0.page.is_some() {
                out.push('\n');
            }
            render::problems(out, &self.0.findings, self.0.help_command.as_deref(), screen);
        }
    }
}

/// The error for problems. `help_command` is what to run with `--help`, if argv was read.
pub fn invalid(findings: Findings, help_command: Option<String>) -> Error {
    Error(Boxed::new(Details {
        kind: ErrorKind::Invalid,
        findings,
        page: None,
        help_command,
        styles: None,
        is_unasked: false,
    }))
}

/// The error for one problem.
pub fn single(draft: Draft) -> Error {
    let mut findings = Findings::default();
    findings.fail(draft);
    invalid(findings, None)
}

/// The error that carries requested output, and whatever was found while making it.
pub fn output(kind: ErrorKind, page: Page, findings: Findings) -> Error {
    let kind = if findings.issues.is_empty() { kind } else { ErrorKind::Invalid };
    Error(Boxed::new(Details {
        kind,
        findings,
        page: Some(page),
        help_command: None,
        styles: None,
        is_unasked: false,
    }))
}

/// The same help, given in place of a run that had no words. It goes to stderr, and the exit code is 2.
pub fn unasked(mut error: Error) -> Error {
    error.0.is_unasked = true;
    error
}

/// The same error, to be printed in the program's own styles.
pub fn styled(mut error: Error, program: &Program<'_>) -> Error {
    error.0.styles = program.styles;
    error
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text =
            self.0.page.as_ref().map_or_else(String::new, |page| (page.text)(Screen::PLAIN));
        self.problems(&mut text, &Screen::PLAIN);
        // A warning often explains a problem, as a misspelt variable explains a missing setting.
        if !self.issues().is_empty() && !self.warnings().is_empty() {
            text.push('\n');
            render::warnings(&mut text, &self.0.findings, &Screen::PLAIN);
        }
        out.write_str(text.trim_ascii_end())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // The runtime writes "Error: " before what `main` returns.
        let text = self.to_string();
        out.write_str(text.strip_prefix("error: ").unwrap_or(&text))
    }
}

impl std::error::Error for Error {}
