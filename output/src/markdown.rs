//! The reference in Markdown.

use confshape_args::generate::{
    entry::{Entry, Kind, Label},
    lines::{Line, LineKind, lines},
    page::Page,
};
use confshape_core::{
    shape::Program,
    text::{doc::is_table_rule, echo},
};

pub fn page(program: &Program<'_>, name: &str) -> String {
    let (mut out, pages) = (String::new(), Page::all(program, name));
    for (path, page) in &pages {
        let level = if path.is_empty() { "#" } else { "##" };
        out += &format!("{level} {}\n\n", escape(&page.title));
        text(&mut out, &page.before, "");
        text(&mut out, &page.doc.text, "");
        out += &format!("Usage: {}\n\n", code(&format!("{} {}", page.title, page.usage)));
        for group in page.own_groups() {
            out += &format!("{level}# {}\n\n", escape(&group.heading));
            text(&mut out, &group.doc, "");
            for each in group.entries.iter().filter(|entry| entry.kind != Kind::HelpCommand) {
                entry(&mut out, each);
            }
        }
        text(&mut out, &page.after, "");
    }
    let version = Page::version(program.long_version);
    for (heading, body) in [("Version", &version), ("Authors", &pages[0].1.author)] {
        if !body.is_empty() {
            out += &format!("## {heading}\n\n");
            text(&mut out, body, "");
        }
    }
    format!("{}\n", out.trim_ascii_end())
}

fn entry(out: &mut String, entry: &Entry) {
    *out += &format!("- {}\n\n", code(&(entry.names() + &entry.value)));
    text(out, &entry.doc.text, "  ");
    for (label, value) in &entry.notes {
        let value = match label {
            _ if value.is_empty() => String::new(),
            Label::Takes => format!(": {value}"),
            _ => format!(": {}", code(value)),
        };
        *out += &format!("  - {}{value}\n", label.capitalised());
    }
    for (name, doc) in entry.choices.iter().filter(|(_, doc)| !doc.is_empty()) {
        *out += &format!("  - {}: {}\n", code(name), escape(doc));
    }
    if !entry.notes.is_empty() {
        out.push('\n');
    }
}

/// Writes each paragraph, list, table and piece of code as Markdown's own, with nothing but text inside.
fn text(out: &mut String, text: &str, margin: &str) {
    let lines: Vec<_> = lines(text).collect();
    let mut rest = &lines[..];
    while let [first, ..] = rest {
        let belongs = |line: &&Line<'_>| match first.kind {
            LineKind::Item(_) => {
                matches!(line.kind, LineKind::Item(_) | LineKind::UnderItem | LineKind::Blank)
            }
            LineKind::Code => matches!(line.kind, LineKind::Code | LineKind::Blank),
            kind => line.kind == kind,
        };
        let block;
        (block, rest) = rest.split_at(rest.iter().take_while(belongs).count());
        let written = match (first.kind, block) {
            (LineKind::Blank, _) => continue,
            (LineKind::Item(_), _) => list(block),
            (LineKind::Row, [_, rule, ..]) if is_table_rule(rule.text) => table(block),
            (LineKind::Code | LineKind::Row, _) => fenced(block),
            _ => block.iter().map(|line| escape(line.text)).collect::<Vec<_>>().join("\\\n"),
        };
        for line in written.lines() {
            out.extend([if line.is_empty() { "" } else { margin }, line, "\n"]);
        }
        out.push('\n');
    }
}

fn list(block: &[Line<'_>]) -> String {
    let mut out = String::new();
    // For each open item, its indent in the text and where its content starts in the output.
    let mut open: Vec<(usize, usize)> = Vec::new();
    for line in block.iter().filter(|line| line.kind != LineKind::Blank) {
        let LineKind::Item(marker) = line.kind else {
            let content = open.last().map_or(0, |(_, content)| *content);
            out += &format!("\\\n{:content$}{}", "", escape(line.text));
            continue;
        };
        open.retain(|(indent, _)| *indent < line.indent);
        let start = open.last().map_or(0, |(_, content)| *content);
        // Markdown has no lettered lists, so the letter stays as text. A star keeps the list apart from the notes.
        let (marker, letter) = match marker.as_bytes() {
            [b'0'..=b'9', ..] => (marker, ""),
            [_, b')', _] => ("* ", marker),
            _ => ("* ", ""),
        };
        out += &format!("\n{:start$}{marker}{letter}{}", "", escape(line.text));
        open.push((line.indent, start + marker.len()));
    }
    out.trim_start().to_owned()
}

fn table(block: &[Line<'_>]) -> String {
    let row = |(at, line): (usize, &Line<'_>)| {
        let inner = line.text.strip_prefix('|').unwrap_or(line.text);
        let cells = inner.strip_suffix('|').unwrap_or(inner).split('|').map(str::trim);
        let cells: Vec<_> =
            cells.map(|cell| if at == 1 { cell.to_owned() } else { escape(cell) }).collect();
        format!("| {} |\n", cells.join(" | "))
    };
    block.iter().enumerate().map(row).collect()
}

fn fenced(block: &[Line<'_>]) -> String {
    let filled = block.iter().filter(|line| line.kind != LineKind::Blank);
    let margin = filled.map(|line| line.indent).min().unwrap_or(0);
    let mut body = String::new();
    for line in block {
        body.extend([
            &" ".repeat(line.indent.saturating_sub(margin)),
            &echo::escaped(line.text),
            "\n",
        ]);
    }
    let fence = backticks(&body, 3);
    format!("{fence}text\n{}\n{fence}", body.trim_end())
}

/// Text that no Markdown or HTML can be read into.
pub(crate) fn escape(text: &str) -> String {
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

pub(crate) fn code(text: &str) -> String {
    let text = echo::escaped(text);
    let fence = backticks(&text, 1);
    let gap = if fence.len() > 1 { " " } else { "" };
    format!("{fence}{gap}{text}{gap}{fence}")
}

/// A sentence in which only the parts between backticks are markup.
pub(crate) fn with_code(text: &str) -> String {
    // A flag's dashes must not be taken for the start of a list.
    let plain = |part: &str| escape(&format!("x{part}")).split_off(1);
    let part = |(index, part): (usize, &str)| match index % 2 {
        1 if !part.is_empty() => code(part),
        _ => plain(part),
    };
    text.split('`').enumerate().map(part).collect()
}

/// More backticks than the text has in a row.
fn backticks(text: &str, least: usize) -> String {
    let longest = text.split(|letter| letter != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}
