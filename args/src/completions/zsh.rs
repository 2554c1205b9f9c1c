//! Completions for zsh.

use super::{
    cases::{self, quote},
    escaping, fill, identifier, states,
};
use confshape_core::{shape::Program, text::echo};

pub fn script(program: &Program<'_>, name: &str) -> String {
    let states = states(program, name);
    let (walk, offers) = (cases::walking(&states), cases::offering(&states, described));
    let fillings = [
        ("@ID@", &*identifier(name)),
        ("@BARE@", &echo::escaped(name)),
        ("@NAME@", &quote(name)),
        ("@WALK@\n", &walk),
        ("@OFFERS@\n", &offers),
    ];
    fill(include_str!("template.zsh"), &fillings)
}

/// `word:description`, as `_describe` takes it.
fn described(word: &str, about: &str) -> String {
    let word = escaping(word, &['\\', ':']);
    if about.is_empty() { word } else { format!("{word}:{}", escaping(about, &['\\'])) }
}
