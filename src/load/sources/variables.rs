//! Variables, and mounted folders, whose files are read as variables are.

use super::{Load, Rank};
use crate::{Error, Found};
use confshape_core::{
    issue::{Findings, Source},
    layer::{Layer, Place},
    shape::Program,
};
use confshape_env::{
    Variables,
    disk::{ReadError, Thing, Unreadable},
    mount,
    reader::{self, Plan},
    unknown,
};
use std::{mem, path::Path};

pub fn read(load: &mut Load, program: &Program<'_>) -> Result<(), Error> {
    unknown::list_process(program, &mut load.inputs.variables);
    let (mut layer, mut findings) =
        (Layer::new(Source::Env, String::new()), mem::take(&mut load.findings));
    fill(load.plan(program), &load.inputs.variables, &mut layer, &mut findings);
    load.findings = findings;
    load.add(Rank::Variables, layer);
    Ok(())
}

pub fn mounted(
    load: &mut Load,
    program: &Program<'_>,
    folder: &Path,
    required: bool,
) -> Result<(), Error> {
    let mut layer = Layer::new(Source::ValuesDir, folder.to_string_lossy().into_owned());
    let (path, mut findings) = (load.inputs.locate(folder), Findings::default());
    let outcome = match &path {
        Some(path) => {
            mount::read(path, &load.inputs.disk, load.plan(program), &mut layer, &mut findings)
        }
        None => Err(ReadError::NoHome),
    };
    let found = match &outcome {
        Ok(()) => Found::Read,
        Err(ReadError::NoHome) => Found::PassedOver,
        Err(error) if error.is_absence() && !path.as_deref().is_some_and(Path::exists) => {
            Found::Missing
        }
        Err(_) => Found::Unreadable,
    };
    if let (Err(error), true) = (outcome, required || found == Found::Unreadable) {
        load.refuse(&mut layer, Unreadable(Thing::Folder, error), Place::default());
    }
    load.note(folder, found);
    load.findings.absorb(findings);
    load.add(Rank::Mounts, Layer { folder: path, ..layer });
    Ok(())
}

/// Reads a table of variables into a layer, and scans it for misspelt names.
pub(super) fn fill(
    plan: Plan<'_>,
    variables: &Variables,
    layer: &mut Layer,
    findings: &mut Findings,
) {
    reader::read(plan, variables, layer, findings);
    unknown::report(plan, variables, &mut layer.label, findings);
}

impl Load {
    pub(super) fn plan<'p>(&'p self, program: &'p Program<'p>) -> Plan<'p> {
        let args = self.argv.as_ref().and(self.layers.first()).map(|layer| &layer.root);
        Plan { program, args, keyed: self.inputs.keyed, mounted: None }
    }
}
