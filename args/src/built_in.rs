//! The options that a program has without a field, unless a field claims the name.

use crate::{
    lexer::Name,
    parser::{CHECK_MODES, report_formats},
};
use confshape_core::shape::Program;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BuiltIn {
    PrintConfig,
    CheckConfig,
    Generate,
    Help,
    Version,
}

impl BuiltIn {
    /// Those of a program, in the order of its help.
    pub fn of(program: &Program<'_>) -> &'static [BuiltIn] {
        use BuiltIn::*;
        let all = &[PrintConfig, CheckConfig, Generate, Help, Version];
        let start = if program.introspect.is_empty() { 3 } else { 0 };
        let end = if program.version.or(program.long_version).is_none() { 4 } else { 5 };
        &all[start..end]
    }

    pub fn find(program: &Program<'_>, name: Name<'_>) -> Option<BuiltIn> {
        BuiltIn::of(program).iter().copied().find(|built_in| match name {
            Name::Long(flag) => flag == built_in.flag().as_bytes(),
            Name::Short(letter) => Some(letter) == built_in.short(),
        })
    }

    pub fn flag(self) -> &'static str {
        match self {
            BuiltIn::PrintConfig => "--print-config",
            BuiltIn::CheckConfig => "--check-config",
            BuiltIn::Generate => "--generate",
            BuiltIn::Help => "--help",
            BuiltIn::Version => "--version",
        }
    }

    pub fn short(self) -> Option<char> {
        match self {
            BuiltIn::Help => Some('h'),
            BuiltIn::Version => Some('V'),
            _ => None,
        }
    }

    /// What it takes after `=`.
    pub fn values<'p>(self, program: &Program<'p>) -> &'p [&'p str] {
        match self {
            BuiltIn::PrintConfig => report_formats(program),
            BuiltIn::CheckConfig => CHECK_MODES,
            BuiltIn::Generate => program.introspect,
            _ => &[],
        }
    }

    pub fn doc(self) -> &'static str {
        match self {
            BuiltIn::PrintConfig => "Print every setting with its value and origin",
            BuiltIn::CheckConfig => "Check the configuration without running",
            BuiltIn::Generate => "Print completions, a reference or a template",
            BuiltIn::Help => "Print help",
            BuiltIn::Version => "Print the version",
        }
    }
}
