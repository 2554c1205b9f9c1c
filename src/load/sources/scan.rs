//! The scan for misspelt variables. It comes last, since a config file may say that it reads one.

use super::{Input, Progress, Turn};
use crate::load::Intake;
use confshape_core::{
    issue::{Label, Source},
    shape::Described,
};
use confshape_env::unknown::{self, Table};
use std::{mem, sync::Arc};

pub struct Scan;

impl Input for Scan {
    fn turn(&self) -> Turn {
        Turn::Review
    }

    fn read(&mut self, intake: &mut Intake, shape: &Arc<dyn Described>) -> Progress {
        let mut findings = mem::take(&mut intake.findings);
        let plan = intake.plan(shape.program());
        let mut label = Label::new(Source::Env, String::new());
        unknown::report(plan, &intake.system.variables, Table::Process, &mut label, &mut findings);
        for file in intake.system.dotenv.iter().rev() {
            label = Label::new(Source::Dotenv, file.name.clone());
            unknown::report(plan, &file.variables, Table::Dotenv, &mut label, &mut findings);
        }
        intake.findings = findings;
        Progress::Done
    }
}
