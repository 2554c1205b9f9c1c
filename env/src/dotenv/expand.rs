//! Escapes and `${…}` in the values of a .env file.

use super::{
    Surroundings,
    error::{LimitError, ValueError},
    syntax::{Quoting, Written},
};
use crate::{Variable, Variables, indexed};
use confshape_core::{
    issue::SharedProblem,
    layer::{
        Raw,
        limits::{MAX_BYTES, MAX_DEPTH},
    },
};
use std::{borrow::Cow, iter};

pub struct Expander<'e> {
    pub earlier: Variables,
    surroundings: Surroundings<'e>,
    is_secret: &'e dyn Fn(&str) -> bool,
    /// The bytes of all values so far.
    total: usize,
}

/// One value on its way.
#[derive(Default)]
struct Expansion<'t> {
    rest: &'t str,
    escapes: bool,
    is_bare: bool,
    /// Set for a value of a config file, whose format has dealt with quotes and escapes.
    is_parsed: bool,
    /// Whether braces inside a `${…}` pair up. If they cannot, the first closing one ends it.
    has_paired_braces: bool,
    /// How many `${…}` stand at the top level.
    references: usize,
    /// Whether anything stands outside them.
    has_text: bool,
    out: String,
    secret: bool,
    has_path_escapes: bool,
    note: Option<SharedProblem>,
}

enum Stop {
    /// The whole file is refused.
    Limit(LimitError),
    /// This value is refused, if a field uses it.
    Value(Raw),
}

impl<'e> Expander<'e> {
    pub fn new(surroundings: Surroundings<'e>, is_secret: &'e dyn Fn(&str) -> bool) -> Self {
        Expander { earlier: Variables::default(), surroundings, is_secret, total: 0 }
    }

    pub fn variable(&mut self, name: &str, pieces: &[Written<'_>]) -> Result<Variable, LimitError> {
        let mut expansion = Expansion::default();
        let outcome = pieces.iter().try_for_each(|piece| self.piece(&mut expansion, piece));
        self.finish(name, expansion, outcome)
    }

    /// A value of a config file, and whether it is just one `${…}`. It has no quotes to keep `${` as text, so `$${` does that.
    pub fn parsed(&mut self, text: &str) -> Result<(Variable, bool), LimitError> {
        let has_paired_braces = has_paired_braces(text);
        let mut expansion =
            Expansion { rest: text, is_parsed: true, has_paired_braces, ..Expansion::default() };

        // Other loaders expand it. Inside a longer text it is more likely meant for another program.
        if let Some(name) =
            text.strip_prefix('$').filter(|rest| !rest.is_empty() && name_at(rest) == *rest)
            && self.look_up(name).is_some_and(|variable| !variable.is_empty())
        {
            expansion.note(ValueError::BareDollarInFile(name.to_owned()));
        }
        let outcome = self.text(&mut expansion, 0, true);
        let is_placeholder = expansion.references == 1 && !expansion.has_text;
        Ok((self.finish("", expansion, outcome)?, is_placeholder))
    }

    fn finish(
        &mut self,
        name: &str,
        mut expansion: Expansion<'_>,
        outcome: Result<(), Stop>,
    ) -> Result<Variable, LimitError> {
        self.total += expansion.out.len();
        let mut raw = match outcome {
            Ok(()) => Raw::text(expansion.out),
            Err(Stop::Value(raw)) => raw,
            Err(Stop::Limit(limit)) => return Err(limit),
        };
        // What went wrong inside a secret's value may repeat a part of it.
        if let (Raw::Broken(problem), true) = (&mut raw, expansion.secret) {
            problem.conceal();
        }
        if let (Some(note), true) = (&mut expansion.note, expansion.secret) {
            note.conceal();
        }
        Ok(Variable {
            secret: expansion.secret,
            note: expansion.note,
            has_path_escapes: expansion.has_path_escapes,
            ..Variable::new(name, raw)
        })
    }

    fn piece<'t>(
        &self,
        expansion: &mut Expansion<'t>,
        &Written { text, quoting }: &Written<'t>,
    ) -> Result<(), Stop> {
        expansion.rest = text;
        expansion.escapes = quoting == Quoting::Escaped;
        expansion.is_bare = quoting == Quoting::Bare;
        expansion.has_paired_braces = has_paired_braces(text);

        match quoting {
            Quoting::Literal => {
                expansion.out.push_str(text);
                return Ok(());
            }
            Quoting::Bare if [" \\", "\t\\", ",\\"].iter().any(|end| text.ends_with(end)) => {
                expansion.note(ValueError::Continuation)
            }
            // The two backslashes of a share's name become one. Whoever doubles a later one knows that.
            Quoting::Escaped => {
                expansion.has_path_escapes |= text.strip_prefix(r"\\").is_some_and(|rest| {
                    rest.starts_with(char::is_alphanumeric) && !rest.contains(r"\\")
                })
            }
            _ => {}
        }
        self.text(expansion, 0, true)
    }

    /// Reads to the end, or inside `${…}` past the closing brace. A branch that is not `taken` writes nothing.
    fn text(&self, expansion: &mut Expansion<'_>, depth: usize, taken: bool) -> Result<(), Stop> {
        let mut open_braces = 0;
        loop {
            let rest = expansion.rest;
            let special =
                rest.as_bytes().iter().position(|byte| matches!(byte, b'$' | b'\\' | b'{' | b'}'));
            let (plain, rest) = rest.split_at(special.unwrap_or(rest.len()));
            expansion.out.push_str(if taken { plain } else { "" });
            expansion.has_text |= depth == 0 && !plain.is_empty();
            let (written, read) = match rest.as_bytes() {
                [] if depth > 0 => return Err(expansion.malformed().into()),
                [] => return Ok(()),
                [b'{', ..] if expansion.has_paired_braces => {
                    open_braces += 1;
                    ("{", 1)
                }
                [b'}', ..] if open_braces > 0 => {
                    open_braces -= 1;
                    ("}", 1)
                }
                [b'}', ..] if depth > 0 => {
                    expansion.rest = &rest[1..];
                    return Ok(());
                }
                // `${1}` is a group of a regular expression, or a script's argument.
                [b'$', b'{', ..] if indexed::is_number(name_at(&rest[2..])) => {
                    open_braces += 1;
                    ("${", 2)
                }
                [b'$', b'{', ..] => {
                    expansion.references += usize::from(depth == 0);
                    expansion.rest = &rest[2..];
                    self.reference(expansion, depth + 1, taken)?;
                    continue;
                }
                [b'$', b'$', b'{', ..] if expansion.is_parsed => {
                    open_braces += usize::from(expansion.has_paired_braces);
                    ("${", 3)
                }
                [b'$', ..] if expansion.is_parsed => ("$", 1),
                [b'$', b'$', ..] if taken => {
                    expansion.note(ValueError::DoubleDollar);
                    ("$", 1)
                }
                [b'$', ..] => {
                    self.notice_bare(expansion, name_at(&rest[1..]), taken);
                    ("$", 1)
                }
                [b'\\', b'n', ..] if expansion.escapes => ("\n", 2),
                [b'\\', b'r', ..] if expansion.escapes => ("\r", 2),
                [b'\\', b't', ..] if expansion.escapes => ("\t", 2),
                [b'\\', b'"' | b'\\' | b'$', ..] if expansion.escapes => (&rest[1..2], 2),
                [b'\\', b'$', ..] if taken && expansion.is_bare => {
                    expansion.note(ValueError::EscapedDollar);
                    ("\\", 1)
                }
                _ => (&rest[..1], 1),
            };
            expansion.has_text |= depth == 0;
            expansion.has_path_escapes |= matches!(written, "\n" | "\r" | "\t");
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
            return Err(Stop::Limit(LimitError::TooDeep));
        }
        let name = name_at(expansion.rest);
        let after = &expansion.rest[name.len()..];
        let operator = after.strip_prefix(':').unwrap_or(after);
        let needs_text = operator.len() < after.len();
        let sign = operator.bytes().next().filter(|sign| {
            !name.is_empty() && (b"-?+".contains(sign) || (*sign == b'}' && !needs_text))
        });
        let sign = sign.ok_or(expansion.malformed())?;
        if expansion.is_parsed {
            // A variable that a config file asks for is not misspelt, even if no field reads it.
            self.tables()
                .filter_map(|table| table.get(name))
                .for_each(|found| found.used.set(true));
        }
        expansion.rest = &operator[1..];

        let found = if taken { self.look_up(name) } else { None }
            .filter(|found| !(needs_text && found.is_empty()));
        if let Some(found) = found.as_deref().filter(|_| sign != b'+') {
            self.insert(expansion, name, found)?;
        }
        let (start, is_unset) = (expansion.out.len(), taken && found.is_none());
        match sign {
            b'}' if is_unset => {
                expansion.note(ValueError::Unset(name.to_owned()));
            }
            b'}' => {}
            b'+' => self.text(expansion, depth, found.is_some())?,
            _ => self.text(expansion, depth, is_unset)?,
        }
        if sign == b'?' && is_unset {
            return Err(ValueError::Needed {
                name: name.to_owned(),
                why: expansion.out[start..].to_owned(),
            }
            .into());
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
                return Err(ValueError::NotUtf8.into());
            }
            broken => return Err(Stop::Value(broken.clone())),
        };
        if self.total + expansion.out.len() + text.len() > MAX_BYTES {
            return Err(Stop::Limit(LimitError::TooLarge));
        }
        expansion.out.push_str(text);
        expansion.note = expansion.note.take().or_else(|| found.note.clone());
        Ok(())
    }

    /// `$NAME` stays as written, which other loaders would have expanded.
    fn notice_bare(&self, expansion: &mut Expansion<'_>, name: &str, taken: bool) {
        if taken && !name.is_empty() && expansion.note.is_none() && self.look_up(name).is_some() {
            expansion.note(ValueError::BareDollar(name.to_owned()));
        }
    }

    /// The highest variable of that name that is not empty, or else an empty one.
    fn look_up(&self, name: &str) -> Option<Cow<'_, Variable>> {
        let mut empty = None;
        for table in self.tables() {
            match table.get(name) {
                Some(variable) if !variable.is_empty() => return Some(variable),
                found => empty = empty.or(found),
            }
        }
        empty
    }

    /// Highest first.
    fn tables(&self) -> impl Iterator<Item = &Variables> {
        let Surroundings { process, above, below, .. } = self.surroundings;
        let higher = process.into_iter().chain(above.iter().copied());
        higher.chain(iter::once(&self.earlier)).chain(below.iter().copied())
    }
}

impl Expansion<'_> {
    fn malformed(&self) -> ValueError {
        if self.is_parsed { ValueError::MalformedInFile } else { ValueError::Malformed }
    }

    /// Keeps the first doubt.
    fn note(&mut self, doubt: ValueError) {
        self.note.get_or_insert_with(|| doubt.into());
    }
}

impl From<ValueError> for Stop {
    fn from(error: ValueError) -> Self {
        Stop::Value(Raw::broken(error))
    }
}

/// Whether each `${` is still closed if every brace inside it takes a closing one for itself.
fn has_paired_braces(text: &str) -> bool {
    let Some(start) = text.find("${") else { return false };
    let bytes = &text.as_bytes()[start..];
    let mut open = Vec::new();
    for (at, byte) in bytes.iter().enumerate() {
        match byte {
            b'{' => open.push(bytes[at - 1] == b'$'),
            b'}' => _ = open.pop(),
            _ => {}
        }
    }
    !open.contains(&true)
}

/// Every name that a text may ask for.
pub fn names_in(text: &str) -> impl Iterator<Item = &str> {
    text.split("${").skip(1).map(name_at)
}

fn name_at(text: &str) -> &str {
    let end =
        text.as_bytes().iter().position(|byte| !(byte.is_ascii_alphanumeric() || *byte == b'_'));
    &text[..end.unwrap_or(text.len())]
}
