//! Variables that set one entry of a map, such as `APP_POOLS_MAIN_HOST`, or one key inside a `serde` field.
//!
//! Only the name tells the key. So each way to cut a key from it is tried, and a name that is read twice is refused,
//! unless it is the variable of a field beside the map.

use super::{Position, Prefix, Reader};
use crate::error::VariableError;
use confshape_core::{
    issue::Draft,
    layer::{Node, Place, Raw, Syntax, limits::MAX_DEPTH},
    shape::{Contents, DefaultValue, Extras, Field, Kind, Program, Role, Site, Step, Type, leaves},
};
use std::collections::{BTreeMap, HashMap};

/// In bytes. Each further cut of a longer name would cost its whole length.
const LONGEST_KEY: usize = 256;

/// The code for such variables, which only a program that has them links.
pub struct Keyed {
    pub(super) read: fn(&mut Reader<'_>, Option<Node>, &Field<'_>, Position<'_>) -> Option<Node>,
    pub(super) claim: fn(&mut Reader<'_>, &Site<'_>, Place),
    pub(super) is_of_a_field: fn(&mut Reader<'_>, &Site<'_>) -> bool,
}

impl Keyed {
    pub const READER: Keyed = Keyed {
        read: |reader, whole, field, at| reader.with_entries(whole, field, at),
        claim: |reader, site, place| reader.claim(site, place),
        is_of_a_field: |reader, site| reader.is_of_a_field(site),
    };

    pub const fn is_needed(program: &Program<'_>) -> bool {
        program.env_separator.is_some() || program.record.holds.any(Contents::KEYED)
    }
}

/// Who reads which variable, for names that could be read in two ways.
#[derive(Default)]
pub(super) struct Claims {
    /// The path of the setting that has read each variable, and whether it is in an entry.
    read_by: HashMap<String, (String, bool)>,
    /// For each variable that is set, the [`keys_of`] each setting that could read it.
    candidates: Option<HashMap<String, Vec<String>>>,
}

impl Reader<'_> {
    /// Adds what the variables of single entries say to what the field's own says.
    fn with_entries(
        &mut self,
        whole: Option<Node>,
        field: &Field<'_>,
        at: Position<'_>,
    ) -> Option<Node> {
        let keys = at.site.takes_keys() && field.role != Role::Rest;
        let is_tree =
            matches!(field.ty.bare(), Type::Leaf(leaf) if matches!(leaf.kind, Kind::Data));
        if !keys || !(is_tree || matches!(field.ty.bare(), Type::Map(..))) {
            return whole;
        }
        let mut prefixes = super::prefix::inside(at.prefixes, field);
        prefixes.retain(|prefix| prefix.enabled && !prefix.by_key);
        let at = Position { prefixes: &prefixes, args: None, ..at };
        let entries = match field.ty.bare() {
            Type::Map(_, item, _) => {
                self.entries(item, field, at, &mut |reader, entry, at| reader.field(entry, 0, at))
            }
            // Nothing tells where the keys of a tree end, unless the separator does.
            _ if prefixes.iter().any(|prefix| prefix.separator != "_") => self.tree(field, at, 0),
            _ => None,
        };
        match (whole, entries) {
            (Some(whole), Some(entries)) if is_tree => Some(self.both(whole, &entries)),
            (Some(whole), Some(entries)) => {
                Some(whole.clone().part(Raw::WithEntries(Box::new([whole, entries]))))
            }
            (whole, entries) => whole.or(entries),
        }
    }

    /// The variables of the keys that a flattened `serde` type names.
    pub(super) fn gathered(&mut self, field: &Field<'_>, at: Position<'_>) -> Option<Node> {
        let mut entries = Vec::new();
        for key in field.gathered_keys() {
            let own = field.gathered(key);
            let site = at.site.parent?.child(Step::Field(&own));
            if let Some(node) = self.value(&own, Position { site: &site, ..at }) {
                let node = Node { secret: node.secret || field.secret, ..node };
                entries.push((node.part(Raw::text(*key)), node));
            }
        }
        let place = entries.first()?.0.place;
        Some(Node::new(Raw::Map(entries), place))
    }

    /// Whether the current name belongs to a field beside the map that `site` is an entry of.
    fn is_of_a_field(&mut self, site: &Site<'_>) -> bool {
        if !site.is_in_entry() {
            return false;
        }
        let Reader { plan, variables, .. } = *self;
        let candidates = self.claims.get_or_insert_default().candidates.get_or_insert_with(|| {
            let mut candidates = HashMap::<_, Vec<_>>::new();
            super::list(Prefix::of(plan.program), plan, variables, &mut |name, site, _| {
                if variables.get(name).is_some() {
                    candidates.entry(name.to_owned()).or_default().push(keys_of(site));
                }
            });
            candidates
        });
        let own = keys_of(site);
        let is_outside = |other: &String| own.len() > other.len() && own.starts_with(other);
        candidates.get(&self.name).is_some_and(|others| others.iter().any(is_outside))
    }

    /// Refuses the current name if another setting has read it, and one of the two is in an entry.
    fn claim(&mut self, site: &Site<'_>, place: Place) {
        let claims = &mut self.claims.get_or_insert_default().read_by;
        let (path, is_entry) = (site.path(), site.is_in_entry());
        match claims.insert(self.name.clone(), (path.clone(), is_entry)) {
            Some((first, was_entry)) if first != path && (is_entry || was_entry) => {
                let error =
                    VariableError::Ambiguous { name: self.name.clone(), first, second: path };
                self.findings.fail(Draft::new(error).at(&self.layer.label, place));
                self.layer.incomplete = true;
            }
            _ => {}
        }
    }

    fn entries(
        &mut self,
        item: &Type<'_>,
        field: &Field<'_>,
        at: Position<'_>,
        read: &mut dyn FnMut(&mut Self, &Field<'_>, Position<'_>) -> Option<Node>,
    ) -> Option<Node> {
        let Extras { allow_empty, env_keys, .. } = *field.extras();
        let extras = Extras { allow_empty, env_keys, secret: field.secret, ..Extras::NONE };
        let entry = Field::new("", "", item, DefaultValue::None, None, Role::Named, &extras);
        let mut entries = Vec::new();
        for (key, prefixes) in self.keys(field, at.prefixes) {
            let site = at.site.child(Step::Key(&key));
            if let Some(node) =
                read(self, &entry, Position { prefixes: &prefixes, site: &site, args: None })
            {
                let place = node.first_value().place;
                entries.push((
                    Node { syntax: Syntax::AnyCase, ..Node::new(Raw::text(key), place) },
                    node,
                ));
            }
        }
        let place = entries.first()?.0.place;
        Some(Node::new(Raw::Map(entries), place))
    }

    fn tree(&mut self, field: &Field<'_>, at: Position<'_>, depth: usize) -> Option<Node> {
        self.entries(&Type::Leaf(leaves::TEXT), field, at, &mut |reader, entry, at| {
            let value =
                reader.value(entry, Position { site: &at.site.child(Step::Field(entry)), ..at });
            let below = if depth < MAX_DEPTH { reader.tree(field, at, depth + 1) } else { None };
            match (value, below) {
                (Some(value), Some(below)) => Some(reader.both(value, &below)),
                (value, below) => value.or(below),
            }
        })
    }

    /// A value that has keys inside it too.
    fn both(&self, value: Node, inside: &Node) -> Node {
        let [whole, part] =
            [value.place, inside.place].map(|place| self.layer.label.name(place).to_owned());
        value.part(Raw::broken(VariableError::ValueAndFile(whole, part)))
    }

    /// Each key that a name may hold, in lower case, with the prefixes that spell it.
    fn keys<'p>(
        &self,
        field: &Field<'_>,
        prefixes: &[Prefix<'p>],
    ) -> BTreeMap<String, Vec<Prefix<'p>>> {
        let mut keys = BTreeMap::<_, Vec<Prefix<'p>>>::new();
        for prefix in prefixes {
            for rest in self.variables.after(&prefix.text) {
                // The map's own `_FILE` is no key, and that of an entry is not part of one.
                let rest = match rest.strip_suffix("FILE").filter(|_| field.secret) {
                    Some(before) if before.is_empty() || before.ends_with('_') => {
                        before.trim_end_matches('_')
                    }
                    _ => rest,
                };
                let cuts =
                    rest.match_indices(prefix.separator).map(|(at, _)| at).chain([rest.len()]);
                let most = if prefix.separator == "_" { usize::MAX } else { 1 };
                for cut in
                    cuts.take(most).take_while(|cut| *cut <= LONGEST_KEY).filter(|cut| *cut > 0)
                {
                    let text = format!("{}{}{}", prefix.text, &rest[..cut], prefix.separator);
                    let spellings = keys.entry(rest[..cut].to_lowercase()).or_default();
                    if spellings.iter().all(|known| known.text != text) {
                        spellings.push(Prefix { text: text.into(), ..*prefix });
                    }
                }
            }
        }
        keys
    }
}

/// The keys of the entries that a site lies in, each ended by a NUL.
fn keys_of(site: &Site<'_>) -> String {
    let outer = site.parent.map(keys_of).unwrap_or_default();
    if let Step::Key(key) = site.step { outer + key + "\0" } else { outer }
}
