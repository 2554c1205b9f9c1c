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

/// Word lists that replace the built-in ones.
#[derive(Clone, Debug)]
pub struct Words {
    pub truthy: Vec<String>,
    pub falsy: Vec<String>,
}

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

impl Words {
    pub fn parse(&self, text: &str) -> Result<bool, Flaw> {
        let among = |words: &[String]| {
            words.iter().any(|word| word.eq_ignore_ascii_case(text.trim_ascii()))
        };
        match (among(&self.truthy), among(&self.falsy)) {
            (true, false) => Ok(true),
            (false, true) => Ok(false),
            _ => Err(Flaw::Malformed),
        }
    }
}
