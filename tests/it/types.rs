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
    reads!(bool; ["TRUE", "yes", "Y", "on", "1", "Enabled", " no ", "off", "0", "disabled", "2"], expect![[r#"
        "TRUE" -> true
        "yes" -> true
        "Y" -> true
        "on" -> true
        "1" -> true
        "Enabled" -> true
        " no " -> false
        "off" -> false
        "0" -> false
        "disabled" -> false
        "2" !! "2" is not true or false
    "#]]);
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
    expect![[r#"
        Config { a: true, b: true }
        Config { a: true, b: false }
        [invalid_value] a: "yes" is neither true (ja) nor false (nein) (from --a)
    "#]]
    .assert_eq(&["--a=JA", "--a --b=nein", "--a=yes"].map(load).concat());
}

#[test]
fn integers() {
    reads!(u32; ["1_000", "0x1f", "0o755", "+5", "010", "2.097152e+06", " 7 ", "80.0", "1.5", "1.000", "-1", "4294967296", "1e99", "_1", "0x", "1,000"], expect![[r#"
        "1_000" -> 1000
        "0x1f" -> 31
        "0o755" -> 493
        "+5" -> 5
        "010" -> 10
        "2.097152e+06" -> 2097152
        " 7 " -> 7
        "80.0" -> 80
        "1.5" !! 1.5 is not a whole number
        "1.000" !! 1.000 is ambiguous; write it without the point
        "-1" !! -1 is not between 0 and 4294967295
        "4294967296" !! 4294967296 is not between 0 and 4294967295
        "1e99" !! "1e99" is not between 0 and 4294967295
        "_1" !! _1 is not a whole number
        "0x" !! "0x" is not a whole number
        "1,000" !! "1,000" has a comma; write decimals with a point, and thousands without a separator
    "#]]);
    reads!(i128; ["-170141183460469231731687303715884105728", "-170141183460469231731687303715884105729"], expect![[r#"
        "-170141183460469231731687303715884105728" -> -170141183460469231731687303715884105728
        "-170141183460469231731687303715884105729" !! -170141183460469231731687303715884105729 is not between -170141183460469231731687303715884105728 and 170141183460469231731687303715884105727
    "#]]);
    reads!(NonZero<u8>; ["1", "0"], expect![[r#"
        "1" -> 1
        "0" !! 0 is not between 1 and 255
    "#]]);
}

#[test]
fn floats_and_characters() {
    reads!(f32; ["1.5", "1_000.5", "0x10", "1e39", "NaN", "inf", "1,5"], expect![[r#"
        "1.5" -> 1.5
        "1_000.5" -> 1000.5
        "0x10" -> 16.0
        "1e39" !! "1e39" is too large for its type
        "NaN" !! "NaN" is not a finite number
        "inf" !! "inf" is not a finite number
        "1,5" !! "1,5" has a comma; write decimals with a point, and thousands without a separator
    "#]]);
    reads!(char; ["é", " ", " x ", "ab"], expect![[r#"
        "é" -> 'é'
        " " -> ' '
        " x " -> 'x'
        "ab" !! "ab" is not a single character
    "#]]);
}

#[test]
fn durations_and_sizes() {
    reads!(Duration; ["1h30m", "1.5s", "250 ms", "2 days", "0", "30", "1M", "5x", "-1s", "1h30", "99999999999999999999d"], expect![[r#"
        "1h30m" -> 5400s
        "1.5s" -> 1.5s
        "250 ms" -> 250ms
        "2 days" -> 172800s
        "0" -> 0ns
        "30" !! "30" has no unit; write for example 30s or 30ms
        "1M" !! "1M" has an ambiguous unit; write m for minutes, or count days
        "5x" !! "5x" has an unknown unit; use ns, us, ms, s, m, h, d or w
        "-1s" !! "-1s" has a minus sign, but cannot be negative
        "1h30" !! "1h30" is not a duration such as 30s or 1h30m
        "99999999999999999999d" !! "99999999999999999999d" is too large for its type
    "#]]);
    reads!(Duration, #[schema(unit = "s")]; ["30", "1.5", "2m"], expect![[r#"
        "30" -> 30s
        "1.5" -> 1.5s
        "2m" -> 120s
    "#]]);
    reads!(ByteSize; ["10MB", "4 KiB", "1.5Gi", "512", "2.097152e+06", "10M", "20EiB", "ten"], expect![[r#"
        "10MB" -> 10MB
        "4 KiB" -> 4KiB
        "1.5Gi" -> 1536MiB
        "512" -> 512B
        "2.097152e+06" -> 2MiB
        "10M" !! "10M" has an ambiguous unit; write kB, MB or GB for powers of 1000, KiB, MiB or GiB for 1024
        "20EiB" !! "20EiB" is too large for its type
        "ten" !! "ten" is not a size such as 10MB or 4KiB
    "#]]);
}

#[test]
fn addresses_and_dates() {
    reads!(IpAddr; ["10.0.0.1", "::1", "010.0.0.1"], expect![[r#"
        "10.0.0.1" -> 10.0.0.1
        "::1" -> ::1
        "010.0.0.1" !! "010.0.0.1" is not an IP address
    "#]]);
    reads!(SocketAddr; ["[::1]:80", "localhost:80"], expect![[r#"
        "[::1]:80" -> [::1]:80
        "localhost:80" !! "localhost:80" is a host name, not an address; write an IP address, such as 127.0.0.1 for localhost
    "#]]);
    reads!(confshape::jiff::civil::Date; ["2030-01-31"], expect![[r#"
        "2030-01-31" -> 2030-01-31
    "#]]);
}

#[test]
fn unit_enums() {
    reads!(Level; ["very-loud", "VERY_LOUD", "quiet", "http2", "eror"], expect![[r#"
        "very-loud" -> VeryLoud
        "VERY_LOUD" -> VeryLoud
        "quiet" -> Error
        "http2" -> HTTPTwo
        "eror" !! "eror" is not one of error, very-loud or http2; did you mean error?
    "#]]);
}

#[test]
fn collections() {
    reads!(Vec<u8>; ["1, 2 ,3", "1,", "1,x,300"], expect![[r#"
        "1, 2 ,3" -> [1, 2, 3]
        "1," -> [1]
        "1,x,300" !! "x" is not a whole number
        "1,x,300" !! 300 is not between 0 and 255
    "#]]);
    reads!(Vec<Arc<str>>, #[schema(delimiter = ':')]; ["a,b:c"], expect![[r#"
        "a,b:c" -> ["a,b", "c"]
    "#]]);
    reads!(BTreeSet<Level>, #[schema(len = 2..)]; ["http2,error", "error,quiet"], expect![[r#"
        "http2,error" -> {Error, HTTPTwo}
        "error,quiet" !! needs at least 2 items, not 1
    "#]]);
    reads!([u8; 2]; ["1,2", "1,2,3"], expect![[r#"
        "1,2" -> [1, 2]
        "1,2,3" !! needs 2 items, not 3
    "#]]);
    reads!((String, Duration); ["a,1s", "a"], expect![[r#"
        "a,1s" -> ("a", 1s)
        "a" !! needs 2 items, not 1
    "#]]);
    reads!(BTreeMap<String, u8>; ["Log.Level=1, b=2", "a=1,b", "a=x"], expect![[r#"
        "Log.Level=1, b=2" -> {"Log.Level": 1, "b": 2}
        "a=1,b" !! entry 2 is not written as key=value
        "a=x" !! "x" is not a whole number
    "#]]);
    reads!(Vec<(u8, u8)>, #[schema(arity = 2)]; ["1,2,3,4", "1,2,3"], expect![[r#"
        "1,2,3,4" -> [(1, 2), (3, 4)]
        "1,2,3" !! needs 2 items, not 1
    "#]]);
}

#[test]
fn from_str_types_need_no_attribute() {
    type Tags = Option<Vec<Tag>>;
    reads!(Tag; ["#a", "a"], expect![[r##"
        "#a" -> Tag("a")
        "a" !! "a" is not valid: a tag starts with #
    "##]]);
    reads!(Tags; ["#a,#b"], expect![[r##"
        "#a,#b" -> Some([Tag("a"), Tag("b")])
    "##]]);
    reads!(Option<Secret<Tag>>; ["#a", "a"], expect![[r##"
        "#a" -> Some(<redacted>)
        "a" !! the value is not valid
    "##]]);
    reads!(Option<HashSet<Tag>>; ["#a"], expect![[r##"
        "#a" -> Some({Tag("a")})
    "##]]);
    reads!(HashMap<Level2, Tag>; ["one=#a"], expect![[r#"
        "one=#a" -> {One: Tag("a")}
    "#]]);
    reads!(BTreeMap<Tag, Duration>; ["#a=1s"], expect![[r##"
        "#a=1s" -> {Tag("a"): 1s}
    "##]]);
    reads!(Option<BTreeMap<Tag, Tag>>; ["#a=#b"], expect![[r##"
        "#a=#b" -> Some({Tag("a"): Tag("b")})
    "##]]);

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
    check::<Config>(
        &["", "--main 0 --extra 1 --extra 0 --extra 2000"],
        expect![[r#"
            $ 
            Config { main: Port(80), extra: [], spare: Some(Port(9)) }
            $ --main 0 --extra 1 --extra 0 --extra 2000
            [out_of_range] main: 0 must be at least 1 (from --main)
            [out_of_range] extra[1]: 0 must be at least 1 (from --extra)
            [out_of_range] extra[2]: 2000 must be at most 1023 (from --extra)
        "#]],
    );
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
        expect![[r#"
            $ --primary-host a --verbose
            Config { primary: Endpoint { host: "a", type: 1 }, replica: None, shared: Shared { verbose: true }, cache: [], label: "x" }
            $ APP_MAIN_HOST=a APP_REPLICA_HOST=b --replica-type 2
            Config { primary: Endpoint { host: "a", type: 1 }, replica: Some(Endpoint { host: "b", type: 2 }), shared: Shared { verbose: false }, cache: [], label: "x" }
            $ APP_REPLICA_HOST=b --main-host a --no-replica
            Config { primary: Endpoint { host: "a", type: 1 }, replica: None, shared: Shared { verbose: false }, cache: [], label: "x" }
            $ --replica-type 2
            [missing] primary.host: missing (set --primary-host or APP_PRIMARY_HOST)
            [missing] replica.host: missing (set --replica-host or APP_REPLICA_HOST)
        "#]],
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
    expect![[r#"
        Config { path: ["\xFF", "\xFFa", "\xFF"], raw: "\xFE", text: None }
        [encoding] text: "a�" is not UTF-8 (from --text)
        [unknown_option] unknown option --�
    "#]]
    .assert_eq(
        &(load(&[b"--path=\xff", b"-p\xffa", b"-p", b"\xff"])
            + &load(&[b"--text", b"a\xff", b"--\xff=x"])),
    );
}
