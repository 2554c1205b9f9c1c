//! The man page.

use crate::{entries::Entry, page::commands};
use confshape_core::{
    append,
    shape::Program,
    text::{
        compose::{add_word, concat, joined, push, push_replacing, when},
        doc, echo,
        width::Wrap,
    },
};

/// One page for the program and all its commands. `time` is in seconds since 1970.
pub fn page(program: &Program<'_>, name: &str, time: u64) -> String {
    let (mut out, date) = (String::new(), date(time));
    let source =
        escape(format!("{name} {}", program.version.map_or("", |text| text())).trim_ascii_end());
    append!(out, ".TH \"{}\" 1 {date} \"{source}\"\n.SH NAME\n", escape(&name.to_uppercase()));
    let mut about = String::new();
    push_replacing(&mut about, &doc::summary(program.record.doc), '\n', ' ');
    line(
        &mut out,
        &format!("{} \\- {}", escape(name), escape(if about.is_empty() { name } else { &about })),
    );
    for (path, page) in &commands::all(program, name) {
        let is_root = path.is_empty();
        append!(
            out,
            ".SH \"{}\"\n",
            if is_root { "SYNOPSIS".to_owned() } else { escape(&page.title.to_uppercase()) }
        );
        line(&mut out, &format!("\\fB{}\\fR {}", escape(&page.title), escape(&page.usage)));
        if !page.doc.is_empty() {
            out.push_str(if is_root { ".SH DESCRIPTION\n" } else { ".PP\n" });
            paragraphs(&mut out, &page.doc, ".PP");
        }
        let section = |out: &mut String, heading: &str| match is_root {
            true => append!(*out, ".SH \"{}\"\n", escape(&heading.to_uppercase())),
            false => append!(*out, ".SS \"{}\"\n", escape(heading)),
        };
        if !page.commands().is_empty() {
            section(&mut out, "Commands");
        }
        for command in page.commands() {
            if command.command.is_some() {
                append!(out, ".TP\n{}\n", bold(&command.names));
                paragraphs(&mut out, &command.doc, ".IP");
            }
        }
        for group in page.settings() {
            if group.has_own_entries() {
                section(&mut out, &group.heading);
                paragraphs(&mut out, &group.doc, ".PP");
                for each in &group.entries {
                    entry(&mut out, each);
                }
            }
        }
        if !page.after_help.trim_ascii().is_empty() {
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
    let mut names = Vec::new();
    if let Some(letter) = entry.short {
        names.push(format!("-{letter}"));
    }
    names.extend_from_slice(&entry.names[..entry.names.len().min(1)]);
    let (open, close) = if entry.value.is_empty() { ("", "") } else { ("\\fI", "\\fR") };
    push(out, &[".TP\n", &bold(&names), open, &escape(&entry.value), close, "\n"]);
    let mut text = concat(&[&entry.doc, "\n\n"]);
    for (label, value) in &entry.notes {
        push(
            &mut text,
            &[&label.capitalised(), if value.is_empty() { "." } else { ": " }, value, "\n"],
        );
    }
    for (index, name) in entry.choices.iter().enumerate() {
        if !entry.choice_doc(index).is_empty() {
            push(&mut text, &["- ", name, ": ", entry.choice_doc(index), "\n"]);
        }
    }
    paragraphs(out, &text, ".IP");
}

fn bold(names: &[String]) -> String {
    let mut bold = Vec::new();
    for name in names {
        add_word(&mut bold, &["\\fB", &escape(name), "\\fR"]);
    }
    joined(&bold, ", ")
}

/// Writes paragraphs with `separator` between them, keeping their line breaks.
fn paragraphs(out: &mut String, text: &str, separator: &str) {
    let mut request = "";
    for text in text.lines() {
        if text.trim_ascii().is_empty() {
            request = when(!request.is_empty(), separator);
            continue;
        }
        push(out, &[request, when(!request.is_empty(), "\n")]);
        line(out, &escape(text.trim_ascii_end()));
        request = ".br";
    }
}

/// Writes escaped text in lines of at most 78 bytes, none of which can pass for a request.
fn line(out: &mut String, text: &str) {
    for part in Wrap::new(text, 76) {
        push(out, &[when(matches!(part.as_bytes(), [b'.' | b' ', ..]), "\\&"), part, "\n"]);
    }
}

fn escape(text: &str) -> String {
    let mut out = String::new();
    let mut spaced = String::new();
    for letter in text.chars() {
        if letter == '\t' { push(&mut spaced, &["    "]) } else { spaced.push(letter) }
    }
    for letter in echo::escaped(&spaced).chars() {
        match letter {
            '\\' => out.push_str("\\e"),
            '-' => out.push_str("\\-"),
            '"' => out.push_str("\\(dq"),
            '\'' => out.push_str("\\(aq"),
            '`' => out.push_str("\\(ga"),
            '~' => out.push_str("\\(ti"),
            '^' => out.push_str("\\(ha"),
            ' '..='~' => out.push(letter),
            _ => append!(out, "\\[u{:04X}]", u32::from(letter)),
        }
    }
    out
}
