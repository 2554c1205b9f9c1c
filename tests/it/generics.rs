//! Structs and enums with parameters.

use confshape::Schema;
use confshape_tests::{Database, block_on, check, issues, loader};
use expect_test::expect;
use std::{fmt::Display, marker::PhantomData, str::FromStr, time::Duration};

#[derive(Schema, Debug)]
#[schema(validate = |limits: &Self| if limits.steps.len() > 2 { Err("too many steps") } else { Ok(()) })]
struct Limits<T> {
    #[schema(default = 0)]
    least: T,
    most: Option<T>,
    steps: Vec<T>,
}

#[test]
fn each_instance_has_its_own_tables() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP")]
    struct Config {
        workers: Limits<u8>,
        wait: Limits<Duration>,
    }

    check::<Config>(
        &["APP_WAIT_MOST=2s --workers-steps 1", "--workers-most 2s", "APP_WORKERS_STEPS=1,2,3"],
        expect![[r#"
            $ APP_WAIT_MOST=2s --workers-steps 1
            Config { workers: Limits { least: 0, most: None, steps: [1] }, wait: Limits { least: 0ns, most: Some(2s), steps: [] } }
            $ --workers-most 2s
            [invalid_value] workers.most: "2s" is not a whole number (from --workers-most)
            $ APP_WORKERS_STEPS=1,2,3
            [rejected] workers: too many steps
        "#]],
    );
    check::<Limits<u8>>(
        &["--most 2s"],
        expect![[r#"
        $ --most 2s
        [invalid_value] most: "2s" is not a whole number (from --most)
    "#]],
    );
    check::<Limits<Duration>>(
        &["--most 2s"],
        expect![[r#"
        $ --most 2s
        Limits { least: 0ns, most: Some(2s), steps: [] }
    "#]],
    );
}

#[test]
fn parameters_as_sections_commands_and_lengths() {
    struct NoSetting;

    #[derive(Schema, Debug)]
    struct Pair<T, const N: usize = 2>([T; N]);

    #[derive(Schema, Debug)]
    enum Command<A, T> {
        Connect(A),
        Wait { time: T },
    }

    #[derive(Schema, Debug)]
    struct Program<'a, S, C, M>
    where
        S: Send,
    {
        #[schema(flatten)]
        shared: S,
        size: Option<Pair<u8>>,
        #[schema(subcommand)]
        command: Option<C>,
        #[schema(skip)]
        marker: PhantomData<&'a M>,
    }
    impl std::fmt::Debug for NoSetting {
        fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            Ok(())
        }
    }

    type Config = Program<'static, Limits<u8>, Command<Database, Duration>, NoSetting>;
    let config = loader::<Config>("--most 3 --size 1 --size 2 connect -H db").load().unwrap();
    assert_eq!((config.shared.most, config.size.unwrap().0), (Some(3), [1, 2]));
    assert!(matches!(config.command, Some(Command::Connect(database)) if database.host == "db"));
    check::<Command<Database, Duration>>(
        &["wait --time 1s"],
        expect![[r#"
        $ wait --time 1s
        Wait { time: 1s }
    "#]],
    );
}

#[test]
fn a_parameter_with_from_str() {
    #[derive(Schema, Debug)]
    struct Config<T: FromStr<Err: Display>> {
        dates: Vec<T>,
    }

    check::<Config<confshape::jiff::civil::Date>>(
        &["--dates 2030-01-31"],
        expect![[r#"
        $ --dates 2030-01-31
        Config { dates: [2030-01-31] }
    "#]],
    );
}

#[test]
fn an_async_check_in_a_parameter_is_never_passed_over() {
    #[derive(Schema, Debug)]
    struct Checked(#[schema(validate_async = refuse)] u8);
    async fn refuse(_: &u8) -> Result<(), &'static str> {
        Err("no")
    }

    #[derive(Schema, Debug)]
    struct Config<T> {
        value: T,
    }

    check::<Config<Checked>>(
        &["--value 1"],
        expect![[r#"
            $ --value 1
            [invalid_shape] value: has an async hook, which only `check_async` and `load_async` can run
        "#]],
    );
    let error = block_on(loader::<Config<Checked>>("--value 1").load_async()).0.unwrap_err();
    expect![[r#"
        [rejected] value: 1 is not valid: no (from --value)
    "#]]
    .assert_eq(&issues(&error));
}
