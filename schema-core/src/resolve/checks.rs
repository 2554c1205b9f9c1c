//! Running the built-in checks at load time, and describing them.

use super::{Given, Reading, Resolver, wording::Subject};
use crate::{
    datum::text_of,
    failure::Failure,
    issue::Code,
    scalar::Scalar,
    shape::{
        AddFact, Check, Constant, Field, Kind, Leaf, Length, ListKind, Parsed, Range, Site, Step,
        Type,
    },
    text::{
        ascii,
        compose::{self, concat, counted, when},
        echo,
        index::Names,
    },
    value::Value,
};

/// The code of the checks. Only a field that has some refers to it.
pub struct Checker {
    /// Checks a single value as it is parsed.
    pub(super) single: fn(Parsed, &Leaf<'_>, &Field<'_>) -> Parsed,
    /// Checks the single values in a finished value.
    pub(super) items: fn(&mut Resolver<'_>, &mut Value, &Type<'_>, &Reading<'_>, Option<Given<'_>>),
    /// Checks the number of items in a collection.
    pub(super) length: fn(&mut Resolver<'_>, &mut Value, &Reading<'_>, Option<Given<'_>>),
    /// Gives a fact for each check, for help.
    pub describe: fn(&Field<'_>, AddFact<'_>),
    /// The values of `one_of`, for help and completions. A secret's are withheld.
    pub allowed: fn(&Field<'_>) -> Option<Vec<String>>,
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
    reading: &Reading<'_>,
    given: Option<Given<'_>>,
) {
    let mut whole = true;
    each_single(value, ty, reading.site, reading.secret, &mut |item, leaf, site| {
        if let Err(failure) = test(item, leaf, reading.field) {
            let text = text_of(item, &Type::Leaf(*leaf));
            resolver.refuse(
                &failure,
                &Subject::new(text, Some(&leaf.kind), reading.secret, given),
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
    reading: &Reading<'_>,
    given: Option<Given<'_>>,
) {
    let field = reading.field;
    let count = match (value.plain(), field.plain_type().bare()) {
        (Value::List(items), Type::List(item, ListKind::Set)) => {
            let (mut names, mut count) = (Names::default(), 0);
            for value in items {
                count += usize::from(text_of(value, item).is_none_or(|name| names.insert(&name)));
            }
            count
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
        let message = match (message(field), given) {
            (Some(message), _) => message.to_owned(),
            (None, None) => concat(&["missing; it needs ", &wanted]),
            (None, Some(_)) => format!("needs {wanted}, not {count}"),
        };
        *value = match given {
            None => resolver.missing(reading, &message),
            Some(given) => resolver.refuse_place(Code::WrongLength, &message, given, reading.site),
        };
    }
}

fn describe(field: &Field<'_>, add: AddFact<'_>) {
    let (ty, unit) = (field.plain_type(), field.extras().unit);
    let leaf = if let Type::Leaf(leaf) = ty.innermost() { leaf } else { &crate::leaves::TEXT };
    for check in field.checks() {
        match check {
            Check::Range(range) => add("range", &range_words(range, leaf, unit, ("", " to "))),
            Check::Len(length) => add(
                "length",
                &length_words(length, if ty.is_leaf() { "character" } else { "item" }),
            ),
            Check::NoneOf(refused) if !field.secret => {
                add("not", &compose::joined(&refused.shown(leaf, unit), ", "))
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
        leaf.constant(&constant?.scalar()?, field.extras().unit).ok()
    };
    let among = |list: &Constant<'_>| {
        for item in list.items() {
            if let Some(item) = read(Some(item))
                && matches!(item.scalar(), Some(item) if item.equals(&scalar))
            {
                return true;
            }
        }
        false
    };
    for check in field.checks() {
        let admits = match check {
            Check::Range(range) => {
                let (low, high) =
                    (read(range.low).unwrap_or_default(), read(range.high).unwrap_or_default());
                range.admits(low.scalar(), high.scalar(), &scalar)
            }
            Check::Len(length) => {
                !field.plain_type().is_leaf() || length.admits(ascii::char_count(text))
            }
            Check::OneOf(allowed) => among(allowed),
            Check::NoneOf(refused) => !among(refused),
            Check::Pattern(_, matches) => matches(text),
        };
        if !admits {
            return Err(failure_of(check, leaf, field, text));
        }
    }
    Ok(())
}

fn failure_of(check: &Check<'_>, leaf: &Leaf<'_>, field: &Field<'_>, text: &str) -> Box<Failure> {
    let unit = field.extras().unit;
    let failure = match check {
        Check::Range(range) => {
            let words = range_words(range, leaf, unit, ("between ", " and "));
            let verb = if words.starts_with("between") { "is not" } else { "must be" };
            Failure::new(Code::OutOfRange, format_args!("{verb} {words}"))
        }
        Check::Len(length) => Failure::new(
            Code::WrongLength,
            format_args!("must have {}", length_words(length, "character")),
        ),
        Check::OneOf(_) if field.secret => {
            Failure::new(Code::NotAllowed, "is not one of the allowed values")
        }
        Check::OneOf(allowed) => {
            Failure::not_among(&allowed.shown(leaf, unit), when(leaf.kind.is_textual(), text))
        }
        Check::NoneOf(_) => Failure::new(Code::NotAllowed, "is not allowed"),
        Check::Pattern(pattern, _) => Failure::new(
            Code::PatternMismatch,
            format_args!("does not match {}", echo::escaped(pattern)),
        ),
    };
    match message(field) {
        Some(message) => Failure::complete(failure.code, message),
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
        (min, None) => format!("at least {}", counted(min, noun)),
        (min, Some(max)) if min == max => counted(max, noun).to_string(),
        (0, Some(max)) => format!("at most {}", counted(max, noun)),
        (min, Some(max)) => format!("{min} to {max} {noun}s"),
    }
}
