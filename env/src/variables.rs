//! A table of variables.

use confshape_core::{
    issue::Failure,
    layer::{Label, Place, Raw},
    text::index::NameIndex,
};
use std::{
    borrow::Cow,
    cell::{Cell, OnceCell},
    ffi::OsString,
};

#[derive(Default)]
pub struct Variables {
    entries: Vec<Variable>,
    index: NameIndex,
    /// Whether a name that is not in the table is looked up in the process.
    live: bool,
    /// Every variable of the process that starts with this is in the table.
    scanned: Option<String>,
    /// For a mounted folder: replaces a file's path with its content, and gives the file's place.
    pub(crate) open: Option<fn(&mut Raw, &mut Label) -> Place>,
    /// The positions of the entries in the order of their names.
    pub(crate) sorted: OnceCell<Vec<usize>>,
}

#[derive(Default)]
pub struct Variable {
    pub name: String,
    pub raw: Raw,
    pub line: u32,
    /// Whether it was expanded from a secret.
    pub secret: bool,
    /// A warning for when a field uses it.
    pub note: Option<Box<Failure>>,
    /// Whether a field has looked it up.
    pub used: Cell<bool>,
}

impl Variables {
    /// Falls back on the process, one name at a time. That is far cheaper than listing it.
    pub fn fall_back_on_process(&mut self) {
        self.live = true;
    }

    /// Copies in the process's variables that start with the prefix, in any case.
    #[inline(never)]
    pub fn scan_process(&mut self, prefix: &str) {
        if !self.live {
            return;
        }
        for (name, value) in std::env::vars_os() {
            let start = name.as_encoded_bytes().get(..prefix.len());
            if start.is_some_and(|start| start.eq_ignore_ascii_case(prefix.as_bytes())) {
                let variable = Variable::from_os(name, value);
                if self.entry(&variable.name).is_none() {
                    self.set(variable);
                }
            }
        }
        // Windows finds a variable under any case, which the table would not.
        self.scanned = (!cfg!(windows)).then(|| prefix.to_owned());
    }

    /// Adds a variable, or replaces the one of that name.
    pub fn set(&mut self, variable: Variable) {
        let entries = &self.entries;
        let position =
            self.index.get_or_insert(&variable.name, entries.len(), &|at| &entries[at].name);
        match self.entries.get_mut(position) {
            Some(earlier) => *earlier = variable,
            None => self.entries.push(variable),
        }
    }

    pub fn entries(&self) -> &[Variable] {
        &self.entries
    }

    /// The variable of that name. One from the process has no `name`, which its caller knows.
    #[inline]
    pub fn get(&self, name: &str) -> Option<Cow<'_, Variable>> {
        if !self.entries.is_empty()
            && let Some(variable) = self.entry(name)
        {
            return Some(Cow::Borrowed(variable));
        }
        if !self.live || self.scanned.as_deref().is_some_and(|prefix| name.starts_with(prefix)) {
            return None;
        }
        std::env::var_os(name)
            .map(|value| Cow::Owned(Variable::new(String::new(), Raw::from_os(value))))
    }

    /// The variable's text, unless it is unset or empty.
    pub fn text(&self, name: &str) -> Option<String> {
        match &self.get(name)?.raw {
            Raw::Text(text) if !text.is_empty() => Some(text.clone()),
            _ => None,
        }
    }

    pub(crate) fn entry(&self, name: &str) -> Option<&Variable> {
        self.index.get(name, &|at| &self.entries[at].name).map(|at| &self.entries[at])
    }
}

impl Clone for Variable {
    fn clone(&self) -> Self {
        Variable {
            name: self.name.clone(),
            raw: self.raw.clone_single(),
            note: self.note.clone(),
            used: self.used.clone(),
            ..*self
        }
    }
}

impl Variable {
    pub fn new(name: String, raw: Raw) -> Self {
        Variable { name, raw, line: 0, secret: false, note: None, used: Cell::new(false) }
    }

    pub fn from_os(name: OsString, value: OsString) -> Self {
        let name = name.into_string().unwrap_or_else(|name| name.to_string_lossy().into_owned());
        Variable::new(name, Raw::from_os(value))
    }

    pub fn is_empty(&self) -> bool {
        matches!(&self.raw, Raw::Text(text) if text.is_empty())
    }
}
