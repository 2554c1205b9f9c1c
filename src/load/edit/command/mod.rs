//! The command `config`. The load reads all its sources as usual, and then ends with this command's output.

mod editor;
mod secret;
mod show;
mod words;

use super::{
    Edit, Edited, apply,
    error::{ConfigError, about, failure},
    key::{self, Key},
    target::Target,
    value::Typist,
};
use crate::{
    Code, Error, ErrorKind, Issue, Secret,
    load::{
        Intake, Load,
        sources::{
            Input, Progress, Turn,
            args::{fixed, output},
        },
    },
};
use confshape_core::{
    error,
    issue::{Draft, Findings},
    shape::{ConfigCommand, Contents, Described, Field, Program},
    text::echo,
};
use std::{mem, sync::Arc};
use words::Words;

/// What `config_command` puts into a program.
pub static CONFIG_COMMAND: ConfigCommand =
    ConfigCommand { command: words::command, each_key: key::each, field: value_field };

/// The source that sees whether argv has chosen the command.
pub struct Watch;

impl Input for Watch {
    fn turn(&self) -> Turn {
        Turn::AfterArgs
    }

    fn read(&mut self, intake: &mut Intake, shape: &Arc<dyn Described>) -> Progress {
        let first = intake.argv.as_ref().and_then(|argv| argv.commands.first());
        if first != Some(&ConfigCommand::POSITION) {
            return Progress::Done;
        }
        if let (true, Err(findings)) = (intake.findings.issues.is_empty(), Words::of(intake)) {
            intake.findings.absorb(findings);
        }
        if !intake.findings.issues.is_empty() {
            let help = intake.help_command(shape.program());
            return Progress::Ended(error::invalid(mem::take(&mut intake.findings), help));
        }
        intake.every_command = true;
        // `--print-config` and the like answer in the command's place.
        intake.ending.get_or_insert(|load, program| {
            run(load, program).unwrap_or_else(|findings| error::invalid(findings, None))
        });
        Progress::Done
    }
}

fn run(load: &mut Load, program: &Program<'_>) -> Result<Error, Findings> {
    match Words::of(&load.intake)? {
        Words::List => Ok(show::list(load, program)),
        Words::Get { key } => show::get(load, program, &key),
        Words::Set { key, value, surplus, file } => {
            let found = Key::parse(program, &key).map_err(failure)?;
            let text = value_for(program, &found, value).map_err(failure)?;
            if !surplus.is_empty() {
                return Err(failure(about(found.path(), ConfigError::SeveralValues)));
            }
            change(load, program, Edit::of(file.which()).set(key, text))
        }
        Words::Unset { key, file } => change(load, program, Edit::of(file.which()).unset(key)),
        Words::Path { file } => {
            let target = Target::find(load, program, &file.which())?;
            Ok(printed(target.name() + "\n", Findings::default()))
        }
        Words::Edit { file } => editor::edit(load, program, &file.which()),
        Words::Migrate { dry_run, file } => {
            migrate(load, program, Edit { is_dry_run: dry_run, ..Edit::of(file.which()) }.migrate())
        }
    }
}

/// What other sources have under old names is left to the user, who is told of it.
fn migrate(load: &mut Load, program: &Program<'_>, edit: Edit) -> Result<Error, Findings> {
    let Edited { path, changes, mut warnings } = apply(load, program, &edit)?;
    let target = Target::find(load, program, &edit.which)?;
    let is_left = |warning: &Issue| {
        matches!(warning.code(), Code::Deprecated | Code::Removed)
            && warning.origin().is_some_and(|origin| !target.holds(&load.intake, origin))
    };
    warnings.extend(load.intake.findings.warnings.iter().filter(|it| is_left(it)).cloned());
    let path = echo::escaped(&path.to_string_lossy());
    let mut text = match (changes.is_empty(), edit.is_dry_run) {
        (true, _) => format!("Nothing in {path} needs to change.\n"),
        (false, true) => format!("These changes would be made in {path}:\n"),
        (false, false) => format!("These changes have been made in {path}:\n"),
    };
    text.extend(changes.iter().map(|line| format!("  {}\n", echo::escaped(line))));
    Ok(printed(text, Findings { warnings, ..Findings::default() }))
}

fn change(load: &mut Load, program: &Program<'_>, edit: Edit) -> Result<Error, Findings> {
    let warnings = apply(load, program, &edit)?.warnings;
    Ok(printed(String::new(), Findings { warnings, ..Findings::default() }))
}

fn value_for<'p>(
    program: &Program<'p>,
    key: &Key<'p>,
    typed: Option<Secret<String>>,
) -> Result<String, Draft> {
    let holds_secret = key.ty.holds().any(Contents::SECRET);
    let gives_secret = |text: &str| {
        let mut typist = Typist::new(program, None);
        _ = typist.datum(text, key);
        match &typist.inner[..] {
            // `token=…` gives a variant of a `flags` enum its value.
            [] => text.contains('='),
            inner => inner.iter().any(|part| part.is_secret),
        }
    };
    let outcome = match typed.map(|typed| typed.expose().clone()) {
        _ if !key.is_open_to_files => Err(ConfigError::NotInFiles { ways: key.ways.clone() }),
        Some(text) if key.is_secret || (holds_secret && gives_secret(&text)) => {
            Err(ConfigError::SecretInArgs)
        }
        Some(text) => Ok(text),
        None if key.is_secret || holds_secret => secret::read(key.path()),
        None => Err(ConfigError::NoValue),
    };
    outcome.map_err(|error| about(key.path(), error))
}

/// The field whose values complete those of a key.
fn value_field<'p>(program: &Program<'p>, key: &str) -> Option<Field<'p>> {
    let key = Key::parse(program, key).ok().filter(|key| !key.is_secret)?;
    Some(key.field.retyped(key.ty, key.field.default))
}

fn printed(text: String, findings: Findings) -> Error {
    output(ErrorKind::Output, fixed(text), findings)
}
