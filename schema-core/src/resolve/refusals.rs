//! Giving a problem its setting, its origin and, unless it is a secret, its value.

use super::{Reading, Resolver, Scope};
use crate::{
    issue::{Absence, Draft, Lead, Outline, Problem, SharedProblem, Subject, Typo, Way},
    layer::Raw,
    scalar::Scalar,
    shape::{self, Choice, Contents, Field, Kind, Record, Role, Site, Step},
    text::suggest::Suggestion,
    value::Value,
};
use std::{ptr, slice};

impl Resolver<'_> {
    /// Reports what is wrong with the winner's place, and gives the value that stands for it.
    pub(super) fn refuse(&mut self, problem: Problem, reading: Reading<'_>) -> Value {
        self.findings.fail(self.draft(problem.into(), reading));
        Value::Failed
    }

    /// The same for what is wrong with the winner's text.
    pub(super) fn refuse_value(
        &mut self,
        problem: SharedProblem,
        kind: Option<&Kind<'_>>,
        reading: Reading<'_>,
    ) -> Value {
        let text = reading.winner().and_then(|winner| match &winner.node.raw {
            Raw::Text(text) => Some(text.to_string()),
            Raw::Bytes(bytes) => Some(bytes.to_string_lossy().into_owned()),
            Raw::Count(count) => Some(count.to_string()),
            Raw::Constant(scalar) => {
                if let Scalar::Integer(number) = **scalar {
                    Some(number.to_string())
                } else {
                    None
                }
            }
            Raw::Cleared => Some(String::new()),
            _ => None,
        });
        self.findings.fail(self.draft_about(problem, text, kind, reading));
        Value::Failed
    }

    /// A problem with a value that is written as `text`.
    pub(super) fn draft_about(
        &self,
        problem: SharedProblem,
        text: Option<String>,
        kind: Option<&Kind<'_>>,
        reading: Reading<'_>,
    ) -> Draft {
        let in_number = |byte: u8| matches!(byte, b'0'..=b'9' | b'+' | b'-' | b'.' | b'_');
        let is_bare = |text: &str| match kind {
            _ if matches!(*problem, Problem::Typo(Typo::Quotes)) => true,
            Some(Kind::Integer(_) | Kind::Float { .. }) => {
                !text.is_empty() && text.bytes().all(in_number)
            }
            _ => false,
        };
        // What is a typo away from the name of a variant is no secret.
        let is_misspelt =
            matches!(*problem, Problem::NotAmong { nearest: Suggestion(Some(_)), .. });
        let subject = match text {
            _ if reading.secret
                || (self.conceals && !is_misspelt)
                || matches!(*problem, Problem::InvalidSecret)
                || reading.winner().is_some_and(|winner| winner.node.holds_secret()) =>
            {
                Subject::Secret
            }
            Some(_) if reading.field.holds().any(Contents::SECRET) => Subject::Unwritten,
            Some(_) if matches!(*problem, Problem::InvalidParts(_)) => Subject::Unwritten,
            Some(text) if is_bare(&text) => Subject::Bare(text),
            Some(text) => Subject::Text(text),
            None => Subject::Unwritten,
        };
        self.draft(problem, reading).subject(subject)
    }

    pub(super) fn draft(&self, problem: SharedProblem, reading: Reading<'_>) -> Draft {
        let inner = if let Problem::Foreign { place, .. } = *problem { place } else { None };
        let site = reading.site;
        let winner = reading.winner();
        if let Some(winner) = winner
            && let Some(layer) = self.layers.get(winner.rank)
        {
            let draft = Draft::new(problem);
            let origin =
                inner.map_or_else(|| self.origin(winner), |place| layer.label.origin(place));
            return draft
                .path(site.path())
                .lead(Lead::written(site, &layer.label, &origin))
                .origin(origin);
        }
        let lead = match &*problem {
            Problem::Missing { ways, .. } => Lead::unwritten(site, ways),
            Problem::MissingCommand(_) => {
                Lead::unwritten(site, &[Way::Operand("<COMMAND>".to_owned())])
            }
            _ => Lead::unwritten(site, &self.ways_to_set(site)),
        };
        let draft = Draft::new(problem).path(site.path()).lead(lead);
        match winner {
            Some(default) => draft.origin(self.origin(default)),
            None => draft,
        }
    }

    /// Reports a winner that is not what its type expects.
    pub(super) fn mismatch(&mut self, wanted: Outline, reading: Reading<'_>) -> Value {
        let raw = &reading.given[0].node.raw;
        let expected = |found| SharedProblem::from(Problem::Expected { wanted, found });
        let problem = match raw {
            Raw::Reported => return Value::Failed,
            Raw::Broken(problem) => problem.clone(),
            Raw::Bytes(_) => Problem::NotUtf8.into(),
            Raw::List(_) | Raw::Patches(_) => expected(Outline::List),
            Raw::Map(_) | Raw::Slots(_) => expected(Outline::Table),
            Raw::Null | Raw::Cleared => expected(Outline::Nothing),
            _ => expected(Outline::Single),
        };
        // A single value in place of a section may be meant for a secret inside it.
        let secret = reading.secret || matches!(raw, Raw::Text(_));
        self.refuse_value(problem, None, Reading { secret, ..reading })
    }

    /// Gives the warning that a source left on the winner for the case that it is used.
    pub(super) fn pass_on_note(&mut self, reading: Reading<'_>) {
        if let Some(note) = &reading.given[0].node.note {
            self.findings.warn(self.draft_about(note.clone(), None, None, reading));
        }
    }

    /// Whether every source could be read. If not, what seems missing may be in the unread part.
    pub(super) fn is_complete(&self) -> bool {
        !self.layers.iter().any(|layer| layer.incomplete)
    }

    pub(super) fn missing(&mut self, why: Absence, reading: Reading<'_>) -> Value {
        if !self.is_complete() {
            return Value::Failed;
        }
        let why = if let Absence::Required = why {
            self.blank_in_source(reading).unwrap_or(why)
        } else {
            why
        };
        let choices = Choice::listed(reading.site.field().unwrap_or(reading.field).ty.choices());
        self.refuse(
            Problem::Missing { why, ways: self.ways_to_start(reading.site), choices },
            reading.giving(&[]),
        )
    }

    /// Where a source names a setting but gives it no value.
    fn blank_in_source(&self, reading: Reading<'_>) -> Option<Absence> {
        let path = reading.site.path();
        let empty = self.layers.iter().find_map(|layer| {
            let (_, place) = layer.empty.iter().find(|(own, _)| *own == path)?;
            Some(Absence::Empty(layer.label.origin(*place)))
        });
        empty.or_else(|| {
            let Scope { reading: around, fields, .. } = reading.scope?;
            let index = fields.iter().position(|field| ptr::eq(field, reading.field))?;
            let null = around.given.iter().find_map(|layer| layer.slot(index))?;
            (null.node.is_null() && self.is_from_tree(null))
                .then(|| Absence::Null(self.origin(null)))
        })
    }

    /// How a user could give a setting or, for a section, the first setting that it needs.
    fn ways_to_start(&self, site: &Site<'_>) -> Vec<Way> {
        let (Step::Field(section), Some(around)) = (site.step, site.parent) else {
            return self.ways_to_set(site);
        };
        if section.flags_enum().is_some() {
            return self.ways_to_set(site);
        }
        let mut candidates = Vec::new();
        shape::walk(&Record::new(slice::from_ref(section), ""), around, &mut |inner, field| {
            if !field.is_group() {
                candidates.push((field.is_required(), self.ways_to_set(inner)));
            }
        });
        let first = candidates.iter().position(|(is_required, _)| *is_required).unwrap_or(0);
        candidates.into_iter().nth(first).map_or_else(|| self.ways_to_set(site), |(_, ways)| ways)
    }

    /// How a user could give a setting in this load.
    pub(super) fn ways_to_set(&self, site: &Site<'_>) -> Vec<Way> {
        let mut ways = Vec::new();
        if let Some(argument) = site.argument().filter(|_| self.host.reads_args) {
            let is_operand = matches!(
                site.step,
                Step::Field(Field { role: Role::Positional | Role::Trailing, .. })
            );
            ways.push(if is_operand { Way::Operand(argument) } else { Way::Flag(argument) });
        }
        if self.host.reads_args {
            site.each_variant_flag(&mut |flag, _| ways.push(Way::Flag(flag)));
        }
        let variable = match site.step {
            Step::Field(field) if field.flags_enum().is_some() => site.variable_stem(),
            _ => site.variable(),
        };
        if let Some(variable) = variable.filter(|_| self.host.reads_variables) {
            ways.push(Way::Variable(variable.clone()));
            if let Step::Field(Field { secret: true, .. }) = site.step {
                ways.push(Way::Variable(variable + "_FILE"));
            }
        }
        if ways.is_empty() && self.host.reads_files && site.is_open_to_files() {
            ways.push(Way::Key(site.path()));
        }
        ways
    }
}
