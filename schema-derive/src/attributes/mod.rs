//! Reading `#[schema(...)]` and doc comments.

mod docs;
mod keys;

pub use docs::doc;
pub use keys::{Key, On};

use crate::{
    code::trees,
    errors::Errors,
    names,
    syntax::{self, Expression, Look, is_mark, is_word},
};
use keys::Takes;
use proc_macro::{Delimiter, Ident, Span, TokenTree};

/// The well-formed attributes of one type, variant or field, in the order written.
#[derive(Default)]
pub struct Attributes(Vec<Attribute>);

pub struct Attribute {
    pub key: Key,
    pub span: Span,
    /// What follows `=`, or stands in the parentheses.
    pub values: Vec<Expression>,
}

impl Attributes {
    pub fn read(
        attributes: &[syntax::Attribute],
        on: On,
        owner: &Ident,
        errors: &mut Errors,
    ) -> Self {
        let mut read = Attributes::default();
        for attribute in attributes {
            let list = match &attribute.tokens[..] {
                [name, TokenTree::Group(list)] if is_word(name, "schema") => list,
                [name, rest @ ..]
                    if is_word(name, "schema")
                        && !matches!(rest, [next, ..] if is_mark(next, ':')) =>
                {
                    errors
                        .add(attribute.span, "write attributes as `#[schema(name, name = value)]`");
                    continue;
                }
                _ => continue,
            };
            for tokens in
                Expression::split(syntax::replace_self(trees(list.stream()), owner).into())
            {
                match Attribute::read(&tokens, on) {
                    Ok(new) if read.has(new.key) && !new.key.repeats() => {
                        errors.add(new.span, format!("`{}` is given twice", new.key.name()));
                    }
                    Ok(new) => read.0.push(new),
                    Err((span, message)) => errors.add(span, message),
                }
            }
        }
        read
    }

    pub fn all(&self) -> &[Attribute] {
        &self.0
    }

    pub fn get(&self, key: Key) -> Option<&Attribute> {
        self.0.iter().find(|attribute| attribute.key == key)
    }

    /// Those with any of the keys.
    pub fn among(&self, keys: &[Key]) -> Vec<&Attribute> {
        let mut among = Vec::new();
        for attribute in &self.0 {
            if keys.contains(&attribute.key) {
                among.push(attribute);
            }
        }
        among
    }

    /// The values of all attributes with the key.
    pub fn values(&self, key: Key) -> Vec<&Expression> {
        let mut values = Vec::new();
        for attribute in self.among(&[key]) {
            for value in &attribute.values {
                values.push(value);
            }
        }
        values
    }

    pub fn has(&self, key: Key) -> bool {
        self.get(key).is_some()
    }

    pub fn value(&self, key: Key) -> Option<&Expression> {
        self.get(key)?.values.first()
    }

    pub fn text(&self, key: Key) -> Option<String> {
        self.get(key)?.text()
    }
}

impl Attribute {
    pub fn text(&self) -> Option<String> {
        if let Look::Text(text) = self.values.first()?.look() { Some(text) } else { None }
    }

    fn read(written: &[TokenTree], on: On) -> Result<Self, (Span, String)> {
        let tokens = syntax::opened(written);
        let span = tokens.first().unwrap_or(&written[0]).span();
        let Some(TokenTree::Ident(name)) = tokens.first() else {
            return Err((span, "expected an attribute's name".to_owned()));
        };
        let key = Key::find(&names::plain(name), on).map_err(|message| (span, message))?;
        let (values, listed) = match &tokens[1..] {
            [] => (Vec::new(), false),
            [equals, value @ ..] if is_mark(equals, '=') && !value.is_empty() => {
                (Vec::from_iter(Expression::new(value.to_vec())), false)
            }
            [TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
                (Expression::list(group.stream()), true)
            }
            _ => return Err((span, key.usage())),
        };
        let well_formed = match (key.takes(), values.first().map(Expression::look)) {
            (Takes::Fields, _) => listed && values.iter().all(|value| value.ident().is_some()),
            (Takes::Pairs, _) => listed && values.iter().all(|value| pair(value).is_some()),
            _ if listed => false,
            (Takes::Nothing | Takes::MaybeText | Takes::MaybeChar | Takes::MaybeValue, None) => {
                true
            }
            (Takes::Text | Takes::MaybeText, Some(Look::Text(_))) => true,
            (Takes::Char | Takes::MaybeChar, Some(Look::Char(_))) => true,
            (Takes::Count, Some(Look::Integer { negative: false, magnitude: 1..=1024 })) => true,
            (Takes::Field, Some(_)) => values[0].ident().is_some(),
            (Takes::Range, Some(_)) => values[0].unwrapped().range().is_some() || key == Key::Len,
            (Takes::Function, Some(Look::Other))
            | (Takes::List, Some(Look::List(_) | Look::Other)) => true,
            (Takes::Value | Takes::MaybeValue, Some(_)) => true,
            _ => false,
        };
        if well_formed { Ok(Attribute { key, span, values }) } else { Err((span, key.usage())) }
    }
}

/// The parts of `key = "value"`.
pub fn pair(expression: &Expression) -> Option<(String, String)> {
    match &expression.tokens[..] {
        [TokenTree::Ident(key), equals, value @ ..] if is_mark(equals, '=') => {
            match Expression::new(value.to_vec())?.look() {
                Look::Text(value) => Some((names::plain(key), value)),
                _ => None,
            }
        }
        _ => None,
    }
}
