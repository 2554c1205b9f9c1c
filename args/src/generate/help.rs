//! `-h` and `--help`.

pub use super::page::title;

use super::{
    entry::{Detail, Entry, Kind, printable},
    layout::{BELOW, Layout, NARROWEST_TEXT},
    lines::{LineKind, lines},
    page::{Group, Page},
};
use confshape_core::{
    shape::Program,
    text::{
        coloured,
        style::{Screen, Style},
        width::{Wrap, columns, pad},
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
) -> Box<dyn Fn(Screen) -> String + Send + Sync> {
    let page = Page::new(program, name, commands, if long { Detail::Long } else { Detail::Brief });
    Box::new(move |screen| {
        let screen = Screen { columns: screen.columns.clamp(30, WIDEST), ..screen };
        let mut writer = Writer { out: String::with_capacity(4096), screen, filled: 0 };
        writer.page(&page, long);
        writer.out
    })
}

/// What `--version` prints.
pub fn version(name: &str, version: &str, screen: Screen) -> String {
    let version = if screen.has_colour { version.into() } else { coloured::stripped(version) };
    format!("{} {version}\n", printable(name))
}

/// An author's colour code, and its offset in the text without any.
type Code<'t> = (usize, &'t str);

struct Writer {
    out: String,
    screen: Screen,
    /// The columns of the last line, which is still open.
    filled: usize,
}

impl Writer {
    fn page(&mut self, page: &Page, long: bool) {
        for text in [&page.before, &page.doc.text] {
            self.text(text, 0);
            self.gap();
        }
        self.word(Style::Usage, "Usage:", 0);
        self.word(Style::Literal, &page.title, 7);
        self.words(Style::Placeholder, &page.usage, 7);

        let layout = Layout::new(&page.commands, self.screen.columns, true);
        page.commands.iter().for_each(|group| self.group(group, layout));
        let mut layout = Layout::new(&page.groups, self.screen.columns, long);
        layout.is_abridged |= !long && (page.omits_entries || page.doc.has_details);
        page.groups.iter().for_each(|group| self.group(group, layout));

        let author = if page.author.is_empty() { "" } else { &["Author: ", &page.author].concat() };
        for text in [&*page.after, author].into_iter().filter(|text| !text.is_empty()) {
            self.gap();
            self.text(text, 0);
        }
        self.end_line();
    }

    fn group(&mut self, group: &Group, layout: Layout) {
        for (at, entry) in group.entries.iter().enumerate() {
            if at == 0 {
                self.gap();
                self.word(Style::Header, &printable(&[&group.heading, ":"].concat()), 0);
                self.end_line();
                self.text(&group.doc, 2);
                if layout.is_roomy && !group.doc.is_empty() {
                    self.gap();
                }
            } else if layout.is_roomy {
                self.gap();
            }
            self.end_line();
            self.entry(entry, layout);
        }
    }

    fn entry(&mut self, entry: &Entry, layout: Layout) {
        let (names, value) = (entry.names(), printable(&entry.value));
        pad(&mut self.out, 2 + entry.lead());
        self.screen.push(&mut self.out, Style::Literal, &names);
        let is_variable = names.is_empty() && entry.kind.is_option();
        self.screen.push(
            &mut self.out,
            if is_variable { Style::Literal } else { Style::Placeholder },
            &value,
        );
        self.filled = 2 + entry.width();
        if !layout.is_beside(entry) {
            self.end_line();
        }

        let (indent, start) = (layout.column.unwrap_or(BELOW), self.out.len());
        self.text(&entry.doc.text, indent);
        if entry.kind == Kind::HelpOption && layout.is_abridged && !entry.name.is_empty() {
            self.words(Style::Plain, "(--help says more)", indent);
        }
        if !entry.choices.is_empty() {
            self.paragraph(start);
            let mut list = "Possible values:".to_owned();
            for (name, doc) in &entry.choices {
                list.extend(["\n- ", name, if doc.is_empty() { "" } else { ": " }, doc]);
            }
            self.text(&list, indent);
        }
        for (at, (label, value)) in layout.notes(entry).enumerate() {
            if at == 0 && layout.is_roomy {
                self.paragraph(start);
            }
            self.note(label.as_str(), value, indent);
        }
    }

    /// A short note is never broken, and a long one not before its value.
    fn note(&mut self, label: &str, value: &str, indent: usize) {
        let note = ["[", label, if value.is_empty() { "" } else { ": " }, value, "]"].concat();
        let first_blank = value.find(' ').filter(|_| label.len() + value.len() > 22);
        let (head, rest) = note.split_at(first_blank.map_or(note.len(), |at| label.len() + 3 + at));
        self.word(Style::Context, head, indent);
        self.words(Style::Context, rest.get(1..).unwrap_or_default(), indent);
    }

    /// Writes wrapped lines at an indent, and leaves the last one open.
    fn text(&mut self, text: &str, indent: usize) {
        let (text, mut codes) = split_off_codes(text);
        if !self.screen.has_colour {
            codes.clear();
        }
        let mut unwritten = &codes[..];
        let mut put = |writer: &mut Self, part: &str, column: usize| {
            let offset = part.as_ptr().addr() - text.as_ptr().addr();
            writer.put_with_codes(part, offset, &mut unwritten, column);
        };
        for (at, line) in lines(&text).enumerate() {
            if at > 0 {
                self.new_line();
            }
            let mut indent = indent + line.indent;
            match line.kind {
                LineKind::Blank => continue,
                LineKind::Code | LineKind::Row => {
                    put(self, line.text, indent);
                    continue;
                }
                LineKind::Item(marker) => {
                    put(self, marker, indent);
                    indent = self.filled;
                }
                LineKind::Prose | LineKind::UnderItem => {}
            }
            for (at, part) in Wrap::new(line.text, self.room(indent)).enumerate() {
                if at > 0 {
                    self.new_line();
                }
                put(self, part, indent);
            }
        }
        if !codes.is_empty() && !self.out.ends_with(coloured::RESET) {
            self.out.push_str(coloured::RESET);
        }
    }

    /// Writes the part of a text that starts at `offset`, with the codes that are due up to its end.
    fn put_with_codes(
        &mut self,
        part: &str,
        offset: usize,
        codes: &mut &[Code<'_>],
        column: usize,
    ) {
        let mut written = 0;
        while let [(at, code), later @ ..] = *codes
            && *at <= offset + part.len()
        {
            let end = at.saturating_sub(offset);
            self.put(Style::Plain, &part[written..end], column);
            self.out.push_str(code);
            written = end;
            *codes = later;
        }
        self.put(Style::Plain, &part[written..], column);
    }

    fn words(&mut self, style: Style, words: &str, indent: usize) {
        if !words.is_empty() {
            printable(words).split(' ').for_each(|word| self.word(style, word, indent));
        }
    }

    /// Adds a word to the open line, or to a new one if it does not fit.
    fn word(&mut self, style: Style, word: &str, indent: usize) {
        if self.filled > indent && self.filled + 1 + columns(word) > indent + self.room(indent) {
            self.new_line();
        }
        self.put(style, word, if self.filled > indent { self.filled + 1 } else { indent });
    }

    fn put(&mut self, style: Style, text: &str, column: usize) {
        pad(&mut self.out, column.saturating_sub(self.filled));
        self.screen.push(&mut self.out, style, text);
        self.filled = self.filled.max(column) + columns(text);
    }

    fn room(&self, indent: usize) -> usize {
        self.screen.columns.saturating_sub(indent).max(NARROWEST_TEXT)
    }

    /// Starts a further paragraph of a text that began at `start`.
    fn paragraph(&mut self, start: usize) {
        if self.out.len() > start {
            self.gap();
        }
    }

    /// Leaves one blank line after what has been written.
    fn gap(&mut self) {
        self.end_line();
        if !self.out.is_empty() && !self.out.ends_with("\n\n") {
            self.new_line();
        }
    }

    fn end_line(&mut self) {
        if self.filled > 0 {
            self.new_line();
        }
    }

    fn new_line(&mut self) {
        self.out.push('\n');
        self.filled = 0;
    }
}

/// The text fit to print, and its colour codes apart, so that they take no room when it is wrapped.
fn split_off_codes(text: &str) -> (String, Vec<Code<'_>>) {
    let mut plain = String::with_capacity(text.len());
    let mut codes = Vec::new();
    for (run, code) in coloured::runs(text) {
        for line in run.split_inclusive('\n') {
            let body = line.strip_suffix('\n').map(|body| body.trim_end_matches('\r'));
            plain.push_str(&printable(body.unwrap_or(line)));
            plain.extend(body.map(|_| '\n'));
        }
        if !code.is_empty() {
            codes.push((plain.len(), code));
        }
    }
    (plain, codes)
}
