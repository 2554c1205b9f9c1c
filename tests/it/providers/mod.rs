//! The program's own sources, and the order of precedence.

mod calling;
mod example;
mod ranks;
mod values;

use confshape::{Known, Loader, Rank, Schema, Secret, Source, Values};
use std::{collections::BTreeMap, convert::Infallible};

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", introspect, version = "1.0")]
struct Service {
    #[schema(default = 80)]
    port: u16,
    tags: Vec<String>,
    labels: BTreeMap<String, String>,
    db: Db,
    servers: Vec<Server>,
}

#[derive(Schema, Debug)]
struct Db {
    #[schema(default = "localhost")]
    host: String,
    password: Option<Secret<String>>,
}

#[derive(Schema, Debug)]
struct Server {
    host: String,
    #[schema(default = 1)]
    weight: u8,
}

const ABOVE_FILES: Rank = Rank::above(Source::File);

fn giving(values: Values) -> impl FnOnce(&Known) -> Result<Values, Infallible> {
    |_| Ok(values)
}

fn with_keys<T>(loader: Loader<T>, pairs: &[(&str, &str)]) -> Loader<T> {
    loader.provider("vault", ABOVE_FILES, giving(Values::keys(pairs.iter().copied())))
}
