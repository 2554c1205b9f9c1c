//! A field whose value picks the profiles.

use super::{
    Intake, Load,
    intake::Voices,
    profile::{Choice, ProfileField},
};
use confshape_core::{
    issue::{Code, Draft, SourceError},
    layer::{Layer, Verdict},
    shape::{Contents, Program},
};

#[derive(Debug, thiserror::Error)]
#[error("a file that the profile picks cannot pick another, so this is passed over")]
struct TooLate;

pub fn switch_on(load: &mut Load) {
    load.intake.profiles.field = Some(&ProfileField { choose, withhold });
}

/// A command's field wins over one around the command.
fn choose(intake: &Intake, program: &Program<'_>, voices: Voices) -> Option<Choice> {
    let mut fields = intake.ask(program, Contents::PROFILE, voices).into_iter();
    let field =
        fields.rfind(|field| field.values.as_ref().is_none_or(|names| !names.is_empty()))?;
    let names = field.values.iter().flatten().map(|name| name.to_string_lossy().into_owned());
    Some(Choice {
        is_failed: field.values.is_none(),
        origin: field.origin,
        secret: field.secret,
        is_closed: field.is_closed,
        ..Choice::of(names.collect(), field.trust)
    })
}

fn withhold(intake: &mut Intake, program: &Program<'_>, layer: &mut Layer) {
    let picks = intake.profiles.chosen.as_ref().map_or(&[][..], |chosen| &chosen.picks);
    layer.prune(program, &mut |site, field, node, label| {
        if !field.extras().steers.any(Contents::PROFILE) {
            return Verdict::Keep;
        }
        // Such a file often states its own profile.
        if !picks
            .iter()
            .any(|pick| node.text().is_some_and(|text| text.eq_ignore_ascii_case(&pick.name)))
        {
            intake.findings.warn(Draft::new(TooLate).written(site, label, node.place));
        }
        Verdict::Remove
    });
}

impl SourceError for TooLate {
    fn code(&self) -> Code {
        Code::Doubtful
    }
}
