//! From a place that was found to its layers: read, parse, split by profile, expand, bind.

use super::{Candidate, State, include, parse};
use crate::{
    Format, Found,
    load::{
        Intake,
        sources::{text, tree},
    },
};
use confshape_core::{
    bind::Document,
    issue::{Draft, Remark, Source},
    layer::{Dialect, Layer, Node, Place, Trust},
    shape::Program,
};
use confshape_file::formats;
use std::{
    collections::{HashMap, HashSet},
    fs,
    path::PathBuf,
};

/// The steps that only some programs have, and so link.
#[derive(Default)]
pub struct Stages {
    pub split: Option<Split>,
    /// Expands `${…}` in a tree, and tells whether that stayed within the limits.
    pub expand: Option<fn(&mut Reader<'_>, &mut Node, &mut Layer) -> bool>,
    /// Takes the place of [`Reader::add`], to follow includes.
    pub add: Option<fn(&mut Reader<'_>, &Candidate, Node, Layer)>,
    /// In place of the type's.
    pub include_key: Option<String>,
    /// Takes the place of [`Reader::bind`].
    pub bind: Option<fn(&mut Reader<'_>, Node, &mut Layer)>,
}

/// Gives the tables of a file that count, highest first, each with the trust of whoever picked it.
type Split = fn(&mut Reader<'_>, Node, &mut Layer) -> Vec<(Node, Trust)>;

pub struct Reader<'r> {
    pub intake: &'r mut Intake,
    pub program: &'r Program<'r>,
    /// For files whose extension names none.
    format: Option<Format>,
    pub stages: &'r Stages,
    pub includes: include::Trail,
    /// The files that have been read. A second copy would rank lower, and add only its problems.
    seen: HashMap<Identity, Trust>,
}

/// A file's path without links, and the format that it is read in.
type Identity = (PathBuf, Option<Format>);

impl<'r> Reader<'r> {
    pub fn new(
        intake: &'r mut Intake,
        program: &'r Program<'r>,
        format: Option<Format>,
        stages: &'r Stages,
    ) -> Self {
        Reader {
            intake,
            program,
            format,
            stages,
            includes: include::Trail::default(),
            seen: HashMap::new(),
        }
    }

    pub fn read_all(&mut self, found: Vec<Candidate>) {
        let is_alone = found.iter().filter(|file| matches!(file.state, State::File)).count() < 2;
        let identify = |file| if is_alone { None } else { self.identity(file) };
        let identities: Vec<_> = found.iter().map(identify).collect();
        // The user's own file is no project's, even if it lies in the working folder.
        let trusted =
            found.iter().zip(&identities).filter(|(file, _)| file.wanted.trust == Trust::Full);
        let trusted: HashSet<_> = trusted.filter_map(|(_, identity)| identity.clone()).collect();
        for (mut file, identity) in found.into_iter().zip(identities) {
            if file.named_by.is_none()
                && identity.as_ref().is_some_and(|identity| trusted.contains(identity))
            {
                file.wanted.trust = Trust::Full;
            }
            self.read(&file, identity);
        }
    }

    pub fn bind(&mut self, tree: Node, layer: &mut Layer) {
        tree::bind(self.intake, self.program, tree, Document::File, layer);
    }

    pub fn identity(&self, file: &Candidate) -> Option<Identity> {
        let State::File = file.state else { return None };
        let path = fs::canonicalize(self.intake.system.locate(&file.wanted.path)?).ok()?;
        Some((path, self.format_of(file)))
    }

    pub fn format_of(&self, file: &Candidate) -> Option<Format> {
        file.format.or(formats::of(&file.wanted.path)).or(self.format)
    }

    pub fn read(&mut self, file: &Candidate, identity: Option<Identity>) {
        let (name, trust) = (file.wanted.name(), file.wanted.trust);
        if let Some(identity) = identity {
            match self.seen.get(&identity) {
                Some(earlier) if [Trust::Full, trust].contains(earlier) => {
                    return self.intake.note(name, Found::Read);
                }
                _ => self.seen.insert(identity, trust),
            };
        }
        let mut layer = Layer::new(Source::File, Dialect::Tree, name.clone());
        let tree = match &file.state {
            State::File => self.open(file, &mut layer),
            State::Embedded(text) => file
                .format
                .and_then(|format| parse::embedded(self.intake, text, format, &mut layer)),
            State::Absent(found) => return self.intake.note(name, *found),
            State::PassedOver(reason) => {
                let draft = Draft::new(reason.clone()).at(&layer.label, Place::default());
                self.intake.findings.warn(draft);
                return self.intake.note(name, Found::PassedOver);
            }
            State::Refused(reason) => {
                self.intake.refuse(&mut layer, reason.clone(), Place::default());
                self.intake.note(name, Found::Unreadable);
                None
            }
            State::Unnamed => {
                layer.incomplete = true;
                None
            }
        };
        match (tree, self.stages.add) {
            (Some(tree), Some(add)) => add(self, file, tree, layer),
            (Some(tree), None) => self.add(file, tree, layer),
            (None, _) => self.intake.stack.add(file.tier, layer),
        }
    }

    fn open(&mut self, file: &Candidate, layer: &mut Layer) -> Option<Node> {
        let mark = self.intake.findings.mark();
        let decoded = text::read(self.intake, &file.wanted, layer);
        let format = self.format_of(file);
        let tree = decoded.and_then(|decoded| parse::decoded(self.intake, &decoded, format, layer));
        if let (Some(origin), [unread]) = (&file.named_by, self.intake.findings.since(mark))
            && unread.origin().is_some_and(|place| place.line().is_none())
            && unread.hint().is_none()
        {
            self.intake.findings.remark(mark, &Remark::NamedBy(origin.clone()));
        }
        tree
    }

    pub fn add(&mut self, file: &Candidate, tree: Node, mut whole: Layer) {
        let tables = match self.stages.split {
            Some(split) => split(self, tree, &mut whole),
            None => vec![(tree, Trust::Full)],
        };
        for (table, picker) in tables {
            let Some(trust) = whole.trust.picked_with(picker) else { continue };
            let mut layer = Layer { trust, ..whole.with_root(Node::default()) };
            self.stages.bind.unwrap_or(|reader, tree, layer| reader.bind(tree, layer))(
                self, table, &mut layer,
            );
            self.intake.add(self.program, file.tier, layer);
        }
        // Even if no table counts, nothing can be called missing.
        if whole.incomplete {
            self.intake.stack.add(file.tier, whole);
        }
    }
}
