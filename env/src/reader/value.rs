//! Looking a setting up under each of its names, which must agree.

use super::{Position, Reader};
use crate::{dotenv::ValueError, error::VariableError, service_links};
use confshape_core::{
    issue::{Draft, MOST_SHOWN, SharedProblem, Subject},
    layer::{Node, Place, Raw},
    shape::{Field, Kind, Part, Site, Space, Type, leaves},
};

const FILE: &str = Space::Variable.file_ending();

/// One name of a setting.
#[derive(Clone, Copy)]
struct Spelling<'s> {
    field: &'s Field<'s>,
    site: &'s Site<'s>,
    deprecated: bool,
    /// Set for a mounted file that is named as a key is.
    by_key: bool,
}

impl Reader<'_> {
    pub(super) fn value(&mut self, field: &Field<'_>, at: Position<'_>) -> Option<Node> {
        let (extras, has_variable, mut found) = (field.extras(), field.takes_variable(), None);
        let mut look_up = |lead: &str, segment: &str, deprecated, by_key| {
            self.name.clear();
            self.name.push_str(lead);
            Space::Variable.push(&mut self.name, segment);
            self.spelling(Spelling { field, site: at.site, deprecated, by_key }, &mut found);
        };
        for (number, prefix) in at.prefixes.iter().enumerate() {
            let is_read = match prefix.by_key {
                true => {
                    field.has_key()
                        || extras.is_steering()
                        || (has_variable && field.name.is_empty())
                }
                false => has_variable,
            };
            let spellings = field.spellings(prefix.space());
            for spelling in spellings.filter(|it| is_read && (prefix.enabled || it.is_asked)) {
                let deprecated = prefix.deprecated || spelling.is_deprecated();
                match (spelling.part, prefix.text.strip_suffix(prefix.separator)) {
                    (Part::Joined(name), _) => {
                        look_up(&prefix.text, name, deprecated, prefix.by_key)
                    }
                    (Part::Exact(exact), _) if number == 0 => look_up(exact, "", false, false),
                    // The value of the section or the entry itself. A flattened one has no name.
                    (Part::Nothing, Some(own)) if !at.site.path().is_empty() => {
                        look_up(own, "", deprecated, prefix.by_key)
                    }
                    _ => {}
                }
            }
        }
        found
    }

    /// Looks up the current name, and for a secret the same with `_FILE`.
    fn spelling(&mut self, spelling: Spelling<'_>, found: &mut Option<Node>) {
        if let Some(node) = self.variable(spelling, spelling.field.ty) {
            self.add(node, spelling, "", found);
        }
        if spelling.field.secret {
            self.name.push_str(FILE);
            let node = self.variable(spelling, &Type::Leaf(leaves::PATH));
            if let Some(node) = node.filter(|node| !node.clears()) {
                self.add(Node { raw: node.raw.into_file(), ..node }, spelling, FILE, found);
            }
        }
    }

    /// The value under the current name, unless it counts as unset.
    fn variable(
        &mut self,
        Spelling { field, site, deprecated, .. }: Spelling<'_>,
        ty: &Type<'_>,
    ) -> Option<Node> {
        if let Some(listing) = &mut self.listing {
            listing(&self.name, site, deprecated);
            return None;
        }
        let variable = self.variables.get(&self.name)?;
        if self.plan.keyed.is_some_and(|keyed| (keyed.is_of_a_field)(self, site)) {
            return None;
        }
        variable.used.set(true);
        let (raw, place) = match (&variable.raw, self.plan.mounted) {
            // A mounted file is read only when a field asks for it.
            (Raw::File(path), Some(read)) => read(path, ty, &mut self.layer.label),
            (raw, _) => (raw.clone(), variable.place(&mut self.layer.label)),
        };
        if let Some(keyed) = self.plan.keyed {
            (keyed.claim)(self, site, place);
        }
        let is_mangled =
            variable.has_path_escapes && matches!(field.plain_type().kind(), Some(Kind::Path));
        let note =
            if is_mangled { Some(ValueError::PathEscapes.into()) } else { variable.note.clone() };
        let node = Node { secret: variable.secret, note, ..Node::new(raw, place) };
        match node.text() {
            Some("") if site.allows_empty() => {
                return Some(Node { raw: Raw::Cleared, ..node });
            }
            Some("") => {
                // Each is searched for when its setting is missing, and no more than these are shown.
                if field.is_required() && self.layer.empty.len() < MOST_SHOWN {
                    self.layer.empty.push((site.path(), place));
                }
                // The value may be empty because an expansion was, and the engine will never see its note.
                self.warn(node.note?, field, site, place);
            }
            Some(text)
                if service_links::shadows(
                    self.layer.label.name(place),
                    text,
                    field,
                    self.variables,
                ) =>
            {
                self.warn(VariableError::ServiceLink.into(), field, site, place);
            }
            _ => return Some(node),
        }
        None
    }

    /// `ending` is what the current name has after the setting's own.
    fn add(&mut self, node: Node, spelling: Spelling<'_>, ending: &str, found: &mut Option<Node>) {
        let Spelling { field, site, deprecated, by_key } = spelling;
        if deprecated {
            let current = match site.variable().filter(|_| !by_key) {
                Some(variable) => variable + ending,
                None => site.path() + &ending.to_ascii_lowercase(),
            };
            // A key that has moved may keep its variable, as when `pool_size` becomes `pool.size`.
            let is_unchanged = Space::Variable.spell(&current) == self.name;
            let advice = match self.plan.mounted {
                Some(_) => VariableError::DeprecatedFile { current },
                None => VariableError::Deprecated { old: self.name.clone(), current },
            };
            if !is_unchanged {
                self.warn(advice.into(), field, site, node.place);
            }
        }

        match found {
            None => *found = Some(node),
            Some(first) if first.agrees_with(&node) => first.secret |= node.secret,
            Some(Node { raw: Raw::Broken(_) | Raw::Reported, .. }) => {}
            // Two names disagree, which matters if this layer wins.
            Some(first) => {
                let [a, b] =
                    [first.place, node.place].map(|place| self.layer.label.name(place).to_owned());
                let one_is_file =
                    matches!(first.raw, Raw::File(_)) != matches!(node.raw, Raw::File(_));
                first.raw = Raw::broken(if one_is_file {
                    VariableError::ValueAndFile(a, b)
                } else {
                    VariableError::Disagree(a, b)
                });
            }
        }
    }

    fn warn(&mut self, problem: SharedProblem, field: &Field<'_>, site: &Site<'_>, place: Place) {
        let subject = if field.secret { Subject::Secret } else { Subject::Unwritten };
        self.findings.warn(
            Draft::new(problem).subject(subject).path(site.path()).at(&self.layer.label, place),
        );
    }
}
