//! Specs by name.

use crate::Spec;
use confshape_core::{ByteSize, text::suggest::Nearest};
use std::{
    net::{IpAddr, SocketAddr},
    path::PathBuf,
    time::Duration,
};

/// Named specs, for descriptions that come as data, such as a plugin's manifest.
///
/// It starts with `any`, `bool`, `integer`, `float`, `text`, `path`, `duration`, `size`, `ip` and `socket`.
#[derive(Clone, Debug)]
#[must_use]
pub struct Types {
    named: Vec<(String, Spec)>,
}

impl Types {
    /// The built-in names.
    pub fn new() -> Types {
        let named = [
            ("any", Spec::any()),
            ("bool", Spec::of::<bool>()),
            ("integer", Spec::of::<i64>()),
            ("float", Spec::of::<f64>()),
            ("text", Spec::of::<String>()),
            ("path", Spec::of::<PathBuf>()),
            ("duration", Spec::of::<Duration>()),
            ("size", Spec::of::<ByteSize>()),
            ("ip", Spec::of::<IpAddr>()),
            ("socket", Spec::of::<SocketAddr>()),
        ];
        Types { named: named.map(|(name, spec)| (name.to_owned(), spec)).into() }
    }

    /// Declares a name, or gives it a new meaning.
    pub fn declare(mut self, name: impl Into<String>, spec: Spec) -> Types {
        self.named.push((name.into(), spec));
        self
    }

    /// The spec of a name, to use or to extend. `name?` is optional, and `name[]` is a list.
    ///
    /// An unknown name is reported when the spec is built.
    pub fn get(&self, name: &str) -> Spec {
        let (name, optional) = name.strip_suffix('?').map_or((name, false), |name| (name, true));
        let (name, list) = name.strip_suffix("[]").map_or((name, false), |name| (name, true));
        let spec = self
            .named
            .iter()
            .rfind(|(known, _)| known == name)
            .map_or_else(|| self.unknown(name), |(_, spec)| spec.clone());
        let spec = if list { Spec::list(spec) } else { spec };
        if optional { spec.optional() } else { spec }
    }

    fn unknown(&self, name: &str) -> Spec {
        let mut nearest = Nearest::to(name);
        self.named.iter().for_each(|(known, _)| nearest.offer(known));
        Spec { mistakes: vec![format!("no type is named `{name}`{}", nearest)], ..Spec::any() }
    }
}

impl Default for Types {
    fn default() -> Self {
        Types::new()
    }
}
