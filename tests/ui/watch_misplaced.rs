use confshape::Schema;
use std::path::PathBuf;

#[derive(Schema)]
struct NoPath {
    #[schema(watch)]
    cert: String,
}

#[derive(Schema)]
struct Tls {
    #[schema(watch)]
    cert: PathBuf,
}

#[derive(Schema)]
struct Config {
    #[schema(restart)]
    tls: Tls,
}

fn main() {}
