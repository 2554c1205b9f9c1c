//! Whether the names that attributes give are well formed. They may be constants, which the derive cannot read.

use super::Message;
use crate::{
    shape::{Choice, Length},
    text::ascii,
};

#[derive(Clone, Copy)]
pub enum Spelling {
    Name,
    VariantName,
    Variable,
    Prefix,
    Label,
    FileName,
    Separator,
}

/// Here and below, `attribute` starts the message.
pub const fn spelling(attribute: &str, text: &str, rule: Spelling) -> Option<Message> {
    let (mut rest, mut is_good) = (text, !text.is_empty() || matches!(rule, Spelling::Prefix));
    while let Some((letter, after)) = first_letter(rest) {
        let (is_first, is_last) = (rest.len() == text.len(), after.is_empty());
        is_good &= match rule {
            Spelling::Name => is_in_name(letter) && !(is_first && matches!(letter, '-' | '_')),
            Spelling::Variable | Spelling::Prefix => is_in_name(letter) || letter == '.',
            Spelling::VariantName if is_first || is_last => {
                !is_control(letter) && !letter.is_whitespace()
            }
            Spelling::VariantName | Spelling::Label => !is_control(letter),
            Spelling::Separator => letter == '_',
            Spelling::FileName => {
                !(is_control(letter) || matches!(letter, '/' | '\\') || (is_first && letter == '.'))
            }
        };
        rest = after;
    }
    let complaint = match rule {
        Spelling::Name => " is a name of letters, digits, `-` and `_`, with no dash in front",
        Spelling::VariantName => {
            " cannot be empty, or have blanks around it or control characters in it"
        }
        Spelling::Variable | Spelling::Prefix => " is a variable's name of letters, digits and `_`",
        Spelling::Label => " cannot be empty or hold control characters",
        Spelling::Separator => " is one or more underscores, as in \"__\"",
        Spelling::FileName => " is the name of one file or folder, with no `/` and no dot in front",
    };
    if is_good { None } else { Message::of(&[attribute, complaint]) }
}

pub const fn profile_path(attribute: &str, path: &str) -> Option<Message> {
    let mut rest = path.as_bytes();
    while let [_, after @ ..] = rest {
        if let [b'{', b'p', b'r', b'o', b'f', b'i', b'l', b'e', b'}', ..] = rest {
            return spelling(attribute, path, Spelling::Label);
        }
        rest = after;
    }
    Message::of(&[attribute, " needs `{profile}` in its path, as in \"conf/{profile}.yaml\""])
}

pub const fn short_flag(attribute: &str, letter: char) -> Option<Message> {
    let is_syntax = matches!(letter, '-' | '=' | '\'' | '"' | '\\' | '`' | '$');
    if is_syntax || letter.is_whitespace() || is_control(letter) {
        return Message::of(&[
            attribute,
            " cannot be a dash, `=`, `$`, a quote, a backslash or a blank",
        ]);
    }
    None
}

pub const fn arity(attribute: &str, arity: Length) -> Option<Message> {
    match arity.min {
        0 | 1 if arity.admits(1) => None,
        2..=1024 if arity.admits(arity.min) => None,
        _ => Message::of(&[attribute, " is a number from 1 to 1024, or a range that holds one"]),
    }
}

/// Whether a name of a variant is given just once in its enum.
pub const fn distinct(attribute: &str, name: &str, mut choices: &[Choice<'_>]) -> Option<Message> {
    let mut uses = 0;
    while let [choice, rest @ ..] = choices {
        uses += ascii::equal_folded(choice.name, name) as usize;
        let mut aliases = choice.aliases;
        while let [alias, others @ ..] = aliases {
            (uses, aliases) = (uses + ascii::equal_folded(alias.name, name) as usize, others);
        }
        choices = rest;
    }
    if uses > 1 {
        Message::of(&[attribute, " gives the name \"", name, "\", which is taken"])
    } else {
        None
    }
}

/// `chars().next()`, and the rest.
pub const fn first_letter(text: &str) -> Option<(char, &str)> {
    let bytes = text.as_bytes();
    let [lead, ..] = bytes else { return None };
    let (mut code, mut len) = ((*lead & (0x7f >> lead.leading_ones())) as u32, 1);
    while !text.is_char_boundary(len) {
        (code, len) = (code << 6 | (bytes[len] & 0x3f) as u32, len + 1);
    }
    match char::from_u32(code) {
        Some(letter) => Some((letter, text.split_at(len).1)),
        None => None,
    }
}

/// A constant cannot ask Unicode what a letter is. So beyond ASCII, only blanks and the block of
/// dashes, quotes and invisible marks are refused.
const fn is_in_name(letter: char) -> bool {
    match letter {
        '\0'..='\u{a0}' => letter.is_ascii_alphanumeric() || matches!(letter, '-' | '_'),
        '\u{2000}'..='\u{206f}' => false,
        _ => !letter.is_whitespace(),
    }
}

const fn is_control(letter: char) -> bool {
    matches!(letter, '\0'..='\u{1f}' | '\u{7f}'..='\u{9f}')
}
