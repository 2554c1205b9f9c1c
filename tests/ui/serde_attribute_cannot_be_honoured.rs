use confshape::Schema;
use serde::Deserialize;

#[derive(Schema, Deserialize)]
#[schema(serde_compat)]
#[serde(tag = "type")]
enum Store {
    Disk { path: String },
    #[serde(other)]
    Unknown,
}

fn main() {}
