//! The parts of a text: the items of `a,b,c` and the halves of `k=v`. Defaults are split in constants.

/// The trimmed items of a text. A delimiter at the very end adds no item.
#[derive(Clone, Copy)]
pub struct Items<'a> {
    rest: &'a str,
    delimiter: char,
}

impl<'a> Items<'a> {
    pub const fn new(text: &'a str, delimiter: char) -> Self {
        Items { rest: text.trim_ascii(), delimiter }
    }

    pub const fn next_item(&mut self) -> Option<&'a str> {
        if self.rest.is_empty() {
            return None;
        }
        let (item, rest) = match split_once(self.rest, self.delimiter) {
            Some(parts) => parts,
            None => (self.rest, ""),
        };
        self.rest = rest.trim_ascii_start();
        Some(item.trim_ascii_end())
    }
}

impl<'a> Iterator for Items<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        self.next_item()
    }
}

pub const fn split_once(text: &str, delimiter: char) -> Option<(&str, &str)> {
    let mut buffer = [0; 4];
    let needle = delimiter.encode_utf8(&mut buffer).as_bytes();
    let (bytes, mut at, mut matched) = (text.as_bytes(), 0, 0);
    while at + needle.len() <= bytes.len() {
        if matched == needle.len() {
            return Some((text.split_at(at).0, text.split_at(at + matched).1));
        }
        (at, matched) =
            if bytes[at + matched] == needle[matched] { (at, matched + 1) } else { (at + 1, 0) };
    }
    None
}
