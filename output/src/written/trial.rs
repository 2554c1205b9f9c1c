//! Reading a value that is about to be written, to see whether it comes back the same.

use super::{Writer, kept};
use confshape_core::{
    bind::{Binder, Document},
    issue::{Findings, Source},
    layer::{CHOICE_SLOT, Dialect, Layer, Node, Place, Raw, Syntax},
    resolve::{Hooks, Host, Resolver},
    shape::{DefaultValue, Extras, Field, Form, Site, Strictness},
    value::Datum,
};

/// Whether the field's own transforms and validators take part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hooked {
    Yes,
    No,
}

impl Writer<'_> {
    /// From a config file.
    pub(super) fn reads_back(
        self,
        datum: &Datum,
        field: &Field<'_>,
        hooked: Hooked,
        wanted: &Datum,
        site: &Site<'_>,
    ) -> bool {
        let mut layer = Layer::new(Source::Data, Dialect::Tree, String::new());
        let mut findings = Findings::default();
        let label = &layer.label;
        let unknown_keys = Strictness::Deny;
        let mut binder =
            Binder { label, findings: &mut findings, unknown_keys, document: Document::Value };
        layer.root = binder.bind(node(datum), field.ty, site);
        findings.is_empty() && self.gives(layer, field, hooked, wanted, site)
    }

    /// From a variable.
    pub(super) fn text_reads_back(
        self,
        text: &str,
        field: &Field<'_>,
        wanted: &Datum,
        site: &Site<'_>,
    ) -> bool {
        let mut layer = Layer::new(Source::Env, Dialect::Verbatim, String::new());
        let own = match field.form {
            Form::Tagged => layer.root.slot_mut(CHOICE_SLOT),
            _ => &mut layer.root,
        };
        own.raw = match text {
            "" if field.extras().allow_empty || site.allows_empty() => Raw::Cleared,
            "" => return false,
            _ => Raw::text(text),
        };
        self.gives(layer, field, Hooked::No, wanted, site)
    }

    fn gives(
        self,
        layer: Layer,
        field: &Field<'_>,
        hooked: Hooked,
        wanted: &Datum,
        site: &Site<'_>,
    ) -> bool {
        // These would pass over the value, or ask about other fields.
        let hooks = field.extras().hooks.filter(|_| hooked == Hooked::Yes).map(|hooks| Hooks {
            when: None,
            required_if: None,
            fallback: DefaultValue::None,
            ..*hooks
        });
        // The checks are for what the transforms make.
        let checks = field.extras().checks.filter(|_| hooked == Hooked::Yes);
        let extras = Extras { hooks: hooks.as_ref(), checks, ..*field.extras() };
        let layers = [layer];
        let host = Host { words: self.words, ..Host::DETACHED };
        let mut resolver = Resolver::new(&layers, &host);
        let value = resolver.whole(&field.with_extras(&extras), site);
        resolver.findings.is_empty() && kept::of(&value, field) == *wanted
    }
}

fn node(datum: &Datum) -> Node {
    let (raw, syntax) = match datum {
        Datum::Commented(_, value) => return node(value),
        Datum::Null | Datum::LeftOut(_) => (Raw::Null, Syntax::Text),
        Datum::Bool(truth) => (Raw::text(truth.to_string()), Syntax::Bool),
        Datum::Number(text) => (Raw::text(text), Syntax::Number),
        Datum::Text(text) => (Raw::text(text), Syntax::Text),
        Datum::List(items) => (Raw::List(items.iter().map(node).collect()), Syntax::Text),
        Datum::Map(pairs) => {
            let entry = |(key, item): &(String, Datum)| (node(&Datum::text(key)), node(item));
            (Raw::Map(pairs.iter().map(entry).collect()), Syntax::Text)
        }
    };
    Node { syntax, ..Node::new(raw, Place::default()) }
}
