//! The outline of JSON, from the tokens of its scanner.

use super::{Builder, Layout};
use jsonc_parser::{Scanner, ScannerOptions, tokens::Token};

pub(super) fn outline(text: &str, builder: &mut Builder) {
    let mut scanner = Scanner::new(text, &ScannerOptions::default());
    while let Ok(Some(token)) = scanner.scan() {
        let span = scanner.token_start()..scanner.token_end();
        let is_in_object =
            builder.group().is_some_and(|group| text[group.span.start..].starts_with('{'));
        match token {
            Token::OpenBrace | Token::OpenBracket => builder.open(Layout::Brackets, span),
            Token::CloseBrace | Token::CloseBracket => builder.close(span.end),
            Token::String(name) if is_in_object && builder.pending.path.is_empty() => {
                builder.key(&name, span);
            }
            Token::Comma | Token::Colon | Token::CommentLine(_) | Token::CommentBlock(_) => {}
            _ => builder.value(span),
        }
    }
}
