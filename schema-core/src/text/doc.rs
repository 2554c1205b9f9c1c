//! Doc comments as plain text.
//!
//! What a macro writes in a `#[doc]` is only known after expansion, so tables hold comments as they
//! were written. Each `#[doc]` value has `START` before it, which tells the margin of a block
//! comment from a list. A text without it is no comment, and is shown as it is.

use super::{coloured, links, width::pad};

/// ASCII's record separator. The derive writes the same.
pub(super) const START: char = '\u{1e}';

/// As clap's users write one.
const LINE_BREAK: &str = "{n}";

/// As much of a comment as was asked for.
#[derive(Default)]
pub struct Doc {
    /// The lines of each paragraph are joined, so that it can be wrapped. List items, indented
    /// lines, headings, tables and fenced code keep their own lines.
    pub text: String,
    /// Whether more follows the first paragraph.
    pub has_details: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    FirstParagraph,
    Whole,
}

/// The text keeps its colour codes.
pub fn read(raw: &str, extent: Extent) -> Doc {
    let mut doc = paragraphs(raw, extent);
    if doc.text.contains(LINE_BREAK) {
        doc.text = with_line_breaks(&doc.text);
    }
    doc
}

fn paragraphs(raw: &str, extent: Extent) -> Doc {
    let Some(comments) = raw.strip_prefix(START) else {
        let first = first_paragraph(raw);
        let text = if extent == Extent::Whole { raw } else { first };
        return Doc { text: text.to_owned(), has_details: first.len() < raw.len() };
    };
    let doc = Doc { text: String::with_capacity(raw.len()), has_details: false };
    let mut reader =
        Reader { comments, extent, doc, prose: None, gap: false, block: Block::Closed };
    for comment in comments.split(START) {
        match comment.contains('\n') {
            true => block_lines(comment).for_each(|line| reader.add(line)),
            false => reader.add(comment.strip_prefix(' ').unwrap_or(comment)),
        }
        if reader.is_done() {
            break;
        }
    }
    reader.replace_links();
    reader.doc
}

pub fn plain(raw: &str) -> String {
    coloured::stripped(&read(raw, Extent::Whole).text).into_owned()
}

pub fn summary(raw: &str) -> String {
    coloured::stripped(&read(raw, Extent::FirstParagraph).text).into_owned()
}

/// The start of a text that is already plain.
pub fn first_paragraph(text: &str) -> &str {
    let mut ends = text.match_indices('\n').map(|(at, _)| at);
    ends.find(|at| text[at + 1..].starts_with('\n')).map_or(text, |at| &text[..at])
}

/// The `- `, `1. ` or `a) ` that starts a list item.
pub fn list_marker(text: &str) -> Option<&str> {
    let end = match text.as_bytes() {
        [b'-' | b'*' | b'+', ..] => 1,
        [letter, b')', ..] if letter.is_ascii_alphabetic() => 2,
        [b'0'..=b'9', ..] => {
            let after = text.trim_start_matches(|letter: char| letter.is_ascii_digit());
            text.len() - after.strip_prefix(['.', ')'])?.len()
        }
        _ => text.len() - text.strip_prefix('•')?.len(),
    };
    text[end..].starts_with(' ').then(|| &text[..=end])
}

/// Whether this is the line under the head of a table, such as `--- | ---`.
pub fn is_table_rule(text: &str) -> bool {
    text.bytes().all(|byte| matches!(byte, b'-' | b'|' | b':' | b' '))
        && text.contains('|')
        && text.contains('-')
}

/// The blanks before a line, and the rest of it.
pub fn unindented(line: &str) -> (usize, &str) {
    let text = line.trim_ascii_start();
    let blanks = line[..line.len() - text.len()].bytes();
    (blanks.map(|blank| if blank == b'\t' { TAB.len() } else { 1 }).sum(), text)
}

struct Reader<'c> {
    comments: &'c str,
    extent: Extent,
    doc: Doc,
    /// Where the last line starts, if it may have links.
    prose: Option<usize>,
    /// Whether a blank line is due before the next.
    gap: bool,
    block: Block,
}

/// What the last line was part of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Block {
    Closed,
    /// A paragraph or a list item, which a line goes on with unless it is indented by more.
    Prose {
        indent: usize,
    },
    Table,
    Fence {
        mark: char,
        len: usize,
        is_rust: bool,
    },
}

impl Reader<'_> {
    fn add(&mut self, line: &str) {
        let line = line.trim_end();
        let (indent, text) = unindented(line);
        if let Block::Fence { mark, len, is_rust } = self.block {
            match text.strip_prefix('#').filter(|_| is_rust) {
                _ if text.len() >= len && text.chars().all(|letter| letter == mark) => {
                    self.block = Block::Closed
                }
                _ if text.is_empty() => self.gap = true,
                Some(hidden) if hidden.is_empty() || hidden.starts_with(' ') => {}
                Some(escaped) if escaped.starts_with('#') => self.push(indent + 2, escaped, false),
                _ => self.push(indent + 2, text, false),
            }
        } else if text.is_empty() {
            (self.gap, self.block) = (true, Block::Closed);
        } else if let Some(fence) = fence(text) {
            self.block = fence;
        } else if links::is_definition(text, self.comments) {
            self.block = Block::Closed;
        } else if self.block == Block::Table || text.starts_with('|') || is_table_rule(text) {
            self.block = Block::Table;
            self.push(indent, text, true);
        } else if let Some(marker) = list_marker(text) {
            self.block = Block::Prose { indent: indent + marker.chars().count() };
            self.push(indent, text, true);
        } else if matches!(self.block, Block::Prose { indent: most } if indent <= most)
            && !stands_alone(text)
        {
            self.write(1, text);
        } else {
            let is_closed = indent > 1 || stands_alone(text);
            self.block = if is_closed { Block::Closed } else { Block::Prose { indent: 1 } };
            self.push(indent, text, true);
        }
    }

    /// Starts a line.
    fn push(&mut self, indent: usize, text: &str, is_prose: bool) {
        self.replace_links();
        let gap = std::mem::take(&mut self.gap);
        if !self.doc.text.is_empty() {
            self.doc.has_details |= gap;
            self.write(0, if gap { "\n\n" } else { "\n" });
        }
        self.prose = is_prose.then_some(self.doc.text.len());
        self.write(indent, text);
    }

    fn write(&mut self, blanks: usize, text: &str) {
        if !self.is_done() {
            pad(&mut self.doc.text, blanks);
            self.doc.text.push_str(text);
        }
    }

    fn is_done(&self) -> bool {
        self.extent == Extent::FirstParagraph && self.doc.has_details
    }

    /// A link may span the lines of a paragraph, so this waits until they have been joined.
    fn replace_links(&mut self) {
        let has_marks = |line: &str| {
            line.bytes().fold(false, |any, byte| any | matches!(byte, b'[' | b'<' | b'\t'))
        };
        if let Some(start) = self.prose.take().filter(|start| has_marks(&self.doc.text[*start..])) {
            let line = self.doc.text.split_off(start).replace('\t', TAB);
            links::push_as_text(&mut self.doc.text, &line, self.comments);
        }
    }
}

const TAB: &str = "    ";

/// Code in backticks is left alone, so that a pattern such as `a{n}` can be shown.
fn with_line_breaks(text: &str) -> String {
    let part = |(index, part): (usize, &str)| match index % 2 {
        0 => part.replace(LINE_BREAK, "\n"),
        _ => part.to_owned(),
    };
    Vec::from_iter(text.split('`').enumerate().map(part)).join("`")
}

/// The lines of a block comment or an included file, less their margin of stars and blanks.
fn block_lines(comment: &str) -> impl Iterator<Item = &str> {
    let (first, rest) = comment.split_once('\n').unwrap_or((comment, ""));
    let filled = || rest.lines().filter(|line| !line.trim().is_empty());
    let has_stars =
        filled().all(|line| line.starts_with([' ', '\t']) && line.trim_start().starts_with('*'));
    let unstarred = move |line| match has_stars {
        true => str::trim_start(line).strip_prefix('*').unwrap_or_default(),
        false => line,
    };
    let indents = filled().map(unstarred).filter(|line| !line.trim().is_empty());
    let margin = indents.map(|line| line.len() - line.trim_ascii_start().len()).min().unwrap_or(0);
    let rest = rest.lines().map(move |line| unstarred(line).get(margin..).unwrap_or_default());
    [first.trim_start()].into_iter().chain(rest)
}

/// The block that a line of backticks or tildes opens.
fn fence(text: &str) -> Option<Block> {
    const RUST: &[&str] = &["rust", "ignore", "no_run", "should_panic", "compile_fail", "edition"];
    let mark = char::from(text.bytes().next().filter(|first| matches!(first, b'`' | b'~'))?);
    let language = text.trim_start_matches(mark);
    let (len, language) = (text.len() - language.len(), language.trim());
    let is_rust = language.is_empty() || RUST.iter().any(|word| language.starts_with(word));
    (len >= 3 && !language.contains('`')).then_some(Block::Fence { mark, len, is_rust })
}

/// A heading, a quotation, or the definition of a link.
fn stands_alone(text: &str) -> bool {
    (text.starts_with('#') && text.trim_start_matches('#').starts_with(' '))
        || text.starts_with("> ")
        || links::defined_label(text).is_some()
}
