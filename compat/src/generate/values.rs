//! Values as people write them, well and badly.

use super::{one_in, pick};
use fastrand::Rng;

/// What a setting expects.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Bool,
    Integer,
    Float,
    Char,
    Text,
    Path,
    /// Text that need not be UTF-8.
    Bytes,
    Duration,
    Size,
    Ip4,
    Ip6,
    Socket4,
    Socket6,
    Choice,
    Date,
    /// A single value whose type the input decides.
    Any,
    OneOf(&'static [&'static str]),
    EmptyTable,
    List(&'static Kind),
    Pair(&'static Kind, &'static Kind),
    Map(&'static Kind),
    /// JSON in a flag or a variable.
    Json(&'static Kind),
    /// A secret.
    Hidden(&'static Kind),
}

pub enum Value {
    Null,
    Single(&'static str),
    List(Vec<Value>),
    Map(Vec<(&'static str, Value)>),
}

impl Kind {
    pub fn draw(self, random: &mut Rng) -> Value {
        match self {
            Kind::Json(inner) | Kind::Hidden(inner) => inner.draw(random),
            _ if one_in(random, 30) => Value::Null,
            Kind::EmptyTable => Value::Map(Vec::new()),
            Kind::List(item) if one_in(random, 12) => item.draw(random),
            Kind::List(item) => {
                Value::List((0..random.u8(..4)).map(|_| item.draw(random)).collect())
            }
            Kind::Pair(a, b) => Value::List(vec![a.draw(random), b.draw(random)]),
            Kind::Map(item) => {
                let entry = |_| (pick(random, KEYS), item.draw(random));
                Value::Map((0..2).map(entry).collect::<Vec<_>>()).shortened(random)
            }
            single => {
                let (usual, awkward) = single.texts();
                let texts = if one_in(random, 3) { awkward } else { usual };
                Value::Single(pick(random, texts))
            }
        }
    }

    /// The kind without `Hidden` around it.
    pub fn exposed(self) -> Kind {
        if let Kind::Hidden(inner) = self { *inner } else { self }
    }

    /// The usual texts, and the awkward ones.
    #[rustfmt::skip]
    fn texts(self) -> (&'static [&'static str], &'static [&'static str]) {
        match self {
            Kind::Bool => (
                &["true", "true", "false", "yes", "no", "1", "0"],
                &["TRUE", "False", "y", "N", "on", "Off", "enabled", "disabled", " true ", "", "ja", "2"],
            ),
            Kind::Integer => (
                &["1", "8", "42", "80", "100"],
                &["0", "-1", "+5", "1_000", "0x1f", "0o17", "0b11", "010", "0644", "80.0", "1e+06",
                  "2.097152e+06", "1.000", " 7 ", "65535", "65536", "0x", "", "30 # cap", "\"80\"",
                  "340282366920938463463374607431768211455"],
            ),
            Kind::Float => (
                &["0.5", "1", "2.10", "-3.25"],
                &["1e3", "1E-2", ".5", "5.", "+1.5", "1_0.5", "1e39", "1e-50", "0x10", "-0.0", "inf",
                  ".nan", "0,75", " 1.5"],
            ),
            Kind::Char => (&["x", ";", "é"], &[" ", "7", "\t", "ab", "#", "\\"]),
            Kind::Duration => (
                &["30s", "1h30m", "250ms", "2d"],
                &["0", "1.5s", "250 ms", "2 days", "1w", "7us", "1h 5m", " 5m ", "30", "1e+06", "PT30S",
                  "-1m", "1_0s", "5M"],
            ),
            Kind::Size => (
                &["512", "10MB", "4 KiB", "1Gi"],
                &["0", "1.5kb", "1.0005KB", "2gib", "1_000", "10M", "1e+06", "1e3B", " 1 TB "],
            ),
            Kind::Ip4 => (&["127.0.0.1", "10.0.0.8"], &["0.0.0.0", " 10.0.0.1 ", "010.0.0.1"]),
            Kind::Ip6 => (&["::1", "fe80::1"], &["::", "[::]", "::ffff:1.2.3.4"]),
            Kind::Socket4 => (&["0.0.0.0:80", "10.0.0.1:443"], &["1.1.1.1:0", "localhost:80"]),
            Kind::Socket6 => (&["[::1]:80", "[::]:8080"], &["[fe80::1%2]:1", " [::1]:80 "]),
            Kind::Choice => (
                &["debug", "info", "warning", "type-script", "start-tls"],
                &["INFO", "trace", "Start_Tls", " info ", "o-auth2", "TypeScript", "STARTTLS", "oauth2"],
            ),
            Kind::Date => (&["2030-01-31"], &["1979-05-27T07:32:00Z", "1979-05-27 07:32:00", "07:32:00"]),
            Kind::Path => (
                &["data", "/var/lib/x", "../up", "~/x"],
                &["~", "~me/x", "a b", "D:\\new\\run.exe", "\\\\srv\\new", ".\\tools\\new", "./", "-"],
            ),
            Kind::Any => (
                &["80", "true", "false", "auto", "1.5", "-7"],
                &["0office", "0x1f", "0o17", "0xde0b295669a9fd93d5f28d9ec85e40f4cb697bae", "010", "1_000",
                  "1e3", "+5", "-0x1", ".5", "5.", "True", "no", "null", "~", "", ".inf", "1e999", "0b1",
                  "18446744073709551616", "70000", "1.10", "2030-01-31", "1.2.3"],
            ),
            Kind::OneOf(texts) => (texts, texts),
            _ => (
                &["a", "shop", "Tea Room", "db.example.org", "x=1"],
                &["", " padded ", "Zoë 漢", "no", "2.10", "007", "null", "it's", "say \"hi\"", "a,b",
                  "a\\,b", "red#fox", "a #b", "tea$pot", "pa$$word", "\\$x", "${HOME}", "${UNSET:-x}",
                  "two\nlines", "end\n", "tab\there", "-x", "[a-z]", "[::1]:80", "{\"k\": 1}", "k: v",
                  "!bang", "*", "<<", "<redacted>", "no\u{a0}break", "“curly”", "```", "0x", "1_0s"],
            ),
        }
    }
}

const KEYS: &[&str] = &["a", "b", "c", "Team-Name", "k.k", "max_size", "7", "null", "a b"];

impl Value {
    fn shortened(mut self, random: &mut Rng) -> Value {
        if let Value::Map(entries) = &mut self {
            entries.truncate(pick(random, &[0, 1, 1, 2, 2, 2]));
        }
        self
    }
}
