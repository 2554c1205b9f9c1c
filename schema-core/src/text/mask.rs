//! Hiding credentials in text that is not declared to be a secret.

use crate::value::REDACTED;
use std::{borrow::Cow, ops::Range};

/// What the name of a secret ends in, without case and punctuation.
static SECRET_ENDINGS: &[&str] = &[
    "password",
    "passwd",
    "passphrase",
    "secret",
    "token",
    "credential",
    "authorization",
    "signature",
    "apikey",
    "accesskey",
    "accountkey",
    "encryptionkey",
    "privatekey",
    "secretkey",
    "signingkey",
];

/// These count only as a whole last word, since `bypass` is no secret.
const SECRET_WORDS: &[&str] = &["pass", "pwd", "sig"];

/// Whether a key is named like a secret: `password`, `apiKey` and `X-Auth-Token`, but not `token_url`.
pub fn is_secret_name(name: &str) -> bool {
    let mut letters = name.to_ascii_lowercase();
    letters.retain(|letter| letter.is_ascii_alphabetic());
    // A plural holds secrets too, unless it counts them, as `max_tokens` does.
    let singular = letters.strip_suffix('s').filter(|_| !letters.starts_with("max"));
    let is_ending = |ending: &&str| singular.unwrap_or(&letters).ends_with(ending);
    let is_word = |word: &&str| last_word(name).eq_ignore_ascii_case(word);
    SECRET_ENDINGS.iter().any(is_ending) || SECRET_WORDS.iter().any(is_word)
}

/// The text without the password of any URL in it, and without query values that are named like secrets.
pub fn masked(text: &str) -> Cow<'_, str> {
    let mut out = String::new();
    let mut copied = 0;
    for (at, byte) in text.bytes().enumerate() {
        let found = match byte {
            _ if at < copied => None,
            b':' => password(&text[at..]),
            b'?' | b'&' | b';' | b'#' => secret_parameter(&text[at..]),
            _ => None,
        };
        if let Some(secret) = found.filter(|secret| !secret.is_empty()) {
            out.push_str(&text[copied..at + secret.start]);
            out.push_str(REDACTED);
            copied = at + secret.end;
        }
    }
    if copied == 0 { Cow::Borrowed(text) } else { Cow::Owned(out + &text[copied..]) }
}

fn last_word(name: &str) -> &str {
    let bytes = name.as_bytes();
    let starts_word = |at: &usize| {
        let is_hump = bytes[at - 1].is_ascii_lowercase() && bytes[*at].is_ascii_uppercase();
        is_hump || bytes[at - 1].is_ascii_punctuation()
    };
    &name[(1..name.len()).rfind(starts_word).unwrap_or(0)..]
}

/// Where the password lies in a text that starts with `://`.
fn password(text: &str) -> Option<Range<usize>> {
    let bytes = text.as_bytes();
    if !text.starts_with("://") {
        return None;
    }
    let authority_end = |from| position(bytes, from, b"/?#\" \t\r\n");
    let last_at_sign = |range: Range<usize>| range.rev().find(|at| bytes[*at] == b'@');
    let end = authority_end(3);
    let start = (3..end).find(|at| bytes[*at] == b':')? + 1;
    if let Some(at_sign) = last_at_sign(start..end) {
        return Some(start..at_sign);
    }
    // A URL is often refused because its password has a `/`, a `#` or a space that was not encoded.
    let port = bytes[start..end].rsplit(|byte| *byte == b':').next()?;
    let is_port = port.iter().all(u8::is_ascii_digit) && bytes.get(end) != Some(&b'#');
    if bytes[3] == b'[' || (is_port && !port.is_empty()) {
        return None;
    }
    let stops = |at: &usize| matches!(bytes[*at..], [b'@' | b'\n', ..] | [b':', b'/', b'/', ..]);
    let stop = (start - 1..bytes.len()).find(stops)?;
    Some(start..last_at_sign(stop..authority_end(stop)).filter(|_| bytes[stop] == b'@')?)
}

/// Where the value lies in a text such as `&token=value`.
fn secret_parameter(text: &str) -> Option<Range<usize>> {
    let bytes = text.as_bytes();
    let equals = position(bytes, 1, b"=?&;#/\" \t\r\n");
    if bytes.get(equals) != Some(&b'=') || !is_secret_name(&text[1..equals]) {
        return None;
    }
    let ends: &[u8] = if bytes[0] == b';' { b";\" \t\r\n" } else { b"&\" \t\r\n" };
    Some(equals + 1..position(bytes, equals, ends))
}

/// The first of `wanted` at or after `from`, or the end.
fn position(bytes: &[u8], from: usize, wanted: &[u8]) -> usize {
    (from..bytes.len()).find(|at| wanted.contains(&bytes[*at])).unwrap_or(bytes.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_of_secrets_are_told_from_names_about_them() {
        for name in ["password", "sslpassword", "apiKey", "X-Auth-Token", "DB_PASS", "tokens"] {
            assert!(is_secret_name(name), "{name}");
        }
        for name in ["", "key", "bypass", "token_url", "password_file", "max_tokens", "é_é"] {
            assert!(!is_secret_name(name), "{name}");
        }
    }

    #[test]
    fn credentials_go_and_hosts_stay() {
        for (given, shown) in [
            ("postgres://u:pw@h/db", "postgres://u:*@h/db"),
            ("redis://:p@ss@h:6379", "redis://:*@h:6379"),
            ("pg://u@server:pw@h", "pg://u@server:*@h"),
            ("pg://u:p/w #é@h/db", "pg://u:*@h/db"),
            ("pg://u:/pw@h/db", "pg://u:*@h/db"),
            ("a://h,b://u:pw@h,c://u:pw@[::1]", "a://h,b://u:*@h,c://u:*@[::1]"),
            ("no \"s://h?a=1&api_key=k&b=2\" here", "no \"s://h?a=1&api_key=*&b=2\" here"),
            ("jdbc:sqlserver://h;password=p&w;a=1", "jdbc:sqlserver://h;password=*;a=1"),
        ] {
            let shown = shown.replace('*', REDACTED);
            assert_eq!(masked(given), shown);
            assert_eq!(masked(&shown), shown);
        }
        for plain in ["http://h:80/@me", "ssh://git@h:22", "s://[::1]/a@b", "s://u:@h", "://"] {
            assert_eq!(masked(plain), plain);
        }
    }
}
