//! Telling whether a comma ends an expression. One between `<` and `>`, or among a closure's parameters, does not.

use super::is_word;
use proc_macro::{Delimiter, Spacing, TokenTree};

/// What the tokens of an expression so far leave open.
#[derive(Default)]
pub struct Position {
    pub angles: usize,
    pub in_parameters: bool,
    /// After an operand `<` and `|` are operators. Elsewhere they open something.
    after_operand: bool,
    /// In a type, `<` always opens.
    in_type: bool,
    after_dash: bool,
}

impl Position {
    pub fn pass(&mut self, token: &TokenTree) {
        let after_dash = std::mem::take(&mut self.after_dash);
        let mark = match token {
            TokenTree::Punct(mark) => mark,
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                (self.in_type, self.after_operand) = (false, true);
                return;
            }
            word => {
                self.in_type |= is_word(word, "as");
                self.after_operand = !KEYWORDS.iter().any(|keyword| is_word(word, keyword));
                return;
            }
        };
        let after_operand = std::mem::take(&mut self.after_operand);
        match mark.as_char() {
            '<' if !after_operand || self.in_type || self.angles > 0 => self.angles += 1,
            '>' if after_dash => self.in_type = true,
            '>' if self.angles > 0 => (self.angles, self.after_operand) = (self.angles - 1, true),
            '|' if self.in_parameters || !after_operand => self.in_parameters = !self.in_parameters,
            ':' => {}
            other => {
                // The second half of `<<` or `||` is an operator too.
                self.after_operand = other == '?'
                    || (matches!(other, '<' | '|') && mark.spacing() == Spacing::Joint);
                self.in_type &= self.angles > 0 || !after_operand;
                self.after_dash = other == '-';
            }
        }
    }
}

/// The words that an operand follows.
const KEYWORDS: &[&str] = &["as", "async", "if", "match", "move", "return"];
