//! `--print-config`, `--check-config` and `--generate`.

use super::{
    Load, Run, reporting,
    requests::{fixed, output},
};
use crate::{Error, ErrorKind, artifact};
use confshape_args::parser::{REPORT_FORMATS, Request};
use confshape_core::{
    error,
    issue::{Code, Draft, Findings},
    report,
    text::{
        compose::{add_word, listed, when},
        echo,
        suggest::Nearest,
    },
    value::Value,
};
use std::ffi::OsStr;

pub fn answer(request: Request, load: &mut Load<'_>, run: &mut Run) -> Result<Value, Error> {
    // The configuration is worth showing and checking before any command is chosen.
    load.needs_command = false;
    match request {
        Request::Generate(what) => {
            let index = choose(load, "--generate", &what.unwrap_or_default(), artifact::NAMES)?;
            let text = artifact::ALL[index].generate(load.program, load.name());
            Err(output(ErrorKind::Output, fixed(text), Findings::default()))
        }
        Request::PrintConfig(format) => {
            let format = format.as_deref().unwrap_or(OsStr::new(REPORT_FORMATS[0]));
            let is_json = choose(load, "--print-config", format, REPORT_FORMATS)? == 1;
            let (value, mut report) = reporting::resolve(load, run);
            run.ending = Some(Box::new(move |findings, _| {
                report::mark_refused(&mut report, &findings.issues);
                let text = match is_json {
                    true => fixed(report::json(&report, &findings.issues)),
                    false => Box::new(move |screen| report::table(&report, screen)),
                };
                output(ErrorKind::Output, text, findings)
            }));
            Ok(value)
        }
        _ => {
            run.ending = Some(Box::new(check));
            Ok(load.resolve(run, None))
        }
    }
}

/// The position of a flag's value among those that it takes.
fn choose(load: &mut Load<'_>, flag: &str, given: &OsStr, names: &[&str]) -> Result<usize, Error> {
    let given = given.as_encoded_bytes();
    let (mut nearest, mut all) = (Nearest::to(given), Vec::new());
    for name in names {
        if name.as_bytes() == given {
            return Ok(all.len());
        }
        nearest.offer(name);
        add_word(&mut all, &[name]);
    }
    let instead = format!(", not {}", echo::quoted(given));
    let message = format_args!(
        "{flag} takes {}{}{nearest}",
        listed(&all, "or"),
        when(!given.is_empty(), &instead)
    );
    load.findings.fail(Draft::new(Code::InvalidValue, message));
    Err(error::invalid(std::mem::take(&mut load.findings), Some(echo::escaped(load.name()))))
}

fn check(findings: Findings, help_command: Option<String>) -> Error {
    if !findings.issues.is_empty() {
        return error::invalid(findings, help_command);
    }
    output(ErrorKind::Output, fixed("The configuration is valid.\n".to_owned()), findings)
}
