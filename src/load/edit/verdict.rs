//! Whether an edit may be written. Only what it makes worse counts against it, so that a broken file can be mended.

use super::{
    change::Written,
    error::{ConfigError, about},
    key::{Key, Part},
    survey::{self, Survey},
    target::Target,
};
use crate::{Code, Issue, Origin, Source, load::Intake};
use confshape_core::{
    issue::{Draft, Findings, Subject},
    layer::Trust,
    shape::{Program, Type},
    value::Datum,
};

/// The configuration before the edit.
pub struct Baseline {
    /// Without the sources above the file.
    survey: Survey,
    findings: Findings,
}

impl Baseline {
    /// `reading` is what was found while the files were read.
    pub fn of(intake: &Intake, program: &Program<'_>, target: &Target, reading: Findings) -> Self {
        let survey = Survey::of(intake, program, target.rank(intake).unwrap_or(0));
        Baseline { survey, findings: findings(intake, program, target, reading) }
    }

    /// Where the items of a list come from, if it has any.
    pub fn origin_of_items(&self, list: &[Part<'_>]) -> Option<Origin> {
        let start = format!("{}[", list.last()?.path);
        let whole = self.survey.find(list);
        let whole =
            whole.filter(|seen| matches!(seen.value, Some(Datum::List(it)) if !it.is_empty()));
        let elements = self.survey.entries.iter().filter(|entry| entry.path().starts_with(&start));
        whole.map(|seen| seen.entry).into_iter().chain(elements).find_map(|it| it.origin().cloned())
    }

    /// The intake has the layers of the edited file.
    pub fn judge(
        &self,
        intake: &Intake,
        program: &Program<'_>,
        target: &Target,
        reading: Findings,
        written: &[Written<'_>],
    ) -> Findings {
        let mut verdict = Findings::default();
        let rank = target.rank(intake).unwrap_or(0);
        if intake.stack.layers().get(rank).is_some_and(|layer| layer.trust == Trust::Project) {
            for Written { key, .. } in written.iter().filter(|it| !it.key.is_open_to_projects) {
                verdict.fail(about(key.path(), ConfigError::NotInProjects));
            }
        }
        if !verdict.issues.is_empty() {
            return verdict;
        }

        let is_in_file = |issue: &Issue| issue.origin().is_some_and(|it| target.holds(intake, it));
        let is_of_value = |issue: &Issue| {
            is_in_file(issue) && written.iter().any(|written| written.key.covers(issue.path()))
        };
        let Findings { issues, warnings, .. } = findings(intake, program, target, reading);
        for issue in
            issues.iter().filter(|it| is_of_value(it) || !is_among(it, &self.findings.issues))
        {
            // Settings that need each other can only be given one after the other.
            match written.is_empty() || matches!(issue.code(), Code::Missing | Code::Requirement) {
                true => verdict.warnings.push(issue.clone()),
                false => verdict.fail(foreseen(issue, issue.hint(), is_in_file(issue))),
            }
        }
        for warning in warnings {
            // A field with a `fallback` only warns of a wrong value.
            let is_harmless =
                matches!(warning.code(), Code::Doubtful | Code::Deprecated | Code::Expansion);
            if is_of_value(&warning) && !is_harmless {
                verdict.fail(foreseen(&warning, None, true));
            } else if !is_among(&warning, &self.findings.warnings) {
                verdict.warnings.push(warning);
            }
        }
        if verdict.issues.is_empty() {
            written.iter().filter_map(|it| it.refusal.clone()).for_each(|it| verdict.fail(it));
        }
        if verdict.issues.is_empty() {
            for Written { key, .. } in written {
                let loss = loss(intake, program, rank, key);
                loss.into_iter().for_each(|loss| verdict.warn(about(key.path(), loss)));
            }
        }
        verdict
    }
}

/// All that is wrong with the configuration, and with the values of the file that a higher source hides.
pub fn findings(
    intake: &Intake,
    program: &Program<'_>,
    target: &Target,
    mut findings: Findings,
) -> Findings {
    survey::join(&mut findings, Survey::of(intake, program, 0).findings);
    if let Some(rank @ 1..) = target.rank(intake) {
        let mut hidden = Survey::of(intake, program, rank).findings;
        hidden.issues.retain(|issue| !matches!(issue.code(), Code::Missing | Code::Requirement));
        survey::join(&mut findings, hidden);
    }
    findings
}

/// An edit moves the lines below it, so the origins cannot be compared.
fn is_among(issue: &Issue, others: &[Issue]) -> bool {
    others.iter().any(|other| {
        (other.code(), other.path(), other.value()) == (issue.code(), issue.path(), issue.value())
            && (!issue.path().is_empty() || other.message() == issue.message())
    })
}

/// The issue without its place in a text that will not be written.
fn foreseen(issue: &Issue, hint: Option<&str>, is_in_file: bool) -> Draft {
    let (code, message) = (issue.code(), issue.message().to_owned());
    let problem = ConfigError::Foreseen { code, message, hint: hint.map(str::to_owned) };
    let subject = issue.value().map_or(Subject::Unwritten, |text| Subject::Text(text.to_owned()));
    let draft = about(issue.path(), problem).subject(subject);
    match issue.origin().filter(|_| !is_in_file) {
        Some(origin) => draft.origin(origin.clone()),
        None => draft,
    }
}

/// Why the value in the file at a rank is not the one in force, if it is not.
fn loss(intake: &Intake, program: &Program<'_>, rank: usize, key: &Key<'_>) -> Option<ConfigError> {
    let joins = key.field.extras().append.is_some() || matches!(key.ty.bare(), Type::Map(..));
    let surveys = Vec::from_iter((0..=rank).map(|from| Survey::of(intake, program, from)));
    for pair in surveys.windows(2) {
        let [with, without] = [&pair[0], &pair[1]].map(|survey| outcomes(survey, key));
        // The values of lists and maps that join are in force as long as all their parts are.
        let is_kept = |(path, value, origin): &Outcome<'_>| {
            with.iter().any(|other| match joins {
                true => other.0 == *path && contains(other.1, *value),
                false => (other.0, other.1, other.2) == (*path, *value, *origin),
            })
        };
        if let Some((path, ..)) = without.iter().find(|outcome| !is_kept(outcome)) {
            let entries = &pair[0].entries;
            let winner = entries.iter().find(|entry| entry.path() == *path);
            let winner = winner.or(entries.iter().find(|entry| key.covers(entry.path())));
            return Some(match winner.and_then(|entry| entry.origin()) {
                Some(origin) if origin.source() != Source::Default => {
                    ConfigError::Outranked(origin.clone())
                }
                _ => ConfigError::Unused,
            });
        }
    }
    let origin = surveys[0].find(&key.parts)?.entry.origin()?;
    (origin.source() == Source::Default).then_some(ConfigError::Unused)
}

/// The path of an entry, the key's value in it, and its origin if that is the key's too.
type Outcome<'s> = (&'s str, Option<&'s Datum>, Option<&'s Origin>);

fn outcomes<'s>(survey: &'s Survey, key: &Key<'_>) -> Vec<Outcome<'s>> {
    if let Some(seen) = survey.find(&key.parts) {
        return vec![(
            seen.entry.path(),
            seen.value,
            seen.entry.origin().filter(|_| seen.is_whole),
        )];
    }
    let inside = survey.entries.iter().filter(|entry| key.covers(entry.path()));
    let given = inside.filter(|it| it.origin().is_some_and(|it| it.source() == Source::File));
    given.map(|it| (it.path(), confshape_output::report::datum(it), it.origin())).collect()
}

fn contains(whole: Option<&Datum>, part: Option<&Datum>) -> bool {
    match (whole, part) {
        (Some(Datum::List(all)), Some(Datum::List(own))) => own.iter().all(|it| all.contains(it)),
        (Some(Datum::Map(all)), Some(Datum::Map(own))) => own.iter().all(|it| all.contains(it)),
        _ => whole == part,
    }
}
