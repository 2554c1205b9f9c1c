//! TOML, from the events of its parser.

mod tables;

use super::{Format, FormatError, Mistake, error::Flaw, positions::Positions, push, scalar};
use confshape_core::layer::{Node, Place, Raw, Syntax, limits::MAX_DEPTH};
use std::{borrow::Cow, mem};
use tables::{Clash, Header, Table};
use toml_datetime::Datetime;
use toml_parser::{
    Expected, ParseError, Source,
    decoder::ScalarKind,
    lexer::{Lexer, Token, TokenKind},
    parser::{self, Event, EventKind, RecursionGuard, ValidateWhitespace},
};

/// A key that is given twice goes into `duplicates`, and keeps its first value.
pub fn parse(text: &str, duplicates: &mut Vec<Mistake>) -> Result<Node, Mistake> {
    let source = Source::new(text);
    let mut builder = Builder {
        source,
        positions: Positions::new(text),
        root: Table::default(),
        header: Some(Header::default()),
        header_place: Place::default(),
        key: Vec::new(),
        open: Vec::new(),
        duplicates,
    };
    let (mut lexer, mut tokens) = (source.lex(), Vec::new());
    while next_statement(&mut lexer, &mut tokens) {
        builder.statement(&tokens)?;
    }
    Ok(builder.root.finish(Place::at(1, 1)))
}

/// Takes the tokens up to a line end outside brackets. All at once they take 24 times the text.
fn next_statement(lexer: &mut Lexer<'_>, tokens: &mut Vec<Token>) -> bool {
    tokens.clear();
    let mut depth = 0_usize;
    for token in lexer {
        tokens.push(token);
        match token.kind() {
            TokenKind::LeftSquareBracket | TokenKind::LeftCurlyBracket => depth += 1,
            TokenKind::RightSquareBracket | TokenKind::RightCurlyBracket => {
                depth = depth.saturating_sub(1);
            }
            TokenKind::Newline if depth == 0 => break,
            _ => {}
        }
    }
    tokens.shrink_to(64);
    !tokens.is_empty()
}

struct Builder<'t, 'd> {
    source: Source<'t>,
    positions: Positions<'t>,
    root: Table,
    /// The table that gets the next values. `None` under a header that was given twice.
    header: Option<Header>,
    header_place: Place,
    /// The parts of the dotted key that is being read.
    key: Vec<Node>,
    open: Vec<Open>,
    duplicates: &'d mut Vec<Mistake>,
}

/// An array or an inline table whose end has not come yet.
struct Open {
    key: Vec<Node>,
    place: Place,
    depth: usize,
    body: Container,
}

enum Container {
    Array(Vec<Node>),
    Table(Table),
}

impl Builder<'_, '_> {
    fn statement(&mut self, tokens: &[Token]) -> Result<(), Mistake> {
        let (source, mut outcome, mut error) = (self.source, Ok(()), None);
        let mut receive = |event| {
            if outcome.is_ok() {
                outcome = self.event(event);
            }
        };
        let mut validated = ValidateWhitespace::new(&mut receive, source);
        // The guard only saves the stack: the builder's own limit is lower.
        let mut guarded = RecursionGuard::new(&mut validated, 2 * MAX_DEPTH as u32);
        parser::parse_document(tokens, &mut guarded, &mut error);
        match (error, outcome) {
            (_, Err(mistake @ Mistake { error: FormatError::TooDeep, .. })) => Err(mistake),
            (Some(error), _) => Err(self.invalid(&error)),
            (None, outcome) => outcome,
        }
    }

    fn event(&mut self, event: Event) -> Result<(), Mistake> {
        let place = self.positions.place(event.span().start());
        match event.kind() {
            EventKind::SimpleKey if self.key.len() > MAX_DEPTH => {
                return Err(FormatError::TooDeep.at(place));
            }
            EventKind::SimpleKey => {
                let key = self.decode_key(event, place)?;
                self.key.push(key);
            }
            EventKind::Scalar => {
                let value = self.decode_scalar(event, place)?;
                return self.add(value);
            }
            EventKind::ArrayOpen => return self.start(Container::Array(Vec::new()), place),
            EventKind::InlineTableOpen => {
                return self.start(Container::Table(Table::default()), place);
            }
            EventKind::ArrayClose | EventKind::InlineTableClose => return self.end(),
            EventKind::StdTableOpen | EventKind::ArrayTableOpen => self.header_place = place,
            kind @ (EventKind::StdTableClose | EventKind::ArrayTableClose) => {
                return self.enter(kind == EventKind::ArrayTableClose);
            }
            _ => {}
        }
        Ok(())
    }

    fn enter(&mut self, is_array: bool) -> Result<(), Mistake> {
        self.header = None;
        match self.root.open(mem::take(&mut self.key), is_array, self.header_place) {
            Ok(header) if header.depth() > MAX_DEPTH => {
                return Err(FormatError::TooDeep.at(self.header_place));
            }
            Ok(header) => self.header = Some(header),
            Err(clash) => return self.clash(clash),
        }
        Ok(())
    }

    fn start(&mut self, body: Container, place: Place) -> Result<(), Mistake> {
        let depth = self.depth() + 1;
        if depth > MAX_DEPTH {
            return Err(FormatError::TooDeep.at(place));
        }
        self.open.push(Open { key: mem::take(&mut self.key), place, depth, body });
        Ok(())
    }

    fn end(&mut self) -> Result<(), Mistake> {
        let Some(Open { key, place, body, .. }) = self.open.pop() else { return Ok(()) };
        self.key = key;
        self.add(match body {
            Container::Table(table) => table.finish(place),
            Container::Array(mut items) => {
                items.shrink_to_fit();
                Node::new(Raw::List(items), place)
            }
        })
    }

    fn add(&mut self, value: Node) -> Result<(), Mistake> {
        if self.depth() > MAX_DEPTH {
            return Err(FormatError::TooDeep.at(value.place));
        }
        let key = mem::take(&mut self.key);
        let added = match (self.open.last_mut().map(|open| &mut open.body), &self.header) {
            (Some(Container::Array(items)), _) => {
                push(items, value);
                Ok(())
            }
            (Some(Container::Table(table)), _) => table.insert(key, value),
            (None, Some(header)) => self.root.under(header).insert(key, value),
            (None, None) => Ok(()),
        };
        added.or_else(|clash| self.clash(clash))
    }

    /// How many tables and arrays stand around the next value.
    fn depth(&self) -> usize {
        let header = || self.header.as_ref().map_or(1, Header::depth);
        self.open.last().map_or_else(header, |open| open.depth) + self.key.len().saturating_sub(1)
    }

    fn clash(&mut self, clash: Clash) -> Result<(), Mistake> {
        match clash {
            Clash::Duplicate(place) => self.duplicates.push(FormatError::DuplicateKey.at(place)),
            Clash::Sealed(place) => return Err(flawed(Flaw::Sealed, place)),
        }
        Ok(())
    }

    fn decode_key(&mut self, event: Event, place: Place) -> Result<Node, Mistake> {
        let (mut text, mut error) = (Cow::Borrowed(""), None);
        if let Some(written) = self.source.get(event) {
            written.decode_key(&mut text, &mut error);
        }
        error.map_or(Ok(scalar(&text, Syntax::Text, place)), |error| Err(self.invalid(&error)))
    }

    /// All but strings keep the text that they were written in.
    fn decode_scalar(&mut self, event: Event, place: Place) -> Result<Node, Mistake> {
        let (mut text, mut error) = (Cow::Borrowed(""), None);
        let Some(written) = self.source.get(event) else { return Ok(Node::default()) };
        let kind = written.decode_scalar(&mut text, &mut error);
        if let Some(error) = error {
            return Err(self.invalid(&error));
        }
        // The parser leaves the digits of numbers and dates to whoever converts them.
        let syntax = match kind {
            ScalarKind::String => return Ok(scalar(&text, Syntax::Text, place)),
            ScalarKind::Boolean(_) => Syntax::Bool,
            ScalarKind::Integer(radix) if is_integer(&text, radix.value()) => Syntax::Number,
            ScalarKind::Float if text.parse::<f64>().is_ok() => Syntax::Number,
            ScalarKind::Integer(_) | ScalarKind::Float => {
                return Err(flawed(Flaw::BadNumber, place));
            }
            ScalarKind::DateTime => match text.parse::<Datetime>() {
                Ok(_) => Syntax::Text,
                Err(error) => return Err(flawed(Flaw::Reported(error.to_string()), place)),
            },
        };
        Ok(scalar(written.as_str(), syntax, place))
    }

    fn invalid(&mut self, error: &ParseError) -> Mistake {
        let name = |expected: &Expected| match expected {
            Expected::Literal("\n") => Some("newline".to_owned()),
            Expected::Literal(text) if text.contains(char::is_control) => {
                Some(format!("`{}`", text.escape_debug()))
            }
            Expected::Literal(text) => Some(format!("`{text}`")),
            Expected::Description(words) => Some((*words).to_owned()),
            _ => None,
        };
        let expected: Vec<_> = error.expected().into_iter().flatten().filter_map(name).collect();
        let reason = match expected.is_empty() {
            true => error.description().to_owned(),
            false => format!("{}, expected {}", error.description(), expected.join(", ")),
        };
        let offset = error.unexpected().or(error.context()).map_or(0, |span| span.start());
        flawed(Flaw::Reported(reason), self.positions.place(offset))
    }
}

fn is_integer(text: &str, radix: u32) -> bool {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    !digits.is_empty() && digits.chars().all(|digit| digit.is_digit(radix))
}

fn flawed(flaw: Flaw, place: Place) -> Mistake {
    FormatError::Syntax(Format::Toml, flaw).at(place)
}
