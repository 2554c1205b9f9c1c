//! Why a setting is left out.

use crate::json::Json;
use crate::remarks;
use confshape_core::{text::echo, value::Datum};
use std::fmt;

#[derive(Clone, PartialEq)]
pub enum Reason {
    Secret,
    ConfigFile,
    /// Saying the default, which this shows if it can, would change the outcome or is not possible.
    Default(Option<Datum>),
    Command(String),
    NoKey,
    NoVariable,
    NoForm,
    NotUtf8,
    /// It is `None`, or a key that is gone from a map.
    NoNull,
    Empty,
    Unprintable,
    ReadsOtherwise,
}

impl Reason {
    /// Whether the value loads back all the same.
    pub fn is_harmless(&self) -> bool {
        matches!(self, Reason::Default(_))
    }

    /// The comment that stands in for a setting.
    pub fn comment(&self, name: &str) -> String {
        let mut out = String::new();
        remarks::text(&mut out, &format!("{} is left out: {self}.", echo::whole(name)));
        out
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Reason::Secret => "it holds a secret",
            Reason::ConfigFile => "it names config files, whose settings are here",
            Reason::Default(Some(value)) => {
                return write!(out, "its default, {}, applies", value.to_json());
            }
            Reason::Default(None) => "its default applies",
            Reason::Command(name) => {
                return write!(out, "only the command line can choose `{name}`");
            }
            Reason::NoKey => "a file has no key for it",
            Reason::NoVariable => "no variable can give it",
            Reason::NoForm => "its value has no written form",
            Reason::NotUtf8 => "it is not UTF-8",
            Reason::NoNull => "this format cannot say that it is unset",
            Reason::Empty => "it is empty, which would count as not given",
            Reason::Unprintable => "it holds a control character, for which .env has no escape",
            Reason::ReadsOtherwise => "in this format it would be read as another value",
        })
    }
}
