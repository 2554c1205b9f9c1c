//! Enums whose variants are flags: `--latest`, `--tag v1`, and elsewhere `latest` and `tag=v1`.

use super::{Given, Reading, Resolver, variants};
use crate::{
    issue::{Draft, Lead, Problem, Topic, Way},
    layer::{CHOICE_SLOT, Node, Raw, inline, variant_slot},
    shape::{Choice, DefaultValue, Site, Tagged},
    text::echo,
    value::Value,
};

/// Refuses none and several of the flags. The rest is as for any enum that is picked by name.
pub fn flags(resolver: &mut Resolver<'_>, tagged: &Tagged<'_>, reading: Reading<'_>) -> Value {
    let split =
        Vec::from_iter(reading.given.iter().map(|layer| resolver.split_pair(tagged, *layer)));
    let layers = reading.given.iter().zip(&split);
    let given =
        Vec::from_iter(layers.map(|(layer, own)| layer.with(own.as_ref().unwrap_or(layer.node))));
    let site = reading.site;
    let has_default = || {
        site.field().is_some_and(|field| matches!(field.default, DefaultValue::Constant(_)))
            || site.inherited_default().is_some()
    };
    let refusal = match given.iter().find(|layer| layer.node.says_something()) {
        Some(winner) => resolver.several_given(tagged, *winner, site),
        None if has_default() || !resolver.is_complete() => None,
        None => resolver.none_given(site),
    };
    match refusal {
        Some(draft) => {
            resolver.findings.fail(draft.path(site.path()));
            Value::Failed
        }
        None => variants::tagged(resolver, tagged, reading.giving(&given)),
    }
}

impl Resolver<'_> {
    /// A layer that says `tag=v1` or `{tag = "v1"}` in one text, as if it had given the name and the value apart.
    fn split_pair(&self, tagged: &Tagged<'_>, layer: Given<'_>) -> Option<Node> {
        let own = layer.node.slot(CHOICE_SLOT)?;
        let (name, mut value) = match inline::map(own, own.text()?) {
            Some(mut entries) if entries.len() == 1 => entries.remove(0),
            Some(_) => return None,
            None => {
                let (name, value) = own.text()?.split_once('=')?;
                (own.part(Raw::text(name)), own.part(Raw::text(value)))
            }
        };
        let mut split = layer.node.clone();
        match Choice::find(tagged.choices(), name.text()?) {
            Ok(index) if tagged.variants[index].fields.is_empty() => return None,
            Ok(index) => {
                let slot = split.descend(&[variant_slot(index), 0]);
                if slot.says_something() && !slot.agrees_with(&value) {
                    let first = self.origin(layer.with(slot));
                    value.raw = Raw::broken(Problem::TwoNames { first });
                }
                *slot = value;
            }
            // The problem repeats only the name, since the value may be meant for a secret.
            Err(_) => {}
        }
        *split.slot_mut(CHOICE_SLOT) = name;
        Some(split)
    }

    /// The problem of a layer that picks more than one variant, if it does.
    fn several_given(
        &self,
        tagged: &Tagged<'_>,
        layer: Given<'_>,
        site: &Site<'_>,
    ) -> Option<Draft> {
        let named = layer.slot(CHOICE_SLOT);
        let named_index =
            named.and_then(|own| Choice::find(tagged.choices(), own.node.text()?).ok());
        let mut picks = Vec::new();
        for (index, choice) in tagged.choices().iter().enumerate() {
            let part = layer.slot(variant_slot(index)).filter(|part| part.node.says_something());
            if let Some(pick) = part.or(named.filter(|_| named_index == Some(index))) {
                picks.push((choice.name, self.origin(pick)));
            }
        }
        let [(_, first), _, ..] = &picks[..] else { return None };
        let mut names = Vec::new();
        for (variant, origin) in &picks {
            let name = match origin.name.is_empty() {
                true => &format!("{}.{variant}", site.path()),
                false => &origin.name,
            };
            names.push(echo::escaped(name));
        }
        let draft = Draft::new(Problem::Together { names, all: false });
        Some(draft.lead(Lead::of("", Some(first))).origin(first.clone()))
    }

    /// `None` where the flags are not read, so that the setting is missing as any other is.
    fn none_given(&self, site: &Site<'_>) -> Option<Draft> {
        let ways = self.ways_to_set(site);
        let topic = match ways[..] {
            [Way::Flag(_), .., Way::Flag(_)] => Topic::CommandLine,
            [Way::Flag(_), _, ..] => Topic::Either,
            _ => return None,
        };
        let names = ways.iter().map(Way::to_string).collect();
        let draft = Draft::new(Problem::NoneGiven { names, several: false });
        Some(draft.lead(Lead { name: String::new(), topic }))
    }
}
