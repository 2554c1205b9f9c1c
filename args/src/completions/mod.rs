//! Shell completions.
//!
//! Every script works alike. It walks the typed words to a numbered state, one for each command,
//! passing over the values of options. Then it offers that state's flags, commands or values. All
//! text is single-quoted data that no shell evaluates.

mod bash;
mod cases;
mod fish;
mod zsh;

pub use bash::script as bash;
pub use fish::script as fish;
pub use zsh::script as zsh;

use crate::generate::{
    entry::{Entry, Kind, Label, Takes},
    page::Page,
};
use confshape_core::{
    append,
    shape::Program,
    text::{
        compose::{push, push_replacing},
        doc::first_paragraph as summary,
        echo,
    },
};

#[derive(Default)]
struct State {
    /// Each spelling of a command, and the state that it leads to.
    moves: Vec<(String, usize)>,
    options: Vec<Offer>,
    /// The commands, and the values of operands.
    words: Values,
}

/// An option under all its names.
struct Offer {
    names: Vec<String>,
    about: String,
    takes: Takes,
    values: Values,
}

#[derive(Default)]
struct Values {
    /// With their descriptions.
    words: Vec<(String, String)>,
    paths: bool,
}

fn states(program: &Program<'_>, name: &str) -> Vec<State> {
    let (pages, mut states) = (Page::all(program, name), Vec::new());
    for (path, page) in &pages {
        let (mut state, mut offered) = (State::default(), Vec::new());
        for entry in page.commands() {
            let is_own = |(other, _): &(Vec<usize>, _)| match &other[..] {
                [outer @ .., last] => outer == path && Kind::Command(*last) == entry.kind,
                [] => false,
            };
            if let Some(target) = pages.iter().position(is_own) {
                for name in [&*entry.name].into_iter().chain(noted(entry, Label::Alias)) {
                    state.moves.push((name.to_owned(), target));
                }
            }
            state.words.words.push((entry.names(), one_line(&entry.doc.text)));
        }
        for group in &page.groups[1..] {
            for entry in &group.entries {
                if entry.kind == Kind::Operand {
                    state.words.add(entry);
                } else if let names @ [_, ..] = &new_names(entry, &mut offered)[..] {
                    let mut values = Values::default();
                    values.add(entry);
                    state.options.push(Offer {
                        names: names.to_vec(),
                        about: one_line(&entry.doc.text),
                        takes: entry.takes,
                        values,
                    });
                }
            }
        }
        states.push(state);
    }
    states
}

impl Values {
    fn add(&mut self, entry: &Entry) {
        for (index, name) in noted(entry, Label::Choices).enumerate() {
            let doc = entry.choices.get(index).map_or("", |(_, doc)| doc);
            self.words.push((name.to_owned(), one_line(doc)));
        }
        self.paths |= entry.is_path;
    }

    fn is_empty(&self) -> bool {
        !self.paths && self.words.is_empty()
    }
}

/// An option's names, less those already offered: the variants of a tagged section may share a flag.
fn new_names(entry: &Entry, offered: &mut Vec<String>) -> Vec<String> {
    let start = offered.len();
    let names = entry.names();
    let others = noted(entry, Label::Alias).chain(noted(entry, Label::Off));
    for name in names.split_terminator(", ").chain(others) {
        if !offered.iter().any(|known| known == name) {
            offered.push(name.to_owned());
        }
    }
    offered[start..].to_vec()
}

fn noted(entry: &Entry, label: Label) -> impl Iterator<Item = &str> {
    entry.notes.iter().filter(move |note| note.0 == label).flat_map(|note| note.1.split(", "))
}

fn one_line(doc: &str) -> String {
    let mut line = String::new();
    push_replacing(&mut line, summary(doc), '\n', ' ');
    echo::escaped(&line)
}

/// A name for the script's functions.
fn identifier(name: &str) -> String {
    let mut identifier = String::new();
    for byte in name.as_bytes() {
        match byte.is_ascii_alphanumeric() {
            true => identifier.push(char::from(*byte)),
            false => append!(identifier, "_{byte:02x}"),
        }
    }
    identifier
}

/// Fills the `@NAME@` marks of a template in one pass, so that no filling is searched for marks.
fn fill(mut template: &str, fillings: &[(&str, &str)]) -> String {
    let mut out = String::new();
    while let Some(at) = template.as_bytes().iter().position(|byte| *byte == b'@') {
        let found = fillings.iter().find(|(mark, _)| template[at..].starts_with(mark));
        let (mark, filling) = found.unwrap_or(&("@", "@"));
        push(&mut out, &[&template[..at], filling]);
        template = &template[at + mark.len()..];
    }
    out + template
}

/// The text with a backslash before each of the `special` characters.
fn escaping(text: &str, special: &[char]) -> String {
    let mut out = String::new();
    for letter in text.chars() {
        if special.contains(&letter) {
            out.push('\\');
        }
        out.push(letter);
    }
    out
}
