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

use crate::{
    entries::{Entry, Label, Takes, summary},
    page::commands,
};
use confshape_core::{
    append,
    shape::Program,
    text::{
        compose::{push, push_replacing},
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
    let (pages, mut states) = (commands::all(program, name), Vec::new());
    for (path, page) in &pages {
        let (mut state, mut offered) = (State::default(), Vec::new());
        for entry in page.commands() {
            let is_own = |(other, _): &(Vec<usize>, _)| match &other[..] {
                [outer @ .., last] => outer == path && Some(*last) == entry.command,
                [] => false,
            };
            if let Some(target) = pages.iter().position(is_own) {
                for name in &entry.names {
                    state.moves.push((name.clone(), target));
                }
            }
            state.words.words.push((entry.heading(), one_line(&entry.doc)));
        }
        for group in page.settings() {
            for entry in &group.entries {
                if entry.is_word {
                    state.words.add(entry);
                } else if let names @ [_, ..] = &new_names(entry, &mut offered)[..] {
                    let mut values = Values::default();
                    values.add(entry);
                    state.options.push(Offer {
                        names: names.to_vec(),
                        about: one_line(&entry.doc),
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
        for (index, name) in entry.choices.iter().enumerate() {
            self.words.push((name.clone(), one_line(entry.choice_doc(index))));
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
    let off =
        entry.notes.iter().filter(|(label, _)| matches!(label, Label::Off)).map(|(_, flag)| flag);
    for name in entry.short.map(|letter| format!("-{letter}")).iter().chain(&entry.names).chain(off)
    {
        if !offered.contains(name) {
            offered.push(name.clone());
        }
    }
    offered[start..].to_vec()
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
