//! Opening a manifest. A member that is missing is false or empty, and one that is unknown is passed over.

use super::{
    Command, Manifest, Name, RULE_KINDS, Removed, Rule, SORTS, Setting, Surroundings, Trait,
    Traits, Unset, VERSION,
    checks::{Checks, Count},
    types::Type,
};
use confshape_core::{
    issue::{Code, SourceError},
    text::echo,
    value::Datum,
};
use std::fmt;

pub enum ManifestError {
    NoManifest,
    Newer(usize),
    Malformed { place: String, wanted: &'static str },
}

type Read<T> = Result<T, ManifestError>;

/// A value, and the way to it.
struct At<'d> {
    datum: &'d Datum,
    place: String,
}

pub fn manifest(document: &Datum) -> Read<Manifest> {
    let root = At { datum: document, place: String::new() };
    match root.member("manifest_version").and_then(|version| version.number()) {
        Ok(Some(1..=VERSION)) => {}
        Ok(Some(version @ 1..)) => return Err(ManifestError::Newer(version)),
        _ => return Err(ManifestError::NoManifest),
    }
    Ok(Manifest {
        commands: root.member("commands")?.list(command)?,
        settings: root.member("settings")?.list(setting)?,
        rules: root.member("rules")?.list(rule)?,
        removed: root.member("removed")?.list(removal)?,
    })
}

impl fmt::Display for ManifestError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ManifestError::NoManifest => {
                out.write_str("the text is no manifest, as it has no `manifest_version`")
            }
            ManifestError::Newer(version) => {
                write!(
                    out,
                    "the manifest has version {version}, and this confshape reads up to {VERSION}"
                )
            }
            ManifestError::Malformed { place, wanted } => {
                write!(out, "in the manifest, {} is not {wanted}", echo::reason(place))
            }
        }
    }
}

impl SourceError for ManifestError {
    fn code(&self) -> Code {
        Code::Syntax
    }

    fn hint(&self) -> Option<String> {
        Some(match self {
            ManifestError::Newer(_) => "update confshape".to_owned(),
            _ => "give what the release prints for --generate manifest".to_owned(),
        })
    }
}

impl<'d> At<'d> {
    fn member(&self, name: &str) -> Read<At<'d>> {
        static ABSENT: Datum = Datum::Null;
        let datum = match self.datum {
            Datum::Map(entries) => entries.iter().find(|(key, _)| key == name).map(|it| &it.1),
            Datum::Null => None,
            _ => return Err(self.refuse("an object")),
        };
        let gap = if self.place.is_empty() { "" } else { "." };
        Ok(At { datum: datum.unwrap_or(&ABSENT), place: format!("{}{gap}{name}", self.place) })
    }

    fn list<T>(&self, each: impl Fn(&At<'d>) -> Read<T>) -> Read<Vec<T>> {
        let item = |(index, datum)| each(&At { datum, place: format!("{}[{index}]", self.place) });
        match self.datum {
            Datum::List(items) => items.iter().enumerate().map(item).collect(),
            Datum::Null => Ok(Vec::new()),
            _ => Err(self.refuse("a list")),
        }
    }

    fn text(&self) -> Read<String> {
        if let Datum::Text(text) = self.datum {
            Ok(text.clone())
        } else {
            Err(self.refuse("a string"))
        }
    }

    fn texts(&self) -> Read<Vec<String>> {
        self.list(At::text)
    }

    fn optional<T>(&self, read: impl Fn(&At<'d>) -> Read<T>) -> Read<Option<T>> {
        if *self.datum == Datum::Null { Ok(None) } else { read(self).map(Some) }
    }

    fn number(&self) -> Read<Option<usize>> {
        self.optional(|at| match at.datum {
            Datum::Number(text) => text.parse().map_err(|_| at.refuse("a count")),
            _ => Err(at.refuse("a count")),
        })
    }

    fn is_true(&self) -> Read<bool> {
        match self.datum {
            Datum::Bool(truth) => Ok(*truth),
            Datum::Null => Ok(false),
            _ => Err(self.refuse("true or false")),
        }
    }

    fn refuse(&self, wanted: &'static str) -> ManifestError {
        ManifestError::Malformed { place: self.place.clone(), wanted }
    }
}

fn command(at: &At<'_>) -> Read<Command> {
    Ok(Command {
        path: at.member("path")?.text()?,
        aliases: at.member("aliases")?.texts()?,
        traits: traits(at)?,
    })
}

fn setting(at: &At<'_>) -> Read<Setting> {
    let mut names = Vec::new();
    for (sort, member) in SORTS {
        names.extend(at.member(member)?.texts()?.into_iter().map(|text| Name { sort, text }));
    }
    let default = match at.member("default")?.datum {
        _ if at.member("required")?.is_true()? => Unset::Required,
        _ if at.member("has_default")?.is_true()? => Unset::Unstated,
        Datum::Null => Unset::Blank,
        value => Unset::Value(value.clone()),
    };
    Ok(Setting {
        path: at.member("path")?.text()?,
        command: at.member("command")?.optional(At::text)?.unwrap_or_default(),
        variants: at.member("variants")?.texts()?,
        ty: ty(&at.member("type")?)?,
        names,
        default,
        checks: checks(&at.member("checks")?)?,
        traits: traits(at)?,
        surroundings: Surroundings::default(),
    })
}

fn ty(at: &At<'_>) -> Read<Type> {
    let refused = || at.refuse("a type");
    let (form, inner) = match at.datum {
        Datum::Text(name) => return Type::named(name).ok_or_else(refused),
        Datum::Map(entries) if entries.len() == 1 => (&*entries[0].0, at.member(&entries[0].0)?),
        _ => return Err(refused()),
    };
    Ok(match (form, inner.datum) {
        ("choice", Datum::Map(variants)) => {
            let names = |(name, aliases): &(String, Datum)| {
                let aliases = At { datum: aliases, place: inner.place.clone() }.texts()?;
                Ok([vec![name.clone()], aliases].concat())
            };
            Type::Choice(variants.iter().map(names).collect::<Read<_>>()?)
        }
        ("list", _) => Type::List(Box::new(ty(&inner)?)),
        ("set", _) => Type::Set(Box::new(ty(&inner)?)),
        ("tuple", _) => Type::Tuple(inner.list(ty)?),
        ("either", _) => Type::Either(inner.list(ty)?),
        ("map", _) => {
            let [key, item] = inner.list(ty)?.try_into().map_err(|_| refused())?;
            Type::Map(Box::new(key), Box::new(item))
        }
        _ => return Err(refused()),
    })
}

fn checks(at: &At<'_>) -> Read<Checks> {
    let count = |noun| {
        let min = at.member(&format!("min_{noun}"))?.number()?.unwrap_or(0);
        Ok(Count { min, max: at.member(&format!("max_{noun}"))?.number()? })
    };
    Ok(Checks {
        min: at.member("min")?.optional(At::text)?,
        max: at.member("max")?.optional(At::text)?,
        below: at.member("below")?.optional(At::text)?,
        characters: count("characters")?,
        items: count("items")?,
        one_of: at.member("one_of")?.optional(At::texts)?,
        none_of: at.member("none_of")?.texts()?,
        patterns: at.member("patterns")?.texts()?,
    })
}

fn traits(at: &At<'_>) -> Read<Traits> {
    let mut traits = Traits::default();
    for which in Trait::ALL {
        traits.set(*which, at.member(which.name())?.datum.clone());
    }
    Ok(traits)
}

fn rule(at: &At<'_>) -> Read<Rule> {
    let name = at.member("rule")?;
    let text = name.text()?;
    let kind = RULE_KINDS.iter().find(|(_, own)| *own == text);
    Ok(Rule {
        kind: kind.ok_or_else(|| name.refuse("a rule"))?.0,
        command: at.member("command")?.optional(At::text)?.unwrap_or_default(),
        members: at.member("members")?.texts()?,
        gate: None,
    })
}

fn removal(at: &At<'_>) -> Read<Removed> {
    Ok(Removed {
        path: at.member("path")?.text()?,
        why: at.member("why")?.text()?,
        names: Vec::new(),
    })
}
