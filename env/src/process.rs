//! The variables of the process.

use std::{
    cell::Cell,
    env,
    ffi::{OsStr, OsString},
};

/// Asks for one name at a time, which is far cheaper than listing the process, unless it has been listed.
#[derive(Default)]
pub struct Process {
    /// No variable that starts with this is worth asking for, since all have been listed.
    prefix: Option<String>,
    /// The first few of them, each with its value until a field takes it.
    listed: Vec<(OsString, Cell<Option<OsString>>)>,
}

/// So few are quicker to search than to index.
const FEW: usize = 12;

impl Process {
    /// Lists the variables that start with the prefix, in any case. It keeps a few if it may, and gives the others away.
    pub fn list(&mut self, prefix: &str, may_keep: bool, give: &mut dyn FnMut(OsString, OsString)) {
        // Windows finds a variable under any case, which a search of the list would not.
        self.prefix = (!cfg!(windows)).then(|| prefix.to_owned());
        let room = if may_keep && self.prefix.is_some() { FEW } else { 0 };
        self.listed = Vec::with_capacity(room);
        for (name, value) in env::vars_os() {
            match starts_with_folded(name.as_encoded_bytes(), prefix) {
                true if self.listed.len() < room => {
                    self.listed.push((name, Cell::new(Some(value))))
                }
                // A name may stand twice in the environment, and the first counts.
                true if self.listed.iter().all(|(kept, _)| *kept != name) => give(name, value),
                _ => {}
            }
        }
    }

    /// The value for a field.
    #[inline]
    pub fn take(&self, name: &[u8]) -> Option<OsString> {
        let Some(prefix) = &self.prefix else { return env::var_os(os_str(name)) };
        for (listed, value) in &self.listed {
            let listed = listed.as_encoded_bytes();
            if listed.len() == name.len() && listed.last() == name.last() && listed == name {
                // Two fields may share a variable.
                return value.take().or_else(|| env::var_os(os_str(name)));
            }
        }
        if name.starts_with(prefix.as_bytes()) { None } else { env::var_os(os_str(name)) }
    }

    /// Visits the names that it has kept and no field has taken.
    pub fn each_untaken(&self, visit: &mut dyn FnMut(&str)) {
        for (name, value) in &self.listed {
            if value.take().is_some() {
                visit(&name.to_string_lossy());
            }
        }
    }
}

/// Whether a name starts with a prefix, in any case.
#[inline]
pub fn starts_with_folded(name: &[u8], prefix: &str) -> bool {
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
