//! Keeping a project's files, which anybody may have written, from what only the user may set.

use super::{Load, Tier};
use confshape_core::{
    issue::{Code, Draft, Findings, SourceError},
    layer::{Layer, Trust, Verdict},
    shape::{Contents, Field, Program, Role, Site},
};
use std::collections::HashSet;

#[derive(Debug, thiserror::Error)]
enum GuardError {
    #[error("a project may not choose this, so the value is passed over")]
    Closed,
    #[error("this operand comes from the project's file, not from the command line")]
    Operand,
}

pub fn switch_on(load: &mut Load) {
    load.intake.guard = Some(guard);
}

fn guard(layer: &mut Layer, tier: Tier, program: &Program<'_>, findings: &mut Findings) {
    let trust = layer.trust;
    if trust == Trust::Full {
        return;
    }
    // A key that commands or variants share is stored under each of them.
    let mut told = HashSet::new();
    layer.prune(program, &mut |site, field, node, label| {
        let is_closed = is_closed(program, site, field);
        if trust == Trust::Displaced {
            return if is_closed { Verdict::Keep } else { Verdict::Remove };
        }
        if is_closed {
            if told.insert(site.path()) {
                findings.warn(Draft::new(GuardError::Closed).written(site, label, node.place));
            }
            return Verdict::Remove;
        }
        if field.role == Role::Positional
            && tier == Tier::Project
            && site.is_open_to_projects().is_none()
        {
            node.note.get_or_insert_with(|| GuardError::Operand.into());
        }
        Verdict::Keep
    });
}

fn is_closed(program: &Program<'_>, site: &Site<'_>, field: &Field<'_>) -> bool {
    // Without the user's files, what they say of closed settings would be gone too.
    let drops_files = field.extras().steers.any(Contents::ISOLATED)
        && program.record.holds.any(Contents::NO_PROJECT);
    // A value for a whole section, such as a null or JSON, reaches the closed settings inside it.
    site.is_open_to_projects() == Some(false)
        || field.ty.bare().holds().any(Contents::NO_PROJECT)
        || drops_files
}

impl SourceError for GuardError {
    fn code(&self) -> Code {
        match self {
            GuardError::Closed => Code::Untrusted,
            GuardError::Operand => Code::Doubtful,
        }
    }

    fn hint(&self) -> Option<String> {
        let hint = match self {
            GuardError::Closed => {
                "if you want it, give it yourself: in a flag, a variable or your own config file"
            }
            GuardError::Operand => "type it on the command line, or remove it from that file",
        };
        Some(hint.to_owned())
    }
}
