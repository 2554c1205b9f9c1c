//! The providers of figment.

use super::{Service, differ, quietly, service, with_files};
use confshape::{Format, Schema};
use confshape_tests::folder;
use figment::{
    Figment, Profile,
    providers::{Env, Format as _, Serialized, Toml, Yaml},
    value::magic::RelativePathBuf,
};
use std::{path::PathBuf, process::Command};

fn load(figment: Figment) -> Result<Service, ()> {
    figment.extract().map_err(drop)
}

#[test]
fn files() {
    let home = folder(&[
        ("app.toml", "port = 1\n[db]\nurl = 'a'"),
        ("over.yaml", "{port: 2, db: {pool_size: 2}}"),
    ]);
    let [app, over, missing] =
        ["app.toml", "over.yaml", "missing.toml"].map(|name| home.path().join(name));
    let defaults = serde_json::json!({"name": "n", "port": 9});
    let theirs = Figment::from(Serialized::defaults(&defaults))
        .merge(Toml::string("limit = 1"))
        .merge(Toml::file(&app))
        .merge(Toml::file(&missing))
        .merge(Yaml::file_exact(&over));
    let ours = Service::loader()
        .data("defaults", &defaults)
        .text("built-in", "limit = 1", Format::Toml)
        .optional_file(&app)
        .optional_file(&missing)
        .file(&over);
    assert_eq!(load(theirs).unwrap(), quietly(ours));

    let joined = Figment::from(Toml::file(&app)).join(Yaml::file(&over));
    assert_eq!(load(joined).unwrap(), quietly(Service::loader().file(&over).file(&app)));
    assert!(load(Figment::from(Toml::file_exact(&missing))).is_err());
}

#[test]
fn profiles() {
    let file =
        "[default]\nport = 1\nname = 'a'\n[release]\nport = 2\nlimit = 2\n[global]\nlimit = 3";
    for profile in ["default", "release", "RELEASE"] {
        let theirs = Figment::from(Toml::string(file).nested()).select(profile);
        let ours =
            Service::loader().text("a.toml", file, Format::Toml).profile_tables().profile(profile);
        assert_eq!(load(theirs).unwrap(), quietly(ours));
    }
}

#[test]
fn relative_paths() {
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(resolve_path)]
        data: PathBuf,
    }

    let home = folder(&[("conf/app.toml", "data = 'cache'")]);
    let file = home.path().join("conf/app.toml");
    let theirs: RelativePathBuf = Figment::from(Toml::file(&file)).extract_inner("data").unwrap();
    assert_eq!(theirs.relative(), quietly(Config::loader().file(file)).data);
}

#[test]
fn differences() {
    let files = ["hosts: [a]", "hosts: [b]"];
    let theirs = Figment::from(Yaml::string(files[0])).admerge(Yaml::string(files[1]));
    let ours = with_files(Service::loader(), &files).load();
    assert_eq!(differ(load(theirs), ours, |it| it.hosts.concat()), ["\"ab\"", "\"b\""]);

    let files = ["release: {port: 1}", "default: {port: 2}"];
    let theirs =
        Figment::from(Yaml::string(files[0]).nested()).merge(Yaml::string(files[1]).nested());
    let ours = with_files(Service::loader(), &files).profile_tables().profile("release").load();
    assert_eq!(differ(load(theirs.select("release")), ours, |it| it.port), ["1", "2"]);
}

/// figment reads only the process's variables and folder, so this runs again in a process that has its own.
#[test]
fn variables_and_the_working_folder() {
    const VARIABLES: &[(&str, &str)] = &[
        ("FLAT_PORT", "1"),
        ("FLAT_HOSTS", "[a, \"b,c\"]"),
        ("FLAT_DEBUG", "true"),
        ("NESTED_DB__POOL_SIZE", "2"),
        ("NESTED_POOLS__MAIN__URL", "u"),
        ("NUMBER_NAME", "007"),
        ("EMPTY_NAME", ""),
        ("TABLE_DB", "{url=\"u\"}"),
        ("CHOSEN_PROFILE", "release"),
    ];
    if std::env::var_os("CHOSEN_PROFILE").is_none() {
        let home = folder(&[("App.toml", "port = 7"), ("below/.keep", "")]);
        let output = Command::new(std::env::current_exe().unwrap())
            .args(["--exact", "against_serde::with_figment::variables_and_the_working_folder"])
            .envs(VARIABLES.iter().copied())
            .current_dir(home.path().join("below"))
            .output()
            .unwrap();
        let printed = String::from_utf8_lossy(&output.stdout);
        return assert!(printed.contains(" 1 passed"), "{printed}");
    }
    service!(Flat, env_prefix = "FLAT_");
    service!(Nested, env_prefix = "NESTED_", env_separator = "__");
    service!(Number, env_prefix = "NUMBER_");
    service!(Empty, env_prefix = "EMPTY_");
    service!(Table, env_prefix = "TABLE_");
    service!(Chosen, profile_env = "CHOSEN_PROFILE", profile_tables);

    let theirs = |env: Env| load(Figment::from(Yaml::string("name: a")).merge(env));
    macro_rules! ours {
        ($name:ident) => {
            with_files($name::loader(), &["name: a"]).process_env().load().map(|it| it.all)
        };
    }
    assert_eq!(theirs(Env::prefixed("FLAT_")).unwrap(), ours!(Flat).unwrap());
    assert_eq!(theirs(Env::prefixed("NESTED_").split("__")).unwrap(), ours!(Nested).unwrap());
    assert_eq!(
        differ(theirs(Env::prefixed("NUMBER_")), ours!(Number), |it| it.name),
        ["refused", "\"007\""]
    );
    assert_eq!(
        differ(theirs(Env::prefixed("EMPTY_")), ours!(Empty), |it| it.name),
        ["\"\"", "\"a\""]
    );
    assert_eq!(
        differ(theirs(Env::prefixed("TABLE_")), ours!(Table), |it| it.db.url),
        ["\"u\"", "\"\""]
    );
    assert_eq!(Table::loader().process_env().load_with_report().unwrap().1.warnings().len(), 1);

    let file = "{debug: {port: 1}, release: {port: 2}}";
    let chosen = Figment::from(Yaml::string(file).nested())
        .select(Profile::from_env_or("CHOSEN_PROFILE", "debug"));
    let ours = with_files(Chosen::loader(), &[file]).process_env().default_profile("debug");
    assert_eq!(load(chosen).unwrap(), quietly(ours).all);

    let ours = quietly(Service::loader().dir("").discover_project("App"));
    assert_eq!((ours.port, load(Figment::from(Toml::file("App.toml"))).unwrap()), (7, ours));
}
