//! Settings that a spec has moved, removed or deprecated.

use super::Spec;
use confshape_core::{
    layer::variant_slot,
    shape::{self, Field, Member, Record, Type},
};

/// What has become of an old name.
#[derive(Clone)]
pub enum Fate {
    /// With the dotted path from the object.
    Moved(String),
    Removed(String),
}

impl Spec {
    /// Reads the old flag, variable and key of the field at the dotted path `to`, with a warning.
    pub fn moved(self, from: impl Into<String>, to: impl Into<String>) -> Spec {
        self.reshaped("moved", |object, _| {
            object.former.push((from.into(), Fate::Moved(to.into())))
        })
    }

    /// Gives the reason to whoever still uses the name of a field that has gone.
    pub fn removed(self, name: impl Into<String>, why: impl Into<String>) -> Spec {
        let former = (name.into(), Fate::Removed(why.into()));
        self.reshaped("removed", |object, _| object.former.push(former))
    }

    /// Marks a field or a variant in help, and warns of its use with the reason.
    pub fn deprecated(self, why: impl Into<String>) -> Spec {
        self.with(|spec| spec.names.deprecated = Some(why.into()))
    }
}

/// Those of a derived record.
pub fn of_record(record: &Record<'_>) -> Vec<(String, Fate)> {
    let program = shape::Program::new(*record, None, None);
    let site = shape::Site::root(&program);
    let own = |name: &shape::FormerName<'_>| {
        let mut path = String::new();
        shape::Former { name, record, site: &site }.at_new_site(&mut |new, _| path = new.path());
        match name.fate {
            shape::Fate::Moved(_) => (name.name.to_owned(), Fate::Moved(path)),
            shape::Fate::Removed(why) => (name.name.to_owned(), Fate::Removed(why.to_owned())),
        }
    };
    record.former_names().iter().map(own).collect()
}

/// The slots that lead to the field at a dotted path, through sections and commands.
pub fn way(fields: &[Field<'_>], path: &str) -> Option<Member> {
    let (first, rest) = path.split_once('.').unwrap_or((path, ""));
    let under = |way: Member, slot| (way.slots().len() < Member::DEEPEST).then(|| way.under(slot));
    fields.iter().enumerate().find_map(|(slot, field)| {
        match (field.names_itself(), field.ty.bare()) {
            (true, _) if field.name == path => Some(Member::at(slot)),
            (true, Type::Section(inner)) if field.name == first => {
                under(way(inner.fields, rest)?, slot)
            }
            (false, Type::Section(inner)) => under(way(inner.fields, path)?, slot),
            (false, Type::Commands(commands)) => {
                let index = (commands.find)(first)?;
                under(
                    under(way((commands.get)(index).record.fields, rest)?, variant_slot(index))?,
                    slot,
                )
            }
            _ => None,
        }
    })
}
