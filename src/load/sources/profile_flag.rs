//! A field that shares the variable of `profile_env`. Its flag looks as if it picked the profile, but does not.

use super::{Input, Progress, Turn};
use crate::load::{Intake, Load, Tier};
use confshape_core::{
    issue::{Code, Draft, SourceError},
    layer::Node,
    shape::{Described, Program, Record, Site, Step, Type},
    text::{ascii, echo},
};
use std::sync::Arc;

#[derive(Default)]
struct ProfileFlag;

#[derive(Debug, thiserror::Error)]
#[error("the flag sets the field, but picks no profile; only {} does", echo::whole(.0))]
struct PicksNothing(String);

pub fn watch_for(load: &mut Load) {
    load.source::<ProfileFlag>();
}

impl Input for ProfileFlag {
    fn turn(&self) -> Turn {
        Turn::Review
    }

    fn read(&mut self, intake: &mut Intake, shape: &Arc<dyn Described>) -> Progress {
        if let Some(draft) = doubt(intake, shape.program()) {
            intake.findings.warn(draft);
        }
        Progress::Done
    }
}

impl SourceError for PicksNothing {
    fn code(&self) -> Code {
        Code::Doubtful
    }

    fn hint(&self) -> Option<String> {
        Some(format!("set {} in place of the flag", echo::whole(&self.0)))
    }
}

fn doubt(intake: &Intake, program: &Program<'_>) -> Option<Draft> {
    let profiles = &intake.profiles;
    let variable = profiles.variable(program).filter(|_| profiles.name.is_none())?;
    // If no source has asked for the profile, it picks nothing.
    let chosen = profiles.chosen.as_ref()?;
    let argv = intake.stack.first(Tier::Args)?;
    let is_chosen =
        |text: &str| chosen.picks.iter().any(|pick| ascii::equal_folded(&pick.name, text));
    find(&argv.root, &program.record, &Site::root(program), &|site, node| {
        let differs = site.variable()? == variable && !is_chosen(node.text()?);
        let draft = || Draft::new(PicksNothing(variable.to_owned()));
        differs.then(|| draft().written(site, &argv.label, node.place))
    })
}

/// Looks at what argv gives to the fields of a record and of its sections.
fn find(
    node: &Node,
    record: &Record<'_>,
    site: &Site<'_>,
    look: &dyn Fn(&Site<'_>, &Node) -> Option<Draft>,
) -> Option<Draft> {
    node.slots().iter().find_map(|(slot, child)| {
        let field = record.fields.get(*slot)?;
        let site = site.child(Step::Field(field));
        match field.ty.bare() {
            Type::Section(inner) => find(child, inner, &site, look),
            _ => look(&site, child),
        }
    })
}
