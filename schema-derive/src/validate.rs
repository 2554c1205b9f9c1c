//! The mistakes that show in the tokens alone. Each rule is one function.

use crate::{
    attributes::{Attribute, Attributes, Key},
    code::trees,
    errors::Errors,
    model::{self, Body, Field, Model, Payload, Variant},
    names::{self, Suggestion},
    syntax::{Expression, Look, is_mark, is_word},
};
use proc_macro::{Ident, TokenTree};

pub fn model(model: &Model<'_>, errors: &mut Errors) {
    if !model.generics.parameters.is_empty() {
        errors.add(
            model.ident.span(),
            "`Schema` cannot be derived for a generic type, whose defaults could not be checked",
        );
    }
    program(&model.attributes, errors);
    match &model.body {
        Body::Struct(fields) => record(fields, &model.attributes, model.ident, errors),
        Body::Newtype(inner) => {
            groups(&[], &model.attributes, errors);
            errors.about(&inner.name, |errors| {
                field(inner, model.ident, errors);
                only(
                    &inner.attributes,
                    NEWTYPE,
                    "the inside of a newtype; put it on the field that holds the newtype",
                    errors,
                );
            });
        }
        Body::Enum(variants) => {
            if variants.is_empty() {
                errors.add(model.ident.span(), "an enum with no variants cannot be a setting");
            }
            groups(&[], &model.attributes, errors);
            for each in variants {
                variant(each, model.ident, errors);
            }
            distinct_variants(variants, errors);
        }
    }
}

/// Each attribute on the left excludes those on the right.
const CONTRADICTIONS: &[(&[Key], &[Key])] = {
    use Key::*;
    &[
        (Key::DEFAULTS, Key::DEFAULTS),
        (Key::ROLES, Key::ROLES),
        (
            &[NoFlag],
            &[Short, Long, Positional, Trailing, Unknown, Count, Implicit, AllowHyphenValues],
        ),
        (&[NoEnv], &[Env, EnvAlias]),
        (Key::ROLES, &[Short, Long, Count, Implicit, Arity]),
        (
            &[Flatten, Subcommand, Rest],
            &[Rename, Alias, DeprecatedAlias, EnvAlias, Json, ParseWith, DefaultUnchecked],
        ),
        (&[Flatten, Subcommand], &[Serde]),
        (&[Subcommand], &[NoFlag, Fallback]),
        (&[Count], &[Implicit, Arity, ParseWith, Serde, AllowHyphenValues, ValueName]),
        (&[Implicit], &[Arity]),
        (&[ParseWith], &[Serde, Json, Unit]),
        (&[Fallback], &[ValidateAsync]),
    ]
};

/// What describes a value rather than a setting.
const NEWTYPE: &[Key] = {
    use Key::*;
    &[
        Default,
        DefaultFn,
        DefaultUnchecked,
        Unit,
        Delimiter,
        Range,
        Len,
        OneOf,
        NoneOf,
        Pattern,
        Message,
        ParseWith,
        Serde,
        Transform,
        Validate,
        ValidateWith,
        ValidateAsync,
        Fallback,
        ResolvePath,
    ]
};

fn program(attributes: &Attributes, errors: &mut Errors) {
    let choices: [(Key, &[&str]); 3] = [
        (Key::UnknownEnv, &["warn", "deny", "ignore"]),
        (Key::UnknownArgs, &["deny", "ignore"]),
        (Key::UnknownKeys, &["deny", "warn", "ignore"]),
    ];
    for (key, words) in choices {
        if let Some(attribute) =
            attributes.get(key).filter(|given| !words.contains(&&*given.text().unwrap_or_default()))
        {
            errors.add(
                attribute.span,
                format!("`{}` is one of \"{}\"", key.name(), words.join("\", \"")),
            );
        }
    }
    if let Some(profile) = attributes.get(Key::ProfileEnv).filter(|_| !attributes.has(Key::Dotenv))
    {
        errors.add(profile.span, "`profile_env` picks a .env file, so it needs `dotenv`");
    }
    spellings(attributes, errors);
}

fn variant(variant: &Variant, owner: &Ident, errors: &mut Errors) {
    let attributes = &variant.attributes;
    errors.about(&names::plain(&variant.ident), |errors| {
        for name in attributes.among(&[Key::Rename, Key::Alias]) {
            let text = name.text().unwrap_or_default();
            if text.is_empty() || text.trim() != text || text.chars().any(char::is_control) {
                let rule = "cannot be empty, or have blanks around it or control characters in it";
                errors.add(name.span, format!("a variant's name {rule}"));
            }
        }
        match &variant.payload {
            Payload::Fields(_) if attributes.has(Key::External) => {
                errors.add(
                    variant.ident.span(),
                    "an `external` variant holds one list, as `Other(Vec<OsString>)`",
                );
            }
            Payload::Fields(_) => {}
            Payload::Type(inner) | Payload::External(inner) => {
                only(
                    &inner.attributes,
                    &[],
                    "the inside of a variant; give the variant named fields",
                    errors,
                );
                groups(&[], attributes, errors);
            }
        }
    });
    match &variant.payload {
        Payload::Fields(fields) => record(fields, attributes, owner, errors),
        Payload::Type(inner) | Payload::External(inner) => not_recursive(inner, owner, errors),
    }
}

fn distinct_variants(variants: &[Variant], errors: &mut Errors) {
    let (mut seen, mut has_external) = (Vec::<(String, &Ident)>::new(), false);
    for variant in variants {
        for name in variant.spellings() {
            let mut folded = String::new();
            for letter in name.chars() {
                folded.push(if letter == '_' { '-' } else { letter.to_ascii_lowercase() });
            }
            if let Some((_, first)) = seen.iter().find(|(earlier, _)| *earlier == folded) {
                errors.add(
                    variant.ident.span(),
                    format!("`{first}` and `{}` both have the name \"{name}\"", variant.ident),
                );
            }
            seen.push((folded, &variant.ident));
        }
        if let Some(external) = variant.attributes.get(Key::External)
            && std::mem::replace(&mut has_external, true)
        {
            errors.add(external.span, "only one variant can be `external`");
        }
    }
}

fn record(fields: &[Field], attributes: &Attributes, owner: &Ident, errors: &mut Errors) {
    groups(fields, attributes, errors);
    for each in fields {
        errors.about(&each.written(), |errors| {
            field(each, owner, errors);
            relations(each, fields, errors);
        });
    }
}

fn field(field: &Field, owner: &Ident, errors: &mut Errors) {
    let attributes = &field.attributes;
    if field.is_skipped() {
        return only(
            attributes,
            &[Key::Skip, Key::Default, Key::DefaultFn],
            "a field that says `skip`",
            errors,
        );
    }
    if field.name.is_empty() && !attributes.has(Key::Rename) {
        errors.add(field.span, "this name makes no flag; add `rename`");
    }
    if let Some(message) =
        attributes.get(Key::Message).filter(|_| attributes.among(Key::CHECKS).is_empty())
    {
        errors.add(message.span, "`message` words the failure of `range`, `len`, `one_of`, `none_of` or `pattern`; add one");
    }
    not_recursive(field, owner, errors);
    contradictions(attributes, errors);
    spellings(attributes, errors);
    features(attributes, errors);
    pattern(attributes, errors);
}

fn only(attributes: &Attributes, allowed: &[Key], place: &str, errors: &mut Errors) {
    for attribute in attributes.all() {
        if allowed.contains(&attribute.key) {
            continue;
        }
        errors.add(attribute.span, format!("`{}` has no meaning on {place}", attribute.key.name()));
    }
}

fn not_recursive(field: &Field, owner: &Ident, errors: &mut Errors) {
    fn mentions(tokens: &[TokenTree], owner: &str) -> bool {
        // After `::` it is another type of the same name, and before `::` it only leads to a constant.
        let in_path = |at: usize| tokens.get(at).is_some_and(|token| is_mark(token, ':'));
        for (at, token) in tokens.iter().enumerate() {
            let is_mention = match token {
                TokenTree::Group(group) => mentions(&trees(group.stream()), owner),
                word => is_word(word, owner) && !in_path(at.wrapping_sub(1)) && !in_path(at + 1),
            };
            if is_mention {
                return true;
            }
        }
        false
    }
    if field.attributes.among(&[Key::Serde, Key::ParseWith]).is_empty()
        && mentions(&field.ty.0, &owner.to_string())
    {
        let why = "holds itself, so its settings would never end; read this field with `serde`";
        errors.add(field.span, format!("`{owner}` {why}"));
    }
}

fn contradictions(attributes: &Attributes, errors: &mut Errors) {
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

fn spellings(attributes: &Attributes, errors: &mut Errors) {
    for attribute in attributes.all() {
        let in_name = |letter: char| letter.is_alphanumeric() || matches!(letter, '-' | '_');
        let complaint = match (attribute.key, attribute.values.first().map(Expression::look)) {
            (
                Key::Rename | Key::Alias | Key::DeprecatedAlias | Key::Long,
                Some(Look::Text(name)),
            ) if name.is_empty()
                || matches!(name.as_bytes(), [b'-' | b'_', ..])
                || !name.chars().all(in_name) =>
            {
                "is a name of letters, digits, `-` and `_`, with no dash in front"
            }
            (
                Key::Env | Key::EnvAlias | Key::ProfileEnv | Key::EnvPrefix,
                Some(Look::Text(name)),
            ) if (name.is_empty() && attribute.key != Key::EnvPrefix)
                || !name.chars().all(|letter| letter == '.' || in_name(letter)) =>
            {
                "is a variable's name of letters, digits and `_`"
            }
            (Key::Short, Some(Look::Char(letter)))
                if matches!(letter, '-' | '=' | '\'' | '"' | '\\' | '`' | '$')
                    || letter.is_whitespace()
                    || letter.is_control() =>
            {
                "cannot be a dash, `=`, `$`, a quote, a backslash or a blank"
            }
            (Key::Name | Key::Dotenv | Key::ValueName, Some(Look::Text(name)))
                if name.is_empty() || name.chars().any(char::is_control) =>
            {
                "cannot be empty or hold control characters"
            }
            _ => continue,
        };
        errors.add(attribute.span, format!("`{}` {complaint}", attribute.key.name()));
    }
}

fn features(attributes: &Attributes, errors: &mut Errors) {
    let needs = [
        (Key::ConfigFile, cfg!(feature = "files"), "one of the features `toml`, `json` and `yaml`"),
        (Key::Json, cfg!(feature = "json"), "the feature `json`"),
        (Key::Serde, cfg!(feature = "serde"), "the feature `serde`"),
        (Key::Pattern, cfg!(feature = "regex"), "the feature `regex`"),
    ];
    for (key, enabled, feature) in needs {
        if let Some(attribute) = attributes.get(key).filter(|_| !enabled) {
            errors.add(attribute.span, format!("`{}` needs {feature} of confshape", key.name()));
        }
    }
}

#[cfg(feature = "regex")]
fn pattern(attributes: &Attributes, errors: &mut Errors) {
    let Some(attribute) = attributes.get(Key::Pattern) else { return };
    let regex = match regex::Regex::new(&attribute.text().unwrap_or_default()) {
        Ok(regex) => regex,
        Err(error) => {
            return errors
                .add(attribute.span, format!("`pattern` is not a regular expression: {error}"));
        }
    };
    // A hook may change what a text stands for before the pattern sees it.
    let implicit: &[Key] = if attributes.among(&[Key::ParseWith, Key::Transform]).is_empty() {
        &[Key::Implicit]
    } else {
        &[]
    };
    for given in attributes.among(&[&[Key::Default, Key::Fallback], implicit].concat()) {
        let Some(value) = given.values.first().map(Expression::unwrapped) else { continue };
        let items = if let Look::List(items) = value.look() { items } else { vec![value] };
        for item in items {
            let Look::Text(text) = item.look() else { continue };
            // The tokens do not say whether the field is a list, whose default may be written `a,b`.
            let delimiter = match attributes.value(Key::Delimiter).map(Expression::look) {
                Some(Look::Char(delimiter)) => delimiter,
                _ => ',',
            };
            if !regex.is_match(&text)
                && !text.split(delimiter).all(|part| regex.is_match(part.trim()))
            {
                errors.add(item.span, format!("the {} does not match `pattern`", given.key.name()));
            }
        }
    }
}

#[cfg(not(feature = "regex"))]
fn pattern(_: &Attributes, _: &mut Errors) {}

fn relations(field: &Field, fields: &[Field], errors: &mut Errors) {
    let related = field.attributes.among(&[Key::Requires, Key::ConflictsWith]);
    for (at, attribute) in related.iter().enumerate() {
        members(attribute, fields, errors);
        let other = attribute.values[0].name();
        if other == field.written() {
            errors
                .add(attribute.span, format!("`{}` names the field itself", attribute.key.name()));
        } else if related[..at]
            .iter()
            .any(|earlier| earlier.key != attribute.key && earlier.values[0].name() == other)
        {
            errors.add(attribute.span, "it both requires and conflicts with the same field");
        }
    }
}

fn groups(fields: &[Field], attributes: &Attributes, errors: &mut Errors) {
    for group in attributes.among(Key::GROUPS) {
        members(group, fields, errors);
        if group.values.len() < 2 {
            errors.add(group.span, format!("`{}` needs at least two fields", group.key.name()));
        }
        for (at, again) in group.values.iter().enumerate() {
            if group.values[..at].iter().any(|earlier| earlier.name() == again.name()) {
                errors.add(
                    again.span,
                    format!("`{}` names `{}` twice", group.key.name(), again.name()),
                );
            }
        }
    }
}

fn members(rule: &Attribute, fields: &[Field], errors: &mut Errors) {
    for member in &rule.values {
        let name = member.name();
        if model::position(fields, &name).is_some() {
            continue;
        }
        let mut suggestion = Suggestion::to(&name);
        for field in fields {
            if !field.is_skipped() {
                suggestion.offer(&field.written());
            }
        }
        errors.add(
            member.span,
            format!(
                "`{}` names `{name}`, which is no setting here{}",
                rule.key.name(),
                suggestion.question
            ),
        );
    }
}
