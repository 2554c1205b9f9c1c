//! `-h` and `--help`.

pub use crate::page::title;

use crate::{
    entries::{Entry, Label, summary},
    page::{Group, Page},
};
use confshape_core::{
    shape::Program,
    text::{
        compose::{concat, push, push_replacing, when},
        echo,
        style::{Screen, Style},
        width::{Wrap, columns, pad},
    },
};

/// Wider lines are hard to read.
const WIDEST: usize = 120;
/// Keeps a note's label with its value while a line is wrapped.
const GLUE: char = '\u{a0}';

/// Help for the command at these positions, to be laid out once the screen is known.
pub fn page(
    program: &Program<'_>,
    name: &str,
    commands: &[usize],
    long: bool,
) -> Box<dyn Fn(Screen) -> String + Send + Sync> {
    let mut page = Page::default();
    page.fill(program, name, commands);
    Box::new(move |screen| {
        let screen = Screen { columns: screen.columns.clamp(30, WIDEST), ..screen };
        let mut writer = Writer { out: String::new(), screen };
        writer.page(&page, long);
        writer.out
    })
}

struct Writer {
    out: String,
    screen: Screen,
}

impl Writer {
    fn page(&mut self, page: &Page, long: bool) {
        let doc = if long { &page.doc } else { summary(&page.doc) };
        self.text(doc, 0, 0);
        self.write(when(!doc.is_empty(), "\n"));
        self.screen.paint(&mut self.out, Style::Heading, format_args!("Usage:"));
        self.text(&concat(&[&page.title, " ", &page.usage]), 7, 6);
        if let Some((commands, settings)) = page.groups.split_at_checked(1) {
            self.groups(commands, false);
            self.groups(settings, long);
        }
        self.write(when(!page.after_help.is_empty(), "\n"));
        self.text(page.after_help.trim_ascii_end(), 0, 0);
    }

    /// One column serves all the groups, so that the texts line up down the page.
    fn groups(&mut self, groups: &[Group], long: bool) {
        let (mut count, mut fitting, mut widest, mut roomy) = (0, 0, 0, false);
        for group in groups {
            for entry in &group.entries {
                let width = width(entry);
                count += 1;
                if width + 4 <= self.screen.columns / 2 {
                    (fitting, widest) = (fitting + 1, widest.max(width));
                }
                // The roomy layout is for docs that have more to say than `-h` shows.
                roomy |= long
                    && (summary(&entry.doc).len() < entry.doc.len() || entry.has_choice_docs());
            }
        }
        // If the screen is too narrow for most names, the texts go below them.
        let column = (!roomy && fitting * 2 > count).then_some(widest + 4);
        for group in groups {
            for (at, entry) in group.entries.iter().enumerate() {
                if at == 0 {
                    self.write("\n");
                    self.screen.paint(
                        &mut self.out,
                        Style::Heading,
                        format_args!("{}:", group.heading),
                    );
                    self.write("\n");
                    self.text(&group.doc, 2, 0);
                }
                self.write(when(at > 0 && column.is_none(), "\n"));
                self.entry(entry, column, roomy);
            }
        }
    }

    fn entry(&mut self, entry: &Entry, column: Option<usize>, roomy: bool) {
        let (heading, text) = (entry.heading(), about(entry, roomy));
        let (name, value) =
            if heading.is_empty() { (&entry.value, "") } else { (&heading, entry.value.as_str()) };
        let (indent, width) = (column.unwrap_or(10), width(entry));
        let is_beside = column.is_some() && width + 4 <= indent && !text.is_empty();
        pad(&mut self.out, 2 + lead(entry));
        self.screen.paint(&mut self.out, Style::Name, format_args!("{name}"));
        push(&mut self.out, &[value, when(!is_beside, "\n")]);
        self.text(&text, indent, if is_beside { width + 2 } else { 0 });
    }

    /// Writes wrapped lines at an indent. The first line already has `filled` columns.
    fn text(&mut self, text: &str, indent: usize, mut filled: usize) {
        for line in text.lines() {
            let body = line.trim_ascii_start();
            let mut lead = line.len() - body.len();
            let hanging =
                lead + if matches!(body.as_bytes(), [b'-' | b'*', b' ', ..]) { 2 } else { 0 };
            for part in Wrap::new(
                &echo::escaped(body),
                self.screen.columns.saturating_sub(indent + hanging).max(20),
            ) {
                if !part.is_empty() {
                    pad(&mut self.out, (indent + lead).saturating_sub(filled));
                }
                push_replacing(&mut self.out, part, GLUE, ' ');
                self.write("\n");
                (lead, filled) = (hanging, 0);
            }
        }
    }

    fn write(&mut self, text: &str) {
        push(&mut self.out, &[text]);
    }
}

/// Lines up long flags whether or not they have a short one.
fn lead(entry: &Entry) -> usize {
    if entry.is_word || entry.short.is_some() { 0 } else { 4 }
}

fn width(entry: &Entry) -> usize {
    lead(entry) + columns(&entry.heading()) + columns(&entry.value)
}

/// The doc, then each note as `[label: value]`.
fn about(entry: &Entry, roomy: bool) -> String {
    let mut text = concat(&[if roomy { &entry.doc } else { summary(&entry.doc) }]);
    let is_listed = roomy && entry.has_choice_docs();
    if is_listed {
        push(&mut text, &[when(!entry.doc.is_empty(), "\n\n"), "Possible values:"]);
        for (index, name) in entry.choices.iter().enumerate() {
            let doc = entry.choice_doc(index);
            push(&mut text, &["\n- ", name, when(!doc.is_empty(), ": "), doc]);
        }
    }
    let mut gap = when(!text.is_empty(), if roomy { "\n\n" } else { " " });
    for (label, value) in &entry.notes {
        if matches!((label, is_listed), (Label::Key, _) | (Label::Choices, true)) {
            continue;
        }
        // A short note is never broken, and a long one not before its value.
        let label = label.as_str();
        push(&mut text, &[gap, "["]);
        push_replacing(&mut text, label, ' ', GLUE);
        push(&mut text, &[when(!value.is_empty(), ":\u{a0}")]);
        push_replacing(
            &mut text,
            value,
            ' ',
            if label.len() + value.len() <= 22 { GLUE } else { ' ' },
        );
        push(&mut text, &["]"]);
        gap = " ";
    }
    text
}
