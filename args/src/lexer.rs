//! Splitting words into options and operands. The caller says which options take values.

use std::{
    borrow::Cow,
    ffi::{OsStr, OsString},
};

#[derive(Clone)]
pub struct Lexer<'w> {
    words: &'w [OsString],
    /// How many words have been started.
    taken: usize,
    rest: Rest,
    options_ended: bool,
}

pub enum Lexeme<'w> {
    Option(Name<'w>),
    Operand(&'w OsStr),
    Terminator,
}

#[derive(Clone)]
pub enum Name<'w> {
    Long(Cow<'w, str>),
    Short(char),
}

/// What is left of the current word, by its offset.
#[derive(Clone, Copy)]
enum Rest {
    Nothing,
    /// The value after `--name=`.
    Value(usize),
    /// The letters after a short option.
    Group(usize),
}

impl<'w> Lexer<'w> {
    pub fn new(words: &'w [OsString]) -> Self {
        Lexer { words, taken: 0, rest: Rest::Nothing, options_ended: false }
    }

    pub fn next(&mut self) -> Option<Lexeme<'w>> {
        if let Rest::Group(offset) = self.rest {
            return Some(self.short(offset));
        }
        let word = self.take_word()?;
        Some(match word.as_encoded_bytes() {
            _ if self.options_ended => Lexeme::Operand(word),
            b"--" => {
                self.options_ended = true;
                Lexeme::Terminator
            }
            [b'-', b'-', name @ ..] => {
                // A name has at least one character, so `--=x` is not an empty name with a value.
                let end = name[1..].iter().position(|byte| *byte == b'=').map(|at| at + 1);
                self.rest = end.map_or(Rest::Nothing, |end| Rest::Value(end + 3));
                let name = &name[..end.unwrap_or(name.len())];
                Lexeme::Option(Name::Long(
                    str::from_utf8(name).map_or_else(|_| String::from_utf8_lossy(name), Cow::from),
                ))
            }
            [b'-', _, ..] => self.short(1),
            _ => Lexeme::Operand(word),
        })
    }

    /// The position of the current word.
    pub fn index(&self) -> usize {
        self.taken.saturating_sub(1)
    }

    pub fn current(&self) -> &'w OsStr {
        self.word(self.index())
    }

    pub fn word(&self, index: usize) -> &'w OsStr {
        &self.words[index]
    }

    /// The words after the current one.
    pub fn remaining(&self) -> &'w [OsString] {
        &self.words[self.taken..]
    }

    /// The next word, once the current one is used up.
    pub fn peek(&self) -> Option<&'w OsStr> {
        self.remaining()
            .first()
            .filter(|_| !matches!(self.rest, Rest::Group(_)))
            .map(OsString::as_os_str)
    }

    /// Takes the next word as it is, dropping what is left of the current one.
    pub fn take_word(&mut self) -> Option<&'w OsStr> {
        self.rest = Rest::Nothing;
        let word = self.words.get(self.taken)?;
        self.taken += 1;
        Some(word)
    }

    /// The value after `=`, for an option that needs none.
    pub fn after_equals(&mut self) -> Option<OsString> {
        match self.rest {
            Rest::Group(offset) if self.current().as_encoded_bytes()[offset] != b'=' => None,
            _ => self.attached(true),
        }
    }

    /// The rest of the word as a value. `-n=v` gives `v` if `drop_equals`, and `=v` if not.
    #[inline(never)]
    pub fn attached(&mut self, drop_equals: bool) -> Option<OsString> {
        let offset = match std::mem::replace(&mut self.rest, Rest::Nothing) {
            Rest::Nothing => return None,
            Rest::Value(offset) => offset,
            Rest::Group(offset) => {
                offset
                    + usize::from(drop_equals && self.current().as_encoded_bytes()[offset] == b'=')
            }
        };
        Some(suffix(self.current(), offset))
    }

    /// The current option with all that follows it in its word.
    pub fn whole_option(&mut self, name: &Name<'_>) -> OsString {
        let rest = self.attached(false).unwrap_or_default();
        let Name::Short(letter) = name else { return self.current().to_owned() };
        let width = if *letter == char::REPLACEMENT_CHARACTER {
            self.current().len()
        } else {
            letter.len_utf8()
        };
        let mut word = OsString::from("-");
        word.push(suffix(
            self.current(),
            (self.current().len() - rest.len()).saturating_sub(width).max(1),
        ));
        word
    }

    pub fn end_options(&mut self) {
        self.options_ended = true;
    }

    pub fn options_ended(&self) -> bool {
        self.options_ended
    }

    fn short(&mut self, offset: usize) -> Lexeme<'w> {
        let bytes = &self.current().as_encoded_bytes()[offset..];
        let first = bytes[..bytes.len().min(4)]
            .utf8_chunks()
            .next()
            .and_then(|chunk| chunk.valid().chars().next());
        let width = first.map_or(1, char::len_utf8);
        self.rest = if width < bytes.len() { Rest::Group(offset + width) } else { Rest::Nothing };
        Lexeme::Option(Name::Short(first.unwrap_or(char::REPLACEMENT_CHARACTER)))
    }
}

impl Name<'_> {
    /// The name without its dashes.
    #[inline(never)]
    pub fn bare(&self) -> String {
        match self {
            Name::Long(name) => String::from(&**name),
            Name::Short(letter) => letter.to_string(),
        }
    }

    /// The name as it was typed.
    pub fn typed(&self) -> String {
        format!("{}{}", if let Name::Long(_) = self { "--" } else { "-" }, self.bare())
    }
}

pub fn looks_like_option(word: &OsStr) -> bool {
    matches!(word.as_encoded_bytes(), [b'-', _, ..])
}

pub fn looks_like_negative_number(word: &OsStr) -> bool {
    matches!(word.as_encoded_bytes(), [b'-', b'0'..=b'9', ..] | [b'-', b'.', b'0'..=b'9', ..])
}

#[cfg(unix)]
fn suffix(word: &OsStr, offset: usize) -> OsString {
    use std::os::unix::ffi::OsStrExt;
    OsStr::from_bytes(&word.as_bytes()[offset..]).to_owned()
}

#[cfg(windows)]
fn suffix(word: &OsStr, offset: usize) -> OsString {
    use std::os::windows::ffi::{OsStrExt, OsStringExt};
    let skipped =
        String::from_utf8_lossy(&word.as_encoded_bytes()[..offset]).encode_utf16().count();
    OsString::from_wide(&word.encode_wide().skip(skipped).collect::<Vec<_>>())
}

#[cfg(not(any(unix, windows)))]
fn suffix(word: &OsStr, offset: usize) -> OsString {
    String::from_utf8_lossy(&word.as_encoded_bytes()[offset..]).into_owned().into()
}
