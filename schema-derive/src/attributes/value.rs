//! What an attribute takes, and its value once parsed.

use super::constant::{Constant, Range, ungrouped};
use crate::names;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{
    Expr, ExprLit, Ident, Lit, Pat, Token, ext::IdentExt, parse::ParseStream, spanned::Spanned,
    token,
};

#[derive(Clone, Copy)]
pub enum Takes {
    Nothing,
    /// A `&str`: a literal, a constant or a macro.
    Text(Spelling),
    /// A string that the derive itself must read.
    Literal,
    Char(Spelling),
    Number,
    /// One of these strings, which is written out as the name of a variant.
    Word(&'static [&'static str]),
    /// A value of the field's type.
    Constant,
    List,
    Range,
    /// A range, or one number.
    Length,
    Function,
    /// The name of a field.
    Member,
    Members,
    Pairs,
    Path,
}

/// What a text or a character may hold. The core checks it, as it may be a constant.
#[derive(Clone, Copy)]
pub enum Spelling {
    Free,
    Name,
    Variable,
    Prefix,
    Label,
    ShortFlag,
}

pub enum Value {
    Bare,
    Text(Text),
    Char(Char),
    Number(TokenStream),
    Word(Ident),
    Constant(Constant),
    Range(Box<Range>),
    Function(Function),
    Members(Vec<Ident>),
    Pairs(Vec<(String, Text)>),
    Path(TokenStream),
}

/// An expression of type `&str`.
#[derive(Clone)]
pub struct Text {
    /// `None` if only the compiler knows it.
    pub literal: Option<String>,
    tokens: TokenStream,
}

/// An expression of type `char`.
pub struct Char {
    #[cfg_attr(not(feature = "regex"), expect(dead_code))]
    pub literal: Option<char>,
    tokens: TokenStream,
}

pub struct Function {
    pub span: Span,
    /// Whether it is a closure that leaves the type of its first parameter to inference.
    pub is_untyped: bool,
    tokens: TokenStream,
}

impl Takes {
    /// Parses what follows the attribute's name. `None` is valid Rust of the wrong form.
    pub fn parse(self, input: ParseStream<'_>) -> syn::Result<Option<Value>> {
        if input.peek(token::Paren) {
            let inside;
            syn::parenthesized!(inside in input);
            let value = match self {
                Takes::Members => list(&inside, Ident::parse_any).map(Value::Members).ok(),
                Takes::Pairs => list(&inside, pair).map(Value::Pairs).ok(),
                _ => None,
            };
            inside.parse::<TokenStream>()?;
            return Ok(value);
        }
        if input.parse::<Option<Token![=]>>()?.is_none() {
            return Ok(Some(Value::Bare));
        }
        // A field may be named as a keyword is, which makes no expression.
        if matches!(self, Takes::Member) && input.peek(Ident::peek_any) {
            return Ok(Some(Value::Members(vec![Ident::parse_any(input)?])));
        }
        Ok(self.read(ungrouped(&input.parse()?)))
    }

    /// How the attribute is written with a value, and a remark on that.
    pub fn usage(self) -> (String, &'static str) {
        let (form, remark) = match self {
            Takes::Nothing => ("", ", with no value"),
            Takes::Text(_) => (" = \"…\"", ""),
            Takes::Literal => (" = \"…\"", ", with the string in place so that it can be checked"),
            Takes::Char(Spelling::Free) => (" = ','", ", with one character"),
            Takes::Char(_) => (" = 'x'", ", with one character"),
            Takes::Number => (" = N", ", with a number from 1 to 1024"),
            Takes::Word(words) => return (format!(" = \"{}\"", words.join("\" | \"")), ""),
            Takes::Constant => (" = VALUE", ""),
            Takes::List => (" = [a, b]", ""),
            Takes::Range | Takes::Length => {
                (" = low..=high", ", with the range in place; its ends may be constants")
            }
            Takes::Function => (" = path::to::function", ", without quotes, or a closure"),
            Takes::Member => (" = other_field", ", without quotes"),
            Takes::Members => ("(one_field, another)", ", without quotes"),
            Takes::Pairs => ("(key = \"value\")", ""),
            Takes::Path => (" = path::to::confshape", ""),
        };
        (form.to_owned(), remark)
    }

    fn read(self, expr: &Expr) -> Option<Value> {
        let (tokens, literal) = (expr.to_token_stream(), literal(expr));
        Some(match (self, literal) {
            (Takes::Text(_), _) | (Takes::Literal, Some(_)) => Value::Text(Text::of(expr)?),
            (Takes::Char(_), None) => Value::Char(Char {
                literal: None,
                tokens: typed(expr, quote!(::core::primitive::char)),
            }),
            (Takes::Char(_), Some(Lit::Char(letter))) => {
                Value::Char(Char { literal: Some(letter.value()), tokens })
            }
            (Takes::Number, Some(Lit::Int(_)) | None) => {
                Value::Number(typed(expr, quote!(::core::primitive::usize)))
            }
            (Takes::Word(words), Some(Lit::Str(word))) => {
                let (first, rest) = words.iter().find(|one| **one == word.value())?.split_at(1);
                Value::Word(format_ident!("{}{rest}", first.to_ascii_uppercase()))
            }
            (Takes::Constant, _) | (Takes::List, None) => Value::Constant(Constant::of(expr)),
            (Takes::Range, _) => Value::Range(Box::new(Range::of(expr)?)),
            (Takes::Length, _) => {
                Value::Range(Box::new(Range::of(expr).unwrap_or_else(|| Range::only(expr))))
            }
            (Takes::Function, None) => {
                let is_untyped = matches!(expr, Expr::Closure(closure)
                    if !matches!(closure.inputs.first(), Some(Pat::Type(_))));
                Value::Function(Function { span: expr.span(), is_untyped, tokens })
            }
            // serde's users write the path in quotes.
            (Takes::Path, Some(Lit::Str(path))) => Value::Path(path.value().parse().ok()?),
            (Takes::Path, None) => Value::Path(tokens),
            _ => return None,
        })
    }
}

impl Text {
    pub fn new(text: &str) -> Text {
        Text { literal: Some(text.to_owned()), tokens: quote!(#text) }
    }

    /// `None` for a literal of another type.
    pub fn of(expr: &Expr) -> Option<Text> {
        let expr = ungrouped(expr);
        match literal(expr) {
            Some(Lit::Str(text)) => {
                Some(Text { literal: Some(text.value()), tokens: quote!(#text) })
            }
            Some(_) => None,
            None => {
                Some(Text { literal: None, tokens: typed(expr, quote!(&::core::primitive::str)) })
            }
        }
    }
}

impl ToTokens for Value {
    fn to_tokens(&self, out: &mut TokenStream) {
        match self {
            Value::Bare => {}
            Value::Text(Text { tokens, .. })
            | Value::Char(Char { tokens, .. })
            | Value::Function(Function { tokens, .. })
            | Value::Number(tokens)
            | Value::Path(tokens) => tokens.to_tokens(out),
            Value::Word(word) => word.to_tokens(out),
            Value::Constant(constant) => constant.to_tokens(out),
            Value::Range(range) => range.written.to_tokens(out),
            Value::Members(members) => out.extend(quote!(#(#members),*)),
            Value::Pairs(pairs) => {
                let pairs = pairs.iter().map(|(key, text)| quote!((#key, #text)));
                out.extend(quote!(#(#pairs),*));
            }
        }
    }
}

impl ToTokens for Text {
    fn to_tokens(&self, out: &mut TokenStream) {
        self.tokens.to_tokens(out);
    }
}

impl ToTokens for Function {
    fn to_tokens(&self, out: &mut TokenStream) {
        self.tokens.to_tokens(out);
    }
}

/// Passes over commas, of which a macro may leave several in a row. True if anything follows.
pub fn has_more(input: ParseStream<'_>) -> bool {
    while let Ok(Some(_)) = input.parse::<Option<Token![,]>>() {}
    !input.is_empty()
}

fn list<T>(
    input: ParseStream<'_>,
    item: fn(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<Vec<T>> {
    let mut items = Vec::new();
    while has_more(input) {
        items.push(item(input)?);
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(items)
}

fn pair(input: ParseStream<'_>) -> syn::Result<(String, Text)> {
    let (key, _) = (Ident::parse_any(input)?, input.parse::<Token![=]>()?);
    let text = Text::of(&input.parse()?).ok_or_else(|| input.error("expected a string"))?;
    Ok((names::unraw(&key), text))
}

fn literal(expr: &Expr) -> Option<&Lit> {
    if let Expr::Lit(ExprLit { lit, .. }) = expr { Some(lit) } else { None }
}

/// A constant with its type. Wherever it is written out, a wrong type gives the same error, which so shows once.
fn typed(expr: &Expr, ty: TokenStream) -> TokenStream {
    quote_spanned!(crate::expand::at(expr.span())=> const { let __given: #ty = #expr; __given })
}
