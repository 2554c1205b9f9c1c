//! The JSON Schema against Python's jsonschema and ajv, and the loader against both.
#![allow(dead_code, reason = "only whether a document loads is compared")]

use confshape::{Artifact, BlockingSchema, Schema};
use confshape_tests::{awkward::Odd, root};
use serde_json::{Value, json};
use std::{collections::BTreeMap, net::Ipv4Addr, process::Command, time::Duration};

#[test]
fn the_validators_agree_with_the_loader() {
    let keys = [
        ("text", json!(["x", null, [], {}])),
        ("mode", json!(["plain", "p$(touch hacked):'x", "loud", 1, null])),
        ("level", json!([1, 9, 0, 10, 1.5, "x", true])),
        ("list", json!([[], ["a", "b"], ["a", "b", "c"], "a", [[]]])),
        ("map", json!([{}, {"a": 1}, {"a": null}, {"a": "x"}, []])),
        ("outFile", json!(["p", []])),
        (
            "inner",
            json!([{}, null, {"wait": "1h 5m"}, {"wait": 5}, {"wait": 0}, {"wait": "soon"}, {"on": false}, {"on": 7}, {"of": 1}, 3]),
        ),
        ("servers", json!([[{"on": true}], [{"x": 1}], [1], {}])),
        (
            "store",
            json!(["memory", "disk", "tape", null, {"kind": "memory"}, {"kind": "disk", "path": "p"}, {"kind": "disk"}, {"kind": "memory", "path": "p"}, {"kind": "tape"}, {"x": 1}]),
        ),
        ("run", json!([{"force": true}, {"forse": true}])),
        ("r", json!([{"force": true}, {"forse": true}])),
        ("$schema", json!(["odd.schema.json"])),
        ("unknown", json!([1])),
    ];
    let mut random = fastrand::Rng::with_seed(9);
    let mut document = || {
        let picked: Vec<_> =
            (0..random.usize(..4)).map(|_| random.choice(&keys).unwrap()).collect();
        Value::Object(
            picked
                .into_iter()
                .map(|(key, values)| {
                    ((*key).to_owned(), random.choice(values.as_array().unwrap()).unwrap().clone())
                })
                .collect(),
        )
    };
    let documents: Vec<_> = (0..2000).map(|_| document()).collect();
    agree::<Odd>(&documents);
}

#[test]
fn every_documented_form() {
    #[derive(Schema)]
    struct Config {
        #[schema(delimiter = ':')]
        paths: Vec<String>,
        #[schema(delimiter = ';')]
        labels: BTreeMap<String, String>,
        #[schema(delimiter = 'x')]
        size: Option<(u8, u8)>,
        stores: Vec<Store>,
        db: Option<Database>,
        clean: bool,
        ip: Option<Ipv4Addr>,
        wait: Option<Duration>,
        #[schema(subcommand)]
        command: Option<Action>,
    }
    #[derive(Schema)]
    enum Store {
        #[schema(alias = "ram")]
        Memory,
        Disk {
            path: String,
        },
    }
    #[derive(Schema)]
    struct Database {
        port: Option<u16>,
    }
    #[derive(Schema)]
    enum Action {
        Db { steps: Option<u8> },
        Clean { all: bool },
    }
    let documents = json!([
        {"paths": "a:b"}, {"paths": ["a"]}, {"paths": {}}, {"labels": "a=1;b=2"}, {"size": "3x4"}, {"size": [3]},
        {"stores": ["memory", "ram", {"kind": "disk", "path": "p"}]}, {"stores": ["disk"]}, {"stores": ["tape"]},
        {"db": {"port": 1}}, {"db": {"steps": 1}}, {"db": {"port": 1, "steps": 1}}, {"db": {"other": 1}},
        {"db": null}, {"db.port": 1}, {"other.port": 1}, {"labels.a": "1"},
        {"clean": true}, {"clean": {"all": true}}, {"clean": {"some": true}}, {"clean": []},
        {"ip": "10.0.0.1"}, {"wait": 0}, {"wait": 1}, {"wait": "1.5 days"},
    ]);
    agree::<Config>(documents.as_array().unwrap());
}

#[test]
fn patterns_are_those_of_ecma_262() {
    #[derive(Schema)]
    struct Config {
        #[schema(pattern = r"(?i)\Aab+\z")]
        a: Option<String>,
        #[schema(pattern = r"^(?P<word>\w+)\-[[:digit:]]{2,3}$")]
        b: Option<String>,
        #[schema(pattern = r"(?x) ^ [a-z&&[^b]] (\. | \x{1F600})? \# ")]
        c: Option<String>,
        #[schema(pattern = r"(?s)^(ab|.){1,2}?\pL[\]\-^]*$")]
        d: Option<String>,
    }
    let texts = [
        "", "ab", "ABB", "abc", "é-12", "a-1", "a b-12", "a#", "b#", "c.#", "c😀#", "\né",
        "ababa]-^", "1234",
    ];
    let documents = ["a", "b", "c", "d"].map(|key| texts.map(|text| json!({key: text})));
    agree::<Config>(documents.as_flattened());
}

/// Each validator passes just the documents that load.
fn agree<T: BlockingSchema>(documents: &[Value]) {
    let schema: Value = serde_json::from_str(&T::shape().generate(Artifact::JsonSchema)).unwrap();
    let python = std::env::var("PYTHON").unwrap_or("python3".into());
    for (program, script) in [(python.as_str(), "validate.py"), ("node", "validate.js")] {
        let script = root().join("tests/external").join(script);
        let input = json!([schema, documents]).to_string();
        let verdicts = crate::stdout(Command::new(program).arg(script), &input);
        let verdicts: Vec<bool> = serde_json::from_str(&verdicts).unwrap();
        assert!(
            verdicts.len() == documents.len()
                && verdicts.contains(&true)
                && verdicts.contains(&false)
        );
        for (document, verdict) in documents.iter().zip(verdicts) {
            let error = T::loader().data("document", document).load().err();
            assert_eq!(error.is_none(), verdict, "{program}: {document}: {error:?}");
        }
    }
}
