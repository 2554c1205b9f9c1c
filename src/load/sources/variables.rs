//! The variables of the process, and those that the program gives in their place.

use super::{Input, Progress, Turn};
use crate::load::{Intake, Tier};
use confshape_core::{
    issue::Source,
    layer::{Dialect, Layer},
    shape::Described,
};
use confshape_env::{reader, unknown};
use std::{mem, sync::Arc};

/// The variables themselves belong to the system, since they also say where files are.
#[derive(Default)]
pub struct Environment;

impl Input for Environment {
    fn turn(&self) -> Turn {
        Turn::Variables
    }

    fn read(&mut self, intake: &mut Intake, shape: &Arc<dyn Described>) -> Progress {
        let program = shape.program();
        unknown::list_process(program, &mut intake.system.variables);
        let mut layer = Layer::new(Source::Env, Dialect::Verbatim, String::new());
        let mut findings = mem::take(&mut intake.findings);
        reader::read(intake.plan(program), &intake.system.variables, &mut layer, &mut findings);
        intake.findings = findings;
        intake.reads.variables = true;
        intake.stack.add(Tier::Env, layer);
        Progress::Done
    }
}
