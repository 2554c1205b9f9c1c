//! The use of something that a program has deprecated, moved or removed.

use super::{Code, SourceError};
use crate::text::echo;
use std::fmt;

pub enum Outdated {
    Setting {
        why: String,
    },
    Variant {
        name: String,
        why: String,
    },
    Command {
        name: String,
        why: String,
    },
    MovedKey {
        old: String,
        new: String,
    },
    MovedFlag {
        old: String,
        new: String,
    },
    /// `name` is the flag, the variable, the key or the command as it was written.
    Removed {
        name: String,
        why: String,
    },
}

impl SourceError for Outdated {
    fn code(&self) -> Code {
        match self {
            Outdated::Removed { .. } => Code::Removed,
            _ => Code::Deprecated,
        }
    }
}

impl fmt::Display for Outdated {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Outdated::Setting { why } => write!(out, "this setting is deprecated: {why}"),
            Outdated::Variant { name, why } => write!(out, "\"{name}\" is deprecated: {why}"),
            Outdated::Command { name, why } => {
                write!(out, "the command {name} is deprecated: {why}")
            }
            Outdated::MovedKey { old, new } => {
                write!(out, "the key {} has moved; use {}", echo::reason(old), echo::reason(new))
            }
            Outdated::MovedFlag { old, new } => write!(out, "{old} has moved; use {new}"),
            Outdated::Removed { name, why } => {
                write!(out, "{} has been removed: {why}", echo::reason(name))
            }
        }
    }
}
