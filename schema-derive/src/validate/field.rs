//! The mistakes within one field.

use super::only;
use crate::{
    attributes::{Attributes, Constant, Form, Key, Value},
    errors::Errors,
    model::Field,
};
use syn::Ident;

/// Each attribute on the left excludes those on the right.
const CONTRADICTIONS: &[(&[Key], &[Key])] = {
    use Key::*;
    &[
        (Key::DEFAULTS, Key::DEFAULTS),
        (Key::ROLES, Key::ROLES),
        (
            &[NoFlag],
            &[
                Short,
                Long,
                NoLong,
                Positional,
                Trailing,
                Unknown,
                Count,
                Implicit,
                AllowHyphenValues,
                Overrides,
            ],
        ),
        (&[NoEnv], &[Env, EnvAlias, EnvKeys]),
        (Key::ROLES, &[Short, Long, Count, Implicit, Arity, Overrides]),
        (&[NoLong], &[Long]),
        (
            &[Flatten, Subcommand, Rest],
            &[
                Rename,
                Alias,
                HiddenAlias,
                DeprecatedAlias,
                EnvAlias,
                Json,
                ParseWith,
                DefaultUnchecked,
            ],
        ),
        (&[Flatten, Subcommand], &[Serde]),
        (&[Subcommand], &[NoFlag, Fallback, Restart]),
        (&[Count], &[Implicit, Arity, ParseWith, Serde, AllowHyphenValues, ValueName, Complete]),
        (&[NoSplit], &[Json]),
        (&[ParseWith], &[Serde, Json, Unit]),
        (&[Fallback], &[ValidateAsync]),
        (&[When], &[WhenAsync]),
        (Key::STEERING, Key::STEERING),
        (Key::STEERING, &[TransformAsync, DefaultAsync, WhenAsync]),
        (&[ConfigValues], Key::DEFAULTS),
        (&[ConfigValues], &[NoFlag, Env, EnvAlias, Append, Fallback]),
        (&[Project], &[NoProject]),
        (&[Shared], &[Subcommand, Trailing, Unknown, Rest]),
        (&[Append], &[DefaultAsync]),
        (&[Secret], &[Flatten, Subcommand]),
    ]
};

/// The attribute on the left means nothing without the one on the right.
const COMPANIONS: &[(Key, Key)] =
    &[(Key::NoLong, Key::Short), (Key::Remainder, Key::Positional), (Key::Terminator, Key::Arity)];

pub fn field(field: &Field, owner: &Ident, errors: &mut Errors) {
    let attributes = &field.attributes;
    if field.is_skipped() {
        let allowed = |key| matches!(key, Key::Skip | Key::Default | Key::DefaultFn);
        return only(attributes, allowed, "a field that says `skip`", errors);
    }
    if field.name.literal.as_deref() == Some("") && !attributes.has(Key::Rename) {
        errors.add(field.span, "this name makes no flag; add `rename`");
    }
    if let Some(message) = attributes.get(Key::Message).filter(|_| !attributes.has_any(Key::CHECKS))
    {
        let checks = "`range`, `len`, `one_of`, `none_of` or `pattern`";
        errors.add(message.span, format!("`message` words the failure of {checks}; add one"));
    }
    not_recursive(field, owner, errors);
    contradictions(attributes, errors);
    for (key, wanted) in COMPANIONS {
        if let Some(alone) = attributes.get(*key).filter(|_| !attributes.has(*wanted)) {
            errors.add(alone.span, format!("`{}` needs `{}` beside it", key.name(), wanted.name()));
        }
    }
    constants(attributes, errors);
    super::features::features(attributes, errors);
    #[cfg(feature = "regex")]
    super::pattern::pattern(attributes, errors);
}

pub fn not_recursive(field: &Field, owner: &Ident, errors: &mut Errors) {
    if field.holds_owner && !field.has_own_parser() {
        let why = "holds itself, so its settings would never end; read this field with `serde`";
        errors.add(field.span, format!("`{owner}` {why}"));
    }
}

/// The compiler would refuse these too, but not say what to write.
fn constants(attributes: &Attributes, errors: &mut Errors) {
    for attribute in attributes.all() {
        let Value::Constant(constant) = &attribute.value else { continue };
        let made_at_run_time = |item: &Constant| match &item.form {
            Form::RunTime(literal) => Some((item.span, literal.clone())),
            _ => None,
        };
        let Some((span, literal)) = constant.leaves().into_iter().find_map(made_at_run_time) else {
            continue;
        };
        let fix = match literal {
            Some(literal) => format!("write just {literal}"),
            None => "write a literal, or a list as `[a, b]`".to_owned(),
        };
        let otherwise = match attribute.key {
            Key::Default => ", or compute it with `default_fn = || …`",
            _ => "",
        };
        errors.add(span, format!("`{}` takes a constant; {fix}{otherwise}", attribute.key.name()));
    }
}

pub fn contradictions(attributes: &Attributes, errors: &mut Errors) {
    let all = attributes.all();
    for (at, later) in all.iter().enumerate() {
        let excludes = |a: Key, b: Key| {
            CONTRADICTIONS.iter().any(|(left, right)| left.contains(&a) && right.contains(&b))
        };
        if let Some(earlier) = all[..at]
            .iter()
            .find(|earlier| excludes(earlier.key, later.key) || excludes(later.key, earlier.key))
        {
            errors.add(
                later.span,
                format!("`{}` contradicts `{}`", later.key.name(), earlier.key.name()),
            );
        }
    }
}
