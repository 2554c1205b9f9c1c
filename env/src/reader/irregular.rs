//! The variables of fields that are not plain: sections, commands and lists of sections.

use super::{Prefix, Reader, group, prefix, spellings};
use crate::{indexed, sort::sort};
use confshape_core::{
    layer::{CHOICE_SLOT, Node, variant_slot},
    outlined::Many,
    shape::{Commands, Field, Form, Site, Step, Type},
};

pub(super) fn field(
    reader: &mut Reader<'_>,
    field: &Field<'_>,
    prefixes: &[Prefix<'_>],
    site: &Site<'_>,
    args: Option<&Node>,
) -> Option<Node> {
    if field.is_group() {
        let (prefixes, parts) = (&prefix::inside(prefixes, field), reader.plan.parts);
        return match field.ty.bare() {
            Type::Commands(commands) => parts.commands?(reader, commands, prefixes, site, args),
            Type::List(item, _) => parts.elements?(reader, item, prefixes, site),
            ty => section(reader, ty, prefixes, site, args),
        };
    }
    let merges = matches!(field.form, Form::Map | Form::Json);
    if field.form == Form::FileOnly || (args.is_some() && reader.plan.skip_decided && !merges) {
        return None;
    }
    spellings::value(reader, field, prefixes, site)
}

pub(super) fn commands(
    reader: &mut Reader<'_>,
    commands: &Commands,
    prefixes: &[Prefix<'_>],
    site: &Site<'_>,
    args: Option<&Node>,
) -> Option<Node> {
    let wanted = match args.and_then(Node::chosen).or(site.field()?.default_command()) {
        _ if reader.listing.is_some() => 0..commands.len,
        Some(chosen) => chosen..chosen + 1,
        None => return None,
    };
    let mut slots = Many::default();
    for index in wanted {
        let (command, slot) = ((commands.get)(index), variant_slot(index));
        let (prefixes, site) = (
            &prefix::then(prefixes, command.choice.name),
            site.child(Step::Command(&command.choice)),
        );
        if let Some(node) =
            reader.record(&command.record, prefixes, &site, args.and_then(|args| args.slot(slot)))
        {
            slots.push((slot, node));
        }
    }
    group(slots)
}

pub(super) fn elements(
    reader: &mut Reader<'_>,
    item: &Type<'_>,
    prefixes: &[Prefix<'_>],
    site: &Site<'_>,
) -> Option<Node> {
    let mut indexes = if reader.listing.is_some() { vec![0] } else { Vec::new() };
    for prefix in prefixes {
        indexed::add_indexes(reader.variables, &prefix.text, &mut indexes);
    }
    sort(&mut indexes, &|a, b| a < b);
    indexes.dedup();
    let mut slots = Many::default();
    for index in indexes {
        let prefixes = &prefix::then(prefixes, &index.to_string());
        if let Some(element) =
            section(reader, item, prefixes, &site.child(Step::Index(index)), None)
        {
            slots.push((index, element));
        }
    }
    group(slots)
}

fn section(
    reader: &mut Reader<'_>,
    ty: &Type<'_>,
    prefixes: &[Prefix<'_>],
    site: &Site<'_>,
    args: Option<&Node>,
) -> Option<Node> {
    let tagged = match ty.bare() {
        Type::Section(record) => return reader.record(record, prefixes, site, args),
        Type::Tagged(tagged) => tagged,
        _ => return None,
    };
    let mut slots = Many::default();
    if let Some(kind) =
        spellings::value(reader, tagged.kind, prefixes, &site.child(Step::Field(tagged.kind)))
    {
        slots.push((CHOICE_SLOT, kind));
    }
    for (index, variant) in tagged.variants.iter().enumerate() {
        if let Some(node) = reader.record(variant, prefixes, site, None) {
            slots.push((variant_slot(index), node));
        }
    }
    group(slots)
}
