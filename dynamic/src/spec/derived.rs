//! Specs from derived shapes. They refer to the derived tables until an operation opens them.

use super::{Check, Kind, Object, Presence, Spec};
use confshape_core::shape::{self, Program, Record, Role, Type};
use std::sync::Arc;

/// The spec of a derived type, with its program's attributes.
pub fn of_program(program: &'static Program<'static>, ty: &'static Type<'static>) -> Spec {
    let ty = if program.record.transparent { program.record.fields[0].ty } else { ty };
    Spec { program: Some(program), ..Spec::new(Kind::Typed(ty)) }
}

impl Spec {
    /// The same spec with its parts laid open. Hooks on the whole go, as they need its Rust type.
    pub(crate) fn opened(mut self) -> Spec {
        let (ty, field) = match self.kind {
            Kind::Typed(ty) => (ty, None),
            Kind::Derived(field) => (field.ty, Some(field)),
            _ => return self,
        };
        // A collection's checks on its items go with the items.
        let item = |item: &'static Type<'static>| Spec {
            inherited: field,
            ..Spec::new(Kind::Typed(item))
        };
        self.kind = match *ty.bare() {
            Type::Section(record) => Kind::Object(object(record)),
            Type::List(inner, ..) => Kind::List(Arc::new(item(inner))),
            Type::Map(_, inner, _) => Kind::Map(Arc::new(item(inner))),
            Type::Tuple(items, _) => Kind::Tuple(items.iter().map(|inner| item(inner)).collect()),
            _ => return self,
        };
        let checks =
            field.and_then(|field| field.extras().checks).map_or(&[][..], |checks| checks.list);
        self.checks.extend(checks.iter().filter_map(|check| {
            if let shape::Check::Len(length) = check { Some(Check::Len(*length)) } else { None }
        }));
        self.secret |= ty.has_secret();
        if ty.is_optional() && self.presence == Presence::Natural {
            self.presence = Presence::Optional;
        }
        self
    }
}

fn object(record: &'static Record<'static>) -> Object {
    let mut object = Object { former: super::former::of_record(record), ..Object::default() };
    for field in record.fields {
        match field.ty {
            Type::Section(inner) if field.role == Role::Flatten => {
                let inner = self::object(inner);
                object.fields.extend(inner.fields);
                object.rules.extend(inner.rules);
                object.former.extend(inner.former);
            }
            _ => object.fields.push((
                field.name.to_owned(),
                Spec { base: Some(field), ..Spec::new(Kind::Derived(field)) },
            )),
        }
    }
    for rule in record.rules.map_or(&[][..], |rules| rules.groups) {
        let members = rule.members.iter().map(|member| member.field(record.fields));
        if members.clone().all(|member| member.role != Role::Flatten) {
            object.rules.push((rule.kind, members.map(|member| member.name.to_owned()).collect()));
        }
    }
    object
}
