//! The parts of the engine that only some shapes need.

use super::{Given, Reading, Resolver, collections, defaults, leaves};
use crate::{
    layer::Node,
    shape::{Holds, Parsed, Preset, Type},
    value::Value,
};

/// A program names only the parts that its shape has a use for, and so links only those.
#[derive(Clone, Copy)]
pub struct Parts {
    pub(super) unfold: Option<Unfold>,
    pub(super) rich: Option<&'static Rich>,
}

type Unfold = fn(&mut Resolver<'_>, &Type<'_>, &Reading<'_>, Given<'_>) -> Option<Node>;

/// What [`Holds::RICH`] stands for.
pub(super) struct Rich {
    pub compound: fn(&mut Resolver<'_>, &Type<'_>, &Reading<'_>, &[Given<'_>]) -> Value,
    pub merge_default: fn(&mut Resolver<'_>, &mut Value, &Reading<'_>, &[Given<'_>]),
    pub preset: fn(&mut Resolver<'_>, &Preset<'_>, &Reading<'_>) -> Value,
    pub anchor: fn(&Resolver<'_>, Value, Given<'_>) -> Parsed,
}

const RICH: Rich = Rich {
    compound: collections::compound,
    merge_default: defaults::merge,
    preset: defaults::preset,
    anchor: leaves::anchor,
};

impl Parts {
    pub const ALL: Parts = Parts::of(Holds::ALL);

    #[inline]
    pub const fn of(holds: Holds) -> Parts {
        Parts {
            unfold: if holds.any(Holds::SECRET.union(Holds::RICH)) {
                Some(leaves::unfold)
            } else {
                None
            },
            rich: if holds.any(Holds::RICH) { Some(&RICH) } else { None },
        }
    }
}
