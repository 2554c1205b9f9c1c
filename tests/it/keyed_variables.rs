//! `env_separator` and `env_keys`.

use confshape::{Artifact, Format, Schema, Secret};
use confshape_tests::{check, folder, loader, outcome};
use expect_test::expect;
use std::collections::BTreeMap;

#[derive(Schema, Debug)]
struct Pool {
    host: String,
    #[schema(default = 1)]
    pool_size: u8,
}

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP__", env_separator = "__")]
struct Config {
    db: Option<Pool>,
    replicas: Vec<Pool>,
    pools: BTreeMap<String, Pool>,
    labels: BTreeMap<String, Vec<u8>>,
    limits: BTreeMap<String, u8>,
}

#[test]
fn the_separator_stands_between_all_levels() {
    check::<Config>(
        &[
            "APP__DB__HOST=h APP__DB__POOL_SIZE=2 APP__REPLICAS__0__HOST=r",
            "APP__POOLS__READ_ONLY__HOST=h APP__POOLS__Read_Only__POOL_SIZE=2 APP__LABELS__A=1,2",
            "APP__LIMITS=a=1,b=2 APP__LIMITS__B=3",
            "APP__DB_HOST=h APP__POOLS__A__HOTS=h",
            "APP__POOLS__A__POOL_SIZE=x",
        ],
        expect![[r#"
            $ APP__DB__HOST=h APP__DB__POOL_SIZE=2 APP__REPLICAS__0__HOST=r
            Config { db: Some(Pool { host: "h", pool_size: 2 }), replicas: [Pool { host: "r", pool_size: 1 }], pools: {}, labels: {}, limits: {} }
            $ APP__POOLS__READ_ONLY__HOST=h APP__POOLS__Read_Only__POOL_SIZE=2 APP__LABELS__A=1,2
            Config { db: None, replicas: [], pools: {"read_only": Pool { host: "h", pool_size: 2 }}, labels: {"a": [1, 2]}, limits: {} }
            $ APP__LIMITS=a=1,b=2 APP__LIMITS__B=3
            Config { db: None, replicas: [], pools: {}, labels: {}, limits: {"a": 1, "b": 3} }
            $ APP__DB_HOST=h APP__POOLS__A__HOTS=h
            warning: unknown variable APP__DB_HOST; did you mean APP__DB__HOST?
            warning: unknown variable APP__POOLS__A__HOTS; did you mean APP__POOLS__A__HOST?
            Config { db: None, replicas: [], pools: {}, labels: {}, limits: {} }
            $ APP__POOLS__A__POOL_SIZE=x
            [missing] pools.a.host: missing (set APP__POOLS__A__HOST)
            [invalid_value] pools.a.pool_size: "x" is not a whole number (from APP__POOLS__A__POOL_SIZE)
        "#]],
    );
    assert!(Config::shape().generate(Artifact::Env).contains("# APP__REPLICAS__0__POOL_SIZE=1\n"));
}

#[test]
fn help_names_the_variables_of_entries() {
    let help = Config::shape().help();
    assert!(
        help.contains("APP__POOLS__<KEY>__HOST") && help.contains("APP__LIMITS__<KEY>"),
        "{help}"
    );
}

#[test]
fn the_prefix_stays_as_written() {
    #[derive(Schema, Debug)]
    enum Command {
        Serve { port: u16 },
    }
    #[derive(Schema, Debug)]
    struct Login {
        token: Secret<String>,
    }
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_", env_separator = "__")]
    struct Config {
        #[schema(env = "AUTH")]
        login: Login,
        db: Pool,
        // With `_` between levels this would be the variable of `db.host`.
        #[schema(no_flag)]
        db_host: String,
        #[schema(subcommand)]
        command: Command,
    }
    Config::check().unwrap();
    let folder = folder(&[("token", "hush")]);
    let line = "APP_DB__HOST=a APP_DB_HOST=b APP_SERVE__PORT=1 AUTH__TOKEN_FILE=token serve";
    expect![[r#"
        Config { login: Login { token: <redacted> }, db: Pool { host: "a", pool_size: 1 }, db_host: "b", command: Serve { port: 1 } }
    "#]].assert_eq(&outcome(loader::<Config>(line).dir(folder.path())));
}

#[test]
fn a_key_matches_that_of_a_lower_layer_in_any_case() {
    let load = |line, yaml: &str| {
        outcome(loader::<Config>(line).text("a.yaml", yaml.to_owned(), Format::Yaml))
    };
    let outcomes = load("APP__POOLS__EU_WEST__POOL_SIZE=5", "pools: {EU-West: {host: h}}")
        + &load("APP__LIMITS__A=5", "limits: {a: 1, A: 2}");
    expect![[r#"
        Config { db: None, replicas: [], pools: {"EU-West": Pool { host: "h", pool_size: 5 }}, labels: {}, limits: {} }
        [duplicate] limits: the variable may mean the key "a" or "A"; remove it, and give the value in a config file (from APP__LIMITS__A)
    "#]].assert_eq(&outcomes);
}

#[test]
fn a_name_that_can_be_read_two_ways_is_a_problem() {
    #[derive(Schema, Debug)]
    struct Entry {
        size: Option<u8>,
        pool_size: Option<u8>,
        host: Option<String>,
    }
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        #[schema(env_keys)]
        pools: BTreeMap<String, Entry>,
        #[schema(env_keys)]
        tags: BTreeMap<String, String>,
        tags_max: Option<u8>,
        others: BTreeMap<String, String>,
    }
    check::<Config>(
        &[
            "APP_POOLS_MAIN_HOST=h APP_POOLS_READ_ONLY_SIZE=2 APP_TAGS_TEAM_NAME=x",
            "APP_POOLS_MAIN_POOL_SIZE=2",
            "APP_TAGS_MAX=2",
            "APP_OTHERS_A=1",
        ],
        expect![[r#"
            $ APP_POOLS_MAIN_HOST=h APP_POOLS_READ_ONLY_SIZE=2 APP_TAGS_TEAM_NAME=x
            Config { pools: {"main": Entry { size: None, pool_size: None, host: Some("h") }, "read_only": Entry { size: Some(2), pool_size: None, host: None }}, tags: {"team_name": "x"}, tags_max: None, others: {} }
            $ APP_POOLS_MAIN_POOL_SIZE=2
            [conflict] APP_POOLS_MAIN_POOL_SIZE may set pools.main.pool_size or pools.main_pool.size; remove the variable, and give the value in a config file
            $ APP_TAGS_MAX=2
            Config { pools: {}, tags: {}, tags_max: Some(2), others: {} }
            $ APP_OTHERS_A=1
            warning: APP_OTHERS_A is not read; give all of APP_OTHERS in the one variable, or use a config file
            Config { pools: {}, tags: {}, tags_max: None, others: {} }
        "#]],
    );
}

#[test]
fn an_entry_of_secrets_has_its_file_variable() {
    #[derive(Schema)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        #[schema(env_keys)]
        tokens: BTreeMap<String, Secret<String>>,
    }
    let folder = folder(&[("token", "hush\n")]);
    let config = loader::<Config>("APP_TOKENS_A=x APP_TOKENS_B_C_FILE=token")
        .dir(folder.path())
        .load()
        .unwrap();
    let tokens = config.tokens.iter().map(|(key, token)| format!("{key}={}", token.expose()));
    assert_eq!(Vec::from_iter(tokens), ["a=x", "b_c=hush"]);
}

#[test]
fn a_very_long_name_is_read_in_time_and_sets_nothing() {
    let name = format!("APP__POOLS__{}HOST", "A_".repeat(50_000));
    assert!(Config::loader().env([(name, "h")]).load().unwrap().pools.is_empty());
}

#[test]
fn a_value_that_expands_the_variable_of_a_secret_entry_is_a_secret() {
    #[derive(Schema)]
    struct Login {
        user: Option<String>,
        password: Option<Secret<String>>,
    }
    #[derive(Schema)]
    #[schema(env_prefix = "APP_", env_separator = "__", dotenv, expand_files)]
    struct Config {
        tokens: BTreeMap<String, Secret<String>>,
        logins: BTreeMap<String, Login>,
        by_line: String,
        by_key: String,
        user: String,
    }
    let folder = folder(&[(".env", "APP_BY_LINE=a${APP_TOKENS__CI}")]);
    let file = "by_key: a${APP_LOGINS__DB__PASSWORD}\nuser: ${APP_LOGINS__DB__USER}";
    let line = "APP_TOKENS__CI=hush APP_LOGINS__DB__PASSWORD=hush APP_LOGINS__DB__USER=shop";
    let loader = loader::<Config>(line).dir(folder.path()).text("a.yaml", file, Format::Yaml);
    let (config, report) = loader.load_with_report().unwrap();
    assert_eq!([config.by_line, config.by_key], ["ahush", "ahush"]);
    assert!(!report.to_string().contains("hush"), "{report}");
    assert_eq!(report.entry("user").unwrap().value().unwrap(), "shop");
}

#[test]
fn the_name_of_a_whole_entry_draws_a_warning() {
    check::<Config>(
        &["APP__POOLS__MAIN=h"],
        expect![[r#"
            $ APP__POOLS__MAIN=h
            warning: unknown variable APP__POOLS__MAIN; did you mean APP__POOLS__MAIN__HOST?
            Config { db: None, replicas: [], pools: {}, labels: {}, limits: {} }
        "#]],
    );
}

#[test]
fn the_template_names_the_variables_of_an_entry() {
    expect![[r#"
        # APP__DB__HOST=

        # APP__DB__POOL_SIZE=1

        # APP__REPLICAS__0__HOST=

        # APP__REPLICAS__0__POOL_SIZE=1

        ## APP__POOLS__<KEY>__HOST=
        ## APP__POOLS__<KEY>__POOL_SIZE=

        ## APP__LABELS__<KEY>=

        ## APP__LIMITS__<KEY>=
        # APP__LIMITS=
    "#]]
    .assert_eq(&Config::shape().generate(Artifact::Env));
}

#[test]
fn a_key_inside_a_secret_serde_field_has_its_file_variable() {
    #[derive(serde::Deserialize, Debug)]
    struct Login {
        user: String,
        password: String,
    }
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_", env_separator = "__")]
    struct Config {
        #[schema(serde, secret)]
        login: Login,
    }
    let folder = folder(&[("password", "hush\n")]);
    let load = |line| {
        loader::<Config>(line).dir(folder.path()).text(
            "a.yaml",
            "login: {user: shop}",
            Format::Yaml,
        )
    };
    let login = load("APP_LOGIN__PASSWORD_FILE=password").load().unwrap().login;
    assert_eq!([login.user, login.password], ["shop", "hush"]);
    expect![[r#"
        [unreadable] login: cannot read the file that it names: No such file or directory (os error 2) (from APP_LOGIN__PASSWORD_FILE)
    "#]].assert_eq(&outcome(load("APP_LOGIN__PASSWORD_FILE=absent")));
}
