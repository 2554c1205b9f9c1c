//! Running the built-in checks at load time, and describing them.

use super::{Given, Reading, Resolver, wording::Subject};
use crate::{
    datum::text_of,
    issue::{Code, Failure},
    scalar::Scalar,
    shape::{
        Check, Constant, Field, Kind, Leaf, Length, ListKind, Parsed, Range, Site, Step, Type,
    },
    text::{echo, suggest::Nearest},
    value::Value,
};

/// The code of the checks. Only a field that has some refers to it.
pub struct Checker {
    /// Checks a single value as it is parsed.
    pub(super) single: fn(Parsed, &Leaf<'_>, &Field<'_>) -> Parsed,
    /// Checks the single values in a finished value.
    pub(super) items:
        fn(&mut Resolver<'_>, &mut Value, &Type<'_>, Reading<'_>, &Site<'_>, Option<Given<'_>>),
    /// Checks the number of items in a collection.
    pub(super) length: fn(&mut Resolver<'_>, &mut Value, Reading<'_>, &Site<'_>, Option<Given<'_>>),
    /// A label and a text for each check, for help.
    pub describe: fn(&Field<'_>) -> Vec<(&'static str, String)>,
    /// The values of `one_of`, for help and completions.
    pub allowed: fn(&Field<'_>) -> Vec<String>,
}

impl Checker {
    pub const BUILT_IN: Checker = Checker { single, items, length, describe, allowed };
}

fn single(parsed: Parsed, leaf: &Leaf<'_>, field: &Field<'_>) -> Parsed {
    match parsed {
        Ok(value) => test(&value, leaf, field).map(|()| value),
        // A number too large for its type is outside the field's own range too, which says more.
        Err(failure) if failure.code == Code::OutOfRange => {
            let closed = |check: &&Check<'_>| {
                matches!(check, Check::Range(Range { low: Some(_), high: Some(_), .. }))
            };
            Err(field
                .checks()
                .iter()
                .find(closed)
                .map_or(failure, |range| failure_of(range, leaf, field, "")))
        }
        Err(failure) => Err(failure),
    }
}

fn items(
    resolver: &mut Resolver<'_>,
    value: &mut Value,
    ty: &Type<'_>,
    reading: Reading<'_>,
    site: &Site<'_>,
    given: Option<Given<'_>>,
) {
    let mut whole = true;
    each_single(value, ty, site, reading.secret, &mut |item, leaf, site| {
        if let Err(failure) = test(item, leaf, reading.field) {
            let text = text_of(item, &Type::Leaf(*leaf));
            resolver.refuse(
                &failure,
                Subject::new(text, Some(&leaf.kind), reading.secret, given),
                site,
            );
            whole = false;
        }
    });
    if !whole {
        *value = Value::Failed;
    }
}

fn length(
    resolver: &mut Resolver<'_>,
    value: &mut Value,
    reading: Reading<'_>,
    site: &Site<'_>,
    given: Option<Given<'_>>,
) {
    let field = reading.field;
    let count = match (value.plain(), field.plain_type().bare()) {
        (Value::List(items), Type::List(item, ListKind::Set)) => {
            let names: Vec<_> = items.iter().map(|value| text_of(value, item)).collect();
            let unnamed = names.iter().filter(|name| name.is_none()).count();
            unnamed + names.iter().flatten().collect::<std::collections::BTreeSet<_>>().len()
        }
        (Value::List(items), Type::List(..) | Type::Tuple(_)) => items.len(),
        (Value::Map(pairs), _) => pairs.len(),
        _ => return,
    };
    for check in field.checks() {
        let Check::Len(length) = check else { continue };
        if length.admits(count) {
            continue;
        }
        let wanted = length_words(length, "item");
        let message = field.extras.checks.and_then(|checks| checks.message).map(str::to_owned);
        match given {
            None => {
                _ = resolver.missing(
                    site,
                    &message.unwrap_or_else(|| format!("missing; it needs {wanted}")),
                )
            }
            Some(given) => {
                let message = message.unwrap_or_else(|| format!("needs {wanted}, not {count}"));
                resolver.refuse(
                    &Failure::complete(Code::WrongLength, message),
                    Subject::place(given),
                    site,
                );
            }
        }
        *value = Value::Failed;
    }
}

fn describe(field: &Field<'_>) -> Vec<(&'static str, String)> {
    let ty = field.plain_type();
    let leaf = if let Type::Leaf(leaf) = ty.innermost() { leaf } else { &crate::leaves::TEXT };
    let unit = field.extras.unit;
    let describe = |check: &Check<'_>| match check {
        Check::Range(range) => Some(("range", range_words(range, leaf, unit, ("", " to ")))),
        Check::Len(length) => {
            Some(("length", length_words(length, if ty.is_leaf() { "character" } else { "item" })))
        }
        Check::OneOf(_) => None,
        Check::NoneOf(_) if field.secret => None,
        Check::NoneOf(refused) => Some(("not", refused.shown(leaf, unit).join(", "))),
        Check::Pattern(pattern, _) => Some(("pattern", echo::escaped(pattern))),
    };
    field.checks().iter().filter_map(describe).collect()
}

fn allowed(field: &Field<'_>) -> Vec<String> {
    let (Type::Leaf(leaf), false) = (field.plain_type().innermost(), field.secret) else {
        return Vec::new();
    };
    let values = |check: &Check<'_>| {
        if let Check::OneOf(list) = check {
            Some(list.shown(leaf, field.extras.unit))
        } else {
            None
        }
    };
    field.checks().iter().find_map(values).unwrap_or_default()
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
        (Value::Map(pairs), Type::Map(key_type, item_type)) => {
            for (index, (key, item)) in pairs.iter().enumerate() {
                let name = text_of(key, key_type).filter(|_| !secret);
                let step = name.as_deref().map_or(Step::Index(index), Step::Key);
                each_single(item, item_type, &site.child(step), secret, visit);
            }
        }
        _ => {}
    }
}

fn test(value: &Value, leaf: &Leaf<'_>, field: &Field<'_>) -> Result<(), Box<Failure>> {
    let lossy =
        if let Value::Bytes(bytes) = value.plain() { Some(bytes.to_string_lossy()) } else { None };
    let Some(scalar) = lossy.as_deref().map(Scalar::Text).or_else(|| value.scalar()) else {
        return Ok(());
    };
    let text = if let Scalar::Text(text) = scalar { text } else { "" };
    let read = |constant: Option<Constant<'_>>| {
        leaf.constant(&constant?.scalar()?, field.extras.unit).ok()
    };
    let among = |list: &Constant<'_>| {
        list.items()
            .filter_map(|item| read(Some(item)))
            .any(|item| item.scalar().is_some_and(|item| item.equals(&scalar)))
    };
    let admits = |check: &&Check<'_>| match check {
        Check::Range(range) => {
            let (low, high) = (read(range.low), read(range.high));
            range.admits(
                low.as_ref().and_then(Value::scalar),
                high.as_ref().and_then(Value::scalar),
                &scalar,
            )
        }
        Check::Len(length) => !field.plain_type().is_leaf() || length.admits(text.chars().count()),
        Check::OneOf(allowed) => among(allowed),
        Check::NoneOf(refused) => !among(refused),
        Check::Pattern(_, matches) => matches(text),
    };
    field
        .checks()
        .iter()
        .find(|check| !admits(check))
        .map_or(Ok(()), |check| Err(failure_of(check, leaf, field, text)))
}

fn failure_of(check: &Check<'_>, leaf: &Leaf<'_>, field: &Field<'_>, text: &str) -> Box<Failure> {
    let unit = field.extras.unit;
    let failure = match check {
        Check::Range(range) => {
            let words = range_words(range, leaf, unit, ("between ", " and "));
            let verb = if words.starts_with("between") { "is not" } else { "must be" };
            Failure::new(Code::OutOfRange, format!("{verb} {words}"))
        }
        Check::Len(length) => Failure::new(
            Code::WrongLength,
            format!("must have {}", length_words(length, "character")),
        ),
        Check::OneOf(_) if field.secret => {
            Failure::new(Code::NotAllowed, "is not one of the allowed values")
        }
        Check::OneOf(allowed) => {
            let names = allowed.shown(leaf, unit);
            let mut nearest = Nearest::to(text);
            names.iter().filter(|_| leaf.kind.is_textual()).for_each(|name| nearest.offer(name));
            Failure::new(Code::NotAllowed, format!("is not one of {}", echo::listed(&names, "or")))
                .detail(nearest.question())
        }
        Check::NoneOf(_) => Failure::new(Code::NotAllowed, "is not allowed"),
        Check::Pattern(pattern, _) => Failure::new(
            Code::PatternMismatch,
            format!("does not match {}", echo::escaped(pattern)),
        ),
    };
    match field.extras.checks.and_then(|checks| checks.message) {
        Some(message) => Failure::complete(failure.code, message.to_owned()),
        None => failure,
    }
}

/// `closed` holds the words before and between the two ends of a closed range.
fn range_words(
    range: &Range<'_>,
    leaf: &Leaf<'_>,
    unit: Option<&str>,
    closed: (&str, &str),
) -> String {
    let show = |bound: Option<Constant<'_>>| {
        Some(echo::escaped(&leaf.show_constant(&bound?.scalar()?, unit)))
    };
    let (high, inclusive) = match (range.high, &leaf.kind) {
        (Some(Constant::Scalar(Scalar::Integer(end))), Kind::Integer(_)) if !range.inclusive => {
            (Some(Constant::Scalar(Scalar::Integer(end.before()))), true)
        }
        _ => (range.high, range.inclusive),
    };
    match (show(range.low), show(high)) {
        (Some(low), Some(high)) if inclusive => format!("{}{low}{}{high}", closed.0, closed.1),
        (Some(low), Some(high)) => format!("at least {low} and below {high}"),
        (Some(low), None) => format!("at least {low}"),
        (None, Some(high)) if inclusive => format!("at most {high}"),
        (None, Some(high)) => format!("below {high}"),
        (None, None) => "any value".to_owned(),
    }
}

fn length_words(length: &Length, noun: &str) -> String {
    match (length.min, length.end.map(|end| end.saturating_sub(1))) {
        (min, None) => format!("at least {}", echo::counted(min, noun)),
        (min, Some(max)) if min == max => echo::counted(max, noun),
        (0, Some(max)) => format!("at most {}", echo::counted(max, noun)),
        (min, Some(max)) => format!("{min} to {max} {noun}s"),
    }
}
