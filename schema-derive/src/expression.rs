//! Just enough of Rust's expressions. syn's full parser would lengthen every user's build.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Lit;

/// The tokens of one expression.
#[derive(Clone)]
pub struct Expression {
    tokens: Vec<TokenTree>,
    pub span: Span,
}

/// What an expression looks like.
pub enum Look {
    Text(String),
    Integer {
        negative: bool,
        magnitude: u128,
    },
    Float,
    Bool(bool),
    Char(char),
    None,
    /// An array, a `vec!` or a tuple.
    List(Vec<Expression>),
    Other,
}

pub struct Range {
    pub low: Option<Expression>,
    pub high: Option<Expression>,
    pub inclusive: bool,
}

impl Expression {
    /// `None` if there are no tokens.
    pub fn new(mut tokens: Vec<TokenTree>) -> Option<Self> {
        // `macro_rules!` wraps what it substitutes in an invisible group.
        while let [TokenTree::Group(group)] = &tokens[..]
            && group.delimiter() == Delimiter::None
        {
            tokens = group.stream().into_iter().collect();
        }
        Some(Expression { span: tokens.first()?.span(), tokens })
    }

    /// Splits at the commas between expressions, passing over those in closures and generic arguments.
    pub fn split(stream: TokenStream) -> Vec<Vec<TokenTree>> {
        let mut parts = vec![Vec::new()];
        let (mut angles, mut in_parameters, mut in_type) = (0usize, false, false);
        for token in stream {
            let Some(part) = parts.last_mut() else { break };
            let at_start = match part.last() {
                Some(TokenTree::Ident(word)) => word == "move" || word == "async",
                Some(TokenTree::Punct(mark)) => mark.as_char() == '=' && part.len() == 2,
                other => other.is_none(),
            };
            let after = |mark| part.last().is_some_and(|last| is_mark(last, mark));
            match &token {
                TokenTree::Punct(mark) => match mark.as_char() {
                    ',' if angles == 0 && !in_parameters => {
                        parts.push(Vec::new());
                        in_type = false;
                        continue;
                    }
                    '|' => in_parameters = at_start,
                    '<' if at_start || in_type || angles > 0 || after(':') => angles += 1,
                    '>' if after('-') => in_type = true,
                    '>' => angles = angles.saturating_sub(1),
                    _ => {}
                },
                TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => in_type = false,
                _ => {}
            }
            part.push(token);
        }
        parts.retain(|part| !part.is_empty());
        parts
    }

    pub fn list(stream: TokenStream) -> Vec<Expression> {
        Self::split(stream).into_iter().filter_map(Expression::new).collect()
    }

    /// The expression inside any `Some(…)` and parentheses.
    pub fn unwrapped(&self) -> Expression {
        let group = match &self.tokens[..] {
            [TokenTree::Ident(name), TokenTree::Group(group)] if name == "Some" => group,
            [TokenTree::Group(group)] => group,
            _ => return self.clone(),
        };
        match &Self::list(group.stream())[..] {
            [only] if group.delimiter() == Delimiter::Parenthesis => only.unwrapped(),
            _ => self.clone(),
        }
    }

    pub fn look(&self) -> Look {
        match &self.tokens[..] {
            [TokenTree::Literal(literal)] => look_of(literal, false),
            [minus, TokenTree::Literal(literal)] if is_mark(minus, '-') => look_of(literal, true),
            [TokenTree::Ident(word)] if word == "true" || word == "false" => {
                Look::Bool(word == "true")
            }
            [TokenTree::Ident(word)] if word == "None" => Look::None,
            [TokenTree::Group(group)] => list_of(group),
            [borrow, TokenTree::Group(group)] if is_mark(borrow, '&') => list_of(group),
            [TokenTree::Ident(name), bang, TokenTree::Group(group)]
                if name == "vec" && is_mark(bang, '!') =>
            {
                list_of(group)
            }
            _ => Look::Other,
        }
    }

    pub fn ident(&self) -> Option<&Ident> {
        if let [TokenTree::Ident(ident)] = &self.tokens[..] { Some(ident) } else { None }
    }

    /// The parts of `a..b`, `a..=b` and their open forms.
    pub fn range(&self) -> Option<Range> {
        let joint = |token: &TokenTree| matches!(token, TokenTree::Punct(mark) if mark.spacing() == Spacing::Joint);
        let dots = self
            .tokens
            .windows(2)
            .position(|pair| is_mark(&pair[0], '.') && joint(&pair[0]) && is_mark(&pair[1], '.'))?;
        let inclusive = self.tokens.get(dots + 2).is_some_and(|next| is_mark(next, '='));
        let low = Expression::new(self.tokens[..dots].to_vec());
        let high = Expression::new(self.tokens[dots + 2 + usize::from(inclusive)..].to_vec());
        Some(Range { low, high, inclusive })
    }

    /// Whether this is a closure that leaves the type of its first parameter to inference.
    pub fn is_untyped_closure(&self) -> bool {
        let mut tokens = self
            .tokens
            .iter()
            .skip_while(|token| matches!(token, TokenTree::Ident(word) if word == "move"));
        tokens.next().is_some_and(|first| is_mark(first, '|'))
            && !tokens
                .take_while(|token| !is_mark(token, '|') && !is_mark(token, ','))
                .any(|token| is_mark(token, ':'))
    }
}

impl ToTokens for Expression {
    fn to_tokens(&self, out: &mut TokenStream) {
        out.extend(self.tokens.iter().cloned());
    }
}

/// Writes the type's name for `Self`, since the tables stand outside any impl.
pub fn replace_self(stream: TokenStream, name: &Ident) -> TokenStream {
    let replace = |token| match token {
        TokenTree::Ident(word) if word == "Self" => {
            let mut name = name.clone();
            name.set_span(word.span());
            TokenTree::Ident(name)
        }
        TokenTree::Group(group) => {
            let mut inner = Group::new(group.delimiter(), replace_self(group.stream(), name));
            inner.set_span(group.span());
            TokenTree::Group(inner)
        }
        other => other,
    };
    stream.into_iter().map(replace).collect()
}

pub fn is_mark(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(mark) if mark.as_char() == wanted)
}

/// A literal with a suffix has a type of its own, and so is checked like any other constant.
fn look_of(literal: &proc_macro2::Literal, negative: bool) -> Look {
    match Lit::new(literal.clone()) {
        Lit::Str(text) if !negative => Look::Text(text.value()),
        Lit::Char(letter) if !negative => Look::Char(letter.value()),
        Lit::Int(number) if number.suffix().is_empty() => number
            .base10_parse()
            .map_or(Look::Other, |magnitude| Look::Integer { negative, magnitude }),
        Lit::Float(number) if number.suffix().is_empty() => Look::Float,
        _ => Look::Other,
    }
}

fn list_of(group: &Group) -> Look {
    let repeats = group.stream().into_iter().any(|token| is_mark(&token, ';'));
    if repeats || group.delimiter() == Delimiter::Brace {
        Look::Other
    } else {
        Look::List(Expression::list(group.stream()))
    }
}
