//! Looking a setting up under each of its names, which must agree.

use super::{Prefix, Reader, is_doubtful};
use confshape_core::{
    issue::Code,
    layer::{Node, Raw},
    shape::{Field, Site, Use, push_variable},
    text::echo,
};

pub(super) fn value(
    reader: &mut Reader<'_>,
    field: &Field<'_>,
    prefixes: &[Prefix<'_>],
    site: &Site<'_>,
) -> Option<Node> {
    let (extras, has_variable) = (field.extras(), field.takes_variable());
    let mut search = Search { reader, field, site, found: None };
    for (at, prefix) in prefixes.iter().enumerate() {
        let usage = if prefix.by_key { Use::Usual } else { extras.variable };
        let enabled = match usage {
            _ if prefix.by_key => field.has_key() || extras.config_file,
            Use::Usual => has_variable && prefix.enabled,
            _ => has_variable,
        };
        match usage {
            _ if !enabled => continue,
            Use::Exact(exact) if at == 0 => search.name(exact, "", false),
            Use::Exact(_) => {}
            _ => search.name(&prefix.text, field.name, prefix.deprecated),
        }
        for alias in extras.aliases {
            search.name(&prefix.text, alias.name, prefix.deprecated || alias.deprecated);
        }
    }
    if has_variable && prefixes.iter().any(|prefix| !prefix.by_key) {
        for alias in extras.env_aliases {
            search.name(alias, "", false);
        }
    }
    search.found
}

struct Search<'s, 'r> {
    reader: &'s mut Reader<'r>,
    field: &'s Field<'s>,
    site: &'s Site<'s>,
    found: Option<Node>,
}

impl Search<'_, '_> {
    /// Looks up one name, and for a secret the same with `_FILE`.
    #[inline(never)]
    fn name(&mut self, lead: &str, segment: &str, deprecated: bool) {
        let mut name = String::with_capacity(lead.len() + segment.len() + "_FILE".len());
        name.push_str(lead);
        push_variable(&mut name, segment);
        self.variable(&name, false, deprecated);
        if self.field.secret {
            self.variable(&(name + "_FILE"), true, deprecated);
        }
    }

    #[inline(never)]
    fn variable(&mut self, name: &str, by_file: bool, deprecated: bool) {
        let (reader, site) = (&mut *self.reader, self.site);
        if let Some(listing) = &mut reader.listing {
            return listing(name, site, deprecated);
        }
        let node = match reader.variables.take(name.as_bytes(), &mut reader.layer.label) {
            Some(node) if is_doubtful(&node) => reader.doubt(node, site),
            node => node,
        };
        let Some(mut node) = node else { return };
        node.raw = match std::mem::take(&mut node.raw) {
            Raw::Cleared if by_file => return,
            Raw::Text(path) if by_file => Raw::File(path.into()),
            Raw::Bytes(path) if by_file => Raw::File(path.into()),
            raw => raw,
        };
        if deprecated {
            let current = site.variable().unwrap_or_else(|| site.path());
            let message = format_args!("{name} is deprecated; use {current}");
            reader.findings.warn(reader.draft(Code::Deprecated, message, site, node.place));
        }
        match &mut self.found {
            None => self.found = Some(node),
            Some(first) if first.agrees_with(&node) => first.secret |= node.secret,
            Some(Node { raw: Raw::Broken(_) | Raw::Reported, .. }) => {}
            // Two names disagree, which matters if this layer wins.
            Some(first) => {
                let label = &reader.layer.label;
                let (a, b) =
                    (echo::whole(label.name(first.place)), echo::whole(label.name(node.place)));
                let one_is_file =
                    matches!(first.raw, Raw::File(_)) != matches!(node.raw, Raw::File(_));
                let complaint =
                    if one_is_file { "are both set; keep one" } else { "have different values" };
                first.raw = Raw::broken(Code::Duplicate, format_args!("{a} and {b} {complaint}"));
            }
        }
    }
}
