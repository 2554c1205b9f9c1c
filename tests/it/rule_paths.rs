//! Rules that name a field of a section or of a flattened struct, and what counts as given.

use confshape::Schema;
use confshape_tests::check;
use expect_test::expect;

#[derive(Schema, Debug)]
struct Net {
    proxy: Option<String>,
}

#[derive(Schema, Debug)]
struct Output {
    quiet: bool,
}

#[test]
fn a_rule_reaches_into_other_structs() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_", at_most_one(output.quiet, progress))]
    struct Config {
        #[schema(conflicts_with = net.proxy, requires = quiet)]
        offline: bool,
        progress: bool,
        net: Net,
        #[schema(flatten)]
        output: Output,
    }
    check::<Config>(
        &[
            "--offline --quiet --net-proxy p",
            "APP_NET_PROXY=p --offline --quiet",
            "--offline",
            "--quiet --progress",
        ],
        expect![[r#"
            $ --offline --quiet --net-proxy p
            [conflict] offline: --offline and --net-proxy cannot be used together (from --offline)
            $ APP_NET_PROXY=p --offline --quiet
            Config { offline: true, progress: false, net: Net { proxy: None }, output: Output { quiet: true } }
            $ --offline
            [requirement] offline: --offline needs --quiet (APP_QUIET) (from --offline)
            $ --quiet --progress
            [conflict] progress: --progress and --quiet cannot be used together (from --progress)
        "#]],
    );
}

#[test]
fn a_flag_that_was_typed_is_given() {
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(requires = exec, requires = color, requires = cache)]
        watch: bool,
        #[schema(arity = 0..)]
        exec: Vec<String>,
        #[schema(long = "plain", implicit = "false", default = true)]
        color: bool,
        #[schema(arity = 1)]
        cache: bool,
    }
    check::<Config>(
        &["--watch --exec --plain --cache false", "--watch --no-exec --no-cache"],
        expect![[r#"
            $ --watch --exec --plain --cache false
            Config { watch: true, exec: [], color: false, cache: false }
            $ --watch --no-exec --no-cache
            [requirement] watch: --watch needs --exec (from --watch)
            [requirement] watch: --watch needs --plain (from --watch)
            [requirement] watch: --watch needs --cache (from --watch)
        "#]],
    );
}

#[test]
fn a_renamed_variant_answers_to_its_rust_name_unless_another_does() {
    #[derive(Schema, Debug)]
    enum Language {
        #[schema(rename = "ts", hidden_alias = "deno")]
        TypeScript,
        #[schema(rename = "c++")]
        C,
        #[schema(rename = "c")]
        Plain,
    }
    #[derive(Schema, Debug)]
    struct Config {
        all: Vec<Language>,
    }
    check::<Config>(
        &["--all TypeScript --all deno --all C", "--all rust"],
        expect![[r#"
        $ --all TypeScript --all deno --all C
        Config { all: [TypeScript, TypeScript, Plain] }
        $ --all rust
        [not_allowed] all[0]: "rust" is not one of ts, c++ or c (from --all)
    "#]],
    );
}
