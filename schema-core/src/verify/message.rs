//! Building a message without allocating.

use crate::shape::Space;

const ROOM: usize = 1024;

/// A text in a fixed buffer. What does not fit is dropped.
#[derive(Clone, Copy)]
pub struct Message {
    bytes: [u8; ROOM],
    len: usize,
}

impl Message {
    pub(super) const EMPTY: Message = Message { bytes: [0; ROOM], len: 0 };

    pub(super) const fn of(mut parts: &[&str]) -> Option<Message> {
        let mut message = Message::EMPTY;
        while let [part, rest @ ..] = parts {
            message.push(part);
            parts = rest;
        }
        Some(message)
    }

    pub const fn as_str(&self) -> &str {
        match str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => text,
            Err(_) => "the definition has a mistake",
        }
    }

    pub(super) const fn len(&self) -> usize {
        self.len
    }

    pub(super) const fn is_nearly_full(&self) -> bool {
        self.len > ROOM - 300
    }

    pub(super) const fn push(&mut self, text: &str) {
        self.push_name(text, Space::Key);
    }

    /// Appends a name in the letters of a kind of source.
    pub(super) const fn push_name(&mut self, text: &str, space: Space) {
        if self.len + text.len() > ROOM {
            return;
        }
        let mut rest = text.as_bytes();
        while let [byte, after @ ..] = rest {
            self.bytes[self.len] = space.letter(*byte);
            self.len += 1;
            rest = after;
        }
    }
}
