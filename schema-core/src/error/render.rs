//! How issues look.

use crate::{
    issue::{Findings, Issue, MOST_SHOWN, Source},
    text::{
        echo,
        prose::counted,
        style::{Screen, Style},
    },
};
use std::fmt;

pub fn problems(
    out: &mut String,
    findings: &Findings,
    help_command: Option<&str>,
    screen: &Screen,
) {
    let count = findings.issues.len() + findings.omitted_issues;
    screen.push(out, Style::Error, "error:");
    *out += &format!(" {} in the configuration\n\n", counted(count, "problem"));
    list(out, &findings.issues, count, ("  ", "\n    "), screen);
    if let Some(command) = help_command {
        *out += "\nRun `";
        screen.push(out, Style::Valid, &format!("{command} --help"));
        *out += "` to see every setting.\n";
    }
}

pub fn warnings(out: &mut String, findings: &Findings, screen: &Screen) {
    let (count, mut lead) = (findings.warnings.len() + findings.omitted_warnings, String::new());
    screen.push(&mut lead, Style::Warning, "warning:");
    list(out, &findings.warnings, count, (&(lead + " "), "\n  "), screen);
}

/// One line, for logs: `port: 0 is not between 1 and 65535 (from --port)`.
impl fmt::Display for Issue {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&entry(self, (" (", ")"), &Screen::PLAIN))
    }
}

/// Each issue starts with `lead`, and each of its notes with `indent`.
fn list(
    out: &mut String,
    issues: &[Issue],
    count: usize,
    (lead, indent): (&str, &str),
    screen: &Screen,
) {
    for issue in issues.iter().take(MOST_SHOWN) {
        *out += &format!("{lead}{}\n", entry(issue, (indent, ""), screen));
    }
    if count > MOST_SHOWN {
        *out += &format!("{lead}and {} more\n", count - MOST_SHOWN);
    }
}

/// The origin and the hint each stand between `open` and `close`.
fn entry(issue: &Issue, (open, close): (&str, &str), screen: &Screen) -> String {
    let mut out = String::new();
    if !issue.path().is_empty() {
        screen.push(&mut out, Style::Invalid, &echo::reason(issue.path()).to_string());
        out += ": ";
    }
    out += issue.message();
    let origin = issue.origin().and_then(|origin| match origin.source() {
        // An unknown word or variable is named by the message itself.
        Source::Args | Source::Env if issue.path().is_empty() && origin.file().is_none() => None,
        Source::Default => Some("from its default".to_owned()),
        _ => Some(format!("from {origin}")),
    });
    for note in [origin.as_deref(), issue.hint()].into_iter().flatten() {
        out += open;
        screen.push(&mut out, Style::Context, note);
        out += close;
    }
    out
}
