//! The optional parts of a load. Only a type or a call that needs one names it, so no other program links it.

use super::{Load, Run, Sources, dotenv, introspect};
use crate::Error;
use confshape_args::parser::Request;
use confshape_core::{
    issue::Findings,
    layer::Label,
    origin::Source,
    resolve::{self, Files},
    shape::{Holds, Program, Strictness},
    value::Value,
};
use confshape_env::{
    Variables,
    reader::{self, Plan},
    unknown,
};

#[derive(Clone, Copy)]
pub struct Stages {
    pub engine: resolve::Parts,
    pub args: confshape_args::Parts,
    pub variables: reader::Parts,
    pub files: Option<fn(&Sources) -> &dyn Files>,
    pub scan: Option<&'static Scan>,
    pub mounts: Option<Stage>,
    pub dotenv: Option<Stage>,
    pub config_files: Option<Stage>,
    pub trees: Option<Stage>,
    pub introspect: Option<Answer>,
}

type Answer = fn(Request, &mut Load<'_>, &mut Run) -> Result<Value, Error>;

/// Adds the layers of one kind of source.
type Stage = fn(&mut Load<'_>);

/// Looking at variables that no field has asked for: misspelt ones, and the elements of lists.
pub struct Scan {
    pub list_process: fn(&mut Variables, &Program<'_>),
    pub report: fn(Plan<'_>, &Variables, &mut Label, &mut Findings),
}

impl Stages {
    #[inline]
    pub const fn of(program: &Program<'_>) -> Stages {
        let holds = program.record.holds;
        let is_strict =
            program.env_prefix.is_some() && !matches!(program.unknown_env, Strictness::Ignore);
        Stages {
            engine: resolve::Parts::of(holds),
            args: confshape_args::Parts::of(holds),
            variables: reader::Parts::of(program),
            files: if holds.any(Holds::SECRET.union(Holds::ANCHORED)) {
                Some(super::files::of)
            } else {
                None
            },
            scan: if is_strict || holds.any(Holds::INDEXED) {
                Some(&Scan { list_process, report })
            } else {
                None
            },
            mounts: None,
            dotenv: if program.dotenv.is_some() { Some(dotenv::read) } else { None },
            #[cfg(any(feature = "toml", feature = "json", feature = "yaml"))]
            config_files: if holds.any(Holds::CONFIG_FILE) {
                Some(super::config_files::named_by_fields)
            } else {
                None
            },
            #[cfg(not(any(feature = "toml", feature = "json", feature = "yaml")))]
            config_files: None,
            trees: None,
            introspect: if program.introspect.is_empty() { None } else { Some(introspect::answer) },
        }
    }
}

fn list_process(variables: &mut Variables, program: &Program<'_>) {
    match program.env_prefix {
        // A list of sections may have an `env` of its own.
        _ if program.record.holds.any(Holds::INDEXED) => variables.scan_process("", true),
        None | Some("") => {}
        Some(prefix) => variables.scan_process(prefix, false),
    }
}

fn report(plan: Plan<'_>, variables: &Variables, label: &mut Label, findings: &mut Findings) {
    // With no prefix, every variable of the process would be a candidate.
    if plan.program.env_prefix != Some("") || label.source() != Source::Env {
        unknown::report(plan, variables, label, findings);
    }
}
