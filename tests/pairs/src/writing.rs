//! An input as words, variables and files.

use super::{
    definition::{Definition, Form, Place, Source},
    input::{Given, Input, Setting, Way},
    program::Calls,
};
use confshape::Format;
use serde_json::{Value, json};
use std::{collections::BTreeMap, fmt, fs, path::Path};

#[derive(Default)]
pub struct Written {
    pub calls: Calls,
    pub files: BTreeMap<String, String>,
    /// The flag, variable or key of each given value.
    pub names: Vec<String>,
}

struct Writer<'w> {
    definition: &'w Definition,
    input: &'w Input,
    written: Written,
    documents: BTreeMap<Source, Value>,
    operands: Vec<String>,
}

pub fn write(definition: &Definition, input: &Input, dir: &Path) -> Written {
    let written = Written { calls: bare_calls(definition, dir), ..Written::default() };
    let mut writer =
        Writer { definition, input, written, documents: BTreeMap::new(), operands: Vec::new() };
    for given in &input.given {
        let name = match given.source {
            Source::Flag => writer.words(given),
            Source::Assignment => writer.assignment(given),
            source if source.is_document() => writer.key(given),
            _ => writer.variable(given),
        };
        writer.written.names.push(name);
        if given.says(definition, &["config_file"]) {
            let touched = ["", "!", "!!"].map(|end| given.mark(definition) + end + ".yaml");
            writer.written.files.extend(touched.map(|name| (name, "\n".to_owned())));
        }
    }
    writer.finish()
}

/// What every load of the definition gets.
pub fn bare_calls(definition: &Definition, dir: &Path) -> Calls {
    let command = (definition.place == Place::Command).then(|| "db".to_owned());
    Calls { dir: dir.to_owned(), args: Vec::from_iter(command), ..Calls::default() }
}

impl Written {
    /// Makes the folder hold these files and no others.
    pub fn save(&self) {
        for entry in fs::read_dir(&self.calls.dir).unwrap() {
            let path = entry.unwrap().path();
            fs::remove_file(&path).or_else(|_| fs::remove_dir_all(&path)).unwrap();
        }
        for (name, text) in &self.files {
            let path = self.calls.dir.join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
    }
}

impl Writer<'_> {
    /// The names from the program down to the record.
    fn holder(&self, given: &Given) -> Vec<String> {
        let definition = self.definition;
        let is_old = definition.holder_has("deprecated_alias")
            && (self.input.style / 3 + given.source as usize) % 3 == 0;
        let db = if is_old { "old_db" } else { "db" }.to_owned();
        match definition.place {
            _ if given.setting == Setting::Password => Vec::new(),
            Place::Root | Place::Flattened => Vec::new(),
            Place::Command if given.source == Source::Flag => Vec::new(),
            Place::Command if given.says(definition, &["shared"]) && !given.fills_holder() => {
                Vec::new()
            }
            Place::List | Place::SerdeList => vec![db, given.element.to_string()],
            Place::Map => vec![db, ["one", "two"][given.element].to_owned()],
            _ => vec![db],
        }
    }

    /// One of the setting's own names.
    fn name(&self, given: &Given) -> String {
        let definition = self.definition;
        let mut names = vec![match given.setting {
            Setting::Main if definition.has("rename") => "new_name",
            Setting::Main => "main_value",
            Setting::Code => "main_value_code",
            Setting::Other => "other",
            Setting::Third => "third",
            Setting::Password => "db_password",
        }];
        let aliases =
            [("alias", "also"), ("hidden_alias", "unlisted"), ("deprecated_alias", "former")];
        names.extend(aliases.iter().filter(|it| given.says(definition, &[it.0])).map(|it| it.1));
        if given.setting == Setting::Main && definition.has("moved") {
            names.push("former_value");
        }
        let mut name = names[given.style % names.len()].to_owned();
        let is_key = given.source.is_document() || given.fills_holder();
        if is_key && definition.has("rename_all") && given.setting != Setting::Password {
            name = name.replace("_v", "V").replace("_c", "C").replace("_n", "N");
        }
        name
    }

    fn tag(&self, given: &Given) -> Option<&'static str> {
        let is_tagged =
            self.definition.place == Place::Tagged && given.setting != Setting::Password;
        is_tagged.then(|| if self.definition.has("tag") { "type" } else { "kind" })
    }

    /// The value as data, around a single value that is written in this way.
    fn data(&self, given: &Given, single: Value) -> Value {
        match (given.way, given.key(self.definition)) {
            (Way::Null, _) => Value::Null,
            (Way::WrongForm, _) => json!({"left": [{"left": single}]}),
            (_, Some(key)) => json!({key: single}),
            _ if given.form(self.definition) == Form::List => json!([single]),
            _ => single,
        }
    }

    fn typed(&self, given: &Given) -> Value {
        let text = given.text(self.definition);
        serde_json::from_str(&text).unwrap_or(Value::String(text))
    }

    /// The value as the text of one variable, around a single value that is written in this way.
    fn flat(&self, given: &Given, single: String) -> String {
        let definition = self.definition;
        let form = given.form(definition);
        let is_in_serde = definition.place.is_serde() && given.setting != Setting::Password;
        let needs_brackets = given.way == Way::Awkward && !definition.has("no_split")
            || definition.has("json")
            || is_in_serde;
        match (given.way, form) {
            (Way::Empty, _) => String::new(),
            (Way::WrongForm, _) => format!("[\"{single}"),
            (Way::Keyed | Way::TooDeep, _) => single,
            (_, Form::List | Form::Map) if !needs_brackets => match given.key(definition) {
                Some(key) => format!("{key}={single}"),
                None => single,
            },
            (_, Form::List | Form::Map | Form::Table) => {
                self.data(given, single.into()).to_string()
            }
            _ => single,
        }
    }

    /// The value's text, or a placeholder that expands to it.
    fn placeholder(&mut self, given: &Given) -> Option<String> {
        let text = given.text(self.definition);
        match given.way {
            Way::Defaulted => Some(format!("${{UNSET:-{text}}}")),
            Way::Expanded => {
                let name = format!("OUTER{}", given.number);
                self.written.calls.variables.push((name.clone(), text));
                Some(format!("${{{name}}}"))
            }
            _ => None,
        }
    }

    /// What a slip or JSON gives for the whole of `db`.
    fn whole(&self, given: &Given) -> String {
        let name = self.name(given);
        let mut whole = json!({});
        let mut path = self.holder(given);
        if !given.says(self.definition, &["rest"]) {
            path.push(name.clone());
        }
        insert(&mut whole, &path, self.data(given, self.typed(given)));
        let whole = whole[&path[0]].to_string();
        match given.way {
            Way::Whole => whole,
            _ if given.style / 5 % 2 == 0 => whole[..whole.len() - 1].to_owned(),
            _ => format!("{name}:{}", given.text(self.definition)),
        }
    }

    fn secret_file(&mut self, given: &Given) -> String {
        let path = format!("secret{}", given.number);
        let content = self.flat(given, given.text(self.definition)) + "\n";
        self.written.files.insert(path.clone(), content);
        path
    }

    fn key(&mut self, given: &Given) -> String {
        let definition = self.definition;
        let holder = self.holder(given);
        let name = self.name(given) + if given.way == Way::Misspelt { "e" } else { "" };
        let single = match (self.placeholder(given), self.typed(given)) {
            (Some(placeholder), _) => placeholder.into(),
            (_, Value::String(text)) if definition.has("expand_files") => {
                text.replace("${", "$${").into()
            }
            (_, typed) => typed,
        };
        let (path, value) = match given.way {
            Way::EmptyTable => (holder.clone(), json!({})),
            Way::InHolder => (holder.clone(), self.whole(given).into()),
            _ if given.says(definition, &["rest"]) => {
                let key = given.key(definition).unwrap().to_owned();
                ([&holder[..], &[key]].concat(), single)
            }
            _ => ([&holder[..], std::slice::from_ref(&name)].concat(), self.data(given, single)),
        };
        let tag = self.tag(given).filter(|_| given.way != Way::InHolder);
        let document = self.documents.entry(given.source).or_insert(json!({}));
        insert(document, &path, value);
        if let Some(tag) = tag {
            insert(document, &[holder[0].clone(), tag.to_owned()], "on".into());
        }
        name
    }

    fn variable(&mut self, given: &Given) -> String {
        let definition = self.definition;
        let separator = if definition.has("env_separator") { "__" } else { "_" };
        let joined = |path: &[String]| format!("APP_{}", path.join(separator).to_uppercase());
        let holder = self.holder(given);
        let own = self.name(given);
        let is_first_name = matches!(&*own, "main_value" | "new_name");
        let mut name = match given.way {
            _ if given.fills_holder() => joined(&holder[..1]),
            Way::Plain if given.says(definition, &["env_alias"]) && given.style / 5 % 2 == 0 => {
                "FURTHER".to_owned()
            }
            _ if given.says(definition, &["env"]) && is_first_name => "EXACT".to_owned(),
            _ => joined(&[&holder[..], &[own]].concat()),
        };
        let key = given.key(definition).unwrap_or_default().replace("Id", "_id").to_uppercase();
        name += &match given.way {
            Way::SecretFile | Way::AsPath => "_FILE".to_owned(),
            Way::Keyed => format!("{separator}{key}"),
            Way::TooDeep => format!("{separator}{key}{separator}INNER"),
            Way::Misspelt => "E".to_owned(),
            _ => String::new(),
        };
        let placeholder = self.placeholder(given);
        let text = match given.way {
            Way::SecretFile => self.secret_file(given),
            Way::AsPath => given.text(definition),
            _ if given.fills_holder() => self.whole(given),
            _ => self.flat(given, placeholder.clone().unwrap_or_else(|| given.text(definition))),
        };
        self.set(given.source, &name, &text, placeholder.is_some());
        if let Some(tag) = self.tag(given).filter(|_| !given.fills_holder()) {
            self.set(given.source, &joined(&[holder[0].clone(), tag.to_owned()]), "on", false);
        }
        let copy = match given.way {
            Way::AsProfile => Some("APP_ENV".to_owned()),
            Way::Copied if matches!(definition.place, Place::Root | Place::Flattened) => {
                Some("APP_OTHER".to_owned())
            }
            Way::Copied => Some(joined(&["db".to_owned(), "other".to_owned()])).filter(|_| {
                matches!(definition.place, Place::Section | Place::Optional | Place::Command)
            }),
            _ => None,
        };
        if let Some(copy) = copy {
            self.set(Source::Dotenv, &copy, &format!("${{{name}}}"), true);
        }
        name
    }

    fn assignment(&mut self, given: &Given) -> String {
        let holder = self.holder(given);
        let name = self.name(given) + if given.way == Way::Misspelt { "e" } else { "" };
        let key = |name: &str| [&holder[..], &[name.to_owned()]].concat().join(".");
        let text = self.flat(given, given.text(self.definition));
        let mut words = vec![format!("--set={}={text}", key(&name))];
        words.extend(self.tag(given).map(|tag| format!("--set={}=on", key(tag))));
        self.written.calls.args.extend(words);
        name
    }

    fn set(&mut self, source: Source, name: &str, text: &str, expands: bool) {
        let files = &mut self.written.files;
        match source {
            Source::Mount => drop(files.insert(format!("mount/{name}"), format!("{text}\n"))),
            Source::Dotenv => {
                let quoted = Value::from(text).to_string();
                let quoted = if expands { quoted } else { quoted.replace('$', "\\$") };
                *files.entry(".env".to_owned()).or_default() += &format!("{name}={quoted}\n");
            }
            _ => self.written.calls.variables.push((name.to_owned(), text.to_owned())),
        }
    }

    fn words(&mut self, given: &Given) -> String {
        let definition = self.definition;
        let says = |name| given.says(definition, &[name]);
        let holder = self.holder(given);
        let long = |name: &str| {
            format!("--{}", [&holder[..], &[name.to_owned()]].concat().join("-").replace('_', "-"))
        };
        let own = self.name(given);
        let is_first_name = matches!(&*own, "main_value" | "new_name");
        let is_short = says("no_long") && is_first_name
            || says("short") && given.way == Way::Plain && given.style / 5 % 2 == 0;
        let flag = match is_short {
            true => "-s".to_owned(),
            false if says("long") && is_first_name => "--exact".to_owned(),
            false => long(&own),
        };
        let text = given.text(definition);
        let text = match given.form(definition) {
            _ if given.way == Way::WrongForm => self.flat(given, text),
            Form::Map => format!("{}={text}", given.key(definition).unwrap()),
            Form::Table => self.flat(given, text),
            _ => text,
        };
        let is_attached = given.style / 13 % 2 == 0 && !is_short
            || given.form(definition) == Form::Switch
            || ["implicit", "arity", "count"].into_iter().any(says);
        let mut words = match given.way {
            _ if says("positional") => return self.operand(vec![text]),
            _ if says("trailing") => return self.operand(vec!["--".to_owned(), text]),
            _ if says("unknown") => vec![format!("--{text}")],
            Way::Plain if says("count") || given.form(definition) == Form::Switch => {
                vec![flag.clone()]
            }
            Way::SecretFile => vec![format!("{flag}-file"), self.secret_file(given)],
            Way::AsPath => vec![format!("{flag}-file"), text],
            Way::Misspelt => vec![format!("{}e", long(&own)), text],
            Way::Joined => vec![format!("{}\t{text}", long(&own))],
            _ if is_attached => vec![format!("{flag}{}{text}", if is_short { "" } else { "=" })],
            _ => vec![flag.clone(), text],
        };
        if let Some(tag) = self.tag(given) {
            words.push(format!("{}=on", long(tag)));
        }
        self.written.calls.args.extend(words);
        flag
    }

    fn operand(&mut self, words: Vec<String>) -> String {
        self.operands = words;
        "an operand".to_owned()
    }

    fn finish(self) -> Written {
        let Writer { definition, input, mut written, mut documents, operands } = self;
        let Written { calls, files, .. } = &mut written;
        let file = |source| {
            let stem = match source {
                Source::UserFile => "home/app/config",
                Source::ProjectFile => "project",
                Source::LowerFile => "lower",
                Source::UpperFile => "conf/upper",
                Source::ProfileFile => "dev",
                _ => "named",
            };
            format!("{stem}.{}", format!("{:?}", input.format(source)).to_lowercase())
        };
        let includes = definition.has("include");
        if includes {
            documents.entry(Source::UpperFile).or_insert(json!({}));
        }
        for (source, mut document) in documents {
            if definition.has("profile_tables") {
                let changes_profile = input.given.iter().any(|it| it.way == Way::AsProfile);
                let is_shared = changes_profile || input.style / 9 % 2 == 0;
                document = json!({if is_shared { "default" } else { "dev" }: document});
            }
            if includes && source == Source::UpperFile {
                let path = format!("../{}", file(Source::LowerFile));
                document["include"] = json!([{"path": path, "optional": true}]);
            }
            let text = document_text(&document, input.format(source));
            match source {
                Source::Embedded => calls.embedded = Some((text, input.format(source))),
                _ => drop(files.insert(file(source), text)),
            }
        }
        for given in input.given.iter().filter(|given| given.way == Way::Unclosed) {
            let mark = given.mark(definition);
            let embedded = calls.embedded.iter_mut().map(|(text, _)| text);
            for text in files.values_mut().chain(embedded) {
                *text = text.replace(&format!("{mark}\""), &mark);
            }
        }

        // An edit may fill any of these files, and the calls must stay the same.
        calls.files =
            vec![file(Source::LowerFile), file(Source::UpperFile)].split_off(usize::from(includes));
        calls.mount = Some("mount".to_owned());
        files.entry(".env".to_owned()).or_insert("\n".to_owned());
        calls.dotenv =
            (!definition.has("dotenv") || input.style / 18 % 2 == 0).then(|| ".env".to_owned());
        if definition.has("discover") {
            let home = calls.dir.join("home").display().to_string();
            calls.variables.push(("XDG_CONFIG_HOME".to_owned(), home));
        }
        if definition.rows().any(|row| row.adds == Some(Source::NamedFile)) {
            let named = file(Source::NamedFile);
            let empty = if input.format(Source::NamedFile) == Format::Json { "{}" } else { "\n" };
            files.entry(named.clone()).or_insert(empty.to_owned());
            calls.variables.push(("APP_EXTRA".to_owned(), named));
        }
        calls.args.extend(operands);
        if definition.has("response_files") && !calls.args.concat().contains('\n') {
            let lines = calls.args.drain(..).map(|word| word + "\n");
            files.insert("words".to_owned(), lines.collect());
            calls.args.push("@words".to_owned());
        }
        written
    }
}

fn insert(target: &mut Value, path: &[String], value: Value) {
    let [step, rest @ ..] = path else { return *target = value };
    let Ok(index) = step.parse::<usize>() else { return insert(&mut target[step], rest, value) };
    if !target.is_array() {
        *target = json!([]);
    }
    let items = target.as_array_mut().unwrap();
    items.resize(items.len().max(index + 1), json!({}));
    insert(&mut items[index], rest, value);
}

fn document_text(document: &Value, format: Format) -> String {
    let entries = document.as_object().unwrap().iter();
    match format {
        Format::Toml => entries.map(|(key, value)| format!("{key} = {}\n", toml(value))).collect(),
        Format::Yaml => yaml(document, "\n") + "\n",
        _ => format!("{document}\n"),
    }
}

fn toml(value: &Value) -> String {
    match value {
        Value::Array(items) => format!("[{}]", Vec::from_iter(items.iter().map(toml)).join(", ")),
        Value::Object(entries) => {
            let entries = entries.iter().map(|(key, item)| format!("{key} = {}", toml(item)));
            format!("{{{}}}", Vec::from_iter(entries).join(", "))
        }
        single => single.to_string(),
    }
}

/// `start` goes before each line.
fn yaml(value: &Value, start: &str) -> String {
    let inner = |item| yaml(item, &format!("{start}  "));
    match value {
        Value::Array(items) => {
            items.iter().map(|item| format!("{start}- {}", inner(item))).collect()
        }
        Value::Object(entries) if !entries.is_empty() => {
            entries.iter().map(|(key, item)| format!("{start}{key}: {}", inner(item))).collect()
        }
        single => single.to_string(),
    }
}

impl fmt::Display for Written {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.calls.args.is_empty() {
            writeln!(out, "  args {:?}", self.calls.args)?;
        }
        for (name, value) in &self.calls.variables {
            writeln!(out, "  {name}={value:?}")?;
        }
        if let Some((text, _)) = &self.calls.embedded {
            writeln!(out, "  the embedded text is {text:?}")?;
        }
        let mut files = self.files.iter().filter(|(_, text)| !matches!(text.trim(), "" | "{}"));
        files.try_for_each(|(name, text)| writeln!(out, "  {name} holds {text:?}"))
    }
}
