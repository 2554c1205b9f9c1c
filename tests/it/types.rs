//! Every kind of field type.

use confshape::{ByteSize, Schema, Secret};
use confshape_tests::{check, loader};
use expect_test::expect;
use std::{
    collections::{BTreeMap, BTreeSet, HashMap, HashSet},
    net::{IpAddr, SocketAddr},
    num::NonZero,
    str::FromStr,
    sync::Arc,
    time::Duration,
};

/// Reads each text as one type.
macro_rules! reads {
    ($ty:ty $(, #[$attribute:meta])?; $texts:expr, $expected:expr) => {{
        #[derive(Schema)]
        struct One {
            #[schema(env)]
            $(#[$attribute])?
            x: $ty,
        }
        let read = |text: &str| match One::loader().env([("X", text)]).load() {
            Ok(one) => format!("{text:?} -> {:?}\n", one.x),
            Err(error) => error.issues().iter().map(|issue| format!("{text:?} !! {}\n", issue.message())).collect(),
        };
        $expected.assert_eq(&$texts.map(read).concat());
    }};
}

#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Tag(String);

impl FromStr for Tag {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        text.strip_prefix('#').map(|name| Tag(name.to_owned())).ok_or("a tag starts with #")
    }
}

#[derive(Schema, Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    #[schema(alias = "quiet")]
    Error,
    VeryLoud,
    #[schema(rename = "http2")]
    HTTPTwo,
}

#[test]
fn booleans() {
    reads!(bool; ["TRUE", "yes", "Y", "on", "1", "Enabled", " no ", "off", "0", "disabled", "2"], expect![]);
}

#[test]
fn replaced_boolean_words() {
    #[derive(Schema, Debug)]
    struct Config {
        a: bool,
        #[schema(default = "yes")]
        b: bool,
    }
    let load = |line| confshape_tests::outcome(loader::<Config>(line).bool_words(["ja"], ["nein"]));
    expect![].assert_eq(&["--a=JA", "--a --b=nein", "--a=yes"].map(load).concat());
}

#[test]
fn integers() {
    reads!(u32; ["1_000", "0x1f", "0o755", "+5", "010", "2.097152e+06", " 7 ", "80.0", "1.5", "1.000", "-1", "4294967296", "1e99", "_1", "0x", "1,000"], expect![]);
    reads!(i128; ["-170141183460469231731687303715884105728", "-170141183460469231731687303715884105729"], expect![]);
    reads!(NonZero<u8>; ["1", "0"], expect![]);
}

#[test]
fn floats_and_characters() {
    reads!(f32; ["1.5", "1_000.5", "0x10", "1e39", "NaN", "inf", "1,5"], expect![]);
    reads!(char; ["é", " ", " x ", "ab"], expect![]);
}

#[test]
fn durations_and_sizes() {
    reads!(Duration; ["1h30m", "1.5s", "250 ms", "2 days", "0", "30", "1M", "5x", "-1s", "1h30", "99999999999999999999d"], expect![]);
    reads!(Duration, #[schema(unit = "s")]; ["30", "1.5", "2m"], expect![]);
    reads!(ByteSize; ["10MB", "4 KiB", "1.5Gi", "512", "2.097152e+06", "10M", "20EiB", "ten"], expect![]);
}

#[test]
fn addresses_and_dates() {
    reads!(IpAddr; ["10.0.0.1", "::1", "010.0.0.1"], expect![]);
    reads!(SocketAddr; ["[::1]:80", "localhost:80"], expect![]);
    reads!(confshape::jiff::civil::Date; ["2030-01-31"], expect![]);
}

#[test]
fn unit_enums() {
    reads!(Level; ["very-loud", "VERY_LOUD", "quiet", "http2", "eror"], expect![]);
}

#[test]
fn collections() {
    reads!(Vec<u8>; ["1, 2 ,3", "1,", "1,x,300"], expect![]);
    reads!(Vec<Arc<str>>, #[schema(delimiter = ':')]; ["a,b:c"], expect![]);
    reads!(BTreeSet<Level>, #[schema(len = 2..)]; ["http2,error", "error,quiet"], expect![]);
    reads!([u8; 2]; ["1,2", "1,2,3"], expect![]);
    reads!((String, Duration); ["a,1s", "a"], expect![]);
    reads!(BTreeMap<String, u8>; ["Log.Level=1, b=2", "a=1,b", "a=x"], expect![]);
    reads!(Vec<(u8, u8)>, #[schema(arity = 2)]; ["1,2,3,4", "1,2,3"], expect![]);
}

#[test]
fn from_str_types_need_no_attribute() {
    type Tags = Option<Vec<Tag>>;
    reads!(Tag; ["#a", "a"], expect![]);
    reads!(Tags; ["#a,#b"], expect![]);
    reads!(Option<Secret<Tag>>; ["#a", "a"], expect![]);
    reads!(Option<HashSet<Tag>>; ["#a"], expect![]);
    reads!(HashMap<Level2, Tag>; ["one=#a"], expect![]);
    reads!(BTreeMap<Tag, Duration>; ["#a=1s"], expect![]);
    reads!(Option<BTreeMap<Tag, Tag>>; ["#a=#b"], expect![]);

    #[derive(Schema, Debug, PartialEq, Eq, Hash)]
    enum Level2 {
        One,
    }
}

#[test]
fn newtypes_keep_their_checks_and_defaults() {
    #[derive(Schema, Debug)]
    struct Port(#[schema(range = 1.., default = 80)] u16);
    #[derive(Schema, Debug)]
    struct Config {
        main: Port,
        #[schema(range = ..1024)]
        extra: Vec<Port>,
        #[schema(default = Port(9))]
        spare: Option<Port>,
    }
    check::<Config>(&["", "--main 0 --extra 1 --extra 0 --extra 2000"], expect![]);
}

#[test]
fn sections() {
    #[derive(Schema, Debug)]
    struct Endpoint {
        host: String,
        #[schema(default = 1)]
        r#type: u8,
    }
    #[derive(Schema, Debug)]
    struct Shared {
        verbose: bool,
    }
    type Maybe<T> = Option<T>;
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP")]
    struct Config {
        #[schema(alias = "main")]
        primary: Endpoint,
        replica: Maybe<Endpoint>,
        #[schema(flatten)]
        shared: Shared,
        #[schema(skip)]
        cache: Vec<std::cell::Cell<u8>>,
        #[schema(skip, default = "x")]
        label: String,
    }
    check::<Config>(
        &[
            "--primary-host a --verbose",
            "APP_MAIN_HOST=a APP_REPLICA_HOST=b --replica-type 2",
            "APP_REPLICA_HOST=b --main-host a --no-replica",
            "--replica-type 2",
        ],
        expect![],
    );
}

#[cfg(unix)]
#[test]
fn paths_keep_bytes_that_are_not_utf8() {
    use std::{ffi::OsString, os::unix::ffi::OsStringExt, path::PathBuf};
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        #[schema(short)]
        path: Vec<PathBuf>,
        raw: OsString,
        text: Option<String>,
    }
    let os = |bytes: &[u8]| OsString::from_vec(bytes.to_vec());
    let load = |words: &[&[u8]]| {
        let variables = [(os(b"APP_RAW"), os(b"\xfe")), (os(b"APP_\xff"), os(b"\xff"))];
        confshape_tests::outcome(
            Config::loader().args(words.iter().map(|word| os(word))).env(variables),
        )
    };
    expect![].assert_eq(
        &(load(&[b"--path=\xff", b"-p\xffa", b"-p", b"\xff"])
            + &load(&[b"--text", b"a\xff", b"--\xff=x"])),
    );
}
