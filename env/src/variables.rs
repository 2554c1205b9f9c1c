//! A table of variables.

use crate::sort::sort;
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
    ffi::{OsStr, OsString},
};

#[derive(Default)]
pub struct Variables {
    table: Option<Box<Outlined<Table>>>,
    /// Whether a name that is not in the table is looked up in the process.
    live: bool,
}

/// Room for so many prefixed variables serves most programs.
const USUAL_COUNT: usize = 8;

#[derive(Default)]
struct Table {
    entries: Vec<Variable>,
    index: NameIndex,
    /// A bit for the [`ending`] of each name. Most settings have no variable, and this shows it at once.
    endings: u64,
    /// Every variable of the process that starts with this is among the entries.
    scanned: Option<String>,
    open: Option<Open>,
    /// A pointer, so that a program that only asks the process links no table.
    take: Option<fn(&Table, &[u8], &mut Label) -> Option<Node>>,
    by_name: OnceCell<Vec<usize>>,
}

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
    pub used: Cell<bool>,
}

impl Variables {
    /// Falls back on the process, one name at a time. That is far cheaper than listing it.
    #[inline]
    pub fn fall_back_on_process(&mut self) {
        self.live = true;
    }

    /// Copies in the process's variables that start with the prefix, in any case.
    #[inline(never)]
    pub fn scan_process(&mut self, prefix: &str) {
        if !self.live {
            return;
        }
        let table = self.table();
        table.entries.reserve(USUAL_COUNT);
        for (name, value) in env::vars_os() {
            if starts_with_folded(name.as_encoded_bytes(), prefix) {
                table.add(Variable::from_os(name, value), false);
            }
        }
        // Windows finds a variable under any case, which the table would not.
        table.scanned = (!cfg!(windows)).then(|| prefix.to_owned());
    }

    /// Adds a variable, or replaces the one of that name.
    pub fn set(&mut self, variable: Variable) {
        self.table().add(variable, true);
    }

    pub fn entries(&self) -> &[Variable] {
        self.table.as_ref().map_or(&[], |table| &table.entries)
    }

    /// The variable of that name. One from the process has no `name`, which its caller knows.
    pub fn get(&self, name: &str) -> Option<Cow<'_, Variable>> {
        match self.entry(name) {
            Some(variable) => Some(Cow::Borrowed(variable)),
            None => Some(Cow::Owned(Variable::new(
                String::new(),
                Raw::from_os(self.unlisted(name.as_bytes())?),
            ))),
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
            && table.endings & ending(name) != 0
            && let node @ Some(_) = table.take?(table, name, label)
        {
            return node;
        }
        let value = self.unlisted(name)?;
        let place = label.place(name);
        Some(Node::new(Raw::from_os(value), place))
    }

    pub(crate) fn entry(&self, name: &str) -> Option<&Variable> {
        self.table.as_ref()?.entry(name.as_bytes())
    }

    pub(crate) fn open_with(&mut self, open: Open) {
        self.table().open = Some(open);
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

    fn table(&mut self) -> &mut Table {
        self.table.get_or_insert_with(|| {
            Box::new(Table { take: Some(Table::node), ..Table::default() }.into())
        })
    }

    /// A variable of the process that the table would not have.
    #[inline]
    fn unlisted(&self, name: &[u8]) -> Option<OsString> {
        let is_listed = matches!(&self.table, Some(table) if matches!(&table.scanned, Some(prefix) if name.starts_with(prefix.as_bytes())));
        if self.live && !is_listed { env::var_os(os_str(name)) } else { None }
    }
}

impl Table {
    fn add(&mut self, variable: Variable, replaces: bool) {
        self.endings |= ending(variable.name.as_bytes());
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

/// One of 64 bits, by a name's length and its last letter.
#[inline]
fn ending(name: &[u8]) -> u64 {
    1 << (name.len().wrapping_mul(11).wrapping_add(usize::from(*name.last().unwrap_or(&0))) % 64)
}

/// Whether a name starts with a prefix, in any case.
#[inline]
pub(crate) fn starts_with_folded(name: &[u8], prefix: &str) -> bool {
    let (mut name, mut prefix) = (name, prefix.as_bytes());
    while let ([a, name_rest @ ..], [b, prefix_rest @ ..]) = (name, prefix)
        && (a == b || (*a ^ *b == b'a' - b'A' && a.is_ascii_alphabetic()))
    {
        (name, prefix) = (name_rest, prefix_rest);
    }
    prefix.is_empty()
}

#[cfg(unix)]
fn os_str(name: &[u8]) -> &OsStr {
    std::os::unix::ffi::OsStrExt::from_bytes(name)
}

/// Names are made from text.
#[cfg(not(unix))]
fn os_str(name: &[u8]) -> &OsStr {
    OsStr::new(str::from_utf8(name).unwrap_or_default())
}
