//! A load that keeps its report.

use super::{Finish, Load, Run};
use crate::{Error, Report};
use confshape_core::{outlined::Many, report, value::Value};

/// Gives what a load made, and its report. `None` if it made nothing.
pub fn with_report<T>(
    load: impl FnOnce(Finish<'_>) -> Result<Option<T>, Error>,
) -> Result<Option<(T, Report)>, Error> {
    let mut made = None;
    let loaded = load(&mut |load, run| {
        let (value, report) = resolve(load, run);
        made = Some(report);
        value
    })?;
    // `--check-config` and its like make no report, and the run still ends with their output.
    Ok(loaded.zip(made))
}

pub(super) fn resolve(load: &mut Load<'_>, run: &mut Run) -> (Value, Report) {
    let mut entries = Vec::new();
    load.dotenv_pairs = Some(Many::default());
    let value = load.resolve(run, Some(&mut |resolved| report::record(&mut entries, resolved)));
    let dotenv = load.dotenv_pairs.take().unwrap_or_default().into_inner();
    (value, report::new(entries, &run.findings.warnings, dotenv))
}
