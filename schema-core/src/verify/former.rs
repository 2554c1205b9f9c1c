//! The paths in `moved` and `removed`. An old name must not be one that any setting has now.

use super::{Message, Spelling, demand, members, spelling};
use crate::{
    layer::variant_slot,
    shape::{Contents, Fate, Field, FormerName, Member, Record, Role, Tagged, Type, Use},
    text::ascii,
};

/// The position of a record's subcommand field, and its enum as a value, since no constant can look into a table of commands.
pub type CommandsAt<'a> = Option<(usize, &'a Type<'a>)>;

/// Finds the new place of a setting, or fails the build. The names start in the field at `start`, if there is one.
#[track_caller]
pub const fn moved(
    fields: &[Field<'_>],
    commands: CommandsAt<'_>,
    start: Option<usize>,
    names: &[&str],
) -> Fate<'static> {
    let way = match (start, names, in_command(commands, names)) {
        (Some(index), [], _) => Member::at(index),
        (None, _, Some(way)) => way,
        _ => members::member("moved", fields, start, names),
    };
    demand(destination(fields, commands, way.slots()));
    Fate::Moved(way)
}

/// What is wrong with the former name at a position in a record's list.
pub const fn former(
    record: &Record<'_>,
    commands: CommandsAt<'_>,
    index: usize,
) -> Option<Message> {
    let (earlier, [FormerName { name, fate }, ..]) = record.former_names().split_at(index) else {
        return None;
    };
    let attribute = if matches!(fate, Fate::Moved(_)) { "`moved`" } else { "`removed`" };
    if !is_path(name) {
        return Message::of(&[attribute, " needs a name, or names with dots between them"]);
    }
    if is_among(earlier, name) {
        return Message::of(&[attribute, " repeats the old name \"", name, "\""]);
    }
    let way = match fate {
        Fate::Moved(way) => way.slots(),
        Fate::Removed(_) => &[],
    };
    let owner = match owner(record.fields, name.as_bytes(), way, true) {
        None => owner_in_commands(commands, name.as_bytes(), way),
        owner => owner,
    };
    match owner {
        Some(owner) => in_use(attribute, name, owner),
        None => None,
    }
}

/// The first field of a record that has a former name inside it which another field has now, and the message.
pub(super) const fn inner_clash(record: &Record<'_>) -> Option<(usize, Message)> {
    let mut index = if record.holds.any(Contents::FORMER) { 0 } else { record.fields.len() };
    while index < record.fields.len() {
        let (before, [field, after @ ..]) = record.fields.split_at(index) else { break };
        if let Some(message) = clash_below(field, Message::EMPTY, [before, after]) {
            return Some((index, message));
        }
        index += 1;
    }
    None
}

/// What keeps the field that some slots lead to from being the place that another has moved to.
const fn destination(
    fields: &[Field<'_>],
    commands: CommandsAt<'_>,
    slots: &[usize],
) -> Option<Message> {
    let (mut fields, mut slots, mut is_in_command) = (fields, slots, false);
    if let (Some((position, ty)), [first, variant, rest @ ..]) = (commands, slots)
        && let (true, Type::Tagged(tagged)) = (*first == position, ty.bare())
    {
        (fields, slots) = (tagged.variants[*variant - variant_slot(0)].fields, rest);
        is_in_command = true;
    }
    while let [slot, rest @ ..] = slots {
        let field = &fields[*slot];
        let complaint = match (field.role, field.ty.bare(), rest) {
            _ if is_in_command && field.extras().shared => {
                "`, which is `shared`; give it a `deprecated_alias`, or put `moved` on its own type"
            }
            (Role::Named | Role::Positional, _, []) => break,
            (_, Type::Section(inner), [_, ..]) => {
                (fields, slots) = (inner.fields, rest);
                continue;
            }
            _ => "`, which has no name of its own in any source; name a setting inside it",
        };
        return Message::of(&["`moved` leads to `", field.name, complaint]);
    }
    None
}

const fn in_use(attribute: &str, name: &str, owner: &str) -> Option<Message> {
    Message::of(&[attribute, ": the old name \"", name, "\" is still a name of `", owner, "`"])
}

const fn is_path(path: &str) -> bool {
    let mut at = 0;
    while at < path.len() && path.as_bytes()[at] != b'.' {
        at += 1;
    }
    let (first, rest) = path.split_at(at);
    spelling("", first, Spelling::Name).is_none()
        && (rest.is_empty() || is_path(rest.split_at(1).1))
}

const fn is_among(mut others: &[FormerName<'_>], name: &str) -> bool {
    while let [other, rest @ ..] = others {
        if let Some([]) = after(name.as_bytes(), other.name) {
            return true;
        }
        others = rest;
    }
    false
}

/// What follows a name at the start of a path. A dot counts as a dash, since it is one in flags and variables.
const fn after<'p>(mut path: &'p [u8], name: &str) -> Option<&'p [u8]> {
    const fn folded(byte: u8) -> u8 {
        ascii::fold(if byte == b'.' { b'_' } else { byte })
    }
    let mut name = name.as_bytes();
    loop {
        (path, name) = match (path, name) {
            ([], []) | ([b'.' | b'_' | b'-', ..], []) => return Some(path),
            ([own, path @ ..], [other, name @ ..]) if folded(*own) == folded(*other) => {
                (path, name)
            }
            _ => return None,
        };
    }
}

/// The field that has a path as its key, its flag or its variable. `way` leads to the one that the path has moved to.
///
/// That one may keep a flag and a variable, as when `pool_size` becomes `pool.size`. Its key is the old one only
/// while `is_key`.
const fn owner<'a>(
    fields: &[Field<'a>],
    path: &[u8],
    way: &[usize],
    is_key: bool,
) -> Option<&'a str> {
    let mut slot = 0;
    while slot < fields.len() {
        let field = &fields[slot];
        let (is_on_way, way) = match way {
            [first, rest @ ..] if *first == slot => (true, rest),
            _ => (false, way.split_at(0).0),
        };
        let aliases = field.extras().aliases;
        let mut number = 0;
        while number <= aliases.len() {
            let name = if number == 0 { field.name } else { aliases[number - 1].name };
            let found = match (field.names_itself(), after(path, name)) {
                (false, _) => owner_inside(field.ty, path, way, is_key),
                (_, Some([])) if !is_on_way => Some(field.name),
                // The key of a shared field is not its command's.
                (_, Some([])) if way.is_empty() => {
                    let is_same = is_key && has_dots_alike(path, name) && !field.extras().shared;
                    if is_same { Some(field.name) } else { None }
                }
                // `tls` may become `tls.enabled`, since a single value is no table.
                (_, Some([])) if is_single(field, way) => None,
                (_, Some([])) => Some(field.name),
                (_, Some([joint, rest @ ..])) => {
                    let is_key = is_key && *joint == b'.' && has_dots_alike(path, name);
                    owner_inside(field.ty, rest, way, is_key)
                }
                (_, None) => None,
            };
            if found.is_some() {
                return found;
            }
            number += 1;
        }
        if let (Use::Exact(flag), false) = (field.extras().flag, is_on_way)
            && let Some([]) = after(path, flag)
        {
            return Some(field.name);
        }
        slot += 1;
    }
    None
}

const fn owner_inside<'a>(
    ty: &Type<'a>,
    path: &[u8],
    way: &[usize],
    is_key: bool,
) -> Option<&'a str> {
    match ty.bare() {
        Type::Section(record) => owner(record.fields, path, way, is_key),
        Type::Tagged(Tagged { kind, variants, .. }) => {
            let (mut found, mut variants) =
                (owner(std::slice::from_ref(*kind), path, &[], false), *variants);
            while let (None, [variant, rest @ ..]) = (found, variants) {
                (found, variants) = (owner(variant.fields, path, &[], false), rest);
            }
            found
        }
        _ => None,
    }
}

const fn owner_in_commands<'a>(
    commands: CommandsAt<'a>,
    path: &[u8],
    way: &[usize],
) -> Option<&'a str> {
    let Some((position, ty)) = commands else { return None };
    let (choices, records) = match ty.bare() {
        Type::Tagged(tagged) => (tagged.choices(), tagged.variants),
        unit_variants => (unit_variants.choices(), [].as_slice()),
    };
    let mut index = 0;
    while index < choices.len() {
        let found = match (after(path, choices[index].name), way) {
            (Some([]), []) => Some(choices[index].name),
            (Some([b'.', rest @ ..]), _) if index < records.len() => match way {
                [first, variant, way @ ..]
                    if *first == position && *variant == variant_slot(index) =>
                {
                    owner(records[index].fields, rest, way, true)
                }
                _ => owner(records[index].fields, rest, &[], true),
            },
            _ => None,
        };
        if found.is_some() {
            return found;
        }
        index += 1;
    }
    None
}

/// Whether the part of a path that spells a name is one key, and not several.
const fn has_dots_alike(path: &[u8], name: &str) -> bool {
    let mut start = path.split_at(name.len()).0;
    while let [byte, rest @ ..] = start
        && *byte != b'.'
    {
        start = rest;
    }
    start.is_empty()
}

/// Whether slots lead from a section to a field that is never written as a table.
const fn is_single(field: &Field<'_>, way: &[usize]) -> bool {
    match (field.ty.bare(), way) {
        (Type::Section(record), [slot, rest @ ..]) => is_single(&record.fields[*slot], rest),
        (ty, _) => (ty.is_leaf() && !ty.is_tree()) || matches!(ty, Type::List(..)),
    }
}

/// `path` leads to the record of the field, from the one that has the `others`.
const fn clash_below(
    field: &Field<'_>,
    mut path: Message,
    others: [&[Field<'_>]; 2],
) -> Option<Message> {
    let (Type::Section(record), true) = (field.ty.bare(), field.ty.holds().any(Contents::FORMER))
    else {
        return None;
    };
    if field.names_itself() {
        path.push(field.name);
        path.push(".");
    }
    let mut names = record.former_names();
    while let [FormerName { name, fate }, rest @ ..] = names {
        let mut whole = path;
        whole.push(name);
        let old = whole.as_str();
        if let [Some(owner), _] | [_, Some(owner)] = [
            owner(others[0], old.as_bytes(), &[], true),
            owner(others[1], old.as_bytes(), &[], true),
        ] {
            return in_use(
                if matches!(fate, Fate::Moved(_)) { "`moved`" } else { "`removed`" },
                old,
                owner,
            );
        }
        names = rest;
    }
    let mut fields = record.fields;
    while let [inner, rest @ ..] = fields {
        if let Some(message) = clash_below(inner, path, others) {
            return Some(message);
        }
        fields = rest;
    }
    None
}

const fn in_command(commands: CommandsAt<'_>, names: &[&str]) -> Option<Member> {
    let (Some((position, ty)), [command, names @ ..]) = (commands, names) else { return None };
    let Type::Tagged(tagged) = ty.bare() else { return None };
    let mut index = 0;
    while index < tagged.variants.len() {
        if ascii::equal_without_dashes(command, tagged.choices()[index].name)
            && let Some(way) = members::find(tagged.variants[index].fields, names)
            && way.slots().len() + 2 <= Member::DEEPEST
        {
            return Some(way.under(variant_slot(index)).under(position));
        }
        index += 1;
    }
    None
}
