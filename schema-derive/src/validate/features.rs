//! The attributes that need a feature of the library.

use crate::{
    attributes::{Attribute, Attributes, Key, Value},
    errors::Errors,
};

pub fn features(attributes: &Attributes, errors: &mut Errors) {
    for attribute in attributes.all() {
        if let Some((false, feature)) = need(attribute) {
            let name = attribute.key.name();
            errors.add(attribute.span, format!("`{name}` needs {feature} of confshape"));
        }
    }
}

/// Whether what the attribute needs is on, and what that is.
fn need(attribute: &Attribute) -> Option<(bool, &'static str)> {
    use Key::*;
    let toml = (cfg!(feature = "toml"), "the feature `toml`");
    let json = (cfg!(feature = "json"), "the feature `json`");
    let yaml = (cfg!(feature = "yaml"), "the feature `yaml`");
    Some(match (attribute.key, &attribute.value) {
        (
            ConfigFile | Discover | DiscoverProject | ProfileFile | ProfileTables | ExpandFiles
            | Include,
            _,
        ) => (toml.0 || json.0 || yaml.0, "one of the features `toml`, `json` and `yaml`"),
        (ConfigCommand, _) => (
            cfg!(feature = "edit") && (toml.0 || json.0 || yaml.0),
            "the feature `edit` and one of the features `toml`, `json` and `yaml`",
        ),
        (Format, Value::Word(word)) if word == "Toml" => toml,
        (Format, Value::Word(word)) if word == "Yaml" => yaml,
        (Format | Json, _) => json,
        (SerdeCompat, Value::Bool(false)) => return None,
        (Serde | SerdeCompat, _) => (cfg!(feature = "serde"), "the feature `serde`"),
        (Pattern, _) => (cfg!(feature = "regex"), "the feature `regex`"),
        _ => return None,
    })
}
