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
    check::<Config>(&["", "--no-path --level http2 --wait 2m --port 1"], expect![]);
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
        expect![],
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
    check::<Config>(&["", "--name="], expect![]);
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
    expect![].assert_eq(&issues(&Config::check().unwrap_err()));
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
        expect![],
    );
}
