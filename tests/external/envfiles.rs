//! Real projects' .env files, from the folder that `ENVFILES` names.

use std::{collections::BTreeMap, fs, path::PathBuf};

#[test]
fn real_files_give_their_expected_values() {
    let folder = PathBuf::from(
        std::env::var_os("ENVFILES").expect("set ENVFILES to a folder with an expected.json"),
    );
    let expected = fs::read_to_string(folder.join("expected.json")).unwrap();
    let expected: BTreeMap<String, BTreeMap<String, String>> =
        serde_json::from_str(&expected).unwrap();
    assert!(!expected.is_empty());
    for (name, values) in expected {
        let pairs =
            confshape::dotenv::parse(&fs::read_to_string(folder.join(&name)).unwrap()).unwrap();
        assert_eq!(BTreeMap::from_iter(pairs), values, "{name}");
    }
}
