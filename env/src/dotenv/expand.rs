//! Escapes and `${…}` in the values of a .env file.

use super::{
    Surroundings,
    syntax::{Quoting, Written},
};
use crate::{Variable, Variables};
use confshape_core::{
    failure::Failure,
    issue::Code,
    layer::Raw,
    limits::{MAX_BYTES, MAX_DEPTH},
    text::echo,
};
use std::{borrow::Cow, slice};

pub struct Expander<'e> {
    pub earlier: Variables,
    surroundings: Surroundings<'e>,
    is_secret: &'e dyn Fn(&str) -> bool,
    /// The bytes of all values so far.
    total: usize,
}

/// One value on its way.
struct Expansion<'t> {
    rest: &'t str,
    escapes: bool,
    out: String,
    secret: bool,
    note: Option<Box<Failure>>,
}

enum Stop {
    /// The whole file is refused.
    Limit(&'static str),
    /// This value is refused, if a field uses it.
    Value(Raw),
}

impl<'e> Expander<'e> {
    pub fn new(surroundings: Surroundings<'e>, is_secret: &'e dyn Fn(&str) -> bool) -> Self {
        Expander { earlier: Variables::default(), surroundings, is_secret, total: 0 }
    }

    pub fn variable(&mut self, name: &str, value: Written<'_>) -> Result<Variable, &'static str> {
        let escapes = value.quoting == Quoting::Escaped;
        if value.quoting == Quoting::Literal
            || !value
                .text
                .as_bytes()
                .iter()
                .any(|byte| *byte == b'$' || (escapes && *byte == b'\\'))
        {
            self.total += value.text.len();
            return Ok(Variable::new(name.to_owned(), Raw::Text(value.text.to_owned())));
        }
        let mut expansion =
            Expansion { rest: value.text, escapes, out: String::new(), secret: false, note: None };
        let outcome = self.text(&mut expansion, 0, true);
        self.total += expansion.out.len();
        let mut raw = match outcome {
            Ok(()) => Raw::Text(expansion.out),
            Err(Stop::Value(raw)) => raw,
            Err(Stop::Limit(limit)) => return Err(limit),
        };
        // What went wrong inside a secret's value may repeat a part of it.
        if let (Raw::Broken(failure), true) = (&mut raw, expansion.secret) {
            failure.detail.clear();
        }
        if let (Some(note), true) = (&mut expansion.note, expansion.secret) {
            note.detail.clear();
        }
        Ok(Variable {
            secret: expansion.secret,
            note: expansion.note,
            ..Variable::new(name.to_owned(), raw)
        })
    }

    /// Reads to the end, or inside `${…}` past the closing brace. A branch that is not `taken` writes nothing.
    fn text(&self, expansion: &mut Expansion<'_>, depth: usize, taken: bool) -> Result<(), Stop> {
        loop {
            let rest = expansion.rest;
            let special =
                rest.as_bytes().iter().position(|byte| matches!(byte, b'$' | b'\\' | b'}'));
            let (plain, rest) = rest.split_at(special.unwrap_or(rest.len()));
            expansion.out.push_str(if taken { plain } else { "" });
            let (written, read) = match rest.as_bytes() {
                [] if depth > 0 => return Err(malformed()),
                [] => return Ok(()),
                [b'}', ..] if depth > 0 => {
                    expansion.rest = &rest[1..];
                    return Ok(());
                }
                [b'$', b'{', ..] => {
                    expansion.rest = &rest[2..];
                    self.reference(expansion, depth + 1, taken)?;
                    continue;
                }
                [b'$', ..] => {
                    self.notice_bare(expansion, name_at(&rest[1..]), taken);
                    ("$", 1)
                }
                [b'\\', b'n', ..] if expansion.escapes => ("\n", 2),
                [b'\\', b'r', ..] if expansion.escapes => ("\r", 2),
                [b'\\', b't', ..] if expansion.escapes => ("\t", 2),
                [b'\\', b'"' | b'\\' | b'$', ..] if expansion.escapes => (&rest[1..2], 2),
                _ => (&rest[..1], 1),
            };
            expansion.out.push_str(if taken { written } else { "" });
            expansion.rest = &rest[read..];
        }
    }

    /// Reads what follows `${`.
    fn reference(
        &self,
        expansion: &mut Expansion<'_>,
        depth: usize,
        taken: bool,
    ) -> Result<(), Stop> {
        if depth > MAX_DEPTH {
            return Err(Stop::Limit("${…} is nested deeper than the limit of 64 levels"));
        }
        let name = name_at(expansion.rest);
        let after = &expansion.rest[name.len()..];
        let operator = after.strip_prefix(':').unwrap_or(after);
        let needs_text = operator.len() < after.len();
        let sign = operator.bytes().next().filter(|sign| {
            !name.is_empty() && (b"-?+".contains(sign) || (*sign == b'}' && !needs_text))
        });
        let sign = sign.ok_or_else(malformed)?;
        expansion.rest = &operator[1..];

        let found = if taken { self.look_up(name) } else { None }
            .filter(|found| !(needs_text && found.is_empty()));
        if let Some(found) = found.as_deref().filter(|_| sign != b'+') {
            self.insert(expansion, name, found)?;
        }
        let (start, is_unset) = (expansion.out.len(), taken && found.is_none());
        match sign {
            b'}' if is_unset => {
                let note = Failure::complete(
                    Code::Expansion,
                    "the value expands an unset variable to nothing",
                );
                expansion.note.get_or_insert(note.detail(format_args!(": {}", echo::brief(name))));
            }
            b'}' => {}
            b'+' => self.text(expansion, depth, found.is_some())?,
            _ => self.text(expansion, depth, is_unset)?,
        }
        if sign == b'?' && is_unset {
            let why = &expansion.out[start..];
            let detail = format!(
                ": {}{}{}",
                echo::brief(name),
                if why.is_empty() { "" } else { ": " },
                echo::reason(why)
            );
            let failure =
                Failure::complete(Code::Expansion, "the value needs a variable that is not set");
            return Err(Stop::Value(Raw::Broken(failure.detail(format_args!("{detail}")))));
        }
        Ok(())
    }

    fn insert(
        &self,
        expansion: &mut Expansion<'_>,
        name: &str,
        found: &Variable,
    ) -> Result<(), Stop> {
        expansion.secret |= found.secret || (self.is_secret)(name);
        let text = match &found.raw {
            Raw::Text(text) => text,
            Raw::Bytes(_) => {
                return Err(Stop::Value(Raw::broken(
                    Code::Encoding,
                    "the value expands a variable that is not UTF-8",
                )));
            }
            broken => return Err(Stop::Value(broken.clone())),
        };
        if self.total + expansion.out.len() + text.len() > MAX_BYTES {
            return Err(Stop::Limit("the values expand to more than the limit of 16 MiB"));
        }
        expansion.out.push_str(text);
        expansion.note = expansion.note.take().or_else(|| found.note.clone());
        Ok(())
    }

    /// `$NAME` stays as written, which other loaders would have expanded.
    fn notice_bare(&self, expansion: &mut Expansion<'_>, name: &str, taken: bool) {
        if taken && !name.is_empty() && expansion.note.is_none() && self.look_up(name).is_some() {
            let message = "a $ without braces is kept as written";
            let advice = format!(
                "; write ${{{0}}} to expand {0}, or single-quote the value",
                echo::brief(name)
            );
            expansion.note =
                Some(Failure::complete(Code::Expansion, message).detail(format_args!("{advice}")));
        }
    }

    /// The highest variable of that name that is not empty, or else an empty one.
    fn look_up(&self, name: &str) -> Option<Cow<'_, Variable>> {
        let Surroundings { process, above, below, .. } = self.surroundings;
        let mut empty = None;
        for tables in
            [process.map_or(&[][..], slice::from_ref), above, slice::from_ref(&self.earlier), below]
        {
            for table in tables {
                match table.get(name) {
                    Some(variable) if !variable.is_empty() => return Some(variable),
                    found => empty = empty.or(found),
                }
            }
        }
        empty
    }
}

fn name_at(text: &str) -> &str {
    let end =
        text.as_bytes().iter().position(|byte| !(byte.is_ascii_alphanumeric() || *byte == b'_'));
    &text[..end.unwrap_or(text.len())]
}

fn malformed() -> Stop {
    let message = "the value has a ${ that is not ${NAME} or ${NAME:-text}; single-quote the value to keep it as written";
    Stop::Value(Raw::broken(Code::Expansion, message))
}
