//! A regular expression in ECMA-262's dialect, which is JSON Schema's.
//!
//! Where that cannot say the same in a few words, it matches more: an editor must not mark what loads.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look, Repetition};

/// Beyond this, a class such as Unicode's `\w` takes all that is not ASCII.
const MOST_RANGES: usize = 24;

pub fn translate(pattern: &str) -> Option<String> {
    Some(write(&regex_syntax::parse(pattern).ok()?))
}

fn write(hir: &Hir) -> String {
    match hir.kind() {
        HirKind::Look(Look::Start) => "^".to_owned(),
        HirKind::Look(Look::End) => "$".to_owned(),
        // The dialects disagree on where words and lines end.
        HirKind::Look(_) | HirKind::Empty => String::new(),
        HirKind::Literal(bytes) => super::literal(&String::from_utf8_lossy(&bytes.0)),
        HirKind::Class(Class::Unicode(set)) => class(set),
        HirKind::Class(Class::Bytes(set)) => {
            class(&set.to_unicode_class().unwrap_or_else(everything))
        }
        HirKind::Capture(capture) => write(&capture.sub),
        HirKind::Concat(parts) => parts.iter().map(write).collect(),
        HirKind::Alternation(parts) => {
            format!("(?:{})", parts.iter().map(write).collect::<Vec<_>>().join("|"))
        }
        HirKind::Repetition(repetition) => repeated(repetition),
    }
}

fn repeated(Repetition { min, max, sub, .. }: &Repetition) -> String {
    let count = match (min, max) {
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (0, Some(1)) => "?".to_owned(),
        (_, None) => format!("{{{min},}}"),
        (_, Some(max)) if min == max => format!("{{{min}}}"),
        (_, Some(max)) => format!("{{{min},{max}}}"),
    };
    match (sub.kind(), write(sub)) {
        (HirKind::Class(_) | HirKind::Alternation(_), atom) => atom + &count,
        (HirKind::Literal(bytes), atom) if bytes.0.len() == 1 => atom + &count,
        (_, group) => format!("(?:{group}){count}"),
    }
}

fn class(set: &ClassUnicode) -> String {
    let mut set = set.clone();
    if set.iter().filter(|range| !range.end().is_ascii()).count() > MOST_RANGES {
        set.push(ClassUnicodeRange::new('\u{80}', char::MAX));
    }
    let mut others = set.clone();
    others.negate();
    match (set.ranges().last(), others.ranges()) {
        (None, _) => r"[^\s\S]".to_owned(),
        (_, []) => r"[\s\S]".to_owned(),
        (Some(last), _) if last.end() == char::MAX => format!("[^{}]", ranges(&others)),
        _ => format!("[{}]", ranges(&set)),
    }
}

fn ranges(set: &ClassUnicode) -> String {
    let member = |letter: char| match letter {
        '\\' | '[' | ']' | '^' | '-' => format!("\\{letter}"),
        _ if letter.is_ascii_graphic() || letter.len_utf16() > 1 => letter.to_string(),
        _ => format!("\\u{:04x}", u32::from(letter)),
    };
    let range = |range: &ClassUnicodeRange| match range.len() {
        1 => member(range.start()),
        _ => format!("{}-{}", member(range.start()), member(range.end())),
    };
    set.iter().map(range).collect()
}

fn everything() -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new('\0', char::MAX)])
}
