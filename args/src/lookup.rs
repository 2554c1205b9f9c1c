//! Finding the field that a flag names, without building any name.

use crate::lexer::Name;
use confshape_core::{
    layer::{CHOICE_SLOT, variant_slot},
    shape::{Contents, Field, Form, Part, Record, Space, Type},
};

/// How a flag gives its field.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Way {
    Direct,
    /// `--NAME-file`.
    File,
    /// `--no-NAME`.
    Negated,
}

#[derive(Clone, Copy)]
pub struct Found<'a> {
    pub field: &'a Field<'a>,
    /// Its position in the record that [`Search::around`] leads to.
    pub slot: usize,
    pub way: Way,
    pub deprecated: bool,
}

/// A search, whose buffers serve every flag of a command line.
#[derive(Default)]
pub struct Search<'a> {
    /// The slots that lead to the record of the field that was found.
    pub around: Vec<usize>,
    /// The same flag in further variants of a tagged section.
    pub twins: Vec<(Vec<usize>, Found<'a>)>,
}

#[derive(Clone, Copy)]
struct Query<'q> {
    short: Option<char>,
    /// A long flag without its dashes and any `no-`.
    whole: &'q [u8],
    way: Way,
}

impl<'a> Search<'a> {
    /// A search of its own for one name.
    pub fn once(record: &Record<'a>, name: Name<'_>) -> Option<Found<'a>> {
        Search::default().find(record, name)
    }

    /// Looks in a record whose own node is at `around`. A declared name displaces a derived `--no-x`.
    pub fn find(&mut self, record: &Record<'a>, name: Name<'_>) -> Option<Found<'a>> {
        let (short, whole) = match name {
            Name::Short(letter) => (Some(letter), &[][..]),
            Name::Long(flag) => (None, flag.get(2..)?),
        };
        let mut search =
            |whole, way| self.fields(record.fields, &Query { short, whole, way }, whole);
        search(whole, Way::Direct).or_else(|| search(whole.strip_prefix(b"no-")?, Way::Negated))
    }

    /// `rest` is what is left of the flag after the prefixes of the sections around. It is empty if they did not match.
    fn fields(
        &mut self,
        fields: &'a [Field<'a>],
        query: &Query<'_>,
        rest: &[u8],
    ) -> Option<Found<'a>> {
        let may_match = |(_, field): &(usize, &Field<'_>)| match (field.initial, query.short) {
            (None, _) => true,
            (_, Some(letter)) => field.short == Some(letter),
            (Some(initial), None) => rest.first() == Some(&initial.get()),
        };
        fields.iter().enumerate().filter(may_match).find_map(|(slot, field)| {
            self.field(Found { field, slot, way: query.way, deprecated: false }, query, rest)
        })
    }

    /// Tries a field under each of its names, and the fields inside it.
    fn field(&mut self, found: Found<'a>, query: &Query<'_>, rest: &[u8]) -> Option<Found<'a>> {
        let field = found.field;
        for (index, spelling) in field.spellings(Space::Flag).enumerate() {
            let is_own = index == 0;
            let after = match spelling.part {
                _ if query.short.is_some() && field.short == query.short => return Some(found),
                Part::Joined(name) => strip(rest, name),
                Part::Exact(exact) => query.whole.strip_prefix(exact.as_bytes()),
                // No flag inside a `flags` enum starts with its name, but the one that clears it has that.
                Part::Nothing => {
                    let clears = query.way == Way::Negated
                        && field.names_itself()
                        && field.is_negatable()
                        && strip(rest, field.name) == Some(b"");
                    return if clears { Some(found) } else { self.inside(found, query, rest) };
                }
            };
            let found = Found { deprecated: spelling.is_deprecated(), ..found };
            let found = match after {
                Some(b"") if is_own && field.extras().no_long => None,
                Some(after) => self.spelled(found, query, after),
                // A flag that a field inside has chosen for itself does not start with the section's name.
                None if is_own && field.is_group() => self.inside(found, query, b""),
                None => None,
            };
            if found.is_some() {
                return found;
            }
        }
        None
    }

    /// `after` is what follows the field's name in the flag.
    fn spelled(&mut self, found: Found<'a>, query: &Query<'_>, after: &[u8]) -> Option<Found<'a>> {
        let field = found.field;
        let has_flags = matches!(field.form, Form::Section | Form::Tagged)
            || field.has_flag()
            || field.has_file_flag();
        // The field that chooses an enum's variant goes by the enum's own flag, if it has no name.
        if let (Type::Tagged(tagged), b"" | b"-file") = (field.ty.bare(), after)
            && tagged.kind.name.is_empty()
            && query.way == Way::Direct
            && let kind = (Found { field: tagged.kind, slot: CHOICE_SLOT, ..found })
            && let Some(kind) = self.spelled(kind, query, after)
        {
            self.around.push(found.slot);
            return Some(kind);
        }
        match (after, query.way) {
            (b"", Way::Negated) if has_flags && field.is_negatable() => Some(found),
            (b"", Way::Direct) if field.has_flag() => Some(found),
            (b"-file", Way::Direct) if field.has_file_flag() => {
                Some(Found { way: Way::File, ..found })
            }
            ([b'-', rest @ ..], _) => self.inside(found, query, rest),
            _ => self.inside(found, query, b""),
        }
    }

    fn inside(&mut self, section: Found<'a>, query: &Query<'_>, rest: &[u8]) -> Option<Found<'a>> {
        let Found { field, slot, deprecated, .. } = section;
        if !matches!(field.form, Form::Section | Form::Tagged)
            || (rest.is_empty() && !field.ty.holds().any(Contents::EXACT_FLAG))
        {
            return None;
        }
        let depth = self.around.len();
        self.around.push(slot);
        let found = match field.ty.bare() {
            Type::Section(record) => self.fields(record.fields, query, rest),
            Type::Tagged(tagged) => {
                match self.fields(std::slice::from_ref(tagged.kind), query, rest) {
                    Some(kind) => Some(Found { slot: CHOICE_SLOT, ..kind }),
                    None => self.variants(tagged.in_argv, query, rest),
                }
            }
            _ => None,
        };
        let Some(found) = found else {
            self.around.truncate(depth);
            return None;
        };
        Some(Found { deprecated: found.deprecated || deprecated, ..found })
    }

    fn variants(
        &mut self,
        variants: &'a [Record<'a>],
        query: &Query<'_>,
        rest: &[u8],
    ) -> Option<Found<'a>> {
        let (depth, mut first) = (self.around.len(), None);
        for (index, variant) in variants.iter().enumerate() {
            self.around.push(variant_slot(index));
            match (self.fields(variant.fields, query, rest), &first) {
                (Some(found), None) => first = Some((self.around.clone(), found)),
                (Some(twin), Some(_)) => self.twins.push((self.around.clone(), twin)),
                (None, _) => {}
            }
            self.around.truncate(depth);
        }
        let found;
        (self.around, found) = first?;
        Some(found)
    }
}

/// What follows a name at the start of a flag.
fn strip<'f>(flag: &'f [u8], name: &str) -> Option<&'f [u8]> {
    let (head, rest) = flag.split_at_checked(name.len())?;
    let is_same = |(typed, own): (&u8, &u8)| *typed == Space::Flag.letter(*own);
    (matches!(rest, [] | [b'-', ..]) && head.iter().zip(name.as_bytes()).all(is_same))
        .then_some(rest)
}
