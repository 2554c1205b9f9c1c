//! A twelve-factor service that uses every layer. Run it in this folder.

use confshape::{ByteSize, Schema, Secret};
use std::{collections::BTreeMap, net::SocketAddr, path::PathBuf, time::Duration};

/// Serves a shop.
#[derive(Schema, Debug)]
#[schema(version, env_prefix = "SHOP_", dotenv, profile_env = "SHOP_PROFILE", introspect)]
#[expect(dead_code, reason = "the example only prints what it read")]
struct Config {
    /// The config file.
    #[schema(short, config_file, default = "shop.toml")]
    config: PathBuf,
    /// The address to listen on.
    #[schema(default = "127.0.0.1:8080")]
    listen: SocketAddr,
    /// How much to log.
    #[schema(default = "info")]
    log: Level,
    /// The largest request body.
    #[schema(default = "1MiB", range = "1KiB"..="64MiB")]
    max_body: ByteSize,
    /// Labels for metrics.
    labels: BTreeMap<String, String>,
    db: Database,
    /// Where uploads go.
    #[schema(default = "memory")]
    store: Store,
}

#[derive(Schema, Debug)]
enum Level {
    Error,
    Info,
    Debug,
}

/// The database.
#[derive(Schema, Debug)]
struct Database {
    host: String,
    password: Secret<String>,
    #[schema(default = "5s")]
    timeout: Duration,
}

#[derive(Schema, Debug)]
#[expect(dead_code, reason = "the example only prints what it read")]
enum Store {
    Memory,
    Disk {
        #[schema(resolve_path)]
        path: PathBuf,
    },
    S3 {
        bucket: String,
    },
}

fn main() {
    let config =
        Config::loader().process_args().process_env().dir("").values_dir("mounted").load_or_exit();
    let Database { host, password, timeout } = &config.db;
    println!(
        "listening on {}; database {host}, password {password:?}, timeout {timeout:?}",
        config.listen
    );
}
