//! The expressions in attributes, which are passed on as tokens.

use super::{is_mark, is_word, literal, position::Position};
use crate::{
    code::{Code, Tokens, trees},
    names,
};
use proc_macro::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

/// The tokens of one expression.
#[derive(Clone)]
pub struct Expression {
    pub tokens: Vec<TokenTree>,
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
            tokens = trees(group.stream());
        }
        Some(Expression { span: tokens.first()?.span(), tokens })
    }

    /// Splits at the commas between expressions, passing over those in closures and generic arguments.
    pub fn split(stream: TokenStream) -> Vec<Vec<TokenTree>> {
        let (mut parts, mut part, mut position) = (Vec::new(), Vec::new(), Position::default());
        for token in trees(stream) {
            if !is_mark(&token, ',') || position.angles > 0 || position.in_parameters {
                position.pass(&token);
                part.push(token);
            } else if !part.is_empty() {
                parts.push(std::mem::take(&mut part));
                position = Position::default();
            }
        }
        if !part.is_empty() {
            parts.push(part);
        }
        parts
    }

    pub fn list(stream: TokenStream) -> Vec<Expression> {
        let mut list = Vec::new();
        for tokens in Self::split(stream) {
            if let Some(item) = Expression::new(tokens) {
                list.push(item);
            }
        }
        list
    }

    /// The expression inside any `Some(…)` and parentheses.
    pub fn unwrapped(&self) -> Expression {
        let group = match &self.tokens[..] {
            [name, TokenTree::Group(group)] if is_word(name, "Some") => group,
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
            [TokenTree::Literal(literal)] => literal::look(&literal.to_string(), false),
            [minus, TokenTree::Literal(literal)] if is_mark(minus, '-') => {
                literal::look(&literal.to_string(), true)
            }
            [word] if is_word(word, "true") || is_word(word, "false") => {
                Look::Bool(is_word(word, "true"))
            }
            [word] if is_word(word, "None") => Look::None,
            [TokenTree::Group(group)] => list_of(group),
            [borrow, TokenTree::Group(group)] if is_mark(borrow, '&') => list_of(group),
            [name, bang, TokenTree::Group(group)] if is_word(name, "vec") && is_mark(bang, '!') => {
                list_of(group)
            }
            _ => Look::Other,
        }
    }

    pub fn ident(&self) -> Option<&Ident> {
        if let [TokenTree::Ident(ident)] = &self.tokens[..] { Some(ident) } else { None }
    }

    /// The field that the expression names.
    pub fn name(&self) -> String {
        self.ident().map(names::plain).unwrap_or_default()
    }

    /// The parts of `a..b`, `a..=b` and their open forms.
    pub fn range(&self) -> Option<Range> {
        let mut dots = 0;
        while !is_dots(self.tokens.get(dots..dots + 2)?) {
            dots += 1;
        }
        let inclusive = self.tokens.get(dots + 2).is_some_and(|next| is_mark(next, '='));
        let low = Expression::new(self.tokens[..dots].to_vec());
        let high = Expression::new(self.tokens[dots + 2 + usize::from(inclusive)..].to_vec());
        Some(Range { low, high, inclusive })
    }

    /// Whether this is a closure that leaves the type of its first parameter to inference.
    pub fn is_untyped_closure(&self) -> bool {
        let tokens = &self.tokens[usize::from(is_word(&self.tokens[0], "move"))..];
        let [first, parameters @ ..] = tokens else { return false };
        let end = parameters
            .iter()
            .find(|token| is_mark(token, '|') || is_mark(token, ',') || is_mark(token, ':'));
        is_mark(first, '|') && !matches!(end, Some(end) if is_mark(end, ':'))
    }
}

impl Code for Expression {
    fn write(&self, out: &mut Vec<TokenTree>) {
        out.extend_from_slice(&self.tokens);
    }
}

/// Writes the type's name for `Self`, since the tables stand outside any impl.
pub fn replace_self(mut tokens: Vec<TokenTree>, name: &Ident) -> Tokens {
    for token in &mut tokens {
        let span = token.span();
        *token = match &*token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), replace_self(trees(group.stream()), name).into())
                    .into()
            }
            word if is_word(word, "Self") => name.clone().into(),
            _ => continue,
        };
        token.set_span(span);
    }
    Tokens(tokens)
}

fn is_dots(pair: &[TokenTree]) -> bool {
    let is_joint = matches!(&pair[0], TokenTree::Punct(mark) if mark.spacing() == Spacing::Joint);
    is_joint && is_mark(&pair[0], '.') && is_mark(&pair[1], '.')
}

fn list_of(group: &Group) -> Look {
    let repeats = trees(group.stream()).iter().any(|token| is_mark(token, ';'));
    if repeats || group.delimiter() == Delimiter::Brace {
        Look::Other
    } else {
        Look::List(Expression::list(group.stream()))
    }
}
