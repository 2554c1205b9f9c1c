//! The options of fields that are not plain: counts, lists, maps, secrets, old names and shared flags.

use super::{Parser, Seen, Usage, options};
use crate::{
    lexer::Name,
    lookup::{Found, Way},
};
use confshape_core::{
    issue::{Code, Draft},
    layer::{Node, Raw},
    shape::{Field, Form},
    text::compose::when,
};

pub fn take<'a>(parser: &mut Parser<'_, 'a>, usage: &Usage<'_, 'a>) {
    if usage.found.deprecated {
        warn_deprecated(parser, usage);
    }
    let mut words = Vec::default();
    let mut next = parser.value(usage);
    while let Some(raw) = next.take() {
        let is_word = matches!(raw, Raw::Text(_) | Raw::Bytes(_));
        words.push(Node::new(raw, usage.place));
        if is_word && words.len() < usage.found.field.extras().arity.map_or(1, |arity| arity.min) {
            next = Some(match parser.detached(usage.found) {
                Some(word) => {
                    parser.emit(Seen::Field(usage, Some(&word)));
                    Raw::from_os(word)
                }
                None => parser.refuse_missing_value(usage, words.len()),
            });
        }
    }

    let store = |node: &mut Node, found: Found<'_>| {
        let field = found.field;
        let implied;
        let words = match (&words[..], field.extras().implicit) {
            ([], Some(implicit)) if found.way == Way::Direct => {
                implied = [Node::new(Raw::text(implicit), usage.place)];
                &implied[..]
            }
            (words, _) => words,
        };
        match words.last() {
            Some(Node { raw: Raw::Text(_) | Raw::Bytes(_), .. }) => add_use(node, field, words),
            Some(last) => node.set(last.raw.clone(), usage.place),
            None if field.form != Form::Count => node.set(options::alone(found), usage.place),
            None => count(node, usage),
        }
    };
    store(parser.layer.root.descend(&parser.search.around).slot_mut(usage.found.slot), usage.found);
    while let Some((around, twin)) = parser.search.twins.pop() {
        store(parser.layer.root.descend(&around).slot_mut(twin.slot), twin);
    }
}

/// Adds the words of one use of a field. A collection keeps them; anything else keeps the last.
pub fn add_use(node: &mut Node, field: &Field<'_>, words: &[Node]) {
    let Some(last) = words.last() else { return };
    if !matches!(field.form, Form::List | Form::Groups | Form::Map) {
        return *node = last.clone();
    }
    let mut items = Vec::default();
    for word in words {
        match (word.text(), field.extras().delimiter) {
            (Some(text), Some(delimiter)) => items.append(&mut word.split(text, delimiter)),
            _ => items.push(word.clone()),
        }
    }
    let is_complete = items.len() > 1 && field.ty.fixed_len() == Some(items.len());
    if field.form == Form::Groups {
        let group = last.part(Raw::List(std::mem::take(&mut items)));
        items.push(group);
    }
    match &mut node.raw {
        Raw::List(earlier) if !is_complete => return earlier.append(&mut items),
        // A map merges with lower layers, so it must remember that it was cleared.
        Raw::Cleared if field.form == Form::Map => items.insert(0, node.clone()),
        _ => {}
    }
    *node = last.part(Raw::List(items));
}

/// Whether an unknown option is a secret's name without its `-file`.
pub fn has_only_file_flag(parser: &Parser<'_, '_>, name: Name<'_>) -> bool {
    let Name::Long(flag) = name else { return false };
    let mut by_file = flag.to_vec();
    by_file.extend_from_slice(b"-file");
    matches!(parser.look_up(Name::Long(&by_file)), Some(Found { way: Way::File, .. }))
}

/// Counts one more use of a flag. A malformed value must not be lost, so it stays.
fn count(node: &mut Node, usage: &Usage<'_, '_>) {
    let count = match &node.raw {
        _ if usage.found.way == Way::Negated => 0,
        Raw::Count(count) => count.saturating_add(1),
        Raw::Text(text) => match text.parse::<usize>() {
            Ok(count) => count.saturating_add(1),
            Err(_) => return,
        },
        _ => 1,
    };
    node.set(Raw::Count(count), usage.place);
}

fn warn_deprecated(parser: &mut Parser<'_, '_>, usage: &Usage<'_, '_>) {
    let (mut path, mut stem) = (String::new(), String::new());
    parser.at_site(usage.found, &mut |site| {
        (path, stem) = (site.path(), site.flag_stem().unwrap_or_default())
    });
    let ending = when(!usage.found.field.has_flag(), "-file");
    let draft = Draft::custom(
        Code::Deprecated,
        format_args!("{} is deprecated; use --{stem}{ending}", usage.name.typed()),
    );
    parser.findings.warn(draft.path(path).at(&parser.layer.label, usage.place));
}
