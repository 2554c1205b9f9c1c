//! serde's attributes, read from one file and from two by all three stacks.

use super::{differ, with_files};
use confshape::Schema;
use confshape_tests::Loadable;
use figment::providers::{Format, Yaml};
use serde::{Deserialize, Deserializer, de::DeserializeOwned};
use std::collections::BTreeMap;

fn theirs<T: DeserializeOwned>(files: &[&str]) -> [Option<T>; 2] {
    let file = |text: &&str| config::File::from_str(text, config::FileFormat::Yaml);
    let by_config =
        config::Config::builder().add_source(Vec::from_iter(files.iter().map(file))).build();
    let by_figment =
        files.iter().fold(figment::Figment::new(), |all, text| all.merge(Yaml::string(text)));
    [by_config.and_then(config::Config::try_deserialize).ok(), by_figment.extract().ok()]
}

/// Each file alone must be refused if both refuse it. Whatever either loads of one file or two must load the same.
#[track_caller]
fn agree<T: Loadable + DeserializeOwned + PartialEq>(files: &[&str]) {
    let pairs = files.iter().flat_map(|low| files.iter().map(move |high| vec![*low, *high]));
    let mut loaded = 0;
    for layers in files.iter().map(|file| vec![*file]).chain(pairs) {
        let (theirs, ours) = (theirs::<T>(&layers), with_files(T::loader(), &layers).load().ok());
        for value in theirs.iter().flatten() {
            assert_eq!(Some(value), ours.as_ref(), "{layers:?}");
            loaded += 1;
        }
        assert!(
            layers.len() > 1 || ours.is_none() || theirs.iter().any(Option::is_some),
            "{layers:?}"
        );
    }
    assert!(loaded > files.len(), "the others refuse these files, so they show nothing");
}

macro_rules! both {
    ($($item:item)*) => {$(
        #[derive(Schema, Deserialize, Debug, PartialEq)]
        #[schema(serde_compat)]
        $item
    )*};
}

#[test]
fn defaults() {
    #[derive(Schema, Deserialize, Debug, PartialEq)]
    #[schema(serde_compat)]
    #[serde(default = "usual")]
    struct Tls {
        port: u16,
        #[serde(default = "yes")]
        verify: bool,
    }
    both! {
        struct Config { #[serde(default = "unusual")] tls: Tls, #[serde(default)] spare: Option<Tls>, #[serde(default)] n: u8 }
    }
    fn yes() -> bool {
        true
    }
    fn usual() -> Tls {
        Tls { port: 443, verify: false }
    }
    fn unusual() -> Tls {
        Tls { port: 1, verify: false }
    }

    agree::<Config>(&[
        "{}",
        "tls: {}",
        "tls: {port: 2}",
        "tls: {verify: false}",
        "spare: {}",
        "spare: null",
        "n: 1",
        "n: x",
    ]);
}

#[test]
fn names() {
    both! {
        #[serde(rename_all = "kebab-case", deny_unknown_fields)]
        struct Config {
            max_size: Option<u8>,
            #[serde(rename = "type", alias = "sort")]
            kind: Option<Kind>,
            #[serde(skip)]
            cache: u8,
            #[serde(skip_deserializing)]
            id: u8,
        }
        #[serde(rename_all = "snake_case")]
        enum Kind { InMemory, #[serde(alias = "fs")] Disk }
    }

    agree::<Config>(&[
        "max-size: 1",
        "type: in_memory",
        "sort: fs",
        "type: tape",
        "cache: 1",
        "id: 1",
        "other: 1",
    ]);
}

#[test]
fn flatten() {
    #[derive(Deserialize, Debug, PartialEq)]
    struct Foreign {
        #[serde(default)]
        c: u8,
    }
    both! {
        struct Inner { b: Option<u8> }
        struct Config {
            a: Option<u8>,
            #[serde(flatten)] inner: Inner,
            #[serde(flatten)] foreign: Foreign,
            #[serde(flatten)] others: BTreeMap<String, u8>,
        }
    }

    agree::<Config>(&["{}", "a: 1", "b: 2", "c: 3", "d: 4", "{a: 5, e: 6}", "c: x"]);
}

#[test]
fn enums() {
    both! {
        #[serde(tag = "type", rename_all_fields = "kebab-case")]
        enum Internal { Off, On { max_size: u8 } }
        #[serde(tag = "t", content = "c")]
        enum Adjacent { Off, On(u8) }
        #[serde(rename_all = "lowercase")]
        enum External { Off, On { size: u8 } }
        #[serde(untagged)]
        enum Untagged { Port(u16), Name(String), Many(Vec<u16>), Socket { path: String } }
        struct Config { i: Option<Internal>, a: Option<Adjacent>, e: Option<External>, u: Option<Untagged> }
    }

    agree::<Config>(&[
        "i: {type: 'Off'}",
        "i: {type: 'On', max-size: 1}",
        "i: {type: 'On'}",
        "a: {t: 'Off'}",
        "a: {t: 'On', c: 1}",
        "e: 'off'",
        "e: {'on': {size: 1}}",
        "u: 80",
        "u: '80'",
        "u: [1, 2]",
        "u: {path: /s}",
        "u: {other: 1}",
    ]);
}

#[test]
fn conversions() {
    mod doubled {
        pub fn deserialize<'de, D: serde::Deserializer<'de>>(from: D) -> Result<u8, D::Error> {
            <u8 as serde::Deserialize>::deserialize(from).map(|n| n * 2)
        }
    }
    fn length<'de, D: Deserializer<'de>>(from: D) -> Result<usize, D::Error> {
        String::deserialize(from).map(|text| text.len())
    }
    both! {
        #[serde(transparent)]
        struct Name { text: String }
        #[serde(from = "u8")]
        struct Wide(u64);
        #[serde(try_from = "u8")]
        struct Even(u8);
        struct Config {
            name: Option<Name>,
            wide: Option<Wide>,
            even: Option<Even>,
            #[serde(default, with = "doubled")] twice: u8,
            #[serde(default, deserialize_with = "length")] long: usize,
        }
    }
    impl From<u8> for Wide {
        fn from(n: u8) -> Self {
            Wide(u64::from(n) << 32)
        }
    }
    impl TryFrom<u8> for Even {
        type Error = &'static str;
        fn try_from(n: u8) -> Result<Self, Self::Error> {
            n.is_multiple_of(2).then_some(Even(n)).ok_or("odd")
        }
    }

    agree::<Config>(&["name: a", "wide: 1", "even: 2", "even: 3", "twice: 4", "long: abc"]);
}

#[test]
fn tables_merge_and_lists_replace() {
    both! {
        struct Config { #[serde(default)] map: BTreeMap<String, Vec<u8>>, any: Option<serde_json::Value> }
    }

    agree::<Config>(&[
        "map: {a: [1, 2]}",
        "map: {a: [3], b: []}",
        "any: {a: {b: 1}}",
        "any: {a: {c: [2]}}",
        "any: null",
    ]);
}

#[test]
fn where_all_of_them_differ() {
    both! {
        #[derive(Clone)]
        struct Config { debug: bool, #[serde(default)] port: u16, #[serde(default)] max_size: u8 }
    }
    let each = |files: &[&str], part: fn(Config) -> u16| {
        let ours = with_files(Config::loader(), files).load();
        theirs::<Config>(files).map(|theirs| differ(theirs.ok_or(()), ours.as_ref().cloned(), part))
    };
    assert_eq!(each(&["{}"], |it| it.debug.into()), [["refused", "0"]; 2]);
    assert_eq!(each(&["{debug: true, max-size: 1}"], |it| it.max_size.into()), [["0", "1"]; 2]);
    assert_eq!(
        each(&["{debug: true, port: 1}", "port: null"], |it| it.port),
        [["refused", "1"]; 2]
    );

    both! {
        #[serde(tag = "type")]
        enum Store { Memory, Disk { path: String } }
    }
    let mixed = ["type: Memory", "path: /d"];
    assert_eq!(theirs::<Store>(&mixed), [Some(Store::Memory), Some(Store::Memory)]);
    assert!(with_files(Store::loader(), &mixed).load().is_err());

    let misspelt = ["{debug: true, prot: 1}"];
    let (_, report) = with_files(Config::loader(), &misspelt).load_with_report().unwrap();
    assert_eq!(
        (theirs::<Config>(&misspelt).map(|it| it.is_some()), report.warnings().len()),
        ([true; 2], 1)
    );
}
