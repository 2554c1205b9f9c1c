//! Lines and columns from byte offsets.

use confshape_core::layer::Place;

/// Counts on from the last offset, so a pass over the text takes linear time.
pub struct Positions<'t> {
    text: &'t [u8],
    offset: usize,
    place: Place,
}

impl<'t> Positions<'t> {
    pub fn new(text: &'t str) -> Self {
        Positions { text: text.as_bytes(), offset: 0, place: Place::at(1, 1) }
    }

    pub fn place(&mut self, offset: usize) -> Place {
        let offset = offset.min(self.text.len());
        if offset < self.offset {
            (self.offset, self.place) = (0, Place::at(1, 1));
        }
        for byte in &self.text[self.offset..offset] {
            match byte {
                b'\n' => self.place = Place::at(self.place.line + 1, 1),
                // The later bytes of a character.
                0x80..0xc0 => {}
                _ => self.place.column += 1,
            }
        }
        self.offset = offset;
        self.place
    }
}
