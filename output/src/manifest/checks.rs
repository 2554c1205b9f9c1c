//! The built-in checks of a setting, together with those of the newtypes inside it.

use super::sorting;
use super::types::Type;
use confshape_core::{
    scalar::Scalar,
    shape::{self, Check, Constant, Field, Kind, Leaf, Length, Range, text_of},
    text::mask::masked,
};
use std::cmp::Ordering;

/// Values are in their usual spelling. A secret has no `one_of` and no `none_of`.
#[derive(Clone, Default, PartialEq)]
pub struct Checks {
    pub(super) min: Option<String>,
    pub(super) max: Option<String>,
    /// An upper bound that is itself outside.
    pub(super) below: Option<String>,
    pub(super) characters: Count,
    pub(super) items: Count,
    pub(super) one_of: Option<Vec<String>>,
    pub(super) none_of: Vec<String>,
    pub(super) patterns: Vec<String>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Count {
    pub min: usize,
    pub max: Option<usize>,
}

impl Checks {
    pub(super) fn of(field: &Field<'_>) -> Checks {
        let mut checks = Checks::default();
        for own in std::iter::successors(Some(field), |field| field.newtype()) {
            own.checks().iter().for_each(|check| checks.add(check, own));
        }
        if field.is_concealed() {
            checks.one_of = None;
            checks.none_of.clear();
        }
        for list in checks.one_of.iter_mut().chain([&mut checks.none_of, &mut checks.patterns]) {
            sorting::sort(list);
            list.dedup();
        }
        checks
    }

    /// Each check in a few words, such as `at least 1`.
    pub fn in_words(&self) -> Vec<String> {
        let mut words = Vec::new();
        for (lead, bound) in
            [("at least", &self.min), ("at most", &self.max), ("below", &self.below)]
        {
            words.extend(bound.iter().map(|bound| format!("{lead} {bound}")));
        }
        for (noun, Count { min, max }) in [("character", self.characters), ("item", self.items)] {
            let counted = |count| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
            words.extend((min > 0).then(|| format!("at least {}", counted(min))));
            words.extend(max.map(|max| format!("at most {}", counted(max))));
        }
        words.extend(self.one_of.iter().map(|values| format!("one of {}", values.join(", "))));
        words
            .extend((!self.none_of.is_empty()).then(|| format!("not {}", self.none_of.join(", "))));
        words.extend(self.patterns.iter().map(|pattern| format!("matches {pattern}")));
        words
    }

    fn add(&mut self, check: &Check<'_>, field: &Field<'_>) {
        let ty = field.plain_type();
        let leaf =
            if let shape::Type::Leaf(leaf) = ty.innermost() { leaf } else { &shape::leaves::TEXT };
        let values = |list: &Constant<'_>| {
            Vec::from_iter(list.items().filter_map(|item| spelled(item, leaf, field)))
        };
        match check {
            Check::Range(range) => self.add_range(range, leaf, field),
            Check::Len(length) if ty.is_leaf() => self.characters.narrow(*length),
            Check::Len(length) => self.items.narrow(*length),
            Check::OneOf(list) => {
                let mut allowed = values(list);
                allowed.retain(|it| self.one_of.as_ref().is_none_or(|outer| outer.contains(it)));
                self.one_of = Some(allowed);
            }
            Check::NoneOf(list) => self.none_of.extend(values(list)),
            Check::Pattern(pattern, _) => self.patterns.push((*pattern).to_owned()),
        }
    }

    fn add_range(&mut self, range: &Range<'_>, leaf: &Leaf<'_>, field: &Field<'_>) {
        let ty = Type::of(&shape::Type::Leaf(*leaf));
        let keep = |kept: &mut Option<String>, bound: Option<Constant<'_>>, tighter| {
            let Some(bound) = bound.and_then(|bound| spelled(bound, leaf, field)) else { return };
            if kept.as_ref().is_none_or(|kept| order(&ty, &bound, kept) == Some(tighter)) {
                *kept = Some(bound);
            }
        };
        keep(&mut self.min, range.low, Ordering::Greater);
        match (range.high, range.inclusive, &leaf.kind) {
            (high, true, _) => keep(&mut self.max, high, Ordering::Less),
            (Some(Constant::Scalar(Scalar::Integer(end))), _, Kind::Integer(_)) => {
                let last = Constant::Scalar(Scalar::Integer(end.before()));
                keep(&mut self.max, Some(last), Ordering::Less);
            }
            (high, ..) => keep(&mut self.below, high, Ordering::Less),
        }
    }
}

impl Count {
    pub(super) fn contains(self, other: Count) -> bool {
        self.min <= other.min && self.max.is_none_or(|max| other.max.is_some_and(|it| it <= max))
    }

    pub(super) fn exactly(count: usize) -> Count {
        Count { min: count, max: Some(count) }
    }

    fn narrow(&mut self, length: Length) {
        self.min = self.min.max(length.min);
        self.max = self.max.into_iter().chain(length.end.map(|end| end.saturating_sub(1))).min();
    }
}

/// How two texts compare as values of a type.
pub(super) fn order(ty: &Type, a: &str, b: &str) -> Option<Ordering> {
    ty.scalar(a, None)?.compare(&ty.scalar(b, None)?)
}

fn spelled(constant: Constant<'_>, leaf: &Leaf<'_>, field: &Field<'_>) -> Option<String> {
    let (scalar, unit) = (constant.scalar()?, field.extras().unit);
    let value = leaf.constant(&scalar, unit).ok();
    let usual = value.and_then(|value| text_of(&value, &shape::Type::Leaf(*leaf)));
    Some(masked(&usual.unwrap_or_else(|| leaf.show_constant(&scalar, unit))).into_owned())
}
