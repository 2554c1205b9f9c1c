//! The messages for words that a shape cannot place.

use super::{Parser, Previous, Usage};
use crate::{
    built_in::BuiltIn,
    lexer::{self, Name},
    lookup::{Found, Way},
};
use confshape_core::{
    append,
    issue::{Code, Draft},
    layer::Raw,
    shape::{self, Holds, Site},
    text::{
        compose::{concat, when},
        echo,
        suggest::Nearest,
    },
};
use std::{ffi::OsStr, fmt};

impl<'p> Parser<'p, '_> {
    pub(super) fn refuse_option(&mut self, name: Name<'_>, previous: Previous<'_>) {
        let buffer = &mut [0; 5];
        let typed = name.bytes(buffer);
        // What follows either may be a secret.
        let end = typed.iter().position(|byte| matches!(byte, b':' | b' '));
        let kept = end.and_then(|end| typed.get(..end + 1)).unwrap_or(typed);
        let shown = format!("{}{}", echo::brief(kept), when(end.is_some(), "…"));

        let is_secret = super::irregular::has_only_file_flag(self, name);
        let mut advice = String::new();
        if is_secret {
            append!(advice, "; other users can see argv, so this secret takes {shown}-file");
        } else if !self.findings.is_flooded() {
            match super::commands::advise(self, name) {
                Some(found) => advice = found,
                None => append!(advice, "{}", self.nearest_flag(name)),
            }
        }

        if matches!(previous, Previous::UnknownOption)
            && advice.is_empty()
            && self.program.record.holds.any(Holds::SECRET)
        {
            let message = format_args!(
                "the next word is an unknown option too; it is withheld, since it may be a secret"
            );
            return self.fail(Code::UnknownOption, message, b"");
        }
        // A secret that starts with a dash would be reported next.
        if is_secret
            && matches!(self.lexer.peek(), Some(next) if lexer::looks_like_option(next) && !self.is_known_option(next))
        {
            self.swallow_word();
        }
        self.fail(
            Code::UnknownOption,
            format_args!("unknown option {shown}{}{advice}", self.under()),
            shown.as_bytes(),
        );
    }

    pub(super) fn refuse_operand(&mut self, word: &OsStr, previous: Previous<'p>) {
        let (word, code, under) = (word.as_encoded_bytes(), Code::UnexpectedOperand, self.under());
        match previous {
            Previous::UnknownOption if word == b"=" => self.previous = previous,
            Previous::UnknownOption => {}
            _ if !self.is_strict() => {}
            Previous::Secret => {
                // The words that follow may be further parts of it.
                self.previous = Previous::UnknownOption;
                self.fail(
                    code,
                    format_args!("unexpected operand after a secret; if the secret has a blank in it, quote it"),
                    b"",
                );
            }
            Previous::Switch(option) => {
                let (option, word) = (echo::brief(option.as_encoded_bytes()), echo::brief(word));
                let advice = format_args!("as a value it is written {option}={word}");
                self.fail(
                    code,
                    format_args!("unexpected operand \"{word}\"{under}; {advice}"),
                    b"",
                );
            }
            Previous::Other => self.fail(
                code,
                format_args!("unexpected operand {}{under}", WithoutValue(word)),
                b"",
            ),
        }
    }

    /// `given` is the number of words that the option did get.
    pub(super) fn refuse_missing_value(&mut self, usage: &Usage<'_, '_>, given: usize) -> Raw {
        let (field, typed) = (usage.found.field, echo::brief(self.layer.label.name(usage.place)));
        let mut message = match field.extras().arity.map(|arity| arity.min) {
            Some(arity @ 2..) if usage.found.way == Way::Direct => {
                format!("{typed} needs {arity} values, not {given}")
            }
            _ => format!("{typed} needs a value"),
        };
        if let Some(next) = self.lexer.peek()
            && next != "--"
        {
            let text = next.as_encoded_bytes();
            let is_long = text.starts_with(b"--");
            // Only a bare name is repeated, since anything more may be a secret.
            let is_name = if is_long {
                lexer::before_equals(text).is_none()
            } else {
                matches!(text, [_, 0..0x80])
            };
            let is_shown = !field.secret && (is_name || lexer::looks_like_negative_number(next));
            if given == 0 {
                let value = echo::brief(if is_shown { text } else { b"VALUE" });
                append!(message, "; if the next word is the value, write {typed}={value}");
            }
            // A random token may start with `-h`, which must not pass for a request for help.
            if (field.secret && !is_long && text.len() > 2) || !self.is_known_option(next) {
                self.swallow_word();
            }
        }
        let mut path = String::new();
        self.at_site(usage.found, &mut |site| path = site.path());
        self.findings.fail(
            Draft::custom(Code::MissingValue, &message)
                .path(path)
                .at(&self.layer.label, usage.place),
        );
        Raw::Reported
    }

    pub(super) fn refuse_value(&mut self, name: Name<'_>) -> Raw {
        let buffer = &mut [0; 5];
        let typed = name.bytes(buffer);
        self.fail(Code::InvalidValue, format_args!("{} takes no value", echo::brief(typed)), typed);
        Raw::Reported
    }

    pub(super) fn fail(&mut self, code: Code, message: fmt::Arguments<'_>, name: &[u8]) {
        let place = self.layer.label.place(&String::from_utf8_lossy(name));
        self.findings.fail(Draft::custom(code, message).at(&self.layer.label, place));
    }

    pub(super) fn under(&self) -> String {
        super::commands::under(self)
    }

    pub(super) fn nearest_flag<'n>(&'n self, name: Name<'n>) -> Nearest {
        let typed = match (name, self.lexer.current().as_encoded_bytes()) {
            (Name::Long([_, _, long @ ..]), _) => long,
            // `-port` is more likely a long flag short of a dash than a group.
            (_, [_, letters @ ..]) => lexer::before_equals(letters).unwrap_or(letters),
            _ => b"",
        };
        let mut nearest = Nearest::to(typed);
        let root = Site::root(self.program);
        for depth in 0..self.scopes.len() + 1 {
            shape::walk(self.record(depth), &root, &mut |site, field| {
                let (Some(flag), false) = (site.flag(), site.is_hidden()) else { return };
                offer(&mut nearest, &flag);
                if field.is_negatable() && typed.starts_with(b"no") {
                    offer(&mut nearest, &concat(&["--no", flag.get(1..).unwrap_or_default()]));
                }
            });
        }
        for built_in in BuiltIn::of(self.program) {
            offer(&mut nearest, built_in.flag());
        }
        nearest
    }

    /// Visits the site of the field that the last search found.
    pub(super) fn at_site(&self, found: Found<'_>, visit: &mut dyn FnMut(&Site<'_>)) {
        shape::follow(
            &self.program.record,
            &Site::root(self.program),
            &self.search.around,
            found.slot,
            visit,
        );
    }

    /// Drops the next word, unless it is wanted as a token.
    fn swallow_word(&mut self) {
        if self.recorder.is_none() {
            self.lexer.take_word();
        }
    }
}

/// A word in quotes. `KEY=value` may be a variable that was meant to stand before the program's name, so
/// its value is left out.
pub(super) struct WithoutValue<'w>(pub &'w [u8]);

impl fmt::Display for WithoutValue<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let key = lexer::before_equals(self.0);
        write!(out, "\"{}{}\"", echo::brief(key.unwrap_or(self.0)), when(key.is_some(), "=…"))
    }
}

fn offer(nearest: &mut Nearest, flag: &str) {
    let name = flag.strip_prefix("--").unwrap_or(flag);
    nearest.offer_as(name, flag);
    nearest.offer_as(name.strip_suffix("-file").unwrap_or(name), flag);
    nearest.offer_longer(name, flag);
}
