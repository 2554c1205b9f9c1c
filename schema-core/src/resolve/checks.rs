//! Running the built-in checks at load time, and describing them.

use super::{Reading, Resolver};
use crate::{
    issue::{Absence, Code, Problem, SharedProblem, Span},
    scalar::Scalar,
    shape::{
        AddFact, Check, Constant, Field, Kind, Leaf, Length, ListKind, Parsed, Range, Site, Step,
        Type, leaves, text_of,
    },
    text::{ascii, echo},
    value::Value,
};
use std::collections::HashSet;

/// The code of the checks. Only a field that has some refers to it.
pub struct Checker {
    /// Checks a single value as it is parsed from a text.
    pub(super) single: fn(Parsed, &str, &Leaf<'_>, &Field<'_>) -> Parsed,
    /// Checks the single values in a finished value.
    pub(super) items: fn(&mut Resolver<'_>, &mut Value, &Type<'_>, Reading<'_>),
    /// Checks the number of items in a collection.
    pub(super) length: fn(&mut Resolver<'_>, &mut Value, Reading<'_>),
    /// Gives a fact for each check, for help.
    pub describe: fn(&Field<'_>, AddFact<'_>),
    /// The values of `one_of`, for help and completions. A secret's are withheld.
    pub allowed: fn(&Field<'_>) -> Option<Vec<String>>,
}

impl Checker {
    pub const BUILT_IN: Checker = Checker { single, items, length, describe, allowed };
}

fn single(parsed: Parsed, text: &str, leaf: &Leaf<'_>, field: &Field<'_>) -> Parsed {
    match parsed {
        Ok(value) => test(&value, leaf, field).map(|()| value),
        // A number too large for its type is outside the field's own range too, which says more.
        Err(problem) if problem.code() == Code::OutOfRange => {
            let closed = |check: &&Check<'_>| {
                matches!(check, Check::Range(Range { low: Some(_), high: Some(_), .. }))
            };
            Err(field
                .checks()
                .iter()
                .find(closed)
                .map_or(problem, |range| problem_of(range, leaf, field, "")))
        }
        // The list says more than a foreign parser's refusal, and has a suggestion.
        Err(problem) if field.is_foreign() => {
            let lacks_text = |check: &&Check<'_>| match check {
                Check::OneOf(list) => !names(list).any(|name| name == text),
                _ => false,
            };
            let list = field.checks().iter().find(lacks_text);
            Err(list.map_or(problem, |list| problem_of(list, leaf, field, text)))
        }
        Err(problem) => Err(problem),
    }
}

/// The `one_of` of a foreign type, whose values cannot be compared.
pub(super) fn names<'c>(list: &Constant<'c>) -> impl Iterator<Item = &'c str> {
    list.items().filter_map(|item| match item.scalar()? {
        Scalar::Text(name) => Some(name),
        _ => None,
    })
}

fn items(resolver: &mut Resolver<'_>, value: &mut Value, ty: &Type<'_>, reading: Reading<'_>) {
    let mark = resolver.findings.mark();
    each_single(value, ty, reading.site, reading.secret, &mut |item, leaf, site| {
        if let Err(problem) = test(item, leaf, reading.field) {
            let text = text_of(item, &Type::Leaf(*leaf));
            let draft =
                resolver.draft_about(problem, text, Some(&leaf.kind), Reading { site, ..reading });
            resolver.findings.fail(draft);
        }
    });
    if resolver.findings.mark() != mark {
        *value = Value::Failed;
    }
}

fn length(resolver: &mut Resolver<'_>, value: &mut Value, reading: Reading<'_>) {
    let field = reading.field;
    let found = match (value.plain(), field.plain_type().bare()) {
        (Value::List(items), Type::List(item, ListKind::Set, _)) => {
            let mut names = HashSet::new();
            items
                .iter()
                .filter(|value| text_of(value, item).is_none_or(|name| names.insert(name)))
                .count()
        }
        (Value::List(items), Type::List(..) | Type::Tuple(..)) => items.len(),
        (Value::Map(pairs), _) => pairs.len(),
        _ => return,
    };
    for check in field.checks() {
        let Check::Len(wanted) = *check else { continue };
        *value = match (message(field).map(str::to_owned), reading.given) {
            _ if wanted.admits(found) => continue,
            (message, []) => {
                resolver.missing(message.map_or(Absence::TooFew(wanted), Absence::Stated), reading)
            }
            (Some(message), _) => {
                resolver.refuse(Problem::Stated { code: Code::WrongLength, message }, reading)
            }
            (None, _) => resolver.refuse(Problem::ItemCount { wanted, found }, reading),
        };
    }
}

fn describe(field: &Field<'_>, add: AddFact<'_>) {
    let (ty, unit) = (field.plain_type(), field.extras().unit);
    let leaf = if let Type::Leaf(leaf) = ty.innermost() { leaf } else { &leaves::TEXT };
    for check in field.checks() {
        match check {
            Check::Range(range) => add("range", &span(range, leaf, unit).to_string()),
            // Help says that such a collection is required.
            Check::Len(Length { min: 1, end: None }) if !ty.is_leaf() => {}
            Check::Len(length) => {
                let noun = if ty.is_leaf() { "character" } else { "item" };
                add("length", &length.in_words(noun).to_string())
            }
            Check::NoneOf(refused) if !field.secret => {
                add("not", &refused.shown(leaf, unit).join(", "))
            }
            Check::Pattern(pattern, _) => add("pattern", &echo::escaped(pattern)),
            Check::OneOf(_) | Check::NoneOf(_) => {}
        }
    }
}

fn allowed(field: &Field<'_>) -> Option<Vec<String>> {
    for check in field.checks() {
        match (check, field.plain_type().innermost()) {
            (Check::OneOf(_), _) if field.secret => return Some(Vec::new()),
            (Check::OneOf(list), Type::Leaf(leaf)) => {
                return Some(list.shown(leaf, field.extras().unit));
            }
            _ => {}
        }
    }
    None
}

fn message<'f>(field: &Field<'f>) -> Option<&'f str> {
    field.extras().checks?.message
}

fn each_single(
    value: &Value,
    ty: &Type<'_>,
    site: &Site<'_>,
    secret: bool,
    visit: &mut dyn FnMut(&Value, &Leaf<'_>, &Site<'_>),
) {
    match (value.plain(), ty.bare()) {
        (value, Type::Leaf(leaf)) => visit(value, leaf, site),
        (Value::List(items), list) => {
            for (index, item) in items.iter().enumerate() {
                let Some(ty) = list.item(index) else { break };
                each_single(item, ty, &site.child(Step::Index(index)), secret, visit);
            }
        }
        (Value::Map(pairs), Type::Map(key_type, item_type, _)) => {
            for (index, (key, item)) in pairs.iter().enumerate() {
                let name = text_of(key, key_type).filter(|_| !secret);
                let step = name.as_deref().map_or(Step::Index(index), Step::Key);
                each_single(item, item_type, &site.child(step), secret, visit);
            }
        }
        _ => {}
    }
}

fn test(value: &Value, leaf: &Leaf<'_>, field: &Field<'_>) -> Result<(), SharedProblem> {
    let lossy =
        if let Value::Bytes(bytes) = value.plain() { Some(bytes.to_string_lossy()) } else { None };
    let Some(scalar) = lossy.as_deref().map(Scalar::Text).or_else(|| value.scalar()) else {
        return Ok(());
    };
    let text = if let Scalar::Text(text) = scalar { text } else { "" };
    let read = |constant: Option<Constant<'_>>| {
        leaf.constant(&constant?.scalar()?, field.extras().unit).ok()
    };
    let among = |list: &Constant<'_>| {
        list.items()
            .filter_map(|item| read(Some(item)))
            .any(|item| item.scalar().is_some_and(|item| item.equals(&scalar)))
    };
    for check in field.checks() {
        let admits = match check {
            Check::Range(range) => {
                let (low, high) =
                    (read(range.low).unwrap_or_default(), read(range.high).unwrap_or_default());
                range.admits(low.scalar(), high.scalar(), &scalar)
            }
            Check::Len(length) => {
                !field.plain_type().is_leaf() || length.admits(text.chars().count())
            }
            Check::OneOf(allowed) if field.is_foreign() => {
                names(allowed).any(|name| ascii::equal_folded(name, text))
            }
            Check::OneOf(allowed) => among(allowed),
            Check::NoneOf(refused) => !among(refused),
            Check::Pattern(_, matches) => matches(text),
        };
        if !admits {
            return Err(problem_of(check, leaf, field, text));
        }
    }
    Ok(())
}

fn problem_of(check: &Check<'_>, leaf: &Leaf<'_>, field: &Field<'_>, text: &str) -> SharedProblem {
    let unit = field.extras().unit;
    let problem = match check {
        Check::Range(range) => Problem::OutOfRange(span(range, leaf, unit)).into(),
        Check::Len(length) => Problem::CharacterCount(*length).into(),
        Check::OneOf(_) if field.secret => Problem::NotAmongSecrets.into(),
        Check::OneOf(allowed) => SharedProblem::not_among(
            allowed.shown(leaf, unit),
            if leaf.kind.is_textual() || field.is_foreign() { text } else { "" },
        ),
        Check::NoneOf(_) => Problem::Excluded.into(),
        Check::Pattern(pattern, _) => Problem::PatternMismatch((*pattern).to_owned()).into(),
    };
    match message(field) {
        Some(message) => {
            Problem::Stated { code: problem.code(), message: message.to_owned() }.into()
        }
        None => problem,
    }
}

fn span(range: &Range<'_>, leaf: &Leaf<'_>, unit: Option<&str>) -> Span {
    let show = |bound: Option<Constant<'_>>| {
        Some(echo::escaped(&leaf.show_constant(&bound?.scalar()?, unit)))
    };
    let (high, inclusive) = match (range.high, &leaf.kind) {
        (Some(Constant::Scalar(Scalar::Integer(end))), Kind::Integer(_)) if !range.inclusive => {
            (Some(Constant::Scalar(Scalar::Integer(end.before()))), true)
        }
        _ => (range.high, range.inclusive),
    };
    Span { low: show(range.low), high: show(high), inclusive }
}
