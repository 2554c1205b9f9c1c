//! Comments. They start with `##`, which tells them from the settings that a template has commented out.

use super::json;
use confshape_core::{
    text::{echo, width::Wrap},
    value::Reason,
};

pub fn lines(text: &str) -> String {
    let mut out = String::new();
    for line in text.lines() {
        for part in Wrap::new(&echo::escaped(line), 76) {
            out.extend(["##", if part.is_empty() { "" } else { " " }, part, "\n"]);
        }
    }
    out
}

/// The comment that stands in for a setting.
pub fn left_out(name: &str, reason: &Reason) -> String {
    let why = match reason {
        Reason::Secret => "it holds a secret",
        Reason::NoForm => "its value has no written form",
        Reason::NotUtf8 => "it is not UTF-8",
        Reason::ConfigFile => "it names config files, whose settings are here",
        Reason::Default(Some(value)) => &format!("its default, {}, applies", json::value(value)),
        Reason::Default(None) => "its default applies",
        Reason::Command(name) => &format!("only the command line can choose `{name}`"),
        Reason::NoKey => "a file has no key for it",
        Reason::NoVariable => "no variable can give it",
        Reason::NoNull => "this format cannot say that it is unset",
        Reason::Empty => "it is empty, which would count as not given",
        Reason::Unprintable => "it holds a control character, for which .env has no escape",
        Reason::ReadsOtherwise => "in this format it would be read as another value",
        Reason::AfterGap => "an element before it is left out, and indexes can have no gap",
    };
    lines(&format!("{} is left out: {why}.", echo::whole(name)))
}
