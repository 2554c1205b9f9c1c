//! Completions for fish.

use super::{Values, escaping, fill, identifier, states};
use crate::generate::entry::Takes;
use confshape_core::{
    append,
    shape::Program,
    text::compose::{add_word, joined},
};

pub fn script(program: &Program<'_>, name: &str) -> String {
    let (id, name_quoted) = (identifier(name), quote(name));
    let (mut moves, mut targets, mut valued, mut counts) =
        (String::new(), String::new(), String::new(), String::new());
    let mut rules = String::new();
    for (number, state) in states(program, name).iter().enumerate() {
        for (spelling, target) in &state.moves {
            append!(moves, " {}", quote(&format!("{number} {spelling}")));
            append!(targets, " {target}");
        }
        let start = format!("complete -c {name_quoted} -n '__{id}_at {number}'");
        if !state.words.is_empty() {
            append!(rules, "{start}{}\n", arguments(&state.words));
        }
        for option in &state.options {
            let mut names = String::new();
            for name in &option.names {
                match name.strip_prefix("--") {
                    Some(long) => append!(names, " -l {}", quote(long)),
                    None => append!(names, " -s {}", quote(&name[1..])),
                }
            }
            let mut needs = "";
            if let Takes::Words(count) = option.takes {
                needs = " -r";
                for name in &option.names {
                    append!(valued, " {}", quote(&format!("{number} {name}")));
                    append!(counts, " {count}");
                }
            }
            append!(
                rules,
                "{start}{names}{needs}{} -d {}\n",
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
