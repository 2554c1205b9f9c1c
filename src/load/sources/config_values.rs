//! `-c key=value`: any setting that has a key, on the command line.

use super::{Input, Progress, Turn, tree};
use crate::load::{Intake, Tier, intake::Voices};
use confshape_core::{
    bind::{Document, dotted},
    issue::{Code, Draft, Origin, Source, SourceError},
    layer::{Dialect, Layer, Node, Raw, Verdict},
    shape::{Contents, Described, Program},
    text::{mask::masked, prose},
};
use std::sync::Arc;

pub struct ConfigValues;

#[derive(Debug, thiserror::Error)]
enum AssignmentError {
    /// The word is not repeated, since it may be a secret whose key was forgotten.
    #[error("use {1} of {0} is not KEY=VALUE")]
    NoKey(String, usize),
    #[error("a secret cannot be given here, since other users can see the command line")]
    Secret(Vec<String>),
}

impl Input for ConfigValues {
    fn turn(&self) -> Turn {
        Turn::AfterArgs
    }

    fn read(&mut self, intake: &mut Intake, shape: &Arc<dyn Described>) -> Progress {
        let program = shape.program();
        let mut layers = Vec::new();
        for field in intake.ask(program, Contents::CONFIG_VALUES, Voices::All) {
            let flag = field.origin.as_ref().and_then(Origin::name).unwrap_or("-c");
            for (index, word) in field.values.iter().flatten().enumerate() {
                layers.push(read(intake, program, flag, index, &word.to_string_lossy()));
            }
        }
        // Each word is a layer, so that a later one wins and merges as a higher source does.
        layers.into_iter().rev().for_each(|layer| intake.stack.add(Tier::ConfigValues, layer));
        Progress::Done
    }
}

fn read(intake: &mut Intake, program: &Program<'_>, flag: &str, index: usize, word: &str) -> Layer {
    let mut layer = Layer::new(Source::Args, Dialect::Unquoted, String::new());
    let pair = word.split_once('=').map(|(key, text)| (key.trim_ascii(), text));
    let Some((key, text)) = pair.filter(|(key, _)| !key.is_empty()) else {
        let place = layer.label.place(flag);
        intake.refuse(&mut layer, AssignmentError::NoKey(flag.to_owned(), index + 1), place);
        return layer;
    };
    let place = layer.label.place(&format!("{flag} {}", masked(key)));
    let tree = dotted::tree(vec![(key, Node::new(Raw::text(text), place))]);
    tree::bind(intake, program, tree, Document::Assignment, &mut layer);
    layer.prune(program, &mut |site, field, node, label| {
        if field.secret && !field.has_flag() {
            let ways = site.flag().into_iter().chain(site.variable()).collect();
            intake
                .findings
                .fail(Draft::new(AssignmentError::Secret(ways)).written(site, label, place));
            node.raw = Raw::Reported;
        }
        Verdict::Keep
    });
    layer
}

impl SourceError for AssignmentError {
    fn code(&self) -> Code {
        match self {
            AssignmentError::NoKey(..) => Code::InvalidValue,
            AssignmentError::Secret(_) => Code::NotAllowed,
        }
    }

    fn hint(&self) -> Option<String> {
        match self {
            AssignmentError::Secret(ways) if !ways.is_empty() => {
                Some(format!("use {}", prose::listed(ways, "or")))
            }
            _ => None,
        }
    }
}
