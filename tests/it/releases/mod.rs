//! The manifest, and the test against that of a release.

mod on_purpose;
mod outputs;
mod property;
mod verdicts;

use confshape::{Artifact, Schema};

fn manifest<T: Schema>() -> String {
    T::shape().generate(Artifact::Manifest)
}

/// Each difference on a line, with its code and its fix if it is breaking.
fn differences<Old: Schema, New: Schema>() -> String {
    assert!(Old::differences(&manifest::<Old>()).unwrap().is_empty());
    assert!(New::differences(&manifest::<New>()).unwrap().is_empty());
    let differences = New::differences(&manifest::<Old>()).unwrap();
    let issues =
        New::check_compatible(&manifest::<Old>()).map_or_else(|it| it.issues().len(), |()| 0);
    assert_eq!(issues, differences.iter().filter(|it| it.is_breaking()).count());
    let line = |it: &confshape::Difference| match (it.code(), it.fix()) {
        (Some(code), Some(fix)) => format!("[{code}] {it} ({fix})\n"),
        _ => format!("{it}\n"),
    };
    differences.iter().map(line).collect()
}

/// Declares types whose fields only their shapes use.
macro_rules! types {
    ($($item:item)*) => {$(
        #[derive(confshape::Schema)]
        #[allow(dead_code, reason = "only its shape is used")]
        $item
    )*};
}
use types;
