//! `-h` and `--help`.

pub use crate::page::title;

use crate::{
    Parts,
    entries::{Entry, summary},
    page::Page,
};
use confshape_core::{
    shape::Program,
    text::{
        echo::{self, push},
        style::{Screen, Style},
        width::{columns, pad, wrap},
    },
};

/// Wider lines are hard to read.
const WIDEST: usize = 120;

/// Keeps a note's label with its value while a line is wrapped.
const GLUE: char = '\u{a0}';

/// Help for the command at these positions, to be laid out once the screen is known.
pub fn page(
    program: &Program<'_>,
    parts: Parts,
    name: &str,
    commands: &[usize],
    long: bool,
) -> impl Fn(Screen) -> String + Send + Sync + use<> {
    let page = Page::of(program, parts, name, commands);
    move |screen| lay_out(&page, long, screen)
}

#[inline(never)]
fn lay_out(page: &Page, long: bool, screen: Screen) -> String {
    let screen = Screen { columns: screen.columns.clamp(30, WIDEST), ..screen };
    let mut writer = Writer { out: String::new(), screen, rows: Vec::new() };
    writer.page(page, long);
    writer.out
}

struct Writer {
    out: String,
    screen: Screen,
    /// The rows under the heading that is being written.
    rows: Vec<Row>,
}

/// A name on the left and its text on the right, or below.
#[derive(Default)]
struct Row {
    /// Lines up long flags whether or not they have a short one.
    indent: usize,
    name: String,
    value: String,
    text: String,
}

impl Writer {
    fn page(&mut self, page: &Page, long: bool) {
        let doc = if long { &page.doc } else { summary(&page.doc) };
        if !doc.is_empty() {
            self.text(doc, 0, 0);
            self.write("\n");
        }
        self.screen.paint(&mut self.out, Style::Heading, "Usage:");
        self.text(&format!("{} {}", page.title, page.usage), 7, 6);

        for command in &page.commands {
            let row = self.row(command.name, summary(command.doc));
            if !command.aliases.is_empty() {
                row.note(" ", "alias", &echo::joined(&command.aliases, ", "));
            }
        }
        if !page.commands.is_empty() {
            if page.commands.iter().all(|command| command.name != "help") {
                self.row("help", "Print the help of a command");
            }
            self.rows("Commands", "", self.column());
        }

        // The roomy layout is for docs that have more to say than `-h` shows.
        let roomy = long
            && page
                .entries
                .iter()
                .any(|entry| summary(&entry.doc).len() < entry.doc.len() || has_choice_docs(entry));
        // One column serves all headings, so that the texts line up down the page.
        page.entries.iter().for_each(|entry| self.entry(entry, roomy));
        let column = self.column().filter(|_| !roomy);
        self.rows.clear();
        for heading in page.headings() {
            page.under(heading).for_each(|entry| self.entry(entry, roomy));
            self.rows(heading, page.doc_of(heading), column);
        }
        if !page.after_help.is_empty() {
            self.write("\n");
            self.text(page.after_help.trim_ascii_end(), 0, 0);
        }
    }

    #[inline(never)]
    fn row(&mut self, name: &str, text: &str) -> &mut Row {
        let at = self.rows.len();
        self.rows.push(Row::default());
        push(&mut self.rows[at].name, &[name]);
        push(&mut self.rows[at].text, &[text]);
        &mut self.rows[at]
    }

    #[inline(never)]
    fn entry(&mut self, entry: &Entry, roomy: bool) {
        let names = entry.names();
        let (name, value) =
            if names.is_empty() { (&entry.value, "") } else { (&names, entry.value.as_str()) };
        let row = self.row(name, if roomy { &entry.doc } else { summary(&entry.doc) });
        row.indent = if entry.is_operand || entry.short.is_some() { 0 } else { 4 };
        push(&mut row.value, &[value]);
        let listed = roomy && has_choice_docs(entry);
        if listed {
            push(
                &mut row.text,
                &[if entry.doc.is_empty() { "" } else { "\n\n" }, "Possible values:"],
            );
            for (name, about) in &entry.choices {
                push(
                    &mut row.text,
                    &["\n- ", name, if about.is_empty() { "" } else { ": " }, summary(about)],
                );
            }
        }
        let mut gap = if roomy { "\n\n" } else { " " };
        for (label, value) in &entry.notes {
            row.note(std::mem::replace(&mut gap, " "), label, value);
        }
        if !listed && !entry.choices.is_empty() {
            row.note(gap, "possible values", &entry.choice_names());
        }
    }

    /// Where the texts of the rows start. `None` if the screen is too narrow to put them beside the names.
    fn column(&self) -> Option<usize> {
        let widths =
            self.rows.iter().map(Row::width).filter(|width| width + 4 <= self.screen.columns / 2);
        let (fitting, widest) =
            widths.fold((0, 0), |(count, widest), width| (count + 1, widest.max(width)));
        (fitting * 2 > self.rows.len()).then_some(widest + 4)
    }

    fn rows(&mut self, heading: &str, doc: &str, column: Option<usize>) {
        self.write("\n");
        self.screen.paint(&mut self.out, Style::Heading, &format!("{heading}:"));
        self.write("\n");
        if !doc.is_empty() {
            self.text(doc, 2, 0);
        }
        for (at, row) in std::mem::take(&mut self.rows).iter().enumerate() {
            self.write(if at > 0 && column.is_none() { "\n" } else { "" });
            pad(&mut self.out, 2 + row.indent);
            self.screen.paint(&mut self.out, Style::Name, &row.name);
            let (indent, width) = (column.unwrap_or(10), row.width());
            let is_beside = column.is_some() && width + 4 <= indent && !row.text.is_empty();
            push(&mut self.out, &[&row.value, if is_beside { "" } else { "\n" }]);
            if !row.text.is_empty() {
                self.text(&row.text, indent, if is_beside { width + 2 } else { 0 });
            }
        }
    }

    /// Writes wrapped lines at an indent. The first line already has `filled` columns.
    fn text(&mut self, mut text: &str, indent: usize, mut filled: usize) {
        loop {
            let (line, rest) = confshape_core::text::items::split_once(text, '\n')
                .map_or((text, None), |(line, rest)| (line, Some(rest)));
            let body = echo::escaped(line.trim_ascii_start());
            let lead = line.len() - line.trim_ascii_start().len();
            let hanging =
                lead + if matches!(body.as_bytes(), [b'-' | b'*', b' ', ..]) { 2 } else { 0 };
            for (at, part) in
                wrap(&body, self.screen.columns.saturating_sub(indent + hanging).max(20))
                    .iter()
                    .enumerate()
            {
                if !part.is_empty() {
                    pad(
                        &mut self.out,
                        (indent + if at == 0 { lead } else { hanging }).saturating_sub(filled),
                    );
                }
                echo::push_replacing(&mut self.out, part, GLUE, ' ');
                self.write("\n");
                filled = 0;
            }
            let Some(rest) = rest else { return };
            text = rest;
        }
    }

    fn write(&mut self, text: &str) {
        push(&mut self.out, &[text]);
    }
}

impl Row {
    #[inline(never)]
    fn width(&self) -> usize {
        self.indent + columns(&self.name) + columns(&self.value)
    }

    /// Appends `[label: value]`. A short note is never broken, and a long one not before its value.
    #[inline(never)]
    fn note(&mut self, gap: &str, label: &str, value: &str) {
        let text = &mut self.text;
        push(text, &[if text.is_empty() { "" } else { gap }, "["]);
        echo::push_replacing(text, label, ' ', GLUE);
        push(text, &[if value.is_empty() { "" } else { ":\u{a0}" }]);
        echo::push_replacing(
            text,
            value,
            ' ',
            if label.len() + value.len() <= 22 { GLUE } else { ' ' },
        );
        push(text, &["]"]);
    }
}

fn has_choice_docs(entry: &Entry) -> bool {
    entry.choices.iter().any(|(_, doc)| !doc.is_empty())
}
