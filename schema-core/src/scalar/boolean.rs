//! The words for true and false.

use super::Flaw;
use crate::text::ascii;

const PAIRS: [(&str, &str); 6] = [
    ("true", "false"),
    ("1", "0"),
    ("yes", "no"),
    ("y", "n"),
    ("on", "off"),
    ("enabled", "disabled"),
];

pub const fn parse(text: &str) -> Result<bool, Flaw> {
    let text = text.trim_ascii();
    let mut at = 0;
    while at < PAIRS.len() {
        if ascii::equal_folded(text, PAIRS[at].0) {
            return Ok(true);
        }
        if ascii::equal_folded(text, PAIRS[at].1) {
            return Ok(false);
        }
        at += 1;
    }
    Err(Flaw::Malformed)
}
