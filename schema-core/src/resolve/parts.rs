//! The parts of the engine that only some shapes need.

use super::{Given, Reading, Resolver};
use crate::{
    layer::Node,
    shape::{Parsed, Preset, Record, Site, Type},
    value::Value,
};

/// A program names only the parts that its shape has a use for, and so links only those.
#[derive(Clone, Copy, Default)]
pub struct Parts {
    pub(super) unfold: Option<Unfold>,
    pub(super) rich: Option<&'static Rich>,
}

type Unfold = fn(&mut Resolver<'_>, &Type<'_>, Reading<'_>, &Site<'_>, Given<'_>) -> Option<Node>;
type Read = fn(&mut Resolver<'_>, &Type<'_>, Reading<'_>, &Site<'_>, &[Given<'_>]) -> Value;
type Merge = fn(&mut Resolver<'_>, &mut Value, Reading<'_>, &Site<'_>, &[Given<'_>]);

/// What [`Record::RICH`] stands for.
pub(super) struct Rich {
    pub compound: Read,
    pub merge_default: Merge,
    pub preset: fn(&mut Resolver<'_>, &Preset<'_>, Reading<'_>, &Site<'_>) -> Value,
    pub anchor: fn(&Resolver<'_>, Value, Given<'_>) -> Parsed,
}

const RICH: Rich = Rich {
    compound: |resolver, ty, reading, site, given| match ty {
        Type::Wrapped(inner) => resolver.wrapped(inner, reading, site, given),
        _ => resolver.compound(ty, reading, site, given),
    },
    merge_default: |resolver, value, reading, site, given| {
        resolver.merge_default(value, reading, site, given)
    },
    preset: |resolver, preset, reading, site| resolver.preset(preset, reading, site),
    anchor: |resolver, value, given| resolver.anchor(value, given),
};

impl Parts {
    pub const ALL: Parts = Parts::of(u8::MAX);

    /// The parts for a record's [`holds`](Record::holds).
    pub const fn of(holds: u8) -> Parts {
        let unfold: Unfold =
            |resolver, ty, reading, site, given| resolver.unfold(ty, reading, site, given);
        Parts {
            unfold: if holds & (Record::SECRET | Record::RICH) != 0 { Some(unfold) } else { None },
            rich: if holds & Record::RICH != 0 { Some(&RICH) } else { None },
        }
    }
}
