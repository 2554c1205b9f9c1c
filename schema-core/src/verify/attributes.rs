//! Whether a field's attributes suit its type.

use super::{Message, defaults, sources};
use crate::{
    scalar::{Scalar, boolean, quantity},
    shape::{
        Check, Constant, Contents, DefaultValue, Field, Form, Kind, Length, Range, Role, Type, Use,
    },
};

pub const fn attributes(field: &Field<'_>) -> Option<Message> {
    let mut complaint = structure(field.ty);
    if complaint.is_none() {
        complaint = role(field);
    }
    if complaint.is_none() {
        complaint = spelling(field);
    }
    if complaint.is_none() {
        complaint = reading(field);
    }
    if complaint.is_none() {
        complaint = sources::complaint(field);
    }
    if let Some(complaint) = complaint {
        return Message::of(&["`", field.name, "`: ", complaint]);
    }
    let mut checks = field.checks();
    while let [first, rest @ ..] = checks {
        if let Some(message) = check(first, field) {
            return Some(message);
        }
        checks = rest;
    }
    if let (DefaultValue::None, Type::Wrapped(inner, _), Some(_)) =
        (&field.default, field.ty, field.extras().checks)
        && let Some(message) =
            defaults::default_value(&inner.default, field, "the default of its type")
    {
        return Some(message);
    }
    match field.extras().implicit {
        Some(text) if defaults::is_readable(field.ty) && field.extras().parse.is_none() => {
            defaults::constant(&Constant::text(text), field, "the implicit value")
        }
        _ => None,
    }
}

const fn structure(ty: &Type<'_>) -> Option<&'static str> {
    match *ty {
        Type::Secret(inner) if inner.innermost().is_section() => {
            Some("a `Secret` cannot hold a section; make the section's own fields secret")
        }
        Type::Commands(commands) if commands.page.holds.any(Contents::FORMER) => {
            Some("its enum says `moved` or `removed`; put that on the type that has this field")
        }
        Type::Map(key, _, _) if !key.is_leaf() => Some("the keys of a map must be single values"),
        Type::List(item, ..) | Type::Map(_, item, _)
            if item.holds().any(Contents::EXACT_VARIABLE) =>
        {
            Some(
                "a collection of sections cannot hold an exact `env = \"NAME\"`, which every element would read",
            )
        }
        Type::List(item, ..) | Type::Map(_, item, _)
            if item.holds().any(Contents::OPERANDS.union(Contents::CONFIG_FILE)) =>
        {
            Some("a collection of sections cannot hold operands, subcommands or a `config_file`")
        }
        Type::Tagged(tagged)
            if tagged.holds.any(Contents::OPERANDS.union(Contents::CONFIG_FILE)) =>
        {
            Some(
                "a section chosen by `kind` cannot hold operands, subcommands or a `config_file`; is `subcommand` missing?",
            )
        }
        Type::Optional(inner)
        | Type::Secret(inner)
        | Type::List(inner, ..)
        | Type::Map(_, inner, _) => structure(inner),
        _ => None,
    }
}

const fn role(field: &Field<'_>) -> Option<&'static str> {
    let open_list = matches!(field.form, Form::List) && field.ty.fixed_len().is_none();
    match field.role {
        Role::Flatten if !field.ty.is_section() => {
            Some("`flatten` needs a struct or an enum with fields that derives `Schema`")
        }
        Role::Flatten if field.flags_enum().is_some() => {
            Some("the flags of this enum stand at this level already; remove `flatten`")
        }
        Role::Positional if field.is_group() || matches!(field.form, Form::FileOnly) => {
            Some("`positional` needs a single value, a list or a map")
        }
        Role::Positional if field.extras().remainder && !open_list => {
            Some("`remainder` needs a list, such as `Vec<OsString>`")
        }
        Role::Trailing if !open_list => Some("`trailing` needs a list, such as `Vec<OsString>`"),
        Role::Unknown if !open_list => Some("`unknown` needs a list, such as `Vec<String>`"),
        Role::Rest
            if !matches!(field.ty.bare(), Type::Map(..)) && field.extras().keys.is_none() =>
        {
            Some("`rest` needs a map")
        }
        _ => None,
    }
}

/// The attributes that name the field on the command line or in variables.
const fn spelling(field: &Field<'_>) -> Option<&'static str> {
    let extras = field.extras();
    let asks_flag = field.short.is_some() || matches!(extras.flag, Use::Asked | Use::Exact(_));
    let asks_variable =
        !extras.env_aliases.is_empty() || matches!(extras.variable, Use::Asked | Use::Exact(_));
    let takes_words = extras.implicit.is_some()
        || extras.allow_hyphen_values
        || extras.value_name.is_some()
        || extras.complete.is_some();
    match field.form {
        Form::FileOnly if asks_flag || (asks_variable && !extras.env_keys) => Some(
            "this type is too nested for a flag or a variable; add `json`, or leave it to config files",
        ),
        _ if field.is_group()
            && matches!(extras.variable, Use::Exact(name) if matches!(name.as_bytes(), [.., b'_'])) =>
        {
            Some("the `env` of a section is joined to its fields with `_`; leave out the last one")
        }
        Form::Sections if asks_flag => Some("a list of sections has no flags"),
        _ if field.is_group()
            && (field.short.is_some()
                || takes_words
                || (extras.allow_empty && !field.ty.is_section())
                || !extras.env_aliases.is_empty()) =>
        {
            Some("a section has no value of its own; put this attribute on one of its fields")
        }
        _ if field.secret && field.short.is_some() && !field.has_flag() => Some(
            "a secret has only a `-file` flag, since other users can see argv; add `long` to allow `short`",
        ),
        Form::Switch if extras.complete.is_some() => Some("a `bool` takes no value to complete"),
        Form::Switch => switch(field),
        _ => None,
    }
}

const fn switch(field: &Field<'_>) -> Option<&'static str> {
    let Some(implicit) = field.extras().implicit else { return None };
    let is_off = matches!(field.default, DefaultValue::None) && matches!(field.ty, Type::Leaf(_));
    match boolean::parse(implicit) {
        Ok(true) => Some("a `bool` needs no `implicit` value; it is true when it stands alone"),
        Ok(false) if is_off => {
            Some("this flag switches off what is off already; add `default = true`")
        }
        _ => None,
    }
}

/// How many words a use of the flag takes.
const fn words(field: &Field<'_>) -> Option<&'static str> {
    let (extras, Some(arity)) = (field.extras(), field.extras().arity) else { return None };
    let per_use = match (field.form, field.ty.item(0)) {
        (Form::Groups, Some(group)) => group.fixed_len(),
        (Form::Value, _) => Some(1),
        _ => field.ty.fixed_len(),
    };
    let given = Length { min: if arity.min == 0 { 1 } else { arity.min }, ..arity };
    match (field.form, per_use, given.fixed()) {
        (Form::Value, _, None | Some(2..)) => {
            Some("a single value takes `arity = 1` or `arity = 0..=1`; for more words use a list")
        }
        (Form::Value | Form::List | Form::Groups | Form::Map, ..)
            if arity.min > 0 && extras.implicit.is_some() =>
        {
            Some("`implicit` is for a use with no word; let `arity` start at 0")
        }
        (_, Some(len), words) if !matches!(words, Some(words) if words == len) => {
            Some("`arity` differs from the number of items that the type holds")
        }
        (_, Some(_), _)
            if arity.min == 0 && extras.implicit.is_none() && !field.is_some_none_alone() =>
        {
            Some("an `arity` from 0 needs `implicit`, the value of a use with no word")
        }
        _ if extras.terminator.is_some() && (per_use.is_some() || arity.fixed().is_some()) => {
            Some("`terminator` needs an `arity` that is a range, such as `arity = 1..`")
        }
        (Form::Value | Form::List | Form::Groups | Form::Map, ..) => None,
        _ => Some("`arity` needs a single value, a list, a set, an array, a tuple or a map"),
    }
}

/// The attributes that change how the value is read.
const fn reading(field: &Field<'_>) -> Option<&'static str> {
    let (extras, kind) = (field.extras(), field.ty.kind());
    let splits = matches!(field.form, Form::List | Form::Groups | Form::Map);

    let needs_value = matches!(field.default, DefaultValue::None) && !field.is_negatable();
    if extras.nullable && !field.ty.takes_null() {
        return Some("`nullable` needs an `Option` or a map");
    }
    if extras.env_keys && !matches!(field.ty.bare(), Type::Map(..)) {
        return Some("`env_keys` needs a map");
    }
    if extras.secret && field.ty.innermost().is_section() {
        return Some("a section cannot be a secret; make its own fields secret");
    }
    if extras.count
        && !(field.ty.is_leaf() && matches!(kind, Some(Kind::Integer(bounds)) if bounds.zero))
    {
        return Some("`count` needs an integer that can be zero");
    }
    if (extras.no_split || extras.delimiter.is_some()) && !splits {
        return Some("`delimiter` and `no_split` need a list, a set, an array, a tuple or a map");
    }
    if let Some(complaint) = words(field) {
        return Some(complaint);
    }
    if (extras.is_config_file() || extras.resolve_path.is_some())
        && !matches!(kind, Some(Kind::Path))
    {
        return Some(
            "`config_file` and `resolve_path` need a `PathBuf`, alone or in an `Option` or a list",
        );
    }
    if extras.watch && (field.secret || !matches!(field.plain_type().kind(), Some(Kind::Path))) {
        return Some(
            "`watch` needs a `PathBuf` that is no secret, alone or in an `Option`, a list or a map",
        );
    }
    if extras.restart && field.holds().any(Contents::WATCHED) {
        return Some(
            "`restart` keeps the running value, so it cannot cover a path that says `watch`",
        );
    }
    if let Some(hooks) = extras.hooks {
        if hooks.when.is_some() && needs_value {
            return Some("`when` needs an `Option` or a default, for when the field is skipped");
        }
        if hooks.required_if.is_some() && needs_value {
            return Some(
                "`required_if` needs an `Option` or a default; this field is always required",
            );
        }
    }
    match (extras.unit, kind) {
        (None, _) => None,
        (Some(unit), Some(Kind::Duration)) if quantity::time_unit(unit).is_err() => {
            Some("the `unit` of a duration is ns, us, ms, s, m, h, d or w")
        }
        (Some(unit), Some(Kind::Size)) if quantity::size_unit(unit).is_err() => {
            Some("the `unit` of a size is B, kB, MB, GB, TB, KiB, MiB, GiB or TiB")
        }
        (_, Some(Kind::Duration | Kind::Size)) => None,
        _ => Some("`unit` needs a `Duration` or a `ByteSize`"),
    }
}

const fn check(check: &Check<'_>, field: &Field<'_>) -> Option<Message> {
    let ty = field.plain_type();
    let kind = if let Some(kind) = ty.kind() { kind } else { &Kind::Custom };
    let countable = matches!(ty.bare(), Type::List(..) | Type::Map(..));
    let complaint = match check {
        Check::Len(_) if !(countable || (ty.is_leaf() && kind.is_textual())) => {
            "`len` needs a text or a collection"
        }
        Check::Len(length) if !length.admits(length.min) => "the range of `len` is empty",
        Check::Len(_) => return None,
        _ if matches!(ty.bare(), Type::Tuple(..)) => {
            "checks do not apply to a tuple; use `validate`"
        }
        Check::Pattern(..) if !kind.is_textual() => "`pattern` needs a text or a path",
        Check::Pattern(..) => return None,
        Check::Range(bounds) if kind.is_numeric() || matches!(kind, Kind::Char) => {
            return range(bounds, kind, field);
        }
        Check::Range(_) => {
            "`range` needs a number, a character, a duration or a size; for the length of a text use `len`"
        }
        Check::OneOf(list) if list.item(0).is_none() => "`one_of` lists no value",
        Check::OneOf(list) if field.is_foreign() => {
            if are_strings(list) {
                return None;
            }
            "for this type, `one_of` lists the strings that its parser reads"
        }
        _ if !defaults::is_readable(ty) && !kind.is_numeric() => {
            "`one_of` and `none_of` need a built-in type or a unit enum"
        }
        Check::OneOf(list) | Check::NoneOf(list) => {
            let mut index = 0;
            while let Some(item) = list.item(index) {
                if let Err(flaw) = defaults::read(&item, kind, field) {
                    return defaults::explain(flaw, kind, field, "a listed value");
                }
                index += 1;
            }
            return None;
        }
    };
    Message::of(&["`", field.name, "`: ", complaint])
}

const fn are_strings(list: &Constant<'_>) -> bool {
    let mut index = 0;
    while let Some(Constant::Scalar(Scalar::Text(_))) = list.item(index) {
        index += 1;
    }
    list.item(index).is_none()
}

const fn range(range: &Range<'_>, kind: &Kind<'_>, field: &Field<'_>) -> Option<Message> {
    let (low, high) =
        match (defaults::bound(&range.low, kind, field), defaults::bound(&range.high, kind, field))
        {
            (Ok(low), Ok(high)) => (low, high),
            (Err(flaw), _) | (_, Err(flaw)) => {
                return defaults::explain(flaw, kind, field, "an end of the range");
            }
        };
    let least = match (low, kind) {
        (None, Kind::Integer(bounds)) => Some(Scalar::Integer(bounds.min)),
        _ => low,
    };
    match &least {
        Some(least) if !range.admits(low, high, least) => {
            Message::of(&["`", field.name, "`: the range is empty"])
        }
        _ => None,
    }
}
