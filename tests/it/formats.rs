//! What is particular to TOML, JSON or YAML.

use confshape::{Loader, Schema, Secret, dynamic::Spec};
use confshape_tests::{folder, issues, outcome};
use expect_test::{Expect, expect};
use std::collections::BTreeMap;

#[derive(Schema)]
struct Anything {
    #[schema(rest, serde)]
    all: BTreeMap<String, serde_json::Value>,
}

#[derive(Schema, Debug)]
struct Config {
    port: Option<u16>,
    password: Option<Secret<String>>,
    db: Option<Database>,
}

#[derive(Schema, Debug)]
struct Database {
    host: String,
}

/// Shows each text as JSON, or its problems.
fn check_values(name: &str, texts: &[&str], expected: Expect) {
    let show = |text: &&str| match Anything::loader()
        .dir(folder(&[(name, text)]).path())
        .file(name)
        .load()
    {
        Ok(loaded) => serde_json::to_string(&loaded.all).unwrap() + "\n",
        Err(error) => issues(&error),
    };
    expected.assert_eq(&texts.iter().map(show).collect::<String>());
}

fn check_loads(files: &[(&str, &str)], expected: Expect) {
    let show = |&(name, text): &(&str, &str)| {
        outcome(Config::loader().dir(folder(&[(name, text)]).path()).file(name))
    };
    expected.assert_eq(&files.iter().map(show).collect::<String>());
}

#[test]
fn toml_numbers_have_digits_and_nothing_else() {
    let texts = [
        "a = [0x1f, 0o17, 0b11, +1_0, 1_0.5e1]\nb = 1979-05-27 07:32:00",
        "s = 0x",
        "s = [0o, 0b]",
        "d = 1_0s",
        "d = {a = -1_0ms}",
        "d = 1979-13-27",
    ];
    check_values(
        "a.toml",
        &texts,
        expect![[r#"
        {"a":[31,15,3,10,105.0],"b":"1979-05-27 07:32:00"}
        [syntax] not valid TOML: this is no number; quote the value if it is text (from a.toml:1:5)
        [syntax] not valid TOML: this is no number; quote the value if it is text (from a.toml:1:6)
        [syntax] not valid TOML: this is no number; quote the value if it is text (from a.toml:1:5)
        [syntax] not valid TOML: this is no number; quote the value if it is text (from a.toml:1:10)
        [syntax] not valid TOML: invalid date, expected month between 01 and 12 (from a.toml:1:5)
    "#]],
    );
}

#[test]
fn toml_tables_are_defined_once() {
    let many: String = (0..40).map(|at| format!("k{} = 1\n", at % 39)).collect();
    let texts = [
        "[a.b]\nx = 1\n[c]\n[a]\ny.z = 2\ny.w = 3\n[a.y.deeper]",
        "[[a]]\nx = 1\n[a.b]\n[[a.c]]\n[[a]]\n[a.b]\nx = [\n1, # one\n{y.z = 2},\n]",
        "[a]\n[a]\nx = 1",
        "a.b = 1\n[a]",
        "[a.b]\n[a]\nb.c = 1",
        "[[a]]\n[a]",
        "[a.b]\n[[a]]",
        "a = []\n[[a]]",
        "a = {x = 1, 'x' = 2}",
        "a = {}\na.b = 1",
        "a = [{}]\n[a.b]",
        &many,
        &many.replace("k0 = 1\nk1 ", "k30 = 1\nk1 "),
    ];
    check_values(
        "a.toml",
        &texts,
        expect![[r#"
        {"a":{"b":{"x":1},"y":{"z":2,"w":3,"deeper":{}}},"c":{}}
        {"a":[{"x":1,"b":{},"c":[{}]},{"b":{"x":[1,{"y":{"z":2}}]}}]}
        [duplicate] the key here is given twice (from a.toml:2:2)
        [duplicate] the key here is given twice (from a.toml:2:2)
        [duplicate] the key here is given twice (from a.toml:3:1)
        [duplicate] the key here is given twice (from a.toml:2:2)
        [duplicate] the key here is given twice (from a.toml:2:3)
        [duplicate] the key here is given twice (from a.toml:2:3)
        [duplicate] the key here is given twice (from a.toml:1:13)
        [syntax] not valid TOML: this key has its whole value already, so nothing can be added under it (from a.toml:2:1)
        [syntax] not valid TOML: this key has its whole value already, so nothing can be added under it (from a.toml:2:2)
        [duplicate] the key here is given twice (from a.toml:40:1)
        [duplicate] the key here is given twice (from a.toml:31:1)
    "#]],
    );
}

#[test]
fn json_needs_its_punctuation() {
    let texts = [
        "{\"a\": [1, /* c */ {\"b\": null,},], // d\n}",
        "{\"a\": [1 2]}",
        "{\"a\": [1,,]}",
        "{\"a\": 1\n\"b\": 2}",
        "{\"a\" 1}",
        "{a: 1}",
        "{\"a\": hush}",
        "{\"a\": \"hush\\q\"}",
        "{\"a\":",
        "{\"é\": [1",
        "{} {}",
    ];
    check_values(
        "a.json",
        &texts,
        expect![[r#"
            {"a":[1,{"b":null}]}
            [syntax] not valid JSON: expected comma (from a.json:1:10)
            [syntax] not valid JSON: unexpected comma (from a.json:1:10)
            [syntax] not valid JSON: expected comma (from a.json:2:1)
            [syntax] not valid JSON: expected colon after the string or word in object property (from a.json:1:6)
            [syntax] not valid JSON: expected string for object property (from a.json:1:2)
            [syntax] not valid JSON: a word other than true, false and null needs double quotes (from a.json:1:7)
            [syntax] not valid JSON: a string is not closed, or has a bad escape (from a.json:1:12)
            [syntax] not valid JSON: expected value after colon in object property (from a.json:1:6)
            [syntax] not valid JSON: unterminated array (from a.json:1:7)
            [syntax] not valid JSON: text cannot contain more than one JSON value (from a.json:1:4)
        "#]],
    );
}

#[test]
fn yaml_scalars_follow_the_core_schema() {
    let texts = [
        "a: [0office, 0xford, 0x, -0x1, 1_000, 0b1, no, 1.2.3, 12:30, inf]",
        "a: [0x1F, 0o17, 010, +5, 1e3, .5, 5., True, ~]",
        "a: [0xde0b295669a9fd93d5f28d9ec85e40f4cb697bae, 18446744073709551616, 1e999, .inf]",
        "a: [1234567890123456789012345678901234567890123, 18446744073709551615]",
        "a: [!!int '5', !!float 1, !!float \"1.5\", !!bool 'true', !!null '', !!str 5, !!int five]",
        "a: {null: 1, ~: 2, true: 3, 1.0: 4}",
        "a: [! 12, ! true, !!timestamp 2001-12-14, ! [1], !!seq [], !<tag:yaml.org,2002:str> 1]",
        "a: {!!merge <<: {b: 1}, '<<': 2}",
    ];
    check_values(
        "a.yaml",
        &texts,
        expect![[r#"
        {"a":["0office","0xford","0x","-0x1","1_000","0b1","no","1.2.3","12:30","inf"]}
        {"a":[31,15,10,5,1000.0,0.5,5.0,true,null]}
        {"a":["0xde0b295669a9fd93d5f28d9ec85e40f4cb697bae","18446744073709551616","1e999",".inf"]}
        {"a":["1234567890123456789012345678901234567890123",18446744073709551615]}
        {"a":[5,1.0,1.5,true,null,"5","five"]}
        {"a":{"null":1,"~":2,"true":3,"1.0":4}}
        {"a":["12","true","2001-12-14",[1],[],"1"]}
        {"a":{"<<":2,"b":1}}
    "#]],
    );
}

#[test]
fn a_yaml_key_that_is_left_out_is_refused() {
    let texts = ["a:\n  b: 1\n  : 2", "a: {: 1}", "a: [: 1]", "a: {&b : 1}", "a: {'': 1, ~: 2}"];
    check_values(
        "a.yaml",
        &texts,
        expect![[r#"
        [syntax] not valid YAML: this entry has no key; write "" if the key is meant to be empty (from a.yaml:3:3)
        [syntax] not valid YAML: this entry has no key; write "" if the key is meant to be empty (from a.yaml:1:5)
        [syntax] not valid YAML: this entry has no key; write "" if the key is meant to be empty (from a.yaml:1:5)
        [syntax] not valid YAML: this entry has no key; write "" if the key is meant to be empty (from a.yaml:1:7)
        {"a":{"":1,"~":2}}
    "#]],
    );
}

#[test]
fn yaml_tags_of_other_programs_are_refused_in_any_style() {
    let texts = [
        "password: !vault |\n  hush",
        "password: !secret \"hush\"",
        "password: !!binary 'aGk='",
        "password: !hush",
        "port: !env >-\n  PORT\ndb: !include {host: h}",
        "!key 'port': 1",
        "!app\nport: 1",
        "<<: !base {port: 1}",
        "x-unread: !secret 'hush'\nport: 1",
    ];
    check_loads(
        &texts.map(|text| ("a.yaml", text)),
        expect![[r#"
        [syntax] password: not valid YAML: tags are not supported, since only another program knows what they mean; give the value itself, or quote a text that starts with ! (from a.yaml:1:11)
        [syntax] password: not valid YAML: tags are not supported, since only another program knows what they mean; give the value itself, or quote a text that starts with ! (from a.yaml:1:11)
        [syntax] password: not valid YAML: tags are not supported, since only another program knows what they mean; give the value itself, or quote a text that starts with ! (from a.yaml:1:11)
        [syntax] password: not valid YAML: tags are not supported, since only another program knows what they mean; give the value itself, or quote a text that starts with ! (from a.yaml:1:11)
        [syntax] port: not valid YAML: tags are not supported, since only another program knows what they mean; give the value itself, or quote a text that starts with ! (from a.yaml:1:7)
        [syntax] db: not valid YAML: tags are not supported, since only another program knows what they mean; give the value itself, or quote a text that starts with ! (from a.yaml:3:5)
        [syntax] not valid YAML: tags are not supported, since only another program knows what they mean; give the value itself, or quote a text that starts with ! (from a.yaml:1:1)
        [syntax] not valid YAML: tags are not supported, since only another program knows what they mean; give the value itself, or quote a text that starts with ! (from a.yaml:1:1)
        [syntax] not valid YAML: tags are not supported, since only another program knows what they mean; give the value itself, or quote a text that starts with ! (from a.yaml:1:5)
        Config { port: Some(1), password: None, db: None }
    "#]],
    );
    let shape = Spec::object().rest(Spec::any()).build().unwrap();
    let files = folder(&[("a.yaml", "a: [!secret 'hush']")]);
    assert!(Loader::for_shape(&shape).dir(files.path()).file("a.yaml").load().is_err());
    check_values(
        "a.yaml",
        &["a: {b: [!secret 'hush']}"],
        expect![[r#"
            [syntax] a: not valid YAML: tags are not supported, since only another program knows what they mean; give the value itself, or quote a text that starts with ! (from a.yaml:1:9)
        "#]],
    );
}

#[test]
fn pasted_text_is_named() {
    let files = [
        ("a.toml", "port\u{a0}= 1"),
        ("a.toml", "port = 1\npassword = “hush”"),
        ("a.toml", "```toml\nport = 1\n```"),
        ("a.json", "{\n“port”: 1}"),
        ("a.json", "{\"port\": 1,\u{200b}\n}"),
        ("a.json", "```json\n{}\n```"),
        ("a.json", "{}\n```"),
        ("a.yaml", "port:\u{a0}1"),
        ("a.yaml", "port:\u{a0}1\npassword: hush"),
        ("a.yaml", "port: 1\npassword:\u{a0}hush\ndb: ~"),
        ("a.yaml", "db:\n\u{a0}\u{a0}host: h"),
        ("a.yaml", "“port”: 1"),
        ("a.yaml", "port: “1”"),
        ("a.yaml", "```yaml\nport: 1\n```"),
        ("a.yaml", "db: {host: “it’s\u{a0}meant”}"),
    ];
    check_loads(
        &files,
        expect![[r#"
            [syntax] not valid TOML: invalid unquoted key, expected letters, numbers, `-`, `_`; line 1 has a no-break space (U+00A0); replace it with an ordinary blank (from a.toml:1:5)
            [syntax] not valid TOML: string values must be quoted, expected literal string; line 2 has a curly quote; replace it with a straight one (from a.toml:2:12)
            [syntax] not valid TOML: key with no value, expected `=`; line 1 has a Markdown fence (```); delete that line (from a.toml:1:8)
            [syntax] not valid JSON: unexpected token; line 2 has a curly quote; replace it with a straight one (from a.json:2:1)
            [syntax] not valid JSON: unexpected token; line 1 has an invisible zero-width space; delete it (from a.json:1:12)
            [syntax] not valid JSON: unexpected token; line 1 has a Markdown fence (```); delete that line (from a.json:1:1)
            [syntax] not valid JSON: unexpected token; line 2 has a Markdown fence (```); delete that line (from a.json:2:1)
            [syntax] not valid YAML: expected a key, a colon and a blank; line 1 has a no-break space (U+00A0); replace it with an ordinary blank (from a.yaml:1:1)
            [syntax] not valid YAML: mapping values are not allowed in this context; line 1 has a no-break space (U+00A0); replace it with an ordinary blank (from a.yaml:2:9)
            [syntax] not valid YAML: simple key expected ':'; line 2 has a no-break space (U+00A0); replace it with an ordinary blank (from a.yaml:2:1)
            [unknown_key]   host: unknown key; it has a no-break space (U+00A0); replace it with an ordinary blank (from a.yaml:2:1)
            [unknown_key] “port”: unknown key; it has a curly quote; replace it with a straight one (from a.yaml:1:1)
            [invalid_value] port: "“1”" has a curly quote; remove it (from a.yaml:1:7)
            [syntax] not valid YAML: this character cannot stand here; quote the value; line 1 has a Markdown fence (```); delete that line (from a.yaml:1:1)
            Config { port: None, password: None, db: Some(Database { host: "“it’s\u{a0}meant”" }) }
        "#]],
    );
}

#[test]
fn words_that_other_languages_leave_unquoted() {
    let texts = ["NaN", "Infinity", "-Infinity", "True", "localhost", "'a'"];
    let texts = texts.map(|value| format!(r#"{{"a": {value}}}"#));
    check_values(
        "a.json",
        &texts.each_ref().map(String::as_str),
        expect![[r#"
        [syntax] not valid JSON: this is no number; quote the value if it is text (from a.json:1:7)
        [syntax] not valid JSON: this is no number; quote the value if it is text (from a.json:1:7)
        [syntax] not valid JSON: infinity and NaN are not allowed (from a.json:1:7)
        [syntax] not valid JSON: a word other than true, false and null needs double quotes (from a.json:1:7)
        [syntax] not valid JSON: a word other than true, false and null needs double quotes (from a.json:1:7)
        [syntax] not valid JSON: single-quoted strings are not allowed (from a.json:1:7)
    "#]],
    );
    check_values(
        "a.toml",
        &["a = b\""],
        expect![[r#"
        [syntax] not valid TOML: missing opening quote, expected `"` (from a.toml:1:5)
    "#]],
    );
}
