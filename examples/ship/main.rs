//! A tool like git or cargo: it has a user's file, a project's file that may set only some things, and `config`.

use confshape::{Schema, Secret};
use std::collections::BTreeMap;

/// Deploys a project.
#[derive(Schema, Debug)]
#[schema(name = "ship", env_prefix = "SHIP", config_command)]
#[schema(discover = "ship", discover_project = "ship")]
struct Ship {
    /// How many uploads run at once.
    #[schema(default = 4, range = 1..=64)]
    jobs: u8,
    /// What shows long output.
    #[schema(default = "less")]
    pager: String,
    /// Short names for commands.
    alias: BTreeMap<String, String>,
    token: Option<Secret<String>>,
}

fn main() {
    let Ship { jobs, pager, alias, token } = Ship::from_args_and_env();
    println!("{jobs} {pager} {alias:?} {token:?}");
}
