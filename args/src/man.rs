//! The man page.

use crate::{
    entries::{Entry, summary},
    page::Page,
};
use confshape_core::{shape::Program, text::echo};
use std::fmt::Write;

/// One page for the program and all its commands. `time` is in seconds since 1970.
pub fn page(program: &Program<'_>, name: &str, time: u64) -> String {
    let (mut out, date) = (String::new(), date(time));
    let source = escape(format!("{name} {}", program.version.unwrap_or_default()).trim_end());
    _ = writeln!(out, ".TH \"{}\" 1 {date} \"{source}\"\n.SH NAME", escape(&name.to_uppercase()));
    let about = summary(program.record.doc).replace('\n', " ");
    line(
        &mut out,
        &format!("{} \\- {}", escape(name), escape(if about.is_empty() { name } else { &about })),
    );
    for (path, page) in Page::all(program, name) {
        let is_root = path.is_empty();
        _ = writeln!(
            out,
            ".SH \"{}\"",
            if is_root { "SYNOPSIS".to_owned() } else { escape(&page.title.to_uppercase()) }
        );
        line(&mut out, &format!("\\fB{}\\fR {}", escape(&page.title), escape(&page.usage)));
        if !page.doc.is_empty() {
            out.push_str(if is_root { ".SH DESCRIPTION\n" } else { ".PP\n" });
            paragraphs(&mut out, &page.doc, ".PP");
        }
        let section = |out: &mut String, heading: &str| match is_root {
            true => _ = writeln!(out, ".SH \"{}\"", escape(&heading.to_uppercase())),
            false => _ = writeln!(out, ".SS \"{}\"", escape(heading)),
        };
        if !page.commands.is_empty() {
            section(&mut out, "Commands");
        }
        for command in &page.commands {
            let names: Vec<_> = command.spellings().map(escape).collect();
            _ = writeln!(out, ".TP\n\\fB{}\\fR", names.join("\\fR, \\fB"));
            paragraphs(&mut out, summary(command.doc), ".IP");
        }
        for heading in page.own_headings() {
            section(&mut out, heading);
            paragraphs(&mut out, page.doc_of(heading), ".PP");
            page.under(heading).for_each(|each| entry(&mut out, each));
        }
        if !page.after_help.trim().is_empty() {
            section(&mut out, "Notes");
            paragraphs(&mut out, &page.after_help, ".PP");
        }
    }
    out
}

/// The day of a time, as `2030-01-31`.
fn date(time: u64) -> String {
    const LAST_SECOND_OF_9999: u64 = 253_402_300_799;
    let (mut days, mut year, mut month) = (time.min(LAST_SECOND_OF_9999) / 86_400, 1970u64, 1);
    loop {
        let is_leap =
            year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
        let length = match month {
            2 => 28 + u64::from(is_leap),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        if days < length {
            return format!("{year}-{month:02}-{:02}", days + 1);
        }
        (days, year, month) = (days - length, year + month / 12, month % 12 + 1);
    }
}

fn entry(out: &mut String, entry: &Entry) {
    let names: Vec<_> = entry
        .names()
        .split_terminator(", ")
        .map(|name| format!("\\fB{}\\fR", escape(name)))
        .collect();
    let value = if entry.value.is_empty() {
        String::new()
    } else {
        format!("\\fI{}\\fR", escape(&entry.value))
    };
    _ = writeln!(out, ".TP\n{}{value}", names.join(", "));
    let mut notes: Vec<_> = entry
        .facts()
        .into_iter()
        .map(|(label, value)| match value.is_empty() {
            true => format!("{label}."),
            false => format!("{label}: {value}"),
        })
        .collect();
    let described = entry.choices.iter().filter(|(_, doc)| !doc.is_empty());
    notes.extend(described.map(|(name, doc)| format!("- {name}: {}", summary(doc))));
    paragraphs(out, &format!("{}\n\n{}", entry.doc, notes.join("\n")), ".IP");
}

/// Writes paragraphs with `separator` between them, keeping their line breaks.
fn paragraphs(out: &mut String, text: &str, separator: &str) {
    for (at, paragraph) in
        text.split("\n\n").filter(|paragraph| !paragraph.trim().is_empty()).enumerate()
    {
        if at > 0 {
            _ = writeln!(out, "{separator}");
        }
        for (at, text) in paragraph.lines().filter(|text| !text.trim().is_empty()).enumerate() {
            out.push_str(if at > 0 { ".br\n" } else { "" });
            line(out, &escape(text.trim_end()));
        }
    }
}

/// Writes escaped text in lines of at most 78 bytes, none of which can pass for a request.
fn line(out: &mut String, text: &str) {
    for part in confshape_core::text::width::wrap(text, 76) {
        _ = writeln!(out, "{}{part}", if part.starts_with(['.', ' ']) { "\\&" } else { "" });
    }
}

fn escape(text: &str) -> String {
    let mut out = String::new();
    for letter in echo::escaped(&text.replace('\t', "    ")).chars() {
        match letter {
            '\\' => out.push_str("\\e"),
            '-' => out.push_str("\\-"),
            '"' => out.push_str("\\(dq"),
            '\'' => out.push_str("\\(aq"),
            '`' => out.push_str("\\(ga"),
            '~' => out.push_str("\\(ti"),
            '^' => out.push_str("\\(ha"),
            ' '..='~' => out.push(letter),
            _ => _ = write!(out, "\\[u{:04X}]", u32::from(letter)),
        }
    }
    out
}
