//! Doc comments as plain text.
//!
//! What a macro writes in a `#[doc]` is only known after expansion, so tables hold comments as they
//! were written. Each `#[doc]` value has [`START`] before it, which tells the margin of a block
//! comment from a list. A text without it is no comment, and is shown as it is.

use super::links;

/// ASCII's record separator. The derive writes the same.
const START: char = '\u{1e}';

/// The whole text, with the lines of each paragraph joined so that it can be wrapped.
///
/// List items, indented lines, headings, tables and fenced code keep their own lines.
pub fn plain(raw: &str) -> String {
    let Some(comments) = raw.strip_prefix(START) else { return raw.to_owned() };
    let mut page = Page::default();
    for comment in comments.split(START) {
        match comment.contains('\n') {
            true => block_lines(comment).for_each(|line| page.add(line)),
            false => page.add(comment.strip_prefix(' ').unwrap_or(comment)),
        }
    }
    page.finish(comments)
}

/// The first paragraph.
pub fn summary(raw: &str) -> String {
    let mut text = plain(raw);
    text.truncate(text.find("\n\n").unwrap_or(text.len()));
    text
}

#[derive(Default)]
struct Page {
    lines: Vec<Line>,
    /// Whether a blank line is due before the next.
    gap: bool,
    block: Block,
}

struct Line {
    text: String,
    after_gap: bool,
    is_code: bool,
}

/// What the last line was part of.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Block {
    #[default]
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

impl Page {
    fn add(&mut self, line: &str) {
        let line = line.trim_end();
        let text = line.trim_start();
        let indent =
            line.len() - text.len() + 3 * line[..line.len() - text.len()].matches('\t').count();
        if let Block::Fence { mark, len, is_rust } = self.block {
            match text.strip_prefix('#').filter(|_| is_rust) {
                _ if text.len() >= len && text.chars().all(|letter| letter == mark) => {
                    self.block = Block::Closed
                }
                _ if text.is_empty() => self.gap = true,
                Some(hidden) if hidden.is_empty() || hidden.starts_with(' ') => {}
                Some(escaped) if escaped.starts_with('#') => {
                    self.push(&format!("  {}", line.replacen('#', "", 1)), true)
                }
                _ => self.push(&format!("  {line}"), true),
            }
            return;
        }
        if let Some(fence) = fence(text) {
            self.block = fence;
        } else if text.is_empty() {
            (self.gap, self.block) = (true, Block::Closed);
        } else if self.block == Block::Table || text.starts_with('|') || is_table_rule(text) {
            self.block = Block::Table;
            self.push(line, false);
        } else if let Some(marker) = list_marker(text) {
            self.block = Block::Prose { indent: indent + marker };
            self.push(line, false);
        } else if let (Block::Prose { indent: most }, Some(last)) =
            (self.block, self.lines.last_mut())
            && indent <= most
            && !stands_alone(text)
        {
            last.text.push(' ');
            last.text.push_str(&text.replace('\t', TAB));
        } else {
            let is_closed = indent > 1 || stands_alone(text);
            self.block = if is_closed { Block::Closed } else { Block::Prose { indent: 1 } };
            self.push(line, false);
        }
    }

    fn push(&mut self, line: &str, is_code: bool) {
        let after_gap = std::mem::take(&mut self.gap);
        self.lines.push(Line { text: line.replace('\t', TAB), after_gap, is_code });
    }

    fn finish(self, comments: &str) -> String {
        let (mut out, mut gap) = (String::new(), false);
        for Line { text, after_gap, is_code } in self.lines {
            gap |= after_gap;
            if !is_code && links::is_definition(&text, comments) {
                continue;
            }
            if !out.is_empty() {
                out.push_str(if gap { "\n\n" } else { "\n" });
            }
            match is_code {
                true => out.push_str(&text),
                false => links::push_as_text(&mut out, &text, comments),
            }
            gap = false;
        }
        out
    }
}

const TAB: &str = "    ";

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
    let mark = text.chars().next().filter(|first| matches!(first, '`' | '~'))?;
    let language = text.trim_start_matches(mark);
    let (len, language) = (text.len() - language.len(), language.trim());
    let is_rust = language.is_empty() || RUST.iter().any(|word| language.starts_with(word));
    (len >= 3 && !language.contains('`')).then_some(Block::Fence { mark, len, is_rust })
}

/// The width of the `- `, `1. ` or `a) ` that starts a list item.
fn list_marker(text: &str) -> Option<usize> {
    let (marker, _) = text.split_once(' ')?;
    let is_marker = match marker.as_bytes() {
        [letter, b')'] if letter.is_ascii_alphabetic() => true,
        [digits @ .., b'.' | b')'] => !digits.is_empty() && digits.iter().all(u8::is_ascii_digit),
        _ => matches!(marker, "-" | "*" | "+" | "•"),
    };
    is_marker.then(|| marker.chars().count() + 1)
}

/// The line under the head of a table, such as `--- | ---`.
fn is_table_rule(text: &str) -> bool {
    text.chars().all(|letter| matches!(letter, '-' | '|' | ':' | ' ')) && text.contains('|')
}

/// A heading, a quotation, or the definition of a link.
fn stands_alone(text: &str) -> bool {
    (text.starts_with('#') && text.trim_start_matches('#').starts_with(' '))
        || text.starts_with("> ")
        || links::defined_label(text).is_some()
}
