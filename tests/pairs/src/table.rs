//! The attributes that are combined, and those that need not be.
//!
//! An attribute joins with a row in [`ROWS`]. If it cannot stand beside another, say so in
//! [`CONTRADICTIONS`] or with `needs`. If it changes where a value may be given, or which source wins,
//! `input.rs` or `properties.rs` must know that too.

use super::definition::{
    Definition, Form, On, Place, Row, Source, Type, field, holder, on, program, record,
};

/// A `$name` stands for that literal of the field's type, and the row suits only types that have it.
#[rustfmt::skip]
pub static ROWS: &[Row] = &[
    // Defaults
    field("default = $default").defaults().spec(method!(|spec, ty| spec.default(sample(ty)))),
    field("default").defaults(),
    field("default_fn = sample::<$type>").defaults().spec(method!(|spec, ty| spec.default_fn(move || sample(ty)))),
    field("default_async = sample_later::<$type>").defaults().spec(method!(|spec, ty| spec.default_async(move || ready(sample(ty))))),
    field("default_unchecked = $text").needs(|it| !it.has("json")).defaults(),
    field("optional").defaults().spec(method!(|spec, _| spec.optional())),
    record("default").defaults(),

    // Names
    field("rename = \"new_name\""),
    field("alias = \"also\"").spec(method!(|spec, _| spec.alias("also"))),
    field("hidden_alias = \"unlisted\""),
    field("deprecated_alias = \"former\""),
    field("deprecated = \"it will go\"").spec(method!(|spec, _| spec.deprecated("it will go"))),
    record("moved(from = \"former_value\", to = main_value)").needs(|it| !it.has_any(&["trailing", "unknown", "rest", "no_long", "shared"])).spec(method!(|spec, _| spec.moved("former_value", "main_value"))),
    record("removed(name = \"main\", why = \"it has gone\")").spec(method!(|spec, _| spec.removed("main", "it has gone"))),
    field("short = 's'").needs(|it| it.has_flags() && it.ty.form != Form::Either && (!it.is_secret() || it.has("long"))).spec(method!(|spec, _| spec.short('s'))),
    field("long = \"exact\"").needs(Definition::has_flags),
    field("no_long").needs(|it| it.has("short")),
    field("no_flag").masks(),
    field("env = \"EXACT\"").needs(Definition::has_own_names).spec(method!(|spec, _| spec.env("EXACT"))),
    field("env_alias = \"FURTHER\"").needs(|it| it.has_own_names() && it.ty.form != Form::Either),
    field("no_env").masks(),
    field("env_keys").needs(|it| it.ty.form == Form::Map).spec(method!(|spec, _| spec.env_keys())),
    field("hidden").spec(method!(|spec, _| spec.hidden())),
    record("rename_all = \"camelCase\"").even_in_serde(),

    // The command line
    field("positional").needs(|it| it.takes_operands() && it.ty.form != Form::Either).spec(method!(|spec, _| spec.positional())),
    field("remainder").needs(|it| it.has("positional") && it.ty.form == Form::List),
    field("trailing").needs(|it| it.takes_operands() && it.ty.form == Form::List).masks(),
    field("unknown").needs(|it| it.takes_operands() && it.ty.rust == "Vec<String>").masks(),
    field("count").needs(|it| it.ty.rust == "u16"),
    field("arity = $arity"),
    field("terminator = \";\"").needs(|it| it.has("arity") && it.ty.form == Form::List),
    field("implicit = $text").needs(|it| !matches!(it.ty.form, Form::Switch | Form::Either) && (!it.has("arity") || it.ty.form == Form::List)),
    field("allow_hyphen_values").needs(|it| it.ty.form != Form::Either),
    on(On::Commands, "external").needs(|it| it.place == Place::Command),

    // Reading the value
    field("unit = \"s\"").needs(|it| it.ty.form == Form::Seconds).spec(method!(|spec, _| spec.unit("s"))),
    field("delimiter = '|'").needs(|it| matches!(it.ty.form, Form::List | Form::Map)),
    field("no_split").needs(|it| matches!(it.ty.form, Form::List | Form::Map)),
    field("allow_empty").needs(|it| it.ty.form != Form::Either).spec(method!(|spec, _| spec.allow_empty())),
    field("nullable").needs(|it| it.ty.is_option() || it.ty.form == Form::Map).spec(method!(|spec, _| spec.nullable())),
    field("secret").needs(|it| it.ty.form != Form::Either).even_in_serde().masks().spec(method!(|spec, _| spec.secret())),
    field("json").needs(|it| matches!(it.ty.form, Form::List | Form::Map | Form::Table)),
    field("config_file").needs(|it| it.ty.form == Form::Path && it.takes_operands()).masks(),
    field("resolve_path").needs(|it| it.ty.form == Form::Path),
    field("serde").needs(|it| it.ty.form == Form::Table),
    field("rest").needs(|it| it.ty.form == Form::Map).masks(),
    field("restart"),
    field("watch").needs(|it| it.ty.form == Form::Path && !it.has_any(&["restart", "secret"]) && !it.holder_has("restart")),

    // Which sources count, and how they merge
    field("no_file").needs(|it| !it.has("rest")).masks().spec(method!(|spec, _| spec.no_file())),
    field("no_project").spec(method!(|spec, _| spec.no_project())),
    field("project").spec(method!(|spec, _| spec.project())),
    record("no_project"),
    field("shared").needs(|it| matches!(it.place, Place::Root | Place::Command)),
    field("append").needs(|it| it.ty.form == Form::List).spec(method!(|spec, _| spec.append())),

    // Checks
    field("range = $range").spec(method!(|spec, ty| within_range(spec, ty))),
    field("len = $len").spec(method!(|spec, _| spec.len(..200))),
    // No unknown option is among the choices, so that pair would refuse every input.
    field("one_of = $choices").needs(|it| !it.has("unknown")),
    field("none_of = $refused").spec(method!(|spec, ty| spec.deny(refused(ty)))),
    field("pattern = $pattern").spec(method!(|spec, _| spec.pattern("q"))),
    field("message = \"will not do\"").needs(|it| it.has_any(CHECKS)).spec(method!(|spec, _| spec.message("will not do"))),

    // Hooks
    field("parse_with = parsed::<$item>"),
    field("transform = touched::<$value>").spec(method!(|spec, _| spec.transform(touched))),
    field("transform_async = touched_later::<$value>").spec(method!(|spec, _| spec.transform_async(|value| ready(touched(value))))),
    field("validate = judged::<$value>").spec(method!(|spec, _| spec.validate(judged))),
    field("validate_with = judged_with::<$value>").spec(method!(|spec, _| spec.validate_with(|value, _| judged(value)))),
    field("validate_async = judged_later::<$value>").spec(method!(|spec, _| spec.validate_async(|value| std::future::ready(judged(&value))))),
    field("fallback = $default").spec(method!(|spec, ty| spec.catch(sample(ty)))),
    field("when = is_alone").needs(Definition::may_be_absent).relates().spec(method!(|spec, _| spec.when(is_alone))),
    field("when_async = always").needs(Definition::may_be_absent).spec(method!(|spec, _| spec.when_async(|_| async { true }))),
    field("required_if = is_alone").needs(Definition::may_be_absent).relates().spec(method!(|spec, _| spec.required_if(is_alone))),
    record("validate = accepted"),

    // Rules. One that excludes names `other` and one that requires names `third`, so that both can hold.
    field("requires = third").relates(),
    field("conflicts_with = other").needs(Definition::may_be_absent).relates(),
    field("overrides = other").needs(|it| it.has_flags() && it.ty.form != Form::Either).relates(),
    record("exactly_one(main_value, other)").needs(Definition::may_be_absent).relates().spec(method!(|spec, _| spec.exactly_one(["main_value", "other"]))),
    record("at_most_one(main_value, other)").needs(Definition::may_be_absent).relates().spec(method!(|spec, _| spec.at_most_one(["main_value", "other"]))),
    record("at_least_one(main_value, other)").needs(Definition::may_be_absent).relates().spec(method!(|spec, _| spec.at_least_one(["main_value", "other"]))),
    record("all_or_none(main_value, third)").needs(Definition::may_be_absent).relates().spec(method!(|spec, _| spec.all_or_none(["main_value", "third"]))),
    record("not_all(main_value, other)").needs(Definition::may_be_absent).relates().spec(method!(|spec, _| spec.not_all(["main_value", "other"]))),
    record("serde_compat"),

    // The field that holds the section, the list, the map or the enum
    holder("deprecated_alias = \"old_db\""),
    holder("json").needs(|it| !matches!(it.place, Place::Tagged | Place::Untagged)),
    holder("env_keys").needs(|it| it.place == Place::Map).spec(method!(|spec, _| spec.env_keys())),
    holder("nullable").needs(|it| matches!(it.place, Place::Optional | Place::Map)).spec(method!(|spec, _| spec.nullable())),
    holder("allow_empty").needs(|it| it.place == Place::Optional).spec(method!(|spec, _| spec.allow_empty())),
    holder("restart"),
    on(On::Enum, "tag = \"type\"").needs(|it| it.place == Place::Tagged).spec(method!(|spec, _| spec.tag("type"))),

    // The program. A run-time shape gets those that find files from its loader.
    program("env_separator = \"__\"").spec(method!(|spec, _| spec.env_separator("__"))),
    program("unknown_env = \"deny\""),
    program("unknown_keys = \"warn\""),
    program("unknown_args = \"ignore\""),
    program("serde_compat").needs(|it| it.place != Place::Root),
    program("dotenv"),
    program("profile_env = \"APP_ENV\"").spec(method!(|spec, _| spec.profile_env("APP_ENV"))),
    program("profile_file = \"{profile}\"").adds(Source::ProfileFile).spec(method!(|spec, _| spec)),
    program("profile_tables").spec(method!(|spec, _| spec)),
    program("discover = \"app\"").adds(Source::UserFile).spec(method!(|spec, _| spec)),
    program("discover_project = \"project\"").adds(Source::ProjectFile).spec(method!(|spec, _| spec)),
    program("expand_files").spec(method!(|spec, _| spec)),
    program("include"),
    program("format = \"yaml\""),
    program("response_files"),
    program("getopt"),
    program("config_command").spec(method!(|spec, _| spec.config_command())),
    program("options_first"),
    program("introspect"),
    on(On::Neighbour, "config_file").adds(Source::NamedFile).needs(|it| !it.has("config_file")),
    on(On::Neighbour, "config_values").adds(Source::Assignment),
    on(On::Neighbour, "profile, default = \"dev\"").needs(|it| !it.has("profile_env")),
];

const DEFAULTS: &[&str] =
    &["default", "default_fn", "default_async", "default_unchecked", "optional"];
const ROLES: &[&str] = &["positional", "trailing", "unknown", "rest"];
const CHECKS: &[&str] = &["range", "len", "one_of", "none_of", "pattern"];

/// On one field, the compiler refuses each attribute on the left beside those on the right.
#[rustfmt::skip]
pub static CONTRADICTIONS: &[(&[&str], &[&str])] = &[
    (DEFAULTS, DEFAULTS),
    (ROLES, ROLES),
    (ROLES, &["short", "long", "count", "implicit", "arity", "overrides"]),
    (&["no_flag"], &["short", "long", "no_long", "positional", "trailing", "unknown", "count", "implicit", "allow_hyphen_values", "overrides"]),
    (&["no_env"], &["env", "env_alias", "env_keys"]),
    (&["no_long"], &["long"]),
    (&["rest"], &["rename", "alias", "hidden_alias", "deprecated_alias", "env_alias", "json", "parse_with", "default_unchecked"]),
    (&["count"], &["implicit", "arity", "parse_with", "serde", "allow_hyphen_values"]),
    (&["no_split"], &["json"]),
    (&["parse_with"], &["serde", "json", "unit", "config_file", "resolve_path"]),
    (&["fallback"], &["validate_async"]),
    (&["when"], &["when_async"]),
    (&["project"], &["no_project"]),
    (&["shared"], &["trailing", "unknown", "rest"]),
    (&["append"], &["default_async"]),
    (&["config_file"], &["transform_async", "default_async", "when_async"]),
];

/// The attributes that every definition has, or that make a [`Place`].
pub static STRUCTURAL: &[&str] = &["env_prefix", "flatten", "subcommand", "untagged"];

/// The attributes that are not combined, and why none of the properties can depend on them.
#[rustfmt::skip]
pub static IRRELEVANT: &[(&str, &[&str])] = &[
    ("It is a fixed text of the program's author, which no load reads.", &[
        "help", "long_help", "heading", "value_name", "about", "before_help", "after_help",
        "after_long_help", "author", "version", "long_version", "name", "meta", "listed_under",
    ]),
    ("It makes a type of its own, whose variants take few attributes. `tests/it` tries those.", &["flags"]),
    ("It takes whole files out of a load before any is read, whatever the fields are.", &["isolated"]),
    ("It only changes how help looks.", &["hide", "styles"]),
    ("It only answers the shell, and a load never calls it.", &["complete"]),
    ("It answers an empty command line with help, in place of a load.", &["help_if_empty"]),
    ("The field is no setting, and takes no other attribute but a default.", &["skip"]),
    ("It only says where the generated code finds the library.", &["crate"]),
];

const TEXT: &[(&str, &str)] = &[
    ("$default", "\"qdefault\""),
    ("$text", "\"qdefault\""),
    ("$item", "String"),
    ("$value", "String"),
    ("$arity", "1"),
    ("$len", "..200"),
    ("$choices", "CHOICES"),
    ("$refused", "[\"bad\"]"),
    ("$pattern", "\"q\""),
];

/// The types of the field that the attributes stand on.
#[rustfmt::skip]
pub static TYPES: &[Type] = &[
    Type::new("String", Form::Text, TEXT),
    Type::new("Option<String>", Form::Text, TEXT),
    Type::new("Option<Secret<String>>", Form::Text, &[("$text", "\"qdefault\""), ("$len", "..200"), ("$arity", "1")]),
    Type::new("Option<Word>", Form::Text, &[("$text", "\"qdefault\""), ("$value", "Word"), ("$arity", "1")]).only_derived(),
    Type::new("u16", Form::Number, &[
        ("$default", "5"), ("$text", "\"5\""), ("$item", "u16"), ("$value", "u16"), ("$arity", "1"), ("$range", "..=9000"),
        ("$choices", "[0, 1, 5, 7301, 7302, 7303, 7304, 7305, 7306, 7307, 7308, 7309, 7310, 7311, 7312]"), ("$refused", "[9999]"),
    ]),
    Type::new("bool", Form::Switch, &[("$default", "false"), ("$text", "\"false\""), ("$value", "bool")]),
    Type::new("Option<Duration>", Form::Seconds, &[
        ("$default", "\"5s\""), ("$text", "\"5s\""), ("$value", "Duration"), ("$arity", "1"), ("$range", "..=\"9000s\""), ("$refused", "[\"9999s\"]"),
    ]),
    Type::new("Option<PathBuf>", Form::Path, &[
        ("$default", "\"qdefault\""), ("$text", "\"qdefault\""), ("$item", "PathBuf"), ("$value", "PathBuf"), ("$arity", "1"), ("$pattern", "\"q\""),
    ]),
    Type::new("Vec<String>", Form::List, &[
        ("$default", "[\"qdefault\"]"), ("$text", "\"qdefault\""), ("$item", "String"), ("$value", "Vec<String>"), ("$arity", "0.."),
        ("$len", "..200"), ("$choices", "CHOICES"), ("$refused", "[\"bad\"]"), ("$pattern", "\"q\""),
    ]),
    Type::new("Vec<u16>", Form::List, &[("$default", "[5]"), ("$value", "Vec<u16>"), ("$arity", "0.."), ("$range", "..=9000")]).of_numbers(),
    Type::new("BTreeMap<String, String>", Form::Map, &[
        ("$default", "[(\"built\", \"qdefault\")]"), ("$text", "\"built=qdefault\""), ("$item", "String"), ("$value", "BTreeMap<String, String>"),
        ("$arity", "1"), ("$len", "..200"), ("$choices", "CHOICES"), ("$refused", "[\"bad\"]"), ("$pattern", "\"q\""),
    ]),
    Type::new("Option<Either>", Form::Either, &[("$value", "Either")]),
    Type::new("Option<Client>", Form::Table, &[("$value", "Client"), ("$arity", "1")]).only_derived(),
];
