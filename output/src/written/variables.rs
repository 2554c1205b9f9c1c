//! The settings as the lines of a .env file.

use super::{
    Writer, appended,
    decision::{Decision, Position},
    kept,
};
use crate::formats::{comment, dotenv, json};
use confshape_core::{
    shape::{
        DefaultValue, Extras, Field, Form, Kind, Naming, Record, Role, Site, SpareDefaults, Step,
        Tagged, Tagging, Type,
    },
    text::echo,
    value::{Datum, Reason},
};
use std::collections::HashMap;

struct Line {
    /// The variable, or the setting's path if it has none.
    name: String,
    text: Result<String, Reason>,
}

impl Line {
    fn left_out(site: &Site<'_>, reason: Reason) -> Vec<Line> {
        let path = Some(site.path()).filter(|path| !path.is_empty());
        let name = site.variable().or(path).or(site.field().map(|field| field.name.to_owned()));
        vec![Line { name: name.unwrap_or_default(), text: Err(reason) }]
    }

    fn set(name: Option<String>, text: Result<String, Reason>, site: &Site<'_>) -> Vec<Line> {
        let is_unprintable = |letter| echo::is_unprintable(letter) && !"\n\r\t".contains(letter);
        let text = text.and_then(|text| match text.contains(is_unprintable) {
            true => Err(Reason::Unprintable),
            false => Ok(text),
        });
        name.map_or_else(
            || Line::left_out(site, Reason::NoVariable),
            |name| vec![Line { name, text }],
        )
    }
}

impl Writer<'_> {
    pub(super) fn dotenv(self, record: &Record<'_>, at: Position<'_>) -> String {
        let mut out = String::new();
        let mut written = HashMap::new();
        for Line { name, text } in self.record_lines(record, &Datum::OPAQUE, at) {
            // A command's field may share a variable with one outside the command.
            out += &match (text, written.get(&name)) {
                (Err(reason), _) => comment::left_out(&name, &reason),
                (Ok(text), Some(earlier)) if text == *earlier => continue,
                (Ok(_), Some(_)) => {
                    comment::left_out(&format!("A second {name}"), &Reason::ReadsOtherwise)
                }
                (Ok(text), None) => {
                    let line = dotenv::assignment(&name, &text);
                    written.insert(name, text);
                    line
                }
            };
        }
        out
    }

    fn record_lines(self, record: &Record<'_>, value: &Datum, at: Position<'_>) -> Vec<Line> {
        let mut lines = Vec::new();
        at.each_field(record, value, &mut |field, part, at| {
            lines.extend(self.field_lines(field, part, at));
        });
        lines
    }

    fn field_lines(self, field: &Field<'_>, part: &Datum, at: Position<'_>) -> Vec<Line> {
        let site = at.site;
        let stated = match self.decide(field, part, at) {
            Decision::Set(stated) => stated,
            Decision::LeftOut(reason) => return Line::left_out(site, reason),
            Decision::Unset { .. } if site.allows_empty() && site.variable().is_some() => {
                return Line::set(site.variable(), Ok(String::new()), site);
            }
            Decision::Unset { matters: true } => return Line::left_out(site, Reason::NoNull),
            Decision::Unset { .. } | Decision::Silent => return Vec::new(),
        };
        let is_empty = match stated.value {
            _ if field.ty.is_tree() || field.ty.is_section() => false,
            Datum::List(items) => items.is_empty(),
            Datum::Map(entries) => entries.is_empty(),
            _ => false,
        };
        if is_empty
            && !field.ty.is_optional()
            && !stated.replaces_something(field, site)
            && site.variable().is_none()
        {
            return Vec::new();
        }
        let lines = self.value_lines(site.variable(), field, stated.value, at);
        let loss = lines.iter().find_map(|line| line.text.as_ref().err());
        match loss.and_then(|loss| stated.spoiled_by(loss)).filter(|_| field.form != Form::Commands)
        {
            Some(reason) => Line::left_out(site, reason),
            None if (lines.is_empty() || (field.ty.is_optional() && say_nothing(&lines)))
                && stated.must_be_said()
                && (is_empty
                    || field.ty.is_optional()
                    || stated.replaces_something(field, site)) =>
            {
                Line::left_out(site, Reason::Empty)
            }
            None => lines,
        }
    }

    /// `name` is the variable that would hold the whole value.
    fn value_lines(
        self,
        name: Option<String>,
        field: &Field<'_>,
        value: &Datum,
        at: Position<'_>,
    ) -> Vec<Line> {
        let ty = field.plain_type();
        let site = at.site;
        match (ty.bare(), self.unhooked(ty, value, site)) {
            (Type::Map(_, item, _), Datum::Map(entries))
                if field.form == Form::FileOnly
                    && field.role != Role::Rest
                    && site.takes_keys() =>
            {
                self.entry_lines(item, field, entries, at)
            }
            (_, Datum::Map(pairs)) if field.role == Role::Rest => {
                pairs.iter().flat_map(|(key, item)| gathered_line(field, key, item, site)).collect()
            }
            (_, Datum::Null) if !ty.is_tree() => Line::left_out(site, Reason::NoNull),
            _ if !field.is_group() => Line::set(name, self.text(field, value, at), site),
            (Type::Section(record), fields) => self.record_lines(record, fields, at),
            (Type::Tagged(tagged), variant) => self.variant_lines(tagged, variant, at),
            (Type::Commands(commands), chosen) => {
                let Some((command, fields)) = kept::command(chosen, commands) else {
                    return Vec::new();
                };
                let reason = Reason::Command(command.choice.name.to_owned());
                let mut lines = vec![Line { name: "The command".to_owned(), text: Err(reason) }];
                let site = site.child(Step::Command(&command.choice));
                lines.extend(self.record_lines(&command.record, fields, at.inside(&site)));
                lines
            }
            // The variables of elements change the default's, and cannot take any away.
            (Type::List(..), _)
                if appended::builds_on_default(field, site) && self.is_cleared(site) =>
            {
                Line::left_out(site, Reason::NoVariable)
            }
            (Type::List(item, ..), Datum::List(values)) => self.element_lines(item, values, at),
            _ => Line::left_out(site, Reason::NoForm),
        }
    }

    /// The variables of a list stop at the first element that has none, since a gap in the indexes fails a load.
    fn element_lines(self, item: &Type<'_>, values: &[Datum], at: Position<'_>) -> Vec<Line> {
        let element = Field::plain("", "", item, DefaultValue::None);
        let mut lines = Vec::new();
        let mut has_gap = false;
        for (index, value) in values.iter().enumerate() {
            let site = at.site.child(Step::Index(index));
            let own = match has_gap {
                true => Line::left_out(&site, Reason::AfterGap),
                false => self.value_lines(None, &element, value, at.inside(&site)),
            };
            if say_nothing(&own) {
                return Line::left_out(at.site, Reason::NoVariable);
            }
            has_gap = own.iter().all(|line| line.text.is_err());
            lines.extend(own);
        }
        lines
    }

    fn variant_lines(self, tagged: &Tagged<'_>, value: &Datum, at: Position<'_>) -> Vec<Line> {
        let Some((name, record, fields)) = kept::variant(value, tagged) else {
            return Line::left_out(at.site, Reason::NoForm);
        };
        let ty = Type::Tagged(tagged);
        let own = at.site.child(Step::Field(tagged.kind));
        let site = at.site.child(Step::Variant(name));
        if tagged.tagging != Tagging::ByFit {
            let lines = self.record_lines(record, fields, at.inside(&site));
            // The variables inside such a variant start with its name, and so choose it.
            if tagged.tagging == Tagging::ByName && lines.iter().any(|line| line.text.is_ok()) {
                return lines;
            }
            return Line::set(own.variable(), Ok(name.to_owned()), &own)
                .into_iter()
                .chain(lines)
                .collect();
        }
        let has_fields = match record.fields {
            [only] if record.transparent => matches!(only.ty.bare(), Type::Section(_)),
            fields => !fields.is_empty(),
        };
        if has_fields {
            return self.record_lines(record, fields, self.fitted(&ty, value, at).inside(&site));
        }
        let text = self.text(&Field::plain("", "", &ty, DefaultValue::None), value, at);
        Line::set(own.variable(), text, &own)
    }

    /// A map whose values are too nested for its own variable.
    fn entry_lines(
        self,
        item: &Type<'_>,
        field: &Field<'_>,
        entries: &[(String, Datum)],
        at: Position<'_>,
    ) -> Vec<Line> {
        let Extras { allow_empty, env_keys, .. } = *field.extras();
        let extras = Extras { allow_empty, env_keys, ..Extras::NONE };
        let entry = Field::new("", "", item, DefaultValue::None, None, Role::Named, &extras);
        let mut lines = Vec::new();
        let defaulted = at.defaulted_field();
        let spares = SpareDefaults::default();
        for (key, value) in entries {
            let site = at.site.entry(Step::Key(key), &spares);
            lines.extend(match site.variable_stem().filter(|_| fits_in_a_name(key, &site)) {
                _ if self.is_best_unsaid(defaulted, item, value, &site) => {
                    Line::left_out(&site, Reason::Default(None))
                }
                None => Line::left_out(&site, Reason::NoVariable),
                Some(name) => {
                    let name = Some(name).filter(|_| entry.takes_variable());
                    match self.value_lines(name, &entry, value, at.inside(&site)) {
                        own if say_nothing(&own) => Line::left_out(&site, Reason::Empty),
                        own => own,
                    }
                }
            });
        }
        match self.removed_keys(entries, at.site) {
            Err(reason) => return Line::left_out(at.site, reason),
            Ok(keys) => lines
                .extend(keys.iter().flat_map(|key| {
                    Line::left_out(&at.site.child(Step::Key(key)), Reason::NoNull)
                })),
        }
        lines
    }

    /// The plainest text that reads back as the value.
    fn text(self, field: &Field<'_>, value: &Datum, at: Position<'_>) -> Result<String, Reason> {
        let ty = field.plain_type();
        let datum = match self.datum(ty, value, at) {
            // An empty variable may clear what no null can.
            Err(Reason::NoNull) if *value == Datum::Map(Vec::new()) => Datum::Map(Vec::new()),
            datum => datum?,
        };
        let datum = appended::own_part(datum, field, value, at.site);
        let is_data = matches!(field.ty.kind(), Some(Kind::Data));
        if field.ty.is_leaf() && !is_data {
            let is_said = at.site.allows_empty() && !field.ty.is_optional();
            let text = Some(datum.to_text(',')).filter(|text| is_said || !text.is_empty());
            return text.ok_or(Reason::Empty);
        }
        let plainest =
            dotenv::text(&datum, field).filter(|text| !text.contains(echo::is_unprintable));
        [plainest, Some(json::value(&datum)), Some(datum.to_text(field.delimiter()))]
            .into_iter()
            .flatten()
            .find(|text| self.text_reads_back(text, field, value, at.site))
            .ok_or(Reason::ReadsOtherwise)
    }
}

/// Whether the lines would only leave defaults in force, and so not bring an element or a section about.
fn say_nothing(lines: &[Line]) -> bool {
    lines.iter().all(|line| line.text.as_ref().is_err_and(Reason::is_harmless))
}

/// One key of a flattened `serde` type.
fn gathered_line(field: &Field<'_>, key: &str, item: &Datum, site: &Site<'_>) -> Vec<Line> {
    let own = field.gathered(key);
    let site = site.parent.unwrap_or(site).child(Step::Field(&own));
    if !field.gathered_keys().contains(&key) {
        return vec![Line { name: site.path(), text: Err(Reason::NoVariable) }];
    }
    let text = match item {
        _ if item.first_left_out().is_some() => Err(Reason::Secret),
        Datum::Text(text) if text.is_empty() => Err(Reason::Empty),
        Datum::Text(text) => Ok(text.clone()),
        Datum::Null => Err(Reason::NoNull),
        other => Ok(json::value(other)),
    };
    Line::set(site.variable(), text, &site)
}

/// Whether a key comes back from a variable's name as it is.
fn fits_in_a_name(key: &str, site: &Site<'_>) -> bool {
    let separator = site.program().map_or("_", |program| Naming::of(program).separator);
    key.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_'))
        && (1..=256).contains(&key.len())
        && key.trim_matches('_') == key
        && (separator == "_" || !key.contains(separator))
}
