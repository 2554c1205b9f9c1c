//! JSON, with the comments and trailing commas that editors' settings files have taught people.

use super::{Format, FormatError, Mistake, error::Flaw, positions::Positions, push, scalar};
use confshape_core::{
    bind::{Binder, Document},
    issue::Findings,
    layer::{Label, Node, Place, Raw, Syntax, inline, limits::MAX_DEPTH},
    shape::{Site, Strictness, Type},
};
use jsonc_parser::{
    Scanner, ScannerOptions,
    errors::{
        ParseError,
        ParseErrorKind::{self, *},
    },
    tokens::Token,
};

const OPTIONS: ScannerOptions = ScannerOptions {
    allow_single_quoted_strings: false,
    allow_hexadecimal_numbers: false,
    allow_unary_plus_numbers: false,
    allow_bare_decimal_point_numbers: false,
    allow_non_finite_numbers: false,
    allow_extended_string_escapes: false,
};

pub fn parse(text: &str) -> Result<Node, Mistake> {
    let mut reader =
        Reader { text, scanner: Scanner::new(text, &OPTIONS), positions: Positions::new(text) };
    let Some(first) = reader.next()? else { return Ok(Node::default()) };
    let root = reader.value(first, 0)?;
    match reader.next()? {
        None => Ok(root),
        Some((_, place)) => Err(invalid(&MultipleRootJsonValues, place)),
    }
}

/// Reads the text of a `json` field's flag or variable. As without `json`, it may also be `{key = "value"}`.
pub fn decode(
    text: &str,
    given: &Node,
    ty: &Type<'_>,
    site: &Site<'_>,
    label: &Label,
    findings: &mut Findings,
) -> Node {
    let parsed = super::parse(Format::Json, text, &mut Vec::new());
    match parsed.or_else(|mistake| inline::quoted(given, text).ok_or(mistake)) {
        Ok(mut tree) => {
            adopt(&mut tree, given);
            let unknown_keys =
                site.program().map_or(Strictness::Deny, |program| program.unknown_keys);
            Binder { label, findings, unknown_keys, document: Document::Value }.bind(tree, ty, site)
        }
        Err(Mistake { error, place }) => {
            given.part(Raw::broken(FormatError::Embedded { cause: Box::new(error), place }))
        }
    }
}

/// Gives every node the place of the variable that held them all.
fn adopt(node: &mut Node, given: &Node) {
    node.place = given.place;
    node.secret = given.secret;
    if node.syntax == Syntax::Unstated && node.text().is_some() {
        node.syntax = Syntax::Text;
    }
    match &mut node.raw {
        Raw::List(items) => items.iter_mut().for_each(|item| adopt(item, given)),
        Raw::Map(entries) => entries
            .iter_mut()
            .flat_map(|(key, item)| [key, item])
            .for_each(|node| adopt(node, given)),
        _ => {}
    }
}

struct Reader<'t> {
    text: &'t str,
    scanner: Scanner<'t>,
    positions: Positions<'t>,
}

type Placed<'t> = (Token<'t>, Place);

impl<'t> Reader<'t> {
    fn value(&mut self, (token, place): Placed<'t>, depth: usize) -> Result<Node, Mistake> {
        let raw = match token {
            Token::String(text) => return Ok(scalar(&text, Syntax::Text, place)),
            Token::Number(text) => return Ok(scalar(text, Syntax::Number, place)),
            Token::Boolean(_) => return Ok(scalar(token.as_str(), Syntax::Bool, place)),
            Token::Null => Raw::Null,
            Token::OpenBracket | Token::OpenBrace if depth >= MAX_DEPTH => {
                return Err(FormatError::TooDeep.at(place));
            }
            Token::OpenBracket => {
                let item = |reader: &mut Self, first| reader.value(first, depth + 1);
                Raw::List(self.items(Token::CloseBracket, (&UnterminatedArray, place), item)?)
            }
            Token::OpenBrace => {
                let entry = |reader: &mut Self, first| reader.entry(first, depth + 1);
                Raw::Map(self.items(Token::CloseBrace, (&UnterminatedObject, place), entry)?)
            }
            Token::CloseBracket => return Err(invalid(&UnexpectedCloseBracket, place)),
            Token::CloseBrace => return Err(invalid(&UnexpectedCloseBrace, place)),
            Token::Comma => return Err(invalid(&UnexpectedComma, place)),
            Token::Colon => return Err(invalid(&UnexpectedColon, place)),
            _ => return Err(invalid(&UnexpectedWord, place)),
        };
        Ok(Node::new(raw, place))
    }

    /// What stands between commas, up to a closing bracket.
    fn items<T>(
        &mut self,
        close: Token<'_>,
        (unclosed, start): (&ParseErrorKind, Place),
        item: impl Fn(&mut Self, Placed<'t>) -> Result<T, Mistake>,
    ) -> Result<Vec<T>, Mistake> {
        let (mut items, mut needs_comma) = (Vec::new(), false);
        loop {
            match self.next()?.ok_or_else(|| invalid(unclosed, start))? {
                (token, _) if token == close => break,
                (Token::Comma, _) if needs_comma => {}
                (_, place) if needs_comma => return Err(invalid(&ExpectedComma, place)),
                first => push(&mut items, item(self, first)?),
            }
            needs_comma = !needs_comma;
        }
        items.shrink_to_fit();
        Ok(items)
    }

    fn entry(&mut self, (key, place): Placed<'t>, depth: usize) -> Result<(Node, Node), Mistake> {
        let Token::String(key) = key else {
            return Err(invalid(&ExpectedStringObjectProperty, place));
        };
        if !matches!(self.next()?, Some((Token::Colon, _))) {
            return Err(invalid(&ExpectedColonAfterObjectKey, self.here()));
        }
        let first = self.next()?.ok_or_else(|| invalid(&ExpectedObjectValue, self.here()))?;
        Ok((scalar(&key, Syntax::Text, place), self.value(first, depth)?))
    }

    fn next(&mut self) -> Result<Option<Placed<'t>>, Mistake> {
        loop {
            match self.scanner.scan() {
                Ok(Some(Token::CommentLine(_) | Token::CommentBlock(_))) => {}
                Ok(token) => return Ok(token.map(|token| (token, self.here()))),
                Err(error) => return Err(self.explain(&error)),
            }
        }
    }

    /// The scanner has no words for what Python and JavaScript write: `NaN`, `True`, `undefined`.
    fn explain(&mut self, error: &ParseError) -> Mistake {
        let place = self.positions.place(error.range().start);
        let rest = self.text.get(error.range().start..).unwrap_or_default();
        let flaw = match error.kind() {
            _ if rest.starts_with("NaN") || rest.starts_with("Infinity") => Flaw::BadNumber,
            UnexpectedToken if rest.starts_with(char::is_alphabetic) => Flaw::Reported(
                "a word other than true, false and null needs double quotes".to_owned(),
            ),
            kind => return invalid(kind, place),
        };
        FormatError::Syntax(Format::Json, flaw).at(place)
    }

    fn here(&mut self) -> Place {
        self.positions.place(self.scanner.token_start())
    }
}

fn invalid(kind: &ParseErrorKind, place: Place) -> Mistake {
    let flaw = match kind {
        // The parser's own words would repeat a part of the string.
        ParseErrorKind::String(_) => Flaw::BadString,
        kind => Flaw::Reported(kind.to_string()),
    };
    FormatError::Syntax(Format::Json, flaw).at(place)
}
