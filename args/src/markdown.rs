//! The reference in Markdown.

use crate::{
    entries::{Entry, summary},
    page::Page,
};
use confshape_core::{shape::Program, text::echo};
use std::fmt::Write;

pub fn page(program: &Program<'_>, name: &str) -> String {
    let mut out = String::new();
    for (path, page) in Page::all(program, name) {
        let level = if path.is_empty() { "#" } else { "##" };
        _ = write!(out, "{level} {}\n\n", escape(&page.title));
        paragraphs(&mut out, &page.doc, "");
        _ = write!(out, "Usage: {}\n\n", code(&format!("{} {}", page.title, page.usage)));
        if !page.commands.is_empty() {
            _ = write!(out, "{level}# Commands\n\n");
        }
        for command in &page.commands {
            let names: Vec<_> = command.spellings().map(code).collect();
            _ = write!(out, "- {}\n\n", names.join(", "));
            paragraphs(&mut out, summary(command.doc), "  ");
        }
        for heading in page.own_headings() {
            _ = write!(out, "{level}# {}\n\n", escape(heading));
            paragraphs(&mut out, page.doc_of(heading), "");
            page.under(heading).for_each(|each| entry(&mut out, each));
        }
        paragraphs(&mut out, &page.after_help, "");
    }
    out.truncate(out.trim_end().len() + 1);
    out
}

fn entry(out: &mut String, entry: &Entry) {
    _ = write!(out, "- {}\n\n", code(&(entry.names() + &entry.value)));
    paragraphs(out, &entry.doc, "  ");
    let facts = entry.facts();
    for (label, value) in &facts {
        _ = writeln!(
            out,
            "  - {label}{}",
            if value.is_empty() { String::new() } else { format!(": {}", code(value)) }
        );
    }
    for (name, doc) in entry.choices.iter().filter(|(_, doc)| !doc.is_empty()) {
        _ = writeln!(out, "  - {}: {}", code(name), escape(&summary(doc).replace('\n', " ")));
    }
    out.push_str(if facts.is_empty() { "" } else { "\n" });
}

fn paragraphs(out: &mut String, text: &str, indent: &str) {
    for paragraph in text.split("\n\n").filter(|paragraph| !paragraph.trim().is_empty()) {
        let lines: Vec<_> =
            paragraph.lines().map(str::trim).filter(|line| !line.is_empty()).map(escape).collect();
        _ = write!(out, "{indent}{}\n\n", lines.join(&format!("\\\n{indent}")));
    }
}

/// Text that no Markdown or HTML can be read into.
fn escape(text: &str) -> String {
    let mut out = String::new();
    let mut only_digits = true;
    for letter in echo::escaped(text).chars() {
        let opens_block = only_digits && matches!(letter, '-' | '+' | '=' | '.' | ')');
        if opens_block || "\\`*_[]<>#|~&$".contains(letter) {
            out.push('\\');
        }
        only_digits &= letter.is_ascii_digit();
        out.push(letter);
    }
    out
}

/// A code span, fenced by more backticks than the text has in a row.
fn code(text: &str) -> String {
    let text = echo::escaped(text);
    let fence = "`".repeat(text.split(|letter| letter != '`').map(str::len).max().unwrap_or(0) + 1);
    let gap = if fence.len() > 1 { " " } else { "" };
    format!("{fence}{gap}{text}{gap}{fence}")
}
