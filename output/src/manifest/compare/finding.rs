//! What can differ between two manifests, and the words for it.

use super::DifferenceKind;
use crate::{
    formats::json,
    manifest::{Name, Sort, Trait, Unset, traits::Effect},
};
use confshape_core::{issue::Code, text::prose::listed, value::Datum};
use std::fmt;

pub enum Finding {
    Added {
        names: Vec<Name>,
    },
    AddedAndRequired,
    Removed {
        why: String,
    },
    /// With the path of a new setting that may be the old one.
    NamesLost {
        names: Vec<Name>,
        is_gone: bool,
        successor: Option<Successor>,
    },
    NameTaken {
        name: Name,
        by: String,
    },
    NamesAdded(Vec<Name>),
    Renamed {
        before: Vec<Name>,
        now: Vec<Name>,
    },
    OperandMoved {
        before: String,
        now: Option<String>,
    },
    Widened {
        before: String,
        now: String,
    },
    Narrowed {
        before: String,
        now: String,
    },
    VariantsLost(Vec<String>),
    DefaultChanged {
        before: Unset,
        now: Unset,
    },
    DefaultUnknown {
        before: Unset,
        now: Unset,
    },
    NowRequired,
    NoLongerRequired,
    /// A section that is left out is `None` in one manifest, and has its defaults in the other.
    Presence {
        is_optional: bool,
    },
    Trait {
        which: Trait,
        before: Option<Datum>,
        now: Option<Datum>,
    },
    CommandAdded,
    CommandLost {
        name: String,
    },
    RuleAdded {
        rule: String,
        is_implied: bool,
    },
    RuleRemoved {
        rule: String,
        alters: bool,
    },
}

/// The new setting that an old one may have become, and the old path that it would have to declare.
pub struct Successor {
    pub path: String,
    pub old_path: String,
}

impl Finding {
    /// `None` if no deployment can notice it.
    pub fn code(&self) -> Option<Code> {
        use Finding::*;
        Some(match self {
            NamesLost { .. } | VariantsLost(_) | CommandLost { .. } => Code::NoLongerRead,
            NameTaken { .. } | RuleRemoved { alters: true, .. } => Code::ReadOtherwise,
            OperandMoved { .. } => Code::ReorderedOperands,
            Narrowed { .. } => Code::Narrowed,
            DefaultChanged { .. } | Presence { .. } => Code::ChangedDefault,
            AddedAndRequired | NowRequired | RuleAdded { is_implied: false, .. } => {
                Code::NewRequirement
            }
            Trait { which, before, now } => match (which.effect(), before, now) {
                (Effect::Reads, Some(Datum::List(before)), Some(Datum::List(now)))
                    if now.iter().filter(|it| before.contains(it)).eq(before) =>
                {
                    return None;
                }
                (Effect::Reads, Some(_), _) => Code::NoLongerRead,
                (Effect::Widens, Some(_), None) | (Effect::Narrows, _, Some(_)) => Code::Narrowed,
                (Effect::Widens, Some(_), Some(_)) | (Effect::Alters, ..) => Code::ReadOtherwise,
                (Effect::Demands, _, Some(_)) => Code::NewRequirement,
                (Effect::Conceals, _, None) => Code::NoLongerSecret,
                _ => return None,
            },
            _ => return None,
        })
    }

    pub fn kind(&self) -> DifferenceKind {
        use Finding::*;
        match self {
            Added { .. } | AddedAndRequired | CommandAdded => DifferenceKind::Added,
            Removed { .. } | NamesLost { is_gone: true, .. } | CommandLost { .. } => {
                DifferenceKind::Removed
            }
            Trait { which: self::Trait::Deprecated, before: None, .. }
            | Trait { which: self::Trait::DeprecatedVariants, now: Some(_), .. } => {
                DifferenceKind::Deprecated
            }
            _ => DifferenceKind::Changed,
        }
    }

    /// How to keep deployments working.
    pub fn fix(&self) -> Option<String> {
        use Finding::*;
        self.code()?;
        Some(match self {
            NamesLost { successor: Some(Successor { path, old_path }), .. } => {
                match (split(path), split(old_path)) {
                    ((section, _), (old_section, old)) if section == old_section => {
                        format!(
                            "if it is now `{path}`, add `deprecated_alias = \"{old}\"` to that field"
                        )
                    }
                    _ => format!(
                        "if it is now `{path}`, add `moved(from = \"{old_path}\", to = {path})` to the type"
                    ),
                }
            }
            NamesLost { is_gone: true, .. } => {
                "keep the old name with `deprecated_alias` or `moved`, or declare it `removed`"
                    .to_owned()
            }
            NamesLost { names, .. } => {
                let mut ways: Vec<_> = names.iter().map(way_to_keep).collect();
                ways.dedup();
                ways.join("; ")
            }
            NameTaken { .. } => "give the other setting another name".to_owned(),
            OperandMoved { .. } => {
                "keep the order of the `positional` fields, and add new ones at the end".to_owned()
            }
            Narrowed { .. } => "keep the old type and checks, or widen them".to_owned(),
            VariantsLost(_) => "keep each name, as a variant or as an `alias` of one".to_owned(),
            DefaultChanged { .. } => {
                "keep the old default, or have deployments set the value first".to_owned()
            }
            Presence { is_optional: true } => "take the section out of its `Option`".to_owned(),
            Presence { is_optional: false } => "keep the section in its `Option`".to_owned(),
            AddedAndRequired | NowRequired => {
                "give it a default, or make it an `Option`".to_owned()
            }
            CommandLost { name } => {
                format!("add `alias = \"{name}\"` to its new variant, or declare it `removed`")
            }
            RuleAdded { .. } => "leave the rule out until deployments obey it".to_owned(),
            Trait { which: self::Trait::Secret, .. } => {
                "keep `secret`, or the type `Secret`".to_owned()
            }
            _ => "keep it as it was".to_owned(),
        })
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        use Finding::*;
        let are = |count| if count == 1 { "is" } else { "are" };
        match self {
            Added { names } if names.is_empty() => out.write_str("it is new"),
            Added { names } => write!(out, "it is new, and set by {}", all(names, "or")),
            AddedAndRequired => out.write_str("it is new, and required"),
            Removed { why } => write!(out, "it has been removed: {why}"),
            NamesLost { names, .. } => {
                write!(out, "{} {} no longer read", all(names, "and"), are(names.len()))
            }
            NameTaken { name, by } => write!(out, "{name} now sets {by}"),
            NamesAdded(names) => write!(out, "it is also set by {}", all(names, "or")),
            Renamed { before, now } => {
                write!(
                    out,
                    "{} {} now {}; the old names still work",
                    all(before, "and"),
                    are(before.len()),
                    all(now, "and")
                )
            }
            OperandMoved { before, now: Some(now) } => {
                write!(out, "it was operand {before}, and is now operand {now}")
            }
            OperandMoved { before, now: None } => {
                write!(out, "it was operand {before}, which is now another setting")
            }
            Widened { before, now } if before == now => {
                out.write_str("its variants have further names")
            }
            Widened { before, now } | Narrowed { before, now } => {
                write!(out, "it took {before}, and now takes {now}")
            }
            VariantsLost(names) => {
                let noun = if names.len() == 1 { "variant" } else { "variants" };
                write!(
                    out,
                    "the {noun} {} {} no longer read",
                    listed(names, "and"),
                    are(names.len())
                )
            }
            DefaultChanged { before, now } | DefaultUnknown { before, now } => {
                write!(out, "its default was {before}, and is now {now}")
            }
            NowRequired => out.write_str("it is now required"),
            NoLongerRequired => out.write_str("it is no longer required"),
            Presence { is_optional: true } => {
                out.write_str("the section had its defaults if it was left out, and is now off")
            }
            Presence { is_optional: false } => {
                out.write_str("the section was off if it was left out, and is now on")
            }
            Trait { which: self::Trait::Secret, now: None, .. } => {
                out.write_str("it is no longer a secret")
            }
            Trait { which: self::Trait::Deprecated, before: None, now: Some(Datum::Text(why)) } => {
                write!(out, "it is deprecated: {why}")
            }
            Trait { which: self::Trait::DeprecatedVariants, now: Some(now), .. } => {
                let variants = if let Datum::List(variants) = now { &variants[..] } else { &[] };
                let variants = Vec::from_iter(variants.iter().map(|it| it.to_text(',')));
                write!(out, "these variants are deprecated: {}", variants.join(", "))
            }
            Trait { which, before, now } => {
                let said = |value: &Datum| match value {
                    Datum::Bool(_) => which.name().to_owned(),
                    value => format!("{} = {}", which.name(), json::value(value)),
                };
                match (before.as_ref().map(said), now.as_ref().map(said)) {
                    (Some(before), Some(now)) => {
                        write!(out, "it had `{before}`, and now has `{now}`")
                    }
                    (Some(before), None) => write!(out, "it no longer has `{before}`"),
                    (None, now) => write!(out, "it now has `{}`", now.unwrap_or_default()),
                }
            }
            CommandAdded => out.write_str("the command is new"),
            CommandLost { name } => write!(out, "the command {name} is no longer read"),
            RuleAdded { rule, .. } => write!(out, "the rule `{rule}` is new"),
            RuleRemoved { rule, .. } => write!(out, "the rule `{rule}` is gone"),
        }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.sort {
            Sort::Key => write!(out, "the key {}", self.text),
            Sort::Operand if self.text.starts_with(char::is_numeric) => {
                write!(out, "operand {}", self.text)
            }
            Sort::Operand => write!(out, "the {}", self.text),
            _ => out.write_str(&self.text),
        }
    }
}

impl fmt::Display for Unset {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Unset::Required | Unset::Blank => out.write_str("unset"),
            Unset::Value(value) => out.write_str(&json::value(value)),
            Unset::Unstated => out.write_str("one that a manifest cannot state"),
        }
    }
}

fn all(names: &[Name], link: &str) -> String {
    listed(&Vec::from_iter(names.iter().map(Name::to_string)), link).to_string()
}

/// A path's section and its last name.
fn split(path: &str) -> (&str, &str) {
    path.rsplit_once('.').unwrap_or(("", path))
}

fn way_to_keep(name: &Name) -> String {
    let text = &name.text;
    match (name.sort, text.strip_prefix("--")) {
        (Sort::Variable, _) => format!("keep `env_alias = \"{}\"`", text.trim_end_matches("_FILE")),
        (Sort::Flag, None) => format!("keep `short = '{}'`", text.trim_start_matches('-')),
        (Sort::Flag | Sort::Negation, _) => "keep the flag, with `long` or an `alias`".to_owned(),
        (Sort::Key, _) => "keep the key, with an `alias` or `moved`".to_owned(),
        (Sort::Operand, _) => "keep the operand".to_owned(),
    }
}
