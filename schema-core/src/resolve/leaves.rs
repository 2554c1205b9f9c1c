//! Reading single values.

use super::{Given, Reading, Resolver, wording::Subject};
use crate::{
    failure::Failure,
    issue::{Code, io_code},
    layer::{Label, Layer, Node, Raw},
    origin::Source,
    secret::REDACTED,
    shape::{Field, Input, Kind, Leaf, Parsed, Type},
    text::compose::concat,
    value::Value,
};
use std::{io, path::Path};

impl Resolver<'_> {
    pub(super) fn leaf(
        &mut self,
        leaf: &Leaf<'_>,
        reading: &Reading<'_>,
        given: Given<'_>,
    ) -> Value {
        let is_json = matches!(leaf.kind, Kind::Data) && reading.field.extras().decode.is_some();
        if let Some(unfold) = self.host.parts.unfold
            && (is_json || reading.secret || matches!(given.node.raw, Raw::File(_)))
            && let Some(node) = unfold(self, &Type::Leaf(*leaf), reading, given)
        {
            return self.parse(leaf, reading, given.with(&node));
        }
        self.parse(leaf, reading, given)
    }

    /// `docker run --env-file` keeps quotes. If they alone spoiled the value, says so.
    #[cold]
    pub(super) fn blame_quotes(
        &mut self,
        reading: &Reading<'_>,
        given: Given<'_>,
        reported: usize,
    ) {
        let (Some(text), Source::Env | Source::ValuesDir) = (given.node.text(), self.source(given))
        else {
            return;
        };
        let ([b'"', .., b'"'] | [b'\'', .., b'\'']) = text.as_bytes() else { return };
        let node =
            given.node.part(Raw::Text(concat(&[text.get(1..text.len() - 1).unwrap_or_default()])));
        if self.trial().read(reading.field.ty, reading, &[given.with(&node)]).is_failed() {
            return;
        }
        while self.findings.issues.len() > reported {
            self.findings.issues.pop();
        }
        let failure = Failure::new(
            Code::InvalidValue,
            "is wrapped in quotes, which are part of the value; remove them",
        );
        let subject = Subject::given(given, None, reading.secret).unquoted();
        self.refuse(&failure, &subject, reading.site);
    }

    #[inline(never)]
    fn parse(&mut self, leaf: &Leaf<'_>, reading: &Reading<'_>, given: Given<'_>) -> Value {
        let (node, extras) = (given.node, reading.field.extras());
        self.pass_on_note(reading, given);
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
            Raw::Verbatim(text) => Ok(Value::Text(text.borrow().clone())),
            Raw::Scalar(scalar) => leaf.constant(scalar, extras.unit),
            Raw::Cleared => parse(""),
            Raw::Bytes(bytes) if matches!(leaf.kind, Kind::Path | Kind::OsText) => {
                Ok(Value::Bytes(bytes.clone()))
            }
            Raw::List(_) | Raw::Map(_) | Raw::Null if matches!(leaf.kind, Kind::Data) => parse(""),
            _ => return self.mismatch("a single value", reading, given),
        };
        if let (true, Some(rich)) = (extras.resolve_path, self.host.parts.rich) {
            parsed = parsed.and_then(|value| (rich.anchor)(self, value, given));
        }
        if let (Some(checks), true) = (extras.checks, reading.checked) {
            parsed = (checks.checker.single)(parsed, leaf, reading.field);
        }
        match parsed {
            Ok(value) => value,
            Err(failure) => self.refuse(
                &failure,
                &Subject::given(given, Some(&leaf.kind), reading.secret),
                reading.site,
            ),
        }
    }
}

/// Reads a secret's file, refuses a redacted secret, and decodes JSON. `None` if the node stands as it is.
pub(super) fn unfold(
    resolver: &mut Resolver<'_>,
    ty: &Type<'_>,
    reading: &Reading<'_>,
    given: Given<'_>,
) -> Option<Node> {
    let read = match &given.node.raw {
        Raw::File(path) => Some(given.node.part(secret_file(resolver, path, reading.field))),
        // Output that is fed back in must not replace a secret.
        Raw::Text(text) if reading.secret && text == REDACTED => {
            Some(given.node.part(Raw::broken(
                Code::InvalidValue,
                "this is the mark that stands for a secret in output, not the secret",
            )))
        }
        _ => None,
    };
    let node = read.as_ref().unwrap_or(given.node);
    // JSON stands for a field's whole value, not for the texts inside it.
    let whole = reading.field.ty.bare();
    let is_whole = if whole.is_leaf() {
        matches!(whole.kind(), Some(Kind::Data))
    } else {
        std::ptr::eq(whole, ty)
    };
    match (reading.field.extras().decode, node.text()) {
        (Some(decode), Some(text)) if is_whole && !resolver.is_from_tree(given) => {
            let defaults = Label::new(Source::Default, String::new());
            let label = resolver.layers.get(given.rank).map_or(&defaults, |layer| &layer.label);
            Some(decode(text, node, ty, reading.site, label, &mut resolver.findings))
        }
        _ => read,
    }
}

/// Expands `~`, and puts a relative path beside the file that gave it.
pub(super) fn anchor(resolver: &Resolver<'_>, value: Value, given: Given<'_>) -> Parsed {
    let path = match &value {
        Value::Text(text) if !text.is_empty() => Path::new(text),
        Value::Bytes(bytes) => Path::new(bytes),
        _ => return Ok(value),
    };
    let anchored =
        match (path.strip_prefix("~"), resolver.host.files, resolver.layers.get(given.rank)) {
            (Ok(rest), Some(files), _) => match files.home() {
                Some(home) if rest.as_os_str().is_empty() => home,
                Some(home) => home.join(rest),
                None => {
                    return Err(Failure::new(
                        Code::InvalidValue,
                        "starts with ~, but HOME is not set",
                    ));
                }
            },
            (Err(_), _, Some(Layer { folder: Some(folder), .. })) => folder.join(path),
            _ => return Ok(value),
        };
    Ok(Value::Bytes(anchored.into_os_string()))
}

fn secret_file(resolver: &Resolver<'_>, path: &Path, field: &Field<'_>) -> Raw {
    let read = match resolver.host.files {
        Some(files) => files.read_secret(path),
        None => Err(io::ErrorKind::Unsupported.into()),
    };
    // The path is withheld, since people put the secret itself there by mistake.
    match read {
        Ok(Raw::Text(text)) if text.is_empty() && !field.extras().allow_empty => {
            Raw::broken(Code::InvalidValue, "the file that it names is empty")
        }
        Ok(raw) => raw,
        Err(error) => Raw::broken(
            io_code(&error),
            format_args!("cannot read the file that it names: {error}"),
        ),
    }
}
