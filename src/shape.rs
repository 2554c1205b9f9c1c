//! Inspecting a type's settings.

use crate::{Artifact, args::Token};
use confshape_args::{help, parser};
use confshape_core::{
    shape::{self, Field, Program, Role, Site, Space},
    text::{doc, style::Screen},
};
use confshape_output::manifest::{Name, Sort, Trait, describe};
use std::{ffi::OsString, fmt};

/// The settings of a type that derives `Schema`.
///
/// ```
/// use confshape::{Artifact, Schema};
///
/// #[derive(Schema)]
/// #[schema(name = "serve", env_prefix = "APP_")]
/// struct Config {
///     #[schema(default = 8080)]
///     port: u16,
/// }
///
/// let port = &Config::shape().settings()[0];
/// assert_eq!((port.flag(), port.variable(), port.default()), (Some("--port"), Some("APP_PORT"), Some("8080")));
/// assert_eq!(Config::shape().generate(Artifact::Env), "# APP_PORT=8080\n");
/// ```
#[derive(Clone, Copy)]
pub struct Shape {
    pub(crate) program: &'static Program<'static>,
    #[cfg_attr(not(feature = "dynamic"), expect(dead_code))]
    pub(crate) ty: &'static shape::Type<'static>,
    pub(crate) doc: fn() -> &'static str,
}

/// One setting of a [`Shape`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Setting {
    path: String,
    command: String,
    flag: Option<String>,
    short: Option<char>,
    variable: Option<String>,
    doc: String,
    default: Option<String>,
    choices: Vec<String>,
    meta: Vec<(String, String)>,
    type_name: String,
    key: Option<String>,
    aliases: Vec<String>,
    file_variable: Option<String>,
    checks: Vec<String>,
    deprecated: Option<String>,
    restart: bool,
    required: bool,
    secret: bool,
    hidden: bool,
}

impl Shape {
    /// The `name` attribute, or the name of the binary or package that the type was built in.
    pub fn name(&self) -> &'static str {
        self.program.name.unwrap_or(self.program.built_as)
    }

    /// The `version` attribute, which `-V` prints after the name.
    pub fn version(&self) -> Option<&'static str> {
        self.program.version.map(|text| text())
    }

    /// The type's doc comment.
    pub fn doc(&self) -> &'static str {
        (self.doc)()
    }

    /// Every setting in the order of declaration, then those of each command.
    pub fn settings(&self) -> Vec<Setting> {
        let mut settings = Vec::new();
        shape::walk_program(self.program, &mut |site, field| {
            if !field.is_group() {
                settings.push(Setting::new(site, field));
            }
        });
        settings
    }

    /// What `--help` prints when it is not on a terminal.
    pub fn help(&self) -> String {
        help::page(self.program, self.name(), &[], true)(Screen::PLAIN)
    }

    /// What `--generate` prints.
    pub fn generate(&self, artifact: Artifact) -> String {
        artifact.generate(self.program, self.name())
    }

    /// Splits words into tokens as a load reads them: options have their long names and their values.
    ///
    /// The words do not include the program's name. An unknown option is a token like any other.
    pub fn tokens(&self, words: impl IntoIterator<Item = impl Into<OsString>>) -> Vec<Token> {
        parser::tokens(self.program, &mut words.into_iter().map(Into::into).collect::<Vec<_>>())
    }
}

impl fmt::Debug for Shape {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Shape")
            .field("name", &self.name())
            .field("settings", &self.settings())
            .finish()
    }
}

impl Setting {
    fn new(site: &Site<'_>, field: &Field<'_>) -> Self {
        let default = confshape_output::defaults::at(field, site);
        let facts = describe::setting(site, field);
        let has_key = facts.names_of(Sort::Key).next().is_some() && field.role != Role::Rest;
        let key = has_key.then(|| site.path_as(&|field| field.key().to_owned()));
        let file_variable = site.variable().filter(|_| field.secret);
        let file_variable = file_variable.map(|name| name + Space::Variable.file_ending());
        let short = field.short.map(|letter| format!("-{letter}"));
        let file_flag =
            site.flag_stem().map(|stem| format!("--{stem}{}", Space::Flag.file_ending()));
        let own = [
            site.flag(),
            short,
            file_flag,
            site.variable(),
            file_variable.clone(),
            key.clone(),
            Some(site.path()),
        ];
        let is_alias = |name: &&Name| {
            name.sort != Sort::Negation && !own.iter().flatten().any(|own| *own == name.text)
        };
        Setting {
            type_name: facts.ty.to_string(),
            aliases: facts.names.iter().filter(is_alias).map(|name| name.text.clone()).collect(),
            checks: facts.checks.in_words(),
            deprecated: facts.traits.text(Trait::Deprecated).map(str::to_owned),
            restart: facts.traits.has(Trait::Restart),
            key,
            file_variable,
            path: site.path(),
            command: site.commands(),
            flag: site.flag(),
            short: field.short.filter(|_| site.flag().is_some()),
            variable: site.variable(),
            doc: doc::plain(field.doc),
            required: site.is_required() && default.is_none(),
            default: default.map(|datum| datum.to_text(field.delimiter())),
            choices: field.choices(),
            meta: field
                .extras()
                .meta
                .iter()
                .map(|(key, value)| ((*key).to_owned(), (*value).to_owned()))
                .collect(),
            secret: field.secret,
            hidden: site.is_hidden(),
        }
    }

    /// The dotted path. A list of sections shows as `servers[].port`.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The command that it belongs to, such as `remote add`.
    pub fn command(&self) -> Option<&str> {
        Some(self.command.as_str()).filter(|command| !command.is_empty())
    }

    /// The long flag, with its dashes.
    pub fn flag(&self) -> Option<&str> {
        self.flag.as_deref()
    }

    /// The short flag's letter.
    pub fn short(&self) -> Option<char> {
        self.short
    }

    /// The variable. In a list of sections, that of the first element.
    pub fn variable(&self) -> Option<&str> {
        self.variable.as_deref()
    }

    /// The variable that names a file with a secret's value, such as `APP_TOKEN_FILE`.
    pub fn file_variable(&self) -> Option<&str> {
        self.file_variable.as_deref()
    }

    /// The dotted key in a config file. `None` if no file can set it.
    pub fn key(&self) -> Option<&str> {
        self.key.as_deref()
    }

    /// The further keys, variables and flags that a load accepts for it.
    pub fn aliases(&self) -> &[String] {
        &self.aliases
    }

    /// The type as an input sees it, such as `u16`, `duration` or `list of text`.
    pub fn type_name(&self) -> &str {
        &self.type_name
    }

    /// Each built-in check in a few words, such as `at least 1`.
    pub fn checks(&self) -> &[String] {
        &self.checks
    }

    /// Why it should no longer be used, if it is deprecated.
    pub fn deprecated(&self) -> Option<&str> {
        self.deprecated.as_deref()
    }

    /// Whether a reload keeps its running value.
    pub fn needs_restart(&self) -> bool {
        self.restart
    }

    /// The doc comment.
    pub fn doc(&self) -> &str {
        &self.doc
    }

    /// The default as help shows it. `None` for a secret, and for `default_fn` and `default_async`.
    pub fn default(&self) -> Option<&str> {
        self.default.as_deref()
    }

    /// The values of its enum or its `one_of`.
    pub fn choices(&self) -> &[String] {
        &self.choices
    }

    /// The value of one of its `meta(key = "value")` pairs.
    pub fn meta(&self, key: &str) -> Option<&str> {
        self.meta.iter().rfind(|(name, _)| name == key).map(|(_, value)| value.as_str())
    }

    /// Whether a load of its command, and of its kind in a tagged section, fails without it.
    pub fn is_required(&self) -> bool {
        self.required
    }

    /// Whether it is or holds a `Secret`, or says `secret`.
    pub fn is_secret(&self) -> bool {
        self.secret
    }

    /// Whether help leaves it out.
    pub fn is_hidden(&self) -> bool {
        self.hidden
    }
}
