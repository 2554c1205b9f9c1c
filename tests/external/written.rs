//! Written files and templates, as sh, Docker Compose and PyYAML read them.

use crate::stdout;
use confshape::{Artifact, Format, Report, Schema};
use confshape_tests::{awkward::Odd, folder, jumble};
use serde_json::{Value, json};
use std::{collections::BTreeMap, env, fs, path::Path, process::Command};

#[derive(Schema, Debug, PartialEq)]
#[schema(env_prefix = "APP_")]
struct Texts {
    items: Vec<Item>,
}

#[derive(Schema, Debug, PartialEq)]
struct Item {
    text: String,
}

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", " ", "'", "\"", "\\", "$", "`touch hacked`", "$(touch hacked)", "${HOME}", "#", "\n", "\t", ";", "~", "!",
    "*", "é", "n", "=", "C:",
];

fn texts() -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(20);
    let drawn = (0..500).map(|_| jumble(&mut random, PIECES, 4)).filter(|text| !text.is_empty());
    drawn.chain(["it's `id`".to_owned()]).collect()
}

fn report<T: confshape::BlockingSchema>(data: &Value) -> (T, Report) {
    T::loader().text("given", data.to_string(), Format::Json).load_with_report().unwrap()
}

/// A folder with the texts as a .env file, which loads back.
fn written_dotenv(texts: &[String]) -> tempfile::TempDir {
    let items = Vec::from_iter(texts.iter().map(|text| json!({"text": text})));
    let (value, report) = report::<Texts>(&json!({"items": items}));
    let home = folder(&[("app.env", report.to_env())]);
    assert_eq!(Texts::loader().dotenv(home.path().join("app.env")).load().unwrap(), value);
    home
}

/// The variables of a shell that has sourced app.env.
fn sourced(shell: &str, home: &Path) -> BTreeMap<String, String> {
    let script = "set -a; . ./app.env; env -0";
    let printed = stdout(Command::new(shell).args(["-c", script]).current_dir(home), "");
    assert!(!home.join("hacked").exists(), "{shell} ran a value");
    let pairs = printed.split('\0').filter_map(|pair| pair.split_once('='));
    pairs.map(|(name, text)| (name.to_owned(), text.to_owned())).collect()
}

#[test]
fn shells_read_each_value_as_text() {
    let texts = texts();
    let home = written_dotenv(&texts);
    for shell in ["sh", "bash"] {
        let variables = sourced(shell, home.path());
        for (index, text) in texts.iter().enumerate() {
            assert_eq!(&variables[&format!("APP_ITEMS_{index}_TEXT")], text, "in {shell}");
        }
    }
}

#[test]
fn shells_read_the_defaults_of_a_template_as_text() {
    let template = Odd::shape().generate(Artifact::Env);
    let home = folder(&[("app.env", &template)]);
    assert!(!sourced("sh", home.path()).contains_key("ODD_TEXT"));

    let lines = template.lines().map(|line| line.strip_prefix("# ").unwrap_or(line));
    fs::write(home.path().join("app.env"), Vec::from_iter(lines).join("\n")).unwrap();
    assert_eq!(sourced("sh", home.path())["ODD_TEXT"], Odd::loader().load().unwrap().text);
}

#[test]
fn compose_reads_what_sh_reads() {
    // Only double quotes can hold such a `'` or `\` for both, and there only sh needs a backtick escaped.
    let has_no_common_spelling = |text: &String| {
        let backslashes = text.len() - text.trim_end_matches('\\').len();
        text.contains('`') && (text.contains('\'') || backslashes % 2 == 1)
    };
    let mut texts = texts();
    texts.retain(|text| !has_no_common_spelling(text));
    let home = written_dotenv(&texts);
    let project = "{name: app, services: {app: {image: app, env_file: app.env}}}";
    fs::write(home.path().join("compose.yaml"), project).unwrap();

    let mut compose = Command::new("docker-compose");
    let printed = stdout(compose.args(["config", "--format", "json"]).current_dir(home.path()), "");
    let project: Value = serde_json::from_str(&printed).unwrap();
    for (index, text) in texts.iter().enumerate() {
        let read = &project["services"]["app"]["environment"][format!("APP_ITEMS_{index}_TEXT")];
        // Compose prints a project file, in which `$` is doubled.
        assert_eq!(read, &json!(text.replace('$', "$$")));
    }
}

#[test]
fn yaml_reads_the_same_in_version_1_1() {
    #[derive(Schema)]
    #[expect(dead_code, reason = "it is read back by PyYAML")]
    struct Config {
        on: bool,
        no: String,
        words: BTreeMap<String, String>,
        numbers: Vec<f64>,
        #[schema(serde)]
        any: Value,
    }

    #[rustfmt::skip]
    let words = [
        "on", "Off", "YES", "n", "y", "null", "~", "1:30", "0o17", "017", "1_000", "2030-01-31", "<<", "=", "1e3", ".inf",
        "a\u{85}b", "a\u{2028}b",
    ];
    let data = json!({
        "on": true,
        "no": "no",
        "words": BTreeMap::from(words.map(|word| (word, word))),
        "numbers": [1e-5, 1e21, 2.5e-9, -0.5],
        "any": {"off": [{"yes": 1e-7}, {"n": [1e30]}]},
    });
    let yaml = report::<Config>(&data).1.to_yaml();
    let script = "import json, sys, yaml; json.dump(yaml.safe_load(sys.stdin.buffer), sys.stdout)";
    let python = env::var("PYTHON").unwrap_or("python3".to_owned());
    let read = stdout(Command::new(python).args(["-c", script]), &yaml);
    assert_eq!(serde_json::from_str::<Value>(&read).unwrap(), data, "{yaml}");
}
