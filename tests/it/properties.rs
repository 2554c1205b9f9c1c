//! Seeded properties.

use confshape::{Schema, dotenv};
use confshape_tests::{folder, jumble};
use std::{
    collections::BTreeMap,
    net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6},
    time::Duration,
};

/// Asserts that a type reads a text exactly as its `FromStr` does, and says whether that was a success.
macro_rules! agrees {
    ($ty:ty, $text:expr) => {{
        #[derive(Schema)]
        struct One {
            x: $ty,
        }
        let ours = One::loader().args([format!("--x={}", $text)]).load().ok().map(|one| one.x);
        assert_eq!(ours, $text.parse::<$ty>().ok(), "{:?} as {}", $text, stringify!($ty));
        usize::from(ours.is_some())
    }};
}

#[test]
fn the_address_parser_agrees_with_std() {
    let seeds = [
        "1.2.3.4",
        "255.0.10.1:80",
        "::",
        "1:2:3:4:5:6:7:8",
        "fe80::1:2",
        "::ffff:1.2.3.4",
        "1:2:3:4:5:6:1.2.3.4",
        "[::1]:65535",
        "[a::b%7]:0",
    ];
    let pieces = [":", "::", ".", "0", "1", "25", "6", "f", "G", "%", "[", "]", "+", "00"];
    let (mut random, mut accepted) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..20_000 {
        let mut text = random.choice(seeds).unwrap().to_owned();
        for _ in 0..random.usize(..3) {
            let at = random.usize(..=text.len());
            text.replace_range(
                at..(at + random.usize(..3)).min(text.len()),
                &jumble(&mut random, &pieces, 2),
            );
        }
        accepted += agrees!(IpAddr, text) + agrees!(Ipv4Addr, text) + agrees!(Ipv6Addr, text);
        accepted +=
            agrees!(SocketAddr, text) + agrees!(SocketAddrV4, text) + agrees!(SocketAddrV6, text);
    }
    assert!(accepted > 10_000, "only {accepted} were valid");
}

#[test]
fn the_integer_parser_agrees_with_std() {
    let pieces = [
        "0",
        "1",
        "9",
        "127",
        "128",
        "255",
        "256",
        "17014118346046923173168730371588410572",
        "34028236692093846346337460743176821145",
        "5",
        "7",
        "8",
        "+",
        "a",
    ];
    let (mut random, mut accepted) = (fastrand::Rng::with_seed(2), 0);
    for _ in 0..10_000 {
        let text = jumble(&mut random, &pieces, 3);
        accepted += agrees!(u8, text) + agrees!(u128, text);
        let signed = format!("{}{text}", if random.bool() { "-" } else { "" });
        accepted += agrees!(i8, signed) + agrees!(i64, signed) + agrees!(i128, signed);
    }
    assert!(accepted > 10_000, "only {accepted} were valid");
}

const AWKWARD: &[&str] = &[
    "a", "é", "漢", " ", "\t", "\n", "\r", "\"", "'", "`", "\\", "$", "${", "}", "#", "=", ":",
    "-", "n", "C:\\", "no", "~", "1.0",
];

fn double_quoted(text: &str) -> String {
    format!(
        "\"{}\"",
        text.replace('\\', "\\\\").replace('"', "\\\"").replace('$', "\\$").replace('\r', "\\r")
    )
}

/// A drive letter and a backslash open a Windows path, in which an escape cannot follow.
fn is_writable(text: &str) -> bool {
    !matches!(text.as_bytes(), [_, b':', b'"' | b'$' | b'\r', ..])
}

#[test]
fn pairs_written_as_dotenv_read_back() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..3000 {
        let pairs: Vec<_> = (0..3)
            .map(|at| (format!("K{at}"), jumble(&mut random, AWKWARD, 6)))
            .filter(|(_, value)| is_writable(value))
            .collect();
        let write = |(name, value): &(String, String)| match value.contains(['\'', '\r'])
            || random.bool()
        {
            true => format!("{name}={}\n", double_quoted(value)),
            false => format!("export {name} = '{value}' # note\n"),
        };
        let text: String = pairs.iter().map(write).collect();
        assert_eq!(dotenv::parse(&text).unwrap(), pairs, "{text}");
    }
}

#[derive(Schema, Debug, PartialEq)]
#[schema(env_prefix = "APP_")]
struct Config {
    text: String,
    number: i64,
    ratio: f64,
    on: bool,
    list: Vec<u8>,
    inner: Inner,
}

#[derive(Schema, Debug, PartialEq)]
struct Inner {
    wait: Duration,
    map: BTreeMap<String, u8>,
}

#[test]
fn every_source_gives_the_same_struct() {
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..300 {
        let text = format!("xx{}", jumble(&mut random, AWKWARD, 5));
        let (number, ratio, on, nanos) =
            (random.i64(..), random.f64() * 1e9 - 5e8, random.bool(), random.u64(..));
        let (a, b, item) = (random.u8(..), random.u8(..), random.u8(..));
        let inner =
            Inner { wait: Duration::from_nanos(nanos), map: [("K.k".to_owned(), item)].into() };
        let quoted = serde_json::to_string(&text).unwrap();
        let flat = [
            ("text", text.clone()),
            ("number", number.to_string()),
            ("ratio", ratio.to_string()),
            ("on", on.to_string()),
            ("list", format!("{a},{b}")),
            ("inner-wait", format!("{nanos}ns")),
            ("inner-map", format!("K.k={item}")),
        ];
        let variables = flat
            .clone()
            .map(|(name, value)| (format!("APP_{}", name.to_uppercase().replace('-', "_")), value));
        let flags = flat
            .iter()
            .filter(|(name, _)| *name != "list")
            .map(|(name, value)| format!("--{name}={value}"));
        let files = folder(&[
            ("e", variables.iter().map(|(name, value)| format!("{name}={}\n", double_quoted(value))).collect()),
            ("a.toml", format!("text={quoted}\nnumber={number}\nratio={ratio:?}\non={on}\nlist=[{a},{b}]\n[inner]\nwait='{nanos}ns'\nmap.'K.k'={item}")),
            ("a.yaml", format!("text: {quoted}\nnumber: {number}\nratio: {ratio}\non: {on}\nlist: [{a}, {b}]\ninner:\n  wait: {nanos}ns\n  map: {{K.k: {item}}}")),
            ("a.json", serde_json::json!({"text": text, "number": number, "ratio": ratio, "on": on, "list": [a, b], "inner": {"wait": format!("{nanos}ns"), "map": {"K.k": item}}}).to_string()),
        ]);
        let wanted = Config { text, number, ratio, on, list: vec![a, b], inner };
        let base = || Config::loader().dir(files.path());
        let from_flags = base().args(flags).args([format!("--list={a}"), format!("--list={b}")]);
        for loader in [
            from_flags,
            base().env(variables),
            base().dotenv("e"),
            base().file("a.toml"),
            base().file("a.yaml"),
            base().file("a.json"),
        ] {
            assert_eq!(loader.load().unwrap(), wanted);
        }
    }
}
