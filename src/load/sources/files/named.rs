//! The config files that the program or its user names.

use super::{Candidate, Finder, State, error::FindError};
use crate::{
    Origin, Source,
    load::{Intake, Tier, intake::Voices, sources::text::Wanted},
};
use confshape_core::{issue::Draft, layer::Trust, resolve::Early, shape::Contents};
use confshape_file::formats;
use std::{
    fs::{self, File},
    io::Read,
    path::{Path, PathBuf},
};

/// What a folder at a file's path is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Folder {
    Mistake,
    DropIns,
}

/// The files that `config_file` fields name.
pub fn by_fields(finder: &mut Finder<'_>) {
    let fields = finder.intake.ask(finder.program, Contents::CONFIG_FILE, Voices::All);
    let displaces = finder.program.record.holds.any(Contents::NO_PROJECT)
        && fields.iter().any(|field| field.trust == Trust::Project);
    for field in fields.into_iter().rev() {
        let trust = field.trust;
        by_field(finder, field, trust);
    }
    if displaces {
        let own = finder.intake.ask(finder.program, Contents::CONFIG_FILE, Voices::WithoutProject);
        own.into_iter().rev().for_each(|field| by_field(finder, field, Trust::Displaced));
    }
}

/// A file that the program adds.
pub fn by_program(finder: &mut Finder<'_>, mut file: Candidate) {
    file.wanted.trust = finder.intake.system.trust_in(&file.wanted.path, file.wanted.required);
    find(finder, file, Folder::Mistake);
}

/// Takes a file, whose extension may have been left out, and tells whether anything is there.
pub fn find(finder: &mut Finder<'_>, file: Candidate, folder: Folder) -> bool {
    let path = &file.wanted.path;
    let system = &finder.intake.system;
    let located = system.locate(path);
    let is_there = located.as_ref().is_some_and(|located| system.disk.look(located).is_ok());
    let is_folder = located.as_deref().is_some_and(Path::is_dir);
    let is_stem = formats::of(path).is_none() && file.format.is_none();
    let is_absent = !is_there || (is_stem && located.as_deref().is_some_and(is_program));
    if is_stem
        && (is_absent || is_folder)
        && let Some(paths) = finder.with_stem(path)
    {
        finder.intake.search.is_wide = true;
        if finder.one_of(&file, paths) {
            return true;
        }
        if is_absent && !file.wanted.required {
            finder.miss(&file, path);
            return false;
        }
    }
    match is_folder && folder == Folder::DropIns {
        true => finder.drop_ins(&file, path),
        false => finder.found.push(file),
    }
    is_there
}

/// `--no-config` reads as if it asked for no config file at all.
pub fn doubt_clearing(intake: &mut Intake, flag: Origin, found: &[Candidate]) {
    let is_found = |file: &&Candidate| {
        matches!(file.state, State::File) && matches!(file.tier, Tier::Project | Tier::Discovered)
    };
    if let Some(file) = found.iter().find(is_found) {
        let doubt = FindError::StillRead { flag: flag.to_string(), file: file.wanted.name() };
        intake.findings.warn(Draft::new(doubt).origin(flag));
    }
}

fn by_field(finder: &mut Finder<'_>, field: Early, picker: Trust) {
    let Early { values, origin, secret, .. } = field;
    let required = origin.is_some();
    let tier = match required {
        false if finder.intake.system.disk.dir.is_none() => return,
        false if finder.has_profile_file => Tier::DefaultFiles,
        _ => Tier::NamedFiles,
    };
    let like = Candidate::new(Wanted::new("", required, picker), tier);
    let Some(paths) = values else {
        return finder.add(&Candidate { named_by: origin, ..like }, "", State::Unnamed);
    };
    if paths.is_empty() {
        finder.cleared_by = origin.clone().filter(|origin| origin.source() == Source::Args);
    }
    for path in paths.into_iter().rev().map(PathBuf::from) {
        let trust = finder.intake.system.trust_in(&path, required).picked_with(picker);
        let Some(trust) = trust else { continue };
        let wanted = Wanted { path, required, secret, trust };
        let file = Candidate { named_by: origin.clone(), ..Candidate::new(wanted, tier) };
        find(finder, file, Folder::DropIns);
    }
}

/// Whether a file is an executable, as `agent` is beside agent.yaml.
fn is_program(path: &Path) -> bool {
    let mut head = Vec::new();
    if !path.is_file()
        || File::open(path).and_then(|file| file.take(64).read_to_end(&mut head)).is_err()
    {
        return false;
    }
    match head[..] {
        [0x7f, b'E', b'L', b'F', ..] => true,
        // Mach-O, for one processor or for several.
        [0xcf, 0xfa, 0xed, 0xfe, ..] | [0xca, 0xfe, 0xba, 0xbe, ..] => true,
        [b'M', b'Z', ..] => head.contains(&0),
        // A config file may start so too, to be run by its program.
        [b'#', b'!', ..] => fs::read_to_string(path)
            .is_ok_and(|text| formats::sniff(&text, &mut Vec::new()).is_err()),
        _ => false,
    }
}
