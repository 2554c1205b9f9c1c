//! Carrying an edit of a file's text over to its bytes.
//!
//! Only the new text is encoded. So the byte-order mark, each line end, and bytes that are in no encoding all stay.

use super::{EncodeError, Encoding, decode::single_byte};
use std::ops::Range;

/// The bytes of a file, and the text that [`decode`](super::decode) made of them.
pub struct Encoded {
    bytes: Vec<u8>,
    text: String,
    units: Units,
    /// The length of the byte-order mark.
    start: usize,
}

#[derive(Clone, Copy)]
enum Units {
    Utf8,
    Utf16 { big_endian: bool },
    Single(Encoding),
}

impl Encoded {
    pub fn new(bytes: Vec<u8>, text: String, encoding: Encoding) -> Encoded {
        let (start, units) = match (&bytes[..], encoding) {
            ([0xef, 0xbb, 0xbf, ..], _) => (3, Units::Utf8),
            ([0xff, 0xfe, ..], _) => (2, Units::Utf16 { big_endian: false }),
            ([0xfe, 0xff, ..], _) => (2, Units::Utf16 { big_endian: true }),
            (_, Encoding::Utf8) => (0, Units::Utf8),
            _ => (0, Units::Single(encoding)),
        };
        Encoded { bytes, text, units, start }
    }

    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    /// Replaces a range of the text. New lines end as the line that they are put into does.
    pub fn splice(&mut self, range: Range<usize>, text: &str) -> Result<(), EncodeError> {
        let start = self.skip(self.start, &self.text[..range.start]);
        let end = self.skip(start, &self.text[range.clone()]);
        let next_break = self.text[range.start..].find('\n').map(|length| range.start + length);
        let line_end = match next_break.or_else(|| self.text.rfind('\n')) {
            Some(at) => {
                let at = self.skip(self.start, &self.text[..at]);
                self.bytes[at..self.skip(at, "\n")].to_vec()
            }
            None => self.units.encode("\n")?,
        };
        let lines = text.split('\n').map(|line| self.units.encode(line));
        let bytes = lines.collect::<Result<Vec<_>, _>>()?.join(&line_end[..]);
        self.bytes.splice(start..end, bytes);
        self.text.replace_range(range, text);
        Ok(())
    }

    /// The offset after the bytes that a text was decoded from.
    fn skip(&self, start: usize, text: &str) -> usize {
        let crlf = self.units.encode("\r\n").unwrap_or_default();
        text.chars().fold(start, |at, letter| {
            let rest = &self.bytes[at..];
            let width = match self.units {
                _ if letter == '\n' && rest.starts_with(&crlf) => crlf.len(),
                Units::Utf8 if letter == char::REPLACEMENT_CHARACTER => undecoded_width(rest),
                Units::Utf8 => letter.len_utf8(),
                Units::Utf16 { .. } => 2 * letter.len_utf16(),
                Units::Single(_) => 1,
            };
            at + width.min(rest.len())
        })
    }
}

impl Units {
    fn encode(self, text: &str) -> Result<Vec<u8>, EncodeError> {
        match self {
            Units::Utf8 => Ok(text.as_bytes().to_vec()),
            Units::Utf16 { big_endian } => {
                let bytes = if big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
                Ok(text.encode_utf16().flat_map(bytes).collect())
            }
            Units::Single(encoding) => {
                let byte = |letter| (0..=u8::MAX).find(|it| single_byte(*it, encoding) == letter);
                text.chars().map(|letter| byte(letter).ok_or(EncodeError)).collect()
            }
        }
    }
}

/// How many bytes the U+FFFD at the start stands for. The file may also hold that very letter.
fn undecoded_width(bytes: &[u8]) -> usize {
    match bytes[..bytes.len().min(4)].utf8_chunks().next() {
        Some(chunk) if chunk.valid().is_empty() => chunk.invalid().len(),
        _ => char::REPLACEMENT_CHARACTER.len_utf8(),
    }
}
