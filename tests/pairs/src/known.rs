//! Faults that the test finds and that are still open.

use super::{
    definition::{Definition, Form},
    input::{Input, Way},
    properties::{Property, Violation},
};

pub fn covers(
    definition: &Definition,
    input: &Input,
    edited: &Input,
    violation: &Violation,
) -> bool {
    let gives = |way| input.given.iter().chain(&edited.given).any(|given| given.way == way);
    match violation.property {
        // Text for a whole section draws no warning under the section's alias.
        Property::LosesNothing => gives(Way::InHolder) && definition.holder_has("deprecated_alias"),
        // A transformed enum is compared by all that was written for it, even by what has lost.
        Property::Reloads => {
            definition.ty.form == Form::Either
                && definition.has_any(&["transform", "transform_async"])
        }
        _ => false,
    }
}
