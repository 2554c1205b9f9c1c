//! Where the secrets of a spec are.

use super::{Kind, Spec};
use confshape_core::shape::Contents;
use std::collections::BTreeSet;

impl Spec {
    /// Whether a value can pass to the next spec with no secret shown on either side.
    pub(crate) fn keeps_secrets_with(&self, next: &Spec) -> bool {
        let own = self.secret_paths();
        own.contains("") || own == next.secret_paths()
    }

    fn secret_paths(&self) -> BTreeSet<String> {
        let spec = self.clone().opened();
        let whole_if = |is_secret: bool| BTreeSet::from_iter(is_secret.then(String::new));
        let parts = match spec.kind {
            _ if spec.secret => return whole_if(true),
            Kind::Typed(ty) if ty.is_leaf() => return whole_if(ty.has_secret()),
            Kind::Derived(field) if field.ty.is_leaf() => return whole_if(field.secret),
            Kind::Typed(ty) => return unopened(ty.holds()),
            Kind::Derived(field) => return unopened(field.holds()),
            Kind::List(item) | Kind::Map(item) => vec![(String::new(), (*item).clone())],
            Kind::Tuple(items) => (0..).map(|at: usize| at.to_string()).zip(items).collect(),
            Kind::Union(_, variants) => variants,
            Kind::Object(mut object) => {
                object.fields.extend(object.rest.map(|rest| (String::new(), (*rest).clone())));
                object.fields
            }
        };
        let mut paths = BTreeSet::new();
        for (step, part) in parts {
            paths.extend(part.secret_paths().iter().map(|path| format!(".{step}{path}")));
        }
        paths
    }
}

/// A derived enum cannot be looked into, so one path stands for all its secrets.
fn unopened(holds: Contents) -> BTreeSet<String> {
    BTreeSet::from_iter(holds.any(Contents::SECRET).then(|| "[]".to_owned()))
}
