//! Finding the setting that reads a name, as a load would.

use crate::manifest::{Manifest, Name, Setting, Sort, describe::is_key};
use confshape_core::text::ascii;
use std::collections::HashMap;

pub struct Lookup<'m> {
    pub manifest: &'m Manifest,
    /// The positions of the settings that have each name. Keys are folded, since a file may spell them in several ways.
    by_name: HashMap<Name, Vec<usize>>,
    /// The path of each command, by that of its parent and by each of its names.
    commands: HashMap<(&'m str, &'m str), &'m str>,
}

impl<'m> Lookup<'m> {
    pub fn new(manifest: &'m Manifest) -> Self {
        let mut by_name = HashMap::<_, Vec<_>>::new();
        for (position, setting) in manifest.settings.iter().enumerate() {
            setting
                .names
                .iter()
                .for_each(|name| by_name.entry(folded(name)).or_default().push(position));
        }
        let mut commands = HashMap::new();
        for command in manifest.commands.iter().filter(|command| !command.path.is_empty()) {
            let (parent, own) = split(&command.path);
            for name in command.aliases.iter().map(String::as_str).chain([own]) {
                commands.insert((parent, name), command.path.as_str());
            }
        }
        Lookup { manifest, by_name, commands }
    }

    /// The path of the command that these words run.
    pub fn command(&self, words: &str) -> Option<&'m str> {
        let mut words = words.split(' ').filter(|word| !word.is_empty());
        words.try_fold("", |parent, word| self.commands.get(&(parent, word)).copied())
    }

    /// The position of the setting that reads a name of `old` while a command runs, and the variants of `old` are picked.
    pub fn reader(&self, name: &Name, command: &str, old: &Setting) -> Option<usize> {
        let variants = &old.variants[..];
        let sorts: &[Sort] = match name.sort {
            Sort::Flag | Sort::Negation => &[Sort::Flag, Sort::Negation],
            _ => &[name.sort],
        };
        let mut candidates = Vec::new();
        for sort in sorts {
            let found = self.by_name.get(&folded(&Name { sort: *sort, text: name.text.clone() }));
            candidates.extend(found.into_iter().flatten().copied());
        }
        let settings = &self.manifest.settings;
        candidates.retain(|position| {
            let setting = &settings[*position];
            let is_in_reach = match name.sort {
                Sort::Operand => setting.command == command,
                _ => is_within(command, &setting.command, ' '),
            };
            let was_in_reach = |(own, former): &(String, Name)| {
                folded(former) == folded(name) && is_within(command, own, ' ')
            };
            (is_in_reach || setting.surroundings.former.iter().any(was_in_reach))
                && is_picked(setting, variants)
                && (name.sort != Sort::Key
                    || setting.names_of(Sort::Key).any(|own| is_key(&name.text, own)))
        });
        // The innermost command wins. One key may be both a section's and, by `moved`, that of a setting inside it.
        let distance = |position: &usize| {
            let setting = &settings[*position];
            let is_other_sort = setting.ty.is_section() != old.ty.is_section();
            (usize::MAX - setting.command.len(), is_other_sort, setting.variants != variants)
        };
        candidates.into_iter().min_by_key(distance)
    }
}

/// The path of a command's parent, and its own name.
pub fn split(path: &str) -> (&str, &str) {
    path.rsplit_once(' ').unwrap_or(("", path))
}

/// Whether a path is another, or lies below it.
pub fn is_within(path: &str, outer: &str, separator: char) -> bool {
    let rest = path.strip_prefix(outer);
    outer.is_empty()
        || rest.is_some_and(|rest| rest.is_empty() || rest.starts_with([separator, '[']))
}

/// Whether a setting counts for an input that has picked these variants.
fn is_picked(setting: &Setting, picked: &[String]) -> bool {
    let is_among = |names: &[String]| {
        names.is_empty()
            || names.iter().any(|name| picked.iter().any(|it| ascii::equal_folded(name, it)))
    };
    match &setting.surroundings.variant_names[..] {
        [] => setting.variants.iter().all(|name| is_among(std::slice::from_ref(name))),
        variants => variants.iter().all(|names| is_among(names)),
    }
}

fn folded(name: &Name) -> Name {
    let text = match name.sort {
        Sort::Key => name.text.to_lowercase().replace(['_', '-'], ""),
        _ => name.text.clone(),
    };
    Name { sort: name.sort, text }
}
