//! What `set` and `unset` make of a file.

use super::{Home, Tool, USER};
use confshape::Schema;
use expect_test::expect;

const CAT: &str = "cat .config/tool/config.toml";

#[test]
fn each_value_is_written_as_its_type() {
    let lines = [
        "config set jobs 0x10",
        "config set quiet yes",
        "config set no-proxy a,2",
        "config set color ALWAYS",
        "config set offset -5",
        "config set timeout 90s",
        "config set alias.a.b 1",
        "config set servers '[{host = \"h\", port = \"1\"}]'",
        "config set servers.1.host i",
        "config set remotes.\"x.org\".host true",
        "config set serve.port 81",
    ];
    for name in ["a.toml", "a.json", "a.yaml", "a"] {
        let home = Home::with(&[]);
        for line in lines {
            assert_eq!(super::printed(home.loader::<Tool>(&format!("{line} --file {name}"))), "");
        }
        let expected = match name {
            "a.json" => expect![[r#"
                {
                  "jobs": 16,
                  "quiet": true,
                  "no_proxy": ["a", "2"],
                  "color": "always",
                  "offset": -5.0,
                  "timeout": "90s",
                  "alias": {
                    "a.b": "1"
                  },
                  "servers": [{"host": "h", "port": 1}, {"host": "i"}],
                  "remotes": {
                    "x.org": {
                      "host": "true"
                    }
                  },
                  "serve": {
                    "port": 81
                  }
                }
            "#]],
            "a.yaml" => expect![[r#"
                jobs: 16
                quiet: true
                no_proxy: ["a", "2"]
                color: "always"
                offset: -5.0
                timeout: "90s"
                alias:
                  "a.b": "1"
                servers: [{"host": "h", "port": 1}, {"host": "i"}]
                remotes:
                  "x.org":
                    host: "true"
                serve:
                  port: 81
            "#]],
            _ => expect![[r#"
                jobs = 16
                quiet = true
                no_proxy = ["a", "2"]
                color = "always"
                offset = -5.0
                timeout = "90s"
                servers = [{ host = "h", port = 1 }, { host = "i" }]

                [alias]
                "a.b" = "1"

                [remotes."x.org"]
                host = "true"

                [serve]
                port = 81
            "#]],
        };
        expected.assert_eq(&home.read(&format!("work/{name}")));
    }
}

#[test]
fn only_the_value_changes() {
    let text = "# Mine\nno-proxy = [ 'a' ]   # office\n\n[Serve]\n  PORT=1 # low\n";
    let home = Home::with(&[(USER, &text.replace('\n', "\r\n"))]);
    home.check::<Tool>(
        &["config set direct a,b", "config set serve.port 2"],
        expect![[r#"
        $ config set direct a,b
        $ config set serve.port 2
    "#]],
    );
    assert_eq!(
        home.read(USER),
        text.replace('\n', "\r\n").replace("=1", "=2").replace("'a'", "'a', \"b\"")
    );
}

#[test]
fn dotted_keys_and_second_spellings_are_found() {
    let text = "serve.port: 1\nno_proxy: [a]\nnoProxy: [a]\n";
    Home::with(&[("work/.tool.yaml", text)]).check::<Tool>(
        &[
            "config set --project serve.port 2",
            "config set --project no_proxy b",
            "cat work/.tool.yaml",
            "config unset --project serve.port",
            "cat work/.tool.yaml",
        ],
        expect![[r#"
            $ config set --project serve.port 2
            $ config set --project no_proxy b
            $ cat work/.tool.yaml
            serve.port: 2
            no_proxy: ["b"]
            $ config unset --project serve.port
            $ cat work/.tool.yaml
            no_proxy: ["b"]
        "#]],
    );
}

#[test]
fn no_value_of_another_source_is_written() {
    let home = Home::with(&[("work/.tool.toml", "alias.st = 'status'")]);
    home.check::<Tool>(
        &["APP_JOBS=9 --quiet config set alias.co checkout", CAT],
        expect![[r#"
        $ APP_JOBS=9 --quiet config set alias.co checkout
        $ cat .config/tool/config.toml
        [alias]
        co = "checkout"
    "#]],
    );
}

#[test]
fn a_kind_keeps_the_form_that_it_has() {
    Home::with(&[(USER, "store = 'memory' # which\n")]).check::<Tool>(
        &[
            "config set store disk",
            CAT,
            "config set store.path /d",
            CAT,
            "config set store memory",
            "config set store '{kind = \"memory\"}'",
            CAT,
        ],
        expect![[r#"
            $ config set store disk
            $ cat .config/tool/config.toml
            store = "disk" # which
            $ config set store.path /d
            $ cat .config/tool/config.toml
            store = { kind = "disk", path = "/d" } # which
            $ config set store memory
            error: store.path: unknown key; it belongs to kind disk
            $ config set store '{kind = "memory"}'
            $ cat .config/tool/config.toml
            store = { kind = "memory" } # which
        "#]],
    );
}

#[test]
fn unset_mends_a_broken_file_and_takes_any_key() {
    let text = "jbos = 2\njobs = 'many'\n\n[srve]\nport = 1\n\n[tls]\ncert = 'c'\nkey = 'k'\n";
    Home::with(&[(USER, text)]).check::<Tool>(
        &[
            "config unset jbos",
            "config unset srve.port",
            "config unset tls.key",
            "config unset jobs",
            CAT,
            "config unset jobs",
            "config unset jbos",
        ],
        expect![[r#"
            $ config unset jbos
            $ config unset srve.port
            $ config unset tls.key
            warning: tls.key: missing (set --tls-key or APP_TLS_KEY)
            $ config unset jobs
            $ cat .config/tool/config.toml
            [tls]
            cert = 'c'
            $ config unset jobs
            warning: jobs: ~/.config/tool/config.toml does not set it
            $ config unset jbos
            error: jbos: no setting has this key; did you mean jobs?
        "#]],
    );
    let home = Home::with(&[]);
    home.check::<Tool>(
        &["config unset jobs"],
        expect![[r#"
        $ config unset jobs
        warning: jobs: ~/.config/tool/config.toml does not set it
    "#]],
    );
    // Windows keeps the lock's file, and so its folder.
    assert!(!home.path(if cfg!(windows) { USER } else { ".config" }).exists());
}

#[test]
fn a_file_of_profiles_gets_the_value_in_a_table_and_placeholders_stay_text() {
    #[derive(Schema, Debug)]
    #[schema(config_command, discover = "tool", profile_tables, expand_files)]
    #[schema(profile_env = "APP_PROFILE")]
    struct App {
        motd: Option<String>,
        home: Option<String>,
    }
    Home::with(&[(USER, "[default]\nhome = '${PLACE:-here}'\n")]).check::<App>(
        &[
            "config set motd '${A} $B'",
            "APP_PROFILE=prod config set motd up",
            CAT,
            "",
            "APP_PROFILE=prod config unset motd",
            CAT,
        ],
        expect![[r#"
            $ config set motd '${A} $B'
            $ APP_PROFILE=prod config set motd up
            $ cat .config/tool/config.toml
            [default]
            home = '${PLACE:-here}'
            motd = "$${A} $B"

            [prod]
            motd = "up"
            $ 
            App { motd: Some("${A} $B"), home: Some("here") }
            $ APP_PROFILE=prod config unset motd
            $ cat .config/tool/config.toml
            [default]
            home = '${PLACE:-here}'
            motd = "$${A} $B"
        "#]],
    );
}

#[test]
fn a_serde_field_is_set_whole_or_by_its_keys() {
    #[derive(serde::Deserialize, Debug)]
    struct Retry {
        times: u8,
        label: Option<String>,
    }
    #[derive(Schema, Debug)]
    #[schema(config_command, discover = "tool")]
    struct App {
        #[schema(serde)]
        retry: Option<Retry>,
    }
    Home::with(&[]).check::<App>(
        &[
            "config set retry '{\"times\": 2}'",
            "config set retry.label 007",
            "config set retry.times 300",
            "config set retry.password hush",
            "config get retry.times",
            CAT,
            "",
        ],
        expect![[r#"
            $ config set retry '{"times": 2}'
            $ config set retry.label 007
            $ config set retry.times 300
            error: retry: the value is not valid: at times: expected u8
            $ config set retry.password hush
            error: retry.password: a secret is read from standard input, since others can see a command line
              leave the value out, and type it or pipe it in
            $ config get retry.times
            2
            $ cat .config/tool/config.toml
            [retry]
            times = 2
            label = "007"
            $ 
            App { retry: Some(Retry { times: 2, label: Some("007") }) }
        "#]],
    );
}

#[cfg(unix)]
#[test]
fn a_link_and_a_mode_stay() {
    use std::{
        fs,
        os::unix::fs::{PermissionsExt, symlink},
    };
    let home = Home::with(&[("dotfiles/tool.toml", "jobs = 1\n"), (".config/tool/.keep", "")]);
    let real = home.path("dotfiles/tool.toml");
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("../../dotfiles/tool.toml", home.path(USER)).unwrap();
    assert_eq!(super::printed(home.loader::<Tool>("config set jobs 2")), "");
    assert!(home.path(USER).is_symlink());
    assert_eq!(fs::read_to_string(&real).unwrap(), "jobs = 2\n");
    assert_eq!(fs::metadata(&real).unwrap().permissions().mode() & 0o777, 0o640);
    assert_eq!(fs::read_dir(home.path("dotfiles")).unwrap().count(), 1);
}
