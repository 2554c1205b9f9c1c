//! Every form of default, and the built-in checks.

use crate::types::{Level, Tag};
use confshape::{ByteSize, Schema, Secret};
use confshape_tests::{check, issues};
use expect_test::expect;
use std::{
    collections::BTreeMap,
    net::{IpAddr, Ipv4Addr},
    num::NonZero,
    path::PathBuf,
    time::Duration,
};

const PORT: u16 = 8000;
const HOST: &str = "db";
const HOSTS: &[&str] = &["10.0.0.1", "::1"];
const LEVEL: Level = Level::VeryLoud;

#[test]
fn literals_and_constants() {
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(default = PORT + 1, range = PORT..)]
        port: u16,
        #[schema(default = 5_000 * 1_000_000)]
        big: u64,
        #[schema(default = -1.5)]
        ratio: f32,
        #[schema(default = PORT)]
        non_zero: NonZero<u16>,
        #[schema(default = HOST)]
        path: Option<PathBuf>,
        #[schema(default = Self::WAIT, range = "1s"..="1m")]
        wait: Duration,
        #[schema(default = 2, unit = "MiB")]
        size: ByteSize,
        #[schema(default = IpAddr::V4(Ipv4Addr::LOCALHOST))]
        ip: IpAddr,
        #[schema(default = LEVEL, none_of = [Level::Error, "http2"])]
        level: Level,
        #[schema(default = Some('x'))]
        letter: Option<char>,
        #[schema(default = None)]
        nothing: Option<u8>,
        #[schema(default = String::new())]
        empty: String,
        #[schema(default = "hush")]
        secret: Secret<String>,
    }
    impl Config {
        const WAIT: Duration = Duration::from_secs(2);
    }
    check::<Config>(
        &["", "--no-path --level http2 --wait 2m --port 1"],
        expect![[r#"
            $ 
            Config { port: 8001, big: 5000000000, ratio: -1.5, non_zero: 8000, path: Some("db"), wait: 2s, size: 2MiB, ip: 127.0.0.1, level: VeryLoud, letter: Some('x'), nothing: None, empty: "", secret: <redacted> }
            $ --no-path --level http2 --wait 2m --port 1
            [out_of_range] port: 1 must be at least 8000 (from --port)
            [out_of_range] wait: "2m" is not between 1s and 1m (from --wait)
            [not_allowed] level: "http2" is not allowed (from --level)
        "#]],
    );
}

#[test]
fn collections() {
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(default = [1, PORT])]
        ports: Vec<u16>,
        #[schema(default = HOSTS)]
        hosts: Vec<IpAddr>,
        #[schema(default = "a, b")]
        words: Vec<String>,
        #[schema(default = (1, "2s"))]
        pair: (u8, Duration),
        #[schema(default = [("a", 1), ("b", 2)])]
        limits: BTreeMap<String, u8>,
        #[schema(default = [0; 2])]
        zeros: [u8; 2],
    }
    check::<Config>(
        &["", "--ports 9 --limits b=3 --limits c=4 --no-words", "--no-limits --limits z=1"],
        expect![[r#"
            $ 
            Config { ports: [1, 8000], hosts: [10.0.0.1, ::1], words: ["a", "b"], pair: (1, 2s), limits: {"a": 1, "b": 2}, zeros: [0, 0] }
            $ --ports 9 --limits b=3 --limits c=4 --no-words
            Config { ports: [9], hosts: [10.0.0.1, ::1], words: [], pair: (1, 2s), limits: {"a": 1, "b": 3, "c": 4}, zeros: [0, 0] }
            $ --no-limits --limits z=1
            Config { ports: [1, 8000], hosts: [10.0.0.1, ::1], words: ["a", "b"], pair: (1, 2s), limits: {"z": 1}, zeros: [0, 0] }
        "#]],
    );
}

#[test]
fn computed_at_load() {
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(default)]
        count: u8,
        #[schema(default_fn = || 3)]
        threads: usize,
        #[schema(default_unchecked = "#main")]
        tag: Tag,
        #[schema(optional, len = 1..)]
        name: String,
    }
    check::<Config>(
        &["", "--name="],
        expect![[r#"
        $ 
        Config { count: 0, threads: 3, tag: Tag("main"), name: "" }
        $ --name=
        [wrong_length] name: "" must have at least 1 character (from --name)
    "#]],
    );
    assert!(Config::check().is_ok());
}

#[test]
fn check_tries_what_the_compiler_cannot() {
    #[derive(Schema, Debug)]
    struct Inner {
        #[schema(default_unchecked = "main")]
        tag: Tag,
    }
    #[derive(Schema, Debug)]
    enum Command {
        Run {
            #[schema(default, range = 1..)]
            count: u8,
        },
    }
    #[derive(Schema, Debug)]
    struct Config {
        required: String,
        inner: Option<Inner>,
        #[schema(default = 3, validate = |n| if n % 2 == 0 { Ok(()) } else { Err("odd") })]
        even: u8,
        #[schema(subcommand)]
        command: Command,
    }
    expect![[r#"
        [invalid_value] inner.tag: "main" is not valid: a tag starts with # (from its default)
        [rejected] even: 3 is not valid: odd (from its default)
        [out_of_range] run.count: 0 must be at least 1 (from its default)
    "#]]
    .assert_eq(&issues(&Config::check().unwrap_err()));
}

#[test]
fn checks() {
    const COLOURS: [&str; 2] = ["red", "green"];
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(range = 1..10)]
        a: Option<u8>,
        #[schema(range = 0.0..1.0)]
        b: Option<f64>,
        #[schema(len = 2..=3, one_of = COLOURS)]
        c: Vec<String>,
        #[schema(len = 2, message = "use a country code")]
        d: Option<String>,
        #[schema(pattern = "^[a-z]+$", none_of = ["root"], default = "app")]
        e: String,
    }
    check::<Config>(
        &[
            "--a 9 --b 0.5 --c red --c red --d fr",
            "--a 10 --b 1 --c gren --c red --d fra --e root",
            "--a 999 --e X",
        ],
        expect![[r#"
            $ --a 9 --b 0.5 --c red --c red --d fr
            Config { a: Some(9), b: Some(0.5), c: ["red", "red"], d: Some("fr"), e: "app" }
            $ --a 10 --b 1 --c gren --c red --d fra --e root
            [out_of_range] a: 10 is not between 1 and 9 (from --a)
            [out_of_range] b: 1 must be at least 0.0 and below 1.0 (from --b)
            [not_allowed] c[0]: "gren" is not one of red or green; did you mean green? (from --c)
            [wrong_length] d: use a country code (from --d)
            [not_allowed] e: "root" is not allowed (from --e)
            $ --a 999 --e X
            [out_of_range] a: 999 is not between 1 and 9 (from --a)
            [missing] c: missing; it needs 2 to 3 items (set --c)
            [pattern_mismatch] e: "X" does not match ^[a-z]+$ (from --e)
        "#]],
    );
}

#[test]
#[expect(deprecated, reason = "the compiler warns of this default")]
fn one_opaque_item_is_no_default_for_a_list() {
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(default = String::new())]
        names: Vec<String>,
    }
    expect![[r#"
        [invalid_shape] names: its default does not have the field's type
    "#]]
    .assert_eq(&issues(&Config::check().unwrap_err()));
    assert!(Config::loader().load().is_err());
}
