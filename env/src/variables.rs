//! A table of variables.

use crate::{process::Process, sort::sort};
use confshape_core::{
    failure::Failure,
    layer::{Label, Node, Place, Raw},
    outlined::Outlined,
    text::index::NameIndex,
};
use std::{
    borrow::Cow,
    cell::{Cell, OnceCell},
    env,
    ffi::OsString,
};

#[derive(Default)]
pub struct Variables {
    table: Option<Box<Outlined<Table>>>,
    /// Asked for a name that is not in the table.
    process: Option<Process>,
}

#[derive(Default)]
struct Table {
    entries: Vec<Variable>,
    index: NameIndex,
    open: Option<Open>,
    /// A pointer, so that a program that only asks the process links no table.
    take: Option<Take>,
    by_name: OnceCell<Vec<usize>>,
}

type Take = fn(&Table, &[u8], &mut Label) -> Option<Node>;

/// For a mounted folder: replaces a file's path with its content, and gives the file's place.
pub(crate) type Open = fn(&mut Raw, &mut Label) -> Place;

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
    pub(crate) used: Cell<bool>,
}

impl Variables {
    #[inline]
    pub fn fall_back_on_process(&mut self) {
        self.process = Some(Process::default());
    }

    /// Lists the process's variables that start with the prefix, in any case. With `as_entries`, all go into the table.
    pub fn scan_process(&mut self, prefix: &str, as_entries: bool) {
        let Some(process) = &mut self.process else { return };
        process.list(prefix, !as_entries, &mut |name, value| {
            table(&mut self.table).add(Variable::from_os(name, value), false);
        });
    }

    /// Adds a variable, or replaces the one of that name.
    pub fn set(&mut self, variable: Variable) {
        table(&mut self.table).add(variable, true);
    }

    pub fn entries(&self) -> &[Variable] {
        self.table.as_ref().map_or(&[], |table| &table.entries)
    }

    /// The variable of that name. One from the process has no `name`, which its caller knows.
    pub fn get(&self, name: &str) -> Option<Cow<'_, Variable>> {
        match self.entry(name) {
            Some(variable) => Some(Cow::Borrowed(variable)),
            None if self.process.is_none() => None,
            None => {
                Some(Cow::Owned(Variable::new(String::new(), Raw::from_os(env::var_os(name)?))))
            }
        }
    }

    /// The variable's text, unless it is unset or empty.
    pub fn text(&self, name: &str) -> Option<String> {
        match &self.get(name)?.raw {
            Raw::Text(text) if !text.is_empty() => Some(text.clone()),
            _ => None,
        }
    }

    /// The value that a field reads.
    #[inline]
    pub(crate) fn take(&self, name: &[u8], label: &mut Label) -> Option<Node> {
        if let Some(table) = &self.table
            && let node @ Some(_) = table.take?(table, name, label)
        {
            return node;
        }
        let value = self.process.as_ref()?.take(name)?;
        let place = label.place(name);
        Some(Node::new(Raw::from_os(value), place))
    }

    /// Visits the name and the line of each variable at hand that no field has read.
    pub(crate) fn each_unread(&self, visit: &mut dyn FnMut(&str, u32)) {
        if let Some(process) = &self.process {
            process.each_untaken(&mut |name| {
                if self.entry(name).is_none() {
                    visit(name, 0)
                }
            });
        }
        for variable in self.entries() {
            if !variable.used.get() {
                visit(&variable.name, variable.line);
            }
        }
    }

    pub(crate) fn entry(&self, name: &str) -> Option<&Variable> {
        self.table.as_ref()?.entry(name.as_bytes())
    }

    pub(crate) fn open_with(&mut self, open: Open) {
        table(&mut self.table).open = Some(open);
    }

    /// The positions of the entries in the order of their names.
    pub(crate) fn by_name(&self) -> &[usize] {
        let Some(table) = &self.table else { return &[] };
        table.by_name.get_or_init(|| {
            let mut positions: Vec<_> = (0..table.entries.len()).collect();
            sort(&mut positions, &|a, b| table.entries[a].name < table.entries[b].name);
            positions
        })
    }
}

impl Table {
    fn add(&mut self, variable: Variable, replaces: bool) {
        let entries = &self.entries;
        let position =
            self.index.get_or_insert(&variable.name, entries.len(), &|at| &entries[at].name);
        match self.entries.get_mut(position) {
            Some(earlier) if replaces => *earlier = variable,
            Some(_) => {}
            None => self.entries.push(variable),
        }
    }

    #[inline]
    fn entry(&self, name: &[u8]) -> Option<&Variable> {
        self.entries.get(self.index.get(name, &|at| &self.entries[at].name)?)
    }

    #[inline(never)]
    fn node(&self, name: &[u8], label: &mut Label) -> Option<Node> {
        let variable = self.entry(name)?;
        variable.used.set(true);
        let mut raw = variable.raw.clone_single();
        let place = match self.open {
            Some(open) => open(&mut raw, label),
            None => label.place(variable.name.as_bytes()).on_line(variable.line),
        };
        Some(Node { secret: variable.secret, note: variable.note.clone(), ..Node::new(raw, place) })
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

fn table(table: &mut Option<Box<Outlined<Table>>>) -> &mut Table {
    table.get_or_insert_with(|| {
        Box::new(Table { take: Some(Table::node), ..Table::default() }.into())
    })
}
