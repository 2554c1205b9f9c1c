//! The sources whose values are single texts: words, variables, .env files and mounts.

use super::{
    Writer, camel_case, documents, one_in, pick,
    values::{Kind, Value},
};
use crate::{
    case::{Call, Case, Source, Target},
    programs::{Habit, Setting},
};
use fastrand::Rng;
use std::{ffi::OsString, os::unix::ffi::OsStringExt};

/// Words that no shape goes with.
pub fn words(target: Target, random: &mut Rng) -> Case {
    #[rustfmt::skip]
    const WORDS: &[&str] = &[
        "-a", "--all", "-v", "-av", "-n", "-nx", "-n=x", "-an", "--name", "--name=x", "--name=",
        "--at", "--all=no", "--no-all", "-p80", "--port", "-d", "-a-", "--=a=b", "--", "-", "", "-5",
        "-é", "run", "push", "x", "x", "y", "1", "2",
    ];
    let args = (0..random.u8(..7)).map(|_| pick(random, WORDS).into()).collect();
    Case { args, ..Case::new(target) }
}

pub fn dotenv_text(random: &mut Rng) -> Case {
    let mut case = Case::new(Target::DotenvText);
    let mut writer = Writer { case: &mut case, random, source: Source::Dotenv, number: 0 };
    let text = writer.dotenv_lines(&[("a", Kind::Text), ("b", Kind::Path), ("a", Kind::Any)]);
    case.files.push((".env".to_owned(), text.into()));
    case
}

impl Writer<'_> {
    pub(super) fn args(&mut self, settings: &[Setting]) {
        for &(path, kind) in settings {
            let flag = format!("--{}", path.replace(['.', '_'], "-"));
            if matches!(kind, Kind::Hidden(_)) && self.random.bool() {
                let file = self.secret_file((path, kind), &format!("{flag}-file"));
                self.case.args.extend([format!("{flag}-file").into(), file.into()]);
                continue;
            }
            let texts = match (kind.exposed(), kind.draw(self.random)) {
                (Kind::Json(_), value) => vec![documents::json(&value, self.random)],
                (_, Value::List(items)) => items.iter().map(joined).collect(),
                (_, Value::Map(entries)) => entries.iter().map(pair).collect(),
                (_, value) => vec![joined(&value)],
            };
            for text in texts {
                self.note((path, kind), &flag, &text);
                let value = OsString::from_vec(self.bytes(kind, &text));
                if kind == Kind::Bool || self.random.bool() {
                    self.case.args.push([flag.clone().into(), value].join("=".as_ref()));
                } else {
                    self.case.args.extend([flag.clone().into(), value]);
                }
            }
        }
    }

    pub(super) fn variables(&mut self, settings: &[Setting]) {
        for &(path, kind) in settings {
            let name = self.variable_name(path);
            let is_secret = matches!(kind, Kind::Hidden(_));
            if self.source == Source::SecretFile && (is_secret || one_in(self.random, 20)) {
                let name = format!("{name}_FILE");
                let file = self.secret_file((path, kind), &name);
                self.case.variables.push((name, file.into()));
            } else {
                let (text, source) = (self.text(kind), self.source);
                self.source = Source::Variable;
                self.note((path, kind), &name, &text);
                self.source = source;
                let value = OsString::from_vec(self.bytes(kind, &text));
                self.case.variables.push((name, value));
            }
        }
    }

    pub(super) fn mount(&mut self, settings: &[Setting]) {
        let folder = format!("mount{}", self.number);
        let is_volume = self.random.bool();
        for &(path, kind) in settings {
            let name = match self.random.u8(..10) {
                0..3 => self.variable_name(path),
                3..6 => path.to_owned(),
                6 => path.replace('.', "_"),
                7 => path.replace(['.', '_'], "-"),
                8 => camel_case(path),
                _ => path.replace('.', "/"),
            };
            let content = self.file_content((path, kind), &name);
            if !is_volume {
                self.add_new_file(format!("{folder}/{name}"), content);
                continue;
            }
            self.add_new_file(format!("{folder}/..2030/{name}"), content);
            let top = name.split('/').next().unwrap_or_default();
            self.case.links.push((format!("{folder}/{top}"), format!("..data/{top}")));
            self.case.links.push((format!("{folder}/..data"), "..2030".to_owned()));
        }
        self.case.links.sort();
        self.case.links.dedup();
        self.case.calls.push(Call::ValuesDir(folder));
    }

    pub(super) fn dotenv(&mut self, settings: &[Setting]) {
        let text = self.dotenv_lines(settings);
        let is_named = self.number > 0 && !self.is_process();
        let name = match (self.source, is_named) {
            (Source::Dotenv, false) => ".env",
            (Source::Dotenv, true) => "local.env",
            (_, false) => ".env.dev.defaults",
            (_, true) => "dev.env",
        };
        self.save(name, &text);
        match self.source {
            Source::Dotenv if is_named && self.case.files.iter().any(|file| file.0 == ".env") => {
                self.case.calls.extend([".env", name].map(|name| Call::Dotenv(name.to_owned())));
            }
            Source::Dotenv if is_named => self.case.calls.push(Call::Dotenv(name.to_owned())),
            Source::Dotenv => {}
            _ if is_named => self
                .case
                .calls
                .extend([Call::Profile("dev"), Call::ProfileDotenv("dev", name.to_owned())]),
            _ => self.case.variables.push(("APP_ENV".to_owned(), "dev".into())),
        }
    }

    fn dotenv_lines(&mut self, settings: &[Setting]) -> String {
        #[rustfmt::skip]
        const OTHER_LINES: &[&str] = &[
            "", "# a comment", "  # it's indented", "other-tool.key=1", "BARE", "B=one", "B=",
            "C=\"two\nlines\"", "C=${B:?why}", "C=${", "; a comment", "C='open", "C=a \\\n  b", "```",
        ];
        let mut lines = String::new();
        for &(path, kind) in settings {
            if one_in(self.random, 4) {
                lines = lines + pick(self.random, OTHER_LINES) + "\n";
            }
            let (name, text) = (self.variable_name(path), self.text(kind));
            let escaped = text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n");
            let written = match self.random.u8(..32) {
                0..4 => format!("'{text}'"),
                4..8 => format!("\"{escaped}\""),
                8 | 9 => format!("\"{text}\""),
                10 => format!("`{text}`"),
                11 => format!("{text} # why"),
                12 => format!("${{B:-{text}}}"),
                13 => format!("\"${{B+{text}}}\""),
                14 | 15 => {
                    lines += &format!("EARLIER='{text}'\n");
                    "${EARLIER}".to_owned()
                }
                16 => {
                    pick(self.random, &["'it\\'s'", "'it'\\''s'", "'x';", "'a\\'", "a \\"]).into()
                }
                _ => text.clone(),
            };
            // An expansion hides the text, which is what the setting reads.
            self.note((path, kind), &name, if written.contains("${") { &text } else { &written });
            let start = pick(self.random, &["", "", "", "", "export ", "  "]);
            let equals = pick(self.random, &["=", "=", "=", "=", "=", " = ", ": "]);
            lines += &format!("{start}{name}{equals}{written}\n");
        }
        lines
    }

    fn variable_name(&mut self, path: &str) -> String {
        match self.random.u8(..40) {
            0 => format!("APP_{}", path.replace('.', "__").to_uppercase()),
            1 => format!("app_{}", path.replace('.', "_")),
            2 => path.replace('.', "_").to_uppercase(),
            _ if self.has(Habit::Separator) => {
                format!("APP_{}", path.replace('.', "__").to_uppercase())
            }
            _ => format!("APP_{}", path.replace(['.', '-'], "_").to_uppercase()),
        }
    }

    /// A value as one text.
    fn text(&mut self, kind: Kind) -> String {
        let value = kind.draw(self.random);
        match (kind.exposed(), &value, self.random.u8(..12)) {
            (Kind::Json(_), _, _) | (_, Value::List(_) | Value::Map(_), 0) => {
                documents::json(&value, self.random)
            }
            (_, Value::List(_) | Value::Map(_), 1) => documents::toml(&value, self.random),
            (_, Value::List(_), 2) => joined(&value).replace(',', " , "),
            (_, Value::List(_), 3) => joined(&value).replace(',', ":"),
            (_, Value::List(_), 4) => joined(&value) + ",",
            _ => joined(&value),
        }
    }

    fn bytes(&mut self, kind: Kind, text: &str) -> Vec<u8> {
        match kind.exposed() {
            Kind::Bytes if one_in(self.random, 3) => [text.as_bytes(), b"\xff"].concat(),
            _ => text.into(),
        }
    }

    fn secret_file(&mut self, setting: Setting, named_by: &str) -> String {
        let name = format!("secret{}", self.case.files.len());
        let source = std::mem::replace(&mut self.source, Source::SecretFile);
        let content = self.file_content(setting, named_by);
        self.source = source;
        self.case.files.push((name.clone(), content));
        name
    }

    fn file_content(&mut self, (path, kind): Setting, name: &str) -> Vec<u8> {
        let text = self.text(kind) + pick(self.random, &["", "", "\n", "\n", "\r\n", "\n\n"]);
        let marked = format!("\u{feff}{text}");
        let (text, bytes) = match self.random.u8(..16) {
            0 => (&marked, marked.clone().into_bytes()),
            1 => (&marked, marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            _ => (&text, self.bytes(kind, &text)),
        };
        self.note((path, kind), name, text);
        bytes
    }

    /// Adds a file, unless another is in its way.
    fn add_new_file(&mut self, name: String, content: Vec<u8>) {
        let is_inside = |a: &str, b: &str| std::path::Path::new(a).starts_with(b);
        if !self.case.files.iter().any(|(old, _)| is_inside(old, &name) || is_inside(&name, old)) {
            self.case.files.push((name, content));
        }
    }
}

pub fn joined(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::Single(text) => (*text).to_owned(),
        Value::List(items) => items.iter().map(joined).collect::<Vec<_>>().join(","),
        Value::Map(entries) => entries.iter().map(pair).collect::<Vec<_>>().join(","),
    }
}

fn pair((key, value): &(&str, Value)) -> String {
    format!("{key}={}", joined(value))
}
