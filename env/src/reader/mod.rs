//! Reading a table of variables through a shape into a layer.
//!
//! Names come from the shape and are looked up. Only the key of an entry is ever cut from a variable's name.

mod former;
mod keyed;
mod prefix;
mod value;

pub use former::FormerVariables;
pub use keyed::Keyed;
pub(crate) use prefix::Prefix;

use crate::{Variables, indexed};
use confshape_core::{
    issue::{Findings, Label, Source},
    layer::{CHOICE_SLOT, Dialect, Layer, Node, Place, Raw, variant_slot},
    shape::{Commands, Field, Form, Program, Record, Site, Step, Type},
};
use std::{collections::BinaryHeap, path::Path};

/// What every table of one load is read with.
#[derive(Clone, Copy)]
pub struct Plan<'p> {
    pub program: &'p Program<'p>,
    /// What argv said, which names the chosen commands.
    pub args: Option<&'p Node>,
    /// Whether the variables of the other commands are read too.
    pub every_command: bool,
    /// The variable that picks the profile.
    pub profile_variable: Option<&'p str>,
    /// Set if any map has variables for its entries.
    pub keyed: Option<&'static Keyed>,
    /// Set if any record says `moved` or `removed`.
    pub former: Option<&'static FormerVariables>,
    /// Set for a mounted folder.
    pub mounted: Option<&'p Mounted<'p>>,
}

/// Reads the file that a name stands for, and gives its place.
pub type Mounted<'m> = dyn Fn(&Path, &Type<'_>, &mut Label) -> (Raw, Place) + 'm;

/// Takes a name, its field's site, and whether the name is deprecated.
pub(crate) type Listing<'l> = dyn FnMut(&str, &Site<'_>, bool) + 'l;

pub fn read(plan: Plan<'_>, variables: &Variables, layer: &mut Layer, findings: &mut Findings) {
    read_under(&[Prefix::of(plan.program)], plan, variables, layer, findings);
}

pub(crate) fn read_under(
    prefixes: &[Prefix<'_>],
    plan: Plan<'_>,
    variables: &Variables,
    layer: &mut Layer,
    findings: &mut Findings,
) {
    Reader::new(prefixes, plan, variables, layer, findings).program();
}

/// Lists every variable that the program reads under any command, and under the indexes that the table has.
pub(crate) fn list(
    prefix: Prefix<'_>,
    plan: Plan<'_>,
    variables: &Variables,
    listing: &mut Listing<'_>,
) {
    let (layer, findings) =
        (&mut Layer::new(Source::Env, Dialect::Verbatim, String::new()), &mut Findings::default());
    Reader { listing: Some(listing), ..Reader::new(&[prefix], plan, variables, layer, findings) }
        .program();
}

struct Reader<'r> {
    plan: Plan<'r>,
    variables: &'r Variables,
    layer: &'r mut Layer,
    findings: &'r mut Findings,
    /// The program's own prefixes, at which the names of `shared` fields start.
    top: &'r [Prefix<'r>],
    /// If set, names are listed here in place of being read.
    listing: Option<&'r mut Listing<'r>>,
    /// Kept if a name could be read in two ways.
    claims: Option<Box<keyed::Claims>>,
    /// The name that is being looked up.
    name: String,
}

/// Where the reader is in the shape.
#[derive(Clone, Copy)]
struct Position<'p> {
    /// How the names here start.
    prefixes: &'p [Prefix<'p>],
    site: &'p Site<'p>,
    args: Option<&'p Node>,
}

impl<'r> Reader<'r> {
    fn new(
        top: &'r [Prefix<'r>],
        plan: Plan<'r>,
        variables: &'r Variables,
        layer: &'r mut Layer,
        findings: &'r mut Findings,
    ) -> Self {
        let name = String::with_capacity(64);
        Reader { plan, variables, layer, findings, top, listing: None, claims: None, name }
    }

    fn program(&mut self) {
        let Plan { program, args, .. } = self.plan;
        let root = self.record(
            &program.record,
            Position { prefixes: self.top, site: &Site::root(program), args },
        );
        self.layer.root = root.unwrap_or_default();
    }

    fn record(&mut self, record: &Record<'_>, at: Position<'_>) -> Option<Node> {
        let has_prefix = at.prefixes.iter().any(|prefix| prefix.enabled);
        let mut slots = Vec::new();
        for (slot, field) in record.fields.iter().enumerate() {
            if (has_prefix || field.is_group() || field.names_a_variable())
                && let Some(node) = self.field(field, slot, at)
            {
                slots.push((slot, node));
            }
        }
        let mut node = table(slots);
        if let Some(former) = self.plan.former {
            (former.read)(self, record, at, &mut node);
        }
        node
    }

    fn field(&mut self, field: &Field<'_>, slot: usize, around: Position<'_>) -> Option<Node> {
        let site = &around.site.child(Step::Field(field));
        let starts_anew = field.extras().shared && !around.prefixes.is_empty() && site.is_shared();
        let at = Position {
            site,
            prefixes: if starts_anew { self.top } else { around.prefixes },
            ..around
        };
        self.field_at(field, slot, at)
    }

    /// `at` has the field's own site, and the prefixes and the words of the record around it.
    fn field_at(&mut self, field: &Field<'_>, slot: usize, at: Position<'_>) -> Option<Node> {
        if field.extras().keys.is_some() {
            return self.gathered(field, at);
        }
        if !field.is_group() {
            let whole = if field.form == Form::FileOnly { None } else { self.value(field, at) };
            return match self.plan.keyed {
                Some(keyed) => (keyed.read)(self, whole, field, at),
                None => whole,
            };
        }
        let args = at.args.and_then(|args| args.slot(slot));
        let inside = Position { prefixes: &prefix::inside(at.prefixes, field), args, ..at };
        match field.ty.bare() {
            Type::Commands(commands) => self.commands(commands, inside),
            Type::List(item, ..) => self.elements(item, inside),
            ty => self.section(ty, inside),
        }
    }

    fn section(&mut self, ty: &Type<'_>, at: Position<'_>) -> Option<Node> {
        match ty.bare() {
            Type::Section(record) => self.record(record, at),
            Type::Tagged(tagged) => {
                let mut slots = Vec::from_iter(
                    self.field(tagged.kind, CHOICE_SLOT, at).map(|kind| (CHOICE_SLOT, kind)),
                );
                for (index, variant) in tagged.variants.iter().enumerate() {
                    slots.extend(self.record(variant, at).map(|node| (variant_slot(index), node)));
                }
                table(slots)
            }
            _ => None,
        }
    }

    /// As a rule, only the chosen command's variables are read.
    fn commands(&mut self, commands: &Commands, at: Position<'_>) -> Option<Node> {
        let wanted = match at.args.and_then(Node::chosen).or_else(|| at.site.default_command()) {
            _ if self.listing.is_some() || self.plan.every_command => 0..commands.len,
            Some(chosen) => chosen..chosen + 1,
            None => return None,
        };
        let mut slots = Vec::new();
        for index in wanted {
            let (command, slot) = ((commands.get)(index), variant_slot(index));
            let inside = Position {
                prefixes: &prefix::then(at.prefixes, command.choice.name),
                site: &at.site.child(Step::Command(&command.choice)),
                args: at.args.and_then(|args| args.slot(slot)),
            };
            slots.extend(self.record(&command.record, inside).map(|node| (slot, node)));
        }
        table(slots)
    }

    fn elements(&mut self, item: &Type<'_>, at: Position<'_>) -> Option<Node> {
        let mut indexes = BinaryHeap::from_iter(self.listing.is_some().then_some(0));
        for prefix in at.prefixes {
            let names = self.variables.after(&prefix.text);
            names
                .filter_map(|rest| indexed::leading(rest, prefix.separator))
                .for_each(|index| indexes.push(index));
        }
        let mut indexes = indexes.into_sorted_vec();
        indexes.dedup();
        let mut patches = Vec::new();
        for index in indexes {
            let (prefixes, site) = (
                &prefix::then(at.prefixes, &index.to_string()),
                &at.site.child(Step::Index(index)),
            );
            let element = self.section(item, Position { prefixes, site, args: None });
            patches.extend(element.map(|node| (index, node)));
        }
        (!patches.is_empty()).then(|| Node::new(Raw::Patches(patches), Place::default()))
    }
}

/// The node of a section, unless none of its slots is given.
fn table(slots: Vec<(usize, Node)>) -> Option<Node> {
    (!slots.is_empty()).then(|| Node::new(Raw::Slots(slots), Place::default()))
}
