//! What `set` refuses, and what it warns of.

use super::{Home, Tool, USER};
use confshape::Schema;
use expect_test::expect;

#[test]
fn a_refused_value_leaves_the_file_as_it_was() {
    let home = Home::with(&[(USER, "quiet = true\n")]);
    home.check::<Tool>(
        &[
            "config set jbos 2",
            "config set jobs",
            "config set jobs many",
            "config set no_proxy a b",
            "config set jobs 65",
            "APP_JOBS=1 config set jobs 65",
            "config set color alwys",
            "config set serve.port 70000",
            "config set verbose true",
            "config set tls c",
            "config set tls '{cret = \"c\"}'",
            "config set alias co",
            "config set servers.1.host h",
            "config set token hush",
            "config set token hush hush",
            "config set token=hush",
            "config set tokn hush",
        ],
        expect![[r#"
            $ config set jbos 2
            error: jbos: no setting has this key; did you mean jobs?
            $ config set jobs
            error: jobs: the value is missing
            $ config set jobs many
            error: jobs: "many" is not a whole number
            $ config set no_proxy a b
            error: no_proxy: the value must be one word; quote it, or put commas between the items of a list
            $ config set jobs 65
            error: jobs: 65 is not between 1 and 64
            $ APP_JOBS=1 config set jobs 65
            error: jobs: 65 is not between 1 and 64
            $ config set color alwys
            error: color: "alwys" is not one of auto or always; did you mean always?
            $ config set serve.port 70000
            error: serve.port: 70000 is not between 0 and 65535
            $ config set verbose true
            error: quiet and verbose cannot be used together
            $ config set tls c
            error: tls: this is a table; set one of its keys, or give it whole, as {key = "value"}
            $ config set tls '{cret = "c"}'
            error: tls.cret: no setting has this key; did you mean tls.cert?
            $ config set alias co
            error: alias: expected entries such as key=value
            $ config set servers.1.host h
            error: servers[1].host: the file's own list has no such element; the next one to add is number 0
            $ config set token hush
            error: token: a secret is read from standard input, since others can see a command line
              leave the value out, and type it or pipe it in
            $ config set token hush hush
            error: token: a secret is read from standard input, since others can see a command line
              leave the value out, and type it or pipe it in
            $ config set token=hush
            error: token…: no setting has this key; did you mean token?
            $ config set tokn hush
            error: tokn: no setting has this key; did you mean token?
        "#]],
    );
    assert_eq!(home.read(USER), "quiet = true\n");
}

#[test]
fn only_what_an_edit_makes_worse_counts() {
    Home::with(&[(USER, "jobs = 0\ncolor = 'red'\ntypo = 1\n")]).check::<Tool>(
        &[
            "config set jobs 0",
            "config set jobs 2",
            "config set tls.cert c",
            "config set tls.key k",
            "cat .config/tool/config.toml",
        ],
        expect![[r#"
            $ config set jobs 0
            error: jobs: 0 is not between 1 and 64
            $ config set jobs 2
            $ config set tls.cert c
            warning: tls.key: missing (set --tls-key or APP_TLS_KEY)
            $ config set tls.key k
            $ cat .config/tool/config.toml
            jobs = 2
            color = 'red'
            typo = 1

            [tls]
            cert = "c"
            key = "k"
        "#]],
    );
    Home::with(&[(USER, "jobs = \n")]).check::<Tool>(
        &["config set jobs 2", "config unset jobs"],
        expect![[r#"
            $ config set jobs 2
            error: 1 problem in the configuration

              not valid TOML: string values must be quoted, expected literal string
                from ~/.config/tool/config.toml:1:8
                mend the file by hand, as with `config edit`
            $ config unset jobs
            error: 1 problem in the configuration

              not valid TOML: string values must be quoted, expected literal string
                from ~/.config/tool/config.toml:1:8
                mend the file by hand, as with `config edit`
        "#]],
    );
}

#[test]
fn a_higher_source_that_still_wins_is_named() {
    let project = "jobs = 3\nalias.co = 'commit'\nservers = [{ host = 'h' }]";
    Home::with(&[("work/.tool.toml", project)]).check::<Tool>(
        &[
            "config set jobs 3",
            "APP_JOBS=1 config set --project jobs 2",
            "APP_SERVE_PORT=1 config set serve.port 2",
            "config set alias.co checkout",
            "config set alias.st status",
            "config set servers '[{host = \"i\"}]'",
            "APP_VERBOSE=1 config set quiet true",
        ],
        expect![[r#"
            $ config set jobs 3
            warning: jobs: the file has the new value, but ~/work/.tool.toml:1:8 still wins
            $ APP_JOBS=1 config set --project jobs 2
            warning: jobs: the file has the new value, but APP_JOBS still wins
            $ APP_SERVE_PORT=1 config set serve.port 2
            warning: serve.port: the file has the new value, but APP_SERVE_PORT still wins
            $ config set alias.co checkout
            warning: alias.co: the file has the new value, but ~/work/.tool.toml:2:1 still wins
            $ config set alias.st status
            $ config set servers '[{host = "i"}]'
            warning: servers: the file has the new value, but ~/work/.tool.toml:3:21 still wins
            $ APP_VERBOSE=1 config set quiet true
            warning: quiet: the file has the new value, but the other settings leave it unused
        "#]],
    );
}

#[test]
fn an_element_does_not_hide_the_list_of_a_lower_file() {
    Home::with(&[(USER, "servers = [{ host = 'a' }, { host = 'b' }]\nno_proxy = ['a']")])
        .check::<Tool>(
            &["config set --project servers.0.port 1", "config set --project no_proxy.0 b"],
            expect![[r#"
                $ config set --project servers.0.port 1
                error: servers[0].port: a list in this file would hide the one from ~/.config/tool/config.toml:1:21, so it must be set whole
                $ config set --project no_proxy.0 b
                error: no_proxy[0]: a list in this file would hide the one from ~/.config/tool/config.toml:2:12, so it must be set whole
            "#]],
        );
}

#[test]
fn the_programs_own_checks_run() {
    #[derive(Schema, Debug)]
    #[schema(config_command, discover = "tool", validate = ordered)]
    struct Pool {
        #[schema(default = 1)]
        min: u8,
        #[schema(default = 5)]
        max: u8,
        #[schema(default = 1, fallback = 1, range = 1..=9)]
        level: u8,
        proxy: Option<String>,
        #[schema(when = |context| context.is_set("proxy"))]
        depth: Option<u8>,
        #[schema(default = "", transform = |name: String| name + "!")]
        name: String,
    }
    fn ordered(pool: &Pool) -> Result<(), &'static str> {
        if pool.min <= pool.max { Ok(()) } else { Err("min is above max") }
    }
    Home::with(&[]).check::<Pool>(
        &[
            "config set min 6",
            "config set level 10",
            "config set depth deep",
            "config set depth 2",
            "config set name a",
            "cat .config/tool/config.toml",
        ],
        expect![[r#"
            $ config set min 6
            error: min is above max
            $ config set level 10
            error: level: 10 is not between 1 and 9
            $ config set depth deep
            error: depth: "deep" is not a whole number
            $ config set depth 2
            warning: depth: the file has the new value, but the other settings leave it unused
            $ config set name a
            $ cat .config/tool/config.toml
            depth = 2
            name = "a"
        "#]],
    );
}

#[test]
fn a_value_that_a_file_reads_otherwise_draws_a_warning() {
    #[derive(Schema, Debug)]
    #[schema(config_command, discover = "tool", discover_project = "tool")]
    struct App {
        mode: Option<u32>,
        #[schema(resolve_path)]
        dir: Option<std::path::PathBuf>,
    }
    Home::with(&[]).check::<App>(
        &[
            "config set mode 0644",
            "config set dir docs",
            "config set dir ~/docs",
            "config set --project dir docs",
        ],
        expect![[r#"
            $ config set mode 0644
            warning: mode: 0644 is read as decimal, not as octal; write 0o644 or 644 (from ~/.config/tool/config.toml:1:8) (octal starts with 0o, and decimal needs no zero in front)
            $ config set dir docs
            warning: dir: a relative path starts at the folder of the file, not at the working folder (give the whole path, if the latter was meant)
            $ config set dir ~/docs
            $ config set --project dir docs
        "#]],
    );
}

#[test]
fn no_secret_inside_a_value_is_taken_from_the_command_line() {
    use confshape::Secret;
    #[derive(Schema, Debug)]
    struct Account {
        user: String,
        password: Option<Secret<String>>,
    }
    #[derive(Schema, Debug)]
    #[schema(untagged)]
    enum Login {
        Token(Secret<String>),
        Named { user: String },
    }
    #[derive(Schema, Debug)]
    #[schema(flags)]
    enum Auth {
        Anonymous,
        Key(Secret<String>),
    }
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP", config_command, discover = "tool")]
    struct App {
        account: Option<Account>,
        login: Option<Login>,
        auth: Option<Auth>,
        tokens: std::collections::BTreeMap<String, Secret<String>>,
    }
    Home::with(&[]).check::<App>(
        &[
            r#"config set account '{user = "u", password = "hush"}'"#,
            r#"config set account '{user = "u"}'"#,
            "config set login hush",
            "config set login.user u",
            "config set auth key=hush",
            "config set auth anonymous",
            "APP_AUTH=key=hush config get auth",
            "APP_TOKENS=a=hush config get tokens.a",
            "APP_TOKENS=a=hush config get tokens.b",
        ],
        expect![[r#"
            $ config set account '{user = "u", password = "hush"}'
            error: account: a secret is read from standard input, since others can see a command line
              leave the value out, and type it or pipe it in
            $ config set account '{user = "u"}'
            $ config set login hush
            error: login: a secret is read from standard input, since others can see a command line
              leave the value out, and type it or pipe it in
            $ config set login.user u
            $ config set auth key=hush
            error: auth: a secret is read from standard input, since others can see a command line
              leave the value out, and type it or pipe it in
            $ config set auth anonymous
            $ APP_AUTH=key=hush config get auth
            auth=key
            auth.key=<redacted>
            $ APP_TOKENS=a=hush config get tokens.a
            <redacted>
            $ APP_TOKENS=a=hush config get tokens.b
            error: tokens.b: no source sets it, and it has no default
        "#]],
    );
}
