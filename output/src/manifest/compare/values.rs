//! Whether a setting still takes every value that it took, and has the same default.

use super::finding::Finding;
use crate::manifest::{
    Setting, Trait, Unset,
    checks::{Checks, Count, order},
    types::{Single, Type, position},
};
use confshape_core::{scalar::Integer, value::Datum};
use std::cmp::Ordering::{Equal, Greater, Less};

/// What has become of the type and the checks.
pub fn of_type(old: &Setting, new: &Setting) -> Vec<Finding> {
    let described = |setting: &Setting| {
        let checks = setting.checks.in_words();
        let ty = setting.ty.to_string();
        if checks.is_empty() { ty } else { format!("{ty} ({})", checks.join("; ")) }
    };
    if old.ty == new.ty && old.checks == new.checks {
        return Vec::new();
    }
    let (before, now) = (described(old), described(new));
    let mut lost = Vec::new();
    let is_wider = holds(&old.ty, &new.ty, Some(&old.checks), &mut lost) && passes_checks(old, new);
    vec![match (is_wider, &lost[..]) {
        (true, _) => Finding::Widened { before, now },
        (false, [_, ..]) => Finding::VariantsLost(lost),
        (false, []) => Finding::Narrowed { before, now },
    }]
}

pub fn of_default(old: &Setting, new: &Setting) -> Option<Finding> {
    let unit = new.traits.text(Trait::Unit);
    let (before, now) = (old.default.clone(), new.default.clone());
    match (&old.default, &new.default) {
        (Unset::Value(a), Unset::Value(b)) if is_same(a, b, &new.ty, unit) => None,
        (a, b) if a == b => None,
        (_, Unset::Required) => Some(Finding::NowRequired),
        (Unset::Required, _) => Some(Finding::NoLongerRequired),
        (Unset::Value(_), Unset::Unstated) | (Unset::Unstated, Unset::Value(_)) => {
            Some(Finding::DefaultUnknown { before, now })
        }
        _ => Some(Finding::DefaultChanged { before, now }),
    }
}

/// Whether the new type reads each value of the old one as that value. `lost` gets the names of variants that it lacks.
fn holds(old: &Type, new: &Type, checks: Option<&Checks>, lost: &mut Vec<String>) -> bool {
    use Single::*;
    let mut each = |pairs: &mut dyn Iterator<Item = (&Type, &Type)>| {
        pairs.filter(|(old, new)| !holds(old, new, checks, lost)).count() == 0
    };
    match (old, new) {
        (Type::List(old), Type::List(new)) | (Type::Set(old), Type::Set(new)) => {
            holds(old, new, checks, lost)
        }
        (Type::Tuple(old), Type::Tuple(new)) => {
            old.len() == new.len() && each(&mut old.iter().zip(new))
        }
        (Type::Either(old), Type::Either(new)) => {
            old.len() <= new.len() && each(&mut old.iter().zip(new))
        }
        (Type::Map(old_key, old), Type::Map(new_key, new)) => {
            holds(old_key, new_key, None, lost) && holds(old, new, checks, lost)
        }
        (Type::Choice(old), Type::Choice(new)) => {
            let known = lost.len();
            for names in old {
                let target = names.first().and_then(|name| position(new, name));
                let is_lost = |name: &&String| target.is_none() || position(new, name) != target;
                lost.extend(names.iter().filter(is_lost).cloned());
            }
            lost.len() == known
        }
        (Type::Single(Text), Type::Choice(new)) => checks
            .and_then(|checks| checks.one_of.as_ref())
            .is_some_and(|values| values.iter().all(|value| position(new, value).is_some())),
        (Type::Integer { .. }, Type::Integer { .. }) => {
            let (Some((min, max)), Some(bounds)) = (span(old, checks), new.bounds()) else {
                return false;
            };
            let zero = Integer::unsigned(0);
            let has_zero = old.bounds().is_some_and(|it| it.zero)
                && min.compare(zero) != Greater
                && max.compare(zero) != Less;
            min.compare(bounds.min) != Less
                && max.compare(bounds.max) != Greater
                && (bounds.zero || !has_zero)
        }
        (Type::Integer { bits, .. }, Type::Single(F64)) => *bits <= 32,
        (Type::Integer { bits, .. }, Type::Single(F32)) => *bits <= 16,
        (Type::Choice(_), Type::Single(Text)) => true,
        (Type::Single(old), Type::Single(new)) => {
            old == new
                || matches!(
                    (old, new),
                    (F32, F64)
                        | (Char, Text)
                        | (Text | Path | OsText, Path | OsText)
                        | (Ipv4 | Ipv6, Ip)
                        | (SocketV4 | SocketV6, Socket)
                )
        }
        _ => false,
    }
}

/// The least and the greatest integer that a type and its checks admit.
fn span(ty: &Type, checks: Option<&Checks>) -> Option<(Integer, Integer)> {
    let bounds = ty.bounds()?;
    let read = |text: &String| {
        bounds.admit(confshape_core::scalar::integer::parse(text, &bounds).ok()?).ok()
    };
    let Some(checks) = checks else { return Some((bounds.min, bounds.max)) };
    let listed = || checks.one_of.iter().flatten().filter_map(read);
    let min = listed().min_by(|a, b| a.compare(*b)).or(checks.min.as_ref().and_then(read));
    let max = listed().max_by(|a, b| a.compare(*b)).or(checks.max.as_ref().and_then(read));
    Some((min.unwrap_or(bounds.min), max.unwrap_or(bounds.max)))
}

/// Whether every value that passed the old checks passes the new ones.
fn passes_checks(old: &Setting, new: &Setting) -> bool {
    let (before, now) = (&old.checks, &new.checks);
    let ty = new.ty.innermost();
    let items = match &old.ty {
        Type::Tuple(items) => Count::exactly(items.len()),
        _ => before.items,
    };
    if !now.items.contains(items) || !now.patterns.iter().all(|it| before.patterns.contains(it)) {
        return false;
    }
    let listed = match (old.ty.innermost(), &before.one_of) {
        (_, Some(values)) => Some(values.clone()),
        (Type::Choice(variants), None) if matches!(ty, Type::Choice(_)) => {
            Some(variants.iter().filter_map(|names| names.first().cloned()).collect())
        }
        // As a text, each alias is a value of its own.
        (Type::Choice(variants), None) => Some(variants.concat()),
        _ => None,
    };
    if let Some(values) = listed {
        return values.iter().all(|value| !admits(before, value, ty) || admits(now, value, ty));
    }

    let (min, max) = match span(old.ty.innermost(), Some(before)) {
        Some((min, max)) => (Some(min.to_string()), Some(max.to_string())),
        None => (before.min.clone(), before.max.clone()),
    };
    let is = |bound: &Option<String>, wanted: &[_], limit: &String| {
        bound
            .as_ref()
            .is_some_and(|bound| order(ty, bound, limit).is_some_and(|it| wanted.contains(&it)))
    };
    let was_refused = |value: &String| {
        !admits(before, value, ty) || is(&min, &[Greater], value) || is(&max, &[Less], value)
    };
    now.one_of.is_none()
        && now.characters.contains(before.characters)
        && now.none_of.iter().all(was_refused)
        && now.min.iter().all(|limit| is(&min, &[Greater, Equal], limit))
        && now.max.iter().all(|limit| {
            is(&max, &[Less, Equal], limit) || is(&before.below, &[Less, Equal], limit)
        })
        && now
            .below
            .iter()
            .all(|limit| is(&max, &[Less], limit) || is(&before.below, &[Less, Equal], limit))
}

/// Whether a value passes all the checks but the patterns.
fn admits(checks: &Checks, value: &str, ty: &Type) -> bool {
    let is_among = |list: &[String]| list.iter().any(|own| ty.reads_alike(own, value, None));
    let is_not = |bound: &Option<String>, refused: &[_]| {
        bound
            .as_ref()
            .and_then(|bound| order(ty, value, bound))
            .is_none_or(|it| !refused.contains(&it))
    };
    checks.one_of.as_deref().is_none_or(is_among)
        && !is_among(&checks.none_of)
        && checks.characters.contains(Count::exactly(value.chars().count()))
        && is_not(&checks.min, &[Less])
        && is_not(&checks.max, &[Greater])
        && is_not(&checks.below, &[Greater, Equal])
}

/// Whether two defaults are one value, as `60s` and `1m` are.
fn is_same(old: &Datum, new: &Datum, ty: &Type, unit: Option<&str>) -> bool {
    let item = |index: usize| match ty {
        Type::List(item) | Type::Set(item) | Type::Map(_, item) => item,
        Type::Tuple(items) => items.get(index).unwrap_or(ty),
        _ => ty,
    };
    match (old, new) {
        (Datum::List(old), Datum::List(new)) => {
            let mut pairs = old.iter().zip(new).enumerate();
            old.len() == new.len()
                && pairs.all(|(at, (old, new))| is_same(old, new, item(at), unit))
        }
        (Datum::Map(old), Datum::Map(new)) => {
            // A section may gain and lose fields, which have findings of their own.
            let is_section = ty.is_section();
            (is_section || old.len() == new.len())
                && old.iter().all(|(key, old)| match new.iter().find(|(own, _)| own == key) {
                    Some((_, new)) => is_same(old, new, item(0), unit),
                    None => is_section,
                })
        }
        _ if old.is_single() && new.is_single() => {
            ty.reads_alike(&old.to_text(','), &new.to_text(','), unit)
        }
        _ => old == new,
    }
}
