//! `expand_files`.

use super::{Plain, Root};
use confshape::{Code, Format, Schema, Secret};
use expect_test::expect;
use std::collections::BTreeMap;

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", dotenv, expand_files, unknown_env = "deny")]
struct Config {
    text: Option<String>,
    port: Option<u16>,
    list: Vec<String>,
    map: BTreeMap<String, String>,
    password: Option<Secret<String>>,
    #[schema(serde)]
    retry: Option<Retry>,
}

#[derive(serde::Deserialize, Debug, PartialEq)]
struct Retry {
    times: u8,
    note: Option<String>,
}

fn loader(root: &Root, line: &str, yaml: &str) -> confshape::Loader<Config> {
    root.loader(line).text("app.yaml", yaml.to_owned(), Format::Yaml)
}

#[test]
fn the_forms_are_those_of_dotenv() {
    let root = Root::with(&[(".env", "FROM_FILE=dotenv\nSET=lower")]);
    let texts = [
        "${SET}/${FROM_FILE}",
        "${UNSET:-${SET}}, ${EMPTY:-a}, ${EMPTY-b}, ${SET:+c}",
        r"$SET pa$$word a\$b \n } $${SET}",
        "${UNSET}",
        "${UNSET:?see the runbook}",
        "${not a name}",
    ];
    let load = |text| {
        let outcome =
            confshape_tests::outcome(loader(&root, "SET=x EMPTY=", &format!("text: '{text}'")));
        outcome.split(", port:").next().unwrap().trim_end().to_owned() + "\n"
    };
    expect![[r#"
        Config { text: Some("x/dotenv")
        Config { text: Some("x, a, , c")
        Config { text: Some("$SET pa$$word a\\$b \\n } ${SET}")
        warning: text: the value expands an unset variable to nothing: UNSET (from app.yaml:1:7)
        Config { text: Some("")
        [expansion] text: the value needs a variable that is not set: UNSET: see the runbook (from app.yaml:1:7)
        [expansion] text: the value has a ${ that is not ${NAME} or ${NAME:-text}; write $${ to keep it as text (from app.yaml:1:7)
    "#]].assert_eq(&texts.map(load).concat());
}

#[test]
fn a_variable_cannot_change_the_structure() {
    let hostile = "a\"\nport: 1\n#', b: ${N}";
    let yaml = "text: ${V}\nlist: ['${V}']\nmap: {'${V}': '${V}'}";
    let config = loader(&Root::with(&[]), "N=1", yaml).env([("V", hostile)]).load().unwrap();
    assert_eq!((config.text.as_deref(), config.port), (Some(hostile), None));
    assert_eq!(config.list, [hostile]);
    assert_eq!(config.map, BTreeMap::from([("${V}".to_owned(), hostile.to_owned())]));
}

#[test]
fn the_field_reads_the_result_as_its_type() {
    let yaml = "port: ${APP_PORTS}\nretry:\n  times: ${N}\n  note: '${UNSET}'";
    expect![[r#"
        warning: retry: the value expands an unset variable to nothing: UNSET (from app.yaml:3:3)
        Config { text: None, port: Some(80), list: [], map: {}, password: None, retry: Some(Retry { times: 3, note: Some("") }) }
    "#]].assert_eq(&Root::with(&[]).outcome(loader(
        &Root::with(&[]),
        "APP_PORTS=80 N=3",
        yaml,
    )));
}

#[test]
fn a_mistake_matters_only_if_its_value_wins() {
    let loader = loader(&Root::with(&[]), "--port 1", "port: ${UNSET:?}");
    let (config, report) = loader.load_with_report().unwrap();
    assert_eq!((config.port, report.warnings()), (Some(1), &[][..]));
}

#[test]
fn secrets_stay_redacted() {
    let root = Root::with(&[]);
    let yaml = "text: pg://${APP_PASSWORD}@db\nlist: ['${APP_PASSWORD}']";
    let (config, report) = loader(&root, "APP_PASSWORD=hush", yaml).load_with_report().unwrap();
    assert_eq!(config.text.as_deref(), Some("pg://hush@db"));
    let (_, other) = loader(&root, "PW=hush", "password: ${PW}").load_with_report().unwrap();
    let error = loader(
        &root,
        "APP_PASSWORD=hush",
        "port: ${APP_PASSWORD}\nretry: {times: '${APP_PASSWORD}'}",
    )
    .load()
    .unwrap_err();
    assert_eq!(error.issues().len(), 2);
    let shown = format!("{report}{}{other}{error}", report.to_json());
    assert!(!shown.contains("hush"), "{shown}");
}

#[test]
fn expansion_has_limits() {
    let root = Root::with(&[]);
    let code = |yaml: String| {
        let loader = loader(&root, "", &yaml).env([("V", "x".repeat(1 << 20))]);
        loader.load().unwrap_err().issues()[0].code()
    };
    assert_eq!(code(format!("list: [{}]", "'${V}',".repeat(17))), Code::Limit);
    assert_eq!(code(format!("text: '{}{}'", "${U:-".repeat(65), "}".repeat(65))), Code::Limit);
}

#[test]
fn it_is_off_unless_asked_for() {
    let loader = || Plain::loader().env([("V", "x")]).text("t", "a = '${V}'", Format::Toml);
    assert_eq!(loader().load().unwrap().a.unwrap(), "${V}");
    assert_eq!(loader().expand_files().load().unwrap().a.unwrap(), "x");
}

#[test]
fn a_value_that_is_a_variable_without_braces_draws_a_warning() {
    #[derive(Schema, Debug)]
    #[schema(expand_files)]
    struct Config {
        texts: Vec<String>,
    }

    let file = "texts = ['$URL', '$UNSET', '$URL/a', '${URL:+$}URL']";
    let loader = Config::loader().env([("URL", "u")]).text("a.toml", file, confshape::Format::Toml);
    expect![[r#"
        warning: texts[0]: a $ without braces is kept as written; write ${URL} to expand URL, or ${URL:+$}URL to keep the text (from a.toml:1:10)
        Config { texts: ["$URL", "$UNSET", "$URL/a", "$URL"] }
    "#]].assert_eq(&confshape_tests::outcome(loader));
}
