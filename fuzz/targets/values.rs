//! No text makes a value parser panic, addresses agree with std, and a value's written form reads back.
//! Lists in brackets and maps in braces read as serde_json reads them.
#![no_main]

use confshape::{ByteSize, Schema};
use std::{
    collections::BTreeMap,
    net::{IpAddr, Ipv6Addr, SocketAddr},
    time::Duration,
};

/// Reads a flag, and checks that the value in its report reads alike.
macro_rules! single {
    ($ty:ty, $text:expr) => {{
        #[derive(Schema)]
        struct One {
            x: $ty,
        }
        let load = |text: &str| One::loader().args([format!("--x={text}")]).load_with_report().ok();
        load($text).map(|(one, report)| {
            let written = report.entries()[0].value().unwrap();
            assert_eq!(load(&written).unwrap().0.x, one.x, "{written}");
            one.x
        })
    }};
}

/// Reads a variable, since only there is a text split.
macro_rules! collection {
    ($ty:ty, $text:expr) => {{
        #[derive(Schema)]
        struct One {
            #[schema(env = "X")]
            x: $ty,
        }
        let loaded = One::loader().env([("X", $text)]).load_with_report();
        let loaded = loaded.inspect_err(|error| assert!(!error.to_string().contains('\x1b')));
        loaded.ok().map(|(one, _)| one.x)
    }};
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    addresses(text);
    let integer = single!(i128, text);
    assert!(text.parse::<i128>().is_err() || integer == text.parse().ok());
    _ = (single!(Duration, text), single!(ByteSize, text), single!(f64, text));
    _ = (single!(char, text), single!(bool, text));
    lists(text);
    maps(text);
});

fn addresses(text: &str) {
    let trimmed = text.trim_ascii();
    assert_eq!(single!(SocketAddr, text), trimmed.parse().ok());
    let inside = trimmed.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let bracketed = inside.and_then(|inside| inside.parse::<Ipv6Addr>().ok()).map(IpAddr::V6);
    assert_eq!(single!(IpAddr, text), trimmed.parse().ok().or(bracketed));
}

fn lists(text: &str) {
    let texts = collection!(Vec<String>, text);
    if let Ok(theirs) = serde_json::from_str::<Vec<String>>(text) {
        assert_eq!(texts, Some(theirs));
    }
    let numbers = collection!(Vec<i64>, text);
    if let Ok(theirs) = serde_json::from_str::<Vec<i64>>(text) {
        assert_eq!(numbers, Some(theirs));
    }
    _ = collection!((u8, String), text);

    let items: Vec<_> = text.split('|').map(str::to_owned).collect();
    let written = serde_json::to_string(&items).unwrap();
    assert_eq!(collection!(Vec<String>, written), Some(items));
}

fn maps(text: &str) {
    let texts = collection!(BTreeMap<String, String>, text);
    if let Ok(theirs) = serde_json::from_str::<BTreeMap<String, String>>(text) {
        assert_eq!(texts, Some(theirs));
    }
    _ = collection!(BTreeMap<u8, Option<bool>>, text);

    let pairs = text.split('|').filter_map(|pair| pair.split_once('~'));
    let pairs: BTreeMap<_, _> =
        pairs.map(|(key, item)| (key.to_owned(), item.to_owned())).collect();
    let written = serde_json::to_string(&pairs).unwrap();
    assert_eq!(collection!(BTreeMap<String, String>, written), Some(pairs));
}
