//! Defaults, bounds and listed values, by how they are written.

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::{
    Expr, ExprRange, Lit, RangeLimits, Token, UnOp, punctuated::Punctuated, spanned::Spanned,
};

/// A value of a field's type. Its tokens leave out any `Some(…)` and parentheses around it.
pub struct Constant {
    pub form: Form,
    pub span: Span,
    /// The whole expression.
    pub written: TokenStream,
    /// Whether the whole expression is a string.
    pub is_string: bool,
    tokens: TokenStream,
}

pub enum Form {
    Text(#[cfg_attr(not(feature = "regex"), expect(dead_code))] String),
    Integer {
        negative: bool,
        magnitude: u128,
    },
    Float,
    Bool,
    Char,
    None,
    /// An array, a `vec!` or a tuple.
    List(Vec<Constant>),
    /// A call that is known to be no constant, such as `"x".to_string()`, with the literal in it.
    RunTime(Option<String>),
    /// Only the compiler can tell. So it is with a literal that has a suffix, and thus a type of its own.
    Other,
}

pub struct Range {
    pub low: Option<Constant>,
    pub high: Option<Constant>,
    pub inclusive: bool,
    pub written: TokenStream,
}

impl Constant {
    pub fn of(written: &Expr) -> Constant {
        let expr = unwrapped(written);
        Constant {
            form: form(expr),
            span: expr.span(),
            written: written.to_token_stream(),
            is_string: string(written).is_some(),
            tokens: expr.to_token_stream(),
        }
    }

    /// The constant itself or, for a list, the single values in it.
    pub fn leaves(&self) -> Vec<&Constant> {
        match &self.form {
            Form::List(items) => items.iter().flat_map(Constant::leaves).collect(),
            _ => vec![self],
        }
    }
}

impl Range {
    pub fn of(expr: &Expr) -> Option<Range> {
        let Expr::Range(ExprRange { start, limits, end, .. }) = unwrapped(expr) else {
            return None;
        };
        Some(Range {
            low: start.as_deref().map(Constant::of),
            high: end.as_deref().map(Constant::of),
            inclusive: matches!(limits, RangeLimits::Closed(_)),
            written: expr.to_token_stream(),
        })
    }
}

impl ToTokens for Constant {
    fn to_tokens(&self, out: &mut TokenStream) {
        self.tokens.to_tokens(out);
    }
}

/// Opens the invisible group in which `macro_rules!` wraps what it substitutes.
pub fn ungrouped(expr: &Expr) -> &Expr {
    if let Expr::Group(group) = expr { ungrouped(&group.expr) } else { expr }
}

fn unwrapped(expr: &Expr) -> &Expr {
    match ungrouped(expr) {
        Expr::Paren(inner) => unwrapped(&inner.expr),
        Expr::Tuple(tuple) if tuple.elems.len() == 1 => unwrapped(&tuple.elems[0]),
        Expr::Call(call)
            if call.args.len() == 1
                && is_word(&call.func, "Some")
                && !is_word(&call.args[0], "None") =>
        {
            unwrapped(&call.args[0])
        }
        other => other,
    }
}

fn form(expr: &Expr) -> Form {
    let list = |items: &Punctuated<Expr, _>| Form::List(items.iter().map(Constant::of).collect());
    match ungrouped(expr) {
        Expr::Lit(literal) if literal.lit.suffix().is_empty() => literal_form(&literal.lit),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => match form(&unary.expr) {
            Form::Integer { negative, magnitude } => {
                Form::Integer { negative: !negative, magnitude }
            }
            Form::Float => Form::Float,
            _ => Form::Other,
        },
        Expr::Array(array) => list(&array.elems),
        Expr::Tuple(tuple) => list(&tuple.elems),
        Expr::Reference(borrow) => match form(&borrow.expr) {
            list @ Form::List(_) => list,
            _ => Form::Other,
        },
        Expr::Macro(call) if call.mac.path.is_ident("vec") => call
            .mac
            .parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated)
            .map_or(Form::RunTime(None), |items| list(&items)),
        Expr::Macro(call) if call.mac.path.is_ident("format") => Form::RunTime(None),
        Expr::MethodCall(call) => {
            let converts = CONVERSIONS.iter().any(|method| call.method == method);
            match form(&call.receiver) {
                Form::Text(_) if converts => Form::RunTime(string(&call.receiver)),
                Form::List(_) if converts => Form::RunTime(None),
                made @ Form::RunTime(_) => made,
                _ => Form::Other,
            }
        }
        Expr::Call(call) if is_std_conversion(&call.func) => {
            Form::RunTime(call.args.first().and_then(string))
        }
        word if is_word(word, "None") => Form::None,
        _ => Form::Other,
    }
}

fn literal_form(literal: &Lit) -> Form {
    match literal {
        Lit::Str(text) => Form::Text(text.value()),
        Lit::Int(number) => {
            let digits = number.base10_digits();
            let (negative, magnitude) = (digits.starts_with('-'), digits.trim_start_matches('-'));
            magnitude.parse().map_or(Form::Other, |magnitude| Form::Integer { negative, magnitude })
        }
        Lit::Float(_) => Form::Float,
        Lit::Bool(_) => Form::Bool,
        Lit::Char(_) => Form::Char,
        _ => Form::Other,
    }
}

const CONVERSIONS: &[&str] = &["to_string", "to_owned", "to_vec", "into", "parse"];

/// Only std's types count, since a program's own may have a `const fn from`.
fn is_std_conversion(function: &Expr) -> bool {
    const TYPES: &[&str] = &["String", "PathBuf", "OsString", "Vec", "Box", "Arc", "Rc", "Cow"];
    let Expr::Path(function) = ungrouped(function) else { return false };
    let mut names = function.path.segments.iter().rev().map(|segment| &segment.ident);
    names.next().is_some_and(|name| name == "from" || name == "from_str")
        && names.next().is_some_and(|name| TYPES.iter().any(|ty| name == ty))
}

/// A string literal as it is written.
fn string(expr: &Expr) -> Option<String> {
    let Expr::Lit(literal) = ungrouped(expr) else { return None };
    matches!(literal.lit, Lit::Str(_)).then(|| literal.to_token_stream().to_string())
}

fn is_word(expr: &Expr, word: &str) -> bool {
    matches!(ungrouped(expr), Expr::Path(path) if path.qself.is_none() && path.path.is_ident(word))
}
