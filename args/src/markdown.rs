//! The reference in Markdown.

use crate::{entries::Entry, page::commands};
use confshape_core::{
    shape::Program,
    text::{
        compose::{concat, joined, push, push_replacing, when},
        echo,
    },
};

pub fn page(program: &Program<'_>, name: &str) -> String {
    let mut out = String::new();
    for (path, page) in &commands::all(program, name) {
        let level = if path.is_empty() { "#" } else { "##" };
        push(&mut out, &[level, " ", &escape(&page.title), "\n\n"]);
        paragraphs(&mut out, &page.doc, "");
        push(&mut out, &["Usage: ", &code(&concat(&[&page.title, " ", &page.usage])), "\n\n"]);
        if !page.commands().is_empty() {
            push(&mut out, &[level, "# Commands\n\n"]);
        }
        for each in page.commands() {
            if each.command.is_some() {
                command(&mut out, each);
            }
        }
        for group in page.settings() {
            if group.has_own_entries() {
                push(&mut out, &[level, "# ", &escape(&group.heading), "\n\n"]);
                paragraphs(&mut out, &group.doc, "");
                for each in &group.entries {
                    setting(&mut out, each);
                }
            }
        }
        paragraphs(&mut out, &page.after_help, "");
    }
    concat(&[out.trim_ascii_end(), "\n"])
}

fn command(out: &mut String, entry: &Entry) {
    let mut names = Vec::new();
    for name in &entry.names {
        names.push(code(name));
    }
    push(out, &["- ", &joined(&names, ", "), "\n\n"]);
    paragraphs(out, &entry.doc, "  ");
}

fn setting(out: &mut String, entry: &Entry) {
    push(out, &["- ", &code(&(entry.heading() + &entry.value)), "\n\n"]);
    paragraphs(out, &entry.doc, "  ");
    for (label, value) in &entry.notes {
        push(
            out,
            &[
                "  - ",
                &label.capitalised(),
                when(!value.is_empty(), &concat(&[": ", &code(value)])),
                "\n",
            ],
        );
    }
    for (index, name) in entry.choices.iter().enumerate() {
        let mut doc = String::new();
        push_replacing(&mut doc, entry.choice_doc(index), '\n', ' ');
        if !doc.is_empty() {
            push(out, &["  - ", &code(name), ": ", &escape(&doc), "\n"]);
        }
    }
    push(out, &[when(!entry.notes.is_empty(), "\n")]);
}

fn paragraphs(out: &mut String, text: &str, indent: &str) {
    let mut gap = "";
    for line in text.lines() {
        if line.trim_ascii().is_empty() {
            gap = when(!gap.is_empty(), "\n\n");
            continue;
        }
        push(out, &[gap, indent, &escape(line.trim_ascii())]);
        gap = "\\\n";
    }
    push(out, &[when(!gap.is_empty(), "\n\n")]);
}

/// Text that no Markdown or HTML can be read into.
fn escape(text: &str) -> String {
    let (mut out, mut only_digits) = (String::new(), true);
    for letter in echo::escaped(text).chars() {
        let opens_block = only_digits && matches!(letter, '-' | '+' | '=' | '.' | ')');
        if opens_block
            || matches!(
                letter,
                '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '#' | '|' | '~' | '&' | '$'
            )
        {
            out.push('\\');
        }
        only_digits &= letter.is_ascii_digit();
        out.push(letter);
    }
    out
}

/// A code span, fenced by more backticks than the text has in a row.
fn code(text: &str) -> String {
    let (text, mut fence, mut run) = (echo::escaped(text), concat(&["`"]), 0);
    for byte in text.as_bytes() {
        run = if *byte == b'`' { run + 1 } else { 0 };
        if run >= fence.len() {
            fence.push('`');
        }
    }
    let gap = when(fence.len() > 1, " ");
    concat(&[&fence, gap, &text, gap, &fence])
}
