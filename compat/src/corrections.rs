//! The kinds of input that a release loaded to garbage or against its manual, and that now load
//! to another value or are refused. Any other difference fails the guard.

use crate::case::{Case, Given, Outcome, Source};
use crate::generate::Kind;

pub const CORRECTIONS: &[Correction] = &[
    Correction {
        name: "YAML tags on quoted and block scalars",
        reason: "the tag was dropped",
        covers: |change| {
            change.is_refused_with("tags are not supported")
                && change.gives_in_yaml(&["!vault ", "!secret ", "!!binary "])
        },
    },
    Correction {
        name: "YAML's core schema, for types that take anything",
        reason: "a tag was dropped, or text was a number",
        covers: |change| {
            let tags = ["!!int ", "!!bool ", "!!float ", "-0x"];
            change.takes_anything() && change.gives_in_yaml(&tags) && !change.is_refused_with("")
        },
    },
    Correction {
        name: "YAML's !!null on a quoted scalar",
        reason: "it was text",
        covers: |change| change.gives_in_yaml(&["!!null '", "!!null \"", "!!null |", "!!null >"]),
    },
    Correction {
        name: "TOML numbers with no digits or with letters",
        reason: "they are not TOML",
        covers: |change| {
            change.is_refused_with("this is no number")
                && change.gives(|given| {
                    let mut words = given.text.split(['[', ']', ',', ' ', '}']);
                    given.source == Source::Toml && words.any(|word| ["0x", "1_0s"].contains(&word))
                })
        },
    },
    Correction {
        name: "duplicate keys, for types that take anything",
        reason: "the last one won",
        covers: |change| {
            change.takes_anything() && change.is_refused_with("the key is given twice")
        },
    },
    Correction {
        name: "1e39 for a serde f32",
        reason: "it was infinite",
        covers: |change| {
            change.is_refused_with("too large for f32")
                && change.gives(|given| given.text.contains("1e39"))
        },
    },
    Correction {
        name: "a number or a boolean in a variable, for an untagged enum",
        reason: "it was text",
        covers: |change| {
            let is_flat = |source| source < Source::Toml;
            !change.is_refused_with("")
                && change.gives(|given| {
                    let is_literal =
                        ["80", "true", "false"].iter().any(|text| given.text.contains(text));
                    given.path == "either" && is_flat(given.source) && is_literal
                })
        },
    },
    Correction {
        name: "a list in brackets",
        reason: "it was split at its commas, with the brackets and quotes left in the items",
        covers: |change| {
            change.gives(|given| {
                given.is_split()
                    && matches!(given.bare_kind(), Kind::List(_) | Kind::Pair(..))
                    && given.starts_with('[')
            })
        },
    },
    Correction {
        name: "a map in braces",
        reason: "it was split at its commas and equals signs, with the braces and quotes left in",
        covers: |change| {
            change.gives(|given| {
                matches!(given.bare_kind(), Kind::Map(_))
                    && given.starts_with('{')
                    && given.is_split()
            })
        },
    },
    Correction {
        name: "a mounted key in a folder or in camel case",
        reason: "it was passed over, although a config file takes it",
        covers: |change| {
            change.gives(|given| {
                given.source == Source::Mount
                    && (given.name.contains('/')
                        || given
                            .name
                            .as_bytes()
                            .windows(2)
                            .any(|pair| pair[0].is_ascii_digit() && pair[1].is_ascii_uppercase()))
            })
        },
    },
    Correction {
        name: "a binary secret that starts with a byte-order mark",
        reason: "it was decoded as text",
        covers: |change| {
            change.gives(|given| {
                matches!(given.source, Source::Mount | Source::SecretFile)
                    && matches!(given.bare_kind(), Kind::Bytes)
            }) && change.case.files.iter().any(|(_, bytes)| {
                matches!(bytes[..], [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0xef, 0xbb, 0xbf, ..])
            })
        },
    },
    Correction {
        name: "a section with `default`, in a Spec made from a derived type",
        reason: "it was left out of the value",
        covers: |change| {
            let section = r#""limits": {"requests": Integer(0)}, "#;
            matches!((change.before, change.after), (Outcome::Loaded(before), Outcome::Loaded(after))
                if after.replacen(section, "", 1) == *before)
        },
    },
    Correction {
        name: "${1}",
        reason: "it was empty",
        covers: |change| change.gives(|given| given.text.contains("${1}")),
    },
];

pub struct Correction {
    pub name: &'static str,
    pub reason: &'static str,
    /// Keep it narrow: a fault in a case that it covers goes unseen.
    pub covers: fn(&Change<'_>) -> bool,
}

/// A case that the release loaded, and that now gives something else.
pub struct Change<'c> {
    pub case: &'c Case,
    pub before: &'c Outcome,
    pub after: &'c Outcome,
}

impl Change<'_> {
    fn gives(&self, test: impl Fn(&Given) -> bool) -> bool {
        self.case.given.iter().any(test)
    }

    fn gives_in_yaml(&self, parts: &[&str]) -> bool {
        self.gives(|given| {
            given.source == Source::Yaml && parts.iter().any(|part| given.text.contains(part))
        })
    }

    /// Whether the program is one of those with `serde` fields or `Spec::any`.
    fn takes_anything(&self) -> bool {
        let name = self.case.target.program().map(|program| program.name);
        matches!(name, Some("serde fields" | "plugins"))
    }

    fn is_refused_with(&self, words: &str) -> bool {
        matches!(self.after, Outcome::Refused(message) if message.contains(words))
    }
}

impl Given {
    fn bare_kind(&self) -> &Kind {
        if let Kind::Hidden(kind) = &self.kind { kind } else { &self.kind }
    }

    /// Whether the value is one text, where a config file would have a list or a table.
    fn is_split(&self) -> bool {
        !matches!(self.source, Source::Toml | Source::Json | Source::Yaml | Source::Data)
            || self.text.starts_with(['"', '\''])
    }

    fn starts_with(&self, bracket: char) -> bool {
        // Quotes, blanks, and what is left of a byte-order mark.
        self.text
            .trim_start_matches(['"', '\'', '`', ' ', '\u{feff}', '\u{fffd}', '\0'])
            .starts_with(bracket)
    }
}
