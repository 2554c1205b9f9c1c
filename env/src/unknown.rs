//! The scan for misspelt variables.

use crate::{
    Variable, Variables, indexed,
    reader::{self, Plan},
    service_links,
};
use confshape_core::{
    issue::{Code, Draft, Findings},
    layer::{Layer, Place},
    shape::Strictness,
    text::{echo, index::NameIndex, suggest::Nearest},
};

/// Reports the prefixed variables that no field has read.
#[inline]
pub fn report(plan: Plan<'_>, variables: &Variables, layer: &mut Layer, findings: &mut Findings) {
    let Some(prefix) = plan.program.env_prefix else { return };
    let is_stray = |variable: &&Variable| {
        !variable.used.get()
            && variable
                .name
                .get(..prefix.len())
                .is_some_and(|start| start.eq_ignore_ascii_case(prefix))
            && plan.program.profile_env != Some(&variable.name)
            && !service_links::is_link(variable)
    };
    let strays: Vec<_> = variables.entries().iter().filter(is_stray).collect();
    if !strays.is_empty() {
        judge(&strays, prefix, plan, variables, layer, findings);
    }
}

#[cold]
fn judge(
    strays: &[&Variable],
    prefix: &str,
    plan: Plan<'_>,
    variables: &Variables,
    layer: &mut Layer,
    findings: &mut Findings,
) {
    let known = reader::known(plan, variables);
    let name_at = |at: usize| known[at].name.as_str();
    let mut index = NameIndex::default();
    (0..known.len()).for_each(|at| _ = index.get_or_insert(name_at(at), at, &name_at));
    let strictness = plan.program.unknown_env;
    for stray in strays.iter().filter(|stray| index.get(&stray.name, &name_at).is_none()) {
        let is_element = plan.indexes.is_some()
            && index.get(&indexed::as_first(&stray.name), &name_at).is_some();
        let kind = format!("{}_KIND", stray.name);
        let question = if findings.is_flooded() || strictness == Strictness::Ignore {
            String::new()
        } else if index.get(&kind, &name_at).is_some() {
            format!("; did you mean {kind}?")
        } else {
            let segments: Vec<_> = stray.name[prefix.len()..]
                .split('_')
                .filter(|segment| !segment.is_empty())
                .collect();
            let unprefixed = segments.join("_");
            let mut nearest = Nearest::to(&unprefixed);
            // A long list would offer the same names once for each of its elements.
            for known in known.iter().filter(|known| known.is_public).take(5000) {
                nearest
                    .offer_as(known.name.strip_prefix(prefix).unwrap_or(&known.name), &known.name);
            }
            nearest.question()
        };
        let name = echo::brief(&stray.name);
        let mut draft = |code, message| {
            let place = Place::on_line(layer.label.place("", &stray.name), stray.line);
            Draft::new(code, message).origin(layer.label.origin(place))
        };
        match strictness {
            _ if is_element && indexed::overflows(&stray.name) => {
                findings.fail(draft(Code::Limit, format!("the index in {name} leaves a gap")));
            }
            Strictness::Deny => findings
                .fail(draft(Code::UnknownVariable, format!("unknown variable {name}{question}"))),
            _ if question.is_empty() => {}
            _ => findings
                .warn(draft(Code::UnknownVariable, format!("unknown variable {name}{question}"))),
        }
    }
}
