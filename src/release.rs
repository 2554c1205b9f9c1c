//! Comparing a program's settings with those of a release.

use crate::{Differences, Error, Format, Source};
use confshape_core::{
    error,
    issue::{Draft, Label},
    shape::Program,
    value::Datum,
};
use confshape_file::formats;
use confshape_output::manifest::{compare, describe, read};

pub fn differences(program: &Program<'_>, released: &str) -> Result<Differences, Error> {
    // An editor or a shell on Windows may have added a byte-order mark.
    let text = released.trim_start_matches('\u{feff}');
    let tree = formats::parse(Format::Json, text, &mut Vec::new()).map_err(|mistake| {
        let label = Label::new(Source::File, "the manifest".to_owned());
        error::single(Draft::new(mistake.error).at(&label, mistake.place))
    })?;
    let old =
        read::manifest(&Datum::of_node(&tree)).map_err(|error| error::single(Draft::new(error)))?;
    Ok(compare::differences(&old, &describe::program(program)))
}
