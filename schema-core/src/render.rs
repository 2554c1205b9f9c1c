//! How issues look.

use crate::{
    append,
    issue::{Issue, MOST_SHOWN},
    origin::Source,
    text::{
        compose::{counted, push},
        echo,
        style::{Screen, Style},
    },
};
use std::fmt;

pub fn problems(out: &mut String, issues: &[Issue], help_command: Option<&str>, screen: Screen) {
    screen.paint(out, Style::Error, format_args!("error:"));
    append!(*out, " {} in the configuration\n\n", counted(issues.len(), "problem"));
    list(out, issues, ("", "  "), "\n    ", screen);
    if let Some(command) = help_command {
        push(out, &["\nRun `", command, " --help` to see every setting.\n"]);
    }
}

pub fn warnings(out: &mut String, warnings: &[Issue], screen: Screen) {
    list(out, warnings, ("warning:", " "), "\n  ", screen);
}

/// One line, for logs: `port: 0 is not between 1 and 65535 (from --port)`.
impl fmt::Display for Issue {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut line = String::new();
        entry(&mut line, self, (" (", ")"), Screen::PLAIN);
        out.write_str(&line)
    }
}

/// Each issue starts with a label and a gap, and each of its notes with `indent`.
#[inline(never)]
fn list(
    out: &mut String,
    issues: &[Issue],
    (label, gap): (&str, &str),
    indent: &str,
    screen: Screen,
) {
    for (at, issue) in issues.iter().enumerate() {
        if !label.is_empty() {
            screen.paint(out, Style::Warning, format_args!("{label}"));
        }
        if at == MOST_SHOWN {
            append!(*out, "{gap}and {} more\n", issues.len() - at);
            return;
        }
        push(out, &[gap]);
        entry(out, issue, (indent, ""), screen);
        push(out, &["\n"]);
    }
}

/// The origin and the hint each stand between `open` and `close`.
fn entry(out: &mut String, issue: &Issue, (open, close): (&str, &str), screen: Screen) {
    if !issue.path().is_empty() {
        screen.paint(out, Style::Name, format_args!("{}", echo::reason(issue.path())));
        push(out, &[": "]);
    }
    push(out, &[issue.message()]);
    let mut note = |note: fmt::Arguments<'_>| {
        push(out, &[open]);
        screen.paint(out, Style::Faint, note);
        push(out, &[close]);
    };
    if let Some(origin) = issue.origin() {
        match origin.source() {
            // An unknown word or variable is named by the message itself.
            Source::Args | Source::Env if issue.path().is_empty() => {}
            Source::Default => note(format_args!("from its default")),
            _ => note(format_args!("from {origin}")),
        }
    }
    if let Some(hint) = issue.hint() {
        note(format_args!("{hint}"));
    }
}
