//! The words for each problem. This is also the one place that leaves a secret out of them.

use super::{Absence, Doubt, KeyAdvice, Outline, Problem, Quantity, Remark, Span, Subject, Way};
use crate::{
    scalar::Length,
    text::{
        echo, pasted,
        prose::{counted, listed},
    },
};
use std::fmt;

impl Problem {
    pub fn message(&self, subject: &Subject) -> String {
        let mut message = match (self.predicate(), subject) {
            (None, _) => self.statement(),
            (Some(predicate), Subject::Text(text)) => format!("{} {predicate}", echo::quoted(text)),
            (Some(predicate), Subject::Bare(text)) => format!("{} {predicate}", echo::brief(text)),
            (Some(predicate), _) => format!("the value {predicate}"),
        };
        if !matches!(subject, Subject::Secret) {
            message += &self.detail(subject.text().unwrap_or_default());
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
                let ways = listed(&Vec::from_iter(ways.iter().map(Way::to_string)), "or");
                Some(match choices[..] {
                    [] => format!("{verb} {ways}"),
                    _ => format!("{verb} {ways} {link} {}", listed(choices, "or")),
                })
            }
            Problem::MissingCommand(names) if !names.is_empty() => {
                Some(format!("give {}", listed(names, "or")))
            }
            Problem::Remarked { remark: Remark::FallbackIsUsed, .. } => {
                Some("the fallback is used instead".to_owned())
            }
            Problem::Remarked { remark: Remark::NamedBy(origin), .. } => {
                Some(format!("named by {origin}"))
            }
            Problem::Doubtful(doubt) => Some(doubt.fix().to_owned()),
            Problem::Source { hint, .. } => hint.clone(),
            _ => None,
        }
    }

    /// Completes a sentence that starts with the value.
    fn predicate(&self) -> Option<String> {
        use Problem::*;
        let fixed = match self {
            Malformed(noun) => &format!("is not {noun}"),
            OutsideType(bounds) => {
                let or_zero =
                    if !bounds.zero && bounds.min.is_negative() { ", or is zero" } else { "" };
                &format!("is not between {} and {}{or_zero}", bounds.min, bounds.max)
            }
            TooLarge => "is too large for its type",
            AmbiguousPoint => "is ambiguous; write it without the point",
            NoUnit => "has no unit",
            UnknownUnit(Quantity::Duration) => {
                "has an unknown unit; use ns, us, ms, s, m, h, d or w"
            }
            UnknownUnit(Quantity::Size) => {
                "has an unknown unit; use B, kB, MB, GB, TB, or KiB, MiB, GiB, TiB"
            }
            AmbiguousUnit(Quantity::Duration) => {
                "has an ambiguous unit; write m for minutes, or count days"
            }
            AmbiguousUnit(Quantity::Size) => {
                "has an ambiguous unit; write kB, MB or GB for powers of 1000, KiB, MiB or GiB for 1024"
            }
            NoTruthValue { truthy, falsy } => &format!(
                "is neither true ({}) nor false ({})",
                listed(truthy, "or"),
                listed(falsy, "or")
            ),
            NotUtf8 => "is not UTF-8",
            NotFinite => "is not a finite number",
            HostName => {
                "is a host name, not an address; write an IP address, such as 127.0.0.1 for localhost"
            }
            Slip(super::Slip::Quotes) => {
                "is wrapped in quotes, which are part of the value; remove them"
            }
            Slip(super::Slip::Comment) => {
                "ends in a comment, which is part of the value; give the comment a line of its own"
            }
            Slip(super::Slip::Comma) => {
                "has a comma; write decimals with a point, and thousands without a separator"
            }
            Slip(super::Slip::Sign) => "has a minus sign, but cannot be negative",
            Slip(super::Slip::Pasted(found)) => &format!("has {}; remove it", found.name()),
            Doubtful(Doubt::LeadingZero) => "is read as decimal, not as octal",
            NoHome => "starts with ~, but HOME is not set",
            OutOfRange(Span { low: Some(low), high: Some(high), inclusive: true }) => {
                &format!("is not between {low} and {high}")
            }
            OutOfRange(span) => &format!("must be {span}"),
            CharacterCount(length) => &format!("must have {}", length.in_words("character")),
            NotAmong { names, .. } => &format!("is not one of {}", listed(names, "or")),
            NotAmongSecrets => "is not one of the allowed values",
            Excluded => "is not allowed",
            PatternMismatch(pattern) => &format!("does not match {}", echo::whole(pattern)),
            Foreign { .. } | InvalidSecret => "is not valid",
            MistypedValue => "does not have the type that its check expects",
            _ => return None,
        };
        Some(fixed.to_owned())
    }

    /// The message of a problem that has no predicate.
    fn statement(&self) -> String {
        use Problem::*;
        let fixed = match self {
            ItemCount { wanted, found } => {
                &format!("needs {}, not {found}", wanted.in_words("item"))
            }
            Expected { wanted, found } => &format!("expected {wanted}, found {found}"),
            IndexGap { index, next } => {
                &format!("the index {index} leaves a gap; the next index is {next}")
            }
            NotKeyValue { entry } => &format!("entry {entry} is not written as key=value"),
            KeysReadAlike => "two keys read as the same",
            DuplicateKey => "the key is given twice",
            TwoNames { first } => {
                &format!("given under two names with different values, first at {first}")
            }
            DeprecatedKey { key, current } => {
                &format!("the key {} is deprecated; use {current}", echo::brief(key))
            }
            UnknownKey(KeyAdvice::OfKind(kind)) => {
                &format!("unknown key; it belongs to kind {kind}")
            }
            UnknownKey(KeyAdvice::NamesConfigFile) => {
                "unknown key; only a flag or a variable can name a config file"
            }
            UnknownKey(KeyAdvice::Pasted(pasted)) => &format!("unknown key; it has {pasted}"),
            UnknownKey(KeyAdvice::Nearest(nearest)) => &format!("unknown key{nearest}"),
            OtherKind { owner, chosen } => {
                &format!("this setting is for kind {owner}, but the kind is {chosen}")
            }
            NoVariantFits(misfits) => {
                let each = misfits
                    .iter()
                    .map(|misfit| format!("as {}, {}", misfit.variant, misfit.reason));
                &format!("no variant fits: {}", Vec::from_iter(each).join("; "))
            }
            NotItsSetting(origin) => &format!("{origin} is none of its settings"),
            NotItsName => "expected that very word",
            KeyInManyCases(keys) => {
                let keys: Vec<_> = keys.iter().map(|key| echo::quoted(key).to_string()).collect();
                &format!(
                    "the variable may mean the key {}; set it in a config file",
                    listed(&keys, "or")
                )
            }
            NoTableAtTop => "expected a table of settings at the top",
            // Some formats quote the source below the first line of their error.
            UnreadableData(reason) => &format!(
                "cannot read the data: {}",
                echo::reason(reason.lines().next().unwrap_or_default())
            ),
            TooDeep => "nested deeper than the limit of 64 levels",
            NoSuchSetting => "no such setting",
            ReadOnly => "is read-only",
            RedactedMark => "this is the mark that stands for a secret in output, not the secret",
            EmptySecretFile => "the file that it names is empty",
            Missing { why: Absence::Required, .. } | MissingCommand(_) => "missing",
            Missing { why: Absence::RequiredIf, .. } => {
                "missing, and required with the other settings as they are"
            }
            Missing { why: Absence::TooFew(length), .. } => {
                &format!("missing; it needs {}", length.in_words("item"))
            }
            Together { names, all } => &format!(
                "{} cannot {}be used together",
                listed(names, "and"),
                if *all { "all " } else { "" }
            ),
            NoneGiven { names, several } => &format!(
                "{}one of {} is required",
                if *several { "at least " } else { "" },
                listed(names, "or")
            ),
            Needs { given, wanted } => {
                let verb = if given.len() == 1 { "needs" } else { "need" };
                &format!("{} {verb} {}", listed(given, "and"), listed(wanted, "and"))
            }
            InvalidTogether(Some(reason)) => &echo::reason(reason).to_string(),
            InvalidTogether(None) => "the settings are not valid together",
            UnknownPathInHook(path) => &format!("its hook reads `{path}`, which is no setting"),
            NoSuchOutput { flag, names, given, nearest } => {
                let instead = if given.is_empty() {
                    String::new()
                } else {
                    format!(", not {}", echo::quoted(given))
                };
                &format!("{flag} takes {}{instead}{nearest}", listed(names, "or"))
            }
            Doubtful(Doubt::Unexpanded) => {
                "the secret is the text ${…} itself, since config files expand no variables"
            }
            Doubtful(Doubt::BrokenBrackets) => {
                "it starts like a list or a map in brackets, but is none, so the brackets and quotes are part of the items"
            }
            Doubtful(Doubt::EscapedDelimiter(mark)) => {
                &format!("a backslash does not escape {mark:?}, so the value is split there")
            }
            Doubtful(Doubt::Null) => {
                "null sets nothing, so the value of a lower source or the default stays in force"
            }
            Doubtful(Doubt::NullKey) => {
                "null does not remove the key, so the value of a lower source or the default stays in force"
            }
            Doubtful(Doubt::EmptyTable) => "an empty table sets nothing, so this section stays off",
            MistypedDefault => "its default does not have the field's type",
            NoValuePasses => "no value can pass all of its checks",
            IgnoresSerde => {
                "a `#[serde]` attribute would change how it is read; add `serde_compat` to its type, or `serde_compat = false`"
            }
            SharedWithCommand(name) => {
                return format!(
                    "a command's field and a field outside it both have the variable {name}"
                );
            }
            SharedWithElement(name) => {
                return format!(
                    "a field and an element of a list of sections both have the variable {name}"
                );
            }
            AsyncInBlockingLoad => {
                "has an async hook, which only `check_async` and `load_async` can run"
            }
            Missing { why: Absence::Stated(message), .. } => message,
            Stated { message, .. } | Remarked { message, .. } | Source { message, .. } => message,
            _ => "the settings could not be built",
        };
        fixed.to_owned()
    }

    /// The end of the message, which may repeat the value.
    fn detail(&self, value: &str) -> String {
        let pasted = pasted::find(value).map(|pasted| format!("; it has {pasted}"));
        match self {
            Problem::Malformed(_)
            | Problem::NoTruthValue { .. }
            | Problem::NotAmong { .. }
            | Problem::UnknownUnit(_)
                if pasted.is_some() =>
            {
                pasted.unwrap_or_default()
            }
            Problem::NoUnit => {
                format!("; write for example {0}s or {0}ms", echo::brief(value.trim_ascii()))
            }
            Problem::Doubtful(Doubt::LeadingZero) => {
                let (sign, digits) = value.trim_ascii().split_once('0').unwrap_or_default();
                format!(
                    "; write {sign}0o{0} or {sign}{0}",
                    echo::brief(digits.trim_start_matches('0'))
                )
            }
            Problem::NotAmong { nearest, .. } => nearest.to_string(),
            Problem::Foreign { reason, .. } => format!(": {}", echo::reason(reason)),
            Problem::Source { detail, .. } => detail.clone(),
            _ => String::new(),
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
            Doubt::EmptyTable => "give one of its keys to switch it on, or remove the table",
        }
    }
}

impl Length {
    /// `1 to 3 items`.
    pub(crate) fn in_words(&self, noun: &str) -> String {
        match (self.min, self.end.map(|end| end.saturating_sub(1))) {
            (min, None) => format!("at least {}", counted(min, noun)),
            (min, Some(max)) if min == max => counted(max, noun),
            (0, Some(max)) => format!("at most {}", counted(max, noun)),
            (min, Some(max)) => format!("{min} to {max} {noun}s"),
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
