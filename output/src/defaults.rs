//! Defaults and other constants of a shape, as data.

use confshape_core::{
    scalar::Scalar,
    shape::{Constant, DefaultValue, Field, ShownDefault, Site, Type, reads_shown_default},
    text::items::Items,
    value::Datum,
};

/// The default of the field at a site, unless it is secret or only a load can tell.
pub fn at(field: &Field<'_>, site: &Site<'_>) -> Option<Datum> {
    stated(field, site).filter(Datum::is_complete)
}

/// The same, also if it is or holds a `None`, or has a part with no written form.
pub fn stated(field: &Field<'_>, site: &Site<'_>) -> Option<Datum> {
    let datum = match ShownDefault::at(field, site)? {
        ShownDefault::Constant(constant, field) => {
            of_constant(&constant, field.plain_type(), field)
        }
        ShownDefault::Value(value, field) => Datum::of(&value, field.plain_type()),
    };
    let is_serde = field.ty.innermost().is_tree();
    Some(if is_serde { datum.hiding_named_secrets(&Datum::OPAQUE) } else { datum })
}

/// A default that reads back as itself, which one that bypassed a `parse_with` may not.
pub fn readable(field: &Field<'_>, site: &Site<'_>) -> Option<Datum> {
    fn has_parser(field: &Field<'_>) -> bool {
        field.extras().parse.is_some() || field.newtype().is_some_and(has_parser)
    }
    match field.default {
        DefaultValue::Unchecked(text)
            if field.extras().parse.is_some() && !field.secret && field.ty.is_leaf() =>
        {
            Some(Datum::text(text))
        }
        DefaultValue::Unchecked(_) => at(field, site),
        _ if has_parser(field) && reads_shown_default(field, site) != Some(true) => None,
        _ => at(field, site),
    }
}

/// A constant of a field as data of type `ty`.
pub fn of_constant(constant: &Constant<'_>, ty: &Type<'_>, field: &Field<'_>) -> Datum {
    let is_split = field.extras().decode.is_none();
    match (constant, ty.bare()) {
        (Constant::Nothing, _) => Datum::Null,
        (Constant::Opaque, _) => Datum::OPAQUE,
        (Constant::Scalar(scalar), Type::Leaf(leaf)) => {
            match leaf.constant(scalar, field.extras().unit) {
                Ok(value) if leaf.kind.has_one_spelling() => Datum::of(&value, ty),
                _ => Datum::Text(leaf.show_constant(scalar, field.extras().unit)),
            }
        }
        (Constant::Scalar(Scalar::Text(text)), Type::Map(_, item, _)) if is_split => {
            let mut entries = Vec::new();
            for pair in Items::new(text, field.delimiter()) {
                if let Some((key, text)) = pair.split_once('=') {
                    let item = of_constant(&Constant::text(text.trim_ascii()), item, field);
                    entries.push((key.trim_ascii().to_owned(), item));
                }
            }
            Datum::Map(entries)
        }
        (Constant::Scalar(Scalar::Text(text)), list) if list.is_flat() && is_split => {
            let texts: Vec<_> = Items::new(text, field.delimiter()).collect();
            of_constant(&Constant::Texts(&texts), list, field)
        }
        (Constant::Scalar(Scalar::Text(text)), Type::Tagged(_)) => Datum::text(text),
        (Constant::Scalar(_), _) => Datum::OPAQUE,
        (_, Type::Map(key_type, item_type, _)) => {
            let mut entries = Vec::new();
            for pair in constant.items() {
                if let (Some(key), Some(item)) = (pair.item(0), pair.item(1)) {
                    let key = of_constant(&key, key_type, field).to_text(',');
                    entries.push((key, of_constant(&item, item_type, field)));
                }
            }
            Datum::Map(entries)
        }
        (_, list) => {
            let items = constant.items().zip((0..).map_while(|at| list.item(at)));
            items.map(|(item, ty)| of_constant(&item, ty, field)).collect()
        }
    }
}
