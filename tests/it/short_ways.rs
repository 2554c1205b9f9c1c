//! Plain fields take short ways through each source and the engine. These must end where the long ways do.

use confshape::{Schema, Source};
use confshape_tests::{check, issues, loader};
use expect_test::expect;
use std::{ffi::OsString, path::PathBuf, process::Command, time::Duration};

/// Declares the same settings twice. An alias on each field sends the second type the long way through the sources.
macro_rules! twins {
    ($($(#[$attribute:meta])* $name:ident: $ty:ty = $alias:literal,)*) => {
        mod plain {
            use super::*;
            #[derive(Schema, Debug)]
            #[schema(name = "app", env_prefix = "APP_")]
            pub struct Config { $($(#[$attribute])* $name: $ty,)* }
        }
        mod aliased {
            use super::*;
            #[derive(Schema, Debug)]
            #[schema(name = "app", env_prefix = "APP_")]
            pub struct Config { $($(#[$attribute])* #[schema(deprecated_alias = $alias)] $name: $ty,)* }
        }
    };
}

twins! {
    #[schema(short, default = "h")] host: String = "qqqqqq0",
    #[schema(default = 80)] port: u16 = "qqqqqq1",
    #[schema(short)] dry_run: bool = "qqqqqq2",
    #[schema(default = true)] color: bool = "qqqqqq3",
    user: Option<String> = "qqqqqq4",
    #[schema(allow_empty, default = "/")] dir: PathBuf = "qqqqqq5",
    #[schema(default = "1s")] wait: Duration = "qqqqqq6",
    raw: Option<OsString> = "qqqqqq7",
    offset: Option<i8> = "qqqqqq8",
    no_cache: Option<bool> = "qqqqqq9",
}

#[test]
fn plain_fields_read_as_any_others() {
    let names = [
        "host", "port", "dry-run", "color", "user", "dir", "wait", "raw", "offset", "no-cache",
        "cache", "Host", "dry_run",
    ];
    let values = [
        "x", "1", "-1", "''", "no", "2s", "-", "--", "-d", "-hx", "-dh", "70000", "\"1\"",
        "tcp://a",
    ];
    let (mut random, mut loaded) = (fastrand::Rng::with_seed(7), 0);
    for _ in 0..4000 {
        let mut words = Vec::new();
        for _ in 0..random.usize(..4) {
            let name = random.choice(&names[..10]).unwrap().to_uppercase().replace('-', "_");
            words.push(format!("APP_{name}={}", random.choice(values).unwrap()));
        }
        for _ in 0..random.usize(..3) {
            let (name, value) = (random.choice(names).unwrap(), random.choice(values).unwrap());
            let forms = [
                format!("--{name} {value}"),
                format!("--{name}={value}"),
                format!("--{name}"),
                format!("--no-{name}"),
            ];
            words.push(random.choice(forms).unwrap());
        }
        let line = words.join(" ");
        let short = loader::<plain::Config>(&line).load();
        // A report sends every field the long way through the engine.
        let long = loader::<aliased::Config>(&line).load_with_report();
        loaded += usize::from(short.is_ok());
        assert_eq!(
            short.map_or_else(|error| issues(&error), |config| format!("{config:?}")),
            long.map_or_else(|error| issues(&error), |(config, _)| format!("{config:?}")),
            "{line}"
        );
    }
    assert!((500..3500).contains(&loaded), "{loaded} loads succeeded");
    assert_eq!(plain::Config::shape().help(), aliased::Config::shape().help());
}

#[test]
fn long_names_and_prefixes_go_the_long_way() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "A")]
    struct Names {
        a_name_of_exactly_thirty_two_chr: Option<u8>,
        a_name_of_exactly_thirty_two_chrs: Option<u8>,
    }
    #[derive(Schema, Debug)]
    #[schema(
        env_prefix = "A_PREFIX_THAT_IS_LONGER_THAN_ANYONE_WOULD_CARE_TO_TYPE",
        unknown_env = "ignore"
    )]
    struct Prefix {
        port: u8,
    }

    check::<Names>(
        &[
            "A_A_NAME_OF_EXACTLY_THIRTY_TWO_CHR=1 --a-name-of-exactly-thirty-two-chrs 2",
            "A_A_NAME_OF_EXACTLY_THIRTY_TWO_CHRS=2 --a-name-of-exactly-thirty-two-chr 1",
        ],
        expect![[r#"
            $ A_A_NAME_OF_EXACTLY_THIRTY_TWO_CHR=1 --a-name-of-exactly-thirty-two-chrs 2
            Names { a_name_of_exactly_thirty_two_chr: Some(1), a_name_of_exactly_thirty_two_chrs: Some(2) }
            $ A_A_NAME_OF_EXACTLY_THIRTY_TWO_CHRS=2 --a-name-of-exactly-thirty-two-chr 1
            Names { a_name_of_exactly_thirty_two_chr: Some(1), a_name_of_exactly_thirty_two_chrs: Some(2) }
        "#]],
    );
    check::<Prefix>(
        &["A_PREFIX_THAT_IS_LONGER_THAN_ANYONE_WOULD_CARE_TO_TYPE_PORT=1"],
        expect![[r#"
            $ A_PREFIX_THAT_IS_LONGER_THAN_ANYONE_WOULD_CARE_TO_TYPE_PORT=1
            Prefix { port: 1 }
        "#]],
    );
}

#[test]
fn a_text_outlasts_the_trial_pass_of_a_rule() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_", at_most_one(cert, name))]
    struct Config {
        host: String,
        user: String,
        #[schema(when = |context| context.text("host").as_deref() == Some("h"))]
        cert: Option<String>,
        name: Option<String>,
    }

    check::<Config>(
        &["APP_USER=u --host h --cert c"],
        expect![[r#"
        $ APP_USER=u --host h --cert c
        Config { host: "h", user: "u", cert: Some("c"), name: None }
    "#]],
    );
}

macro_rules! wide {
    ($($name:ident)*) => {
        #[derive(Schema, Debug)]
        #[schema(env_prefix = "APP_", unknown_env = "deny")]
        struct Wide {
            $($name: String,)*
            #[schema(subcommand, default = "run")]
            command: Run,
        }

        impl Wide {
            const NAMES: &[&str] = &[$(stringify!($name)),*];

            fn values(&self) -> Vec<&str> {
                vec![$(&self.$name),*]
            }
        }
    };
}

wide!(a b c d e f g h i j k l m n o p q r s t u v w x y z aa ab ac ad ae af ag ah ai run_shared);

#[derive(Schema, Debug)]
enum Run {
    Run { shared: String },
}

/// A test cannot change its own environment, so this one starts itself again.
#[test]
fn every_variable_of_the_process_is_read_however_many_there_are() {
    let Ok(count) = std::env::var("VARIABLES") else {
        for count in [1, 12, 13, Wide::NAMES.len()] {
            let variables = Wide::NAMES
                .iter()
                .rev()
                .take(count)
                .map(|name| (format!("APP_{}", name.to_uppercase()), name));
            let output = Command::new(std::env::current_exe().unwrap())
                .args(["--exact", std::thread::current().name().unwrap()])
                .envs(variables)
                .env("VARIABLES", count.to_string())
                .output()
                .unwrap();
            let said = String::from_utf8_lossy(&output.stdout);
            assert!(said.contains("1 passed"), "{said}");
        }
        return;
    };
    let by_flag = &Wide::NAMES[..Wide::NAMES.len() - count.parse::<usize>().unwrap()];
    let loader = || {
        Wide::loader()
            .process_env()
            .args(by_flag.iter().flat_map(|name| [format!("--{name}"), name.to_string()]))
    };

    let wide = loader().load().unwrap();
    assert_eq!(wide.values(), Wide::NAMES);
    assert!(matches!(wide.command, Run::Run { shared } if shared == "run_shared"));

    let (wide, report) = loader().env([("APP_RUN_SHARED", "given")]).load_with_report().unwrap();
    assert_eq!(
        (&*wide.run_shared, report.origin("run_shared").unwrap().source()),
        ("given", Source::Env)
    );

    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_", unknown_env = "deny")]
    struct Narrow {}
    assert_eq!(Narrow::try_from_env().unwrap_err().issues().len().to_string(), count);
}
