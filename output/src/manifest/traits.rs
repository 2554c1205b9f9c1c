//! The facts of a setting or a command that are compared one by one, each by its row here.

use confshape_core::value::Datum;

/// What an attribute does to the inputs that load. Giving it another value is a break, unless it informs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    /// It names a further thing that is read, so taking it away is a break.
    Reads,
    /// More inputs load with it, so taking it away is a break.
    Widens,
    /// Fewer inputs load with it, so adding it is a break.
    Narrows,
    /// It asks for more input, so adding it is a break.
    Demands,
    /// The same input may give another value with it, so both are a break.
    Alters,
    /// Taking it away lets a value be printed.
    Conceals,
    /// No input loads otherwise.
    Informs,
}

macro_rules! traits {
    ($($variant:ident $name:literal $effect:ident,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Trait {
            $($variant,)*
        }

        impl Trait {
            pub(super) const ALL: &[Trait] = &[$(Trait::$variant,)*];

            /// Its member in the manifest.
            pub(super) const fn name(self) -> &'static str {
                match self {
                    $(Trait::$variant => $name,)*
                }
            }

            pub(super) const fn effect(self) -> Effect {
                match self {
                    $(Trait::$variant => Effect::$effect,)*
                }
            }
        }
    };
}

traits! {
    Secret "secret" Conceals,
    Hidden "hidden" Informs,
    Deprecated "deprecated" Informs,
    DeprecatedNames "deprecated_names" Informs,
    DeprecatedVariants "deprecated_variants" Informs,
    Restart "restart" Informs,

    // Settings
    Optional "optional" Informs,
    RequiredIf "required_if" Demands,
    Fallback "fallback" Widens,
    Unit "unit" Widens,
    Delimiter "delimiter" Alters,
    NoSplit "no_split" Alters,
    Json "json" Alters,
    Count "count" Alters,
    Arity "arity" Alters,
    Terminator "terminator" Alters,
    Implicit "implicit" Alters,
    Remainder "remainder" Alters,
    AllowHyphenValues "allow_hyphen_values" Widens,
    AllowEmpty "allow_empty" Alters,
    Nullable "nullable" Alters,
    Append "append" Alters,
    ResolvePath "resolve_path" Alters,
    NoProject "no_project" Narrows,
    ConfigFile "config_file" Alters,
    ConfigValues "config_values" Alters,
    Profile "profile" Alters,
    Isolated "isolated" Alters,

    // Commands
    NeedsCommand "needs_command" Demands,
    DefaultCommand "default_command" Widens,
    External "external" Widens,
    HelpIfEmpty "help_if_empty" Demands,
    OptionsFirst "options_first" Alters,

    // The program
    Dotenv "dotenv" Reads,
    ProfileEnv "profile_env" Reads,
    ProfileFile "profile_file" Reads,
    Discover "discover" Reads,
    DiscoverProject "discover_project" Reads,
    Include "include" Reads,
    Introspect "introspect" Reads,
    ConfigCommand "config_command" Reads,
    ResponseFiles "response_files" Alters,
    ProfileTables "profile_tables" Alters,
    ExpandFiles "expand_files" Alters,
    Format "format" Alters,
    Getopt "getopt" Alters,
    TakesUnknownKeys "takes_unknown_keys" Widens,
    TakesUnknownArgs "takes_unknown_args" Widens,
    DeniesUnknownEnv "denies_unknown_env" Narrows,
}

/// The traits that something has, each with `true` or its value.
#[derive(Default)]
pub struct Traits(Vec<(Trait, Datum)>);

impl Traits {
    /// `false`, a null and an empty list say that it lacks the trait.
    pub(super) fn set(&mut self, which: Trait, value: impl Into<Datum>) {
        match value.into() {
            Datum::Null | Datum::Bool(false) => {}
            Datum::List(items) if items.is_empty() => {}
            value => self.0.push((which, value)),
        }
    }

    pub(super) fn take(&mut self, which: Trait) -> Option<Datum> {
        Some(self.0.remove(self.0.iter().position(|(own, _)| *own == which)?).1)
    }

    pub fn get(&self, which: Trait) -> Option<&Datum> {
        self.0.iter().find(|(own, _)| *own == which).map(|(_, value)| value)
    }

    pub fn has(&self, which: Trait) -> bool {
        self.get(which).is_some()
    }

    pub fn text(&self, which: Trait) -> Option<&str> {
        if let Datum::Text(text) = self.get(which)? { Some(text) } else { None }
    }
}
