//! The `case` arms that the scripts for bash and zsh share.

use super::{Offer, State};
use crate::generate::entry::Takes;
use confshape_core::{
    append,
    text::compose::{concat, joined, push},
};

/// Writes a word and its description as the shell offers them.
pub(super) type Offering = fn(&str, &str) -> String;

/// The arms that set `state`, and `skip` to the number of values to pass over.
pub(super) fn walking(states: &[State]) -> String {
    let mut arms = String::new();
    for (number, state) in states.iter().enumerate() {
        for (name, target) in &state.moves {
            append!(arms, "            {}) state={target} ;;\n", pattern(number, name));
        }
        for option in &state.options {
            if let Takes::Words(count) = option.takes {
                append!(
                    arms,
                    "            {}) option=$word skip={count} ;;\n",
                    patterns(number, option)
                );
            }
        }
    }
    arms
}

/// The arms that set `offers` and `paths` for a state and the option whose value is due.
pub(super) fn offering(states: &[State], offer: Offering) -> String {
    let mut arms = String::new();
    let mut arm = |patterns: String, words: &[(String, String)], paths: bool| {
        let mut offers = Vec::new();
        for (word, about) in words {
            offers.push(quote(&offer(word, about)));
        }
        append!(
            arms,
            "        {patterns}) offers=({}) paths={} ;;\n",
            joined(&offers, " "),
            u8::from(paths)
        );
    };
    for (number, state) in states.iter().enumerate() {
        let mut flags = Vec::new();
        for option in &state.options {
            for name in &option.names {
                flags.push((name.clone(), option.about.clone()));
            }
        }
        arm(pattern(number, "-"), &flags, false);
        arm(pattern(number, ""), &state.words.words, state.words.paths);
        for option in &state.options {
            if !option.values.is_empty() {
                arm(patterns(number, option), &option.values.words, option.values.paths);
            }
        }
    }
    arms
}

/// A word in single quotes.
pub(super) fn quote(text: &str) -> String {
    let mut out = concat(&["'"]);
    for letter in text.chars() {
        if letter == '\'' { push(&mut out, &["'\\''"]) } else { out.push(letter) }
    }
    out + "'"
}

fn pattern(number: usize, word: &str) -> String {
    quote(&format!("{number} {word}"))
}

fn patterns(number: usize, option: &Offer) -> String {
    let mut patterns = Vec::new();
    for name in &option.names {
        patterns.push(pattern(number, name));
    }
    joined(&patterns, "|")
}
