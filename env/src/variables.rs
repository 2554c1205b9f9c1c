//! A table of variables, with those of the process behind it.

use confshape_core::{
    issue::{Label, Place, SharedProblem},
    layer::Raw,
    text::Text,
};
use std::{
    borrow::Cow,
    cell::Cell,
    collections::{BTreeMap, btree_map::Entry},
    env,
    ffi::OsString,
    ops::Bound,
    path::PathBuf,
};

#[derive(Default)]
pub struct Variables {
    /// In the order of their first appearance.
    entries: Vec<Variable>,
    positions: BTreeMap<Text, usize>,
    /// Asked for a name that is not in the table.
    process: Option<Process>,
}

#[derive(Clone, Default)]
pub struct Variable {
    pub name: Text,
    pub raw: Raw,
    /// In a .env file. A column is known only for a mistake.
    pub line: u32,
    pub column: u32,
    /// Whether it was expanded from a secret.
    pub secret: bool,
    /// A warning for when a field uses it.
    pub note: Option<SharedProblem>,
    /// Whether backslashes were read as escapes that would be meant as they stand in a path.
    pub(crate) has_path_escapes: bool,
    /// Whether a field has looked it up.
    pub(crate) used: Cell<bool>,
}

/// Asking for one name at a time is far cheaper than listing them all.
struct Process {
    /// Every variable that starts with this is in the table.
    listed: Option<Text>,
    /// Windows finds a variable under any case. Those that are listed stand in the table in capitals.
    ignores_case: bool,
}

impl Variables {
    pub fn fall_back_on_process(&mut self) {
        // This target has no environment, and panics when asked to list one.
        if !cfg!(all(target_family = "wasm", target_os = "unknown")) {
            self.process = Some(Process { listed: None, ignores_case: cfg!(windows) });
        }
    }

    /// Takes the process's variables that start with the prefix, in any case, into the table.
    pub fn list_process(&mut self, prefix: &str) {
        if self.process.is_some() {
            self.adopt(prefix, env::vars_os());
        }
    }

    /// Adds a variable, or replaces the one of that name.
    pub fn set(&mut self, variable: Variable) {
        let position = *self.positions.entry(variable.name.clone()).or_insert(self.entries.len());
        match self.entries.get_mut(position) {
            Some(earlier) => *earlier = variable,
            None => self.entries.push(variable),
        }
    }

    pub fn entries(&self) -> &[Variable] {
        &self.entries
    }

    pub fn get(&self, name: &str) -> Option<Cow<'_, Variable>> {
        if let Some(variable) = self.entry(name) {
            return Some(Cow::Borrowed(variable));
        }
        let process = self.process.as_ref()?;
        if process.listed.as_ref().is_some_and(|prefix| name.starts_with(prefix.as_str())) {
            return self
                .entry(process.ignores_case.then(|| name.to_ascii_uppercase())?.as_str())
                .map(Cow::Borrowed);
        }
        Some(Cow::Owned(Variable::new(name, Raw::from_os(&env::var_os(name)?))))
    }

    /// The variable's text, unless it is unset or empty.
    pub fn text(&self, name: &str) -> Option<Text> {
        match &self.get(name)?.raw {
            Raw::Text(text) if !text.is_empty() => Some(text.clone()),
            _ => None,
        }
    }

    /// The variable as a path, unless it is unset or empty.
    pub fn path(&self, name: &str) -> Option<PathBuf> {
        match &self.get(name)?.raw {
            Raw::Text(text) if !text.is_empty() => Some(text.as_str().into()),
            Raw::Bytes(bytes) => Some(bytes.into()),
            _ => None,
        }
    }

    pub(crate) fn entry(&self, name: &str) -> Option<&Variable> {
        Some(&self.entries[*self.positions.get(name)?])
    }

    /// What follows the prefix in each name of the table that has it.
    pub(crate) fn after<'v>(&'v self, prefix: &'v str) -> impl Iterator<Item = &'v str> {
        let from = self.positions.range::<str, _>((Bound::Included(prefix), Bound::Unbounded));
        from.map_while(move |(name, _)| name.strip_prefix(prefix))
    }

    fn adopt(&mut self, prefix: &str, process: impl Iterator<Item = (OsString, OsString)>) {
        let ignores_case = self.process.as_ref().is_some_and(|process| process.ignores_case);
        for (mut name, value) in
            process.filter(|(name, _)| starts_in_any_case(name.as_encoded_bytes(), prefix))
        {
            if ignores_case {
                name.make_ascii_uppercase();
            }
            let variable = Variable::from_os(name, value);
            // The caller's own variables win, and so does the first of a name that the process has twice.
            if let Entry::Vacant(position) = self.positions.entry(variable.name.clone()) {
                position.insert(self.entries.len());
                self.entries.push(variable);
            }
        }
        self.process = Some(Process { listed: Some(prefix.into()), ignores_case });
    }
}

impl Variable {
    pub fn new(name: impl Into<Text>, raw: Raw) -> Self {
        Variable { name: name.into(), raw, ..Variable::default() }
    }

    pub fn from_os(name: OsString, value: OsString) -> Self {
        let name = name.to_str().map_or_else(|| name.to_string_lossy(), Cow::Borrowed);
        Variable::new(&*name, Raw::from_os(&value))
    }

    pub(crate) fn place(&self, label: &mut Label) -> Place {
        label.place(&self.name).on_line(self.line).in_column(self.column)
    }

    pub fn is_empty(&self) -> bool {
        matches!(&self.raw, Raw::Text(text) if text.is_empty())
    }
}

pub(crate) fn starts_in_any_case(name: &[u8], prefix: &str) -> bool {
    name.len() >= prefix.len()
        && prefix.bytes().zip(name).all(|(own, other)| own.eq_ignore_ascii_case(other))
}

#[cfg(test)]
mod tests {
    use super::{Process, Variables};

    fn listed(ignores_case: bool, process: &[(&str, &str)]) -> Variables {
        let mut variables = Variables {
            process: Some(Process { listed: None, ignores_case }),
            ..Variables::default()
        };
        variables.adopt("APP_", process.iter().map(|(name, value)| (name.into(), value.into())));
        variables
    }

    #[test]
    fn windows_reads_the_very_entry_that_the_scan_would_call_unknown() {
        let variables = listed(true, &[("app_port", "1"), ("App_host", "db")]);
        variables.get("APP_PORT").unwrap().used.set(true);
        assert!(variables.entries()[0].used.get());
        assert_eq!(variables.text("APP_host").as_deref(), Some("db"));
    }

    #[test]
    fn elsewhere_another_case_is_another_variable() {
        let variables = listed(false, &[("app_port", "1")]);
        assert!(variables.get("APP_PORT").is_none());
        assert_eq!(variables.entries()[0].name, "app_port");
    }

    #[test]
    fn the_first_of_a_repeated_name_counts() {
        let variables = listed(false, &[("APP_PORT", "1"), ("APP_PORT", "2")]);
        assert_eq!(variables.text("APP_PORT").as_deref(), Some("1"));
    }
}
