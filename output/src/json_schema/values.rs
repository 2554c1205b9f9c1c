//! The schema of a value, with its field's checks.

use super::{
    Entries, allow_null, allow_type, member, names, put,
    table::{self, Table},
};
use crate::defaults;
use confshape_core::{
    scalar::{Bounds, Scalar},
    shape::{
        Check, Choice, Constant, DateFormat, DefaultValue, Field, Kind, Leaf, ListKind, Record,
        Site, Step, Tagged, Tagging, Type,
    },
    value::Datum,
};

/// `owners` are the fields whose checks apply; `whole` says that this is the last owner's whole value.
pub fn value(ty: &Type<'_>, owners: &[&Field<'_>], site: &Site<'_>, whole: bool) -> Entries {
    let mut members = Entries::new();
    let item = |ty: &Type<'_>, step| {
        let mut members = value(ty, owners, &site.child(step), false);
        if ty.is_optional() || matches!(step, Step::Key(_)) {
            allow_null(&mut members);
        }
        Datum::Map(members)
    };
    match *ty {
        Type::Optional(inner) | Type::Secret(inner) => return value(inner, owners, site, whole),
        Type::Wrapped(inner, _) => {
            return value(inner.ty, &[owners, &[inner]].concat(), site, true);
        }
        Type::Leaf(leaf) => return single(&leaf, owners),
        Type::List(inner, ..) => {
            put(&mut members, "type", "array");
            put(&mut members, "items", item(inner, Step::AnyIndex));
        }
        Type::Tuple(items, _) => {
            put(&mut members, "type", "array");
            put(
                &mut members,
                "prefixItems",
                Datum::List(items.iter().map(|inner| item(inner, Step::AnyIndex)).collect()),
            );
        }
        Type::Map(_, inner, _) => {
            put(&mut members, "type", "object");
            put(&mut members, "additionalProperties", item(inner, Step::Key("")));
        }
        Type::Tagged(tagged) if tagged.tagging == Tagging::ByFit => return untagged(tagged, site),
        Type::Section(_) | Type::Tagged(_) | Type::Commands(_) => {
            let mut table = Table::default();
            table.inside(ty, site);
            table.finish(&mut members, ty.serde_keys(site).unwrap_or(table::strictness(site)));
        }
    }
    if let Type::Tagged(tagged) = ty {
        allow_type(&mut members, "string");
        if let Some(Datum::List(conditions)) = member(&mut members, "allOf") {
            conditions.push(table::bare_kinds(tagged, site));
        }
    } else if !ty.is_section() && owners.iter().any(|owner| owner.extras().delimiter.is_some()) {
        allow_type(&mut members, "string");
    }
    if let Some(len) = ty.fixed_len() {
        lengths(&mut members, "Items", len, Some(len + 1));
    }
    for check in owners.last().filter(|_| whole).into_iter().flat_map(|owner| owner.checks()) {
        match (check, ty) {
            // Repeats do not count in a set, and a map's other keys may come from elsewhere.
            (Check::Len(length), Type::List(_, ListKind::Set, _)) => {
                lengths(&mut members, "Items", length.min, None)
            }
            (Check::Len(length), Type::Map(..)) => {
                lengths(&mut members, "Properties", 0, length.end)
            }
            (Check::Len(length), _) => lengths(&mut members, "Items", length.min, length.end),
            _ => {}
        }
    }
    members
}

fn untagged(tagged: &Tagged<'_>, site: &Site<'_>) -> Entries {
    let variant = |(choice, record): (&Choice<'_>, &Record<'_>)| {
        let site = site.child(Step::Variant(choice.name));
        Datum::Map(match record.fields {
            [] => vec![("enum".to_owned(), Datum::from_iter(names(choice)))],
            [only] if record.transparent => {
                value(only.ty, &[only], &site.child(Step::Field(only)), true)
            }
            _ => value(&Type::Section(record), &[], &site, true),
        })
    };
    let null = Datum::object([("type", Datum::text("null"))]);
    let variants = tagged.choices().iter().zip(tagged.variants).map(variant).chain([null]);
    vec![("anyOf".to_owned(), Datum::List(variants.collect()))]
}

fn single(leaf: &Leaf<'_>, owners: &[&Field<'_>]) -> Entries {
    let mut members = Entries::new();
    let unit = owners.iter().rev().find_map(|owner| owner.extras().unit);
    let types: &[&str] = match leaf.kind {
        Kind::Bool => &["boolean"],
        Kind::Integer(_) => &["integer"],
        Kind::Float { .. } => &["number"],
        Kind::Duration | Kind::Size => &["string", "number"],
        Kind::Foreign | Kind::Custom => &["string", "number", "boolean"],
        Kind::Data => return members,
        _ => &["string"],
    };
    put(&mut members, "type", types[0]);
    types[1..].iter().for_each(|name| allow_type(&mut members, name));
    match leaf.kind {
        Kind::Integer(bounds) => integer_bounds(&mut members, bounds),
        Kind::Char => lengths(&mut members, "Length", 1, Some(2)),
        Kind::Duration if unit.is_none() => {
            put(&mut members, "pattern", r"^\s*(0|([0-9_.]+\s*[A-Za-zµμ]+\s*)+|[Pp][0-9Tt].*)$");
            // Only zero needs no unit.
            put(&mut members, "minimum", Datum::Number("0".to_owned()));
            put(&mut members, "maximum", Datum::Number("0".to_owned()));
        }
        Kind::Duration => put(&mut members, "pattern", r"^\s*([0-9.]|[Pp][0-9Tt])"),
        Kind::Size => put(&mut members, "pattern", r"^\s*[0-9.]"),
        Kind::Date(DateFormat::Date) => put(&mut members, "format", "date"),
        Kind::Address(family) if !family.port && !family.v6 => put(&mut members, "format", "ipv4"),
        Kind::Choice(choices) => {
            put(&mut members, "enum", Datum::from_iter(choices.iter().flat_map(names)));
        }
        _ => {}
    }
    // After a transform or a fallback, the checks no longer say what the file may hold.
    let is_direct = |owner: &&&Field<'_>| {
        owner.extras().hooks.is_none_or(|hooks| {
            hooks.transforms.is_empty() && matches!(hooks.fallback, DefaultValue::None)
        })
    };
    for owner in owners.iter().filter(is_direct) {
        owner.checks().iter().for_each(|check| constrain(&mut members, check, leaf, owner));
    }
    members
}

fn constrain(members: &mut Entries, check: &Check<'_>, leaf: &Leaf<'_>, owner: &Field<'_>) {
    let datum =
        |constant: Constant<'_>| defaults::of_constant(&constant, &Type::Leaf(*leaf), owner);
    let list = |list: &Constant<'_>| Datum::List(list.items().map(datum).collect());
    let has_one_spelling = !matches!(leaf.kind, Kind::Duration | Kind::Size) && !owner.secret;
    match check {
        Check::Range(range) if matches!(leaf.kind, Kind::Integer(_) | Kind::Float { .. }) => {
            let high = if range.inclusive { "maximum" } else { "exclusiveMaximum" };
            for (key, bound) in [("minimum", range.low), (high, range.high)] {
                let is_finite = |bound: &Constant<'_>| match bound {
                    Constant::Scalar(Scalar::Float(value)) => value.is_finite(),
                    _ => true,
                };
                bound
                    .filter(is_finite)
                    .into_iter()
                    .for_each(|bound| put(members, key, datum(bound)));
            }
        }
        Check::Len(length) if owner.ty.is_leaf() => {
            lengths(members, "Length", length.min, length.end)
        }
        Check::OneOf(allowed) if has_one_spelling => put(members, "enum", list(allowed)),
        Check::NoneOf(refused) if has_one_spelling => {
            put(members, "not", Datum::object([("enum", list(refused))]))
        }
        #[cfg(feature = "regex")]
        Check::Pattern(pattern, _) => {
            if let Some(pattern) = super::pattern::translate(pattern) {
                put(members, "pattern", Datum::Text(pattern));
            }
        }
        _ => {}
    }
}

fn integer_bounds(members: &mut Entries, bounds: &Bounds) {
    // Editors hold numbers as doubles, which cannot tell larger bounds from their neighbours.
    for (key, bound) in [("minimum", bounds.min), ("maximum", bounds.max)] {
        if bound.magnitude() < 1 << 53 {
            put(members, key, Datum::Number(bound.to_string()));
        }
    }
    if !bounds.zero && bounds.min.is_negative() {
        put(members, "not", Datum::object([("const", Datum::Number("0".to_owned()))]));
    }
}

fn lengths(members: &mut Entries, noun: &str, min: usize, end: Option<usize>) {
    let bounds =
        [("min", Some(min).filter(|min| *min > 0)), ("max", end.map(|end| end.saturating_sub(1)))];
    for (side, bound) in bounds {
        bound.into_iter().for_each(|bound| {
            put(members, &format!("{side}{noun}"), Datum::Number(bound.to_string()))
        });
    }
}
