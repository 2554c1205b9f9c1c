//! The words for each problem. This is also the one place that leaves a secret out of them.

use super::{
    Absence, Doubt, KeyAdvice, Misfit, Outline, Problem, Quantity, Remark, Span, Subject, Way,
};
use crate::{
    scalar::Length,
    text::{
        echo, pasted,
        prose::{counted, listed},
    },
};
use std::fmt::{self, Write};

impl Problem {
    pub fn message(&self, subject: &Subject) -> String {
        let (mut message, mut predicate) = (String::new(), String::new());
        _ = match (self.predicate(&mut predicate), subject) {
            (None, _) => self.statement(&mut message),
            (_, Subject::Text(text)) => write!(message, "{} {predicate}", echo::quoted(text)),
            (_, Subject::Bare(text)) => write!(message, "{} {predicate}", echo::brief(text)),
            _ => write!(message, "the value {predicate}"),
        };
        if !matches!(subject, Subject::Secret) {
            _ = self.detail(subject.text().unwrap_or_default(), &mut message);
        }
        message
    }

    pub(super) fn hint(&self) -> Option<String> {
        match self {
            Problem::Missing { ways, choices, .. } => {
                let (verb, link) = if let Way::Operand(_) = ways.first()? {
                    ("give", "as")
                } else {
                    ("set", "to")
                };
                let ways = listed(ways, "or");
                Some(match choices[..] {
                    [] => format!("{verb} {ways}"),
                    _ => format!("{verb} {ways} {link} {}", listed(choices, "or")),
                })
            }
            Problem::MissingCommand(names) if !names.is_empty() => {
                Some(format!("give {}", listed(names, "or")))
            }
            Problem::Doubtful(doubt) => Some(doubt.fix().to_owned()),
            Problem::Source { hint, .. } => hint.clone(),
            _ => None,
        }
    }

    /// Completes a sentence that starts with the value. `None` if the problem has a sentence of its own.
    fn predicate(&self, out: &mut dyn Write) -> Option<fmt::Result> {
        use Problem::*;
        Some(match self {
            Malformed(noun) => write!(out, "is not {noun}"),
            OutsideType(bounds) => {
                let or_zero =
                    if !bounds.zero && bounds.min.is_negative() { ", or is zero" } else { "" };
                write!(out, "is not between {} and {}{or_zero}", bounds.min, bounds.max)
            }
            TooLarge => out.write_str("is too large for its type"),
            AmbiguousPoint => out.write_str("is ambiguous; write it without the point"),
            NoUnit => out.write_str("has no unit"),
            UnknownUnit(Quantity::Duration) => {
                out.write_str("has an unknown unit; use ns, us, ms, s, m, h, d or w")
            }
            UnknownUnit(Quantity::Size) => {
                out.write_str("has an unknown unit; use B, kB, MB, GB, TB, or KiB, MiB, GiB, TiB")
            }
            AmbiguousUnit(Quantity::Duration) => {
                out.write_str("has an ambiguous unit; write m for minutes, or count days")
            }
            AmbiguousUnit(Quantity::Size) => {
                out.write_str("has an ambiguous unit; write kB, MB or GB for powers of 1000, KiB, MiB or GiB for 1024")
            }
            NoTruthValue { truthy, falsy } => write!(out, "is neither true ({}) nor false ({})",
                listed(truthy, "or"),
                listed(falsy, "or")
            ),
            NotUtf8 => out.write_str("is not UTF-8"),
            NotFinite => out.write_str("is not a finite number"),
            HostName => {
                out.write_str("is a host name, not an address; write an IP address, such as 127.0.0.1 for localhost")
            }
            Typo(super::Typo::Quotes) => {
                out.write_str("is wrapped in quotes, which are part of the value; remove them")
            }
            Typo(super::Typo::Comment) => {
                out.write_str("ends in a comment, which is part of the value; give the comment a line of its own")
            }
            Typo(super::Typo::Comma) => {
                out.write_str("has a comma; write decimals with a point, and thousands without a separator")
            }
            Typo(super::Typo::Sign) => out.write_str("has a minus sign, but cannot be negative"),
            Typo(super::Typo::Pasted(found)) => write!(out, "has {}; remove it", found.name()),
            Doubtful(Doubt::LeadingZero) => out.write_str("is read as decimal, not as octal"),
            NoHome => out.write_str("starts with ~, but HOME is not set"),
            OutOfRange(Span { low: Some(low), high: Some(high), inclusive: true }) => {
                write!(out, "is not between {low} and {high}")
            }
            OutOfRange(span) => write!(out, "must be {span}"),
            CharacterCount(length) => write!(out, "must have {}", length.in_words("character")),
            NotAmong { names, .. } => write!(out, "is not one of {}", listed(names, "or")),
            NotAmongSecrets => out.write_str("is not one of the allowed values"),
            Excluded => out.write_str("is not allowed"),
            PatternMismatch(pattern) => write!(out, "does not match {}", echo::whole(pattern)),
            Foreign { .. } | InvalidSecret | InvalidParts(_) => out.write_str("is not valid"),
            MistypedValue => out.write_str("does not have the type that its check expects"),
            _ => return None,
        })
    }

    /// The message of a problem that has no predicate.
    fn statement(&self, out: &mut dyn Write) -> fmt::Result {
        use Problem::*;
        let fixed = match self {
            ItemCount { wanted, found } => {
                return write!(out, "needs {}, not {found}", wanted.in_words("item"));
            }
            Expected { wanted, found } => return write!(out, "expected {wanted}, found {found}"),
            IndexGap { index, next } => {
                return write!(out, "the index {index} leaves a gap; the next index is {next}");
            }
            NotKeyValue { entry } => {
                return write!(out, "entry {entry} is not written as key=value");
            }
            KeysReadAlike => "two keys read as the same",
            DuplicateKey => "the key is given twice",
            TwoNames { first } => {
                return write!(
                    out,
                    "given under two names with different values, first at {first}"
                );
            }
            DeprecatedKey { key, current } => {
                return write!(out, "the key {} is deprecated; use {current}", echo::brief(key));
            }
            UnknownKey(KeyAdvice::OfKind(kind)) => {
                return write!(out, "unknown key; it belongs to kind {kind}");
            }
            UnknownKey(KeyAdvice::NamesConfigFile) => {
                "unknown key; only a flag or a variable can name a config file"
            }
            UnknownKey(KeyAdvice::Elsewhere(ways)) if ways.is_empty() => {
                "this cannot be set here; use flags or variables"
            }
            UnknownKey(KeyAdvice::Elsewhere(ways)) => {
                return write!(out, "this cannot be set here; use {}", listed(ways, "or"));
            }
            UnknownKey(KeyAdvice::Shared) => {
                "unknown key; commands share it, so it stands at the top, without a command's name"
            }
            UnknownKey(KeyAdvice::Anchor) => {
                "unknown key; if it only holds a YAML anchor, start its name with x- in place of the dot"
            }
            UnknownKey(KeyAdvice::Pasted(pasted)) => {
                return write!(out, "unknown key; it has {pasted}");
            }
            UnknownKey(KeyAdvice::Nearest(nearest)) => return write!(out, "unknown key{nearest}"),
            OtherKind { owner, chosen } => {
                return write!(out, "this setting is for kind {owner}, but the kind is {chosen}");
            }
            NoVariantFits(misfits) => {
                out.write_str("no variant fits")?;
                let mut lead = ':';
                for Misfit { variant, reasons } in misfits {
                    let reasons = reasons.iter().map(|reason| reason.message(&Subject::Unwritten));
                    write!(out, "{lead} as {variant}, {}", Vec::from_iter(reasons).join(", and "))?;
                    lead = ';';
                }
                ""
            }
            InVariant { issue, path } => {
                let inner = issue.path().strip_prefix(path).unwrap_or(issue.path());
                let inner = inner.trim_start_matches('.');
                if !inner.is_empty() {
                    write!(out, "{}: ", echo::whole(inner))?;
                }
                issue.message()
            }
            NotItsSetting(origin) => return write!(out, "{origin} is none of its settings"),
            NotItsName => "the value is not this name",
            KeyInManyCases(keys) => {
                let keys: Vec<_> = keys.iter().map(echo::quoted).collect();
                return write!(
                    out,
                    "the variable may mean the key {}; remove it, and give the value in a config file",
                    listed(&keys, "or")
                );
            }
            NoTableAtTop => "expected a table of settings at the top",
            NotAnIndex => "this is a list, so its key goes on with an index such as .0",
            // Some formats quote the source below the first line of their error.
            UnreadableData(reason) => {
                return write!(
                    out,
                    "cannot read the data: {}",
                    echo::reason(reason.lines().next().unwrap_or_default())
                );
            }
            TooDeep => "nested deeper than the limit of 64 levels",
            NoSuchSetting => "no such setting",
            ReadOnly => "is read-only",
            RedactedMark => "this is the mark that stands for a secret in output, not the secret",
            EmptySecretFile => "the file that it names is empty",
            Missing { why: Absence::Required, .. } | MissingCommand(_) => "missing",
            Missing { why: Absence::Empty(origin), .. } => {
                return write!(out, "missing, since {origin} is empty");
            }
            Missing { why: Absence::Null(origin), .. } => {
                return write!(out, "missing, since its key has no value at {origin}");
            }
            Missing { why: Absence::RequiredIf, .. } => {
                "missing, and required with the other settings as they are"
            }
            Missing { why: Absence::TooFew(length), .. } => {
                return write!(out, "missing; it needs {}", length.in_words("item"));
            }
            Together { names, all } => {
                return write!(
                    out,
                    "{} cannot {}be used together",
                    listed(names, "and"),
                    if *all { "all " } else { "" }
                );
            }
            NoneGiven { names, several } => {
                return write!(
                    out,
                    "{}one of {} is required",
                    if *several { "at least " } else { "" },
                    listed(names, "or")
                );
            }
            Needs { given, wanted } => {
                let verb = if given.len() == 1 { "needs" } else { "need" };
                return write!(out, "{} {verb} {}", listed(given, "and"), listed(wanted, "and"));
            }
            InvalidTogether(Some(reason)) => return out.write_str(&echo::in_one_line(reason)),
            InvalidTogether(None) => "the settings are not valid together",
            UnknownPathInHook(path) => {
                return write!(out, "its hook reads `{path}`, which is no setting");
            }
            NoSuchOutput { flag, names, given, nearest } => {
                write!(out, "{flag} takes {}", listed(names, "or"))?;
                if !given.is_empty() {
                    write!(out, ", not {}", echo::quoted(given))?;
                }
                return write!(out, "{nearest}");
            }
            Doubtful(Doubt::Unexpanded) => {
                "the secret is the text ${…} itself, since config files expand no variables"
            }
            Doubtful(Doubt::BrokenBrackets) => {
                "it starts like a list or a map in brackets, but is none, so the brackets and quotes are part of the items"
            }
            Doubtful(Doubt::EscapedDelimiter(mark)) => {
                return write!(
                    out,
                    "a backslash does not escape {mark:?}, so the value is split there"
                );
            }
            Doubtful(Doubt::Null) => {
                "null sets nothing, so the value of a lower source or the default stays in force"
            }
            Doubtful(Doubt::NullKey) => {
                "null does not remove the key, so the value of a lower source or the default stays in force"
            }
            Doubtful(Doubt::EmptyTable) => "an empty table sets nothing, so this section stays off",
            Doubtful(Doubt::EmptySecret) => "its ${…} expands to nothing, so the secret is empty",
            Doubtful(Doubt::PlaceholderAsText) => {
                "its ${…} is taken as text, although it looks like another variant's value"
            }
            MistypedDefault => "its default does not have the field's type",
            NoValuePasses => "no value can pass all of its checks",
            ArityOutsideLen => "no use of its flag gives as many items as `len` allows",
            NothingToFlatten(name) => {
                return write!(
                    out,
                    "`{name}` is flattened, but each variant of its enum is a single value"
                );
            }
            IgnoresSerde => {
                "a `#[serde]` attribute would change how it is read; add `serde_compat` to its type, or `serde_compat = false`"
            }
            SharedWithCommand(name) => {
                return write!(
                    out,
                    "a command's field and a field outside it both have the variable {name}"
                );
            }
            SharedWithElement(name) => {
                return write!(
                    out,
                    "a field and an element of a list of sections both have the variable {name}"
                );
            }
            AsyncInBlockingLoad => {
                "has an async hook, which only `check_async` and `load_async` can run"
            }
            Missing { why: Absence::Stated(message), .. } => message,
            Stated { message, .. } | Source { message, .. } => message,
            _ => "the settings could not be built",
        };
        out.write_str(fixed)
    }

    /// The end of the message, which may repeat the value.
    fn detail(&self, value: &str, out: &mut dyn Write) -> fmt::Result {
        use Problem::*;
        match (self, pasted::find(value)) {
            (
                Malformed(_) | NoTruthValue { .. } | NotAmong { .. } | UnknownUnit(_),
                Some(pasted),
            ) => {
                write!(out, "; it has {pasted}")
            }
            (NoUnit, _) => {
                write!(out, "; write for example {0}s or {0}ms", echo::brief(value.trim_ascii()))
            }
            (Doubtful(Doubt::LeadingZero), _) => {
                let (sign, digits) = value.trim_ascii().split_once('0').unwrap_or_default();
                write!(
                    out,
                    "; write {sign}0o{0} or {sign}{0}",
                    echo::brief(digits.trim_start_matches('0'))
                )
            }
            (NotAmong { nearest, .. }, _) => write!(out, "{nearest}"),
            (Foreign { reason, .. } | InvalidParts(reason), _) => {
                write!(out, ": {}", echo::in_one_line(reason))
            }
            (Source { detail, .. }, _) => out.write_str(detail),
            _ => Ok(()),
        }
    }
}

impl Doubt {
    /// Following it also silences the warning.
    fn fix(self) -> &'static str {
        match self {
            Doubt::LeadingZero => "octal starts with 0o, and decimal needs no zero in front",
            Doubt::Unexpanded => "remove the key, and give the secret in its variable or its file",
            Doubt::BrokenBrackets | Doubt::EscapedDelimiter(_) => {
                r#"write a list as ["a,b", "c"] and a map as {"key": "a,b"}"#
            }
            Doubt::Null | Doubt::NullKey => "give it a value, or remove the line",
            Doubt::EmptySecret => {
                "set the variable, write ${NAME:?} to demand it, or write \"\" if the secret is meant to be empty"
            }
            Doubt::PlaceholderAsText => {
                "for the other variant, give the setting in its own variable; to keep the text, write ${NAME}${NAME:+}"
            }
            Doubt::EmptyTable => "give one of its keys to switch it on, or remove the table",
        }
    }
}

impl Length {
    /// `1 to 3 items`.
    pub(crate) fn in_words(self, noun: &'static str) -> impl fmt::Display {
        InWords(self, noun)
    }
}

struct InWords(Length, &'static str);

impl fmt::Display for InWords {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let InWords(Length { min, end }, noun) = *self;
        match end.map(|end| end.saturating_sub(1)) {
            None => write!(out, "at least {}", counted(min, noun)),
            Some(max) if min == max => write!(out, "{}", counted(max, noun)),
            Some(max) if min == 0 => write!(out, "at most {}", counted(max, noun)),
            Some(max) => write!(out, "{min} to {max} {noun}s"),
        }
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Remark::FallbackIsUsed => out.write_str("the fallback is used instead"),
            Remark::StandIn => out.write_str(
                "this check saw a stand-in for a secret, or for what an async hook would give",
            ),
            Remark::NamedBy(origin) => write!(out, "named by {origin}"),
        }
    }
}

impl fmt::Display for Span {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.low, &self.high) {
            (Some(low), Some(high)) if self.inclusive => write!(out, "{low} to {high}"),
            (Some(low), Some(high)) => write!(out, "at least {low} and below {high}"),
            (Some(low), None) => write!(out, "at least {low}"),
            (None, Some(high)) if self.inclusive => write!(out, "at most {high}"),
            (None, Some(high)) => write!(out, "below {high}"),
            (None, None) => out.write_str("any value"),
        }
    }
}

impl fmt::Display for Outline {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Outline::Nothing => "nothing",
            Outline::Single => "a single value",
            Outline::List => "a list",
            Outline::Table => "a table",
        })
    }
}

impl fmt::Display for Way {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Way::Flag(name) | Way::Operand(name) | Way::Variable(name) => out.write_str(name),
            Way::Key(path) => write!(out, "the key {} in a config file", echo::whole(path)),
        }
    }
}
