//! The scan for misspelt variables.

use crate::{
    Variables, indexed,
    process::starts_with_folded,
    reader::{self, Plan},
    service_links,
};
use confshape_core::{
    issue::{Code, Draft, Findings},
    layer::Label,
    shape::{Holds, Strictness},
    text::{
        compose::{concat, push_char},
        echo,
        index::Names,
        suggest::Nearest,
    },
};

/// A long list would offer the same names once for each of its elements.
const MOST_OFFERED: usize = 5000;

/// Reports the prefixed variables that no field has read.
pub fn report(plan: Plan<'_>, variables: &Variables, label: &mut Label, findings: &mut Findings) {
    let Some(prefix) = plan.program.env_prefix else { return };
    let mut known = None;
    variables.each_unread(&mut |name, line| {
        if starts_with_folded(name.as_bytes(), prefix)
            && plan.program.profile_env != Some(name)
            && !service_links::is_link(name, variables)
        {
            known.get_or_insert_with(|| Known::of(plan, variables)).judge(
                (name, line),
                plan,
                label,
                findings,
            );
        }
    });
}

/// The variables that some field reads.
#[derive(Default)]
struct Known {
    names: Names,
    /// The positions of those that may be suggested to users.
    public: Vec<usize>,
}

impl Known {
    #[cold]
    fn of(plan: Plan<'_>, variables: &Variables) -> Known {
        let mut known = Known::default();
        reader::list(plan, variables, &mut |name, site, deprecated| {
            let position = known.names.add(name);
            if !deprecated && !site.is_hidden() && known.public.len() < MOST_OFFERED {
                known.public.push(position);
            }
        });
        if let Some(name) = plan.program.profile_env {
            known.public.push(known.names.add(name));
        }
        known
    }

    #[cold]
    fn judge(
        &self,
        (stray, line): (&str, u32),
        plan: Plan<'_>,
        label: &mut Label,
        findings: &mut Findings,
    ) {
        let (program, name) = (plan.program, echo::brief(stray));
        if self.has(stray) {
            return;
        }
        let place = label.place(stray.as_bytes()).on_line(line);
        if program.record.holds.any(Holds::INDEXED)
            && indexed::overflows(stray)
            && self.has(&indexed::as_first(stray))
        {
            let draft = Draft::new(Code::Limit, format_args!("the index in {name} leaves a gap"));
            return findings.fail(draft.at(label, place));
        }
        let prefix = program.env_prefix.unwrap_or_default();
        let unprefixed = with_single_underscores(stray.get(prefix.len()..).unwrap_or_default());
        let mut nearest = Nearest::to(&unprefixed);
        if !findings.is_flooded() && program.unknown_env != Strictness::Ignore {
            let kind = concat(&[stray, "_KIND"]);
            if self.has(&kind) {
                nearest.offer_as(&unprefixed, &[&kind]);
            }
            for position in &self.public {
                let known = &self.names[*position];
                nearest.offer_as(known.strip_prefix(prefix).unwrap_or(known), &[known]);
            }
        }
        if program.unknown_env == Strictness::Deny || nearest.is_found() {
            let draft =
                Draft::new(Code::UnknownVariable, format_args!("unknown variable {name}{nearest}"))
                    .at(label, place);
            if program.unknown_env == Strictness::Deny {
                findings.fail(draft)
            } else {
                findings.warn(draft)
            }
        }
    }

    fn has(&self, name: &str) -> bool {
        self.names.position(name).is_some()
    }
}

/// `_DB__HOST_` as `DB_HOST`.
fn with_single_underscores(name: &str) -> String {
    let (mut out, mut is_owed) = (String::new(), false);
    for letter in name.chars() {
        if letter != '_' {
            if is_owed {
                push_char(&mut out, '_');
            }
            push_char(&mut out, letter);
        }
        is_owed = letter == '_' && !out.is_empty();
    }
    out
}
