//! Where the values of a layer stood.

use super::{Origin, Source, spellings::Spellings};
use crate::{Boxed, text::Text};

/// Turns the places in a layer into origins.
#[derive(Clone)]
pub struct Label(Boxed<Names>);

#[derive(Clone)]
struct Names {
    source: Source,
    file: String,
    /// The flags and variables, in the order in which they were read.
    names: Vec<Text>,
    /// Each response file, with the position of its first name.
    files: Vec<(u32, Text)>,
    spellings: Spellings,
}

/// Where a node stands in its layer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Place {
    /// The position of its name in the label, from 1.
    name: u32,
    pub line: u32,
    pub column: u32,
}

impl Label {
    pub fn new(source: Source, file: String) -> Self {
        Label(Boxed::new(Names {
            source,
            file,
            names: Vec::new(),
            files: Vec::new(),
            spellings: Spellings::default(),
        }))
    }

    pub fn source(&self) -> Source {
        self.0.source
    }

    pub(crate) fn spellings(&self) -> &Spellings {
        &self.0.spellings
    }

    /// Makes room for so many further names.
    pub fn reserve(&mut self, names: usize) {
        self.0.names.reserve(names);
    }

    /// The place of a flag or a variable.
    pub fn place(&mut self, name: &str) -> Place {
        self.0.names.push(name.into());
        Place { name: self.0.names.len() as u32, line: 0, column: 0 }
    }

    /// Says which response file the places made from now on are in. The empty name is argv itself.
    pub fn enter(&mut self, file: &str) {
        let first = self.0.names.len() as u32 + 1;
        self.0.files.push((first, file.into()));
    }

    pub fn name(&self, place: Place) -> &str {
        (place.name as usize)
            .checked_sub(1)
            .and_then(|at| self.0.names.get(at))
            .map_or("", Text::as_str)
    }

    pub fn is_same(&self, a: Place, b: Place) -> bool {
        (self.name(a), a.line, a.column) == (self.name(b), b.line, b.column)
    }

    pub fn origin(&self, place: Place) -> Origin {
        let Place { line, column, .. } = place;
        let entered = self.0.files.iter().rfind(|(first, _)| *first <= place.name);
        Origin {
            source: self.0.source,
            name: self.name(place).to_owned(),
            file: entered.map_or(&*self.0.file, |(_, file)| file).to_owned(),
            line,
            column,
        }
    }
}

impl Place {
    pub fn at(line: u32, column: u32) -> Self {
        Place { name: 0, line, column }
    }

    pub fn on_line(self, line: u32) -> Self {
        Place { line, ..self }
    }

    pub fn in_column(self, column: u32) -> Self {
        Place { column, ..self }
    }
}
