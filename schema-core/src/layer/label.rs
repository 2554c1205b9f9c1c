//! Where the values of a layer stood.

use crate::{
    origin::{Origin, Source},
    text::compose::concat,
};

/// Turns the places in a layer into origins.
pub struct Label {
    source: Source,
    file: String,
    // All flags and variable names run on through two buffers, because a load rarely needs them again.
    first: [u8; FIRST],
    further: Vec<u8>,
    len: usize,
}

/// So many bytes of names need no allocation.
const FIRST: usize = 128;

/// Where a node stands in its layer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Place {
    name: (u32, u32),
    pub line: u32,
    pub column: u32,
}

impl Label {
    #[inline]
    pub fn new(source: Source, file: String) -> Self {
        Label { source, file, first: [0; FIRST], further: Vec::new(), len: 0 }
    }

    #[inline]
    pub fn source(&self) -> Source {
        self.source
    }

    /// The place of a flag or a variable.
    #[inline]
    pub fn place(&mut self, name: &[u8]) -> Place {
        let end = self.keep(name);
        Place { name: (end - name.len() as u32, end), line: 0, column: 0 }
    }

    pub fn name(&self, place: Place) -> &[u8] {
        let (start, end) = (place.name.0 as usize, place.name.1 as usize);
        let name = if end <= FIRST {
            self.first.get(start..end)
        } else {
            self.further.get(start.wrapping_sub(FIRST)..end - FIRST)
        };
        name.unwrap_or_default()
    }

    pub fn is_same(&self, a: Place, b: Place) -> bool {
        (self.name(a), a.line, a.column) == (self.name(b), b.line, b.column)
    }

    #[cold]
    pub fn origin(&self, place: Place) -> Origin {
        let Place { line, column, .. } = place;
        Origin {
            source: self.source,
            name: concat(&[&String::from_utf8_lossy(self.name(place))]),
            file: concat(&[&self.file]),
            line,
            column,
        }
    }

    /// Where the name ends in the buffer.
    #[inline(never)]
    fn keep(&mut self, name: &[u8]) -> u32 {
        match self.first.get_mut(self.len..self.len + name.len()) {
            Some(room) => {
                room.copy_from_slice(name);
                self.len += name.len();
            }
            None => {
                self.further.extend_from_slice(name);
                self.len = FIRST + self.further.len();
            }
        }
        self.len as u32
    }
}

impl Place {
    pub fn on_line(self, line: u32) -> Self {
        Place { line, ..self }
    }

    pub fn at(line: u32, column: u32) -> Self {
        Place { name: (0, 0), line, column }
    }
}
