//! Reading a table of variables through a shape into a layer.
//!
//! Names come from the shape and are looked up. No variable's name is ever split.

use crate::{
    Variable, Variables, indexed,
    prefix::{Prefix, extend},
    service_links,
};
use confshape_core::{
    issue::{Code, Draft, Findings},
    layer::{CHOICE_SLOT, Layer, Node, Place, Raw, variant_slot},
    origin::Source,
    shape::{Commands, Field, Form, Program, Record, Site, Step, Type, Use, push_variable},
};
use std::borrow::Cow;

/// What every table of one load is read with.
#[derive(Clone, Copy)]
pub struct Plan<'p> {
    pub program: &'p Program<'p>,
    /// What argv said, which names the chosen commands.
    pub args: Option<&'p Node>,
    /// Whether to pass over the settings that argv has decided.
    pub skip_decided: bool,
    pub indexes: Option<Indexes>,
    pub commands: Option<ReadCommands>,
}

/// Reads the variables of commands. Only a program that has some names it.
pub type ReadCommands =
    fn(&mut Reader<'_>, &Field<'_>, &[Prefix], &Site<'_>, Option<&Node>) -> Slots;

/// Reads the variables of a list of sections. Only a program that has one names it.
pub type Indexes = fn(&mut Reader<'_>, &Type<'_>, &[Prefix], &Site<'_>) -> Slots;

pub const COMMANDS: ReadCommands = |reader, field, prefixes, site, args| match field.ty.bare() {
    Type::Commands(commands) => reader.commands(commands, field, prefixes, site, args),
    _ => Vec::new(),
};

pub const INDEXES: Indexes = |reader, item, prefixes, site| reader.elements(item, prefixes, site);

/// A variable that some field reads.
pub struct Known {
    pub name: String,
    pub secret: bool,
    /// Whether it may be suggested to users.
    pub is_public: bool,
}

pub fn read(plan: Plan<'_>, variables: &Variables, layer: &mut Layer, findings: &mut Findings) {
    layer.root = Reader { plan, variables, layer, findings, listing: None }.program();
}

/// Every variable that the program reads under any command, and under the indexes that the table has.
pub fn known(plan: Plan<'_>, variables: &Variables) -> Vec<Known> {
    let (mut known, layer) = (Vec::new(), &mut Layer::new(Source::Env, String::new()));
    let plan = Plan { args: None, ..plan };
    let mut list = |name: &str, secret, site: &Site<'_>, deprecated: bool| {
        known.push(Known {
            name: name.to_owned(),
            secret,
            is_public: !deprecated && !site.is_hidden(),
        })
    };
    Reader { plan, variables, layer, findings: &mut Findings::default(), listing: Some(&mut list) }
        .program();
    known
}

pub struct Reader<'r> {
    plan: Plan<'r>,
    variables: &'r Variables,
    layer: &'r mut Layer,
    findings: &'r mut Findings,
    /// If set, names are listed here in place of being read.
    listing: Option<&'r mut Listing<'r>>,
}

/// Takes a name, whether it is a secret's, its field, and whether it is deprecated.
type Listing<'l> = dyn FnMut(&str, bool, &Site<'_>, bool) + 'l;

type Slots = Vec<(usize, Node)>;

impl Reader<'_> {
    fn program(mut self) -> Node {
        let program = self.plan.program;
        let mut text = String::with_capacity(64);
        text.push_str(program.env_prefix.unwrap_or_default());
        let usual = Prefix {
            text,
            enabled: program.env_prefix.is_some(),
            deprecated: false,
            by_key: false,
        };
        let mut prefixes =
            [usual, Prefix { text: String::new(), enabled: true, deprecated: false, by_key: true }];
        let count = if self.layer.label.source() == Source::ValuesDir { 2 } else { 1 };
        let slots = self.record(
            &program.record,
            &mut prefixes[..count],
            &Site::root(program),
            self.plan.args,
        );
        group(slots).unwrap_or_default()
    }

    fn record(
        &mut self,
        record: &Record<'_>,
        prefixes: &mut [Prefix],
        site: &Site<'_>,
        args: Option<&Node>,
    ) -> Slots {
        let mut slots = Vec::new();
        for (index, field) in record.fields.iter().enumerate() {
            let (site, args) =
                (site.child(Step::Field(field)), args.and_then(|args| args.slot(index)));
            let node = match field.form {
                _ if field.is_group() => {
                    self.section(field, &mut extend(prefixes, field), &site, args)
                }
                Form::FileOnly => None,
                Form::Map | Form::Json => self.value(field, prefixes, &site),
                _ if args.is_some() && self.plan.skip_decided => None,
                _ => self.value(field, prefixes, &site),
            };
            if let Some(node) = node {
                if slots.is_empty() {
                    slots.reserve(8);
                }
                slots.push((index, node));
            }
        }
        slots
    }

    #[inline(never)]
    fn section(
        &mut self,
        field: &Field<'_>,
        prefixes: &mut [Prefix],
        site: &Site<'_>,
        args: Option<&Node>,
    ) -> Option<Node> {
        group(match field.ty.bare() {
            Type::Commands(_) => self.plan.commands?(self, field, prefixes, site, args),
            Type::List(item, _) => self.plan.indexes?(self, item, prefixes, site),
            ty => self.inside(ty, prefixes, site, args),
        })
    }

    fn inside(
        &mut self,
        ty: &Type<'_>,
        prefixes: &mut [Prefix],
        site: &Site<'_>,
        args: Option<&Node>,
    ) -> Slots {
        let tagged = match ty.bare() {
            Type::Section(record) => return self.record(record, prefixes, site, args),
            Type::Tagged(tagged) => tagged,
            _ => return Vec::new(),
        };
        let kind = self.value(tagged.kind, prefixes, &site.child(Step::Field(tagged.kind)));
        let mut slots = Vec::from_iter(kind.map(|kind| (CHOICE_SLOT, kind)));
        for (index, variant) in tagged.variants.iter().enumerate() {
            slots.extend(
                group(self.record(variant, prefixes, site, None))
                    .map(|node| (variant_slot(index), node)),
            );
        }
        slots
    }

    fn commands(
        &mut self,
        commands: &Commands,
        field: &Field<'_>,
        prefixes: &[Prefix],
        site: &Site<'_>,
        args: Option<&Node>,
    ) -> Slots {
        let chosen = args.and_then(Node::chosen).or_else(|| field.default_command());
        let wanted = if self.listing.is_some() {
            0..commands.len
        } else {
            chosen.map_or(0..0, |index| index..index + 1)
        };
        let mut slots = Vec::new();
        for index in wanted {
            let command = (commands.get)(index);
            let mut prefixes: Vec<_> =
                prefixes.iter().map(|prefix| prefix.then(command.choice.name)).collect();
            let (site, args) = (
                site.child(Step::Command(command.choice.name)),
                args.and_then(|args| args.slot(variant_slot(index))),
            );
            slots.extend(
                group(self.record(&command.record, &mut prefixes, &site, args))
                    .map(|node| (variant_slot(index), node)),
            );
        }
        slots
    }

    fn elements(&mut self, item: &Type<'_>, prefixes: &[Prefix], site: &Site<'_>) -> Slots {
        let mut elements = Node::default();
        let mut indexes = Vec::from_iter(self.listing.is_some().then_some(0));
        for prefix in prefixes {
            indexes.extend(indexed::indexes(self.variables, &prefix.text));
        }
        for index in indexes {
            if elements.slot(index).is_none() {
                let mut prefixes: Vec<_> =
                    prefixes.iter().map(|prefix| prefix.then(&index.to_string())).collect();
                if let Some(element) =
                    group(self.inside(item, &mut prefixes, &site.child(Step::Index(index)), None))
                {
                    *elements.slot_mut(index) = element;
                }
            }
        }
        if let Raw::Slots(slots) = elements.raw { slots } else { Vec::new() }
    }

    /// Looks a field up under each of its names.
    fn value(
        &mut self,
        field: &Field<'_>,
        prefixes: &mut [Prefix],
        site: &Site<'_>,
    ) -> Option<Node> {
        let (extras, mut found) = (field.extras, None);
        if let ([prefix @ Prefix { enabled: true, by_key: false, .. }], true) =
            (&mut *prefixes, field.is_plain)
        {
            // Most fields have one name, and every load looks most of them up.
            let start = prefix.text.len();
            prefix.text.push_str(field.name);
            prefix.text[start..].make_ascii_uppercase();
            self.spelling(&mut prefix.text, prefix.deprecated, field, site, &mut found);
            prefix.text.truncate(start);
            return found;
        }
        let has_variable = field.takes_variable();
        for (at, prefix) in prefixes.iter_mut().enumerate() {
            let enabled = match extras.variable {
                _ if prefix.by_key => confshape_core::keys::has_key(field) || extras.config_file,
                Use::Usual => has_variable && prefix.enabled,
                _ => has_variable,
            };
            let (start, deprecated) = (prefix.text.len(), prefix.deprecated);
            match extras.variable {
                _ if !enabled => {}
                Use::Exact(exact) if !prefix.by_key && at == 0 => {
                    self.spelling(&mut exact.to_owned(), false, field, site, &mut found)
                }
                Use::Exact(_) if !prefix.by_key => {}
                _ => {
                    push_variable(&mut prefix.text, field.name);
                    self.spelling(&mut prefix.text, deprecated, field, site, &mut found);
                    prefix.text.truncate(start);
                }
            }
            for alias in extras.aliases.iter().filter(|_| enabled) {
                push_variable(&mut prefix.text, alias.name);
                self.spelling(
                    &mut prefix.text,
                    deprecated || alias.deprecated,
                    field,
                    site,
                    &mut found,
                );
                prefix.text.truncate(start);
            }
        }
        for alias in extras
            .env_aliases
            .iter()
            .filter(|_| has_variable && prefixes.iter().any(|prefix| !prefix.by_key))
        {
            self.spelling(&mut (*alias).to_owned(), false, field, site, &mut found);
        }
        found
    }

    /// Looks up one name, and for a secret the same with `_FILE`.
    #[inline(never)]
    fn spelling(
        &mut self,
        name: &mut String,
        deprecated: bool,
        field: &Field<'_>,
        site: &Site<'_>,
        found: &mut Option<Node>,
    ) {
        for by_file in [false, true] {
            if by_file && !field.secret {
                break;
            }
            if by_file {
                name.push_str("_FILE");
            }
            if let Some(listing) = &mut self.listing {
                listing(name, field.holds() & Record::SECRET != 0, site, deprecated);
            } else if let Some(variable) = self.variables.get(name) {
                self.take(variable, Spelling { name, by_file, deprecated }, field, site, found);
            }
        }
    }

    #[inline(never)]
    fn take(
        &mut self,
        variable: Cow<'_, Variable>,
        spelling: Spelling<'_>,
        field: &Field<'_>,
        site: &Site<'_>,
        found: &mut Option<Node>,
    ) {
        variable.used.set(true);
        let (line, secret, note) = (variable.line, variable.secret, variable.note.clone());
        let mut raw = match variable {
            Cow::Borrowed(variable) => variable.raw.clone_single(),
            Cow::Owned(variable) => variable.raw,
        };
        let place = match self.variables.open {
            Some(open) => open(&mut raw, &mut self.layer.label),
            None => self.layer.label.place("", spelling.name).on_line(line),
        };
        let raw = match raw {
            Raw::Text(text)
                if text.is_empty() && (spelling.by_file || !field.extras.allow_empty) =>
            {
                // The value is empty because an expansion was, and so the engine will never see its note.
                return note
                    .into_iter()
                    .for_each(|note| self.warn_unused(&note, field, site, place));
            }
            Raw::Text(text) if text.is_empty() => Raw::Cleared,
            Raw::Text(text)
                if service_links::shadows(spelling.name, &text, field, self.variables) =>
            {
                let message =
                    "this is a Kubernetes service link, not a setting, so it is passed over"
                        .to_owned();
                let hint = Some("set enableServiceLinks: false on the pod to remove it".to_owned());
                return self
                    .findings
                    .warn(self.draft(Code::ServiceLink, message, site, place).hint(hint));
            }
            Raw::Text(path) if spelling.by_file => Raw::File(path.into()),
            Raw::Bytes(path) if spelling.by_file => Raw::File(path.into()),
            raw => raw,
        };
        if spelling.deprecated {
            let (name, current) = (spelling.name, site.variable().unwrap_or_else(|| site.path()));
            self.findings.warn(self.draft(
                Code::Deprecated,
                format!("{name} is deprecated; use {current}"),
                site,
                place,
            ));
        }
        let node = Node { secret, note, ..Node::new(raw, place) };
        match found {
            None => *found = Some(node),
            Some(first) if first.agrees_with(&node) => first.secret |= node.secret,
            Some(first) => self.refuse_second(first, &node),
        }
    }

    /// Two names of a setting disagree, which matters if this layer wins.
    #[cold]
    fn refuse_second(&self, first: &mut Node, second: &Node) {
        if matches!(first.raw, Raw::Broken(_) | Raw::Reported) {
            return;
        }
        let names = [&*first, second]
            .map(|node| confshape_core::text::echo::escaped(self.layer.label.name(node.place)));
        let by_file = matches!(first.raw, Raw::File(_)) != matches!(second.raw, Raw::File(_));
        let complaint = if by_file { "are both set; keep one" } else { "have different values" };
        first.raw =
            Raw::broken(Code::Duplicate, format!("{} and {} {complaint}", names[0], names[1]));
    }

    #[cold]
    fn warn_unused(
        &mut self,
        note: &confshape_core::issue::Failure,
        field: &Field<'_>,
        site: &Site<'_>,
        place: Place,
    ) {
        let detail = if field.secret { "" } else { &note.detail };
        self.findings.warn(self.draft(
            note.code,
            format!("{}{detail}", note.predicate),
            site,
            place,
        ));
    }

    #[cold]
    fn draft(&self, code: Code, message: String, site: &Site<'_>, place: Place) -> Draft {
        Draft::new(code, message).path(site.path()).origin(self.layer.label.origin(place))
    }
}

#[derive(Clone, Copy)]
struct Spelling<'s> {
    name: &'s str,
    by_file: bool,
    deprecated: bool,
}

fn group(slots: Slots) -> Option<Node> {
    (!slots.is_empty()).then(|| Node::new(Raw::Slots(slots), Place::default()))
}
