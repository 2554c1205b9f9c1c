//! Whether the attributes that say which sources count, and how, suit the fields that they stand on.

use super::Message;
use crate::{
    shape::{Choice, Contents, Field, Form, Kind, ListKind, Record, Role, Type},
    text::ascii,
};

/// What the attributes of a type and those of its fields cannot both say.
pub const fn program(
    record: &Record<'_>,
    has_profile_env: bool,
    include: Option<&str>,
) -> Option<Message> {
    if has_profile_env && record.holds.any(Contents::PROFILE) {
        return Message::of(&[
            "`profile_env` and a `profile` field would both pick the profile; keep the field, and give it `env = \"NAME\"`",
        ]);
    }
    match include {
        Some(key) if has_key(record.fields, key) => Message::of(&[
            "`include` takes the key \"",
            key,
            "\", which a field has; name another, as in `include = \"extends\"`",
        ]),
        _ => None,
    }
}

pub(super) const fn complaint(field: &Field<'_>) -> Option<&'static str> {
    let (extras, ty) = (field.extras(), field.plain_type());
    let is_list = matches!(ty.bare(), Type::List(_, ListKind::Plain | ListKind::Set, _));
    let is_text = matches!(ty.kind(), Some(Kind::Text));
    let choices = match field.ty.innermost() {
        Type::Tagged(tagged) => tagged.choices(),
        other => other.choices(),
    };
    let inside = field.ty.bare().holds();
    let is_one_section = matches!(field.ty.bare(), Type::Section(_) | Type::Commands(_));
    Some(match () {
        _ if extras.append.is_some() && !(is_list && matches!(field.ty.bare(), Type::List(..))) => {
            "`append` needs a list or a set, alone or in an `Option`"
        }
        _ if extras.steers.any(Contents::ISOLATED) && !matches!(field.form, Form::Switch) => {
            "`isolated` needs a `bool`, or stands on a command"
        }
        _ if extras.steers.any(Contents::CONFIG_VALUES)
            && !(is_list && is_text && ty.is_flat()) =>
        {
            "`config_values` needs a `Vec<String>`"
        }
        _ if extras.steers.any(Contents::PROFILE)
            && !((ty.is_leaf() || (is_list && ty.is_flat()))
                && (is_text || !ty.choices().is_empty())) =>
        {
            "`profile` needs a text or a unit enum, alone or in an `Option` or a list"
        }
        _ if extras.is_steering() && !extras.is_config_file() && field.secret => {
            "`profile`, `isolated` and `config_values` cannot be secrets"
        }
        _ if inside.any(Contents::STEERING) && !is_one_section => {
            "a collection or an enum cannot hold a `profile`, `isolated` or `config_values` field"
        }
        _ if inside.any(Contents::SHARED)
            && (extras.shared
                || !is_one_section
                || !matches!(field.role, Role::Flatten | Role::Subcommand)) =>
        {
            "a section cannot hold a `shared` field; mark the command's field that holds the section"
        }
        _ if marks_commands(choices) => {
            "`no_file`, `no_project`, `project` and `isolated` suit only an enum of commands; put them on this field"
        }
        _ => return None,
    })
}

/// Whether any of an enum's variants has an attribute that only a command can have.
pub(super) const fn marks_commands(mut choices: &[Choice<'_>]) -> bool {
    while let [choice, rest @ ..] = choices
        && !(choice.no_file || choice.isolated || choice.project.is_some())
    {
        choices = rest;
    }
    !choices.is_empty()
}

/// Whether a field at the top of a record has this key.
const fn has_key(mut fields: &[Field<'_>], key: &str) -> bool {
    while let [field, rest @ ..] = fields {
        let is_found = match (field.role, field.ty.bare()) {
            (Role::Flatten, Type::Section(inner)) => has_key(inner.fields, key),
            _ => field.has_key() && ascii::equal_folded(field.name, key),
        };
        if is_found {
            return true;
        }
        fields = rest;
    }
    false
}
