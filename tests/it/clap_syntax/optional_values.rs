//! `Option<Option<T>>`, whose flag may stand alone.

use confshape::{Schema, Secret};
use confshape_tests::{check, loader};
use expect_test::expect;

#[derive(Schema, Debug)]
#[schema(name = "app", env_prefix = "APP_")]
struct Config {
    #[schema(short, range = -9..=9, validate = |jobs: &Option<i8>| match jobs {
        Some(0) => Err("zero"),
        _ => Ok(()),
    })]
    jobs: Option<Option<i8>>,
    #[schema(short)]
    quiet: bool,
}

#[test]
fn the_flag_alone_gives_some_none() {
    check::<Config>(
        &[
            "",
            "--jobs",
            "--jobs -q",
            "-qj",
            "--jobs 3",
            "--jobs -3",
            "-j3",
            "--jobs 3 --jobs",
            "--jobs=",
            "--jobs 10",
            "--jobs 0",
            "APP_JOBS=3",
            "APP_JOBS=3 --jobs",
            "APP_JOBS=3 --no-jobs",
        ],
        expect![[r#"
            $ 
            Config { jobs: None, quiet: false }
            $ --jobs
            Config { jobs: Some(None), quiet: false }
            $ --jobs -q
            Config { jobs: Some(None), quiet: true }
            $ -qj
            Config { jobs: Some(None), quiet: true }
            $ --jobs 3
            Config { jobs: Some(Some(3)), quiet: false }
            $ --jobs -3
            Config { jobs: Some(Some(-3)), quiet: false }
            $ -j3
            Config { jobs: Some(Some(3)), quiet: false }
            $ --jobs 3 --jobs
            Config { jobs: Some(None), quiet: false }
            $ --jobs=
            [invalid_value] jobs: "" is not a whole number (from --jobs)
            $ --jobs 10
            [out_of_range] jobs: 10 is not between -9 and 9 (from --jobs)
            $ --jobs 0
            [rejected] jobs: 0 is not valid: zero (from --jobs)
            $ APP_JOBS=3
            Config { jobs: Some(Some(3)), quiet: false }
            $ APP_JOBS=3 --jobs
            Config { jobs: Some(None), quiet: false }
            $ APP_JOBS=3 --no-jobs
            Config { jobs: None, quiet: false }
        "#]],
    );
}

#[test]
fn other_attributes_keep_their_meaning() {
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(implicit = "1")]
        implied: Option<Option<u8>>,
        #[schema(arity = 1)]
        demanded: Option<Option<u8>>,
        #[schema(arity = 0..=1)]
        stated: Option<Option<bool>>,
        switch: Option<Option<bool>>,
        #[schema(default = Some(None))]
        preset: Option<Option<u8>>,
        #[schema(default = Some(None))]
        foreign: Option<Option<serde_json::Number>>,
        #[schema(long)]
        token: Option<Option<Secret<String>>>,
    }

    check::<Config>(
        &[
            "--implied --stated --switch --token",
            "--token --stated no",
            "--demanded",
            "--token -hush",
        ],
        expect![[r#"
            $ --implied --stated --switch --token
            Config { implied: Some(Some(1)), demanded: None, stated: Some(None), switch: Some(Some(true)), preset: Some(None), foreign: Some(None), token: Some(None) }
            $ --token --stated no
            Config { implied: None, demanded: None, stated: Some(Some(false)), switch: None, preset: Some(None), foreign: Some(None), token: Some(None) }
            $ --demanded
            [missing_value] demanded: --demanded needs a value (from --demanded)
            $ --token -hush
            [missing_value] token: --token needs a value; if the next word is the value, write --token=VALUE (from --token)
        "#]],
    );
}

#[test]
fn help_and_reports_show_it() {
    let help = loader::<Config>("-h").load().unwrap_err();
    let (_, report) = loader::<Config>("--jobs").load_with_report().unwrap();
    expect![[r#"
        Usage: app [OPTIONS]

        Options:
          -j, --jobs [<JOBS>]  [env: APP_JOBS] [range: -9 to 9]
          -q, --quiet          [env: APP_QUIET]
          -h, --help           Print help
        SETTING  VALUE       ORIGIN
        jobs     (no value)  --jobs
        quiet    false       default
        ## jobs is left out: its value has no written form.
        quiet = false
        ## APP_JOBS is left out: its value has no written form.
        APP_QUIET=false
    "#]]
    .assert_eq(&format!("{help}\n{report}\n{}{}", report.to_toml(), report.to_env()));
}
