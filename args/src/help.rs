//! `-h` and `--help`.

use crate::entries::{Entry, Page, summary};
use confshape_core::{
    shape::{self, Program},
    text::{
        echo,
        style::{Screen, Style},
        width::{columns, pad, wrap},
    },
};

/// Wider lines are hard to read.
const WIDEST: usize = 120;

/// Help for the command at these positions, to be laid out once the screen is known.
pub fn page(
    program: &Program<'_>,
    name: &str,
    commands: &[usize],
    long: bool,
) -> impl Fn(Screen) -> String + Send + Sync + use<> {
    let page = Page::of(program, name, commands);
    move |screen| {
        let mut writer = Writer {
            out: String::new(),
            screen: Screen { columns: screen.columns.clamp(30, WIDEST), ..screen },
        };
        writer.page(&page, long);
        writer.out
    }
}

/// The program's name and the commands at these positions.
pub fn title(program: &Program<'_>, name: &str, commands: &[usize]) -> String {
    let (mut title, mut record) = (echo::escaped(name), program.record);
    for index in commands {
        let Some((_, set)) =
            shape::commands_of(&record).filter(|(_, set)| set.external != Some(*index))
        else {
            break;
        };
        let command = (set.get)(*index);
        title.extend([" ", command.choice.name]);
        record = command.record;
    }
    title
}

struct Writer {
    out: String,
    screen: Screen,
}

/// A name on the left and its text on the right, or below.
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
            self.out.push('\n');
        }
        self.screen.paint(&mut self.out, Style::Heading, "Usage:");
        self.out.push(' ');
        self.text(&format!("{} {}", page.title, page.usage), 7, 7);

        if !page.commands.is_empty() {
            let row = |name: &str, text| Row {
                indent: 0,
                name: name.to_owned(),
                value: String::new(),
                text,
            };
            let mut rows = Vec::new();
            for command in &page.commands {
                let alias = Vec::from_iter(
                    (!command.aliases.is_empty()).then(|| ("alias", command.aliases.join(", "))),
                );
                rows.push(row(&command.name, noted(summary(&command.doc), &alias, " ")));
            }
            if page.commands.iter().all(|command| command.name != "help") {
                rows.push(row("help", "Print the help of a command".to_owned()));
            }
            self.rows("Commands", &rows, self.column(&rows));
        }

        // The roomy layout is for docs that have more to say than `-h` shows.
        let says_more = |entry: &Entry| summary(&entry.doc) != entry.doc || has_choice_docs(entry);
        let roomy = long && page.entries.iter().any(says_more);
        for (heading, entries) in page.groups() {
            let rows: Vec<_> = entries.into_iter().map(|entry| row(entry, roomy)).collect();
            self.rows(heading, &rows, if roomy { None } else { self.column(&rows) });
        }
        if !page.after_help.is_empty() {
            self.out.push('\n');
            self.text(page.after_help.trim_ascii_end(), 0, 0);
        }
    }

    /// Where the texts of these rows start. `None` if the screen is too narrow to put them beside the names.
    fn column(&self, rows: &[Row]) -> Option<usize> {
        let widths =
            rows.iter().map(Row::width).filter(|width| width + 4 <= self.screen.columns / 2);
        let (fitting, widest) =
            widths.fold((0, 0), |(count, widest), width| (count + 1, widest.max(width)));
        (fitting * 2 > rows.len()).then_some(widest + 4)
    }

    fn rows(&mut self, heading: &str, rows: &[Row], column: Option<usize>) {
        self.out.push('\n');
        self.screen.paint(&mut self.out, Style::Heading, &format!("{heading}:"));
        self.out.push('\n');
        for (at, row) in rows.iter().enumerate() {
            if at > 0 && column.is_none() {
                self.out.push('\n');
            }
            pad(&mut self.out, 2 + row.indent);
            self.screen.paint(&mut self.out, Style::Name, &row.name);
            self.out.push_str(&row.value);
            let indent = column.unwrap_or(10);
            if row.text.is_empty() {
                self.out.push('\n');
            } else if column.is_some() && row.width() + 4 <= indent {
                self.text(&row.text, indent, row.width() + 2);
            } else {
                self.out.push('\n');
                self.text(&row.text, indent, 0);
            }
        }
    }

    /// Writes wrapped lines at an indent. The first line already has `filled` columns.
    fn text(&mut self, text: &str, indent: usize, mut filled: usize) {
        for line in text.split('\n') {
            let line = echo::escaped(&line.replace('\t', "    "));
            let body = line.trim_ascii_start();
            let lead = line.len() - body.len();
            let hanging =
                lead + if body.starts_with("- ") || body.starts_with("* ") { 2 } else { 0 };
            let room = self.screen.columns.saturating_sub(indent + hanging).max(20);
            for (at, part) in wrap(body, room).into_iter().enumerate() {
                if !part.is_empty() {
                    pad(
                        &mut self.out,
                        (indent + if at == 0 { lead } else { hanging }).saturating_sub(filled),
                    );
                }
                self.out
                    .extend(part.chars().map(|letter| if letter == GLUE { ' ' } else { letter }));
                self.out.push('\n');
                filled = 0;
            }
        }
    }
}

/// Keeps a note's label with its value while a line is wrapped.
const GLUE: char = '\u{a0}';

impl Row {
    fn width(&self) -> usize {
        self.indent + columns(&self.name) + columns(&self.value)
    }
}

fn row(entry: &Entry, roomy: bool) -> Row {
    let listed = roomy && has_choice_docs(entry);
    let notes = if listed { entry.notes.clone() } else { entry.notes_with_choices() };
    let mut doc = if roomy { entry.doc.clone() } else { summary(&entry.doc).to_owned() };
    if listed {
        doc += if doc.is_empty() { "Possible values:" } else { "\n\nPossible values:" };
        for (name, about) in &entry.choices {
            doc += &format!(
                "\n- {name}{}{}",
                if about.is_empty() { "" } else { ": " },
                summary(about)
            );
        }
    }
    let text = noted(&doc, &notes, if roomy { "\n\n" } else { " " });
    match entry.names() {
        names if names.is_empty() => Row {
            indent: if entry.is_operand { 0 } else { 4 },
            name: entry.value.clone(),
            value: String::new(),
            text,
        },
        names => Row {
            indent: if entry.short.is_some() { 0 } else { 4 },
            name: names.join(", "),
            value: entry.value.clone(),
            text,
        },
    }
}

fn has_choice_docs(entry: &Entry) -> bool {
    entry.choices.iter().any(|(_, doc)| !doc.is_empty())
}

/// A doc followed by `[label: value]` for each note.
fn noted(doc: &str, notes: &[(&str, String)], gap: &str) -> String {
    let mut text = doc.to_owned();
    for (at, (label, value)) in notes.iter().enumerate() {
        text += if text.is_empty() {
            ""
        } else if at == 0 {
            gap
        } else {
            " "
        };
        let note =
            if value.is_empty() { format!("[{label}]") } else { format!("[{label}: {value}]") };
        let breaks_from = if note.len() <= 26 { note.len() } else { label.len() + 3 };
        text.extend(
            note.char_indices()
                .map(|(at, letter)| if letter == ' ' && at < breaks_from { GLUE } else { letter }),
        );
    }
    text
}
