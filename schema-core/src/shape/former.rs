//! The names that settings have had: `moved` and `removed`.
//!
//! They stand beside a record's fields and not among them. A reader puts what it finds under an old name straight
//! into the slot of the new one, so nothing after the readers knows of them.

use super::{
    Contents, DefaultValue, Extras, Field, Member, Program, Record, Role, Site, Step, Type, Use,
    follow, leaves,
};
use crate::{
    bind::{self, FormerKeys},
    layer::variant_slot,
};
use std::cmp::Reverse;

/// The former names of one record, and the code that reads them in a table.
#[derive(Clone, Copy)]
pub struct FormerNames<'a> {
    pub list: &'a [FormerName<'a>],
    pub(crate) in_table: FormerKeys,
}

#[derive(Clone, Copy)]
pub struct FormerName<'a> {
    /// A dotted path from the record.
    pub name: &'a str,
    pub fate: Fate<'a>,
}

#[derive(Clone, Copy)]
pub enum Fate<'a> {
    /// With the slots that lead from the record to the field.
    Moved(Member),
    /// With the reason. All that lay below the name has gone too.
    Removed(&'a str),
}

/// A former name where a program has it.
#[derive(Clone, Copy)]
pub struct Former<'f> {
    pub name: &'f FormerName<'f>,
    pub record: &'f Record<'f>,
    /// That of the record.
    pub site: &'f Site<'f>,
}

/// Visits every former name of a program, with the slots that lead to its record. Those count from the nearest
/// element or entry, if it lies in one.
pub fn walk_former(program: &Program<'_>, visit: Visitor<'_>) {
    walk_former_in(&program.record, &Site::root(program), visit);
}

/// The same for one record.
pub fn walk_former_in(record: &Record<'_>, site: &Site<'_>, visit: Visitor<'_>) {
    in_record(record, site, &[], visit);
}

impl<'a> FormerNames<'a> {
    pub const fn new(list: &'a [FormerName<'a>]) -> Self {
        FormerNames { list, in_table: bind::former_keys }
    }
}

impl<'a> Record<'a> {
    pub const fn with_former(self, former: &'a FormerNames<'a>) -> Self {
        Record { former: Some(former), holds: self.holds.union(Contents::FORMER), ..self }
    }

    pub const fn former_names(&self) -> &'a [FormerName<'a>] {
        match self.former {
            Some(former) => former.list,
            None => &[],
        }
    }

    /// One key may have left a section that has moved elsewhere as a whole, so it must be taken out first.
    pub fn former_names_innermost_first(&self) -> Vec<&'a FormerName<'a>> {
        let mut names = Vec::from_iter(self.former_names());
        names.sort_by_key(|former| Reverse(former.name.len()));
        names
    }
}

impl Former<'_> {
    /// Visits the site that the setting has now, and its field, if it has moved.
    pub fn at_new_site(&self, visit: &mut dyn FnMut(&Site<'_>, &Field<'_>)) {
        if let Fate::Moved(way) = &self.name.fate
            && let [around @ .., slot] = way.slots()
        {
            follow(self.record, self.site, around, *slot, &mut |site| {
                site.field().into_iter().for_each(|field| visit(site, field))
            });
        }
    }

    /// Visits the site that it had, with a field that reads as the old one did.
    pub fn at_old_site(&self, visit: &mut dyn FnMut(&Site<'_>, &Field<'_>)) {
        let Former { name: FormerName { name: path, fate }, record, site } = *self;
        if let Fate::Removed(_) = fate {
            let field = Field::plain("", "", &Type::Leaf(leaves::TEXT), DefaultValue::None);
            return place(path, &field, record, site, visit);
        }
        self.at_new_site(&mut |new, field| {
            // The names that the new field has chosen are not the old one's.
            let extras = Extras {
                flag: usage(new, |extras| extras.flag, Use::Asked),
                variable: usage(new, |extras| extras.variable, Use::Usual),
                aliases: &[],
                env_aliases: &[],
                key: None,
                shared: false,
                ..*field.extras()
            };
            let old = Field::new("", "", field.ty, field.default, None, field.role, &extras);
            place(path, &old, record, site, visit);
        });
    }

    /// Whether a value under the old name is the old setting. After `tls` has become `tls.enabled`, a table is not.
    pub fn takes(&self, is_table: bool) -> bool {
        let old = self.site.child(Step::Key(self.name.name)).path() + ".";
        let mut is_new = false;
        self.at_new_site(&mut |new, _| is_new = is_table && new.path().starts_with(&old));
        !is_new
    }
}

/// Whether the field at a site has a derived name. An old name must not open a source that the new one shuts.
fn usage<'s>(site: &Site<'s>, of: fn(&Extras<'s>) -> Use<'s>, exact: Use<'static>) -> Use<'static> {
    let around = site.parent.map_or(Use::Usual, |parent| usage(parent, of, exact));
    let Step::Field(field) = site.step else { return around };
    match (around, of(field.extras())) {
        (Use::Never, _) | (_, Use::Never) => Use::Never,
        (_, Use::Asked) => Use::Asked,
        (_, Use::Exact(_)) => exact,
        (_, Use::Usual) if field.secret => Use::Usual,
        (around, Use::Usual) => around,
    }
}

/// Visits a field as if it stood at a dotted path, whose first names may be those of commands.
fn place(
    path: &str,
    field: &Field<'_>,
    record: &Record<'_>,
    site: &Site<'_>,
    visit: &mut dyn FnMut(&Site<'_>, &Field<'_>),
) {
    let Some((first, rest)) = path.split_once('.') else {
        let named = field.renamed(path, field.role);
        return visit(&site.child(Step::Field(&named)), &named);
    };
    if let Some(command) = record.commands().and_then(|(_, all)| (all.find)(first).map(all.get)) {
        let site = site.child(Step::Command(&command.choice));
        return place(rest, field, &command.record, &site, visit);
    }
    let section = Field::plain(first, "", &Type::Section(&Record::EMPTY), DefaultValue::None);
    place(rest, field, &Record::EMPTY, &site.child(Step::Field(&section)), visit);
}

type Visitor<'v> = &'v mut dyn FnMut(Former<'_>, &[usize]);

fn in_record(record: &Record<'_>, site: &Site<'_>, slots: &[usize], visit: Visitor<'_>) {
    record.former_names().iter().for_each(|name| visit(Former { name, record, site }, slots));
    for (slot, field) in record.fields.iter().enumerate() {
        if field.ty.holds().any(Contents::FORMER) && field.role != Role::Rest {
            in_type(field.ty, &site.child(Step::Field(field)), &[slots, &[slot]].concat(), visit);
        }
    }
}

fn in_type(ty: &Type<'_>, site: &Site<'_>, slots: &[usize], visit: Visitor<'_>) {
    let of_variant = |index| [slots, &[variant_slot(index)]].concat();
    match ty.bare() {
        Type::Section(record) => in_record(record, site, slots, visit),
        Type::Tagged(tagged) => {
            for (index, (choice, record)) in
                tagged.choices().iter().zip(tagged.variants).enumerate()
            {
                in_record(
                    record,
                    &site.child(Step::Variant(choice.name)),
                    &of_variant(index),
                    visit,
                );
            }
        }
        Type::Commands(commands) => {
            for (index, command) in commands.named() {
                let site = site.child(Step::Command(&command.choice));
                in_record(&command.record, &site, &of_variant(index), visit);
            }
        }
        Type::List(item, ..) => in_type(item, &site.child(Step::AnyIndex), &[], visit),
        Type::Map(_, item, _) => in_type(item, &site.child(Step::ANY_KEY), &[], visit),
        _ => {}
    }
}
