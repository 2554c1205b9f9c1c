//! Writing tokens from a template in which `#name` stands for a variable.

use proc_macro::{Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};

/// `code!(a + #b)`. A list is written with a comma after each item, and `None` as nothing.
macro_rules! code {
    ($($template:tt)*) => {
        code_at!(proc_macro::Span::call_site() => $($template)*)
    };
}

/// As `code!`, and errors in the template's own tokens point at a span.
macro_rules! code_at {
    ($span:expr => $($template:tt)*) => {{
        let template = &mut $crate::code::Template::new();
        bind_all!(template $($template)*);
        template.fill($span, stringify!($($template)*))
    }};
}

/// Binds each variable of a template, in order. The tokens are set beside themselves, moved by one, so that each is
/// seen with the one before it without recursion.
macro_rules! bind_all {
    ($template:ident $($token:tt)*) => {
        bind_pairs!($template [_ $($token)*] [$($token)* _])
    };
}

macro_rules! bind_pairs {
    ($template:ident [$($before:tt)*] [$($token:tt)*]) => {
        $(bind_one!($template $before $token);)*
    };
}

macro_rules! bind_one {
    ($template:ident # $variable:ident) => { $template.bind(&$variable) };
    ($template:ident $before:tt ($($inner:tt)*)) => { bind_all!($template $($inner)*) };
    ($template:ident $before:tt [$($inner:tt)*]) => { bind_all!($template $($inner)*) };
    ($template:ident $before:tt {$($inner:tt)*}) => { bind_all!($template $($inner)*) };
    ($template:ident $before:tt $other:tt) => {};
}

/// What a variable in a template can be.
pub trait Code {
    fn write(&self, out: &mut Vec<TokenTree>);
}

/// The tokens of each variable.
pub struct Template(Vec<Vec<TokenTree>>);

impl Template {
    pub fn new() -> Self {
        Template(Vec::new())
    }

    pub fn bind(&mut self, variable: &dyn Code) {
        let mut tokens = Vec::new();
        variable.write(&mut tokens);
        self.0.insert(0, tokens);
    }

    pub fn fill(&mut self, span: Span, template: &str) -> Tokens {
        self.substitute(span, template.parse().expect("a template is made of tokens"))
    }

    fn substitute(&mut self, span: Span, template: TokenStream) -> Tokens {
        let (template, mut out, mut at) = (trees(template), Vec::new(), 0);
        while let [token, rest @ ..] = &template[at..] {
            at += 1;
            let mut token = match (token, rest) {
                (TokenTree::Punct(mark), [TokenTree::Ident(_), ..]) if *mark == '#' => {
                    out.append(&mut self.0.pop().expect("each variable is bound"));
                    at += 1;
                    continue;
                }
                // A mark must not join what a variable starts with.
                (TokenTree::Punct(mark), [TokenTree::Punct(next), ..]) if *next == '#' => {
                    Punct::new(mark.as_char(), Spacing::Alone).into()
                }
                (TokenTree::Group(group), _) => {
                    Group::new(group.delimiter(), self.substitute(span, group.stream()).into())
                        .into()
                }
                _ => token.clone(),
            };
            token.set_span(span);
            out.push(token);
        }
        Tokens(out)
    }
}

/// Code that has been written.
#[derive(Clone, Default)]
pub struct Tokens(pub Vec<TokenTree>);

impl Tokens {
    pub fn add(&mut self, code: impl Code) {
        code.write(&mut self.0);
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Where the code starts.
    pub fn span(&self) -> Span {
        self.0.first().map_or(Span::call_site(), TokenTree::span)
    }
}

impl From<Tokens> for TokenStream {
    fn from(tokens: Tokens) -> Self {
        TokenStream::from_iter(tokens.0)
    }
}

pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

pub fn trees(stream: TokenStream) -> Vec<TokenTree> {
    Vec::from_iter(stream)
}

impl Code for Tokens {
    fn write(&self, out: &mut Vec<TokenTree>) {
        out.extend_from_slice(&self.0);
    }
}

impl<T: Code + ?Sized> Code for &T {
    fn write(&self, out: &mut Vec<TokenTree>) {
        T::write(self, out);
    }
}

impl<T: Code> Code for Option<T> {
    fn write(&self, out: &mut Vec<TokenTree>) {
        if let Some(code) = self {
            code.write(out);
        }
    }
}

impl<T: Code> Code for [T] {
    fn write(&self, out: &mut Vec<TokenTree>) {
        for item in self {
            item.write(out);
            out.push(Punct::new(',', Spacing::Alone).into());
        }
    }
}

impl<T: Code> Code for Vec<T> {
    fn write(&self, out: &mut Vec<TokenTree>) {
        self[..].write(out);
    }
}

macro_rules! single_tokens {
    ($($ty:ty: |$value:ident| $token:expr,)*) => {$(
        impl Code for $ty {
            fn write(&self, out: &mut Vec<TokenTree>) {
                let $value = self;
                out.push($token.into());
            }
        }
    )*};
}

single_tokens! {
    Ident: |name| name.clone(),
    bool: |truth| ident(if *truth { "true" } else { "false" }),
    char: |letter| Literal::character(*letter),
    str: |text| Literal::string(text),
    String: |text| Literal::string(text),
    usize: |number| Literal::usize_suffixed(*number),
    u128: |number| Literal::u128_suffixed(*number),
}
