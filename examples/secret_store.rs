//! A worker that gets its password from a secret store over HTTP, and follows its rotation.
//!
//! The store answers with a JSON object of dotted keys, such as `{"db.password": "…"}`. Run it with
//! `cargo run --features watch --example secret_store -- --store-url http://127.0.0.1:8200/worker`.

use confshape::{Known, Live, Rank, Schema, Secret, Source, Values};
use std::{collections::BTreeMap, error::Error, thread, time::Duration};

/// Works on a database.
#[derive(Schema)]
#[schema(env_prefix = "WORKER_", dotenv, introspect)]
struct Config {
    store: Store,
    db: Db,
}

#[derive(Schema)]
#[expect(dead_code, reason = "the provider reads `url` and `token` by their paths")]
struct Store {
    /// Where the secrets are.
    url: String,
    /// Proves to the store who is asking.
    token: Secret<String>,
    /// How often to ask.
    #[schema(default = "1m")]
    interval: Duration,
}

#[derive(Schema)]
struct Db {
    #[schema(default = "worker")]
    user: String,
    password: Secret<String>,
}

fn main() {
    let live = Live::new(|| {
        let loader = Config::loader().process_args().process_env().dir("");
        // A password that was left in .env must not win over the store.
        loader.provider("store", Rank::above(Source::Dotenv), fetch)
    })
    .unwrap_or_else(|error| error.exit());
    live.on_change(|changes| println!("reloaded: {changes}"));
    live.on_error(|error| {
        error.issues().iter().for_each(|issue| println!("not reloaded: {issue}"))
    });

    loop {
        let Config { store, db } = &*live.get();
        println!(
            "connecting as {}, with a password of {} bytes",
            db.user,
            db.password.expose().len()
        );
        thread::sleep(store.interval);
        // The handlers report the outcome.
        _ = live.reload();
    }
}

fn fetch(known: &Known) -> Result<Values, Box<dyn Error>> {
    let url = known.text("store.url").ok_or("set WORKER_STORE_URL")?;
    let token = known.text("store.token").ok_or("set WORKER_STORE_TOKEN")?;
    let request = ureq::get(url).header("Authorization", format!("Bearer {token}"));
    let request = request.config().timeout_global(Some(Duration::from_secs(10))).build();
    let body = request.call()?.body_mut().read_to_string()?;
    // serde's own message could repeat a secret.
    let pairs: BTreeMap<String, String> =
        serde_json::from_str(&body).map_err(|_| "the answer is not an object of strings")?;
    Ok(Values::keys(pairs))
}
