//! Turning failures into issues. This is the one place that decides whether a value may be shown.

use super::{Given, Reading, Resolver};
use crate::{
    append,
    failure::Failure,
    issue::{Code, Draft},
    layer::Raw,
    scalar::Scalar,
    shape::{Choice, Field, Kind, Site, Step},
    text::{
        compose::{add_word, concat, listed, push},
        echo,
    },
    value::Value,
};

/// The value that a failure is about.
pub(super) struct Subject<'s> {
    pub given: Option<Given<'s>>,
    /// The value as it was given. `None` for a secret.
    text: Option<String>,
    is_quoted: bool,
    pub secret: bool,
}

impl<'s> Subject<'s> {
    #[cold]
    #[inline(never)]
    pub fn new(
        text: Option<String>,
        kind: Option<&Kind<'_>>,
        secret: bool,
        given: Option<Given<'s>>,
    ) -> Self {
        let secret = secret || matches!(given, Some(given) if given.node.holds_secret());
        let is_number = matches!(kind, Some(Kind::Integer(_) | Kind::Float { .. }))
            && matches!(&text, Some(text) if looks_like_number(text));
        Subject { given, text: if secret { None } else { text }, is_quoted: !is_number, secret }
    }

    #[cold]
    #[inline(never)]
    pub fn given(given: Given<'s>, kind: Option<&Kind<'_>>, secret: bool) -> Self {
        let mut text = String::new();
        match &given.node.raw {
            Raw::Text(given) => push(&mut text, &[given]),
            Raw::Bytes(bytes) => append!(text, "{}", bytes.display()),
            Raw::Scalar(Scalar::Integer(count)) => append!(text, "{count}"),
            Raw::Cleared => {}
            _ => return Subject::new(None, kind, secret, Some(given)),
        }
        Subject::new(Some(text), kind, secret, Some(given))
    }

    /// For a message that is about a place, not a value.
    pub fn place(given: Given<'s>) -> Self {
        Subject { given: Some(given), text: None, is_quoted: false, secret: false }
    }

    pub fn unquoted(self) -> Self {
        Subject { is_quoted: false, ..self }
    }
}

impl Resolver<'_> {
    /// Reports a failure, and gives the value that stands for it.
    #[cold]
    #[inline(never)]
    pub(super) fn refuse(
        &mut self,
        failure: &Failure,
        subject: &Subject<'_>,
        site: &Site<'_>,
    ) -> Value {
        let draft = self.draft(failure, subject, site);
        self.findings.fail(draft);
        Value::Failed
    }

    /// Reports what is wrong with a place rather than with a value.
    #[cold]
    pub(super) fn refuse_place(
        &mut self,
        code: Code,
        message: &dyn std::fmt::Display,
        given: Given<'_>,
        site: &Site<'_>,
    ) -> Value {
        self.refuse(&Failure::complete(code, message), &Subject::place(given), site)
    }

    #[cold]
    #[inline(never)]
    pub(super) fn draft(&self, failure: &Failure, subject: &Subject<'_>, site: &Site<'_>) -> Draft {
        let (code, predicate) = (failure.code, &failure.predicate);
        let mut draft = match &subject.text {
            _ if failure.complete => Draft::new(code, predicate),
            Some(text) => {
                let shown = if subject.is_quoted { echo::quoted(text) } else { echo::brief(text) };
                Draft::new(code, format_args!("{shown} {predicate}"))
            }
            None => Draft::new(code, format_args!("the value {predicate}")),
        };
        if !subject.secret {
            draft = draft.append(format_args!("{}", failure.detail));
        }
        if let Some(text) = &subject.text {
            draft = draft.value(text);
        }
        match (subject.given, failure.place) {
            (Some(given), Some(place)) if given.rank < self.layers.len() => {
                draft.at(&self.layers[given.rank].label, place)
            }
            (Some(given), _) => draft.origin(self.origin(given)),
            (None, _) => draft,
        }
        .about(site)
    }

    /// Reports a node that is not what its type expects.
    #[cold]
    pub(super) fn mismatch(
        &mut self,
        wanted: &str,
        reading: &Reading<'_>,
        given: Given<'_>,
    ) -> Value {
        let raw = &given.node.raw;
        let found = match raw {
            Raw::List(_) => "a list",
            Raw::Map(_) | Raw::Slots(_) => "a table",
            Raw::Null | Raw::Cleared => "nothing",
            _ => "a single value",
        };
        let own = match raw {
            Raw::Reported => return Value::Failed,
            Raw::Bytes(_) => Failure::new(Code::Encoding, "is not UTF-8"),
            _ => Failure::complete(
                Code::InvalidValue,
                format_args!("expected {wanted}, found {found}"),
            ),
        };
        let failure = if let Raw::Broken(failure) = raw { failure } else { &own };
        // A single value in place of a section may be meant for a secret inside it.
        let secret = reading.secret || matches!(raw, Raw::Text(_));
        self.refuse(failure, &Subject::given(given, None, secret), reading.site)
    }

    pub(super) fn pass_on_note(&mut self, reading: &Reading<'_>, given: Given<'_>) {
        if let Some(note) = &given.node.note {
            let draft = self.draft(
                note,
                &Subject::new(None, None, reading.secret, Some(given)),
                reading.site,
            );
            self.findings.warn(draft);
        }
    }

    /// Whether every source could be read. If not, what seems missing may be in the unread part.
    pub(super) fn is_complete(&self) -> bool {
        !self.layers.iter().any(|layer| layer.incomplete)
    }

    #[cold]
    pub(super) fn missing(&mut self, reading: &Reading<'_>, message: &str) -> Value {
        if !self.is_complete() {
            return Value::Failed;
        }
        let (names, mut hint) = (self.ways_to_set(reading.site), String::new());
        if let [first, ..] = &names[..] {
            let (verb, link) = if first.as_bytes().last() == Some(&b'>') {
                ("give ", " as ")
            } else {
                ("set ", " to ")
            };
            hint = concat(&[verb, &listed(&names, "or")]);
            if let choices @ [_, ..] = reading.site.field().unwrap_or(reading.field).ty.choices() {
                push(&mut hint, &[link, &listed(&Choice::listed(choices), "or")]);
            }
        }
        self.findings.fail(Draft::new(Code::Missing, message).about(reading.site).hint(&hint));
        Value::Failed
    }

    /// The names by which a user could give a setting in this load.
    #[inline(never)]
    pub(super) fn ways_to_set(&self, site: &Site<'_>) -> Vec<String> {
        let mut names = Vec::new();
        if self.host.reads_args
            && let Some(argument) = site.argument()
        {
            add_word(&mut names, &[&argument]);
        }
        if self.host.reads_variables
            && let Some(variable) = site.variable()
        {
            add_word(&mut names, &[&variable]);
            if let Step::Field(Field { secret: true, .. }) = site.step {
                add_word(&mut names, &[&variable, "_FILE"]);
            }
        }
        if names.is_empty() && self.host.reads_files {
            add_word(&mut names, &["the key ", &echo::escaped(&site.path()), " in a config file"]);
        }
        names
    }
}

fn looks_like_number(text: &str) -> bool {
    let mut rest = text.as_bytes();
    while let [b'0'..=b'9' | b'+' | b'-' | b'.' | b'_', after @ ..] = rest {
        rest = after;
    }
    rest.is_empty() && !text.is_empty()
}
