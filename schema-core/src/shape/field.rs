//! One field of a struct or a variant.

use super::{
    AddFact, Check, Choice, Constant, Contents, Extras, Form, Inherit, Kind, Leaf, ListKind,
    Tagged, Type, Use, form::form,
};
use crate::{resolve::Hooks, scalar::Scalar, value::Value};
use std::num::NonZeroU8;

#[derive(Clone, Copy)]
pub struct Field<'a> {
    pub name: &'a str,
    pub doc: &'a str,
    pub ty: &'a Type<'a>,
    pub default: DefaultValue<'a>,
    /// `None` rather than a pointer to none, since each pointer in a table costs time when the process starts.
    extras: Option<&'a Extras<'a>>,
    pub short: Option<char>,
    pub role: Role,
    /// Derived from the type by [`Field::new`].
    pub form: Form,
    /// Derived from the type by [`Field::new`].
    pub secret: bool,
    /// The first byte of its long flag, if it has only the one that its name gives. A search passes over most fields by it.
    pub initial: Option<NonZeroU8>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Named,
    /// The flag of a unit variant in a `flags` enum. It takes no value, and has no variable or key.
    Variant,
    Flatten,
    Positional,
    Trailing,
    Unknown,
    Subcommand,
    /// Collects the unknown keys of config files.
    Rest,
}

/// Where a value comes from when no source gives one.
#[derive(Clone, Copy)]
pub enum DefaultValue<'a> {
    None,
    /// The compiler has checked it.
    Constant(Constant<'a>),
    Unchecked(&'a str),
    Computed(&'a (dyn Fn() -> Value + Sync), Computed),
}

#[derive(Clone, Copy)]
pub enum Computed {
    /// A constant or `Default::default()`, which help may evaluate.
    Pure,
    /// A `default_fn`, which only a load may call.
    Function,
    /// The stand-in of an `optional` field. Checks do not apply to it.
    Blank,
    /// The field's part of its struct's `Default`. It is the default of each field inside it too.
    Parts(Inherit),
    /// As serde has it: any value that is given replaces all of it.
    Whole,
    /// A `default_async`, which the field's hooks give.
    Awaited,
}

static NO_EXTRAS: Extras<'static> = Extras::NONE;

impl<'a> Field<'a> {
    /// A field with no attribute but a default.
    pub const fn plain(
        name: &'a str,
        doc: &'a str,
        ty: &'a Type<'a>,
        default: DefaultValue<'a>,
    ) -> Self {
        Field { extras: None, ..Self::new(name, doc, ty, default, None, Role::Named, &NO_EXTRAS) }
    }

    pub const fn new(
        name: &'a str,
        doc: &'a str,
        ty: &'a Type<'a>,
        default: DefaultValue<'a>,
        short: Option<char>,
        role: Role,
        extras: &'a Extras<'a>,
    ) -> Self {
        let (form, secret) = (form(ty, extras), extras.secret || ty.has_secret());
        let initial = match (name.as_bytes(), role, extras.flag, extras.aliases) {
            _ if matches!(form, Form::Section | Form::Tagged) => None,
            ([first, ..], Role::Named, Use::Usual | Use::Asked, []) if *first != b'_' => {
                NonZeroU8::new(*first)
            }
            _ => None,
        };
        Field { name, doc, ty, default, extras: Some(extras), short, role, form, secret, initial }
    }

    pub const fn extras(&self) -> &'a Extras<'a> {
        match self.extras {
            Some(extras) => extras,
            None => &NO_EXTRAS,
        }
    }

    /// The same field, read with other attributes. What was derived from its own stays.
    pub const fn with_extras(&self, extras: &'a Extras<'a>) -> Self {
        Field { extras: Some(extras), ..*self }
    }

    /// The same field with another type and default.
    pub const fn retyped(self, ty: &'a Type<'a>, default: DefaultValue<'a>) -> Self {
        Field::new(self.name, self.doc, ty, default, self.short, self.role, self.extras())
    }

    /// The same field under another name and role.
    pub const fn renamed(self, name: &'a str, role: Role) -> Self {
        Field::new(name, self.doc, self.ty, self.default, self.short, role, self.extras())
    }

    /// The one field of the record that stands for an enum of commands.
    pub const fn commands(ty: &'a Type<'a>) -> Self {
        Self::new("command", "", ty, DefaultValue::None, None, Role::Subcommand, &NO_EXTRAS)
    }

    /// The one field of the command that catches unknown ones.
    pub const fn external(name: &'a str, ty: &'a Type<'a>) -> Self {
        Self::new(name, "", ty, DefaultValue::None, None, Role::Trailing, &NO_EXTRAS)
    }

    /// The inside of the newtype around the field's values. Its checks apply too.
    pub fn newtype(&self) -> Option<&'a Field<'a>> {
        let mut ty = self.ty;
        while let Type::Optional(inner)
        | Type::Secret(inner)
        | Type::List(inner, ..)
        | Type::Map(_, inner, _) = ty
        {
            ty = inner;
        }
        if let Type::Wrapped(inner, _) = ty { Some(inner) } else { None }
    }

    /// Gives a label and a text for each check.
    pub fn describe_checks(&self, add: AddFact<'_>) {
        if let Some(checks) = self.extras().checks {
            (checks.checker.describe)(self, add);
        }
        if let Some(inner) = self.newtype() {
            inner.describe_checks(add);
        }
    }

    /// The values of the outermost `one_of`.
    pub fn allowed(&self) -> Option<Vec<String>> {
        match self.extras().checks.and_then(|checks| (checks.checker.allowed)(self)) {
            None => self.newtype()?.allowed(),
            allowed => allowed,
        }
    }

    /// The values of its `one_of` or its enum.
    pub fn choices(&self) -> Vec<String> {
        self.allowed().unwrap_or_else(|| Choice::listed(self.ty.choices()))
    }

    /// The field's doc comment, or that of its section's type.
    pub fn doc_or_inherited(&self) -> &'a str {
        match self.ty.bare() {
            Type::Section(record) if self.doc.is_empty() => record.doc,
            _ => self.doc,
        }
    }

    /// `NAME`, as the usage line shows it.
    pub fn value_name(&self) -> String {
        let name = match self.extras().flag {
            Use::Exact(flag) => flag,
            _ if self.name.is_empty() => "value",
            _ => self.name,
        };
        self.extras().value_name.map_or_else(|| super::Space::Variable.spell(name), str::to_owned)
    }

    /// The field's built-in checks, if it has any.
    pub const fn checks(&self) -> &'a [Check<'a>] {
        match self.extras().checks {
            Some(checks) => checks.list,
            None => &[],
        }
    }

    /// The type that defaults and checks go by.
    pub const fn plain_type(&self) -> &'a Type<'a> {
        match self.extras().plain {
            Some(plain) => plain,
            None => self.ty,
        }
    }

    /// Whether only `FromStr` or the program's own function knows its single values.
    pub const fn is_foreign(&self) -> bool {
        matches!(self.plain_type().kind(), Some(Kind::Foreign | Kind::Custom))
    }

    /// Whether the field's own name is part of the names below it.
    pub const fn names_itself(&self) -> bool {
        !matches!(self.role, Role::Flatten | Role::Subcommand | Role::Rest) && !self.name.is_empty()
    }

    /// The enum that the field holds, if each of its variants is a flag.
    pub const fn flags_enum(&self) -> Option<&'a Tagged<'a>> {
        match self.ty.bare() {
            Type::Tagged(tagged) if tagged.is_flags => Some(*tagged),
            _ => None,
        }
    }

    /// Whether the flags below the field start with its name, or with its `long`.
    pub const fn prefixes_flags(&self) -> bool {
        self.names_itself()
            && (self.flags_enum().is_none() || matches!(self.extras().flag, Use::Exact(_)))
    }

    /// Whether its value stays out of all output. A secret that `parse_with` makes is so, but keeps its flag.
    pub fn is_concealed(&self) -> bool {
        // `-c` may have given a secret.
        let is_overriding = self.extras().steers.any(Contents::CONFIG_VALUES);
        self.secret || is_overriding || self.extras().plain.is_some_and(Type::has_secret)
    }

    /// Whether the field has fields of its own in argv and in variables.
    pub const fn is_group(&self) -> bool {
        matches!(self.form, Form::Section | Form::Tagged | Form::Sections | Form::Commands)
    }

    /// Whether the field has a flag that gives its value. A secret must ask for one.
    pub const fn has_flag(&self) -> bool {
        self.is_option()
            && match self.extras().flag {
                Use::Usual => !self.secret,
                Use::Never => false,
                Use::Asked | Use::Exact(_) => true,
            }
    }

    /// Whether a config file can set the field by its name.
    pub const fn has_key(&self) -> bool {
        matches!(self.role, Role::Named | Role::Positional)
            && !self.extras().is_steering()
            && !self.name.is_empty()
    }

    /// The name as config files spell it.
    pub fn key(&self) -> &'a str {
        self.extras().key.unwrap_or(self.name)
    }

    /// Whether the field has a `--NAME-file` flag.
    pub const fn has_file_flag(&self) -> bool {
        self.secret && self.is_option() && !matches!(self.extras().flag, Use::Never)
    }

    /// Whether `--no-NAME` means anything.
    pub const fn is_negatable(&self) -> bool {
        self.ty.is_optional()
            || (matches!(self.form, Form::Switch | Form::Count)
                && !matches!(self.role, Role::Variant))
            || (self.extras().arity.is_some()
                && matches!(self.ty, Type::Leaf(Leaf { kind: Kind::Bool, .. })))
            || self.is_collection()
    }

    /// Whether the field is a collection that may be empty.
    pub const fn is_collection(&self) -> bool {
        matches!(self.ty.bare(), Type::List(_, ListKind::Plain | ListKind::Set, _) | Type::Map(..))
    }

    /// Whether the field is a collection that some source must give an item.
    pub fn needs_items(&self) -> bool {
        let refuses_none =
            |check: &Check<'_>| matches!(check, Check::Len(length) if length.min > 0);
        self.is_collection()
            && !self.ty.is_optional()
            && matches!(self.default, DefaultValue::None)
            && self.checks().iter().any(refuses_none)
    }

    /// Whether the field is an `Option<Option<T>>` whose flag, with no word after it, gives `Some(None)`.
    pub const fn is_some_none_alone(&self) -> bool {
        matches!((self.form, self.ty), (Form::Value, Type::Optional(Type::Optional(_))))
            && self.extras().implicit.is_none()
            && !matches!(self.extras().arity, Some(arity) if arity.min > 0)
    }

    /// Whether a variable can give the field's value.
    pub const fn takes_variable(&self) -> bool {
        !self.is_group()
            && !matches!(self.form, Form::FileOnly)
            && !matches!(self.extras().variable, Use::Never)
            && match self.role {
                Role::Named | Role::Positional => true,
                Role::Trailing | Role::Unknown => !matches!(self.extras().variable, Use::Usual),
                Role::Variant | Role::Flatten | Role::Subcommand | Role::Rest => false,
            }
    }

    /// Whether it asks for a variable, which it may then have without a prefix.
    pub const fn names_a_variable(&self) -> bool {
        !matches!(self.extras().variable, Use::Usual) || !self.extras().env_aliases.is_empty()
    }

    /// Whether a load fails if no source gives the field.
    pub const fn is_required(&self) -> bool {
        let conditional = matches!(self.extras().hooks, Some(Hooks { when: Some(_), .. }));
        matches!(self.default, DefaultValue::None)
            && !conditional
            && !matches!(self.role, Role::Rest | Role::Variant)
            && match self.ty {
                Type::Wrapped(inner, _) => !self.extras().count && inner.is_required(),
                _ => !self.is_negatable(),
            }
    }

    /// The command that a subcommand field's default names.
    pub fn default_command(&self) -> Option<usize> {
        match (self.ty.bare(), self.default) {
            (
                Type::Commands(commands),
                DefaultValue::Constant(Constant::Scalar(Scalar::Text(name))),
            ) => (commands.find)(name),
            (
                Type::Commands(_),
                DefaultValue::Constant(Constant::Scalar(Scalar::Choice(index))),
            ) => Some(index),
            _ => None,
        }
    }

    /// What an untagged variant holds. The enum's own flag, variable and key give it.
    pub const fn untagged(self) -> Self {
        self.renamed("", Role::Flatten)
    }

    /// The role of a field that serde flattens.
    pub const fn flattened(ty: &Type<'_>) -> Role {
        if matches!(ty.bare(), Type::Map(..)) || ty.is_tree() { Role::Rest } else { Role::Flatten }
    }

    /// The keys of its table that a flattened `serde` type has named.
    pub fn gathered_keys(&self) -> &'static [&'static str] {
        self.extras().keys.map_or(&[], |keys| keys())
    }

    /// The field that stands for one of those keys among the variables.
    pub const fn gathered(&self, key: &'a str) -> Self {
        let own = Field::plain(key, "", &Type::Leaf(super::leaves::TEXT), DefaultValue::None);
        match self.extras().variable {
            Use::Never => own.with_extras(&Extras { variable: Use::Never, ..Extras::NONE }),
            _ => own,
        }
    }

    /// The one field of the record that stands for a newtype.
    pub const fn standing_alone(self) -> Self {
        self.renamed("value", if self.is_group() { Role::Flatten } else { Role::Named })
    }

    pub const fn delimiter(&self) -> char {
        match self.extras().delimiter {
            Some(delimiter) => delimiter.mark,
            None => ',',
        }
    }

    /// What the field is, and what lies inside it.
    pub const fn holds(&self) -> Contents {
        let extras = self.extras();
        let exact_flag = self.short.is_some() || matches!(extras.flag, Use::Exact(_));
        let exact_variable =
            !extras.env_aliases.is_empty() || matches!(extras.variable, Use::Exact(_));
        self.ty
            .holds()
            .union_if(exact_flag, Contents::EXACT_FLAG)
            .union_if(exact_variable, Contents::EXACT_VARIABLE)
            .union_if(
                matches!(
                    extras.hooks,
                    Some(Hooks { awaited: [_, ..], .. } | Hooks { waits: true, .. })
                ),
                Contents::ASYNC,
            )
            .union(extras.steers)
            .union_if(extras.shared, Contents::SHARED)
            .union_if(matches!(extras.project, Some(false)), Contents::NO_PROJECT)
            .union_if(
                !matches!(self.role, Role::Named | Role::Variant | Role::Flatten | Role::Rest),
                Contents::OPERANDS,
            )
            .union_if(matches!(self.form, Form::Sections), Contents::INDEXED)
            .union_if(extras.env_keys, Contents::KEYED)
            .union_if(extras.watch, Contents::WATCHED)
            .union_if(self.secret, Contents::SECRET)
    }

    const fn is_option(&self) -> bool {
        matches!(self.role, Role::Named | Role::Variant)
            && !self.is_group()
            && !matches!(self.form, Form::FileOnly)
    }
}
