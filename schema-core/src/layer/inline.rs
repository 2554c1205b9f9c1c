//! Lists and maps in brackets, as JSON, TOML and Python write them on one line: `["a", 'b']`, `{port = 80}`.

use super::{Node, Raw, Syntax, limits::MAX_DEPTH};

/// The items of a text that is a list in brackets.
///
/// `[a-z]` and `[::1]` are values in their own right, so a word without quotes counts only beside another,
/// and only where a comma would have split the text anyway.
pub fn list(node: &Node, text: &str, delimiter: char) -> Option<Vec<Node>> {
    let (Raw::List(items), has_words) = whole(node, text, '[')? else { return None };
    (!has_words || (delimiter == ',' && text.contains(','))).then_some(items)
}

/// The entries of a text that is a map in braces.
pub fn map(node: &Node, text: &str) -> Option<Vec<(Node, Node)>> {
    if let (Raw::Map(entries), _) = whole(node, text, '{')? { Some(entries) } else { None }
}

/// A list or a map in which every text is in quotes, so that nothing has to be guessed.
pub fn quoted(node: &Node, text: &str) -> Option<Node> {
    let (raw, has_words) = whole(node, text, '{').or_else(|| whole(node, text, '['))?;
    (!has_words).then(|| node.part(raw))
}

/// Whether a text starts as one of these does, and so was probably meant as one.
pub fn is_attempted(text: &str) -> bool {
    let inside = text.trim_ascii_start().strip_prefix(['[', '{']);
    inside.is_some_and(|inside| inside.trim_ascii_start().starts_with(['"', '\'']))
}

fn whole(node: &Node, text: &str, open: char) -> Option<(Raw, bool)> {
    let rest = Some(text.trim_ascii()).filter(|text| text.starts_with(open))?;
    let mut parser = Parser { node, rest, has_words: false };
    let value = parser.value(0)?;
    parser.rest.is_empty().then_some((value.raw, parser.has_words))
}

struct Parser<'p> {
    /// Every part gets its place.
    node: &'p Node,
    rest: &'p str,
    /// Whether any value is text without quotes.
    has_words: bool,
}

impl<'p> Parser<'p> {
    fn value(&mut self, depth: usize) -> Option<Node> {
        let raw = if depth >= MAX_DEPTH {
            return None;
        } else if self.eat('[') {
            Raw::List(self.until(']', &|parser| parser.value(depth + 1))?)
        } else if self.eat('{') {
            Raw::Map(self.until('}', &|parser| parser.entry(depth + 1))?)
        } else if self.rest.starts_with(['"', '\'']) {
            Raw::text(self.quoted()?)
        } else {
            return self.bare();
        };
        Some(self.node.part(raw))
    }

    fn until<T>(&mut self, close: char, item: &dyn Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            items.push(item(self)?);
            if !self.eat(',') && !self.rest.starts_with(close) {
                return None;
            }
        }
        items.shrink_to_fit();
        Some(items)
    }

    fn entry(&mut self, depth: usize) -> Option<(Node, Node)> {
        let key = if self.rest.starts_with(['"', '\'']) {
            self.quoted()?
        } else {
            self.word(":=")?.to_owned()
        };
        (self.eat(':') || self.eat('=')).then_some(())?;
        Some((self.node.part(Raw::text(key)), self.value(depth)?))
    }

    fn bare(&mut self) -> Option<Node> {
        let word = self.word("")?;
        let is_number =
            || word.ends_with(|last: char| last.is_ascii_digit()) && word.parse::<f64>().is_ok();
        let syntax = match word {
            "null" => return Some(self.node.part(Raw::Null)),
            "true" | "false" => Syntax::Bool,
            _ if is_number() => Syntax::Number,
            _ => Syntax::Text,
        };
        self.has_words |= syntax == Syntax::Text;
        Some(Node { syntax, ..self.node.part(Raw::text(word)) })
    }

    fn word(&mut self, also_ended_by: &str) -> Option<&'p str> {
        let word;
        (word, self.rest) =
            self.rest
                .split_at(self.rest.find(|letter| {
                    ",[]{}\"'".contains(letter) || also_ended_by.contains(letter)
                })?);
        Some(word.trim_ascii()).filter(|word| !word.is_empty())
    }

    /// Double quotes take JSON's escapes, and single ones none.
    fn quoted(&mut self) -> Option<String> {
        let mut letters = self.rest.chars();
        let (quote, mut units) = (letters.next()?, Vec::new());
        loop {
            let letter = match letters.next()? {
                letter if letter == quote => break,
                '\\' if quote == '"' => match letters.next()? {
                    'u' => {
                        let (digits, rest) = letters.as_str().split_at_checked(4)?;
                        units.push(u16::from_str_radix(digits, 16).ok()?);
                        letters = rest.chars();
                        continue;
                    }
                    'n' => '\n',
                    'r' => '\r',
                    't' => '\t',
                    'b' => '\u{8}',
                    'f' => '\u{c}',
                    itself @ ('"' | '\\' | '/') => itself,
                    _ => return None,
                },
                letter => letter,
            };
            units.extend_from_slice(letter.encode_utf16(&mut [0; 2]));
        }
        self.rest = letters.as_str();
        String::from_utf16(&units).ok()
    }

    /// Passes over blanks, and over the mark if it is next.
    fn eat(&mut self, mark: char) -> bool {
        self.rest = self.rest.trim_ascii_start();
        self.rest.strip_prefix(mark).inspect(|rest| self.rest = rest.trim_ascii_start()).is_some()
    }
}
