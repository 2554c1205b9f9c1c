//! `--check-config` in its modes, and the same as library calls.

use confshape::{CheckMode, Format, Loader, Rank, Schema, Secret, Source, Values};
use confshape_tests::{as_on_unix, block_on, folder, issues, loader, outcome};
use expect_test::{Expect, expect};
use std::{net::SocketAddr, str::FromStr};

const CI: &str = "--check-config=strict,without-secrets";

fn printed<T: Schema>(loader: Loader<T>) -> String {
    let error = block_on(loader.load_async()).0.err().expect("a check gives no value");
    match error.exit_code() {
        0 => format!(
            "{error}\n{}",
            String::from_iter(error.warnings().iter().map(|it| format!("warning: {it}\n")))
        ),
        _ => issues(&error),
    }
}

fn check<T: Schema>(lines: &[&str], expected: Expect) {
    let each = |line: &&str| format!("$ {line}\n{}", printed(loader::<T>(&line.replace("CI", CI))));
    expected.assert_eq(&String::from_iter(lines.iter().map(each)));
}

#[derive(Schema, Debug)]
#[schema(name = "app", env_prefix = "APP_", introspect)]
struct Tool {
    #[schema(default = 1)]
    workers: u8,
    #[schema(subcommand)]
    command: Command,
}

#[derive(Schema, Debug)]
enum Command {
    Serve { port: u16, host: String, token: Secret<String> },
    Db(Db),
    Status,
}

#[derive(Schema, Debug)]
enum Db {
    Migrate {
        #[schema(range = 1.., requires = reason)]
        steps: Option<u8>,
        reason: Option<String>,
    },
}

#[test]
fn strict_fails_on_warnings_and_looks_into_every_command() {
    check::<Tool>(
        &[
            "APP_SERVE_PORT=garbage --check-config",
            "APP_SERVE_PORT=garbage APP_DB_MIGRATE_STEPS=0 --check-config=strict",
            "APP_SERVE_PORT=80 APP_DB_MIGRATE_STEPS=1 --check-config=strict",
            "APP_DB_MIGRATE_STEPS=0 serve --check-config=strict",
            "APP_WORKRES=2 status --check-config",
            "APP_WORKRES=2 --check-config=strict",
            "serve --port 1 --host h CI",
            "--check-config=strict,strcit",
            "--check-config=",
        ],
        expect![[r#"
            $ APP_SERVE_PORT=garbage --check-config
            The configuration is valid.

            Not checked:
              the settings of `serve` and `db migrate`; name a command, or use --check-config=strict
            $ APP_SERVE_PORT=garbage APP_DB_MIGRATE_STEPS=0 --check-config=strict
            [invalid_value] serve.port: "garbage" is not a whole number (from APP_SERVE_PORT)
            [out_of_range] db.migrate.steps: 0 must be at least 1 (from APP_DB_MIGRATE_STEPS)
            $ APP_SERVE_PORT=80 APP_DB_MIGRATE_STEPS=1 --check-config=strict
            The configuration is valid.

            Not checked:
              whether all that is required is given for `serve` and `db migrate`
            $ APP_DB_MIGRATE_STEPS=0 serve --check-config=strict
            [out_of_range] db.migrate.steps: 0 must be at least 1 (from APP_DB_MIGRATE_STEPS)
            [missing] serve.port: missing (set --port or APP_SERVE_PORT)
            [missing] serve.host: missing (set --host or APP_SERVE_HOST)
            [missing] serve.token: missing (set --token-file, APP_SERVE_TOKEN or APP_SERVE_TOKEN_FILE)
            $ APP_WORKRES=2 status --check-config
            The configuration is valid.

            Not checked:
              the settings of `serve` and `db migrate`; name a command, or use --check-config=strict
            warning: unknown variable APP_WORKRES; did you mean APP_WORKERS?
            $ APP_WORKRES=2 --check-config=strict
            [unknown_variable] unknown variable APP_WORKRES; did you mean APP_WORKERS?
            $ serve --port 1 --host h CI
            The configuration is valid.

            Not checked:
              the secret serve.token
              whether all that is required is given for `db migrate`
            $ --check-config=strict,strcit
            [invalid_value] --check-config takes strict or without-secrets, not "strcit"; did you mean strict?
            $ --check-config=
            [invalid_value] --check-config takes strict or without-secrets
        "#]],
    );
    let file =
        loader::<Tool>("--check-config=strict").text("a.toml", "serve.port = 'x'", Format::Toml);
    expect![[r#"
        [invalid_value] serve.port: "x" is not a whole number (from a.toml:1:14)
    "#]]
    .assert_eq(&printed(file));
}

#[test]
fn a_stand_in_lets_the_other_checks_run() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_", introspect, expand_files, validate = Config::is_sound)]
    struct Config {
        #[schema(default = 1)]
        low: u8,
        #[schema(len = 40.., validate = |_| Err("only a given one is judged"))]
        key: Secret<String>,
        password: Secret<String>,
        pin: Secret<u16>,
        peer: Secret<SocketAddr>,
        #[schema(len = 1..)]
        tokens: Vec<Secret<String>>,
        unset: Option<Secret<String>>,
    }

    impl Config {
        fn is_sound(&self) -> Result<(), &'static str> {
            assert!(
                self.key.expose().len() == 40
                    && !self.key.expose().starts_with(self.password.expose())
            );
            if self.low > 5 { Err("low is too high") } else { Ok(()) }
        }
    }

    check::<Config>(
        &[
            "CI",
            "APP_LOW=9 CI",
            "APP_LOW=x APP_PIN=hush APP_KEY=hush CI",
            "APP_UNSET_FILE=/no/such/file CI",
        ],
        expect![[r#"
            $ CI
            The configuration is valid.

            Not checked:
              the secret key
              the secret password
              the secret pin
              the secret peer
              the secret tokens
            $ APP_LOW=9 CI
            [rejected] low is too high (this check saw a stand-in for a secret, or for what an async hook would give)
            $ APP_LOW=x APP_PIN=hush APP_KEY=hush CI
            [invalid_value] low: "x" is not a whole number (from APP_LOW)
            [wrong_length] key: the value must have at least 40 characters (from APP_KEY)
            [invalid_value] pin: the value is not a whole number (from APP_PIN)
            $ APP_UNSET_FILE=/no/such/file CI
            The configuration is valid.

            Not checked:
              the secret key
              the secret password
              the secret pin
              the secret peer
              the secret tokens
              the secret unset
        "#]],
    );
    let file = "password = '${PASSWORD}'\npin = '${PIN:?}'\nkey = 'a${KEY}'";
    let expanding = loader::<Config>(CI).text("a.toml", file, Format::Toml);
    assert_eq!(printed(expanding), printed(loader::<Config>(CI)));
    let home = folder(&[(".env", "APP_PASSWORD=${PASSWORD}\nAPP_UNSET=${UNSET}")]);
    let dotenv = loader::<Config>(CI).dotenv(home.path().join(".env"));
    assert_eq!(printed(dotenv), printed(loader::<Config>(CI)));
    let malformed = loader::<Config>(CI).text("a.toml", "password = '${not a name}'", Format::Toml);
    assert!(printed(malformed).starts_with("[expansion] password"));
}

#[test]
fn what_needs_a_real_secret_is_listed() {
    #[derive(Debug)]
    struct Key;

    impl FromStr for Key {
        type Err = &'static str;

        fn from_str(text: &str) -> Result<Key, &'static str> {
            text.starts_with("-----BEGIN").then_some(Key).ok_or("no key")
        }
    }

    #[derive(Schema, Debug)]
    #[schema(validate = |_| Err("never reached"))]
    struct Signing {
        key: Secret<Key>,
    }

    #[derive(Schema, Debug)]
    #[schema(exactly_one(password, certificate))]
    struct Login {
        password: Option<Secret<String>>,
        certificate: Option<String>,
        #[schema(requires = certificate)]
        verify: bool,
    }

    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_", introspect)]
    struct Config {
        signing: Signing,
        login: Login,
    }

    check::<Config>(
        &["CI", "--login-verify CI", "--check-config=strict"],
        expect![[r#"
        $ CI
        The configuration is valid.

        Not checked:
          the secret signing.key
          the program's own check of signing, which needs every value
          a rule across login that needs a secret
        $ --login-verify CI
        [requirement] login.verify: --login-verify needs --login-certificate (APP_LOGIN_CERTIFICATE) (from --login-verify)
        $ --check-config=strict
        [missing] signing.key: missing (set --signing-key-file, APP_SIGNING_KEY or APP_SIGNING_KEY_FILE)
        [missing] login: one of --login-password-file (APP_LOGIN_PASSWORD, APP_LOGIN_PASSWORD_FILE) or --login-certificate (APP_LOGIN_CERTIFICATE) is required
    "#]],
    );
}

async fn never<T, U>(_: T) -> Result<U, String> {
    panic!("an async hook was called")
}

#[test]
fn no_provider_and_no_async_hook_is_called() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_", introspect)]
    struct Config {
        #[schema(range = 1.., validate_async = |port: &u16| never(*port))]
        port: u16,
        #[schema(default_async = || never::<(), String>(()))]
        region: String,
        #[schema(len = ..4, transform_async = never::<String, String>)]
        url: Option<String>,
    }

    let with_sources = |line: &str| {
        loader::<Config>(line)
            .values_dir("no-such-mount")
            .provider("vault", Rank::above(Source::File), |_| -> Result<Values, String> {
                panic!("it was called")
            })
            .provider_async("store", Rank::above(Source::File), never::<_, Values>)
    };
    let lines = ["APP_PORT=1 APP_URL=vault://url", "APP_PORT=0", ""];
    expect![[r#"
        The configuration is valid.

        Not checked:
          the folder no-such-mount, which is not there
          the provider vault
          the provider store
          the async hooks of port
          the async hooks of region
          the async hooks of url
        [out_of_range] port: 0 must be at least 1 (from APP_PORT)
        [missing] port: missing (set --port or APP_PORT)
    "#]]
    .assert_eq(&lines.map(|line| printed(with_sources(&format!("{line} {CI}")))).concat());
    let checked = with_sources("APP_PORT=1").check_config(CheckMode::default().without_secrets());
    assert_eq!(checked.unwrap().unchecked().len(), 6);
}

#[test]
fn the_library_calls_agree_with_the_flag() {
    let plain = CheckMode::default();
    let modes = [
        ("", plain),
        ("=strict", plain.strict()),
        ("=without-secrets", plain.without_secrets()),
        ("=without-secrets,strict", plain.strict().without_secrets()),
    ];
    for line in ["", "APP_WORKRES=1", "APP_SERVE_PORT=x", "serve --port 1 --host h"] {
        for (words, mode) in modes {
            let by_flag =
                loader::<Tool>(&format!("{line} --check-config{words}")).load().unwrap_err();
            let later = block_on(loader::<Tool>(line).check_config_async(mode)).0;
            for by_call in [loader::<Tool>(line).check_config(mode), later] {
                let (text, warnings) = match &by_call {
                    Ok(checked) => (checked.to_string(), checked.warnings()),
                    Err(error) => (error.to_string(), error.warnings()),
                };
                assert_eq!(
                    (text, warnings),
                    (by_flag.to_string(), by_flag.warnings()),
                    "{line} {words}"
                );
                assert_eq!(by_call.is_ok(), by_flag.exit_code() == 0);
            }
        }
    }
}

#[test]
fn a_mode_without_its_equals_sign_draws_a_warning() {
    #[derive(Schema, Debug)]
    #[schema(introspect)]
    struct Config {
        #[schema(positional)]
        file: Option<String>,
    }

    check::<Config>(
        &["--check-config strict", "strict --check-config"],
        expect![[r#"
        $ --check-config strict
        The configuration is valid.
        warning: "strict" is not read as the value of --check-config (write --check-config=strict; to keep the word as it is and silence this, put it before the flag)
        $ strict --check-config
        The configuration is valid.
    "#]],
    );
}

#[test]
fn the_modes_complete() {
    let answer = |word| Tool::loader().args(["--__complete", word]).load().unwrap_err().to_string();
    assert_eq!(answer("--check-config=s"), "none\t--check-config=\nstrict");
    assert_eq!(answer("--check-config=strict,w"), "none\t--check-config=strict,\nwithout-secrets");
}

#[test]
fn a_mounted_file_whose_name_is_nearly_right_draws_a_warning() {
    let names = [
        "workers",
        "wokrers",
        "APP_WORKER",
        "APP_X",
        "ca.crt",
        "serve.port",
        "APP_SERVE_HOST",
        "serve/tokn",
        "serveToken",
    ];
    let mount = folder(&names.map(|name| (name, "2")));
    let text = outcome(loader::<Tool>("status").values_dir(mount.path()));
    expect![[r#"
        warning: no setting has the name of this file; did you mean APP_WORKERS? (from MOUNT/APP_WORKER) (rename the file, or leave it out of the mount)
        warning: no setting has the name of this file; did you mean serve.token? (from MOUNT/serve/tokn) (rename the file, or leave it out of the mount)
        warning: no setting has the name of this file; did you mean workers? (from MOUNT/wokrers) (rename the file, or leave it out of the mount)
        Tool { workers: 2, command: Status }
    "#]].assert_eq(&as_on_unix(&text.replace(mount.path().to_str().unwrap(), "MOUNT")));
}
