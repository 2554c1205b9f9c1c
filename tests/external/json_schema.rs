//! The JSON Schema against Python's jsonschema, and the loader against both.

use confshape::{Artifact, Schema};
use confshape_tests::awkward::Odd;
use serde_json::{Value, json};
use std::process::Command;

#[test]
fn the_validator_agrees_with_the_loader() {
    let keys = [
        ("text", json!(["x", null, [], {}])),
        ("mode", json!(["plain", "p$(touch hacked):'x", "loud", 1, null])),
        ("level", json!([1, 9, 0, 10, 1.5, "x", true])),
        ("list", json!([[], ["a", "b"], ["a", "b", "c"], "a", [[]]])),
        ("map", json!([{}, {"a": 1}, {"a": "x"}, []])),
        ("outFile", json!(["p", []])),
        (
            "inner",
            json!([{}, null, {"wait": "1h 5m"}, {"wait": 5}, {"wait": "soon"}, {"on": false}, {"on": 7}, {"of": 1}, 3]),
        ),
        ("servers", json!([[{"on": true}], [{"x": 1}], [1], {}])),
        (
            "store",
            json!([{"kind": "memory"}, {"kind": "disk", "path": "p"}, {"kind": "disk"}, {"kind": "memory", "path": "p"}, {"kind": "tape"}, {"x": 1}]),
        ),
        ("run", json!([{"force": true}, {"forse": true}])),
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
    let schema: Value = serde_json::from_str(&Odd::shape().generate(Artifact::JsonSchema)).unwrap();
    let python = std::env::var_os("PYTHON").unwrap_or("python3".into());
    let script = confshape_tests::root().join("tests/external/validate.py");
    let verdicts: Vec<bool> = serde_json::from_str(&crate::stdout(
        Command::new(python).arg(script),
        &json!([schema, documents]).to_string(),
    ))
    .unwrap();
    assert!(
        verdicts.len() == documents.len() && verdicts.contains(&true) && verdicts.contains(&false)
    );
    for (document, verdict) in documents.iter().zip(verdicts) {
        let loaded = Odd::loader().data("document", document).load();
        assert_eq!(loaded.is_ok(), verdict, "{document}: {loaded:?}");
    }
}
