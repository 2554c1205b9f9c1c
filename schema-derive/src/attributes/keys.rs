//! The table of attributes. One that only sets a member of a table needs nothing but its row.

use super::{
    foreign,
    value::{Spelling, Takes, Value},
};
use crate::names;
use proc_macro2::TokenStream;
use quote::quote;

/// Where an attribute stands, and so which table it sets a member of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum On {
    /// A field: its `Extras`.
    Field,
    /// The inside of a newtype, which takes what describes a value rather than a setting.
    Newtype,
    /// A variant: its `Choice`.
    Variant,
    /// A type or a variant: its `Record`.
    Record,
    /// A type: its `Program`.
    Type,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Occurs {
    Once,
    /// Once, with its value or bare.
    Maybe,
    /// Any number of times. The member that it sets is a slice, with an item for each.
    Many,
}

pub struct Row {
    pub name: &'static str,
    pub on: &'static [On],
    pub given: Occurs,
    pub takes: Takes,
}

/// A row is `Key "name" [where] how-often what-it-takes`. It may go on with `=> member(value)`, and
/// then with `or (value)` for the bare form. Other rows have code of their own in `expand`.
macro_rules! keys {
    (|$value:ident| $(
        $key:ident $name:literal [$($on:ident)*] $given:ident $takes:expr
        $(=> $member:ident($($set:tt)*) $(or ($($bare:tt)*))?)?;
    )*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum Key {
            $($key,)*
        }

        const ROWS: &[(Key, Row)] = {
            use {Spelling::*, Takes::*};
            &[$((Key::$key, Row { name: $name, on: &[$(On::$on),*], given: Occurs::$given, takes: $takes }),)*]
        };

        impl Key {
            /// The name of the member that the attribute sets, and what it sets it to.
            pub fn sets(self, $value: &Value) -> Option<(&'static str, TokenStream)> {
                match self {
                    $($(Key::$key => Some((stringify!($member), match $value {
                        $(Value::Bare => quote!($($bare)*),)?
                        _ => quote!($($set)*),
                    })),)?)*
                    _ => None,
                }
            }
        }
    };
}

keys! { |value|
    // Defaults
    Default "default" [Field Newtype Type] Maybe Constant;
    DefaultFn "default_fn" [Field Newtype] Once Function;
    DefaultAsync "default_async" [Field Newtype] Once Function;
    DefaultUnchecked "default_unchecked" [Field Newtype] Once Text(Free);
    Optional "optional" [Field] Once Nothing;
    Skip "skip" [Field] Once Nothing;

    // Names
    Rename "rename" [Field Variant] Once Text(Name);
    RenameAll "rename_all" [Type Variant] Once Literal;
    Alias "alias" [Field Variant] Many Text(Name) => aliases(__cs::Alias { name: #value, visibility: __cs::Visibility::Listed });
    HiddenAlias "hidden_alias" [Field Variant] Many Text(Name) => aliases(__cs::Alias { name: #value, visibility: __cs::Visibility::Hidden });
    DeprecatedAlias "deprecated_alias" [Field] Many Text(Name) => aliases(__cs::Alias { name: #value, visibility: __cs::Visibility::Deprecated });
    Short "short" [Field Variant] Maybe Char(ShortFlag);
    Long "long" [Field] Maybe Text(Name) => flag(__cs::Use::Exact(#value)) or (__cs::Use::Asked);
    NoLong "no_long" [Field] Once Nothing => no_long(true);
    NoFlag "no_flag" [Field] Once Nothing => flag(__cs::Use::Never);
    Env "env" [Field] Maybe Text(Variable) => variable(__cs::Use::Exact(#value)) or (__cs::Use::Asked);
    NoEnv "no_env" [Field] Once Nothing => variable(__cs::Use::Never);
    EnvAlias "env_alias" [Field] Many Text(Variable) => env_aliases(#value);
    EnvKeys "env_keys" [Field] Once Nothing => env_keys(true);
    Flatten "flatten" [Field] Once Nothing;
    Deprecated "deprecated" [Field Variant] Once Text(Label) => deprecated(__cs::Some(const { &__cs::Deprecation::new(#value) }));
    Moved "moved" [Record] Many Move;
    Removed "removed" [Record] Many Removal;
    Restart "restart" [Field] Once Nothing => restart(true);
    Watch "watch" [Field] Once Nothing => watch(true);
    Meta "meta" [Field] Many Pairs => meta(#value);

    // Help
    Hidden "hidden" [Field Variant] Once Nothing => hidden(true);
    Hide "hide" [Field] Once Words(&["default", "choices", "env", "brief"]) => hide(__cs::Hide { #value ..__cs::Hide::NOTHING });
    ValueName "value_name" [Field] Once Text(Label) => value_name(__cs::Some(#value));
    Heading "heading" [Field Record] Once Text(Label) => heading(__cs::Some(#value));
    ListedUnder "listed_under" [Record] Once Text(Label) => listed_under(__cs::Some(#value));
    Help "help" [Field] Once Shown => help(__cs::Some(#value));
    LongHelp "long_help" [Field] Maybe Shown => long_help(__cs::Some(#value)) or (__cs::None);
    Complete "complete" [Field] Once Completer => complete(__cs::Some(#value));
    About "about" [Record] Maybe Shown => about(__cs::Some(#value)) or (__cs::Some(|| ::core::env!("CARGO_PKG_DESCRIPTION")));
    BeforeHelp "before_help" [Record] Once Shown => before_help(__cs::Some(#value));
    AfterHelp "after_help" [Record] Once Shown => after_help(__cs::Some(#value));
    AfterLongHelp "after_long_help" [Record] Once Shown => after_long_help(__cs::Some(#value));
    Author "author" [Type] Maybe Shown => author(__cs::Some(#value)) or (__cs::Some(|| __cs::authors(::core::env!("CARGO_PKG_AUTHORS"))));
    Version "version" [Type] Maybe Shown => version(__cs::Some(#value)) or (__cs::Some(|| ::core::env!("CARGO_PKG_VERSION")));
    LongVersion "long_version" [Type] Once Shown => long_version(__cs::Some(#value));
    Styles "styles" [Type] Once Expression => styles(__cs::Some(|| #value));

    // The command line
    Positional "positional" [Field] Once Nothing;
    Trailing "trailing" [Field] Once Nothing;
    Unknown "unknown" [Field] Once Nothing;
    Subcommand "subcommand" [Field] Once Nothing;
    Count "count" [Field] Once Nothing => count(true);
    Remainder "remainder" [Field] Once Nothing => remainder(true);
    Arity "arity" [Field] Once Length => arity(__cs::Some(#value));
    Terminator "terminator" [Field] Once Text(Label) => terminator(__cs::Some(#value));
    Implicit "implicit" [Field] Once Text(Free) => implicit(__cs::Some(#value));
    AllowHyphenValues "allow_hyphen_values" [Field] Once Nothing => allow_hyphen_values(true);
    External "external" [Variant] Once Nothing;
    Flags "flags" [Type] Once Nothing;

    // Reading the value
    Unit "unit" [Field Newtype] Once Text(Free) => unit(__cs::Some(#value));
    Delimiter "delimiter" [Field Newtype] Once Char(Free) => delimiter(__cs::Some(__cs::Delimiter::new(#value)));
    NoSplit "no_split" [Field] Once Nothing => no_split(true);
    AllowEmpty "allow_empty" [Field Record] Once Nothing => allow_empty(true);
    Nullable "nullable" [Field] Once Nothing => nullable(true);
    Secret "secret" [Field Newtype] Once Nothing;
    Json "json" [Field] Once Nothing => decode(__cs::Some(__cs::decode_json));
    ConfigFile "config_file" [Field] Once Nothing => steers(__cs::Contents::CONFIG_FILE);
    ResolvePath "resolve_path" [Field Newtype] Once Nothing;
    Serde "serde" [Field Newtype] Once Nothing;
    Rest "rest" [Field] Once Nothing;

    // Which sources count, and how they merge
    NoFile "no_file" [Field Variant] Once Nothing => no_file(true);
    NoProject "no_project" [Field Variant Type] Once Nothing => project(__cs::Some(false));
    Project "project" [Field Variant] Once Nothing => project(__cs::Some(true));
    Shared "shared" [Field] Once Nothing => shared(true);
    Isolated "isolated" [Field Variant] Once Nothing => steers(__cs::Contents::ISOLATED);
    ConfigValues "config_values" [Field] Once Nothing => steers(__cs::Contents::CONFIG_VALUES);
    Profile "profile" [Field] Once Nothing => steers(__cs::Contents::PROFILE);
    Append "append" [Field] Once Nothing => append(__cs::Some(__cs::appended));

    // How a type is written in files
    Tag "tag" [Type] Once Text(Name);
    Untagged "untagged" [Type] Once Nothing;
    SerdeCompat "serde_compat" [Type] Maybe Bool;

    // Checks
    Range "range" [Field Newtype] Once Range;
    Len "len" [Field Newtype] Once Length;
    OneOf "one_of" [Field Newtype] Once List;
    NoneOf "none_of" [Field Newtype] Once List;
    Pattern "pattern" [Field Newtype] Once Literal;
    Message "message" [Field Newtype] Once Text(Free);

    // Hooks
    ParseWith "parse_with" [Field Newtype] Once Function;
    Transform "transform" [Field Newtype] Many Function;
    TransformAsync "transform_async" [Field Newtype] Many Function;
    Validate "validate" [Field Newtype Type] Many Function;
    ValidateWith "validate_with" [Field Newtype] Many Function;
    ValidateAsync "validate_async" [Field Newtype] Many Function;
    Fallback "fallback" [Field Newtype] Once Constant;
    When "when" [Field] Once Function;
    WhenAsync "when_async" [Field] Once Function;
    RequiredIf "required_if" [Field] Once Function;

    // Rules across fields
    Requires "requires" [Field] Many Member;
    ConflictsWith "conflicts_with" [Field] Many Member;
    Overrides "overrides" [Field] Many Member;
    ExactlyOne "exactly_one" [Record] Many Members;
    AtMostOne "at_most_one" [Record] Many Members;
    AtLeastOne "at_least_one" [Record] Many Members;
    AllOrNone "all_or_none" [Record] Many Members;
    NotAll "not_all" [Record] Many Members;

    // Programs and commands
    HelpIfEmpty "help_if_empty" [Record] Once Nothing => help_if_empty(true);
    OptionsFirst "options_first" [Record] Once Nothing => options_first(true);
    Crate "crate" [Type] Once Path;
    Name "name" [Type] Once Text(Label) => name(__cs::Some(#value));
    EnvPrefix "env_prefix" [Type] Once Text(Prefix);
    EnvSeparator "env_separator" [Type] Once Text(Separator) => env_separator(__cs::Some(#value));
    Dotenv "dotenv" [Type] Maybe Texts(Label) => dotenv(&[#value]) or (&[".env"]);
    ProfileEnv "profile_env" [Type] Once Text(Variable) => profile_env(__cs::Some(#value));
    Discover "discover" [Type] Once Text(FileName) => discover(__cs::Some(#value));
    DiscoverProject "discover_project" [Type] Once Text(FileName) => discover_project(__cs::Some(#value));
    ProfileFile "profile_file" [Type] Once Text(ProfilePath) => profile_file(__cs::Some(#value));
    ProfileTables "profile_tables" [Type] Once Nothing => profile_tables(true);
    ExpandFiles "expand_files" [Type] Once Nothing => expand_files(true);
    Include "include" [Type] Maybe Text(Name) => include(__cs::Some(#value)) or (__cs::Some("include"));
    Format "format" [Type] Once Word(&["toml", "json", "yaml"]) => format(__cs::Some(__cs::Format::#value));
    UnknownEnv "unknown_env" [Type] Once Word(&["warn", "deny", "ignore"]) => unknown_env(__cs::Strictness::#value);
    UnknownArgs "unknown_args" [Type] Once Word(&["deny", "ignore"]) => unknown_args(__cs::Strictness::#value);
    UnknownKeys "unknown_keys" [Type] Once Word(&["deny", "warn", "ignore"]) => unknown_keys(__cs::Strictness::#value);
    ResponseFiles "response_files" [Type] Once Nothing => response_files(true);
    ConfigCommand "config_command" [Type] Once Nothing => config_command(__cs::Some(&__cs::CONFIG_COMMAND));
    Getopt "getopt" [Type] Once Nothing => getopt(true);
    Introspect "introspect" [Type] Once Nothing => introspect(__cs::ARTIFACTS);
}

impl Key {
    pub const GROUPS: &[Key] =
        &[Key::ExactlyOne, Key::AtMostOne, Key::AtLeastOne, Key::AllOrNone, Key::NotAll];
    pub const FORMER: &[Key] = &[Key::Moved, Key::Removed];
    pub const RELATIONS: &[Key] = &[Key::Requires, Key::ConflictsWith, Key::Overrides];
    pub const DEFAULTS: &[Key] =
        &[Key::Default, Key::DefaultFn, Key::DefaultAsync, Key::DefaultUnchecked, Key::Optional];
    pub const ALIASES: &[Key] = &[Key::Alias, Key::HiddenAlias, Key::DeprecatedAlias];
    pub const ASYNC: &[Key] =
        &[Key::ValidateAsync, Key::TransformAsync, Key::DefaultAsync, Key::WhenAsync];
    pub const CHECKS: &[Key] = &[Key::Range, Key::Len, Key::OneOf, Key::NoneOf, Key::Pattern];
    pub const STEERING: &[Key] = &[Key::ConfigFile, Key::Isolated, Key::ConfigValues, Key::Profile];
    pub const ROLES: &[Key] =
        &[Key::Positional, Key::Trailing, Key::Unknown, Key::Subcommand, Key::Flatten, Key::Rest];

    /// The attribute with this name, or the message for why it cannot stand here.
    pub fn find(name: &str, on: On) -> Result<Key, String> {
        let fits =
            |row: &Row| row.on.contains(&on) || (on != On::Field && row.on.contains(&On::Record));
        match (ROWS.iter().find(|(_, row)| row.name == name), foreign::advice(name)) {
            (Some((key, row)), _) if fits(row) => Ok(*key),
            (Some(_), Some(advice)) => {
                Err(format!("`{name}` has no meaning on {}; {advice}", on.noun()))
            }
            (Some((_, row)), None) => {
                Err(format!("`{name}` belongs on {}, not on {}", row.on[0].noun(), on.noun()))
            }
            (None, Some(advice)) => Err(format!("unknown attribute `{name}`; {advice}")),
            (None, None) => {
                let known = ROWS.iter().filter(|(_, row)| fits(row)).map(|(_, row)| row.name);
                Err(format!("unknown attribute `{name}`{}", names::suggestion(name, known)))
            }
        }
    }

    pub fn row(self) -> &'static Row {
        &ROWS[self as usize].1
    }

    pub fn name(self) -> &'static str {
        self.row().name
    }
}

impl On {
    fn noun(self) -> &'static str {
        match self {
            On::Field | On::Newtype => "a field",
            On::Variant => "a variant",
            On::Record | On::Type => "the type",
        }
    }
}
