//! The mistakes in rules across fields.

use crate::{
    attributes::{Attribute, Attributes, Key},
    errors::Errors,
    model::{self, Field},
    names::{self, unraw},
};

pub fn groups(fields: &[Field], attributes: &Attributes, errors: &mut Errors) {
    for group in attributes.among(Key::GROUPS) {
        let (rule, members) = (group.key.name(), group.members());
        members_exist(group, fields, errors);
        if members.len() < 2 {
            errors.add(group.span, format!("`{rule}` needs at least two fields"));
        }
        for (at, again) in members.iter().enumerate() {
            if members[..at].iter().any(|earlier| unraw(earlier) == unraw(again)) {
                errors.add(again.span(), format!("`{rule}` names `{}` twice", unraw(again)));
            }
        }
    }
}

pub fn relations(field: &Field, fields: &[Field], errors: &mut Errors) {
    let mut seen = Vec::new();
    for relation in field.attributes.among(Key::RELATIONS) {
        members_exist(relation, fields, errors);
        for other in relation.members().iter().map(unraw) {
            if other == field.written {
                errors.add(
                    relation.span,
                    format!("`{}` names the field itself", relation.key.name()),
                );
            } else if seen.iter().any(|(key, name)| *key != relation.key && *name == other) {
                errors.add(relation.span, "it both requires and conflicts with the same field");
            }
            seen.push((relation.key, other));
        }
    }
}

fn members_exist(rule: &Attribute, fields: &[Field], errors: &mut Errors) {
    for member in rule.members().iter().filter(|member| model::position(fields, member).is_none()) {
        let (rule, name) = (rule.key.name(), unraw(member));
        let question =
            names::suggestion(&name, model::settings(fields).map(|field| &*field.written));
        errors.add(
            member.span(),
            format!("`{rule}` names `{name}`, which is no setting here{question}"),
        );
    }
}
