//! Operations on objects.

use super::{Kind, Object, Presence, Spec, UnknownKeys, former::Fate};
use crate::value::steps;
use confshape_core::{
    shape::{Role, RuleKind},
    text::suggest::Nearest,
};
use std::sync::Arc;

impl Spec {
    /// Adds a field. A second one of the same name is a mistake; [`extend`](Self::extend) replaces.
    ///
    /// A name in snake case is also read from keys in kebab and camel case.
    pub fn field(self, name: impl Into<String>, spec: Spec) -> Spec {
        self.reshaped("field", |object, _| object.fields.push((name.into(), spec)))
    }

    /// Adds the fields and rules of another object. Its fields replace those of the same name.
    pub fn extend(self, other: Spec) -> Spec {
        let other = other.reshaped("extend", |_, _| {});
        self.reshaped("extend", |object, mistakes| {
            mistakes.extend(other.mistakes);
            let Kind::Object(other) = other.kind else { return };
            for (name, spec) in other.fields {
                match object.fields.iter_mut().find(|(own, _)| *own == name) {
                    Some(field) => field.1 = spec,
                    None => object.fields.push((name, spec)),
                }
            }
            object.rules.extend(other.rules);
            object.former.extend(other.former);
        })
    }

    /// Keeps only these fields.
    pub fn pick<'n>(self, names: impl IntoIterator<Item = &'n str>) -> Spec {
        self.filtered("pick", &Vec::from_iter(names), true)
    }

    /// Drops these fields.
    pub fn omit<'n>(self, names: impl IntoIterator<Item = &'n str>) -> Spec {
        self.filtered("omit", &Vec::from_iter(names), false)
    }

    /// Makes every field optional, and drops the defaults and the rules that ask for a field.
    pub fn partial(self) -> Spec {
        self.reshaped("partial", |object, _| {
            object.fields.iter_mut().for_each(|(_, spec)| *spec = spec.clone().optional());
            object.rules.retain_mut(|(kind, _)| {
                *kind = if *kind == RuleKind::ExactlyOne { RuleKind::AtMostOne } else { *kind };
                matches!(kind, RuleKind::AtMostOne | RuleKind::NotAll)
            });
        })
    }

    /// As [`partial`](Self::partial), also for the objects inside. A list is replaced whole, so its items stay as they are.
    pub fn deep_partial(self) -> Spec {
        let deepen = |spec: Spec| match spec.clone().opened().kind {
            Kind::Object(_) => spec.deep_partial(),
            Kind::Map(item) if matches!((*item).clone().opened().kind, Kind::Object(_)) => {
                Spec { kind: Kind::Map(Arc::new((*item).clone().deep_partial())), ..spec }
            }
            _ => spec,
        };
        let all = |object: &mut Object, _: &mut Vec<String>| {
            object.fields.iter_mut().for_each(|(_, spec)| *spec = deepen(spec.clone()))
        };
        self.reshaped("deep_partial", all).partial()
    }

    /// Makes every field required, whatever its type or default.
    pub fn required(self) -> Spec {
        let require = |spec: &mut Spec| (spec.presence, spec.default) = (Presence::Required, None);
        self.reshaped("required", |object, _| {
            object.fields.iter_mut().for_each(|(_, spec)| require(spec))
        })
    }

    /// Replaces the field at a dotted path with what a function makes of it.
    pub fn modify(self, path: &str, change: impl FnOnce(Spec) -> Spec) -> Spec {
        let (first, rest) = path.split_once('.').unwrap_or((path, ""));
        self.reshaped("modify", |object, mistakes| {
            object.expect("modify", &[first], mistakes);
            if let Some((_, spec)) = object.fields.iter_mut().find(|(name, _)| name == first) {
                *spec = if rest.is_empty() {
                    change(spec.clone())
                } else {
                    spec.clone().modify(rest, change)
                };
            }
        })
    }

    /// Says what becomes of keys that are no field. At first they are refused.
    pub fn unknown_keys(self, unknown: UnknownKeys) -> Spec {
        self.reshaped("unknown_keys", |object, _| {
            (object.unknown, object.rest) =
                (Some(unknown), (unknown != UnknownKeys::Refuse).then(|| Arc::new(Spec::any())));
        })
    }

    /// Keeps the keys that are no field, and checks their values.
    pub fn rest(self, spec: Spec) -> Spec {
        self.reshaped("rest", |object, _| {
            (object.unknown, object.rest) = (Some(UnknownKeys::Keep), Some(Arc::new(spec)))
        })
    }

    /// Requires exactly one of these fields.
    pub fn exactly_one<'n>(self, names: impl IntoIterator<Item = &'n str>) -> Spec {
        self.rule("exactly_one", RuleKind::ExactlyOne, names)
    }

    /// Refuses more than one of these fields.
    pub fn at_most_one<'n>(self, names: impl IntoIterator<Item = &'n str>) -> Spec {
        self.rule("at_most_one", RuleKind::AtMostOne, names)
    }

    /// Requires one or more of these fields.
    pub fn at_least_one<'n>(self, names: impl IntoIterator<Item = &'n str>) -> Spec {
        self.rule("at_least_one", RuleKind::AtLeastOne, names)
    }

    /// Requires all of these fields if any is given.
    pub fn all_or_none<'n>(self, names: impl IntoIterator<Item = &'n str>) -> Spec {
        self.rule("all_or_none", RuleKind::AllOrNone, names)
    }

    /// Refuses all of these fields together.
    pub fn not_all<'n>(self, names: impl IntoIterator<Item = &'n str>) -> Spec {
        self.rule("not_all", RuleKind::NotAll, names)
    }

    /// The names of an object's fields, less the hidden ones.
    pub fn keys(&self) -> Vec<String> {
        let Kind::Object(object) = self.clone().opened().kind else { return Vec::new() };
        object
            .fields
            .into_iter()
            .filter(|(_, spec)| !spec.is_hidden() && !spec.is_inlined())
            .map(|(name, _)| name)
            .collect()
    }

    /// The spec at a path such as `db.port` or `servers[0].host`.
    pub fn at(&self, path: &str) -> Option<Spec> {
        steps(path).try_fold(self.clone(), |spec, step| spec.child(step))
    }

    pub(crate) fn child(&self, step: &str) -> Option<Spec> {
        let child = match self.clone().opened().kind {
            Kind::Object(object) => match object.fields.iter().find(|(name, _)| name == step) {
                Some((_, spec)) => spec.clone(),
                None => {
                    object.rest().filter(|_| object.unknown == Some(UnknownKeys::Keep))?.clone()
                }
            },
            Kind::List(item) => step.parse::<usize>().ok().map(|_| (*item).clone())?,
            Kind::Tuple(items) => items.into_iter().nth(step.parse().ok()?)?,
            Kind::Map(item) => (*item).clone(),
            _ => return None,
        };
        Some(Spec { secret: child.secret || self.secret, ..child })
    }

    pub(super) fn reshaped(
        self,
        operation: &str,
        change: impl FnOnce(&mut Object, &mut Vec<String>),
    ) -> Spec {
        let mut spec = self.opened();
        match &mut spec.kind {
            Kind::Object(object) => change(object, &mut spec.mistakes),
            _ => spec.mistakes.push(format!("`{operation}` needs an object")),
        }
        spec
    }

    fn filtered(self, operation: &str, names: &[&str], keep: bool) -> Spec {
        self.reshaped(operation, |object, mistakes| {
            object.expect(operation, names, mistakes);
            let stays = |name: &String| names.contains(&name.as_str()) == keep;
            let leads_in = |field: &(String, Spec), to: &str| {
                let is_commands = field.1.base.is_some_and(|base| base.role == Role::Subcommand);
                let first = to.split('.').next().unwrap_or_default();
                field.0 == first || (is_commands && object.fields.iter().all(|it| it.0 != first))
            };
            object.former.retain(|(_, fate)| match fate {
                Fate::Moved(to) => object.fields.iter().any(|it| stays(&it.0) && leads_in(it, to)),
                Fate::Removed(_) => true,
            });
            object.fields.retain(|(name, _)| stays(name));
            object.rules.retain(|(_, members)| members.iter().all(stays));
        })
    }

    fn rule<'n>(
        self,
        operation: &str,
        kind: RuleKind,
        names: impl IntoIterator<Item = &'n str>,
    ) -> Spec {
        let names = Vec::from_iter(names);
        self.reshaped(operation, |object, mistakes| {
            object.expect(operation, &names, mistakes);
            if names.len() < 2 {
                mistakes.push(format!("`{operation}` needs at least two fields"));
            }
            object.rules.push((kind, names.into_iter().map(str::to_owned).collect()));
        })
    }
}

impl Object {
    fn expect(&self, operation: &str, names: &[&str], mistakes: &mut Vec<String>) {
        for name in names.iter().filter(|name| self.fields.iter().all(|(own, _)| own != *name)) {
            let mut nearest = Nearest::to(name);
            self.fields.iter().for_each(|(own, _)| nearest.offer(own));
            mistakes.push(format!("`{operation}` names `{name}`, which is no field{}", nearest));
        }
    }
}
