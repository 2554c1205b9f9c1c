//! A load that keeps its report.

use super::{Finish, Load, Run, built};
use crate::{Error, Report};
use confshape_core::{outlined::Many, report, value::Value};

/// Gives what a load made, and its report.
pub fn with_report<T>(
    load: impl FnOnce(Finish<'_>) -> Result<T, Error>,
) -> Result<(T, Report), Error> {
    let mut made = None;
    let loaded = load(&mut |load, run| {
        let (value, report) = resolve(load, run);
        made = Some(report);
        value
    })?;
    Ok((loaded, built(made)?))
}

pub(super) fn resolve(load: &mut Load<'_>, run: &mut Run) -> (Value, Report) {
    let mut entries = Vec::new();
    load.dotenv_pairs = Some(Many::default());
    let value = load.resolve(run, Some(&mut |resolved| report::record(&mut entries, resolved)));
    let dotenv = load.dotenv_pairs.take().unwrap_or_default().into_inner();
    (value, report::new(entries, &run.findings.warnings, dotenv))
}
