//! The fields that rules name.

use super::{Message, demand};
use crate::{
    shape::{Field, Member, Role, Rule, RuleKind, Type},
    text::ascii,
};

/// Finds a field inside another type, or fails the build. The names start in the field at `start`, if there is one.
#[track_caller]
pub const fn member(
    rule: &str,
    fields: &[Field<'_>],
    start: Option<usize>,
    names: &[&str],
) -> Member {
    let found = match start {
        Some(index) => below(fields, index, names),
        None => find(fields, names),
    };
    if found.is_none() {
        demand(Message::of(&[
            "`",
            rule,
            "` names `",
            names[names.len() - 1],
            "`, which is no setting there; a path leads through structs, and a renamed field in another type goes by its new name",
        ]));
    }
    found.expect("the build has failed")
}

/// The record's field that the first unsound rule names, and what is wrong.
pub(super) const fn unsound(
    mut rules: &[Rule<'_>],
    fields: &[Field<'_>],
) -> Option<(usize, Option<Message>)> {
    while let [rule, rest @ ..] = rules {
        let mut members = rule.members;
        while let [member, others @ ..] = members {
            let field = member.field(fields);
            if let Some(complaint) = complaint(rule.kind, field) {
                return Some((member.outermost(), Message::of(&["`", field.name, complaint])));
            }
            members = others;
        }
        rules = rest;
    }
    None
}

const fn complaint(kind: RuleKind, field: &Field<'_>) -> Option<&'static str> {
    match kind {
        RuleKind::ExactlyOne | RuleKind::AtMostOne if field.is_required() && !field.is_group() => {
            Some("` is required, so it cannot exclude other fields; make it an `Option`")
        }
        RuleKind::Overrides if !field.has_flag() && !field.has_file_flag() => {
            Some("` has no flag, and `overrides` is between flags; write `conflicts_with`")
        }
        _ => None,
    }
}

pub(super) const fn find(fields: &[Field<'_>], names: &[&str]) -> Option<Member> {
    let [name, rest @ ..] = names else { return None };
    let (mut index, mut flattened) = (0, None);
    while index < fields.len() {
        if ascii::equal_without_dashes(name, fields[index].name) {
            return if rest.is_empty() {
                Some(Member::at(index))
            } else {
                below(fields, index, rest)
            };
        }
        if flattened.is_none() && matches!(fields[index].role, Role::Flatten) {
            flattened = below(fields, index, names);
        }
        index += 1;
    }
    flattened
}

const fn below(fields: &[Field<'_>], index: usize, names: &[&str]) -> Option<Member> {
    let Type::Section(record) = fields[index].ty.bare() else { return None };
    match find(record.fields, names) {
        Some(inner) if !record.transparent && inner.slots().len() < Member::DEEPEST => {
            Some(inner.under(index))
        }
        _ => None,
    }
}
