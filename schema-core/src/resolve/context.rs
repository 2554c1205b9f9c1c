//! What a hook may know besides its value.

use super::{Given, Resolver};
use crate::{
    datum::text_of,
    issue::{Code, Draft},
    origin::Origin,
    scalar::Scalar,
    shape::{Earlier, Field, Role, Site, Type},
    text::{ascii, items},
    typed::Readable,
    value::Value,
};
use std::{any::Any, cell::RefCell, fmt};

/// What `when`, `required_if` and `validate_with` can see.
///
/// Fields are resolved in the order of their declaration, and a hook sees those before its own; asking for a
/// later one, or for one that does not exist, fails the load. A path such as `"tls"` or `"db.host"` is
/// looked up in the hook's own struct, then in those around it.
pub struct Context<'c> {
    site: &'c Site<'c>,
    origin: Option<Origin>,
    user: Option<&'c dyn Any>,
    /// Whether a path that leads nowhere is a mistake. It is none where only a part of a shape is resolved.
    is_whole: bool,
    /// A path that the hook should not have asked for, and why.
    mistake: RefCell<Option<(String, &'static str)>>,
}

impl Resolver<'_> {
    pub(super) fn context<'c>(
        &'c self,
        site: &'c Site<'c>,
        winner: Option<Given<'_>>,
    ) -> Context<'c> {
        Context {
            site,
            origin: winner.map(|winner| self.origin(winner)),
            user: self.host.user,
            is_whole: self.host.is_whole,
            mistake: RefCell::default(),
        }
    }
}

impl<'c> Context<'c> {
    /// The path of the hook's own field, such as `servers[2].port`.
    pub fn path(&self) -> String {
        self.site.path()
    }

    /// Where the field's value came from. `None` if no source gave one.
    pub fn origin(&self) -> Option<&Origin> {
        self.origin.as_ref()
    }

    /// An earlier field of a built-in type or a unit enum.
    ///
    /// `None` if it is absent, failed or of another type.
    pub fn get<T: Readable>(&self, path: &str) -> Option<T> {
        let (value, ty) = self.find(path)?;
        let (Type::Leaf(held), Type::Leaf(wanted)) = (ty.bare(), T::TYPE.bare()) else {
            return None;
        };
        if std::mem::discriminant(&held.kind) != std::mem::discriminant(&wanted.kind) {
            return None;
        }
        // Going through the text lets any integer type ask for any other, and keeps two enums apart.
        let value = match value.plain() {
            bytes @ Value::Bytes(_) => bytes.to_plain(),
            _ => wanted.constant(&Scalar::Text(&text_of(value, ty)?), None).ok()?,
        };
        T::take(value)
    }

    /// An earlier single value as text, or the name of a tagged section's kind or of a command.
    pub fn text(&self, path: &str) -> Option<String> {
        self.find(path).and_then(|(value, ty)| text_of(value, ty))
    }

    /// Whether an earlier field has a value other than `None`, `false` or an empty collection.
    pub fn is_set(&self, path: &str) -> bool {
        self.find(path).is_some_and(|(value, _)| match value.plain() {
            Value::Failed | Value::Absent | Value::Scalar(Scalar::Bool(false)) => false,
            Value::List(items) => !items.is_empty(),
            Value::Map(pairs) => !pairs.is_empty(),
            _ => true,
        })
    }

    /// The value that the caller gave to `Loader::context`, if it is a `T`.
    pub fn value<T: Any>(&self) -> Option<&'c T> {
        self.user?.downcast_ref()
    }

    /// The problem if the hook asked for a field that it cannot see, and so got a false answer.
    pub(super) fn mistake(self) -> Option<Draft> {
        let (path, reason) = self.mistake.take()?;
        Some(
            Draft::new(Code::InvalidShape, format_args!("its hook reads `{path}`, which {reason}"))
                .about(self.site),
        )
    }

    fn find(&self, path: &str) -> Option<(&'c Value, &'c Type<'c>)> {
        let mut site = self.site;
        while !declares(site.earlier.fields, path) {
            let Some(parent) = site.parent else {
                if self.is_whole {
                    self.mistake.replace(Some((path.to_owned(), "is no setting")));
                }
                return None;
            };
            site = parent;
        }
        let earlier = site.earlier;
        if !declares(&earlier.fields[..earlier.values.len()], path) {
            self.mistake.replace(Some((path.to_owned(), "must be declared before it")));
        }
        find(earlier, path)
    }
}

impl fmt::Debug for Context<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Context")
            .field("path", &self.path())
            .field("origin", &self.origin)
            .finish_non_exhaustive()
    }
}

fn split(path: &str) -> (&str, &str) {
    items::split_once(path, '.').unwrap_or((path, ""))
}

fn declares(fields: &[Field<'_>], path: &str) -> bool {
    let (first, rest) = split(path);
    fields.iter().any(|field| match field.role {
        Role::Flatten => holds(field.ty, path),
        _ => ascii::equal_folded(field.name, first) && (rest.is_empty() || holds(field.ty, rest)),
    })
}

fn holds(ty: &Type<'_>, path: &str) -> bool {
    match ty.bare() {
        Type::Section(record) => declares(record.fields, path),
        Type::Tagged(tagged) => {
            path == "kind" || tagged.variants.iter().any(|variant| declares(variant.fields, path))
        }
        _ => false,
    }
}

fn find<'c>(earlier: Earlier<'c>, path: &str) -> Option<(&'c Value, &'c Type<'c>)> {
    let (first, rest) = split(path);
    for (index, value) in earlier.values.iter().enumerate() {
        let field = earlier.fields.get(index)?;
        let found = match field.role {
            Role::Flatten => inside(value, field.ty, path),
            _ if !ascii::equal_folded(field.name, first) => None,
            _ if rest.is_empty() => Some((value, field.plain_type())),
            _ => inside(value, field.ty, rest),
        };
        if found.is_some() {
            return found;
        }
    }
    None
}

fn inside<'c>(value: &'c Value, ty: &'c Type<'c>, path: &str) -> Option<(&'c Value, &'c Type<'c>)> {
    let (fields, values) = match (ty.bare(), value.plain()) {
        (Type::Section(record), values) => (record.fields, values),
        (Type::Tagged(_), _) if path == "kind" => return Some((value, ty)),
        (Type::Tagged(tagged), Value::Variant(index, values)) => {
            (tagged.variants[*index].fields, values.plain())
        }
        _ => return None,
    };
    let Value::List(values) = values else { return None };
    find(Earlier { fields, values }, path)
}
