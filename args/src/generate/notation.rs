//! How the words of an option or an operand are written down: `<FILE>`, `[=<WHEN>]`, `[ARGS]...`.

use confshape_core::shape::{Field, Form, Length, Role};

/// A flag as the usage line has it. That of a secret may name a file.
pub fn with_value(flag: String, field: &Field<'_>) -> String {
    if field.has_flag() { flag + &after_flag(field) } else { flag + " <FILE>" }
}

/// What follows a field's flag.
pub fn after_flag(field: &Field<'_>) -> String {
    let extras = field.extras();
    let name = match field.form {
        Form::Switch => return String::new(),
        Form::Count => return "...".to_owned(),
        Form::Map if extras.value_name.is_none() => "KEY=VALUE".to_owned(),
        _ => field.value_name(),
    };
    if extras.implicit.is_some() && extras.arity.is_none() {
        return ["[=<", &name, ">]"].concat();
    }
    if field.is_some_none_alone() {
        return [" [<", &name, ">]"].concat();
    }
    let arity = extras.arity.unwrap_or(Length::exactly(1));
    let mut words = each_word(&name, arity.min, " <", ">");
    match most(arity).map(|most| most.saturating_sub(arity.min)) {
        Some(0) => {}
        Some(1) => words.extend([" [<", &name, ">]"]),
        _ if arity.min == 0 => words.extend([" [<", &name, ">...]"]),
        _ => words += "...",
    }
    if let Some(terminator) = extras.terminator {
        words.extend([" [", terminator, "]"]);
    }
    words
}

pub fn operand(field: &Field<'_>) -> String {
    let is_needed = field.is_required() || field.role == Role::Trailing || field.needs_items();
    let (open, close) = if is_needed { (" <", ">") } else { (" [", "]") };
    let repeats = if field.is_collection() { "..." } else { "" };
    let count = field.ty.fixed_len().filter(|_| field.extras().delimiter.is_none());
    let mut words = each_word(&field.value_name(), count.unwrap_or(1), open, close) + repeats;
    if let Some(terminator) = field.extras().terminator {
        words.extend([" [", terminator, "]"]);
    }
    words.trim_ascii_start().to_owned()
}

/// What the notation cannot say about the words that a field takes.
pub fn takes(field: &Field<'_>) -> Option<String> {
    if field.extras().remainder {
        return Some("all that follows, options too".to_owned());
    }
    let arity = field.extras().arity?;
    let most = most(arity).filter(|most| most.saturating_sub(arity.min) > 1)?;
    Some(format!("{} to {most} values", arity.min))
}

/// The name once for each word, unless it has a part for each, as `KEY VALUE` has for two.
fn each_word(name: &str, count: usize, open: &str, close: &str) -> String {
    let (mut words, mut parts) = (String::new(), name.split(' '));
    let has_parts = name.bytes().filter(|byte| *byte == b' ').count() + 1 == count;
    for _ in 0..count {
        words += &[open, parts.next().filter(|_| has_parts).unwrap_or(name), close].concat();
    }
    words
}

fn most(arity: Length) -> Option<usize> {
    arity.end.map(|end| end.saturating_sub(1))
}
