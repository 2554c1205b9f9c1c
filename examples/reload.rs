//! An HTTP service that reloads its configuration when a file changes, and on SIGHUP.
//!
//! Run it with `cargo run --features toml,watch --example reload`, then create and edit `reload.toml`.

use axum::{Router, extract::State, routing::get};
use confshape::{Live, Schema};
use std::{io, net::SocketAddr, path::PathBuf};
use tokio::net::TcpListener;

/// Greets whoever asks.
#[derive(Schema)]
#[schema(env_prefix = "GREETER_", introspect)]
struct Config {
    /// The config file.
    #[schema(config_file, default = "reload.toml")]
    config: PathBuf,
    /// The address to listen on.
    #[schema(restart, default = "127.0.0.1:8080")]
    listen: SocketAddr,
    /// How the answer starts.
    #[schema(default = "Hello", len = 1..=40)]
    greeting: String,
    /// Who is greeted.
    #[schema(default = "world")]
    name: String,
}

#[tokio::main]
async fn main() -> io::Result<()> {
    let live = Live::watch(|| Config::loader().process_args().process_env().dir(""))
        .unwrap_or_else(|error| error.exit());
    live.on_change(|changes| eprintln!("reloaded:\n{changes}"));
    live.on_error(|error| eprintln!("not reloaded: {error}"));
    #[cfg(unix)]
    reload_on_hangup(live.clone())?;

    let config = live.get();
    let listener = TcpListener::bind(config.listen).await?;
    println!("following {}, listening on {}", config.config.display(), listener.local_addr()?);
    axum::serve(listener, Router::new().route("/", get(greet)).with_state(live)).await
}

async fn greet(State(live): State<Live<Config>>) -> String {
    // One snapshot for the whole request, so that both settings come from the same load.
    let config = live.get();
    format!("{}, {}!\n", config.greeting, config.name)
}

#[cfg(unix)]
fn reload_on_hangup(live: Live<Config>) -> io::Result<()> {
    use tokio::signal::unix::{SignalKind, signal};
    let mut hangups = signal(SignalKind::hangup())?;
    tokio::spawn(async move {
        while hangups.recv().await.is_some() {
            // The handlers report the outcome.
            _ = live.reload_async().await;
        }
    });
    Ok(())
}
