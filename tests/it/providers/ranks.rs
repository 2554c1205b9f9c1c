//! Where providers and moved kinds stand.

use super::giving;
use confshape::{Format, Loader, Rank, Schema, Source, Values};
use confshape_tests::{folder, outcome};
use expect_test::expect;
use serde_json::json;
use std::path::PathBuf;

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", dotenv, profile_env = "APP_PROFILE", discover_project = "app")]
struct One {
    #[schema(default = "default")]
    a: String,
    #[schema(config_file, default = "default.toml")]
    config: PathBuf,
}

/// Every source that gives `a`, highest first, in a loader that has one of each kind.
fn order(adjust: impl FnOnce(Loader<One>) -> Loader<One>) -> String {
    let root = folder(&[
        ("mount/a", "x"),
        (".env", "APP_A=x"),
        (".env.dev.defaults", "APP_A=x"),
        ("default.toml", "a = 'x'"),
        ("added.toml", "a = 'x'"),
        ("app.toml", "a = 'x'"),
    ]);
    let loader = One::loader()
        .dir(root.path())
        .args(["--a", "x"])
        .env([("APP_A", "x"), ("APP_PROFILE", "dev")])
        .values_dir("mount")
        .text("embedded", "a = 'x'", Format::Toml)
        .file("added.toml")
        .data("data", json!({"a": "x"}));
    let (_, report) = adjust(loader).load_with_report().unwrap();
    let entry = report.entries().iter().find(|entry| entry.path() == "a").unwrap();
    let name = |origin: &confshape::Origin| match (origin.provider(), origin.file()) {
        (Some(provider), _) => provider.to_uppercase(),
        (_, Some(file)) => file.file_name().unwrap().to_str().unwrap().to_owned(),
        _ => origin.to_string(),
    };
    let origins = entry.origin().into_iter().chain(entry.overridden());
    Vec::from_iter(origins.map(name)).join(" ")
}

fn with(loader: Loader<One>, name: &str, rank: Rank) -> Loader<One> {
    loader.provider(name, rank, giving(Values::keys([("a", "x")])))
}

#[test]
fn a_provider_stands_next_to_any_kind() {
    use Source::*;
    let mut table = String::new();
    for kind in [Args, Env, ValuesDir, Dotenv, File, Data, Default, Provider] {
        let both =
            |loader| with(with(loader, "above", Rank::above(kind)), "below", Rank::below(kind));
        table += &format!("{kind:?}: {}\n", order(both));
    }
    expect![[r#"
        Args: ABOVE --a BELOW APP_A a .env default.toml data added.toml app.toml .env.dev.defaults embedded default
        Env: --a ABOVE APP_A BELOW a .env default.toml data added.toml app.toml .env.dev.defaults embedded default
        ValuesDir: --a APP_A ABOVE a BELOW .env default.toml data added.toml app.toml .env.dev.defaults embedded default
        Dotenv: --a APP_A a ABOVE .env BELOW default.toml data added.toml app.toml .env.dev.defaults embedded default
        File: --a APP_A a .env ABOVE default.toml data added.toml app.toml BELOW .env.dev.defaults embedded default
        Data: --a APP_A a .env default.toml ABOVE data BELOW added.toml app.toml .env.dev.defaults embedded default
        Default: --a APP_A a .env default.toml data added.toml app.toml .env.dev.defaults embedded BELOW ABOVE default
        Provider: --a APP_A a .env default.toml data added.toml app.toml .env.dev.defaults embedded ABOVE BELOW default
    "#]].assert_eq(&table);
}

#[test]
fn at_one_rank_the_later_call_wins() {
    let ranks = [Rank::above(Source::Env), Rank::below(Source::Env), Rank::above(Source::Default)];
    let lines = ranks.map(|rank| order(|loader| with(with(loader, "first", rank), "second", rank)));
    expect![[r#"
        --a SECOND FIRST APP_A a .env default.toml data added.toml app.toml .env.dev.defaults embedded default
        --a APP_A SECOND FIRST a .env default.toml data added.toml app.toml .env.dev.defaults embedded default
        --a APP_A a .env default.toml data added.toml app.toml .env.dev.defaults embedded SECOND FIRST default"#]].assert_eq(&lines.join("\n"));
}

#[test]
fn a_kind_moves_whole_and_providers_follow_it() {
    let files_first = |loader: Loader<One>| loader.rank(Source::File, Rank::above(Source::Env));
    let lines = [
        order(files_first),
        order(|loader| files_first(with(loader, "vault", Rank::above(Source::File)))),
        order(|loader| loader.rank(Source::Data, Rank::above(Source::Default))),
        order(|loader| loader.rank(Source::Args, Rank::below(Source::Dotenv))),
        order(|loader| files_first(loader).rank(Source::Dotenv, Rank::above(Source::Env))),
        order(|loader| loader.rank(Source::Env, Rank::above(Source::Env))),
    ];
    expect![[r#"
        --a default.toml data added.toml app.toml APP_A a .env .env.dev.defaults embedded default
        --a VAULT default.toml data added.toml app.toml APP_A a .env .env.dev.defaults embedded default
        --a APP_A a .env default.toml added.toml app.toml .env.dev.defaults embedded data default
        APP_A a .env --a default.toml data added.toml app.toml .env.dev.defaults embedded default
        --a .env default.toml data added.toml app.toml APP_A a .env.dev.defaults embedded default
        --a APP_A a .env default.toml data added.toml app.toml .env.dev.defaults embedded default"#]].assert_eq(&lines.join("\n"));
}

#[test]
fn a_variable_still_names_the_file_that_outranks_it() {
    let root = folder(&[("named.toml", "a = 'file'")]);
    let loader = One::loader().dir(root.path()).rank(Source::File, Rank::above(Source::Env));
    let one = loader.env([("APP_A", "env"), ("APP_CONFIG", "named.toml")]).load().unwrap();
    assert_eq!(one.a, "file");
}

#[test]
fn the_defaults_cannot_be_moved() {
    let loader = One::loader().rank(Source::Default, Rank::above(Source::Env));
    expect![[r#"
        [invalid_shape] the program calls `rank` with Source::Default, which has no place to be moved from
    "#]].assert_eq(&outcome(loader));
}
