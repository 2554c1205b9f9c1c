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
    shape::{Capitals, Commands, Field, Holds, Program, Record, Site, Step, Type},
    text::compose::when,
};
use prefix::Prefix;
use std::fmt::Arguments;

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
#[derive(Clone, Copy)]
pub struct Parts {
    irregular: Option<Irregular>,
    commands: Option<ReadCommands>,
    elements: Option<ReadElements>,
}

type Irregular =
    fn(&mut Reader<'_>, &Field<'_>, &[Prefix<'_>], &Site<'_>, Option<&Node>) -> Option<Node>;
type ReadCommands =
    fn(&mut Reader<'_>, &Commands, &[Prefix<'_>], &Site<'_>, Option<&Node>) -> Option<Node>;
type ReadElements = fn(&mut Reader<'_>, &Type<'_>, &[Prefix<'_>], &Site<'_>) -> Option<Node>;

/// Takes a name, its field's site, and whether the name is deprecated.
pub type Listing<'l> = dyn FnMut(&str, &Site<'_>, bool) + 'l;

/// Under a longer prefix even plain fields go the long way.
const LONGEST_PREFIX: usize = 48;

impl Parts {
    #[inline]
    pub const fn of(program: &Program<'_>) -> Parts {
        let is_long = matches!(program.env_prefix, Some(prefix) if prefix.len() > LONGEST_PREFIX);
        let holds = program.record.holds.union_if(is_long, Holds::IRREGULAR);
        Parts {
            irregular: if holds.any(Holds::IRREGULAR) { Some(irregular::field) } else { None },
            commands: if holds.any(Holds::OPERANDS) { Some(irregular::commands) } else { None },
            elements: if holds.any(Holds::INDEXED) { Some(irregular::elements) } else { None },
        }
    }

    fn with_irregular(self) -> Parts {
        Parts { irregular: Some(irregular::field), ..self }
    }
}

#[inline(never)]
pub fn read(plan: Plan<'_>, variables: &Variables, layer: &mut Layer, findings: &mut Findings) {
    let prefixes = &[Prefix::of(plan.program)];
    Reader { plan, variables, layer, findings, listing: None }.program(prefixes);
}

/// Reads the files of a folder, which may be named as keys too.
#[inline]
pub fn read_mounted(
    plan: Plan<'_>,
    variables: &Variables,
    layer: &mut Layer,
    findings: &mut Findings,
) {
    let parts = &plan.parts.with_irregular();
    let by_key = Prefix { text: "".into(), enabled: true, deprecated: false, by_key: true };
    let prefixes = &[Prefix::of(plan.program), by_key];
    Reader { plan: Plan { parts, ..plan }, variables, layer, findings, listing: None }
        .program(prefixes);
}

/// Lists every variable that the program reads under any command, and under the indexes that the table has.
pub fn list(plan: Plan<'_>, variables: &Variables, listing: &mut Listing<'_>) {
    let (layer, findings) = (&mut Layer::new(Source::Env, String::new()), &mut Findings::default());
    let parts = &plan.parts.with_irregular();
    let (plan, prefixes) = (Plan { args: None, parts, ..plan }, &[Prefix::of(plan.program)]);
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
    fn program(&mut self, prefixes: &[Prefix<'_>]) {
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
        prefixes: &[Prefix<'_>],
        site: &Site<'_>,
        args: Option<&Node>,
    ) -> Option<Node> {
        let (mut slots, mut decided) =
            (Many::default(), args.map_or(Children::default(), Children::of));
        let mut buffer = [0; LONGEST_PREFIX + size_of::<Capitals>()];
        // Plain fields under one usual prefix have one name each.
        let start = match prefixes {
            [Prefix { text, enabled: true, deprecated: false, by_key: false }]
                if self.listing.is_none() && text.len() <= LONGEST_PREFIX =>
            {
                buffer[..text.len()].copy_from_slice(text.as_bytes());
                Some(text.len())
            }
            _ => None,
        };
        for (index, field) in record.fields.iter().enumerate() {
            let args = decided.take(index);
            let (Some(start), true) = (start, field.is_plain) else {
                self.irregular(&mut slots, index, prefixes, &site.child(Step::Field(field)), args);
                continue;
            };
            if args.is_some() && self.plan.skip_decided {
                continue;
            }
            *buffer.get_mut(start..)?.first_chunk_mut()? = field.capitals.0;
            let name = buffer.get(..start + field.name.len())?;
            let Some(node) = self.variables.take(name, &mut self.layer.label) else { continue };
            if is_doubtful(&node) {
                self.add_doubtful(&mut slots, index, node, &site.child(Step::Field(field)));
                continue;
            }
            if slots.is_empty() {
                *slots = Vec::with_capacity(8);
            }
            slots.push((index, Node { raw: field.prepare(node.raw), ..node }));
        }
        group(slots)
    }

    #[inline(never)]
    fn irregular(
        &mut self,
        slots: &mut Many<(usize, Node)>,
        index: usize,
        prefixes: &[Prefix<'_>],
        site: &Site<'_>,
        args: Option<&Node>,
    ) {
        if let (Some(read), Some(field)) = (self.plan.parts.irregular, site.field())
            && let Some(node) = read(self, field, prefixes, site, args)
        {
            slots.push((index, node));
        }
    }

    #[cold]
    #[inline(never)]
    fn add_doubtful(
        &mut self,
        slots: &mut Many<(usize, Node)>,
        index: usize,
        node: Node,
        site: &Site<'_>,
    ) {
        if let Some(node) = self.doubt(node, site) {
            slots.push((index, node));
        }
    }

    /// The value, if it counts although it is empty or looks like a service link.
    #[cold]
    fn doubt(&mut self, mut node: Node, site: &Site<'_>) -> Option<Node> {
        let field = site.field()?;
        if node.text() != Some("") {
            if !service_links::shadows(node.place, field, self.variables, &mut self.layer.label) {
                return Some(node);
            }
            let message = format_args!(
                "this is a Kubernetes service link, not a setting, so it is passed over"
            );
            let draft = self.draft(Code::ServiceLink, message, site, node.place);
            self.findings.warn(draft.hint("set enableServiceLinks: false on the pod to remove it"));
        } else if field.extras().allow_empty {
            node.raw = Raw::Cleared;
            return Some(node);
        } else if let Some(note) = &node.note {
            // The value is empty because an expansion was, and so the engine will never see its note.
            let detail = when(!field.secret, &note.detail);
            self.findings.warn(self.draft(
                note.code,
                format_args!("{}{detail}", note.predicate),
                site,
                node.place,
            ));
        }
        None
    }

    #[cold]
    #[inline(never)]
    fn draft(&self, code: Code, message: Arguments<'_>, site: &Site<'_>, place: Place) -> Draft {
        Draft::new(code, message).about(site).at(&self.layer.label, place)
    }
}

/// Whether a value is empty, or may be a service link.
#[inline]
fn is_doubtful(node: &Node) -> bool {
    matches!(node.text(), Some(text) if text.is_empty() || service_links::is_address(text))
}

#[inline]
fn group(slots: Many<(usize, Node)>) -> Option<Node> {
    if slots.is_empty() { None } else { Some(Node::new(Raw::Slots(slots), Place::default())) }
}
