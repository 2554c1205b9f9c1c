//! Picking the variant of an untagged enum: the first that can read what is given.

use super::{Given, Reading, Resolver, defaults::node_of, variants::strays};
use crate::{
    issue::{Absence, Code, Doubt, Misfit, Outline, Problem, SharedProblem},
    layer::{CHOICE_SLOT, Node, Raw, Syntax, inline, variant_slot},
    scalar::Scalar,
    shape::{Choice, Constant, Contents, DefaultValue, Kind, Record, Step, Tagged, Type},
    value::Value,
};
use std::borrow::Cow;

pub fn untagged(resolver: &mut Resolver<'_>, tagged: &Tagged<'_>, reading: Reading<'_>) -> Value {
    let default = match (reading.site.field().map(|field| field.default), reading.given) {
        (Some(DefaultValue::Constant(constant @ Constant::Scalar(_))), []) => {
            Some(node_of(&constant, &Type::Tagged(tagged)))
        }
        _ => None,
    };
    let mut layers: Vec<_> =
        reading.given.iter().copied().filter(|layer| layer.node.says_something()).collect();
    layers.extend(default.as_ref().map(|node| Given { rank: Given::DEFAULT, node }));
    let secret = reading.secret || tagged.kind.secret;
    let reading = Reading { secret, ..reading.giving(&layers) };
    let own = layers.first().and_then(|top| top.slot(CHOICE_SLOT));
    match own {
        None if layers.is_empty() && reading.field.names_itself() => {
            let site = reading.site.child(Step::Field(tagged.kind));
            return resolver.missing(Absence::Required, reading.inside(&site, &[]));
        }
        Some(own) if matches!(own.node.raw, Raw::Broken(_) | Raw::Reported) => {
            return resolver.mismatch(Outline::Single, reading.only(&own));
        }
        _ => {}
    }

    let mut order: Vec<_> = (0..tagged.variants.len()).collect();
    let written = own.map_or(Written::Table, |own| Written::of(own.node));
    order.sort_by_key(|index| written.distance(&tagged.variants[*index]));
    let (mut misfits, path) = (Vec::new(), reading.site.path());
    let mut is_refused_number = false;
    for index in order {
        let distance = written.distance(&tagged.variants[index]);
        // A number beyond its range is a mistake, and not a text.
        if is_refused_number && distance > Distance::Meant {
            break;
        }
        let mut trial = resolver.aside();
        trial.conceals |= tagged.holds.any(Contents::SECRET);
        match trial.variant(tagged, index, reading) {
            Ok(_) if trial.findings.issues.is_empty() => {
                if let Some(own) = own
                    .filter(|own| distance == Distance::Meant && hides_its_type(own.node, tagged))
                {
                    resolver.doubt(Doubt::PlaceholderAsText, None, reading.only(&own));
                }
                let winner = reading.winner();
                resolver.note_choice(&tagged.choices()[index], reading.giving(winner.as_slice()));
                resolver.observe_name(tagged, index, reading.site, reading.given);
                return resolver.variant(tagged, index, reading).unwrap_or_default();
            }
            Ok(_) => {
                is_refused_number |= (written, distance) == (Written::Number, Distance::Meant)
                    && trial.findings.issues.iter().any(|issue| issue.code() != Code::InvalidValue);
                let issues = trial.findings.issues.into_iter().take(3);
                let reason = |issue| Problem::InVariant { issue, path: path.clone() }.into();
                misfits.push((index, issues.map(reason).collect()));
            }
            Err(problem) => misfits.push((index, vec![problem])),
        }
    }
    misfits.sort_by_key(|(index, _)| *index);
    let misfit = |(index, reasons): (usize, _)| Misfit {
        variant: tagged.choices()[index].name.to_owned(),
        reasons,
    };
    resolver.refuse(Problem::NoVariantFits(misfits.into_iter().map(misfit).collect()), reading)
}

/// Whether a `${…}` in a file gives a text that, in a variable, would pick another variant.
fn hides_its_type(node: &Node, tagged: &Tagged<'_>) -> bool {
    let as_variable = Written::of(&node.part(node.raw.clone()));
    let is_meant = |variant: &Record<'_>| {
        as_variable.distance(variant) == Distance::Meant
            && Written::Text.distance(variant) != Distance::Meant
    };
    node.syntax == Syntax::Placeholder
        && as_variable != Written::Table
        && tagged.variants.iter().any(is_meant)
}

/// What a value looks like.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Written {
    Bool,
    Number,
    Text,
    List,
    Table,
}

/// How well a variant suits what a value looks like. The nearest are tried first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Distance {
    /// A unit variant, which takes only its name.
    Name,
    Meant,
    AsText,
    Other,
}

impl Written {
    fn of(node: &Node) -> Written {
        match (&node.raw, node.syntax) {
            (Raw::List(_), _) => Written::List,
            (Raw::Map(_), _) => Written::Table,
            (Raw::Text(_), Syntax::Bool) => Written::Bool,
            (Raw::Text(_), Syntax::Number | Syntax::Float) => Written::Number,
            (Raw::Constant(scalar), _) if matches!(**scalar, Scalar::Bool(_)) => Written::Bool,
            (Raw::Constant(_), _) => Written::Number,
            (Raw::Text(text), Syntax::Unstated) => match text.as_bytes() {
                b"true" | b"false" => Written::Bool,
                [b'[', ..] if inline::list(node, text, ',').is_some() => Written::List,
                [b'{', ..] if inline::map(node, text).is_some() => Written::Table,
                [b'0'..=b'9', ..] | [b'-' | b'+', b'0'..=b'9', ..] => Written::Number,
                _ => Written::Text,
            },
            _ => Written::Text,
        }
    }

    fn distance(self, variant: &Record<'_>) -> Distance {
        let meant = match variant.fields {
            [] => return Distance::Name,
            [only] if variant.transparent => match only.plain_type().bare() {
                Type::Leaf(leaf) => match leaf.kind {
                    Kind::Bool => Written::Bool,
                    Kind::Integer(_) | Kind::Float { .. } => Written::Number,
                    Kind::Data => self,
                    Kind::Duration | Kind::Size | Kind::Address(_) if self == Written::Number => {
                        self
                    }
                    _ => Written::Text,
                },
                Type::List(..) | Type::Tuple(..) => Written::List,
                Type::Tagged(_) => self,
                _ => Written::Table,
            },
            _ => Written::Table,
        };
        match meant {
            _ if meant == self => Distance::Meant,
            Written::Text => Distance::AsText,
            _ => Distance::Other,
        }
    }
}

impl Resolver<'_> {
    /// Reads the layers as one variant. The error says why the highest is not of its form.
    fn variant(
        &mut self,
        tagged: &Tagged<'_>,
        index: usize,
        reading: Reading<'_>,
    ) -> Result<Value, SharedProblem> {
        let (record, mut parts) = (&tagged.variants[index], Vec::new());
        let merges = !record.transparent
            || matches!(
                record.fields[0].ty.bare(),
                Type::Map(..) | Type::Section(_) | Type::Tagged(_)
            );
        for (position, layer) in reading.given.iter().enumerate() {
            let is_table =
                layer.slot(CHOICE_SLOT).is_none_or(|own| matches!(own.node.raw, Raw::Map(_)));
            match self.part(tagged, index, *layer) {
                Err(problem) if position == 0 => return Err(problem),
                Ok(part) if position == 0 || (merges && is_table) => parts.push(part),
                // What a lower layer gave in another form is replaced.
                _ => break,
            }
        }
        let given: Vec<_> =
            reading.given.iter().zip(&parts).map(|(layer, part)| layer.with(part)).collect();
        let site = reading.site.child(Step::Variant(tagged.choices()[index].name));
        let reading = reading.inside(&site, &given);
        given.iter().for_each(|part| self.pass_on_note(reading.only(part)));
        Ok(match self.record(record, reading) {
            Value::Failed => Value::Failed,
            fields => Value::Variant(index, Box::new(fields)),
        })
    }

    /// What one layer gives the record of a variant.
    fn part<'n>(
        &self,
        tagged: &Tagged<'_>,
        index: usize,
        layer: Given<'n>,
    ) -> Result<Cow<'n, Node>, SharedProblem> {
        let (record, part) = (&tagged.variants[index], layer.node.slot(variant_slot(index)));
        let own = layer.node.slot(CHOICE_SLOT);
        // A list or a table has been bound to each variant.
        if let (Some(own @ Node { raw: Raw::List(_) | Raw::Map(_), .. }), Some(part)) = (own, part)
        {
            let found =
                if matches!(own.raw, Raw::List(_)) { Outline::List } else { Outline::Table };
            return match &part.raw {
                Raw::Broken(problem) => Err(problem.clone()),
                _ if record.fields.is_empty() => {
                    Err(Problem::Expected { wanted: Outline::Single, found }.into())
                }
                Raw::Slots(_) => Ok(Cow::Borrowed(part)),
                _ => Err(Problem::Expected { wanted: Outline::Table, found }.into()),
            };
        }
        if let Some(layer_of) = self.layers.get(layer.rank)
            && let Some((_, stray)) =
                strays(layer.node, &layer_of.label, tagged.variants.len(), index).first()
        {
            return Err(Problem::NotItsSetting(layer_of.label.origin(stray.place)).into());
        }
        let mut node = part.cloned().unwrap_or_default();
        let Some(own) = own else { return Ok(Cow::Owned(node)) };
        let (choice, payload) = (
            &tagged.choices()[index..=index],
            record.fields.first().filter(|_| record.transparent),
        );
        match payload.map(|field| field.ty.bare()) {
            None if record.fields.is_empty() => {
                if own.text().is_none_or(|text| Choice::find(choice, text).is_err()) {
                    return Err(Problem::NotItsName.into());
                }
            }
            None | Some(Type::Section(_)) => {
                return Err(
                    Problem::Expected { wanted: Outline::Table, found: Outline::Single }.into()
                );
            }
            Some(Type::Tagged(_)) => *node.descend(&[0, CHOICE_SLOT]) = own.clone(),
            // The other variants' messages would show what is meant for a secret one.
            Some(_) => {
                // If a placeholder could be split, a list would take what a later variant reads.
                let syntax =
                    if own.syntax == Syntax::Placeholder { Syntax::Text } else { own.syntax };
                *node.slot_mut(0) =
                    Node { secret: own.secret || tagged.kind.secret, syntax, ..own.clone() }
            }
        }
        Ok(Cow::Owned(node))
    }
}
