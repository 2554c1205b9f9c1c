//! The settings as the keys and tables of a config file.

use super::{
    Writer,
    kept::Kept,
    reason::Reason,
    standing::{Scope, Standing, Stated},
};
use confshape_core::{
    shape::{Commands, Field, Kind, Leaf, Record, Role, Step, Tagging, Type},
    value::Datum,
};

pub struct Item {
    pub key: String,
    pub body: Body,
}

pub enum Body {
    Value(Datum),
    Table(Vec<Item>),
    Tables(Vec<Vec<Item>>),
    LeftOut(Reason),
}

impl Item {
    pub fn new(key: &str, body: Body) -> Self {
        Item { key: key.to_owned(), body }
    }
}

impl Body {
    /// On one line, where no comment can stand for a part.
    fn inline(self) -> Result<Datum, Reason> {
        match self {
            Body::Value(datum) => Ok(datum),
            Body::LeftOut(reason) => Err(reason),
            Body::Tables(tables) => tables
                .into_iter()
                .map(|items| Body::Table(items).inline())
                .collect::<Result<_, _>>()
                .map(Datum::List),
            Body::Table(mut items) => {
                items.retain(|item| !matches!(&item.body, Body::LeftOut(why) if why.is_harmless()));
                let pairs = items.into_iter().map(|item| Ok((item.key, item.body.inline()?)));
                pairs.collect::<Result<_, _>>().map(Datum::Map)
            }
        }
    }

    fn first_loss(&self) -> Option<&Reason> {
        match self {
            Body::Value(_) => None,
            Body::LeftOut(reason) => Some(reason),
            Body::Table(items) => items.iter().find_map(|item| item.body.first_loss()),
            Body::Tables(tables) => tables.iter().flatten().find_map(|item| item.body.first_loss()),
        }
    }
}

impl Writer<'_> {
    pub(super) fn table(self, record: &Record<'_>, value: &Kept, scope: Scope<'_>) -> Vec<Item> {
        let mut items = Vec::new();
        scope.each_field(record, value, &mut |field, part, scope| {
            self.add_keys(field, part, scope, &mut items);
        });
        items
    }

    /// A value as JSON would hold it.
    pub(super) fn datum(
        self,
        ty: &Type<'_>,
        value: &Kept,
        scope: Scope<'_>,
    ) -> Result<Datum, Reason> {
        Writer { has_null: true, ..self }.body(ty, value, scope).inline()
    }

    /// The same for an enum, with no regard to how it will be read.
    pub(super) fn variant_datum(
        self,
        ty: &Type<'_>,
        value: &Kept,
        scope: Scope<'_>,
    ) -> Result<Datum, Reason> {
        Writer { has_null: true, ..self }.variant(ty, value, scope).inline()
    }

    /// A single value in the loader's own words.
    pub(super) fn worded(self, datum: &Datum, ty: &Type<'_>) -> Datum {
        let word = match (datum, ty.bare(), self.words) {
            (Datum::Bool(truth), Type::Leaf(Leaf { kind: Kind::Bool, .. }), Some(words)) => {
                let words = if *truth { &words.truthy } else { &words.falsy };
                let is_usual =
                    words.iter().any(|word| word.eq_ignore_ascii_case(&truth.to_string()));
                words.first().filter(|_| !is_usual)
            }
            _ => None,
        };
        word.map_or_else(|| datum.clone(), |word| Datum::text(word))
    }

    fn add_keys(self, field: &Field<'_>, part: &Kept, scope: Scope<'_>, items: &mut Vec<Item>) {
        let Some(body) = self.field_body(field, part, scope) else { return };
        match (field.role, body) {
            (Role::Flatten | Role::Rest, Body::Table(inner)) => items.extend(inner),
            (Role::Subcommand, Body::Table(inner)) => {
                inner.into_iter().for_each(|item| join(items, item))
            }
            // The name of a variant that holds nothing.
            (Role::Flatten, Body::Value(Datum::Text(name))) if field.ty.is_section() => {
                items.push(Item::new(&name, Body::Table(Vec::new())));
            }
            (_, body @ Body::LeftOut(_)) => join(items, Item::new(field.key(), body)),
            (_, body) if field.has_key() => join(items, Item::new(field.key(), body)),
            (_, Body::Value(Datum::List(words))) if words.is_empty() => {}
            _ => items.push(Item::new(field.key(), Body::LeftOut(Reason::NoKey))),
        }
    }

    fn field_body(self, field: &Field<'_>, part: &Kept, scope: Scope<'_>) -> Option<Body> {
        match self.standing(field, part, scope) {
            Standing::Silent => None,
            Standing::LeftOut(reason) => Some(Body::LeftOut(reason)),
            Standing::Unset { .. } if self.has_null && field.extras().nullable => {
                Some(Body::Value(Datum::Null))
            }
            Standing::Unset { matters } => matters.then_some(Body::LeftOut(Reason::NoNull)),
            Standing::Set(stated) => self.stated_body(field, stated, scope),
        }
    }

    fn stated_body(self, field: &Field<'_>, stated: Stated<'_>, scope: Scope<'_>) -> Option<Body> {
        let body = self.body(field.plain_type(), stated.value, scope);
        let is_command = field.role == Role::Subcommand;
        if let Some(reason) =
            body.first_loss().and_then(|loss| stated.spoiled_by(loss)).filter(|_| !is_command)
        {
            return Some(Body::LeftOut(reason));
        }
        match &body {
            Body::Table(items) if items.is_empty() && field.ty.is_section() => {
                match field.ty.is_optional() {
                    true if field.extras().allow_empty => Some(body),
                    true if stated.must_be_said() => Some(Body::LeftOut(Reason::Empty)),
                    false if field.extras().allow_empty && stated.must_be_said() => Some(body),
                    _ => None,
                }
            }
            _ => Some(body),
        }
    }

    fn body(self, ty: &Type<'_>, value: &Kept, scope: Scope<'_>) -> Body {
        let value = self.unhooked(ty, value, scope.site);
        match (ty.bare(), value) {
            (_, Kept::Absent) if self.has_null => Body::Value(Datum::Null),
            (_, Kept::Absent) => Body::LeftOut(Reason::NoNull),
            (_, Kept::Secret) => Body::LeftOut(Reason::Secret),
            (_, Kept::NotUtf8) => Body::LeftOut(Reason::NotUtf8),
            (_, Kept::Single(datum)) => self.tree(self.worded(datum, ty)),
            (Type::Section(record), _) => Body::Table(self.table(record, value, scope)),
            (Type::Tagged(tagged), _) if tagged.tagging == Tagging::ByFit => {
                self.variant(ty.bare(), value, self.fitted(ty.bare(), value, scope))
            }
            (Type::Tagged(_), _) => self.variant(ty.bare(), value, scope),
            (Type::Commands(commands), _) => Body::Table(self.command(commands, value, scope)),
            (Type::Map(_, item, _), Kept::Map(entries)) => self.map(item, entries, scope),
            (list, Kept::List(values)) => {
                let item = |(index, value)| {
                    let site = scope.site.child(Step::Index(index));
                    self.body(list.item(index).unwrap_or(list), value, scope.inside(&site))
                };
                list_of(values.iter().enumerate().map(item).collect())
            }
            _ => Body::LeftOut(Reason::NoForm),
        }
    }

    /// What a `serde` type has read. It is all or nothing, since a part would be another value.
    fn tree(self, datum: Datum) -> Body {
        let body = match datum {
            Datum::Null if !self.has_null => Body::LeftOut(Reason::NoNull),
            Datum::Opaque => Body::LeftOut(Reason::NoForm),
            Datum::List(items) => list_of(items.into_iter().map(|item| self.tree(item)).collect()),
            Datum::Map(pairs) => Body::Table(
                pairs.into_iter().map(|(key, item)| Item { key, body: self.tree(item) }).collect(),
            ),
            single => Body::Value(single),
        };
        body.first_loss().cloned().map_or(body, Body::LeftOut)
    }

    fn map(self, item: &Type<'_>, entries: &[(String, Kept)], scope: Scope<'_>) -> Body {
        let mut items = Vec::new();
        for (key, value) in entries {
            let site = scope.site.child(Step::Key(key));
            let body = match self.is_best_unsaid(scope.site, item, value, &site) {
                true => Body::LeftOut(Reason::Default(None)),
                false => self.body(item, value, scope.inside(&site)),
            };
            items.push(Item::new(key, body));
        }
        let removed = match self.removed_keys(entries, scope.site) {
            Ok(keys) => keys,
            Err(reason) => return Body::LeftOut(reason),
        };
        let is_nullable = scope.site.field().is_some_and(|field| field.extras().nullable);
        let removal = || match self.has_null && is_nullable && !item.is_optional() {
            true => Body::Value(Datum::Null),
            false => Body::LeftOut(Reason::NoNull),
        };
        items.extend(removed.into_iter().map(|key| Item { key, body: removal() }));
        Body::Table(items)
    }

    fn variant(self, ty: &Type<'_>, value: &Kept, scope: Scope<'_>) -> Body {
        let (Type::Tagged(tagged), Kept::Variant(index, fields)) = (ty, value) else {
            return Body::LeftOut(Reason::NoForm);
        };
        let (name, record) = (tagged.choices()[*index].name, &tagged.variants[*index]);
        let site = scope.site.child(Step::Variant(name));
        let (name, scope) = (Body::Value(Datum::text(name)), scope.inside(&site));
        match (tagged.tagging, record.fields) {
            (Tagging::ByKey, _) => {
                let mut items = self.table(record, fields, scope);
                items.insert(0, Item::new(tagged.kind.key(), name));
                Body::Table(items)
            }
            (_, []) => name,
            (Tagging::ByName, [_]) => match self.table(record, fields, scope) {
                items
                    if items.iter().all(
                        |item| matches!(&item.body, Body::LeftOut(why) if why.is_harmless()),
                    ) =>
                {
                    name
                }
                items => Body::Table(items),
            },
            (Tagging::ByFit, [only]) if record.transparent => {
                let site = site.child(Step::Field(only));
                let body = self.field_body(only, fields.member(0), scope.inside(&site));
                body.unwrap_or(Body::Table(Vec::new()))
            }
            _ => Body::Table(self.table(record, fields, scope)),
        }
    }

    fn command(self, commands: &Commands, value: &Kept, scope: Scope<'_>) -> Vec<Item> {
        let Kept::Variant(index, fields) = value else { return Vec::new() };
        let command = (commands.get)(*index);
        let (name, site) = (command.choice.name, scope.site.child(Step::Command(&command.choice)));
        let mut items =
            vec![Item::new("The command", Body::LeftOut(Reason::Command(name.to_owned())))];
        let own = self.table(&command.record, fields, scope.inside(&site));
        items.extend((!own.is_empty()).then(|| Item::new(name, Body::Table(own))));
        items
    }
}

fn list_of(bodies: Vec<Body>) -> Body {
    if !bodies.is_empty() && bodies.iter().all(|body| matches!(body, Body::Table(_))) {
        let table = |body| if let Body::Table(items) = body { Some(items) } else { None };
        return Body::Tables(bodies.into_iter().filter_map(table).collect());
    }
    let items = bodies.into_iter().map(Body::inline).collect::<Result<_, _>>();
    items.map_or_else(Body::LeftOut, |items| Body::Value(Datum::List(items)))
}

/// Adds an item to a table. A field and a command may have one name, and then share its key.
fn join(items: &mut Vec<Item>, item: Item) {
    let is_written = |item: &Item| !matches!(item.body, Body::LeftOut(_));
    let earlier = items
        .iter_mut()
        .find(|other| other.key == item.key && is_written(other) && is_written(&item));
    match (earlier.map(|earlier| &mut earlier.body), item.body) {
        (None, body) => items.push(Item { body, ..item }),
        (Some(Body::Table(earlier)), Body::Table(further)) => {
            further.into_iter().for_each(|each| join(earlier, each));
        }
        (Some(Body::Value(earlier)), Body::Value(same)) if *earlier == same => {}
        _ => items.push(Item { body: Body::LeftOut(Reason::NoKey), ..item }),
    }
}
