//! Writes the derived types of the test of pairs, from its table of attributes.
#![allow(dead_code, reason = "the test uses the rest of the shared modules")]

/// What a row does to a run-time shape, which only the test needs.
type Method = ();

macro_rules! method {
    ($($closure:tt)*) => {
        ()
    };
}

#[path = "src/combinations.rs"]
mod combinations;
mod cover;
#[path = "src/definition.rs"]
mod definition;
#[path = "src/table.rs"]
mod table;

use definition::{Definition, On, Place};
use std::{env, fs, path::Path};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let definitions = combinations::Combinations::new().covering();
    let mut modules = String::new();
    let mut list = String::new();
    for (number, definition) in definitions.iter().enumerate() {
        modules += &format!("mod d{number} {{\nuse super::*;\n{}}}\n\n", types(definition));
        let Definition { ty, place, rows } = definition;
        let ty = table::TYPES.iter().position(|each| each.rust == ty.rust).unwrap();
        let load = if definition.is_async() { "awaited" } else { "blocking" };
        list +=
            &format!("Program::{load}::<d{number}::Root>({ty}, Place::{place:?}, &{rows:?}),\n");
    }
    let code = format!("{modules}pub fn programs() -> Vec<Program> {{\nvec![\n{list}]\n}}\n");
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("pairs.rs"), code).unwrap();
}

/// `Root`, and the types inside it.
fn types(definition: &Definition) -> String {
    let place = definition.place;
    let on = |on| schema(&definition.attributes(on));
    let mut fields = "#[schema(secret)] db_password: Option<String>,\n".to_owned();
    for attribute in definition.attributes(On::Neighbour) {
        let field = match &*attribute {
            "config_file" => "extra: Option<PathBuf>",
            "config_values" => "set: Unshown",
            _ => "stage: Option<String>",
        };
        fields += &format!("#[schema({attribute})] {field},\n");
    }
    let program = format!("#[schema(env_prefix = \"APP_\")] {}", on(On::Program));
    if place == Place::Root {
        return record(definition, "Root", &program, &fields);
    }
    let (role, ty) = match place {
        Place::Root | Place::Section => ("", "Record"),
        Place::Optional => ("", "Option<Record>"),
        Place::Flattened => ("#[schema(flatten)]", "Record"),
        Place::List => ("", "Vec<Record>"),
        Place::Map => ("", "BTreeMap<String, Record>"),
        Place::Tagged | Place::Untagged => ("", "Option<Choice>"),
        Place::Command => ("#[schema(subcommand)]", "Choice"),
        Place::Serde => ("#[schema(serde)]", "Option<Record>"),
        Place::SerdeList => ("#[schema(serde)]", "Option<Vec<Record>>"),
    };
    let choice = match place {
        Place::Tagged => format!("{} pub enum Choice {{ Off, On(Record) }}", on(On::Enum)),
        Place::Untagged => {
            "#[schema(untagged)] pub enum Choice { Port(u8), On(Record) }".to_owned()
        }
        Place::Command => {
            let further = definition.attributes(On::Commands).into_iter();
            let further = further.map(|it| format!("#[schema({it})] Other(Vec<String>),"));
            format!("pub enum Choice {{ Off, Db(Record), {} }}", String::from_iter(further))
        }
        _ => String::new(),
    };
    let derive = "#[derive(Schema, Debug)]";
    let choice = if choice.is_empty() { choice } else { format!("{derive} {choice}\n") };
    let holder = on(On::Holder);
    format!(
        "{derive} {program}\npub struct Root {{\n{fields}{role} {holder} db: {ty},\n}}\n{choice}"
    ) + &record(definition, "Record", "", "")
}

fn record(definition: &Definition, name: &str, attributes: &str, fields: &str) -> String {
    let ty = definition.ty;
    let own = schema(&definition.attributes(On::Record));
    let mut head = format!("#[derive(Schema)] {attributes} {own}");
    let mut on_field = schema(&definition.attributes(On::Field));
    if definition.place.is_serde() {
        let spelling = definition.attributes(On::Record).join(", ");
        head = format!(
            "#[derive(Schema, serde::Deserialize)] #[schema(serde_compat)] \
             #[serde(deny_unknown_fields, {spelling})]"
        );
        on_field += " #[serde(default)]";
    }
    let names = fields.lines().filter_map(|line| line.split_once("] ")?.1.split_once(':'));
    let names =
        Vec::from_iter(names.map(|(name, _)| name).chain(["main_value_code", "other", "third"]));
    let shown = String::from_iter(names.iter().map(|name| format!("&self.{name}, ")));
    let exposed = if ty.is_secret() { ".as_ref().map(Secret::expose)" } else { "" };
    let mut code = format!(
        "{head}\npub struct {name} {{\n{fields}{on_field}\nmain_value: {},\n\
         #[schema(secret)] main_value_code: Option<String>,\nother: Option<String>,\nthird: Option<String>,\n}}\n\
         impl Debug for {name} {{ fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {{ \
         show(out, &self.main_value{exposed}, &[{shown}]) }} }}\n",
        ty.rust
    );
    if definition.attributes(On::Record).contains(&"default".to_owned()) {
        let absent =
            String::from_iter(names.iter().map(|name| format!("{name}: Default::default(), ")));
        code += &format!(
            "impl Default for {name} {{ fn default() -> Self {{ {name} {{ main_value: sample(), {absent} }} }} }}\n"
        );
    }
    code
}

fn schema(attributes: &[String]) -> String {
    if attributes.is_empty() {
        String::new()
    } else {
        format!("#[schema({})]", attributes.join(", "))
    }
}
