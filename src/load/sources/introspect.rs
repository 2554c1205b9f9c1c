//! `--print-config`, `--check-config` and `--generate`.

use super::{
    Load,
    args::{fixed, output},
};
use crate::{Error, ErrorKind, artifact};
use confshape_args::parser::{REPORT_FORMATS, Request};
use confshape_core::{
    issue::{Draft, Findings, Problem},
    report,
    shape::Program,
    text::suggest::Nearest,
};
use std::{ffi::OsStr, mem};

pub fn answer(load: &mut Load, program: &Program<'_>) -> Result<(), Error> {
    match load.argv.as_mut().and_then(|argv| argv.request.take()) {
        Some(Request::Generate(what)) => {
            let index =
                choose(load, program, "--generate", &what.unwrap_or_default(), artifact::NAMES)?;
            let text = artifact::ALL[index].generate(program, load.inputs.name(program));
            return Err(output(ErrorKind::Output, fixed(text), Findings::default()));
        }
        Some(Request::PrintConfig(format)) => {
            let format = format.as_deref().unwrap_or(OsStr::new(REPORT_FORMATS[0]));
            load.ending = Some(
                [print_table, print_json]
                    [choose(load, program, "--print-config", format, REPORT_FORMATS)?],
            );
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
    let report = load.report();
    output(
        ErrorKind::Output,
        Box::new(move |screen| report::table(&report, screen)),
        load.take_findings(),
    )
}

fn print_json(load: &mut Load, _: &Program<'_>) -> Error {
    let text = report::document(&load.report(), &load.findings.issues);
    output(ErrorKind::Output, fixed(text), load.take_findings())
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
