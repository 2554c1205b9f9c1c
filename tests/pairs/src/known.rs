//! Faults that the test finds and that are still open.

use super::{
    definition::{Definition, Form},
    properties::{Property, Violation},
};

/// A reload compares a transformed enum by all that was written for it, even by what has lost.
pub fn covers(definition: &Definition, violation: &Violation) -> bool {
    violation.property == Property::Reloads
        && definition.ty.form == Form::Either
        && definition.has_any(&["transform", "transform_async"])
}
