//! What to write for an `append` list, which a load will put on top of its default.

use super::decision::has_default;
use crate::defaults;
use confshape_core::{
    shape::{Field, Site},
    value::Datum,
};

/// The items after the default's. If the list does not start with those, all of them behind the mark that drops them.
///
/// `written` is `value` as the format has it.
pub fn own_part(written: Datum, field: &Field<'_>, value: &Datum, site: &Site<'_>) -> Datum {
    match (written, value) {
        (Datum::List(mut items), Datum::List(values))
            if !values.is_empty() && builds_on_default(field, site) =>
        {
            match default_items(field, site).filter(|default| values.starts_with(default)) {
                Some(default) if default.len() < items.len() => _ = items.drain(..default.len()),
                _ => items.insert(0, Datum::List(Vec::new())),
            }
            Datum::List(items)
        }
        (written, _) => written,
    }
}

pub fn builds_on_default(field: &Field<'_>, site: &Site<'_>) -> bool {
    field.extras().append.is_some() && has_default(field, site)
}

fn default_items(field: &Field<'_>, site: &Site<'_>) -> Option<Vec<Datum>> {
    if let Datum::List(items) = defaults::at(field, site)? { Some(items) } else { None }
}
