//! The parts of a struct, an enum or a union.

use super::{Expression, is_mark, is_word, opened};
use crate::code::{Tokens, trees};
use proc_macro::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

pub struct Item {
    pub attributes: Vec<Attribute>,
    pub ident: Ident,
    pub generics: Generics,
    pub body: ItemBody,
}

pub enum ItemBody {
    Struct(Vec<Field>),
    Enum(Vec<Variant>),
    /// With the span of its keyword.
    Union(Span),
}

/// What an impl for the type needs.
#[derive(Default)]
pub struct Generics {
    /// Without their defaults.
    pub parameters: Vec<Tokens>,
    pub arguments: Vec<Tokens>,
    /// What follows `where`.
    pub bounds: Tokens,
}

pub struct Variant {
    pub attributes: Vec<Attribute>,
    pub ident: Ident,
    pub fields: Vec<Field>,
}

pub struct Field {
    pub attributes: Vec<Attribute>,
    /// `None` in a tuple.
    pub ident: Option<Ident>,
    pub ty: Tokens,
}

/// What stands in the brackets of `#[…]`.
pub struct Attribute {
    pub tokens: Vec<TokenTree>,
    pub span: Span,
}

impl Item {
    /// `None` if the input is no type, which the compiler reports.
    pub fn parse(input: TokenStream) -> Option<Item> {
        let tokens = opened(&trees(input));
        let (attributes, rest) = head(&tokens);
        let rest = opened(rest);
        let [TokenTree::Ident(keyword), rest @ ..] = &rest[..] else { return None };
        let (ident, rest) = name(rest)?;
        let (mut generics, mut rest) = generics(rest);
        let mut members = None;
        // A tuple's fields stand before `where`, and named ones after it.
        match rest {
            [TokenTree::Group(group), after @ ..] => (members, rest) = (Some(group), after),
            [before @ .., TokenTree::Group(group)] => (members, rest) = (Some(group), before),
            _ => {}
        }
        if let [_where, bounds @ ..] = rest {
            generics.bounds = Tokens(split_at_mark(bounds, ';').0.to_vec());
        }
        let body = match (&*keyword.to_string(), members) {
            ("enum", Some(group)) => ItemBody::Enum(variants(group)?),
            ("union", _) => ItemBody::Union(keyword.span()),
            (_, Some(group)) => ItemBody::Struct(fields(group)?),
            (_, None) => ItemBody::Struct(Vec::new()),
        };
        Some(Item { attributes, ident, generics, body })
    }
}

fn variants(group: &Group) -> Option<Vec<Variant>> {
    let mut variants = Vec::new();
    // A discriminant is an expression.
    for tokens in &Expression::split(group.stream()) {
        let (attributes, rest) = head(tokens);
        let (ident, rest) = name(rest)?;
        let fields =
            if let [TokenTree::Group(group), ..] = rest { fields(group)? } else { Vec::new() };
        variants.push(Variant { attributes, ident, fields });
    }
    Some(variants)
}

fn fields(group: &Group) -> Option<Vec<Field>> {
    let (tokens, mut fields) = (trees(group.stream()), Vec::new());
    let mut rest = &tokens[..];
    while !rest.is_empty() {
        let field;
        (field, rest) = split_at_mark(rest, ',');
        let (attributes, mut ty) = head(field);
        let mut ident = None;
        if group.delimiter() == Delimiter::Brace {
            let (named, after) = name(ty)?;
            (ident, ty) = (Some(named), after.get(1..)?);
        }
        fields.push(Field { attributes, ident, ty: Tokens(ty.to_vec()) });
    }
    Some(fields)
}

/// The attributes, and what follows them and the visibility.
fn head(mut tokens: &[TokenTree]) -> (Vec<Attribute>, &[TokenTree]) {
    let mut attributes = Vec::new();
    while let [hash, TokenTree::Group(group), rest @ ..] = tokens
        && is_mark(hash, '#')
    {
        attributes.push(Attribute { tokens: opened(&trees(group.stream())), span: group.span() });
        tokens = rest;
    }
    let rest = match tokens {
        [word, TokenTree::Group(scope), rest @ ..] if is_word(word, "pub") && is_scope(scope) => {
            rest
        }
        [word, rest @ ..] if is_word(word, "pub") => rest,
        [TokenTree::Group(group), rest @ ..]
            if group.delimiter() == Delimiter::None
                && head(&trees(group.stream())).1.is_empty() =>
        {
            rest
        }
        _ => tokens,
    };
    (attributes, rest)
}

/// Tells `pub(crate)` from a public field whose type is in parentheses.
fn is_scope(group: &Group) -> bool {
    group.delimiter() == Delimiter::Parenthesis
        && match &trees(group.stream())[..] {
            [only] => is_word(only, "crate") || is_word(only, "super") || is_word(only, "self"),
            [first, ..] => is_word(first, "in"),
            [] => false,
        }
}

fn name(tokens: &[TokenTree]) -> Option<(Ident, &[TokenTree])> {
    let (first, rest) = tokens.split_at_checked(1)?;
    if let [TokenTree::Ident(ident)] = &opened(first)[..] {
        Some((ident.clone(), rest))
    } else {
        None
    }
}

fn generics(tokens: &[TokenTree]) -> (Generics, &[TokenTree]) {
    let mut generics = Generics::default();
    let (mut list, rest) = match tokens {
        [open, rest @ ..] if is_mark(open, '<') => split_at_mark(rest, '>'),
        _ => return (generics, tokens),
    };
    while !list.is_empty() {
        let parameter;
        (parameter, list) = split_at_mark(list, ',');
        let parameter = split_at_mark(head(parameter).1, '=').0;
        let argument = match split_at_mark(parameter, ':').0 {
            [keyword, name @ ..] if is_word(keyword, "const") => name,
            name => name,
        };
        generics.parameters.push(Tokens(parameter.to_vec()));
        generics.arguments.push(Tokens(argument.to_vec()));
    }
    (generics, rest)
}

/// The tokens before and after the first such mark outside angle brackets.
fn split_at_mark(tokens: &[TokenTree], wanted: char) -> (&[TokenTree], &[TokenTree]) {
    let (mut depth, mut previous) = (0usize, ' ');
    for (at, token) in tokens.iter().enumerate() {
        let mark = if let TokenTree::Punct(mark) = token { mark.as_char() } else { ' ' };
        match (std::mem::replace(&mut previous, mark), mark) {
            ('-', '>') => {}
            _ if mark == wanted && depth == 0 => return (&tokens[..at], &tokens[at + 1..]),
            (_, '<') => depth += 1,
            (_, '>') => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    (tokens, &[])
}
