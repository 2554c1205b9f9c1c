//! The table of attributes: where each may stand and what it takes.

use crate::names::Suggestion;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum On {
    Field,
    Variant,
    Type,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Takes {
    Nothing,
    Text,
    MaybeText,
    Char,
    MaybeChar,
    Count,
    Value,
    MaybeValue,
    Range,
    List,
    Function,
    Field,
    Fields,
    Pairs,
}

macro_rules! keys {
    ($($key:ident $name:literal $takes:ident [$($on:ident)*])*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum Key {
            $($key,)*
        }

        const KEYS: &[(Key, &str, Takes, &[On])] = &[$((Key::$key, $name, Takes::$takes, &[$(On::$on),*]),)*];
    };
}

keys! {
    Default "default" MaybeValue [Field]
    DefaultFn "default_fn" Function [Field]
    DefaultUnchecked "default_unchecked" Text [Field]
    Optional "optional" Nothing [Field]
    Short "short" MaybeChar [Field]
    Long "long" MaybeText [Field]
    NoFlag "no_flag" Nothing [Field]
    Env "env" MaybeText [Field]
    NoEnv "no_env" Nothing [Field]
    Rename "rename" Text [Field Variant]
    Alias "alias" Text [Field Variant]
    DeprecatedAlias "deprecated_alias" Text [Field]
    EnvAlias "env_alias" Text [Field]
    Positional "positional" Nothing [Field]
    Trailing "trailing" Nothing [Field]
    Unknown "unknown" Nothing [Field]
    Subcommand "subcommand" Nothing [Field]
    Count "count" Nothing [Field]
    Arity "arity" Count [Field]
    Implicit "implicit" Text [Field]
    AllowHyphenValues "allow_hyphen_values" Nothing [Field]
    Delimiter "delimiter" Char [Field]
    Flatten "flatten" Nothing [Field]
    Skip "skip" Nothing [Field]
    Hidden "hidden" Nothing [Field Variant]
    ValueName "value_name" Text [Field]
    Unit "unit" Text [Field]
    AllowEmpty "allow_empty" Nothing [Field]
    Json "json" Nothing [Field]
    ConfigFile "config_file" Nothing [Field]
    ResolvePath "resolve_path" Nothing [Field]
    Serde "serde" Nothing [Field]
    Rest "rest" Nothing [Field]
    Range "range" Range [Field]
    Len "len" Range [Field]
    OneOf "one_of" List [Field]
    NoneOf "none_of" List [Field]
    Pattern "pattern" Text [Field]
    Message "message" Text [Field]
    ParseWith "parse_with" Function [Field]
    Transform "transform" Function [Field]
    Validate "validate" Function [Field Type]
    ValidateWith "validate_with" Function [Field]
    ValidateAsync "validate_async" Function [Field]
    Fallback "fallback" Value [Field]
    When "when" Function [Field]
    Requires "requires" Field [Field]
    ConflictsWith "conflicts_with" Field [Field]
    RequiredIf "required_if" Function [Field]
    Meta "meta" Pairs [Field]
    External "external" Nothing [Variant]
    Name "name" Text [Type]
    Version "version" MaybeValue [Type]
    AfterHelp "after_help" Value [Type Variant]
    Crate "crate" Value [Type]
    EnvPrefix "env_prefix" Text [Type]
    UnknownEnv "unknown_env" Text [Type]
    Dotenv "dotenv" MaybeText [Type]
    ProfileEnv "profile_env" Text [Type]
    UnknownArgs "unknown_args" Text [Type]
    UnknownKeys "unknown_keys" Text [Type]
    Getopt "getopt" Nothing [Type]
    OptionsFirst "options_first" Nothing [Type Variant]
    ExactlyOne "exactly_one" Fields [Type Variant]
    AtMostOne "at_most_one" Fields [Type Variant]
    AtLeastOne "at_least_one" Fields [Type Variant]
    AllOrNone "all_or_none" Fields [Type Variant]
    NotAll "not_all" Fields [Type Variant]
    Introspect "introspect" Nothing [Type]
}

/// What people who know clap and serde will try.
const FOREIGN: &[(&str, &str)] = &[
    ("default_value", "default"),
    ("default_value_t", "default"),
    ("default_missing_value", "implicit"),
    ("value_parser", "parse_with"),
    ("value_delimiter", "delimiter"),
    ("num_args", "arity"),
    ("hide", "hidden"),
    ("last", "trailing"),
    ("visible_alias", "alias"),
    ("external_subcommand", "external"),
    ("prefix", "env_prefix"),
];

impl Key {
    pub const GROUPS: &[Key] =
        &[Key::ExactlyOne, Key::AtMostOne, Key::AtLeastOne, Key::AllOrNone, Key::NotAll];
    pub const DEFAULTS: &[Key] =
        &[Key::Default, Key::DefaultFn, Key::DefaultUnchecked, Key::Optional];
    pub const CHECKS: &[Key] = &[Key::Range, Key::Len, Key::OneOf, Key::NoneOf, Key::Pattern];
    pub const ROLES: &[Key] =
        &[Key::Positional, Key::Trailing, Key::Unknown, Key::Subcommand, Key::Flatten, Key::Rest];

    pub fn find(name: &str, on: On) -> Result<Key, String> {
        let place = |on: On| match on {
            On::Field => "a field",
            On::Variant => "a variant",
            On::Type => "the type",
        };
        match (
            KEYS.iter().find(|row| row.1 == name),
            FOREIGN.iter().find(|(theirs, _)| *theirs == name),
        ) {
            (Some((key, _, _, places)), _) if places.contains(&on) => Ok(*key),
            (Some((_, _, _, places)), _) => {
                Err(format!("`{name}` belongs on {}, not on {}", place(places[0]), place(on)))
            }
            (None, Some((_, ours))) => {
                Err(format!("unknown attribute `{name}`; did you mean `{ours}`?"))
            }
            (None, None) => {
                let mut suggestion = Suggestion::to(name);
                for (_, known, _, places) in KEYS {
                    if places.contains(&on) {
                        suggestion.offer(known);
                    }
                }
                Err(format!("unknown attribute `{name}`{}", suggestion.question))
            }
        }
    }

    pub fn name(self) -> &'static str {
        KEYS[self as usize].1
    }

    pub fn takes(self) -> Takes {
        KEYS[self as usize].2
    }

    pub fn repeats(self) -> bool {
        use Key::*;
        matches!(
            self,
            Alias
                | DeprecatedAlias
                | EnvAlias
                | Transform
                | Validate
                | ValidateWith
                | ValidateAsync
        ) || matches!(self, Requires | ConflictsWith | Meta)
            || Key::GROUPS.contains(&self)
    }

    /// The message for an attribute of the wrong form.
    pub fn usage(self) -> String {
        let name = self.name();
        match self.takes() {
            Takes::Nothing => format!("`{name}` takes no value"),
            Takes::Text => format!("write `{name} = \"…\"`"),
            Takes::MaybeText => format!("write `{name}` or `{name} = \"…\"`"),
            Takes::Char => format!("write `{name} = ','`, with one character"),
            Takes::MaybeChar => format!("write `{name}` or `{name} = 'x'`, with one character"),
            Takes::Count => format!("write `{name} = N`, with a number from 1 to 1024"),
            Takes::Value => format!("write `{name} = VALUE`"),
            Takes::MaybeValue => format!("write `{name}` or `{name} = VALUE`"),
            Takes::Range => format!(
                "write `{name} = low..=high`, with the range in place; its ends may be constants"
            ),
            Takes::List => format!("write `{name} = [a, b]`"),
            Takes::Function => {
                format!("write `{name} = path::to::function`, without quotes, or a closure")
            }
            Takes::Field => format!("write `{name} = other_field`, without quotes"),
            Takes::Fields => format!("write `{name}(one_field, another)`, without quotes"),
            Takes::Pairs => format!("write `{name}(key = \"value\")`"),
        }
    }
}
