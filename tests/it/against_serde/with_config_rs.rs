//! The sources of config-rs.

use super::{Service, differ, quietly, service, with_files};
use config::{
    Config, ConfigBuilder, ConfigError, Environment, File, FileFormat, builder::DefaultState,
};
use confshape::{Format, Schema};
use confshape_tests::folder;

service!(Flat, env_prefix = "APP_");
service!(Nested, env_prefix = "APP__", env_separator = "__");
service!(Mixed, env_prefix = "APP_", env_separator = "__");

fn load(builder: ConfigBuilder<DefaultState>) -> Result<Service, ConfigError> {
    builder.build()?.try_deserialize()
}

fn variables(pairs: &[(&str, &str)]) -> Environment {
    let pairs = pairs.iter().map(|(name, value)| (name.to_string(), value.to_string()));
    Environment::with_prefix("APP").source(Some(pairs.collect()))
}

fn yaml(text: &str) -> ConfigBuilder<DefaultState> {
    Config::builder().add_source(File::from_str(text, FileFormat::Yaml))
}

#[test]
fn files() {
    let home = folder(&[
        ("default.toml", "port = 1\n[db]\nurl = 'a'"),
        ("dev.yaml", "db: {pool_size: 2}"),
        ("app.conf", "{\"name\": \"n\"}"),
    ]);
    let path = |name: &str| home.path().join(name).to_str().unwrap().to_owned();
    let theirs = yaml("{port: 9, limit: 9}")
        .add_source(File::with_name(&path("default")))
        .add_source(File::with_name(&path("dev")).required(false))
        .add_source(File::with_name(&path("local")).required(false))
        .add_source(File::new(&path("app.conf"), FileFormat::Json));
    let ours = with_files(Service::loader(), &["{port: 9, limit: 9}"])
        .file(path("default"))
        .optional_file(path("dev"))
        .optional_file(path("local"))
        .file_as(path("app.conf"), Format::Json);
    assert_eq!(load(theirs).unwrap(), quietly(ours));
    assert!(load(Config::builder().add_source(File::with_name(&path("local")))).is_err());
    assert!(Service::loader().file(path("local")).load().is_err());
}

#[test]
fn the_names_of_variables() {
    let file = "{db: {url: a}, pools: {main: {url: b}}}";
    let theirs = |source| load(yaml(file).add_source(source)).unwrap();

    let flat = [("APP_PORT", "1"), ("APP_DEBUG", "yes"), ("APP_NAME", "007")];
    assert_eq!(
        theirs(variables(&flat)),
        quietly(with_files(Flat::loader(), &[file]).env(flat)).all
    );

    let nested = [
        ("APP__DB__POOL_SIZE", "2"),
        ("APP__POOLS__MAIN__POOL_SIZE", "3"),
        ("APP__POOLS__NEW__URL", "c"),
    ];
    let ours = quietly(with_files(Nested::loader(), &[file]).env(nested)).all;
    assert_eq!((ours.pools.len(), theirs(variables(&nested).separator("__"))), (2, ours));

    let mixed = [("APP_DB__POOL_SIZE", "2"), ("APP_LIMIT", "3")];
    let ours = quietly(with_files(Mixed::loader(), &[file]).env(mixed)).all;
    assert_eq!(theirs(variables(&mixed).prefix_separator("_").separator("__")), ours);
}

#[test]
fn lists_in_variables() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Spaced {
        #[schema(delimiter = ' ')]
        hosts: Vec<String>,
    }

    let theirs = |pairs: &[_], separator| {
        let source = variables(pairs)
            .try_parsing(true)
            .list_separator(separator)
            .with_list_parse_key("hosts");
        load(Config::builder().add_source(source)).unwrap()
    };
    let (commas, blanks) = ([("APP_HOSTS", "a,b"), ("APP_NAME", "c,d")], [("APP_HOSTS", "a b")]);
    assert_eq!(theirs(&commas, ","), quietly(Flat::loader().env(commas)).all);
    assert_eq!(theirs(&blanks, " ").hosts, quietly(Spaced::loader().env(blanks)).hosts);
}

#[test]
fn defaults_and_overrides() {
    let builder = yaml("{name: file, limit: 1}")
        .set_default("port", 1)
        .unwrap()
        .set_default("name", "x")
        .unwrap();
    let theirs =
        builder.set_override("limit", 3).unwrap().add_source(variables(&[("APP_LIMIT", "2")]));
    let ours = Flat::loader().data("defaults", serde_json::json!({"port": 1, "name": "x"}));
    let ours = with_files(ours, &["{name: file, limit: 1}"])
        .env([("APP_LIMIT", "2")])
        .args(["--limit", "3"]);
    assert_eq!(load(theirs).unwrap(), quietly(ours).all);
}

#[test]
fn differences() {
    let ours = |file, pairs: &[(&str, &str)]| {
        with_files(Flat::loader(), &[file]).env(pairs.to_vec()).load().map(|it| it.all)
    };

    let empty = [("APP_NAME", "")];
    let theirs = |source| load(yaml("name: a").add_source(source));
    assert_eq!(
        differ(theirs(variables(&empty)), ours("name: a", &empty), |it| it.name),
        ["\"\"", "\"a\""]
    );
    assert_eq!(
        theirs(variables(&empty).ignore_empty(true)).unwrap(),
        ours("name: a", &empty).unwrap()
    );

    let port = [("APP_PORT", "1")];
    let file_last = Config::builder()
        .add_source(variables(&port))
        .add_source(File::from_str("port: 2", FileFormat::Yaml));
    assert_eq!(differ(load(file_last), ours("port: 2", &port), |it| it.port), ["2", "1"]);

    let lower = [("app_port", "1")];
    assert_eq!(differ(theirs(variables(&lower)), ours("{}", &lower), |it| it.port), ["1", "0"]);
    assert_eq!(Flat::loader().env(lower).load_with_report().unwrap().1.warnings().len(), 1);

    assert_eq!(
        differ(load(yaml("port: 1.5")), ours("port: 1.5", &[]), |it| it.port),
        ["2", "refused"]
    );
    assert_eq!(
        differ(load(yaml("name: 2.10")), ours("name: 2.10", &[]), |it| it.name),
        ["\"2.1\"", "\"2.10\""]
    );
}
