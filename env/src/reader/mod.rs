//! Reading a table of variables through a shape into a layer.
//!
//! Names come from the shape and are looked up. No variable's name is ever split.

mod irregular;
mod prefix;
mod spellings;

use crate::{Variables, service_links};
use confshape_core::{
    issue::{Code, Draft, Findings},
    layer::{Children, Layer, Node, Place, Raw},
    origin::Source,
    outlined::Many,
    shape::{Commands, Field, Holds, Program, Record, Site, Step, Type},
    text::compose::when,
};
use prefix::Prefix;
use std::fmt::Display;

/// What every table of one load is read with.
#[derive(Clone, Copy)]
pub struct Plan<'p> {
    pub program: &'p Program<'p>,
    pub parts: &'p Parts,
    /// What argv said, which names the chosen commands.
    pub args: Option<&'p Node>,
    /// Whether to pass over the settings that argv has decided.
    pub skip_decided: bool,
}

/// A program names only the parts that its shape has a use for, and so links only those.
#[derive(Clone, Copy, Default)]
pub struct Parts {
    irregular: Option<Irregular>,
    commands: Option<ReadCommands>,
    elements: Option<ReadElements>,
}

type Irregular =
    fn(&mut Reader<'_>, &Field<'_>, &mut [Prefix], &Site<'_>, Option<&Node>) -> Option<Node>;
type ReadCommands =
    fn(&mut Reader<'_>, &Commands, &[Prefix], &Site<'_>, Option<&Node>) -> Option<Node>;
type ReadElements = fn(&mut Reader<'_>, &Type<'_>, &[Prefix], &Site<'_>) -> Option<Node>;

/// Takes a name, its field's site, and whether the name is deprecated.
pub type Listing<'l> = dyn FnMut(&str, &Site<'_>, bool) + 'l;

impl Parts {
    #[inline]
    pub const fn of(holds: Holds) -> Parts {
        Parts {
            irregular: if holds.any(Holds::IRREGULAR) { Some(irregular::field) } else { None },
            commands: if holds.any(Holds::OPERANDS) { Some(irregular::commands) } else { None },
            elements: if holds.any(Holds::INDEXED) { Some(irregular::elements) } else { None },
        }
    }
}

pub fn read(plan: Plan<'_>, variables: &Variables, layer: &mut Layer, findings: &mut Findings) {
    let prefixes = &mut [Prefix::of(plan.program)];
    Reader { plan, variables, layer, findings, listing: None }.program(prefixes);
}

/// Reads the files of a folder, which may be named as keys too.
pub fn read_mounted(
    plan: Plan<'_>,
    variables: &Variables,
    layer: &mut Layer,
    findings: &mut Findings,
) {
    let parts = &Parts { irregular: Some(irregular::field), ..*plan.parts };
    let by_key = Prefix { text: String::new(), enabled: true, deprecated: false, by_key: true };
    let prefixes = &mut [Prefix::of(plan.program), by_key];
    Reader { plan: Plan { parts, ..plan }, variables, layer, findings, listing: None }
        .program(prefixes);
}

/// Lists every variable that the program reads under any command, and under the indexes that the table has.
pub fn list(plan: Plan<'_>, variables: &Variables, listing: &mut Listing<'_>) {
    let (layer, findings) = (&mut Layer::new(Source::Env, String::new()), &mut Findings::default());
    let (plan, prefixes) = (Plan { args: None, ..plan }, &mut [Prefix::of(plan.program)]);
    Reader { plan, variables, layer, findings, listing: Some(listing) }.program(prefixes);
}

struct Reader<'r> {
    plan: Plan<'r>,
    variables: &'r Variables,
    layer: &'r mut Layer,
    findings: &'r mut Findings,
    /// If set, names are listed here in place of being read.
    listing: Option<&'r mut Listing<'r>>,
}

impl Reader<'_> {
    #[inline]
    fn program(&mut self, prefixes: &mut [Prefix]) {
        let program = self.plan.program;
        if let Some(root) =
            self.record(&program.record, prefixes, &Site::root(program), self.plan.args)
        {
            self.layer.root = root;
        }
    }

    fn record(
        &mut self,
        record: &Record<'_>,
        prefixes: &mut [Prefix],
        site: &Site<'_>,
        args: Option<&Node>,
    ) -> Option<Node> {
        let (mut slots, mut decided) =
            (Many::default(), args.map_or(Children::default(), Children::of));
        for (index, field) in record.fields.iter().enumerate() {
            let args = decided.take(index);
            let node = match (&mut *prefixes, field.is_plain) {
                (_, true) if args.is_some() && self.plan.skip_decided => continue,
                ([Prefix { enabled: false, .. }], true) => continue,
                ([Prefix { text, deprecated: false, by_key: false, .. }], true) => {
                    self.plain(text, field, site)
                }
                _ => self.plan.parts.irregular?(
                    self,
                    field,
                    prefixes,
                    &site.child(Step::Field(field)),
                    args,
                ),
            };
            if let Some(node) = node {
                if slots.is_empty() {
                    *slots = Vec::with_capacity(8);
                }
                slots.push((index, node));
            }
        }
        group(slots)
    }

    /// Looks up a field that has one name. `prefix` is as it was afterwards.
    #[inline]
    fn plain(&mut self, prefix: &mut String, field: &Field<'_>, around: &Site<'_>) -> Option<Node> {
        let start = prefix.len();
        prefix.push_str(field.name);
        prefix[start..].make_ascii_uppercase();
        let node = self.look_up(prefix, false, field, around);
        prefix.truncate(start);
        node
    }

    /// The value of one variable, if it counts. `around` is the site around the field.
    #[inline]
    fn look_up(
        &mut self,
        name: &str,
        deprecated: bool,
        field: &Field<'_>,
        around: &Site<'_>,
    ) -> Option<Node> {
        if let Some(listing) = &mut self.listing {
            listing(name, &around.child(Step::Field(field)), deprecated);
            return None;
        }
        let node = self.variables.take(name, &mut self.layer.label)?;
        match node.text() {
            Some(text) if text.is_empty() || service_links::is_address(text) => {
                self.doubt(node, name, field, &around.child(Step::Field(field)))
            }
            _ => Some(node),
        }
    }

    /// Judges a value that is empty, or may be a service link.
    #[cold]
    fn doubt(
        &mut self,
        mut node: Node,
        name: &str,
        field: &Field<'_>,
        site: &Site<'_>,
    ) -> Option<Node> {
        if node.text() != Some("") {
            if !service_links::shadows(name, field, self.variables) {
                return Some(node);
            }
            let message = "this is a Kubernetes service link, not a setting, so it is passed over";
            let draft = self.draft(Code::ServiceLink, &message, site, node.place);
            self.findings.warn(draft.hint("set enableServiceLinks: false on the pod to remove it"));
        } else if field.extras.allow_empty {
            node.raw = Raw::Cleared;
            return Some(node);
        } else if let Some(note) = &node.note {
            // The value is empty because an expansion was, and so the engine will never see its note.
            let message = format_args!("{}{}", note.predicate, when(!field.secret, &note.detail));
            self.findings.warn(self.draft(note.code, &message, site, node.place));
        }
        None
    }

    #[cold]
    #[inline(never)]
    fn draft(&self, code: Code, message: &dyn Display, site: &Site<'_>, place: Place) -> Draft {
        Draft::new(code, message).about(site).at(&self.layer.label, place)
    }
}

#[inline]
fn group(slots: Many<(usize, Node)>) -> Option<Node> {
    if slots.is_empty() { None } else { Some(Node::new(Raw::Slots(slots), Place::default())) }
}
