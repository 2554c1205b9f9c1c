//! What follows for a field from its type: how sources write it, and whether the engine has a short way for it.

use super::{Constant, Extras, Kind, Preset, Type};
use crate::scalar::Scalar;

/// How a field is written in argv and in variables.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// A flag that stands alone.
    Switch,
    Count,
    Value,
    /// A list, set, array or tuple of values.
    List,
    /// A list of short lists, one for each use of the flag.
    Groups,
    Map,
    /// Something nested, written as JSON.
    Json,
    Section,
    Tagged,
    /// A list of sections, which has indexed variables and no flags.
    Sections,
    Commands,
    /// Too nested for argv and variables.
    FileOnly,
}

/// What a direct field is when no source gives it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direct {
    Absent,
    False,
    /// Its default, which is a value of its type as it stands.
    Constant,
    /// Something that only the long way can tell, such as a problem.
    Other,
}

#[inline]
pub(super) const fn form(ty: &Type<'_>, extras: &Extras<'_>) -> Form {
    let grouped = extras.arity.is_some() || extras.delimiter.is_some();
    match ty.bare() {
        Type::Leaf(_) if extras.count => Form::Count,
        Type::Leaf(leaf) if matches!(leaf.kind, Kind::Bool) && extras.arity.is_none() => {
            Form::Switch
        }
        Type::Leaf(_) => Form::Value,
        Type::Commands(_) => Form::Commands,
        Type::Map(_, item) if item.is_leaf() => Form::Map,
        flat if flat.is_flat() => Form::List,
        _ if extras.decode.is_some() => Form::Json,
        Type::Section(_) => Form::Section,
        Type::Tagged(_) => Form::Tagged,
        Type::List(item, _) if item.is_section() => Form::Sections,
        Type::List(item, _) if grouped && item.is_flat() => Form::Groups,
        _ => Form::FileOnly,
    }
}

#[inline]
pub(super) const fn direct(
    ty: &Type<'_>,
    default: &Preset<'_>,
    extras: &Extras<'_>,
) -> Option<Direct> {
    let (
        Type::Leaf(leaf),
        Extras { parse: None, checks: None, hooks: None, resolve_path: false, .. },
    ) = (ty.unwrapped(), extras)
    else {
        return None;
    };
    Some(match (default, &leaf.kind) {
        (_, Kind::Data) => return None,
        _ if ty.has_secret() => return None,
        (Preset::None, _) if matches!(ty, Type::Optional(_)) => Direct::Absent,
        (Preset::None, Kind::Bool) if matches!(ty, Type::Leaf(_)) => Direct::False,
        (Preset::Constant(Constant::Scalar(scalar)), kind) => match (scalar, kind) {
            (Scalar::Integer(_), Kind::Integer(_)) | (Scalar::Bool(_), Kind::Bool) => {
                Direct::Constant
            }
            (Scalar::Text(_), Kind::Text | Kind::Path | Kind::OsText) => Direct::Constant,
            _ => Direct::Other,
        },
        _ => Direct::Other,
    })
}
