//! A tool like git or cargo. It reads the user's file and a project's, and trusts the project only so far.

use confshape::{Schema, Secret};
use std::collections::BTreeMap;

/// Deploys a project.
#[derive(Schema)]
#[schema(name = "ship", env_prefix = "SHIP", config_command, include, no_project)]
#[schema(discover = "ship", discover_project = "ship", profile_file = "ship.{profile}.toml")]
#[schema(dotenv = [".env", ".env.{profile}", ".env.local"])]
#[schema(moved(from = "threads", to = jobs), removed(name = "turbo", why = "it is always on"))]
#[expect(dead_code, reason = "the load itself acts on `set` and `bare`")]
struct Ship {
    /// Set any key for this run, as KEY=VALUE.
    #[schema(short = 'c', config_values)]
    set: Vec<String>,
    /// Read no config file.
    #[schema(isolated)]
    bare: bool,
    #[schema(profile, project, default = "staging")]
    stage: Stage,
    /// How many uploads run at once.
    #[schema(project, default = 4, range = 1..=64)]
    jobs: u8,
    /// What is not uploaded.
    #[schema(project, append, default = [".git"])]
    exclude: Vec<String>,
    /// The program that shows long output.
    #[schema(default = "less")]
    pager: String,
    /// Short names for commands.
    alias: BTreeMap<String, String>,
    token: Option<Secret<String>>,
    #[schema(subcommand, project)]
    command: Command,
}

#[derive(Schema, Debug)]
enum Stage {
    Staging,
    Production,
}

#[derive(Schema)]
enum Command {
    /// Start a project.
    #[schema(isolated)]
    Init,
    /// Upload the project.
    Push {
        #[schema(shared)]
        server: Server,
    },
    /// Take a site down.
    Delete {
        #[schema(shared)]
        server: Server,
        #[schema(positional, no_file)]
        site: String,
        #[schema(no_project)]
        yes: bool,
    },
}

#[derive(Schema)]
struct Server {
    host: String,
}

fn main() {
    let Ship { stage, jobs, exclude, pager, alias, token, command, .. } = Ship::from_args_and_env();
    match command {
        Command::Init => println!("a new project"),
        Command::Push { server } => {
            println!("push to {} ({stage:?}), {jobs} at once, without {exclude:?}", server.host);
            println!("pager {pager}, aliases {alias:?}, token {token:?}");
        }
        Command::Delete { server, site, yes: true } => println!("delete {site} on {}", server.host),
        Command::Delete { site, .. } => println!("delete {site}? Say --yes."),
    }
}
