//! Splitting words into options and operands. The caller says which options take values.

use std::{
    borrow::Cow,
    ffi::{OsStr, OsString},
    mem,
};

pub struct Lexer<'w> {
    /// Mutable, so that a value can be moved out.
    unread: &'w mut [OsString],
    /// The last word that was not taken as a value.
    current: &'w OsStr,
    taken: usize,
    rest: Rest,
    options_ended: bool,
}

pub enum Lexeme<'w> {
    Option(Name<'w>),
    Operand(&'w OsStr),
    Terminator,
}

#[derive(Clone, Copy)]
pub enum Name<'w> {
    /// With its dashes.
    Long(&'w [u8]),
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
    pub fn new(words: &'w mut [OsString]) -> Self {
        Lexer {
            unread: words,
            current: OsStr::new(""),
            taken: 0,
            rest: Rest::Nothing,
            options_ended: false,
        }
    }

    pub fn next(&mut self) -> Option<Lexeme<'w>> {
        let lexeme;
        (lexeme, self.rest) = match self.rest {
            Rest::Group(offset) => short(self.current, offset),
            _ if self.options_ended => return self.take_word().map(Lexeme::Operand),
            _ => start(self.take_word()?),
        };
        self.options_ended |= matches!(lexeme, Lexeme::Terminator);
        Some(lexeme)
    }

    /// The position of the last word taken.
    pub fn index(&self) -> usize {
        self.taken.saturating_sub(1)
    }

    pub fn current(&self) -> &'w OsStr {
        self.current
    }

    pub fn remaining(&self) -> &[OsString] {
        self.unread
    }

    /// The next word, once the current one is used up.
    pub fn peek(&self) -> Option<&OsStr> {
        if let Rest::Group(_) = self.rest { None } else { Some(self.unread.first()?) }
    }

    /// Takes the next word as it is, dropping what is left of the current one.
    pub fn take_word(&mut self) -> Option<&'w OsStr> {
        self.current = self.advance()?;
        Some(self.current)
    }

    /// Moves the next word out.
    pub fn take_value(&mut self) -> Option<OsString> {
        Some(mem::take(self.advance()?))
    }

    /// The value after `=`, for an option that needs none.
    pub fn after_equals(&mut self) -> Option<OsString> {
        match self.rest {
            Rest::Group(offset) if !self.is_equals(offset) => None,
            _ => self.attached(true),
        }
    }

    /// The rest of the word as a value. `-n=v` gives `v` if `drop_equals`, and `=v` if not.
    pub fn attached(&mut self, drop_equals: bool) -> Option<OsString> {
        let offset = match mem::replace(&mut self.rest, Rest::Nothing) {
            Rest::Nothing => return None,
            Rest::Value(offset) => offset,
            Rest::Group(offset) => offset + usize::from(drop_equals && self.is_equals(offset)),
        };
        Some(suffix(self.current, offset))
    }

    /// The current option with all that follows it in its word.
    pub fn whole_option(&self, name: Name<'_>) -> OsString {
        let end = if let Rest::Group(offset) = self.rest { offset } else { self.current.len() };
        let start = match name {
            Name::Long(_) | Name::Short(char::REPLACEMENT_CHARACTER) => 1,
            Name::Short(letter) => end - letter.len_utf8(),
        };
        let mut word = OsString::from("-");
        word.push(suffix(self.current, start));
        word
    }

    pub fn end_options(&mut self) {
        self.options_ended = true;
    }

    pub fn options_ended(&self) -> bool {
        self.options_ended
    }

    fn advance(&mut self) -> Option<&'w mut OsString> {
        self.rest = Rest::Nothing;
        let word = self.unread.split_off_first_mut()?;
        self.taken += 1;
        Some(word)
    }

    fn is_equals(&self, offset: usize) -> bool {
        self.current.as_encoded_bytes().get(offset) == Some(&b'=')
    }
}

impl<'w> Name<'w> {
    /// The name as it was typed.
    pub fn typed(self) -> Cow<'w, str> {
        match self {
            Name::Long(flag) => {
                str::from_utf8(flag).map_or_else(|_| String::from_utf8_lossy(flag), Cow::Borrowed)
            }
            Name::Short(letter) => Cow::Owned(String::from_iter(['-', letter])),
        }
    }

    /// The name of an unknown option. It ends at the first mark that no name has, since a secret may follow that.
    pub fn shown(self) -> String {
        let is_in_name = |letter: char| letter.is_alphanumeric() || "_.".contains(letter);
        cut_after(&self.typed(), 0, |letter| !is_in_name(letter) && !is_dash(letter))
    }

    /// The name without its dashes.
    pub fn bare(self) -> String {
        self.typed()[if let Name::Long(_) = self { 2 } else { 1 }..].to_owned()
    }
}

/// What a word starts with.
pub fn first_lexeme(word: &OsStr) -> Lexeme<'_> {
    start(word).0
}

pub fn looks_like_option(word: &OsStr) -> bool {
    matches!(word.as_encoded_bytes(), [b'-', _, ..])
}

pub fn looks_like_negative_number(word: &OsStr) -> bool {
    matches!(word.as_encoded_bytes(), [b'-', b'0'..=b'9', ..] | [b'-', b'.', b'0'..=b'9', ..])
}

/// The bytes before the first `=`, if there is one.
pub fn before_equals(text: &[u8]) -> Option<&[u8]> {
    text.get(..text.iter().position(|byte| *byte == b'=')?)
}

/// A hyphen, or one of the dashes that a word processor makes of it.
pub fn is_dash(letter: char) -> bool {
    matches!(letter, '-' | '\u{2010}'..='\u{2015}' | '\u{2212}')
}

/// The text with `…` for all that follows the first mark from `start` on.
pub fn cut_after(text: &str, start: usize, is_mark: impl Fn(char) -> bool) -> String {
    match text[start..].split_once(is_mark) {
        None | Some((_, "")) => text.to_owned(),
        Some((_, rest)) => format!("{}…", &text[..text.len() - rest.len()]),
    }
}

fn start(word: &OsStr) -> (Lexeme<'_>, Rest) {
    match word.as_encoded_bytes() {
        b"--" => (Lexeme::Terminator, Rest::Nothing),
        // A name has at least one character, so `--=x` is not an empty name with a value.
        whole @ [b'-', b'-', _, after @ ..] => match before_equals(after) {
            Some(name) => {
                (Lexeme::Option(Name::Long(&whole[..name.len() + 3])), Rest::Value(name.len() + 4))
            }
            None => (Lexeme::Option(Name::Long(whole)), Rest::Nothing),
        },
        [b'-', _, ..] => short(word, 1),
        _ => (Lexeme::Operand(word), Rest::Nothing),
    }
}

fn short(word: &OsStr, offset: usize) -> (Lexeme<'_>, Rest) {
    let bytes = word.as_encoded_bytes().get(offset..).unwrap_or_default();
    let first = bytes[..bytes.len().min(4)]
        .utf8_chunks()
        .next()
        .and_then(|chunk| chunk.valid().chars().next());
    let width = first.map_or(1, char::len_utf8);
    let rest = if width < bytes.len() { Rest::Group(offset + width) } else { Rest::Nothing };
    (Lexeme::Option(Name::Short(first.unwrap_or(char::REPLACEMENT_CHARACTER))), rest)
}

#[cfg(unix)]
pub fn suffix(word: &OsStr, offset: usize) -> OsString {
    use std::os::unix::ffi::OsStrExt;
    OsStr::from_bytes(word.as_bytes().get(offset..).unwrap_or_default()).to_owned()
}

#[cfg(windows)]
pub fn suffix(word: &OsStr, offset: usize) -> OsString {
    use std::os::windows::ffi::{OsStrExt, OsStringExt};
    let skipped =
        String::from_utf8_lossy(&word.as_encoded_bytes()[..offset]).encode_utf16().count();
    OsString::from_wide(&word.encode_wide().skip(skipped).collect::<Vec<_>>())
}

#[cfg(not(any(unix, windows)))]
pub fn suffix(word: &OsStr, offset: usize) -> OsString {
    String::from_utf8_lossy(&word.as_encoded_bytes()[offset..]).into_owned().into()
}
