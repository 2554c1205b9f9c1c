//! Flags that override each other, switch off, or go by other names.

use confshape::Schema;
use confshape_tests::{check, loader};
use expect_test::expect;

#[test]
fn the_later_of_two_overriding_flags_wins() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Cli {
        #[schema(short, overrides = verbose, overrides = format)]
        quiet: bool,
        #[schema(short, count)]
        verbose: u8,
        #[schema(default = "text")]
        format: String,
    }
    check::<Cli>(
        &[
            "-vvq",
            "-vqv",
            "--format json -q",
            "-q --format json -v",
            "APP_FORMAT=yaml --format json -q",
            "-v --no-quiet",
            "-v --quiet=no",
            "-v --quiet=yes",
        ],
        expect![[r#"
            $ -vvq
            Cli { quiet: true, verbose: 0, format: "text" }
            $ -vqv
            Cli { quiet: false, verbose: 1, format: "text" }
            $ --format json -q
            Cli { quiet: true, verbose: 0, format: "text" }
            $ -q --format json -v
            Cli { quiet: false, verbose: 1, format: "json" }
            $ APP_FORMAT=yaml --format json -q
            Cli { quiet: true, verbose: 0, format: "yaml" }
            $ -v --no-quiet
            Cli { quiet: false, verbose: 1, format: "text" }
            $ -v --quiet=no
            Cli { quiet: false, verbose: 1, format: "text" }
            $ -v --quiet=yes
            Cli { quiet: true, verbose: 0, format: "text" }
        "#]],
    );
}

#[test]
fn overriding_reaches_into_sections_and_commands() {
    #[derive(Schema, Debug)]
    struct Net {
        #[schema(overrides = direct)]
        proxy: Option<String>,
        direct: bool,
    }
    #[derive(Schema, Debug)]
    enum Command {
        Get {
            #[schema(overrides = net.proxy)]
            offline: bool,
            net: Option<Net>,
        },
    }
    check::<Command>(
        &[
            "get --net-proxy p --offline",
            "get --offline --net-proxy p",
            "get --net-proxy p --net-direct --offline",
            "get --net-direct --net-proxy p",
        ],
        expect![[r#"
            $ get --net-proxy p --offline
            Get { offline: true, net: None }
            $ get --offline --net-proxy p
            Get { offline: false, net: Some(Net { proxy: Some("p"), direct: false }) }
            $ get --net-proxy p --net-direct --offline
            Get { offline: true, net: Some(Net { proxy: None, direct: true }) }
            $ get --net-direct --net-proxy p
            Get { offline: false, net: Some(Net { proxy: Some("p"), direct: false }) }
        "#]],
    );
}

#[test]
fn booleans_that_take_a_word_or_switch_off() {
    #[derive(Schema, Debug)]
    struct Cli {
        #[schema(arity = 1, default = true)]
        cache: bool,
        #[schema(short = 'P', long = "no-pager", implicit = "false", default = true)]
        pager: bool,
        #[schema(long = "mute", implicit = "false", default = true)]
        sound: bool,
    }
    check::<Cli>(
        &[
            "--cache false",
            "--cache",
            "--cache -P",
            "--cache maybe",
            "-P --mute",
            "--mute --no-mute",
            "--no-pager=true",
        ],
        expect![[r#"
            $ --cache false
            Cli { cache: false, pager: true, sound: true }
            $ --cache
            [missing_value] cache: --cache needs a value (from --cache)
            $ --cache -P
            [missing_value] cache: --cache needs a value; if the next word is the value, write --cache=-P (from --cache)
            $ --cache maybe
            [invalid_value] cache: "maybe" is not true or false (from --cache)
            $ -P --mute
            Cli { cache: true, pager: false, sound: false }
            $ --mute --no-mute
            Cli { cache: true, pager: true, sound: true }
            $ --no-pager=true
            [invalid_value] --no-pager takes no value
        "#]],
    );
    let loaded = loader::<Cli>("--mute").bool_words(["ja"], ["nein"]).load().unwrap();
    assert!(!loaded.sound);
}

#[test]
fn a_flag_with_no_long_name() {
    #[derive(Schema, Debug)]
    struct Cli {
        #[schema(short, no_long)]
        zero: bool,
    }
    check::<Cli>(
        &["-z", "--zero", "--no-zero"],
        expect![[r#"
        $ -z
        Cli { zero: true }
        $ --zero
        [unknown_option] unknown option --zero; did you mean -z?
        $ --no-zero
        [unknown_option] unknown option --no-zero
    "#]],
    );
}

#[test]
fn hidden_aliases_work_and_are_never_suggested() {
    #[derive(Schema, Debug)]
    #[schema(name = "app")]
    struct Cli {
        #[schema(hidden_alias = "colour")]
        paint: bool,
        #[schema(subcommand)]
        command: Option<Command>,
    }
    #[derive(Schema, Debug)]
    enum Command {
        #[schema(hidden_alias = "uninstall")]
        Remove,
    }
    check::<Cli>(
        &["--colour uninstall", "--no-colour", "--colou", "uninstal"],
        expect![[r#"
        $ --colour uninstall
        Cli { paint: true, command: Some(Remove) }
        $ --no-colour
        Cli { paint: false, command: None }
        $ --colou
        [unknown_option] unknown option --colou for `app`
        $ uninstal
        [unknown_command] unknown command "uninstal" for `app`
    "#]],
    );
}

#[test]
fn the_long_flag_gives_the_long_version() {
    #[derive(Schema, Debug)]
    #[schema(name = "app", version = "1", long_version = "1 (abc)")]
    struct Both {}
    #[derive(Schema, Debug)]
    #[schema(name = "app", long_version = "1 (abc)")]
    struct Long {}
    assert_eq!(loader::<Both>("-V").load().unwrap_err().to_string(), "app 1");
    assert_eq!(loader::<Both>("--version").load().unwrap_err().to_string(), "app 1 (abc)");
    assert_eq!(loader::<Long>("-V").load().unwrap_err().to_string(), "app 1 (abc)");
}

#[test]
fn a_count_of_zero_breaks_no_rule() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Cli {
        #[schema(short, count, conflicts_with = quiet, requires = level)]
        verbose: u8,
        quiet: bool,
        level: Option<u8>,
    }
    check::<Cli>(
        &[
            "-v --no-verbose --quiet",
            "APP_VERBOSE=0 APP_QUIET=1",
            "--no-verbose -v --quiet --level 0",
            "APP_VERBOSE=1",
        ],
        expect![[r#"
            $ -v --no-verbose --quiet
            Cli { verbose: 0, quiet: true, level: None }
            $ APP_VERBOSE=0 APP_QUIET=1
            Cli { verbose: 0, quiet: true, level: None }
            $ --no-verbose -v --quiet --level 0
            [conflict] verbose: -v and --quiet cannot be used together (from -v)
            $ APP_VERBOSE=1
            [requirement] verbose: APP_VERBOSE needs --level (APP_LEVEL) (from APP_VERBOSE)
        "#]],
    );
}
