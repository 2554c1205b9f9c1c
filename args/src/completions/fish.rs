//! Completions for fish.

use super::{Values, escaping, fill, identifier, states};
use crate::entries::Takes;
use confshape_core::{
    shape::Program,
    text::compose::{add_word, joined},
};
use std::fmt::Write;

pub fn script(program: &Program<'_>, name: &str) -> String {
    let (id, name_quoted) = (identifier(name), quote(name));
    let (mut moves, mut targets, mut valued, mut counts) =
        (String::new(), String::new(), String::new(), String::new());
    let mut rules = String::new();
    for (number, state) in states(program, name).iter().enumerate() {
        for (spelling, target) in &state.moves {
            _ = write!(moves, " {}", quote(&format!("{number} {spelling}")));
            _ = write!(targets, " {target}");
        }
        let start = format!("complete -c {name_quoted} -n '__{id}_at {number}'");
        if !state.words.is_empty() {
            _ = writeln!(rules, "{start}{}", arguments(&state.words));
        }
        for option in &state.options {
            let mut names = String::new();
            for name in &option.names {
                _ = match name.strip_prefix("--") {
                    Some(long) => write!(names, " -l {}", quote(long)),
                    None => write!(names, " -s {}", quote(&name[1..])),
                };
            }
            let mut needs = "";
            if let Takes::Words(count) = option.takes {
                needs = " -r";
                for name in &option.names {
                    _ = write!(valued, " {}", quote(&format!("{number} {name}")));
                    _ = write!(counts, " {count}");
                }
            }
            _ = writeln!(
                rules,
                "{start}{names}{needs}{} -d {}",
                arguments(&option.values),
                quote(&option.about)
            );
        }
    }
    let fillings = [
        ("@ID@", &*id),
        ("@NAME@", &name_quoted),
        ("@MOVES@", &moves),
        ("@TARGETS@", &targets),
        ("@VALUED@", &valued),
        ("@COUNTS@", &counts),
    ];
    fill(include_str!("template.fish"), &fillings) + &rules
}

/// fish expands the argument of `-a` when it completes, so each word is quoted twice.
fn arguments(values: &Values) -> String {
    let mut words = Vec::new();
    for (word, about) in &values.words {
        add_word(&mut words, &[&quote(word), "\\t", &quote(about)]);
    }
    let words = if words.is_empty() {
        String::new()
    } else {
        format!(" -a {}", quote(&joined(&words, " ")))
    };
    format!("{}{words}", if values.paths { " -F" } else { " -f" })
}

fn quote(text: &str) -> String {
    format!("'{}'", escaping(text, &['\\', '\'']))
}
