//! How issues look.

use crate::{
    issue::{Issue, MOST_SHOWN},
    origin::Source,
    text::{
        echo::{self, push},
        style::{Screen, Style},
    },
};
use std::fmt::{self, Write};

pub fn problems(issues: &[Issue], help_command: Option<&str>, screen: Screen) -> String {
    let mut out = String::new();
    screen.paint(&mut out, Style::Error, "error:");
    _ = write!(out, " {} in the configuration\n\n", echo::counted(issues.len(), "problem"));
    for issue in issues.iter().take(MOST_SHOWN) {
        push(&mut out, &["  "]);
        entry(&mut out, issue, "    ", screen);
    }
    rest(&mut out, issues, "  ");
    if let Some(command) = help_command {
        _ = write!(out, "\nRun `{command} --help` to see every setting.\n");
    }
    out
}

pub fn warnings(warnings: &[Issue], screen: Screen) -> String {
    let mut out = String::new();
    for warning in warnings.iter().take(MOST_SHOWN) {
        screen.paint(&mut out, Style::Warning, "warning:");
        push(&mut out, &[" "]);
        entry(&mut out, warning, "  ", screen);
    }
    rest(&mut out, warnings, "warning: ");
    out
}

/// One line, for logs: `port: 0 is not between 1 and 65535 (from --port)`.
impl fmt::Display for Issue {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut line = String::new();
        headline(&mut line, self, Screen::PLAIN);
        for note in notes(self).into_iter().flatten() {
            write!(line, " ({note})")?;
        }
        out.write_str(&line)
    }
}

fn entry(out: &mut String, issue: &Issue, indent: &str, screen: Screen) {
    headline(out, issue, screen);
    push(out, &["\n"]);
    for note in notes(issue).into_iter().flatten() {
        push(out, &[indent]);
        screen.paint(out, Style::Faint, &note);
        push(out, &["\n"]);
    }
}

fn headline(out: &mut String, issue: &Issue, screen: Screen) {
    if !issue.path().is_empty() {
        screen.paint(out, Style::Name, &echo::reason(issue.path()));
        push(out, &[": "]);
    }
    push(out, &[issue.message()]);
}

fn notes(issue: &Issue) -> [Option<String>; 2] {
    // An unknown word or variable is named by the message itself.
    let evident = |source| issue.path().is_empty() && matches!(source, Source::Args | Source::Env);
    let origin =
        issue.origin().filter(|origin| !evident(origin.source())).map(|origin| {
            match origin.source() {
                Source::Default => "from its default".to_owned(),
                _ => format!("from {origin}"),
            }
        });
    [origin, issue.hint().map(str::to_owned)]
}

fn rest(out: &mut String, issues: &[Issue], lead: &str) {
    if issues.len() > MOST_SHOWN {
        _ = writeln!(out, "{lead}and {} more", issues.len() - MOST_SHOWN);
    }
}
