//! TOML, JSON and YAML, in the several ways that each can be written.

use super::{Writer, camel_case, one_in, pick, values::Value};
use crate::{
    case::{Call, FOLDER, Source},
    programs::{Habit, Setting},
};
use fastrand::Rng;

/// A document whose values are already written in its format.
enum Tree {
    Written(String),
    Table(Vec<(String, Tree)>),
    Tables(Vec<Tree>),
}

impl Writer<'_> {
    pub(super) fn document(&mut self, settings: &[Setting]) {
        let mut root = Tree::Table(Vec::new());
        let spell = pick(self.random, SPELLINGS);
        for &(path, kind) in settings {
            let value = kind.draw(self.random);
            let text = match self.source {
                _ if self.has(Habit::Expansion) && self.random.bool() => self.placeholder(&value),
                Source::Toml => toml(&value, self.random),
                Source::Yaml => yaml(&value, true, self.random),
                _ => json(&value, self.random),
            };
            let keys: Vec<_> = match one_in(self.random, 12) {
                true => vec![spell(path)],
                false => path.split('.').map(spell).collect(),
            };
            self.note((path, kind), &keys.join("/"), &text);
            root.insert(&keys, text);
        }
        if self.has(Habit::ProfileTables) {
            let name = pick(self.random, &["default", "default", "dev", "DEV", "global", "other"]);
            root = Tree::Table(vec![(name.to_owned(), root)]);
            self.choose_profile();
        }
        let (extension, text) = match self.source {
            Source::Toml => ("toml", toml_table(&root, "", self.random)),
            Source::Yaml => (pick(self.random, &["yaml", "yml"]), yaml_file(&root, self.random)),
            Source::Json => match json_tree(&root) {
                text if one_in(self.random, 4) => ("jsonc", format!("// why\n{text} /* end */\n")),
                text => ("json", text + "\n"),
            },
            _ => return self.case.calls.push(Call::Data(json_tree(&root))),
        };
        if self.has(Habit::Discovery) && !one_in(self.random, 4) {
            return self.leave_to_be_found(extension, &text);
        }
        let name = format!("{}app.{extension}", if self.number > 0 { "conf/" } else { "" });
        self.save(&name, &text);
        match self.random.u8(..if self.is_process() { 5 } else { 12 }) {
            // Only a `config_file` field's default finds it.
            0 => {}
            1 | 2 => self.case.args.extend(["--config".into(), name.into()]),
            3 | 4 => self.case.variables.push(("APP_CONFIG".to_owned(), name.into())),
            5 | 6 => self.case.calls.push(Call::OptionalFile(name)),
            _ => self.case.calls.push(Call::File(name)),
        }
    }

    fn leave_to_be_found(&mut self, extension: &str, text: &str) {
        #[rustfmt::skip]
        const STEMS: &[&str] = &[
            "system/confshape-compat/config", "user/confshape-compat/config", "user/confshape-compat/config.d/10-a",
            "user/confshape-compat/config.d/20-b", "confshape-compat", ".confshape-compat", "profiles/dev",
        ];
        let name = format!("{}.{extension}", pick(self.random, STEMS));
        self.save(&name, text);
        self.set_once("XDG_CONFIG_DIRS", &format!("{FOLDER}/system"));
        self.set_once("XDG_CONFIG_HOME", &format!("{FOLDER}/user"));
        self.choose_profile();
    }

    fn choose_profile(&mut self) {
        if !one_in(self.random, 4) {
            self.set_once("APP_ENV", "dev");
        }
    }

    /// A string that expands to the value.
    fn placeholder(&mut self, value: &Value) -> String {
        let text = super::flat::joined(value);
        let name = format!("OUTER{}", self.case.variables.len());
        let written = match self.random.u8(..8) {
            0 | 1 => format!("${{UNSET:-{text}}}"),
            2 => pick(self.random, &["${UNSET}", "$${A}", "$A", "${1}", "${UNSET:+x}"]).to_owned(),
            3 => format!("1${{{name}}}"),
            _ => format!("${{{name}}}"),
        };
        self.set_once(&name, &text);
        quoted(&written)
    }

    fn set_once(&mut self, name: &str, text: &str) {
        if self.case.variables.iter().all(|(known, _)| known != name) {
            self.case.variables.push((name.to_owned(), text.into()));
        }
    }
}

const SPELLINGS: &[fn(&str) -> String] =
    &[str::to_owned, str::to_owned, str::to_owned, str::to_uppercase, camel_case, |key| {
        key.replace('_', "-")
    }];

impl Tree {
    fn insert(&mut self, keys: &[String], text: String) {
        let [key, rest @ ..] = keys else { return *self = Tree::Written(text) };
        let empty = || match rest {
            [next, _, ..] if next == "0" || next == "1" => Tree::Tables(Vec::new()),
            _ => Tree::Table(Vec::new()),
        };
        match self {
            Tree::Written(_) => {}
            Tree::Tables(items) => {
                if items.is_empty() || key != "0" {
                    items.push(empty());
                }
                items.last_mut().expect("an item").insert(rest, text);
            }
            Tree::Table(entries) => {
                let at = entries.iter().position(|(known, _)| known == key).unwrap_or_else(|| {
                    entries.push((key.clone(), empty()));
                    entries.len() - 1
                });
                entries[at].1.insert(rest, text);
            }
        }
    }
}

pub fn json(value: &Value, random: &mut Rng) -> String {
    let is_bare = |text: &str| {
        serde_json::from_str::<serde_json::Value>(text).is_ok() && !text.starts_with(['{', '"'])
    };
    match value {
        Value::Null => "null".to_owned(),
        Value::Single(text) if is_bare(text) && !one_in(random, 4) => (*text).to_owned(),
        Value::Single(text) => quoted(text),
        Value::List(items) => listed("[]", items.iter().map(|item| json(item, random))),
        Value::Map(entries) => listed(
            "{}",
            entries.iter().map(|(key, item)| format!("{}: {}", quoted(key), json(item, random))),
        ),
    }
}

fn json_tree(tree: &Tree) -> String {
    match tree {
        Tree::Written(text) => text.clone(),
        Tree::Tables(items) => listed("[]", items.iter().map(json_tree)),
        Tree::Table(entries) => listed(
            "{}",
            entries.iter().map(|(key, item)| format!("{}: {}", quoted(key), json_tree(item))),
        ),
    }
}

pub fn toml(value: &Value, random: &mut Rng) -> String {
    let is_bare = |text: &str| {
        let digits = text.trim_start_matches(['+', '-']);
        let is_number = digits.starts_with(|first: char| first.is_ascii_digit())
            && digits.chars().all(|letter| "0123456789_.:+-efxobTZ".contains(letter))
            && digits.matches('.').count() < 2;
        is_number || ["true", "false", "inf", "1_0s"].contains(&text)
    };
    match value {
        Value::Null => "\"\"".to_owned(),
        Value::Single(text) if is_bare(text) && !one_in(random, 4) => (*text).to_owned(),
        Value::Single(text) => match random.u8(..8) {
            0 | 1 if !text.contains(['\'', '\n']) => format!("'{text}'"),
            2 => format!("'''\n{text}'''"),
            _ => quoted(text),
        },
        Value::List(items) => listed("[]", items.iter().map(|item| toml(item, random))),
        Value::Map(entries) => listed(
            "{}",
            entries.iter().map(|(key, item)| format!("{} = {}", toml_key(key), toml(item, random))),
        ),
    }
}

fn toml_table(table: &Tree, header: &str, random: &mut Rng) -> String {
    let Tree::Table(entries) = table else { return String::new() };
    let (mut values, mut tables) = (String::new(), String::new());
    for (key, item) in entries {
        let (key, path) = (toml_key(key), format!("{header}{}", toml_key(key)));
        let inside = format!("{path}.");
        match (item, random.u8(..4)) {
            (Tree::Table(_), 0 | 1) => {
                tables += &format!("\n[{path}]\n{}", toml_table(item, &inside, random));
            }
            (Tree::Table(inner), 2) => {
                for (name, item) in inner {
                    values += &format!("{key}.{} = {}\n", toml_key(name), toml_inline(item));
                }
            }
            (Tree::Tables(items), 0..3) => {
                for item in items {
                    tables += &format!("[[{path}]]\n{}", toml_table(item, &inside, random));
                }
            }
            (_, 0) => values += &format!("{key}={} # why\n", toml_inline(item)),
            _ => values += &format!("{key} = {}\n", toml_inline(item)),
        }
    }
    values + &tables
}

fn toml_inline(tree: &Tree) -> String {
    match tree {
        Tree::Written(text) => text.clone(),
        Tree::Tables(items) => listed("[]", items.iter().map(toml_inline)),
        Tree::Table(entries) => listed(
            "{}",
            entries.iter().map(|(key, item)| format!("{} = {}", toml_key(key), toml_inline(item))),
        ),
    }
}

fn toml_key(key: &str) -> String {
    if key.contains(['.', ' ']) { quoted(key) } else { key.to_owned() }
}

/// Lines after the first are indented from the key.
fn yaml(value: &Value, is_block: bool, random: &mut Rng) -> String {
    #[rustfmt::skip]
    const TAGS: &[&str] = &[
        "!!str ", "!!str ", "!!int ", "!!int ", "!!float ", "!!bool ", "!!null ", "!vault ",
        "!secret ", "!!binary ", "!!timestamp ", "! ", "&name ",
    ];
    let is_block = is_block && random.bool();
    match value {
        Value::Null => pick(random, &["null", "~", ""]).to_owned(),
        Value::Single(text) => {
            let tag = if one_in(random, 10) { pick(random, TAGS) } else { "" };
            let is_plain = !text.contains(['\n', '*', '`', '[', '!']) && !text.contains(": ");
            match random.u8(..8) {
                0 => format!("{tag}'{}'", text.replace('\'', "''")),
                1 | 2 if is_block => {
                    let style = pick(random, &["|", "|-", ">-"]);
                    format!("{tag}{style}\n  {}", text.replace('\n', "\n  "))
                }
                3.. if is_plain => format!("{tag}{text}"),
                _ => format!("{tag}{}", quoted(text)),
            }
        }
        Value::List(items) if is_block => {
            items.iter().map(|item| format!("\n  - {}", yaml(item, false, random))).collect()
        }
        Value::List(items) => listed("[]", items.iter().map(|item| yaml(item, false, random))),
        Value::Map(entries) => {
            let entries =
                entries.iter().map(|(key, item)| format!("{key}: {}", yaml(item, false, random)));
            match is_block {
                true => entries.map(|entry| format!("\n  {entry}")).collect(),
                false => listed("{}", entries),
            }
        }
    }
}

fn yaml_file(root: &Tree, random: &mut Rng) -> String {
    let body = yaml_tree(root);
    match random.u8(..12) {
        0 => format!("---{body}\n...\n"),
        1 => format!("x-base: &base{}\n<<: *base\n", indented(&body)),
        2 => format!("x-none: &none {{}}\n<<: [*none]{body}\n---\n"),
        _ => format!("# why{body}\n"),
    }
}

fn yaml_tree(tree: &Tree) -> String {
    let below = |item: &Tree| match item {
        Tree::Written(text) => format!(" {text}"),
        _ => indented(&yaml_tree(item)),
    };
    match tree {
        Tree::Written(text) => text.clone(),
        Tree::Tables(items) => items.iter().map(|item| format!("\n-{}", below(item))).collect(),
        Tree::Table(entries) => {
            entries.iter().map(|(key, item)| format!("\n{key}:{}", below(item))).collect()
        }
    }
}

fn indented(lines: &str) -> String {
    lines.replace('\n', "\n  ")
}

/// JSON's strings are also TOML's and YAML's.
fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

fn listed(brackets: &str, items: impl Iterator<Item = String>) -> String {
    let (open, close) = brackets.split_at(1);
    format!("{open}{}{close}", items.collect::<Vec<_>>().join(", "))
}
