//! The man page.

use confshape_args::generate::{
    entry::{Entry, Kind},
    lines::{LineKind, lines},
    page::Page,
};
use confshape_core::{
    shape::Program,
    text::{
        doc::first_paragraph,
        echo,
        width::{Wrap, columns},
    },
};

/// One page for the program and all its commands. `time` is in seconds since 1970.
pub fn page(program: &Program<'_>, name: &str, time: u64) -> String {
    let (mut roff, pages) = (Roff(String::new()), Page::all(program, name));
    let version = Page::version(program.version);
    let version = version.lines().next().unwrap_or_default();
    let (title, source) =
        (escape(&name.to_uppercase()), escape(format!("{name} {version}").trim_end()));
    roff.request(&format!(".TH \"{title}\" 1 {} \"{source}\"", date(time)));
    roff.request(".SH NAME");
    let about = first_paragraph(&pages[0].1.doc.text).replace('\n', " ");
    roff.line(&format!(
        "{} \\- {}",
        escape(name),
        escape(if about.is_empty() { name } else { &about })
    ));
    for (path, page) in &pages {
        roff.command(page, path.is_empty());
    }
    roff.titled("Version", &Page::version(program.long_version), true);
    roff.titled("Authors", &pages[0].1.author, true);
    roff.0
}

struct Roff(String);

impl Roff {
    fn command(&mut self, page: &Page, is_root: bool) {
        self.heading(if is_root { "Synopsis" } else { &page.title }, true);
        self.line(&format!("\\fB{}\\fR {}", escape(&page.title), escape(&page.usage)));
        let description = [&page.before, "\n\n", &page.doc.text].concat();
        if is_root {
            self.titled("Description", &description, true);
        } else if !description.trim().is_empty() {
            self.request(".PP");
            self.text(&description, ".PP");
        }
        for group in page.own_groups() {
            self.heading(&group.heading, is_root);
            self.text(&group.doc, ".PP");
            for entry in group.entries.iter().filter(|entry| entry.kind != Kind::HelpCommand) {
                self.entry(entry);
            }
        }
        self.titled("Notes", &page.after, is_root);
    }

    fn entry(&mut self, entry: &Entry) {
        let short = entry.short.map(|letter| format!("-{letter}")).unwrap_or_default();
        let names = [&short, &entry.name].into_iter().filter(|name| !name.is_empty());
        let mut tag =
            names.map(|name| format!("\\fB{}\\fR", escape(name))).collect::<Vec<_>>().join(", ");
        if !entry.value.is_empty() {
            tag += &format!("\\fI{}\\fR", escape(&entry.value));
        }
        self.request(".TP");
        self.request(&tag);
        let mut text = [entry.doc.text.trim_end(), "\n\n"].concat();
        for (label, value) in &entry.notes {
            text.extend([
                label.capitalised().as_str(),
                if value.is_empty() { "." } else { ": " },
                value,
                "\n",
            ]);
        }
        for (name, doc) in entry.choices.iter().filter(|(_, doc)| !doc.is_empty()) {
            text.extend(["- ", name, ": ", doc, "\n"]);
        }
        self.text(&text, ".IP");
    }

    /// A text under a heading, unless it is empty.
    fn titled(&mut self, heading: &str, text: &str, is_top: bool) {
        if !text.trim().is_empty() {
            self.heading(heading, is_top);
            self.text(text, ".PP");
        }
    }

    fn heading(&mut self, heading: &str, is_top: bool) {
        self.request(&match is_top {
            true => format!(".SH \"{}\"", escape(&heading.to_uppercase())),
            false => format!(".SS \"{}\"", escape(heading)),
        });
    }

    /// Writes paragraphs with `separator` between them, keeping their line breaks and indents.
    fn text(&mut self, text: &str, separator: &str) {
        // What must stand between the last line and the next.
        let (mut due, mut is_verbatim) = ("", false);
        for line in lines(text) {
            let (body, was_verbatim) = (escape(line.text), is_verbatim);
            is_verbatim = matches!(line.kind, LineKind::Code | LineKind::Row);
            if was_verbatim && !is_verbatim {
                self.request(".fi");
            }
            if line.kind == LineKind::Blank {
                due = separator;
                continue;
            }
            if !due.is_empty() && (due == separator || line.kind == LineKind::Prose) {
                self.request(due);
            }
            due = "";
            match line.kind {
                LineKind::Item(marker) => {
                    let hanging = columns(marker);
                    self.indented(line.indent + hanging, hanging, &(escape(marker) + &body));
                }
                LineKind::UnderItem => self.indented(line.indent, 0, &body),
                LineKind::Code | LineKind::Row => {
                    if !was_verbatim {
                        self.request(".nf");
                    }
                    self.request(&format!("\\&{}{body}", " ".repeat(line.indent)));
                }
                LineKind::Prose | LineKind::Blank => {
                    self.line(&body);
                    due = ".br";
                }
            }
        }
        if is_verbatim {
            self.request(".fi");
        }
    }

    fn indented(&mut self, indent: usize, hanging: usize, text: &str) {
        self.request(&format!(".in +{indent}n"));
        if hanging > 0 {
            self.request(&format!(".ti -{hanging}n"));
        }
        self.line(text);
        self.request(&format!(".in -{indent}n"));
    }

    /// Writes escaped text in lines of at most 78 bytes, none of which can pass for a request.
    fn line(&mut self, text: &str) {
        for part in Wrap::new(text, 76) {
            self.0.extend([if part.starts_with(['.', ' ']) { "\\&" } else { "" }, part, "\n"]);
        }
    }

    fn request(&mut self, line: &str) {
        self.0.extend([line, "\n"]);
    }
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
            _ => out += &format!("\\[u{:04X}]", u32::from(letter)),
        }
    }
    out
}
