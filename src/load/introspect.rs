//! `--print-config`, `--check-config` and `--generate`.

use super::{Run, Sources, output};
use crate::{Error, ErrorKind, artifact, report};
use confshape_args::parser::Request;
use confshape_core::{
    error,
    issue::{Code, Draft, Findings},
    shape::Program,
    text::{echo, suggest::Nearest},
};
use std::ffi::OsString;

pub fn answer(
    request: Request,
    program: &Program<'_>,
    sources: &mut Sources,
    run: &mut Run,
    findings: &mut Findings,
) -> Result<(), Error> {
    let name = sources.name(program);
    let mut refuse = |message| {
        findings.fail(Draft::new(Code::InvalidValue, message));
        error::invalid(std::mem::take(findings), Some(echo::escaped(name)))
    };
    match request {
        Request::Generate(what) => {
            let index = choose("--generate", what, artifact::NAMES).map_err(&mut refuse)?;
            let text = artifact::ALL[index].generate(program, name);
            return Err(output(ErrorKind::Output, move |_| text.clone(), Findings::default()));
        }
        Request::PrintConfig(format) => {
            let index =
                choose("--print-config", format.or(Some("table".into())), &["table", "json"])
                    .map_err(&mut refuse)?;
            run.ending = Some([print_table, print_json][index]);
            sources.stages.report = Some(report::resolve);
        }
        _ => run.ending = Some(check),
    }
    // The configuration is worth showing and checking before any command is chosen.
    sources.needs_no_command = true;
    Ok(())
}

fn choose(flag: &str, given: Option<OsString>, names: &[&str]) -> Result<usize, String> {
    let given = given.unwrap_or_default();
    let given = given.to_string_lossy();
    names.iter().position(|name| *name == given).ok_or_else(|| {
        let mut nearest = Nearest::to(&given);
        names.iter().for_each(|name| nearest.offer(name));
        let names: Vec<_> = names.iter().map(|name| (*name).to_owned()).collect();
        let instead = if given.is_empty() {
            String::new()
        } else {
            format!(", not {}", echo::quoted(&given))
        };
        format!("{flag} takes {}{instead}{}", echo::listed(&names, "or"), nearest.question())
    })
}

fn check(run: Run) -> Error {
    if !run.findings.issues.is_empty() {
        return error::invalid(run.findings, run.help_command);
    }
    output(ErrorKind::Output, |_| "The configuration is valid.\n".to_owned(), run.findings)
}

fn print_table(mut run: Run) -> Error {
    let report = run.report();
    output(ErrorKind::Output, move |screen| report.table(screen), run.findings)
}

fn print_json(mut run: Run) -> Error {
    let json = run.report().json_with(&run.findings.issues);
    output(ErrorKind::Output, move |_| json.clone(), run.findings)
}
