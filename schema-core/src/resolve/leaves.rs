//! Reading single values.

use super::{Given, Reading, Resolver, wording::Subject};
use crate::{
    issue::{Code, Failure},
    layer::{Node, Raw},
    origin::Source,
    scalar::Scalar,
    shape::{Input, Kind, Leaf, Parsed, Site, Type},
    text::echo,
    value::Value,
};
use std::path::{Path, PathBuf};

impl Resolver<'_> {
    pub(super) fn leaf(
        &mut self,
        leaf: &Leaf<'_>,
        reading: Reading<'_>,
        site: &Site<'_>,
        given: Given<'_>,
    ) -> Value {
        let extras = reading.field.extras;
        let is_data = matches!(leaf.kind, Kind::Data);
        let is_folded =
            matches!(given.node.raw, Raw::File(_)) || (is_data && extras.decode.is_some());
        match self.host.parts.unfold.filter(|_| is_folded) {
            Some(unfold) => {
                let node = unfold(self, &Type::Leaf(*leaf), reading, site, given);
                self.parse(leaf, reading, site, given.with(node.as_ref().unwrap_or(given.node)))
            }
            None => self.parse(leaf, reading, site, given),
        }
    }

    fn parse(
        &mut self,
        leaf: &Leaf<'_>,
        reading: Reading<'_>,
        site: &Site<'_>,
        given: Given<'_>,
    ) -> Value {
        let (node, extras) = (given.node, reading.field.extras);
        self.pass_on_note(site, given);
        let parse = |text| {
            let input = Input {
                text,
                kind: &leaf.kind,
                unit: extras.unit,
                words: self.host.words,
                node: Some(node),
            };
            extras.parse.unwrap_or(leaf.parse)(&input)
        };
        let mut parsed = match &node.raw {
            Raw::Text(text) => parse(text),
            Raw::Scalar(scalar) => leaf.constant(scalar, extras.unit),
            Raw::Cleared => parse(""),
            Raw::Bytes(bytes) if matches!(leaf.kind, Kind::Path | Kind::OsText) => {
                Ok(Value::Bytes(bytes.clone()))
            }
            Raw::List(_) | Raw::Map(_) | Raw::Null if matches!(leaf.kind, Kind::Data) => parse(""),
            _ => return self.mismatch("a single value", reading, site, given),
        };
        if let (true, Some(rich)) = (extras.resolve_path, self.host.parts.rich) {
            parsed = parsed.and_then(|value| (rich.anchor)(self, value, given));
        }
        if let Some(checks) = extras.checks.filter(|_| reading.checked) {
            parsed = (checks.checker.single)(parsed, leaf, reading.field);
        }
        parsed.unwrap_or_else(|failure| {
            self.refuse(&failure, Subject::given(given, Some(&leaf.kind), reading.secret), site);
            Value::Failed
        })
    }

    /// Reads a secret's file, and decodes JSON. `None` if the node stands as it is.
    pub(super) fn unfold(
        &mut self,
        ty: &Type<'_>,
        reading: Reading<'_>,
        site: &Site<'_>,
        given: Given<'_>,
    ) -> Option<Node> {
        let read = match &given.node.raw {
            Raw::File(path) => {
                Some(given.node.part((self.host.read_file)(path).unwrap_or_else(|error| {
                    // The path is withheld, since people put the secret itself there by mistake.
                    Raw::broken(
                        crate::issue::io_code(&error),
                        format!("cannot read the file that it names: {error}"),
                    )
                })))
            }
            _ => None,
        };
        let node = read.as_ref().unwrap_or(given.node);
        match (reading.field.extras.decode, node.text(), self.layers.get(given.rank)) {
            (Some(_), ..) if self.is_from_tree(given) => read,
            (Some(decode), Some(text), layer) if self.is_whole(reading, ty) => {
                let defaults = crate::layer::Layer::new(Source::Default, String::new());
                Some(decode(
                    text,
                    node,
                    ty,
                    site,
                    &layer.unwrap_or(&defaults).label,
                    &mut self.findings,
                ))
            }
            _ => read,
        }
    }

    /// JSON stands for a field's whole value, not for the texts inside it.
    fn is_whole(&self, reading: Reading<'_>, ty: &Type<'_>) -> bool {
        let whole = reading.field.ty.bare();
        std::ptr::eq(whole, ty) || whole.is_leaf()
    }

    /// Expands `~`, and puts a relative path beside the file that gave it.
    pub(super) fn anchor(&self, value: Value, given: Given<'_>) -> Parsed {
        let path = match &value {
            Value::Text(text) if !text.is_empty() => Path::new(text),
            Value::Bytes(bytes) => Path::new(bytes),
            _ => return Ok(value),
        };
        let anchored: PathBuf = match (path.strip_prefix("~"), self.layers.get(given.rank)) {
            (Ok(rest), _) => match (self.host.home)() {
                Some(home) if rest.as_os_str().is_empty() => home,
                Some(home) => home.join(rest),
                None => {
                    return Err(Failure::new(
                        Code::InvalidValue,
                        "starts with ~, but HOME is not set",
                    ));
                }
            },
            (_, Some(crate::layer::Layer { folder: Some(folder), .. })) => folder.join(path),
            _ => return Ok(value),
        };
        Ok(Value::Bytes(anchored.into_os_string()))
    }

    /// `docker run --env-file` keeps quotes. If they alone spoiled the value, says so.
    #[cold]
    pub(super) fn blame_quotes(
        &mut self,
        reading: Reading<'_>,
        site: &Site<'_>,
        given: Given<'_>,
        reported: usize,
    ) {
        let Some(text) = given.node.text() else { return };
        let inside =
            ['"', '\''].into_iter().find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote));
        let source = self.layers.get(given.rank).map(|layer| layer.label.source());
        let (Some(inside), Some(Source::Env | Source::ValuesDir)) = (inside, source) else {
            return;
        };
        let mut trial = Resolver::new(self.layers, self.host);
        let node = given.node.part(Raw::Text(inside.to_owned()));
        if !trial.read(reading.field.ty, reading, site, &[given.with(&node)]).is_failed() {
            self.findings.issues.truncate(reported);
            let predicate = "is wrapped in quotes, which are part of the value; remove them";
            let mut subject = Subject::given(given, None, reading.secret);
            subject.shown = subject.shown.map(|_| echo::brief(text));
            self.refuse(&Failure::new(Code::InvalidValue, predicate), subject, site);
        }
    }

    /// Whether a layer's value counts as given for a rule: neither false nor cleared.
    pub(super) fn affirms(&self, ty: &Type<'_>, node: &Node) -> bool {
        match (&node.raw, ty.bare()) {
            (Raw::Cleared | Raw::Scalar(Scalar::Bool(false)), _) => false,
            (Raw::List(items), _) => !items.is_empty(),
            (Raw::Map(entries), _) => !entries.is_empty(),
            (Raw::Text(text), Type::Leaf(leaf @ Leaf { kind: Kind::Bool, .. })) => {
                let input = Input {
                    text,
                    kind: &leaf.kind,
                    unit: None,
                    words: self.host.words,
                    node: None,
                };
                !matches!((leaf.parse)(&input), Ok(Value::Scalar(Scalar::Bool(false))))
            }
            _ => super::says_something(node),
        }
    }
}
