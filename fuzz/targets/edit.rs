//! No file makes an edit panic, and the edited bytes decode to the edited text.
#![no_main]

use confshape_core::{shape::Format, value::Datum};
use confshape_env::disk::{Encoded, Encoding, decode};
use confshape_file::edit::{Document, Notation, Segment};
use confshape_output::formats::{json, toml, yaml};

const FORMATS: [(Format, Notation); 3] = [
    (Format::Toml, Notation { key: toml::key, value: toml::value }),
    (Format::Json, Notation { key: json::string, value: json::value }),
    (Format::Yaml, Notation { key: yaml::key, value: yaml::value }),
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [format, action, first, second, bytes @ ..] = bytes else { return };
    let encoding = if *format > 200 { Encoding::Windows1252 } else { Encoding::Utf8 };
    let (format, notation) = FORMATS[usize::from(*format) % FORMATS.len()];
    let Ok(decoded) = decode(bytes.to_vec(), encoding) else { return };
    let Ok(mut document) = Document::parse(format, notation, &decoded.text) else { return };

    let mut paths = Vec::new();
    add_paths(&document, Vec::new(), &mut paths);
    let path = &paths[usize::from(*first) % paths.len()];
    let other = &paths[usize::from(*second) % paths.len()];
    let value = value(*second);
    let is_done = match action % 3 {
        0 => document.set(path, &value).is_ok(),
        1 => document.unset(path).is_ok(),
        _ => document.relocate(path, other).is_ok(),
    };
    assert!(is_done || document.text() == decoded.text);
    if is_done && action % 3 == 0 && !matches!(value, Datum::Map(_)) {
        assert_eq!(document.get(path), Some(&value));
    }

    let mut encoded = Encoded::new(bytes.to_vec(), decoded.text, encoding);
    if document.splices().iter().all(|it| encoded.splice(it.range.clone(), &it.text).is_ok()) {
        assert_eq!(decode(encoded.into_bytes(), encoding).unwrap().text, document.text());
    }
});

/// The paths that the file has, and new ones under each.
fn add_paths(document: &Document, path: Vec<Segment>, paths: &mut Vec<Vec<Segment>>) {
    let with = |segments: &[Segment]| [&path[..], segments].concat();
    let children: Vec<_> = match document.get(&path) {
        Some(Datum::Map(pairs)) => pairs.iter().map(|(key, _)| Segment::key(key)).collect(),
        Some(Datum::List(items)) => (0..=items.len()).map(Segment::Index).collect(),
        _ => Vec::new(),
    };
    paths.push(with(&[Segment::key("new")]));
    paths.push(with(&[Segment::key("a b"), Segment::Index(0), Segment::key("c")]));
    for child in children.into_iter().take(if paths.len() < 256 { 8 } else { 0 }) {
        paths.push(with(std::slice::from_ref(&child)));
        add_paths(document, with(&[child]), paths);
    }
}

fn value(choice: u8) -> Datum {
    match choice % 4 {
        0 => Datum::text("é \"#\n"),
        1 => Datum::Bool(true),
        2 => Datum::List(vec![Datum::text("a"), Datum::Number("1".to_owned())]),
        _ => Datum::object([("a", Datum::text("b"))]),
    }
}
