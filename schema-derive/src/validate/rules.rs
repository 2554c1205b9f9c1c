//! The mistakes in rules across fields.

use crate::{
    attributes::{Attribute, Attributes, Key},
    errors::Errors,
    model::{self, Field},
    names,
};

pub fn groups(fields: &[Field], attributes: &Attributes, errors: &mut Errors) {
    for group in attributes.among(Key::GROUPS) {
        let (rule, members) = (group.key.name(), group.members());
        members_exist(group, fields, errors);
        if members.len() < 2 {
            errors.add(group.span, format!("`{rule}` needs at least two fields"));
        }
        for (at, again) in members.iter().enumerate() {
            if members[..at].iter().any(|earlier| earlier.names == again.names) {
                errors.add(again.span, format!("`{rule}` names `{again}` twice"));
            }
        }
    }
}

pub fn relations(field: &Field, fields: &[Field], errors: &mut Errors) {
    let mut seen = Vec::new();
    for relation in field.attributes.among(Key::RELATIONS) {
        members_exist(relation, fields, errors);
        let is_needed = relation.key == Key::Requires;
        for other in relation.members().iter().map(|member| &member.names) {
            if other[0] == field.written {
                let rule = relation.key.name();
                errors.add(relation.span, format!("`{rule}` names the field itself"));
            } else if seen.contains(&(!is_needed, other)) {
                errors.add(relation.span, "it both requires and conflicts with the same field");
            }
            seen.push((is_needed, other));
        }
    }
}

/// Only the compiler knows the fields of another type, and so of a flattened struct.
fn members_exist(rule: &Attribute, fields: &[Field], errors: &mut Errors) {
    if fields.iter().any(|field| field.attributes.has(Key::Flatten)) {
        return;
    }
    for member in rule.members() {
        let (rule, name) = (rule.key.name(), &member.names[0]);
        if model::position(fields, name).is_none() {
            let known = model::settings(fields).map(|field| &*field.written);
            let question = names::suggestion(name, known);
            let message = format!("`{rule}` names `{name}`, which is no setting here{question}");
            errors.add(member.span, message);
        }
    }
}
