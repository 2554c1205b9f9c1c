//! What an attribute takes, and its value once parsed.

use super::constant::{Constant, Range, ungrouped};
use crate::{expand::at, names};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use std::fmt;
use syn::{
    Expr, ExprLit, Ident, Lit, Pat, Token, ext::IdentExt, parse::ParseStream, spanned::Spanned,
    token,
};

#[derive(Clone, Copy)]
pub enum Takes {
    Nothing,
    /// A `&str`: a literal, a constant or a macro.
    Text(Spelling),
    /// One such text, or several in brackets.
    Texts(Spelling),
    /// A string that the derive itself must read.
    Literal,
    Char(Spelling),
    Bool,
    /// One of these strings, which is written out as the name of a variant.
    Word(&'static [&'static str]),
    /// Some of these, in parentheses. They are written out as members that are true.
    Words(&'static [&'static str]),
    /// Anything with `Display`, which is written out as a function that gives its text.
    Shown,
    Expression,
    /// A word or a function.
    Completer,
    /// A value of the field's type.
    Constant,
    List,
    Range,
    /// A range, or one number.
    Length,
    Function,
    /// The name of a field, or a path to one.
    Member,
    Members,
    Pairs,
    /// `(from = "old", to = new)`.
    Move,
    /// `(name = "old", why = "…")`.
    Removal,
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
    FileName,
    ProfilePath,
    Separator,
    ShortFlag,
}

pub enum Value {
    Bare,
    Text(Text),
    Texts(Vec<Text>),
    Char(Char),
    Bool(bool),
    /// Needs no more than to be written out.
    Tokens(TokenStream),
    Word(Ident),
    Constant(Constant),
    Range(Box<Range>),
    Function(Function),
    Members(Vec<Member>),
    Pairs(Vec<(String, Text)>),
    Moved {
        from: Text,
        to: Member,
    },
    Removed {
        name: Text,
        why: Text,
    },
}

/// A field as a rule names it: `proxy`, or `net.proxy`.
pub struct Member {
    pub span: Span,
    pub names: Vec<String>,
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
    /// Whether it is a closure that has a parameter.
    pub takes_input: bool,
    tokens: TokenStream,
}

impl Takes {
    /// Parses what follows the attribute's name. `None` is valid Rust of the wrong form.
    pub fn parse(self, input: ParseStream<'_>) -> syn::Result<Option<Value>> {
        if input.peek(token::Paren) {
            let inside;
            syn::parenthesized!(inside in input);
            let value = match self {
                Takes::Members => list(&inside, member).map(Value::Members).ok(),
                Takes::Words(known) => {
                    list(&inside, Ident::parse_any).ok().and_then(|given| words(given, known))
                }
                Takes::Move => moved(&inside).ok().flatten(),
                Takes::Removal => list(&inside, pair).ok().and_then(removed),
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
            return Ok(Some(Value::Members(vec![member(input)?])));
        }
        Ok(self.read(ungrouped(&input.parse()?)))
    }

    /// How the attribute is written with a value, and a remark on that.
    pub fn usage(self) -> (String, &'static str) {
        let (form, remark) = match self {
            Takes::Nothing => ("", ", with no value"),
            Takes::Text(_) => (" = \"…\"", ""),
            Takes::Texts(_) => (" = \"…\"", ", or several as `[\"…\", \"…\"]`"),
            Takes::Literal => (" = \"…\"", ", with the string in place so that it can be checked"),
            Takes::Char(Spelling::Free) => (" = ','", ", with one character"),
            Takes::Char(_) => (" = 'x'", ", with one character"),
            Takes::Words(words) => {
                return (format!("({})", words.join(", ")), ", with one or more of these");
            }
            Takes::Shown => (" = \"…\"", ", or any expression that has `Display`"),
            Takes::Expression => (" = EXPRESSION", ""),
            Takes::Completer => (
                " = \"file\" | \"dir\" | \"command\" | \"host\" | \"none\"",
                ", or a `fn(&str) -> Vec<String>`",
            ),
            Takes::Word(words) => return (format!(" = \"{}\"", words.join("\" | \"")), ""),
            Takes::Constant => (" = VALUE", ""),
            Takes::Bool => (" = false", ""),
            Takes::List => (" = [a, b]", ""),
            Takes::Range | Takes::Length => {
                (" = low..=high", ", with the range in place; its ends may be constants")
            }
            Takes::Function => (" = path::to::function", ", without quotes, or a closure"),
            Takes::Member => (" = other_field", ", without quotes"),
            Takes::Members => ("(one_field, another)", ", without quotes"),
            Takes::Pairs => ("(key = \"value\")", ""),
            Takes::Move => ("(from = \"old.name\", to = new.field)", ""),
            Takes::Removal => ("(name = \"old.name\", why = \"…\")", ""),
            Takes::Path => (" = path::to::confshape", ""),
        };
        (form.to_owned(), remark)
    }

    fn read(self, expr: &Expr) -> Option<Value> {
        let (tokens, literal, span) = (expr.to_token_stream(), literal(expr), at(expr.span()));
        Some(match (self, literal) {
            (Takes::Text(_), _) | (Takes::Literal, Some(_)) => Value::Text(Text::of(expr)?),
            (Takes::Texts(_), _) => Value::Texts(match expr {
                Expr::Array(list) if list.elems.is_empty() => return None,
                Expr::Array(list) => list.elems.iter().map(Text::of).collect::<Option<_>>()?,
                _ => vec![Text::of(expr)?],
            }),
            (Takes::Char(_), None) => Value::Char(Char {
                literal: None,
                tokens: typed(expr, quote!(::core::primitive::char)),
            }),
            (Takes::Char(_), Some(Lit::Char(letter))) => {
                Value::Char(Char { literal: Some(letter.value()), tokens })
            }
            (Takes::Bool, Some(Lit::Bool(truth))) => Value::Bool(truth.value),
            (Takes::Shown, Some(Lit::Str(_))) => Value::Tokens(quote!(|| #tokens)),
            (Takes::Shown, _) => Value::Tokens(quote_spanned!(span=> || __cs::shown(&(#tokens)))),
            (Takes::Expression, None) => {
                Value::Tokens(quote_spanned!(span=> ::core::convert::Into::into(#tokens)))
            }
            (Takes::Completer, None) => {
                Value::Tokens(quote_spanned!(span=> __cs::Completer::With(#tokens)))
            }
            (Takes::Completer, Some(Lit::Str(word))) => Value::Tokens(match &*word.value() {
                "file" => quote!(__cs::Completer::File),
                "dir" => quote!(__cs::Completer::Dir),
                "command" => quote!(__cs::Completer::Command),
                "host" => quote!(__cs::Completer::Host),
                "none" => quote!(__cs::Completer::Nothing),
                _ => return None,
            }),
            (Takes::Word(words), Some(Lit::Str(word))) => {
                let (first, rest) = words.iter().find(|one| **one == word.value())?.split_at(1);
                Value::Word(format_ident!("{}{rest}", first.to_ascii_uppercase()))
            }
            (Takes::Constant, _) | (Takes::List, None) => Value::Constant(Constant::of(expr)),
            (Takes::Range, _) => Value::Range(Box::new(Range::of(expr)?)),
            (Takes::Length, Some(Lit::Int(_)) | None) => Value::Tokens(length(expr)),
            (Takes::Function, None) => {
                let takes_input =
                    matches!(expr, Expr::Closure(closure) if !closure.inputs.is_empty());
                let is_untyped = matches!(expr, Expr::Closure(closure)
                    if !matches!(closure.inputs.first(), Some(Pat::Type(_))));
                Value::Function(Function { span: expr.span(), is_untyped, takes_input, tokens })
            }
            // serde's users write the path in quotes.
            (Takes::Path, Some(Lit::Str(path))) => Value::Tokens(path.value().parse().ok()?),
            (Takes::Path, None) => Value::Tokens(tokens),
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
            // Rules write out their members themselves.
            Value::Bare | Value::Members(_) | Value::Moved { .. } | Value::Removed { .. } => {}
            Value::Text(Text { tokens, .. })
            | Value::Char(Char { tokens, .. })
            | Value::Function(Function { tokens, .. })
            | Value::Tokens(tokens) => tokens.to_tokens(out),
            Value::Texts(texts) => out.extend(quote!(#(#texts),*)),
            Value::Word(word) => word.to_tokens(out),
            Value::Bool(truth) => truth.to_tokens(out),
            Value::Constant(constant) => constant.to_tokens(out),
            Value::Range(range) => range.written.to_tokens(out),

            Value::Pairs(pairs) => {
                let pairs = pairs.iter().map(|(key, text)| quote!((#key, #text)));
                out.extend(quote!(#(#pairs),*));
            }
        }
    }
}

impl fmt::Display for Member {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.names.join("."))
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

fn member(input: ParseStream<'_>) -> syn::Result<Member> {
    let first = Ident::parse_any(input)?;
    let mut names = vec![names::unraw(&first)];
    while input.parse::<Option<Token![.]>>()?.is_some() {
        names.push(names::unraw(&Ident::parse_any(input)?));
    }
    Ok(Member { span: first.span(), names })
}

fn moved(input: ParseStream<'_>) -> syn::Result<Option<Value>> {
    let (mut from, mut to) = (None, None);
    while has_more(input) {
        if to.is_none() && input.fork().call(Ident::parse_any)? == "to" {
            input.call(Ident::parse_any)?;
            input.parse::<Token![=]>()?;
            to = Some(member(input)?);
        } else {
            match pair(input)? {
                (key, text) if key == "from" && from.is_none() => from = Some(text),
                _ => return Ok(None),
            }
        }
    }
    Ok(from.zip(to).map(|(from, to)| Value::Moved { from, to }))
}

fn removed(mut pairs: Vec<(String, Text)>) -> Option<Value> {
    pairs.sort_by(|a, b| a.0.cmp(&b.0));
    let [(first, name), (second, why)] = pairs.try_into().ok()?;
    (first == "name" && second == "why").then_some(Value::Removed { name, why })
}

fn words(mut given: Vec<Ident>, known: &[&str]) -> Option<Value> {
    given.sort();
    given.dedup();
    let is_good = !given.is_empty() && given.iter().all(|word| known.iter().any(|one| word == one));
    is_good.then(|| Value::Tokens(quote!(#(#given: true,)*)))
}

/// An expression of type `Length`.
fn length(expr: &Expr) -> TokenStream {
    let number = |tokens: &dyn ToTokens| quote_spanned!(at(tokens.span())=> const { let __given: ::core::primitive::usize = #tokens; __given });
    let Some(Range { low, high, inclusive, .. }) = Range::of(expr) else {
        let only = number(expr);
        return quote!(__cs::Length::exactly(#only));
    };
    let min = low.map_or_else(|| quote!(0), |low| number(&low));
    let end = high.map_or_else(
        || quote!(__cs::None),
        |high| {
            let (high, beyond) = (number(&high), usize::from(inclusive));
            quote!(::core::primitive::usize::checked_add(#high, #beyond))
        },
    );
    quote!(__cs::Length { min: #min, end: #end })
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
    quote_spanned!(at(expr.span())=> const { let __given: #ty = #expr; __given })
}
