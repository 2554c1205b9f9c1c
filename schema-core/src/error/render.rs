//! How issues look.

use crate::{
    issue::{Findings, Issue, MOST_SHOWN, Origin, Source, Topic},
    text::{
        echo,
        prose::counted,
        style::{Screen, Style},
    },
};
use std::fmt;

/// Problems that are all about argv read as a tool's do. Any others are listed as those of a configuration.
pub fn problems(
    out: &mut String,
    findings: &Findings,
    help_command: Option<&str>,
    screen: &Screen,
) {
    let count = findings.issues.len() + findings.omitted_issues;
    let topic = findings.issues.iter().map(|issue| issue.lead().topic).max();
    let is_about_argv = topic == Some(Topic::CommandLine);
    if is_about_argv {
        list(out, &findings.issues, count, &marker(Style::Error, "error:", screen), "  ", screen);
    } else {
        screen.push(out, Style::Error, "error:");
        *out += &format!(" {} in the configuration\n\n", counted(count, "problem"));
        list(out, &findings.issues, count, "  ", "    ", screen);
    }
    let Some(command) = help_command else { return };
    *out += "\nRun `";
    screen.push(out, Style::Valid, &format!("{command} --help"));
    *out += if is_about_argv { "` for more.\n" } else { "` to see every setting.\n" };
}

pub fn warnings(out: &mut String, findings: &Findings, screen: &Screen) {
    let count = findings.warnings.len() + findings.omitted_warnings;
    list(out, &findings.warnings, count, &marker(Style::Warning, "warning:", screen), "  ", screen);
}

/// One line, for logs: `port: 0 is not between 1 and 65535 (from --port)`.
impl fmt::Display for Issue {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path().is_empty() {
            write!(out, "{}: ", echo::reason(self.path()))?;
        }
        out.write_str(self.message())?;
        // An unknown word or variable is named by the message itself.
        let origin =
            self.origin().filter(|origin| !self.path().is_empty() || !is_bare_name(origin));
        let origin = origin.map(origin_note);
        origin
            .as_deref()
            .into_iter()
            .chain(self.hint())
            .try_for_each(|note| write!(out, " ({note})"))
    }
}

/// Each issue starts with `marker`, and each of its notes with `indent`.
fn list(
    out: &mut String,
    issues: &[Issue],
    count: usize,
    marker: &str,
    indent: &str,
    screen: &Screen,
) {
    for issue in issues.iter().take(MOST_SHOWN) {
        *out += marker;
        entry(out, issue, indent, screen);
    }
    if count > MOST_SHOWN {
        *out += &format!("{marker}and {} more\n", count - MOST_SHOWN);
    }
}

fn entry(out: &mut String, issue: &Issue, indent: &str, screen: &Screen) {
    let name = echo::reason(&issue.lead().name).to_string();
    let after_name =
        issue.message().strip_prefix(&name).filter(|rest| rest.starts_with([' ', ',']));
    screen.push(out, Style::Invalid, &name);
    if !name.is_empty() && after_name.is_none() {
        *out += ": ";
    }
    *out += after_name.unwrap_or(issue.message());
    let origin = issue.origin().filter(|origin| !is_bare_name(origin)).map(|origin| {
        // A flag or a variable leads the entry already.
        let is_named = matches!(origin.source, Source::Args | Source::Dotenv | Source::Provider);
        let name = if is_named { String::new() } else { origin.name.clone() };
        origin_note(&Origin { name, ..origin.clone() })
    });
    // "give <FILE>" adds nothing to "<FILE>: missing".
    let is_news = |hint: &&str| hint.split_once(' ').is_none_or(|(_, way)| way != name);
    for note in origin.as_deref().into_iter().chain(issue.hint().filter(is_news)) {
        *out += &format!("\n{indent}");
        screen.push(out, Style::Context, note);
    }
    out.push('\n');
}

/// Whether an origin is a flag or a variable, and no line of a file.
fn is_bare_name(origin: &Origin) -> bool {
    matches!(origin.source, Source::Args | Source::Env) && origin.file().is_none()
}

fn origin_note(origin: &Origin) -> String {
    match origin.source {
        Source::Default => "from its default".to_owned(),
        _ => format!("from {origin}"),
    }
}

fn marker(style: Style, word: &str, screen: &Screen) -> String {
    let mut marker = String::new();
    screen.push(&mut marker, style, word);
    marker + " "
}
