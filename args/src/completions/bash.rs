//! Completions for bash.

use super::{fill, identifier, offering_arms, quote, states, walking_arms};
use confshape_core::shape::Program;

pub fn script(program: &Program<'_>, name: &str) -> String {
    let states = states(program, name);
    let (walk, offers) = (walking_arms(&states), offering_arms(&states, |word, _| word.to_owned()));
    let fillings = [
        ("@ID@", &*identifier(name)),
        ("@NAME@", &quote(name)),
        ("@WALK@\n", &walk),
        ("@OFFERS@\n", &offers),
    ];
    fill(include_str!("template.bash"), &fillings)
}
