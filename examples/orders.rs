//! A service that takes flags and variables.

use confshape::{Schema, Secret};
use std::time::Duration;

/// Serves the orders API.
#[derive(Schema, Debug)]
#[schema(version, env_prefix = "APP_", introspect)]
struct Config {
    /// Port to listen on.
    #[schema(short, default = 8080, range = 1..=65535)]
    port: u16,
    /// How long a request may take.
    #[schema(default = "30s")]
    timeout: Duration,
    db: Database, // --db-host, APP_DB_HOST
}

#[derive(Schema, Debug)]
struct Database {
    /// Where the database runs.
    host: String,
    password: Option<Secret<String>>,
}

fn main() {
    let Config { port, timeout, db } = Config::from_args_and_env();
    println!("port {port}, timeout {timeout:?}, database {}, password {:?}", db.host, db.password);
}
