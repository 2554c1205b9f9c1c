//! Turning failures into issues. This is the one place that decides whether a value may be shown.

use super::{Given, Reading, Resolver};
use crate::{
    issue::{Code, Draft, Failure},
    layer::{Node, Raw},
    origin::Origin,
    shape::{Kind, Site, Step},
    text::echo,
    value::Value,
};

/// The value that a failure is about.
pub(super) struct Subject<'s> {
    pub given: Option<Given<'s>>,
    /// The value as it was given. `None` for a secret.
    pub text: Option<String>,
    /// The value as a message shows it. `None` for a secret.
    pub shown: Option<String>,
    pub secret: bool,
}

impl<'s> Subject<'s> {
    #[cold]
    pub fn new(
        text: Option<String>,
        kind: Option<&Kind<'_>>,
        secret: bool,
        given: Option<Given<'s>>,
    ) -> Self {
        let secret = secret || given.is_some_and(|given| holds_secret(given.node));
        let text = text.filter(|_| !secret);
        let shown = text.as_deref().map(|text| {
            let digits = !text.is_empty()
                && text.bytes().all(|byte| byte.is_ascii_digit() || b"+-._".contains(&byte));
            let number = digits && matches!(kind, Some(Kind::Integer(_) | Kind::Float { .. }));
            if number { echo::brief(text) } else { echo::quoted(text) }
        });
        Subject { given, text, shown, secret }
    }

    #[cold]
    pub fn given(given: Given<'s>, kind: Option<&Kind<'_>>, secret: bool) -> Self {
        let text = match &given.node.raw {
            Raw::Text(text) => Some(text.clone()),
            Raw::Bytes(bytes) => Some(bytes.to_string_lossy().into_owned()),
            Raw::Scalar(crate::scalar::Scalar::Integer(count)) => Some(count.to_string()),
            Raw::Cleared => Some(String::new()),
            _ => None,
        };
        Subject::new(text, kind, secret, Some(given))
    }

    /// For a message that is about a place, not a value.
    pub fn place(given: Given<'s>) -> Self {
        Subject { given: Some(given), text: None, shown: None, secret: false }
    }
}

impl Resolver<'_> {
    #[cold]
    pub(super) fn refuse(&mut self, failure: &Failure, subject: Subject<'_>, site: &Site<'_>) {
        let draft = self.draft(failure, &subject, site);
        self.findings.fail(draft);
    }

    #[cold]
    pub(super) fn draft(&self, failure: &Failure, subject: &Subject<'_>, site: &Site<'_>) -> Draft {
        let detail = if subject.secret { "" } else { &failure.detail };
        let message = match &subject.shown {
            _ if failure.complete => format!("{}{detail}", failure.predicate),
            Some(shown) => format!("{shown} {}{detail}", failure.predicate),
            None => format!("the value {}{detail}", failure.predicate),
        };
        let draft =
            Draft::new(failure.code, message).path(site.path()).value(subject.text.as_deref());
        match subject.given {
            Some(given) => {
                let inner = failure.place.map(|place| Node::new(Raw::Null, place));
                draft.origin(self.origin(given.with(inner.as_ref().unwrap_or(given.node))))
            }
            None => draft,
        }
    }

    pub(super) fn origin(&self, given: Given<'_>) -> Origin {
        given.origin(self.layers)
    }

    /// Reports a node that is not what its type expects.
    #[cold]
    pub(super) fn mismatch(
        &mut self,
        wanted: &str,
        reading: Reading<'_>,
        site: &Site<'_>,
        given: Given<'_>,
    ) -> Value {
        let found = |found| {
            Failure::complete(Code::InvalidValue, format!("expected {wanted}, found {found}"))
        };
        let failure = match &given.node.raw {
            Raw::Reported => return Value::Failed,
            Raw::Broken(failure) => failure.clone(),
            Raw::Bytes(_) => Failure::new(Code::Encoding, "is not UTF-8"),
            Raw::List(_) => found("a list"),
            Raw::Map(_) | Raw::Slots(_) => found("a table"),
            Raw::Null | Raw::Cleared => found("nothing"),
            _ => found("a single value"),
        };
        // A single value in place of a section may be meant for a secret inside it.
        let secret = reading.secret || matches!(given.node.raw, Raw::Text(_));
        self.refuse(&failure, Subject::given(given, None, secret), site);
        Value::Failed
    }

    #[inline]
    pub(super) fn pass_on_note(&mut self, site: &Site<'_>, given: Given<'_>) {
        if given.node.note.is_some() {
            self.warn_of_note(site, given);
        }
    }

    #[cold]
    fn warn_of_note(&mut self, site: &Site<'_>, given: Given<'_>) {
        if let Some(note) = &given.node.note {
            let secret = site.fields().next().is_some_and(|field| field.secret);
            let draft = self.draft(note, &Subject::new(None, None, secret, Some(given)), site);
            self.findings.warn(draft);
        }
    }

    /// Whether every source could be read. If not, what seems missing may be in the unread part.
    pub(super) fn is_complete(&self) -> bool {
        !self.layers.iter().any(|layer| layer.incomplete)
    }

    #[cold]
    pub(super) fn missing(&mut self, site: &Site<'_>, message: &str) -> Value {
        if self.is_complete() {
            let names = self.ways_to_set(site);
            let is_operand = names.first().is_some_and(|name| name.ends_with('>'));
            let (verb, link) = if is_operand { ("give", "as") } else { ("set", "to") };
            let mut hint =
                (!names.is_empty()).then(|| format!("{verb} {}", echo::listed(&names, "or")));
            let choices = site.fields().next().map_or(&[][..], |field| field.ty.choices());
            if let (Some(hint), false) = (&mut hint, choices.is_empty()) {
                *hint += &format!(
                    " {link} {}",
                    echo::listed(&crate::shape::Choice::listed(choices), "or")
                );
            }
            self.findings
                .fail(Draft::new(Code::Missing, message.to_owned()).path(site.path()).hint(hint));
        }
        Value::Failed
    }

    /// The names by which a user could give a setting in this load.
    pub(super) fn ways_to_set(&self, site: &Site<'_>) -> Vec<String> {
        let mut names = Vec::new();
        names.extend(site.argument().filter(|_| self.host.reads_args));
        if let Some(variable) = site.variable().filter(|_| self.host.reads_variables) {
            let secret = matches!(site.step, Step::Field(field) if field.secret);
            names.push(variable.clone());
            names.extend(secret.then(|| variable + "_FILE"));
        }
        if names.is_empty() && self.host.reads_files {
            names.push(format!("the key {} in a config file", echo::escaped(&site.path())));
        }
        names
    }
}

/// Whether a node or a part of it was expanded from a secret.
pub fn holds_secret(node: &Node) -> bool {
    node.secret
        || match &node.raw {
            Raw::List(items) => items.iter().any(holds_secret),
            Raw::Map(entries) => entries.iter().any(|(_, item)| holds_secret(item)),
            Raw::Slots(slots) => slots.iter().any(|(_, item)| holds_secret(item)),
            _ => false,
        }
}
