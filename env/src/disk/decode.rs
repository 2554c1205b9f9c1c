//! Turning the bytes of a .env or config file into text.

use super::DecodeError;
use confshape_core::layer::Raw;

/// The encoding of .env and config files that have no byte-order mark.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// UTF-8.
    #[default]
    Utf8,
    /// ISO 8859-1.
    Latin1,
    /// Windows code page 1252, which adds `€`, curly quotes and more to Latin-1.
    Windows1252,
}

/// Text with `\n` for every line end.
pub struct Decoded {
    pub text: String,
    /// Whether U+FFFD stands in for bytes that were not in the encoding. They do no harm in a comment.
    pub lossy: bool,
}

/// Bytes 0x80 to 0x9f of Windows-1252.
const WINDOWS_BLOCK: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

pub fn decode(bytes: Vec<u8>, encoding: Encoding) -> Result<Decoded, DecodeError> {
    let marked = matches!(bytes[..], [0xef, 0xbb, 0xbf, ..] | [0xff, 0xfe, ..] | [0xfe, 0xff, ..]);
    let bytes = without_mark(bytes);
    if bytes.contains(&0) {
        return Err(DecodeError::NulBytes);
    }
    let (text, lossy) = match encoding {
        Encoding::Latin1 | Encoding::Windows1252 if !marked => {
            (bytes.iter().map(|byte| single_byte(*byte, encoding)).collect(), false)
        }
        _ => match String::from_utf8(bytes) {
            Ok(text) => (text, false),
            Err(error) => (String::from_utf8_lossy(error.as_bytes()).into_owned(), true),
        },
    };
    Ok(Decoded { text: unify_line_ends(text), lossy })
}

impl Decoded {
    pub fn of(text: &str) -> Decoded {
        Decoded {
            text: unify_line_ends(text.strip_prefix("\u{feff}").unwrap_or(text).to_owned()),
            lossy: false,
        }
    }

    /// What a value from the text becomes, if it had bytes outside the encoding.
    pub fn flaw_in(&self, value: &str) -> Option<Raw> {
        (self.lossy && value.contains(char::REPLACEMENT_CHARACTER))
            .then(|| Raw::broken(DecodeError::Value))
    }
}

fn unify_line_ends(text: String) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

/// The bytes after a byte-order mark, as UTF-8 if the mark says UTF-16.
pub(crate) fn without_mark(mut bytes: Vec<u8>) -> Vec<u8> {
    let big_endian = match bytes[..] {
        [0xef, 0xbb, 0xbf, ..] => return bytes.split_off(3),
        [0xff, 0xfe, ..] => false,
        [0xfe, 0xff, ..] => true,
        _ => return bytes,
    };
    let (pairs, odd) = bytes[2..].as_chunks::<2>();
    let units = pairs
        .iter()
        .map(|pair| if big_endian { u16::from_be_bytes(*pair) } else { u16::from_le_bytes(*pair) });
    // 0xff is in no UTF-8 text, so what could not be decoded stays noticeable.
    let mut out = Vec::with_capacity(pairs.len());
    for letter in char::decode_utf16(units) {
        match letter {
            Ok(letter) => out.extend_from_slice(letter.encode_utf8(&mut [0; 4]).as_bytes()),
            Err(_) => out.push(0xff),
        }
    }
    if !odd.is_empty() {
        out.push(0xff);
    }
    out
}

pub(super) fn single_byte(byte: u8, encoding: Encoding) -> char {
    match byte {
        0x80..=0x9f if encoding == Encoding::Windows1252 => WINDOWS_BLOCK[usize::from(byte - 0x80)],
        _ => char::from(byte),
    }
}
