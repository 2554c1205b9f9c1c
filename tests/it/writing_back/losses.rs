//! What is left out, and the comment that says why.

use super::{ALL, given, written};
use confshape::{Schema, Secret};
use confshape_tests::folder;
use expect_test::expect;
use std::{collections::BTreeMap, path::PathBuf};

#[test]
fn no_secret_is_written() {
    #[derive(serde::Deserialize, Debug)]
    struct Login {
        password: Secret<String>,
    }

    #[derive(Schema, Debug)]
    struct Account {
        name: String,
        key: Secret<String>,
    }

    #[derive(Schema, Debug)]
    #[schema(env_prefix = "", expand_files, serde_compat)]
    struct Config {
        #[schema(config_file)]
        config: PathBuf,
        token: Secret<String>,
        unset: Option<Secret<String>>,
        #[schema(secret, transform = |pin| pin + 1)]
        pin: u32,
        accounts: Vec<Account>,
        nested: Vec<Vec<Account>>,
        login: Login,
        foreign: secrecy::SecretString,
        url: String,
        urls: Vec<String>,
        merged: serde_json::Value,
    }

    let lower = "{accounts: [{name: a, key: hush}], nested: [[{name: b, key: hush}]], login: {password: hush},
        foreign: hush, url: 'db://${TOKEN}', urls: [a, '${TOKEN}'], merged: {low: '${TOKEN}'}}";
    let home = folder(&[("a.yaml", "merged: {high: 1}")]);
    let loader = given::<Config>(lower, "TOKEN=hush PIN=4711 --config a.yaml").dir(home.path());
    let (_, report) = loader.load_with_report().unwrap();
    let all = ALL.map(|format| format.of(&report)).join("---\n");
    for text in [&all, &report.to_json(), &report.to_string()] {
        assert!(!text.contains("hush") && !text.contains("471"), "{text}");
    }
    expect![[r###"
        ## config is left out: it names config files, whose settings are here.
        ## token is left out: it holds a secret.
        ## pin is left out: it holds a secret.
        ## nested is left out: it holds a secret.
        ## login is left out: it holds a secret.
        ## foreign is left out: it holds a secret.
        ## url is left out: it holds a secret.
        ## urls is left out: it holds a secret.
        ## merged is left out: it holds a secret.

        [[accounts]]
        name = "a"
        ## key is left out: it holds a secret.
        ---
        ## config is left out: it names config files, whose settings are here.
        ## token is left out: it holds a secret.
        ## pin is left out: it holds a secret.
        accounts:
          - name: "a"
            ## key is left out: it holds a secret.
        ## nested is left out: it holds a secret.
        ## login is left out: it holds a secret.
        ## foreign is left out: it holds a secret.
        ## url is left out: it holds a secret.
        ## urls is left out: it holds a secret.
        ## merged is left out: it holds a secret.
        ---
        ## CONFIG is left out: it names config files, whose settings are here.
        ## TOKEN is left out: it holds a secret.
        ## PIN is left out: it holds a secret.
        ACCOUNTS_0_NAME=a
        ## ACCOUNTS_0_KEY is left out: it holds a secret.
        ## nested is left out: no variable can give it.
        ## LOGIN is left out: it holds a secret.
        ## FOREIGN is left out: it holds a secret.
        ## URL is left out: it holds a secret.
        ## URLS is left out: it holds a secret.
        ## MERGED is left out: it holds a secret.
    "###]]
    .assert_eq(&all);
}

#[test]
fn what_overrides_a_default_with_nothing_is_said_where_it_can_be() {
    #[derive(Schema, Debug, PartialEq)]
    struct Tls {
        cert: Option<String>,
    }

    #[derive(Schema, Debug, PartialEq)]
    #[schema(env_prefix = "")]
    struct Config {
        #[schema(default = 1, nullable, allow_empty)]
        limit: Option<u8>,
        #[schema(default = ["a"])]
        tags: Vec<String>,
        #[schema(default = [("a", 1), ("b", 2)], nullable)]
        weights: BTreeMap<String, u8>,
        #[schema(allow_empty)]
        tls: Option<Tls>,
    }

    expect![[r#"
        --- Toml
        ## limit is left out: this format cannot say that it is unset.
        tags = []
        tls = {}

        [weights]
        b = 2
        ## a is left out: this format cannot say that it is unset.
        --- Yaml
        limit: null
        tags: []
        weights:
          b: 2
          a: null
        tls: {}
        --- Env
        LIMIT=
        TAGS='[]'
        WEIGHTS='{"b": 2, "a": null}'
        ## tls is left out: it is empty, which would count as not given.
    "#]]
    .assert_eq(&written::<Config>("{limit: null, tags: [], weights: {a: null}, tls: {}}", ""));
}

#[test]
fn what_only_a_flag_can_clear_is_owned_up_to() {
    #[derive(Schema, Debug, PartialEq)]
    #[schema(env_prefix = "")]
    struct Config {
        #[schema(default = 1)]
        limit: Option<u8>,
        #[schema(default = [("a", 1)])]
        weights: BTreeMap<String, u8>,
        without_default: Option<u8>,
    }

    expect![[r#"
        --- Toml
        ## limit is left out: this format cannot say that it is unset.

        [weights]
        ## a is left out: this format cannot say that it is unset.
        --- Yaml
        ## limit is left out: this format cannot say that it is unset.
        weights: {}
          ## a is left out: this format cannot say that it is unset.
        --- Env
        ## LIMIT is left out: this format cannot say that it is unset.
        ## WEIGHTS is left out: in this format it would be read as another value.
    "#]]
    .assert_eq(&written::<Config>("", "--no-limit --no-weights --no-without-default"));
}

#[test]
fn variables_cannot_hold_everything() {
    #[derive(Schema, Debug, PartialEq)]
    struct Pool {
        size: u8,
    }

    #[derive(Schema, Debug, PartialEq)]
    #[schema(env_prefix = "")]
    struct Config {
        empty: String,
        bell: String,
        bells: Vec<String>,
        #[schema(no_env)]
        flag_only: u8,
        #[schema(env_keys)]
        pools: BTreeMap<String, Pool>,
    }

    let file = r#"{empty: "", bell: "\a", bells: ["\a"], flag_only: 1, pools: {main: {size: 1}, "B\nX=1": {size: 2}}}"#;
    expect![[r#"
        --- Toml
        empty = ""
        bell = "\u0007"
        bells = ["\u0007"]
        flag_only = 1

        [pools.main]
        size = 1

        [pools."B\nX=1"]
        size = 2
        --- Yaml
        empty: ""
        bell: "\u0007"
        bells: ["\u0007"]
        flag_only: 1
        pools:
          main:
            size: 1
          "B\nX=1":
            size: 2
        --- Env
        ## EMPTY is left out: it is empty, which would count as not given.
        ## BELL is left out: it holds a control character, for which .env has no
        ## escape.
        BELLS='["\u0007"]'
        ## flag_only is left out: no variable can give it.
        POOLS_MAIN_SIZE=1
        ## pools.B\nX=1 is left out: no variable can give it.
    "#]]
    .assert_eq(&written::<Config>(file, ""));
}

#[test]
fn a_default_with_no_written_form_stays_whole() {
    #[derive(Debug, PartialEq, Default, Clone, serde::Deserialize)]
    struct Foreign(u8);

    #[derive(Schema, Debug, PartialEq)]
    struct Part {
        #[schema(default = 1)]
        size: u8,
        #[schema(serde, optional)]
        foreign: Foreign,
    }

    #[derive(Schema, Debug, PartialEq)]
    #[schema(env_prefix = "")]
    struct Config {
        #[schema(default_fn = || Part { size: 2, foreign: Foreign(3) })]
        whole: Part,
        by_field: Part,
    }

    expect![[r#"
        --- Toml
        ## whole is left out: its default applies.

        [by_field]
        size = 1
        ## foreign is left out: its default applies.
        --- Yaml
        ## whole is left out: its default applies.
        by_field:
          size: 1
          ## foreign is left out: its default applies.
        --- Env
        ## whole is left out: its default applies.
        BY_FIELD_SIZE=1
        ## BY_FIELD_FOREIGN is left out: its default applies.
    "#]]
    .assert_eq(&written::<Config>("", ""));
}

#[cfg(unix)]
#[test]
fn bytes_that_are_not_text_are_not_mangled() {
    use std::{ffi::OsString, os::unix::ffi::OsStringExt};

    #[derive(Schema)]
    struct Config {
        #[schema(positional)]
        path: PathBuf,
    }

    let loader = Config::loader().args([OsString::from_vec(vec![0xff])]);
    let (_, report) = loader.load_with_report().unwrap();
    assert_eq!(report.to_toml(), "## path is left out: it is not UTF-8.\n");
}

#[test]
fn variables_leave_no_gap_in_a_list() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        servers: Vec<Server>,
    }

    #[derive(Schema, Debug)]
    #[expect(dead_code, reason = "it is only written")]
    struct Server {
        host: Option<String>,
        #[schema(secret)]
        key: Option<String>,
    }

    let file = "servers: [{host: a}, {key: hush}, {host: c}]";
    let text = super::given::<Config>(file, "").load_with_report().unwrap().1.to_env();
    expect![[r#"
        APP_SERVERS_0_HOST=a
        ## APP_SERVERS_1_KEY is left out: it holds a secret.
        ## servers[2] is left out: an element before it is left out, and indexes can
        ## have no gap.
    "#]]
    .assert_eq(&text);
    assert_eq!(super::Written::Env.load(&text, Config::loader()).servers.len(), 1);
}

#[test]
fn a_section_that_only_comments_stand_for_is_owned_up_to() {
    #[derive(Schema, Debug, PartialEq)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        #[schema(env_keys)]
        pools: BTreeMap<String, Pool>,
        spare: Option<Spare>,
    }

    #[derive(Schema, Debug, PartialEq)]
    #[schema(untagged)]
    enum Spare {
        Port(u8),
        Pool(Pool),
    }

    #[derive(Schema, Debug, PartialEq)]
    #[schema(at_most_one(size, name))]
    struct Pool {
        #[schema(default = 1)]
        size: u8,
        name: Option<String>,
    }

    expect![[r#"
        --- Toml
        ## spare is left out: it is empty, which would count as not given.

        [pools.a]
        ## size is left out: its default, 1, applies.
        --- Yaml
        pools:
          a: {}
            ## size is left out: its default, 1, applies.
        ## spare is left out: it is empty, which would count as not given.
        --- Env
        ## pools.a is left out: it is empty, which would count as not given.
        ## spare is left out: it is empty, which would count as not given.
    "#]]
    .assert_eq(&written::<Config>("{pools: {a: {}}, spare: {}}", ""));
}
