//! A program whose docs, defaults and names would do harm if any output took them for code.
#![allow(
    rustdoc::broken_intra_doc_links,
    rustdoc::invalid_html_tags,
    reason = "the docs are awkward on purpose"
)]

use confshape::Schema;
use std::{collections::BTreeMap, path::PathBuf, time::Duration};

/// .so "quoted" $(touch hacked) `touch hacked` [x]: \fB <b>
#[derive(Schema, Debug, PartialEq)]
#[schema(name = "odd", version, env_prefix = "ODD_", introspect)]
pub struct Odd {
    /// It's $(touch hacked); `touch hacked` [a:b] \n 漢字
    ///
    /// .br
    /// - 'item
    #[schema(short, default = ".a \"b\" 'c' $(touch hacked) ${HOME} `d` [e]: \\f\n# g = 1")]
    pub text: String,
    /// Picks a mode.
    #[schema(short, default = "plain")]
    pub mode: Mode,
    #[schema(default = 5, range = 1..=9)]
    pub level: u8,
    #[schema(default = ["a, b", "no"], len = ..=2)]
    pub list: Vec<String>,
    #[schema(default = [("k.k", 1.5)])]
    pub map: BTreeMap<String, f64>,
    pub out_file: Option<PathBuf>,
    pub inner: Inner,
    pub servers: Vec<Inner>,
    #[schema(default = "memory")]
    pub store: Store,
    #[schema(subcommand)]
    pub command: Option<Command>,
}

#[derive(Schema, Debug, PartialEq)]
pub enum Mode {
    /// It's plain: $(touch hacked)
    Plain,
    #[schema(rename = "p$(touch hacked):'x")]
    Risky,
}

#[derive(Schema, Debug, PartialEq)]
pub struct Inner {
    #[schema(default = "90s")]
    pub wait: Duration,
    #[schema(default = true)]
    pub on: bool,
}

#[derive(Schema, Debug, PartialEq)]
pub enum Store {
    Memory,
    Disk {
        #[schema(no_flag, no_env)]
        path: String,
    },
}

#[derive(Schema, Debug, PartialEq)]
pub enum Command {
    /// Runs `it`: now.
    #[schema(alias = "r")]
    Run {
        force: bool,
    },
    Remote(Remote),
}

#[derive(Schema, Debug, PartialEq)]
pub enum Remote {
    Add,
}
