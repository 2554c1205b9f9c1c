//! `--print-config`, `--check-config` and `--generate`.

use super::{
    Ending, Load,
    args::{fixed, output},
};
use crate::{Error, ErrorKind, artifact};
use confshape_args::parser::{Request, report_formats};
use confshape_core::{
    issue::{Draft, Findings, Problem},
    shape::Program,
    text::suggest::Nearest,
};
use confshape_output::{report, written::Snapshot};
use std::{ffi::OsStr, mem};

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

pub fn answer(load: &mut Load, program: &Program<'_>) -> Result<(), Error> {
    match load.argv.as_mut().and_then(|argv| argv.request.take()) {
        Some(Request::Generate(what)) => {
            let index =
                choose(load, program, "--generate", &what.unwrap_or_default(), artifact::NAMES)?;
            let text = artifact::ALL[index].generate(program, load.inputs.name(program));
            return Err(output(ErrorKind::Output, fixed(text), Findings::default()));
        }
        Some(Request::PrintConfig(format)) => {
            let names = report_formats(program);
            let format = format.as_deref().unwrap_or(OsStr::new(names[0]));
            load.ending = Some(PRINTERS[choose(load, program, "--print-config", format, names)?]);
            load.inputs = mem::take(&mut load.inputs).recording();
        }
        Some(Request::CheckConfig) => load.ending = Some(check),
        _ => {}
    }
    Ok(())
}

/// The position of a flag's value among those that it takes.
fn choose(
    load: &mut Load,
    program: &Program<'_>,
    flag: &'static str,
    given: &OsStr,
    names: &[&str],
) -> Result<usize, Error> {
    names.iter().position(|name| given == *name).ok_or_else(|| {
        let mut nearest = Nearest::to(given.as_encoded_bytes());
        names.iter().for_each(|name| nearest.offer(name));
        let (names, given) = (
            names.iter().map(|name| (*name).to_owned()).collect(),
            given.to_string_lossy().into_owned(),
        );
        load.findings.fail(Draft::new(Problem::NoSuchOutput {
            flag,
            names,
            given,
            nearest: nearest.found(),
        }));
        load.failure(program)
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
    let text = report::document(&load.report_of(entries), &load.findings.issues);
    output(ErrorKind::Output, fixed(text), load.take_findings())
}

/// A file with some of the settings would pass for one with all, so a broken configuration gives none.
fn write_back(
    load: &mut Load,
    program: &Program<'_>,
    write: fn(&Snapshot, &Program<'_>) -> String,
) -> Error {
    if !load.findings.issues.is_empty() {
        return load.failure(program);
    }
    let notes = load.recording().notes;
    output(ErrorKind::Output, fixed(write(&load.snapshot(notes), program)), load.take_findings())
}

fn check(load: &mut Load, program: &Program<'_>) -> Error {
    if !load.findings.issues.is_empty() {
        return load.failure(program);
    }
    output(
        ErrorKind::Output,
        fixed("The configuration is valid.\n".to_owned()),
        load.take_findings(),
    )
}
