//! Finding the field that a flag names, without building any name.

use crate::lexer::Name;
use confshape_core::{
    layer::{CHOICE_SLOT, variant_slot},
    shape::{Field, Form, Record, Type, Use},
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
    pub way: Way,
    pub deprecated: bool,
}

/// A search, whose buffers serve every flag of a command line.
#[derive(Default)]
pub struct Search<'a> {
    /// The slots that lead to the field.
    pub slots: Vec<usize>,
    /// The same flag in further variants of a tagged section.
    pub twins: Vec<(Vec<usize>, &'a Field<'a>)>,
}

#[derive(Clone, Copy)]
enum Query<'q> {
    Short(char),
    Long { whole: &'q [u8], negated: bool },
}

impl<'a> Search<'a> {
    /// Looks in a record whose own node is at `base`. A declared name displaces a derived `--no-x`.
    pub fn find(
        &mut self,
        record: &Record<'a>,
        base: &[usize],
        name: &Name<'_>,
    ) -> Option<Found<'a>> {
        self.slots.clear();
        self.slots.extend_from_slice(base);
        self.twins.clear();
        let whole = match name {
            Name::Short(letter) => return self.fields(record.fields, Query::Short(*letter), None),
            Name::Long(name) => name.as_bytes(),
        };
        self.fields(record.fields, Query::Long { whole, negated: false }, Some(whole)).or_else(
            || {
                let whole = whole.strip_prefix(b"no-")?;
                self.fields(record.fields, Query::Long { whole, negated: true }, Some(whole))
            },
        )
    }

    /// `rest` is what is left of the flag after the prefixes of the sections around, if they matched.
    fn fields(
        &mut self,
        fields: &'a [Field<'a>],
        query: Query<'_>,
        rest: Option<&[u8]>,
    ) -> Option<Found<'a>> {
        let len = rest.map(<[u8]>::len);
        for (index, field) in fields.iter().enumerate() {
            if field.is_plain && Some(field.name.len()) != len {
                continue;
            }
            self.slots.push(index);
            if let found @ Some(_) = self.field(field, query, rest) {
                return found;
            }
            self.slots.pop();
        }
        None
    }

    fn field(
        &mut self,
        field: &'a Field<'a>,
        query: Query<'_>,
        rest: Option<&[u8]>,
    ) -> Option<Found<'a>> {
        let own = match (field.extras.flag, query) {
            (Use::Never, _) => return None,
            (_, Query::Short(letter)) if field.short == Some(letter) => {
                return Some(Found { field, way: Way::Direct, deprecated: false });
            }
            _ if !field.names_itself() => return self.inside(field, query, rest),
            (Use::Exact(exact), Query::Long { whole, .. }) => whole.strip_prefix(exact.as_bytes()),
            _ => rest.and_then(|rest| strip(rest, field.name)),
        };
        self.spelled(field, query, own).or_else(|| {
            field.extras.aliases.iter().find_map(|alias| {
                let found = self.spelled(field, query, Some(strip(rest?, alias.name)?))?;
                Some(Found { deprecated: found.deprecated || alias.deprecated, ..found })
            })
        })
    }

    /// `after` is what follows the field's name in the flag, if the name matched.
    fn spelled(
        &mut self,
        field: &'a Field<'a>,
        query: Query<'_>,
        after: Option<&[u8]>,
    ) -> Option<Found<'a>> {
        let negated = matches!(query, Query::Long { negated: true, .. });
        let is_section = matches!(field.form, Form::Section | Form::Tagged);
        let way = match after {
            Some(b"")
                if negated
                    && field.is_negatable()
                    && (is_section || field.has_flag() || field.has_file_flag()) =>
            {
                Way::Negated
            }
            Some(b"") if !negated && field.has_flag() => Way::Direct,
            Some(b"-file") if !negated && field.has_file_flag() => Way::File,
            _ => {
                return self.inside(field, query, after.and_then(|after| after.strip_prefix(b"-")));
            }
        };
        Some(Found { field, way, deprecated: false })
    }

    fn inside(
        &mut self,
        field: &'a Field<'a>,
        query: Query<'_>,
        rest: Option<&[u8]>,
    ) -> Option<Found<'a>> {
        if !matches!(field.form, Form::Section | Form::Tagged)
            || (rest.is_none() && field.ty.holds() & Record::EXACT_FLAG == 0)
        {
            return None;
        }
        let tagged = match field.ty.bare() {
            Type::Section(record) => return self.fields(record.fields, query, rest),
            Type::Tagged(tagged) => tagged,
            _ => return None,
        };
        let depth = self.slots.len();
        self.slots.push(CHOICE_SLOT);
        if let found @ Some(_) = self.field(tagged.kind, query, rest) {
            return found;
        }
        let mut first = None;
        for (index, variant) in tagged.variants.iter().enumerate() {
            self.slots.truncate(depth);
            self.slots.push(variant_slot(index));
            match (self.fields(variant.fields, query, rest), &first) {
                (Some(found), None) => first = Some((found, self.slots.clone())),
                (Some(twin), Some(_)) => self.twins.push((self.slots.clone(), twin.field)),
                (None, _) => {}
            }
        }
        self.slots.truncate(depth);
        let (found, slots) = first?;
        self.slots = slots;
        Some(found)
    }
}

/// What follows a name at the start of a flag.
#[inline]
fn strip<'f>(flag: &'f [u8], name: &str) -> Option<&'f [u8]> {
    let (head, rest) = flag.split_at_checked(name.len())?;
    let ends_well = matches!(rest, [] | [b'-', ..]);
    let same = |(typed, own): (&u8, u8)| *typed == if own == b'_' { b'-' } else { own };
    (ends_well && head.iter().zip(name.bytes()).all(same)).then_some(rest)
}
