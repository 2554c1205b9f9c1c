//! Every public item and attribute. A program written against a release must keep compiling, so
//! lines are added to this file and never changed.

use confshape::{
    Artifact, ByteSize, Code, Context, Encoding, Entry, Error, ErrorKind, Issue, Loader, Origin,
    Readable, Report, Schema, Secret, Setting, Shape, Source,
    args::{self, Parsed, Table, Token, TokenKind},
    dotenv,
    dynamic::{self, Function, Spec, Types, UnknownKeys, Value},
};
use confshape_tests::{block_on, folder};
use std::{collections::BTreeMap, ffi::OsStr, path::PathBuf, time::Duration};

#[derive(Schema, Debug)]
#[schema(name = "all", version = "1", after_help = "", crate = confshape, env_prefix = "ALL", unknown_env = "deny")]
#[schema(
    dotenv = "all.env",
    profile_env = "ALL_ENV",
    unknown_args = "ignore",
    unknown_keys = "warn"
)]
#[schema(getopt, options_first, introspect, validate = |_| Ok::<(), String>(()))]
#[schema(
    exactly_one(a, b),
    at_most_one(a, b),
    at_least_one(a, b),
    all_or_none(b, c),
    not_all(a, b)
)]
struct All {
    #[schema(short, long, env, conflicts_with = b, meta(key = "value"))]
    a: bool,
    #[schema(short = 'B', long = "bee", env = "BEE", env_alias = "B", requires = c, hidden)]
    b: bool,
    #[schema(rename = "sea", alias = "c1", deprecated_alias = "c2", count)]
    c: u8,
    #[schema(default = "1s", unit = "s", range = "1s".., message = "", value_name = "D", implicit = "2s", fallback = "3s")]
    d: Duration,
    #[schema(default, arity = 2, delimiter = ':', allow_hyphen_values, allow_empty, len = ..9, json)]
    e: Vec<String>,
    #[schema(default_fn = || "f".to_owned(), one_of = ["f"], none_of = ["g"], pattern = "f", no_flag, no_env)]
    f: String,
    #[schema(default_unchecked = "1", parse_with = str::parse::<u8>, transform = |n| n, validate = |_| Ok::<(), String>(()))]
    #[schema(validate_with = sees, when = |_| true, required_if = |_| false)]
    g: u8,
    #[schema(config_file, resolve_path)]
    h: Option<PathBuf>,
    #[schema(serde, optional)]
    i: Vec<u8>,
    #[schema(rest)]
    j: BTreeMap<String, String>,
    #[schema(skip)]
    k: (),
    #[schema(flatten)]
    words: Words,
    #[schema(subcommand)]
    command: Option<Command>,
}

#[derive(Schema, Debug)]
#[schema(version, dotenv)]
struct Words {
    #[schema(positional)]
    operand: Option<ByteSize>,
    #[schema(trailing)]
    trailing: Vec<String>,
    #[schema(unknown)]
    unknown: Vec<String>,
    key: Option<Secret<String>>,
}

#[derive(Schema, Debug)]
enum Command {
    #[schema(rename = "go", alias = "g", hidden, after_help = "", options_first, at_most_one(x, y))]
    Run { x: bool, y: bool },
    #[schema(external)]
    Other(Vec<String>),
}

#[derive(Schema)]
struct Awaiting {
    #[schema(validate_async = async |_: &bool| Ok::<(), String>(()))]
    a: bool,
}

fn sees(_: &u8, context: &Context<'_>) -> Result<(), String> {
    let seen = (
        context.path(),
        context.origin(),
        context.get::<bool>("a"),
        context.text("d"),
        context.is_set("a"),
    );
    (seen.0 == "g" && context.value::<u8>().is_none_or(|given| *given == 7))
        .then_some(())
        .ok_or_else(|| format!("{seen:?}"))
}

/// A library can load any type that its caller derives.
fn load_any<T: confshape::BlockingSchema>() -> Result<T, Error> {
    T::loader().load()
}

#[test]
fn loading() {
    let _: [fn() -> All; 2] = [All::from_args_and_env, All::from_env];
    let _: [fn() -> Result<All, Error>; 3] =
        [All::try_from_args_and_env, All::try_from_env, load_any];
    let _: [fn(Loader<All>) -> Loader<All>; 2] = [Loader::process_args, Loader::process_env];
    fn is_readable<T: Readable>() {}
    is_readable::<All>();
    assert!(All::check().is_ok() && block_on(Awaiting::loader().load_async()).0.is_ok());
    assert!(block_on(Awaiting::loader().load_async_with_report()).0.is_ok());

    let files = folder(&[("e", ""), ("a.toml", ""), ("m/x", "")]);
    let loader = || All::loader().args(["-a"]).env([("ALL_D", "9")]).dir(files.path());
    let full = loader()
        .dotenv("e")
        .profile("p")
        .profile_dotenv("p", "e")
        .dotenv_parser(dotenv::parse)
        .encoding(Encoding::Utf8);
    let full = full
        .values_dir("m")
        .file("a.toml")
        .optional_file("b.toml")
        .data("d", serde_json::json!({}));
    let (_, report): (All, Report) = full
        .bool_words(["y"], ["n"])
        .context(7u8)
        .on_warning(|_: &Issue| {})
        .load_with_report()
        .unwrap();
    assert_eq!(loader().load_or_exit().d, Duration::from_secs(9));

    let entry: &Entry = report.entry("d").unwrap();
    assert_eq!(
        (entry.path(), entry.value().as_deref(), entry.overridden().len(), entry.is_secret()),
        ("d", Some("9s"), 1, false)
    );
    let origin: &Origin = entry.origin().unwrap();
    assert_eq!(
        (origin.source(), origin.name(), origin.file(), origin.line(), origin.column()),
        (Source::Env, Some("ALL_D"), None, None, None)
    );
    assert_eq!(
        (report.origin("d"), report.warnings().len(), report.dotenv().count()),
        (Some(origin), 0, 0)
    );
    assert!(
        report.entries().len() > 1
            && report.to_json().starts_with('{')
            && report.to_string().starts_with("SETTING")
    );
}

#[test]
fn errors_and_values() {
    fn is_portable<T: std::error::Error + Send + Sync + 'static>() {}
    is_portable::<Error>();
    let _: fn(&Error) -> ! = Error::exit;
    assert_eq!(size_of::<Error>(), size_of::<usize>());
    let error = Words::loader().args(["x"]).load().unwrap_err();
    let issue: &Issue = &error.issues()[0];
    assert_eq!(
        (error.kind(), error.exit_code(), error.warnings().len()),
        (ErrorKind::Invalid, 2, 0)
    );
    assert_eq!(
        (issue.code(), issue.path(), issue.value(), issue.hint()),
        (Code::InvalidValue, "operand", Some("x"), None)
    );
    assert!(issue.origin().is_some() && issue.to_string().contains(issue.message()));

    use Code::*;
    let codes = [
        Missing,
        MissingValue,
        InvalidValue,
        OutOfRange,
        WrongLength,
        NotAllowed,
        PatternMismatch,
        Rejected,
        Conflict,
        Requirement,
        Duplicate,
        UnknownOption,
        UnknownCommand,
        UnexpectedOperand,
        UnknownVariable,
        UnknownKey,
        Deprecated,
        ServiceLink,
        Expansion,
        Unreadable,
        Syntax,
        Encoding,
        Limit,
        ReadOnly,
        InvalidShape,
    ];
    let names = "missing missing_value invalid_value out_of_range wrong_length not_allowed pattern_mismatch rejected conflict requirement duplicate \
        unknown_option unknown_command unexpected_operand unknown_variable unknown_key deprecated service_link expansion unreadable syntax \
        encoding limit read_only invalid_shape";
    assert_eq!(codes.map(Code::as_str).join(" "), names);
    let sources = [
        Source::Args,
        Source::Env,
        Source::ValuesDir,
        Source::Dotenv,
        Source::File,
        Source::Data,
        Source::Default,
    ];
    assert_eq!(
        sources.map(Source::as_str).join(" "),
        "args env values_dir dotenv file data default"
    );
    let _ = (
        [ErrorKind::Help, ErrorKind::Version, ErrorKind::Output],
        [confshape::Encoding::Latin1, confshape::Encoding::Windows1252],
    );

    assert_eq!((*Secret::new(1).expose(), Secret::from(1).into_exposed()), (1, 1));
    assert_eq!(
        (
            ByteSize::new(1024).to_string(),
            u64::from(ByteSize::from(2)),
            ByteSize::default().bytes()
        ),
        ("1KiB".to_owned(), 2, 0)
    );
}

#[test]
fn shapes() {
    let shape: Shape = All::shape();
    assert_eq!((shape.name(), shape.version(), shape.doc()), ("all", Some("1"), ""));
    let a: Setting = shape.settings().remove(0);
    assert_eq!(
        (a.path(), a.command(), a.flag(), a.short(), a.variable(), a.doc()),
        ("a", None, Some("--a"), Some('a'), Some("ALL_A"), "")
    );
    assert_eq!((a.default(), a.choices().len(), a.meta("key")), (None, 0, Some("value")));
    assert!(!a.is_required() && !a.is_secret() && !a.is_hidden() && shape.help().contains("Usage"));
    use Artifact::*;
    assert!(
        [Bash, Zsh, Fish, Man, Markdown, Env, Toml, Yaml, JsonSchema]
            .into_iter()
            .all(|artifact| shape.generate(artifact).len() > 50)
    );
}

#[test]
fn without_a_struct() {
    let tokens: Vec<Token> = All::shape().tokens(["-a", "g", "--", "x"]);
    assert_eq!(
        tokens.iter().map(Token::kind).collect::<Vec<_>>(),
        [TokenKind::Option, TokenKind::Command, TokenKind::Terminator, TokenKind::Operand]
    );
    let token = args::tokens(["--a=1"]).remove(0);
    assert_eq!(
        (token.index(), token.name(), token.raw_name(), token.value(), token.is_inline()),
        (0, Some("a"), Some("--a"), Some(OsStr::new("1")), true)
    );

    let table = Table::new()
        .flag("f")
        .option("a")
        .arity("n", 2)
        .alias("b", "a")
        .collect("a")
        .additive()
        .greedy()
        .strict()
        .command()
        .commands(["c"]);
    let parsed: Parsed = table.parse(["--a=1"]).unwrap();
    assert_eq!((&parsed, &parsed), (&args::parse(["--a=1"]), &table.parse_partial(["-b1"]).0));
    assert!(
        parsed.has("a")
            && parsed.count("a") == 1
            && parsed.value("a").is_some()
            && parsed.values("a").len() == parsed.options().count()
    );
    assert!(
        parsed.command().is_none()
            && parsed.operands().is_empty()
            && parsed.trailing().is_empty()
            && parsed.unread().is_empty()
    );
}

#[test]
fn run_time_shapes() {
    let ok = || Ok::<(), String>(());
    let number = Spec::of::<u8>()
        .default(1)
        .default_fn(|| 1)
        .doc("")
        .short('n')
        .env("N")
        .alias("m")
        .hidden()
        .read_only()
        .annotate("k", "v");
    let number = number
        .range(1..)
        .one_of([1])
        .none_of([2])
        .deny(3)
        .message("")
        .allow(4)
        .replace(5, 1)
        .catch(1)
        .transform(|n| n);
    let number = number
        .validate(move |_| ok())
        .validate_with(move |_, _| ok())
        .when(|_| true)
        .required_if(|_| false);
    let text = Spec::of::<String>()
        .len(..9)
        .pattern("")
        .secret()
        .optional()
        .exclude(Spec::of::<u8>())
        .pipe(Spec::any());
    let others = Spec::object()
        .field("a", Spec::list(Spec::of::<Duration>().unit("s")).positional())
        .field("b", Spec::map(Spec::tuple([Types::new().declare("t", Spec::any()).get("t")])))
        .field("c", Spec::tagged([("k", Spec::from(Awaiting::shape()).pick([]))]).optional());
    let spec = Spec::object()
        .field("n", number)
        .field("t", text)
        .extend(others.required().partial().deep_partial().omit([]));
    let spec = spec
        .modify("a", |a| a)
        .unknown_keys(UnknownKeys::Refuse)
        .unknown_keys(UnknownKeys::Strip)
        .unknown_keys(UnknownKeys::Keep)
        .rest(Spec::any());
    let pair = ["n", "t"];
    let spec = spec
        .exactly_one(pair)
        .at_most_one(pair)
        .at_least_one(pair)
        .not_all(pair)
        .all_or_none(["a", "b"])
        .name("x")
        .env_prefix("X");
    assert_eq!((spec.keys().len(), spec.at("n").unwrap().annotation("k")), (4, Some("v")));

    let shape: dynamic::Shape = spec.build().unwrap().spec().build().unwrap();
    let mut value = shape.check(&Value::object([("n", 1)])).unwrap();
    let loader = || Loader::for_shape(&shape).args(["-n1"]);
    let results = [
        shape.check_data(serde_json::json!({"n": 1})),
        block_on(shape.check_async(&value)).0,
        loader().load(),
        block_on(loader().load_async()).0,
        block_on(loader().load_async_with_report()).0.map(|(value, _)| value),
    ];
    assert!(
        results
            .into_iter()
            .map(Result::unwrap)
            .chain([loader().load_or_exit(), loader().load_with_report().unwrap().0])
            .all(|each| each == value)
    );
    shape.set(&mut value, "other", "x").unwrap();
    assert_eq!(shape.visible(&value).get("other").unwrap().expose().as_str(), Some("x"));

    let function =
        Function::new([], Spec::any().validate_async(move |_| async move { ok() })).unwrap();
    assert!(
        function.wrap(|_| 1)(Vec::new()).is_err()
            && block_on(function.wrap_async(|_| async { 1 })(Vec::new())).0.is_ok()
    );

    let list = Value::List(vec![
        Value::Null,
        Value::Bool(true),
        Value::Integer(1),
        Value::Float(0.5),
        Value::Duration(Duration::ZERO),
    ]);
    let items = list.as_list().unwrap();
    assert_eq!(
        (items[1].as_bool(), items[2].as_integer(), items[3].as_float(), items[4].as_duration()),
        (Some(true), Some(1u8), Some(0.5), Some(Duration::ZERO))
    );
    let _ = [
        Value::Text(String::new()),
        Value::Size(ByteSize::new(0)),
        Value::Object(Vec::new()),
        Value::Secret(Secret::default()),
    ];
}

#[derive(Schema, Debug)]
#[schema(about = "", author = "", before_help = "", after_long_help = "", long_version = "1 (a)")]
#[schema(styles = confshape::Styles::plain(), response_files, help_if_empty)]
struct Tool {
    #[schema(short, no_long, overrides = b, heading = "Switches", help = "", long_help = "")]
    a: bool,
    #[schema(hidden_alias = "bee", implicit = "false", default = true)]
    #[schema(hide(default, choices, env, brief))]
    b: bool,
    #[schema(arity = 1.., terminator = ";", no_split, complete = "command")]
    c: Vec<String>,
    #[schema(positional, remainder, complete = |_| vec!["offered".to_owned()])]
    d: Vec<String>,
}

#[derive(Schema, Debug, Default)]
#[schema(
    default,
    about,
    author,
    env_prefix = "APP_",
    env_separator = "__",
    rename_all = "camelCase"
)]
#[schema(discover = "app", discover_project = "app", profile_env = "APP_ENV")]
#[schema(profile_file = "{profile}.toml", profile_tables, expand_files, format = "toml")]
struct Service {
    #[schema(nullable, env_keys)]
    limits: indexmap::IndexMap<String, u8>,
    #[schema(secret, restart)]
    pin: u16,
    store: Option<Store>,
    listen: Option<Listen>,
    #[schema(allow_empty)]
    pool: Option<Pool<u8>>,
    token: Option<secrecy::SecretString>,
}

#[derive(Schema, Debug)]
#[schema(tag = "type", rename_all = "snake_case")]
enum Store {
    OnDisk { path: String },
}

#[derive(Schema, Debug)]
#[schema(untagged)]
enum Listen {
    Port(u16),
    Unix { path: String },
}

#[derive(Schema, Debug, serde::Deserialize)]
#[schema(serde_compat)]
struct Pool<N> {
    #[serde(rename = "max")]
    size: Option<N>,
}

#[derive(Schema)]
struct Fetching {
    #[schema(default_async = async || Ok::<_, String>(1), when_async = async || true)]
    #[schema(transform_async = async |n: u8| Ok::<_, String>(n + 1))]
    a: Option<u8>,
}

#[test]
fn tools() {
    use confshape::{Styles, anstyle::Style};
    let tool = Tool::loader().args(["-a", "--c", "x", ";", "y", "-z"]).load().unwrap();
    assert_eq!((tool.a, tool.b, tool.c.len(), tool.d.len()), (true, true, 1, 2));
    let answer = Tool::loader().args(["--__complete", "o"]).load().unwrap_err();
    assert!(answer.to_string().contains("offered") && answer.omitted() == 0);
    assert_eq!(Code::Doubtful.as_str(), "doubtful");
    for shell in [Artifact::PowerShell, Artifact::Elvish, Artifact::Nushell] {
        assert!(Tool::shape().generate(shell).contains("--__complete"));
    }
    let _: [Styles; 2] = [Styles::styled(), Styles::default()];
    let _: [fn(Styles, Style) -> Styles; 9] = [
        Styles::header,
        Styles::usage,
        Styles::literal,
        Styles::placeholder,
        Styles::context,
        Styles::error,
        Styles::warning,
        Styles::invalid,
        Styles::valid,
    ];

    let table = Table::new().arity_range("x", 1..).terminator("x", ";").allow_hyphen_values("x");
    let parsed = table.collect("x").parse(["-x", "-a", "b", ";", "-x", "c"]).unwrap();
    assert_eq!(Vec::from_iter(parsed.uses("x").map(<[_]>::len)), [2, 1]);
}

#[test]
fn services() {
    use confshape::{Format, Found, Lookup};
    let files = folder(&[("a.conf", "[default.limits]\na = 1"), ("dev.toml", "")]);
    let loader = Service::loader().dir(files.path()).env([("APP_POOL__MAX", "2")]);
    let loader = loader
        .text("built in", "{}", Format::Json)
        .file_as("a.conf", Format::Toml)
        .format(Format::Yaml)
        .optional_values_dir("none");
    let loader = loader.discover("app").discover_project("app").default_profile("dev");
    let loader = loader.profile_file("{profile}.toml").profile_tables().expand_files();
    let (service, report) = loader.load_with_report().unwrap();
    assert_eq!((service.limits["a"], service.pool.unwrap().size), (1, Some(2)));
    assert_eq!(report.profile(), Some("dev"));
    let lookup: &Lookup =
        report.lookups().iter().find(|own| own.path().as_os_str() == "none").unwrap();
    assert_eq!(lookup.found(), Found::Missing);
    assert_eq!(
        [Found::Read, Found::Missing, Found::PassedOver, Found::Unreadable].map(Found::as_str),
        ["read", "missing", "passed_over", "unreadable"]
    );
    for text in [report.to_toml(), report.to_yaml(), report.to_env()] {
        assert!(text.to_lowercase().contains("max"), "{text}");
    }
    let fetched =
        |words: &[&str]| block_on(Fetching::loader().args(words).load_async()).0.unwrap().a;
    assert_eq!((fetched(&[]), fetched(&["--a", "4"])), (Some(1), Some(5)));
}

#[test]
fn reloading() {
    use confshape::{Change, Changes, Live};
    let files = folder(&[("a.toml", "max = 1")]);
    let path = files.path().join("a.toml");
    let loader = {
        let path = path.clone();
        move || Pool::<u8>::loader().file(&path)
    };
    let _: [Live<Pool<u8>>; 4] = [
        Live::watch(loader.clone()).unwrap(),
        Live::poll(loader.clone(), Duration::from_secs(1)).unwrap(),
        block_on(Live::watch_async(loader.clone(), |reload| block_on(reload).0)).0.unwrap(),
        block_on(Live::new_async(loader.clone())).0.unwrap(),
    ];
    let live = Live::new(loader).unwrap().clone();
    live.on_change(|_: &Changes| {});
    live.on_error(|_: &Error| {});
    let next = live.changed();
    std::fs::write(path, "max = 2").unwrap();
    let changes: Changes = live.reload().unwrap();
    assert_eq!((live.get().size, block_on(next).0.len()), (Some(2), 1));
    assert!(block_on(live.reload_async()).0.unwrap().is_empty());
    let change: &Change = changes.iter().chain(&changes).next().unwrap();
    assert_eq!((change.old_value(), change.new_value()), (Some("1"), Some("2")));
    assert!(changes.affects(change.path()) && change.origin().is_some());
    assert!(!change.is_secret() && !change.needs_restart());
    assert!(changes.to_string().contains(&change.to_string()));
}

#[test]
fn run_time_shapes_for_services() {
    use confshape::dynamic::Spec;
    let number = || Spec::of::<u8>().optional();
    let later = number()
        .default_async(|| async { Ok::<_, String>(1) })
        .transform_async(|value| async { Ok::<_, String>(value) })
        .when_async(|_| async { true });
    let spec = Spec::object()
        .field("a", later.nullable().allow_empty())
        .field("b", Spec::map(Spec::untagged([("number", Spec::of::<u8>())])).env_keys())
        .field("c", Spec::tagged([("x", Spec::object())]).tag("type").optional())
        .env_separator("__")
        .profile_env("PROFILE");
    let loading = Loader::for_shape(&spec.build().unwrap()).load_async();
    assert_eq!(block_on(loading).0.unwrap().get("a"), Some(&1.into()));
}

#[test]
fn flag_enums_and_headings_of_commands() {
    #[derive(Schema, Debug, PartialEq)]
    #[schema(flags)]
    enum Version {
        #[schema(short)]
        Latest,
        Tag(String),
    }

    #[derive(Schema, Debug, PartialEq)]
    enum Tool {
        #[schema(listed_under = "Upkeep")]
        Get {
            #[schema(long_help)]
            version: Version,
        },
    }

    let tool = Tool::loader().args(["get", "-l"]).load().unwrap();
    assert_eq!(tool, Tool::Get { version: Version::Latest });
}

#[test]
fn watched_paths_and_the_report_of_a_live_value() {
    #[derive(Schema)]
    struct Tls {
        #[schema(watch)]
        cert: Option<PathBuf>,
    }

    let report: Report = confshape::Live::new(Tls::loader).unwrap().report();
    assert!(report.entry("cert").is_some());
}

#[test]
fn the_config_command_and_edits() {
    use confshape::{Edit, Edited, dynamic::Spec};

    #[derive(Schema, Debug)]
    #[schema(config_command)]
    struct Tool {
        jobs: Option<u8>,
    }

    let folder = tempfile::tempdir().unwrap();
    let edit = Edit::file("a.toml").set("jobs", "1").unset("jobs").dry_run();
    let edited: Edited = Tool::loader().dir(folder.path()).edit(edit).unwrap();
    assert_eq!(edited.path(), folder.path().join("a.toml"));
    assert_eq!((edited.changes().len(), edited.warnings().len()), (2, 0));
    let shape = Spec::object().config_command().build().unwrap();
    for edit in [Edit::user_file(), Edit::project_file()] {
        assert_eq!(
            Loader::for_shape(&shape).edit(edit).unwrap_err().issues()[0].code(),
            Code::Unwritable
        );
    }
}

#[test]
fn checking_a_configuration() {
    use confshape::{CheckMode, Checked};
    let mode = CheckMode::default().strict().without_secrets();
    let checked: Checked = Pool::<u8>::loader().check_config(mode).unwrap();
    assert!(checked.warnings().is_empty() && checked.unchecked().is_empty());
    let later = block_on(Pool::<u8>::loader().check_config_async(mode)).0.unwrap();
    assert_eq!(later.to_string(), checked.to_string());
}

#[test]
fn providers_and_ranks() {
    use confshape::{Known, Rank, Source, Values};

    #[derive(Schema)]
    struct Config {
        a: u8,
    }

    let ask = |known: &Known| (known.get::<u8>("a"), known.text("a"), known.is_set("a"));
    let forms = [
        Values::default(),
        Values::variables([("A", "1")]),
        Values::text("a = 1", confshape::Format::Toml),
        Values::data(serde_json::json!({})),
    ];
    let loader = forms.into_iter().fold(Config::loader(), |loader, values| {
        loader.provider("sync", Rank::below(Source::Env), |_| Ok::<_, String>(values))
    });
    let loader =
        loader.rank(Source::File, Rank::above(Source::Env)).profile_env("STAGE").include("extends");
    let loader =
        loader.provider_async("async", Rank::above(Source::Provider), move |known| async move {
            assert_eq!(ask(&known), (Some(1), Some("1".to_owned()), true));
            Ok::<_, String>(Values::keys([("a", "2")]))
        });
    let (config, report) = block_on(loader.load_async_with_report()).0.unwrap();
    let origin = report.entry("a").unwrap().origin().unwrap();
    assert_eq!(
        (config.a, origin.provider(), origin.source().as_str()),
        (2, Some("async"), "provider")
    );
}

#[test]
fn who_may_set_what_and_further_layers() {
    #[derive(Schema)]
    #[schema(no_project, include, dotenv = [".env", ".env.{profile}"])]
    struct Tool {
        #[schema(config_values)]
        set: Vec<String>,
        #[schema(profile)]
        stage: Option<String>,
        #[schema(isolated)]
        plain: bool,
        #[schema(subcommand, project)]
        command: Command,
    }
    #[derive(Schema, Debug, PartialEq)]
    enum Command {
        #[schema(isolated, no_file, no_project)]
        Run {
            #[schema(shared, append, no_file)]
            tags: Vec<u8>,
        },
    }

    let tool = Tool::loader().args(["run", "--set", "tags=1", "--tags", "2"]).load().unwrap();
    assert_eq!(tool.command, Command::Run { tags: vec![1, 2] });
    assert_eq!(confshape::Code::Untrusted.as_str(), "untrusted");

    let texts = || Spec::list(Spec::of::<String>());
    let spec = Spec::object()
        .field("set", texts().config_values())
        .field("stage", texts().profile().project())
        .field("plain", Spec::of::<bool>().isolated())
        .field("tags", texts().append().no_file().no_project());
    assert!(spec.build().is_ok());
}

#[test]
fn manifests_and_further_types() {
    use confshape::{Artifact, Code, Difference, DifferenceKind, Differences};
    use std::{path::Path, sync::Arc};

    #[derive(Schema)]
    #[schema(allow_empty)]
    #[expect(dead_code, reason = "only its shape is used")]
    struct Config {
        shared: Arc<Inner>,
        boxed: Box<[u8]>,
        slice: Arc<[u8]>,
        #[schema(resolve_path)]
        path: Option<Arc<Path>>,
    }

    #[derive(Schema)]
    struct Inner {}

    let released = Config::shape().generate(Artifact::Manifest);
    let _: Result<(), confshape::Error> = Config::check_compatible(&released);
    let differences: Differences = Inner::differences(&released).unwrap();
    let _: (bool, String) = (differences.is_empty(), differences.to_markdown());
    let first: &Difference = differences.iter().chain(&differences).next().unwrap();
    let _: (&str, &str, Option<&str>, String) =
        (first.path(), first.message(), first.fix(), first.to_string());
    assert_eq!(
        (first.kind(), first.code(), first.is_breaking()),
        (DifferenceKind::Removed, Some(Code::NoLongerRead), true)
    );
    let _ = [DifferenceKind::Added, DifferenceKind::Changed, DifferenceKind::Deprecated];
    let _ = [
        Code::ChangedDefault,
        Code::Narrowed,
        Code::NewRequirement,
        Code::ReorderedOperands,
        Code::NoLongerSecret,
        Code::ReadOtherwise,
    ];

    let _: String = Config::shape().generate(Artifact::Table);
    let setting = &Config::shape().settings()[0];
    let _: (&str, &[String], &[String], bool) =
        (setting.type_name(), setting.aliases(), setting.checks(), setting.needs_restart());
    let _: [Option<&str>; 3] = [setting.key(), setting.file_variable(), setting.deprecated()];
}

#[test]
fn settings_that_change_on_purpose() {
    use confshape::{Edit, dynamic::Spec};

    #[derive(Schema, Debug)]
    #[schema(moved(from = "threads", to = jobs), removed(name = "turbo", why = "it is on"))]
    struct Tool {
        #[schema(deprecated = "it is found by itself")]
        jobs: Option<u8>,
    }

    let error = Tool::loader().args(["--threads", "1", "--turbo"]).load().unwrap_err();
    assert_eq!(
        (error.issues()[0].code(), error.warnings()[0].code()),
        (Code::Removed, Code::Deprecated)
    );
    let spec = Spec::object().field("b", Spec::of::<bool>().deprecated("why"));
    let shape = spec.moved("a", "b").removed("c", "why").build().unwrap();
    let folder = tempfile::tempdir().unwrap();
    let edited = Loader::for_shape(&shape).edit(Edit::file(folder.path().join("a.toml")).migrate());
    assert!(edited.unwrap().changes().is_empty());
}
