//! From a text that reads as a variable's does to the value that a file has for it: a number, a list, a table.
//!
//! Nothing is resolved here, since a default or a hook's result must not end up in the file.

use super::{
    error::{ConfigError, about},
    key::Key,
};
use confshape_core::{
    issue::{Draft, Subject},
    layer::{Node, Place, Raw, inline},
    scalar::{Scalar, integer},
    shape::{Field, Input, Kind, Leaf, Program, TruthWords, Type},
    value::{Datum, Value},
};

pub struct Typist<'t, 'p> {
    program: &'t Program<'p>,
    words: Option<&'t TruthWords>,
    /// The keys inside the tables that were given whole.
    pub inner: Vec<Key<'p>>,
    /// The first text that its type refuses. A load words that better, but may pass over the setting.
    pub refusal: Option<Draft>,
}

impl<'t, 'p> Typist<'t, 'p> {
    pub fn new(program: &'t Program<'p>, words: Option<&'t TruthWords>) -> Self {
        Typist { program, words, inner: Vec::new(), refusal: None }
    }

    pub fn datum(&mut self, text: &str, key: &Key<'p>) -> Result<Datum, Draft> {
        self.typed(&Node::new(Raw::text(text), Place::default()), key.ty, &key.names(), key)
    }

    /// `names` lead to the node, which may lie inside the value of `key`.
    fn typed(
        &mut self,
        node: &Node,
        ty: &Type<'_>,
        names: &[String],
        key: &Key<'p>,
    ) -> Result<Datum, Draft> {
        let field = reader(ty, &key.field);
        let unfolded = node.text().map(|text| unfold(node, text, ty, field)).transpose();
        let unfolded = unfolded.map_err(|error| about(key.path(), error))?.flatten();
        let below = |name: String| [names, &[name]].concat();
        match (unfolded.as_ref().unwrap_or(&node.raw), ty.bare()) {
            (Raw::Text(_), Type::Leaf(leaf)) => Ok(self.single(node, leaf, field, key)),
            (Raw::List(items), list @ (Type::List(..) | Type::Tuple(..))) => {
                let item = |(index, item)| match list.item(index) {
                    Some(ty) => self.typed(item, ty, &below(index.to_string()), key),
                    None => Ok(Datum::of_node(item)),
                };
                items.iter().enumerate().map(item).collect::<Result<_, _>>().map(Datum::List)
            }
            (Raw::Map(entries), Type::Map(..) | Type::Section(_) | Type::Tagged(_)) => {
                let mut table = Vec::<(String, Datum)>::new();
                for (name, item) in entries {
                    let name = name.text().unwrap_or_default().to_owned();
                    let item = match ty.bare() {
                        Type::Map(_, ty, _) => self.typed(item, ty, &below(name.clone()), key)?,
                        _ => self.member(item, &below(name.clone()))?,
                    };
                    table.retain(|(earlier, _)| *earlier != name);
                    table.push((name, item));
                }
                Ok(Datum::Map(table))
            }
            (raw, _) => Ok(Datum::of_node(&Node { raw: raw.clone(), ..node.clone() })),
        }
    }

    fn member(&mut self, node: &Node, names: &[String]) -> Result<Datum, Draft> {
        let key = Key::find(self.program, names)?;
        let datum = self.typed(node, key.ty, names, &key);
        self.inner.push(key);
        datum
    }

    fn single(&mut self, node: &Node, leaf: &Leaf<'_>, field: &Field<'_>, key: &Key<'_>) -> Datum {
        let text = node.text().unwrap_or_default();
        let (unit, words) = (field.extras().unit, self.words);
        let input = Input { text, kind: &leaf.kind, unit, words, node: Some(node) };
        let parse = field.extras().parse.unwrap_or(leaf.parse);
        if matches!(leaf.kind, Kind::Data) {
            let is_whole = key.parts.last().is_some_and(|part| part.name.answers(field.name));
            return match is_whole.then(|| parse(&input)) {
                Some(Ok(Value::Typed(typed))) => {
                    typed.as_read.map_or_else(|| Datum::text(text), |tree| Datum::of_node(&tree))
                }
                _ if key.is_secret => Datum::text(text),
                _ => untyped(text),
            };
        }
        match parse(&input).as_ref().map(Value::plain) {
            // The loader's own words may not include `true`.
            Ok(Value::Scalar(Scalar::Bool(truth))) if words.is_none() => Datum::Bool(*truth),
            // It stays as it was typed, so that the load warns of it.
            Ok(Value::Scalar(Scalar::Integer(_))) if integer::reads_otherwise_in_octal(text) => {
                Datum::text(text)
            }
            Ok(Value::Scalar(number @ (Scalar::Integer(_) | Scalar::Float(_))))
                if field.extras().parse.is_none() =>
            {
                Datum::Number(leaf.show(number))
            }
            Ok(Value::Scalar(choice @ Scalar::Choice(_))) if field.extras().parse.is_none() => {
                Datum::Text(leaf.show(choice))
            }
            Err(problem) if !key.is_in_variant => {
                let subject =
                    if key.is_secret { Subject::Secret } else { Subject::Text(text.to_owned()) };
                self.refusal.get_or_insert(about(key.path(), problem.clone()).subject(subject));
                Datum::text(text)
            }
            _ => Datum::text(text),
        }
    }
}

/// The field whose attributes say how a text is read: that inside a newtype, if there is one.
fn reader<'f>(ty: &Type<'f>, field: &'f Field<'f>) -> &'f Field<'f> {
    match *ty {
        Type::Optional(inner) | Type::Secret(inner) => reader(inner, field),
        Type::Wrapped(inner, _) if field.extras().delimiter.is_none() => reader(inner.ty, inner),
        _ => field,
    }
}

/// The list or the table that a text stands for. `None` if it stays a text.
fn unfold(
    node: &Node,
    text: &str,
    ty: &Type<'_>,
    field: &Field<'_>,
) -> Result<Option<Raw>, ConfigError> {
    let items = || match field.extras().no_split {
        _ if text.is_empty() => Vec::new(),
        true => vec![node.clone()],
        false => node.split(text, field.delimiter()),
    };
    let braced = || inline::map(node, text).map(Raw::Map);
    Ok(match ty.bare() {
        Type::List(item, ..) if !item.is_leaf() && !text.is_empty() => {
            let parts = items();
            let size = field.extras().arity.and_then(|arity| arity.fixed()).or(item.fixed_len());
            let is_flat = item.is_flat() && parts.iter().all(|part| part.text().is_some());
            let groups = parts.chunks(size.unwrap_or(parts.len()).max(1));
            let groups = groups.map(|group| node.part(Raw::List(group.to_vec())));
            Some(Raw::List(if is_flat { groups.collect() } else { parts }))
        }
        Type::List(..) | Type::Tuple(..) => Some(Raw::List(items())),
        Type::Map(..) => match braced().filter(|_| !field.extras().no_split) {
            None => Some(Raw::Map(items().iter().map(entry).collect::<Result<_, _>>()?)),
            table => table,
        },
        Type::Section(_) => Some(braced().ok_or(ConfigError::Table)?),
        Type::Tagged(_) => braced().or_else(|| inline::list(node, text, ',').map(Raw::List)),
        _ if ty.is_tree() => inline::quoted(node, text).map(|tree| tree.raw),
        _ => None,
    })
}

fn entry(item: &Node) -> Result<(Node, Node), ConfigError> {
    let pair = item.text().and_then(|text| text.split_once('='));
    let (key, value) =
        pair.filter(|(key, _)| !key.trim().is_empty()).ok_or(ConfigError::NoEntries)?;
    Ok((item.part(Raw::text(key.trim_ascii())), item.part(Raw::text(value))))
}

/// Inside a `serde` field no type is known. A number or a truth value counts only if it is written back the same.
fn untyped(text: &str) -> Datum {
    let is_integer = text.parse::<i64>().is_ok_and(|number| number.to_string() == text);
    let is_float = |number: f64| number.is_finite() && format!("{number:?}") == text;
    match text.parse() {
        Ok(truth) => Datum::Bool(truth),
        _ if is_integer || text.parse().is_ok_and(is_float) => Datum::Number(text.to_owned()),
        _ => Datum::text(text),
    }
}
