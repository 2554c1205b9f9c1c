//! From a config file's text to its tree.

use crate::{Format, load::Intake};
use confshape_core::layer::{Layer, Node, Place, Raw, limits::MAX_BYTES};
use confshape_env::disk::{Decoded, ReadError, Thing, Unreadable};
use confshape_file::formats;

/// Without a format, each is tried. `None` if the text is reported as unreadable.
pub fn decoded(
    intake: &mut Intake,
    decoded: &Decoded,
    format: Option<Format>,
    layer: &mut Layer,
) -> Option<Node> {
    let mut mistakes = Vec::new();
    let parsed = match format {
        Some(format) => formats::parse(format, &decoded.text, &mut mistakes),
        None => formats::sniff(&decoded.text, &mut mistakes),
    };
    let tree = parsed.map_err(|mistake| mistakes.push(mistake));
    for mistake in mistakes {
        intake.refuse(layer, mistake.error, mistake.place);
    }
    let mut tree = tree.ok()?;
    if decoded.lossy {
        tree.each_part(&mut |node| mark_undecodable(node, decoded));
    }
    Some(tree)
}

/// The same for a text that the program gives.
pub fn embedded(
    intake: &mut Intake,
    text: &str,
    format: Format,
    layer: &mut Layer,
) -> Option<Node> {
    if text.len() > MAX_BYTES {
        intake.refuse(layer, Unreadable(Thing::File, ReadError::TooLarge), Place::default());
        return None;
    }
    decoded(intake, &Decoded::of(text), Some(format), layer)
}

fn mark_undecodable(node: &mut Node, decoded: &Decoded) {
    let flaw = |node: &Node| decoded.flaw_in(node.text()?);
    if let Some(flaw) = flaw(node) {
        node.raw = flaw;
    }
    if let Raw::Map(entries) = &mut node.raw {
        for (key, value) in entries {
            if let Some(flaw) = flaw(key) {
                value.raw = flaw;
            }
        }
    }
}
