//! `config edit`.

use super::printed;
use crate::{
    Error, Format, Source,
    load::{
        Load,
        edit::{
            error::{ConfigError, about, failure},
            target::{Target, Which},
            verdict,
        },
    },
};
use confshape_core::{
    issue::{Draft, Findings, Label, Place},
    shape::{Contents, Program},
};
use confshape_file::edit::{LockedFile, WriteError};
use std::{
    io,
    path::{self, Path},
    process::{Command, ExitStatus},
};

/// The file is not locked meanwhile, since a person may keep it open for hours.
pub fn edit(load: &mut Load, program: &Program<'_>, which: &Which) -> Result<Error, Findings> {
    let target = Target::find(load, program, which)?;
    // A .env file has no say, since it may have come with a project.
    let editor =
        ["VISUAL", "EDITOR"].iter().find_map(|name| load.intake.system.variables.text(name));
    let editor = editor.ok_or_else(|| failure(about("", ConfigError::NoEditor)))?;
    create(&target, program.record.holds.any(Contents::SECRET)).map_err(|error| {
        failure(Draft::new(error).at(&Label::new(Source::File, target.name()), Place::default()))
    })?;
    let reason = match run(&editor, &target.path) {
        Ok(status) => (!status.success()).then(|| status.to_string()),
        Err(error) => Some(error.to_string()),
    };
    if let Some(reason) = reason {
        let editor = editor.to_string();
        return Err(failure(about("", ConfigError::EditorFailed { editor, reason })));
    }
    let reading = target.read(load, program, None);
    let findings = verdict::findings(&load.intake, program, &target, reading);
    if findings.issues.is_empty() { Ok(printed(String::new(), findings)) } else { Err(findings) }
}

/// Makes the file if it is not there. One that may come to hold a secret is private from the start.
fn create(target: &Target, is_private: bool) -> Result<(), WriteError> {
    if target.path.exists() {
        return Ok(());
    }
    let file = LockedFile::lock(&target.path)?;
    let text = if target.format == Some(Format::Json) { "{\n}\n" } else { "" };
    if target.path.exists() { Ok(()) } else { file.replace(text.as_bytes(), is_private) }
}

/// The variable is a command line, such as `code --wait`, so a shell reads it.
fn run(editor: &str, file: &Path) -> io::Result<ExitStatus> {
    let file = path::absolute(file)?;
    #[cfg(windows)]
    {
        use std::os::windows::process::CommandExt;
        let line = format!("\"{editor} \"{}\"\"", file.display());
        Command::new("cmd").args(["/S", "/C"]).raw_arg(line).status()
    }
    #[cfg(not(windows))]
    Command::new("/bin/sh").args(["-c", &format!("{editor} \"$1\""), "sh"]).arg(file).status()
}
