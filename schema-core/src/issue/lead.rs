//! What a report puts before a message: the setting as the user knows it, where its path is the program's name for it.

use super::{Label, Origin, Source, Way};
use crate::shape::{Site, Step};
use std::iter;

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Lead {
    /// Empty if the message names its settings itself.
    pub name: String,
    pub topic: Topic,
}

/// Where the user has to look.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Topic {
    /// Something is missing that a flag could give, but a variable as well.
    Either,
    CommandLine,
    #[default]
    Configuration,
}

impl Lead {
    /// For an issue whose site is not known.
    pub fn of(path: &str, origin: Option<&Origin>) -> Lead {
        let typed = origin.filter(|origin| origin.source != Source::Data).and_then(Origin::name);
        // An issue with no path is about a word or a variable that its message names.
        let name = typed.filter(|_| !path.is_empty()).unwrap_or(path).to_owned();
        match origin.map(Origin::source) {
            Some(Source::Args) => Lead { name, topic: Topic::CommandLine },
            _ => Lead { name, topic: Topic::Configuration },
        }
    }

    /// For the value at a site, as a layer wrote it.
    pub fn written(site: &Site<'_>, label: &Label, origin: &Origin) -> Lead {
        let mut lead = Lead::of(&key_path(site, label), Some(origin));
        match (origin.source, origin.name()) {
            (Source::Args, None) => lead.name = site.argument().unwrap_or(lead.name),
            (Source::Args | Source::Env | Source::Dotenv | Source::Provider, Some(name)) => {
                lead.name = with_part(name, site, label)
            }
            _ => {}
        }
        lead
    }

    /// For a setting that no source gave, and that can be given in these ways.
    pub fn unwritten(site: &Site<'_>, ways: &[Way]) -> Lead {
        let name = match (ways.first(), site.step) {
            (Some(Way::Flag(name) | Way::Operand(name) | Way::Variable(name)), _) => name.clone(),
            (_, Step::Command(_)) => site.commands(),
            _ => site.path_as(&|field| field.key().to_owned()),
        };
        Lead { name, topic: Topic::of(ways) }
    }
}

impl Topic {
    pub fn of(ways: &[Way]) -> Topic {
        match ways {
            [Way::Operand(_), ..] | [Way::Flag(_)] => Topic::CommandLine,
            [Way::Flag(_), ..] => Topic::Either,
            _ => Topic::Configuration,
        }
    }
}

/// A flag or a variable, and the part of its value that a site is, as in `--limit: cpu`.
fn with_part(name: &str, site: &Site<'_>, label: &Label) -> String {
    let outwards = || iter::successors(Some(site), |site| site.parent);
    let is_named =
        |site: &&Site<'_>| site.variable_stem().is_some_and(|own| own.eq_ignore_ascii_case(name));
    let holds_value =
        |site: &&Site<'_>| matches!(site.step, Step::Field(field) if !field.is_group());
    let whole = outwards().find(is_named).or_else(|| outwards().filter(holds_value).last());
    let path = key_path(site, label);
    let part =
        whole.and_then(|whole| path.strip_prefix(&key_path(whole, label))).unwrap_or_default();
    // The message quotes a list's item, which says more than its position.
    match part.contains('.') {
        true => format!("{name}: {}", part.trim_start_matches('.')),
        false => name.to_owned(),
    }
}

fn key_path(site: &Site<'_>, label: &Label) -> String {
    site.path_as(&|field| label.spellings().of(field).to_string())
}
