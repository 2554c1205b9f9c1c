//! `--print-config`, `--check-config` and `--generate`.

use super::{
    Input, Progress, Turn,
    args::{ended, fixed, output},
};
use crate::{
    CheckMode, Checked, Error, ErrorKind, artifact,
    load::{Intake, Load, intake::Ending},
};
use confshape_args::parser::{CHECK_MODES, Request, report_formats};
use confshape_core::{
    error,
    issue::{Draft, Problem},
    shape::{Described, Program},
    text::suggest::Nearest,
};
use confshape_output::{report, written::Snapshot};
use std::{ffi::OsStr, mem, sync::Arc};

pub struct Introspection;

/// In the order of [`report_formats`].
const PRINTERS: &[Ending] = &[
    print_table,
    print_json,
    |load, program| write_back(load, program, Snapshot::to_env),
    #[cfg(feature = "toml")]
    |load, program| write_back(load, program, Snapshot::to_toml),
    #[cfg(feature = "yaml")]
    |load, program| write_back(load, program, Snapshot::to_yaml),
];

impl Input for Introspection {
    fn turn(&self) -> Turn {
        Turn::AfterArgs
    }

    fn read(&mut self, intake: &mut Intake, shape: &Arc<dyn Described>) -> Progress {
        answer(intake, shape.program()).unwrap_or_else(Progress::Ended)
    }
}

fn answer(intake: &mut Intake, program: &Program<'_>) -> Result<Progress, Error> {
    match intake.argv.as_mut().and_then(|argv| argv.request.take()) {
        Some(Request::Generate(what)) => {
            let what = what.unwrap_or_default();
            let index = choose(intake, program, "--generate", &what, artifact::NAMES)?;
            let text = artifact::ALL[index].generate(program, intake.system.name(program));
            return Ok(ended(ErrorKind::Output, fixed(text)));
        }
        Some(Request::PrintConfig(format)) => {
            let names = report_formats(program);
            let format = format.as_deref().unwrap_or(OsStr::new(names[0]));
            let index = choose(intake, program, "--print-config", format, names)?;
            intake.ending = Some(PRINTERS[index]);
            intake.ask_for_report();
        }
        Some(Request::CheckConfig(words)) => {
            let mut mode = CheckMode::default();
            let words = words.map(|words| words.to_string_lossy().into_owned());
            for word in words.iter().flat_map(|words| words.split(',')) {
                let index = choose(intake, program, "--check-config", word.as_ref(), CHECK_MODES)?;
                mode = [CheckMode::strict, CheckMode::without_secrets][index](mode);
            }
            mode.apply(intake);
            intake.ending = Some(check);
        }
        _ => {}
    }
    Ok(Progress::Done)
}

/// The position of a flag's value among those that it takes.
fn choose(
    intake: &mut Intake,
    program: &Program<'_>,
    flag: &'static str,
    given: &OsStr,
    names: &[&str],
) -> Result<usize, Error> {
    names.iter().position(|name| given == *name).ok_or_else(|| {
        let mut nearest = Nearest::to(given.as_encoded_bytes());
        names.iter().for_each(|name| nearest.offer(name));
        intake.findings.fail(Draft::new(Problem::NoSuchOutput {
            flag,
            names: names.iter().map(|name| (*name).to_owned()).collect(),
            given: given.to_string_lossy().into_owned(),
            nearest: nearest.found(),
        }));
        error::invalid(mem::take(&mut intake.findings), intake.help_command(program))
    })
}

fn print_table(load: &mut Load, _: &Program<'_>) -> Error {
    let entries = load.recording().entries;
    let report = load.report_of(entries);
    output(
        ErrorKind::Output,
        Box::new(move |screen| report::table(&report, screen)),
        load.take_findings(),
    )
}

fn print_json(load: &mut Load, _: &Program<'_>) -> Error {
    let entries = load.recording().entries;
    let text = report::document(&load.report_of(entries), &load.intake.findings.issues);
    output(ErrorKind::Output, fixed(text), load.take_findings())
}

/// A file with some of the settings would pass for one with all, so a broken configuration gives none.
fn write_back(
    load: &mut Load,
    program: &Program<'_>,
    write: fn(&Snapshot, &Program<'_>) -> String,
) -> Error {
    if !load.intake.findings.issues.is_empty() {
        return load.failure(program);
    }
    let notes = load.recording().notes;
    output(
        ErrorKind::Output,
        fixed(write(&load.intake.snapshot(notes), program)),
        load.take_findings(),
    )
}

fn check(load: &mut Load, program: &Program<'_>) -> Error {
    if !load.intake.findings.issues.is_empty() {
        return load.failure(program);
    }
    output(
        ErrorKind::Output,
        fixed(format!("{}\n", Checked::of(&load.intake))),
        load.take_findings(),
    )
}
