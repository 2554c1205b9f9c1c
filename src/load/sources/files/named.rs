//! The config files that the program or its user names.

use super::{File, Load, Rank, find, text::Wanted, with_extension};
use crate::{Error, Found};
use confshape_core::{
    issue::{Draft, Remark, Source},
    layer::Layer,
    resolve::{ConfigFile, Resolver},
    shape::Program,
};
use confshape_file::formats;

/// The files that `config_file` fields name.
pub fn by_fields(load: &mut Load, program: &Program<'_>) -> Result<(), Error> {
    let files = Resolver::new(&load.layers, &load.host()).config_files(program);
    for ConfigFile { path, origin, secret } in files.into_iter().rev() {
        let Some(path) = path else {
            let unread = Layer { incomplete: true, ..Layer::new(Source::File, String::new()) };
            load.add(Rank::NamedFiles, unread);
            continue;
        };
        let rank = match origin {
            None if load.inputs.disk.dir.is_none() => continue,
            None if load.inputs.has(Rank::ProfileFile) => Rank::DefaultFiles,
            _ => Rank::NamedFiles,
        };
        let (mark, wanted) =
            (load.findings.mark(), Wanted { path: &path, required: origin.is_some(), secret });
        read(load, program, File { wanted, rank, format: None });
        if let (Some(origin), [unread]) = (origin, load.findings.since(mark))
            && unread.origin().is_some_and(|place| place.line().is_none())
            && unread.hint().is_none()
        {
            let unread = load.findings.retract(mark).remove(0);
            load.findings.fail(Draft::again(unread, Remark::NamedBy(origin)));
        }
    }
    Ok(())
}

/// Reads a file, whose extension may have been left out, and tells whether anything was there.
pub fn read(load: &mut Load, program: &Program<'_>, file: File<'_>) -> bool {
    let Wanted { path, required, .. } = file.wanted;
    let is_stem = formats::of(path).is_none() && file.format.is_none();
    if let Some(located) = load.inputs.locate(path).filter(|_| is_stem)
        && let is_there = load.inputs.disk.look(&located).is_ok()
        && (!is_there || located.is_dir())
        && let Some(paths) = find::with_stem(load, path)
    {
        load.search.is_wide = true;
        if find::read_one(load, program, paths, file) {
            return true;
        }
        if !required && !is_there {
            let pattern = with_extension(path, "*");
            load.note(Wanted { path: &pattern, ..file.wanted }.name(), Found::Missing);
            return false;
        }
    }
    super::read(load, program, file)
}
