//! Lines and columns from byte offsets, in constant time even on one very long line.

use confshape_core::layer::Place;

const BLOCK: usize = 128;

pub struct Positions<'t> {
    text: &'t [u8],
    line_starts: Vec<usize>,
    /// The number of characters before each block of bytes. Empty for ASCII.
    chars_before: Vec<usize>,
}

impl<'t> Positions<'t> {
    pub fn new(text: &'t str) -> Self {
        let line_starts =
            std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        let mut chars_before = Vec::new();
        if !text.is_ascii() {
            chars_before.push(0);
            text.as_bytes().chunks(BLOCK).for_each(|block| {
                chars_before.push(chars_before[chars_before.len() - 1] + chars(block))
            });
        }
        Positions { text: text.as_bytes(), line_starts, chars_before }
    }

    pub fn place(&self, offset: usize) -> Place {
        let offset = offset.min(self.text.len());
        let line = self.line_starts.partition_point(|start| *start <= offset);
        let column = self.chars_up_to(offset) - self.chars_up_to(self.line_starts[line - 1]) + 1;
        Place::at(line as u32, column as u32)
    }

    fn chars_up_to(&self, offset: usize) -> usize {
        let block = offset / BLOCK;
        self.chars_before
            .get(block)
            .map_or(offset, |before| before + chars(&self.text[block * BLOCK..offset]))
    }
}

fn chars(bytes: &[u8]) -> usize {
    bytes.iter().filter(|byte| **byte & 0xc0 != 0x80).count()
}
