//! How sources write a field, which follows from its type.

use super::{Extras, Kind, Type};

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

pub(super) const fn form(ty: &Type<'_>, extras: &Extras<'_>) -> Form {
    let grouped = extras.arity.is_some() || extras.delimiter.is_some();
    match ty.bare() {
        Type::Leaf(_) if extras.count => Form::Count,
        Type::Leaf(leaf) if matches!(leaf.kind, Kind::Bool) && extras.arity.is_none() => {
            Form::Switch
        }
        Type::Leaf(_) => Form::Value,
        Type::Commands(_) => Form::Commands,
        Type::Map(_, item, _) if item.is_leaf() => Form::Map,
        flat if flat.is_flat() => Form::List,
        _ if extras.decode.is_some() => Form::Json,
        Type::Section(_) => Form::Section,
        Type::Tagged(_) => Form::Tagged,
        Type::List(item, ..) if item.is_section() => Form::Sections,
        Type::List(item, ..) if grouped && item.is_flat() => Form::Groups,
        _ => Form::FileOnly,
    }
}
