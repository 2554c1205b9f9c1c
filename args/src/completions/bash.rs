//! Completions for bash.

use super::{
    cases::{self, quote},
    fill, identifier, states,
};
use confshape_core::shape::Program;

pub fn script(program: &Program<'_>, name: &str) -> String {
    let states = states(program, name);
    let (walk, offers) =
        (cases::walking(&states), cases::offering(&states, |word, _| word.to_owned()));
    let fillings = [
        ("@ID@", &*identifier(name)),
        ("@NAME@", &quote(name)),
        ("@WALK@\n", &walk),
        ("@OFFERS@\n", &offers),
    ];
    fill(include_str!("template.bash"), &fillings)
}
