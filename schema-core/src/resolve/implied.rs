//! Telling the observer of settings that no field has resolved, so that a report still lists them.

use super::{Given, Resolved, Resolver};
use crate::{
    scalar::Scalar,
    shape::{DefaultValue, Field, Site, Step, Tagged, Tagging, Type, leaves},
    value::Value,
};

impl Resolver<'_> {
    /// The settings of a section that came whole from a default.
    pub(super) fn observe_parts(&mut self, ty: &Type<'_>, value: &Value, site: &Site<'_>) {
        match (ty.bare(), value.plain()) {
            (Type::Section(record), whole) if record.transparent => {
                self.observe_part(&record.fields[0], whole, site)
            }
            (Type::Section(record), Value::List(values)) => {
                for (field, value) in record.fields.iter().zip(values) {
                    self.observe_part(field, value, site);
                }
            }
            (Type::Tagged(tagged), Value::Variant(index, fields)) => {
                match tagged.tagging {
                    Tagging::ByFit => self.observe_name(tagged, *index, site, &[]),
                    _ => {
                        let kind = Value::Scalar(Scalar::Choice(*index));
                        self.observe_part(tagged.kind, &kind, site)
                    }
                }
                let site = site.child(Step::Variant(tagged.choices()[*index].name));
                self.observe_parts(&Type::Section(&tagged.variants[*index]), fields, &site);
            }
            _ => {}
        }
    }

    /// A unit variant of an untagged enum in a list or a map, which has no field around it or inside it.
    pub(super) fn observe_name(
        &mut self,
        tagged: &Tagged<'_>,
        index: usize,
        site: &Site<'_>,
        given: &[Given<'_>],
    ) {
        if tagged.variants[index].fields.is_empty() && !matches!(site.step, Step::Field(_)) {
            let mut field = Field::plain("", "", &Type::Leaf(leaves::TEXT), DefaultValue::None);
            field.secret = tagged.kind.secret;
            self.observe_implied(
                &field,
                &Value::Text(tagged.choices()[index].name.into()),
                site,
                given,
            );
        }
    }

    fn observe_part(&mut self, field: &Field<'_>, value: &Value, around: &Site<'_>) {
        let site = around.child(Step::Field(field));
        self.observe_parts(field.ty, value, &site);
        self.observe_implied(field, value, &site, &[]);
    }

    fn observe_implied(
        &mut self,
        field: &Field<'_>,
        value: &Value,
        site: &Site<'_>,
        given: &[Given<'_>],
    ) {
        if let Some(observer) = &mut self.observer {
            let (passed_over, is_final, is_implied, layers) = (false, true, true, self.layers);
            observer(&Resolved {
                site,
                field,
                given,
                value,
                passed_over,
                is_final,
                is_implied,
                layers,
            });
        }
    }
}
